//! The engine for patterns with no small automaton: it computes the live sets as it goes.
//!
//! Keeping every set could take far more memory than the input. So a long window is cut into
//! blocks, the backward pass keeps only the set at the end of each, and a block's sets are
//! computed again when the forward pass gets there. That is twice the work, in memory
//! proportional to the square root of the length.

use super::pick::{Live, Picker};
use super::stepper::{Direction, Stepper};
use crate::engines::{Conditions, Engine, Needs};
use crate::error::{Error, Hints};
use crate::input::Window;
use crate::scratch::{Arena, Full, Stack};
use crate::tables::Tape;
use crate::tables::bits::has;
use crate::tables::blob::{Blob, Writer};
use crate::tables::nfa::{CacheKey, Nfa, NfaParts};

/// The position automaton, simulated.
pub struct Simulated<'t> {
    pub(crate) nfa: Nfa<'t>,
}

impl<'t> Simulated<'t> {
    /// Splits the tables that the compiler wrote.
    #[inline]
    pub const fn new(tables: &'t [u8], bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        let nfa = Nfa::read(blob, bounds);
        blob.finish();
        Self { nfa }
    }

    /// Writes what [`Self::new`] reads.
    pub fn write(nfa: &NfaParts<'_>, out: &mut Writer<impl Extend<u8>>) {
        nfa.write(out);
    }

    /// Its scratch memory.
    #[inline]
    pub const fn needs(&self) -> Needs {
        Needs { width: self.nfa.width, ..two_pass_needs(&self.nfa) }
    }

    /// With a table of hints into a glossary, so that errors speak of words and fields.
    #[must_use]
    #[inline]
    pub const fn worded(mut self, hints: &'t [u8], glossary: &'static &'static str) -> Self {
        self.nfa.hints = Hints::read(hints, glossary);
        self
    }

    /// With a lazy DFA in front, if there is `std`.
    #[must_use]
    #[inline]
    pub const fn cached(self, key: CacheKey) -> Self {
        Self { nfa: self.nfa.cached(key) }
    }
}

/// What both engines with two passes need.
#[inline]
pub(crate) const fn two_pass_needs(nfa: &Nfa<'_>) -> Needs {
    let recognizing = Stepper::words(nfa);
    Needs { recognizing, fixed: recognizing + Picker::words(nfa), ..Needs::NONE }
}

impl Engine for Simulated<'_> {
    #[cfg_attr(debug_assertions, inline)]
    fn is_match(&self, window: Window<'_, [u8]>, arena: &mut Arena<'_>) -> bool {
        self.nfa.is_match(window, arena)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn recognize(&self, window: Window<'_, [u8]>, arena: &mut Arena<'_>) -> Result<(), Error> {
        self.nfa.recognize(window, arena)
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
            let Some(mut live) =
                LiveSets::new(&self.nfa, window, Direction::Backward, arena, &mut ())?
            else {
                return Ok(None);
            };
            picker.pick(window, &mut live, tape, &mut ())
        })
    }
}

/// The bytes in a block of a window that is too long to be one.
#[inline]
pub(crate) const fn block_length(window: usize) -> usize {
    if window < 64 { 8 } else { window.isqrt() }
}

/// The live positions at every offset of a window.
pub(crate) struct LiveSets<'n, 's> {
    nfa: &'n Nfa<'n>,
    window: Window<'n, [u8]>,
    stepper: Stepper<'n, 's>,
    /// Block `n` ends at the first symbol boundary from `n` times this before the window's end.
    block: usize,
    /// The set at the end of each block.
    checkpoints: Stack<'s, u64>,
    /// The sets of the offsets `loaded_from..=loaded_to`, the last first.
    sets: Stack<'s, u64>,
    loaded_from: usize,
    loaded_to: usize,
    /// Where the selected set starts in `sets`.
    selected: usize,
}

