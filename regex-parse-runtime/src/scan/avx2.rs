//! Blocks with AVX2. The type is private, and [`run`] is the only way to it.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::halves::{Half, Halves};
use super::set::BIT_IN_BYTE;
use super::{AsciiSet, Buckets, Pair, Scan};

/// Does the scan.
#[target_feature(enable = "avx2,bmi1,bmi2")]
pub(super) fn run<S: Scan>(scan: S, bytes: &[u8], at: usize) -> S::Output {
    scan.with::<Avx2>(bytes, at)
}

struct Avx2;

#[target_feature(enable = "avx2")]
#[inline]
fn load(half: &Half) -> __m256i {
    // SAFETY: a half has 32 bytes, and this load needs no alignment.
    unsafe { _mm256_loadu_si256(half.as_ptr().cast()) }
}

/// The entry of `table` for the low nibble of each lane, or zero if its top bit is set.
#[target_feature(enable = "avx2")]
#[inline]
fn look_up(table: &[u8; 16], lanes: __m256i) -> __m256i {
    // SAFETY: a table has 16 bytes, and this load needs no alignment.
    let table = unsafe { _mm_loadu_si128(table.as_ptr().cast()) };
    _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table), lanes)
}

/// Four bits of each lane, from bit `FROM` on.
#[target_feature(enable = "avx2")]
#[inline]
fn nibbles<const FROM: i32>(lanes: __m256i) -> __m256i {
    _mm256_and_si256(_mm256_srli_epi16::<FROM>(lanes), _mm256_set1_epi8(0x0F))
}

#[target_feature(enable = "avx2")]
#[inline]
fn zeros(lanes: __m256i) -> u32 {
    _mm256_movemask_epi8(_mm256_cmpeq_epi8(lanes, _mm256_setzero_si256())) as u32
}

#[target_feature(enable = "avx2")]
#[inline]
fn differences([fold, value]: [u32; 2], half: &Half) -> __m256i {
    let folded = _mm256_or_si256(load(half), _mm256_set1_epi32(fold as i32));
    _mm256_xor_si256(folded, _mm256_set1_epi32(value as i32))
}

#[target_feature(enable = "avx2")]
#[inline]
fn passed([low, high]: &[[u8; 16]; 2], half: &Half) -> __m256i {
    _mm256_and_si256(
        look_up(low, nibbles::<0>(load(half))),
        look_up(high, nibbles::<4>(load(half))),
    )
}

impl Halves for Avx2 {
    #[inline(always)]
    fn ascii_members(set: &AsciiSet, half: &Half) -> u32 {
        // SAFETY: only `run` gets here, and it has AVX2.
        unsafe {
            let row = look_up(set.bitmap(), nibbles::<3>(load(half)));
            !zeros(_mm256_and_si256(row, look_up(&BIT_IN_BYTE, load(half))))
        }
    }

    #[inline(always)]
    fn non_ascii(half: &Half) -> u32 {
        // SAFETY: only `run` gets here.
        unsafe { _mm256_movemask_epi8(load(half)) as u32 }
    }

    #[inline(always)]
    fn pairs(&Pair { probes: [near, far], .. }: &Pair, halves: [&Half; 2]) -> u32 {
        // SAFETY: only `run` gets here.
        unsafe { zeros(_mm256_or_si256(differences(near, halves[0]), differences(far, halves[1]))) }
    }

    #[inline(always)]
    fn has(byte: u8, halves: [&Half; 2]) -> bool {
        // SAFETY: only `run` gets here.
        unsafe {
            let (wanted, mut found) = (_mm256_set1_epi8(byte as i8), _mm256_setzero_si256());
            for half in halves {
                found = _mm256_or_si256(found, _mm256_cmpeq_epi8(load(half), wanted));
            }
            _mm256_movemask_epi8(found) != 0
        }
    }

    #[inline(always)]
    fn buckets(Buckets { tables, .. }: &Buckets, halves: [&Half; 3]) -> u32 {
        // SAFETY: only `run` gets here.
        unsafe {
            let two =
                _mm256_and_si256(passed(&tables[0], halves[0]), passed(&tables[1], halves[1]));
            !zeros(_mm256_and_si256(two, passed(&tables[2], halves[2])))
        }
    }
}
