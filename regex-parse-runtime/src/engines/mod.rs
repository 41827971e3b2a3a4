//! The walkers of the tables, which give the linear bound and every error.

pub(crate) mod conditional;
#[cfg(feature = "std")]
pub(crate) mod lazy_dfa;
pub(crate) mod path_tables;
pub(crate) mod pike_vm;
mod sparse;
#[cfg(feature = "alloc")]
mod transitions;
pub(crate) mod two_pass;
mod walk;

pub use conditional::lexer::LexerEngine;
pub use path_tables::{Forward, PathParts};
pub use sparse::Sparse;
pub use two_pass::reversed::Reversed;
pub use two_pass::simulated::Simulated;
pub use walk::{Reads, Walk};

use crate::error::Error;
use crate::input::Window;
use crate::scratch::Arena;
use crate::tables::nfa::Nfa;
use crate::tables::{Mark, Tape};

/// An engine's scratch memory, in 64-bit words unless it says otherwise.
#[derive(Clone, Copy)]
pub struct Needs {
    /// For recognising.
    pub recognizing: usize,
    /// For writing a tape, whatever the input.
    pub fixed: usize,
    /// The bytes of log for each byte of input.
    pub log: usize,
    /// For each set of positions that a simulation keeps.
    pub width: usize,
}

impl Needs {
    /// No scratch.
    pub const NONE: Self = Self { recognizing: 0, fixed: 0, log: 0, width: 0 };
}

/// What answers the tests on the edges of an automaton. For one that has none, that is `()`, and no code is left.
pub(crate) trait Conditions {
    const EXIST: bool;

    /// Whether a path may pass `mark` at the offset `at`. `None` if the mark is no test.
    fn test(&mut self, mark: Mark, at: usize) -> Option<bool>;

    /// Keeps those of the `candidates` that lead to a position of `live` once they have read up to `at`.
    fn confirm(&mut self, nfa: &Nfa<'_>, candidates: &mut [u64], live: &[u64], at: usize);
}

impl Conditions for () {
    const EXIST: bool = false;

    #[inline(always)]
    fn test(&mut self, _: Mark, _: usize) -> Option<bool> {
        None
    }

    #[inline(always)]
    fn confirm(&mut self, _: &Nfa<'_>, _: &mut [u64], _: &[u64], _: usize) {}
}

/// What an automaton found in a search from one offset.
pub struct Walked {
    pub(crate) found: Option<core::ops::Range<usize>>,
    /// How far it read.
    pub(crate) stopped: usize,
}

/// A way to parse in linear time. All give the same tape and the same error.
pub trait Engine {
    /// Whether the window matches, and if not, why.
    fn recognize(&self, window: Window<'_, [u8]>, arena: &mut Arena<'_>) -> Result<(), Error>;

    /// Whether the window matches.
    fn is_match(&self, window: Window<'_, [u8]>, arena: &mut Arena<'_>) -> bool {
        self.recognize(window, arena).is_ok()
    }

    /// The deterministic automaton that recognises this window, if there is one.
    #[inline]
    fn recognizer(&self, _window: Window<'_, [u8]>) -> Option<&Forward<'_>> {
        None
    }

    /// Writes the preferred parse of the window to an empty tape.
    fn trace(
        &self,
        window: Window<'_, [u8]>,
        arena: &mut Arena<'_>,
        tape: &mut Tape<'_>,
    ) -> Result<(), Error>;
}

/// An automaton that only recognises, in front of a slower engine. Sets of positions are far fewer
/// than ordered lists, so it is often small where the one with `f` is not.
pub struct Screened<'t, E>(pub Forward<'t>, pub E);

impl<E: Engine> Engine for Screened<'_, E> {
    fn recognize(&self, window: Window<'_, [u8]>, arena: &mut Arena<'_>) -> Result<(), Error> {
        self.0.recognize(window, arena)
    }

    fn is_match(&self, window: Window<'_, [u8]>, arena: &mut Arena<'_>) -> bool {
        self.0.is_match(window, arena)
    }

    #[inline]
    fn recognizer(&self, _: Window<'_, [u8]>) -> Option<&Forward<'_>> {
        Some(&self.0)
    }

    fn trace(
        &self,
        window: Window<'_, [u8]>,
        arena: &mut Arena<'_>,
        tape: &mut Tape<'_>,
    ) -> Result<(), Error> {
        self.0.recognize(window, arena)?;
        self.1.trace(window, arena, tape)
    }
}

/// One engine for whole texts and one for parts of them, for a pattern whose assertions can tell
/// the difference. Only the first knows that nothing surrounds a match, which errors depend on.
pub struct BySetting<'e, W, P>(pub &'e W, pub &'e P);

impl<W: Engine, P: Engine> BySetting<'_, W, P> {
    fn choose(&self, window: Window<'_, [u8]>) -> &dyn Engine {
        if window.end - window.start == window.text.len() { self.0 } else { self.1 }
    }
}

impl<W: Engine, P: Engine> Engine for BySetting<'_, W, P> {
    fn recognize(&self, window: Window<'_, [u8]>, arena: &mut Arena<'_>) -> Result<(), Error> {
        self.choose(window).recognize(window, arena)
    }

    #[inline]
    fn recognizer(&self, window: Window<'_, [u8]>) -> Option<&Forward<'_>> {
        self.choose(window).recognizer(window)
    }

    fn trace(
        &self,
        window: Window<'_, [u8]>,
        arena: &mut Arena<'_>,
        tape: &mut Tape<'_>,
    ) -> Result<(), Error> {
        self.choose(window).trace(window, arena, tape)
    }
}
