//! The spans of successive matches.
//!
//! The quick way tries each candidate offset with the trial or an anchored automaton. It may read far past a
//! match or a failed candidate, again and again, so what it reads in vain is charged to a budget.
//! Past that, one backward pass marks the live positions in all the rest of the text, and after it
//! no byte is read in vain.

use core::ops::Range;

use super::Findable;
use super::prefilter::{Candidates, Prefilter};
use crate::error::Error;
use crate::fast::trial::{self, Failure};
use crate::input::{Input, Window, is_boundary};
use crate::scan;
use crate::scratch::{Arena, Full, STACK_WORDS};
use crate::tables::blob::Blob;
use crate::tables::dfa::Dfa;
use crate::tables::nfa::Nfa;
use crate::tables::threads::Threads;

/// Bytes that may be read in vain for each byte of the text.
const WASTE: usize = 8;

/// The automata for search. A match may end anywhere, and assertions see around it.
pub struct Searcher<'t> {
    nfa: Nfa<'t>,
    /// Drops whatever is less preferred than a match found. `None` if it is over the budget.
    dfa: Option<Dfa<'t>>,
}

/// What an automaton found from one offset.
struct Attempt {
    found: Option<Range<usize>>,
    /// How far it read.
    stopped: usize,
}

impl<'t> Searcher<'t> {
    /// With a table of hints into a glossary, so that errors speak of words and fields.
    #[must_use]
    pub const fn worded(mut self, hints: &'t [u8], glossary: &'static &'static str) -> Self {
        self.nfa.hints = crate::error::Hints::read(hints, glossary);
        self
    }

    /// Splits the tables that the compiler wrote.
    pub const fn new(tables: &'t [u8], bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        let nfa = Nfa::read(blob, bounds);
        Self {
            nfa,
            dfa: if blob.0.is_empty() { None } else { Some(Dfa::read(blob, nfa.alphabet)) },
        }
    }

    #[inline(never)]
    fn attempt(&self, text: &[u8], start: usize) -> Result<Attempt, Full> {
        let Some(dfa) = &self.dfa else { return self.simulate(text, start, true) };
        let alphabet = &dfa.alphabet;
        let (mut state, mut at, mut end) =
            (dfa.start(alphabet.kind_before(text, start)), start, None);
        while at < text.len() {
            let (class, after) = alphabet.next(text, at);
            if dfa.accepts(state, alphabet.kind_ahead(class)).is_some() {
                end = Some(at);
            }
            let next = dfa.cell(state + class);
            at = if next == state { dfa.skip(state, text, after) } else { after };
            state = next;
            if state == 0 {
                break;
            }
        }
        let end = dfa.accepts(state, 0).map_or(end, |_| Some(at));
        Ok(Attempt { found: end.map(|end| start..end), stopped: at })
    }

    /// Follows every path at once, from `start` alone if `anchored`, or else from every offset.
    #[inline(never)]
    fn simulate(&self, text: &[u8], start: usize, anchored: bool) -> Result<Attempt, Full> {
        Arena::on_stack::<STACK_WORDS, _>(|arena| {
            let (nfa, alphabet) = (&self.nfa, &self.nfa.alphabet);
            let (mut threads, mut at, mut found) = (Threads::new(nfa, arena)?, start, None);
            loop {
                let may_start = found.is_none() && (at == start || !anchored);
                if may_start && let Some(node) = nfa.start(alphabet.kind_before(text, at)) {
                    threads.add(node, at)?;
                }
                if let Some(start) = threads.keep_before(nfa.accept(alphabet.kind_after(text, at)))
                {
                    found = Some(start..at);
                }
                if at >= text.len() || (threads.list().is_empty() && (anchored || found.is_some()))
                {
                    return Ok(Attempt { found, stopped: at });
                }
                let (class, after) = alphabet.next(text, at);
                threads.step(class, |_, start| Ok(start))?;
                at = after;
            }
        })
    }

    /// The next symbol boundary after `at`, which may be past the end.
    #[inline]
    fn after(&self, text: &[u8], at: usize) -> usize {
        let mut next = at + 1;
        while !self.nfa.alphabet.is_boundary(text, next) {
            next += 1;
        }
        next
    }
}

