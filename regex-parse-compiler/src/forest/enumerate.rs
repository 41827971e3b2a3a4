//! The trees of a forest in order of their codes: by length, then by bits.
//!
//! Every code but the first is the best way to go on after leaving an earlier code at one bit. So
//! each code that is produced offers its *detours*, and the next code is the best detour on offer.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use regex_parse_runtime::__private::{Traced, choice_word};
use regex_parse_runtime::allowance::{self, Full};

use super::Tree;
use super::automaton::State;
use super::{Forest, Symbol};

/// Leaves a code by flipping its bit `at`, and comes to `symbol`.
struct Detour {
    /// The length of the best code that does so.
    length: usize,
    at: usize,
    symbol: Symbol,
}

/// A code, and its detours not yet taken, the best last.
struct Offer {
    code: Vec<bool>,
    detours: Vec<Detour>,
}

impl Offer {
    fn bytes(&self) -> usize {
        2 * size_of::<Self>() + self.code.capacity() + self.detours.capacity() * size_of::<Detour>()
    }

    /// The length of its best code, and the bits up to the detour.
    fn key(&self) -> Option<(usize, impl Iterator<Item = bool>)> {
        let best = self.detours.last()?;
        Some((best.length, self.code[..best.at].iter().copied().chain([!self.code[best.at]])))
    }
}

impl Ord for Offer {
    fn cmp(&self, other: &Self) -> Ordering {
        let (Some(mine), Some(theirs)) = (self.key(), other.key()) else { return Ordering::Equal };
        mine.0.cmp(&theirs.0).then_with(|| mine.1.cmp(theirs.1))
    }
}

impl PartialOrd for Offer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Offer {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Offer {}

/// The iterator of [`Forest::trees`].
#[must_use = "iterators are lazy"]
pub struct Trees<'f> {
    forest: &'f Forest<'f>,
    started: bool,
    offers: BinaryHeap<Reverse<Offer>>,
    offered_bytes: usize,
}

impl<'f> Trees<'f> {
    pub(crate) fn new(forest: &'f Forest<'f>) -> Self {
        Self { forest, started: false, offers: BinaryHeap::new(), offered_bytes: 0 }
    }

    /// For the command line: the memory that keeps the remaining trees in order.
    #[doc(hidden)]
    pub fn __pending_bytes(&self) -> usize {
        self.offered_bytes
    }

    fn offer(&mut self, offer: Offer) {
        if !offer.detours.is_empty() {
            self.offered_bytes += offer.bytes();
            self.offers.push(Reverse(offer));
        }
    }

    /// The best code that starts with `code`, which leads to `symbol`.
    fn complete(&self, mut code: Vec<bool>, mut symbol: Symbol) -> Result<Offer, Full> {
        let (forest, mut detours) = (self.forest, Vec::new());
        loop {
            let mut ways = forest
                .successors(symbol)
                .zip([false, true])
                .filter_map(|(next, bit)| Some((forest.distance(next)?, bit, next)));
            let Some(first) = ways.next() else { break };
            let (best, other) = ways
                .next()
                .map_or((first, None), |second| (first.min(second), Some(first.max(second))));
            if let Some((distance, _, symbol)) = other {
                let detour = Detour { length: code.len() + 1 + distance, at: code.len(), symbol };
                allowance::push(&mut detours, detour)?;
            }
            if let State::Choose(..) = forest.automaton.states[symbol.1] {
                allowance::push(&mut code, best.1)?;
            }
            symbol = best.2;
        }
        // Of equally long ones, those that turn a 1 into a 0 are less the earlier they do it, and
        // all others the later.
        detours.sort_unstable_by_key(|detour| {
            Reverse((
                detour.length,
                if code[detour.at] { detour.at } else { usize::MAX - detour.at },
            ))
        });
        Ok(Offer { code, detours })
    }
}

impl Iterator for Trees<'_> {
    type Item = Tree;

    fn next(&mut self) -> Option<Tree> {
        let next = if std::mem::replace(&mut self.started, true) {
            let Reverse(mut offer) = self.offers.pop()?;
            self.offered_bytes -= offer.bytes();
            let start = offer.key()?.1.collect();
            let next = self.complete(start, offer.detours.pop()?.symbol).ok()?;
            self.offer(offer);
            next
        } else {
            self.complete(Vec::new(), (0, self.forest.automaton.start)).ok()?
        };
        allowance::take(next.code.len() * size_of::<usize>()).ok()?;
        let words: Vec<usize> = next.code.iter().map(|&bit| choice_word(bit.into())).collect();
        self.offer(next);
        Tree::read(self.forest.term, &mut Traced(words.iter(), self.forest.input.chars())).ok()
    }
}

impl std::fmt::Debug for Trees<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Trees").finish_non_exhaustive()
    }
}
