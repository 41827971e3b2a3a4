//! The line and the column of an error.

use super::{Detail, Error, Hosted};
use crate::input::BOM;
use crate::input::line_end;

/// A line number from 1, or 0 where lines were not counted.
///
/// The top bit says that the lines end in CR alone. To find that out, a report would have to read
/// the whole text again for each bad line.
#[derive(Clone, Copy, Eq)]
pub(super) struct Line(pub u64);

const ENDS_IN_CR: u64 = 1 << 63;

impl Line {
    pub(super) fn number(self) -> Option<u64> {
        Some(self.0 & !ENDS_IN_CR).filter(|&number| number > 0)
    }

    /// The byte that ends a line, if lines were counted.
    pub(super) fn end(self) -> Option<u8> {
        self.number().map(|_| if self.0 & ENDS_IN_CR == 0 { b'\n' } else { b'\r' })
    }
}

impl PartialEq for Line {
    fn eq(&self, other: &Self) -> bool {
        self.number() == other.number()
    }
}

/// Where a byte of some text is.
#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    pub line: u64,
    /// The characters before it on its line.
    pub indent: usize,
    /// The byte that ends the lines of that text.
    pub end: u8,
}

/// The same in the room that an error has to spare.
#[derive(Clone, Copy)]
pub(super) struct PackedPosition {
    line: u32,
    indent: u32,
    ends_in_cr: bool,
}

impl Position {
    /// The start of a text.
    pub(super) fn first(end: u8) -> Self {
        Self { line: 1, indent: 0, end }
    }

    /// The position after `text`, which is at this one. A report shows no byte-order mark `at_start`.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn after(self, text: &[u8], at_start: bool) -> Self {
        let count = |text: &[u8]| {
            text.utf8_chunks()
                .map(|chunk| chunk.valid().chars().count() + chunk.invalid().len())
                .sum::<usize>()
        };
        let line = self.line + memchr::memchr_iter(self.end, text).count() as u64;
        let indent = match memchr::memrchr(self.end, text) {
            Some(at) => count(&text[at + 1..]),
            None => {
                self.indent + count(text.strip_prefix(BOM).filter(|_| at_start).unwrap_or(text))
            }
        };
        Self { line, indent, ..self }
    }
}

/// Gives the errors of one search their positions, counting on from each to the next. A report on each
/// would otherwise count from the start of the text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Positions {
    has_seen_one: bool,
    /// The latest, and its offset.
    known: Option<(Position, usize)>,
}

impl Positions {
    /// The first error is left as it is, since a caller that wants only that should not pay for counting.
    #[cold]
    #[inline(never)]
    pub(crate) fn add_to(self, mut error: Error, text: &[u8]) -> (Error, Self) {
        if !self.has_seen_one {
            return (error, Self { has_seen_one: true, ..self });
        }
        let (known, offset) = self.known.unwrap_or_else(|| (Position::first(line_end(text)), 0));
        let start = error.span().start;
        let Some(between) = text.get(offset..start) else { return (error, self) };
        let position = known.after(between, offset == 0);
        error.set_position(Some(position));
        (error, Self { known: Some((position, start)), ..self })
    }
}

impl Error {
    pub(super) fn set_position(&mut self, new: Option<Position>) {
        let packed = new.and_then(|Position { line, indent, end }| {
            Some(PackedPosition {
                line: line.try_into().ok()?,
                indent: indent.try_into().ok()?,
                ends_in_cr: end == b'\r',
            })
        });
        if let Detail::Field { position, .. } = &mut self.detail {
            *position = Hosted::new(packed);
        }
    }

    /// That of its span, if a search has counted it.
    pub(super) fn position(&self) -> Option<Position> {
        let Detail::Field { position, .. } = &self.detail else { return None };
        let PackedPosition { line, indent, ends_in_cr } = (*position.get()?)?;
        Some(Position {
            line: line.into(),
            indent: indent as usize,
            end: if ends_in_cr { b'\r' } else { b'\n' },
        })
    }
    /// As [`moved`](Self::moved), in a text whose lines end in the byte `end`.
    pub(crate) fn on_line(self, offset: u64, line: u64, end: u8) -> Self {
        self.moved(offset, if end == b'\r' { line | ENDS_IN_CR } else { line })
    }
}
