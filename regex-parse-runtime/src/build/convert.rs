//! From a field's text to its value.

use core::ops::Range;
use core::str::FromStr;

use crate::Parse;
use crate::error::{Cause, Fault, Field};
use crate::input::{Input, Window};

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
    fn fault(&self, field: &'static Field, cause: Cause) -> Fault {
        Fault::new(field, self.start, cause)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&self) -> &'a I {
        self.text
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn offset(&self) -> usize {
        self.start
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_empty(&self) -> bool {
        self.text.as_ref().is_empty()
    }

    #[inline]
    pub fn span(&self) -> Range<usize> {
        let start = self.base.wrapping_add(self.start);
        start..start.wrapping_add(self.text.as_ref().len())
    }

    #[inline]
    pub fn utf8(&self, field: &'static Field) -> Result<&'a str, Fault> {
        self.text.text().ok_or(self.fault(field, Cause::Utf8))
    }

    /// Agrees with `from_str_radix`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn integer<T: Integer>(&self, radix: u8, field: &'static Field) -> Result<T, Fault> {
        T::from_digits(self.text.as_ref(), radix).map_err(|cause| self.fault(field, cause))
    }

    #[inline]
    pub fn parse<T: FromStr>(&self, field: &'static Field) -> Result<T, Fault> {
        self.utf8(field)?.parse().map_err(|_| self.fault(field, Cause::Invalid))
    }

    /// For text types of fixed capacity, which can fail in no other way.
    #[inline]
    pub fn bounded<T: TryFrom<U>, U>(&self, text: U, field: &'static Field) -> Result<T, Fault> {
        T::try_from(text).map_err(|_| self.fault(field, Cause::Full))
    }

    #[inline]
    pub fn borrowed<T: FromCapture<'a, I>>(&self, field: &'static Field) -> Result<T, Fault> {
        let window = Window { base: self.span().start, ..Window::whole(self.text) };
        T::from_window(window).ok_or(self.fault(field, Cause::Invalid))
    }

    /// Takes what a `with` function returned.
    #[inline]
    pub fn outcome<T>(&self, outcome: impl Outcome<T>, field: &'static Field) -> Result<T, Fault> {
        outcome.into_value().ok_or(self.fault(field, Cause::Invalid))
    }
}

/// A leaf type that borrows: a parser, or text under another name.
#[diagnostic::on_unimplemented(
    message = "`{Self}` borrows, so it must implement `Parse` to be a field",
    note = "derive `Parse` for it, or convert the field with `#[regex(with = function)]`"
)]
pub trait FromCapture<'a, I: ?Sized>: Sized {
    fn from_window(window: Window<'a, I>) -> Option<Self>;
}

impl<'a, I: Input + ?Sized, T: Parse<'a, I>> FromCapture<'a, I> for T {
    #[inline]
    fn from_window(window: Window<'a, I>) -> Option<Self> {
        T::parse_window(window).ok()
    }
}

macro_rules! text_leaves {
    ($($input:ty),*) => {$(
        impl<'a> FromCapture<'a, $input> for &'a $input {
            fn from_window(window: Window<'a, $input>) -> Option<Self> {
                Some(window.text)
            }
        }

        #[cfg(feature = "alloc")]
        impl<'a> FromCapture<'a, $input> for alloc::borrow::Cow<'a, $input> {
            fn from_window(window: Window<'a, $input>) -> Option<Self> {
                Some(window.text.into())
            }
        }
    )*};
}

text_leaves!(str, [u8]);

/// What a `with` function may return for a `T`.
#[diagnostic::on_unimplemented(
    message = "a `with` function for `{T}` cannot return `{Self}`",
    note = "return `Result<{T}, _>`, `Option<{T}>` or `{T}`"
)]
pub trait Outcome<T> {
    fn into_value(self) -> Option<T>;
}

impl<T> Outcome<T> for T {
    fn into_value(self) -> Option<T> {
        Some(self)
    }
}

