//! The longest of the offers that the branches of a lexer make at one offset.

use super::Keywords;
use crate::engines::conditional::lexer::Offer;
use crate::fast::backtracker::{Goal, Outcome, Verdict};
use crate::fast::track::{Bounded, Room, Track};
use crate::hint::cold_path;
use crate::input::{Input, Window, is_continuation};

/// Offers come in order of rank, so only a longer one beats an earlier one.
pub struct Contest<'a, I: ?Sized> {
    text: &'a I,
    start: usize,
    /// It is empty until a branch has matched.
    best: Offer,
    wasted: usize,
    has_given_up: bool,
}

impl<'a, I: Input + ?Sized> Contest<'a, I> {
    #[inline(always)]
    pub(super) fn new(text: &'a I, start: usize) -> Self {
        Self { text, start, best: Offer { rank: 0, end: start }, wasted: 0, has_given_up: false }
    }

    /// The best offer, which is empty if that is left to the engine. What was read in vain is taken from `budget`.
    #[inline(always)]
    pub(super) fn winner(self, budget: &mut usize) -> Offer {
        if self.wasted > 0 {
            *budget = budget.saturating_sub(self.wasted);
        }
        Offer { end: if self.has_given_up { self.start } else { self.best.end }, ..self.best }
    }

    /// Whether no branch has matched yet.
    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.best.end == self.start
    }

    /// Leaves this token to the engine.
    #[inline(always)]
    pub fn give_up(&mut self) {
        self.has_given_up = true;
    }

    #[inline(always)]
    fn offer(&mut self, rank: u16, end: usize) {
        if end > self.best.end {
            self.best = Offer { rank: rank.into(), end };
        }
    }

    /// The offer of a branch that is just the first byte.
    #[inline(always)]
    pub fn byte(&mut self, rank: u16) {
        self.offer(rank, self.start + 1);
    }

    /// The offer of a branch that is this text.
    #[inline(always)]
    pub fn text<const N: usize>(&mut self, rank: u16, text: &[u8; N]) {
        if self.text.as_ref().get(self.start..).and_then(<[u8]>::first_chunk) == Some(text) {
            self.offer(rank, self.start + N);
        }
    }

    /// The offer of a branch whose `program` finds its match. If that is the best so far and is one of the `keywords`,
    /// the lower of their two ranks counts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn program(
        &mut self,
        rank: u16,
        program: impl FnOnce(&mut Track<'_, 'a, I, Bounded<1>>, Goal) -> Outcome,
        keywords: Option<&Keywords<'_>>,
    ) {
        // No token starts inside a character. Once the optimiser knows that, the cursor need not test it.
        if self.text.as_ref().get(self.start).is_none_or(|&byte| I::UTF8 && is_continuation(byte)) {
            return cold_path();
        }
        let rest = self.text.as_ref().get(self.start..).unwrap_or(&[]);
        if I::UTF8 && keywords.is_some_and(|keywords| keywords.may_miss(rest)) {
            return self.give_up();
        }
        let (mut room, window) =
            (Bounded::empty(), Window { start: self.start, ..Window::whole(self.text) });
        let outcome = program(&mut Track::new(&mut room, window, false), Goal::PREFIX);
        self.wasted = self.wasted.saturating_add(outcome.wasted(self.start));
        match outcome.verdict {
            Verdict::Match => {
                let span = self.start..outcome.stopped;
                let keyword =
                    keywords.map_or(rank, |keywords| keywords.rank(self.text.as_ref(), span));
                self.offer(keyword.min(rank), outcome.stopped);
            }
            Verdict::Mismatch => {}
            _ => self.give_up(),
        }
    }
}
