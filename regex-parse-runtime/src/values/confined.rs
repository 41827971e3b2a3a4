//! Parsing in scratch memory that the caller provides.

use super::nesting::Nesting;
use super::replay::{Build, Replay};
use crate::Parse;
use crate::engines::Engine;
use crate::engines::two_pass::simulated::block_length;
use crate::error::Error;
use crate::input::{Input, Window};
use crate::scratch::Arena;
use crate::tables::Tape;

/// How much scratch memory a type needs for [`Parse::parse_with`]: the type of [`Parse::SCRATCH`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scratch {
    /// The most words on the tape in all, and between two symbols.
    tape: u32,
    marks: u32,
    /// The 64-bit words that the engine needs whatever the input.
    fixed: u32,
    /// The bytes of log for each byte of input.
    log: u32,
    /// The 64-bit words in each set of positions that a simulation keeps.
    width: u32,
}

impl Scratch {
    pub(crate) const NONE: Self = Self::new(0, 0, 0, 0, 0);

    /// How many levels of parsers inside a parser are counted. Deeper ones are not given the scratch.
    #[doc(hidden)]
    pub const LEVELS: usize = 8;

    /// What is enough for either of two parsers.
    #[doc(hidden)]
    #[must_use]
    pub const fn or(self, other: Self) -> Self {
        const fn most(a: u32, b: u32) -> u32 {
            if a > b { a } else { b }
        }
        Self {
            tape: most(self.tape, other.tape),
            marks: most(self.marks, other.marks),
            fixed: most(self.fixed, other.fixed),
            log: most(self.log, other.log),
            width: most(self.width, other.width),
        }
    }

    /// What is enough for this parser while it calls `inner`. Its tape is in use meanwhile, but its
    /// engine has finished.
    #[doc(hidden)]
    #[must_use]
    pub const fn holding(self, inner: Self) -> Self {
        let both = self.or(inner);
        Self {
            tape: self.tape.saturating_add(inner.tape),
            marks: self.marks.saturating_add(inner.marks),
            // Aligning and rounding up its tape must not eat into what the inner parser counts on.
            fixed: both.fixed.saturating_add(if self.tape > 0 && inner.tape > 0 { 2 } else { 0 }),
            ..both
        }
    }

    #[doc(hidden)]
    pub const fn new(tape: u32, marks: u32, fixed: u32, log: u32, width: u32) -> Self {
        Self { tape, marks, fixed, log, width }
    }

    /// The bytes that are enough for any input of up to `length` bytes. Most need far less.
    pub const fn bytes_for(self, length: usize) -> usize {
        let log = (self.log as u64).saturating_mul((length as u64).saturating_add(2));
        let sets = self.width as u64 * (2 * block_length(length) as u64 + 8);
        let tape = self.tape_words(length).saturating_mul(size_of::<usize>() as u64);
        let bytes = log.saturating_add(8 * (sets + self.fixed as u64)).saturating_add(tape);
        // Room to align the buffer, and to round each part up to a word.
        let bytes = if bytes == 0 { 0 } else { bytes.saturating_add(24) };
        if bytes > usize::MAX as u64 { usize::MAX } else { bytes as usize }
    }

    const fn tape_words(self, length: usize) -> u64 {
        let words = (self.marks as u64).saturating_mul((length as u64).saturating_add(1));
        if self.tape == u32::MAX || words < self.tape as u64 { words } else { self.tape as u64 }
    }
}

/// Declares `SCRATCH_0` to `SCRATCH_7`, the scratch of a parser with so many levels of the parsers
/// inside it. `SCRATCH` is the next.
///
/// One constant would not do. A macro cannot tell whether a field's type holds the outer type in turn,
/// and then the constant would depend on itself. Here each level depends only on the one below.
macro_rules! scratch_levels {
    ($($how:tt)*) => {
        $crate::values::confined::scratch_level!(
            [SCRATCH_0 SCRATCH_1 SCRATCH_2 SCRATCH_3 SCRATCH_4 SCRATCH_5 SCRATCH_6 SCRATCH_7] $($how)*
        );
    };
}

macro_rules! scratch_level {
    ([$($name:ident)*] = $value:expr) => { $(#[doc(hidden)] const $name: Scratch = $value;)* };
    ([$($name:ident)*] pub of $ty:ident) => { $(#[doc(hidden)] pub const $name: Scratch = $ty::$name;)* };
}

pub(crate) use {scratch_level, scratch_levels};

/// The body of `parse_with`.
#[inline]
pub fn parse_confined<'a, T: Parse<'a, I, M>, I: Input + ?Sized, M>(
    input: &'a I,
    scratch: &mut [u8],
) -> Result<T, Error> {
    T::parse_window(Window::whole(input), &mut Nesting::confined_to(scratch))
}

/// Parses with the engine alone, in the caller's scratch, of which this parser needs `own`.
#[inline]
pub fn in_scratch<'a, T: Build<'a, I, M>, I: Input + ?Sized, M, const CONFINED: bool>(
    engine: &(impl Engine + ?Sized),
    own: Scratch,
    window: Window<'a, I>,
    nesting: &mut Nesting<'_, CONFINED>,
) -> Result<T, Error> {
    let room = nesting.scratch.len();
    let needed = usize::try_from(own.tape_words(window.end)).unwrap_or(usize::MAX);
    // A buffer below the worst case is shared evenly, which serves most inputs.
    let roomy = room >= own.bytes_for(window.end);
    let words = if roomy { needed } else { needed.min(room / size_of::<usize>() / 2) };
    let misalignment = nesting.scratch.as_ptr().addr().wrapping_neg() % 8;
    let (for_tape, mut rest) =
        nesting.split(misalignment + (words * size_of::<usize>()).div_ceil(8) * 8);
    let mut tape = Tape::new(&mut Arena::confined(for_tape), words);
    engine.trace(window.bytes(), &mut Arena::confined(rest.scratch), &mut tape)?;
    Replay::new(tape.words(), window).build(&mut rest)
}
