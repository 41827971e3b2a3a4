//! Records for `tokio-util`'s `FramedRead` and `FramedWrite`.

use std::{fmt, io};

use tokio_util::bytes::{Buf, BytesMut};
use tokio_util::codec::{Decoder, Encoder};

use super::Stream;
use super::progress::Progress;
use crate::Error;
use crate::print::{LineEnd, write_exactly};
use crate::reader::source::DEFAULT_LIMIT;

/// A `Decoder` for a type with the `stream` option that borrows nothing. With `display` it is an `Encoder` too, which
/// writes the exact bytes, and CRLF for `\r?\n`.
///
/// Each item is a record or the error of one, so a bad record does not end the stream. If there is more input after an
/// end, it starts a new record.
pub struct Codec<T: Stream> {
    progress: Progress<T>,
}

impl<T: Stream> Codec<T> {
    /// For records of up to 16 MiB.
    pub fn new() -> Self {
        Self { progress: Progress::new() }.with_limit(DEFAULT_LIMIT)
    }

    /// Sets the most bytes in a record that is read. A longer one is a [`Capacity`](crate::ErrorKind::Capacity) error,
    /// and is not kept.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.progress.set_limit(bytes);
        self
    }

    /// See [`AnyFeed::keep_bom`](crate::AnyFeed::keep_bom).
    #[must_use]
    pub fn keep_bom(mut self) -> Self {
        self.progress.keeps_bom = true;
        self
    }

    /// See [`AnyFeed::resyncing`](crate::AnyFeed::resyncing).
    #[must_use]
    pub fn resyncing(mut self) -> Self {
        self.progress.recovery.resyncs = true;
        self
    }
}

impl<T: for<'b> Stream<Record<'b> = T>> Codec<T> {
    fn next(&mut self, source: &mut BytesMut) -> Option<Result<T, Error>> {
        let progress = &mut self.progress;
        // A decoder around this one may have taken a payload.
        if let Some(taken @ 1..) = progress.held.filled.checked_sub(source.len()) {
            progress.held.dropped += taken as u64;
            progress.look_afresh(true);
        }
        progress.held.filled = source.len();
        let (next, used) =
            (progress.next(source, &mut T::parse_record).transpose(), progress.held.start);
        progress.drop_front(source, used);
        source.advance(used);
        if let Some(Ok(_)) = next {
            progress.look_afresh(false);
        }
        next
    }
}

impl<T: for<'b> Stream<Record<'b> = T>> Decoder for Codec<T> {
    type Item = Result<T, Error>;
    type Error = io::Error;

    fn decode(&mut self, source: &mut BytesMut) -> io::Result<Option<Self::Item>> {
        self.progress.reopen();
        Ok(self.next(source))
    }

    fn decode_eof(&mut self, source: &mut BytesMut) -> io::Result<Option<Self::Item>> {
        self.progress.held.finished = true;
        Ok(self.next(source))
    }
}

impl<T: Stream + fmt::Display> Encoder<T> for Codec<T> {
    type Error = io::Error;

    fn encode(&mut self, record: T, destination: &mut BytesMut) -> io::Result<()> {
        let length = destination.len();
        let written = write_exactly(&|out| write!(out, "{record}"), LineEnd::CrLf, &mut |bytes| {
            destination.extend_from_slice(bytes);
            Ok(())
        });
        written.map_err(|fmt::Error| {
            destination.truncate(length);
            Error::unprintable().into()
        })
    }
}

impl<T: Stream> Default for Codec<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Stream> fmt::Debug for Codec<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Codec")
            .field("offset", &self.progress.held.offset())
            .finish_non_exhaustive()
    }
}
