//! From a window of input to a value.
//!
//! A pattern in which the text ahead decides every choice has a builder that reads the input
//! itself ([`Read`]). Any other has a builder that replays a tape of choices and offsets
//! ([`Build`]), which the backtracker or else the tables write.

use core::mem::MaybeUninit;

use crate::engines::path_tables::Refusal;
use crate::engines::{Engine, Forward};
use crate::error::{Error, Fault};
use crate::fast::backtracker::{Attempt, Goal, Verdict, attempt};
use crate::fast::cursor::Cursor;
use crate::fast::track::{Room, Track};
use crate::input::{Input, Window};
use crate::scratch::{Arena, Full, STACK_WORDS};
use crate::tables::{Tape, tape_words};
use crate::values::keep::Recognizer;
use crate::values::nesting::Nesting;
use crate::values::parameter::Markers;
use crate::values::replay::{Build, Replay};
use crate::values::uses::ForParse;

/// A builder that matches the input as it goes.
#[doc(hidden)]
pub trait Read<'a, I: Input + ?Sized, M = Markers, U = ForParse>: Sized {
    /// Matches the type's pattern at the cursor.
    fn read<const CONFINED: bool>(
        cursor: &mut Cursor<'a, I>,
        nesting: &mut Nesting<'_, CONFINED>,
    ) -> Result<Self, Fault>;
}

/// Parses with the one-pass builder. The engine runs only to explain a failure, in `WORDS` of scratch.
///
/// A builder that may keep the error of a conversion asks `matches` before it does. A part of a text
/// needs no asking, since a search has found it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn one_pass<
    'a,
    T: Read<'a, I, M, U>,
    I: Input + ?Sized,
    M,
    U,
    const WORDS: usize,
    const CONFINED: bool,
>(
    engine: &impl Engine,
    window: Window<'a, I>,
    matches: Option<Recognizer>,
    nesting: &mut Nesting<'_, CONFINED>,
) -> Result<T, Error> {
    let matches =
        if window.end - window.start == window.text.as_ref().len() { matches } else { None };
    let mut stopped = 0;
    let fault = match read::<T, I, M, U, CONFINED>(window, matches, nesting, &mut stopped) {
        Ok(value) if stopped == window.end => return Ok(value),
        Ok(_) => Fault::MISMATCH,
        Err(fault) => fault,
    };
    Err(explain::<WORDS>(engine, window.bytes(), fault))
}

/// Runs the one-pass builder from the start of the window, and notes where it stopped. Searches have
/// their own copy: to move the value out of a shared one can take as long as to read a short line.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read<'a, T: Read<'a, I, M, U>, I: Input + ?Sized, M, U, const CONFINED: bool>(
    window: Window<'a, I>,
    matches: Option<Recognizer>,
    nesting: &mut Nesting<'_, CONFINED>,
    stopped: &mut usize,
) -> Result<T, Fault> {
    let mut cursor = Cursor::new(window);
    cursor.matches = matches;
    let value = T::read(&mut cursor, nesting);
    *stopped = cursor.offset();
    value
}

/// A mismatch anywhere wins over the fault that the builder met first.
#[cold]
#[inline(never)]
fn explain<const WORDS: usize>(
    engine: &impl Engine,
    window: Window<'_, [u8]>,
    fault: Fault,
) -> Error {
    if let Some(forward) = engine.recognizer(window) {
        return match forward.refusal(window) {
            Some(refusal) => forward.mismatch(window.text, window.start, refusal),
            None => fault.into_error(),
        };
    }
    let mismatch = Arena::on_stack::<WORDS, _>(|arena| engine.recognize(window, arena));
    mismatch.err().unwrap_or_else(|| fault.into_error())
}

/// Parses with the backtracker, and with the engine if that cannot tell. Either way the one builder reads
/// the track.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn with_backtracker<'a, T, I, M, U, const WORDS: usize, const CONFINED: bool>(
    engine: &impl Engine,
    window: Window<'a, I>,
    nesting: &mut Nesting<'_, CONFINED>,
) -> Result<T, Error>
where
    T: Build<'a, I, M> + Attempt<I, U>,
    I: Input + ?Sized,
{
    let mut room = T::Room::empty();
    let mut track = Track::new(&mut room, window, true);
    let verdict = attempt::<T, I, U>(&mut track, Goal::WHOLE).verdict;
    if !matches!(verdict, Verdict::Match)
        && let Err(failure) =
            track.refill(|track| after_backtracker::<I, _, WORDS>(engine, verdict, track))
    {
        return Err(failure.into_error());
    }
    match track.replay() {
        Some(replay) => replay.build(nesting),
        None => Err(Full.into()),
    }
}

/// Why there is no track.
enum Failure<'e> {
    Refused(&'e Forward<'e>, &'e [u8], usize, Refusal),
    Other(Error),
}

impl Failure<'_> {
    #[inline(never)]
    fn into_error(self) -> Error {
        match self {
            Self::Refused(forward, text, start, refusal) => forward.mismatch(text, start, refusal),
            Self::Other(error) => error,
        }
    }
}

/// Finds a mismatch, or else fills the track.
#[cold]
#[inline(never)]
fn after_backtracker<'e, 'r, 'a: 'e, I: Input + ?Sized, R: Room, const WORDS: usize>(
    engine: &'e impl Engine,
    verdict: Verdict,
    track: &mut Track<'r, 'a, I, R>,
) -> Result<(), Failure<'e>> {
    let window = track.window().bytes();
    match engine.recognizer(window) {
        _ if verdict == Verdict::GaveUp => {}
        Some(forward) => {
            if let Some(refusal) = forward.refusal(window) {
                return Err(Failure::Refused(forward, window.text, window.start, refusal));
            }
        }
        None => Arena::on_stack::<WORDS, _>(|arena| engine.recognize(window, arena))
            .map_err(Failure::Other)?,
    }
    trace_to_track(engine, window, track).map_err(Failure::Other)
}

/// Fills a track with the engine's parse of `window`.
#[inline(never)]
pub(crate) fn trace_to_track<I: Input + ?Sized>(
    engine: &impl Engine,
    window: Window<'_, [u8]>,
    track: &mut Track<'_, '_, I, impl Room>,
) -> Result<(), Error> {
    let mut buffer = [const { MaybeUninit::uninit() }; tape_words(u32::MAX)];
    let mut tape = Tape::new(&mut Arena::new(&mut buffer), usize::MAX);
    trace(engine, window, &mut tape)?;
    track.copy(tape.words());
    Ok(())
}

/// Parses with the engine alone.
#[inline]
pub fn with_tables<
    'a,
    T: Build<'a, I, M>,
    I: Input + ?Sized,
    M,
    const TAPE: usize,
    const CONFINED: bool,
>(
    engine: &(impl Engine + ?Sized),
    window: Window<'a, I>,
    nesting: &mut Nesting<'_, CONFINED>,
) -> Result<T, Error> {
    let mut buffer = [const { MaybeUninit::uninit() }; TAPE];
    let mut tape = Tape::new(&mut Arena::new(&mut buffer), usize::MAX);
    trace(engine, window.bytes(), &mut tape)?;
    Replay::new(tape.words(), window).build(nesting)
}

#[inline]
fn trace(
    engine: &(impl Engine + ?Sized),
    window: Window<'_, [u8]>,
    tape: &mut Tape<'_>,
) -> Result<(), Error> {
    Arena::on_stack::<STACK_WORDS, _>(|arena| engine.trace(window, arena, tape))
}
