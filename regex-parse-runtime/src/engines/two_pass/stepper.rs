//! Moving a set of positions over one symbol, bit-parallel.

#[cfg(feature = "alloc")]
use crate::engines::transitions::{Cell, Transitions};
use crate::scratch::{Arena, Full, Stack};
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

/// The sets that a pass over a long input has met, with their transitions.
#[cfg(feature = "alloc")]
struct Cache {
    table: Transitions<u64>,
    /// That of the current set, if it has one.
    row: Option<usize>,
    steps: usize,
}

#[cfg(feature = "alloc")]
impl Cache {
    /// The least number of steps for which it repays its allocation.
    const WORTHWHILE: usize = 1024;

    /// The bytes that it may take before all its states are forgotten.
    const LIMIT: usize = 1 << if usize::BITS > 16 { 21 } else { 12 };

    /// If it fills up with fewer steps than this for each state, it is abandoned.
    const STEPS_PER_STATE: usize = 4;

    fn new(nfa: &Nfa<'_>) -> Self {
        Self { table: Transitions::new(nfa.alphabet.classes), row: None, steps: 0 }
    }
}

/// A set of positions on its way through the input.
pub(crate) struct Stepper<'n, 's> {
    nfa: &'n Nfa<'n>,
    direction: Direction,
    /// The set, the part of it that takes the step, and the image of that.
    memory: Stack<'s, u64>,
    #[cfg(feature = "alloc")]
    cache: Option<Cache>,
}

impl<'n, 's> Stepper<'n, 's> {
    /// The scratch that it needs. Both relations have the same hubs.
    #[inline]
    pub(crate) const fn words(nfa: &Nfa<'_>) -> usize {
        2 * nfa.width + nfa.successors.width
    }

    /// `steps` is about how many there will be, which decides whether to cache them.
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
        Ok(Self {
            nfa,
            direction,
            memory,
            #[cfg(feature = "alloc")]
            cache: (arena.may_spill() && steps >= Cache::WORTHWHILE).then(|| Cache::new(nfa)),
        })
    }

    #[inline(always)]
    pub(crate) fn set(&self) -> &[u64] {
        #[cfg(feature = "alloc")]
        if let Some(Cache { table, row: Some(row), .. }) = &self.cache {
            return table.state(*row);
        }
        self.memory.get(..self.nfa.width).unwrap_or(&[])
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn load(&mut self, set: impl Iterator<Item = u64>) {
        self.memory.fill(0);
        self.memory.iter_mut().zip(set).for_each(|(word, new)| *word = new);
        #[cfg(feature = "alloc")]
        if let Some(cache) = &mut self.cache {
            cache.row = None;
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
        if let Some(Cache { table, row, steps }) = &mut self.cache {
            *steps += 1;
            let Some(known) = row.and_then(|row| table.cell(row, class).plain()) else {
                return self.learn(class);
            };
            *row = Some(known);
            return true;
        }
        self.compute(class)
    }

    #[cfg(feature = "alloc")]
    #[cfg_attr(debug_assertions, inline)]
    fn learn(&mut self, class: usize) -> bool {
        if let Some(Cache { table, row: Some(row), .. }) = &self.cache {
            self.memory.iter_mut().zip(table.state(*row)).for_each(|(word, known)| *word = *known);
        }
        let alive = self.compute(class);
        let Some(Cache { table, row, steps }) = self.cache.as_mut().filter(|_| alive) else {
            return alive;
        };
        if table.bytes() > Cache::LIMIT {
            self.cache =
                (*steps > table.states() * Cache::STEPS_PER_STATE).then(|| Cache::new(self.nfa));
        } else {
            let next = table.row_of(&self.memory[..self.nfa.width]);
            row.replace(next).into_iter().for_each(|row| table.set(row, class, Cell::to(next)));
        }
        true
    }

    #[cfg_attr(debug_assertions, inline)]
    fn compute(&mut self, class: usize) -> bool {
        step(self.nfa, self.direction, &mut self.memory, class)
    }

    /// After a step of a stepper without a cache, the set before it and the set itself.
    #[inline]
    pub(crate) fn old_and_new(&mut self) -> (&[u64], &mut [u64]) {
        old_and_new(self.nfa, &mut self.memory)
    }
}

/// After a [`step`], the set before it and the set itself.
#[inline]
pub(crate) fn old_and_new<'m>(nfa: &Nfa<'_>, memory: &'m mut [u64]) -> (&'m [u64], &'m mut [u64]) {
    let (new, rest) = memory.split_at_mut_checked(nfa.width).unwrap_or_default();
    (rest.get(nfa.width..2 * nfa.width).unwrap_or(&[]), new)
}

/// Moves the set that `memory` starts with over a symbol, as [`Stepper::step`] does.
#[inline(always)]
pub(crate) fn step(nfa: &Nfa<'_>, direction: Direction, memory: &mut [u64], class: usize) -> bool {
    let Some((set, rest)) = memory.split_at_mut_checked(nfa.width) else { return false };
    let Some((taking, image)) = rest.split_at_mut_checked(nfa.width) else { return false };
    let mask = nfa.masks.set(class, nfa.width);
    if direction == Direction::Forward {
        taking
            .iter_mut()
            .zip(&*set)
            .zip(mask)
            .for_each(|((taking, word), mask)| *taking = word & mask);
        nfa.successors.apply(taking, image, true);
    } else {
        nfa.predecessors.apply(set, image, false);
        if direction == Direction::BackwardToAnywhere {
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
