//! An error for `defmt`. Its words stay on the host, so it is shorter than what `Display` says.

use defmt::{Format, Formatter, write};

use super::words::Symbol;
use super::{Cause, Detail, Error};

impl Format for Error {
    fn format(&self, f: Formatter<'_>) {
        match &self.detail {
            Detail::Mismatch { found, .. } => unexpected(f, *found),
            Detail::Blamed(blame) => unexpected(f, blame.get().and_then(|blame| blame.found())),
            Detail::Field { field, cause, .. } => {
                write!(f, "field `{=str}` ", field.name);
                describe(f, *cause, field.ty);
            }
            Detail::Scratch => write!(f, "the input needs more scratch memory than there is"),
            Detail::TooLong { limit } => {
                write!(f, "the record is longer than the limit of {=usize} bytes", limit)
            }
            Detail::Unprintable => write!(f, "a field of the value cannot be written"),
            Detail::NotUtf8 => write!(f, "the input is not UTF-8"),
            #[cfg(feature = "std")]
            Detail::Utf16 => write!(f, "the input looks like UTF-16"),
            #[cfg(feature = "std")]
            Detail::Io { .. } => write!(f, "cannot read the input"),
        }
        match self.line() {
            Some(line) => write!(f, " (line {=u64}, byte {=u64})", line, self.start()),
            None => write!(f, " (byte {=u64})", self.start()),
        }
    }
}

fn unexpected(f: Formatter<'_>, found: Option<Symbol>) {
    match found.map(Symbol::code) {
        None => write!(f, "unexpected end of the input"),
        Some(code @ 0x21..0x7F) => write!(f, "unexpected '{=char}'", char::from(code as u8)),
        Some(code) if matches!(found, Some(Symbol::Byte(_))) => {
            write!(f, "unexpected byte {=u8:#04X}", code as u8)
        }
        Some(code) => write!(f, "unexpected character U+{=u32:04X}", code),
    }
}

fn describe(f: Formatter<'_>, cause: Cause, rule: &str) {
    match cause {
        Cause::Rule => write!(f, "{=str}", rule),
        Cause::Full => write!(f, "does not fit"),
        Cause::Depth => write!(f, "is nested too deeply"),
        Cause::Scratch => write!(f, "needs more scratch memory than there is"),
        Cause::Invalid => write!(f, "is not valid"),
        Cause::Empty => write!(f, "is empty"),
        Cause::Digit => write!(f, "has a character that is no digit"),
        Cause::Separator => write!(f, "has an item that is empty, too short or too long"),
        Cause::Range => write!(f, "is out of range"),
        Cause::Utf8 => write!(f, "is not UTF-8"),
    }
}
