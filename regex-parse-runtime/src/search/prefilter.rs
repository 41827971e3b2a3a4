//! Skipping to the offsets at which a match could start.

use memchr::memmem::Finder;

use super::Findable;
use crate::Input;
use crate::fast::trial::Follow;
use crate::scan::{self, AsciiSet, Inside, Outside};

/// What every match of a pattern has.
pub struct Prefilter {
    /// How it starts. With `end`, it can be empty and so start anywhere.
    pub start: Follow,
    /// A literal that is rarer than that.
    pub required: Option<Required>,
    /// The class of an unbounded run that it starts with. Where no match starts at the start of
    /// such a run, none starts inside it.
    pub leading: Option<AsciiSet>,
}

/// A literal inside every match.
pub struct Required {
    /// Its bytes.
    pub literal: &'static [u8],
    /// The bytes that can come before it in the match.
    pub before: AsciiSet,
    /// The least and greatest number of those.
    pub distance: (u32, u32),
}

/// The state of a prefilter over one text.
pub(super) struct Candidates {
    finder: Option<Finder<'static>>,
    /// Offsets below this may start a match with the occurrence of the literal found last.
    below: usize,
}

impl Candidates {
    #[inline]
    pub(super) fn new(prefilter: &Prefilter) -> Self {
        let literal = prefilter.required.as_ref().map(|required| required.literal);
        Self { finder: literal.filter(|literal| literal.len() > 1).map(Finder::new), below: 0 }
    }

    /// The first offset from `at` on that could start a match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next<T: Findable<I>, I: Input + ?Sized>(
        &mut self,
        text: &[u8],
        mut at: usize,
    ) -> Option<usize> {
        let Some(required) = &T::PREFILTER.required else { return first_start::<T, I>(text, at) };
        let [least, most] = [required.distance.0, required.distance.1]
            .map(|distance| usize::try_from(distance).unwrap_or(usize::MAX));
        loop {
            if at >= self.below {
                let rest = text.get(at.checked_add(least)?..)?;
                let found = match (&self.finder, required.literal) {
                    (_, &[byte]) => memchr::memchr(byte, rest),
                    (finder, _) => finder.as_ref()?.find(rest),
                };
                let found = at + least + found?;
                self.below = found - least + 1;
                if required.distance.1 != u32::MAX {
                    at = at.max(found.saturating_sub(most));
                }
                at = scan::rfind(text, at, found, Outside(&required.before))
                    .map_or(at, |outside| outside + 1);
            }
            at = first_start::<T, I>(text, at)?;
            if at < self.below {
                return Some(at);
            }
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn first_start<T: Findable<I>, I: Input + ?Sized>(text: &[u8], at: usize) -> Option<usize> {
    let found = match T::PREFILTER.start {
        Follow { end: true, .. } => return Some(at),
        Follow { distance: 0, .. } => {
            scan::find_far(text, at, || Inside(&T::PREFILTER.start.first))
        }
        _ => scan::find_far(text, at, || T::PREFILTER.start.both()),
    };
    if found < text.len() { Some(found) } else { None }
}
