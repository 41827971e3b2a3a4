//! The strategies of a search, each of which finds the match at one place. Generated code picks one.
//!
//! Each makes its value where it is returned. Passing it on through other enums would take as long as
//! finding it.

use super::conditional::FarVerdicts;
use super::searcher::{Simulation, simulate};
use super::{Findable, Match, Search, Searcher};
use crate::drivers::{Read, read, trace_to_track};
use crate::engines::Engine;
use crate::error::Error;
use crate::fast::backtracker::{Attempt, Goal, Outcome, Verdict, attempt};
use crate::fast::track::{Room, Track};
use crate::input::{Input, Window};
use crate::scratch::{Full, STACK_WORDS};
use crate::values::nesting::Nesting;
use crate::values::replay::Build;
use crate::values::replay::Replay;

/// A match, or the error of one of its fields.
pub type Found<T> = Option<Result<Match<T>, Error>>;

/// Whether there is a match, unless there was no room to find out.
pub type Located = Option<Result<(), Full>>;

/// The simulation of a search that can report an error.
pub(super) const FALLIBLE: Simulation = simulate::<STACK_WORDS>;

/// One try at one place.
pub struct Probe<'p> {
    pub(super) start: usize,
    /// The end of the match, once that is known.
    pub(super) end: Option<usize>,
    /// The bytes that were read in vain.
    pub(super) wasted: usize,
    /// Those of a search with conditions that may go on after this try.
    pub(super) far: Option<&'p mut FarVerdicts>,
}

