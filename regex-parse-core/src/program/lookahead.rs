//! What the next few symbols say about a choice. The generated paths are built on this.

use regex_parse_runtime::__private::Look;

use super::Op;
use super::conditions::{is_decided_alone, is_straight};
use super::guarded_text::GuardedText;
use super::run_lookahead::RunLookahead;
use super::weight::MOST_COMPARED;
use crate::frequency::frequency;
use crate::set::{MAX_CHAR, SymbolSet};
use crate::shape::{Guard, Term, TermKind};
use crate::syntax::{Around, Repeat, word_characters};

/// The symbols of fixed text that are looked at.
const REACH: usize = 16;

/// How many classes of a prefix [`Lookahead::shortened`] keeps, each being a test of its own.
const CLASSES_TESTED: usize = 2;

/// The most symbols of an item that are tested, to know that it will be finished.
const LONGEST_SURE: usize = 3;

/// What the text from some point on must look like.
#[derive(Clone, Default)]
pub struct Lookahead {
    /// The next symbol, unless the match ends.
    pub first: SymbolSet,
    pub end: bool,
    /// In a search, that end may be anywhere.
    pub anywhere: bool,
    /// Symbols that must come next, each ASCII and so one byte.
    pub prefix: Vec<u128>,
    /// If it is known, how many bytes are left of the input.
    pub(super) width: Option<usize>,
    /// For a run look-ahead: after the prefix come any of the first set, and then one of the second.
    pub run: Option<[SymbolSet; 2]>,
    /// It starts with an assertion or a guard that never holds between two members of this set.
    pub(super) never_inside: Option<SymbolSet>,
    /// It is only runs that may be empty, such as `\s*.*`, and then the end. If that matches from one
    /// offset, it matches from every later one, so a greedy run before it need give nothing back.
    pub(super) is_tail: bool,
}

impl Lookahead {
    pub fn end() -> Self {
        Self { end: true, is_tail: true, width: Some(0), ..Self::default() }
    }

    /// What follows a match in a program that also serves searches.
    pub fn anywhere() -> Self {
        Self { anywhere: true, width: None, ..Self::end() }
    }

    /// This character of ASCII.
    pub fn of_byte(byte: u8) -> Self {
        Self { first: SymbolSet::one(byte.into()), ..Self::default() }
    }

    /// The first symbol of a match of `term` that is not empty.
    pub(crate) fn starting_with(term: &Term) -> Self {
        Self { first: term.first().clone(), ..Self::default() }
    }

    /// The test for taking an item of `body`, where that is decided.
    pub(crate) fn of_item(body: &Term) -> Self {
        Self { prefix: sure_prefix(body).unwrap_or_default(), ..Self::starting_with(body) }
    }

    /// The text of `term` and then this.
    pub fn behind(&self, term: &Term) -> Self {
        let may_assert = term.nullable && term.has_looks;
        match &term.kind {
            TermKind::Look(Look::End) => return Self::end(),
            TermKind::Around(Around::AHEAD, body) if !body.nullable => {
                return self.only_before(body.first());
            }
            TermKind::Around(Around::NOT_AHEAD, body) if body.as_class().is_some() => {
                return self.only_before(&body.first().complement(MAX_CHAR));
            }
            TermKind::Concat(_) | TermKind::Tagged(..) if may_assert => {
                return term
                    .children()
                    .iter()
                    .rev()
                    .fold(self.clone(), |follow, item| follow.behind(item));
            }
            TermKind::Alternation(branches) if may_assert => {
                return branches
                    .iter()
                    .map(|branch| self.behind(branch))
                    .fold(Self::default(), |any, look| any.or(&look));
            }
            _ => {}
        }
        let (mut prefix, whole) = prefix(term);
        if whole {
            prefix.extend(self.prefix.iter().take(REACH - prefix.len()));
        }
        let own = Self::starting_with(term);
        if let TermKind::Repeat(Repeat { min: 0, max: Some(1), .. }, body) = &term.kind
            && !may_assert
        {
            prefix = self.or(&self.behind(body)).prefix;
        }
        let mut look = Self { prefix, ..if term.nullable { own.or(self) } else { own } };
        look.is_tail = self.is_tail && is_optional_runs(term);
        look.width = self.width.and_then(|rest| match Term::length([term], 4) {
            (least, most) if least == most => rest.checked_add(least),
            _ => None,
        });
        // An assertion may fail at one end and hold at another, before any symbol.
        if may_assert && self.anywhere {
            look.first = SymbolSet::new([(0, MAX_CHAR)]);
        }
        match &term.kind {
            TermKind::Look(Look::Boundary(unicode) | Look::WordEnd(unicode)) => {
                look.never_inside = Some(if *unicode {
                    word_characters().clone()
                } else {
                    word_characters().only_ascii()
                });
            }
            TermKind::Guard(guard) => {
                if let Guard::NotBetween(before, after) = &**guard {
                    look.never_inside = Some(before.intersection(after));
                }
            }
            _ => {}
        }
        look
    }

