//! The position automaton, in a form whose size is linear in the pattern.
//!
//! It is stored twice. The *graph* keeps the order of preference and the marks, for following one
//! path. The *relations* keep neither, for moving a whole set of positions a word at a time.

use super::Mark;
use super::alphabet::{Alphabet, AlphabetParts};
use super::blob::{Blob, Ints, Words, Writer};
use super::relation::{Relation, RelationParts};
use crate::error::{Expected, Hints, Hosted};

/// The number of a node of the graph. The positions come first, then the splits, then the marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeNumber(usize);

impl NodeNumber {
    /// The node at this index. That of a position is the position itself.
    #[inline(always)]
    pub const fn new(index: usize) -> Self {
        Self(index)
    }

    #[inline(always)]
    pub(crate) const fn index(self) -> usize {
        self.0
    }

    fn code(self) -> u32 {
        self.0 as u32
    }
}

/// A node of the graph. Edges that read nothing never form a cycle.
#[derive(Clone, Copy)]
pub(crate) enum Node {
    /// Reads a symbol, or accepts.
    Position(usize),
    /// The number of the split, and its branches in order of preference.
    Split(usize, NodeNumber, NodeNumber),
    /// A mark for the tape, and the next node.
    Mark(Mark, NodeNumber),
}

/// What tells the lazy DFA of one automaton from that of any other, past or present.
#[derive(Clone, Copy)]
pub enum CacheKey {
    /// A `static` that only this automaton names.
    Static(&'static u16),
    /// A number that only this automaton has been given.
    Serial(usize),
}

impl CacheKey {
    /// The address of a `u16` is even, so no two keys have the same number.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn number(self) -> usize {
        match self {
            Self::Static(owner) => core::ptr::from_ref(owner).addr(),
            Self::Serial(serial) => serial << 1 | 1,
        }
    }
}

/// A position automaton to be written.
pub struct NfaParts<'p> {
    /// Its symbols.
    pub alphabet: AlphabetParts<'p>,
    /// For each kind of what precedes, the first node. An automaton with several *roots* has such a list for each.
    pub starts: &'p [Option<NodeNumber>],
    /// For each position, the node after it. The last accept, one for each kind of what follows.
    pub after: &'p [NodeNumber],
    /// The branches of each split, in order of preference.
    pub splits: &'p [[NodeNumber; 2]],
    /// Each mark, and the node after it.
    pub marks: &'p [(Mark, NodeNumber)],
    /// The most branches that a depth-first search has to come back to.
    pub depth: usize,
    /// For each class, the set of positions that read it or accept before it.
    pub masks: &'p [u64],
    /// For each kind of what precedes, the set of first positions.
    pub start_sets: &'p [u64],
    /// What follows each position, and what it follows.
    pub relations: [RelationParts<'p>; 2],
    /// For each position, an index into `expected`.
    pub expected_of: &'p [u32],
    /// What positions expect.
    pub expected: &'p [Expected],
}

impl NfaParts<'_> {
    pub(crate) fn write(&self, out: &mut Writer<impl Extend<u8>>) {
        let (nodes, width) = (
            self.after.len() + self.splits.len() + self.marks.len(),
            self.after.len().div_ceil(64),
        );
        debug_assert!(
            self.after.iter().chain(self.splits.as_flattened()).all(|node| node.0 < nodes)
        );
        debug_assert_eq!(self.masks.len(), self.alphabet.classes * width);
        debug_assert_eq!(self.start_sets.len(), self.starts.len() * width);
        debug_assert_eq!(self.relations[0].moves.len(), self.relations[1].moves.len());
        self.alphabet.write(out);
        out.number(self.after.len());
        out.number(self.splits.len());
        out.number(self.depth);
        out.ints(self.starts.iter().map(|start| start.map_or(0, |node| node.code() + 1)));
        out.ints(self.after.iter().map(|node| node.code()));
        let marks = self.marks.iter().flat_map(|&(mark, next)| [mark.code(), next.code()]);
        out.ints(self.splits.as_flattened().iter().map(|node| node.code()).chain(marks));
        out.words(self.masks);
        out.words(self.start_sets);
        self.relations.iter().for_each(|relation| relation.write(out));
        out.ints(self.expected_of.iter().copied());
        out.records(self.expected.iter().map(|set| set.0));
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Nfa<'t> {
    pub alphabet: Alphabet<'t>,
    /// The last positions accept: one for each kind of what follows.
    pub positions: usize,
    pub splits: usize,
    /// The most branches that a depth-first search has to come back to.
    pub depth: usize,
    /// For each kind of what precedes, 1 more than the first node, or 0.
    starts: Ints<'t>,
    after: Ints<'t>,
    edges: Ints<'t>,
    /// The words in a set of positions.
    pub width: usize,
    /// For each class, the positions that read it or accept before it.
    pub masks: Words<'t>,
    pub start_sets: Words<'t>,
    pub successors: Relation<'t>,
    pub predecessors: Relation<'t>,
    expected_of: Ints<'t>,
    expected: &'t [[u8; 20]],
    /// One for each position.
    pub hints: Hosted<Hints<'t>>,
    /// Without one, it has no lazy DFA.
    #[cfg(feature = "std")]
    pub key: Option<CacheKey>,
}

