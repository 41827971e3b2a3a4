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
use crate::hint::cold_path;

/// Does the scan.
///
/// # Safety
///
/// The processor has AVX-512 F and BW, and BMI2.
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

/// As `keep_passed`, for a whole block, with the tables in registers.
macro_rules! keep_passed_whole {
    ($text:literal, $low:literal, $high:literal) => {
        concat!(
            "vmovdqu8 zmm17, [{",
            $text,
            "} + {at}]\n",
            "vpsrlw zmm18, zmm17, 4\n",
            "vpandd zmm17, zmm17, zmm21\n",
            "vpandd zmm18, zmm18, zmm21\n",
            "vpshufb zmm17, ",
            $low,
            ", zmm17\n",
            "vpshufb zmm18, ",
            $high,
            ", zmm18\n",
            "vpternlogd zmm16, zmm17, zmm18, 0x80",
        )
    };
}

/// For a loop that reads `step` bytes at a time from `near` and from `far` ahead, if there is room for it:
/// an offset up to a block before `at` at which the nearer load is aligned, and the last that it may read from.
#[inline(always)]
fn rounds(bytes: &[u8], at: usize, [near, far]: [u8; 2], step: usize) -> Option<(usize, usize)> {
    let last = bytes.len().checked_sub(step + usize::from(far)).filter(|&last| at <= last)?;
    Some((at.checked_sub(ahead(bytes, at, near).addr() % WIDTH)?, last))
}

