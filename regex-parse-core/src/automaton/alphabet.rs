//! Cuts the symbols into classes that no part of a pattern tells apart.

use regex_parse_runtime::__private::{Encoding, Expected};

use super::kinds::Kinds;
use super::mixed;
use crate::interner::Interner;
use crate::limits::{Budget, Exhausted};
use crate::set::{MAX_CHAR, SymbolSet};
use crate::shape::{Guard, Term, TermKind};

pub struct Alphabet {
    pub encoding: Encoding,
    /// By least member, so those with ASCII are the first 128 at most.
    pub classes: Vec<SymbolSet>,
    pub kinds: Kinds,
    /// For each class, its kind as seen from before it and from after it.
    pub kinds_of: Vec<[usize; 2]>,
    /// Where each interval of symbols starts, and its class. One starts at 0x80.
    pub intervals: Vec<(u32, u32)>,
}

impl Alphabet {
    pub(super) fn new(term: &Term, encoding: Encoding) -> Result<Self, Exhausted> {
        let kinds = Kinds::new(term, encoding)?;
        let classes = term.with_looks_around().filter_map(|term| match &term.kind {
            TermKind::Class(class) => Some(&class.set),
            _ => None,
        });
        let mut seen = Interner::default();
        let sets = classes
            .chain(term.guards().into_iter().flat_map(Guard::sets).collect::<Vec<_>>())
            .chain(kinds.sets.iter().map(|(set, _)| set))
            .filter(|set| seen.insert(identity(set)))
            .collect::<Vec<_>>();

        let last = match encoding {
            Encoding::Utf8 => MAX_CHAR,
            Encoding::Bytes => 0xFF,
            Encoding::Mixed => mixed::LAST_SYMBOL,
        };
        let bounds =
            sets.iter().flat_map(|set| set.ranges()).flat_map(|(low, high)| [low, high + 1]);
        let mut starts = bounds.chain([0, 0x80]).filter(|&start| start <= last).collect::<Vec<_>>();
        starts.sort();
        starts.dedup();
        let mut intervals: Vec<(u32, u32)> =
            starts.into_iter().map(|start| (start, 0)).collect::<Vec<_>>();

        // Each set moves the intervals that it covers out of their classes and into new ones.
        let mut budget = Budget::ALPHABET;
        let mut moved_to: Vec<(usize, u32)> = vec![(usize::MAX, 0)];
        for (number, set) in sets.iter().enumerate() {
            for covered in covered(&intervals, set) {
                budget.spend(covered.len())?;
                for (_, class) in &mut intervals[covered] {
                    if moved_to[*class as usize].0 != number {
                        moved_to[*class as usize] = (number, moved_to.len() as u32);
                        moved_to.push((usize::MAX, 0));
                    }
                    *class = moved_to[*class as usize].1;
                }
            }
        }

        let mut numbers = vec![None; moved_to.len()];
        let mut ranges: Vec<Vec<(u32, u32)>> = Vec::new();
        for index in 0..intervals.len() {
            let end = intervals.get(index + 1).map_or(last, |next| next.0 - 1);
            let (start, class) = &mut intervals[index];
            *class = *numbers[*class as usize].get_or_insert(ranges.len() as u32);
            ranges.resize_with(ranges.len().max(*class as usize + 1), Vec::new);
            ranges[*class as usize].push((*start, end));
        }
        let kinds_of = ranges.iter().map(|class| kinds.of(class[0].0)).collect::<Vec<_>>();
        Ok(Self {
            encoding,
            classes: ranges.into_iter().map(SymbolSet::new).collect::<Vec<_>>(),
            kinds,
            kinds_of,
            intervals,
        })
    }

    /// The ascending classes that make up one of the pattern's sets, or a union of them.
    pub(super) fn classes_in(&self, set: &SymbolSet) -> Vec<u32> {
        let mut member = vec![false; self.classes.len()];
        let intervals =
            covered(&self.intervals, set).into_iter().flat_map(|covered| &self.intervals[covered]);
        let mut classes = intervals
            .map(|&(_, class)| class)
            .filter(|&class| !std::mem::replace(&mut member[class as usize], true))
            .collect::<Vec<_>>();
        classes.sort();
        classes
    }

    pub fn class_of(&self, symbol: u32) -> usize {
        self.intervals[self.intervals.partition_point(|interval| interval.0 <= symbol) - 1].1
            as usize
    }
}

/// What an error says of a set of the encoding's symbols.
pub(crate) fn expected_of(set: &SymbolSet, encoding: Encoding) -> Expected {
    let first = set.non_ascii.first().map_or(0, |range| range.0);
    let count = match set.non_ascii.iter().map(|(low, high)| high - low + 1).sum() {
        // A symbol of this encoding is neither a character nor just a byte, so none is named.
        1.. if encoding == Encoding::Mixed => 2,
        count => count,
    };
    Expected::new(set.ascii, first, count, encoding != Encoding::Utf8)
}

/// Equal for clones of a set, and for equal small ones. Cheaper than hashing all the ranges.
pub(super) type Identity = (u128, usize, (u32, u32));

pub(super) fn identity(set: &SymbolSet) -> Identity {
    match *set.non_ascii {
        [] => (set.ascii, 0, (0, 0)),
        [range] => (set.ascii, 0, range),
        _ => (set.ascii, set.non_ascii.as_ptr().addr(), (0, 0)),
    }
}

/// The indices of the intervals that each range of `set` covers.
fn covered(intervals: &[(u32, u32)], set: &SymbolSet) -> Vec<std::ops::Range<usize>> {
    let mut from = 0;
    let mut index_of = |symbol: u32| {
        // Large sets cover most intervals, so the next one is nearly always close.
        let near = intervals[from..].iter().take(4).position(|interval| interval.0 >= symbol);
        from += near
            .unwrap_or_else(|| intervals[from..].partition_point(|interval| interval.0 < symbol));
        from
    };
    set.ranges().map(|(low, high)| index_of(low)..index_of(high + 1)).collect()
}
