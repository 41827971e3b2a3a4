//! Cutting text that comes in chunks into lines, in bounded memory.
//!
//! A CR ends a line only where the input has no LF. So the start of the input is held back until an
//! LF comes, the input ends, or there is more of it than a first line could be.

use crate::arguments::LineEnd;

/// The least input that is searched for an LF, however short lines have to be.
const LOOKAHEAD: usize = 16 << 20;

pub(crate) enum Line<'a> {
    Text(&'a [u8]),
    TooLong,
    /// An LF has come after lines were taken to end in CR. The line itself comes next, and from
    /// there on lines end in LF.
    LateLineFeed,
}

#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Unknown,
    Known(u8),
    /// CR, since there has been no LF for a long way.
    Presumed,
}

pub(crate) struct Lines {
    buffer: Vec<u8>,
    /// Where the next line starts, and how far the buffer has been searched for its end.
    start: usize,
    searched: usize,
    ending: Ending,
    max_line: usize,
    /// The start of the next line has been dropped for being too long.
    is_cut: bool,
    number: u64,
}

impl Lines {
    pub(crate) fn new(line_end: LineEnd, max_line: usize) -> Self {
        let ending = match line_end {
            LineEnd::Auto => Ending::Unknown,
            LineEnd::Lf => Ending::Known(b'\n'),
            LineEnd::Cr => Ending::Known(b'\r'),
        };
        Self {
            buffer: Vec::new(),
            start: 0,
            searched: 0,
            ending,
            max_line,
            is_cut: false,
            number: 0,
        }
    }

    /// The buffer, to append to once [`next`](Self::next) has given `None`.
    pub(crate) fn buffer(&mut self) -> &mut Vec<u8> {
        if self.buffer.len() - self.start > self.most_held() {
            (self.start, self.is_cut) = (self.buffer.len(), true);
        }
        self.buffer.drain(..self.start);
        (self.start, self.searched) = (0, self.buffer.len());
        &mut self.buffer
    }

    /// The most of an unfinished line that is kept. It may have the CR of a CRLF.
    fn most_held(&self) -> usize {
        let line = self.max_line.saturating_add(1);
        if self.ending == Ending::Unknown { line.max(LOOKAHEAD) } else { line }
    }

    fn detect_ending(&mut self, is_finished: bool) {
        if memchr::memchr(b'\n', &self.buffer[self.searched..]).is_some() {
            self.ending = Ending::Known(b'\n');
        } else if (is_finished || self.buffer.len() > self.most_held())
            && memchr::memchr(b'\r', &self.buffer).is_some()
        {
            (self.ending, self.searched) = (Ending::Presumed, 0);
        }
    }

    /// The next line and its number. `None` if that takes more input, or there is no more.
    pub(crate) fn next(&mut self, is_finished: bool) -> Option<(u64, Line<'_>)> {
        if self.ending == Ending::Unknown {
            self.detect_ending(is_finished);
        }
        let rest = &self.buffer[self.searched..];
        let found = match self.ending {
            Ending::Unknown => None,
            Ending::Known(end) => memchr::memchr(end, rest),
            Ending::Presumed => memchr::memchr2(b'\r', b'\n', rest),
        };
        let line = match found.map(|at| self.searched + at) {
            Some(end) if self.ending == Ending::Presumed && self.buffer[end] == b'\n' => {
                self.ending = Ending::Known(b'\n');
                // The CR of a CRLF has been counted as a line end already.
                self.number -= u64::from(end == self.start && !self.is_cut);
                return Some((self.number + 1, Line::LateLineFeed));
            }
            Some(end) => {
                let line = &self.buffer[self.start..end];
                self.start = end + 1;
                line.strip_suffix(b"\r").unwrap_or(line)
            }
            None if is_finished && (self.start < self.buffer.len() || self.is_cut) => {
                &self.buffer[std::mem::replace(&mut self.start, self.buffer.len())..]
            }
            None => return None,
        };
        (self.searched, self.number) = (self.start, self.number + 1);
        let is_too_long = std::mem::take(&mut self.is_cut) || line.len() > self.max_line;
        Some((self.number, if is_too_long { Line::TooLong } else { Line::Text(line) }))
    }
}
