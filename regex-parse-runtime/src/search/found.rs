//! The match at one place.

use core::ops::Range;

use super::{Match, Search, Searcher};
use crate::error::Error;
use crate::fast::track::{Room, Track};
use crate::fast::trial::{Attempt, Goal, Outcome, Verdict};
use crate::input::{Input, Window};
use crate::scratch::Full;
use crate::values::{Build, Read, from_track, read};

/// What generated code found at one place, and how many bytes it read in vain.
#[allow(missing_docs)]
pub enum Found<T> {
    /// A match, and what it parses to.
    Value { value: Result<T, Error>, end: usize, wasted: usize },
    /// A match that is still to be parsed.
    End { end: usize, wasted: usize },
    /// No match.
    Nothing { wasted: usize },
    /// The automata must decide.
    Unknown { wasted: usize },
}

/// The value of a match if it is known, and its end.
type Settled<T> = (Option<Result<T, Error>>, usize);

impl<T> Found<T> {
    /// By the one-pass builder, for a pattern whose choices are decided wherever its match ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn by_reading<'a, I: Input + ?Sized, M, const SHARED: bool>(window: Window<'a, I>) -> Self
    where
        T: Read<'a, I, M>,
    {
        let mut end = 0;
        let value = read::<T, I, M, SHARED>(window, None, &mut end);
        let wasted = end.saturating_sub(window.start);
        match value {
            Ok(value) => Self::Value { value: Ok(value), end, wasted: 0 },
            Err(fault) if fault.is_mismatch() => Self::Nothing { wasted },
            // A bad field counts only if the rest matches.
            Err(_) => Self::Unknown { wasted },
        }
    }

    /// By the trial, and the builder that reads its track.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn by_tracing<'a, I: Input + ?Sized, M, const SHARED: bool>(window: Window<'a, I>) -> Self
    where
        T: Build<'a, I, M> + Attempt<I>,
    {
        let mut room = T::Room::EMPTY;
        let mut track = Track::new(&mut room, window, true);
        match Self::of(T::attempt(&mut track, Goal::PREFIX), window.start) {
            Self::End { end, wasted } => {
                Self::Value { value: from_track::<T, I, M, SHARED>(&mut track), end, wasted }
            }
            other => other,
        }
    }

    /// By the trial alone.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn by_recognizing<I: Input + ?Sized>(window: Window<'_, I>) -> Self
    where
        T: Attempt<I>,
    {
        let mut room = T::Room::EMPTY;
        Self::of(T::attempt(&mut Track::new(&mut room, window, false), Goal::PREFIX), window.start)
    }

    #[inline(always)]
    fn of(Outcome { verdict, stopped, spent }: Outcome, start: usize) -> Self {
        let wasted = spent + stopped.saturating_sub(start);
        match verdict {
            Verdict::Match => Self::End { end: stopped, wasted: spent },
            Verdict::Mismatch => Self::Nothing { wasted },
            Verdict::LikelyMismatch | Verdict::GaveUp => Self::Unknown { wasted },
        }
    }

    /// The match at `start` if there is one, asking the automata where need be.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn settle(
        self,
        searcher: &Searcher<'_>,
        text: &[u8],
        start: usize,
        total: &mut usize,
    ) -> Result<Option<Settled<T>>, Full> {
        let (settled, wasted) = match self {
            Self::Value { value, end, wasted } => (Some((Some(value), end)), wasted),
            Self::End { end, wasted } => (Some((None, end)), wasted),
            Self::Nothing { wasted } => (None, wasted),
            Self::Unknown { wasted } => {
                let attempt = searcher.attempt(text, start)?;
                match attempt.found {
                    Some(span) => (Some((None, span.end)), wasted + attempt.stopped - span.end),
                    None => (None, wasted + attempt.stopped - start),
                }
            }
        };
        *total = wasted;
        Ok(settled)
    }
}

/// The match of `span`, which is parsed unless its value is known.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn finish<'a, T: Search<'a, I, M>, I: Input + ?Sized, M>(
    text: &'a I,
    span: Range<usize>,
    value: Option<Result<T, Error>>,
) -> Result<Match<T>, Error> {
    let value = match value {
        Some(value) => value,
        None => T::parse_window(Window { text, start: span.start, end: span.end, base: 0 }),
    };
    match value {
        Ok(value) => Ok(Match { value, span }),
        Err(error) => Err(error),
    }
}

/// The match at the start of `text`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn at_start<'a, T: Search<'a, I, M>, I: Input + ?Sized, M>(
    text: &'a I,
) -> Option<Result<Match<T>, Error>> {
    match T::match_at(Window::whole(text)).settle(T::SEARCHER, text.as_ref(), 0, &mut 0) {
        Ok(Some((value, end))) => Some(finish(text, 0..end, value)),
        Ok(None) => None,
        Err(full) => Some(Err(full.into())),
    }
}