/// The preferred match at `start`, by the trial if it can tell, and the work done in vain.
#[cfg_attr(not(debug_assertions), inline(always))]
fn attempt<T: Findable<I>, I: Input + ?Sized>(
    text: &I,
    start: usize,
) -> Result<(Option<usize>, usize), Full> {
    let (result, stopped, spent) = trial::run(
        Window { start, ..Window::whole(text) },
        &mut (),
        trial::ALLOWANCE,
        #[inline(always)]
        |cursor, trial| T::try_prefix(cursor, trial),
    );
    Ok(match result {
        Ok(()) => (Some(stopped), spent),
        Err(Failure::Mismatch) => (None, spent + stopped.saturating_sub(start)),
        Err(Failure::GaveUp) => {
            let Attempt { found, stopped } = T::SEARCHER.attempt(text.as_ref(), start)?;
            let end = found.map(|span| span.end);
            (end, spent + stopped - end.unwrap_or(start))
        }
    })
}

/// The end of the preferred match at the start of `text`.
#[inline]
pub(super) fn prefix<T: Findable<I>, I: Input + ?Sized>(text: &I) -> Result<usize, Error> {
    let whole = Window::whole(text).bytes();
    match attempt::<T, I>(text, 0)?.0 {
        Some(end) => Ok(end),
        None => Arena::on_stack::<STACK_WORDS, _>(|arena| T::SEARCHER.nfa.recognize(whole, arena))
            .map(|()| whole.end),
    }
}

pub(super) struct Spans<'a> {
    text: &'a [u8],
    /// Past the end of the text once the search is over.
    at: usize,
    last_end: Option<usize>,
    candidates: Candidates,
    budget: usize,
    #[cfg(feature = "alloc")]
    live: Option<alloc::boxed::Box<crate::tables::simulated::LiveSets<'a, 'static>>>,
}

impl<'a> Spans<'a> {
    #[inline]
    pub(super) fn new(prefilter: &Prefilter, text: &'a [u8]) -> Self {
        Self {
            text,
            at: 0,
            last_end: None,
            candidates: Candidates::new(prefilter),
            budget: text.len().saturating_add(64).saturating_mul(WASTE),
            #[cfg(feature = "alloc")]
            live: None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next<T: Findable<I>, I: Input + ?Sized>(
        &mut self,
        input: &I,
    ) -> Result<Option<Range<usize>>, Full> {
        loop {
            let from = core::mem::replace(&mut self.at, usize::MAX);
            let Some(span) = self.first::<T, I>(input, from)? else { return Ok(None) };
            self.at =
                if span.is_empty() { T::SEARCHER.after(self.text, span.end) } else { span.end };
            if self.last_end.replace(span.end) != Some(span.end) {
                return Ok(Some(span));
            }
        }
    }

    /// The first match from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first<T: Findable<I>, I: Input + ?Sized>(
        &mut self,
        input: &I,
        mut at: usize,
    ) -> Result<Option<Range<usize>>, Full> {
        let text = self.text;
        while at <= text.len() {
            if self.budget == 0 {
                return self.first_without_waste(T::SEARCHER, at);
            }
            let Some(start) = self.candidates.next::<T, I>(text, at) else { break };
            at = start + 1;
            if I::UTF8 && !is_boundary(text, start) {
                continue;
            }
            let (end, wasted) = attempt::<T, I>(input, start)?;
            self.budget = self.budget.saturating_sub(wasted);
            if let Some(end) = end {
                return Ok(Some(start..end));
            }
            at = T::SEARCHER.after(text, start);
            if let Some(class) = &T::PREFILTER.leading {
                at = at.max(scan::skip(text, start, class));
            }
        }
        Ok(None)
    }

    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn first_without_waste(
        &mut self,
        searcher: &'static Searcher<'static>,
        mut at: usize,
    ) -> Result<Option<Range<usize>>, Full> {
        use crate::build::tape::Tape;
        use crate::tables::pick::{Live, Picker};
        use crate::tables::simulated::LiveSets;
        use crate::tables::stepper::Direction;

        let (nfa, window) = (&searcher.nfa, Window { start: at, ..Window::whole(self.text) });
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
