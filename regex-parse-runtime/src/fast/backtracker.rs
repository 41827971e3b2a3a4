//! The state of a backtracker: the choices still open, and the budget.
//!
//! A backtracker takes choices in order of preference, so its first success is the preferred parse. It
//! may give up at any point, because the tables then start afresh. It does so when it has given
//! back more bytes than the budget allows, and when it needs a choice that it has pruned.

#![allow(unsafe_code)]

use core::mem::MaybeUninit;

use super::class::{Bytes, Class};
use super::cursor::Cursor;
use super::runs;
use super::stops::{Follow, first_literal};
use super::track::{Room, Track, Writer};
use crate::input::{Input, is_boundary};
use crate::scan::{AsciiSet, ByteClass};
use crate::tables::PartDfa;
use crate::tables::part_dfa::Ends;
use crate::values::uses::ForParse;

/// The open choices that are remembered. A new one overwrites the oldest, the least preferred.
const DEPTH: usize = 16;

/// What going back to a choice costs beyond the bytes given back.
const RETRY_COST: usize = 48;

/// What a choice that a loop leaves open costs. One every few bytes is slower than the tables.
const LAP_COST: usize = 4;

/// A backtracker may spend one part in so many of its input's length, and its goal's allowance.
const SHARE: usize = 8;

/// What a backtracker is after.
#[derive(Clone, Copy)]
pub struct Goal {
    /// The match may end before the window does.
    is_prefix: bool,
    allowance: u32,
    /// The first dispatcher passes over the branches before this one.
    pub(crate) first_branch: u16,
}

impl Goal {
    pub(crate) const WHOLE: Self = Self { is_prefix: false, allowance: 1024, first_branch: 0 };
    pub(crate) const PREFIX: Self = Self { is_prefix: true, ..Self::WHOLE };
    /// Where the alternative is just one pass of an automaton.
    pub(crate) const WHOLE_AT_ONCE: Self = Self { allowance: 128, ..Self::WHOLE };

    #[inline(always)]
    pub(crate) fn starting_at_branch(self, first_branch: u16) -> Self {
        Self { first_branch, ..self }
    }

    /// Whether the match may end before the window does.
    #[inline(always)]
    pub fn is_prefix(self) -> bool {
        self.is_prefix
    }

    /// Whether a match may end where the cursor is.
    #[inline(always)]
    pub fn may_end<I: Input + ?Sized>(self, cursor: &Cursor<'_, I>) -> bool {
        self.is_prefix || cursor.at_end()
    }
}

/// What a backtracker may spend on so many bytes. The slower the engine behind it, the more `patience` it
/// should have for each.
#[inline(always)]
pub(super) fn budget(length: usize, goal: Goal, patience: usize) -> usize {
    // With a smaller allowance, the alternative is quick whatever the engine.
    let patience = if goal.allowance < Goal::WHOLE.allowance { 0 } else { patience };
    (length / SHARE + goal.allowance as usize).saturating_add(length.saturating_mul(patience))
}

/// How a backtracker ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// The track has the preferred parse.
    Match,
    /// It tried everything.
    Mismatch,
    /// It tried everything but choices that seldom help. The tables must decide.
    LikelyMismatch,
    /// The tables must decide.
    GaveUp,
}

/// What a backtracker found.
#[derive(Clone, Copy)]
pub struct Outcome {
    pub(crate) verdict: Verdict,
    /// Where it stopped, which for a match is its end.
    pub(crate) stopped: usize,
    /// How much of its budget it spent.
    pub(crate) spent: usize,
}

impl Outcome {
    pub(crate) const GAVE_UP: Self = Self { verdict: Verdict::GaveUp, stopped: 0, spent: 0 };
    /// The bytes that a backtracker read in vain, if it started at `start`.
    #[inline(always)]
    pub(crate) fn wasted(self, start: usize) -> usize {
        match self.verdict {
            Verdict::Match => self.spent,
            _ => self.spent.saturating_add(self.stopped.saturating_sub(start)),
        }
    }

