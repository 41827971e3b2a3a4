//! Moving a set of positions over one symbol, bit-parallel.

use crate::scratch::{Arena, Full, Stack};
#[cfg(feature = "alloc")]
use crate::scratch::{Cache, lazy_dfa};
use crate::tables::bits::insert;
use crate::tables::nfa::Nfa;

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
    lazy_dfa: Option<lazy_dfa::LazyDfa>,
    /// Where the lazy DFA goes back to.
    #[cfg(feature = "alloc")]
    cache: Option<&'s mut Cache>,
}

#[cfg(feature = "alloc")]
impl Drop for Stepper<'_, '_> {
    fn drop(&mut self) {
        if let Some(cache) = &mut self.cache {
            **cache = Cache { lazy_dfa: self.lazy_dfa.take(), used: true };
        }
    }
}

impl<'n, 's> Stepper<'n, 's> {
    /// The scratch that it needs. Both relations have the same hubs.
    #[inline]
    pub(crate) const fn words(nfa: &Nfa<'_>) -> usize {
        2 * nfa.width + nfa.successors.width
    }

    /// `steps` is about how many there will be, which decides whether to memoise.
    #[cfg_attr(debug_assertions, inline)]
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
            lazy_dfa: match &mut cache {
                Some(cache) if cache.used => cache.lazy_dfa.take(),
                None if !arena.may_spill() || steps < lazy_dfa::WORTHWHILE => None,
                _ => Some(lazy_dfa::LazyDfa::new(nfa.width, nfa.alphabet.classes)),
            },
            #[cfg(feature = "alloc")]
            cache,
        })
    }

    #[inline(always)]
    pub(crate) fn set(&self) -> &[u64] {
        #[cfg(feature = "alloc")]
        if let Some(set) = self.lazy_dfa.as_ref().and_then(lazy_dfa::LazyDfa::current) {
            return set;
        }
        self.memory.get(..self.nfa.width).unwrap_or(&[])
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn load(&mut self, set: impl Iterator<Item = u64>) {
        self.memory.fill(0);
        self.memory.iter_mut().zip(set).for_each(|(word, new)| *word = new);
        #[cfg(feature = "alloc")]
        if let Some(lazy_dfa) = &mut self.lazy_dfa {
            lazy_dfa.leave();
        }
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn load_one(&mut self, position: usize) {
        self.load(core::iter::empty());
        insert(&mut self.memory, position);
    }

    /// Moves over a symbol of `class`. If no position would be left, stays and returns `false`.
    #[inline(always)]
    pub(crate) fn step(&mut self, class: usize) -> bool {
        #[cfg(feature = "alloc")]
        if let Some(lazy_dfa) = &mut self.lazy_dfa {
            return lazy_dfa.follow(class) || self.learn(class);
        }
        self.compute(class)
    }

    #[cfg(feature = "alloc")]
    #[cfg_attr(debug_assertions, inline)]
    fn learn(&mut self, class: usize) -> bool {
        let width = self.nfa.width;
        if let Some(set) = self.lazy_dfa.as_ref().and_then(lazy_dfa::LazyDfa::current) {
            self.memory.iter_mut().zip(set).for_each(|(word, known)| *word = *known);
        }
        let alive = self.compute(class);
        if alive
            && self
                .lazy_dfa
                .as_mut()
                .is_some_and(|lazy_dfa| !lazy_dfa.learn(class, &self.memory[..width]))
        {
            self.lazy_dfa = None;
        }
        alive
    }

    #[cfg_attr(debug_assertions, inline)]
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
