//! The search for a pattern with an atomic group, or with a look-around of more than one symbol.
//!
//! No DFA can tell where such a match ends, since that may depend on any text beyond it. So the backtracker sees all
//! the rest of the text, and behind it is the conditional engine, whose far verdicts last for the whole search.

use core::ops::Range;

#[cfg(feature = "alloc")]
use super::live::LivePositions;
use super::{Findable, Found, Located, Match, Probe, Search};
use crate::drivers::falls_through;
use crate::engines::Walked;
use crate::engines::conditional::Oracle;
use crate::engines::pike_vm::PikeVm;
use crate::error::{Error, Fault};
use crate::fast::backtracker::{Attempt, Goal, Outcome, Verdict, attempt};
use crate::fast::track::{Growing, Room, Track};
use crate::input::{Input, Window};
use crate::scratch::{Arena, Full, STACK_WORDS, Stack};
use crate::tables::{Conditional, Tape, tape_words};
use crate::values::nesting::Nesting;
use crate::values::replay::Build;

/// A byte that the PikeVM reads costs as much as so many that a backtracker gives back.
const SIMULATED_BYTE: usize = 128;

/// The far verdicts on one text, once they have been needed.
#[derive(Default)]
pub struct FarVerdicts(#[cfg(feature = "alloc")] Option<alloc::boxed::Box<Stack<'static, u64>>>);

impl FarVerdicts {
    /// Where an oracle of `tables` keeps them, if it has any.
    #[inline]
    pub(crate) fn room(&mut self, _tables: &Conditional<'_>) -> Option<&mut Stack<'static, u64>> {
        #[cfg(feature = "alloc")]
        if _tables.far_roots > 0 {
            return Some(self.0.get_or_insert_with(|| Arena::new(&mut []).stack(0).into()));
        }
        None
    }
}

/// The automata of such a search. As a trait object, they leave no code in a program that has none.
pub trait ConditionalSearch: Sync {
    /// The preferred match at `start` if `anchored`, or else from there on.
    fn find(
        &self,
        text: &[u8],
        start: usize,
        anchored: bool,
        far: Option<&mut FarVerdicts>,
    ) -> Result<Walked, Full>;

    /// The first match from `at` on, with no byte read in vain.
    #[cfg(feature = "alloc")]
    fn first<'a>(
        &'a self,
        text: &'a [u8],
        at: usize,
        live: &mut LivePositions<'a>,
        far: &mut FarVerdicts,
    ) -> Result<Option<Range<usize>>, Full>;

    /// Writes the preferred parse of the window by the variants from `first_variant` on, if there is one.
    fn trace(
        &self,
        window: Window<'_, [u8]>,
        first_variant: usize,
        far: Option<&mut FarVerdicts>,
        tape: &mut Tape<'_>,
    ) -> Result<bool, Full>;

    /// Why no match starts where `text` does.
    fn explain(&self, text: &[u8]) -> Error;
}

/// The stack for automata that need so many words whatever the input. Without a heap they must not run out.
#[inline]
pub const fn conditional_words(fixed: u32) -> usize {
    STACK_WORDS + if cfg!(feature = "alloc") { 0 } else { fixed as usize }
}

/// The tables, and the words of the stack that their passes work in.
pub struct ConditionalSearcher<'t, const WORDS: usize>(pub Conditional<'t>);

impl<const WORDS: usize> ConditionalSearcher<'_, WORDS> {
    #[inline]
    fn with_oracle<T>(
        &self,
        text: &[u8],
        far: Option<&mut FarVerdicts>,
        body: impl FnOnce(&mut Oracle<'_>, &mut Arena<'_>) -> Result<T, Full>,
    ) -> Result<T, Full> {
        let far = far.and_then(|far| far.room(&self.0));
        Arena::on_stack::<WORDS, _>(|arena| self.0.with_oracle(text, far, arena, body)?)
    }
}

impl<const WORDS: usize> ConditionalSearch for ConditionalSearcher<'_, WORDS> {
    fn find(
        &self,
        text: &[u8],
        start: usize,
        anchored: bool,
        far: Option<&mut FarVerdicts>,
    ) -> Result<Walked, Full> {
        self.with_oracle(text, far, |oracle, arena| {
            PikeVm::find(&self.0.nfa, text, start, anchored, arena, oracle)
        })
    }

    #[cfg(feature = "alloc")]
    fn first<'a>(
        &'a self,
        text: &'a [u8],
        at: usize,
        live: &mut LivePositions<'a>,
        far: &mut FarVerdicts,
    ) -> Result<Option<Range<usize>>, Full> {
        self.with_oracle(text, Some(far), |oracle, _| live.first(&self.0.nfa, text, at, oracle))
    }

    fn trace(
        &self,
        window: Window<'_, [u8]>,
        first_variant: usize,
        far: Option<&mut FarVerdicts>,
        tape: &mut Tape<'_>,
    ) -> Result<bool, Full> {
        let nfa = self.0.nfa.at_root(first_variant);
        self.with_oracle(window.text, far, |oracle, arena| oracle.trace(&nfa, window, arena, tape))
    }

    fn explain(&self, text: &[u8]) -> Error {
        match self.with_oracle(text, None, |oracle, _| Ok(oracle.explain(Window::whole(text)))) {
            Ok(verdict) => verdict.err().unwrap_or_else(|| Fault::MISMATCH.into_error()),
            Err(full) => full.into(),
        }
    }
}

/// In place of the backtracker of a type that has none.
pub struct NoBacktracker;

