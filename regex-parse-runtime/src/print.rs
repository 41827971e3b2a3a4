//! What the `display` option's code is made of.

use core::fmt::{self, Display, Formatter, Write};

use crate::build::numbers::Integer;

/// Writes a value as its pattern would match it.
pub trait Print {
    /// As `Display::fmt`.
    fn print(&self, out: &mut Formatter<'_>) -> fmt::Result;
}

/// The items of a field that are still to be written.
pub struct Items<I> {
    items: I,
    left: usize,
    /// How many of those are needed for groups that are sure to come.
    owed: usize,
}

impl<I: Iterator> Items<I> {
    /// `again` is the same items, to be counted.
    pub fn new<L: IntoIterator<IntoIter = I>>(items: L, again: L, owed: usize) -> Self {
        Self { items: items.into_iter(), left: again.into_iter().count(), owed }
    }

    /// How many there are.
    pub fn left(&self) -> usize {
        self.left
    }

    /// How many are free for optional groups.
    pub fn spare(&self) -> usize {
        self.left.saturating_sub(self.owed)
    }

    /// So many more groups are now sure to come.
    pub fn owe(&mut self, count: usize) {
        self.owed += count;
    }

    /// The item for a group.
    pub fn take(&mut self) -> Option<I::Item> {
        (self.left, self.owed) = (self.left.saturating_sub(1), self.owed.saturating_sub(1));
        self.items.next()
    }

    /// Drops the `min..=max` items of groups whose text has been written as part of another.
    pub fn pass(&mut self, min: usize, max: usize) {
        let optional = self.spare().min(max - min);
        self.owe(optional);
        (0..min + optional).for_each(|_| drop(self.take()));
    }
}

/// How a group wants its number written.
#[derive(Clone, Copy)]
pub struct NumberStyle {
    /// The sign is required.
    pub plus: bool,
    /// Digits beyond 9 are capitals.
    pub upper: bool,
    /// The least digits before any point.
    pub whole: usize,
    /// The least and most after it.
    pub decimals: (usize, usize),
}

fn zeros(out: &mut Formatter<'_>, count: usize) -> fmt::Result {
    (0..count).try_for_each(|_| out.write_char('0'))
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
    /// Writes an integer.
    pub fn integer(self, out: &mut Formatter<'_>, value: impl Integer, radix: u32) -> fmt::Result {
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
        zeros(out, self.whole.saturating_sub(count))?;
        let letters = if self.upper { b'A' } else { b'a' };
        digits.iter().take(count).rev().try_for_each(|&digit| {
            out.write_char(char::from(if digit < 10 { b'0' + digit } else { letters + digit - 10 }))
        })
    }

    /// Writes a float, with as many decimals as it needs and the pattern allows.
    pub fn float(self, out: &mut Formatter<'_>, value: impl Display) -> fmt::Result {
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
            zeros(out, min - decimals)?;
        }
        Ok(())
    }
}

/// Writes bytes, with U+FFFD for what is not UTF-8.
pub fn write_bytes(out: &mut Formatter<'_>, bytes: impl AsRef<[u8]>) -> fmt::Result {
    bytes.as_ref().utf8_chunks().try_for_each(|chunk| {
        out.write_str(chunk.valid())?;
        out.write_str(if chunk.invalid().is_empty() { "" } else { "\u{fffd}" })
    })
}
