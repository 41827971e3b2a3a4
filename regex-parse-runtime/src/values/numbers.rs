//! Digits to numbers.

use core::num::ParseFloatError;
use core::str::FromStr;

use crate::error::Cause;

/// The primitive integers.
#[diagnostic::on_unimplemented(
    message = "`radix` needs a primitive integer, and `{Self}` is not one"
)]
pub trait Integer: Copy {
    /// As `from_str_radix`.
    fn from_digits(text: &[u8], radix: u8) -> Result<Self, Cause>;

    /// Whether it is negative, and its absolute value.
    fn sign_and_magnitude(self) -> (bool, u128);

    /// As `from_digits` in less code. If it `may_have_prefix`, that of the radix may come between the sign and the digits.
    fn from_any(text: &[u8], radix: u8, may_have_prefix: bool) -> Result<Self, Cause>;
}

/// As `from_str_radix`, where the prefix of the radix may come between the sign and the digits.
#[inline]
pub(super) fn from_prefixed<T: Integer>(text: &[u8], radix: u8) -> Result<T, Cause> {
    match text {
        [b'+' | b'-', ..] => T::from_any(text, radix, true),
        _ => T::from_digits(without_prefix(text, radix), radix),
    }
}

/// The digits after `0x`, `0o` or `0b`, if that is the prefix of the radix and there are any.
#[inline(always)]
fn without_prefix(text: &[u8], radix: u8) -> &[u8] {
    match text {
        [b'0', letter, digits @ ..]
            if matches!((letter | 0x20, radix), (b'x', 16) | (b'o', 8) | (b'b', 2))
                && !matches!(digits, [] | [b'+' | b'-', ..]) =>
        {
            digits
        }
        _ => text,
    }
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

/// The value of eight decimal digits, if they are that.
#[inline]
fn eight_digits(text: &[u8; 8]) -> Option<u32> {
    const EACH: u64 = u64::MAX / 0xFF;
    let digits = u64::from_le_bytes(*text) ^ (EACH * 0x30);
    if (digits | digits.wrapping_add(EACH * 6)) & (EACH * 0xF0) != 0 {
        return None;
    }
    // Each step joins neighbours, of which the lower is the more significant.
    let twos = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_FFFF_0000_FFFF;
    Some((fours * 10_000 + (fours >> 32)) as u32)
}

/// The general way, for signs and for enough digits to overflow. The integers share three copies.
pub(super) trait Magnitude: Sized {
    /// Whether the number is negative, and its absolute value. A negative one may exceed `max` by 1.
    fn checked(
        text: &[u8],
        radix: u8,
        max: Self,
        signed: bool,
        may_have_prefix: bool,
    ) -> Result<(bool, Self), Cause>;
}

macro_rules! magnitudes {
    ($($ty:ident)*) => {$(
        impl Magnitude for $ty {
            #[cfg_attr(not(target_os = "none"), inline(never))]
            fn checked(text: &[u8], radix: u8, max: Self, signed: bool, may_have_prefix: bool) -> Result<(bool, Self), Cause> {
                let (negative, digits) = match text {
                    [] => return Err(Cause::Empty),
                    [sign @ (b'+' | b'-'), digits @ ..] if !digits.is_empty() && (signed || *sign == b'+') => (*sign == b'-', digits),
                    _ => (false, text),
                };
                let mut sum: Self = 0;
                for &byte in if may_have_prefix { without_prefix(digits, radix) } else { digits } {
                    let digit = digit(byte, radix).ok_or(Cause::Digit)?;
                    sum = sum.checked_mul(radix.into()).and_then(|sum| sum.checked_add(digit.into())).ok_or(Cause::Range)?;
                }
                if sum.saturating_sub(negative.into()) <= max { Ok((negative, sum)) } else { Err(Cause::Range) }
            }
        }
    )*};
}

magnitudes!(u32 u64 u128);

macro_rules! integers {
    ($($ty:ident in $sum:ident),*) => {$(
        impl Integer for $ty {
            #[inline]
            fn sign_and_magnitude(self) -> (bool, u128) {
                (self.cmp(&0).is_lt(), self.abs_diff(0) as u128)
            }

            #[inline]
            fn from_any(text: &[u8], radix: u8, may_have_prefix: bool) -> Result<Self, Cause> {
                let (negative, magnitude) = $sum::checked(text, radix, $ty::MAX as $sum, $ty::MIN != 0, may_have_prefix)?;
                Ok(if negative { magnitude.wrapping_neg() } else { magnitude } as $ty)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_digits(text: &[u8], radix: u8) -> Result<Self, Cause> {
                let checked = || Self::from_any(text, radix, false);
                // A wider sum takes as many digits as the type can have, with no test on the way.
                let safe_digits = match radix {
                    10 => const { $sum::MAX.ilog(10) as usize },
                    ..=16 => const { $sum::MAX.ilog(16) as usize + 1 },
                    _ => 0,
                };
                // Firmware would rather not have the code twice.
                if text.is_empty() || text.len() > safe_digits || cfg!(target_os = "none") {
                    return checked();
                }
                let (mut sum, mut rest): ($sum, _) = (0, text);
                // A type with room for eight digits takes them a word at a time.
                if const { $ty::BITS >= 32 && usize::BITS == 64 } && radix == 10 {
                    while let Some((word, after)) = rest.split_first_chunk() && let Some(value) = eight_digits(word) {
                        (sum, rest) = (sum * 100_000_000 + $sum::from(value), after);
                    }
                }
                for &byte in rest {
                    let Some(digit) = digit(byte, radix) else { return checked() };
                    sum = sum * $sum::from(radix) + $sum::from(digit);
                }
                if sum <= $ty::MAX as $sum { Ok(sum as $ty) } else { Err(Cause::Range) }
            }
        }
    )*};
}

#[cfg(target_pointer_width = "64")]
type Wide = u64;
#[cfg(not(target_pointer_width = "64"))]
type Wide = u32;

integers!(u8 in u32, u16 in u32, u32 in Wide, u64 in u64, u128 in u128, usize in Wide);
integers!(i8 in u32, i16 in u32, i32 in Wide, i64 in u64, i128 in u128, isize in Wide);

/// The primitive floats.
pub trait Float: FromStr<Err = ParseFloatError> {
    /// The value of a short decimal without an exponent. Its digits and the power of ten are both
    /// exact, so one division rounds correctly.
    fn from_plain(text: &[u8]) -> Option<Self>;
}

macro_rules! floats {
    ($($ty:ident)*) => {$(
        impl Float for $ty {
            #[inline]
            fn from_plain(text: &[u8]) -> Option<Self> {
                const POWERS: [$ty; 11] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10];
                let (sign, digits) = if let [b'-', digits @ ..] = text { (-1.0, digits) } else { (1.0, text) };
                // The x87 unit would round twice.
                if !matches!(digits, [b'0'..=b'9', ..]) || digits.len() > 18 || cfg!(all(target_arch = "x86", not(target_feature = "sse2"))) {
                    return None;
                }
                let (mut sum, mut point) = (0_i64, None);
                for (at, &byte) in digits.iter().enumerate() {
                    match byte {
                        b'0'..=b'9' => sum = sum * 10 + i64::from(byte - b'0'),
                        b'.' if point.is_none() => point = Some(at + 1),
                        _ => return None,
                    }
                }
                let power = POWERS.get(digits.len() - point.unwrap_or(digits.len()))?;
                if sum >> $ty::MANTISSA_DIGITS == 0 { Some(sign * (sum as $ty / power)) } else { None }
            }
        }
    )*};
}

floats!(f32 f64);

#[cfg(test)]
mod tests {
    use std::string::{String, ToString};
    use std::vec::Vec;

    use super::{Float, Integer};

    #[test]
    fn plain_floats_agree_with_the_standard_library() {
        let mut quick = 0;
        for number in (0..200_000_u64).map(|n| n.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (n % 64)) {
            let mut text = number.to_string();
            text.insert(
                number as usize % (text.len() + 1),
                ['.', '.', '.', '-', 'e'][number as usize / 32 % 5],
            );
            text.insert_str(0, if number % 7 == 3 { "-" } else { "" });
            let (single, double) =
                (f32::from_plain(text.as_bytes()), f64::from_plain(text.as_bytes()));
            assert!(
                single.is_none_or(|value| Ok(value.to_bits()) == text.parse().map(f32::to_bits)),
                "{text}"
            );
            assert!(
                double.is_none_or(|value| Ok(value.to_bits()) == text.parse().map(f64::to_bits)),
                "{text}"
            );
            quick += usize::from(single.is_some());
        }
        assert!(quick > 20_000);
    }

    #[test]
    fn integers_agree_with_the_standard_library() {
        let symbols = (0..=255_u8).map(char::from).map(String::from).chain([String::new()]);
        let mut texts: Vec<String> = symbols
            .flat_map(|s| ["", "1", "+", "-", "12"].map(|head| head.to_string() + &s))
            .collect();
        texts.extend((-300..300).flat_map(|n| [n.to_string(), std::format!("{n:+06}")]));
        for (at, byte) in (0..18).flat_map(|at| (0..128_u8).map(move |byte| (at, byte))) {
            let mut text = String::from(&"987654321098765432"[..(at + 1).max(9)]);
            text.replace_range(at..=at, &char::from(byte).to_string());
            texts.push(text);
        }
        for bits in [15, 16, 31, 32, 63, 64] {
            texts.extend(
                (-1..=1)
                    .flat_map(|d| [1, -1].map(|sign| (sign * (1_i128 << bits) + d).to_string())),
            );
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
