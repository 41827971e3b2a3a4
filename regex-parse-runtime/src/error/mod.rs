//! Why a parse failed.

mod expected;
mod line;
mod report;
mod words;

use core::fmt;

pub use expected::Expected;
pub(crate) use expected::Wanted;
pub use report::Report;

use crate::input::decode;
use crate::scratch::Full;
use line::Line;
use words::Symbol;

/// The broad reason for an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No match can go on with the character at the offset.
    Unexpected,
    /// The input ended before the pattern did.
    UnexpectedEnd,
    /// The input matches, but a field's text is not a value of the field's type.
    Conversion,
    /// A bounded list, string or buffer is too small.
    Capacity,
    /// A stream of text has bytes that are not UTF-8.
    InvalidUtf8,
    /// A stream's reader failed.
    Io,
}

/// A failed parse. It borrows nothing and allocates nothing.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    offset: u64,
    line: Line,
    detail: Detail,
}

#[derive(Clone, PartialEq, Eq)]
enum Detail {
    Mismatch {
        found: Option<Symbol>,
        expected: Wanted,
    },
    Field {
        field: &'static Field,
        cause: Cause,
    },
    Scratch,
    TooLong {
        limit: usize,
    },
    NotUtf8,
    #[cfg(feature = "std")]
    Utf16,
    #[cfg(feature = "std")]
    Io {
        kind: std::io::ErrorKind,
        code: Option<i32>,
    },
}

/// How errors name a field and its type.
#[derive(Debug, PartialEq, Eq)]
pub struct Field(pub &'static str, pub &'static str);

/// What is wrong with a field's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Invalid,
    Empty,
    Digit,
    Range,
    Utf8,
    Separator,
    Full,
}

/// Why a builder stopped. It is small, and becomes an [`Error`] off the hot path.
#[derive(Clone, Copy, Debug)]
pub struct Fault {
    field: Option<&'static Field>,
    offset: usize,
    cause: Cause,
}

impl Fault {
    /// The input does not match. The tables will say where.
    pub const MISMATCH: Self = Self { field: None, offset: 0, cause: Cause::Invalid };

    #[inline]
    pub(crate) fn new(field: &'static Field, offset: usize, cause: Cause) -> Self {
        Self { field: Some(field), offset, cause }
    }

    /// The error to return.
    #[inline]
    pub fn into_error(self) -> Error {
        match self.field {
            Some(field) => Error::new(self.offset, Detail::Field { field, cause: self.cause }),
            None => Error::new(
                0,
                Detail::Mismatch { found: None, expected: Wanted::Set(Expected::NOTHING) },
            ),
        }
    }
}

impl From<Full> for Error {
    #[inline]
    fn from(_: Full) -> Self {
        Self::new(0, Detail::Scratch)
    }
}

impl Error {
    #[inline]
    fn new(offset: usize, detail: Detail) -> Self {
        Self { offset: offset as u64, line: Line(0), detail }
    }

    #[inline]
    pub(crate) fn mismatch(text: &[u8], utf8: bool, at: usize, expected: Wanted) -> Self {
        let found = text.get(at).map(|&byte| match utf8 {
            true => Symbol::Char(decode(text, at).0),
            false => Symbol::Byte(byte),
        });
        Self::new(at, Detail::Mismatch { found, expected })
    }

    /// A mismatch at offset 0, for input that comes a character at a time.
    #[doc(hidden)]
    pub fn unexpected(found: Option<char>, expected: Expected) -> Self {
        Self::new(
            0,
            Detail::Mismatch {
                found: found.map(|c| Symbol::Char(c.into())),
                expected: Wanted::Set(expected),
            },
        )
    }

    /// The fault of a field of a parse that started at `start`, if that is what went wrong.
    pub(crate) fn into_field_fault(self, start: usize) -> Option<Fault> {
        match self.detail {
            Detail::Field { field, cause } => Some(Fault::new(field, start + self.offset(), cause)),
            _ => None,
        }
    }

    pub(crate) fn too_long(limit: usize) -> Self {
        Self::new(0, Detail::TooLong { limit })
    }

    pub(crate) fn not_utf8(at: usize) -> Self {
        Self::new(at, Detail::NotUtf8)
    }

    #[cfg(feature = "std")]
    pub(crate) fn utf16(at: usize) -> Self {
        Self::new(at, Detail::Utf16)
    }

    #[cfg(feature = "std")]
    pub(crate) fn io(error: &std::io::Error) -> Self {
        Self::new(0, Detail::Io { kind: error.kind(), code: error.raw_os_error() })
    }

    /// How a stream's reader failed, such as `WouldBlock`.
    #[cfg(feature = "std")]
    pub fn io_kind(&self) -> Option<std::io::ErrorKind> {
        match self.detail {
            Detail::Io { kind, .. } => Some(kind),
            _ => None,
        }
    }

