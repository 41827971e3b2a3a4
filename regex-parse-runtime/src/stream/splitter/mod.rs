//! Where the first record of a stream ends.
//!
//! The automaton is that of the pattern repeated, and each live path remembers where it ended its
//! first record. When all agree, no continuation can change that record. Paths that more preferred
//! ones cover are pruned at compile time, so they agree as early as is possible.

mod dense;
mod registers;
mod sparse;
mod threads;

use crate::scratch::Full;
use crate::tables::Encoding;
pub use dense::{Agreement, DenseSplitter};
pub use sparse::SparseSplitter;
pub use threads::ThreadSplitter;

/// A path that has not ended a record.
const OPEN: usize = usize::MAX;

/// Why a scan stopped.
#[derive(Clone, Copy)]
pub enum Stop {
    /// The first record ends at the first offset, as the text up to the second has settled.
    Record(usize, usize),
    /// No path goes on with the symbol that ends at the second offset. The first is where the most
    /// preferred path that has ended a record did so.
    Dead(Option<usize>, usize),
    /// All the text is read. The first record would end at the first offset if the input ended
    /// now, and at the second if it went wrong.
    Waiting(Option<usize>, Option<usize>),
}

impl Stop {
    /// The same with each offset changed.
    pub(super) fn map(self, change: impl Fn(usize) -> usize + Copy) -> Self {
        match self {
            Self::Record(end, at) => Self::Record(change(end), change(at)),
            Self::Dead(ended, at) => Self::Dead(ended.map(change), change(at)),
            Self::Waiting(at_end, ended) => Self::Waiting(at_end.map(change), ended.map(change)),
        }
    }
}

/// An automaton that finds the ends of records.
pub trait Splitter {
    /// Its memory is a list of threads, and not a state with [`registers`].
    const HAS_THREADS: bool = false;

    /// The byte that all records end in, if none is the start of a longer one.
    #[inline(always)]
    fn terminator(&self) -> Option<u8> {
        None
    }

    /// What its symbols are.
    fn encoding(&self) -> Encoding;

    /// Reads `text`, which starts `base` bytes into a record, from its offset `at`. Unless that is
    /// the start of the record, `memory` is as the scan that stopped there left it. Offsets in the
    /// result count from the start of the record.
    fn scan(&self, memory: &mut [usize], text: &[u8], base: usize, at: usize)
    -> Result<Stop, Full>;

    /// Whether two scans differ only in where their paths ended the first record. If so, the same
    /// text takes both the same way.
    #[cfg_attr(debug_assertions, inline)]
    fn has_same_paths(&self, one: &[usize], other: &[usize]) -> bool {
        // Threads that share an end are neighbours, since they come from one thread.
        let thread = |memory: &[usize], end: usize| {
            let word = |index: usize| memory.get(index).copied();
            (word(end - 1), word(end) == Some(OPEN), end > 2 && word(end) == word(end - 2))
        };
        one.first() == other.first()
            && (!Self::HAS_THREADS
                || ends::<Self>(one).all(|end| thread(one, end) == thread(other, end)))
    }

    /// Of two scans with the same paths, the end in `to` of the path that has `end` in `from`.
    #[cfg_attr(debug_assertions, inline)]
    fn counterpart(&self, end: usize, from: &[usize], to: &[usize]) -> usize {
        let index = ends::<Self>(from).find(|&index| from.get(index) == Some(&end));
        index.and_then(|index| to.get(index)).copied().unwrap_or(end)
    }

    /// Changes where each path ended the first record.
    fn map_ends(&self, memory: &mut [usize], change: impl Fn(usize) -> usize) {
        for index in ends::<Self>(memory) {
            if let Some(end) = memory.get_mut(index).filter(|end| **end != OPEN) {
                *end = change(*end);
            }
        }
    }
}

/// The indices in `memory` of the places where paths ended the first record. For registers, those
/// in use come first.
fn ends<S: Splitter + ?Sized>(memory: &[usize]) -> impl Iterator<Item = usize> + use<S> {
    let (count, stride) = match S::HAS_THREADS {
        true => (memory.first().map_or(0, |len| len / 2), 2),
        false => (memory.len() / 2, 1),
    };
    (0..count).map(move |index| (index + 1) * stride)
}
