//! The state of a trial: the choices still open, the budget, and what it writes.
//!
//! A trial takes choices in order of preference, so its first success is the preferred parse. It
//! may give up at any point, because the tables then start afresh. It does so when it has given
//! back more bytes than the budget allows, and when it needs a choice that it has forgotten.

#![allow(unsafe_code)]

use core::mem::MaybeUninit;

use super::cursor::{Class, Cursor};
use crate::input::{Input, Window};
use crate::scan::{self, Ahead, AsciiSet, Both, Either, Inside, Outside};

/// The open choices that are remembered. A new one overwrites the oldest, the least preferred.
const DEPTH: usize = 16;

/// What going back to a choice costs beyond the bytes given back.
const RETRY_COST: usize = 48;

/// What a trial may spend beyond an eighth of the length of its input. It gets less where the alternative
/// is just one pass of an automaton.
pub(crate) const ALLOWANCE: usize = 1024;
pub(crate) const SMALL_ALLOWANCE: usize = 128;

/// Why a trial found no parse.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Failure {
    /// It tried everything.
    Mismatch,
    /// The tables must decide.
    GaveUp,
}

/// A generated matcher that can go back.
pub trait Attempt<I: Input + ?Sized> {
    /// Matches the rest of the cursor's window.
    fn attempt(
        cursor: &mut Cursor<'_, I>,
        trial: &mut Trial<'_, impl Record>,
    ) -> Result<(), Failure>;
}

/// Where a trial writes its tape.
pub trait Record {
    /// `false` if there is no room.
    fn push(&mut self, word: usize) -> bool;

    /// The words written.
    fn written(&self) -> usize;

    /// Keeps only the first words.
    fn rewind(&mut self, written: usize);
}

/// For a trial that only recognises.
impl Record for () {
    #[inline(always)]
    fn push(&mut self, _: usize) -> bool {
        true
    }

    #[inline(always)]
    fn written(&self) -> usize {
        0
    }

    #[inline(always)]
    fn rewind(&mut self, _: usize) {}
}

/// What must hold where a run ends for the rest of the pattern to stand a chance.
pub struct Follow {
    /// The next byte. For `str` the second byte is tested only if this set is all ASCII, so the
    /// first offset that passes both is never inside a character.
    pub first: AsciiSet,
    /// A second byte.
    pub second: AsciiSet,
    /// How far after the first that is, or 0 if there is none.
    pub distance: usize,
    /// The input may end instead.
    pub end: bool,
}

#[derive(Clone, Copy)]
struct Choice {
    step: usize,
    at: usize,
    limit: usize,
    written: usize,
}

/// A trial under way.
///
/// Choice `n` is at index `n % DEPTH`, and those in `oldest..top` are initialised. The array is
/// borrowed so that the rest can live in registers.
pub struct Trial<'t, R> {
    choices: &'t mut [MaybeUninit<Choice>; DEPTH],
    tape: &'t mut R,
    oldest: usize,
    top: usize,
    budget: usize,
    /// The end of the current run's range of stops: the least for a greedy run, and the greatest
    /// for a bounded lazy one.
    limit: usize,
    /// The run has stopped here before, so it must move.
    again: bool,
}

/// Runs a trial with a budget of an eighth of the window and `allowance`. Returns its result, where it
/// stopped, and how much of the budget it spent.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run<I: Input + ?Sized, R: Record>(
    window: Window<'_, I>,
    tape: &mut R,
    allowance: usize,
    body: impl FnOnce(&mut Cursor<'_, I>, &mut Trial<'_, R>) -> Result<(), Failure>,
) -> (Result<(), Failure>, usize, usize) {
    let (choices, budget) = (
        &mut [const { MaybeUninit::uninit() }; DEPTH],
        window.end.wrapping_sub(window.start) / 8 + allowance,
    );
    let (mut cursor, mut trial) = (
        Cursor::new(window),
        Trial { choices, tape, oldest: 0, top: 0, budget, limit: 0, again: false },
    );
    (body(&mut cursor, &mut trial), cursor.offset(), budget - trial.budget)
}

