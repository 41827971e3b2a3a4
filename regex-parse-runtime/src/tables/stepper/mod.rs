//! Moving a set of positions over one symbol, bit-parallel.
//!
//! Most edges lead to the next position or to the same one, and a shift and a mask move all of
//! those at once. The other edges are in *groups* of sources with the same targets. Where many
//! sources would list many targets, the edges pass through *hubs*: extra bits after the positions,
//! numbered so that a hub leads only to later ones. That keeps the tables linear in the pattern.

#[cfg(feature = "alloc")]
mod memo;

use super::blob::{Blob, Ints, Words, Writer};
use super::nfa::{Nfa, insert};
use crate::scratch::{Arena, Full, Stack};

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
    fn apply(&self, from: &[u64], to: &mut [u64], forward: bool) {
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

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    /// The set is the positions that the text so far leads to.
    Forward,
    /// The set is the positions from which the rest of the window leads to its end.
    Backward,
    /// As `Backward`, where a match may end anywhere.
    BackwardToAnywhere,
}

/// A set of positions on its way through the input.
pub(crate) struct Stepper<'n, 's> {
    nfa: &'n Nfa<'n>,
    direction: Direction,
    /// The set, the part of it that takes the step, and the image of that.
    memory: Stack<'s, u64>,
    #[cfg(feature = "alloc")]
    memo: Option<memo::Memo>,
    /// Where the memo goes back to.
    #[cfg(feature = "alloc")]
    cache: Option<&'s mut Cache>,
}

/// States memoised in earlier parses, in a bounded amount of memory.
#[cfg(feature = "alloc")]
#[derive(Default)]
pub struct Cache {
    memo: Option<memo::Memo>,
    /// If so and there is no memo, it was not worth keeping.
    used: bool,
}

#[cfg(feature = "alloc")]
impl Drop for Stepper<'_, '_> {
    fn drop(&mut self) {
        if let Some(cache) = &mut self.cache {
            **cache = Cache { memo: self.memo.take(), used: true };
        }
    }
}

impl<'n, 's> Stepper<'n, 's> {
    /// The scratch that it needs. Both relations have the same hubs.
    pub(crate) const fn words(nfa: &Nfa<'_>) -> usize {
        2 * nfa.width + nfa.successors.width
    }

    /// `steps` is about how many there will be, which decides whether to memoise.
    pub(crate) fn new(
        nfa: &'n Nfa<'n>,
        direction: Direction,
        steps: usize,
        arena: &mut Arena<'s>,
    ) -> Result<Self, Full> {
        #[cfg(not(feature = "alloc"))]
        let _ = steps;
        let memory = arena.zeros(Self::words(nfa))?;
        #[cfg(feature = "alloc")]
        let mut cache = arena.caches[usize::from(direction != Direction::Forward)].take();
        Ok(Self {
            nfa,
            direction,
            memory,
            #[cfg(feature = "alloc")]
            memo: match &mut cache {
                Some(cache) if cache.used => cache.memo.take(),
                None if !arena.may_spill() || steps < memo::WORTHWHILE => None,
                _ => Some(memo::Memo::new(nfa.width, nfa.alphabet.classes)),
            },
            #[cfg(feature = "alloc")]
            cache,
        })
    }

    #[inline(always)]
    pub(crate) fn set(&self) -> &[u64] {
        #[cfg(feature = "alloc")]
        if let Some(set) = self.memo.as_ref().and_then(memo::Memo::current) {
            return set;
        }
        self.memory.get(..self.nfa.width).unwrap_or(&[])
    }

    pub(crate) fn load(&mut self, set: impl Iterator<Item = u64>) {
        self.memory.fill(0);
        self.memory.iter_mut().zip(set).for_each(|(word, new)| *word = new);
        #[cfg(feature = "alloc")]
        if let Some(memo) = &mut self.memo {
            memo.leave();
        }
    }

    pub(crate) fn load_one(&mut self, position: usize) {
        self.load(core::iter::empty());
        insert(&mut self.memory, position);
    }

    /// Moves over a symbol of `class`. If no position would be left, stays and returns `false`.
    #[inline(always)]
    pub(crate) fn step(&mut self, class: usize) -> bool {
        #[cfg(feature = "alloc")]
        if let Some(memo) = &mut self.memo {
            return memo.follow(class) || self.learn(class);
        }
        self.compute(class)
    }

    #[cfg(feature = "alloc")]
    fn learn(&mut self, class: usize) -> bool {
        let width = self.nfa.width;
        if let Some(set) = self.memo.as_ref().and_then(memo::Memo::current) {
            self.memory.iter_mut().zip(set).for_each(|(word, known)| *word = *known);
        }
        let alive = self.compute(class);
        if alive && self.memo.as_mut().is_some_and(|memo| !memo.learn(class, &self.memory[..width]))
        {
            self.memo = None;
        }
        alive
    }

    fn compute(&mut self, class: usize) -> bool {
        let nfa = self.nfa;
        let Some((set, rest)) = self.memory.split_at_mut_checked(nfa.width) else { return false };
        let Some((taking, image)) = rest.split_at_mut_checked(nfa.width) else { return false };
        let mask = nfa.masks.set(class, nfa.width);
        if self.direction == Direction::Forward {
            taking
                .iter_mut()
                .zip(&*set)
                .zip(mask)
                .for_each(|((taking, word), mask)| *taking = word & mask);
            nfa.successors.apply(taking, image, true);
        } else {
            nfa.predecessors.apply(set, image, false);
            if self.direction == Direction::BackwardToAnywhere {
                insert(image, nfa.accept(nfa.alphabet.kind_ahead(class)));
            }
            image.iter_mut().zip(mask).for_each(|(word, mask)| *word &= mask);
        }
        let alive = image.iter().zip(&*set).fold(0, |any, (word, _)| any | word) != 0;
        if alive {
            // A short `memcpy` would cost more than the step.
            set.iter_mut().zip(image).for_each(|(word, new)| core::mem::swap(word, new));
        }
        alive
    }
}
