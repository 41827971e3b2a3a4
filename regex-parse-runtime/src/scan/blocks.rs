//! Tests of 64 offsets at once.

use super::dispatch::{Frequent, Shortcut};
use super::{AsciiSet, Scan};

/// The offsets in a block.
pub(crate) const WIDTH: usize = u64::BITS as usize;

/// Each test gives a bit for each offset from `at` on, the first lowest. An offset fails if a byte that
/// it needs is past the end.
pub(crate) trait Blocks {
    /// The bytes that are in `set`, and those that are beyond ASCII.
    fn members_and_non_ascii(set: &AsciiSet, bytes: &[u8], at: usize) -> (u64, u64);

    fn pairs(pair: &Pair, bytes: &[u8], at: usize) -> u64;

    fn buckets(buckets: &Buckets, bytes: &[u8], at: usize) -> u64;

    /// The first offset from `at` on that has `byte`, or else the length.
    fn find(byte: u8, bytes: &[u8], at: usize) -> usize;

    /// An offset from `at` on before which none passes, if there is a quicker way to one than by blocks.
    #[inline(always)]
    fn skip_pairs(_: &Pair, _: &[u8], at: usize) -> usize {
        at
    }

    /// The same for buckets.
    #[inline(always)]
    fn skip_buckets(_: &Buckets, _: &[u8], at: usize) -> usize {
        at
    }

    #[inline(always)]
    fn members(set: &AsciiSet, bytes: &[u8], at: usize) -> u64 {
        Self::members_and_non_ascii(set, bytes, at).0
    }
}

/// A test of two bytes, each some distance ahead. With the bits of its `fold` set, each must have
/// its `value`, so a letter can be in either case.
#[derive(Clone, Copy, Debug)]
pub struct Pair {
    /// Ascending, and at most [`Self::REACH`].
    pub(super) distances: [u8; 2],
    /// The fold and the value of each, four times over.
    pub(super) probes: [[u32; 2]; 2],
}

impl Pair {
    /// The greatest distance.
    pub const REACH: u8 = 31;

    /// If it tests just one byte, the first offset from `at` on that passes, or the length.
    #[inline(always)]
    pub(crate) fn by_memchr(&self, bytes: &[u8], at: usize) -> Option<usize> {
        let ([near, far], [[0, byte], _]) = (self.distances, self.probes) else { return None };
        let rest = bytes.get(at + usize::from(near)..).filter(|_| near == far)?;
        Some(memchr::memchr(byte as u8, rest).map_or(bytes.len(), |length| at + length))
    }

    /// From the distance, the fold and the value of each byte, the nearer first.
    #[inline]
    pub const fn new([near, far]: [[u8; 3]; 2]) -> Self {
        const fn spread([_, fold, value]: [u8; 3]) -> [u32; 2] {
            [u32::from_ne_bytes([fold; 4]), u32::from_ne_bytes([value; 4])]
        }
        assert!(near[0] <= far[0] && far[0] <= Self::REACH);
        Self { distances: [near[0], far[0]], probes: [spread(near), spread(far)] }
    }
}

/// A test for many strings at once, known as Teddy. The strings are in eight buckets. For each of three
/// distances, two tables say which buckets have a byte there with this low and with this high nibble.
/// An offset passes if some bucket passes all six.
#[derive(Clone, Copy, Debug)]
pub struct Buckets {
    /// Ascending, and at most [`Pair::REACH`].
    pub(super) distances: [u8; 3],
    pub(super) tables: [[[u8; 16]; 2]; 3],
}

impl Buckets {
    /// From the distances, the nearest first, and the six tables one after another.
    #[inline]
    pub const fn new(distances: [u8; 3], bytes: &[u8; 96]) -> Self {
        let [near, middle, far] = distances;
        assert!(near <= middle && middle <= far && far <= Pair::REACH);
        let [first, second, third] = bytes.as_chunks().0.as_chunks().0 else { unreachable!() };
        Self { distances, tables: [*first, *second, *third] }
    }
}

/// The first block from `at` on in which some offset passes, and where it starts. Without one, the
/// bits are zero. If it is not near, `skip` may go part of the way.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first_block(
    bytes: &[u8],
    mut at: usize,
    test: impl Fn(usize) -> u64,
    skip: impl Fn(usize) -> usize,
) -> (usize, u64) {
    let far = at + 2 * WIDTH;
    while at < bytes.len() {
        match test(at) {
            0 if at + WIDTH == far => at = skip(far),
            0 => at += WIDTH,
            bits => return (at, bits),
        }
    }
    (bytes.len(), 0)
}

/// The first offset from `at` on that has `byte`, or else the length. On the rest of a line this is
/// quicker than `memchr`, with fewer branches that depend on the length.
#[inline(always)]
pub(crate) fn find_byte(byte: u8, bytes: &[u8], at: usize) -> usize {
    FirstByte::shortcut().run(FirstByte(byte), bytes, at)
}

#[derive(Clone, Copy)]
struct FirstByte(u8);

impl Scan for FirstByte {
    type Output = usize;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with<B: Blocks>(self, bytes: &[u8], at: usize) -> usize {
        B::find(self.0, bytes, at)
    }
}

impl Frequent for FirstByte {
    #[inline(always)]
    fn shortcut() -> &'static Shortcut<Self> {
        static SHORTCUT: Shortcut<FirstByte> = Shortcut::new();
        &SHORTCUT
    }
}

/// The members of `set` in the block at `at`, and its bytes beyond ASCII.
#[inline(always)]
pub(crate) fn members_and_non_ascii(set: &'static AsciiSet, bytes: &[u8], at: usize) -> (u64, u64) {
    MembersAndNonAscii::shortcut().run(MembersAndNonAscii(set), bytes, at)
}

#[derive(Clone, Copy)]
struct MembersAndNonAscii(&'static AsciiSet);

impl Scan for MembersAndNonAscii {
    type Output = (u64, u64);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with<B: Blocks>(self, bytes: &[u8], at: usize) -> (u64, u64) {
        B::members_and_non_ascii(self.0, bytes, at)
    }
}

impl Frequent for MembersAndNonAscii {
    #[inline(always)]
    fn shortcut() -> &'static Shortcut<Self> {
        static SHORTCUT: Shortcut<MembersAndNonAscii> = Shortcut::new();
        &SHORTCUT
    }
}
