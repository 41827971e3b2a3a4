//! The line of an error.

/// A line number from 1, or 0 where lines were not counted.
///
/// The top bit says that the lines end in CR alone. To find that out, a report would have to read
/// the whole text again for each bad line.
#[derive(Clone, Copy, Eq)]
pub(super) struct Line(pub u64);

const ENDS_IN_CR: u64 = 1 << 63;

impl Line {
    pub(super) fn number(self) -> Option<u64> {
        Some(self.0 & !ENDS_IN_CR).filter(|&number| number > 0)
    }

    /// The byte that ends a line, if lines were counted.
    pub(super) fn end(self) -> Option<u8> {
        self.number().map(|_| if self.0 & ENDS_IN_CR == 0 { b'\n' } else { b'\r' })
    }
}

impl PartialEq for Line {
    fn eq(&self, other: &Self) -> bool {
        self.number() == other.number()
    }
}

impl super::Error {
    /// As [`moved`](Self::moved), in a text whose lines end in the byte `end`.
    pub(crate) fn on_line(self, offset: u64, line: u64, end: u8) -> Self {
        self.moved(offset, if end == b'\r' { line | ENDS_IN_CR } else { line })
    }
}
