//! The record of a parse: the choices made and the offsets of fields, in pattern order.
//!
//! The pattern says which word is which, so the words carry no tags. Only choices that shape the
//! value are recorded; when all are, the tape is the bit-code.

use super::Build;
use super::convert::Capture;
use crate::error::{Error, Fault};
use crate::fast::trial::Record;
use crate::input::{Input, Window};
use crate::scratch::{Arena, Full, STACK_WORDS, Stack};

/// Whether the tape of a pattern that writes at most `bound` words is kept wholly on the stack.
pub const fn is_bounded(bound: u32) -> bool {
    bound as u64 <= STACK_WORDS as u64
}

/// The 64-bit words of stack for the tape of a pattern that writes at most `bound` words.
pub const fn tape_words(bound: u32) -> usize {
    if is_bounded(bound) { (bound as usize * size_of::<usize>()).div_ceil(8) } else { STACK_WORDS / 2 }
}

/// A tape being written.
pub struct Tape<'s> {
    words: Stack<'s, usize>,
}

impl<'s> Tape<'s> {
    #[inline(always)]
    pub fn new(arena: &mut Arena<'s>, capacity: usize) -> Self {
        Self { words: arena.stack(capacity) }
    }

    /// Writes what a mark of the automaton stands for: 0 is the offset, and `n + 1` the word `n`.
    #[inline]
    pub(crate) fn mark(&mut self, mark: usize, offset: usize) -> Result<(), Full> {
        self.words.push(mark.checked_sub(1).unwrap_or(offset))
    }

    #[inline]
    pub(crate) fn reverse(&mut self) {
        self.words.reverse();
    }

    #[inline]
    pub fn words(&self) -> &[usize] {
        &self.words
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn build<'a, T: Build<'a, I>, I: Input + ?Sized>(&self, window: Window<'a, I>) -> Result<T, Error> {
        match T::build(&mut Replay::new(&self.words, window)) {
 Ok(value) => Ok(value),
 Err(fault) => Err(fault.into_error()),
 }
    }
}

impl Record for Tape<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, word: usize) -> bool {
        self.words.push(word).is_ok()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn written(&self) -> usize {
        self.words.len()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rewind(&mut self, written: usize) {
        self.words.truncate(written);
    }
}

/// A tape being read.
pub struct Replay<'t, 'a, I: ?Sized> {
    words: core::slice::Iter<'t, usize>,
    window: Window<'a, I>,
}

impl<'t, 'a, I: Input + ?Sized> Replay<'t, 'a, I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(words: &'t [usize], window: Window<'a, I>) -> Self {
        Self { words: words.iter(), window }
    }

    /// The words not yet read, and the text of the whole parse.
    #[cfg(feature = "alloc")]
    pub(crate) fn rest(&self) -> (core::slice::Iter<'t, usize>, &'a I) {
        let Window { text, start, end, .. } = self.window;
        (self.words.clone(), text.part(start..end).unwrap_or(text))
    }

    /// The branch taken. For a repetition, 0 is another item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn choice(&mut self) -> usize {
        self.words.next().copied().unwrap_or(usize::MAX)
    }

    /// The offset at which a field starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn mark(&mut self) -> usize {
        self.choice()
    }

    /// The text from `start` to the offset at which the field ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn since(&mut self, start: usize) -> Result<Capture<'a, I>, Fault> {
        let text = self.window.text.part(start..self.mark()).ok_or(Fault::MISMATCH)?;
        Ok(Capture::new(text, start, self.window.base))
    }
}
