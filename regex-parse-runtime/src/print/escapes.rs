//! Writing text for the option `unescape`.

use core::fmt::{self, Write};

use super::{Out, Plain, each_char};
use crate::values::escapes::Escapes;

/// What has to be escaped in one group.
pub struct Escaping {
    /// How.
    pub escapes: Escapes,
    /// The ranges of characters that would end the text, beyond those that JSON escapes.
    pub reserved: &'static [(char, char)],
    /// The group can have `\"`.
    pub takes_quote: bool,
    /// White space at either end would be trimmed off.
    pub is_trimmed: bool,
}

impl Escaping {
    /// Writes the text that `plain` does, with its escapes.
    pub fn write(&self, out: &mut Out<'_>, plain: Plain<'_>) -> fmt::Result {
        let (mut count, mut index) = (0_usize, 0_usize);
        if self.is_trimmed {
            each_char(plain, &mut |_| {
                count += 1;
                Ok(())
            })?;
        }
        each_char(plain, &mut |c| {
            index += 1;
            match self.escapes {
                Escapes::Doubled(quote) if c == quote => out.write_char(c).and(out.write_char(c)),
                Escapes::Doubled(_) => out.write_char(c),
                Escapes::Backslash => {
                    self.write_char(out, c, self.is_trimmed && (index == 1 || index == count))
                }
            }
        })
    }

    fn write_char(&self, out: &mut Out<'_>, c: char, is_at_trimmed_end: bool) -> fmt::Result {
        let is_reserved = || self.reserved.iter().any(|&(low, high)| (low..=high).contains(&c));
        out.write_str(match c {
            '"' if self.takes_quote => "\\\"",
            '\\' => "\\\\",
            '\x08' => "\\b",
            '\x0C' => "\\f",
            '\n' => "\\n",
            '\r' => "\\r",
            '\t' => "\\t",
            _ if c < ' '
                || c == '"'
                || is_reserved()
                || (is_at_trimmed_end && c.is_whitespace()) =>
            {
                return c
                    .encode_utf16(&mut [0; 2])
                    .iter()
                    .try_for_each(|unit| write!(out, "\\u{unit:04x}"));
            }
            _ => return out.write_char(c),
        })
    }
}
