//! A position in the input that only moves over whole characters.
//!
//! Because of that invariant, a field's text is cut out without checking its ends again.
//!
//! Here and in the rest of the generated paths, plain `if` and `match` stand where an adaptor with a
//! closure would read better. Deep in a long parser the optimiser takes every call for cold, and
//! inlines only what is forced.

#![allow(unsafe_code)]

use core::marker::PhantomData;

use super::{stretch, wide};
use crate::build::convert::Capture;
use crate::build::keep::{Doubt, Recognizer};
use crate::input::{Input, Window, char_start, is_boundary, width_of};
use crate::look::{Context, Look};
use crate::scan::{self, AsciiSet};

/// A class of characters.
#[derive(Debug)]
pub struct Class {
    /// Its members in ASCII, and whether it has all others.
    pub set: AsciiSet,
    /// If the class has only some of the symbols beyond ASCII: where membership flips, as
    /// ascending little-endian `u32`s. Otherwise empty.
    pub wide: &'static [u8],
    /// How many bytes of a run are tested one by one before a vector is loaded. A predicted branch
    /// is quicker than waiting for a vector's result, so this suits runs that are mostly short.
    pub lead: usize,
}

impl Class {
    /// Whether `c` is a member.
    pub fn contains(&self, c: char) -> bool {
        let mut bytes = [0; 4];
        let bytes = c.encode_utf8(&mut bytes).as_bytes();
        self.set.contains(bytes[0]) || (!c.is_ascii() && wide::contains(self.wide, bytes, 0, true))
    }
}

/// Reads a window from left to right. A method that returns `false` may have moved the cursor.
///
/// `bytes` is `text` up to the end of the window, and `at <= bytes.len()`. For `str`, both `at`
/// and `bytes.len()` are character boundaries.
pub struct Cursor<'a, I: ?Sized> {
    text: &'a I,
    bytes: &'a [u8],
    at: usize,
    base: usize,
    /// For [`Self::doubt`].
    pub(crate) matches: Option<Recognizer>,
}

/// Where a cursor once stood, with the address of its text to tell it from another's.
pub struct Mark<'a, I: ?Sized> {
    text: *const u8,
    at: usize,
    alive: PhantomData<&'a I>,
}

/// Some ASCII that the cursor has passed.
pub struct Stretch<'a, I: ?Sized> {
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

    /// The offset in the input of the stretch's byte `index`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn offset(&self, index: usize) -> usize {
        self.start + index
    }
}

