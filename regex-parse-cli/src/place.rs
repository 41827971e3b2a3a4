//! Lines and columns in text that is not cut into lines.

/// A line and a column, both from 1.
pub(crate) type Place = (u64, usize);

/// The place after the characters so far, both if lines end in LF and if they end in CR.
pub(crate) struct Counter {
    by_lf: Place,
    by_cr: Place,
}

impl Counter {
    pub(crate) fn new() -> Self {
        Self { by_lf: (1, 1), by_cr: (1, 1) }
    }

    pub(crate) fn pass(&mut self, c: char) {
        for ((line, column), end) in [(&mut self.by_lf, '\n'), (&mut self.by_cr, '\r')] {
            (*line, *column) = if c == end { (*line + 1, 1) } else { (*line, *column + 1) };
        }
    }

    /// The place, where `text` has what is known of the input after it.
    pub(crate) fn place(&self, text: &[u8]) -> Place {
        if self.by_lf.0 > 1 || text.contains(&b'\n') { self.by_lf } else { self.by_cr }
    }
}