    /// This, where a look-ahead allows only a symbol of `set`. The end of a window is not that of the text, so any
    /// symbol may be beyond it.
    fn only_before(&self, set: &SymbolSet) -> Self {
        let first = if self.anywhere { set.clone() } else { self.first.intersection(set) };
        let mut prefix = self.prefix.clone();
        prefix.iter_mut().take(1).for_each(|ascii| *ascii &= set.ascii);
        Self { first, prefix, anywhere: false, is_tail: false, ..self.clone() }
    }

    fn or(&self, other: &Self) -> Self {
        Self {
            first: self.first.union(&other.first),
            end: self.end || other.end,
            anywhere: self.anywhere || other.anywhere,
            prefix: self
                .prefix
                .iter()
                .zip(&other.prefix)
                .map(|(own, other)| own | other)
                .collect::<Vec<_>>(),
            run: None,
            width: None,
            never_inside: self
                .never_inside
                .clone()
                .filter(|_| self.never_inside == other.never_inside),
            is_tail: false,
        }
    }

    /// What follows an item of a repetition of `body`: another one, or this.
    pub(crate) fn or_another(&self, body: &Term) -> Self {
        self.or(&self.first_only().behind(body))
    }

    /// What follows each of `items`, where this follows the last.
    pub(crate) fn after_each(&self, items: &[Term]) -> Vec<Self> {
        let mut follows = vec![self.clone()];
        for item in items.iter().skip(1).rev() {
            follows.push(follows[follows.len() - 1].behind(item));
        }
        follows.reverse();
        follows
    }

    /// Whether an assertion keeps it from starting between two members of `set`.
    fn never_between(&self, set: &SymbolSet) -> bool {
        self.never_inside.as_ref().is_some_and(|inside| set.without(inside).is_empty())
    }

    pub(crate) fn first_only(&self) -> Self {
        Self { prefix: Vec::new(), ..self.clone() }
    }

    /// Operations that fail at once unless its first symbol is ahead, and then do `ops`.
    pub(super) fn guarding(&self, ops: Vec<Op>) -> Vec<Op> {
        let arms = vec![(self.first_only(), Vec::new())];
        [vec![Op::Select { arms, otherwise: vec![Op::Fail] }], ops].concat()
    }

    /// With no more of the prefix than is cheap to test.
    pub(crate) fn shortened(&self) -> Self {
        let literal = self.prefix.iter().take_while(|ascii| ascii.is_power_of_two()).count();
        Self {
            prefix: self.prefix.iter().copied().take(literal + CLASSES_TESTED).collect::<Vec<_>>(),
            ..self.clone()
        }
    }

    /// The rarest set of the prefix after the first, and its index.
    pub fn rarest(&self) -> Option<(usize, u128)> {
        self.prefix.iter().copied().enumerate().skip(1).min_by_key(|&(_, ascii)| frequency(ascii))
    }

    /// How many symbols must be tested to know that `other` is ruled out: 1 for `first` alone.
    fn distance_from(&self, other: &Self) -> Option<usize> {
        let may_be_alike = self.anywhere || other.anywhere || (self.end && other.end);
        if !(may_be_alike || self.first.intersects(&other.first)) {
            return Some(1);
        }
        self.prefix.iter().zip(&other.prefix).position(|(a, b)| a & b == 0).map(|index| index + 1)
    }

