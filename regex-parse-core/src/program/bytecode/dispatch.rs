//! A choice between many branches, such as the variants of a large enum, without testing each in turn.
//!
//! For `GET …|PUT …|POST …|.*!`, a `Switch` on the first byte leads to a list of *candidates*: for a `P`
//! the second, third and last branch. If that list is still long, it is cut again by another byte. Each
//! list is in the order of the pattern, and leaves out only branches whose test would fail, so the match
//! is the same. The branches themselves are written once, and all lists jump to them.

use regex_parse_runtime::__private::{Instruction, SWITCH_CASES};

use super::{Flattener, Pending};
use crate::interner::Interner;
use crate::program::{Branch, Lookahead};

/// A choice with fewer branches tests them in turn, and so does a list with fewer candidates.
pub(super) const FEWEST_BRANCHES: usize = 8;
const FEWEST_CANDIDATES: usize = 4;

/// On average, a branch may be in so many lists. One that starts with `.*` is in all of them.
const LISTS_PER_BRANCH: usize = 24;

/// A list of candidates for each case of a `Switch`, and the distinct lists.
struct Cut {
    distance: usize,
    cases: Vec<u8>,
    lists: Vec<Vec<usize>>,
}

/// A bit for each ASCII byte at `distance` with which `test` can pass, and whether it can with any other
/// byte there, or with none.
fn allowed(test: Option<&Lookahead>, distance: usize) -> (u128, bool) {
    match test {
        Some(look) if !look.prefix.is_empty() => {
            look.prefix.get(distance).map_or((u128::MAX, true), |&ascii| (ascii, false))
        }
        Some(look) if distance == 0 && !look.anywhere => {
            (look.first.ascii, look.end || !look.first.non_ascii.is_empty())
        }
        _ => (u128::MAX, true),
    }
}

impl Cut {
    fn at(distance: usize, branches: &[Branch], candidates: &[usize]) -> Self {
        let sets = candidates
            .iter()
            .map(|&index| (index, allowed(branches[index].test.as_ref(), distance)))
            .collect::<Vec<_>>();
        let mut lists = Interner::default();
        let list = |case: usize| {
            let allows = |&(_, (ascii, others)): &(usize, (u128, bool))| {
                if case < 0x80 { ascii >> case & 1 == 1 } else { others }
            };
            lists.id(sets.iter().filter(|set| allows(set)).map(|set| set.0).collect::<Vec<_>>())
                as u8
        };
        let cases = (0..SWITCH_CASES).map(list).collect::<Vec<_>>();
        Self { distance, cases, lists: lists.values }
    }

    /// At the first byte that not all of the candidates' tests agree on.
    fn first(branches: &[Branch], candidates: &[usize], from: usize) -> Option<Self> {
        let tests = || candidates.iter().filter_map(|&index| branches[index].test.as_ref());
        let reach = tests().map(|test| test.prefix.len().max(1)).max()?;
        let tells_apart = |&distance: &usize| {
            let mut sets = tests()
                .map(|test| allowed(Some(test), distance))
                .filter(|set| *set != (u128::MAX, true));
            sets.next().is_some_and(|first| sets.any(|other| other != first))
        };
        Some(Self::at((from..reach).find(tells_apart)?, branches, candidates))
    }
}

/// The lists that have been written.
struct Dispatcher<'b> {
    branches: &'b [Branch],
    /// For each branch, the jumps to it.
    entries: Vec<Vec<Pending>>,
    /// How many more candidates further cuts may add.
    allowance: usize,
}

impl Flattener {
    /// A choice whose last branch has no test.
    pub(super) fn dispatch(&mut self, branches: &[Branch]) -> Option<()> {
        let entries = branches.iter().map(|_| Vec::new()).collect::<Vec<_>>();
        let mut dispatcher =
            Dispatcher { branches, entries, allowance: LISTS_PER_BRANCH * branches.len() };
        self.candidates(&mut dispatcher, &Vec::from_iter(0..branches.len()), 0);
        let mut ends = Vec::new();
        for (Branch { tentative, ops, .. }, entries) in branches.iter().zip(dispatcher.entries) {
            self.land(entries);
            self.branch(*tentative, ops)?;
            ends.push(self.pending(Instruction::Jump(0)));
        }
        self.land(ends);
        Some(())
    }

    /// Tries these branches, whose tests have not been told apart at the distance `from` or beyond.
    fn candidates(&mut self, dispatcher: &mut Dispatcher<'_>, candidates: &[usize], from: usize) {
        let cut = (candidates.len() >= FEWEST_CANDIDATES)
            .then(|| Cut::first(dispatcher.branches, candidates, from))
            .flatten();
        let size = cut.iter().flat_map(|cut| &cut.lists).map(Vec::len).sum::<usize>();
        match cut.zip(dispatcher.allowance.checked_sub(size.saturating_sub(candidates.len()))) {
            Some((Cut { distance, cases, lists }, allowance)) => {
                dispatcher.allowance = allowance;
                let cases = self.lists.add_bytes(&cases);
                self.push(Instruction::Switch { distance: distance as u32, cases });
                let jumps =
                    lists.iter().map(|_| self.pending(Instruction::Jump(0))).collect::<Vec<_>>();
                for (jump, list) in jumps.into_iter().zip(lists) {
                    self.land([jump]);
                    self.candidates(dispatcher, &list, distance + 1);
                }
            }
            None => {
                for &index in candidates {
                    let to_next = self.enter(&dispatcher.branches[index]);
                    dispatcher.entries[index].push(self.pending(Instruction::Jump(0)));
                    self.land(to_next);
                }
            }
        }
    }
}
