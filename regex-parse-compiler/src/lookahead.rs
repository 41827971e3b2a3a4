//! What the next few symbols say about a choice. The generated paths are built on this.

use crate::set::{MAX_CHAR, SymbolSet};
use crate::shape::{Term, TermKind};

/// The symbols of fixed text that are looked at.
const REACH: usize = 16;

/// What the text from some point on must look like.
#[derive(Clone, Default)]
pub(crate) struct Lookahead {
    /// The next symbol, unless the input ends.
    pub first: SymbolSet,
    pub end: bool,
    /// Symbols that must come next, each ASCII and so one byte.
    pub prefix: Vec<u128>,
}

impl Lookahead {
    pub(crate) fn end() -> Self {
        Self { end: true, ..Self::default() }
    }

    /// What follows a match in a search.
    pub(crate) fn anything(bytes: bool) -> Self {
        Self { first: SymbolSet::new([(0, if bytes { 0xFF } else { MAX_CHAR })]), ..Self::end() }
    }

    /// Stands for any context, and adds nothing to what a term itself says.
    fn unknown() -> Self {
        Self::default()
    }

    /// The text of `term` and then this.
    pub(crate) fn behind(&self, term: &Term) -> Self {
        let (mut prefix, whole) = prefix(term);
        if whole {
            prefix.extend(self.prefix.iter().take(REACH - prefix.len()));
        }
        let first =
            if term.nullable { term.first().union(&self.first) } else { term.first().clone() };
        Self { first, end: term.nullable && self.end, prefix }
    }

    /// What follows an item of a repetition of `body`: another one, or this.
    pub(crate) fn or_another(&self, body: &Term) -> Self {
        Self { first: self.first.union(body.first()), end: self.end, prefix: Vec::new() }
    }

    /// What follows each of `items`, where this follows the last.
    pub(crate) fn after_each(&self, items: &[&Term]) -> Vec<Self> {
        let mut follows = vec![self.clone()];
        for item in items.iter().skip(1).rev() {
            follows.push(follows[follows.len() - 1].behind(item));
        }
        follows.reverse();
        follows
    }

    /// The rarest set of the prefix after the first, and its index.
    pub(crate) fn rarest(&self) -> Option<(usize, u128)> {
        self.prefix.iter().copied().enumerate().skip(1).min_by_key(|&(_, ascii)| frequency(ascii))
    }

    /// How many symbols must be tested to know that `other` is ruled out: 1 for `first` alone.
    fn distance_from(&self, other: &Self) -> Option<usize> {
        if !(self.first.intersects(&other.first) || (self.end && other.end)) {
            return Some(1);
        }
        self.prefix.iter().zip(&other.prefix).position(|(a, b)| a & b == 0).map(|index| index + 1)
    }

    /// The test for taking this rather than one of `others`.
    pub(crate) fn test(&self, others: &[Self]) -> Test {
        let distances: Vec<_> = others.iter().map(|other| self.distance_from(other)).collect();
        let length = distances.iter().flatten().copied().max().unwrap_or(1);
        let prefix =
            self.prefix.iter().copied().take(if length > 1 { length } else { 0 }).collect();
        Test {
            look: Self { prefix, ..self.clone() },
            decisive: distances.iter().all(Option::is_some),
        }
    }
}

/// If it fails, its branch cannot match. If it passes and is `decisive`, no later branch can.
pub(crate) struct Test {
    pub look: Lookahead,
    pub decisive: bool,
}

/// The fixed ASCII that every match of `term` starts with, and whether that is all of the match.
fn prefix(term: &Term) -> (Vec<u128>, bool) {
    let chain = |items: &mut dyn Iterator<Item = (Vec<u128>, bool)>| {
        let mut all = Vec::new();
        for (own, whole) in items {
            all.extend(own);
            if !whole || all.len() >= REACH {
                all.truncate(REACH);
                return (all, false);
            }
        }
        (all, true)
    };
    match &term.kind {
        TermKind::Class(class) if class.set.wide.is_empty() => (vec![class.set.ascii], true),
        TermKind::Class(_) => (Vec::new(), false),
        TermKind::Alternation(branches) => {
            let either = |(a, whole_a): (Vec<u128>, bool), (b, whole_b): (Vec<u128>, bool)| {
                (
                    a.iter().zip(&b).map(|(a, b)| a | b).collect(),
                    whole_a && whole_b && a.len() == b.len(),
                )
            };
            branches.iter().map(prefix).reduce(either).unwrap_or_default()
        }
        TermKind::Repeat(repeat, body) => {
            let (all, whole) =
                chain(&mut std::iter::repeat_n(prefix(body), repeat.min.min(REACH + 1)));
            (all, whole && repeat.is_fixed())
        }
        _ => chain(&mut term.children().iter().map(prefix)),
    }
}

/// The order in which to test the branches of an alternation, whatever follows it: each with its
/// test, and last the one that is taken untested. That is the first that can be empty, if any.
pub(crate) fn decide(branches: &[Term]) -> (Vec<(usize, Test)>, usize) {
    let fallback = branches.iter().position(|branch| branch.nullable).unwrap_or(branches.len() - 1);
    let order: Vec<usize> =
        (0..branches.len()).filter(|&index| index != fallback).chain([fallback]).collect();
    let looks: Vec<_> =
        order.iter().map(|&index| Lookahead::unknown().behind(&branches[index])).collect();
    (
        (1..order.len()).map(|at| (order[at - 1], looks[at - 1].test(&looks[at..]))).collect(),
        fallback,
    )
}

/// Whether `term` can be matched without going back when `follow` comes after it: alternations as
/// [`decide`] says, and repetitions by taking an item whenever the next symbol can start one.
pub(crate) fn is_deterministic(term: &Term, follow: &Lookahead) -> bool {
    match &term.kind {
        _ if term.as_class().is_some() => true,
        TermKind::Concat(items) => {
            let follows = follow.after_each(&items.iter().collect::<Vec<_>>());
            items.iter().zip(&follows).all(|(item, follow)| is_deterministic(item, follow))
        }
        TermKind::Alternation(branches) => {
            let (tests, fallback) = decide(branches);
            let other_is_empty = branches[fallback + 1..].iter().any(|branch| branch.nullable);
            tests.iter().all(|(_, test)| test.decisive)
                && !(term.nullable && term.first().intersects(&follow.first))
                && !(other_is_empty && branches[fallback].has_looks)
                && branches.iter().all(|branch| is_deterministic(branch, follow))
        }
        TermKind::Repeat(repeat, body) => match repeat.max {
            Some(0) => true,
            _ if !repeat.is_fixed()
                && ((body.nullable && !repeat.solid) || body.first().intersects(&follow.first)) =>
            {
                false
            }
            Some(1) => is_deterministic(body, follow),
            _ => is_deterministic(body, &follow.or_another(body)),
        },
        _ => term.children().iter().all(|body| is_deterministic(body, follow)),
    }
}

/// Roughly how many of a thousand bytes of logs or prose are in a set of ASCII.
pub(crate) fn frequency(ascii: u128) -> u32 {
    let weight = |byte: u8| match byte {
        b' ' => 100,
        b'e' | b't' | b'a' | b'o' | b'i' | b'n' | b's' | b'r' | b'0'..=b'2' => 40,
        b'a'..=b'z' | b'3'..=b'9' | b'.' | b':' | b'/' | b'-' | b',' => 20,
        b'A'..=b'Z' | b'"' | b'_' | b'=' | b';' | b'\t' | b'\n' => 6,
        _ => 2,
    };
    (0..0x80).filter(|&byte| ascii >> byte & 1 == 1).map(weight).sum()
}
