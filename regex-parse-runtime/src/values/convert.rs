//! From a field's text to its value.

use core::ops::Range;
use core::str::FromStr;

use super::keep::{Doubt, Reason};
use super::nesting::Nesting;
use super::numbers::{Float, Integer, from_prefixed};
use crate::Parse;
use crate::error::{Cause, ErrorKind, Fault, Field, Kept};
use crate::input::{Input, Window, is_space};

/// The text of one field.
pub struct Capture<'a, I: ?Sized> {
    text: &'a I,
    start: usize,
    base: usize,
}

impl<'a, I: Input + ?Sized> Capture<'a, I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(text: &'a I, start: usize, base: usize) -> Self {
        Self { text, start, base }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn fault(&self, field: &'static Field, cause: Cause) -> Fault {
        Fault::new(field, self.start, self.text.as_ref().len(), cause)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn bad_integer(&self, field: &'static Field, cause: Cause) -> Fault {
        self.fault(field, cause).keeping(Kept::integer(cause, self.text.as_ref()))
    }

    /// The text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&self) -> &'a I {
        self.text
    }

    /// Where it is in the input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn range(&self) -> Range<usize> {
        self.start..self.start.wrapping_add(self.text.as_ref().len())
    }

    /// Whether there is no text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_empty(&self) -> bool {
        self.text.as_ref().is_empty()
    }

    /// Where it is in what the user handed over.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        let start = self.base.wrapping_add(self.start);
        start..start.wrapping_add(self.text.as_ref().len())
    }

    /// The text as an input of its own, in which spans count as they do here.
    #[inline]
    pub(super) fn window(&self) -> Window<'a, I> {
        Window { base: self.span().start, ..Window::whole(self.text) }
    }

    /// Other text, whose faults are reported here.
    #[inline]
    pub(super) fn standing_for<'b>(&self, text: &'b I) -> Capture<'b, I> {
        Capture { text, start: self.start, base: self.base }
    }

    /// The text without the white space around it, which for bytes is that of ASCII.
    #[inline]
    #[must_use]
    pub fn trimmed(&self) -> Self {
        let all = self.text.as_ref();
        let (rest, kept) = match self.text.text().filter(|_| I::UTF8) {
            Some(text) => (text.trim_start().len(), text.trim().len()),
            None => {
                let is_space = |byte: &&u8| is_space(**byte);
                let rest = all.len() - all.iter().take_while(is_space).count();
                (rest, rest.saturating_sub(all.iter().rev().take_while(is_space).count()))
            }
        };
        let skipped = all.len() - rest;
        let text = self.text.part(skipped..skipped + kept).unwrap_or(self.text);
        Self { text, start: self.start + skipped, base: self.base }
    }

    /// The text as `str`, for a pattern over bytes.
    #[inline]
    pub fn utf8(&self, field: &'static Field) -> Result<&'a str, Fault> {
        self.text.text().ok_or(self.fault(field, Cause::Utf8))
    }

    /// Agrees with `from_str_radix`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn integer<T: Integer>(&self, radix: u8, field: &'static Field) -> Result<T, Fault> {
        match T::from_digits(self.text.as_ref(), radix) {
            Ok(value) => Ok(value),
            Err(cause) => Err(self.bad_integer(field, cause)),
        }
    }

    /// As [`Self::integer`], where `0x`, `0o` or `0b` may come between the sign and the digits.
    #[inline]
    pub fn prefixed_integer<T: Integer>(
        &self,
        radix: u8,
        field: &'static Field,
    ) -> Result<T, Fault> {
        from_prefixed(self.text.as_ref(), radix).map_err(|cause| self.bad_integer(field, cause))
    }

    /// Takes the result of `NonZero::new`.
    #[inline]
    pub fn non_zero<T>(&self, value: Option<T>, field: &'static Field) -> Result<T, Fault> {
        let zero = || "0".parse::<core::num::NonZeroU8>().err().map_or(Kept::Nothing, Kept::from);
        value.ok_or_else(|| self.fault(field, Cause::Invalid).keeping(zero()))
    }

    /// Agrees with `FromStr`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn float<T: Float>(&self, field: &'static Field) -> Result<T, Fault> {
        if let Some(value) = T::from_plain(self.text.as_ref()) {
            Ok(value)
        } else {
            self.parse(field)
        }
    }

    /// Agrees with `FromStr`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn char(&self, field: &'static Field) -> Result<char, Fault> {
        match self.text.as_ref() {
            &[byte @ ..0x80] => Ok(byte.into()),
            _ => self.parse(field),
        }
    }

    /// For a `bool` whose pattern ignores case.
    #[inline]
    pub fn bool_in_any_case(&self, field: &'static Field) -> Result<bool, Fault> {
        match self.text.as_ref() {
            text if text.eq_ignore_ascii_case(b"true") => Ok(true),
            text if text.eq_ignore_ascii_case(b"false") => Ok(false),
            _ => self.parse(field),
        }
    }

    /// Converts to a standard type with `FromStr`.
    #[inline]
    pub fn parse<T: FromStr<Err: Into<Kept>>>(&self, field: &'static Field) -> Result<T, Fault> {
        let fault = |error: T::Err| self.fault(field, Cause::Invalid).keeping(error.into());
        self.utf8(field)?.parse().map_err(fault)
    }

    /// For text types of fixed capacity, which can fail in no other way.
    #[inline]
    pub fn bounded<T: TryFrom<U>, U>(&self, text: U, field: &'static Field) -> Result<T, Fault> {
        T::try_from(text).map_err(|_| self.fault(field, Cause::Full))
    }

    /// Parses text that the pattern of `T` has matched, with the errors of a rule used in line.
    #[inline]
    pub fn reparse<T: Parse<'a, I, M>, M, const CONFINED: bool>(
        &self,
        nesting: &mut Nesting<'_, CONFINED>,
        field: &'static Field,
    ) -> Result<T, Fault> {
        nesting.parse(self, field)?.map_err(|error| {
            // An assertion at either end may fail without the text around it.
            let cause =
                if error.kind() == ErrorKind::Capacity { Cause::Full } else { Cause::Invalid };
            Fault::of_field(error, self.start).unwrap_or_else(|| self.fault(field, cause))
        })
    }

    /// Takes the result of a conversion, and what `keep` leaves of its error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn outcome<T, E>(
        &self,
        result: Result<T, E>,
        doubt: Doubt<'_>,
        keep: impl FnOnce(E) -> Reason,
        field: &'static Field,
    ) -> Result<T, Fault> {
        match result {
            Ok(value) => Ok(value),
            Err(_) if doubt.is_mismatch() => Err(Fault::MISMATCH),
            Err(error) => Err(keep(error).add_to(self.fault(field, Cause::Invalid))),
        }
    }

    /// Refuses an item that has its list's separator in it.
    #[inline]
    pub fn unless_joined(
        &self,
        is_joined: impl FnOnce(&[u8]) -> bool,
        field: &'static Field,
    ) -> Result<(), Fault> {
        if is_joined(self.text.as_ref()) {
            Err(self.fault(field, Cause::Separator))
        } else {
            Ok(())
        }
    }
}
