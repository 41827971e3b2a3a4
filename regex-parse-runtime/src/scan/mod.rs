//! Finding the first or last byte that passes a test, a vector at a time.
//!
//! One algorithm runs over a small [`Vector`] trait: SSE2 and NEON where they are part of the
//! target's baseline, and a machine word elsewhere. Nothing reads outside the input: a scan's
//! last load overlaps the one before. In optimised builds all of it is inlined into the parser, where the
//! constant set folds into a compare or two.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
mod avx2;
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
    /// How far beyond its offset it looks.
    fn reach(self) -> usize;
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

/// The byte is not in the set, which has at most `N` ranges and is not a constant.
#[derive(Clone, Copy)]
struct OutsideRanges<'s, const N: usize>(&'s AsciiSet);

#[derive(Clone, Copy)]
pub(crate) struct Both<A, B>(pub A, pub B);

#[derive(Clone, Copy)]
pub(crate) struct Either<A, B>(pub A, pub B);

macro_rules! test {
    ($([$($generics:tt)*] $ty:ty, |$this:pat_param, $bytes:ident, $at:ident|
       $scalar:expr, $lanes:expr, $has_lanes:expr, $reach:expr;)*) => {$(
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

            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(unused_variables)]
            fn reach(self) -> usize {
                let $this = self;
                $reach
            }
        }
    )*};
}

test! {
    [] Inside<'_>, |Inside(set), bytes, at|
        matches!(bytes.get(at), Some(&byte) if set.contains(byte)),
        set.members(V::load(bytes.get(at..)?)?),
        set.has_ranges(), 0;
    [] Outside<'_>, |Outside(set), bytes, at|
        !Inside(set).at(bytes, at),
        Inside(set).lanes::<V>(bytes, at)? ^ V::ALL,
        set.has_ranges(), 0;
    [const N: usize] OutsideRanges<'_, N>, |OutsideRanges(set), bytes, at|
        Outside(set).at(bytes, at),
        set.members_of_ranges::<V, N>(V::load(bytes.get(at..)?)?) ^ V::ALL,
        true, 0;
    [] Ahead<'_>, |Ahead(distance, set), bytes, at|
        Inside(set).at(bytes, at + distance),
        Inside(set).lanes::<V>(bytes, at + distance)?,
        set.has_ranges(), distance;
    [A: Test, B: Test] Both<A, B>, |Both(a, b), bytes, at|
        a.at(bytes, at) && b.at(bytes, at),
        b.lanes::<V>(bytes, at)? & a.lanes::<V>(bytes, at)?,
        a.has_lanes() && b.has_lanes(), a.reach().max(b.reach());
    [A: Test, B: Test] Either<A, B>, |Either(a, b), bytes, at|
        a.at(bytes, at) || b.at(bytes, at),
        b.lanes::<V>(bytes, at)? | a.lanes::<V>(bytes, at)?,
        a.has_lanes() && b.has_lanes(), a.reach().max(b.reach());
}

/// The first offset from `from` on that passes, or else the length. `from` is at most the length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn find(bytes: &[u8], from: usize, test: impl Test) -> usize {
    find_with::<Native>(bytes, from, test)
}

/// As [`find`], where the answer may be far away. If it is not close, that is worth a call to the
/// widest vectors that the processor has.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn find_far<T: Test>(bytes: &[u8], from: usize, test: impl Fn() -> T) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
    if test().has_lanes()
        && let Some(near) = bytes.get(..from + 32 + test().reach())
    {
        let found = find(near, from, test());
        if found < from + 32 {
            return found;
        }
        if let Some(found) = avx2::find(bytes, from + 32, &test) {
            return found;
        }
    }
    find(bytes, from, test())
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

/// As [`skip`], for a set that comes from a table. Each arm sets up its vectors once.
#[inline]
pub(crate) fn skip_any(bytes: &[u8], from: usize, set: &AsciiSet) -> usize {
    match set.ranges() {
        1 => find(bytes, from, OutsideRanges::<1>(set)),
        2..=4 => find(bytes, from, OutsideRanges::<4>(set)),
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
