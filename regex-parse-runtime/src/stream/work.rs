//! A measure of a stream's work that does not depend on the clock.

/// The bytes that a stream has scanned or moved, by which tests tell that its time is linear.
/// Firmware does not count.
pub(super) struct Work {
    #[cfg(feature = "std")]
    pub bytes: u64,
}

impl Work {
    pub(super) const NONE: Self = Self {
        #[cfg(feature = "std")]
        bytes: 0,
    };

    /// Counts so many more.
    #[cfg(feature = "std")]
    #[inline]
    pub(super) fn add(&mut self, bytes: usize) {
        self.bytes += bytes as u64;
    }

    #[cfg(not(feature = "std"))]
    #[inline]
    pub(super) fn add(&mut self, _bytes: usize) {}
}
