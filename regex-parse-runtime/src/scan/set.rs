//! Sets of bytes in the form that scans use.

use super::Vector;

const FLAGS: usize = 16;
const COUNT: usize = 17;
const RANGES: usize = 18;
const MAX_RANGES: usize = 7;

/// The ranges list the ASCII bytes that are not members.
const NEGATED: u8 = 1;
/// Every byte beyond ASCII is a member.
const HIGH: u8 = 2;

/// Some ASCII bytes, and either all other bytes or none. So whatever its contents, a run of
/// members that starts between two characters of UTF-8 ends between two.
///
/// Bytes 0 to 15 are a bitmap, then come flags, a count, and the same set as ranges, padded with
/// copies of the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AsciiSet(pub [u8; 32]);

impl AsciiSet {
    /// The set with these ASCII members, and all other bytes if `high`.
    pub fn new(ascii: u128, high: bool) -> Self {
        // A single byte takes one compare, a range two, and a mismatch with `high` one more.
        let cost = |bits: u128, negated: bool| {
            let starts = bits & !(bits << 1);
            starts.count_ones() * 2 + (starts & bits >> 1).count_ones() + u32::from(negated != high)
        };
        let negated = cost(!ascii, true) < cost(ascii, false);
        let mut set = [0; 32];
        set[..FLAGS].copy_from_slice(&ascii.to_le_bytes());
        set[FLAGS] = (u8::from(negated) * NEGATED) | (u8::from(high) * HIGH);
        let mut rest = if negated { !ascii } else { ascii };
        while rest != 0 {
            let low = rest.trailing_zeros();
            let high = low + (rest >> low).trailing_ones() - 1;
            rest &= (u128::MAX << high) << 1;
            let index = usize::from(set[COUNT]);
            if let Some(range) = set[RANGES..].as_chunks_mut().0.get_mut(index) {
                *range = [low as u8, high as u8];
            }
            set[COUNT] += 1;
        }
        for spare in usize::from(set[COUNT])..MAX_RANGES {
            set.copy_within(RANGES..RANGES + 2, RANGES + 2 * spare);
        }
        Self(set)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn has_high(&self) -> bool {
        self.0[FLAGS] & HIGH != 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn without_high(mut self) -> Self {
        self.0[FLAGS] &= !HIGH;
        self
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_negated(&self) -> bool {
        self.0[FLAGS] & NEGATED != 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn ranges(&self) -> u8 {
        self.0[COUNT]
    }

    /// Whether the ranges fit, without which there is no vector test.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn has_ranges(&self) -> bool {
        usize::from(self.0[COUNT]) <= MAX_RANGES
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn range(&self, index: usize) -> (u8, u8) {
        (self.0[RANGES + 2 * index] & 0x7F, self.0[RANGES + 2 * index + 1] & 0x7F)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn contains(&self, byte: u8) -> bool {
        if self.0[COUNT] == 1 && self.is_negated() == self.has_high() {
            let (low, high) = self.range(0);
            return (low <= byte && byte <= high) != self.is_negated();
        }
        match byte {
            0..0x80 => self.0[usize::from(byte >> 3)] >> (byte & 7) & 1 != 0,
            _ => self.has_high(),
        }
    }

    /// As [`Self::members`] with no branch, for a set of 1 to `N` ranges.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn members_of_ranges<V: Vector, const N: usize>(&self, lanes: V) -> u64 {
        let mut listed = V::zero();
        for index in 0..N {
            let (low, high) = self.range(index);
            listed = listed.or(lanes.within(low, high));
        }
        let wide = V::ALL * u64::from(self.is_negated() != self.has_high());
        (listed.mask() | (lanes.mask() & wide)) ^ (V::ALL * u64::from(self.is_negated()))
    }

    /// The mask of the lanes that hold members.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn members<V: Vector>(&self, lanes: V) -> u64 {
        // A byte beyond ASCII is its own test result: its top bit is set.
        let mut listed = if self.is_negated() == self.has_high() { V::zero() } else { lanes };
        for index in 0..usize::from(self.0[COUNT]).min(MAX_RANGES) {
            let (low, high) = self.range(index);
            listed =
                listed.or(if low == high { lanes.equals(low) } else { lanes.within(low, high) });
        }
        if self.is_negated() { listed.mask() ^ V::ALL } else { listed.mask() }
    }
}
