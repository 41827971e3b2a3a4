//! The errors of the run-time API.

use std::fmt;
use std::ops::Range;

use regex_parse_runtime::{Error, ErrorKind};

use crate::diagnostic::Diagnostic;

/// What is wrong with a pattern. It displays the pattern, a caret and how to fix it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    pub(super) message: String,
    pub(super) span: Option<Range<usize>>,
}

impl PatternError {
    pub(super) fn new(diagnostic: &Diagnostic, pattern: &str) -> Self {
        Self {
            message: diagnostic.render(&[pattern]),
            span: diagnostic.span.map(|span| span.start..span.end),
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
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    pub(super) error: Error,
    /// The name and type of the field.
    pub(super) field: Option<Box<[String; 2]>>,
}

impl From<Error> for ParseError {
    fn from(error: Error) -> Self {
        Self { error, field: None }
    }
}

impl ParseError {
    fn names(&self) -> Option<[&str; 2]> {
        self.field.as_ref().map(|names| names.each_ref().map(String::as_str))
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
        self.names().map(|[name, _]| name)
    }

    /// Displays the error with its line and column, the line itself and a caret.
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

impl std::error::Error for ParseError {}
