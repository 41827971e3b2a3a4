//! Why a parse failed.

mod excerpt;
mod expected;
mod fault;
mod field;
mod front;
mod glossary;
mod hint;
mod hosted;
mod kept;
mod line;
mod list;
#[cfg(feature = "defmt")]
mod logged;
mod message;
mod plain;
mod report;
pub(crate) mod wanted;
mod words;

use core::ops::Range;

pub use expected::Expected;
pub use fault::Fault;
pub(crate) use field::Cause;
pub use field::Field;
pub use front::Front;
pub(crate) use front::Inquest;
pub use glossary::EntryKind;
pub use hint::Hint;
pub(crate) use hint::{Clue, Hints};
pub(crate) use hosted::Hosted;
pub(crate) use kept::{AnyError, Kept};
pub(crate) use line::Positions;
pub use message::Names;
pub use report::Report;
pub(crate) use wanted::Wanted;

use crate::scratch::Full;
use excerpt::Excerpt;
use fault::Extent;
use front::Blame;
use line::{Line, PackedPosition, Position};
use words::Symbol;

/// The broad reason for an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ErrorKind {
    /// No match can go on with the character at the offset.
    Unexpected,
    /// The input ended before the pattern did.
    UnexpectedEnd,
    /// The input matches, but a field's text is not a value of the field's type, or breaks the rule of an option.
    Conversion,
    /// A bounded list, string or buffer is too small, or parsers are nested too deeply.
    Capacity,
    /// A stream of text has bytes that are not UTF-8.
    InvalidUtf8,
    /// A stream's reader failed.
    Io,
}

/// A failed parse. It borrows nothing, and allocates only to keep the error of a conversion.
#[derive(Clone, Eq)]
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
        clue: Hosted<Clue>,
        excerpt: Hosted<Excerpt>,
    },
    /// A mismatch that is told as that of an earlier parse.
    Blamed(Hosted<Blame>),
    Field {
        field: &'static Field,
        position: Hosted<Option<PackedPosition>>,
        extent: Hosted<Extent>,
        cause: Cause,
        kept: Kept,
    },
    Scratch,
    TooLong {
        limit: usize,
    },
    Unprintable,
    NotUtf8,
    #[cfg(feature = "std")]
    Utf16,
    #[cfg(feature = "std")]
    Io {
        kind: std::io::ErrorKind,
        code: Option<i32>,
    },
}

/// Which parse a mismatch blames is only wording.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        let is_alike = match (self.detail.as_mismatch(), other.detail.as_mismatch()) {
            (None, None) => self.detail == other.detail,
            (own, other) => own == other,
        };
        is_alike && self.offset == other.offset && self.line == other.line
    }
}

