//! The option `fallthrough`: where a field does not convert, a later variant may do.

use core::ops::ControlFlow::{self, Break, Continue};

use crate::error::Error;
use crate::fast::backtracker::{Attempt, Goal, Verdict};
use crate::fast::track::{Room, Track};
use crate::input::{Input, Window};
use crate::values::nesting::Nesting;
use crate::values::replay::Build;

/// Whether `error` is that of a field which does not convert, so that a later variant may do.
#[inline]
pub(crate) fn falls_through(error: &Error) -> bool {
    error.field().is_some() && error.shortage().is_none()
}

/// With `fallthrough`: if a field of the variant that matched is bad, a `later` one may do.
#[inline]
pub fn or_later_variant<T>(
    parsed: Result<T, Error>,
    later: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    match parsed {
        Err(error) if falls_through(&error) => later().or(Err(error)),
        _ => parsed,
    }
}

/// The same for all later variants, where the backtracker starts with a dispatcher that has a branch for each.
/// If that cannot tell, the first error comes back as `Continue`, and the variants' engines must be asked.
#[inline]
pub fn by_later_branches<'a, T, I, M, U, const CONFINED: bool>(
    parsed: Result<T, Error>,
    window: Window<'a, I>,
    nesting: &mut Nesting<'_, CONFINED>,
) -> ControlFlow<Result<T, Error>, Result<T, Error>>
where
    T: Build<'a, I, M> + Attempt<I, U>,
    I: Input + ?Sized,
{
    // Where the first symbol decides between the variants, only one that can be empty is tried on no text.
    if window.start == window.end {
        return Continue(parsed);
    }
    let mut branch = 1;
    while parsed.as_ref().is_err_and(falls_through) {
        let mut room = T::Room::empty();
        let mut track = Track::new(&mut room, window, true);
        let verdict = T::attempt(&mut track, Goal::WHOLE.starting_at_branch(branch)).verdict;
        let (Verdict::Match, Some(tape)) = (verdict, track.replay()) else {
            return if verdict == Verdict::Mismatch { Break(parsed) } else { Continue(parsed) };
        };
        let next = tape
            .peek_choice()
            .and_then(|variant| u16::try_from(variant).ok()?.max(branch).checked_add(1));
        match (tape.build(nesting), next) {
            (Ok(value), _) => return Break(Ok(value)),
            (_, Some(next)) => branch = next,
            _ => return Continue(parsed),
        }
    }
    Break(parsed)
}
