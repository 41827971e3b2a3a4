//! The engine for patterns whose automaton is small only when it reads from right to left.
//!
//! Its states are the sets of live positions, so the backward pass is one look-up a symbol.

use super::pick::{Live, Picker};
use super::simulated::two_pass_needs;
use crate::engines::{Conditions, Engine, Needs};
use crate::error::{Error, Hints};
use crate::input::Window;
use crate::scratch::{Arena, Full, Stack};
use crate::tables::Tape;
use crate::tables::blob::{Blob, Ints, Words, Writer};
use crate::tables::nfa::{CacheKey, Nfa, NfaParts};

/// The reversed automaton, with the position automaton for the second pass and for errors.
pub struct Reversed<'t> {
    nfa: Nfa<'t>,
    /// For each kind of what follows the window, the first state. State 0 is dead.
    starts: Ints<'t>,
    next: Ints<'t>,
    sets: Words<'t>,
}

/// The state at each symbol, the first on top.
struct States<'r, 's> {
    engine: &'r Reversed<'r>,
    log: Stack<'s, u16>,
    current: usize,
}

impl Live for States<'_, '_> {
    #[inline(always)]
    fn seek(&mut self, _: usize, _: &mut impl Conditions) -> Result<bool, Full> {
        let state = self.log.pop().unwrap_or(0).into();
        Ok(core::mem::replace(&mut self.current, state) == state && state != 0)
    }

    #[inline(always)]
    fn has(&self, position: usize) -> bool {
        let word = self.engine.sets.get(self.current * self.engine.nfa.width + position / 64);
        word >> (position % 64) & 1 != 0
    }
}

impl<'t> Reversed<'t> {
    /// Splits the tables that the compiler wrote.
    #[inline]
    pub const fn new(tables: &'t [u8], bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        let this = Self {
            nfa: Nfa::read(blob, bounds),
            starts: blob.ints(),
            next: blob.ints(),
            sets: blob.words(),
        };
        blob.finish();
        this
    }

    /// Writes what [`Self::new`] reads. `next` is by state and then by class, and `sets` by state.
    pub fn write(
        nfa: &NfaParts<'_>,
        starts: &[u32],
        next: &[u32],
        sets: &[u64],
        out: &mut Writer<impl Extend<u8>>,
    ) {
        let states = next.len() / nfa.alphabet.classes;
        debug_assert!(
            states <= Self::MOST_STATES
                && starts.iter().chain(next).all(|&state| (state as usize) < states)
        );
        debug_assert_eq!(sets.len(), states * nfa.after.len().div_ceil(64));
        nfa.write(out);
        out.ints(starts.iter().copied());
        out.ints(next.iter().copied());
        out.words(sets);
    }

    /// States are logged as `u16`s.
    pub const MOST_STATES: usize = u16::MAX as usize;

    /// Its scratch memory.
    #[inline]
    pub const fn needs(&self) -> Needs {
        Needs { log: size_of::<u16>(), ..two_pass_needs(&self.nfa) }
    }

    /// With a table of hints into a glossary, so that errors speak of words and fields.
    #[must_use]
    #[inline]
    pub const fn worded(mut self, hints: &'t [u8], glossary: &'static &'static str) -> Self {
        self.nfa.hints = Hints::read(hints, glossary);
        self
    }

    /// With a lazy DFA that explains mismatches, if there is `std`.
    #[must_use]
    #[inline]
    pub const fn cached(self, key: CacheKey) -> Self {
        Self { nfa: self.nfa.cached(key), ..self }
    }

    /// Says whether the window matches, and logs each state on the way.
    #[inline(always)]
    fn backward(
        &self,
        window: Window<'_, [u8]>,
        mut log: impl FnMut(usize) -> Result<(), Full>,
    ) -> Result<bool, Full> {
        let (nfa, text) = (&self.nfa, window.text);
        let alphabet = &nfa.alphabet;
        let mut at = window.end;
        let mut state = self.starts.get(alphabet.kind_after(text, at));
        log(state)?;
        while at > window.start && state != 0 {
            at = alphabet.before(text, at);
            state = self.next.get(state * alphabet.classes + alphabet.next(text, at).0);
            log(state)?;
        }
        let first = nfa.start_sets.set(alphabet.kind_before(text, window.start), nfa.width);
        Ok(first.zip(self.sets.set(state, nfa.width)).any(|(first, live)| first & live != 0))
    }
}

impl Engine for Reversed<'_> {
    #[cfg_attr(debug_assertions, inline)]
    fn recognize(&self, window: Window<'_, [u8]>, arena: &mut Arena<'_>) -> Result<(), Error> {
        if self.is_match(window, arena) { Ok(()) } else { self.nfa.recognize(window, arena) }
    }

    #[cfg_attr(debug_assertions, inline)]
    fn is_match(&self, window: Window<'_, [u8]>, _: &mut Arena<'_>) -> bool {
        self.backward(window, |_| Ok(())).unwrap_or(false)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn trace(
        &self,
        window: Window<'_, [u8]>,
        arena: &mut Arena<'_>,
        tape: &mut Tape<'_>,
    ) -> Result<(), Error> {
        self.nfa.or_mismatch(window, arena, |arena| {
            let mut picker = Picker::new(&self.nfa, arena)?;
            let mut log = arena.stack(usize::MAX);
            if !self.backward(window, |state| log.push(state as u16))? {
                return Ok(None);
            }
            picker.pick(window, &mut States { engine: self, log, current: 0 }, tape, &mut ())
        })
    }
}
