//! The cheapest way to spell a text so that a stencil accepts it.
//!
//! The spellings are described by a list of [`Step`]s. Going backwards through the steps gives, for
//! every state of the stencil, the least cost of finishing from there. With those costs the text is
//! written from its start. They are worked out afresh for each step that has a choice to make, so
//! that the memory needed does not depend on the text.

use core::fmt;

use super::{Out, Spelling};

pub(super) type Cost = u16;

const IMPOSSIBLE: Cost = Cost::MAX;

/// The cost of each text that can be added any number of times, or zero where it cannot.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Padding {
    pub(super) space: Cost,
    pub(super) zero: Cost,
    pub(super) ignored: Cost,
}

impl Padding {
    pub(super) const NONE: Self = Self { space: 0, zero: 0, ignored: 0 };
}

/// Some padding, and then one of a few texts.
#[derive(Clone, Copy)]
pub(super) struct Step<'t> {
    pub(super) padding: Padding,
    /// The first is free, and each later one costs `dearer` more.
    pub(super) choices: [Option<&'t str>; 3],
    pub(super) dearer: Cost,
}

/// A list of steps, each of which is made when it is needed, since firmware has no room for them all.
pub(super) trait Steps<'t> {
    fn count(&self) -> usize;

    fn get(&self, spelling: &Spelling, index: usize) -> Step<'t>;
}

/// A text that can be written in some state, its cost, and the state that it leads to.
type Move<'t> = (&'t str, Cost, usize);

impl<'t> Step<'t> {
    /// It writes nothing.
    pub(super) const NONE: Self =
        Self { padding: Padding::NONE, choices: [Some(""), None, None], dearer: 0 };

    /// Whether it can add anything in front of its text.
    #[cfg_attr(debug_assertions, inline)]
    fn has_padding(&self) -> bool {
        self.padding != Padding::NONE
    }

    fn can_write(&self) -> bool {
        self.has_padding() || !matches!(self.choices, [Some(""), None, None])
    }

    /// Its move in `state`, if it has no choice there.
    #[cfg_attr(debug_assertions, inline)]
    fn only_move(&self, spelling: &Spelling, state: usize) -> Option<Move<'t>> {
        let (mut count, mut first) = (0, None);
        self.endings(spelling, state, &mut |ending| (count, first) = (count + 1, Some(ending)));
        self.paddings(spelling, state, &mut |_| count += 1);
        first.filter(|_| count == 1)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn paddings(&self, spelling: &Spelling, state: usize, each: &mut dyn FnMut(Move<'t>)) {
        let mut offer = |texts: &[&'t str], cost: Cost| {
            for text in texts.iter().filter(|_| cost > 0) {
                if let Some(next) = spelling.stencil.after(state, text.as_bytes()) {
                    each((text, cost, next));
                }
            }
        };
        offer(spelling.spaces, self.padding.space);
        offer(&["0"], self.padding.zero);
        offer(spelling.ignored, self.padding.ignored);
    }

    #[cfg_attr(debug_assertions, inline)]
    fn endings(&self, spelling: &Spelling, state: usize, each: &mut dyn FnMut(Move<'t>)) {
        for (&text, rank) in self.choices.iter().zip(0..) {
            if let Some(text) = text
                && let Some(next) = spelling.stencil.after(state, text.as_bytes())
            {
                each((text, self.dearer * rank, next));
            }
        }
    }
}

/// The one of some `moves` with the least total, where `then` has the costs after it. The first of equals wins.
fn best<'t>(moves: impl FnOnce(&mut dyn FnMut(Move<'t>)), then: &[Cost]) -> Option<Move<'t>> {
    let mut best = ("", IMPOSSIBLE, 0);
    moves(&mut |(text, cost, state)| {
        let total = cost.saturating_add(then.get(state).copied().unwrap_or(IMPOSSIBLE));
        if total < best.1 {
            best = (text, total, state);
        }
    });
    Some(best).filter(|best| best.1 < IMPOSSIBLE)
}

