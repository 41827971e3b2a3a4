//! The place of a stream in its buffer: the next record, and the way on after a bad one.

use core::marker::PhantomData;

use super::Stream;
use super::splitter::Stop;
use super::trails::{Scan, Trails, View};
use super::work::Work;
use crate::error::Error;
use crate::input::{BOM, Input, char_start, is_boundary, width_of};
#[cfg(feature = "std")]
use crate::reader::utf16;

use crate::scratch::Full;
use crate::tables::Encoding;

/// The most bytes that are checked for UTF-8 ahead of the scan.
const STRIDE: usize = 1024;

/// How to find the record after a bad one.
#[derive(Clone, Copy)]
pub(super) enum Resume {
    /// At the next of these bytes.
    At(u8),
    /// After the next of these bytes.
    After(u8),
}

/// What the buffer starts with.
enum Found {
    Record(usize),
    /// This much of it shows that it is no record.
    Mismatch(usize),
    /// An error that needs no parse to explain.
    Bad(Error),
    Nothing,
}

/// The part of the stream that the buffer holds.
#[derive(Default)]
pub(super) struct Held {
    /// The offset in the stream of the buffer's start.
    dropped: u64,
    /// Where in the buffer the next record starts, and where the input so far ends.
    start: usize,
    pub filled: usize,
    pub finished: bool,
    /// How many of the pending bytes came before a flush. Records in them look no further.
    flushed: usize,
}

/// How far lines have been counted.
struct Counted {
    line: u64,
    /// The offset in the buffer that is on that line.
    at: usize,
}

/// The way on after a bad record.
struct Recovery {
    /// Set from a bad record until the next one is found, with whether its first byte is still there.
    resume: Option<(Resume, bool)>,
    /// The way on from the last error that was reported.
    chosen: Resume,
    /// Mismatches of records that start below this offset are part of one already reported.
    reported: u64,
}

pub(super) struct Progress<T: Stream> {
    pub held: Held,
    /// A byte-order mark at the start is data.
    pub keeps_bom: bool,
    /// A stream of text began with a byte-order mark of UTF-16.
    #[cfg(feature = "std")]
    has_utf16_mark: bool,
    /// The longest record, and how far the scan may look.
    pub limit: usize,
    pub reach: usize,
    /// The scan of the next record, and how much of that is checked to be whole symbols.
    scan: Scan<T::Memory>,
    checked: usize,
    trails: Trails<T::Memory>,
    pub work: Work,
    counted: Counted,
    recovery: Recovery,
    record: PhantomData<fn() -> T>,
}

impl<T: Stream> Progress<T> {
    /// Firmware that asks for small code does without trails. Its buffer bounds what is read again.
    const KEEPS_TRAILS: bool = cfg!(feature = "alloc") || !T::IS_SMALL;

    pub(super) fn new(limit: usize, reach: usize) -> Self {
        Self {
            held: Held::default(),
            keeps_bom: false,
            #[cfg(feature = "std")]
            has_utf16_mark: false,
            limit,
            reach,
            scan: Scan { memory: T::MEMORY, at: 0 },
            checked: 0,
            trails: Trails::new(),
            work: Work::default(),
            counted: Counted { line: 1, at: 0 },
            recovery: Recovery { resume: None, chosen: Resume::After(b'\n'), reported: 0 },
            record: PhantomData,
        }
    }

    /// The offset in the stream of the next record.
    pub(super) fn offset(&self) -> u64 {
        self.held.dropped + self.held.start as u64
    }

    /// The bytes that have come in and are not yet part of a record.
    pub(super) fn pending(&self) -> usize {
        self.held.filled - self.held.start
    }

    /// Lets the pending records out, if the input could end after them.
    pub(super) fn flush(&mut self) {
        self.held.flushed = self.pending();
    }

    /// Chooses the way on, if the last record was bad and its end is unknown.
    pub(super) fn resume(&mut self, how: Resume) {
        if let Some((resume, true)) = &mut self.recovery.resume {
            (*resume, self.recovery.chosen) = (how, how);
        }
    }

