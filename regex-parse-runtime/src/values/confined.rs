//! Parsing in scratch memory that the caller provides.

use super::Build;
use super::tape::Tape;
use crate::Parse;
use crate::engines::Engine;
use crate::engines::two_pass::simulated::block_length;
use crate::error::Error;
use crate::input::{Input, Window};
use crate::scratch::Arena;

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

/// The body of `parse_with`.
#[inline]
pub fn in_scratch<'a, T: Build<'a, I, M> + Parse<'a, I, M>, I: Input + ?Sized, M>(
    engine: &impl Engine,
    input: &'a I,
    scratch: &mut [u8],
) -> Result<T, Error> {
    let window = Window::whole(input);
    let needed = usize::try_from(T::SCRATCH.tape_words(window.end)).unwrap_or(usize::MAX);
    // A buffer below the worst case is shared evenly, which serves most inputs.
    let roomy = scratch.len() >= T::SCRATCH.bytes_for(window.end);
    let words = if roomy { needed } else { needed.min(scratch.len() / size_of::<usize>() / 2) };
    let mut arena = Arena::confined(scratch);
    let mut tape = Tape::new(&mut arena, words);
    engine.trace(window.bytes(), &mut arena, &mut tape)?;
    tape.build(window)
}
