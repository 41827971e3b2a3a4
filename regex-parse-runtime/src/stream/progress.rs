//! The place of a stream in its buffer: the next record, and the way on after a bad one.

use core::marker::PhantomData;

use super::Stream;
use super::held::{Held, move_to_front};
use super::recovery::{Recovery, Resume};
use super::splitter::{Splitter, Stop};
use super::trails::{Scan, Trails, View};
use super::work::Work;
use crate::error::Error;
use crate::input::{BOM, Input, char_start, is_boundary, width_of};
#[cfg(feature = "std")]
use crate::reader::utf16;

use crate::scratch::Full;
use crate::tables::Encoding;

/// How far past the limit a scan may look to see that a record has ended, if the buffer can grow.
#[cfg(feature = "std")]
const LOOKAHEAD: usize = 4096;

/// The most bytes that are checked for UTF-8 ahead of the scan.
const STRIDE: usize = 1024;

/// What the buffer starts with.
enum Found {
    Record(usize),
    /// This much of it shows that it is no record.
    Mismatch(usize),
    TooLong,
    /// The scan has stopped at bytes that are not UTF-8.
    NotUtf8,
    NoScratch,
    Nothing,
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
    pub recovery: Recovery,
    record: PhantomData<fn() -> T>,
}

impl<T: Stream> Progress<T> {
    /// Firmware that asks for small code does without trails. Its buffer bounds what is read again.
    const KEEPS_TRAILS: bool = cfg!(feature = "alloc") || !T::IS_SMALL;

    pub(super) const fn new() -> Self {
        Self {
            held: Held::EMPTY,
            keeps_bom: false,
            #[cfg(feature = "std")]
            has_utf16_mark: false,
            limit: 0,
            reach: 0,
            scan: Scan { memory: T::MEMORY, at: 0 },
            checked: 0,
            trails: Trails::new(),
            work: Work::NONE,
            recovery: Recovery::new(false),
            record: PhantomData,
        }
    }

    /// Forgets all input, and keeps the options.
    pub(super) fn reset(&mut self) {
        let Self { keeps_bom, limit, reach, .. } = *self;
        *self = Self {
            keeps_bom,
            limit,
            reach,
            recovery: Recovery::new(self.recovery.resyncs),
            ..Self::new()
        };
    }

    /// Allows records of so many bytes, in a buffer that can grow.
    #[cfg(feature = "std")]
    pub(super) fn set_limit(&mut self, bytes: usize) {
        (self.limit, self.reach) = (bytes, bytes.saturating_add(LOOKAHEAD));
    }

    /// Lets the pending records out, if the input could end after them.
    pub(super) fn flush(&mut self) {
        self.held.flushed = self.held.pending();
    }

    /// Takes back the end of the input, if there has been one. Later input is no part of a bad record before it.
    #[cfg(any(feature = "tokio-util", feature = "embedded-io", feature = "embedded-io-async"))]
    pub(super) fn reopen(&mut self) {
        if core::mem::take(&mut self.held.finished) && self.held.pending() == 0 {
            self.recovery = Recovery::new(self.recovery.resyncs);
        }
    }

    /// Moves what is still needed to the front, unless that would cost more than it frees and there is
    /// room for `wanted` bytes as it is.
    pub(super) fn make_room(&mut self, buffer: &mut [u8], wanted: usize) {
        let Held { start, filled, behind, awaited, .. } = self.held;
        // What a rejection would read again gives way only to bytes that must have room.
        let needed = match awaited {
            0 if self.recovery.resyncs => self.held.pending(),
            0 => self.held.pending().saturating_add(wanted),
            _ => self.held.pending().max(awaited),
        };
        let front = start - behind.unwrap_or(0).min(self.reach.saturating_sub(needed));
        if front > 0 && (filled - front <= front || buffer.len() - filled < wanted) {
            let buffer = buffer.get_mut(..filled).unwrap_or_default();
            self.drop_front(buffer, front);
            move_to_front(buffer, front);
            self.work.add(self.held.filled);
        }
    }

    /// Does without the first `count` bytes of the buffer, which the caller then takes out.
    pub(super) fn drop_front(&mut self, buffer: &[u8], count: usize) {
        let (offset, front) = (self.held.dropped, self.held.dropped + count as u64);
        if Self::KEEPS_TRAILS && self.trails.reach_past(front) {
            self.trails.catch_up(
                T::SPLITTER,
                View { bytes: buffer, offset },
                front,
                &mut self.work,
            );
        }
        self.held.drop_front(buffer, count);
    }

    /// Forgets what it has found out about the pending bytes, since the caller may change them.
    #[cfg(feature = "tokio-util")]
    pub(super) fn look_afresh(&mut self, have_changed: bool) {
        (self.scan.at, self.checked) = (0, 0);
        if have_changed {
            self.trails = Trails::new();
        }
    }

    fn advance(&mut self, length: usize) {
        (self.held.start, self.scan.at, self.checked) =
            (self.held.start + length, 0, self.checked.saturating_sub(length));
        self.held.flushed = self.held.flushed.saturating_sub(length);
    }

