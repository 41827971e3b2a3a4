//! The state of a trial: the choices still open, and the budget.
//!
//! A trial takes choices in order of preference, so its first success is the preferred parse. It
//! may give up at any point, because the tables then start afresh. It does so when it has given
//! back more bytes than the budget allows, and when it needs a choice that it has forgotten.

use super::cursor::{Class, Cursor};
use crate::build::tape::Tape;
use crate::input::Input;
use crate::scan::{self, Ahead, AsciiSet, Both, Either, Inside, Outside};

/// The open choices that are remembered. A new one overwrites the oldest, the least preferred.
const DEPTH: usize = 16;

/// What going back to a choice costs beyond the bytes given back, and what a trial may spend
/// beyond the length of its input.
const RETRY_COST: usize = 32;
const ALLOWANCE: usize = 2048;

/// What must hold where a run ends for the rest of the pattern to stand a chance.
pub struct Follow {
    /// The next byte. For `str` the second byte is tested only if this set is all ASCII, so the
    /// first offset that passes both is never inside a character.
    pub first: AsciiSet,
    /// A second byte, `distance` after it, unless that is 0.
    pub second: AsciiSet,
    pub distance: usize,
    /// The input may end instead.
    pub end: bool,
}

#[derive(Clone, Copy)]
struct Choice {
    step: usize,
    at: usize,
    limit: usize,
    tape: usize,
}

pub struct Trial {
    choices: [Choice; DEPTH],
    top: usize,
    open: usize,
    budget: usize,
    /// The end of the current run's range of stops: the least for a greedy run, and the greatest
    /// for a bounded lazy one.
    limit: usize,
    /// The run has stopped here before, so it must move.
    again: bool,
}

impl Trial {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new<I: Input + ?Sized>(cursor: &Cursor<'_, I>) -> Self {
        let budget = (cursor.bytes().len() - cursor.offset()).saturating_add(ALLOWANCE);
        let choices = [Choice { step: 0, at: 0, limit: 0, tape: 0 }; DEPTH];
        Self { choices, top: 0, open: 0, budget, limit: 0, again: false }
    }

    /// Leaves a choice open: after a failure, the trial resumes here at `step`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn keep<I: Input + ?Sized>(&mut self, step: usize, cursor: &Cursor<'_, I>, tape: &Tape<'_>) {
        self.top = self.top.wrapping_add(1);
        self.open = (self.open + 1).min(DEPTH);
        self.choices[self.top % DEPTH] =
            Choice { step, at: cursor.offset(), limit: self.limit, tape: tape.len() };
    }

    /// Goes back to the latest open choice and returns its step, or gives up.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn back<I: Input + ?Sized>(&mut self, cursor: &mut Cursor<'_, I>, tape: &mut Tape<'_>) -> Option<usize> {
        self.open = self.open.checked_sub(1)?;
        let choice = self.choices[self.top % DEPTH];
        self.top = self.top.wrapping_sub(1);
        let given_back = cursor.offset().saturating_sub(choice.at);
        self.budget = self.budget.checked_sub(given_back + RETRY_COST)?;
        (self.limit, self.again) = (choice.limit, true);
        tape.truncate(choice.tape);
        cursor.seek(choice.at).then_some(choice.step)
    }

    /// Starts a run of up to `max` characters, leaving the cursor at the end of the longest if
    /// `greedy`, and otherwise where it is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start_run<I: Input + ?Sized>(
        &mut self,
        cursor: &mut Cursor<'_, I>,
        class: &Class,
        max: usize,
        greedy: bool,
    ) {
        let start = cursor.offset();
        if max != usize::MAX {
            cursor.counted(class, 0, max);
        } else if greedy {
            cursor.run(class);
        }
        (self.limit, self.again) = (start, false);
        if !greedy {
            self.limit = if max == usize::MAX { usize::MAX } else { cursor.offset() };
            self.budget = self.budget.saturating_sub(cursor.offset() - start);
            cursor.seek(start);
        }
    }

    /// Shortens a greedy run until `follow` holds.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn retreat<I: Input + ?Sized>(&mut self, cursor: &mut Cursor<'_, I>, follow: &Follow) -> bool {
        let (bytes, from, again) = (cursor.bytes(), cursor.offset(), self.again);
        if !again && follow.end && cursor.at_end() {
            return true;
        }
        let mut end = if again { from } else { bytes.len().min(from + 1) };
        loop {
            let found = match follow.distance {
                0 => scan::rfind(bytes, self.limit, end, Inside(&follow.first)),
                distance => {
                    let both = Both(Inside(&follow.first), Ahead(distance, &follow.second));
                    scan::rfind(bytes, self.limit, end, both)
                }
            };
            // After a failure the cursor stays, and `back` charges for the whole run.
            let Some(at) = found else { return false };
            if cursor.seek(at) {
                self.budget = self.budget.saturating_sub(from - at);
                return true;
            }
            end = at;
        }
    }

    /// Lengthens a lazy run until `follow` holds.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance<I: Input + ?Sized>(
        &mut self,
        cursor: &mut Cursor<'_, I>,
        class: &Class,
        follow: &Follow,
    ) -> bool {
        let (bytes, mut again) = (cursor.bytes(), self.again);
        loop {
            if again && !cursor.one(class) {
                return false;
            }
            let (from, stop) = (cursor.offset(), Outside(&class.set));
            let (at, fits) = match follow.distance {
                0 => first_stop(bytes, from, stop, Inside(&follow.first)),
                distance => {
                    let both = Both(Inside(&follow.first), Ahead(distance, &follow.second));
                    first_stop(bytes, from, stop, both)
                }
            };
            if !cursor.seek(at) || at > self.limit {
                return false;
            }
            if fits || (follow.end && cursor.at_end()) {
                return true;
            }
            again = true;
        }
    }
}

/// Where a run must or may stop, and whether it may.
#[cfg_attr(not(debug_assertions), inline(always))]
fn first_stop(bytes: &[u8], from: usize, must: Outside<'_>, may: impl scan::Test) -> (usize, bool) {
    let at = scan::find(bytes, from, Either(must, may));
    (at, may.at(bytes, at))
}
