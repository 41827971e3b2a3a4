//! Parsing a reader line by line.

use core::marker::PhantomData;
use core::ops::Range;
use std::vec::Vec;
use std::{fmt, io};

use crate::reader::line_buffer::{Cut, Flow, LineBuffer};
use crate::reader::source::{DEFAULT_LIMIT, Source};
use crate::values::lines::{is_comment, is_white_space};
use crate::values::parse::parse_whole;
use crate::{Error, Input, Markers, Parse, Reborrow};

/// The lines of a reader, each parsed as a `T`. [`Parse::read_lines`] makes one, and it does its own
/// buffering.
///
/// It is also an [`Iterator`] if `T` borrows nothing. The iterator gives a failed read as an item,
/// and ends if the next read fails too, so a broken reader cannot keep it going for ever.
/// `WouldBlock` and `TimedOut` only say that there is no input yet, and never end it.
#[must_use = "it reads nothing until it is asked for a record"]
pub struct ReadLines<T, R, I: ?Sized = str, M = Markers> {
    source: Source<R>,
    buffer: LineBuffer,
    comment: Vec<u8>,
    item: PhantomData<fn(&I, M) -> T>,
}

impl<T, R: io::Read, I: Input + ?Sized, M> ReadLines<T, R, I, M> {
    pub(crate) fn new(reader: R) -> Self {
        let buffer = LineBuffer::new(DEFAULT_LIMIT);
        Self { source: Source::new(reader), buffer, comment: Vec::new(), item: PhantomData }
    }

    /// Sets the most bytes in a line, without its ending; the default is 16 MiB. A longer line is a
    /// [`Capacity`](crate::ErrorKind::Capacity) error, and the buffer never grows beyond this and
    /// 64 KiB.
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.buffer.limit = bytes;
        self
    }

    /// As [`ParseLines::skip_comments`](crate::ParseLines::skip_comments). A comment need not be UTF-8.
    pub fn skip_comments(mut self, marker: impl AsRef<[u8]>) -> Self {
        self.comment = marker.as_ref().to_vec();
        self
    }

    /// Takes the end of the input as a pause, as for a file that is still being written.
    /// [`next_record`](Self::next_record) then gives `Ok(None)`, and a later call reads on. Half a
    /// line waits for its other half.
    pub fn following(mut self) -> Self {
        self.source.follows = true;
        self
    }

    /// The value of the next line, or `None` at the end of the input. It may borrow from the buffer
    /// until the next call.
    ///
    /// # Errors
    ///
    /// A bad line, with its offset and number in the whole input; the next call goes on after it.
    /// Or a failed read, such as `WouldBlock`; nothing is lost, and the next call reads again.
    #[inline]
    pub fn next_record<'b>(&'b mut self) -> Result<Option<T::Record>, Error>
    where
        T: Reborrow<'b, Record: Parse<'b, I, M>>,
    {
        self.next_as()
    }

    /// The number, from 1, of the line that the last value or bad line came from.
    pub fn line(&self) -> u64 {
        self.buffer.line
    }

    /// The offset in the whole input up to which lines have been taken.
    pub fn offset(&self) -> u64 {
        self.buffer.place().0
    }

    /// The reader's own error from the last failed read. An [`Error`] has only its kind and code.
    pub fn take_io_error(&mut self) -> Option<io::Error> {
        self.source.io_error.take()
    }

    /// The reader.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.source.reader
    }

    #[inline]
    fn next_as<'b, Record: Parse<'b, I, M>>(&'b mut self) -> Result<Option<Record>, Error> {
        // Once a parser has had a line for `'b`, it may have kept it, so the buffer must not change
        // again. That is why a blank line is put to `is_match`, which can keep nothing.
        let line = loop {
            let Some(line) = self.next_line()? else { return Ok(None) };
            let bytes = self.buffer.get(line.clone()).0;
            if !is_comment(bytes, &self.comment) && !is_blank::<I>(bytes, Record::is_match) {
                break line;
            }
        };
        let offset = self.buffer.offset_of(line.start);
        let text = decode::<I>(&self.buffer, line).map_err(|error| self.locate(error, offset))?;
        match parse_whole::<Record, I, M>(text, offset as usize) {
            Ok(record) => Ok(Some(record)),
            Err(error) => Err(self.locate(error, offset)),
        }
    }

    /// Where the next line that is not empty is in the buffer.
    #[inline]
    fn next_line(&mut self) -> Result<Option<Range<usize>>, Error> {
        loop {
            match self.buffer.cut() {
                Cut::Line(line) => return Ok(Some(line)),
                Cut::TooLong(start) => {
                    let error = Error::too_long(self.buffer.limit);
                    return Err(self.locate(error, self.buffer.offset_of(start)));
                }
                Cut::Nothing => match self.buffer.flow {
                    Flow::Open => self.fill()?,
                    Flow::Paused => {
                        self.buffer.flow = Flow::Open;
                        return Ok(None);
                    }
                    Flow::Ended => return Ok(None),
                },
            }
        }
    }

    fn fill(&mut self) -> Result<(), Error> {
        match self.source.read(self.buffer.room()) {
            Ok(0) if self.source.follows => self.buffer.flow = Flow::Paused,
            Ok(0) => self.buffer.flow = Flow::Ended,
            Ok(count) => self.buffer.add(count),
            Err(error) => {
                let (offset, line) = self.buffer.place();
                return Err(error.on_line(offset, line, self.buffer.line_end()));
            }
        }
        Ok(())
    }

    /// Moves an error from the last line, which starts at `offset`, to the whole input.
    #[cold]
    fn locate(&self, error: Error, offset: u64) -> Error {
        error.on_line(offset, self.buffer.line, self.buffer.line_end())
    }
}

/// Whether a line has only white space, and is not one that `matches`.
#[inline]
fn is_blank<I: Input + ?Sized>(line: &[u8], matches: fn(&I) -> bool) -> bool {
    let may_be_space = |byte: Option<&u8>| !byte.is_some_and(u8::is_ascii_graphic);
    may_be_space(line.first())
        && may_be_space(line.last())
        && I::from_bytes(line).is_ok_and(|line| is_white_space(line) && !matches(line))
}

/// A line as the parser's kind of input.
#[inline]
#[allow(unsafe_code)]
fn decode<I: Input + ?Sized>(buffer: &LineBuffer, line: Range<usize>) -> Result<&I, Error> {
    let (bytes, is_ascii) = buffer.get(line);
    // Most lines of UTF-16 are valid UTF-8 too, and a lenient pattern would take their NULs as text.
    if I::UTF8 && buffer.has_utf16_mark && bytes.contains(&0) {
        return Err(Error::utf16(0));
    }
    if is_ascii {
        // SAFETY: ASCII is UTF-8.
        return Ok(unsafe { I::from_bytes_unchecked(bytes) });
    }
    I::from_bytes(bytes)
        .map_err(|at| crate::reader::utf16::not_utf8(bytes, at, buffer.has_utf16_mark))
}

impl<T: for<'b> Parse<'b, I, M>, R: io::Read, I: Input + ?Sized, M> Iterator
    for ReadLines<T, R, I, M>
{
    type Item = Result<T, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let next = self.next_as();
        self.source.item(next)
    }
}

impl<T, R, I: ?Sized, M> fmt::Debug for ReadLines<T, R, I, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReadLines").field("line", &self.buffer.line).finish_non_exhaustive()
    }
}
