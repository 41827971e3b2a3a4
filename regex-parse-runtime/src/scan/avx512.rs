//! Blocks with AVX-512, whose loads leave out the bytes past the end. The type is private, and [`run`]
//! is the only way to it.
//!
//! This is assembly, because the intrinsics are newer than the oldest Rust that the crate supports.
//! It keeps to the registers from 16 on, which other code cannot see, so it needs no `vzeroupper` and
//! can be inlined anywhere.

#![allow(unsafe_code)]

use core::arch::asm;

use super::set::BIT_IN_BYTE;
use super::{AsciiSet, Blocks, Buckets, Pair, Scan, WIDTH};

/// Does the scan.
///
/// # Safety
///
/// The processor has AVX-512 F and BW.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn run<S: Scan>(scan: S, bytes: &[u8], at: usize) -> S::Output {
    scan.with::<Avx512>(bytes, at)
}

struct Avx512;

const LOW_NIBBLES: u32 = 0x0F0F_0F0F;

/// The offsets from `at` on that have a byte `reach` ahead, if there are any.
#[inline(always)]
fn within(bytes: &[u8], at: usize, reach: u8) -> Option<u64> {
    let end = bytes.len().saturating_sub(reach.into());
    if at >= end { None } else { Some(u64::MAX >> WIDTH.saturating_sub(end - at)) }
}

/// The address of the byte `distance` after `at`.
#[inline(always)]
fn ahead(bytes: &[u8], at: usize, distance: u8) -> *const u8 {
    bytes.as_ptr().wrapping_add(at + usize::from(distance))
}

/// Leaves in `zmm16` the buckets that also pass for one more distance.
macro_rules! keep_passed {
    ($text:literal, $tables:literal) => {
        concat!(
            "vmovdqu8 zmm17{{k1}}{{z}}, [{",
            $text,
            "}]\n",
            "vpsrlw zmm18, zmm17, 4\n",
            "vpandd zmm17, zmm17, zmm21\n",
            "vpandd zmm18, zmm18, zmm21\n",
            "vbroadcasti32x4 zmm19, [{tables} + ",
            $tables,
            "]\n",
            "vbroadcasti32x4 zmm20, [{tables} + ",
            $tables,
            " + 16]\n",
            "vpshufb zmm17, zmm19, zmm17\n",
            "vpshufb zmm18, zmm20, zmm18\n",
            "vpternlogd zmm16, zmm17, zmm18, 0x80",
        )
    };
}

