//! Where the look-arounds of a forest hold, and which branches its atomic groups take.

use std::ops::Range;

use regex_parse_runtime::allowance::{self, Full};

use super::automaton::Condition;
use super::{Forest, Symbol};

/// For each state of one condition at each position: whether it leads to the condition's end, or in a look-behind,
/// whether the entry leads to it.
pub(super) struct Verdicts {
    states: Range<usize>,
    bits: Vec<u64>,
}

impl Verdicts {
    fn place(&self, (at, state): Symbol) -> (usize, u64) {
        let bit = at * self.states.len() + state - self.states.start;
        (bit / 64, 1 << (bit % 64))
    }

    pub(super) fn has(&self, symbol: Symbol) -> bool {
        let (word, bit) = self.place(symbol);
        self.bits[word] & bit != 0
    }

    /// Whether it is new.
    fn insert(&mut self, symbol: Symbol) -> bool {
        let ((word, bit), is_new) = (self.place(symbol), !self.has(symbol));
        self.bits[word] |= bit;
        is_new
    }
}

impl Forest<'_> {
    /// Works out the verdicts, those of inner conditions first.
    pub(super) fn decide_conditions(&mut self) -> Result<(), Full> {
        self.verdicts.resize_with(self.automaton.conditions.len(), || None);
        for (number, condition) in self.automaton.conditions.iter().enumerate().rev() {
            let words = condition.states.len().saturating_mul(self.chars.len() + 1).div_ceil(64);
            let mut verdicts = Verdicts { states: condition.states.clone(), bits: Vec::new() };
            allowance::reserve(&mut verdicts.bits, words)?;
            verdicts.bits.resize(words, 0);
            match condition.is_behind {
                true => self.forwards(condition, &mut verdicts),
                false => self.backwards(&mut verdicts),
            }
            self.verdicts[number] = Some(verdicts);
        }
        Ok(())
    }

    /// Whether the body of a look-around matches at a position.
    pub(super) fn matches(&self, number: usize, at: usize) -> bool {
        let Condition { states, entry, is_behind } = &self.automaton.conditions[number];
        let state = if *is_behind { states.start } else { *entry };
        self.verdicts[number].as_ref().is_some_and(|verdicts| verdicts.has((at, state)))
    }

    fn forwards(&self, condition: &Condition, verdicts: &mut Verdicts) {
        let mut pending = Vec::new();
        for at in 0..=self.chars.len() {
            pending.push((at, condition.entry));
            while let Some(symbol) = pending.pop() {
                if verdicts.insert(symbol) {
                    pending.extend(self.successors(symbol));
                }
            }
        }
    }

    /// Most edges lead to earlier states, so a few rounds settle each position.
    fn backwards(&self, verdicts: &mut Verdicts) {
        for at in (0..=self.chars.len()).rev() {
            let mut has_changed = verdicts.insert((at, verdicts.states.start));
            while std::mem::take(&mut has_changed) {
                for state in verdicts.states.clone().skip(1) {
                    let leads_on = self.successors((at, state)).any(|next| verdicts.has(next));
                    has_changed |= leads_on && verdicts.insert((at, state));
                }
            }
        }
    }
}
