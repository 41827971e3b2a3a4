//! Reading a [tape](crate::tables::Tape), from which a generated builder makes its value.

#![allow(unsafe_code)]

use core::mem::ManuallyDrop;

use super::convert::Capture;
use super::nesting::Nesting;
use super::numbers::Magnitude;
use super::parameter::Markers;
use crate::error::{Error, Fault, Field, Kept};
use crate::input::{Input, Window};
use crate::tables::choice_word;

/// A builder that follows a finished parse.
#[doc(hidden)]
pub trait Build<'a, I: Input + ?Sized, M = Markers>: Sized {
    /// Reads the type's words of the tape.
    fn build<const TRUSTED: bool, const CONFINED: bool>(
        tape: &mut Replay<'_, 'a, I, TRUSTED>,
        nesting: &mut Nesting<'_, CONFINED>,
    ) -> Result<Self, Fault>;
}

/// See [`Replay::number`].
pub const PREFIXED: u8 = 64;

/// A tape being read.
///
/// If it is `TRUSTED`, each word is between two characters of the text, or else past its end.
pub struct Replay<'t, 'a, I: ?Sized, const TRUSTED: bool> {
    words: &'t [usize],
    window: Window<'a, I>,
    /// The first fault of [`Self::number`]. It owns no memory, and code to drop it would keep the
    /// builder's state out of registers.
    fault: ManuallyDrop<Option<Fault>>,
}

/// Where a field starts, as a word of the tape of some text.
pub struct Offset<'a, I: ?Sized> {
    word: usize,
    /// The text, if the tape is trusted. The word is no place in any other text, even one at the same
    /// address: in a longer one it could be inside a character, as it could if `I` were another type.
    text: Option<&'a I>,
}

impl<I: ?Sized> Offset<'_, I> {
    /// The offset in the text.
    #[inline(always)]
    pub fn get(&self) -> usize {
        self.word
    }
}

impl<'t, 'a, I: Input + ?Sized> Replay<'t, 'a, I, false> {
    /// Reads the tape of a parse of `window`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(words: &'t [usize], window: Window<'a, I>) -> Self {
        Self { words, window, fault: ManuallyDrop::new(None) }
    }
}

impl<'t, 'a, I: Input + ?Sized> Replay<'t, 'a, I, true> {
    /// Reads a tape whose offsets need no checking.
    ///
    /// # Safety
    ///
    /// Each word is between two characters of the window's text, or else past its end.
    #[inline(always)]
    pub(crate) unsafe fn trusting(words: &'t [usize], window: Window<'a, I>) -> Self {
        Self { words, window, fault: ManuallyDrop::new(None) }
    }
}

