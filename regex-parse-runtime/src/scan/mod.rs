//! Finding the first or last byte that passes a test, a vector at a time.
//!
//! One algorithm runs over a small [`Vector`] trait: SSE2 and NEON where they are part of the
//! target's baseline, AVX2 where the processor turns out to have it, and a machine word elsewhere.
//! Nothing reads outside the input: a scan's
//! last load overlaps the one before. Where the set is part of a type, its test folds into a
//! compare or two.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
mod avx2;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod set;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
mod sse2;
mod test;
#[cfg(test)]
mod tests;
#[allow(dead_code, reason = "unused where there are vector instructions")]
mod word;

pub use set::AsciiSet;
pub(crate) use set::ByteClass;
use set::FewRanges;
pub(crate) use test::{Ahead, Both, Either, Inside, Outside, Test};

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(crate) type Native = neon::Neon;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
pub(crate) type Native = sse2::Sse2;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
)))]
pub(crate) type Native = word::Word;

/// A few bytes side by side. The result of a test has the top bit set in each lane that passed.
pub trait Vector: Copy {
    /// How many bytes.
    const LANES: usize;
    /// The bits that one lane takes in [`Self::mask`].
    const STRIDE: u32;
    /// The mask in which every lane passed.
    const ALL: u64;

    /// The first `LANES` bytes, if there are so many.
    fn load(bytes: &[u8]) -> Option<Self>;
    /// The `LANES` bytes from `at`, if there are so many.
    #[inline(always)]
    fn load_at(bytes: &[u8], at: usize) -> Option<Self> {
        Self::load(bytes.get(at..)?)
    }
    /// A result in which no lane passed.
    fn zero() -> Self;
    /// Tests for `low..=high`, both ASCII.
    fn within(self, low: u8, high: u8) -> Self;
    /// Tests for one ASCII byte.
    fn equals(self, byte: u8) -> Self;
    /// Tests each lane for being outside its own `low..=high`, or beyond ASCII.
    fn outside_each(self, low: Self, high: Self) -> Self;
    /// The lanes that passed either test.
    fn or(self, other: Self) -> Self;
    /// One bit for each lane whose top bit is set, the first lane lowest.
    fn mask(self) -> u64;

    /// A mask with the bits of its lanes side by side.
    #[inline(always)]
    fn one_bit_each(mask: u64) -> u64 {
        if Self::STRIDE == 1 {
            return mask;
        }
        // Each step joins neighbouring groups.
        let mut bits = mask >> (Self::STRIDE - 1);
        let steps: &[(u32, u64)] = match Self::STRIDE {
            4 => &[
                (3, 0x0303_0303_0303_0303),
                (6, 0x000F_000F_000F_000F),
                (12, 0x0000_00FF_0000_00FF),
                (24, 0xFFFF),
            ],
            _ => &[(7, 0x0003_0003_0003_0003), (14, 0x0000_000F_0000_000F), (28, 0xFF)],
        };
        for &(shift, keep) in steps {
            bits = (bits | bits >> shift) & keep;
        }
        bits
    }
}

/// The first offset from `from` on that passes, or else the length. `from` is at most the length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn find(bytes: &[u8], from: usize, test: impl Test) -> usize {
    find_with::<Native>(bytes, from, test)
}

/// Work that can be done with vectors of any width.
pub(crate) trait Scan: Copy {
    type Output;

    fn with<V: Vector>(self, bytes: &[u8], at: usize) -> Self::Output;

    /// How many bytes it needs beyond a vector's.
    #[inline(always)]
    fn reach(self) -> usize {
        0
    }
}

/// Does the scan with the widest vectors that the processor has.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn widest<S: Scan>(scan: S, bytes: &[u8], at: usize) -> S::Output {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
    if let Some(output) = avx2::run(scan, bytes, at) {
        return output;
    }
    scan.with::<Native>(bytes, at)
}

/// [`find`] as a scan.
#[derive(Clone, Copy)]
pub(crate) struct First<T>(pub T);

impl<T: Test> Scan for First<T> {
    type Output = usize;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with<V: Vector>(self, bytes: &[u8], at: usize) -> usize {
        find_with::<V>(bytes, at, self.0)
    }

    #[inline(always)]
    fn reach(self) -> usize {
        self.0.reach()
    }
}

