//! The record of a parse: the choices made and the offsets of fields, in pattern order.
//!
//! The pattern says which word is which, so the words carry no tags. Only choices that shape the
//! value are recorded; when all are, the tape is the bit-code.

use core::mem::ManuallyDrop;

use super::Build;
use super::convert::Capture;
use super::numbers::Magnitude;
use crate::error::{Error, Fault, Field, Kept};
use crate::fast::trial::Record;
use crate::input::{Input, Window};
use crate::scratch::{Arena, Full, Stack};

/// The most words of a tape that are kept on the stack.
const ON_STACK: u32 = if cfg!(feature = "std") { 1024 } else { 128 };

/// Whether the tape of a pattern that writes at most `bound` words is kept wholly on the stack.
pub const fn is_bounded(bound: u32) -> bool {
    bound <= ON_STACK
}

/// The 64-bit words of stack for the tape of such a pattern.
pub const fn tape_words(bound: u32) -> usize {
    (if is_bounded(bound) { bound } else { ON_STACK } as usize * size_of::<usize>()).div_ceil(8)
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

    /// Writes what a mark of the automaton stands for: 0 is the offset, and `n + 1` the word `n`.
    #[inline]
    pub(crate) fn mark(&mut self, mark: usize, offset: usize) -> Result<(), Full> {
        self.words.push(mark.checked_sub(1).unwrap_or(offset))
    }

    #[inline]
    pub(crate) fn reverse(&mut self) {
        // The slice's own method links the panic handler when optimised for size.
        let mut words = self.words.iter_mut();
        while let (Some(first), Some(last)) = (words.next(), words.next_back()) {
            core::mem::swap(first, last);
        }
    }

    /// What has been written.
    #[inline]
    pub fn words(&self) -> &[usize] {
        &self.words
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn build<'a, T: Build<'a, I, M>, I: Input + ?Sized, M>(
        &self,
        window: Window<'a, I>,
    ) -> Result<T, Error> {
        let mut replay = Replay::new(&self.words, window);
        match (T::build(&mut replay), ManuallyDrop::into_inner(replay.fault)) {
            (Ok(value), None) => Ok(value),
            (_, Some(fault)) | (Err(fault), _) => Err(fault.into_error()),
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
    /// The first fault of [`Self::number`]. It owns no memory, and code to drop it would keep the
    /// builder's state out of registers.
    fault: ManuallyDrop<Option<Fault>>,
}

impl<'t, 'a, I: Input + ?Sized> Replay<'t, 'a, I> {
    /// Reads the tape of a parse of `window`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(words: &'t [usize], window: Window<'a, I>) -> Self {
        Self { words: words.iter(), window, fault: ManuallyDrop::new(None) }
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

    /// Whether the next field has any text. If not, it is passed.
    #[inline]
    pub fn has_text(&mut self) -> bool {
        match self.words.as_slice() {
            [start, end, rest @ ..] if start == end => self.words = rest.iter(),
            _ => return true,
        }
        false
    }

    /// The next field as an integer of up to 32 bits, in the least code for each field: a fault is
    /// kept until the builder is done, and the number is then zero. The radix is negative for a
    /// signed type.
    #[inline(never)]
    pub fn number(&mut self, max: u32, signed_radix: i8, field: &'static Field) -> u32 {
        let (&[start, end], rest) =
            self.words.as_slice().split_first_chunk().unwrap_or((&[0; 2], &[]));
        self.words = rest.iter();
        let text = self.window.text.as_ref().get(start..end).unwrap_or(&[]);
        match u32::checked(text, signed_radix.unsigned_abs(), max, signed_radix < 0) {
            Ok((negative, magnitude)) => {
                if negative {
                    magnitude.wrapping_neg()
                } else {
                    magnitude
                }
            }
            Err(cause) => {
                let fault = Fault::new(field, start, text.len(), cause);
                self.fault.get_or_insert(fault.keeping(Kept::integer(cause, text)));
                0
            }
        }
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