impl<'t, 'a, I: Input + ?Sized, const TRUSTED: bool> Replay<'t, 'a, I, TRUSTED> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn build<T: Build<'a, I, M>, M, const CONFINED: bool>(
        self,
        nesting: &mut Nesting<'_, CONFINED>,
    ) -> Result<T, Error> {
        self.read_with(
            #[inline(always)]
            |tape| T::build(tape, nesting),
        )
    }

    /// The value that `builder` makes of the tape, or the first fault.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn read_with<T>(
        mut self,
        builder: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Error> {
        let built = builder(&mut self);
        if let Some(fault) = ManuallyDrop::into_inner(self.fault) {
            return Err(fault.into_error());
        }
        built.map_err(Fault::into_error)
    }

    #[inline(always)]
    fn word(&mut self) -> usize {
        let [word, rest @ ..] = self.words else {
            wrong_tape();
            return 0;
        };
        self.words = rest;
        *word
    }

    /// What `Parse::from_tape` makes of the next words.
    #[inline]
    pub fn nested<T: crate::Parse<'a, I, M>, M, const CONFINED: bool>(
        &mut self,
        nesting: &Nesting<'_, CONFINED>,
    ) -> Result<T, Fault> {
        let mut inner = Replay::new(self.words, self.window);
        let value = T::from_tape(&mut inner, &mut nesting.unconfined());
        self.words = inner.words;
        ManuallyDrop::into_inner(inner.fault).map_or(value, Err)
    }

    /// The words not yet read, and the text of the whole parse.
    #[cfg(feature = "alloc")]
    pub(crate) fn rest(&self) -> (core::slice::Iter<'t, usize>, &'a I) {
        let Window { text, start, end, .. } = self.window;
        (self.words.iter(), text.part(start..end).unwrap_or(text))
    }

    /// The next choice, which is still to be read.
    #[inline]
    pub(crate) fn peek_choice(&self) -> Option<usize> {
        self.words.first().copied().map(choice_word)
    }

    /// The branch taken. For a repetition, 0 is another item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn choice(&mut self) -> usize {
        choice_word(self.word())
    }

    /// Whether the next field has any text. If not, it is passed.
    #[inline]
    pub fn has_text(&mut self) -> bool {
        match self.words {
            [start, end, rest @ ..] if start == end => self.words = rest,
            _ => return true,
        }
        false
    }

    /// The next field as an integer of up to 32 bits, in the least code for each field: a fault is
    /// kept until the builder is done, and the number is then zero. The radix is negative for a
    /// signed type, and has the bit [`PREFIXED`] if its prefix may come before the digits.
    #[inline(never)]
    pub fn number(&mut self, max: u32, signed_radix: i8, field: &'static Field) -> u32 {
        let (&[start, end], rest) = self.words.split_first_chunk().unwrap_or((&[0; 2], &[]));
        self.words = rest;
        let text = self.window.text.as_ref().get(start..end).unwrap_or(&[]);
        let radix = signed_radix.unsigned_abs();
        match u32::checked(text, radix % PREFIXED, max, signed_radix < 0, radix >= PREFIXED) {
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

    /// The next field, in the least code for each.
    #[inline(never)]
    pub fn text(&mut self) -> &'a I {
        self.texts::<1>().get(0).text()
    }

    /// The offset at which a field starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn offset(&mut self) -> Offset<'a, I> {
        Offset { word: self.word(), text: if TRUSTED { Some(self.window.text) } else { None } }
    }

    /// The text from `start` to the offset at which the field ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn since(&mut self, start: Offset<'a, I>) -> Capture<'a, I> {
        let is_own = matches!(start.text, Some(text) if core::ptr::eq(text, self.window.text));
        let end = self.word();
        let start = if TRUSTED && !is_own { end } else { start.word };
        Texts::<I, TRUSTED, 1> {
            offsets: &[[start, end]],
            text: self.window.text,
            base: self.window.base,
        }
        .get(0)
    }

    /// The next `N` fields, which have no fields inside them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn texts<const N: usize>(&mut self) -> Texts<'t, 'a, I, TRUSTED, N> {
        let offsets = match self.words.as_chunks().0.split_first_chunk() {
            Some((offsets, _)) => offsets,
            None => {
                wrong_tape();
                const { &[[0; 2]; N] }
            }
        };
        self.words = self.words.get(2 * N..).unwrap_or(&[]);
        Texts { offsets, text: self.window.text, base: self.window.base }
    }
}

/// Where some fields start and end. If it is `TRUSTED`, the same holds as for a [`Replay`].
pub struct Texts<'t, 'a, I: ?Sized, const TRUSTED: bool, const N: usize> {
    offsets: &'t [[usize; 2]; N],
    text: &'a I,
    base: usize,
}

impl<'a, I: Input + ?Sized, const TRUSTED: bool, const N: usize> Texts<'_, 'a, I, TRUSTED, N> {
    /// The text of one of them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self, index: usize) -> Capture<'a, I> {
        let [start, end] = self.offsets[index % N];
        // SAFETY: this is what being trusted means.
        Capture::new(unsafe { cut::<I, TRUSTED>(self.text, start, end) }, start, self.base)
    }
}

/// No input makes a tape that is too short for its builder, or has wrong offsets. Only a wrong use of the
/// hidden interface could, and then safety must hold at the least cost. With `std` that is a branch that
/// never comes back. Without, the builder goes on with some text.
#[inline(always)]
fn wrong_tape() {
    debug_assert!(false, "a tape does not fit its builder");
    #[cfg(feature = "std")]
    std::process::abort();
}

/// A part of `text`.
///
/// # Safety
///
/// If they are `TRUSTED`, each offset is between two characters, or else past the end.
#[cfg_attr(any(debug_assertions, not(target_os = "none")), inline)]
#[cfg_attr(all(not(debug_assertions), target_os = "none"), inline(always))]
unsafe fn cut<I: Input + ?Sized, const TRUSTED: bool>(text: &I, start: usize, end: usize) -> &I {
    debug_assert!(text.part(start..end).is_some(), "a field is outside its text");
    if !TRUSTED {
        return text.part(start..end).unwrap_or(text);
    }
    let bytes = text.as_ref();
    if start > end || end > bytes.len() {
        wrong_tape();
    }
    let end = if end < bytes.len() { end } else { bytes.len() };
    let start = if start < end { start } else { end };
    // SAFETY: both are within the text, and so between two characters.
    unsafe { I::from_bytes_unchecked(bytes.get_unchecked(start..end)) }
}