/// As [`find`], where the answer may be far away. If it is not close, that is worth a call.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn find_far(bytes: &[u8], from: usize, test: impl Test) -> usize {
    #[inline(never)]
    fn far(bytes: &[u8], from: usize, test: impl Test) -> usize {
        widest(First(test), bytes, from)
    }
    if test.has_lanes()
        && let Some(mask @ 1..) = test.lanes::<Native>(bytes, from)
    {
        return from + (mask.trailing_zeros() / Native::STRIDE) as usize;
    }
    far(bytes, from, test)
}

/// The last offset in `floor..end` that passes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn rfind(bytes: &[u8], floor: usize, end: usize, test: impl Test) -> Option<usize> {
    rfind_with::<Native>(bytes, floor, end, test)
}

/// The end of the run of members of `set` that starts at `from`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn skip(bytes: &[u8], from: usize, set: impl ByteClass) -> usize {
    find(bytes, from, Outside(set))
}

/// As [`skip`], for a set that comes from a table. Each arm sets up its vectors once.
#[inline]
pub(crate) fn skip_any(bytes: &[u8], from: usize, set: &AsciiSet) -> usize {
    match set.ranges() {
        1 => skip(bytes, from, FewRanges::<1>(set)),
        2..=4 => skip(bytes, from, FewRanges::<4>(set)),
        _ => skip(bytes, from, set),
    }
}

/// The mask of the offsets from `at` on.
///
/// # Safety
///
/// `at + V::LANES + test.reach()` is at most the length. The optimiser does not see that the scans'
/// loops keep to this, and would test it twice more in each round.
#[cfg_attr(not(debug_assertions), inline(always))]
#[allow(unsafe_code)]
unsafe fn mask_at<V: Vector>(bytes: &[u8], at: usize, test: impl Test) -> u64 {
    // SAFETY: the caller's promise.
    let window = unsafe { bytes.get_unchecked(at..).get_unchecked(..V::LANES + test.reach()) };
    test.lanes::<V>(window, 0).unwrap_or(0)
}

/// The greatest offset that [`mask_at`] may be given, if vectors can be used at all.
#[cfg_attr(not(debug_assertions), inline(always))]
fn last_load<V: Vector>(bytes: &[u8], test: impl Test) -> Option<usize> {
    if test.has_lanes() {
        bytes.len().checked_sub(V::LANES.checked_add(test.reach())?)
    } else {
        None
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
#[allow(unsafe_code)]
fn find_with<V: Vector>(bytes: &[u8], from: usize, test: impl Test) -> usize {
    let mut at = from;
    let lane = |mask: u64| (mask.trailing_zeros() / V::STRIDE) as usize;
    if let Some(last) = last_load::<V>(bytes, test) {
        while at < last {
            // SAFETY: `at < last`.
            match unsafe { mask_at::<V>(bytes, at, test) } {
                0 => at += V::LANES,
                mask => return at + lane(mask),
            }
        }
        // One last load, which overlaps what has been read, instead of a byte loop.
        if at < last + V::LANES {
            // SAFETY: this is `last`.
            let mask =
                unsafe { mask_at::<V>(bytes, last, test) } >> ((at - last) as u32 * V::STRIDE);
            if mask != 0 {
                return at + lane(mask);
            }
            at = last + V::LANES;
        }
        if test.reach() == 0 {
            return bytes.len();
        }
    }
    while at < bytes.len() && !test.at(bytes, at) {
        at += 1;
    }
    at
}

#[cfg_attr(not(debug_assertions), inline(always))]
#[allow(unsafe_code)]
fn rfind_with<V: Vector>(bytes: &[u8], floor: usize, end: usize, test: impl Test) -> Option<usize> {
    let (mut end, last) = (end, last_load::<V>(bytes, test));
    while end > floor {
        if let (Some(at), Some(last)) = (end.checked_sub(V::LANES), last)
            && at <= last
        {
            // SAFETY: `at <= last`.
            if let Some(bit) = unsafe { mask_at::<V>(bytes, at, test) }.checked_ilog2() {
                let found = at + (bit / V::STRIDE) as usize;
                return if found >= floor { Some(found) } else { None };
            }
            end = at;
        } else {
            end -= 1;
            if test.at(bytes, end) {
                return Some(end);
            }
        }
    }
    None
}
