//! The *oracle* says whether a subpattern matches at an offset.
//!
//! One pass gives the answers for many offsets: backwards for a look-ahead or an atomic group, and forwards for a
//! look-behind. It runs when the first of them is wanted, and leaves a bit for each. A subpattern without a bound
//! on its length is passed over all the text once, and its verdicts are *far*. Any other is passed over one block at
//! a time, so its *near* verdicts take a fixed room.

use core::ops::RangeInclusive;

use super::sweep::{Sweep, node_words};
use crate::engines::Conditions;
use crate::engines::two_pass::stepper::{Direction, Stepper, old_and_new, step};
use crate::tables::Mark;
use crate::tables::bits::{first_from, has, insert, remove};
use crate::tables::conditional::{Conditional, Subpattern, block_words};
use crate::tables::nfa::Nfa;

pub(crate) struct Oracle<'o> {
    pub(super) tables: &'o Conditional<'o>,
    pub(super) text: &'o [u8],
    /// For each subpattern: 1 more than the number of the block that it has verdicts for, and then a row of
    /// those for each root. They start as zeros.
    pub(super) near: &'o mut [u64],
    pub(super) far: &'o mut [u64],
    /// For the passes that are under way. No subpattern has two at once.
    pub(super) work: &'o mut [u64],
}

/// The most of [`Oracle::work`] that a pass over `nfa` takes.
#[inline]
pub(super) const fn work_words(nfa: &Nfa<'_>) -> usize {
    Stepper::words(nfa) + node_words(nfa)
}

