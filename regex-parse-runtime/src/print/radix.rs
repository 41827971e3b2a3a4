//! An integer that a format string writes in the radix of its group.

use core::fmt::{self, Formatter};

use super::buffer::Buffer;
use super::{NumberStyle, repeat};
use crate::values::numbers::Integer;

/// Stands in for an integer as the argument of a format string. The string decides the width, the
/// fill and the sign, but whichever trait it names, the digits are those that the field reads.
pub struct InRadix<T> {
    /// The integer.
    pub value: T,
    /// The base of its digits.
    pub radix: u32,
    /// Digits beyond 9 are capitals.
    pub upper: bool,
    /// The prefix that the flag `#` asks for, which is empty if the pattern takes none.
    pub prefix: &'static str,
    /// The prefix is written even without that flag.
    pub needs_prefix: bool,
}

impl<T: Integer> InRadix<T> {
    fn write(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let (is_negative, magnitude) = self.value.sign_and_magnitude();
        let prefix = if self.needs_prefix && !out.alternate() { self.prefix } else { "" };
        let style = NumberStyle { upper: self.upper, prefix, ..NumberStyle::BARE };
        let mut buffer = Buffer::LONG;
        let text =
            buffer.fill(|out| style.integer(out, magnitude, self.radix)).ok_or(fmt::Error)?;
        if prefix.is_empty() || !out.sign_aware_zero_pad() {
            return out.pad_integral(!is_negative, self.prefix, text);
        }
        // The zeros go after the prefix, which the format string did not count in its width.
        let plus = if out.sign_plus() { "+" } else { "" };
        let sign = if is_negative { "-" } else { plus };
        let digits = text.strip_prefix(prefix).unwrap_or(text);
        let zeros = out.width().unwrap_or(0).saturating_sub(sign.len() + digits.len());
        write!(out, "{sign}{prefix}")?;
        repeat(out, '0', zeros)?;
        out.write_str(digits)
    }
}

macro_rules! formats {
    ($($name:ident)*) => {$(
        impl<T: Integer> fmt::$name for InRadix<T> {
            fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
                self.write(out)
            }
        }
    )*};
}

formats!(Display Debug LowerHex UpperHex Octal Binary);
