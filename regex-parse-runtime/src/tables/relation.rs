//! Which positions follow which, in a form that moves a set of them a word at a time.
//!
//! Most edges lead to the next position or to the same one, and a shift and a mask move all of
//! those at once. The other edges are in *groups* of sources with the same targets. Where many
//! sources would list many targets, the edges pass through *hubs*: extra bits after the positions,
//! numbered so that a hub leads only to later ones. That keeps the tables linear in the pattern.

use super::blob::{Blob, Ints, Words, Writer};

#[derive(Clone, Copy)]
pub(crate) struct Relation<'t> {
    /// The words of positions and hubs together.
    pub width: usize,
    /// For each word: the bits that move to a neighbour, that stay, and that have a group.
    moves: &'t [[[u8; 8]; 3]],
    group_of: Ints<'t>,
    /// For each group, its sources, which are all in one word.
    sources: Words<'t>,
    /// For each group, where its targets start.
    first_target: Ints<'t>,
    target_words: Ints<'t>,
    target_bits: Words<'t>,
}

/// Which positions follow which, to be written. The fields are those of the reader.
#[allow(missing_docs)]
pub struct RelationParts<'p> {
    pub moves: &'p [[u64; 3]],
    pub group_of: &'p [u32],
    pub sources: &'p [u64],
    pub first_target: &'p [u32],
    pub target_words: &'p [u32],
    pub target_bits: &'p [u64],
}

impl RelationParts<'_> {
    pub(crate) fn write(&self, out: &mut Writer<impl Extend<u8>>) {
        debug_assert_eq!(self.first_target.len(), self.sources.len() + 1);
        debug_assert_eq!(self.target_words.len(), self.target_bits.len());
        debug_assert!(self.target_words.iter().all(|&word| (word as usize) < self.moves.len()));
        out.number(self.moves.len());
        out.words(self.moves.as_flattened());
        out.ints(self.group_of.iter().copied());
        out.words(self.sources);
        out.ints(self.first_target.iter().copied());
        out.ints(self.target_words.iter().copied());
        out.words(self.target_bits);
    }
}

impl<'t> Relation<'t> {
    #[inline]
    pub(crate) const fn read(blob: &mut Blob<'t>) -> Self {
        Self {
            width: blob.number(),
            moves: blob.records().as_chunks().0,
            group_of: blob.ints(),
            sources: blob.words(),
            first_target: blob.ints(),
            target_words: blob.ints(),
            target_bits: blob.words(),
        }
    }

    /// Sets `to`, which has words for the hubs too, to the image of `from`.
    #[inline(always)]
    pub(crate) fn apply(&self, from: &[u64], to: &mut [u64], forward: bool) {
        let (moves, mut carry, mut grouped) =
            (self.moves.iter().map(|masks| masks.map(u64::from_le_bytes)), 0, 0);
        let (positions, hubs) = to.split_at_mut_checked(from.len()).unwrap_or_default();
        let words = positions.iter_mut().zip(from).zip(moves);
        let mut shift =
            |((new, &old), [moving, staying, in_group]): ((&mut u64, &u64), [u64; 3])| {
                let (moved, over) = if forward {
                    ((old & moving) << 1, (old & moving) >> 63)
                } else {
                    ((old & moving) >> 1, (old & moving) << 63)
                };
                *new = moved | core::mem::replace(&mut carry, over) | (old & staying);
                grouped |= old & in_group;
            };
        if forward {
            words.for_each(&mut shift)
        } else {
            words.rev().for_each(&mut shift)
        }
        if grouped == 0 {
            return;
        }
        hubs.iter_mut().for_each(|word| *word = 0);
        for (index, masks) in self.moves.iter().enumerate() {
            let mut waiting = u64::from_le_bytes(masks[2]);
            while let active @ 1.. = waiting & from.get(index).or(to.get(index)).unwrap_or(&0) {
                let group = self.group_of.get(index * 64 + active.trailing_zeros() as usize);
                waiting &= !(self.sources.get(group) | (active & active.wrapping_neg()));
                for target in self.first_target.get(group)..self.first_target.get(group + 1) {
                    if let Some(word) = to.get_mut(self.target_words.get(target)) {
                        *word |= self.target_bits.get(target);
                    }
                }
            }
        }
    }
}
