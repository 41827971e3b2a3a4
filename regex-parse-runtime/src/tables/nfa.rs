//! The position automaton, in a form whose size is linear in the pattern.
//!
//! It is stored twice. The *graph* keeps the order of preference and the marks, for following one
//! path. The *relations* keep neither, for moving a whole set of positions a word at a time.

use super::alphabet::Alphabet;
use super::blob::{Blob, Ints, Words};
use super::stepper::{Direction, Relation, Stepper};
use crate::error::{Error, Expected, Hint, Hints, Hosted};
use crate::input::Window;
use crate::scratch::{Arena, Full};

/// A node of the graph. Edges that read nothing never form a cycle.
#[derive(Clone, Copy)]
pub(crate) enum Node {
    /// Reads a symbol, or accepts.
    Position(usize),
    /// The number of the split, and its branches in order of preference.
    Split(usize, usize, usize),
    /// A mark for the tape, and the next node.
    Mark(usize, usize),
}

#[derive(Clone, Copy)]
pub(crate) struct Nfa<'t> {
    pub alphabet: Alphabet<'t>,
    /// Nodes are numbered positions first, then splits, then marks. The last positions accept:
    /// one for each kind of what follows.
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
}

impl<'t> Nfa<'t> {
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
        }
    }

    #[inline]
    pub(crate) fn start(&self, kind: usize) -> Option<usize> {
        self.starts.get(kind).checked_sub(1)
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
    pub(crate) fn after(&self, position: usize) -> usize {
        self.after.get(position)
    }

    #[inline(always)]
    pub(crate) fn node(&self, node: usize) -> Node {
        let Some(index) = node.checked_sub(self.positions) else { return Node::Position(node) };
        let (first, second) = (self.edges.get(2 * index), self.edges.get(2 * index + 1));
        if index < self.splits {
            Node::Split(index, first, second)
        } else {
            Node::Mark(first, second)
        }
    }

    /// What could come next if these positions are alive.
    pub(crate) fn expected(&self, positions: impl Iterator<Item = usize>) -> Expected {
        let mut last = usize::MAX;
        let indices = positions.map(|position| self.expected_of.get(position));
        let sets = indices.filter(|&index| core::mem::replace(&mut last, index) != index);
        sets.filter_map(|index| self.expected.get(index))
            .fold(Expected::NOTHING, |all, set| all.union(&Expected(*set)))
    }

    /// Runs the two passes, and if they find no parse, the forward one that says why.
    #[inline]
    pub(crate) fn or_mismatch(
        &self,
        window: Window<'_, [u8]>,
        arena: &mut Arena<'_>,
        passes: impl FnOnce(&mut Arena<'_>) -> Result<Option<usize>, Full>,
    ) -> Result<(), Error> {
        let found = passes(&mut arena.borrow())?;
        found.map_or_else(|| self.recognize(window, arena), |_| Ok(()))
    }

    /// Moves the set of reachable positions forward through the window.
    pub(crate) fn recognize(
        &self,
        window: Window<'_, [u8]>,
        arena: &mut Arena<'_>,
    ) -> Result<(), Error> {
        let (alphabet, text) = (&self.alphabet, window.text);
        let mut stepper = Stepper::new(self, Direction::Forward, window.end - window.start, arena)?;
        stepper.load(self.start_sets.set(alphabet.kind_before(text, window.start), self.width));
        let mut at = window.start;
        while at < window.end {
            let (class, after) = alphabet.next(text, at);
            if !stepper.step(class) {
                break;
            }
            at = after;
        }
        if at == window.end && has(stepper.set(), self.accept(alphabet.kind_after(text, at))) {
            return Ok(());
        }
        let clue = self.hints.map(|hints| {
            let live = members(stepper.set()).map(|position| hints.row(position));
            hints.clue(live.reduce(Hint::union).unwrap_or(Hint::NONE))
        });
        Err(alphabet.mismatch(window, at, self.expected(members(stepper.set())), clue))
    }
}

#[inline(always)]
pub(crate) fn has(set: &[u64], bit: usize) -> bool {
    matches!(set.get(bit / 64), Some(word) if word >> (bit % 64) & 1 != 0)
}

/// Adds `bit`, and says whether it was new.
#[inline(always)]
pub(crate) fn insert(set: &mut [u64], bit: usize) -> bool {
    let new = !has(set, bit);
    if let Some(word) = set.get_mut(bit / 64) {
        *word |= 1 << (bit % 64);
    }
    new
}

fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(index, &word)| {
        core::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)))
            .take_while(|&word| word != 0)
            .map(move |word| index * 64 + word.trailing_zeros() as usize)
    })
}
