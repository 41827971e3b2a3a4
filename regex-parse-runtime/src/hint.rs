//! Hints to the optimiser.

/// The way that calls this is seldom taken, so its code is put aside and it gets the spills.
#[cold]
#[inline(always)]
pub fn cold_path() {}

/// Does `work` in a function of its own.
#[inline(never)]
pub fn apart<T>(work: impl FnOnce() -> T) -> T {
    work()
}
