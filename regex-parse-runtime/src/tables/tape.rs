//! The tape of a parse: the choices made and the offsets of fields, in pattern order.
//!
//! The pattern says which word is which, so the words carry no tags. Only choices that shape the
//! value are written; when all are, the tape is the bit-code.

use super::Mark;
use crate::scratch::{Arena, Full, Stack};

/// The most words of a tape that are kept on the stack.
pub(crate) const ON_STACK: usize = if cfg!(feature = "std") { 1024 } else { 128 };

/// The 64-bit words of stack for the tape of a pattern that writes at most `bound` words.
pub const fn tape_words(bound: u32) -> usize {
    let words = if bound < ON_STACK as u32 { bound as usize } else { ON_STACK };
    (words * size_of::<usize>()).div_ceil(8)
}

/// The word for a choice, and the choice of such a word. It is past the end of any text.
#[inline(always)]
pub const fn choice_word(choice: usize) -> usize {
    !choice
}

/// A tape being written.
pub struct Tape<'s> {
    words: Stack<'s, usize>,
}

impl<'s> Tape<'s> {
    /// An empty tape that takes room for so many words from the arena.
    #[inline(always)]
    pub fn new(arena: &mut Arena<'s>, capacity: usize) -> Self {
        Self { words: arena.stack(capacity) }
    }

    /// Writes a mark that is passed at `offset`.
    #[inline]
    pub(crate) fn mark(&mut self, mark: Mark, offset: usize) -> Result<(), Full> {
        self.words.push(mark.as_choice().map_or(offset, choice_word))
    }

    #[inline]
    pub(crate) fn reverse(&mut self) {
        // The slice's own method links the panic handler when optimised for size.
        let mut words = self.words.iter_mut();
        while let (Some(first), Some(last)) = (words.next(), words.next_back()) {
            core::mem::swap(first, last);
        }
    }

    /// Moves the `count` words from index `start` behind all the others.
    #[inline]
    pub(crate) fn move_to_end(&mut self, start: usize, count: usize) {
        if let Some(words) = self.words.get_mut(start..).filter(|words| count <= words.len()) {
            words.rotate_left(count);
        }
    }

    /// Makes it a tape of these words.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn copy(&mut self, words: &[usize]) -> Result<(), Full> {
        self.words.truncate(0);
        self.words.extend(words)
    }

    /// What has been written.
    #[inline]
    pub fn words(&self) -> &[usize] {
        &self.words
    }

    #[inline]
    pub(crate) fn written(&self) -> usize {
        self.words.len()
    }

    #[inline]
    pub(crate) fn rewind(&mut self, written: usize) {
        self.words.truncate(written);
    }
}
