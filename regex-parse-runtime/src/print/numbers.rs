//! Numbers in the style that their group asks for.

use core::fmt::{self, Display, Write};

use super::{Out, repeat};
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

/// Counts the digits of a number on each side of its point.
#[derive(Default)]
struct Digits {
    whole: usize,
    decimals: Option<usize>,
    negative: bool,
}

impl Write for Digits {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            match byte {
                b'-' => self.negative = true,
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

    /// Writes a float, with as many decimals as it needs and the pattern allows.
    pub fn float(self, out: &mut Out<'_>, value: impl Display) -> fmt::Result {
        let mut digits = Digits::default();
        write!(digits, "{value}")?;
        let (needed, (min, max)) = (digits.decimals.unwrap_or(0), self.decimals);
        let (sign, decimals) = (usize::from(digits.negative || self.plus), needed.min(max));
        // Infinity and NaN have no digits, and take no padding.
        let width = if digits.whole == 0 {
            0
        } else {
            (sign + self.whole + decimals + usize::from(decimals > 0)).min(0xFFFF)
        };
        match (self.plus, needed > max) {
            (true, true) => write!(out, "{value:+0width$.max$}")?,
            (true, false) => write!(out, "{value:+0width$}")?,
            (false, true) => write!(out, "{value:0width$.max$}")?,
            (false, false) => write!(out, "{value:0width$}")?,
        }
        if digits.whole > 0 && decimals < min {
            out.write_str(if decimals == 0 { "." } else { "" })?;
            repeat(out, '0', min - decimals)?;
        }
        Ok(())
    }
}
