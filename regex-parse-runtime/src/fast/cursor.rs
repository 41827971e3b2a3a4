//! A position in the input that only moves over whole characters.
//!
//! Because of that invariant, a field's text is cut out without checking its ends again.
//!
//! Here and in the rest of the generated paths, plain `if` and `match` stand where an adaptor with a
//! closure would read better. Every call is inlined into each parser, and is work for the optimiser.

#![allow(unsafe_code)]

use core::any::Any;
use core::marker::PhantomData;

use super::alternating_runs::AlternatingRuns;
use super::class::{ALL, AnyClass, Class, NONE, TRIE};
use super::masks::Mask;
use super::{runs, stretch};
use crate::hint::cold_path;
use crate::input::{Input, Window, char_start, is_boundary, width_of};
use crate::scan::{ByteClass, HAS_VECTORS};
use crate::tables::Trie;
use crate::values::address::ipv4;
use crate::values::convert::Capture;
use crate::values::keep::{Doubt, Recognizer};

/// Reads a window from left to right. A method that returns `false` may have moved the cursor.
///
/// `bytes` is `text` up to the end of the window, and `opened <= at <= bytes.len()`. For `str`, all
/// three are character boundaries.
pub struct Cursor<'a, I: ?Sized> {
    text: &'a I,
    bytes: &'a [u8],
    at: usize,
    /// Where the innermost field starts.
    opened: usize,
    base: usize,
    /// For [`Self::doubt`].
    pub(crate) matches: Option<Recognizer>,
}

/// Where a cursor once stood, with the address of its text to tell it from another's.
pub struct Place<'a, I: ?Sized> {
    text: *const u8,
    at: usize,
    alive: PhantomData<&'a I>,
}

impl<I: ?Sized> Place<'_, I> {
    /// The offset, which is between two characters of `text`, or else past its end.
    #[inline(always)]
    pub(super) fn offset_in(&self, text: &[u8]) -> usize {
        if self.text == text.as_ptr() { self.at } else { usize::MAX }
    }
}

/// Some ASCII that the cursor has passed.
pub struct Stretch<'a, I: ?Sized> {
    text: *const u8,
    ascii: &'a [u8],
    start: usize,
    base: usize,
    input: PhantomData<&'a I>,
}

impl<'a, I: Input + ?Sized> Stretch<'a, I> {
    /// The bytes `from..to` of the stretch.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn capture(&self, from: usize, to: usize) -> Capture<'a, I> {
        // SAFETY: any part of ASCII is UTF-8.
        let text = unsafe { I::from_bytes_unchecked(self.ascii.get(from..to).unwrap_or(&[])) };
        Capture::new(text, self.start + from, self.base)
    }

    /// Where its byte `index` is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn place(&self, index: usize) -> Place<'a, I> {
        let index = if index < self.ascii.len() { index } else { self.ascii.len() };
        Place { text: self.text, at: self.start + index, alive: PhantomData }
    }

    /// Whether its byte `index` is in `class`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has<const ASCII: u128, const OTHERS: u8>(
        &self,
        index: usize,
        class: Class<ASCII, OTHERS>,
    ) -> bool {
        matches!(self.ascii.get(index), Some(&byte) if class.contains(byte))
    }
}