impl Oracle<'_> {
    /// Some words to work in, and an oracle with the others.
    #[inline]
    pub(super) fn lend(&mut self, words: usize) -> (&mut [u64], Oracle<'_>) {
        let (lent, work) = self.work.split_at_mut_checked(words).unwrap_or_default();
        debug_assert_eq!(lent.len(), words);
        (
            lent,
            Oracle { tables: self.tables, text: self.text, near: self.near, far: self.far, work },
        )
    }

    /// The words in a row of verdicts.
    #[inline]
    fn stride(&self, subpattern: &Subpattern) -> usize {
        block_words(subpattern.reach.unwrap_or(self.text.len()))
    }

    #[inline]
    fn verdicts(&mut self, subpattern: &Subpattern) -> &mut [u64] {
        let stride = self.stride(subpattern);
        let (all, start) = match subpattern.reach {
            Some(_) => (&mut *self.near, subpattern.first),
            None => (&mut *self.far, subpattern.index + subpattern.first * stride),
        };
        all.get_mut(start..=start + subpattern.roots * stride).unwrap_or_default()
    }

    /// The verdicts of one root, from the start of their block.
    #[inline]
    fn row(&mut self, subpattern: &Subpattern, root: usize) -> &mut [u64] {
        let start = 1 + root * self.stride(subpattern);
        self.verdicts(subpattern).get_mut(start..).unwrap_or_default()
    }

    #[inline]
    fn matches(&mut self, subpattern: &Subpattern, root: usize, at: usize) -> bool {
        let length = self.stride(subpattern).saturating_mul(64);
        let block = at.checked_div(length).unwrap_or(0);
        let (first, number) = (block * length, block as u64 + 1);
        if let [known, rows @ ..] = self.verdicts(subpattern)
            && core::mem::replace(known, number) != number
        {
            rows.fill(0);
            self.pass(subpattern, first..=self.text.len().min(first.saturating_add(length - 1)));
        }
        has(self.row(subpattern, root), at - first)
    }

    #[cold]
    #[inline]
    fn pass(&mut self, subpattern: &Subpattern, block: RangeInclusive<usize>) {
        let nfa = &self.tables.automaton(subpattern.index);
        let (sets, mut oracle) = self.lend(Stepper::words(nfa));
        sets.fill(0);
        if subpattern.is_behind {
            oracle.forwards(subpattern, nfa, block, sets);
        } else {
            oracle.backwards(subpattern, nfa, block, sets);
        }
    }

    /// A match may start at any offset, and one is noted where it ends.
    #[inline]
    fn forwards(
        &mut self,
        subpattern: &Subpattern,
        nfa: &Nfa<'_>,
        block: RangeInclusive<usize>,
        sets: &mut [u64],
    ) {
        let (alphabet, text, read) =
            (&nfa.alphabet, self.text, sets.get_mut(..nfa.width).unwrap_or_default());
        let mut at = block.start().saturating_sub(subpattern.reach.unwrap_or(0));
        while !alphabet.is_boundary(text, at) {
            at += 1;
        }
        let (nodes, mut oracle) = self.lend(node_words(nfa));
        let mut sweep = Sweep { nfa, nodes, conditions: &mut oracle, at };
        while sweep.at <= *block.end() {
            let at = sweep.at;
            sweep.spread(read, nfa.start(alphabet.kind_before(text, at)));
            if block.contains(&at) && has(sweep.nodes, nfa.accept(alphabet.kind_after(text, at))) {
                insert(sweep.conditions.row(subpattern, 0), at - block.start());
            }
            if at == text.len() {
                return;
            }
            let (class, after) = alphabet.next(text, at);
            sweep.readers(class, read);
            sweep.at = after;
        }
    }

    /// A match may end at any offset, and one is noted where it starts.
    #[inline]
    fn backwards(
        &mut self,
        subpattern: &Subpattern,
        nfa: &Nfa<'_>,
        block: RangeInclusive<usize>,
        sets: &mut [u64],
    ) {
        let (alphabet, text) = (&nfa.alphabet, self.text);
        let mut at = text.len().min(block.end().saturating_add(subpattern.reach.unwrap_or(0)));
        while !alphabet.is_boundary(text, at) {
            at += 1;
        }
        insert(sets, nfa.accept(alphabet.kind_after(text, at)));
        while at >= *block.start() {
            for root in (0..subpattern.roots).filter(|_| block.contains(&at)) {
                if self.starts_match(nfa, root, old_and_new(nfa, sets).1, at) {
                    insert(self.row(subpattern, root), at - block.start());
                }
            }
            if at == 0 {
                return;
            }
            let before = alphabet.before(text, at);
            step(nfa, Direction::BackwardToAnywhere, sets, alphabet.next(text, before).0);
            let (live, candidates) = old_and_new(nfa, sets);
            self.confirm(nfa, candidates, live, at);
            at = before;
        }
    }

    /// Whether a root leads to one of the positions that are `live` at the offset `at`.
    #[inline]
    fn starts_match(&mut self, nfa: &Nfa<'_>, root: usize, live: &[u64], at: usize) -> bool {
        let start = root * nfa.alphabet.kinds + nfa.alphabet.kind_before(self.text, at);
        let is_candidate =
            nfa.start_sets.set(start, nfa.width).zip(live).any(|(first, live)| first & live != 0);
        if !(is_candidate && nfa.has_marks()) {
            return is_candidate;
        }
        let (nodes, mut oracle) = self.lend(node_words(nfa));
        let mut sweep = Sweep { nfa, nodes, conditions: &mut oracle, at };
        sweep.spread(&[], nfa.start(start));
        sweep.nodes.iter().zip(live).any(|(reached, live)| reached & live != 0)
    }
}

impl Conditions for Oracle<'_> {
    const EXIST: bool = true;

    #[inline]
    fn test(&mut self, mark: Mark, at: usize) -> Option<bool> {
        let question = self.tables.question(mark)?;
        Some(
            self.matches(&self.tables.subpattern(question.subpattern), question.root, at)
                == question.wanted,
        )
    }

    #[inline]
    fn confirm(&mut self, nfa: &Nfa<'_>, candidates: &mut [u64], live: &[u64], at: usize) {
        if !nfa.has_marks() || self.tables.subpatterns == 0 {
            return;
        }
        let (nodes, mut oracle) = self.lend(node_words(nfa));
        let mut sweep = Sweep { nfa, nodes, conditions: &mut oracle, at };
        sweep.spread(candidates, None);
        sweep.narrow(live);
        let mut from = 0;
        while let Some(position) =
            first_from(candidates, from).filter(|&position| position < nfa.accept(0))
        {
            if !sweep.has(nfa.after(position)) {
                remove(candidates, position);
            }
            from = position + 1;
        }
    }
}
