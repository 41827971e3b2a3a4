//! The choice on x86-64 with `std`, which asks the processor.

#![allow(unsafe_code)]

use core::marker::PhantomData;
use core::sync::atomic::{AtomicPtr, AtomicU8, Ordering::Relaxed};
use std::is_x86_feature_detected as has;

use super::super::{avx2, avx512};
use super::{Baseline, Frequent, Scan};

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

/// Does the scan with the widest instructions that the processor has.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn widest<S: Scan>(scan: S, bytes: &[u8], at: usize) -> S::Output {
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
        scans @ ..SCANS_BEFORE_ASKING if bytes.len() < LONG_TEXT => LEVEL.store(scans + 1, Relaxed),
        // SAFETY: it has just been detected.
        ..SSE2 if detect() >= AVX2 => return unsafe { avx2::run(scan, bytes, at) },
        _ => {}
    }
    scan.with::<Baseline>(bytes, at)
}

/// The address of some [`Code`] for a scan, which this processor can run.
pub(crate) struct Shortcut<S>(AtomicPtr<()>, PhantomData<fn(S)>);

type Code<S> = unsafe fn(S, &[u8], usize) -> <S as Scan>::Output;

impl<S: Frequent> Shortcut<S> {
    pub(crate) const fn new() -> Self {
        Self(AtomicPtr::new(choosing::<S> as Code<S> as *mut ()), PhantomData)
    }

    /// As [`widest`], in one call.
    #[inline(always)]
    pub(crate) fn run(&self, scan: S, bytes: &[u8], at: usize) -> S::Output {
        // SAFETY: this is the invariant of a shortcut.
        unsafe { core::mem::transmute::<*mut (), Code<S>>(self.0.load(Relaxed))(scan, bytes, at) }
    }
}

/// Does the scan, and sets its shortcut if the processor has something better.
fn choosing<S: Frequent>(scan: S, bytes: &[u8], at: usize) -> S::Output {
    let code: Code<S> = match LEVEL.load(Relaxed) {
        AVX512 => avx512::run,
        AVX2 => avx2::run,
        _ => return baseline(scan, bytes, at),
    };
    S::shortcut().0.store(code as *mut (), Relaxed);
    S::shortcut().run(scan, bytes, at)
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