    /// Ends a backtracker that has spent so much.
    #[inline(always)]
    pub fn new<I: Input + ?Sized>(
        verdict: Verdict,
        cursor: &Cursor<'_, I>,
        tape: Writer<'_, '_, I, impl Room>,
        spent: usize,
    ) -> Self {
        tape.finish();
        Self { verdict, stopped: cursor.offset(), spent }
    }
}

/// A generated matcher that can go back.
#[doc(hidden)]
pub trait Attempt<I: Input + ?Sized, U = ForParse> {
    /// Enough for its tape.
    type Room: Room;

    /// Its code is too large to be copied into each use.
    const IS_SHARED: bool = false;

    /// Matches from the start of the track's window.
    fn attempt(track: &mut Track<'_, '_, I, Self::Room>, goal: Goal) -> Outcome;
}

/// Runs the backtracker of `T`, which fills `track`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn attempt<T: Attempt<I, U>, I: Input + ?Sized, U>(
    track: &mut Track<'_, '_, I, T::Room>,
    goal: Goal,
) -> Outcome {
    if const { T::IS_SHARED } {
        track.refill_apart(
            #[inline(always)]
            move |track| T::attempt(track, goal),
        )
    } else {
        T::attempt(track, goal)
    }
}

#[derive(Clone, Copy)]
struct Choice {
    step: usize,
    at: usize,
    limit: usize,
    written: usize,
}

/// The state of a backtracker at a choice.
#[derive(Clone, Copy)]
pub struct Fork {
    at: usize,
    written: usize,
}

/// Room for a backtracker's open choices. It is apart from the [`Backtracker`], which can so live in registers.
pub struct Choices([MaybeUninit<Choice>; DEPTH]);

impl Choices {
    /// No choices.
    #[inline(always)]
    pub fn empty() -> Self {
        Self([const { MaybeUninit::uninit() }; DEPTH])
    }
}

/// A backtracker under way.
///
/// Choice `n` is at index `n % DEPTH`, and those in `oldest..top` are initialised.
pub struct Backtracker<'t> {
    choices: &'t mut Choices,
    oldest: usize,
    top: usize,
    spent: usize,
    budget: usize,
    /// The end of the current run's range of stops: the least for a greedy run, and the greatest
    /// for a lazy one. For a DFA, a bit for the length of each end that has been tried.
    limit: usize,
    has_pruned: bool,
}

impl<'t> Backtracker<'t> {
    /// Starts on what the cursor has yet to read, with this `patience` for each byte.
    #[inline(always)]
    pub fn new<I: Input + ?Sized>(
        choices: &'t mut Choices,
        cursor: &Cursor<'_, I>,
        goal: Goal,
        patience: usize,
    ) -> Self {
        let budget = budget(cursor.bytes().len() - cursor.offset(), goal, patience);
        Self { choices, oldest: 0, top: 0, spent: 0, budget, limit: 0, has_pruned: false }
    }

    /// How much of the budget is spent.
    #[inline(always)]
    pub fn spent(&self) -> usize {
        self.spent
    }

    /// Leaves a choice open: after a failure, the backtracker resumes here at `step`.
    #[inline(always)]
    pub fn keep<I: Input + ?Sized>(
        &mut self,
        step: usize,
        cursor: &Cursor<'_, I>,
        tape: &Writer<'_, '_, I, impl Room>,
    ) {
        self.keep_fork(step, self.fork(cursor, tape));
    }

    /// Where a branch starts that may fail before its choice is worth keeping.
    #[inline(always)]
    pub fn fork<I: Input + ?Sized>(
        &self,
        cursor: &Cursor<'_, I>,
        tape: &Writer<'_, '_, I, impl Room>,
    ) -> Fork {
        Fork { at: cursor.offset(), written: tape.length() }
    }

    /// As [`Self::keep`], for the choice at `fork`.
    #[inline(always)]
    pub fn keep_fork(&mut self, step: usize, Fork { at, written }: Fork) {
        self.choices.0[self.top % DEPTH] =
            MaybeUninit::new(Choice { step, at, limit: self.limit, written });
        self.top = self.top.wrapping_add(1);
    }

