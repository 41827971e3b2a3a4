//! The cheapest way to spell a text so that a stencil accepts it.
//!
//! The spellings are described by a list of [`Step`]s. Going backwards through the steps gives, for
//! every state of the stencil, the least cost of finishing from there. With those costs the text is
//! written from its start. They are worked out afresh for each step that has a choice to make, so
//! that the memory needed does not depend on the text.

use core::fmt;

use super::{Out, Stencil};

pub(super) type Cost = u16;

const IMPOSSIBLE: Cost = Cost::MAX;

/// Texts that can each be added any number of times, and the cost of one, which is not zero.
pub(super) type Padding<'t> = (&'t [&'t str], Cost);

/// Some padding, and then one of a few texts.
#[derive(Clone, Copy)]
pub(super) struct Step<'t> {
    pub(super) padding: [Padding<'t>; 2],
    /// The first is free, and each later one costs `dearer` more.
    pub(super) choices: [Option<&'t str>; 3],
    pub(super) dearer: Cost,
}

/// A list of steps, each of which is made when it is needed, since firmware has no room for them all.
#[derive(Clone, Copy)]
pub(super) struct Steps<'s, 't> {
    pub(super) count: usize,
    pub(super) get: &'s dyn Fn(usize) -> Step<'t>,
}

/// A text that can be written in some state, its cost, and the state that it leads to.
type Move<'t> = (&'t str, Cost, usize);

impl<'t> Step<'t> {
    /// It writes nothing.
    pub(super) const NONE: Self =
        Self { padding: [(&[], 0); 2], choices: [Some(""), None, None], dearer: 0 };

    /// Whether it can add anything in front of its text.
    #[cfg_attr(debug_assertions, inline)]
    fn has_padding(&self) -> bool {
        self.padding.iter().any(|(texts, _)| !texts.is_empty())
    }

    fn can_write(&self) -> bool {
        self.has_padding() || !matches!(self.choices, [Some(""), None, None])
    }

    /// Its move in `state`, if it has no choice there.
    #[cfg_attr(debug_assertions, inline)]
    fn only_move(&self, stencil: &Stencil, state: usize) -> Option<Move<'t>> {
        let (mut count, mut first) = (0, None);
        self.endings(stencil, state, &mut |ending| (count, first) = (count + 1, Some(ending)));
        self.paddings(stencil, state, &mut |_| count += 1);
        first.filter(|_| count == 1)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn paddings(&self, stencil: &Stencil, state: usize, each: &mut dyn FnMut(Move<'t>)) {
        for &(texts, cost) in &self.padding {
            for text in texts {
                stencil
                    .after(state, text.as_bytes())
                    .into_iter()
                    .for_each(|next| each((text, cost, next)));
            }
        }
    }

    #[cfg_attr(debug_assertions, inline)]
    fn endings(&self, stencil: &Stencil, state: usize, each: &mut dyn FnMut(Move<'t>)) {
        for (&text, rank) in self.choices.iter().zip(0..) {
            if let Some(text) = text
                && let Some(next) = stencil.after(state, text.as_bytes())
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
    stencil: &'c Stencil,
    here: &'c mut [Cost],
    next: &'c mut [Cost],
}

impl Costs<'_> {
    /// Works them out for the step at `index`.
    #[inline(never)]
    fn settle(&mut self, steps: Steps<'_, '_>, index: usize) {
        for (state, cost) in self.here.iter_mut().enumerate() {
            *cost = if self.stencil.accepts(state) { 0 } else { IMPOSSIBLE };
        }
        for later in (index..steps.count).rev() {
            let step = (steps.get)(later);
            if step.can_write() {
                self.step_back(&step);
            }
        }
    }

    #[cfg_attr(debug_assertions, inline)]
    fn step_back(&mut self, step: &Step<'_>) {
        core::mem::swap(&mut self.here, &mut self.next);
        for (state, cost) in self.here.iter_mut().enumerate() {
            *cost = best(|each| step.endings(self.stencil, state, each), self.next)
                .map_or(IMPOSSIBLE, |best| best.1);
        }
        // Most edges lead to later states, so in this order two rounds are mostly enough.
        let mut has_improved = step.has_padding();
        while core::mem::take(&mut has_improved) {
            for state in (0..self.here.len()).rev() {
                if let Some((_, cost, _)) =
                    best(|each| step.paddings(self.stencil, state, each), self.here)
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
            let ending = best(|each| step.endings(self.stencil, state, each), self.next);
            let padding = best(|each| step.paddings(self.stencil, state, each), self.here)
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

/// Writes the cheapest spelling that `stencil` accepts, or gives `None` and writes nothing if it
/// accepts none. `room` has two costs for each state.
#[cfg_attr(debug_assertions, inline)]
pub(super) fn write_cheapest(
    out: &mut Out<'_>,
    stencil: &Stencil,
    room: &mut [Cost],
    steps: Steps<'_, '_>,
) -> Option<fmt::Result> {
    let (here, next) = room.get_mut(..2 * stencil.len())?.split_at_mut(stencil.len());
    let mut costs = Costs { stencil, here, next };
    let (mut state, mut is_possible) = (0, false);
    let free = |index| (steps.get)(index).choices[0].unwrap_or_default();
    for index in 0..steps.count {
        let step = (steps.get)(index);
        if !step.can_write() {
            continue;
        }
        let end = (index..steps.count)
            .try_fold(state, |state, later| stencil.after(state, free(later).as_bytes()));
        if end.is_some_and(|state| stencil.accepts(state)) {
            return Some((index..steps.count).try_for_each(|later| out.write_str(free(later))));
        }
        let written = match step.only_move(stencil, state).filter(|_| is_possible) {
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
