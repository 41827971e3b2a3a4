//! Finding the first or last byte that passes a test, a vector at a time.
//!
//! One algorithm runs over a small [`Vector`] trait: SSE2 and NEON where they are part of the
//! target's baseline, and a machine word elsewhere. Every load is from a checked slice, so nothing
//! reads outside the input. In optimised builds all of it is inlined into the parser, where the
//! constant set folds into a compare or two.

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod set;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
mod sse2;
#[cfg(test)]
mod tests;
#[allow(dead_code, reason = "unused where there are vector instructions")]
mod word;

pub use set::AsciiSet;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
type Native = neon::Neon;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
type Native = sse2::Sse2;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
)))]
type Native = word::Word;

/// A few bytes side by side. The result of a test has the top bit set in each lane that passed.
pub(crate) trait Vector: Copy {
    const LANES: usize;
    /// The bits that one lane takes in [`Self::mask`].
    const STRIDE: u32;
    /// The mask in which every lane passed.
    const ALL: u64;

    /// The first `LANES` bytes, if there are so many.
    fn load(bytes: &[u8]) -> Option<Self>;
    fn zero() -> Self;
    /// Tests for `low..=high`, both ASCII.
    fn within(self, low: u8, high: u8) -> Self;
    /// Tests for one ASCII byte.
    fn equals(self, byte: u8) -> Self;
    fn or(self, other: Self) -> Self;
    /// One bit for each lane whose top bit is set, the first lane lowest.
    fn mask(self) -> u64;
}

/// A test of the bytes at an offset. Both methods give the same answers.
pub(crate) trait Test: Copy {
    fn at(self, bytes: &[u8], at: usize) -> bool;
    /// The mask for the offsets from `at` on, or `None` if it would read past the end.
    fn lanes<V: Vector>(self, bytes: &[u8], at: usize) -> Option<u64>;
    fn has_lanes(self) -> bool;
}

/// The byte is not in the set.
#[derive(Clone, Copy)]
pub(crate) struct Outside<'s>(pub &'s AsciiSet);

/// The byte is in the set.
#[derive(Clone, Copy)]
pub(crate) struct Inside<'s>(pub &'s AsciiSet);

/// The byte this far ahead is in the set.
#[derive(Clone, Copy)]
pub(crate) struct Ahead<'s>(pub usize, pub &'s AsciiSet);

#[derive(Clone, Copy)]
pub(crate) struct Both<A, B>(pub A, pub B);

#[derive(Clone, Copy)]
pub(crate) struct Either<A, B>(pub A, pub B);

macro_rules! test {
    ($([$($generics:tt)*] $ty:ty, |$this:pat_param, $bytes:ident, $at:ident|
       $scalar:expr, $lanes:expr, $has_lanes:expr;)*) => {$(
        impl<$($generics)*> Test for $ty {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn at(self, $bytes: &[u8], $at: usize) -> bool {
                let $this = self;
                $scalar
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn lanes<V: Vector>(self, $bytes: &[u8], $at: usize) -> Option<u64> {
                let $this = self;
                Some($lanes)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(unused_variables)]
            fn has_lanes(self) -> bool {
                let $this = self;
                $has_lanes
            }
        }
    )*};
}

test! {
    [] Inside<'_>, |Inside(set), bytes, at|
        matches!(bytes.get(at), Some(&byte) if set.contains(byte)),
        set.members(V::load(bytes.get(at..)?)?),
        set.has_ranges();
    [] Outside<'_>, |Outside(set), bytes, at|
        !Inside(set).at(bytes, at),
        Inside(set).lanes::<V>(bytes, at)? ^ V::ALL,
        set.has_ranges();
    [] Ahead<'_>, |Ahead(distance, set), bytes, at|
        Inside(set).at(bytes, at + distance),
        Inside(set).lanes::<V>(bytes, at + distance)?,
        set.has_ranges();
    [A: Test, B: Test] Both<A, B>, |Both(a, b), bytes, at|
        a.at(bytes, at) && b.at(bytes, at),
        b.lanes::<V>(bytes, at)? & a.lanes::<V>(bytes, at)?,
        a.has_lanes() && b.has_lanes();
    [A: Test, B: Test] Either<A, B>, |Either(a, b), bytes, at|
        a.at(bytes, at) || b.at(bytes, at),
        b.lanes::<V>(bytes, at)? | a.lanes::<V>(bytes, at)?,
        a.has_lanes() && b.has_lanes();
}

/// The first offset from `from` on that passes, or else the length. `from` is at most the length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn find(bytes: &[u8], from: usize, test: impl Test) -> usize {
    find_with::<Native>(bytes, from, test)
}

/// The last offset in `floor..end` that passes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn rfind(bytes: &[u8], floor: usize, end: usize, test: impl Test) -> Option<usize> {
    rfind_with::<Native>(bytes, floor, end, test)
}

/// The end of the run of members of `set` that starts at `from`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn skip(bytes: &[u8], from: usize, set: &AsciiSet) -> usize {
    find(bytes, from, Outside(set))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn find_with<V: Vector>(bytes: &[u8], from: usize, test: impl Test) -> usize {
    let mut at = from;
    if test.has_lanes() {
        while let Some(mask) = test.lanes::<V>(bytes, at) {
            if mask != 0 {
                return at + (mask.trailing_zeros() / V::STRIDE) as usize;
            }
            at += V::LANES;
        }
        // One last load, which overlaps what has been read, instead of a byte loop.
        if let Some(last) = bytes.len().checked_sub(V::LANES)
            && at < bytes.len()
            && let Some(mask) = test.lanes::<V>(bytes, last)
        {
            return match mask >> ((at - last) as u32 * V::STRIDE) {
                0 => bytes.len(),
                mask => at + (mask.trailing_zeros() / V::STRIDE) as usize,
            };
        }
    }
    while at < bytes.len() && !test.at(bytes, at) {
        at += 1;
    }
    at
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn rfind_with<V: Vector>(bytes: &[u8], floor: usize, end: usize, test: impl Test) -> Option<usize> {
    let mut end = end;
    while end > floor {
        if test.has_lanes()
            && let Some(at) = end.checked_sub(V::LANES)
            && let Some(mask) = test.lanes::<V>(bytes, at)
        {
            if let Some(bit) = mask.checked_ilog2() {
                return Some(at + (bit / V::STRIDE) as usize).filter(|&found| found >= floor);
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
