//! Sets of positions met before, with their transitions: an automaton built on demand.

use alloc::vec::Vec;

/// The least number of steps for which a lazy DFA repays its allocation.
pub(crate) const WORTHWHILE: usize = 1024;

/// The bytes that sets and transitions may take before they are all forgotten.
const LIMIT: usize = 1 << if usize::BITS > 16 { 21 } else { 12 };

/// A lazy DFA that fills up with fewer steps than this for each state is abandoned.
const STEPS_PER_STATE: usize = 4;

/// States memoised in earlier parses, in a bounded amount of memory.
#[derive(Default)]
pub struct Cache {
    pub(crate) lazy_dfa: Option<LazyDfa>,
    /// If so and there is no lazy DFA, it was not worth keeping.
    pub(crate) used: bool,
}

/// States are numbered from 1, and 0 stands for none or unknown.
pub(crate) struct LazyDfa {
    width: usize,
    classes: usize,
    sets: Vec<u64>,
    next: Vec<u32>,
    /// Open addressing, at most half full.
    index: Vec<u32>,
    current: usize,
    steps: usize,
}

impl LazyDfa {
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn new(width: usize, classes: usize) -> Self {
        let (sets, next, index) =
            (alloc::vec![0; width], alloc::vec![0; classes], alloc::vec![0; 64]);
        Self { width, classes, sets, next, index, current: 0, steps: 0 }
    }

    #[inline(always)]
    fn set(&self, state: usize) -> &[u64] {
        self.sets.get(state * self.width..(state + 1) * self.width).unwrap_or(&[])
    }

    #[inline(always)]
    pub(crate) fn current(&self) -> Option<&[u64]> {
        (self.current != 0).then(|| self.set(self.current))
    }

    pub(crate) fn leave(&mut self) {
        self.current = 0;
    }

    /// Takes the transition if it is known.
    #[inline(always)]
    pub(crate) fn follow(&mut self, class: usize) -> bool {
        self.steps += 1;
        let Some(&next @ 1..) = self.next.get(self.current * self.classes + class) else {
            return false;
        };
        self.current = next as usize;
        true
    }

    /// Records that `class` leads to `set`, and moves there. Returns `false` if the lazy DFA is not
    /// worth keeping.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn learn(&mut self, class: usize, set: &[u64]) -> bool {
        let states = self.sets.len() / self.width;
        if self.sets.len() * 8 + self.next.len() * 4 > LIMIT {
            let worthwhile = self.steps > states * STEPS_PER_STATE;
            *self = Self::new(self.width, self.classes);
            return worthwhile;
        }
        if states * 2 > self.index.len() {
            self.index = alloc::vec![0; self.index.len() * 4];
            for state in 1..states {
                let slot = self.slot(self.set(state));
                self.index[slot] = state as u32;
            }
        }
        let slot = self.slot(set);
        if self.index[slot] == 0 {
            self.index[slot] = states as u32;
            self.sets.extend_from_slice(set);
            self.next.resize(self.next.len() + self.classes, 0);
        }
        if self.current != 0 {
            self.next[self.current * self.classes + class] = self.index[slot];
        }
        self.current = self.index[slot] as usize;
        true
    }

    /// Where `set` is in the index, or belongs.
    #[cfg_attr(debug_assertions, inline)]
    fn slot(&self, set: &[u64]) -> usize {
        let mix = |hash: u64, word: &u64| {
            (hash.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let mut slot = (set.iter().fold(0, mix) >> (64 - self.index.len().ilog2())) as usize;
        while self.index[slot] != 0 && self.set(self.index[slot] as usize) != set {
            slot = (slot + 1) % self.index.len();
        }
        slot
    }
}
