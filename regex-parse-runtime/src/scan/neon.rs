//! Sixteen bytes at a time on little-endian AArch64.

#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::Vector;

#[derive(Clone, Copy)]
pub(crate) struct Neon(uint8x16_t);

impl Vector for Neon {
    const LANES: usize = 16;
    const STRIDE: u32 = 4;
    const ALL: u64 = 0x8888_8888_8888_8888;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Option<Self> {
        let chunk: &[u8; 16] = bytes.first_chunk()?;
        // SAFETY: the chunk has 16 bytes, and this load needs no alignment.
        Some(Self(unsafe { vld1q_u8(chunk.as_ptr()) }))
    }

    #[inline(always)]
    fn zero() -> Self {
        // SAFETY: this module is compiled only where NEON is enabled.
        Self(unsafe { vdupq_n_u8(0) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // SAFETY: NEON is enabled.
        Self(unsafe {
            vcleq_u8(vsubq_u8(self.0, vdupq_n_u8(low)), vdupq_n_u8(high.saturating_sub(low)))
        })
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: NEON is enabled.
        Self(unsafe { vceqq_u8(self.0, vdupq_n_u8(byte)) })
    }

    #[inline(always)]
    fn outside_each(self, low: Self, high: Self) -> Self {
        // SAFETY: NEON is enabled.
        Self(unsafe { vorrq_u8(vsubq_u8(self.0, low.0), vsubq_u8(high.0, self.0)) }).or(self)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: NEON is enabled.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    /// NEON cannot gather one bit a lane, but a narrowing shift gathers four.
    #[inline(always)]
    fn mask(self) -> u64 {
        // SAFETY: NEON is enabled.
        let nibbles = unsafe {
            let spread = vreinterpretq_u16_u8(vcltzq_s8(vreinterpretq_s8_u8(self.0)));
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(spread)))
        };
        nibbles & Self::ALL
    }
}
