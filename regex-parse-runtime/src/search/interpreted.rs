//! A search that is all data: for a variant of a `set`, and for a pattern that is given at run time.

use core::ops::Range;

use super::probe::FALLIBLE;
use super::spans::{Automata, Spans};
use super::{ConditionalSearch, Prefilter, Probe, Scanner, Searcher};
use crate::error::{Error, Positions};
use crate::fast::backtracker::{Goal, Outcome};
use crate::fast::bytecode::{Bytecode, interpret};
use crate::fast::track::{Growing, Room, Track};
use crate::input::Input;
use crate::input::Window;
use crate::scan::{self, AsciiSet};
use crate::scratch::Full;
use crate::values::replay::Replay;

/// What a generated type has as code and constants, for a search by the interpreter.
#[derive(Clone, Copy)]
pub struct InterpretedSearch<'t> {
    /// Without it, the automata do all the work.
    pub bytecode: Option<&'t Bytecode<'t>>,
    /// Its engine writes a tape.
    pub searcher: &'t Searcher<'t>,
    /// For a pattern with conditions, what stands in for that.
    pub conditional: Option<&'t dyn ConditionalSearch>,
    /// `None` if every match starts where the text does.
    pub prefilter: Option<Prefilter<'t, &'t dyn Scanner>>,
    /// Candidates are too frequent to be better than the lazy DFA.
    pub is_prefilter_futile: bool,
    /// Where no match starts, none starts inside the run of this set from there.
    pub hopeless: Option<AsciiSet>,
}

/// Such a search under way.
pub struct InterpretedSpans<'a, I: ?Sized> {
    search: InterpretedSearch<'a>,
    text: &'a I,
    spans: Spans<'a>,
    positions: Positions,
    /// The bytes that its backtracker has read in vain.
    pub(super) wasted: usize,
}

impl<'a, I: Input + ?Sized> InterpretedSpans<'a, I> {
    /// Starts at the start of `text`.
    #[inline]
    pub fn new(search: InterpretedSearch<'a>, text: &'a I) -> Self {
        let is_conditional = search.conditional.is_some();
        let spans = Spans::of_text(
            text.as_ref(),
            search.is_prefilter_futile && !is_conditional,
            is_conditional,
        );
        Self { search, text, spans, positions: Positions::default(), wasted: 0 }
    }

    /// Notes the line of an error in the latest match, so that to report them all takes linear time.
    #[inline]
    pub fn with_position(&mut self, mut error: Error) -> Error {
        (error, self.positions) =
            core::mem::take(&mut self.positions).add_to(error, self.text.as_ref());
        error
    }

    /// The span of the next match, and what `build` makes of its tape. That starts with `choice`, if there is one.
    #[inline]
    pub fn next_match<V>(
        &mut self,
        choice: Option<u16>,
        build: impl FnOnce(Replay<'_, 'a, I, true>) -> V,
    ) -> Option<Result<(Range<usize>, V), Error>> {
        let mut room = Growing::empty();
        let mut track = Track::new(&mut room, Window::whole(self.text), true);
        choice.into_iter().for_each(|choice| track.inherit_choice(choice));
        let found = self.next_span(&mut track)?;
        Some(found.and_then(|span| Ok((span, build(track.replay().ok_or(Full)?)))))
    }

    /// Finds the next match, and leaves its tape on the track.
    #[inline(never)]
    fn next_span(
        &mut self,
        track: &mut Track<'_, 'a, I, Growing>,
    ) -> Option<Result<Range<usize>, Error>> {
        let (InterpretedSearch { bytecode, searcher, conditional, prefilter, hopeless, .. }, text) =
            (&self.search, self.text);
        let try_at = |probe: &mut Probe<'_>| {
            let start = probe.start;
            let mut backtrack = |track: &mut Track<'_, 'a, I, Growing>, goal| {
                let outcome =
                    bytecode.map_or(Outcome::GAVE_UP, |code| interpret(code, track, goal));
                self.wasted = self.wasted.saturating_add(outcome.wasted(start));
                outcome
            };
            track.move_to(probe.window(text));
            let traced = match conditional {
                Some(automata) => probe
                    .fill(*automata, track, |track| backtrack(track, Goal::PREFIX))?
                    .map_err(Error::from),
                None => {
                    let outcome = backtrack(track, probe.goal());
                    probe.complete(outcome, searcher, &searcher.engine, track)?
                }
            };
            Some(traced.map(|()| probe.start..probe.window(text).end))
        };
        let Some(prefilter) = prefilter else { return self.spans.only_at_start(try_at) };
        let after_failure = |text: &I, start| match hopeless {
            Some(set) => scan::skip_any(text.as_ref(), start, set),
            None => start,
        };
        let automata = Automata { searcher, simulation: FALLIBLE, conditional: *conditional };
        self.spans.next_with(automata, prefilter, text, after_failure, try_at)
    }
}
