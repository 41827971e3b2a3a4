//! The smallest engine, for `optimize = "size"`: the ε-free automaton as lists of edges.
//!
//! It serves patterns in which no two edges of a state share a symbol, so it needs no log, and
//! whose classes have all of the symbols beyond ASCII or none, so it needs no alphabet.

use super::Engine;
use crate::error::wanted::{EdgeLists, FIRST_MARK, LAST_EDGE, MORE_EDGES, SET};
use crate::error::{Error, Expected, Hints, Hosted, Wanted};
use crate::input::{Window, is_boundary};
use crate::scratch::Arena;
use crate::tables::Tape;
use crate::tables::blob::{Blob, Writer};
use crate::tables::{Encoding, Mark};

/// A deterministic position automaton.
pub struct Walk<'t> {
    lists: EdgeLists<'t>,
    /// One for each edge, of which that of a state's first is used.
    hints: Hosted<Hints<'t>>,
}

/// What an edge of a [`Walk`] reads.
#[derive(Clone, Copy)]
pub enum Reads {
    /// This ASCII character.
    Literal(u8),
    /// A member of the set with this index.
    Set(usize),
}

impl<'t> Walk<'t> {
    /// The bytes of a path, if its marks fit.
    pub fn path(marks: &[Mark], is_last_edge: bool) -> impl Iterator<Item = Option<u8>> {
        let end = if is_last_edge { LAST_EDGE } else { MORE_EDGES };
        marks
            .iter()
            .map(|mark| u8::try_from(mark.code()).ok()?.checked_add(FIRST_MARK))
            .chain([Some(end)])
    }

    /// The bytes of an edge, if its numbers fit.
    pub fn edge(reads: Reads, path: usize, next: usize) -> Option<[u8; 3]> {
        let reads = match reads {
            Reads::Literal(byte) => byte,
            Reads::Set(index) => u8::try_from(index).ok()?.checked_add(SET)?,
        };
        Some([reads, path.try_into().ok()?, next.try_into().ok()?])
    }

    /// Writes what [`Self::new`] reads.
    pub fn write(
        encoding: Encoding,
        edges: &[[u8; 3]],
        sets: &[Expected],
        paths: &[u8],
        out: &mut Writer<impl Extend<u8>>,
    ) {
        debug_assert!(sets.first() == Some(&Expected::END));
        debug_assert!(
            edges.iter().all(|&[_, path, next]| usize::from(path) < paths.len()
                && usize::from(next) < edges.len())
        );
        encoding.write(out);
        out.bytes(edges.as_flattened());
        out.records(sets.iter().map(|set| set.0));
        out.bytes(paths);
    }

    /// Splits the tables that the compiler wrote.
    #[inline]
    pub const fn new(tables: &'t [u8], _bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        Self {
            lists: EdgeLists {
                utf8: matches!(Encoding::read(blob), Encoding::Utf8),
                edges: blob.records(),
                sets: blob.records(),
                paths: blob.bytes(),
            },
            hints: Hints::NONE,
        }
    }

    /// With a table of hints into a glossary, so that errors speak of words and fields.
    #[must_use]
    #[inline]
    pub const fn worded(mut self, hints: &'t [u8], glossary: &'static &'static str) -> Self {
        self.hints = Hints::read(hints, glossary);
        self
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
    let lists = &tables.lists;
    let (text, mut at, mut state, mut edge) =
        (window.text.get(..window.end).unwrap_or(&[]), window.start, 0, 0);
    while let Some(&[reads, path, next]) = lists.edges.get(edge) {
        let byte = text.get(at).copied();
        let taken = lists.set(reads).map_or(byte == Some(reads), |set| Expected::allows(set, byte));
        let mut path = usize::from(path);
        while let Some(&mark @ FIRST_MARK..) = lists.paths.get(path) {
            if let (true, Some(tape)) = (taken, &mut tape) {
                tape.mark(Mark::from_code(usize::from(mark - FIRST_MARK)), at)?;
            }
            path += 1;
        }
        if !taken && lists.paths.get(path) != Some(&MORE_EDGES) {
            break;
        } else if !taken {
            edge += 1;
        } else if byte.is_none() {
            return Ok(());
        } else {
            (at, state, edge) = (at + 1, next, next.into());
            while lists.utf8 && !is_boundary(text, at) {
                at += 1;
            }
        }
    }
    let clue = tables.hints.map(|hints| hints.clue(hints.row(state.into())));
    Err(Error::mismatch(window.text, lists.utf8, at, Wanted::State(lists, state), clue))
}