impl<'t> Nfa<'t> {
    #[inline]
    pub(crate) const fn read(blob: &mut Blob<'t>, bounds: &'t [u8]) -> Self {
        let alphabet = Alphabet::read(blob, bounds);
        let positions = blob.number();
        Self {
            alphabet,
            positions,
            splits: blob.number(),
            depth: blob.number(),
            starts: blob.ints(),
            after: blob.ints(),
            edges: blob.ints(),
            width: positions.div_ceil(64),
            masks: blob.words(),
            start_sets: blob.words(),
            successors: Relation::read(blob),
            predecessors: Relation::read(blob),
            expected_of: blob.ints(),
            expected: blob.records(),
            hints: Hints::NONE,
            #[cfg(feature = "std")]
            key: None,
        }
    }

    #[inline]
    pub(crate) const fn cached(self, _key: CacheKey) -> Self {
        Self {
            #[cfg(feature = "std")]
            key: Some(_key),
            ..self
        }
    }

    #[inline]
    pub(crate) fn start(&self, kind: usize) -> Option<NodeNumber> {
        self.starts.get(kind).checked_sub(1).map(NodeNumber)
    }

    /// The same automaton, starting from another of its roots. Its `start_sets` stay as they are.
    #[inline]
    pub(crate) fn at_root(self, root: usize) -> Self {
        Self { starts: self.starts.skip(root * self.alphabet.kinds), ..self }
    }

    #[inline]
    pub(crate) fn has_marks(&self) -> bool {
        self.edges.len() > 2 * self.splits
    }

    /// The position that accepts before something of this kind.
    #[inline]
    pub(crate) fn accept(&self, kind: usize) -> usize {
        self.positions - self.alphabet.kinds + kind
    }

    #[inline]
    pub(crate) fn reads(&self, position: usize, class: usize) -> bool {
        position < self.accept(0)
            && self.masks.get(class * self.width + position / 64) >> (position % 64) & 1 != 0
    }

    /// The node after `position` has read its symbol.
    #[inline]
    pub(crate) fn after(&self, position: usize) -> NodeNumber {
        NodeNumber(self.after.get(position))
    }

    #[inline(always)]
    pub(crate) fn node(&self, NodeNumber(node): NodeNumber) -> Node {
        let Some(index) = node.checked_sub(self.positions) else { return Node::Position(node) };
        let (first, second) = (self.edges.get(2 * index), self.edges.get(2 * index + 1));
        if index < self.splits {
            Node::Split(index, NodeNumber(first), NodeNumber(second))
        } else {
            Node::Mark(Mark::from_code(first), NodeNumber(second))
        }
    }

    /// What could come next if these positions are alive.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn expected(&self, positions: impl Iterator<Item = usize>) -> Expected {
        let mut last = usize::MAX;
        let indices = positions.map(|position| self.expected_of.get(position));
        let sets = indices.filter(|&index| core::mem::replace(&mut last, index) != index);
        sets.filter_map(|index| self.expected.get(index))
            .fold(Expected::NOTHING, |all, set| all.union(&Expected(*set)))
    }
}