impl<'n, 's> LiveSets<'n, 's> {
    /// Runs the backward pass. `None` if it finds that nothing can match.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn new<C: Conditions>(
        nfa: &'n Nfa<'n>,
        window: Window<'n, [u8]>,
        direction: Direction,
        arena: &mut Arena<'s>,
        conditions: &mut C,
    ) -> Result<Option<Self>, Full> {
        let length = window.end - window.start;
        // With tests, a set and a symbol do not decide the next set, so no step can be cached.
        let mut stepper = Stepper::new(nfa, direction, if C::EXIST { 0 } else { length }, arena)?;
        stepper.load_one(nfa.accept(nfa.alphabet.kind_after(window.text, window.end)));
        let fits = (length + 6).saturating_mul(nfa.width) <= arena.free_words();
        let block = if fits { length + 1 } else { block_length(length) };
        let blocks = length.checked_div(block).unwrap_or(0) + 1;
        let checkpoints = arena.stack(blocks * nfa.width);
        let sets = arena.stack((block + 4) * nfa.width);
        let mut live = Self {
            nfa,
            window,
            stepper,
            block,
            checkpoints,
            sets,
            loaded_from: 0,
            loaded_to: 0,
            selected: 0,
        };
        for index in 0..blocks {
            live.checkpoints.extend(live.stepper.set())?;
            if !live.cross(index, index + 1 == blocks, conditions)? {
                return Ok(None);
            }
        }
        Ok(Some(live))
    }

    fn block_end(&self, index: usize) -> usize {
        let mut end =
            self.window.end.saturating_sub(index.saturating_mul(self.block)).max(self.window.start);
        while !self.nfa.alphabet.is_boundary(self.window.text, end) {
            end += 1;
        }
        end
    }

    /// Steps from the end of a block to its start, keeping the sets if asked to.
    #[cfg_attr(debug_assertions, inline)]
    fn cross<C: Conditions>(
        &mut self,
        index: usize,
        keep: bool,
        conditions: &mut C,
    ) -> Result<bool, Full> {
        let (alphabet, text) = (&self.nfa.alphabet, self.window.text);
        let (start, mut at) = (self.block_end(index + 1), self.block_end(index));
        if keep {
            (self.loaded_from, self.loaded_to, self.selected) = (start, at, usize::MAX);
            self.sets.truncate(0);
            self.sets.extend(self.stepper.set())?;
        }
        while at > start {
            let before = alphabet.before(text, at);
            if !self.stepper.step(alphabet.next(text, before).0) {
                return Ok(false);
            }
            if C::EXIST {
                let (live, candidates) = self.stepper.old_and_new();
                conditions.confirm(self.nfa, candidates, live, at);
            }
            if keep {
                (before..at).try_for_each(|_| self.sets.extend(self.stepper.set()))?;
            }
            at = before;
        }
        Ok(true)
    }

    #[inline(always)]
    fn set_at(&self, start: usize) -> &[u64] {
        self.sets.get(start..).and_then(|sets| sets.get(..self.nfa.width)).unwrap_or(&[])
    }

    #[inline(always)]
    pub(crate) fn selected(&self) -> &[u64] {
        self.set_at(self.selected)
    }

    #[cold]
    #[cfg_attr(debug_assertions, inline)]
    fn load(&mut self, at: usize, conditions: &mut impl Conditions) -> Result<bool, Full> {
        let index = (self.window.end.saturating_sub(at)).checked_div(self.block).unwrap_or(0);
        self.stepper.load(
            self.checkpoints.iter().skip(index * self.nfa.width).take(self.nfa.width).copied(),
        );
        self.cross(index, true, conditions)
    }
}

impl Live for LiveSets<'_, '_> {
    #[inline(always)]
    fn seek(&mut self, at: usize, conditions: &mut impl Conditions) -> Result<bool, Full> {
        if at > self.loaded_to || at < self.loaded_from {
            self.load(at, conditions)?;
        }
        let start = self.loaded_to.wrapping_sub(at).wrapping_mul(self.nfa.width);
        let (old, new) = (self.selected(), self.set_at(start));
        let same = !old.is_empty() && old.iter().eq(new);
        self.selected = start;
        Ok(same)
    }

    #[inline(always)]
    fn has(&self, position: usize) -> bool {
        has(self.selected(), position)
    }
}
