//! Sets of bytes in the form that scans use.
//!
//! Unsafe code relies on this: whatever a set's contents, it has either all bytes beyond ASCII or
//! none. So a run of members that starts between two characters of UTF-8 ends between two.

use super::Vector;

/// Some ASCII bytes, and either all other bytes or none. The methods agree.
pub trait ByteClass: Copy {
    /// Whether `byte` is a member.
    fn contains(self, byte: u8) -> bool;

    /// The mask of the lanes that hold members.
    fn members<V: Vector>(self, lanes: V) -> u64;

    /// Whether [`Self::members`] can be used.
    fn has_ranges(self) -> bool;

    /// The member, if it is known to have just one.
    const ONLY: Option<u8> = None;
}

/// One byte of ASCII, which is given at run time.
#[derive(Clone, Copy)]
pub(crate) struct Byte(pub u8);

impl ByteClass for Byte {
    #[inline(always)]
    fn contains(self, byte: u8) -> bool {
        byte == self.0
    }

    #[inline(always)]
    fn members<V: Vector>(self, lanes: V) -> u64 {
        lanes.equals(self.0).mask()
    }

    #[inline(always)]
    fn has_ranges(self) -> bool {
        true
    }
}

/// For each low nibble of a byte, its bit within its byte of a bitmap.
#[allow(dead_code, reason = "unused where vectors cannot look up bytes")]
pub(super) const BIT_IN_BYTE: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

const FLAGS: usize = 16;
const COUNT: usize = 17;
const RANGES: usize = 18;
const MAX_RANGES: usize = 7;

/// The ranges list the ASCII bytes that are not members.
const NEGATED: u8 = 1;
/// Every byte beyond ASCII is a member.
const HIGH: u8 = 2;

/// A set as data.
///
/// Bytes 0 to 15 are a bitmap, then come flags, a count, and the same set as ranges, padded with
/// copies of the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AsciiSet(pub [u8; 32]);

/// The compares that it takes to test for the ranges of `bits`: one for a byte, two for a range.
const fn cost(bits: u128) -> u32 {
    let starts = bits & !(bits << 1);
    starts.count_ones() * 2 + (starts & bits >> 1).count_ones()
}

impl AsciiSet {
    /// Every byte.
    pub const ALL: Self = Self::new(u128::MAX, true);

    /// The set with these ASCII members, and all other bytes if `high`.
    pub const fn new(ascii: u128, high: bool) -> Self {
        // It takes one more step to list the bytes beyond ASCII.
        let negated = cost(!ascii) + (!high as u32) < cost(ascii) + high as u32;
        let mut set = [0; 32];
        set.split_at_mut(FLAGS).0.copy_from_slice(&ascii.to_le_bytes());
        set[FLAGS] = (negated as u8 * NEGATED) | (high as u8 * HIGH);
        let (mut rest, mut index) = (if negated { !ascii } else { ascii }, 0);
        while rest != 0 || index < MAX_RANGES {
            let mut range = [set[RANGES], set[RANGES + 1]];
            if rest != 0 {
                let low = rest.trailing_zeros();
                let high = low + (rest >> low).trailing_ones() - 1;
                rest &= (u128::MAX << high) << 1;
                range = [low as u8, high as u8];
                set[COUNT] += 1;
            }
            if index < MAX_RANGES {
                [set[RANGES + 2 * index], set[RANGES + 2 * index + 1]] = range;
            }
            index += 1;
        }
        Self(set)
    }

    #[inline(always)]
    pub(crate) const fn has_high(&self) -> bool {
        self.0[FLAGS] & HIGH != 0
    }

    /// All ones if it has the bytes beyond ASCII, and otherwise zero.
    #[inline(always)]
    pub(super) const fn high_bits(&self) -> u64 {
        if self.has_high() { u64::MAX } else { 0 }
    }

    #[inline(always)]
    #[allow(dead_code, reason = "unused where vectors cannot look up bytes")]
    pub(super) const fn bitmap(&self) -> &[u8; 16] {
        &self.0.as_chunks().0[0]
    }

    #[inline(always)]
    pub(crate) const fn is_negated(&self) -> bool {
        self.0[FLAGS] & NEGATED != 0
    }

    /// Whether the bytes beyond ASCII are on the same side as those in the ranges.
    #[inline(always)]
    pub(crate) const fn lists_high(&self) -> bool {
        self.is_negated() != self.has_high()
    }

    #[inline(always)]
    pub(crate) const fn ranges(&self) -> usize {
        self.0[COUNT] as usize
    }

    /// Whether the ranges fit, without which there is no vector test.
    #[inline(always)]
    pub(crate) const fn fits_ranges(&self) -> bool {
        self.ranges() <= MAX_RANGES
    }

    /// Whether it is one range, or all but one.
    #[inline(always)]
    pub(crate) const fn is_one_test(&self) -> bool {
        self.ranges() == 1 && !self.lists_high()
    }

    /// Whether one of the ranges that fit is just this.
    #[inline]
    pub(crate) const fn has_range(&self, low: u8, high: u8) -> bool {
        let mut index = 0;
        while index < MAX_RANGES && (self.range(index).0 != low || self.range(index).1 != high) {
            index += 1;
        }
        index < MAX_RANGES
    }

    #[inline(always)]
    pub(crate) const fn range(&self, index: usize) -> (u8, u8) {
        (self.0[RANGES + 2 * index] & 0x7F, self.0[RANGES + 2 * index + 1] & 0x7F)
    }
}

impl ByteClass for &AsciiSet {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn contains(self, byte: u8) -> bool {
        match byte {
            0..0x80 => self.0[usize::from(byte >> 3)] >> (byte & 7) & 1 != 0,
            _ => self.has_high(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn members<V: Vector>(self, lanes: V) -> u64 {
        FewRanges::<MAX_RANGES>(self).members(lanes)
    }

    #[inline(always)]
    fn has_ranges(self) -> bool {
        (1..=MAX_RANGES).contains(&self.ranges())
    }
}

/// A set of 1 to `N` ranges, whose vector test has no branch.
#[derive(Clone, Copy)]
pub(super) struct FewRanges<'s, const N: usize>(pub &'s AsciiSet);

impl<const N: usize> ByteClass for FewRanges<'_, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn contains(self, byte: u8) -> bool {
        self.0.contains(byte)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn members<V: Vector>(self, lanes: V) -> u64 {
        let mut listed = V::zero();
        for index in 0..N {
            let (low, high) = self.0.range(index);
            listed = listed.or(lanes.within(low, high));
        }
        let non_ascii = V::ALL * u64::from(self.0.lists_high());
        (listed.mask() | (lanes.mask() & non_ascii)) ^ (V::ALL * u64::from(self.0.is_negated()))
    }

    #[inline(always)]
    fn has_ranges(self) -> bool {
        true
    }
}