impl<T> Outcome<T> for Option<T> {
    fn into_value(self) -> Option<T> {
        self
    }
}

impl<T, E> Outcome<T> for Result<T, E> {
    fn into_value(self) -> Option<T> {
        self.ok()
    }
}

/// The primitive integers.
#[diagnostic::on_unimplemented(message = "`radix` needs a primitive integer, and `{Self}` is not one")]
pub trait Integer: Sized {
    /// As `from_str_radix`.
    fn from_digits(text: &[u8], radix: u8) -> Result<Self, Cause>;

    /// Whether it is negative, and its absolute value.
    fn sign_and_magnitude(self) -> (bool, u128);
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn digit(byte: u8, radix: u8) -> Option<u8> {
    let value = match byte {
        b'A'.. if radix > 10 => (byte | 0x20).wrapping_sub(b'a').saturating_add(10),
        b':'.. if radix > 10 => u8::MAX,
        _ => byte.wrapping_sub(b'0'),
    };
    (value < radix).then_some(value)
}

macro_rules! integers {
    ($($ty:ident)*) => {$(
        impl Integer for $ty {
            #[inline]
            fn sign_and_magnitude(self) -> (bool, u128) {
                (self.cmp(&0).is_lt(), self.abs_diff(0) as u128)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_digits(text: &[u8], radix: u8) -> Result<Self, Cause> {
                /// Signs, and enough digits to overflow.
                #[inline(never)]
                fn checked(text: &[u8], radix: u8) -> Result<$ty, Cause> {
                    let (negative, digits) = match text {
                        [] => return Err(Cause::Empty),
                        [b'+', digits @ ..] if !digits.is_empty() => (false, digits),
                        [b'-', digits @ ..] if !digits.is_empty() && $ty::MIN != 0 => (true, digits),
                        _ => (false, text),
                    };
                    digits.iter().try_fold(0, |value: $ty, &byte| {
                        let digit = digit(byte, radix).ok_or(Cause::Digit)? as $ty;
                        let value = value.checked_mul(radix as $ty).ok_or(Cause::Range)?;
                        let value = if negative { value.checked_sub(digit) } else { value.checked_add(digit) };
                        value.ok_or(Cause::Range)
                    })
                }

                let safe_digits = match radix {
                    10 => const { $ty::MAX.ilog(10) as usize },
                    ..=16 => const { $ty::MAX.ilog(16) as usize },
                    _ => 0,
                };
                if text.is_empty() || text.len() > safe_digits {
                    return checked(text, radix);
                }
                let mut value: $ty = 0;
                for &byte in text {
                    let Some(digit) = digit(byte, radix) else { return checked(text, radix) };
                    value = value * radix as $ty + digit as $ty;
                }
                Ok(value)
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

#[cfg(test)]
mod tests {
    use std::string::{String, ToString};
    use std::vec::Vec;

    use super::Integer;

    #[test]
    fn integers_agree_with_the_standard_library() {
        let symbols = (0..=255_u8).map(char::from).map(String::from).chain([String::new()]);
        let mut texts: Vec<String> = symbols
            .flat_map(|s| ["", "1", "+", "-", "12"].map(|head| head.to_string() + &s))
            .collect();
        texts.extend((-300..300).flat_map(|n| [n.to_string(), std::format!("{n:+06}")]));
        for bits in [15, 16, 31, 32, 63, 64] {
            texts.extend((-1..=1).flat_map(|d| [1, -1].map(|sign| (sign * (1_i128 << bits) + d).to_string())));
        }
        macro_rules! check {
            ($($ty:ident)*) => {$(
                for (text, radix) in texts.iter().flat_map(|t| [2, 8, 10, 16, 36].map(|r| (t, r))) {
                    let expected = $ty::from_str_radix(text, radix.into()).ok();
                    assert_eq!($ty::from_digits(text.as_bytes(), radix).ok(), expected, "{text:?} {radix}");
                }
            )*};
        }
        check!(u8 i8 u16 i16 u32 i32 u64 i64 u128 i128);
    }
}
