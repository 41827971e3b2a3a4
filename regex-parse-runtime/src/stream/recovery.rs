//! The way on after a bad record, and which faults are part of one that has been reported.

/// How to find the record after a bad one.
#[derive(Clone, Copy)]
pub(super) enum Resume {
    /// At the next symbol.
    Next,
    /// At the next of these bytes.
    At(u8),
    /// After the next of these bytes.
    After(u8),
}

pub(super) struct Recovery {
    /// The stream goes on at the next symbol, and not at the next line.
    pub resyncs: bool,
    /// The way on from the last error that was reported.
    pub way: Resume,
    /// That way has yet to be gone.
    pub is_due: bool,
    /// The first byte of the bad record is still pending.
    pub is_at_start: bool,
    /// Faults of records that start below this offset are part of one that has been reported.
    reported: u64,
    /// With `resyncs`, so are all since the last error, until a record has been accepted.
    pub is_in_noise: bool,
}

impl Recovery {
    pub(super) const fn new(resyncs: bool) -> Self {
        Self {
            resyncs,
            way: Resume::Next,
            is_due: false,
            is_at_start: false,
            reported: 0,
            is_in_noise: false,
        }
    }

    /// Chooses the way on, if the last record was bad and has not been left.
    #[inline]
    pub(super) fn choose(&mut self, way: Resume) {
        if self.is_at_start {
            self.way = way;
        }
    }

    /// Starts to leave the bad record at `offset`, and says whether to report it.
    ///
    /// A burst of noise fails at each of its bytes, and gets one error. But take two frames in a row that both have a
    /// field out of range. The second `has_matched`, and starts just where the first error ends, so it gets its own.
    #[inline]
    pub(super) fn leave(&mut self, offset: u64, has_matched: bool) -> bool {
        (self.is_due, self.is_at_start) = (true, true);
        offset >= self.reported && (!self.is_in_noise || (has_matched && offset == self.reported))
    }

    /// Notes an error that is about the input up to the offset `end`.
    #[inline]
    pub(super) fn report(&mut self, end: u64) {
        let way = if self.resyncs { Resume::Next } else { Resume::After(b'\n') };
        (self.way, self.reported, self.is_in_noise) = (way, end, self.resyncs);
    }

    /// Notes that the caller has refused the input up to the offset `end`, which is searched for records.
    #[inline]
    pub(super) fn reject(&mut self, end: u64) {
        (self.way, self.reported) = (Resume::Next, self.reported.max(end));
    }
}
