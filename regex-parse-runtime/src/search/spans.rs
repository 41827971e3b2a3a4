//! The spans of successive matches.
//!
//! The quick way tries each candidate offset with the trial or an anchored automaton. It may read far past a
//! match or a failed candidate, again and again, so what it reads in vain is charged to a budget.
//! Past that, one backward pass marks the live positions in all the rest of the text, and after it
//! no byte is read in vain.

use core::ops::Range;

use super::prefilter::{Candidates, Skip};
use super::{Found, Probe, Search, Searcher};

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
    #[cfg(feature = "alloc")]
    live: Option<alloc::boxed::Box<crate::engines::two_pass::simulated::LiveSets<'a, 'static>>>,
}

impl<'a> Spans<'a> {
    #[inline]
    pub(super) fn new(prefilter: &impl Skip, text: &'a [u8]) -> Self {
        Self {
            text,
            at: 0,
            last_end: None,
            candidates: Candidates::new(prefilter.literal()),
            budget: text.len().saturating_mul(WASTE).saturating_add(ALLOWANCE),
            #[cfg(feature = "alloc")]
            live: None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next<T: Search<'a, I, M>, I: Input + ?Sized, M>(
        &mut self,
        input: &'a I,
    ) -> Found<T> {
        let mut at = core::mem::replace(&mut self.at, usize::MAX);
        if const { T::IS_ANCHORED } {
            return if at == 0 { T::match_at(&mut Probe::at(0), input) } else { None };
        }
        let (text, prefilter) = (self.text, T::prefilter());
        while at <= text.len() {
            let mut probe = if self.budget == 0 {
                match self.first_without_waste(T::SEARCHER, at) {
                    Ok(span) => {
                        span.map(|span| Probe { end: Some(span.end), ..Probe::at(span.start) })?
                    }
                    Err(full) => return Some(Err(full.into())),
                }
            } else {
                Probe::at(prefilter.candidate(&mut self.candidates, text, at)?)
            };
            let start = probe.start;
            if I::UTF8 && !is_boundary(text, start) {
                at = start + 1;
                continue;
            }
            let found = T::match_at(&mut probe, input);
            self.budget = self.budget.saturating_sub(probe.wasted);
            let Some(end) = probe.end else {
                if found.is_some() {
                    // The automata had no room.
                    return found;
                }
                at = T::SEARCHER.after(text, start).max(prefilter.after_failure(text, start));
                continue;
            };
            at = if start == end { T::SEARCHER.after(text, end) } else { end };
            if self.last_end.replace(end) != Some(end) {
                self.at = at;
                return found;
            }
        }
        None
    }

    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn first_without_waste(
        &mut self,
        searcher: &'static Searcher<'static>,
        mut at: usize,
    ) -> Result<Option<Range<usize>>, Full> {
        use crate::engines::two_pass::pick::{Live, Picker};
        use crate::engines::two_pass::simulated::LiveSets;
        use crate::engines::two_pass::stepper::Direction;
        use crate::input::Window;
        use crate::scratch::Arena;
        use crate::values::tape::Tape;

        let (nfa, window) =
            (&searcher.engine.nfa, Window { start: at, ..Window::whole(self.text) });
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
            at = searcher.after(window.text, at);
        }
        Ok(None)
    }

    /// There is nowhere to keep the live positions, but one match still takes one pass.
    #[cfg(not(feature = "alloc"))]
    fn first_without_waste(
        &mut self,
        searcher: &Searcher<'_>,
        at: usize,
    ) -> Result<Option<Range<usize>>, Full> {
        Ok(searcher.simulate(self.text, at, false)?.found)
    }
}
