//! From a term to its position automaton.
//!
//! [`thompson`] builds the automaton that defines the parse. [`refine`] then folds two kinds of
//! condition into its shape: assertions, and the rule that a loop takes no empty iteration. What
//! comes out is a [`Graph`] with no conditions, no dead ends, and no cycle that reads nothing.
//!
//! A look-around of one symbol is an assertion like any other. The rest, and atomic groups, become *tests* of
//! subpatterns. For a whole text those are folded in too, as [`obligations`], if that keeps the graph small. If not,
//! and for a search, they stay on the edges of a [`Conditional`].
//!
//! The ε-free automaton has a state for each position and an edge for each preferred path between
//! two. There can be quadratically many of those, so [`Closure`] finds them when they are needed.

mod alphabet;
mod bdd;
mod closure;
mod conditional;
mod kinds;
mod mixed;
mod obligations;
mod refine;
mod refusals;
mod thompson;

use std::borrow::Cow;
use std::sync::Arc;

use regex_parse_runtime::__private::{Encoding, Expected, Mark};

use crate::limits::{Budget, Exhausted};
use crate::shape::Term;
pub use alphabet::Alphabet;
pub(crate) use alphabet::expected_of;
pub use closure::{Closure, Edge};
pub use conditional::{Conditional, Demands, Whole};
pub(crate) use kinds::KindSet;
pub(crate) use mixed::byte_of;
pub use mixed::encoding;
use obligations::Obligations;
use refine::Tests;
pub use thompson::{Marking, PlaceEdge};

/// A node of a [`Graph`]. The positions come first, so a position's number is its node's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

impl NodeId {
    #[inline(always)]
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// Where it is in [`Graph::nodes`].
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl std::fmt::Display for NodeId {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

/// A class or an alternation of classes in [`over_symbols`] of a term, counted from its end. All
/// the positions that a repetition or an assertion makes of it have the same leaf.
pub type LeafId = u32;

/// The term whose classes are sets of the encoding's symbols.
pub(crate) fn over_symbols(term: &Term, encoding: Encoding) -> Cow<'_, Term> {
    match encoding {
        Encoding::Mixed => Cow::Owned(mixed::bytewise(term)),
        _ => Cow::Borrowed(term),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// Reads a symbol of one of the lists of classes in [`Graph::sets`].
    Read { set: usize, next: NodeId },
    /// The match ends here, if what follows is of this kind.
    Accept { kind: usize },
    /// A choice, in order of preference.
    Split(NodeId, NodeId),
    /// Writes to the tape.
    Mark { mark: Mark, next: NodeId },
}

/// What surrounds a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// It is the whole input.
    Whole,
    /// Any text may, and assertions see it.
    Embedded,
}

pub struct Graph {
    pub alphabet: Arc<Alphabet>,
    /// The reads in pattern order, then an accept for each kind, then the other nodes, each after
    /// those it leads to.
    pub nodes: Vec<Node>,
    /// The number of reads and accepts.
    pub positions: usize,
    /// The leaf of each read.
    leaves: Vec<LeafId>,
    /// Ascending classes.
    pub sets: Vec<Vec<u32>>,
    /// The first node after something of each kind, if a match can start there. A graph with several roots has
    /// such a list for each.
    pub starts: Vec<Option<NodeId>>,
}

impl Graph {
    /// It has no marks for the fields of a look-ahead, and fails if tests would make it much larger.
    pub fn new(
        term: &Term,
        encoding: Encoding,
        marking: &mut Marking,
        setting: Setting,
    ) -> Result<Self, Exhausted> {
        Self::folded(term, encoding, marking, setting, Budget::for_folding)
    }

    /// That of a whole text without marks, with the largest budget.
    pub fn at_any_cost(term: &Term, encoding: Encoding) -> Result<Self, Exhausted> {
        Self::folded(term, encoding, &mut Marking::Nothing, Setting::Whole, |_| {
            Budget::LARGEST_FOLD
        })
    }

    /// `budgets` is told how many states there are to fold.
    fn folded(
        term: &Term,
        encoding: Encoding,
        marking: &mut Marking,
        setting: Setting,
        budgets: fn(usize) -> [Budget; 2],
    ) -> Result<Self, Exhausted> {
        let term = &over_symbols(term, encoding);
        let alphabet = Arc::new(Alphabet::new(term, encoding)?);
        let thompson = thompson::build(term, marking, &alphabet.kinds, encoding);
        let [nodes, debts] = budgets(thompson.states.len());
        let tests = match setting {
            _ if thompson.subpatterns.is_empty() => (Tests::Absent, Budget::AUTOMATON),
            Setting::Whole => {
                (Tests::Folded(Obligations::new(&thompson, &alphabet, debts).into()), nodes)
            }
            // A debt that is open at the end of a match could be paid only by the text beyond it.
            Setting::Embedded => return Err(Exhausted),
        };
        refine::refine(&thompson, &alphabet, &[(thompson.start, false)], setting, tests)
    }

    /// Whether a match can start after a symbol, or end before one, in a way of its own.
    pub fn sees_around(&self) -> bool {
        let is_later_accept =
            |node: &NodeId| (self.accept(0).index() + 1..self.positions).contains(&node.index());
        let ends_before_symbol = |node: &Node| match *node {
            Node::Read { next, .. } | Node::Mark { next, .. } => is_later_accept(&next),
            Node::Split(first, second) => [first, second].iter().any(is_later_accept),
            Node::Accept { .. } => false,
        };
        self.starts[1..].iter().any(Option::is_some)
            || self.starts[0].as_ref().is_some_and(is_later_accept)
            || self.nodes.iter().any(ends_before_symbol)
    }

    /// The reads and accepts, in order.
    pub fn all_positions(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.positions).map(NodeId::new)
    }

    /// The position that accepts before something of this kind.
    pub fn accept(&self, kind: usize) -> NodeId {
        NodeId::new(self.positions - self.alphabet.kinds.count + kind)
    }

    /// The classes that a position reads, and the node after it. `None` if it accepts.
    pub fn read(&self, position: NodeId) -> Option<(&[u32], NodeId)> {
        match self.nodes[position.index()] {
            Node::Read { set, next } => Some((&self.sets[set], next)),
            _ => None,
        }
    }

    /// The leaf that each of these positions reads, or `None` if it accepts.
    pub fn leaves(&self, positions: impl IntoIterator<Item = NodeId>) -> Vec<Option<LeafId>> {
        positions.into_iter().map(|position| self.leaves.get(position.index()).copied()).collect()
    }

    /// For each position, what an error says that it expects.
    pub fn expectations(&self) -> Vec<Expected> {
        let of_class = self
            .alphabet
            .classes
            .iter()
            .map(|class| expected_of(class, self.alphabet.encoding))
            .collect::<Vec<_>>();
        let union = |set: &Vec<u32>| {
            set.iter().fold(Expected::NOTHING, |all, &class| all.union(&of_class[class as usize]))
        };
        let of_set = self.sets.iter().map(union).map(Expected::of_position).collect::<Vec<_>>();
        let of_node = |node: &Node| match *node {
            Node::Read { set, .. } => of_set[set],
            Node::Accept { kind: 0 } => Expected::END,
            _ => Expected::NOTHING,
        };
        self.nodes[..self.positions].iter().map(of_node).collect()
    }
}