/// Runs the trial of `T`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn attempt<T: Attempt<I>, I: Input + ?Sized>(
    window: Window<'_, I>,
    tape: &mut impl Record,
    allowance: usize,
) -> Result<(), Failure> {
    run(
        window,
        tape,
        allowance,
        #[inline(always)]
        |cursor, trial| T::attempt(cursor, trial),
    )
    .0
}

impl<R: Record> Trial<'_, R> {
    /// Writes a word to the tape.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, word: usize) -> Result<(), Failure> {
        if self.tape.push(word) { Ok(()) } else { Err(Failure::GaveUp) }
    }

    /// Writes whether a repetition takes another item, and passes that on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn more(&mut self, more: bool) -> Result<bool, Failure> {
        self.push(usize::from(!more)).map(|()| more)
    }

    /// Leaves a choice open: after a failure, the trial resumes here at `step`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn keep<I: Input + ?Sized>(&mut self, step: usize, cursor: &Cursor<'_, I>) {
        self.choices[self.top % DEPTH].write(Choice {
            step,
            at: cursor.offset(),
            limit: self.limit,
            written: self.tape.written(),
        });
        self.top = self.top.wrapping_add(1);
    }

    /// Starts another round of a loop. One that leaves a choice open every few bytes is slower
    /// than the tables could be, so that counts against the budget too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lap(&self) -> Result<(), Failure> {
        if self.top.saturating_mul(4) < self.budget { Ok(()) } else { Err(Failure::GaveUp) }
    }

    /// Goes back to the latest open choice and returns its step.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn back<I: Input + ?Sized>(
        &mut self,
        cursor: &mut Cursor<'_, I>,
    ) -> Result<usize, Failure> {
        // Choices are only added between calls, so this is the most there have been.
        self.oldest = self.oldest.max(self.top.saturating_sub(DEPTH));
        if self.top <= self.oldest {
            return Err(if self.top == 0 { Failure::Mismatch } else { Failure::GaveUp });
        }
        self.top -= 1;
        // SAFETY: `top` was above zero and came up one `keep` at a time, so this index has been written.
        let choice = unsafe { self.choices[self.top % DEPTH].assume_init() };
        let given_back = cursor.offset().saturating_sub(choice.at);
        self.budget = self.budget.saturating_sub(given_back + RETRY_COST);
        (self.limit, self.again) = (choice.limit, true);
        self.tape.rewind(choice.written);
        if self.budget > 0 && cursor.seek(choice.at) {
            Ok(choice.step)
        } else {
            Err(Failure::GaveUp)
        }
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
        if !greedy && max == usize::MAX {
            self.limit = usize::MAX;
        } else if !greedy {
            self.limit = cursor.offset();
            self.budget = self.budget.saturating_sub(cursor.offset() - start);
            cursor.seek(start);
        }
    }

    /// Shortens a greedy run until `follow` holds.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn retreat<I: Input + ?Sized>(
        &mut self,
        cursor: &mut Cursor<'_, I>,
        follow: &Follow,
    ) -> bool {
        let (bytes, from) = (cursor.bytes(), cursor.offset());
        if !self.again && follow.holds(bytes, from) {
            return true;
        }
        let mut end = from;
        loop {
            let found = match follow.distance {
                0 => scan::rfind(bytes, self.limit, end, Inside(&follow.first)),
                _ => scan::rfind(bytes, self.limit, end, follow.both()),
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
            let (from, must_stop) = (cursor.offset(), Outside(&class.set));
            let at = match follow.distance {
                0 => scan::find(bytes, from, Either(must_stop, Inside(&follow.first))),
                _ => scan::find(bytes, from, Either(must_stop, follow.both())),
            };
            if !cursor.seek(at) || at > self.limit {
                return false;
            }
            if follow.holds(bytes, at) {
                return true;
            }
            again = true;
        }
    }
}

impl Follow {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn both(&self) -> Both<Inside<'_>, Ahead<'_>> {
        Both(Inside(&self.first), Ahead(self.distance, &self.second))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn holds(&self, bytes: &[u8], at: usize) -> bool {
        use scan::Test;
        (self.end && at == bytes.len())
            || if self.distance == 0 {
                Inside(&self.first).at(bytes, at)
            } else {
                self.both().at(bytes, at)
            }
    }
}