/// The costs of finishing from each state, in front of a step and behind it.
struct Costs<'c> {
    spelling: &'c Spelling,
    here: &'c mut [Cost],
    next: &'c mut [Cost],
}

impl Costs<'_> {
    /// Works them out for the step at `index`.
    #[inline(never)]
    fn settle(&mut self, steps: &dyn Steps<'_>, index: usize) {
        for (state, cost) in self.here.iter_mut().enumerate() {
            *cost = if self.spelling.stencil.accepts(state) { 0 } else { IMPOSSIBLE };
        }
        for later in (index..steps.count()).rev() {
            let step = steps.get(self.spelling, later);
            if step.can_write() {
                self.step_back(&step);
            }
        }
    }

    #[cfg_attr(debug_assertions, inline)]
    fn step_back(&mut self, step: &Step<'_>) {
        core::mem::swap(&mut self.here, &mut self.next);
        for (state, cost) in self.here.iter_mut().enumerate() {
            *cost = best(|each| step.endings(self.spelling, state, each), self.next)
                .map_or(IMPOSSIBLE, |best| best.1);
        }
        // Most edges lead to later states, so in this order two rounds are mostly enough.
        let mut has_improved = step.has_padding();
        while core::mem::take(&mut has_improved) {
            for state in (0..self.here.len()).rev() {
                if let Some((_, cost, _)) =
                    best(|each| step.paddings(self.spelling, state, each), self.here)
                    && let Some(known) = self.here.get_mut(state).filter(|known| cost < **known)
                {
                    (*known, has_improved) = (cost, true);
                }
            }
        }
    }

    /// Writes `step` at the least cost, and gives the state after it.
    #[cfg_attr(debug_assertions, inline)]
    fn write(
        &self,
        out: &mut Out<'_>,
        step: &Step<'_>,
        mut state: usize,
    ) -> Result<usize, fmt::Error> {
        loop {
            let ending = best(|each| step.endings(self.spelling, state, each), self.next);
            let padding = best(|each| step.paddings(self.spelling, state, each), self.here)
                .filter(|padding| ending.is_none_or(|ending| padding.1 < ending.1));
            let (text, _, next) = padding.or(ending).ok_or(fmt::Error)?;
            out.write_str(text)?;
            state = next;
            if padding.is_none() {
                return Ok(state);
            }
        }
    }
}

/// Writes the cheapest spelling that the stencil accepts, or gives `None` and writes nothing if it
/// accepts none. `room` has two costs for each state.
#[cfg_attr(debug_assertions, inline)]
pub(super) fn write_cheapest(
    out: &mut Out<'_>,
    spelling: &Spelling,
    room: &mut [Cost],
    steps: &dyn Steps<'_>,
) -> Option<fmt::Result> {
    let stencil = &spelling.stencil;
    let (here, next) = room.get_mut(..2 * stencil.len())?.split_at_mut(stencil.len());
    let mut costs = Costs { spelling, here, next };
    let (mut state, mut is_possible) = (0, false);
    let free = |index| steps.get(spelling, index).choices[0].unwrap_or_default();
    for index in 0..steps.count() {
        let step = steps.get(spelling, index);
        if !step.can_write() {
            continue;
        }
        let end = (index..steps.count())
            .try_fold(state, |state, later| stencil.after(state, free(later).as_bytes()));
        if end.is_some_and(|state| stencil.accepts(state)) {
            return Some((index..steps.count()).try_for_each(|later| out.write_str(free(later))));
        }
        let written = match step.only_move(spelling, state).filter(|_| is_possible) {
            Some((text, _, next)) => out.write_str(text).map(|()| next),
            None => {
                costs.settle(steps, index);
                costs.here.get(state).filter(|&&cost| cost < IMPOSSIBLE)?;
                is_possible = true;
                costs.write(out, &step, state)
            }
        };
        let Ok(next) = written else { return Some(Err(fmt::Error)) };
        state = next;
    }
    stencil.accepts(state).then_some(Ok(()))
}