    /// Moves what is pending to the front, unless that would cost more than it frees and there is
    /// room for `wanted` bytes as it is.
    pub(super) fn make_room(&mut self, buffer: &mut [u8], wanted: usize) {
        if self.held.start > 0
            && (self.pending() <= self.held.start || buffer.len() - self.held.filled < wanted)
        {
            self.count_lines(buffer);
            let buffer = buffer.get_mut(..self.held.filled).unwrap_or_default();
            if Self::KEEPS_TRAILS && self.trails.reach_past(self.offset()) {
                let view = View { bytes: buffer, offset: self.held.dropped };
                self.trails.catch_up(T::SPLITTER, view, self.offset(), &mut self.work);
            }
            move_to_front(buffer, self.held.start);
            self.work.add(self.pending());
            (self.held.dropped, self.held.filled, self.held.start, self.counted.at) =
                (self.offset(), self.pending(), 0, 0);
        }
    }

    fn count_lines(&mut self, buffer: &[u8]) {
        self.counted.line += lines(buffer.get(self.counted.at..self.held.start));
        self.counted.at = self.held.start;
    }

    fn advance(&mut self, length: usize) {
        (self.held.start, self.scan.at, self.checked) =
            (self.held.start + length, 0, self.checked.saturating_sub(length));
        self.held.flushed = self.held.flushed.saturating_sub(length);
    }

    /// Moves an error from the next record to the stream.
    pub(super) fn locate(&mut self, buffer: &[u8], error: Error) -> Error {
        self.count_lines(buffer);
        let line = self.counted.line
            + lines(buffer.get(self.held.start..self.held.start.saturating_add(error.offset())));
        error.moved(self.offset(), line)
    }

