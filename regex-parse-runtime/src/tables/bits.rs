//! Sets of positions, as words of bits.

#[inline(always)]
pub(crate) fn has(set: &[u64], bit: usize) -> bool {
    matches!(set.get(bit / 64), Some(word) if word >> (bit % 64) & 1 != 0)
}

/// Adds `bit`, and says whether it was new.
#[inline(always)]
pub(crate) fn insert(set: &mut [u64], bit: usize) -> bool {
    let new = !has(set, bit);
    if let Some(word) = set.get_mut(bit / 64) {
        *word |= 1 << (bit % 64);
    }
    new
}

pub(crate) fn members(set: &[u64]) -> impl Iterator<Item = usize> + Clone {
    set.iter().enumerate().flat_map(|(index, &word)| {
        core::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)))
            .take_while(|&word| word != 0)
            .map(move |word| index * 64 + word.trailing_zeros() as usize)
    })
}

#[inline]
pub(crate) fn remove(set: &mut [u64], bit: usize) {
    if let Some(word) = set.get_mut(bit / 64) {
        *word &= !(1 << (bit % 64));
    }
}

/// The least member from `from` on. Unlike [`members`], this lets the set change on the way.
#[inline]
pub(crate) fn first_from(set: &[u64], mut from: usize) -> Option<usize> {
    loop {
        match set.get(from / 64)? >> (from % 64) {
            0 => from = (from | 63) + 1,
            word => return Some(from + word.trailing_zeros() as usize),
        }
    }
}

/// The greatest member below `limit`.
#[inline]
pub(crate) fn last_below(set: &[u64], mut limit: usize) -> Option<usize> {
    loop {
        let last = limit.checked_sub(1)?;
        match set.get(last / 64)? << (63 - last % 64) {
            0 => limit = last & !63,
            word => return Some(last - word.leading_zeros() as usize),
        }
    }
}
