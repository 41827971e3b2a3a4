//! The spans of successive matches.
//!
//! There are three ways, each safer than the one before:
//!
//! 1. Each offset that the prefilter gives is tried, by generated code or an anchored automaton.
//! 2. Where too many of those fail, the lazy DFA tries all offsets at once.
//! 3. Both may read far past a match, again and again, so what they read in vain is charged to a
//!    budget. Past that, one backward pass marks the live positions in all the rest of the text, and
//!    after it no byte is read in vain.
//!
//! A pattern with conditions has no lazy DFA, and a larger budget, since its automata are slower.

use core::ops::Range;

use super::conditional::{ConditionalSearch, FarVerdicts};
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
/// A pattern with conditions has so many times that budget.
const WITH_CONDITIONS: usize = 64;

/// What is behind the generated code of a search.
#[derive(Clone, Copy)]
pub(super) struct Automata<'a> {
    pub searcher: &'a Searcher<'a>,
    pub simulation: Simulation,
    /// If there are these, they stand in for the other two.
    pub conditional: Option<&'a dyn ConditionalSearch>,
}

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
    live: super::live::LivePositions<'a>,
    far: FarVerdicts,
}

impl<'a> Spans<'a> {
    #[inline]
    pub(super) fn new<T: Findable<I>, I: Input + ?Sized>(input: &'a I) -> Self {
        Self::of_text(input.as_ref(), T::IS_PREFILTER_FUTILE, T::CONDITIONAL.is_some())
    }

    /// A prefilter that `_is_futile` is never tried.
    #[inline(always)]
    pub(super) fn of_text(text: &'a [u8], _is_futile: bool, is_conditional: bool) -> Self {
        let budget = text.len().saturating_mul(WASTE).saturating_add(ALLOWANCE);
        Self {
            text,
            at: 0,
            last_end: None,
            candidates: Candidates::default(),
            budget: budget.saturating_mul(if is_conditional { WITH_CONDITIONS } else { 1 }),
            #[cfg(feature = "std")]
            pace: Pace::new(_is_futile),
            #[cfg(feature = "alloc")]
            live: Default::default(),
            far: FarVerdicts::default(),
        }
    }

    /// Passes over the text before `start`, and the rest of a character that has that byte.
    #[inline]
    pub(super) fn skip_to<I: Input + ?Sized>(&mut self, start: usize) {
        self.at = start;
        while I::UTF8 && self.at < self.text.len() && !is_boundary(self.text, self.at) {
            self.at += 1;
        }
    }

    /// What `try_at` makes of the next match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next<T: Findable<I>, I: Input + ?Sized, V, E: From<Full>>(
        &mut self,
        input: &'a I,
        simulation: Simulation,
        try_at: impl Fn(&mut Probe<'_>) -> Option<Result<V, E>>,
    ) -> Option<Result<V, E>> {
        if const { T::IS_ANCHORED } {
            self.only_at_start(try_at)
        } else {
            let automata =
                Automata { searcher: T::SEARCHER, simulation, conditional: T::CONDITIONAL };
            self.next_with(automata, T::PREFILTER, input, T::after_failure, try_at)
        }
    }

    /// The same for a pattern whose matches start where the text does.
    #[inline(always)]
    pub(super) fn only_at_start<V>(
        &mut self,
        try_at: impl FnOnce(&mut Probe<'_>) -> Option<V>,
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
        Automata { searcher, simulation, conditional }: Automata<'a>,
        prefilter: &Prefilter<'_, impl Scanner>,
        input: &I,
        after_failure: impl Fn(&I, usize) -> usize,
        mut try_at: impl FnMut(&mut Probe<'_>) -> Option<Result<V, E>>,
    ) -> Option<Result<V, E>> {
        let (text, mut at) = (input.as_ref(), core::mem::replace(&mut self.at, usize::MAX));
        while at <= text.len() {
            let mut probe = if self.tries_candidates(at) {
                Probe::at(self.candidates.next(prefilter, text, at)?)
            } else {
                let found = match conditional {
                    Some(automata) => {
                        self.by_conditional(automata, core::mem::replace(&mut at, usize::MAX))
                    }
                    None => self.by_automata(searcher, simulation, &mut at),
                };
                match found {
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
            probe.far = conditional.and(Some(&mut self.far));
            let found = try_at(&mut probe);
            let Probe { end, wasted, .. } = probe;
            self.budget = self.budget.saturating_sub(wasted);
            let Some(end) = end else {
                if found.is_some() {
                    // The automata had no room.
                    return found;
                }
                self.candidates.fail(prefilter, start);
                #[cfg(feature = "std")]
                if conditional.is_none() {
                    self.pace.fail(start, wasted);
                }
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
        _simulation: Simulation,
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
        #[cfg(feature = "alloc")]
        return self.live.first(searcher.nfa(), self.text, from, &mut ());
        // There is nowhere to keep the live positions, but one match still takes one pass.
        #[cfg(not(feature = "alloc"))]
        Ok(_simulation(searcher, self.text, from, false)?.found)
    }

    /// The same for a pattern with conditions, once its budget is spent.
    #[inline]
    fn by_conditional(
        &mut self,
        automata: &'a dyn ConditionalSearch,
        from: usize,
    ) -> Result<Option<Range<usize>>, Full> {
        #[cfg(feature = "alloc")]
        return automata.first(self.text, from, &mut self.live, &mut self.far);
        #[cfg(not(feature = "alloc"))]
        Ok(automata.find(self.text, from, false, None)?.found)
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
