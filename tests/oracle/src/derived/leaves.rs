//! The types that text converts to, by way of the standard library.

use std::fmt::Debug;
use std::net::Ipv4Addr;
use std::num::NonZeroU8;

use super::notations::{
    has_whole_escapes, in_hundredths, without_backslashes, without_doubling, without_thousands,
};

/// A type of field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is named after its type")]
pub enum Leaf {
    U8,
    I32,
    NonZero,
    Hex,
    F64,
    Bool,
    Char,
    Str,
    String,
    Cow,
    Address,
    /// A `String` made by a `with` function.
    With,
    /// A `u8` with `trim`.
    Trimmed,
    /// An `i32` with `ignore`.
    Grouped,
    /// An `f64` with `decimal`.
    Decimal,
    Boxed,
    Path,
    /// A `u8` under a name that the macro does not know.
    Alias,
    /// A `u8` with a width of two digits.
    Wide,
    /// A `u8` with `range`.
    Ranged,
    /// A `char` with `range`.
    Letter,
    /// An `i32` with `thousands`.
    Thousands,
    /// An `i16` with `scale`.
    Scaled,
    /// An `i8` with `twos_complement`.
    Bits,
    /// A `String` with `unescape`.
    Escaped,
    /// A `Cow` with `unescape = '"'`.
    Doubled,
    /// A `Spanned<u8>`. The model adds the span.
    Spanned,
}

fn shown<T: Debug, E>(result: Result<T, E>) -> Option<String> {
    result.ok().map(|value| format!("{value:?}"))
}

fn is_digits(text: &str, radix: u32) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_digit(radix))
}

impl Leaf {
    pub(super) const ALL: [Self; 26] = [
        Self::U8,
        Self::I32,
        Self::NonZero,
        Self::Hex,
        Self::F64,
        Self::Bool,
        Self::Char,
        Self::Str,
        Self::String,
        Self::Cow,
        Self::Address,
        Self::With,
        Self::Trimmed,
        Self::Grouped,
        Self::Decimal,
        Self::Boxed,
        Self::Path,
        Self::Alias,
        Self::Wide,
        Self::Ranged,
        Self::Thousands,
        Self::Scaled,
        Self::Bits,
        Self::Escaped,
        Self::Doubled,
        Self::Spanned,
    ];

    /// The type, and the field's options.
    pub(super) fn source(self) -> (&'static str, &'static str) {
        match self {
            Self::U8 => ("u8", ""),
            Self::I32 => ("i32", ""),
            Self::NonZero => ("std::num::NonZeroU8", ""),
            Self::Hex => ("u16", "radix = 16,"),
            Self::F64 => ("f64", ""),
            Self::Bool => ("bool", ""),
            Self::Char => ("char", ""),
            Self::Str => ("&'a str", ""),
            Self::String => ("String", ""),
            Self::Cow => ("std::borrow::Cow<'a, str>", ""),
            Self::Address => ("std::net::Ipv4Addr", ""),
            Self::With => ("String", "with = str::to_uppercase,"),
            Self::Trimmed => ("u8", "trim,"),
            Self::Grouped => ("i32", r#"ignore = "_","#),
            Self::Decimal => ("f64", r"decimal = '\'',"),
            Self::Boxed => ("Box<u8>", ""),
            Self::Path => ("std::path::PathBuf", ""),
            Self::Alias => ("std::ffi::c_uchar", ""),
            Self::Wide => ("u8", ""),
            Self::Ranged => ("u8", "range = ..42,"),
            Self::Letter => ("char", "range = '0'..,"),
            Self::Thousands => ("i32", r"thousands = '\'',"),
            Self::Scaled => ("i16", "scale = 2,"),
            Self::Bits => ("i8", "radix = 16, twos_complement,"),
            Self::Escaped => ("String", "unescape,"),
            Self::Doubled => ("std::borrow::Cow<'a, str>", "unescape = '\"',"),
            Self::Spanned => ("regex_parse::Spanned<u8>", "spanned,"),
        }
    }

    pub(super) fn is_text(self) -> bool {
        matches!(self, Self::Str | Self::String | Self::Cow | Self::With) || self.has_escapes()
    }

    pub(super) fn has_escapes(self) -> bool {
        matches!(self, Self::Escaped | Self::Doubled)
    }

    /// Whether its placeholder is the shortest text that lets the rest match.
    pub(super) fn is_any_text(self) -> bool {
        self.is_text() || matches!(self, Self::Path | Self::Alias)
    }

    /// `Default::default()` as `Debug` shows it.
    pub(super) fn default(self) -> Option<&'static str> {
        match self {
            Self::U8
            | Self::I32
            | Self::Hex
            | Self::Trimmed
            | Self::Grouped
            | Self::Boxed
            | Self::Alias
            | Self::Wide
            | Self::Ranged
            | Self::Thousands
            | Self::Scaled
            | Self::Bits => Some("0"),
            Self::Spanned => Some("Spanned { value: 0, span: 0..0 }"),
            Self::F64 | Self::Decimal => Some("0.0"),
            Self::Bool => Some("false"),
            Self::Char => Some(r"'\0'"),
            Self::NonZero | Self::Address | Self::Letter => None,
            Self::Str
            | Self::String
            | Self::Cow
            | Self::With
            | Self::Path
            | Self::Escaped
            | Self::Doubled => Some("\"\""),
        }
    }

