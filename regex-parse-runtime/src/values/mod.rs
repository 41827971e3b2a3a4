//! From a window of input to a value.
//!
//! A pattern in which the text ahead decides every choice has a builder that reads the input
//! itself ([`Read`]). Any other has a builder that replays a tape of choices and offsets
//! ([`Build`]), which the backtracker or else the tables write.

pub(crate) mod address;
#[cfg(feature = "alloc")]
pub(crate) mod all;
#[cfg(any(feature = "heapless", feature = "arrayvec"))]
mod bounded;
pub(crate) mod collect;
pub(crate) mod confined;
pub(crate) mod convert;

pub(crate) mod fallback;
pub(crate) mod foreign;
pub(crate) mod keep;
pub(crate) mod known;
pub(crate) mod list;
pub(crate) mod nesting;
pub(crate) mod numbers;
pub(crate) mod outcome;
pub(crate) mod parameter;
pub(crate) mod respell;
pub(crate) mod tape;

use core::mem::MaybeUninit;
use core::ops::ControlFlow::{self, Break, Continue};

use crate::Parse;

use crate::engines::path_tables::Refusal;
use crate::engines::{Engine, Forward};
use crate::error::{Error, Fault};
use crate::fast::backtracker::{Attempt, Goal, Verdict, attempt};
use crate::fast::cursor::Cursor;
use crate::fast::track::{Room, Track};
use crate::input::{Input, Window};
use crate::scratch::{Arena, Full, STACK_WORDS};
use crate::uses::ForParse;
use keep::Recognizer;
use nesting::Nesting;
use parameter::Markers;
use tape::{Replay, Tape};

/// A builder that matches the input as it goes.
#[doc(hidden)]
pub trait Read<'a, I: Input + ?Sized, M = Markers, U = ForParse>: Sized {
    /// Matches the type's pattern at the cursor.
    fn read<const CONFINED: bool>(
        cursor: &mut Cursor<'a, I>,
        nesting: &mut Nesting<'_, CONFINED>,
    ) -> Result<Self, Fault>;
}

/// A builder that follows a finished parse.
#[doc(hidden)]
pub trait Build<'a, I: Input + ?Sized, M = Markers>: Sized {
    /// Reads the type's words of the tape.
    fn build<const TRUSTED: bool, const CONFINED: bool>(
        tape: &mut Replay<'_, 'a, I, TRUSTED>,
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
    let mut buffer = [const { MaybeUninit::uninit() }; tape::tape_words(u32::MAX)];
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
    engine: &impl Engine,
    window: Window<'a, I>,
    nesting: &mut Nesting<'_, CONFINED>,
) -> Result<T, Error> {
    let mut buffer = [const { MaybeUninit::uninit() }; TAPE];
    let mut tape = Tape::new(&mut Arena::new(&mut buffer), usize::MAX);
    trace(engine, window.bytes(), &mut tape)?;
    tape.build(window, nesting)
}

#[inline]
fn trace(engine: &impl Engine, window: Window<'_, [u8]>, tape: &mut Tape<'_>) -> Result<(), Error> {
    Arena::on_stack::<STACK_WORDS, _>(|arena| engine.trace(window, arena, tape))
}

/// Whether `error` is that of a field which does not convert, so that a later variant may do.
#[inline]
fn falls_through(error: &Error) -> bool {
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
