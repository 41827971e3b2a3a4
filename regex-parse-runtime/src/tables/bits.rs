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