    /// Goes back to `fork`.
    #[inline(always)]
    pub fn undo<I: Input + ?Sized>(
        &mut self,
        fork: Fork,
        cursor: &mut Cursor<'_, I>,
        tape: &mut Writer<'_, '_, I, impl Room>,
    ) {
        self.spend(cursor.offset().wrapping_sub(fork.at));
        cursor.seek(fork.at);
        tape.rewind(fork.written);
    }

    /// Closes every choice, kept or not. If it then needs one, the tables decide.
    #[inline(always)]
    pub fn prune(&mut self) {
        (self.oldest, self.top, self.has_pruned) = (0, 0, true);
    }

    /// Closes every choice, including any that it has pruned, since none could lead to a match.
    #[inline(always)]
    pub fn commit(&mut self) {
        (self.oldest, self.top, self.has_pruned) = (0, 0, false);
    }

    #[inline(always)]
    pub(super) fn is_within_budget(&self) -> bool {
        self.spent < self.budget
    }

    /// Whether a loop may start another round.
    #[inline(always)]
    pub fn may_go_on(&self) -> bool {
        self.top.wrapping_mul(LAP_COST).wrapping_add(self.spent) < self.budget
    }

    /// Goes back to the latest open choice and returns its step, or else how the backtracker ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn back<I: Input + ?Sized>(
        &mut self,
        cursor: &mut Cursor<'_, I>,
        tape: &mut Writer<'_, '_, I, impl Room>,
    ) -> Result<usize, Verdict> {
        if self.top == 0 {
            return Err(if self.has_pruned { Verdict::LikelyMismatch } else { Verdict::Mismatch });
        }
        // Choices are only added between calls, so this is the most there have been.
        self.oldest = self.oldest.max(self.top.saturating_sub(DEPTH));
        if self.top <= self.oldest {
            return Err(Verdict::GaveUp);
        }
        self.top -= 1;
        // SAFETY: `top` came up from zero one `keep` at a time, so this index has been written.
        let choice = unsafe { self.choices.0[self.top % DEPTH].assume_init() };
        self.spend(cursor.offset().saturating_sub(choice.at) + RETRY_COST);
        self.limit = choice.limit;
        tape.rewind(choice.written);
        if self.is_within_budget() && cursor.seek(choice.at) {
            Ok(choice.step)
        } else {
            Err(Verdict::GaveUp)
        }
    }

    /// Charges the budget.
    #[inline(always)]
    pub fn spend(&mut self, cost: usize) {
        self.spent = self.spent.saturating_add(cost);
    }

    /// Notes that no end of the next DFA has been tried.
    #[inline(always)]
    pub fn start_dfa(&mut self) {
        self.limit = 0;
    }

    /// Whether it knows all the ends of the current DFA that have been tried. It cannot note a long one.
    #[inline(always)]
    pub fn knows_tried_ends(&self) -> bool {
        self.limit != usize::MAX
    }

    /// Moves to the best end of `dfa` that has not been tried, if there is one before a byte of `follow`.
    /// If there may be others, a choice stays open, which resumes at `step`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_dfa<I: Input + ?Sized>(
        &mut self,
        (dfa, follow): (&PartDfa<'_>, &AsciiSet),
        step: usize,
        cursor: &mut Cursor<'_, I>,
        tape: &Writer<'_, '_, I, impl Room>,
    ) -> bool {
        let start = cursor.offset();
        let Ends { preferred, has_others, stopped } =
            dfa.ends(cursor.text(), (start, cursor.bytes().len()), follow, self.limit);
        let Some(end) = preferred else {
            cursor.seek(stopped);
            return false;
        };
        self.spend(stopped - end);
        if has_others {
            let length = end - start;
            self.limit |= if length < usize::BITS as usize { 1 << length } else { usize::MAX };
            self.keep(step, cursor, tape);
        }
        cursor.seek(end)
    }

    /// Notes that a greedy run starts here.
    #[inline(always)]
    pub fn start_greedy<I: Input + ?Sized>(&mut self, cursor: &Cursor<'_, I>) {
        self.limit = cursor.offset();
    }

    /// Where the current greedy run starts.
    #[inline(always)]
    pub fn start_of_greedy(&self) -> usize {
        self.limit
    }

    /// Notes that a lazy run of up to `max` symbols starts here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start_lazy<I: Input + ?Sized, const ASCII: u128, const OTHERS: u8>(
        &mut self,
        cursor: &mut Cursor<'_, I>,
        class: Class<ASCII, OTHERS>,
        max: usize,
    ) {
        let start = cursor.offset();
        cursor.counted(class, 0, max);
        self.limit_lazy(start, cursor.offset());
        cursor.seek(start);
    }

    /// Notes that a lazy run from `start` may go up to the offset `limit`, which has been read to find out.
    #[inline(always)]
    pub(super) fn limit_lazy(&mut self, start: usize, limit: usize) {
        self.limit = limit;
        self.spend(limit - start);
    }

    /// Whether a lazy run with a greatest length is within it.
    #[inline(always)]
    pub fn is_within_limit<I: Input + ?Sized>(&self, cursor: &Cursor<'_, I>) -> bool {
        cursor.offset() <= self.limit
    }

    /// Shortens a greedy run to the last place before here where `follow` could come.
    /// After a failure the cursor stays, and [`Self::back`] charges for the whole run.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn retreat<I: Input + ?Sized, const DISTANCE: usize>(
        &mut self,
        cursor: &mut Cursor<'_, I>,
        follow: Follow<impl ByteClass, DISTANCE, impl ByteClass>,
    ) -> bool {
        let from = cursor.offset();
        let at = follow.last(cursor.bytes(), self.limit, from, I::UTF8);
        if !cursor.seek(at) {
            return false;
        }
        self.spend(from - at);
        true
    }
}

