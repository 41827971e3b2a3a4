//! Sixteen bytes at a time on little-endian AArch64.

#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::halves::{Half, Halves, by_vectors};
use super::set::BIT_IN_BYTE;
use super::{AsciiSet, Buckets, Pair, Vector};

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
    fn lowercase(self) -> Self {
        // SAFETY: NEON is enabled.
        Self(unsafe { vorrq_u8(self.0, vdupq_n_u8(0x20)) })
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

impl Neon {
    /// The entry of `table` for each lane, or zero for a lane above 15.
    #[inline(always)]
    fn look_up(table: &[u8; 16], lanes: uint8x16_t) -> uint8x16_t {
        // SAFETY: NEON is enabled, and the table has 16 bytes.
        unsafe { vqtbl1q_u8(vld1q_u8(table.as_ptr()), lanes) }
    }

    /// The ASCII members of `set`.
    #[inline(always)]
    fn among(self, set: &AsciiSet) -> Self {
        // SAFETY: NEON is enabled.
        Self(unsafe {
            let row = Self::look_up(set.bitmap(), vshrq_n_u8::<3>(self.0));
            vtstq_u8(row, Self::look_up(&BIT_IN_BYTE, vandq_u8(self.0, vdupq_n_u8(7))))
        })
    }

    /// The buckets that pass both tables.
    #[inline(always)]
    fn passed(self, [low, high]: &[[u8; 16]; 2]) -> uint8x16_t {
        // SAFETY: NEON is enabled.
        unsafe {
            vandq_u8(
                Self::look_up(low, vandq_u8(self.0, vdupq_n_u8(15))),
                Self::look_up(high, vshrq_n_u8::<4>(self.0)),
            )
        }
    }
}

/// Blocks with NEON's look-ups in tables.
pub(super) struct LookUps;

impl Halves for LookUps {
    #[inline(always)]
    fn ascii_members(set: &AsciiSet, half: &Half) -> u32 {
        by_vectors::<Neon>(|at| Some(Neon::load_at(half, at)?.among(set).mask()))
    }

    #[inline(always)]
    fn non_ascii(half: &Half) -> u32 {
        Neon::non_ascii(half)
    }

    #[inline(always)]
    fn pairs(pair: &Pair, halves: [&Half; 2]) -> u32 {
        Neon::pairs(pair, halves)
    }

    #[inline(always)]
    fn has(byte: u8, halves: [&Half; 2]) -> bool {
        Neon::has(byte, halves)
    }

    #[inline(always)]
    fn buckets(buckets: &Buckets, halves: [&Half; 3]) -> u32 {
        by_vectors::<Neon>(|at| {
            let passed = |probe: usize| {
                Some(Neon::load_at(halves[probe], at)?.passed(&buckets.tables[probe]))
            };
            // SAFETY: NEON is enabled.
            Some(Neon(unsafe { vtstq_u8(vandq_u8(passed(0)?, passed(1)?), passed(2)?) }).mask())
        })
    }
}
