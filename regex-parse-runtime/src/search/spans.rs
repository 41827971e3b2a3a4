//! The spans of successive matches.
//!
//! There are three ways, each safer than the one before:
//!
//! 1. Each offset that the prefilter gives is tried, by generated code or an anchored automaton.
//! 2. Where too many of those fail, the lazy DFA tries all offsets at once.
//! 3. Both may read far past a match, again and again, so what they read in vain is charged to a
//!    budget. Past that, one backward pass marks the live positions in all the rest of the text, and
//!    after it no byte is read in vain.

use core::ops::Range;

#[cfg(feature = "std")]
use super::pace::Pace;
use super::prefilter::{Candidates, Prefilter, Scanner};
use super::searcher::Simulation;
use super::{Findable, Probe, Searcher};
#[cfg(feature = "std")]
use crate::engines::lazy_dfa::Reach;
use crate::input::{Input, is_boundary};
use crate::scratch::Full;

/// Bytes that may be read in vain for each byte of the text.
const WASTE: usize = 8;

/// The same for any text, however short.
const ALLOWANCE: usize = 512;

pub(super) struct Spans<'a> {
    text: &'a [u8],
    /// Past the end of the text once the search is over.
    at: usize,
    last_end: Option<usize>,
    candidates: Candidates,
    budget: usize,
    #[cfg(feature = "std")]
    pace: Pace,
    #[cfg(feature = "alloc")]
    live: Option<alloc::boxed::Box<crate::engines::two_pass::simulated::LiveSets<'a, 'static>>>,
}

impl<'a> Spans<'a> {
    #[inline]
    pub(super) fn new<T: Findable<I>, I: Input + ?Sized>(input: &'a I) -> Self {
        Self::of_text(input.as_ref(), T::IS_PREFILTER_FUTILE)
    }

    /// A prefilter that `_is_futile` is never tried.
    #[inline(always)]
    pub(super) fn of_text(text: &'a [u8], _is_futile: bool) -> Self {
        Self {
            text,
            at: 0,
            last_end: None,
            candidates: Candidates::default(),
            budget: text.len().saturating_mul(WASTE).saturating_add(ALLOWANCE),
            #[cfg(feature = "std")]
            pace: Pace::new(_is_futile),
            #[cfg(feature = "alloc")]
            live: None,
        }
    }