impl Blocks for Avx512 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(byte: u8, bytes: &[u8], mut at: usize) -> usize {
        let equal = |at: usize, mut bits: u64| {
            // SAFETY: only `run` gets here. Both calls below mask the load to `bytes`.
            unsafe {
                asm!(
                    "kmovq k1, {bits}",
                    "vpbroadcastb zmm16, {byte:e}",
                    "vpcmpeqb k1{{k1}}, zmm16, [{text}]",
                    "kmovq {bits}, k1",
                    bits = inout(reg) bits,
                    byte = in(reg) u32::from(byte),
                    text = in(reg) ahead(bytes, at, 0),
                    out("zmm16") _, out("k1") _,
                    options(pure, readonly, nostack, preserves_flags),
                );
            }
            bits
        };
        while bytes.len().saturating_sub(at) > WIDTH {
            match equal(at, u64::MAX) {
                0 => at += WIDTH,
                bits => return at + bits.trailing_zeros() as usize,
            }
        }
        match within(bytes, at, 0).map_or(0, |within| equal(at, within)) {
            0 => bytes.len(),
            bits => at + bits.trailing_zeros() as usize,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn members_and_wide(set: &AsciiSet, bytes: &[u8], at: usize) -> (u64, u64) {
        let Some(within) = within(bytes, at, 0) else { return (0, 0) };
        let (ascii, wide): (u64, u64);
        // SAFETY: only `run` gets here. The load is masked to `bytes`, and both tables have 16 bytes.
        unsafe {
            asm!(
                "kmovq k1, {within}",
                "vmovdqu8 zmm16{{k1}}{{z}}, [{text}]",
                "vbroadcasti32x4 zmm17, [{bitmap}]",
                "vbroadcasti32x4 zmm18, [{bits}]",
                "vpsrlw zmm19, zmm16, 3",
                "vpandd zmm19, zmm19, dword ptr [{nibbles}]{{1to16}}",
                "vpshufb zmm17, zmm17, zmm19",
                "vpshufb zmm18, zmm18, zmm16",
                "vptestmb k1{{k1}}, zmm17, zmm18",
                "vpmovb2m k2, zmm16",
                "kmovq {within}, k1",
                "kmovq {text}, k2",
                within = inout(reg) within => ascii,
                text = inout(reg) ahead(bytes, at, 0).expose_provenance() => wide,
                bitmap = in(reg) set.bitmap(),
                bits = in(reg) &BIT_IN_BYTE,
                nibbles = in(reg) &LOW_NIBBLES,
                out("zmm16") _, out("zmm17") _, out("zmm18") _, out("zmm19") _, out("k1") _, out("k2") _,
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        (ascii | (wide & set.high_bits()), wide)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pairs(Pair { distances: [near, far], probes }: &Pair, bytes: &[u8], at: usize) -> u64 {
        let Some(mut bits) = within(bytes, at, *far) else { return 0 };
        // SAFETY: only `run` gets here. The loads are masked to `bytes`, as `near <= far`.
        unsafe {
            asm!(
                "kmovq k1, {bits}",
                "vmovdqu8 zmm16{{k1}}{{z}}, [{near}]",
                "vmovdqu8 zmm17{{k1}}{{z}}, [{far}]",
                "vpord zmm16, zmm16, dword ptr [{probes}]{{1to16}}",
                "vpxord zmm16, zmm16, dword ptr [{probes} + 4]{{1to16}}",
                "vpord zmm17, zmm17, dword ptr [{probes} + 8]{{1to16}}",
                // zmm16 | (zmm17 ^ value)
                "vpternlogd zmm16, zmm17, dword ptr [{probes} + 12]{{1to16}}, 0xF6",
                "vptestnmb k1{{k1}}, zmm16, zmm16",
                "kmovq {bits}, k1",
                bits = inout(reg) bits,
                near = in(reg) ahead(bytes, at, *near),
                far = in(reg) ahead(bytes, at, *far),
                probes = in(reg) probes,
                out("zmm16") _, out("zmm17") _, out("k1") _,
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        bits
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn buckets(
        Buckets { distances: [near, middle, far], tables }: &Buckets,
        bytes: &[u8],
        at: usize,
    ) -> u64 {
        let Some(mut bits) = within(bytes, at, *far) else { return 0 };
        // SAFETY: only `run` gets here. The loads are masked to `bytes`, as no distance exceeds `far`.
        unsafe {
            asm!(
                "kmovq k1, {bits}",
                "vpbroadcastd zmm21, dword ptr [{nibbles}]",
                "vpbroadcastd zmm16, dword ptr [{nibbles} + 4]",
                keep_passed!("near", "0"),
                keep_passed!("middle", "32"),
                keep_passed!("far", "64"),
                "vptestmb k1{{k1}}, zmm16, zmm16",
                "kmovq {bits}, k1",
                bits = inout(reg) bits,
                near = in(reg) ahead(bytes, at, *near),
                middle = in(reg) ahead(bytes, at, *middle),
                far = in(reg) ahead(bytes, at, *far),
                tables = in(reg) tables,
                nibbles = in(reg) &[LOW_NIBBLES, u32::MAX],
                out("zmm16") _, out("zmm17") _, out("zmm18") _, out("zmm19") _, out("zmm20") _, out("zmm21") _,
                out("k1") _,
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        bits
    }
}
