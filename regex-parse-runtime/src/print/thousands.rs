//! Writing the marks of the option `thousands`.

use core::fmt::{self, Write};

use super::buffer::Buffer;
use super::{Out, Plain, each_char};
use crate::values::thousands::Thousands;

impl Thousands<'_> {
    /// Writes the number that `plain` does, with a mark between its thousands unless it has one already.
    pub fn write(&self, out: &mut Out<'_>, plain: Plain<'_>) -> fmt::Result {
        let (mut whole, mut is_over, mut has_mark) = (0_usize, false, false);
        each_char(plain, &mut |c| {
            has_mark |= c == self.mark;
            is_over |= c == self.point || (whole > 0 && !c.is_ascii_digit());
            whole += usize::from(c.is_ascii_digit() && !is_over);
            Ok(())
        })?;
        let mut left = if has_mark { 0 } else { whole };
        each_char(plain, &mut |c| {
            out.write_char(c)?;
            left = left.saturating_sub(c.is_ascii_digit().into());
            if c.is_ascii_digit() && left > 0 && left.is_multiple_of(3) {
                out.write_char(self.mark)
            } else {
                Ok(())
            }
        })
    }

    /// Writes what `marked` does, unless its group has forced a mark out of place, as `[0-9,]{8}` does with the zeros
    /// of `0001,234`. A number without marks is always allowed, so then it writes what `unmarked` does.
    pub fn write_either(
        &self,
        out: &mut Out<'_>,
        marked: Plain<'_>,
        unmarked: Plain<'_>,
    ) -> fmt::Result {
        let mut buffer = Buffer::LONG;
        match buffer.fill(marked) {
            Some(text) if self.allows(text.trim()) => out.write_str(text),
            _ => unmarked(out),
        }
    }
}