    /// What `try_at` makes of the next match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next<T: Findable<I>, I: Input + ?Sized, V, E: From<Full>>(
        &mut self,
        input: &'a I,
        simulation: Simulation,
        try_at: impl Fn(&mut Probe) -> Option<Result<V, E>>,
    ) -> Option<Result<V, E>> {
        if const { T::IS_ANCHORED } {
            self.only_at_start(try_at)
        } else {
            self.next_with((T::SEARCHER, simulation), T::PREFILTER, input, T::after_failure, try_at)
        }
    }

    /// The same for a pattern whose matches start where the text does.
    #[inline(always)]
    pub(super) fn only_at_start<V>(
        &mut self,
        try_at: impl FnOnce(&mut Probe) -> Option<V>,
    ) -> Option<V> {
        if core::mem::replace(&mut self.at, usize::MAX) == 0 {
            try_at(&mut Probe::at(0))
        } else {
            None
        }
    }

    /// The same for any other. No match starts between a failed start and what `after_failure` makes of it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_with<I: Input + ?Sized, V, E: From<Full>>(
        &mut self,
        (searcher, simulation): (&'a Searcher<'a>, Simulation),
        prefilter: &Prefilter<'_, impl Scanner>,
        input: &I,
        after_failure: impl Fn(&I, usize) -> usize,
        mut try_at: impl FnMut(&mut Probe) -> Option<Result<V, E>>,
    ) -> Option<Result<V, E>> {
        let (text, mut at) = (input.as_ref(), core::mem::replace(&mut self.at, usize::MAX));
        while at <= text.len() {
            let mut probe = if self.tries_candidates(at) {
                Probe::at(self.candidates.next(prefilter, text, at)?)
            } else {
                match self.by_automata(searcher, simulation, &mut at) {
                    Ok(Some(span)) => Probe { end: Some(span.end), ..Probe::at(span.start) },
                    Ok(None) => continue,
                    Err(full) => return Some(Err(full.into())),
                }
            };
            let start = probe.start;
            if I::UTF8 && !is_boundary(text, start) {
                at = start + 1;
                continue;
            }
            let found = try_at(&mut probe);
            self.budget = self.budget.saturating_sub(probe.wasted);
            let Some(end) = probe.end else {
                if found.is_some() {
                    // The automata had no room.
                    return found;
                }
                self.candidates.fail(prefilter, start);
                #[cfg(feature = "std")]
                self.pace.fail(start, probe.wasted);
                at = after::<I>(text, start).max(after_failure(input, start));
                continue;
            };
            at = if start == end { after::<I>(text, end) } else { end };
            if self.last_end.replace(end) != Some(end) {
                self.at = at;
                return found;
            }
        }
        None
    }

    #[inline(always)]
    fn tries_candidates(&self, _at: usize) -> bool {
        #[cfg(feature = "std")]
        if _at < self.pace.lazy_dfa_until {
            return false;
        }
        self.budget > 0
    }

    /// The next match from `at` on. If it gives none, `at` is where to go on.
    #[inline]
    fn by_automata(
        &mut self,
        searcher: &'a Searcher<'a>,
        simulation: Simulation,
        at: &mut usize,
    ) -> Result<Option<Range<usize>>, Full> {
        let from = core::mem::replace(at, usize::MAX);
        #[cfg(feature = "std")]
        if self.budget > 0 {
            let Some(attempt) =
                searcher.by_lazy_dfa(self.text, from, Reach::Until(self.pace.lazy_dfa_until))
            else {
                self.pace.abandon();
                *at = from;
                return Ok(None);
            };
            match &attempt.found {
                Some(span) => self.budget = self.budget.saturating_sub(attempt.stopped - span.end),
                None if attempt.stopped < self.text.len() => *at = attempt.stopped,
                None => {}
            }
            return Ok(attempt.found);
        }
        self.first_without_waste(searcher, simulation, from)
    }

    #[cfg(feature = "alloc")]
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(never))]
    fn first_without_waste(
        &mut self,
        searcher: &'a Searcher<'a>,
        _: Simulation,
        mut at: usize,
    ) -> Result<Option<Range<usize>>, Full> {
        use crate::engines::two_pass::pick::{Live, Picker};
        use crate::engines::two_pass::simulated::LiveSets;
        use crate::engines::two_pass::stepper::Direction;
        use crate::input::Window;
        use crate::scratch::Arena;
        use crate::tables::Tape;

        let (nfa, window) = (searcher.nfa(), Window { start: at, ..Window::whole(self.text) });
        if self.live.is_none() {
            self.live = LiveSets::new(
                nfa,
                window,
                Direction::BackwardToAnywhere,
                &mut Arena::new(&mut []),
            )?
            .map(Into::into);
        }
        let Some(live) = self.live.as_deref_mut() else { return Ok(None) };
        while at <= window.end {
            live.seek(at)?;
            let first = nfa.start_sets.set(nfa.alphabet.kind_before(window.text, at), nfa.width);
            if first.zip(live.selected()).any(|(first, live)| first & live != 0) {
                return Arena::on_stack::<128, _>(|arena| {
                    let (mut picker, mut tape) = (Picker::new(nfa, arena)?, Tape::new(arena, 0));
                    Ok(picker
                        .pick(Window { start: at, ..window }, live, &mut tape)?
                        .map(|end| at..end))
                });
            }
            at += 1;
            while !nfa.alphabet.is_boundary(window.text, at) {
                at += 1;
            }
        }
        Ok(None)
    }

    /// There is nowhere to keep the live positions, but one match still takes one pass.
    #[cfg(not(feature = "alloc"))]
    fn first_without_waste(
        &mut self,
        searcher: &'a Searcher<'a>,
        simulation: Simulation,
        at: usize,
    ) -> Result<Option<Range<usize>>, Full> {
        Ok(simulation(searcher, self.text, at, false)?.found)
    }
}

/// The offset after the symbol at `at`, which may be past the end.
#[inline(always)]
fn after<I: Input + ?Sized>(text: &[u8], at: usize) -> usize {
    match text.get(at) {
        Some(&lead @ 0x80..) if I::UTF8 => at + crate::input::width_of(lead),
        _ => at + 1,
    }
}
