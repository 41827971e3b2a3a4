//! Small questions about the texts that a term matches, answered without an automaton.

use super::{Term, TermKind};
use crate::set::SymbolSet;

impl Term {
    /// Whether it matches `text`, which is short and ASCII. Assertions are taken to hold.
    pub(crate) fn matches(&self, text: &str) -> bool {
        let bytes = text.as_bytes();
        self.matches_symbols(bytes.len(), &|at, set| set.contains(bytes[at].into()))
    }

    /// Whether it matches any text of `length` symbols, which is a small number.
    pub(crate) fn matches_length(&self, length: usize) -> bool {
        self.matches_symbols(length, &|_, set| set.len() > 0)
    }

    fn matches_symbols(&self, length: usize, fits: &dyn Fn(usize, &SymbolSet) -> bool) -> bool {
        self.ends(1, length, fits) >> length & 1 == 1
    }

    /// Where a match can end if it starts at one of `starts`. Both have a bit for each offset.
    fn ends(&self, starts: u64, length: usize, fits: &dyn Fn(usize, &SymbolSet) -> bool) -> u64 {
        match &self.kind {
            _ if starts == 0 => 0,
            TermKind::Class(class) => (0..length)
                .filter(|&at| starts >> at & 1 == 1 && fits(at, &class.set))
                .fold(0, |ends, at| ends | 2 << at),
            TermKind::Alternation(branches) => {
                branches.iter().fold(0, |ends, branch| ends | branch.ends(starts, length, fits))
            }
            TermKind::Repeat(repeat, body) => {
                let mut ends = (0..repeat.min).fold(starts, |at, _| body.ends(at, length, fits));
                let mut new = ends;
                let mut taken = repeat.min;
                while new != 0 && Some(taken) != repeat.max {
                    new = body.ends(new, length, fits) & !ends;
                    ends |= new;
                    taken += 1;
                }
                ends
            }
            _ => self.children().iter().fold(starts, |at, item| item.ends(at, length, fits)),
        }
    }

    /// Whether some match has only symbols of `set`.
    pub(crate) fn has_match_within(&self, set: &SymbolSet) -> bool {
        match &self.kind {
            _ if self.nullable => true,
            TermKind::Class(class) => class.set.intersects(set),
            TermKind::Alternation(branches) => {
                branches.iter().any(|branch| branch.has_match_within(set))
            }
            _ => self.children().iter().all(|item| item.has_match_within(set)),
        }
    }

    /// The symbols that are a match by themselves, whatever is around them.
    pub(crate) fn lone_symbols(&self) -> SymbolSet {
        let of_all = |terms: &[Self]| {
            SymbolSet::union_all(&terms.iter().map(Self::lone_symbols).collect::<Vec<_>>())
        };
        match &self.kind {
            _ if self.has_looks => SymbolSet::default(),
            TermKind::Class(class) => class.set.clone(),
            TermKind::Concat(items) => {
                match items.iter().filter(|item| !item.nullable).collect::<Vec<_>>()[..] {
                    [] => of_all(items),
                    [only] => only.lone_symbols(),
                    _ => SymbolSet::default(),
                }
            }
            TermKind::Repeat(repeat, body) if repeat.min > 1 && !body.nullable => {
                SymbolSet::default()
            }
            _ => of_all(self.live_children()),
        }
    }

    /// Every symbol that a match can have.
    pub(crate) fn symbols(&self) -> SymbolSet {
        SymbolSet::union_all(self.descendants().filter_map(|term| match &term.kind {
            TermKind::Class(class) => Some(&class.set),
            _ => None,
        }))
    }

    /// Whether it has a class whose members beyond ASCII are characters, not bytes.
    pub(crate) fn has_unicode_class(&self) -> bool {
        self.descendants().any(|term| {
            matches!(&term.kind, TermKind::Class(class) if class.unicode && !class.set.wide.is_empty())
        })
    }

    /// The classes, and repetitions of a class, that a match can start with or else end with.
    pub(crate) fn edge(&self, side: Side) -> Vec<&Self> {
        match &self.kind {
            _ if self.as_class().is_some() || self.as_run().is_some() => vec![self],
            TermKind::Concat(items) => {
                let mut inwards: Vec<&Self> = items.iter().collect();
                if side == Side::End {
                    inwards.reverse();
                }
                let required = inwards.iter().position(|item| !item.nullable);
                inwards.truncate(required.map_or(items.len(), |at| at + 1));
                inwards.into_iter().flat_map(|item| item.edge(side)).collect()
            }
            _ => self.live_children().iter().flat_map(|child| child.edge(side)).collect(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Start,
    End,
}
