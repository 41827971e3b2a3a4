//! From a window of input to a value.
//!
//! A pattern in which the next characters decide every choice has a builder that reads the input
//! itself ([`Read`]). Any other has a builder that replays a tape of choices and offsets
//! ([`Build`]), which the trial or else the tables write.

#[cfg(feature = "alloc")]
pub(crate) mod all;
pub(crate) mod collect;
pub(crate) mod confined;
pub(crate) mod convert;
pub(crate) mod fallback;
pub(crate) mod foreign;
pub(crate) mod keep;
pub(crate) mod list;
pub(crate) mod numbers;
pub(crate) mod outcome;
pub(crate) mod parameter;
pub(crate) mod respell;
pub(crate) mod tape;

use core::mem::MaybeUninit;

use crate::error::{Error, Fault};
use crate::fast::cursor::Cursor;
use crate::fast::trial::{ALLOWANCE, Attempt, Failure, SMALL_ALLOWANCE, attempt};
use crate::input::{Input, Window};
use crate::scratch::{Arena, STACK_WORDS};
use crate::tables::Engine;
use keep::Recognizer;
use parameter::Markers;
use tape::{Replay, Tape};

/// A builder that matches the input as it goes.
pub trait Read<'a, I: Input + ?Sized, M = Markers>: Sized {
    /// Matches the type's pattern at the cursor.
    fn read(cursor: &mut Cursor<'a, I>) -> Result<Self, Fault>;
}

/// A builder that follows a finished parse.
pub trait Build<'a, I: Input + ?Sized, M = Markers>: Sized {
    /// Reads the type's words of the tape.
    fn build(tape: &mut Replay<'_, 'a, I>) -> Result<Self, Fault>;
}

/// Parses with the one-pass builder. The engine runs only to explain a failure, in `WORDS` of
/// scratch.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn one_pass<'a, T: Read<'a, I, M>, I: Input + ?Sized, M, const WORDS: usize>(
    engine: &impl Engine,
    window: Window<'a, I>,
) -> Result<T, Error> {
    read_all::<T, I, M, WORDS>(engine, Cursor::new(window), window)
}

/// As [`one_pass`], for a builder that may keep the error of a conversion, and asks `matches`
/// before it does. A part of a text needs no asking, since a search has found it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn one_pass_in_doubt<'a, T: Read<'a, I, M>, I: Input + ?Sized, M, const WORDS: usize>(
    engine: &impl Engine,
    window: Window<'a, I>,
    matches: Recognizer,
) -> Result<T, Error> {
    let mut cursor = Cursor::new(window);
    if window.end - window.start == window.text.as_ref().len() {
        cursor.matches = Some(matches);
    }
    read_all::<T, I, M, WORDS>(engine, cursor, window)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_all<'a, T: Read<'a, I, M>, I: Input + ?Sized, M, const WORDS: usize>(
    engine: &impl Engine,
    mut cursor: Cursor<'a, I>,
    window: Window<'a, I>,
) -> Result<T, Error> {
    let fault = match T::read(&mut cursor) {
        Ok(value) if cursor.at_end() => return Ok(value),
        Ok(_) => Fault::MISMATCH,
        Err(fault) => fault,
    };
    Err(explain::<WORDS>(engine, window.bytes(), fault))
}

/// A mismatch anywhere wins over the fault that the builder met first.
#[cold]
#[inline(never)]
fn explain<const WORDS: usize>(
    engine: &impl Engine,
    window: Window<'_, [u8]>,
    fault: Fault,
) -> Error {
    let mismatch = Arena::on_stack::<WORDS, _>(|arena| engine.recognize(window, arena));
    mismatch.err().unwrap_or_else(|| fault.into_error())
}

/// Parses with the trial, and with the engine if that gives up. `TAPE` is the 64-bit words of
/// stack for the tape, which never needs more if `BOUNDED`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn with_trial<'a, T, I, M, const WORDS: usize, const TAPE: usize, const BOUNDED: bool>(
    engine: &impl Engine,
    window: Window<'a, I>,
) -> Result<T, Error>
where
    T: Build<'a, I, M> + Attempt<I>,
    I: Input + ?Sized,
{
    let mut buffer = [const { MaybeUninit::uninit() }; TAPE];
    let arena = Arena::new(&mut buffer);
    let mut tape = Tape::new(&mut if BOUNDED { arena.without_heap() } else { arena }, usize::MAX);
    match attempt::<T, I>(window, &mut tape, ALLOWANCE) {
        Ok(()) => tape.build(window),
        Err(Failure::Mismatch) => Err(explain::<WORDS>(engine, window.bytes(), Fault::MISMATCH)),
        Err(Failure::GaveUp) => {
            #[cfg(feature = "alloc")]
            drop(tape);
            after_trial::<T, I, M, TAPE>(engine, window)
        }
    }
}

#[cold]
#[inline(never)]
fn after_trial<'a, T: Build<'a, I, M>, I: Input + ?Sized, M, const TAPE: usize>(
    engine: &impl Engine,
    window: Window<'a, I>,
) -> Result<T, Error> {
    with_tables::<T, I, M, TAPE>(engine, window)
}

/// Parses with the engine alone.
#[inline]
pub fn with_tables<'a, T: Build<'a, I, M>, I: Input + ?Sized, M, const TAPE: usize>(
    engine: &impl Engine,
    window: Window<'a, I>,
) -> Result<T, Error> {
    let mut buffer = [const { MaybeUninit::uninit() }; TAPE];
    let mut tape = Tape::new(&mut Arena::new(&mut buffer), usize::MAX);
    trace(engine, window.bytes(), &mut tape)?;
    tape.build(window)
}

#[inline]
fn trace(engine: &impl Engine, window: Window<'_, [u8]>, tape: &mut Tape<'_>) -> Result<(), Error> {
    Arena::on_stack::<STACK_WORDS, _>(|arena| engine.trace(window, arena, tape))
}

/// With `fallthrough`: if a field of the variant that matched is bad, a `later` one may do.
#[inline]
pub fn or_later_variant<T>(
    parsed: Result<T, Error>,
    later: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    match parsed {
        Err(error) if error.field().is_some() => later().or(Err(error)),
        _ => parsed,
    }
}

/// Whether `input` matches, by the engine alone, in `WORDS` of scratch.
#[inline]
pub fn is_match<I: Input + ?Sized, const WORDS: usize>(engine: &impl Engine, input: &I) -> bool {
    Arena::on_stack::<WORDS, _>(|arena| engine.is_match(Window::whole(input).bytes(), arena))
}

/// Whether `input` matches, by the trial if it can tell. Every match has the bytes of `landmarks`
/// in that order.
#[inline]
pub fn is_match_with_trial<T: Attempt<I>, I: Input + ?Sized, const WORDS: usize>(
    engine: &impl Engine,
    landmarks: &[u8],
    input: &I,
) -> bool {
    let after = |rest, &byte| <[u8]>::get(rest, memchr::memchr(byte, rest)? + 1..);
    let has_landmarks = || landmarks.iter().try_fold(input.as_ref(), after).is_some();
    // Only a deterministic automaton recognises without scratch.
    let allowance = if WORDS == 0 { SMALL_ALLOWANCE } else { ALLOWANCE };
    attempt::<T, I>(Window::whole(input), &mut (), allowance).map_or_else(
        |failure| {
            failure == Failure::GaveUp && has_landmarks() && is_match::<I, WORDS>(engine, input)
        },
        |()| true,
    )
}
