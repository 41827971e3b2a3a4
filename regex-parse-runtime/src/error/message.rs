//! What an error says.

use core::fmt;

use super::glossary::Expectation;
use super::plain::{self, DECIMAL};
use super::words::Found;
use super::{Cause, Detail, Error};

/// What a message needs of a pattern that is known only at run time.
#[derive(Clone, Copy, Debug, Default)]
pub struct Names<'a> {
    /// What to call the field that is wrong, and its type.
    pub field: Option<[&'a str; 2]>,
    /// The pattern's words and fields.
    pub glossary: Option<&'a str>,
}

impl Error {
    /// As `Display`, for a pattern that is known only at run time.
    #[doc(hidden)]
    pub fn write(&self, f: &mut fmt::Formatter<'_>, names: Names<'_>) -> fmt::Result {
        self.describe(f, names)?;
        if let Some(line) = self.line() {
            plain::number(f, [" (line ", ", "], line, DECIMAL)?;
        } else {
            f.write_str(" (")?;
        }
        plain::number(f, ["byte ", ")"], self.start(), DECIMAL)
    }

    /// The message without its position. The errors of inner parsers follow in a loop, since they are
    /// nested as deeply as the input, and their positions count from the starts of other texts.
    pub(super) fn describe(&self, f: &mut fmt::Formatter<'_>, names: Names<'_>) -> fmt::Result {
        self.describe_own(f, names)?;
        let mut error = self;
        // Any other cause has said it all.
        while let Detail::Field { cause: Cause::Invalid, kept, .. } = &error.detail
            && let Some(inner) = kept.get()
        {
            f.write_str(": ")?;
            let Some(ours) = inner.downcast_ref::<Self>() else { return write!(f, "{inner}") };
            ours.describe_own(f, Names::default())?;
            error = ours;
        }
        Ok(())
    }

    /// The message without the error that it has kept.
    fn describe_own(&self, f: &mut fmt::Formatter<'_>, names: Names<'_>) -> fmt::Result {
        match &self.detail {
            Detail::Mismatch { found, expected, clue, excerpt } => {
                let (Some(clue), Some(excerpt)) = (clue.get(), excerpt.get()) else {
                    f.write_str("expected ")?;
                    expected.get().write(f, *found)?;
                    f.write_str(", found ")?;
                    return fmt::Display::fmt(&Found(*found), f);
                };
                let glossary = names.glossary.unwrap_or(clue.glossary);
                let expected = Expectation::new(expected.get(), *found, clue.hint, glossary);
                write!(f, "expected {expected}, found ")?;
                match expected.has_words() {
                    true => excerpt.write(f, clue.hint.depth().unwrap_or(0), *found),
                    false => write!(f, "{}", Found(*found)),
                }
            }
            Detail::Blamed(blame) => {
                blame.get().map_or(Ok(()), |blame| blame.write(f, names.glossary))
            }
            Detail::Field { field, cause, .. } => field.write(f, *cause, names.field),
            Detail::Scratch => f.write_str("the input needs more scratch memory than there is"),
            Detail::TooLong { limit } => plain::number(
                f,
                ["the record is longer than the limit of ", " bytes"],
                *limit as u64,
                DECIMAL,
            ),
            Detail::Unprintable => f.write_str("a field of the value cannot be written"),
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
        self.write(f, Names::default())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({:?}: {self})", self.kind())
    }
}
