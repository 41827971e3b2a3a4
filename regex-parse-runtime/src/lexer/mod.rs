//! The `lexer` option: a text as one longest match after another.
//!
//! Generated code picks the branches that can start with the next byte, and holds a [`Contest`] between their
//! programs. The [engine](crate::engines::LexerEngine) takes over for a token where one of those gives up or none
//! matches, and for all the rest of the text once they have read too much in vain.

mod contest;
mod fallback;
mod keywords;
mod token;

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use crate::engines::conditional::lexer::Offer;

use crate::hint::cold_path;
use crate::input::{Window, is_boundary};
use crate::values::nesting::Nesting;
use crate::{Error, Input, Markers, Match};
pub use contest::Contest;
use fallback::Fallback;
pub use fallback::{DoomedWords, LexerAutomata, OnStack, lexer_words};
pub use keywords::{Keyword, Keywords};
pub use token::Token;

/// Bytes that may be read in vain for each byte of the text, and for any text.
const WASTE: usize = 64;
const ALLOWANCE: usize = 1 << if usize::BITS > 16 { 18 } else { 15 };

/// The entry of a byte that is text between tokens, and with which no other branch can start.
pub const SKIP: u16 = u16::MAX;
/// Ranks are below this.
pub const FIRST_ARM: u16 = SKIP - 256;

/// The part of a [`Lexer`] that does not depend on the lifetime of the text.
#[doc(hidden)]
pub trait Branches<I: Input + ?Sized> {
    /// Room for the engine's doomed positions.
    type Doomed: DoomedWords;

    const ENGINE: &'static dyn LexerAutomata;
    /// The ranks below this are those of variants.
    const VARIANTS: usize;

    /// What each first byte calls for: [`SKIP`], the rank of a branch that is just this byte, or else
    /// [`FIRST_ARM`] plus the arm of [`Self::compete`].
    const ENTRIES: &'static [u16; 256] = &[FIRST_ARM; 256];

    /// The end of the run from `at` of the bytes whose entry is [`SKIP`].
    #[inline(always)]
    fn skip(_text: &[u8], at: usize) -> usize {
        at
    }

    /// Takes the offer of each branch of an arm, in order of rank.
    #[inline(always)]
    fn compete(contest: &mut Contest<'_, I>, _arm: u16) {
        contest.give_up();
    }
}

/// An enum of tokens. The `lexer` option implements it, and it needs no import.
///
/// It is the bound for a function that takes the [`Tokens`] of any lexer.
#[diagnostic::on_unimplemented(note = "add the `lexer` option, as in `#[regex(lexer)]`")]
pub trait Lexer<'a, I: Input + ?Sized = str, M = Markers>: Branches<I> + Sized {
    /// The value of a token that a variant has won.
    #[doc(hidden)]
    fn value<const CONFINED: bool>(
        token: Token<'_, 'a, I>,
        nesting: &mut Nesting<'_, CONFINED>,
    ) -> Result<Self, Error>;
}

/// The iterator of `tokens`, which the `lexer` option adds to an enum.
///
/// It gives each token with its span, or an error for a token with a bad field or for a character that starts no
/// token. It goes on after either. A whole text takes time linear in its length.
#[must_use = "iterators are lazy"]
pub struct Tokens<'a, T: Branches<I>, I: Input + ?Sized = str, M = Markers> {
    text: &'a I,
    /// It is between two symbols of the text.
    at: usize,
    /// The bytes that may still be read in vain.
    budget: usize,
    fallback: Fallback<T::Doomed>,
    item: PhantomData<fn() -> (T, M)>,
}

impl<'a, T: Branches<I>, I: Input + ?Sized, M> Tokens<'a, T, I, M> {
    #[doc(hidden)]
    #[inline]
    pub fn new(text: &'a I) -> Self {
        let budget = text.as_ref().len().saturating_mul(WASTE).saturating_add(ALLOWANCE);
        Self { text, at: 0, budget, fallback: Fallback::new(), item: PhantomData }
    }

    /// The offset at which lexing goes on: the end of the last token, if there has been no error or `bump` since.
    #[inline]
    pub fn offset(&self) -> usize {
        self.at
    }

