//! Thirty-two bytes at a time, on x86-64 processors that turn out to have AVX2.
//!
//! The type is private, and [`run`] is the only way to it.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::{Scan, Vector};

/// Does the scan, if the processor allows and the input fills a vector.
#[inline(always)]
pub(super) fn run<S: Scan>(scan: S, bytes: &[u8], at: usize) -> Option<S::Output> {
    #[target_feature(enable = "avx2")]
    fn with_avx2<S: Scan>(scan: S, bytes: &[u8], at: usize) -> S::Output {
        scan.with::<Avx2>(bytes, at)
    }
    if bytes.len() >= Avx2::LANES + scan.reach() && std::is_x86_feature_detected!("avx2") {
        // SAFETY: the feature has just been detected.
        Some(unsafe { with_avx2(scan, bytes, at) })
    } else {
        None
    }
}

#[derive(Clone, Copy)]
struct Avx2(__m256i);

impl Vector for Avx2 {
    const LANES: usize = 32;
    const STRIDE: u32 = 1;
    const ALL: u64 = 0xFFFF_FFFF;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Option<Self> {
        let chunk: &[u8; 32] = bytes.first_chunk()?;
        // SAFETY: AVX2 was detected, the chunk has 32 bytes, and this load needs no alignment.
        Some(Self(unsafe { _mm256_loadu_si256(chunk.as_ptr().cast()) }))
    }

    #[inline(always)]
    fn zero() -> Self {
        // SAFETY: AVX2 was detected.
        Self(unsafe { _mm256_setzero_si256() })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        let (shift, below) = super::sse2::signed_range(low, high);
        // SAFETY: AVX2 was detected.
        Self(unsafe {
            _mm256_cmpgt_epi8(
                _mm256_add_epi8(self.0, _mm256_set1_epi8(shift)),
                _mm256_set1_epi8(below),
            )
        })
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: AVX2 was detected.
        Self(unsafe { _mm256_cmpeq_epi8(self.0, _mm256_set1_epi8(byte as i8)) })
    }

    #[inline(always)]
    fn outside_each(self, low: Self, high: Self) -> Self {
        // SAFETY: AVX2 was detected.
        Self(unsafe {
            _mm256_or_si256(_mm256_cmpgt_epi8(low.0, self.0), _mm256_cmpgt_epi8(self.0, high.0))
        })
        .or(self)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: AVX2 was detected.
        Self(unsafe { _mm256_or_si256(self.0, other.0) })
    }

    #[inline(always)]
    fn mask(self) -> u64 {
        // SAFETY: AVX2 was detected.
        u64::from(unsafe { _mm256_movemask_epi8(self.0) } as u32)
    }
}
