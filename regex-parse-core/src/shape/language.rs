//! Small questions about the texts that a term matches, answered without an automaton.

use super::{Term, TermKind};
use crate::set::SymbolSet;

/// In ascending order, each once.
type Offsets = Vec<usize>;

fn union(mut offsets: Offsets, more: &[usize]) -> Offsets {
    offsets.extend_from_slice(more);
    offsets.sort();
    offsets.dedup();
    offsets
}

impl Term {
    /// Whether it matches `text`, which is ASCII. Here and below, assertions are taken to hold.
    pub fn matches(&self, text: &str) -> bool {
        self.matches_text(text, false)
    }

    /// Whether it matches `text`, as a term over `bytes` or over characters.
    pub(crate) fn matches_text(&self, text: &str, bytes: bool) -> bool {
        let symbols: Vec<u32> = match bytes && !self.has_unicode_class() {
            true => text.bytes().map(u32::from).collect::<Vec<_>>(),
            false => text.chars().map(u32::from).collect::<Vec<_>>(),
        };
        let fits = |at: usize, set: &SymbolSet| {
            symbols.get(at).is_some_and(|&symbol| set.contains(symbol))
        };
        self.ends(vec![0], &fits).contains(&symbols.len())
    }

    /// Whether it matches some spelling of `word`, which is ASCII, with each letter in either case.
    pub(crate) fn matches_in_some_case(&self, word: &str) -> bool {
        self.matches_cases(word, |small, capital| small || capital)
    }

    /// Whether it matches all those spellings in one way.
    pub(crate) fn matches_in_every_case(&self, word: &str) -> bool {
        self.matches_cases(word, |small, capital| small && capital)
    }

    fn matches_cases(&self, word: &str, is_enough: fn(bool, bool) -> bool) -> bool {
        let fits = |at: usize, set: &SymbolSet| {
            let has = |byte: u8| set.contains(byte.into());
            let byte = word.as_bytes().get(at);
            byte.is_some_and(|byte| {
                is_enough(has(byte.to_ascii_lowercase()), has(byte.to_ascii_uppercase()))
            })
        };
        self.ends(vec![0], &fits).contains(&word.len())
    }

    /// Whether it matches any text of `length` symbols.
    pub(crate) fn matches_length(&self, length: usize) -> bool {
        self.ends(vec![0], &|at, set| at < length && !set.is_empty()).contains(&length)
    }

    /// Where a match can end if it starts at one of `starts`, where `fits` says whether the symbol
    /// at an offset is in a set.
    fn ends(&self, starts: Offsets, fits: &dyn Fn(usize, &SymbolSet) -> bool) -> Offsets {
        match &self.kind {
            _ if starts.is_empty() => starts,
            TermKind::Class(class) => starts
                .into_iter()
                .filter(|&at| fits(at, &class.set))
                .map(|at| at + 1)
                .collect::<Vec<_>>(),
            TermKind::Alternation(branches) => union(
                branches
                    .iter()
                    .flat_map(|branch| branch.ends(starts.clone(), fits))
                    .collect::<Vec<_>>(),
                &[],
            ),
            TermKind::Repeat(repeat, body) => {
                let mut ends = (0..repeat.min).fold(starts, |at, _| body.ends(at, fits));
                let mut new = ends.clone();
                let mut taken = repeat.min;
                while !new.is_empty() && Some(taken) != repeat.max {
                    new = body.ends(new, fits);
                    new.retain(|at| ends.binary_search(at).is_err());
                    ends = union(ends, &new);
                    taken += 1;
                }
                ends
            }
            _ => self.children().iter().fold(starts, |at, item| item.ends(at, fits)),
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
    pub fn symbols(&self) -> SymbolSet {
        SymbolSet::union_all(self.descendants().filter_map(|term| match &term.kind {
            TermKind::Class(class) => Some(&class.set),
            _ => None,
        }))
    }

    /// Whether it has a class whose members beyond ASCII are characters, not bytes.
    pub(crate) fn has_unicode_class(&self) -> bool {
        self.descendants().any(|term| {
            matches!(&term.kind, TermKind::Class(class) if class.unicode && !class.set.non_ascii.is_empty())
        })
    }

    /// The classes, and repetitions of a class, that a match can start with or else end with.
    pub fn edge(&self, side: Side) -> Vec<&Self> {
        match &self.kind {
            _ if self.as_class().is_some() || self.as_run().is_some() => vec![self],
            TermKind::Concat(items) => side
                .outermost(items)
                .into_iter()
                .flat_map(|item| item.edge(side))
                .collect::<Vec<_>>(),
            _ => self.live_children().iter().flat_map(|child| child.edge(side)).collect::<Vec<_>>(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Start,
    End,
}

impl Side {
    /// The items of a sequence from this side inwards, up to the first that cannot be empty.
    pub(super) fn outermost(self, items: &[Term]) -> Vec<&Term> {
        let mut inwards = items.iter().collect::<Vec<_>>();
        if self == Self::End {
            inwards.reverse();
        }
        let required = inwards.iter().position(|item| !item.nullable);
        inwards.truncate(required.map_or(items.len(), |at| at + 1));
        inwards
    }
}
