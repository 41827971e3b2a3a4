//! Choosing the instruction set for a scan.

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

/// Does the scan with the widest instructions that the processor has.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn widest<S: Scan>(scan: S, bytes: &[u8], at: usize) -> S::Output {
    #[cfg(all(
        target_arch = "x86_64",
        target_pointer_width = "64",
        target_feature = "sse2",
        feature = "std"
    ))]
    return x86::widest(scan, bytes, at);
    #[cfg(not(all(
        target_arch = "x86_64",
        target_pointer_width = "64",
        target_feature = "sse2",
        feature = "std"
    )))]
    scan.with::<Baseline>(bytes, at)
}

/// What the scan gives with each instruction set that the processor has.
#[cfg(test)]
pub(crate) fn in_every_way<S: Scan>(scan: S, bytes: &[u8], at: usize) -> std::vec::Vec<S::Output> {
    let all =
        std::vec![scan.with::<super::word::Word>(bytes, at), scan.with::<Baseline>(bytes, at)];
    #[cfg(all(
        target_arch = "x86_64",
        target_pointer_width = "64",
        target_feature = "sse2",
        feature = "std"
    ))]
    let all = all.into_iter().chain(x86::beyond_baseline(scan, bytes, at)).collect();
    all
}

#[cfg(all(
    target_arch = "x86_64",
    target_pointer_width = "64",
    target_feature = "sse2",
    feature = "std"
))]
#[allow(unsafe_code)]
mod x86 {
    use core::sync::atomic::{AtomicU8, Ordering::Relaxed};
    use std::is_x86_feature_detected as has;

    use super::super::{avx2, avx512};
    use super::{Baseline, Scan};

    /// In a virtual machine, asking the processor can take as long as hundreds of short scans. So a
    /// program does this many with the baseline first, unless it has a text of this length.
    const SCANS_BEFORE_ASKING: u8 = 250;
    const LONG_TEXT: usize = 4096;

    const SSE2: u8 = SCANS_BEFORE_ASKING + 1;
    const AVX2: u8 = SSE2 + 1;
    const AVX512: u8 = AVX2 + 1;

    /// The best that the processor has, or until that is known, the number of scans so far.
    static LEVEL: AtomicU8 = AtomicU8::new(0);

    #[cold]
    fn detect() -> u8 {
        // Processors from before VBMI2 slow their clock for 512 bits.
        let has_avx512 = has!("avx512bw") && has!("avx512vbmi2") && !cfg!(miri);
        let level = match has!("avx2") && has!("bmi1") && has!("bmi2") {
            true if has_avx512 => AVX512,
            true => AVX2,
            false => SSE2,
        };
        LEVEL.store(level, Relaxed);
        level
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn widest<S: Scan>(scan: S, bytes: &[u8], at: usize) -> S::Output {
        match LEVEL.load(Relaxed) {
            // SAFETY: it has been detected.
            AVX512 => unsafe { avx512::run(scan, bytes, at) },
            // SAFETY: so has this.
            AVX2 => unsafe { avx2::run(scan, bytes, at) },
            _ => baseline(scan, bytes, at),
        }
    }

    #[inline(never)]
    fn baseline<S: Scan>(scan: S, bytes: &[u8], at: usize) -> S::Output {
        match LEVEL.load(Relaxed) {
            scans @ ..SCANS_BEFORE_ASKING if bytes.len() < LONG_TEXT => {
                LEVEL.store(scans + 1, Relaxed)
            }
            // SAFETY: it has just been detected.
            ..SSE2 if detect() >= AVX2 => return unsafe { avx2::run(scan, bytes, at) },
            _ => {}
        }
        scan.with::<Baseline>(bytes, at)
    }

    #[cfg(test)]
    pub(super) fn beyond_baseline<S: Scan>(
        scan: S,
        bytes: &[u8],
        at: usize,
    ) -> impl Iterator<Item = S::Output> {
        let level = detect();
        // SAFETY: each runs only if it has been detected.
        let outputs = unsafe {
            [
                (level >= AVX2).then(|| avx2::run(scan, bytes, at)),
                (level >= AVX512).then(|| avx512::run(scan, bytes, at)),
            ]
        };
        outputs.into_iter().flatten()
    }
}
