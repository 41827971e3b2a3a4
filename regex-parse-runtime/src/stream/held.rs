//! The part of a stream that its buffer holds.

/// The offsets in the buffer, in ascending order, are `start - behind`, `start` and `filled`.
pub(super) struct Held {
    /// The offset in the stream of the buffer's start.
    pub dropped: u64,
    /// Where the next record starts, and where the input so far ends.
    pub start: usize,
    pub filled: usize,
    /// While the last record can be rejected, the bytes that this would go back over.
    pub behind: Option<usize>,
    /// The bytes that `take_bytes` is waiting for.
    pub awaited: usize,
    pub finished: bool,
    /// How many of the pending bytes came before a flush. Records in them look no further.
    pub flushed: usize,
    /// The line feeds of the stream before the offset `counted` of the buffer.
    line_feeds: u64,
    counted: usize,
}

impl Held {
    pub(super) const EMPTY: Self = Self {
        dropped: 0,
        start: 0,
        filled: 0,
        behind: None,
        awaited: 0,
        finished: false,
        flushed: 0,
        line_feeds: 0,
        counted: 0,
    };

    /// The offset in the stream of the next record.
    #[inline]
    pub(super) fn offset(&self) -> u64 {
        self.dropped + self.start as u64
    }

    /// The bytes that have come in and are not yet part of a record.
    #[inline]
    pub(super) fn pending(&self) -> usize {
        self.filled - self.start
    }

    /// Counts the lines up to the next record.
    #[inline]
    pub(super) fn count_lines(&mut self, buffer: &[u8]) {
        self.line_feeds += line_feeds(buffer, self.counted, self.start);
        self.counted = self.start;
    }

    /// Notes that the next so many bytes have just one line feed, which saves counting them.
    #[inline]
    pub(super) fn note_line(&mut self, length: usize) {
        if self.counted == self.start {
            (self.line_feeds, self.counted) = (self.line_feeds + 1, self.counted + length);
        }
    }

    /// The line of the byte so far into the next record.
    #[inline]
    pub(super) fn line(&mut self, buffer: &[u8], distance: usize) -> u64 {
        self.count_lines(buffer);
        1 + self.line_feeds + line_feeds(buffer, self.start, self.start.saturating_add(distance))
    }

    /// Makes the last `count` bytes pending again.
    #[inline]
    pub(super) fn go_back(&mut self, buffer: &[u8], count: usize) {
        self.count_lines(buffer);
        self.start -= count;
        self.line_feeds -= line_feeds(buffer, self.start, self.counted);
        self.counted = self.start;
        self.flushed += if self.flushed > 0 { count } else { 0 };
    }

    /// Notes that the first `count` bytes, which are not pending, are about to leave the buffer.
    #[inline]
    pub(super) fn drop_front(&mut self, buffer: &[u8], count: usize) {
        self.count_lines(buffer);
        (self.dropped, self.start, self.filled) =
            (self.dropped + count as u64, self.start - count, self.filled - count);
        (self.counted, self.behind) =
            (self.start, self.behind.map(|behind| behind.min(self.start)));
    }
}

#[cfg(feature = "std")]
pub(super) fn move_to_front(buffer: &mut [u8], start: usize) {
    buffer.copy_within(start.., 0);
}

/// `copy_within` would link the panic handler.
#[cfg(not(feature = "std"))]
pub(super) fn move_to_front(buffer: &mut [u8], start: usize) {
    let cells = core::cell::Cell::from_mut(buffer).as_slice_of_cells();
    cells.iter().zip(cells.get(start..).unwrap_or(&[])).for_each(|(to, from)| to.set(from.get()));
}

fn line_feeds(buffer: &[u8], from: usize, to: usize) -> u64 {
    memchr::memchr_iter(b'\n', buffer.get(from..to).unwrap_or(&[])).count() as u64
}
