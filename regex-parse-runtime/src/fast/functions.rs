//! The functions of a large program, and the choice between them.
//!
//! A function matches *all the rest* of its pattern, so a call is always the last thing that its caller does.
//! It has open choices of its own. If it finds a mismatch, its caller goes back to one of the caller's.

use super::backtracker::{Goal, Outcome, Verdict, budget};
use super::track::{Room, Track};
use crate::input::Input;
use crate::tables::Dispatcher;

/// What a branch that fails costs, beyond the bytes that it reads.
const BRANCH_COST: usize = 8;

/// So many bytes that are read forwards, mostly by vectors, cost as much as one that is given back.
const BYTES_FOR_A_UNIT: usize = 8;

/// A generated function.
pub type Function<I, R> = fn(&mut Track<'_, '_, I, R>, Goal) -> Outcome;

/// Calls the function of each branch that could match, until one does or cannot tell. All share one budget,
/// which is also charged for what is read in vain, since a caller may come back here at each offset.
#[inline(always)]
pub(super) fn first_branch<'a, I: Input + ?Sized, R: Room>(
    dispatcher: &Dispatcher<'_>,
    track: &mut Track<'_, 'a, I, R>,
    (goal, patience): (Goal, usize),
    call: impl Fn(usize, &mut Track<'_, 'a, I, R>, Goal) -> Outcome,
) -> Outcome {
    let window = track.window();
    let ahead = window.text.as_ref().get(window.start..window.end).unwrap_or(&[]);
    let mut spent = 0_usize;
    let (decided, has_scanned) = dispatcher.find_map(
        ahead,
        goal.is_prefix(),
        #[inline(always)]
        |branch| {
            if branch < goal.first_branch.into() {
                return None;
            }
            let outcome = call(branch, track, goal.starting_at_branch(0));
            spent = spent.saturating_add(outcome.spent);
            if outcome.verdict != Verdict::Mismatch {
                return Some((outcome.verdict, outcome.stopped));
            }
            let read = outcome.stopped.saturating_sub(window.start);
            spent = spent.saturating_add(BRANCH_COST + read / BYTES_FOR_A_UNIT);
            (spent >= budget(ahead.len(), goal, patience))
                .then_some((Verdict::GaveUp, window.start))
        },
    );
    let (verdict, stopped) = decided.unwrap_or((Verdict::Mismatch, window.start));
    let scanned = if has_scanned { ahead.len() / BYTES_FOR_A_UNIT } else { 0 };
    Outcome { verdict, stopped, spent: spent.saturating_add(scanned) }
}

/// The same for generated functions, of which there is one for each branch.
#[inline]
pub fn dispatch<I: Input + ?Sized, R: Room>(
    dispatcher: &Dispatcher<'_>,
    branches: &[Function<I, R>],
    track: &mut Track<'_, '_, I, R>,
    goal: Goal,
    patience: usize,
) -> Outcome {
    first_branch(dispatcher, track, (goal, patience), |branch, track, goal| {
        match branches.get(branch) {
            Some(function) => function(track, goal),
            None => Outcome::GAVE_UP,
        }
    })
}
