//! Text with a fixed number of symbols, which is nearly always ASCII and then tested at once.
//!
//! Unsafe code relies on this: [`fits`] holds only for ASCII, and [`end_of_non_ascii`] returns an offset
//! that is within the bytes, between two characters, and not before the one that it was given.

use super::class::AnyClass;
use crate::scan::{Native, Vector};

/// Whether every byte is ASCII and within its own range. Its inlining is not forced, so that its loops are
/// unrolled once for each length.
#[inline]
pub(super) fn fits<const N: usize>(bytes: &[u8; N], low: &[u8; N], high: &[u8; N]) -> bool {
    if const { N >= Native::LANES && Native::LANES > 8 } {
        vector_faults(bytes, low, high) == 0
    } else if const { N > 8 && Native::LANES == 16 } {
        vector_faults(&ends(bytes), &ends(low), &ends(high)) == 0
    } else if const { N >= 8 } {
        word_faults::<N, 8>(bytes, low, high) == 0
    } else if const { N >= 4 } {
        word_faults::<N, 4>(bytes, low, high) == 0
    } else if const { N >= 2 } {
        word_faults::<N, 2>(bytes, low, high) == 0
    } else {
        word_faults::<N, 1>(bytes, low, high) == 0
    }
}

/// Tests a vector at a time, the last overlapping the one before.
#[cfg_attr(not(debug_assertions), inline(always))]
fn vector_faults<const N: usize>(bytes: &[u8; N], low: &[u8; N], high: &[u8; N]) -> u64 {
    let (mut faults, mut at) = (Native::zero(), 0);
    while at < N {
        let from = if at + Native::LANES > N { N - Native::LANES } else { at };
        let (Some(lanes), Some(low), Some(high)) =
            (Native::load_at(bytes, from), Native::load_at(low, from), Native::load_at(high, from))
        else {
            return 1;
        };
        faults = faults.or(lanes.outside_each(low, high));
        at += Native::LANES;
    }
    faults.mask()
}

/// The first eight bytes and the last eight.
#[cfg_attr(not(debug_assertions), inline(always))]
fn ends(bytes: &[u8]) -> [u8; 16] {
    let (first, last) = (load::<8>(bytes, 0), load::<8>(bytes, bytes.len().wrapping_sub(8)));
    (u128::from(first) | u128::from(last) << 64).to_le_bytes()
}

/// Tests `W` bytes at a time, the last group overlapping the one before.
#[cfg_attr(not(debug_assertions), inline(always))]
fn word_faults<const N: usize, const W: usize>(
    bytes: &[u8; N],
    low: &[u8; N],
    high: &[u8; N],
) -> u64 {
    let (mut faults, mut at) = (0, 0);
    while at < N {
        let from = if at + W > N { N - W } else { at };
        let word = load::<W>(bytes, from);
        // A top bit comes on in a byte that is non-ASCII, below its range or above it. A carry
        // spoils the next byte only where this one has already failed.
        faults |= word
            | word.wrapping_sub(load::<W>(low, from))
            | word.wrapping_add(load::<W>(high, from) ^ 0x7F7F_7F7F_7F7F_7F7F >> (64 - 8 * W));
        at += W;
    }
    faults & (0x8080_8080_8080_8080_u64 >> (64 - 8 * W))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn load<const W: usize>(bytes: &[u8], at: usize) -> u64 {
    let mut word = [0; 8];
    if let (Some(to), Some(from)) =
        (word.first_chunk_mut::<W>(), bytes.get(at..).and_then(<[u8]>::first_chunk))
    {
        *to = *from;
    }
    u64::from_le_bytes(word)
}

/// The end of the symbols from `at`, if each is what its byte of `wanted` says: that ASCII
/// character, or with the top bit set, a member of that one of `classes`.
#[cold]
#[inline(never)]
pub(super) fn end_of_non_ascii(
    bytes: &[u8],
    mut at: usize,
    wanted: &[u8],
    classes: &[AnyClass],
    utf8: bool,
) -> Option<usize> {
    use crate::scan::ByteClass;
    for &wanted in wanted {
        let byte = *bytes.get(at)?;
        let width = match wanted.checked_sub(0x80) {
            None => usize::from(byte == wanted),
            Some(class) if byte.is_ascii() => {
                classes.get(usize::from(class))?.set.contains(byte).into()
            }
            Some(class) => classes.get(usize::from(class))?.width(bytes, at, utf8),
        };
        at += Some(width).filter(|&width| width > 0)?;
    }
    Some(at)
}

#[cfg(test)]
mod tests {
    const LOW: &[u8; 35] = b"0-a\0~0000-A:0000T00Z0-a\0~0000-A:000";
    const HIGH: &[u8; 35] = b"9-z\x7f~9999-Z:9999T99Z9-z\x7f~9999-Z:999";

    fn check<const N: usize>() {
        let (low, high) = (LOW.first_chunk::<N>().unwrap(), HIGH.first_chunk::<N>().unwrap());
        for (index, byte) in (0..N).flat_map(|index| (0..=255).map(move |byte| (index, byte))) {
            let mut bytes = if byte % 2 == 1 { *low } else { *high };
            bytes[index] = byte;
            let expected = (low[index]..=high[index]).contains(&byte);
            assert_eq!(super::fits(&bytes, low, high), expected, "{N} {index} {byte}");
        }
    }

    #[test]
    fn each_byte_is_held_to_its_own_range() {
        macro_rules! lengths {
            ($($length:literal)*) => { $(check::<$length>();)* };
        }
        lengths!(1 2 3 4 5 7 8 9 15 16 17 31 32 33 35);
    }
}
