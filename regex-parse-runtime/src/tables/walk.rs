//! The smallest engine, for `optimize = "size"`: the ε-free automaton as lists of edges.
//!
//! It serves patterns in which no two edges of a state share a symbol, so it needs no log, and
//! whose classes have all of the symbols beyond ASCII or none, so it needs no alphabet.

use super::Engine;
use super::blob::Blob;
use crate::build::tape::Tape;
use crate::error::{Error, Expected, Hints, Hosted, Wanted};
use crate::input::{Window, is_boundary};
use crate::scratch::Arena;

/// A deterministic position automaton.
///
/// A state is the index of its first edge, and 0 is the start. An edge is three bytes: what it
/// reads, where its path starts in `paths`, and the next state. What it reads is an ASCII byte, or
/// 128 plus the index of a set, where set 0 is the end of the input.
pub struct Walk<'t> {
    utf8: bool,
    edges: &'t [[u8; 3]],
    sets: &'t [[u8; 20]],
    /// Each path's marks plus 2, and then 0 if its edge is the last of a state, or else 1.
    paths: &'t [u8],
    /// One for each edge, of which that of a state's first is used.
    hints: Hosted<Hints<'t>>,
}

impl<'t> Walk<'t> {
    /// Splits the tables that the compiler wrote.
    pub const fn new(tables: &'t [u8], _bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        Self {
            utf8: blob.number() == 1,
            edges: blob.records(),
            sets: blob.records(),
            paths: blob.bytes(),
            hints: Hints::NONE,
        }
    }

    /// With a table of hints into a glossary, so that errors speak of words and fields.
    #[must_use]
    pub const fn worded(mut self, hints: &'t [u8], glossary: &'static &'static str) -> Self {
        self.hints = Hints::read(hints, glossary);
        self
    }

    #[inline(always)]
    fn set(&self, reads: u8) -> Option<&[u8; 20]> {
        self.sets.get(usize::from(reads).wrapping_sub(0x80))
    }

    /// What a state expects. An error works this out only if it is shown or compared.
    pub(crate) fn expected(&self, state: u8) -> Expected {
        let mut expected = Expected::NOTHING;
        for &[reads, path, _] in self.edges.iter().skip(state.into()) {
            let literal = || Expected::new(1 << (reads & 0x7F), 0, 0, !self.utf8).of_position();
            expected = expected.union(&self.set(reads).map_or_else(literal, |set| Expected(*set)));
            if self.paths.iter().skip(path.into()).find(|&&mark| mark < 2) != Some(&1) {
                break;
            }
        }
        expected
    }
}

/// A reference, so that an error can point into the tables.
impl Engine for &'static Walk<'static> {
    #[inline]
    fn recognize(&self, window: Window<'_, [u8]>, _: &mut Arena<'_>) -> Result<(), Error> {
        walk(self, window, None)
    }

    #[inline]
    fn trace(
        &self,
        window: Window<'_, [u8]>,
        _: &mut Arena<'_>,
        tape: &mut Tape<'_>,
    ) -> Result<(), Error> {
        walk(self, window, Some(tape))
    }
}

#[inline(always)]
fn walk(
    tables: &'static Walk<'static>,
    window: Window<'_, [u8]>,
    mut tape: Option<&mut Tape<'_>>,
) -> Result<(), Error> {
    let (text, mut at, mut state, mut edge) =
        (window.text.get(..window.end).unwrap_or(&[]), window.start, 0, 0);
    while let Some(&[reads, path, next]) = tables.edges.get(edge) {
        let byte = text.get(at).copied();
        let taken =
            tables.set(reads).map_or(byte == Some(reads), |set| Expected::allows(set, byte));
        let mut path = usize::from(path);
        while let Some(&mark @ 2..) = tables.paths.get(path) {
            if let (true, Some(tape)) = (taken, &mut tape) {
                tape.mark(usize::from(mark - 2), at)?;
            }
            path += 1;
        }
        if !taken && tables.paths.get(path) != Some(&1) {
            break;
        } else if !taken {
            edge += 1;
        } else if byte.is_none() {
            return Ok(());
        } else {
            (at, state, edge) = (at + 1, next, next.into());
            while tables.utf8 && !is_boundary(text, at) {
                at += 1;
            }
        }
    }
    let clue = tables.hints.map(|hints| hints.clue(hints.row(state.into())));
    Err(Error::mismatch(window.text, tables.utf8, at, Wanted::State(tables, state), clue))
}
