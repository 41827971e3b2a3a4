//! Sixteen bytes at a time on x86.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

use super::Vector;

#[derive(Clone, Copy)]
pub(crate) struct Sse2(__m128i);

/// What to add so that `high` becomes the greatest signed byte, and what the sum must then exceed.
/// That makes one signed compare test both ends of a range.
#[inline(always)]
fn signed_range(low: u8, high: u8) -> (i8, i8) {
    let shift = 127_u8.wrapping_sub(high);
    (shift as i8, (low.min(high).wrapping_add(shift) as i8).wrapping_sub(1))
}

impl Vector for Sse2 {
    const LANES: usize = 16;
    const STRIDE: u32 = 1;
    const ALL: u64 = 0xFFFF;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Option<Self> {
        let chunk: &[u8; 16] = bytes.first_chunk()?;
        // SAFETY: the chunk has 16 bytes, and this load needs no alignment.
        Some(Self(unsafe { _mm_loadu_si128(chunk.as_ptr().cast()) }))
    }

    #[inline(always)]
    fn zero() -> Self {
        // SAFETY: this module is compiled only where SSE2 is enabled.
        Self(unsafe { _mm_setzero_si128() })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        let (shift, below) = signed_range(low, high);
        // SAFETY: SSE2 is enabled.
        Self(unsafe {
            _mm_cmpgt_epi8(_mm_add_epi8(self.0, _mm_set1_epi8(shift)), _mm_set1_epi8(below))
        })
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_cmpeq_epi8(self.0, _mm_set1_epi8(byte as i8)) })
    }

    #[inline(always)]
    fn outside_each(self, low: Self, high: Self) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe {
            // All but the last two steps are on constants. The sum saturates, so it has its top bit
            // set if the lane is further from `low` than `high` is.
            let greatest = _mm_set1_epi8(0x7F);
            let (low, high) = (_mm_and_si128(low.0, greatest), _mm_and_si128(high.0, greatest));
            let headroom = _mm_sub_epi8(greatest, _mm_subs_epu8(high, low));
            _mm_adds_epu8(_mm_sub_epi8(self.0, low), headroom)
        })
    }

    #[inline(always)]
    fn lowercase(self) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_or_si128(self.0, _mm_set1_epi8(0x20)) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn mask(self) -> u64 {
        // SAFETY: SSE2 is enabled.
        u64::from(unsafe { _mm_movemask_epi8(self.0) } as u32)
    }
}