impl Probe<'_> {
    #[inline(always)]
    pub(super) fn at(start: usize) -> Self {
        Self { start, end: None, wasted: 0, far: None }
    }

    /// The match if its end is known, or else all the rest of `text`.
    #[inline(always)]
    pub(super) fn window<'a, I: Input + ?Sized>(&self, text: &'a I) -> Window<'a, I> {
        Window { text, start: self.start, end: self.end.unwrap_or(text.as_ref().len()), base: 0 }
    }

    /// With the one-pass builder, for a pattern whose choices are decided wherever its match ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn one_pass<'a, T, I, M, U>(&mut self, text: &'a I, _: U) -> Found<T>
    where
        T: Search<'a, I, M> + Read<'a, I, M, U>,
        I: Input + ?Sized,
    {
        let mut stopped = 0;
        match read::<T, I, M, U, false>(
            self.window(text),
            None,
            &mut Nesting::outermost(),
            &mut stopped,
        ) {
            Ok(value) => {
                self.end = Some(stopped);
                Some(Ok(Match { value, span: self.start..stopped }))
            }
            Err(fault) => {
                self.wasted = stopped.saturating_sub(self.start);
                if fault.is_mismatch() { None } else { self.after_bad_field(text) }
            }
        }
    }

    /// A bad field counts only if the rest matches.
    #[cold]
    #[inline(never)]
    fn after_bad_field<'a, T: Search<'a, I, M>, I: Input + ?Sized, M>(
        &mut self,
        text: &'a I,
    ) -> Found<T> {
        self.dfa_then_parse(text)
    }

    /// With the backtracker, and the builder that reads its track. `engine` traces where the backtracker cannot.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn backtrack<'a, T, I, M, U>(&mut self, text: &'a I, _: U, engine: &impl Engine) -> Found<T>
    where
        T: Search<'a, I, M> + Build<'a, I, M> + Attempt<I, U>,
        I: Input + ?Sized,
    {
        let mut room = T::Room::empty();
        let mut track = Track::new(&mut room, self.window(text), true);
        let outcome = attempt::<T, I, U>(&mut track, self.goal());
        if let Err(error) = self.complete(outcome, T::SEARCHER, engine, &mut track)? {
            return Some(Err(error));
        }
        let Some(replay) = track.replay() else { return Some(Err(Full.into())) };
        match replay.build(&mut Nesting::outermost()) {
            Ok(value) => Some(Ok(Match { value, span: self.start..self.window(text).end })),
            Err(error) => Some(Err(error)),
        }
    }

    /// Whether there is a match, given the backtracker's `outcome`. If that could not tell, `engine` fills the track.
    #[inline(always)]
    pub(super) fn complete<I: Input + ?Sized>(
        &mut self,
        outcome: Outcome,
        searcher: &Searcher<'_>,
        engine: &impl Engine,
        track: &mut Track<'_, '_, I, impl Room>,
    ) -> Option<Result<(), Error>> {
        match self.note(outcome) {
            Verdict::Match => Some(Ok(())),
            Verdict::Mismatch => None,
            _ => self.as_copy(|probe| track.refill(|track| probe.trace(searcher, engine, track))),
        }
    }

    #[cold]
    #[inline(never)]
    fn trace<I: Input + ?Sized>(
        &mut self,
        searcher: &Searcher<'_>,
        engine: &impl Engine,
        track: &mut Track<'_, '_, I, impl Room>,
    ) -> Option<Result<(), Error>> {
        let text = track.window().text;
        let found = self.ask(searcher, text.as_ref(), FALLIBLE)?;
        Some(
            found
                .map_err(Error::from)
                .and_then(|()| trace_to_track(engine, self.window(text).bytes(), track)),
        )
    }

    /// With the backtracker for the end of the match, which is then parsed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn backtrack_then_parse<'a, T, I, M, U>(&mut self, text: &'a I, _: U) -> Found<T>
    where
        T: Search<'a, I, M> + Attempt<I, U>,
        I: Input + ?Sized,
    {
        if self.recognize::<T, I, U>(text) == Verdict::Mismatch {
            None
        } else {
            self.dfa_then_parse(text)
        }
    }

    /// With the automata, for a value that has no field, or one with all the text of the match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn dfa<'a, T, I, M>(&mut self, text: &'a I) -> Found<T>
    where
        T: Search<'a, I, M> + Build<'a, I, M>,
        I: Input + ?Sized,
    {
        self.dfa_then::<T, I>(
            text,
            #[inline(always)]
            |window| {
                Replay::new(&[window.start, window.end], window).build(&mut Nesting::outermost())
            },
        )
    }

    /// Finds only the end of the match, with the backtracker.
    #[inline]
    pub fn locate_by_backtracker<T: Findable<I> + Attempt<I, U>, I: Input + ?Sized, U>(
        &mut self,
        text: &I,
    ) -> Located {
        if self.end.is_none() && self.recognize::<T, I, U>(text) == Verdict::Mismatch {
            return None;
        }
        self.ask(T::SEARCHER, text.as_ref(), T::SIMULATION)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn recognize<T: Attempt<I, U>, I: Input + ?Sized, U>(
        &mut self,
        text: &I,
    ) -> Verdict {
        let mut room = T::Room::empty();
        self.note(attempt::<T, I, U>(
            &mut Track::new(&mut room, self.window(text), false),
            self.goal(),
        ))
    }

    /// With the automata for the end of the match, unless that is known. The match is then parsed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn dfa_then_parse<'a, T: Search<'a, I, M>, I: Input + ?Sized, M>(
        &mut self,
        text: &'a I,
    ) -> Found<T> {
        self.dfa_then::<T, I>(text, T::parse_match)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn dfa_then<'a, T: Findable<I>, I: Input + ?Sized>(
        &mut self,
        text: &'a I,
        build: impl FnOnce(Window<'a, I>) -> Result<T, Error>,
    ) -> Found<T> {
        if let Err(full) = self.ask(T::SEARCHER, text.as_ref(), FALLIBLE)? {
            return Some(Err(full.into()));
        }
        let window = self.window(text);
        match build(window) {
            Ok(value) => Some(Ok(Match { value, span: window.start..window.end })),
            Err(error) => Some(Err(error)),
        }
    }

    /// Lets `call` change a copy, so that this one can stay in registers.
    #[inline(always)]
    pub(super) fn as_copy<T>(&mut self, call: impl FnOnce(&mut Probe<'_>) -> T) -> T {
        let mut copy = Probe {
            start: self.start,
            end: self.end,
            wasted: self.wasted,
            far: self.far.as_deref_mut(),
        };
        let result = call(&mut copy);
        (self.end, self.wasted) = (copy.end, copy.wasted);
        result
    }

    #[inline(always)]
    pub(super) fn goal(&self) -> Goal {
        if self.end.is_some() { Goal::WHOLE } else { Goal::PREFIX }
    }

    #[inline(always)]
    pub(super) fn note(&mut self, outcome: Outcome) -> Verdict {
        self.wasted = outcome.wasted(self.start);
        if outcome.verdict == Verdict::Match {
            self.end = Some(outcome.stopped);
        }
        outcome.verdict
    }

    /// Finds the end of the match if need be.
    #[inline(always)]
    pub(super) fn ask(
        &mut self,
        searcher: &Searcher<'_>,
        text: &[u8],
        simulation: Simulation,
    ) -> Located {
        if self.end.is_none() {
            let Ok(attempt) = searcher.attempt(text, self.start, simulation) else {
                return Some(Err(Full));
            };
            self.end = attempt.found.map(|span| span.end);
            self.wasted =
                self.wasted.saturating_add(attempt.stopped - self.end.unwrap_or(self.start));
        }
        self.end.map(|_| Ok(()))
    }
}