    /// The same error in a larger text, where the parsed part starts at `offset` on `line`.
    #[doc(hidden)]
    #[must_use]
    pub fn moved(self, offset: u64, line: u64) -> Self {
        Self { offset: self.offset + offset, line: Line(line), ..self }
    }

    /// The broad reason.
    pub fn kind(&self) -> ErrorKind {
        match self.detail {
            Detail::Mismatch { found: Some(_), .. } => ErrorKind::Unexpected,
            Detail::Mismatch { found: None, .. } => ErrorKind::UnexpectedEnd,
            Detail::Field { cause: Cause::Full, .. } | Detail::Scratch | Detail::TooLong { .. } => {
                ErrorKind::Capacity
            }
            Detail::NotUtf8 => ErrorKind::InvalidUtf8,
            #[cfg(feature = "std")]
            Detail::Utf16 => ErrorKind::InvalidUtf8,
            #[cfg(feature = "std")]
            Detail::Io { .. } => ErrorKind::Io,
            Detail::Field { .. } => ErrorKind::Conversion,
        }
    }

    /// A byte offset. For a mismatch it is the length of the longest prefix that could still
    /// become a match; for a field, the start of its text.
    pub fn offset(&self) -> usize {
        usize::try_from(self.offset).unwrap_or(usize::MAX)
    }

    /// The line of the offset, from 1, if the error came from reading lines or records.
    pub fn line(&self) -> Option<u64> {
        self.line.number()
    }

    /// The field that could not be converted or stored. A tuple field's name is its index.
    pub fn field(&self) -> Option<&'static str> {
        match self.detail {
            Detail::Field { field, .. } => Some(field.0),
            _ => None,
        }
    }

    /// Displays the error with its line and column, the line itself and a caret. `input` is the
    /// text that the offset counts from: for `parse_lines`, the whole text.
    pub fn report<'a>(&'a self, input: &'a (impl AsRef<[u8]> + ?Sized)) -> Report<'a> {
        Report::new(self, input.as_ref())
    }

    /// As `Display`, with the name and type of a field that is known only at run time.
    #[doc(hidden)]
    pub fn write(&self, f: &mut fmt::Formatter<'_>, names: Option<[&str; 2]>) -> fmt::Result {
        self.describe(f, names)?;
        match self.line() {
            Some(line) => write!(f, " (line {line}, byte {})", self.offset),
            None => write!(f, " (byte {})", self.offset),
        }
    }

    /// The message without its position.
    fn describe(&self, f: &mut fmt::Formatter<'_>, names: Option<[&str; 2]>) -> fmt::Result {
        match &self.detail {
            Detail::Mismatch { found: Some(found), expected } => {
                write!(f, "expected {}, found {found}", expected.get())
            }
            Detail::Mismatch { found: None, expected } => {
                write!(f, "expected {}, found the end of the input", expected.get())
            }
            Detail::Field { field, cause } => {
                let [name, ty] = names.unwrap_or([field.0, field.1]);
                match cause {
                    Cause::Full => write!(f, "field `{name}` does not fit in `{ty}`"),
                    Cause::Invalid => write!(f, "field `{name}` is not a valid `{ty}`"),
                    Cause::Empty => {
                        write!(f, "field `{name}` is empty, so it is not a valid `{ty}`")
                    }
                    Cause::Digit => {
                        write!(f, "field `{name}` has a character that is no digit of `{ty}`")
                    }
                    Cause::Separator => {
                        write!(f, "field `{name}` has an item that is empty, too short or too long")
                    }
                    Cause::Range => write!(f, "field `{name}` is out of range for `{ty}`"),
                    Cause::Utf8 => write!(f, "field `{name}` is not UTF-8, which `{ty}` needs"),
                }
            }
            Detail::Scratch => f.write_str("the input needs more scratch memory than there is"),
            Detail::TooLong { limit } => {
                write!(f, "the record is longer than the limit of {limit} bytes")
            }
            Detail::NotUtf8 => f.write_str(
                "the input is not UTF-8; convert it, or parse it with the `bytes` option",
            ),
            #[cfg(feature = "std")]
            Detail::Utf16 => f.write_str("the input looks like UTF-16; convert it to UTF-8"),
            #[cfg(feature = "std")]
            Detail::Io { kind, code } => {
                write!(
                    f,
                    "cannot read the input: {}",
                    code.map_or_else(|| (*kind).into(), std::io::Error::from_raw_os_error)
                )
            }
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, None)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({:?}: {self})", self.kind())
    }
}

impl core::error::Error for Error {}

/// A failed read keeps its kind, and any other error is `InvalidData`.
#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    fn from(error: Error) -> Self {
        Self::new(error.io_kind().unwrap_or(std::io::ErrorKind::InvalidData), error)
    }
}