impl<'a, I: Input + ?Sized> Cursor<'a, I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(window: Window<'a, I>) -> Self {
        let bytes =
            if let Some(text) = window.text.part(0..window.end) { text.as_ref() } else { &[] };
        let mut cursor =
            Self { text: window.text, bytes, at: 0, opened: 0, base: window.base, matches: None };
        if window.start > 0 {
            cursor.seek(window.start);
        }
        cursor
    }

    #[inline(always)]
    pub(crate) fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// All the text, as assertions see it.
    #[inline(always)]
    pub(super) fn text(&self) -> &'a [u8] {
        self.text.as_ref()
    }

    /// The way to find out whether the rest of the input matches too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn doubt(&self) -> Doubt<'a> {
        Doubt(self.matches, self.bytes)
    }

    /// Moves to `at`, unless that is outside the window or inside a character.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn seek(&mut self, at: usize) -> bool {
        let valid = at <= self.bytes.len() && (!I::UTF8 || is_boundary(self.bytes, at));
        if valid {
            self.at = at;
            self.opened = if at < self.opened { at } else { self.opened };
        }
        valid
    }

    /// Where it stands in the input.
    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.at
    }

    /// Whether it has read the whole window.
    #[inline(always)]
    pub fn at_end(&self) -> bool {
        self.at == self.bytes.len()
    }

    /// The next `N` bytes, if there are so many.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next<const N: usize>(&self) -> Option<&'a [u8; N]> {
        // Neither number is more than half of `usize::MAX`.
        if if N == 1 { self.at >= self.bytes.len() } else { self.at + N > self.bytes.len() } {
            cold_path();
            return None;
        }
        // SAFETY: the `N` bytes from `at` are within `bytes`.
        Some(unsafe { &*self.bytes.as_ptr().add(self.at).cast() })
    }

    /// Remembers where it stands.
    #[inline(always)]
    pub fn place(&self) -> Place<'a, I> {
        Place { text: self.bytes.as_ptr(), at: self.at, alive: PhantomData }
    }

    /// Starts a field that has no others inside it. Unlike a [`Place`], that needs no checking later.
    #[inline(always)]
    pub fn open(&mut self) {
        self.opened = self.at;
    }

    /// The text of that field, up to here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(&self) -> Capture<'a, I> {
        debug_assert!(self.text.part(self.opened..self.at).is_some());
        // SAFETY: this is the invariant of a cursor.
        let text =
            unsafe { I::from_bytes_unchecked(self.bytes.get_unchecked(self.opened..self.at)) };
        Capture::new(text, self.opened, self.base)
    }

    /// The text from `place` to here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn since(&self, place: &Place<'a, I>) -> Capture<'a, I> {
        let start = place.offset_in(self.bytes);
        let start = if start < self.at { start } else { self.at };
        // SAFETY: `start <= at <= bytes.len()`. For `str` both are character boundaries: the place
        // is from a cursor over text at the same address, which is still borrowed.
        let text = unsafe { I::from_bytes_unchecked(self.bytes.get_unchecked(start..self.at)) };
        Capture::new(text, start, self.base)
    }

    /// Whether `literal` comes next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sees_literal<const N: usize>(&self, literal: &[u8; N]) -> bool {
        matches!(self.next::<N>(), Some(next) if *next == *literal)
    }

    /// Steps over `literal`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal<const N: usize>(&mut self, literal: &[u8; N]) -> bool {
        if !self.sees_literal(literal) {
            return false;
        }
        // After ASCII, a character starts.
        if N > 0 && literal[N - 1] < 0x80 {
            self.at += N;
            return true;
        }
        self.seek(self.at + N)
    }

    /// The next `N` bytes, if each is ASCII and within its `low..=high`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sees_stretch<const N: usize>(
        &self,
        low: &[u8; N],
        high: &[u8; N],
    ) -> Option<Stretch<'a, I>> {
        match self.next::<N>() {
            Some(ascii) if stretch::fits(ascii, low, high) => Some(Stretch {
                text: self.bytes.as_ptr(),
                ascii,
                start: self.at,
                base: self.base,
                input: PhantomData,
            }),
            _ => None,
        }
    }

    /// Moves from the start of a stretch to its end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass(&mut self, stretch: &Stretch<'a, I>) {
        let end = stretch.start + stretch.ascii.len();
        if stretch.text == self.bytes.as_ptr()
            && stretch.start == self.at
            && end <= self.bytes.len()
        {
            self.at = end;
        }
    }

    /// Whether there are `N` more bytes, and some are beyond ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sees_non_ascii<const N: usize>(&self) -> bool {
        matches!(self.next::<N>(), Some(next) if !stretch::fits(next, &[0; N], &[0x7F; N]))
    }

    /// Steps over the symbols of a stretch that may not be ASCII. Each byte of `wanted` is an ASCII
    /// character, or with its top bit set, an index into `classes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn non_ascii_stretch(&mut self, wanted: &[u8], classes: &[AnyClass]) -> bool {
        let Some(end) = stretch::end_of_non_ascii(self.bytes, self.at, wanted, classes, I::UTF8)
        else {
            return false;
        };
        self.at = end;
        true
    }

    /// The width of the next symbol if it is in `class`, and otherwise 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn width<const ASCII: u128, const OTHERS: u8>(&self, class: Class<ASCII, OTHERS>) -> usize {
        let Some(&[byte]) = self.next::<1>() else { return 0 };
        if const { Class::<ASCII, OTHERS>::IS_EVERYTHING && !I::UTF8 }
            || Class::<ASCII, NONE>(&[]).contains(byte)
        {
            1
        } else if const { OTHERS == NONE } || byte < 0x80 {
            0
        } else if const { OTHERS == ALL } {
            if I::UTF8 { width_of(byte) } else { 1 }
        } else if const { OTHERS == TRIE && I::UTF8 }
            && let Some(width) = Trie::new(class.0).width(self.bytes, self.at)
        {
            width
        } else {
            runs::end_of_one(class, self.bytes, self.at, I::UTF8) - self.at
        }
    }

    /// Whether the next symbol is in `class`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sees<const ASCII: u128, const OTHERS: u8>(&self, class: Class<ASCII, OTHERS>) -> bool {
        if const { OTHERS == ALL } {
            matches!(self.next::<1>(), Some(&[byte]) if class.contains(byte))
        } else {
            self.width(class) > 0
        }
    }

    /// Whether the byte `distance` ahead is in `class`, which is all ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sees_ahead<const ASCII: u128>(
        &self,
        distance: usize,
        class: Class<ASCII, NONE>,
    ) -> bool {
        matches!(self.bytes.get(self.at + distance), Some(&byte) if class.contains(byte))
    }

    /// Whether the run of `class` from `distance` bytes ahead stops at a symbol of `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sees_after_run<
        const ASCII: u128,
        const OTHERS: u8,
        const END: u128,
        const END_OTHERS: u8,
    >(
        &self,
        distance: usize,
        class: Class<ASCII, OTHERS>,
        end: Class<END, END_OTHERS>,
    ) -> bool {
        let mut ahead = self.copy();
        if !ahead.seek(self.at.wrapping_add(distance)) {
            return false;
        }
        ahead.run(class);
        ahead.sees(end)
    }

    /// Steps over one symbol of `class`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn one<const ASCII: u128, const OTHERS: u8>(
        &mut self,
        class: Class<ASCII, OTHERS>,
    ) -> bool {
        let width = self.width(class);
        self.at += width;
        width > 0
    }

    /// Steps over every symbol of `class`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<const ASCII: u128, const OTHERS: u8>(&mut self, class: Class<ASCII, OTHERS>) {
        if const { OTHERS == TRIE && I::UTF8 } {
            self.at = runs::end_by_trie(class, self.bytes, self.at, true);
        } else {
            // SAFETY: `at <= bytes.len()`.
            self.at = unsafe { runs::end(class, self.bytes, self.at, I::UTF8) };
        }
    }

    /// Steps over every symbol of `class`, and says whether there was one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn some<const ASCII: u128, const OTHERS: u8>(
        &mut self,
        class: Class<ASCII, OTHERS>,
    ) -> bool {
        if const { OTHERS == TRIE } {
            // Several classes share a first byte beyond ASCII, so many runs have no character.
            if !self.one(class) {
                return false;
            }
            self.run(class);
            return true;
        }
        if const { Class::<ASCII, OTHERS>::IS_SPACE && !cfg!(target_os = "none") } {
            if let Some([b' ', b'!'..=0x7F]) = self.next::<2>() {
                self.at += 1;
                return true;
            }
            cold_path();
            let start = self.at;
            self.at = runs::end_of_gap(class, self.bytes, start, I::UTF8);
            return self.at != start;
        }
        let start = self.at;
        self.run(class);
        self.at != start
    }

    /// A mask that knows nothing yet.
    #[inline(always)]
    pub fn mask(&self) -> Mask<'a> {
        Mask::empty(self.bytes)
    }

    /// As [`Self::some`], where `mask` serves all the runs of `class`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn some_by<const ASCII: u128, const OTHERS: u8>(
        &mut self,
        class: Class<ASCII, OTHERS>,
        mask: &mut Mask<'a>,
    ) -> bool {
        if const { !HAS_VECTORS } {
            return self.some(class);
        }
        let start = self.at;
        self.at = mask.end(class, self.bytes, start, I::UTF8);
        self.at != start
    }

    /// Alternating runs that start here.
    #[inline(always)]
    pub fn alternating_runs(&self) -> AlternatingRuns<'a, I> {
        AlternatingRuns::empty(self.bytes)
    }

    /// As [`Self::some`], for the next run of `alternating`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn some_alternating<const ASCII: u128, const OTHERS: u8>(
        &mut self,
        class: Class<ASCII, OTHERS>,
        alternating: &mut AlternatingRuns<'a, I>,
    ) -> bool {
        if const { !HAS_VECTORS } {
            return self.some(class);
        }
        let has_text;
        (self.at, has_text) = alternating.end(class, self.bytes, self.at);
        self.opened = if self.at < self.opened { self.at } else { self.opened };
        has_text
    }

    /// Steps over up to `max` symbols of `class`, and says whether there were `min`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn counted<const ASCII: u128, const OTHERS: u8>(
        &mut self,
        class: Class<ASCII, OTHERS>,
        min: usize,
        max: usize,
    ) -> bool {
        if const { Class::<ASCII, OTHERS>::IS_EVERYTHING && !I::UTF8 } {
            // Any bytes will do, as for a raw number, so none is looked at.
            let left = self.bytes.len() - self.at;
            if left < min {
                return false;
            }
            self.at += left.min(max);
            return true;
        }
        let (end, count) = runs::counted(class, self.bytes, self.at, max, I::UTF8);
        self.at = end;
        count >= min
    }

    /// Steps over an IPv4 address, if one that is not followed by a digit comes next and `T` is the
    /// standard type for it.
    #[inline(always)]
    pub fn ipv4<T: 'static>(&mut self) -> Option<T> {
        let (address, rest @ ([] | [..b'0' | b':'.., ..])) = ipv4(self.bytes.get(self.at..)?)?
        else {
            return None;
        };
        let address = <dyn Any>::downcast_mut::<Option<T>>(&mut Some(address))?.take();
        self.seek(self.bytes.len() - rest.len());
        address
    }

    /// Another cursor at the same place, for a look-around.
    #[inline(always)]
    #[must_use]
    pub fn copy(&self) -> Self {
        Self { ..*self }
    }

    /// Moves back over so many symbols, if the text has them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step_back(&mut self, symbols: usize) -> bool {
        let mut at = self.at;
        for _ in 0..symbols {
            if at == 0 {
                return false;
            }
            at = if I::UTF8 { char_start(self.bytes, at) } else { at - 1 };
        }
        self.seek(at)
    }
}
