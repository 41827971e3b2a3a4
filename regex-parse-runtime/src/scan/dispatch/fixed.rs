//! The choice on a target that has one instruction set, or no way to ask for another.

use core::marker::PhantomData;

use super::{Baseline, Frequent, Scan};

/// Does the scan with the target's baseline.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn widest<S: Scan>(scan: S, bytes: &[u8], at: usize) -> S::Output {
    scan.with::<Baseline>(bytes, at)
}

/// With one instruction set, there is nothing to remember.
pub(crate) struct Shortcut<S>(PhantomData<fn(S)>);

impl<S: Frequent> Shortcut<S> {
    pub(crate) const fn new() -> Self {
        Self(PhantomData)
    }

    /// As [`widest`], in one call.
    #[inline(always)]
    pub(crate) fn run(&self, scan: S, bytes: &[u8], at: usize) -> S::Output {
        #[inline(never)]
        fn apart<S: Scan>(scan: S, bytes: &[u8], at: usize) -> S::Output {
            widest(scan, bytes, at)
        }
        apart(scan, bytes, at)
    }
}

#[cfg(test)]
pub(super) fn beyond_baseline<S: Scan>(_: S, _: &[u8], _: usize) -> [S::Output; 0] {
    []
}
