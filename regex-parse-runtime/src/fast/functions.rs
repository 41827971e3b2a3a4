//! The functions of a large program, and the choice between them.
//!
//! A function matches *all the rest* of its pattern, so a call is always the last thing that its caller does.
//! It has open choices of its own. If it finds a mismatch, its caller goes back to one of the caller's.

use super::backtracker::{Goal, Outcome, Verdict, budget};
use super::track::{Room, Track};
use crate::input::Input;
use crate::tables::Dispatcher;

/// A generated function.
pub type Function<I, R> = fn(&mut Track<'_, '_, I, R>, Goal) -> Outcome;

/// Calls the function of each branch that could match, until one does or cannot tell. All share one budget.
#[inline(always)]
pub(super) fn first_branch<'a, I: Input + ?Sized, R: Room>(
    dispatcher: &Dispatcher<'_>,
    track: &mut Track<'_, 'a, I, R>,
    (goal, patience): (Goal, usize),
    call: impl Fn(usize, &mut Track<'_, 'a, I, R>, Goal) -> Outcome,
) -> Outcome {
    let window = track.window();
    let ahead = window.text.as_ref().get(window.start..window.end).unwrap_or(&[]);
    let (mut spent, mut stopped) = (0_usize, window.start);
    let decided = dispatcher.find_map(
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
            stopped = stopped.max(outcome.stopped);
            (spent >= budget(ahead.len(), goal, patience)).then_some((Verdict::GaveUp, stopped))
        },
    );
    let (verdict, stopped) = decided.unwrap_or((Verdict::Mismatch, stopped));
    Outcome { verdict, stopped, spent }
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
