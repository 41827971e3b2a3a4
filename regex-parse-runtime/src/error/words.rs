//! Names for single characters, above all for those that cannot be seen.

use core::fmt::{self, Write};

use unicode_width::UnicodeWidthChar;

use super::plain;
use crate::input::decode;

/// One unit of input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Symbol {
    Char(u32),
    Byte(u8),
}

/// Added to a packed byte, to tell it from every character.
const PACKED_BYTE: u32 = char::MAX as u32 + 1;

/// The bits of a packed symbol.
pub(super) const PACKED_BITS: u32 = 21;

impl Symbol {
    /// The one at offset `at`, unless the text ends there.
    #[inline(always)]
    pub(super) fn at(text: &[u8], utf8: bool, at: usize) -> Option<Self> {
        text.get(at).map(|&byte| match utf8 {
            true if byte.is_ascii() && !cfg!(target_os = "none") => Self::Char(byte.into()),
            true => Self::Char(decode(text, at).0),
            false => Self::Byte(byte),
        })
    }

    /// A symbol or none, in [`PACKED_BITS`].
    pub(super) fn packed(symbol: Option<Self>) -> u32 {
        match symbol {
            Some(Self::Char(code)) => code,
            Some(Self::Byte(byte)) => PACKED_BYTE + u32::from(byte),
            None => PACKED_BYTE + 0x100,
        }
    }

    /// The reverse of [`Self::packed`].
    pub(super) fn unpacked(packed: u32) -> Option<Self> {
        match packed.checked_sub(PACKED_BYTE) {
            None => Some(Self::Char(packed)),
            Some(byte) => u8::try_from(byte).ok().map(Self::Byte),
        }
    }

    /// Its number, which is below 128 only for ASCII.
    #[inline]
    pub(super) fn code(self) -> u32 {
        Self::packed(Some(self)) % PACKED_BYTE
    }
    /// The bytes of input that it takes.
    pub(super) fn length(self) -> usize {
        match self {
            Self::Char(code) => char::from_u32(code).map_or(1, char::len_utf8),
            Self::Byte(_) => 1,
        }
    }
}

/// Displays the symbol at an offset, if there is one.
pub(super) struct Found(pub Option<Symbol>);

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(symbol) => symbol.fmt(f),
            None => f.write_str("the end of the input"),
        }
    }
}

/// Displays text that is to stand between double quotes.
pub(super) struct Escaped<'t>(pub &'t str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '"' | '\\' => write!(f, "\\{c}"),
            c if c.is_control() => f.write_char(char::REPLACEMENT_CHARACTER),
            c => f.write_char(c),
        })
    }
}

/// Whether printing `c` shows nothing, or something that passes for a space.
/// Firmware has no tables to tell, so there it is anything beyond ASCII.
pub(super) fn is_invisible(c: char) -> bool {
    if cfg!(target_os = "none") {
        return !c.is_ascii_graphic();
    }
    c.is_control() || c.is_whitespace() || c.width() == Some(0)
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let c = match *self {
            Self::Byte(byte) if !byte.is_ascii() => {
                return plain::number(f, ["the byte 0x", ""], byte.into(), [16, 2]);
            }
            Self::Byte(byte) => char::from(byte),
            Self::Char(code) => char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER),
        };
        f.write_str(match c {
            '\0' => "a NUL character",
            '\t' => "a tab",
            '\n' => "a line feed",
            '\r' => "a carriage return",
            '\u{1b}' => "an escape character",
            ' ' => "a space",
            '\'' => "\"'\"",
            c if cfg!(target_os = "none") && is_invisible(c) => return by_number(f, c),
            '\u{a0}' => "a no-break space (U+00A0)",
            '\u{ad}' => "a soft hyphen (U+00AD)",
            '\u{200b}' => "a zero-width space (U+200B)",
            '\u{202f}' => "a narrow no-break space (U+202F)",
            '\u{feff}' => "a byte-order mark (U+FEFF)",
            c if is_invisible(c) => return by_number(f, c),
            c => return ['\'', c, '\''].into_iter().try_for_each(|c| f.write_char(c)),
        })
    }
}

fn by_number(f: &mut fmt::Formatter<'_>, c: char) -> fmt::Result {
    plain::number(f, ["the character U+", ""], c.into(), [16, 4])
}
