//! The calls that explain no mismatch: `is_match` and `parse_if_match`.

use super::parse::{Read, read};
use crate::engines::Engine;
use crate::error::Error;
use crate::fast::backtracker::{Attempt, Goal, Verdict, attempt};
use crate::fast::track::{Room, Track};
use crate::input::{Input, Window};
use crate::scratch::Arena;
use crate::values::nesting::Nesting;
use crate::values::parse::Parse;
use crate::values::replay::Build;
use crate::values::uses::ForParse;

/// `Parse::parse_if_match` with the one-pass builder.
#[inline]
pub fn if_match_by_reading<'a, T: Parse<'a, I, M> + Read<'a, I, M>, I: Input + ?Sized, M>(
    input: &'a I,
) -> Option<Result<T, Error>> {
    let mut stopped = 0;
    match read::<T, I, M, ForParse, false>(
        Window::whole(input),
        None,
        &mut Nesting::outermost(),
        &mut stopped,
    ) {
        Ok(value) => (stopped == input.as_ref().len()).then_some(Ok(value)),
        Err(fault) if fault.is_mismatch() => None,
        // A bad field counts only if the rest matches.
        Err(fault) => T::is_match(input).then(|| Err(fault.into_error())),
    }
}

/// `Parse::parse_if_match` with the backtracker. The arguments are those of [`is_match_with_backtracker`].
#[inline]
pub fn if_match_by_backtracker<'a, T, I, M, const WORDS: usize>(
    engine: &impl Engine,
    required_bytes: &[u8],
    input: &'a I,
) -> Option<Result<T, Error>>
where
    T: Parse<'a, I, M> + Build<'a, I, M> + Attempt<I>,
    I: Input + ?Sized,
{
    let mut room = T::Room::empty();
    let mut track = Track::new(&mut room, Window::whole(input), true);
    match (attempt::<T, I, ForParse>(&mut track, recognizing::<WORDS>()).verdict, track.replay()) {
        (Verdict::Match, Some(tape)) => Some(tape.build(&mut Nesting::outermost())),
        (Verdict::Mismatch, _) => None,
        _ => is_match_after_backtracker::<WORDS>(engine, required_bytes, input.as_ref())
            .then(|| T::parse(input)),
    }
}

/// The goal of a backtracker in front of an engine that recognises in `WORDS` of scratch. Only a DFA needs none.
#[inline(always)]
fn recognizing<const WORDS: usize>() -> Goal {
    if WORDS == 0 { Goal::WHOLE_AT_ONCE } else { Goal::WHOLE }
}

/// Whether `input` matches, by the engine alone, in `WORDS` of scratch.
#[inline]
pub fn is_match<I: Input + ?Sized, const WORDS: usize>(engine: &impl Engine, input: &I) -> bool {
    Arena::on_stack::<WORDS, _>(|arena| engine.is_match(Window::whole(input).bytes(), arena))
}

/// Whether `input` matches, by the backtracker if it can tell. Every match has the bytes of `required_bytes`
/// in that order.
#[inline]
pub fn is_match_with_backtracker<T: Attempt<I>, I: Input + ?Sized, const WORDS: usize>(
    engine: &impl Engine,
    required_bytes: &[u8],
    input: &I,
) -> bool {
    let goal = recognizing::<WORDS>();
    let mut room = T::Room::empty();
    match attempt::<T, I, ForParse>(&mut Track::new(&mut room, Window::whole(input), false), goal)
        .verdict
    {
        Verdict::Match => true,
        Verdict::Mismatch => false,
        _ => is_match_after_backtracker::<WORDS>(engine, required_bytes, input.as_ref()),
    }
}

#[inline(never)]
fn is_match_after_backtracker<const WORDS: usize>(
    engine: &impl Engine,
    required_bytes: &[u8],
    input: &[u8],
) -> bool {
    let after = |rest, &byte| <[u8]>::get(rest, memchr::memchr(byte, rest)? + 1..);
    required_bytes.iter().try_fold(input, after).is_some() && is_match::<[u8], WORDS>(engine, input)
}
