//! Choosing the instruction set for a scan.

#[cfg(all(
    target_arch = "x86_64",
    target_pointer_width = "64",
    target_feature = "sse2",
    feature = "std"
))]
#[path = "detected.rs"]
mod choice;
#[cfg(not(all(
    target_arch = "x86_64",
    target_pointer_width = "64",
    target_feature = "sse2",
    feature = "std"
)))]
#[path = "fixed.rs"]
mod choice;

pub(crate) use choice::{Shortcut, widest};

use super::blocks::Blocks;

/// Work on blocks, which can be done with any instruction set.
pub(crate) trait Scan: Copy {
    type Output;

    fn with<B: Blocks>(self, bytes: &[u8], at: usize) -> Self::Output;
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
type Baseline = super::neon::LookUps;
#[cfg(not(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")))]
type Baseline = super::Native;

/// A scan that is short and frequent enough for the choice of instructions to show in a profile.
pub(crate) trait Frequent: Scan + 'static {
    /// Its own, from a `static`.
    fn shortcut() -> &'static Shortcut<Self>;
}

/// What the scan gives with each instruction set that the processor has.
#[cfg(test)]
pub(crate) fn in_every_way<S: Scan>(scan: S, bytes: &[u8], at: usize) -> std::vec::Vec<S::Output> {
    let mut all =
        std::vec![scan.with::<super::word::Word>(bytes, at), scan.with::<Baseline>(bytes, at)];
    all.extend(choice::beyond_baseline(scan, bytes, at));
    all
}
