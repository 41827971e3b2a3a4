//! Records from a reader.

use std::vec::Vec;
use std::{fmt, io};

use super::Stream;
use super::progress::Progress;
use super::recovery::Resume;
use crate::Error;
use crate::reader::source::{DEFAULT_LIMIT, FIRST_BUFFER, Source};

/// The buffer may exceed what a scan can look at by one part in this many. Without that room, each
/// of a run of records that are too long would move the whole buffer.
const SLACK: usize = 4;

/// The records of a reader. `T::records` makes one, and it does its own buffering.
///
/// It is also an [`Iterator`] if the records borrow nothing. The iterator gives a failed read as
/// an item, and ends if the next read fails too, so a broken reader cannot keep it going for ever.
/// `WouldBlock` and `TimedOut` only say that there is no input yet, and never end it.
pub struct Records<T: Stream, R> {
    source: Source<R>,
    buffer: Vec<u8>,
    progress: Progress<T>,
}

impl<T: Stream, R: io::Read> Records<T, R> {
    /// Reads records of up to 16 MiB.
    pub fn new(reader: R) -> Self {
        let progress = Progress::new();
        Self { source: Source::new(reader), buffer: Vec::new(), progress }.with_limit(DEFAULT_LIMIT)
    }

    /// Sets the most bytes in a record. A longer one is a [`Capacity`](crate::ErrorKind::Capacity)
    /// error, and the buffer never grows much beyond this and a quarter.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.progress.set_limit(bytes);
        self
    }

    /// Takes a byte-order mark at the start of the input as data, as binary records need. By
    /// default it is skipped.
    #[must_use]
    pub fn keep_bom(mut self) -> Self {
        self.progress.keeps_bom = true;
        self
    }

    /// Takes the end of the input as a pause, as for a file that is still being written.
    /// [`next_record`](Self::next_record) then gives `Ok(None)`, and a later call reads on. A record
    /// that more input could still change waits for that input, or for [`flush`](Self::flush).
    #[must_use]
    pub fn following(mut self) -> Self {
        self.source.follows = true;
        self
    }

    /// See [`Feed::resyncing`](crate::Feed::resyncing).
    #[must_use]
    pub fn resyncing(mut self) -> Self {
        self.progress.recovery.resyncs = true;
        self
    }

    /// See [`Feed::flush`](crate::Feed::flush). It is about the input that has been read already,
    /// so call it after a pause, a `WouldBlock` or a `TimedOut`.
    pub fn flush(&mut self) {
        self.progress.flush();
    }

    /// The next record, or `None` at the end of the input. It reads only while no record is
    /// certain, and retries a read that is interrupted.
    ///
    /// # Errors
    ///
    /// A bad record, with its offset and line in the whole input; the next call goes on after it.
    /// Or a failed read, such as `WouldBlock`; nothing is lost, and the next call reads again.
    #[inline]
    #[allow(unsafe_code)]
    pub fn next_record(&mut self) -> Result<Option<T::Record<'_>>, Error> {
        loop {
            // SAFETY: the borrow either leaves in the record, tied to `self`, or is over before
            // `fill` touches the buffer. The borrow checker cannot yet tell those two paths apart.
            // A parser that fails cannot have kept its text: `Stream::Record` is one for every
            // lifetime, so even a hand-written one cannot know that this is `'static`.
            let buffer = unsafe { &*core::ptr::from_ref(self.buffer.as_slice()) };
            match self.progress.next(buffer, &mut T::parse_record) {
                Ok(None) if !self.progress.held.finished => {}
                result => return result,
            }
            if !self.fill()? {
                return Ok(None);
            }
        }
    }

    /// The next `count` bytes, unparsed, such as a payload whose length the last record gave. It is `None` only at a
    /// pause, after [`following`](Self::following).
    ///
    /// # Errors
    ///
    /// [`Capacity`](crate::ErrorKind::Capacity) if they are more than the limit,
    /// [`UnexpectedEnd`](crate::ErrorKind::UnexpectedEnd) if the input ends before them, or a failed read. Nothing is
    /// taken then.
    pub fn take_bytes(&mut self, count: usize) -> Result<Option<&[u8]>, Error> {
        while self.progress.take(&self.buffer, count)?.is_none() {
            if !self.fill()? {
                return Ok(None);
            }
        }
        Ok(Some(&self.buffer[self.progress.held.start - count..self.progress.held.start]))
    }

    /// See [`Feed::reject`](crate::Feed::reject). It goes all the way back if the record and its payload are within the
    /// limit.
    pub fn reject(&mut self) {
        self.progress.reject(&self.buffer);
    }

    /// Reads once. Returns `false` at a pause.
    fn fill(&mut self) -> Result<bool, Error> {
        let progress = &mut self.progress;
        progress.make_room(&mut self.buffer, 1);
        if progress.held.filled >= self.buffer.len() / 4 * 3
            && progress.held.pending() + progress.held.behind.unwrap_or(0) >= self.buffer.len() / 2
        {
            let most = progress.reach.saturating_add(progress.reach / SLACK);
            let length = (2 * self.buffer.len()).max(FIRST_BUFFER).min(most);
            self.buffer.resize(length.max(self.buffer.len()), 0);
        }
        let read = self.source.read(&mut self.buffer[progress.held.filled..]);
        let count = read.map_err(|error| progress.locate(&self.buffer, error))?;
        progress.held.filled += count;
        progress.held.finished = count == 0 && !self.source.follows;
        Ok(count > 0 || progress.held.finished)
    }

    /// See [`Feed::skip_line`](crate::Feed::skip_line).
    pub fn skip_line(&mut self) {
        self.skip_past(b'\n');
    }

    /// See [`Feed::skip_past`](crate::Feed::skip_past).
    pub fn skip_past(&mut self, byte: u8) {
        self.progress.recovery.choose(Resume::After(byte));
    }

    /// See [`Feed::skip_to`](crate::Feed::skip_to).
    pub fn skip_to(&mut self, byte: u8) {
        self.progress.recovery.choose(Resume::At(byte));
    }

    /// The offset in the whole input at which the next record starts.
    pub fn offset(&self) -> u64 {
        self.progress.held.offset()
    }

    /// The reader's own error from the last failed read. An [`Error`] has only its kind and code.
    pub fn take_io_error(&mut self) -> Option<io::Error> {
        self.source.io_error.take()
    }

    /// The reader.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.source.reader
    }

    /// For tests: the bytes that have been scanned or moved.
    #[doc(hidden)]
    pub fn __work(&self) -> u64 {
        self.progress.work.bytes
    }
}

impl<T: for<'b> Stream<Record<'b> = T>, R: io::Read> Iterator for Records<T, R> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.next_record();
        self.source.item(next)
    }
}

impl<T: Stream, R> fmt::Debug for Records<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Records")
            .field("offset", &self.progress.held.offset())
            .finish_non_exhaustive()
    }
}
