//! Skipping to the offsets at which a match could start.

use memchr::memmem::Finder;

use crate::fast::class::{Bytes, NONE};
use crate::fast::trial::Follow;
use crate::scan::{self, ByteClass, Inside, Outside};

/// What every match of a pattern has.
pub struct Prefilter<F, S, B, L> {
    /// How it starts, unless it can be empty and so start anywhere.
    pub start: Option<Follow<F, S>>,
    /// A literal that is rarer than that.
    pub required: Option<Required<B>>,
    /// The class of an unbounded run that it starts with. Where no match starts at the start of
    /// such a run, none starts inside it.
    pub leading: Option<L>,
}

type Nothing = Bytes<0, NONE>;

/// For a pattern whose matches can start anywhere.
pub const NO_START: Option<Follow<Nothing, Nothing>> = None;
/// For one without a rare literal.
pub const NO_LITERAL: Option<Required<Nothing>> = None;
/// For one that does not start with a run.
pub const NO_RUN: Option<Nothing> = None;
/// It skips nothing.
pub const NO_PREFILTER: Prefilter<Nothing, Nothing, Nothing, Nothing> =
    Prefilter { start: NO_START, required: NO_LITERAL, leading: NO_RUN };

/// A literal inside every match.
pub struct Required<B> {
    /// Its bytes.
    pub literal: &'static [u8],
    /// The bytes that can come before it in the match.
    pub before: B,
    /// The least and greatest number of those.
    pub distance: (u32, u32),
}

/// The state of a prefilter over one text.
pub struct Candidates {
    finder: Option<Finder<'static>>,
    /// Offsets below this may start a match with the occurrence of the literal found last.
    below: usize,
}

impl Candidates {
    #[inline]
    pub(super) fn new(literal: &'static [u8]) -> Self {
        Self { finder: (literal.len() > 1).then(|| Finder::new(literal)), below: 0 }
    }
}

/// A [`Prefilter`], whatever its classes are.
pub trait Skip {
    /// The required literal, or no bytes.
    fn literal(&self) -> &'static [u8];

    /// The first offset from `at` on that could start a match.
    fn candidate(&self, state: &mut Candidates, text: &[u8], at: usize) -> Option<usize>;

    /// No match starts between `start`, where none does, and this offset.
    fn after_failure(&self, text: &[u8], start: usize) -> usize;
}

impl<F: ByteClass, S: ByteClass, B: ByteClass, L: ByteClass> Skip for Prefilter<F, S, B, L> {
    #[inline(always)]
    fn literal(&self) -> &'static [u8] {
        if let Some(required) = &self.required { required.literal } else { &[] }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn candidate(&self, state: &mut Candidates, text: &[u8], mut at: usize) -> Option<usize> {
        loop {
            if let Some(required) = &self.required
                && at >= state.below
            {
                at = required.earliest(state, text, at)?;
            }
            if let Some(start) = self.start {
                at = if start.1 == 0 {
                    scan::find_far(text, at, Inside(start.0))
                } else {
                    scan::find_far(text, at, start.test())
                };
                if at >= text.len() {
                    return None;
                }
            }
            if self.required.is_none() || at < state.below {
                return Some(at);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn after_failure(&self, text: &[u8], start: usize) -> usize {
        if let Some(class) = self.leading { scan::skip(text, start, class) } else { start }
    }
}

impl<B: ByteClass> Required<B> {
    /// The earliest start from `at` on of a match with the next occurrence of the literal.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn earliest(&self, state: &mut Candidates, text: &[u8], mut at: usize) -> Option<usize> {
        let (least, most) = self.distance;
        let least = usize::try_from(least).ok()?;
        let rest = text.get(at.checked_add(least)?..)?;
        let found = match (&state.finder, self.literal) {
            (_, &[byte]) => memchr::memchr(byte, rest),
            (finder, _) => finder.as_ref()?.find(rest),
        };
        let found = at + least + found?;
        state.below = found - least + 1;
        if most != u32::MAX {
            at = at.max(found.saturating_sub(usize::try_from(most).unwrap_or(usize::MAX)));
        }
        Some(scan::rfind(text, at, found, Outside(self.before)).map_or(at, |outside| outside + 1))
    }
}
