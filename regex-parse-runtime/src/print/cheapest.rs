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

/// A text that can be written in some state, its cost, and the state that it leads to.
type Move<'t> = (&'t str, Cost, usize);

impl<'t> Step<'t> {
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
        let mut endings = self.endings(stencil, state);
        let first = endings.next();
        first.filter(|_| endings.chain(self.paddings(stencil, state)).next().is_none())
    }

    #[cfg_attr(debug_assertions, inline)]
    fn paddings(&self, stencil: &Stencil, state: usize) -> impl Iterator<Item = Move<'t>> {
        let all = self
            .padding
            .iter()
            .flat_map(|&(texts, cost)| texts.iter().map(move |text| (*text, cost)));
        all.filter_map(move |(text, cost)| {
            Some((text, cost, stencil.after(state, text.as_bytes())?))
        })
    }

    #[cfg_attr(debug_assertions, inline)]
    fn endings(&self, stencil: &Stencil, state: usize) -> impl Iterator<Item = Move<'t>> {
        self.choices.iter().zip(0..).filter_map(move |(&text, rank)| {
            Some((text?, self.dearer * rank, stencil.after(state, text?.as_bytes())?))
        })
    }
}

/// The move with the least total, where `then` has the costs after it. The first of equals wins.
fn best<'t>(moves: impl Iterator<Item = Move<'t>>, then: &[Cost]) -> Option<Move<'t>> {
    let total =
        |(text, cost, state): Move<'t>| Some((text, cost.saturating_add(*then.get(state)?), state));
    moves.filter_map(total).filter(|option| option.1 < IMPOSSIBLE).min_by_key(|option| option.1)
}

/// The costs of finishing from each state, in front of a step and behind it.
struct Costs<'c> {
    stencil: &'c Stencil,
    here: &'c mut [Cost],
    next: &'c mut [Cost],
}

impl Costs<'_> {
    /// Works them out for the first of `steps`.
    fn settle<'t>(&mut self, steps: impl DoubleEndedIterator<Item = Step<'t>>) {
        for (state, cost) in self.here.iter_mut().enumerate() {
            *cost = if self.stencil.accepts(state) { 0 } else { IMPOSSIBLE };
        }
        steps.rev().for_each(|step| self.step_back(&step));
    }

    #[cfg_attr(debug_assertions, inline)]
    fn step_back(&mut self, step: &Step<'_>) {
        core::mem::swap(&mut self.here, &mut self.next);
        for (state, cost) in self.here.iter_mut().enumerate() {
            *cost = best(step.endings(self.stencil, state), self.next)
                .map_or(IMPOSSIBLE, |best| best.1);
        }
        // Most edges lead to later states, so in this order two rounds are mostly enough.
        let mut has_improved = step.has_padding();
        while core::mem::take(&mut has_improved) {
            for state in (0..self.here.len()).rev() {
                if let Some((_, cost, _)) = best(step.paddings(self.stencil, state), self.here)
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
            let ending = best(step.endings(self.stencil, state), self.next);
            let padding = best(step.paddings(self.stencil, state), self.here)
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
pub(super) fn write_cheapest<'t>(
    out: &mut Out<'_>,
    stencil: &Stencil,
    room: &mut [Cost],
    steps: impl DoubleEndedIterator<Item = Step<'t>> + Clone,
) -> Option<fmt::Result> {
    let (here, next) = room.get_mut(..2 * stencil.len())?.split_at_mut(stencil.len());
    let mut costs = Costs { stencil, here, next };
    let (mut steps, mut state, mut is_possible) = (steps.filter(Step::can_write), 0, false);
    loop {
        let mut free = steps.clone().map(|step| step.choices[0].unwrap_or_default());
        let end = free.clone().try_fold(state, |state, text| stencil.after(state, text.as_bytes()));
        if end.is_some_and(|state| stencil.accepts(state)) {
            return Some(free.try_for_each(|text| out.write_str(text)));
        }

        let rest = steps.clone();
        let step = steps.next()?;
        let written = match step.only_move(stencil, state).filter(|_| is_possible) {
            Some((text, _, next)) => out.write_str(text).map(|()| next),
            None => {
                costs.settle(rest);
                costs.here.get(state).filter(|&&cost| cost < IMPOSSIBLE)?;
                is_possible = true;
                costs.write(out, &step, state)
            }
        };
        let Ok(next) = written else { return Some(Err(fmt::Error)) };
        state = next;
    }
}
