//! An error shown under its line.

use core::fmt::{self, Write};

use unicode_width::UnicodeWidthChar;

use super::words::is_invisible;
use super::{Error, Names, Position};
use crate::input::BOM;
use crate::input::{first_line, line_end};

/// Characters shown on each side of the caret. The rest of a longer line becomes `…`.
const REACH: usize = 120;

/// Enough bytes for more characters than that.
const REACH_IN_BYTES: usize = 4 * (REACH + 2);

/// An [`Error`] with its line and column, and its span underlined: the result of [`Error::report`].
///
/// Lines and columns count from 1, and columns count characters. In a text with no LF, a CR ends
/// a line.
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    error: &'a Error,
    names: Names<'a>,
    shows_position: bool,
    line: u64,
    column: usize,
    /// As much of the line as may be shown: before the span, and from its start on.
    before: &'a [u8],
    after: &'a [u8],
}

impl<'a> Report<'a> {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(error: &'a Error, input: &'a [u8]) -> Self {
        let (head, tail) = input.split_at(error.span().start.min(input.len()));
        let position = error.position().unwrap_or_else(|| count(error, input, head));
        let near = &head[head.len().saturating_sub(REACH_IN_BYTES)..];
        let before = match memchr::memrchr(position.end, near) {
            Some(at) => &near[at + 1..],
            None => near.strip_prefix(BOM).filter(|_| near.len() == head.len()).unwrap_or(near),
        };
        let is_character = error.field().is_none() && !error.span().is_empty();
        let after = match first_line(tail.get(..REACH_IN_BYTES).unwrap_or(tail), position.end) {
            // A carriage return is shown where it is what the error is about.
            (0, _) if is_character && tail.starts_with(b"\r") => b"\r",
            (length, _) => &tail[..length],
        };
        let (line, column) = (position.line, position.indent + 1);
        Self { error, names: Names::default(), shows_position: true, line, column, before, after }
    }

    /// For a line of a longer input, and a pattern that is known only at run time.
    #[doc(hidden)]
    #[must_use]
    pub fn with(self, first_line: u64, names: Names<'a>) -> Self {
        Self { line: self.line.saturating_add(first_line).saturating_sub(1).max(1), names, ..self }
    }

    /// Leaves out the opening `line …, column …: `, for a caller that writes `file:line:column`.
    #[must_use]
    pub fn without_position(self) -> Self {
        Self { shows_position: false, ..self }
    }

    /// The line of the error.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The column of the error.
    pub fn column(&self) -> usize {
        self.column
    }
}

/// The position of the error's span, which comes after the `head` of `input`.
#[cfg_attr(debug_assertions, inline)]
fn count(error: &Error, input: &[u8], head: &[u8]) -> Position {
    // What is already known of the lines saves a pass over the text for each bad one.
    let first = Position::first(error.line.end().unwrap_or_else(|| line_end(input)));
    let Some(line) = error.line() else { return first.after(head, true) };
    // That is the line of its offset, and its span may be on a later or an earlier one.
    let offset = error.offset().min(input.len());
    let lines = |range| {
        input.get(range).map_or(0, |text| memchr::memchr_iter(first.end, text).count() as u64)
    };
    let line = (line + lines(offset..head.len())).saturating_sub(lines(head.len()..offset)).max(1);
    let start = memchr::memrchr(first.end, head).map_or(0, |at| at + 1);
    Position { line, ..first }.after(&head[start..], start == 0)
}

/// The characters of `bytes`, with a visible stand-in for each that could disturb a terminal.
#[cfg_attr(debug_assertions, inline)]
fn shown(bytes: &[u8]) -> impl Iterator<Item = char> {
    let chars = bytes.utf8_chunks().flat_map(|chunk| {
        chunk.valid().chars().chain(chunk.invalid().iter().map(|_| char::REPLACEMENT_CHARACTER))
    });
    chars.map(|c| match c {
        '\t' | ' ' => c,
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(c)).unwrap_or(c),
        '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' => '·',
        '\u{2066}'..='\u{2069}' | '\u{feff}' => '·',
        c if is_invisible(c) && c.width() != Some(0) => '·',
        c => c,
    })
}

impl fmt::Display for Report<'_> {
    #[cfg_attr(debug_assertions, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (line, column) = (self.line, self.column());
        if self.shows_position {
            write!(f, "line {line}, column {column}: ")?;
        }
        self.error.describe(f, self.names)?;

        let hidden = shown(self.before).count().saturating_sub(REACH);
        let before =
            || (hidden > 0).then_some('…').into_iter().chain(shown(self.before).skip(hidden));
        write!(f, "\n{line} | ")?;
        let mut after = shown(self.after);
        before().chain(after.by_ref().take(REACH)).try_for_each(|c| f.write_char(c))?;
        if after.next().is_some() {
            f.write_char('…')?;
        }

        write!(f, "\n{:1$} | ", "", line.ilog10() as usize + 1)?;
        before().try_for_each(|c| match c {
            '\t' => f.write_char('\t'),
            c => write!(f, "{:1$}", "", c.width().unwrap_or(1)),
        })?;
        let faulty = self.after.get(..self.error.span().len()).unwrap_or(self.after);
        let width: usize = shown(faulty).take(REACH).map(|c| c.width().unwrap_or(1)).sum();
        (0..width.max(1)).try_for_each(|_| f.write_char('^'))
    }
}
