//! Cutting input that comes in pieces into lines, in bounded memory.
//!
//! A CR ends a line only in input that has no LF. So the first line is held back until an LF comes,
//! the reader has no more to give, or there is more input than a first line may have.

use core::ops::Range;
use std::vec::Vec;

use super::source::FIRST_BUFFER;
use crate::input::BOM;

const CRLF: usize = 2;

#[derive(Clone, Copy, PartialEq)]
enum Ending {
    /// Too little has come to tell whether there is a byte-order mark.
    BeforeMark,
    /// There has been no LF so far.
    Unknown { has_cr: bool },
    /// LF or CRLF.
    LineFeed,
    /// CR, unless an LF comes after all. That ends a line too, and so do only LFs from there on.
    CarriageReturn,
}

/// What the reader said last.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Flow {
    Open,
    /// There is no more for now.
    Paused,
    Ended,
}

/// What comes next in the buffer.
pub(crate) enum Cut {
    /// A line that is not empty, without its ending.
    Line(Range<usize>),
    /// The start of a line that is over the limit.
    TooLong(usize),
    /// That takes more input, or there is no more.
    Nothing,
}

pub(crate) struct LineBuffer {
    /// It holds the input from offset `dropped` on. The next line starts at `start`, has no ending
    /// before `searched`, and the input so far ends at `filled`.
    bytes: Vec<u8>,
    dropped: u64,
    start: usize,
    searched: usize,
    filled: usize,
    /// From this index to `filled`, every byte is ASCII.
    ascii_from: usize,
    ending: Ending,
    /// The offset after the last CR that ended a line.
    after_cr: Option<u64>,
    /// The rest of a line that was reported as too long has yet to be passed.
    skips: bool,
    /// The number of the last line that was cut.
    pub line: u64,
    pub limit: usize,
    pub flow: Flow,
    pub has_utf16_mark: bool,
}

impl LineBuffer {
    pub(crate) fn new(limit: usize) -> Self {
        Self {
            bytes: Vec::new(),
            dropped: 0,
            start: 0,
            searched: 0,
            filled: 0,
            ascii_from: 0,
            ending: Ending::BeforeMark,
            after_cr: None,
            skips: false,
            line: 0,
            limit,
            flow: Flow::Open,
            has_utf16_mark: false,
        }
    }

    /// The offset in the whole input of an index in the buffer.
    #[inline]
    pub(crate) fn offset_of(&self, index: usize) -> u64 {
        self.dropped + index as u64
    }

    /// The offset in the whole input of what has not been cut yet, and the line that it is on.
    pub(crate) fn place(&self) -> (u64, u64) {
        (self.offset_of(self.start), self.line + u64::from(!self.skips))
    }

    /// The byte that ends lines.
    pub(crate) fn line_end(&self) -> u8 {
        if self.ending == Ending::CarriageReturn { b'\r' } else { b'\n' }
    }

    /// The bytes of a line, and whether they are known to be ASCII.
    #[inline]
    pub(crate) fn get(&self, line: Range<usize>) -> (&[u8], bool) {
        let is_ascii = self.ascii_from <= line.start && line.end <= self.filled;
        (&self.bytes[line], is_ascii)
    }