impl<I: Input + ?Sized> Cursor<'_, I> {
    /// Steps over every symbol of `class`, but not over the offset `ceiling`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_below<const ASCII: u128, const OTHERS: u8>(
        &mut self,
        class: Class<ASCII, OTHERS>,
        ceiling: usize,
    ) {
        let bytes = match self.bytes().get(..ceiling) {
            Some(below) if self.offset() <= ceiling => below,
            _ => self.bytes(),
        };
        self.seek(runs::end_of_any(class, bytes, self.offset(), I::UTF8));
    }

    /// Steps over symbols of `class`, and says whether that leaves just `width` bytes of the window.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_before<const ASCII: u128, const OTHERS: u8>(
        &mut self,
        class: Class<ASCII, OTHERS>,
        width: usize,
    ) -> bool {
        let Some(end) = self.end_before(width) else { return false };
        self.run_below(class, end);
        self.offset() == end
    }

    /// The offset that leaves `width` bytes of the window, if a run from here could end there.
    #[inline(always)]
    pub(super) fn end_before(&self, width: usize) -> Option<usize> {
        let end = self.bytes().len().checked_sub(width)?;
        (end >= self.offset() && (!I::UTF8 || is_boundary(self.bytes(), end))).then_some(end)
    }

    /// Moves to where `literal` first occurs, and says whether it does. Its byte at the index `rare` is
    /// looked for together with its first. If it is `within_line`, no line feed is passed.
    #[inline(always)]
    pub fn skip_to(&mut self, literal: &[u8], rare: u8, within_line: bool) -> bool {
        let (at, is_found) = first_literal(self.bytes(), self.offset(), literal, rare, within_line);
        self.seek(at) && is_found
    }

    /// Steps over symbols of a class up to the first place where `follow` could come.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_until<const ASCII: u128, const OTHERS: u8, const DISTANCE: usize>(
        &mut self,
        _: Class<ASCII, OTHERS>,
        follow: Follow<impl ByteClass, DISTANCE, impl ByteClass>,
    ) {
        self.seek(follow.first(self.bytes(), self.offset(), Bytes::<ASCII, OTHERS>));
    }
}
