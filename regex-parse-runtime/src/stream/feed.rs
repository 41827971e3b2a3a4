//! Records from chunks that the caller pushes.

use core::fmt;

use super::Stream;
use super::progress::{Progress, Resume};
use crate::Error;

/// A parser that is handed its input in chunks. It does no I/O and needs no allocator. `T::feed`
/// makes one.
///
/// [`push`](Self::push) bytes and call [`next_record`](Self::next_record) until it gives
/// `Ok(None)`, again and again. At the end of the input, call [`finish`](Self::finish) and take the
/// last records. The results do not depend on where the chunks are cut.
pub struct Feed<'b, T: Stream> {
    buffer: &'b mut [u8],
    progress: Progress<T>,
}

impl<'b, T: Stream> Feed<'b, T> {
    /// A record must fit in `buffer`, with whatever must be seen to know that it has ended.
    pub fn new(buffer: &'b mut [u8]) -> Self {
        Self { progress: Progress::new(buffer.len(), buffer.len()), buffer }
    }

    /// Takes a byte-order mark at the start of the input as data, as binary records need. By
    /// default it is skipped.
    #[must_use]
    pub fn keep_bom(mut self) -> Self {
        self.progress.keeps_bom = true;
        self
    }

    /// Copies in as much of `chunk` as there is room for, and returns how much that was. Taking
    /// records makes room for the rest. After [`finish`](Self::finish) there is none.
    #[must_use = "the rest of the chunk must be pushed again"]
    pub fn push(&mut self, chunk: &[u8]) -> usize {
        self.progress.make_room(self.buffer, chunk.len());
        let free = self
            .buffer
            .get_mut(self.progress.held.filled..)
            .filter(|_| !self.progress.held.finished)
            .unwrap_or_default();
        let count = free.len().min(chunk.len());
        free.iter_mut().zip(chunk).for_each(|(slot, byte)| *slot = *byte);
        self.progress.held.filled += count;
        count
    }

    /// Says that the input has ended.
    pub fn finish(&mut self) {
        self.progress.held.finished = true;
    }

    /// Lets a waiting record out if it is whole, as when the input has been quiet for a while. If
    /// the input so far ends where a record may end, [`next_record`](Self::next_record) gives that
    /// record, and later input starts a new one. Otherwise nothing changes.
    pub fn flush(&mut self) {
        self.progress.flush();
    }

    /// The next record, once no valid continuation could change it. `Ok(None)` means that more
    /// input is needed, or after [`finish`](Self::finish), that there are no more records.
    ///
    /// # Errors
    ///
    /// A bad record, with its offset and line in the whole input. The next call goes on after it.
    pub fn next_record(&mut self) -> Result<Option<T::Record<'_>>, Error> {
        self.progress.next(self.buffer)
    }

    /// After an error, goes on at the line after the one where the bad record started, which is
    /// also what happens without a call. A record that matched but did not convert has been
    /// passed already, and then this does nothing, like the two methods below.
    pub fn skip_line(&mut self) {
        self.skip_past(b'\n');
    }

    /// After an error, goes on after the first `byte` of the bad record or beyond.
    pub fn skip_past(&mut self, byte: u8) {
        self.progress.resume(Resume::After(byte));
    }

    /// After an error, goes on at the next `byte` after the start of the bad record.
    pub fn skip_to(&mut self, byte: u8) {
        self.progress.resume(Resume::At(byte));
    }

    /// The offset in the whole input at which the next record starts.
    pub fn offset(&self) -> u64 {
        self.progress.offset()
    }

    /// For tests: the bytes that have been scanned or moved.
    #[cfg(feature = "std")]
    #[doc(hidden)]
    pub fn __work(&self) -> u64 {
        self.progress.work.bytes
    }
}

impl<T: Stream> fmt::Debug for Feed<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").field("offset", &self.offset()).finish_non_exhaustive()
    }
}