    /// Room to read into, once [`cut`](Self::cut) has found nothing. It is never empty.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn room(&mut self) -> &mut [u8] {
        let start = core::mem::take(&mut self.start);
        if start > 0 {
            self.bytes.copy_within(start..self.filled, 0);
            self.dropped += start as u64;
            self.searched -= start;
            self.filled -= start;
            self.ascii_from = self.ascii_from.saturating_sub(start);
        }
        if self.filled >= self.bytes.len() / 2 {
            let most = self.limit.saturating_add(FIRST_BUFFER);
            let length = (2 * self.bytes.len()).clamp(FIRST_BUFFER, most);
            self.bytes.resize(length.max(self.bytes.len()), 0);
        }
        &mut self.bytes[self.filled..]
    }

    /// Takes in the first `count` bytes of the [`room`](Self::room).
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn add(&mut self, count: usize) {
        let is_ascii = self.bytes[self.filled..][..count].is_ascii();
        self.filled += count;
        if !is_ascii {
            self.ascii_from = self.filled;
        }
    }

    /// Takes the next line that is not empty.
    #[inline]
    pub(crate) fn cut(&mut self) -> Cut {
        loop {
            let rest = &self.bytes[self.searched..self.filled];
            let found = match self.ending {
                Ending::LineFeed => memchr::memchr(b'\n', rest).map(|at| self.searched + at),
                _ => match self.find_without_line_feed() {
                    Ok(found) => found,
                    Err(Undecided) => return Cut::Nothing,
                },
            };
            let start = self.start;
            let (end, next) = match found {
                Some(at) if at > start && self.bytes[at - 1] == b'\r' => (at - 1, at + 1),
                Some(at) => (at, at + 1),
                None if self.flow == Flow::Ended && start < self.filled => {
                    (self.filled, self.filled)
                }
                None => return self.wait(),
            };
            (self.start, self.searched) = (next, next);
            if self.skips {
                self.skips = false;
                continue;
            }
            self.line += 1;
            match end - start {
                0 => {}
                length if length > self.limit => return Cut::TooLong(start),
                _ => return Cut::Line(start..end),
            }
        }
    }

    /// Keeps half a line for its other half, unless it is too long already.
    fn wait(&mut self) -> Cut {
        let start = self.start;
        self.searched = self.filled;
        // Its last byte may be the CR of a CRLF.
        let is_too_long = !self.skips && self.filled - start > self.limit.saturating_add(1);
        self.skips |= is_too_long;
        if self.skips {
            self.start = self.filled;
        }
        self.line += u64::from(is_too_long);
        if is_too_long { Cut::TooLong(start) } else { Cut::Nothing }
    }

    /// Where the next line ends, in input that has shown no LF so far.
    #[cfg_attr(debug_assertions, inline)]
    fn find_without_line_feed(&mut self) -> Result<Option<usize>, Undecided> {
        if self.ending == Ending::BeforeMark {
            self.pass_mark()?;
        }
        if let Ending::Unknown { has_cr } = self.ending {
            self.choose_ending(has_cr)?;
        }
        if self.ending == Ending::CarriageReturn {
            let rest = &self.bytes[self.searched..self.filled];
            let Some(at) = memchr::memchr2(b'\r', b'\n', rest) else { return Ok(None) };
            let at = self.searched + at;
            if self.bytes[at] == b'\r' {
                self.after_cr = Some(self.offset_of(at + 1));
                return Ok(Some(at));
            }
            self.ending = Ending::LineFeed;
            // The CR of a CRLF has ended the line already.
            if self.after_cr == Some(self.offset_of(at)) {
                (self.start, self.searched) = (at + 1, at + 1);
            }
        }
        let rest = &self.bytes[self.searched..self.filled];
        Ok(memchr::memchr(b'\n', rest).map(|at| self.searched + at))
    }

    fn pass_mark(&mut self) -> Result<(), Undecided> {
        let text = &self.bytes[..self.filled];
        if matches!(text, [] | [0xEF | 0xFE | 0xFF] | [0xEF, 0xBB]) && self.flow != Flow::Ended {
            return Err(Undecided);
        }
        self.has_utf16_mark = super::utf16::has_mark(text);
        if text.starts_with(BOM) {
            (self.start, self.searched) = (BOM.len(), BOM.len());
        }
        self.ending = Ending::Unknown { has_cr: false };
        Ok(())
    }

    /// Looks for an LF only as far as a first line may go, so that the choice does not depend on
    /// how much one read gave.
    fn choose_ending(&mut self, had_cr: bool) -> Result<(), Undecided> {
        let horizon = self.start.saturating_add(self.limit).saturating_add(CRLF);
        let new = self.bytes.get(self.searched..self.filled.min(horizon)).unwrap_or(&[]);
        if memchr::memchr(b'\n', new).is_some() {
            self.ending = Ending::LineFeed;
            return Ok(());
        }
        let has_cr = had_cr || memchr::memchr(b'\r', new).is_some();
        let has_seen_enough = match self.flow {
            Flow::Open => false,
            Flow::Paused => has_cr,
            Flow::Ended => true,
        };
        if has_seen_enough || self.filled >= horizon {
            (self.ending, self.searched) = (Ending::CarriageReturn, self.start);
            return Ok(());
        }
        (self.ending, self.searched) = (Ending::Unknown { has_cr }, self.filled);
        Err(Undecided)
    }
}

/// It takes more input to tell where the first line starts or ends.
struct Undecided;
