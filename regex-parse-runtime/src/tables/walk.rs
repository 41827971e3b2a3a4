//! The smallest engine, for `optimize = "size"`: the ε-free automaton as lists of edges.
//!
//! It serves patterns in which no two edges of a state share a symbol, so it needs no log, and
//! whose classes have all of the symbols beyond ASCII or none, so it needs no alphabet.

use super::Engine;
use super::blob::Blob;
use crate::build::tape::Tape;
use crate::error::{Error, Expected};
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
}

impl<'t> Walk<'t> {
    /// Splits the tables that the compiler wrote.
    pub const fn new(tables: &'t [u8], _bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        Self { utf8: blob.number() == 1, edges: blob.records(), sets: blob.records(), paths: blob.bytes() }
    }

    #[inline(always)]
    fn walk(&self, window: Window<'_, [u8]>, mut tape: Option<&mut Tape<'_>>) -> Result<(), Error> {
        let (text, mut at, mut edge) = (window.text, window.start, 0);
        let mut expected = Expected::NOTHING;
        while let Some(&[reads, path, next]) = self.edges.get(edge) {
            let byte = text.get(at).copied().filter(|_| at < window.end);
            let taken = expected.add(reads, self.sets.get(usize::from(reads).wrapping_sub(0x80)), byte);
            let mut path = usize::from(path);
            let is_last = loop {
                match (self.paths.get(path), &mut tape) {
                    (Some(&mark @ 2..), Some(tape)) if taken => tape.mark(usize::from(mark - 2), at)?,
                    (Some(2..), _) => {}
                    (end, _) => break end != Some(&1),
                }
                path += 1;
            };
            if taken && byte.is_none() {
                return Ok(());
            } else if taken {
                (at, edge, expected) = (at + 1, next.into(), Expected::NOTHING);
                while self.utf8 && !is_boundary(text, at) {
                    at += 1;
                }
            } else if is_last {
                break;
            } else {
                edge += 1;
            }
        }
        Err(Error::mismatch(text, self.utf8, at, expected.over_bytes(!self.utf8)))
    }
}

impl Engine for Walk<'_> {
    #[inline]
    fn recognize(&self, window: Window<'_, [u8]>, _: &mut Arena<'_>) -> Result<(), Error> {
        self.walk(window, None)
    }

    #[inline]
    fn trace(&self, window: Window<'_, [u8]>, _: &mut Arena<'_>, tape: &mut Tape<'_>) -> Result<(), Error> {
        self.walk(window, Some(tape))
    }
}
