//! Telling the optimiser which way is the usual one.

/// The way that calls this is seldom taken, so its code is put aside and it gets the spills.
#[cold]
#[inline(always)]
pub fn cold_path() {}
