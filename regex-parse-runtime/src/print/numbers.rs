//! Numbers in the style that their group asks for.

use core::fmt::{self, Write};

use super::buffer::{Buffer, LONGEST_SCALED};
use super::{Out, repeat, single};
use crate::values::numbers::Integer;

/// How a group wants its number written.
#[derive(Clone, Copy)]
pub struct NumberStyle {
    /// The sign is required.
    pub plus: bool,
    /// Digits beyond 9 are capitals.
    pub upper: bool,
    /// What comes between the sign and the digits, such as `0x`.
    pub prefix: &'static str,
    /// The least digits before any point.
    pub whole: usize,
    /// The least and most after it.
    pub decimals: (usize, usize),
}

/// The primitive floats.
pub trait FloatText: Copy {
    /// Whether it is written with a minus. NaN has no sign at all.
    fn is_negative(self) -> Option<bool>;

    /// Writes it without its sign: with the fewest digits that read back, or rounded to fewer `decimals`.
    fn write_unsigned(self, out: &mut dyn Write, decimals: Option<usize>) -> fmt::Result;
}

macro_rules! floats {
    ($($ty:ident)*) => {$(
        impl FloatText for $ty {
            #[inline]
            fn is_negative(self) -> Option<bool> {
                (!self.is_nan()).then_some(self.is_sign_negative())
            }

            #[inline]
            fn write_unsigned(self, out: &mut dyn Write, decimals: Option<usize>) -> fmt::Result {
                match (self.abs(), decimals) {
                    (value, _) if cfg!(target_os = "none") && size_of::<Self>() == 4 => single::write(out, value as f32, decimals),
                    (value, Some(decimals)) => write!(out, "{value:.decimals$}"),
                    (value, None) => write!(out, "{value}"),
                }
            }
        }
    )*};
}

floats!(f32 f64);

/// Counts the digits of a number on each side of its point.
#[derive(Default)]
struct Digits {
    whole: usize,
    decimals: Option<usize>,
}

impl Write for Digits {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            match byte {
                b'.' => self.decimals = Some(0),
                _ => {
                    *self.decimals.as_mut().unwrap_or(&mut self.whole) +=
                        usize::from(byte.is_ascii_digit())
                }
            }
        }
        Ok(())
    }
}

impl NumberStyle {
    /// The style that adds nothing to a number.
    pub(super) const BARE: Self =
        Self { plus: false, upper: false, prefix: "", whole: 1, decimals: (0, usize::MAX) };

    /// Writes an integer.
    pub fn integer(self, out: &mut Out<'_>, value: impl Integer, radix: u32) -> fmt::Result {
        let (negative, mut rest) = value.sign_and_magnitude();
        let (mut digits, mut count) = ([0_u8; 128], 0);
        for digit in &mut digits {
            (*digit, rest, count) =
                ((rest % u128::from(radix)) as u8, rest / u128::from(radix), count + 1);
            if rest == 0 {
                break;
            }
        }
        out.write_str(if negative {
            "-"
        } else if self.plus {
            "+"
        } else {
            ""
        })?;
        out.write_str(self.prefix)?;
        repeat(out, '0', self.whole.saturating_sub(count))?;
        let letters = if self.upper { b'A' } else { b'a' };
        digits.iter().take(count).rev().try_for_each(|&digit| {
            out.write_char(char::from(if digit < 10 { b'0' + digit } else { letters + digit - 10 }))
        })
    }

    /// Writes an integer that counts units of so many decimal places, all of which it shows: 1250 is `12.50`.
    pub fn scaled(out: &mut Out<'_>, value: impl Integer, scale: u8) -> fmt::Result {
        let (scale, mut buffer) = (usize::from(scale), Buffer::<LONGEST_SCALED>::EMPTY);
        let digits =
            buffer.fill(|out| Self { whole: scale + 1, ..Self::BARE }.integer(out, value, 10));
        let parts = digits.and_then(|digits| digits.split_at_checked(digits.len() - scale));
        let (whole, fraction) = parts.ok_or(fmt::Error)?;
        [whole, if scale > 0 { "." } else { "" }, fraction]
            .iter()
            .try_for_each(|part| out.write_str(part))
    }

    /// Writes a float, with as many decimals as it needs and the pattern allows.
    pub fn float(self, out: &mut Out<'_>, value: impl FloatText) -> fmt::Result {
        let count = |decimals| {
            let mut digits = Digits::default();
            value.write_unsigned(&mut digits, decimals).map(|()| digits)
        };
        let (exact, (min, max)) = (count(None)?, self.decimals);
        let rounding = (exact.decimals > Some(max)).then_some(max);
        let digits = if rounding.is_some() { count(rounding)? } else { exact };
        let decimals = digits.decimals.unwrap_or(0);
        out.write_str(match value.is_negative() {
            Some(true) => "-",
            Some(false) if self.plus => "+",
            _ => "",
        })?;
        // Infinity and NaN have no digits, and take no padding.
        repeat(
            out,
            '0',
            if digits.whole == 0 { 0 } else { self.whole.saturating_sub(digits.whole) },
        )?;
        value.write_unsigned(out, rounding)?;
        if digits.whole > 0 && decimals < min {
            out.write_str(if decimals == 0 { "." } else { "" })?;
            repeat(out, '0', min - decimals)?;
        }
        Ok(())
    }
}