    /// The next record. `None` if that takes more input, or the input is finished and used up.
    #[inline]
    pub(super) fn next<'b>(&mut self, buffer: &'b [u8]) -> Result<Option<T::Record<'b>>, Error> {
        // Most records end at the first terminator, and one that parses can end nowhere else.
        if let Some(terminator) = T::SPLITTER.terminator
            && self.scan.at == 0
            && self.recovery.resume.is_none()
            && self.offset() > 0
            && let Some(text) = buffer.get(
                self.held.start..self.held.filled.min(self.held.start.saturating_add(self.limit)),
            )
            && let Some(at) = memchr::memchr(terminator, text)
            && let Ok(record) = self.parse(text, at + 1)
        {
            if terminator == b'\n' && self.counted.at == self.held.start {
                (self.counted.line, self.counted.at) =
                    (self.counted.line + 1, self.counted.at + at + 1);
            }
            self.advance(at + 1);
            return Ok(Some(record));
        }
        self.scan_for_next(buffer)
    }

    fn scan_for_next<'b>(&mut self, buffer: &'b [u8]) -> Result<Option<T::Record<'b>>, Error> {
        loop {
            let may_have_bom = self.offset() == 0 && !self.keeps_bom;
            if (self.recovery.resume.is_some() || may_have_bom) && !self.skip(buffer) {
                return Ok(None);
            }
            let text = self.text(buffer);
            let error = match self.find(buffer) {
                Found::Nothing if self.held.flushed > 0 => {
                    self.held.flushed = 0;
                    continue;
                }
                Found::Nothing => return Ok(None),
                Found::Record(length) => {
                    let record =
                        self.parse(text, length).map_err(|error| self.locate(buffer, error));
                    self.advance(length);
                    self.count_lines(buffer);
                    return record.map(Some);
                }
                // It is part of an error that has been reported, so it needs no explanation.
                _ if self.offset() < self.recovery.reported => {
                    self.recovery.resume = Some((self.recovery.chosen, true));
                    continue;
                }
                Found::Mismatch(length) => {
                    self.work.add(length);
                    self.parse(text, length).err().unwrap_or(Error::not_utf8(length))
                }
                Found::Bad(error) => error,
            };
            #[cfg(feature = "std")]
            let error = match error.kind() {
                crate::ErrorKind::InvalidUtf8 => {
                    utf16::not_utf8(text, error.offset(), self.has_utf16_mark)
                }
                _ => error,
            };
            self.recovery.reported = self.offset() + error.offset() as u64 + 1;
            self.recovery.chosen = Resume::After(b'\n');
            self.recovery.resume = Some((self.recovery.chosen, true));
            return Err(self.locate(buffer, error));
        }
    }

    #[inline]
    fn parse<'b>(&self, text: &'b [u8], length: usize) -> Result<T::Record<'b>, Error> {
        let text = text.get(..length).unwrap_or(text);
        // Most of UTF-16 is valid UTF-8 too, and a lenient pattern would take its NULs as text.
        #[cfg(feature = "std")]
        if self.has_utf16_mark && text.contains(&0) {
            return Err(Error::utf16(0));
        }
        let text = T::Input::from_bytes(text).map_err(Error::not_utf8)?;
        T::parse_record(text, self.offset() as usize)
    }

    /// Passes a byte-order mark or the rest of a bad record. `false` if that takes more input.
    #[cold]
    fn skip(&mut self, buffer: &[u8]) -> bool {
        let text = buffer.get(self.held.start..self.held.filled).unwrap_or(&[]);
        let Some((resume, at_start)) = self.recovery.resume else {
            #[cfg(feature = "std")]
            if T::Input::UTF8 {
                self.has_utf16_mark = utf16::has_mark(text);
                if matches!(text, [0xFE | 0xFF])
                    && !self.held.finished
                    && self.held.flushed == 0
                    && self.reach > 1
                {
                    return false;
                }
            }
            if text.starts_with(BOM) {
                self.advance(BOM.len());
            }
            return text.len() >= BOM.len().min(self.reach)
                || self.held.finished
                || !BOM.starts_with(text);
        };
        let (from, byte, past) = match resume {
            Resume::At(byte) => (usize::from(at_start), byte, 0),
            Resume::After(byte) => (0, byte, 1),
        };
        let found = text.get(from..).and_then(|rest| memchr::memchr(byte, rest));
        self.advance(found.map_or(text.len(), |at| from + at + past));
        (self.recovery.resume, self.checked) = (found.is_none().then_some((resume, false)), 0);
        found.is_some()
    }

    /// The bytes from the start of the record that may be looked at.
    fn text<'b>(&self, buffer: &'b [u8]) -> &'b [u8] {
        let length = if self.held.flushed > 0 { self.held.flushed } else { self.pending() };
        buffer.get(self.held.start..self.held.start + length.min(self.reach)).unwrap_or(&[])
    }

    /// Scans on in the next record.
    fn find(&mut self, buffer: &[u8]) -> Found {
        let text = self.text(buffer);
        let is_last = self.held.finished && text.len() == self.pending();
        let (stop, invalid) = match self.short_cut(buffer) {
            Some(stop @ (Stop::Record(..) | Stop::Dead(..))) => (stop, false),
            _ => match self.scan_on(text, is_last) {
                Ok(scanned) => scanned,
                Err(full) => return Found::Bad(full.into()),
            },
        };
        let found = match stop {
            Stop::Waiting(_, None) if invalid => Found::Bad(Error::not_utf8(self.scan.at)),
            Stop::Waiting(_, ended) if invalid => {
                self.judge(Stop::Dead(ended, self.scan.at), text, is_last)
            }
            stop => self.judge(stop, text, is_last),
        };
        let settled = match found {
            Found::Nothing => return found,
            Found::Record(length) => length,
            Found::Mismatch(_) | Found::Bad(_) => 0,
        };
        if Self::KEEPS_TRAILS {
            self.trails.keep(self.offset(), &self.scan, stop, settled);
        }
        found
    }

    /// Takes a scan that has yet to start as far as an earlier one has been, if it goes that way.
    #[inline]
    fn short_cut(&mut self, buffer: &[u8]) -> Option<Stop> {
        // Text that starts inside a character is invalid, although the earlier scan found it valid.
        if !Self::KEEPS_TRAILS
            || self.scan.at > 0
            || !self.trails.reach_past(self.offset())
            || (T::SPLITTER.encoding() == Encoding::Utf8 && !is_boundary(buffer, self.held.start))
        {
            return None;
        }
        let view = View { bytes: buffer.get(..self.held.filled)?, offset: self.held.dropped };
        let (start, memory) = (self.offset(), self.scan.memory);
        let (scan, stop) =
            self.trails.short_cut(T::SPLITTER, view, start, memory, &mut self.work)?;
        // The limit may have been lowered since.
        if scan.at > self.text(buffer).len() {
            return None;
        }
        self.scan = scan;
        if let Stop::Waiting(..) = stop {
            self.checked = self.checked.max(scan.at);
        }
        Some(stop)
    }

    /// Scans until the record is decided or `text` is read, or up to invalid UTF-8, and then says so.
    fn scan_on(&mut self, text: &[u8], is_last: bool) -> Result<(Stop, bool), Full> {
        loop {
            let (from, before) = (self.scan.at, self.checked);
            let at_end = self.checked + STRIDE >= text.len();
            let invalid = from == self.checked && self.check(text, is_last && at_end);
            let whole = text.get(..self.checked).unwrap_or(text);
            let stop = T::SPLITTER.scan(self.scan.memory.as_mut(), whole, 0, from)?;
            self.scan.at = match stop {
                Stop::Record(_, at) | Stop::Dead(_, at) => at,
                Stop::Waiting(..) => whole.len(),
            };
            self.work.add(self.scan.at.saturating_sub(from));
            let stalled = from == before && self.checked == before;
            match stop {
                Stop::Waiting(..) if !invalid && !stalled && self.scan.at < text.len() => {}
                stop => return Ok((stop, invalid)),
            }
        }
    }

    /// What it means that the scan of `text` stopped so.
    fn judge(&self, stop: Stop, text: &[u8], is_last: bool) -> Found {
        match stop {
            Stop::Waiting(..) if text.is_empty() && self.reach > 0 => Found::Nothing,
            Stop::Waiting(None, None) if is_last && text.len() <= self.limit => {
                Found::Mismatch(text.len())
            }
            Stop::Waiting(Some(end), _) | Stop::Waiting(_, Some(end))
                if is_last && end <= self.limit =>
            {
                Found::Record(end)
            }
            Stop::Waiting(Some(end), _)
                if self.held.flushed > 0
                    && self.scan.at == self.held.flushed
                    && end <= self.limit =>
            {
                Found::Record(end)
            }
            Stop::Waiting(..) if !is_last && text.len() < self.reach => Found::Nothing,
            Stop::Record(end, _) | Stop::Dead(Some(end), _) if end <= self.limit => {
                Found::Record(end)
            }
            Stop::Dead(None, length) => Found::Mismatch(length),
            _ => Found::Bad(Error::too_long(self.limit)),
        }
    }

    /// Moves `checked` over some more whole symbols. Says whether invalid UTF-8 stopped it.
    fn check(&mut self, text: &[u8], is_last: bool) -> bool {
        let rest = text.get(self.checked..).unwrap_or(&[]);
        let rest = rest.get(..STRIDE).unwrap_or(rest);
        let last = char_start(rest, rest.len());
        let cut = rest.get(last).is_some_and(|&lead| last + width_of(lead) > rest.len());
        let (length, invalid) = match T::SPLITTER.encoding() {
            _ if rest.is_ascii() => (rest.len(), false),
            Encoding::Mixed if cut && !is_last => (last, false),
            Encoding::Bytes | Encoding::Mixed => (rest.len(), false),
            Encoding::Utf8 => match core::str::from_utf8(rest) {
                Ok(_) => (rest.len(), false),
                Err(error) => (error.valid_up_to(), is_last || error.error_len().is_some()),
            },
        };
        self.checked += length;
        invalid
    }
}

#[cfg(feature = "std")]
fn move_to_front(buffer: &mut [u8], start: usize) {
    buffer.copy_within(start.., 0);
}

/// `copy_within` would link the panic handler.
#[cfg(not(feature = "std"))]
fn move_to_front(buffer: &mut [u8], start: usize) {
    let cells = core::cell::Cell::from_mut(buffer).as_slice_of_cells();
    cells.iter().zip(cells.get(start..).unwrap_or(&[])).for_each(|(to, from)| to.set(from.get()));
}

fn lines(text: Option<&[u8]>) -> u64 {
    memchr::memchr_iter(b'\n', text.unwrap_or(&[])).count() as u64
}