    /// Moves an error from the next record to the stream.
    pub(super) fn locate(&mut self, buffer: &[u8], error: Error) -> Error {
        let line = self.held.line(buffer, error.offset());
        error.moved(self.held.offset(), line)
    }

    /// Goes back to the second byte of the last record, or to the earliest after it that the buffer still has.
    pub(super) fn reject(&mut self, buffer: &[u8]) {
        if let Some(behind) = self.held.behind.take() {
            self.recovery.reject(self.held.offset());
            self.held.go_back(buffer, behind);
            (self.scan.at, self.checked, self.held.awaited) = (0, 0, 0);
        }
    }

    /// The next `count` bytes. `None` if that takes more input.
    pub(super) fn take<'b>(
        &mut self,
        buffer: &'b [u8],
        count: usize,
    ) -> Result<Option<&'b [u8]>, Error> {
        self.held.awaited = 0;
        if count > self.limit {
            return Err(self.locate(buffer, Error::too_long(self.limit)));
        }
        if self.recovery.is_due {
            self.skip(buffer);
        }
        let pending = buffer.get(self.held.start..self.held.filled).unwrap_or(&[]);
        match pending.get(..count) {
            Some(bytes) => {
                self.advance(count);
                (self.checked, self.held.behind) =
                    (0, self.held.behind.map(|behind| behind + count));
                Ok(Some(bytes))
            }
            None if self.held.finished => Err(self.locate(buffer, Error::cut_short(pending.len()))),
            None => {
                self.held.awaited = count;
                Ok(None)
            }
        }
    }

    /// The next record, as `parser` makes it of its text and its offset. `None` if that takes more input, or the input
    /// is finished and used up.
    #[inline]
    pub(super) fn next<'b>(
        &mut self,
        buffer: &'b [u8],
        parser: &mut impl FnMut(&'b T::Input, usize) -> Result<T::Record<'b>, Error>,
    ) -> Result<Option<T::Record<'b>>, Error> {
        self.recovery.is_in_noise &= self.held.behind.take().is_none();
        self.held.awaited = 0;
        // Most records end at the first terminator, and one that parses can end nowhere else.
        if let Some(terminator) = T::SPLITTER.terminator()
            && self.scan.at == 0
            && !self.recovery.is_due
            && self.held.offset() > 0
            && let Some(text) = buffer.get(
                self.held.start..self.held.filled.min(self.held.start.saturating_add(self.limit)),
            )
            && let Some(at) = memchr::memchr(terminator, text)
            && let Ok(record) = self.parse(text, at + 1, parser)
        {
            if terminator == b'\n' {
                self.held.note_line(at + 1);
            }
            self.advance(at + 1);
            self.held.behind = Some(at);
            return Ok(Some(record));
        }
        self.scan_for_next(buffer, parser)
    }

    fn scan_for_next<'b>(
        &mut self,
        buffer: &'b [u8],
        parser: &mut impl FnMut(&'b T::Input, usize) -> Result<T::Record<'b>, Error>,
    ) -> Result<Option<T::Record<'b>>, Error> {
        loop {
            let may_have_bom = self.held.offset() == 0 && !self.keeps_bom;
            if (self.recovery.is_due || may_have_bom) && !self.skip(buffer) {
                return Ok(None);
            }
            let (text, offset) = (self.text(buffer), self.held.offset());
            let (error, matched) = match self.find(buffer) {
                Found::Nothing if self.held.flushed > 0 => {
                    self.held.flushed = 0;
                    continue;
                }
                Found::Nothing => return Ok(None),
                Found::Record(length) => match self.parse(text, length, parser) {
                    Ok(record) => {
                        self.advance(length);
                        self.held.behind = length.checked_sub(1);
                        self.held.count_lines(buffer);
                        return Ok(Some(record));
                    }
                    Err(_) if self.recovery.resyncs && !self.recovery.leave(offset, true) => {
                        continue;
                    }
                    Err(error) => (error, Some(length)),
                },
                // It is part of an error that has been reported, so it needs no explanation.
                _ if !self.recovery.leave(offset, false) => continue,
                Found::Mismatch(length) => {
                    self.work.add(length);
                    (
                        self.parse(text, length, parser).err().unwrap_or(Error::not_utf8(length)),
                        None,
                    )
                }
                Found::TooLong => (Error::too_long(self.limit), None),
                Found::NotUtf8 => (Error::not_utf8(self.scan.at), None),
                Found::NoScratch => (Full.into(), None),
            };
            #[cfg(feature = "std")]
            let error = match (error.kind(), matched) {
                (crate::ErrorKind::InvalidUtf8, None) => {
                    utf16::not_utf8(text, error.offset(), self.has_utf16_mark)
                }
                _ => error,
            };
            let (fault, error) = (error.offset(), self.locate(buffer, error));
            match matched {
                _ if self.recovery.resyncs => {
                    self.recovery.report(offset + matched.unwrap_or(0) as u64)
                }
                Some(length) => self.advance(length),
                None => self.recovery.report(offset + fault as u64 + 1),
            }
            return Err(error);
        }
    }

    #[inline]
    fn parse<'b>(
        &self,
        text: &'b [u8],
        length: usize,
        parser: &mut impl FnMut(&'b T::Input, usize) -> Result<T::Record<'b>, Error>,
    ) -> Result<T::Record<'b>, Error> {
        let text = text.get(..length).unwrap_or(text);
        // Most of UTF-16 is valid UTF-8 too, and a lenient pattern would take its NULs as text.
        #[cfg(feature = "std")]
        if self.has_utf16_mark && text.contains(&0) {
            return Err(Error::utf16(0));
        }
        parser(T::Input::from_bytes(text).map_err(Error::not_utf8)?, self.held.offset() as usize)
    }

    /// Passes a byte-order mark or the rest of a bad record. `false` if that takes more input.
    #[cold]
    fn skip(&mut self, buffer: &[u8]) -> bool {
        let text = buffer.get(self.held.start..self.held.filled).unwrap_or(&[]);
        if !self.recovery.is_due {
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
        }
        let is_at_start = core::mem::take(&mut self.recovery.is_at_start);
        let find = |byte, from| Some(from + find_byte(byte, text.get(from..)?)?);
        let mut found = match self.recovery.way {
            Resume::Next => Some(usize::from(is_at_start)).filter(|_| !text.is_empty()),
            Resume::At(byte) => find(byte, usize::from(is_at_start)),
            Resume::After(byte) => find(byte, 0).map(|at| at + 1),
        };
        match (self.recovery.way, &mut found) {
            // What has been checked stays so, since noise would have that done again for each of its bytes.
            (Resume::Next, Some(at)) => {
                while T::Input::UTF8 && *at < self.checked && !is_boundary(text, *at) {
                    *at += 1;
                }
            }
            _ => self.checked = 0,
        }
        self.advance(found.unwrap_or(text.len()));
        self.recovery.is_due = found.is_none();
        found.is_some()
    }

    /// The bytes from the start of the record that may be looked at.
    fn text<'b>(&self, buffer: &'b [u8]) -> &'b [u8] {
        let length = if self.held.flushed > 0 { self.held.flushed } else { self.held.pending() };
        buffer.get(self.held.start..self.held.start + length.min(self.reach)).unwrap_or(&[])
    }

    /// Scans on in the next record.
    fn find(&mut self, buffer: &[u8]) -> Found {
        let text = self.text(buffer);
        let is_last = self.held.finished && text.len() == self.held.pending();
        let (stop, invalid) = match self.short_cut(buffer) {
            Some(stop @ (Stop::Record(..) | Stop::Dead(..))) => (stop, false),
            _ => match self.scan_on(text, is_last) {
                Ok(scanned) => scanned,
                Err(Full) => return Found::NoScratch,
            },
        };
        let found = match stop {
            Stop::Waiting(_, None) if invalid => Found::NotUtf8,
            Stop::Waiting(_, ended) if invalid => {
                self.judge(Stop::Dead(ended, self.scan.at), text, is_last)
            }
            stop => self.judge(stop, text, is_last),
        };
        let settled = match found {
            Found::Nothing => return found,
            Found::Record(length) => length,
            _ => 0,
        };
        if Self::KEEPS_TRAILS {
            self.trails.keep(self.held.offset(), &self.scan, stop, settled);
        }
        found
    }

    /// Takes a scan that has yet to start as far as an earlier one has been, if it goes that way.
    #[inline]
    fn short_cut(&mut self, buffer: &[u8]) -> Option<Stop> {
        // Text that starts inside a character is invalid, although the earlier scan found it valid.
        if !Self::KEEPS_TRAILS
            || self.scan.at > 0
            || !self.trails.reach_past(self.held.offset())
            || (T::SPLITTER.encoding() == Encoding::Utf8 && !is_boundary(buffer, self.held.start))
        {
            return None;
        }
        let view = View { bytes: buffer.get(..self.held.filled)?, offset: self.held.dropped };
        let (start, memory) = (self.held.offset(), self.scan.memory);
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
            _ => Found::TooLong,
        }
    }

    /// Moves `checked` over some more whole symbols. Says whether invalid UTF-8 stopped it.
    fn check(&mut self, text: &[u8], is_last: bool) -> bool {
        let rest = text.get(self.checked..).unwrap_or(&[]);
        let rest = rest.get(..STRIDE).unwrap_or(rest);
        let last = char_start(rest, rest.len());
        let cut = rest.get(last).is_some_and(|&lead| last + width_of(lead) > rest.len());
        let (length, invalid) = match T::SPLITTER.encoding() {
            _ if !cfg!(target_os = "none") && rest.is_ascii() => (rest.len(), false),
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

/// `memchr` is larger than its gain on the short buffers of firmware.
#[inline]
fn find_byte(byte: u8, text: &[u8]) -> Option<usize> {
    if cfg!(target_os = "none") {
        text.iter().position(|&own| own == byte)
    } else {
        memchr::memchr(byte, text)
    }
}