impl Blocks for Avx512 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip_pairs(Pair { distances, probes }: &Pair, bytes: &[u8], from: usize) -> usize {
        let Some((mut at, last)) = rounds(bytes, from, *distances, 2 * WIDTH) else { return from };
        // SAFETY: only `run` gets here. Each round has `at <= last`, so its loads are within `bytes`.
        unsafe {
            asm!(
                "vpbroadcastd zmm20, dword ptr [{probes}]",
                "vpbroadcastd zmm21, dword ptr [{probes} + 4]",
                "vpbroadcastd zmm22, dword ptr [{probes} + 8]",
                "vpbroadcastd zmm23, dword ptr [{probes} + 12]",
                "2:",
                "vmovdqu8 zmm16, [{near} + {at}]",
                "vmovdqu8 zmm17, [{near} + {at} + 64]",
                "vpord zmm18, zmm22, [{far} + {at}]",
                "vpord zmm19, zmm22, [{far} + {at} + 64]",
                // (near | fold) ^ value
                "vpternlogd zmm16, zmm20, zmm21, 0x56",
                "vpternlogd zmm17, zmm20, zmm21, 0x56",
                // that | (folded far ^ value)
                "vpternlogd zmm16, zmm18, zmm23, 0xF6",
                "vpternlogd zmm17, zmm19, zmm23, 0xF6",
                "vpminub zmm16, zmm16, zmm17",
                "vptestnmb k1, zmm16, zmm16",
                "kortestq k1, k1",
                "jnz 3f",
                "add {at}, 128",
                "cmp {at}, {last}",
                "jbe 2b",
                "3:",
                at = inout(reg) at,
                last = in(reg) last,
                near = in(reg) ahead(bytes, 0, distances[0]),
                far = in(reg) ahead(bytes, 0, distances[1]),
                probes = in(reg) probes,
                out("zmm16") _, out("zmm17") _, out("zmm18") _, out("zmm19") _,
                out("zmm20") _, out("zmm21") _, out("zmm22") _, out("zmm23") _, out("k1") _,
                options(pure, readonly, nostack),
            );
        }
        at.max(from)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip_buckets(
        Buckets { distances: [near, middle, far], tables }: &Buckets,
        bytes: &[u8],
        from: usize,
    ) -> usize {
        let Some((mut at, last)) = rounds(bytes, from, [*near, *far], WIDTH) else { return from };
        // SAFETY: only `run` gets here. Each round has `at <= last`, so its loads are within `bytes`.
        unsafe {
            asm!(
                "vpbroadcastd zmm21, dword ptr [{nibbles}]",
                "vpbroadcastd zmm20, dword ptr [{nibbles} + 4]",
                "vbroadcasti32x4 zmm22, [{tables}]",
                "vbroadcasti32x4 zmm23, [{tables} + 16]",
                "vbroadcasti32x4 zmm24, [{tables} + 32]",
                "vbroadcasti32x4 zmm25, [{tables} + 48]",
                "vbroadcasti32x4 zmm26, [{tables} + 64]",
                "vbroadcasti32x4 zmm27, [{tables} + 80]",
                "2:",
                "vmovdqa64 zmm16, zmm20",
                keep_passed_whole!("near", "zmm22", "zmm23"),
                keep_passed_whole!("middle", "zmm24", "zmm25"),
                keep_passed_whole!("far", "zmm26", "zmm27"),
                "vptestmb k1, zmm16, zmm16",
                "kortestq k1, k1",
                "jnz 3f",
                "add {at}, 64",
                "cmp {at}, {last}",
                "jbe 2b",
                "3:",
                at = inout(reg) at,
                last = in(reg) last,
                near = in(reg) ahead(bytes, 0, *near),
                middle = in(reg) ahead(bytes, 0, *middle),
                far = in(reg) ahead(bytes, 0, *far),
                tables = in(reg) tables,
                nibbles = in(reg) &[LOW_NIBBLES, u32::MAX],
                out("zmm16") _, out("zmm17") _, out("zmm18") _, out("zmm20") _, out("zmm21") _, out("zmm22") _,
                out("zmm23") _, out("zmm24") _, out("zmm25") _, out("zmm26") _, out("zmm27") _, out("k1") _,
                options(pure, readonly, nostack),
            );
        }
        at.max(from)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(byte: u8, bytes: &[u8], at: usize) -> usize {
        let end: usize;
        // A load with every byte masked is slow.
        let Some(rest @ 1..) = bytes.len().checked_sub(at) else { return bytes.len() };
        // SAFETY: only `run` gets here. A whole block is loaded only while more than one is left, and the
        // last load is masked to what is then left.
        unsafe {
            asm!(
                "vpbroadcastb zmm16, {bits:e}",
                "cmp {rest}, 64",
                "jbe 3f",
                "2:",
                "vpcmpeqb k1, zmm16, [{text} + {at}]",
                "kortestq k1, k1",
                "jnz 4f",
                "add {at}, 64",
                "sub {rest}, 64",
                "cmp {rest}, 64",
                "ja 2b",
                "3:",
                "mov {bits}, -1",
                "bzhi {bits}, {bits}, {rest}",
                "kmovq k1, {bits}",
                "vpcmpeqb k1{{k1}}, zmm16, [{text} + {at}]",
                "kortestq k1, k1",
                "jz 5f",
                "4:",
                "kmovq {bits}, k1",
                "tzcnt {end}, {bits}",
                "add {end}, {at}",
                "5:",
                // Without the byte, what uses the result does not wait for `at`.
                end = inout(reg) bytes.len() => end,
                at = inout(reg) at => _,
                rest = inout(reg) rest => _,
                bits = inout(reg) u64::from(byte) => _,
                text = in(reg) bytes.as_ptr(),
                out("zmm16") _, out("k1") _,
                options(pure, readonly, nostack),
            );
        }
        end
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn members_and_non_ascii(set: &AsciiSet, bytes: &[u8], at: usize) -> (u64, u64) {
        let (ascii, non_ascii): (u64, u64);
        // Tests the block that `load` leaves in `zmm16`, where `mask` says.
        macro_rules! test_block {
            ($load:literal, $mask:literal, $($ascii:tt)*) => {
                asm!(
                    $load,
                    "vbroadcasti32x4 zmm17, [{bitmap}]",
                    "vbroadcasti32x4 zmm18, [{bits}]",
                    "vpsrlw zmm19, zmm16, 3",
                    "vpandd zmm19, zmm19, dword ptr [{nibbles}]{{1to16}}",
                    "vpshufb zmm17, zmm17, zmm19",
                    "vpshufb zmm18, zmm18, zmm16",
                    concat!("vptestmb k1", $mask, ", zmm17, zmm18"),
                    "vpmovb2m k2, zmm16",
                    "kmovq {ascii}, k1",
                    "kmovq {text}, k2",
                    ascii = $($ascii)*,
                    text = inout(reg) ahead(bytes, at, 0).expose_provenance() => non_ascii,
                    bitmap = in(reg) set.bitmap(),
                    bits = in(reg) &BIT_IN_BYTE,
                    nibbles = in(reg) &LOW_NIBBLES,
                    out("zmm16") _, out("zmm17") _, out("zmm18") _, out("zmm19") _, out("k1") _, out("k2") _,
                    options(pure, readonly, nostack, preserves_flags),
                )
            };
        }
        if bytes.len().saturating_sub(at) >= WIDTH {
            // A load that needs no mask starts some cycles sooner.
            // SAFETY: only `run` gets here. The block is within `bytes`, and both tables have 16 bytes.
            unsafe { test_block!("vmovdqu8 zmm16, [{text}]", "", lateout(reg) ascii) };
        } else {
            let Some(within) = within(bytes, at, 0) else { return (0, 0) };
            // SAFETY: the same, with a load that is masked to `bytes`.
            unsafe {
                test_block!(
                    "kmovq k1, {ascii}\n vmovdqu8 zmm16{{k1}}{{z}}, [{text}]",
                    "{{k1}}",
                    inout(reg) within => ascii
                );
            }
        }
        if non_ascii == 0 {
            return (ascii, 0);
        }
        cold_path();
        (ascii | (non_ascii & set.high_bits()), non_ascii)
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