    /// The test for taking this rather than one of `others`.
    pub(crate) fn test(&self, others: &[Self]) -> Test {
        if others.len() > MOST_COMPARED {
            return Test { look: self.clone(), decisive: false };
        }
        let distances = others.iter().map(|other| self.distance_from(other)).collect::<Vec<_>>();
        let mut length = distances.iter().flatten().copied().max().unwrap_or(1);
        if distances.contains(&None) {
            // It cannot decide, so it should at least pass seldom.
            length =
                length.max(self.prefix.iter().take_while(|ascii| ascii.is_power_of_two()).count());
        }
        let prefix = self
            .prefix
            .iter()
            .copied()
            .take(if length > 1 { length } else { 0 })
            .collect::<Vec<_>>();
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

/// Whether it is a sequence of runs that may be empty.
fn is_optional_runs(term: &Term) -> bool {
    match &term.kind {
        TermKind::Repeat(repeat, body) => repeat.min == 0 && body.as_class().is_some(),
        TermKind::Empty | TermKind::Concat(_) | TermKind::Tagged(..) => {
            term.children().iter().all(is_optional_runs)
        }
        _ => false,
    }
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
        TermKind::Class(class) if class.set.non_ascii.is_empty() => (vec![class.set.ascii], true),
        TermKind::Class(_) => (Vec::new(), false),
        TermKind::Alternation(branches) => {
            let either = |(a, whole_a): (Vec<u128>, bool), (b, whole_b): (Vec<u128>, bool)| {
                (
                    a.iter().zip(&b).map(|(a, b)| a | b).collect::<Vec<_>>(),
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
    let order = (0..branches.len())
        .filter(|&index| index != fallback)
        .chain([fallback])
        .collect::<Vec<_>>();
    let looks = order
        .iter()
        .map(|&index| &branches[index])
        .map(|branch| Lookahead { prefix: prefix(branch).0, ..Lookahead::starting_with(branch) })
        .collect::<Vec<_>>();
    (
        (1..order.len())
            .map(|at| (order[at - 1], looks[at - 1].test(&looks[at..])))
            .collect::<Vec<_>>(),
        fallback,
    )
}

/// Whether `term` can be matched without going back when `follow` comes after it: alternations as
/// [`decide`] says, and repetitions by taking an item whenever the next symbol can start one. With
/// `run_lookahead`, a repetition may look further.
pub(crate) fn is_deterministic(term: &Term, follow: &Lookahead, run_lookahead: bool) -> bool {
    let is_deterministic =
        |part: &Term, follow: &Lookahead| is_deterministic(part, follow, run_lookahead);
    let are_items_decided = |repeat: &Repeat, body: &Term, follow: &Lookahead| match repeat.max {
        Some(1) => is_deterministic(body, follow),
        _ => is_deterministic(body, &follow.or_another(body)),
    };
    match &term.kind {
        _ if term.as_class().is_some() => true,
        TermKind::Guard(guard) => matches!(**guard, Guard::NotBetween(..)),
        TermKind::Around(around, body) => is_straight(*around, body),
        TermKind::Atomic(body) => is_decided_alone(body),
        TermKind::Concat(items) => {
            let follows = follow.after_each(items);
            let run_lookahead =
                |at| if run_lookahead { RunLookahead::before(&items[at..]) } else { None };
            (0..items.len()).all(|at| match run_lookahead(at) {
                Some((run_lookahead, repeat, body)) => {
                    run_lookahead.rules_out(&items[at + 1..], follow)
                        && are_items_decided(&repeat, body, &follows[at])
                }
                None => is_deterministic(&items[at], &follows[at]),
            })
        }
        TermKind::Alternation(branches) if branches.len() > MOST_COMPARED => false,
        TermKind::Alternation(branches) => {
            let (tests, fallback) = decide(branches);
            let other_is_empty = branches[fallback + 1..].iter().any(|branch| branch.nullable);
            tests.iter().all(|(_, test)| test.decisive)
                && !(term.nullable && (follow.anywhere || term.first().intersects(&follow.first)))
                && !(other_is_empty && branches[fallback].has_looks)
                && branches.iter().all(|branch| is_deterministic(branch, follow))
        }
        TermKind::Repeat(repeat, body) => match repeat.max {
            Some(0) => true,
            _ if GuardedText::of(*repeat, body).is_some_and(|text| text.is_decided(follow)) => true,
            // A required item that must not be empty is decided as an optional one is.
            _ if repeat.solid && repeat.min > 0 => {
                is_deterministic(&(**body).clone().repeated(Repeat::SOLID), follow)
            }
            _ if repeat.greedy && follow.is_tail && body.as_class().is_some() => true,
            _ if repeat.min > 0 && body.as_class().is_some_and(|set| follow.never_between(set)) => {
                true
            }
            _ if !repeat.is_fixed()
                && ((body.nullable && !repeat.solid) || body.first().intersects(&follow.first)) =>
            {
                false
            }
            // Where the match could end, an item is taken only if it is sure to be finished.
            _ if !repeat.is_fixed()
                && follow.anywhere
                && !(repeat.greedy && (needs_one_symbol(body) || sure_prefix(body).is_some())) =>
            {
                false
            }
            _ => are_items_decided(repeat, body, follow),
        },
        _ => term.children().iter().all(|body| is_deterministic(body, follow)),
    }
}

/// A few sets of ASCII that every match of `term` starts with, and that are a match by themselves, as
/// for `\.[0-9]+`.
fn sure_prefix(term: &Term) -> Option<Vec<u128>> {
    let mut parts = Vec::new();
    term.spine(&mut parts);
    let required = &parts[..=parts.iter().rposition(|part| !part.nullable)?];
    let (last, before) = required.split_last()?;
    let last =
        last.as_run().filter(|(repeat, _)| repeat.min == 1).map(|run| run.1).or(last.as_class());
    let sets = before.iter().map(|part| part.as_class()).chain([last]);
    let is_short = (2..=LONGEST_SURE).contains(&required.len()) && !term.has_looks;
    is_short.then(|| {
        sets.map(|set| set.filter(|set| set.non_ascii.is_empty()).map(|set| set.ascii)).collect()
    })?
}

/// Whether each symbol that can start `term` is a match of it.
fn needs_one_symbol(term: &Term) -> bool {
    match &term.kind {
        TermKind::Class(_) => true,
        TermKind::Look(_) | TermKind::Guard(_) | TermKind::Around(..) | TermKind::Empty => false,
        TermKind::Concat(items) => items.split_first().is_some_and(|(head, rest)| {
            !head.nullable
                && needs_one_symbol(head)
                && rest.iter().all(|item| item.nullable && !item.has_looks)
        }),
        TermKind::Repeat(repeat, _) if repeat.min != 1 => false,
        _ => term.children().iter().all(needs_one_symbol),
    }
}