impl Detail {
    /// What a mismatch found and expected at the offset.
    fn as_mismatch(&self) -> Option<(Option<Symbol>, Wanted)> {
        match *self {
            Self::Mismatch { found, expected, .. } => Some((found, expected)),
            Self::Blamed(blame) => {
                blame.get().map(Blame::at_offset).map(|(found, set)| (found, Wanted::Set(set)))
            }
            _ => None,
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

    #[cfg_attr(target_os = "none", inline)]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn mismatch(
        text: &[u8],
        utf8: bool,
        at: usize,
        expected: Wanted,
        clue: Hosted<Clue>,
    ) -> Self {
        let found = Symbol::at(text, utf8, at);
        let excerpt = clue.map(|Clue { hint, .. }| {
            let mut excerpt = Excerpt::EMPTY;
            if hint.is_in_word() {
                excerpt.fill(text, at, hint.depth().unwrap_or(0));
            }
            excerpt
        });
        Self::new(at, Detail::Mismatch { found, expected, clue, excerpt })
    }

    /// A mismatch at offset 0, for input that comes a character at a time.
    #[doc(hidden)]
    #[inline(always)]
    pub fn unexpected(found: Option<char>, expected: Expected) -> Self {
        let (found, expected) = (found.map(|c| Symbol::Char(c.into())), Wanted::Set(expected));
        let excerpt = Hosted::new(Excerpt::EMPTY);
        Self::new(0, Detail::Mismatch { found, expected, clue: Clue::NONE, excerpt })
    }

    pub(crate) fn too_long(limit: usize) -> Self {
        Self::new(0, Detail::TooLong { limit })
    }

    /// The input ends at `at`, where any byte would have done.
    pub(crate) fn cut_short(at: usize) -> Self {
        Self {
            offset: at as u64,
            ..Self::unexpected(None, Expected::new(u128::MAX, 0x80, 0x80, true))
        }
    }

    /// A `Display` or a `print_with` function has failed.
    pub(crate) fn unprintable() -> Self {
        Self::new(0, Detail::Unprintable)
    }

    pub(crate) fn not_utf8(at: usize) -> Self {
        Self::new(at, Detail::NotUtf8)
    }

    #[cfg(feature = "std")]
    pub(crate) fn utf16(at: usize) -> Self {
        Self::new(at, Detail::Utf16)
    }

    #[cfg(feature = "std")]
    #[cfg_attr(debug_assertions, inline)]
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
    pub fn moved(mut self, offset: u64, line: u64) -> Self {
        self.set_position(None);
        Self { offset: self.offset + offset, line: Line(line), ..self }
    }

    /// The broad reason.
    pub fn kind(&self) -> ErrorKind {
        match self.detail {
            Detail::Blamed(blame)
                if blame.get().is_some_and(|blame| blame.at_offset().0.is_none()) =>
            {
                ErrorKind::UnexpectedEnd
            }
            Detail::Mismatch { found: Some(_), .. } | Detail::Blamed(_) => ErrorKind::Unexpected,
            Detail::Mismatch { found: None, .. } => ErrorKind::UnexpectedEnd,
            Detail::Field { cause: Cause::Full | Cause::Depth | Cause::Scratch, .. }
            | Detail::Scratch
            | Detail::TooLong { .. } => ErrorKind::Capacity,
            Detail::NotUtf8 => ErrorKind::InvalidUtf8,
            #[cfg(feature = "std")]
            Detail::Utf16 => ErrorKind::InvalidUtf8,
            #[cfg(feature = "std")]
            Detail::Io { .. } => ErrorKind::Io,
            Detail::Field { .. } | Detail::Unprintable => ErrorKind::Conversion,
        }
    }

    /// A byte offset. For a mismatch it is the length of the longest prefix that could still
    /// become a match; for a field, the start of its text.
    pub fn offset(&self) -> usize {
        usize::try_from(self.offset).unwrap_or(usize::MAX)
    }

    /// The bytes of the input that are at fault: the character found, or the text of the field.
    ///
    /// For a mismatch, it is where the parse that got furthest through the pattern failed. That is
    /// before the [`offset`](Self::offset) if a text field could have taken the fault and gone on.
    ///
    /// If the field's type is a parser too, it is the fault that this parser found. The span is
    /// empty where there is no such text, as at the end of the input. On a target without an
    /// operating system, that of a field is always empty, and at its start.
    pub fn span(&self) -> Range<usize> {
        let length = match self.detail {
            Detail::Mismatch { found, .. } => found.map_or(0, Symbol::length),
            Detail::Blamed(blame) => blame.get().and_then(Blame::found).map_or(0, Symbol::length),
            Detail::Field { extent, .. } => extent.get().map_or(0, |extent| extent.length),
            Detail::NotUtf8 => 1,
            _ => 0,
        };
        let start = usize::try_from(self.start()).unwrap_or(usize::MAX);
        start..start.saturating_add(length)
    }

    /// What the parse ran out of, if the input may well be right.
    pub(crate) fn shortage(&self) -> Option<Cause> {
        match self.detail {
            Detail::Scratch => Some(Cause::Scratch),
            Detail::Field { cause: cause @ (Cause::Depth | Cause::Scratch), .. } => Some(cause),
            _ => None,
        }
    }

    /// Where the span starts.
    fn start(&self) -> u64 {
        match self.detail {
            Detail::Field { extent, .. } => {
                self.offset.saturating_add(extent.get().map_or(0, |extent| extent.skipped as u64))
            }
            Detail::Blamed(blame) => self.offset.saturating_sub(blame.get().map_or(0, Blame::back)),
            _ => self.offset,
        }
    }

    /// The error of the `FromStr`, `with` or `validate` function that refused a value, for downcasting.
    ///
    /// A standard type gives what its `FromStr` would, such as `ParseIntError`. Other errors are
    /// kept only with the `alloc` feature. Where just the text could be kept, as for a `String`,
    /// this is an error with that text.
    pub fn get_ref(&self) -> Option<&(dyn core::error::Error + Send + Sync + 'static)> {
        match &self.detail {
            Detail::Field { kept, .. } => kept.get(),
            _ => None,
        }
    }

    /// The line of the offset, from 1, if the error came from reading lines or records.
    pub fn line(&self) -> Option<u64> {
        self.line.number()
    }

    /// The field that could not be converted or stored. A tuple field's name is its index. For a
    /// value that a `validate` function has refused, it is the name of the type.
    pub fn field(&self) -> Option<&'static str> {
        match self.detail {
            Detail::Field { field, .. } => Some(field.name),
            _ => None,
        }
    }

    /// Displays the error with its line and column, and the line with the span underlined. `input`
    /// is the text that the offset counts from: for `parse_lines`, the whole text.
    pub fn report<'a>(&'a self, input: &'a (impl AsRef<[u8]> + ?Sized)) -> Report<'a> {
        Report::new(self, input.as_ref())
    }
}

impl core::error::Error for Error {
    /// The message already has that of a conversion's error, so this is the source of that error.
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.get_ref()?.source()
    }
}

/// A failed read keeps its kind, and any other error is `InvalidData`.
#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    fn from(error: Error) -> Self {
        Self::new(error.io_kind().unwrap_or(std::io::ErrorKind::InvalidData), error)
    }
}
