//! Parsing a text line by line.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use crate::input::{BOM, first_line, line_end};
use crate::values::parse::parse_whole;
use crate::{Error, ErrorKind, Input, Markers, Parse};

/// Whether a line has only white space. In bytes, only ASCII can be white space.
#[cold]
pub(crate) fn is_white_space<I: Input + ?Sized>(line: &I) -> bool {
    match I::UTF8 {
        true => line.text().is_some_and(|text| text.chars().all(char::is_whitespace)),
        false => line.as_ref().iter().all(|&byte| crate::input::is_space(byte)),
    }
}

/// Whether `line` starts with `marker`, after any white space of ASCII. An empty marker starts no comment.
#[inline]
pub fn is_comment(line: &[u8], marker: &[u8]) -> bool {
    let indents = || 0..=line.len() - line.trim_ascii_start().len();
    !marker.is_empty()
        && indents().any(|indent| line.get(indent..).is_some_and(|rest| rest.starts_with(marker)))
}

fn is_mismatch(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Unexpected | ErrorKind::UnexpectedEnd)
}

/// The iterator of [`Parse::parse_lines`].
#[must_use = "iterators are lazy"]
pub struct ParseLines<'a, T, I: ?Sized = str, M = Markers> {
    text: &'a I,
    at: usize,
    line: u64,
    end: u8,
    comment: &'a [u8],
    item: PhantomData<fn() -> (T, M)>,
}

impl<'a, T, I: Input + ?Sized, M> ParseLines<'a, T, I, M> {
    pub(crate) fn new(text: &'a I) -> Self {
        let at = if text.as_ref().starts_with(BOM) { BOM.len() } else { 0 };
        Self { text, at, line: 0, end: line_end(text.as_ref()), comment: &[], item: PhantomData }
    }

    /// Skips the lines that start with `marker`, after any spaces and tabs. They still count for the numbers of later
    /// lines. There is one marker, so a second call replaces it.
    pub fn skip_comments(self, marker: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { comment: marker.as_ref(), ..self }
    }

    /// The number, from 1, of the line that the last item came from.
    pub fn line(&self) -> u64 {
        self.line
    }
}

impl<'a, T: Parse<'a, I, M>, I: Input + ?Sized, M> Iterator for ParseLines<'a, T, I, M> {
    type Item = Result<T, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let start = self.at;
            let rest = self.text.as_ref().get(start..).filter(|rest| !rest.is_empty())?;
            let (length, ending) = first_line(rest, self.end);
            self.at += length + ending;
            self.line += 1;
            if length > 0 && !is_comment(rest.get(..length)?, self.comment) {
                let line = self.text.part(start..start + length)?;
                match parse_whole::<T, I, M>(line, start) {
                    Ok(value) => return Some(Ok(value)),
                    Err(error) if is_mismatch(&error) && is_white_space(line) => {}
                    Err(error) => {
                        return Some(Err(error.on_line(start as u64, self.line, self.end)));
                    }
                }
            }
        }
    }
}

impl<'a, T: Parse<'a, I, M>, I: Input + ?Sized, M> FusedIterator for ParseLines<'a, T, I, M> {}

impl<T, I: ?Sized, M> Clone for ParseLines<'_, T, I, M> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T, I: ?Sized, M> fmt::Debug for ParseLines<'_, T, I, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParseLines").field("line", &self.line).finish_non_exhaustive()
    }
}
