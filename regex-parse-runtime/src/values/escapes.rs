//! Text with escapes, for the option `unescape`.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String};
use core::fmt::Write;

use super::convert::Capture;
use crate::error::{Cause, Fault, Field};
use crate::input::Input;

/// How a text holds the characters that would end it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Escapes {
    /// After a backslash, as in JSON and in Rust.
    Backslash,
    /// This quote stands twice, as in CSV and SQL.
    Doubled(char),
}

/// What is wrong with an escape. It is an index into [`EscapeRules`].
#[derive(Clone, Copy)]
enum Flaw {
    Unknown,
    LoneSurrogate,
    BeyondAscii,
    LoneQuote,
}

/// What an error says of one field, for each thing that can be wrong with an escape.
pub struct EscapeRules([Field; 4]);

impl EscapeRules {
    /// Those of `field`.
    pub const fn of(field: &Field) -> Self {
        Self([
            field.breaking("has an escape that is unknown or malformed"),
            field.breaking("has an escape for half of a surrogate pair"),
            field.breaking("has a `\\x` escape above `\\x7F`"),
            field.breaking("has a quote that is not doubled"),
        ])
    }
}

/// The character that an escape stands for, which may be none, and the bytes that it takes.
type Escape = (Result<Option<char>, Flaw>, usize);

impl Escapes {
    /// The character that starts every escape.
    #[inline]
    pub const fn first(self) -> char {
        if let Self::Doubled(quote) = self { quote } else { '\\' }
    }

    /// The escape that `text` starts with.
    #[inline]
    fn read(self, text: &str) -> Escape {
        let second = text.chars().nth(1);
        let plain = match (self, second) {
            (Self::Doubled(quote), _) if second == Some(quote) => {
                return (Ok(second), 2 * quote.len_utf8());
            }
            (Self::Doubled(quote), _) => return (Err(Flaw::LoneQuote), quote.len_utf8()),
            (_, Some(c @ ('"' | '\'' | '\\' | '/'))) => c,
            (_, Some('0')) => '\0',
            (_, Some('b')) => '\x08',
            (_, Some('f')) => '\x0C',
            (_, Some('n')) => '\n',
            (_, Some('r')) => '\r',
            (_, Some('t')) => '\t',
            (_, Some('u')) if text.starts_with("\\u{") => return in_braces(text.as_bytes()),
            (_, Some('u')) => return in_utf16(text.as_bytes()),
            (_, Some('x')) => {
                return match hexadecimal(text.as_bytes().get(2..4)) {
                    Some(code @ ..0x80) => (Ok(char::from_u32(code)), 4),
                    Some(_) => (Err(Flaw::BeyondAscii), 4),
                    None => (Err(Flaw::Unknown), 2),
                };
            }
            // In Rust, this continues the text on the next line.
            _ if text.starts_with("\\\n") || text.starts_with("\\\r\n") => {
                let spaces = text.bytes().skip(1).take_while(|byte| b" \t\n\r".contains(byte));
                return (Ok(None), 1 + spaces.count());
            }
            _ => return (Err(Flaw::Unknown), 1 + second.map_or(0, char::len_utf8)),
        };
        (Ok(Some(plain)), 2)
    }
}

#[inline]
fn hexadecimal<'d>(digits: Option<impl IntoIterator<Item = &'d u8>>) -> Option<u32> {
    digits?.into_iter().try_fold(0, |sum, &digit| Some(sum << 4 | char::from(digit).to_digit(16)?))
}

/// The character with this code, from an escape of so many bytes.
#[inline]
fn character(code: Option<u32>, length: usize) -> Escape {
    match code {
        Some(0xD800..0xE000) => (Err(Flaw::LoneSurrogate), length),
        Some(code) => (char::from_u32(code).map(Some).ok_or(Flaw::Unknown), length),
        None => (Err(Flaw::Unknown), 2),
    }
}

/// Rust's `\u{1F600}`: up to six digits, with any underscores after the first.
#[inline]
fn in_braces(text: &[u8]) -> Escape {
    let end = text.iter().position(|&byte| byte == b'}').unwrap_or(0);
    let inside = text.get(3..end).filter(|inside| !matches!(inside, [] | [b'_', ..]));
    let digits = inside.map(|inside| inside.iter().filter(|&&byte| byte != b'_'));
    character(hexadecimal(digits.filter(|digits| digits.clone().count() <= 6)), end + 1)
}

/// JSON's `\u00e9`, or a surrogate pair such as `\ud83d\ude00`.
#[inline]
fn in_utf16(text: &[u8]) -> Escape {
    let second = text.get(6..12).and_then(|escape| escape.strip_prefix(b"\\u"));
    match (hexadecimal(text.get(2..6)), hexadecimal(second)) {
        (Some(high @ 0xD800..0xDC00), Some(low @ 0xDC00..0xE000)) => {
            character(Some(0x1_0000 + ((high - 0xD800) << 10) + (low - 0xDC00)), 12)
        }
        (code, _) => character(code, 6),
    }
}

impl<'a, I: Input + ?Sized> Capture<'a, I> {
    /// The text without its escapes, which is borrowed if it has none.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn unescaped(
        &self,
        escapes: Escapes,
        rules: &'static EscapeRules,
        field: &'static Field,
    ) -> Result<Cow<'a, str>, Fault> {
        let text = self.utf8(field)?;
        if !text.contains(escapes.first()) {
            return Ok(Cow::Borrowed(text));
        }
        self.unescaped_into(String::with_capacity(text.len()), escapes, rules, field)
            .map(Cow::Owned)
    }

    /// Appends the text without its escapes to `out`, which may be of fixed capacity.
    #[inline]
    pub fn unescaped_into<T: Write>(
        &self,
        mut out: T,
        escapes: Escapes,
        rules: &'static EscapeRules,
        field: &'static Field,
    ) -> Result<T, Fault> {
        let (text, full) = (self.utf8(field)?, |_| self.fault(field, Cause::Full));
        let mut rest = text;
        while let Some((plain, escape)) =
            rest.find(escapes.first()).and_then(|at| rest.split_at_checked(at))
        {
            let (meaning, length) = escapes.read(escape);
            let start = text.len() - escape.len();
            let meaning = meaning.map_err(|flaw| {
                self.fault(&rules.0[flaw as usize], Cause::Rule).within(start..start + length)
            })?;
            out.write_str(plain)
                .and(meaning.map_or(Ok(()), |c| out.write_char(c)))
                .map_err(full)?;
            rest = escape.get(length..).unwrap_or_default();
        }
        out.write_str(rest).map_err(full)?;
        Ok(out)
    }
}
