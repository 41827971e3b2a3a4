//! Where the classes of characters change, beyond ASCII.
//!
//! `\w` alone has over 1,500 such places, so they are kept apart from a parser's other tables. They are
//! written with no zero byte but the last. That makes them C strings, which are the only long
//! constants that a linker merges, and so all parsers with the same Unicode classes share one copy.

use core::ops::Range;

/// A table with so many bounds starts with an index of blocks. Its first byte says whether it does.
const FEWEST_INDEXED: usize = 256;
const PLAIN: u8 = 1;
const INDEXED: u8 = 2;

/// The index has the rank at the start of each block of so many symbols, up to U+10000.
const BLOCK: u32 = 128;
const INDEX_LENGTH: usize = (0x1_0000 / BLOCK) as usize + 1;

/// Numbers are in base 128, least digit first, with the top bit set in each.
#[inline(always)]
const fn digits(number: u32) -> [u8; 3] {
    [number as u8 | 0x80, (number >> 7) as u8 | 0x80, (number >> 14) as u8 | 0x80]
}

#[inline(always)]
fn number([low, middle, high]: [u8; 3]) -> u32 {
    u32::from(low & 0x7F) | u32::from(middle & 0x7F) << 7 | u32::from(high & 0x7F) << 14
}

/// Ascending symbols that cut those beyond ASCII into gaps, each with a *tag* for the gap after it.
#[derive(Clone, Copy)]
pub struct Bounds<'t> {
    index: &'t [[u8; 2]],
    /// 1 more than the tag, and the digits of the symbol.
    entries: &'t [[u8; 4]],
}

impl<'t> Bounds<'t> {
    /// Reads what [`Self::write`] wrote.
    #[inline]
    pub const fn new(bytes: &'t [u8]) -> Self {
        let [form, rest @ ..] = bytes else { return Self { index: &[], entries: &[] } };
        match rest.split_at_checked(2 * INDEX_LENGTH) {
            Some((index, entries)) if *form == INDEXED => {
                Self { index: index.as_chunks().0, entries: entries.as_chunks().0 }
            }
            _ => Self { index: &[], entries: rest.as_chunks().0 },
        }
    }

    /// Writes some symbols and their tags, which are below 255.
    pub fn write(bounds: &[(u32, u8)], out: &mut impl Extend<u8>) {
        debug_assert!(bounds.is_sorted_by_key(|bound| bound.0));
        if bounds.is_empty() {
            return;
        }
        // A rank in the index has two digits.
        let is_indexed = (FEWEST_INDEXED..1 << 14).contains(&bounds.len());
        out.extend([if is_indexed { INDEXED } else { PLAIN }]);
        for block in 0..if is_indexed { INDEX_LENGTH as u32 } else { 0 } {
            let rank = bounds.partition_point(|bound| bound.0 <= block * BLOCK);
            let [low, high, _] = digits(rank as u32);
            out.extend([low, high]);
        }
        for &(symbol, tag) in bounds {
            let [low, middle, high] = digits(symbol);
            out.extend([tag.wrapping_add(1), low, middle, high]);
        }
        out.extend([0]);
    }

    /// The number of the gap that holds `symbol`.
    #[inline]
    pub(crate) fn rank(self, symbol: u32) -> usize {
        let (first, entries) = match self.index.get((symbol / BLOCK) as usize..) {
            Some(&[[a, b], [c, d], ..]) => {
                let (first, last) = (number([a, b, 0]) as usize, number([c, d, 0]) as usize);
                (first, self.entries.get(first..last).unwrap_or(&[]))
            }
            _ => (0, self.entries),
        };
        let [low, middle, high] = digits(symbol);
        let last = u32::from_le_bytes([u8::MAX, low, middle, high]);
        first + entries.partition_point(|entry| u32::from_le_bytes(*entry) <= last)
    }

    #[inline]
    pub(crate) fn gap(self, rank: usize) -> Range<u32> {
        let bound = |index: usize| self.entries.get(index).map(|&[_, rest @ ..]| number(rest));
        bound(rank.wrapping_sub(1)).unwrap_or(0)..bound(rank).unwrap_or(u32::MAX)
    }

    /// The first gap has tag 0.
    #[inline]
    pub(super) fn tag(self, rank: usize) -> usize {
        self.entries.get(rank.wrapping_sub(1)).map_or(0, |entry| entry[0].wrapping_sub(1).into())
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::Bounds;

    #[test]
    fn ranks_gaps_and_tags_are_read_back() {
        for count in [1, 255, 256, 1000] {
            let list: Vec<(u32, u8)> = (0..count).map(|n| (128 + n * n, (n % 255) as u8)).collect();
            let mut bytes = Vec::new();
            Bounds::write(&list, &mut bytes);
            assert!(core::ffi::CStr::from_bytes_with_nul(&bytes).is_ok());
            let bounds = Bounds::new(&bytes);
            for (rank, &(symbol, tag)) in list.iter().enumerate() {
                assert_eq!((bounds.rank(symbol - 1), bounds.rank(symbol)), (rank, rank + 1));
                assert_eq!((bounds.gap(rank).end, bounds.tag(rank + 1)), (symbol, tag.into()));
            }
        }
    }
}
