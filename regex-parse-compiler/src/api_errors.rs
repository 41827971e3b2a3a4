//! The errors of the run-time API.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use regex_parse_runtime::__private::Names;
use regex_parse_runtime::{Error, ErrorKind};

use crate::diagnostic::Diagnostic;

/// What is wrong with a pattern. It displays the pattern, a caret and how to fix it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    pub(crate) message: String,
    pub(crate) span: Option<Range<usize>>,
}

impl PatternError {
    /// The first of the `sources` is the pattern, and any others are separators.
    pub(crate) fn new(diagnostic: &Diagnostic, sources: &[String]) -> Self {
        Self {
            message: diagnostic.render(sources),
            span: diagnostic.span.filter(|span| span.source == 0).map(|span| span.start..span.end),
        }
    }

    /// The bytes of the pattern that are at fault, if they are known.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for PatternError {}

/// Why an input did not parse. It says what a generated parser's `Error` would.
#[derive(Clone)]
pub struct ParseError {
    pub(crate) error: Error,
    pub(crate) field: Option<Box<BadField>>,
    /// The pattern's words and fields, for a mismatch.
    pub(crate) glossary: Option<Arc<str>>,
}

/// The field that could not be converted.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct BadField {
    pub name: String,
    /// What a message calls it.
    pub subject: String,
    /// Its type, or the words of the rule that it has broken.
    pub ty: String,
}

impl From<Error> for ParseError {
    fn from(error: Error) -> Self {
        Self { error, field: None, glossary: None }
    }
}

/// The glossary is only wording.
impl PartialEq for ParseError {
    fn eq(&self, other: &Self) -> bool {
        self.error == other.error && self.field == other.field
    }
}

impl Eq for ParseError {}

impl ParseError {
    fn names(&self) -> Names<'_> {
        let field = self.field.as_ref().map(|field| [&*field.subject, &*field.ty]);
        Names { field, glossary: self.glossary.as_deref() }
    }

    /// The broad reason.
    pub fn kind(&self) -> ErrorKind {
        self.error.kind()
    }

    /// For a mismatch, the length in bytes of the longest prefix that could still become a match;
    /// for a field, the start of its text.
    pub fn offset(&self) -> usize {
        self.error.offset()
    }

    /// The field that could not be converted.
    pub fn field(&self) -> Option<&str> {
        self.field.as_ref().map(|field| &*field.name)
    }

    /// The bytes of the input that are at fault: the character found, or the text of the field.
    pub fn span(&self) -> Range<usize> {
        self.error.span()
    }

    /// What the `FromStr` of the field's type says, such as a `ParseIntError`.
    pub fn get_ref(&self) -> Option<&(dyn std::error::Error + Send + Sync + 'static)> {
        self.error.get_ref()
    }

    /// Displays the error with its line and column, and the line with the span underlined.
    pub fn report<'a>(&'a self, input: &'a str) -> regex_parse_runtime::Report<'a> {
        self.report_from_line(input, 1)
    }

    /// As [`report`](Self::report), where `input` starts on this line of a longer text.
    pub fn report_from_line<'a>(
        &'a self,
        input: &'a str,
        line: u64,
    ) -> regex_parse_runtime::Report<'a> {
        self.error.report(input).with(line, self.names())
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.write(f, self.names())
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ParseError({:?}: {self})", self.kind())
    }
}

impl std::error::Error for ParseError {}