impl<I: Input + ?Sized, U> Attempt<I, U> for NoBacktracker {
    type Room = Growing;

    #[inline]
    fn attempt(_: &mut Track<'_, '_, I, Growing>, _: Goal) -> Outcome {
        Outcome::GAVE_UP
    }
}

impl Probe<'_> {
    /// Finds the match with the backtracker `B`, and builds its value. With `fallthrough`, there are so many
    /// `VARIANTS` to try.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn conditional<'a, T, B, I, M, U, const VARIANTS: usize>(&mut self, text: &'a I) -> Found<T>
    where
        T: Search<'a, I, M> + Build<'a, I, M>,
        B: Attempt<I, U>,
        I: Input + ?Sized,
    {
        let (automata, mut room) = (T::CONDITIONAL?, B::Room::empty());
        let mut track = Track::new(&mut room, self.window(text), true);
        if let Err(full) = self.fill(
            automata,
            &mut track,
            #[inline(always)]
            |track| attempt::<B, I, U>(track, Goal::PREFIX),
        )? {
            return Some(Err(full.into()));
        }
        let Some(tape) = track.replay() else { return Some(Err(Full.into())) };
        let variant = tape.peek_choice().filter(|_| VARIANTS > 1);
        let span = self.start..self.window(text).end;
        match (tape.build(&mut Nesting::outermost()), variant) {
            (Ok(value), _) => Some(Ok(Match { value, span })),
            (Err(error), Some(variant)) if falls_through(&error) => {
                let later = self.later_variant(automata, &mut track, variant + 1..VARIANTS);
                Some(later.map(|value| Match { value, span }).ok_or(error))
            }
            (Err(error), _) => Some(Err(error)),
        }
    }

    /// The value of the first of these variants that matches the same text and converts.
    #[cold]
    fn later_variant<'a, T: Build<'a, I, M>, I: Input + ?Sized, M>(
        &mut self,
        automata: &dyn ConditionalSearch,
        track: &mut Track<'_, 'a, I, impl Room>,
        mut variants: Range<usize>,
    ) -> Option<T> {
        while !variants.is_empty() && self.trace_from(automata, variants.start, track).ok()? {
            let tape = track.replay()?;
            variants.start = tape.peek_choice()? + 1;
            if let Ok(value) = tape.build(&mut Nesting::outermost()) {
                return Some(value);
            }
        }
        None
    }

    /// Finds only the end of the match.
    #[inline]
    pub fn locate_conditional<T: Findable<I>, B: Attempt<I, U>, I: Input + ?Sized, U>(
        &mut self,
        text: &I,
    ) -> Located {
        if self.end.is_none() && self.recognize::<B, I, U>(text) == Verdict::Mismatch {
            return None;
        }
        self.ask_conditional(T::CONDITIONAL?, text.as_ref())
    }

    /// Leaves the tape of the match on the track, and makes the track's window its span.
    ///
    /// If the end is known, the search has no budget left for a backtracker, which would have to read beyond it.
    #[inline(always)]
    pub(super) fn fill<'a, I: Input + ?Sized, R: Room>(
        &mut self,
        automata: &dyn ConditionalSearch,
        track: &mut Track<'_, 'a, I, R>,
        backtrack: impl FnOnce(&mut Track<'_, 'a, I, R>) -> Outcome,
    ) -> Located {
        let text = track.window().text;
        let outcome = if self.end.is_some() { Outcome::GAVE_UP } else { backtrack(track) };
        let filled = match self.note(outcome) {
            Verdict::Match => Ok(()),
            Verdict::Mismatch => return None,
            _ => {
                self.as_copy(|probe| track.refill(|track| probe.fill_by_engine(automata, track)))?
            }
        };
        track.move_to(self.window(text));
        Some(filled)
    }

    #[cold]
    #[inline(never)]
    fn fill_by_engine<I: Input + ?Sized>(
        &mut self,
        automata: &dyn ConditionalSearch,
        track: &mut Track<'_, '_, I, impl Room>,
    ) -> Located {
        let located = self.ask_conditional(automata, track.window().text.as_ref())?;
        Some(located.and_then(|()| self.trace_from(automata, 0, track)).map(|_| ()))
    }

    #[inline]
    fn trace_from<I: Input + ?Sized>(
        &mut self,
        automata: &dyn ConditionalSearch,
        first_variant: usize,
        track: &mut Track<'_, '_, I, impl Room>,
    ) -> Result<bool, Full> {
        let window = self.window(track.window().text).bytes();
        Arena::on_stack::<{ tape_words(u32::MAX) }, _>(|arena| {
            let mut tape = Tape::new(arena, usize::MAX);
            let is_match =
                automata.trace(window, first_variant, self.far.as_deref_mut(), &mut tape)?;
            track.copy(tape.words());
            Ok(is_match)
        })
    }

    /// Finds the end of the match if need be.
    #[inline]
    fn ask_conditional(&mut self, automata: &dyn ConditionalSearch, text: &[u8]) -> Located {
        if self.end.is_none() {
            let Ok(Walked { found, stopped }) =
                automata.find(text, self.start, true, self.far.as_deref_mut())
            else {
                return Some(Err(Full));
            };
            self.end = found.map(|span| span.end);
            let read = stopped - self.end.unwrap_or(self.start);
            self.wasted = self.wasted.saturating_add(read.saturating_mul(SIMULATED_BYTE));
        }
        self.end.map(|_| Ok(()))
    }
}
