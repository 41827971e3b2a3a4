//! Classes of characters.
//!
//! The ASCII members are part of a class's type. So the code for a class is made once for a whole
//! crate, however many parsers use it, and the optimiser has no table to fold at each use.

use super::non_ascii;
use crate::scan::{AsciiSet, ByteClass, HAS_VECTORS, Vector};
use crate::tables::Trie;

/// A class has none of the symbols beyond ASCII.
pub const NONE: u8 = 0;
/// It has all of them.
pub const ALL: u8 = 1;
/// It has those that its table lists.
pub const SOME: u8 = 2;
/// The same in UTF-8, and its table starts with a [`Trie`].
pub const TRIE: u8 = 3;

/// A class with a bit of `ASCII` for each member there, and [`NONE`], [`ALL`], [`SOME`] or [`TRIE`] for `OTHERS`.
#[derive(Clone, Copy)]
pub struct Class<const ASCII: u128, const OTHERS: u8>(
    /// With `SOME`: the `Bounds` at which membership flips.
    pub &'static [u8],
);

/// Runs of a class with up to so many members, such as digits or spaces, are mostly short.
const NARROW: u32 = 12;

impl<const ASCII: u128, const OTHERS: u8> Class<ASCII, OTHERS> {
    pub(super) const SET: AsciiSet = AsciiSet::new(ASCII, OTHERS == ALL);

    const TABLE: [bool; 256] = {
        let (mut table, mut byte) = ([OTHERS == ALL; 256], 0);
        while byte < 0x80 {
            table[byte] = ASCII >> byte & 1 == 1;
            byte += 1;
        }
        table
    };

    /// Two of the ranges of its set are the letters in each case, which then take one test.
    const FOLDS_CASE: bool = Self::SET.has_range(b'A', b'Z') && Self::SET.has_range(b'a', b'z');

    /// The start of a run is tested a byte at a time. On a short one, a predicted branch is quicker
    /// than waiting for a vector's result.
    pub(super) const IS_TAKEN_BYTEWISE: bool =
        (ASCII.count_ones() <= NARROW && OTHERS != ALL) || !Self::SET.fits_ranges();

    /// If it is narrow, its runs are numbers or gaps between fields, for which even the test of whether
    /// they are long would cost more than it saves.
    pub(super) const IS_DIGITS_OR_SPACE: bool = ASCII & (1 << b'9' | 1 << b' ') != 0;

    /// It has the space and no later ASCII, as `\s` does. Most of its runs are one space.
    pub(super) const IS_SPACE: bool = ASCII >> b' ' == 1;

    /// A vector finds the end of its runs with one compare.
    pub(super) const LACKS_ONE_BYTE: bool =
        HAS_VECTORS && OTHERS == ALL && ASCII.count_zeros() == 1;

    /// It lacks only the line feed, or nothing.
    pub(super) const IS_DOT: bool = ASCII | 1 << b'\n' == u128::MAX;

    /// It has every symbol, as `(?s:.)` does.
    pub(super) const IS_EVERYTHING: bool = ASCII == u128::MAX && OTHERS == ALL;

    /// Its table, without a trie.
    #[inline(always)]
    pub(super) const fn bounds(self) -> &'static [u8] {
        match self.0.split_at_checked(if OTHERS == TRIE { Trie::LENGTH } else { 0 }) {
            Some((_, bounds)) => bounds,
            None => &[],
        }
    }

    /// The same class as a value.
    #[inline]
    pub const fn erased(self) -> AnyClass {
        AnyClass { set: &Self::SET, non_ascii: self.bounds() }
    }
}

/// Its bytes beyond ASCII are members only with [`ALL`].
impl<const ASCII: u128, const OTHERS: u8> ByteClass for Class<ASCII, OTHERS> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn contains(self, byte: u8) -> bool {
        if const { Self::SET.is_one_test() } {
            let (low, high) = const { Self::SET.range(0) };
            (byte.wrapping_sub(low) <= high - low) != const { Self::SET.is_negated() }
        } else if cfg!(target_os = "none") {
            const { &Self::SET }.contains(byte)
        } else {
            (const { &Self::TABLE })[byte as usize]
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn members<V: Vector>(self, lanes: V) -> u64 {
        // A byte beyond ASCII is its own test result: its top bit is set.
        let mut listed = if const { Self::SET.lists_high() } { lanes } else { V::zero() };
        // Written out, the ranges that the class lacks are gone before the optimiser starts.
        macro_rules! add_ranges {
            ($($index:literal)*) => {$(
                if const { $index >= Self::SET.ranges() || (Self::FOLDS_CASE && Self::SET.range($index).0 == b'A') } {
                    // There is nothing to test.
                } else if const { Self::FOLDS_CASE && Self::SET.range($index).0 == b'a' } {
                    listed = listed.or(lanes.lowercase().within(b'a', b'z'));
                } else {
                    let (low, high) = const { Self::SET.range($index) };
                    let is_one = const { Self::SET.range($index).0 == Self::SET.range($index).1 };
                    listed = listed.or(if is_one { lanes.equals(low) } else { lanes.within(low, high) });
                }
            )*};
        }
        add_ranges!(0 1 2 3 4 5 6);
        listed.mask() ^ const { if Self::SET.is_negated() { V::ALL } else { 0 } }
    }

    #[inline(always)]
    fn has_ranges(self) -> bool {
        const { Self::SET.fits_ranges() }
    }
}

/// The bytes of a class that has [`NONE`] or [`ALL`] of the others. It takes no room.
#[derive(Clone, Copy)]
pub struct Bytes<const ASCII: u128, const OTHERS: u8>;

impl<const ASCII: u128, const OTHERS: u8> ByteClass for Bytes<ASCII, OTHERS> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn contains(self, byte: u8) -> bool {
        Class::<ASCII, OTHERS>(&[]).contains(byte)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn members<V: Vector>(self, lanes: V) -> u64 {
        Class::<ASCII, OTHERS>(&[]).members(lanes)
    }

    #[inline(always)]
    fn has_ranges(self) -> bool {
        Class::<ASCII, OTHERS>(&[]).has_ranges()
    }

    const ONLY: Option<u8> =
        if ASCII.is_power_of_two() && OTHERS == NONE { Some(ASCII.ilog2() as u8) } else { None };
}

/// Any class, for the paths that are seldom taken.
#[derive(Clone, Copy)]
pub struct AnyClass {
    pub(super) set: &'static AsciiSet,
    pub(super) non_ascii: &'static [u8],
}

impl AnyClass {
    /// Whether `c` is a member.
    pub fn contains(self, c: char) -> bool {
        self.width(c.encode_utf8(&mut [0; 4]).as_bytes(), 0, true) > 0
    }

    /// The width of the symbol at `at` if it is a member, and otherwise 0.
    #[inline(never)]
    pub(super) fn width(self, bytes: &[u8], at: usize, utf8: bool) -> usize {
        non_ascii::run(self.set, self.non_ascii, bytes, at, 1, utf8).0 - at
    }
}