    /// The text from [that offset](Self::offset) on.
    #[inline]
    pub fn remainder(&self) -> &'a I {
        self.text.part(self.at..self.text.as_ref().len()).unwrap_or(self.text)
    }

    /// Passes over so many bytes of the [remainder](Self::remainder), such as a nested comment that you have read
    /// yourself. It stops at the end of the text, and goes on to the end of a character that it would cut.
    #[inline]
    pub fn bump(&mut self, bytes: usize) {
        let text = self.text.as_ref();
        self.at = self.at.saturating_add(bytes).min(text.len());
        while I::UTF8 && !is_boundary(text, self.at) {
            self.at += 1;
        }
    }

    /// Goes on from the same place with another lexer. Spans still count from the start of the text.
    #[inline]
    pub fn morph<Other: Branches<I>>(self) -> Tokens<'a, Other, I> {
        let Self { text, at, budget, .. } = self;
        Tokens { text, at, budget, fallback: Fallback::new(), item: PhantomData }
    }

    #[inline(always)]
    fn best_offer(&mut self, start: usize, arm: u16) -> Result<Offer, Error> {
        let best = contest::<T, I>(self.text, start, arm, &mut self.budget);
        if best.end > start {
            return Ok(best);
        }
        cold_path();
        self.fallback.scan(T::ENGINE, self.text.as_ref(), start, &mut self.budget)
    }
}

/// The best offer of an arm, which is empty if that is left to the engine. All of a lexer's programs are in here, and
/// its result fits two registers. So only the rest of `next` has to be copied into each use.
#[inline]
fn contest<T: Branches<I>, I: Input + ?Sized>(
    text: &I,
    start: usize,
    arm: u16,
    budget: &mut usize,
) -> Offer {
    let mut contest = Contest::new(text, start);
    if *budget > 0 {
        T::compete(&mut contest, arm);
    }
    contest.winner(budget)
}

impl<'a, T: Lexer<'a, I, M>, I: Input + ?Sized, M> Iterator for Tokens<'a, T, I, M> {
    type Item = Result<Match<T>, Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let (text, mut start) = (self.text, self.at);
        let entry_at = |at: usize| Some(T::ENTRIES[usize::from(*text.as_ref().get(at)?)]);
        loop {
            // No branch could predict whether there is one space or none.
            if const { T::ENTRIES[b' ' as usize] == SKIP }
                && let Some(&byte) = text.as_ref().get(start)
            {
                start += usize::from(byte == b' ');
            }
            let mut entry = entry_at(start);
            if entry == Some(SKIP) {
                start = T::skip(text.as_ref(), start);
                entry = entry_at(start);
            }
            let Offer { rank, end } = match entry {
                Some(rank @ ..FIRST_ARM) => Offer { rank: rank.into(), end: start + 1 },
                Some(entry) => match self.best_offer(start, entry - FIRST_ARM) {
                    Ok(offer) => offer,
                    Err(error) => {
                        self.at = start;
                        self.bump(1);
                        return Some(Err(error));
                    }
                },
                None => {
                    self.at = start;
                    return None;
                }
            };
            if rank >= T::VARIANTS {
                start = end;
                continue;
            }
            self.at = end;
            let window = Window { start, end, ..Window::whole(text) };
            let token = Token::new(rank, window, T::ENGINE, &mut self.fallback.far);
            return Some(match T::value(token, &mut Nesting::outermost()) {
                Ok(value) => Ok(Match { value, span: start..end }),
                Err(error) => Err(error),
            });
        }
    }
}

impl<'a, T: Lexer<'a, I, M>, I: Input + ?Sized, M> FusedIterator for Tokens<'a, T, I, M> {}

impl<T: Branches<I>, I: Input + ?Sized, M> Clone for Tokens<'_, T, I, M> {
    fn clone(&self) -> Self {
        Self { fallback: self.fallback.clone(), ..*self }
    }
}

impl<T: Branches<I>, I: Input + ?Sized, M> fmt::Debug for Tokens<'_, T, I, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("offset", &self.at).finish_non_exhaustive()
    }
}