    /// Whether its placeholder matches `text`.
    pub(super) fn looks_like(self, text: &str) -> bool {
        let unsigned = text.strip_prefix('+').unwrap_or(text);
        let digits = text.strip_prefix('-').unwrap_or(unsigned);
        match self {
            Self::U8 | Self::NonZero | Self::Boxed | Self::Ranged | Self::Spanned => {
                is_digits(unsigned, 10)
            }
            Self::Wide => text.len() == 2 && is_digits(text, 10),
            Self::Letter => Self::Char.looks_like(text),
            Self::Thousands => {
                digits.trim_matches('\'') == digits && is_digits(&digits.replace('\'', ""), 10)
            }
            Self::Scaled => !digits.ends_with('.') && is_digits(&digits.replacen('.', "", 1), 10),
            Self::Escaped => !text.is_empty() && has_whole_escapes(text, '\\'),
            Self::Doubled => !text.is_empty() && without_doubling(text).is_some(),
            Self::Trimmed => Self::U8.looks_like(text.trim()),
            Self::Grouped => {
                digits.trim_matches('_') == digits && is_digits(&digits.replace('_', ""), 10)
            }
            Self::I32 => is_digits(digits, 10),
            Self::Hex | Self::Bits => is_digits(unsigned, 16),
            Self::F64 | Self::Decimal | Self::Bool | Self::Char => self.value(text).is_some(),
            Self::Address => {
                let is_octet = |part: &str| {
                    is_digits(part, 10)
                        && part.len() <= 3
                        && (part == "0" || !part.starts_with('0'))
                };
                text.split('.').count() == 4 && text.split('.').all(is_octet)
            }
            Self::Str | Self::String | Self::Cow | Self::With | Self::Path | Self::Alias => {
                !text.is_empty()
            }
        }
    }

    /// The value of `text` as `Debug` shows it.
    pub(super) fn value(self, text: &str) -> Option<String> {
        match self {
            Self::U8 | Self::Boxed | Self::Alias | Self::Wide | Self::Spanned => {
                shown(text.parse::<u8>())
            }
            Self::Ranged => {
                Self::U8.value(text).filter(|_| text.parse().is_ok_and(|value: u8| value < 42))
            }
            Self::Letter => Self::Char.value(text).filter(|_| text >= "0"),
            Self::Thousands => Self::I32.value(&without_thousands(text, '\'')?),
            Self::Scaled => shown(in_hundredths(text)?.parse::<i16>()),
            Self::Bits => shown(u8::from_str_radix(text, 16).map(u8::cast_signed))
                .filter(|_| !text.starts_with('+')),
            Self::Escaped => Self::String.value(&without_backslashes(text)?),
            Self::Doubled => Self::String.value(&without_doubling(text)?),
            Self::Trimmed => Self::U8.value(text.trim()),
            Self::Grouped => Self::I32.value(&text.replace('_', "")),
            Self::Decimal => Self::F64.value(&text.replace('.', "?").replace('\'', ".")),
            Self::I32 => shown(text.parse::<i32>()),
            Self::NonZero => shown(text.parse::<NonZeroU8>()),
            Self::Hex => shown(u16::from_str_radix(text, 16)),
            Self::F64 => shown(text.parse::<f64>()),
            Self::Bool => shown(text.parse::<bool>()),
            Self::Char => shown(text.parse::<char>()),
            Self::Address => shown(text.parse::<Ipv4Addr>()),
            Self::Str | Self::String | Self::Cow | Self::Path => Some(format!("{text:?}")),
            Self::With => Some(format!("{:?}", text.to_uppercase())),
        }
    }

    /// Texts to try, most of them values.
    pub(super) fn samples(self) -> &'static [&'static str] {
        match self {
            Self::Trimmed => &["1", " 2", "3  ", " 04 ", " "],
            Self::Grouped => &["5", "1_000", "-1__0_0", "1_"],
            Self::Decimal => &["1", "1'5", "-'25", "2'", "1.5"],
            Self::Wide => &["00", "07", "42", "99", "7", "+7"],
            Self::Thousands => &["5", "1'000", "-12'345'678", "1234", "999", "1'00", "1234'567"],
            Self::Scaled => &["0", "1.5", "-.05", "+2.500", "327.67", "-327.68", "327.68", "0.001"],
            Self::Bits => &["0", "7f", "80", "Fe", "00ff", "100"],
            Self::Escaped => {
                &["", "a", "é", "#", "a, b", r"\n", r"a\\", r#"\""#, r"\u0023", r"\u003b:", r"\#"]
            }
            Self::Doubled => &["", "a", "é", "#", "a, b", r#""""#, r#"a""""b"#, r"\n"],
            Self::U8 | Self::NonZero | Self::Boxed | Self::Alias | Self::Ranged | Self::Spanned => {
                &["0", "1", "7", "+7", "007", "42", "255", "256"]
            }
            Self::I32 => &["0", "5", "-5", "+12", "-007", "2147483647"],
            Self::Hex => &["0", "a", "Ff", "00c", "12", "+ffff"],
            Self::F64 => &["0", "1.5", "-.25", "2.", "1e3", "-inf", "+0.0"],
            Self::Bool => &["true", "false"],
            Self::Char | Self::Letter => &["a", "é", "#", ",", ";", " ", "=", "1"],
            Self::Address => &["0.0.0.0", "10.2.3.4", "255.1.1.1", "1.1.1.256"],
            Self::Str | Self::String | Self::Cow | Self::With | Self::Path => {
                &["", "", "a", "bc", "é", "1", "x y", "#", ",", "a#b", "a,b", "a, b", ":", "="]
            }
        }
    }
}