impl<'a, I: Input + ?Sized> Cursor<'a, I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(window: Window<'a, I>) -> Self {
        let bytes =
            if let Some(text) = window.text.part(0..window.end) { text.as_ref() } else { &[] };
        let mut cursor = Self { text: window.text, bytes, at: 0, base: window.base, matches: None };
        if window.start > 0 {
            cursor.seek(window.start);
        }
        cursor
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn bytes(&self) -> &'a [u8] {
        self.bytes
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
        }
        valid
    }

    /// Where it stands in the input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn offset(&self) -> usize {
        self.at
    }

    /// Whether it has read the whole window.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at_end(&self) -> bool {
        self.at == self.bytes.len()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rest(&self) -> &'a [u8] {
        // SAFETY: `at <= bytes.len()`.
        unsafe { self.bytes.get_unchecked(self.at..) }
    }

    /// Remembers where it stands.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn mark(&self) -> Mark<'a, I> {
        Mark { text: self.bytes.as_ptr(), at: self.at, alive: PhantomData }
    }

    /// The text from `mark` to here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn since(&self, mark: Mark<'a, I>) -> Capture<'a, I> {
        let start = if mark.text == self.bytes.as_ptr() { mark.at.min(self.at) } else { self.at };
        // SAFETY: `start <= at <= bytes.len()`. For `str` both are character boundaries: the mark
        // is from a cursor over text at the same address, which is still borrowed.
        let text = unsafe { I::from_bytes_unchecked(self.bytes.get_unchecked(start..self.at)) };
        Capture::new(text, start, self.base)
    }

    /// Steps over `literal`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, literal: &I) -> bool {
        let found = self.sees_literal(literal);
        if found {
            self.at += literal.as_ref().len();
        }
        found
    }

    /// Whether `literal` comes next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sees_literal(&self, literal: &I) -> bool {
        let literal = literal.as_ref();
        matches!(self.rest().get(..literal.len()), Some(next) if next == literal)
    }

    /// Steps over as many bytes as `low` has, if each is ASCII and within its `low..=high`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn stretch(&mut self, low: &[u8], high: &[u8]) -> Option<Stretch<'a, I>> {
        let ascii = self.rest().get(..low.len())?;
        if !stretch::fits(ascii, low, high) {
            return None;
        }
        let start = self.at;
        self.at += ascii.len();
        Some(Stretch { ascii, start, base: self.base, input: PhantomData })
    }

    /// The width of the next character, if it is in `class`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn width(&self, class: &Class) -> Option<usize> {
        let byte = *self.rest().first()?;
        if !class.set.contains(byte) {
            let wide = !byte.is_ascii() && !class.wide.is_empty();
            if !(wide && wide::contains(class.wide, self.bytes, self.at, I::UTF8)) {
                return None;
            }
        } else if byte.is_ascii() || !class.set.has_high() {
            return Some(1);
        }
        Some(if I::UTF8 { width_of(byte) } else { 1 })
    }

    /// Whether the next character is in `class`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sees(&self, class: &Class) -> bool {
        self.width(class).is_some()
    }

    /// Whether the byte `distance` ahead is in the set.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sees_ahead(&self, distance: usize, class: &Class) -> bool {
        matches!(self.rest().get(distance), Some(&byte) if class.set.contains(byte))
    }

    /// Steps over one character of `class`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn one(&mut self, class: &Class) -> bool {
        let Some(width) = self.width(class) else { return false };
        self.at += width;
        true
    }

    /// Steps over every character of `class`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&mut self, class: &Class) {
        'ascii: {
            for _ in 0..if class.set.has_high() { 0 } else { class.lead } {
                match self.rest().first() {
                    Some(&byte) if class.set.contains(byte) => self.at += 1,
                    _ => break 'ascii,
                }
            }
            self.at = scan::skip(self.bytes, self.at, &class.set);
        }
        self.run_wide(class, usize::MAX);
    }

    /// As [`Self::run`], for a run that is often empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn maybe_run(&mut self, class: &Class) {
        if self.sees(class) {
            self.run(class);
        }
    }

    /// Steps over every character of `class`, and says whether there was one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn some(&mut self, class: &Class) -> bool {
        let start = self.at;
        self.run(class);
        self.at > start
    }

    /// Steps over up to `max` characters of `class`, and says whether there were `min`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn counted(&mut self, class: &Class, min: usize, max: usize) -> bool {
        // Bytes count as characters only up to the first wide one.
        let narrow = if I::UTF8 { class.set.without_high() } else { class.set };
        let rest = self.rest();
        let count = if max <= 4.max(class.lead) {
            let mut count = 0;
            while count < max && matches!(rest.get(count), Some(&byte) if narrow.contains(byte)) {
                count += 1;
            }
            count
        } else {
            scan::skip(rest.get(..max.max(16)).unwrap_or(rest), 0, &narrow).min(max)
        };
        self.at += count;
        count + self.run_wide(class, max - count) >= min
    }

    /// Goes on with a run that has stopped at a wide character. Returns how many it passed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_wide(&mut self, class: &Class, max: usize) -> usize {
        let has_wide = !class.wide.is_empty() || (class.set.has_high() && max != usize::MAX);
        if !has_wide || !matches!(self.rest().first(), Some(0x80..)) {
            return 0;
        }
        let (end, count) = wide::run(class, self.bytes, self.at, max, I::UTF8);
        self.at = end;
        count
    }

    /// Whether the assertion holds here. `word` is the `wide` table of `\w`, if it needs that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn look(&self, look: Look, word: &[u8]) -> bool {
        let text = self.text.as_ref();
        look.holds(
            context::<I>(text, self.at.wrapping_sub(1), word),
            context::<I>(text, self.at, word),
        )
    }
}

/// What the character that has byte `at` is to an assertion.
#[cfg_attr(not(debug_assertions), inline(always))]
fn context<I: Input + ?Sized>(text: &[u8], at: usize, word: &[u8]) -> Context {
    match text.get(at) {
        None => Context::Edge,
        Some(&byte @ ..0x80) => Context::of_ascii(byte),
        Some(_)
            if !word.is_empty()
                && wide::contains(word, text, char_start(text, at + 1), I::UTF8) =>
        {
            Context::WideWord
        }
        Some(_) => Context::Other,
    }
}
