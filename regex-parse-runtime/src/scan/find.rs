//! The first or last offset that passes a test, a vector of the baseline at a time. A scan's last load
//! overlaps the one before.

use super::set::FewRanges;
use super::{AsciiSet, ByteClass, Native, Outside, Test, Vector};

/// The first offset from `from` on that passes, or else the length. `from` is at most the length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn find(bytes: &[u8], from: usize, test: impl Test) -> usize {
    find_with::<Native>(bytes, from, test)
}

/// The last offset in `floor..end` that passes a test, which needs all the bytes that it looks at.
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
pub(super) fn find_with<V: Vector>(bytes: &[u8], from: usize, test: impl Test) -> usize {
    let mut at = from;
    let lane = |mask: u64| (mask.trailing_zeros() / V::STRIDE) as usize;
    let last = last_load::<V>(bytes, test);
    // Then one test is enough to start a scan, however short the text is.
    let limit = if test.has_lanes() {
        bytes.len().saturating_sub(V::LANES.saturating_add(test.reach()))
    } else {
        0
    };
    while at < limit {
        // SAFETY: `at < last`.
        match unsafe { mask_at::<V>(bytes, at, test) } {
            0 => at += V::LANES,
            mask => return at + lane(mask),
        }
    }
    if let Some(last) = last {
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
pub(super) fn rfind_with<V: Vector>(
    bytes: &[u8],
    floor: usize,
    end: usize,
    test: impl Test,
) -> Option<usize> {
    let mut end = end;
    let from_floor = |found: usize| if found >= floor { Some(found) } else { None };
    let lane = |mask: u64| mask.checked_ilog2().map(|bit| (bit / V::STRIDE) as usize);
    let last = last_load::<V>(bytes, test);
    let Some(last) = last else {
        while end > floor {
            end -= 1;
            if test.at(bytes, end) {
                return Some(end);
            }
        }
        return None;
    };
    // Near the end of the text, a vector would look beyond it.
    end = end.min(last + V::LANES);
    let limit = floor.max(V::LANES);
    while end > limit {
        end -= V::LANES;
        // SAFETY: `end <= last`.
        if let Some(lane) = lane(unsafe { mask_at::<V>(bytes, end, test) }) {
            return from_floor(end + lane);
        }
    }
    if end <= floor {
        return None;
    }
    // SAFETY: `0 <= last`.
    let mask = unsafe { mask_at::<V>(bytes, 0, test) };
    from_floor(lane(mask & V::ALL >> ((V::LANES - end) as u32 * V::STRIDE))?)
}
