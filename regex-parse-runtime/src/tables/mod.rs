//! The formats that several engines share: the alphabet, the automata, the dispatcher and the tape.
//!
//! Tables are plain bytes. A generated parser holds them in a `static`, and the run-time API in a
//! `Vec`. Each table's writer is beside its reader, and asserts in debug builds what the reader relies
//! on. In a release build a look-up outside a table gives zero, so wrong tables give wrong answers but
//! no panic.

pub(crate) mod alphabet;
pub(crate) mod bits;
pub(crate) mod blob;
mod bounds;
pub(crate) mod conditional;
pub(crate) mod dfa;
mod dispatcher;
pub(crate) mod literals;
mod mark;
pub(crate) mod nfa;
pub(crate) mod part_dfa;
mod relation;
pub(crate) mod sparse;
pub(crate) mod tape;
#[cfg(test)]
mod tests;
mod trie;

pub use alphabet::{AlphabetParts, Encoding, Trailing};
pub use blob::Writer;
pub use bounds::Bounds;
pub use conditional::{Conditional, Question, Sizes, SubpatternParts};
pub use dfa::{DfaParts, Slot, State, StateParts};
pub use dispatcher::Dispatcher;
pub use literals::{LiteralIndex, LiteralIndexParts};
pub use mark::Mark;
pub use nfa::{CacheKey, NfaParts, NodeNumber};
pub use part_dfa::PartDfa;
pub use relation::RelationParts;
pub use sparse::SparseEdge;
pub use tape::{Tape, choice_word, tape_words};
pub use trie::Trie;
