//! Records from chunks that the caller pushes.

use core::fmt;

use super::Stream;
use super::progress::Progress;
use super::recovery::Resume;
use crate::Error;

/// A [feed](AnyFeed) that borrows its buffer. `T::feed` makes one.
pub type Feed<'b, T> = AnyFeed<'b, T, &'b mut [u8]>;

/// A [feed](AnyFeed) that holds a buffer of `N` bytes, for a struct or a `static`.
pub type OwnedFeed<T, const N: usize> = AnyFeed<'static, T, [u8; N]>;

/// A parser that is handed its input in chunks: a [`Feed`] or an [`OwnedFeed`]. It needs no allocator. `B` is its
/// buffer, and any scratch memory lives for `'s`.
///
/// [`push`](Self::push) bytes and call [`next_record`](Self::next_record) until it gives
/// `Ok(None)`, again and again. At the end of the input, call [`finish`](Self::finish) and take the
/// last records. The results do not depend on where the chunks are cut.
pub struct AnyFeed<'s, T: Stream, B> {
    buffer: B,
    progress: Progress<T>,
    scratch: Option<(&'s mut [u8], ConfinedParser<T>)>,
}

/// It is a pointer, so that only a program that calls `with_scratch` has its code.
type ConfinedParser<T> = for<'b> fn(
    &'b <T as Stream>::Input,
    usize,
    &mut [u8],
) -> Result<<T as Stream>::Record<'b>, Error>;

impl<'b, T: Stream> Feed<'b, T> {
    /// A record must fit in `buffer`, with whatever must be seen to know that it has ended.
    pub const fn new(buffer: &'b mut [u8]) -> Self {
        Self { buffer, progress: Progress::new(), scratch: None }
    }
}

impl<T: Stream, const N: usize> OwnedFeed<T, N> {
    /// A record must fit in `N` bytes, with whatever must be seen to know that it has ended.
    pub const fn new() -> Self {
        Self { buffer: [0; N], progress: Progress::new(), scratch: None }
    }
}

impl<T: Stream, const N: usize> Default for OwnedFeed<T, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'s, T: Stream, B: AsMut<[u8]>> AnyFeed<'s, T, B> {
    /// Takes a byte-order mark at the start of the input as data, as binary records need. By
    /// default it is skipped.
    #[must_use]
    pub const fn keep_bom(mut self) -> Self {
        self.progress.keeps_bom = true;
        self
    }

    /// After a bad record, goes on at the next offset where a record can start, and not at the next line. One stretch
    /// of noise is one error.
    #[must_use]
    pub const fn resyncing(mut self) -> Self {
        self.progress.recovery.resyncs = true;
        self
    }

    /// Parses each record in `scratch`, as [`parse_with`](crate::Parse::parse_with) does.
    /// `SCRATCH.bytes_for` the length of the buffer is always enough.
    #[must_use]
    pub fn with_scratch(self, scratch: &mut [u8]) -> AnyFeed<'_, T, B> {
        AnyFeed {
            buffer: self.buffer,
            progress: self.progress,
            scratch: Some((scratch, T::parse_record_with)),
        }
    }

    #[inline]
    pub(super) fn parts(&mut self) -> (&mut [u8], &mut Progress<T>) {
        let buffer = self.buffer.as_mut();
        (self.progress.limit, self.progress.reach) = (buffer.len(), buffer.len());
        (buffer, &mut self.progress)
    }

    /// The free end of the buffer, after making room for `wanted` bytes if it can.
    #[inline]
    pub(super) fn room(&mut self, wanted: usize) -> &mut [u8] {
        let (buffer, progress) = self.parts();
        progress.make_room(buffer, wanted);
        buffer.get_mut(progress.held.filled..).unwrap_or_default()
    }

    /// Copies in as much of `chunk` as there is room for, and returns how much that was. Taking
    /// records makes room for the rest. After [`finish`](Self::finish) there is none.
    #[must_use = "the rest of the chunk must be pushed again"]
    pub fn push(&mut self, chunk: &[u8]) -> usize {
        if self.progress.held.finished {
            return 0;
        }
        let room = self.room(chunk.len());
        let count = room.len().min(chunk.len());
        room.iter_mut().zip(chunk).for_each(|(slot, byte)| *slot = *byte);
        self.progress.held.filled += count;
        count
    }

    /// Says that the input has ended.
    pub fn finish(&mut self) {
        self.progress.held.finished = true;
    }

    /// Forgets all input and its end, as when a device restarts. Offsets and lines count afresh. The options stay.
    pub fn reset(&mut self) {
        self.progress.reset();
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
        self.parts();
        self.progress.next(self.buffer.as_mut(), &mut |text, base| match &mut self.scratch {
            Some((scratch, parser)) => parser(text, base, scratch),
            None => T::parse_record(text, base),
        })
    }

    /// The next `count` bytes, unparsed, such as a payload whose length the last record gave. `Ok(None)` means that
    /// they have not all come yet.
    ///
    /// # Errors
    ///
    /// [`Capacity`](crate::ErrorKind::Capacity) if the buffer could never hold them, and
    /// [`UnexpectedEnd`](crate::ErrorKind::UnexpectedEnd) if the input has ended before them. Nothing is taken then.
    pub fn take_bytes(&mut self, count: usize) -> Result<Option<&[u8]>, Error> {
        let (buffer, progress) = self.parts();
        progress.take(buffer, count)
    }

    /// Says that the last record was bad, as when its checksum is wrong. That may hide a good one, so reading goes on
    /// from its second byte. Bytes that have been [taken](Self::take_bytes) since count as part of it, and whatever
    /// in it is no record gives no error.
    ///
    /// Call it before the next [`next_record`](Self::next_record), or it does nothing. It goes back only as far as the
    /// buffer still reaches. That is all the way if the record fits there with its payload, and either the feed is
    /// [resyncing](Self::resyncing) or chunks have been pushed since only while `take_bytes` was waiting.
    pub fn reject(&mut self) {
        self.progress.reject(self.buffer.as_mut());
    }

    /// After an error, goes on at the line after the one where the bad record started, which is
    /// also what happens without a call, unless the feed is resyncing. Otherwise a record that matched but did not
    /// convert has been passed already, and then this does nothing, like the two methods below.
    pub fn skip_line(&mut self) {
        self.skip_past(b'\n');
    }

    /// After an error, goes on after the first `byte` of the bad record or beyond.
    pub fn skip_past(&mut self, byte: u8) {
        self.progress.recovery.choose(Resume::After(byte));
    }

    /// After an error, goes on at the next `byte` after the start of the bad record.
    pub fn skip_to(&mut self, byte: u8) {
        self.progress.recovery.choose(Resume::At(byte));
    }

    /// The offset in the whole input at which the next record starts.
    pub fn offset(&self) -> u64 {
        self.progress.held.offset()
    }

    /// For tests: the bytes that have been scanned or moved.
    #[cfg(feature = "std")]
    #[doc(hidden)]
    pub fn __work(&self) -> u64 {
        self.progress.work.bytes
    }
}

impl<T: Stream, B> fmt::Debug for AnyFeed<'_, T, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").field("offset", &self.progress.held.offset()).finish_non_exhaustive()
    }
}
