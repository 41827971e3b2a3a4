//! The types that text converts to, by way of the standard library.

use std::fmt::Debug;
use std::net::Ipv4Addr;
use std::num::NonZeroU8;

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
}

fn shown<T: Debug, E>(result: Result<T, E>) -> Option<String> {
    result.ok().map(|value| format!("{value:?}"))
}

fn is_digits(text: &str, radix: u32) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_digit(radix))
}

impl Leaf {
    pub(super) const ALL: [Self; 18] = [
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
        }
    }

    pub(super) fn is_text(self) -> bool {
        matches!(self, Self::Str | Self::String | Self::Cow | Self::With)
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
            | Self::Alias => Some("0"),
            Self::F64 | Self::Decimal => Some("0.0"),
            Self::Bool => Some("false"),
            Self::Char => Some(r"'\0'"),
            Self::NonZero | Self::Address => None,
            Self::Str | Self::String | Self::Cow | Self::With | Self::Path => Some("\"\""),
        }
    }

    /// Whether its placeholder matches `text`.
    pub(super) fn looks_like(self, text: &str) -> bool {
        let unsigned = text.strip_prefix('+').unwrap_or(text);
        match self {
            Self::U8 | Self::NonZero | Self::Boxed => is_digits(unsigned, 10),
            Self::Trimmed => Self::U8.looks_like(text.trim()),
            Self::Grouped => {
                let digits = text.strip_prefix('-').unwrap_or(unsigned);
                digits.trim_matches('_') == digits && is_digits(&digits.replace('_', ""), 10)
            }
            Self::I32 => is_digits(text.strip_prefix('-').unwrap_or(unsigned), 10),
            Self::Hex => is_digits(unsigned, 16),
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
            Self::U8 | Self::Boxed | Self::Alias => shown(text.parse::<u8>()),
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
            Self::U8 | Self::NonZero | Self::Boxed | Self::Alias => {
                &["0", "1", "7", "+7", "007", "42", "255", "256"]
            }
            Self::I32 => &["0", "5", "-5", "+12", "-007", "2147483647"],
            Self::Hex => &["0", "a", "Ff", "00c", "12", "+ffff"],
            Self::F64 => &["0", "1.5", "-.25", "2.", "1e3", "-inf", "+0.0"],
            Self::Bool => &["true", "false"],
            Self::Char => &["a", "é", "#", ",", ";", " ", "=", "1"],
            Self::Address => &["0.0.0.0", "10.2.3.4", "255.1.1.1", "1.1.1.256"],
            Self::Str | Self::String | Self::Cow | Self::With | Self::Path => {
                &["", "", "a", "bc", "é", "1", "x y", "#", ",", "a#b", "a,b", "a, b", ":", "="]
            }
        }
    }
}
