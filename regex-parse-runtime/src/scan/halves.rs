//! Blocks as two halves of 32 bytes, for instruction sets that can only load whole vectors.

use super::blocks::{Blocks, Buckets, Pair};
use super::{AsciiSet, ByteClass, Vector};
use crate::hint::cold_path;

const HALF: usize = 32;

/// So many bytes at the end of a text are likely to be the rest of a line.
const NEAR_END: usize = 256;

pub(super) type Half = [u8; HALF];

/// The tests of [`Blocks`], given the 32 bytes at each distance.
pub(super) trait Halves {
    /// The bytes that are in `set`. The bits of those beyond ASCII mean nothing.
    fn ascii_members(set: &AsciiSet, half: &Half) -> u32;
    fn non_ascii(half: &Half) -> u32;
    fn pairs(pair: &Pair, halves: [&Half; 2]) -> u32;
    fn buckets(buckets: &Buckets, halves: [&Half; 3]) -> u32;
    /// Whether either has `byte`.
    fn has(byte: u8, halves: [&Half; 2]) -> bool;
}

impl<H: Halves> Blocks for H {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(byte: u8, bytes: &[u8], mut at: usize) -> usize {
        let (pair, length) = (Pair::new([[0, 0, byte]; 2]), bytes.len());
        let Some(last) = bytes.last_chunk() else {
            if both_ends(bytes).is_some_and(|half| !H::has(byte, [&half; 2])) {
                return length;
            }
            return (at..length).find(|&at| bytes.get(at) == Some(&byte)).unwrap_or(length);
        };
        if length <= at + NEAR_END && surely_lacks::<H>(byte, bytes, at) {
            return length;
        }
        cold_path();
        for half in bytes.get(at..).unwrap_or(&[]).as_chunks().0 {
            match <H as Halves>::pairs(&pair, [half; 2]) {
                0 => at += HALF,
                bits => return at + bits.trailing_zeros() as usize,
            }
        }
        match u64::from(<H as Halves>::pairs(&pair, [last; 2]))
            >> (HALF - length.saturating_sub(at) % HALF)
        {
            0 => length,
            bits => at + bits.trailing_zeros() as usize,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn members_and_non_ascii(set: &AsciiSet, bytes: &[u8], at: usize) -> (u64, u64) {
        let Some(rest @ [_, ..]) = bytes.get(at..) else { return (0, 0) };
        if let Some(window) = rest.first_chunk::<{ 2 * HALF }>() {
            let [low, high] = [half_at(window, 0), half_at(window, HALF)];
            members_and_non_ascii::<H>(
                set,
                [low, high],
                #[inline(always)]
                |low, high| low | high << HALF,
            )
        } else if let Some(last) = bytes.len().checked_sub(HALF) {
            let first = last.min(at);
            members_and_non_ascii::<H>(
                set,
                [half_at(bytes, first), half_at(bytes, last)],
                #[inline(always)]
                |low, high| (low | high << (last - first)) >> (at - first),
            )
        } else if let Some(half) = both_ends(bytes) {
            let second = bytes.len() - HALF / 2;
            members_and_non_ascii::<H>(
                set,
                [&half; 2],
                #[inline(always)]
                |bits, _| (bits & 0xFFFF | bits >> (HALF / 2) << second) >> at,
            )
        } else {
            let push = |(members, non_ascii): (u64, u64), &byte: &u8| {
                (
                    members << 1 | u64::from(set.contains(byte)),
                    non_ascii << 1 | u64::from(byte >> 7),
                )
            };
            rest.iter().rfold((0, 0), push)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pairs(pair: &Pair, bytes: &[u8], at: usize) -> u64 {
        block(
            bytes,
            at,
            pair.distances,
            #[inline(always)]
            |halves| <H as Halves>::pairs(pair, halves),
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn buckets(buckets: &Buckets, bytes: &[u8], at: usize) -> u64 {
        block(
            bytes,
            at,
            buckets.distances,
            #[inline(always)]
            |halves| <H as Halves>::buckets(buckets, halves),
        )
    }
}

/// The 32 bytes from `at`, if there are so many.
#[cfg_attr(not(debug_assertions), inline(always))]
fn half_at(bytes: &[u8], at: usize) -> &Half {
    bytes.get(at..).unwrap_or(&[]).first_chunk().unwrap_or(&[0; HALF])
}

/// The first 16 bytes and the last 16, if there are so many.
#[cfg_attr(not(debug_assertions), inline(always))]
fn both_ends(bytes: &[u8]) -> Option<Half> {
    let ends: [[u8; HALF / 2]; 2] = [*bytes.first_chunk()?, *bytes.last_chunk()?];
    ends.as_flattened().first_chunk().copied()
}

/// The bits of a block, which `join` makes from those of two halves.
#[cfg_attr(not(debug_assertions), inline(always))]
fn members_and_non_ascii<H: Halves>(
    set: &AsciiSet,
    [low, high]: [&Half; 2],
    join: impl Fn(u64, u64) -> u64,
) -> (u64, u64) {
    let members = join(H::ascii_members(set, low).into(), H::ascii_members(set, high).into());
    if H::non_ascii(low) | H::non_ascii(high) == 0 {
        return (members, 0);
    }
    cold_path();
    let non_ascii = join(H::non_ascii(low).into(), H::non_ascii(high).into());
    (members & !non_ascii | non_ascii & set.high_bits(), non_ascii)
}

/// Whether `byte` is nowhere from `at` on, nor a little before, in a text of at least a half. It starts at
/// the end, so that the processor need not wait to learn `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn surely_lacks<H: Halves>(byte: u8, mut bytes: &[u8], at: usize) -> bool {
    let first = half_at(bytes, 0);
    while let Some((before, block)) = bytes.split_last_chunk::<{ 2 * HALF }>() {
        if H::has(byte, [half_at(block, 0), half_at(block, HALF)]) {
            return false;
        }
        if before.len() <= at {
            return true;
        }
        bytes = before;
    }
    !H::has(byte, [first, bytes.last_chunk().unwrap_or(first)])
}

/// The 32 bytes at each distance from `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn ahead<const N: usize>(bytes: &[u8], at: usize, distances: [u8; N]) -> [&Half; N] {
    let mut halves = [&[0; HALF]; N];
    for index in 0..N {
        halves[index] = half_at(bytes, at + usize::from(distances[index]) % HALF);
    }
    halves
}

/// Applies `test` to both halves of a block. Near the end a half starts earlier, and input that is
/// shorter than one is copied.
#[cfg_attr(not(debug_assertions), inline(always))]
fn block<const N: usize>(
    bytes: &[u8],
    at: usize,
    distances: [u8; N],
    test: impl Fn([&Half; N]) -> u32,
) -> u64 {
    let rest = bytes.get(at..).unwrap_or(&[]);
    if let Some(window) = rest.get(..3 * HALF) {
        let (low, high) = (test(ahead(window, 0, distances)), test(ahead(window, HALF, distances)));
        return u64::from(low) | u64::from(high) << HALF;
    }
    // The offsets below this can pass.
    let end = bytes.len().saturating_sub(distances[N - 1].into());
    if at >= end {
        return 0;
    }
    let Some(last) = end.checked_sub(HALF) else {
        return u64::from(test(ahead(&padded(rest), 0, distances))) & ((1 << (end - at)) - 1);
    };
    let (first, second) = (last.min(at), last.min(at + HALF));
    let (low, high) = (test(ahead(bytes, first, distances)), test(ahead(bytes, second, distances)));
    (u64::from(low) | u64::from(high) << (second - first)) >> (at - first)
}

#[inline]
fn padded(short: &[u8]) -> [u8; 2 * HALF] {
    let mut padded = [0; 2 * HALF];
    if let Some(start) = padded.get_mut(..short.len()) {
        start.copy_from_slice(short);
    }
    padded
}

/// A bit for each lane that passes, in each vector of a half. `test` is given where the vector starts.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn by_vectors<V: Vector>(test: impl Fn(usize) -> Option<u64>) -> u32 {
    let mut bits = 0;
    for index in 0..HALF / V::LANES {
        bits |= (V::one_bit_each(test(index * V::LANES).unwrap_or(0)) as u32) << (index * V::LANES);
    }
    bits
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn by_bytes(test: impl Fn(usize) -> bool) -> u32 {
    (0..HALF).fold(0, |bits, index| bits | u32::from(test(index)) << index)
}

/// Any vector will do, by comparing. What needs a look-up in a table goes a byte at a time.
impl<V: Vector> Halves for V {
    #[inline(never)]
    fn ascii_members(set: &AsciiSet, half: &Half) -> u32 {
        if !set.fits_ranges() {
            return by_bytes(|index| set.contains(half[index]));
        }
        let mut listed = 0;
        for index in 0..set.ranges() {
            let (low, high) = set.range(index);
            listed |= by_vectors::<V>(|at| Some(V::load_at(half, at)?.within(low, high).mask()));
        }
        if set.is_negated() { !listed } else { listed }
    }

    #[inline]
    fn non_ascii(half: &Half) -> u32 {
        by_vectors::<V>(|at| Some(V::load_at(half, at)?.mask()))
    }

    #[inline]
    fn pairs(pair: &Pair, halves: [&Half; 2]) -> u32 {
        let passes = |probe: usize, at| {
            let [fold, value] = pair.probes[probe];
            let folded = V::load_at(halves[probe], at)?.or(V::load(&[fold as u8; 16])?);
            Some(folded.equals(value as u8).mask())
        };
        by_vectors::<V>(|at| Some(passes(0, at)? & passes(1, at)?))
    }

    #[inline]
    fn has(byte: u8, halves: [&Half; 2]) -> bool {
        let mut found = V::zero();
        for half in halves {
            for index in 0..HALF / V::LANES {
                if let Some(lanes) = V::load_at(half, index * V::LANES) {
                    found = found.or(lanes.equals(byte));
                }
            }
        }
        found.mask() != 0
    }

    #[inline]
    fn buckets(buckets: &Buckets, halves: [&Half; 3]) -> u32 {
        let passed = |probe: usize, index: usize| {
            let ([low, high], byte) = (&buckets.tables[probe], usize::from(halves[probe][index]));
            low[byte % 16] & high[byte / 16]
        };
        by_bytes(|index| passed(0, index) & passed(1, index) & passed(2, index) != 0)
    }
}
