//! A reader, and what its failures and its end mean.

use std::io;

use crate::Error;

/// The most bytes in a record or a line, unless the caller says otherwise.
pub(crate) const DEFAULT_LIMIT: usize = 16 << 20;

/// The size that a buffer starts with.
pub(crate) const FIRST_BUFFER: usize = 64 << 10;

pub(crate) struct Source<R> {
    pub reader: R,
    /// The end of the input is only a pause.
    pub follows: bool,
    pub io_error: Option<io::Error>,
    /// The reads that have failed since the last that did not, apart from pauses.
    failures: u8,
}

impl<R: io::Read> Source<R> {
    pub(crate) fn new(reader: R) -> Self {
        Self { reader, follows: false, io_error: None, failures: 0 }
    }

    /// Reads into `free` and returns the count, which is 0 at the end of the input. A read that is
    /// interrupted is tried again.
    pub(crate) fn read(&mut self, free: &mut [u8]) -> Result<usize, Error> {
        loop {
            match self.reader.read(free) {
                Ok(count) => {
                    self.failures = 0;
                    return Ok(count.min(free.len()));
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => {
                    self.failures = self.failures.saturating_add(u8::from(!is_pause(error.kind())));
                    return Err(Error::io(self.io_error.insert(error)));
                }
            }
        }
    }

    /// The item of an iterator, which ends at the second failed read in a row.
    #[inline]
    pub(crate) fn item<T>(&self, next: Result<Option<T>, Error>) -> Option<Result<T, Error>> {
        let kind = next.as_ref().err().and_then(Error::io_kind);
        let is_lasting = self.failures > 1 && kind.is_some_and(|kind| !is_pause(kind));
        if is_lasting { None } else { next.transpose() }
    }
}

/// Whether a failed read says only that there is no input yet.
fn is_pause(kind: io::ErrorKind) -> bool {
    matches!(kind, io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut)
}
