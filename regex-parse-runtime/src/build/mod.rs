//! From a window of input to a value.
//!
//! A pattern in which the next characters decide every choice has a builder that reads the input
//! itself ([`Read`]). Any other has a builder that replays a tape of choices and offsets
//! ([`Build`]), which the trial or else the tables write.

#[cfg(feature = "alloc")]
pub(crate) mod all;
pub(crate) mod confined;
pub(crate) mod convert;
pub(crate) mod list;
pub(crate) mod tape;

use core::mem::MaybeUninit;

use crate::error::{Error, Fault};
use crate::fast::cursor::Cursor;
use crate::input::{Input, Window};
use crate::scratch::{Arena, STACK_WORDS};
use crate::tables::Engine;
use tape::{Replay, Tape};

/// A builder that matches the input as it goes.
pub trait Read<'a, I: Input + ?Sized>: Sized {
    fn read(cursor: &mut Cursor<'a, I>) -> Result<Self, Fault>;
}

/// A builder that follows a finished parse.
pub trait Build<'a, I: Input + ?Sized>: Sized {
    fn build(tape: &mut Replay<'_, 'a, I>) -> Result<Self, Fault>;
}

/// Parses with the one-pass builder. The engine runs only to explain a failure, in `WORDS` of
/// scratch.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn one_pass<'a, T: Read<'a, I>, I: Input + ?Sized, const WORDS: usize>(
    engine: &impl Engine,
    window: Window<'a, I>,
) -> Result<T, Error> {
    let mut cursor = Cursor::new(window);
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
fn explain<const WORDS: usize>(engine: &impl Engine, window: Window<'_, [u8]>, fault: Fault) -> Error {
    let mismatch = Arena::on_stack::<WORDS, _>(|arena| engine.recognize(window, arena));
    mismatch.err().unwrap_or_else(|| fault.into_error())
}

/// Parses through a tape with room for `TAPE` words on the stack. The engine writes it if `trial`
/// does not.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn two_pass<'a, T: Build<'a, I>, I: Input + ?Sized, const TAPE: usize>(
    engine: &impl Engine,
    window: Window<'a, I>,
    trial: impl FnOnce(&mut Cursor<'a, I>, &mut Tape<'_>) -> Option<()>,
) -> Result<T, Error> {
    let mut buffer = [const { MaybeUninit::uninit() }; TAPE];
    let mut tape = Tape::new(&mut Arena::new(&mut buffer), usize::MAX);
    if trial(&mut Cursor::new(window), &mut tape).is_none() {
        tape = trace(engine, window.bytes(), tape)?;
    }
    tape.build(window)
}

/// Takes the tape by value, so that the trial can keep it in registers.
#[inline(never)]
fn trace<'s>(engine: &impl Engine, window: Window<'_, [u8]>, mut tape: Tape<'s>) -> Result<Tape<'s>, Error> {
    tape.truncate(0);
    Arena::on_stack::<STACK_WORDS, _>(|arena| engine.trace(window, arena, &mut tape))?;
    Ok(tape)
}
