//! From a term to operations. A choice that the next symbols decide becomes a `Select`, a `Loop` or
//! a `Run`, and any other a `Choice`, a `Cycle` or a `Seek`.

use super::Purpose;
use super::dfas::Dfas;
use super::guarded_text::GuardedText;
use super::lookahead::{Lookahead, decide, is_deterministic};
use super::run_lookahead::RunLookahead;
use super::{Branch, Mark, Op, Run, Seek};

use crate::set::SymbolSet;
use crate::shape::tape::{ANOTHER, DONE};
use crate::shape::{Field, Guard, Tag, Term, TermKind, TypeDef};
use crate::syntax::Repeat;

#[derive(Clone, Copy)]
pub(super) struct Lowering<'g> {
    pub purpose: Purpose,
    /// If parts without fields may become DFAs, those that have.
    pub dfas: Option<&'g Dfas>,
    /// A repetition may be decided by a run look-ahead.
    pub run_lookahead: bool,
    /// For a builder: the types, and the fields of the variant being built.
    pub types: &'g [TypeDef],
    pub fields: &'g [Field],
}

impl Lowering<'_> {
    /// The choice, if the tape has those of `term`.
    fn choice(&self, term: &Term, choice: usize) -> Vec<Op> {
        Vec::from_iter(self.writes_choices(term).then_some(Op::Mark(Mark::Choice(choice))))
    }

    fn writes_choices(&self, term: &Term) -> bool {
        self.purpose == Purpose::Trace && term.writes_choices()
    }

    /// Operations for `term`, after which comes `follow`. Without that, every choice is decided.
    pub(super) fn term(&self, term: &Term, follow: Option<&Lookahead>) -> Vec<Op> {
        if let Some(set) = term.as_class() {
            return vec![Op::Run(Run { set: set.clone(), min: 1, max: Some(1) })];
        }
        if let Some(dfa) = self.dfa(std::slice::from_ref(term), follow) {
            return vec![dfa];
        }
        let open = |term: &Term| follow.filter(|follow| !is_deterministic(term, follow, false));
        match &term.kind {
            TermKind::Empty | TermKind::Class(_) => Vec::new(),
            TermKind::Look(look) => vec![Op::Look(*look)],
            TermKind::Guard(guard) => vec![guard_operation(guard)],
            TermKind::Around(around, body) => self.around(*around, body),
            TermKind::Atomic(body) => self.atomic(body),
            TermKind::Placeholder(_, body) => self.term(body, follow),
            TermKind::Concat(items) => self.sequence(items, follow),
            TermKind::Alternation(branches) => vec![match open(term) {
                Some(follow) => self.open_alternation(term, branches, follow),
                None => self.decided_alternation(term, branches),
            }],
            TermKind::Repeat(Repeat { max: Some(0), .. }, _) => Vec::new(),
            TermKind::Repeat(repeat, body) => match open(term) {
                Some(follow) => self.open_repetition(term, *repeat, body, follow),
                None => self.decided_repetition(term, *repeat, body, Lookahead::of_item(body)),
            },
            TermKind::Tagged(tag, body) if self.purpose == Purpose::Build => self.built(*tag, body),
            TermKind::Tagged(tag, body) => {
                let offset = |is_written: bool| {
                    (is_written && self.purpose == Purpose::Trace).then_some(Op::Mark(Mark::Offset))
                };
                let [before, after] = tag.offsets().map(offset);
                before.into_iter().chain(self.term(body, follow)).chain(after).collect::<Vec<_>>()
            }
        }
    }

    /// One DFA for `items` in a row, if they should have one.
    fn dfa(&self, items: &[Term], follow: Option<&Lookahead>) -> Option<Op> {
        let (dfas, follow) = self.dfas.zip(follow).filter(|_| items.iter().all(Dfas::can_hold))?;
        let dfa = match items {
            // `sequence` sees to that, without its literal ends.
            [] | [Term { kind: TermKind::Concat(_), .. }] => None,
            [only] => dfas.of(only, follow),
            _ => dfas.of(&Term::new(TermKind::Concat(items.to_vec())), follow),
        };
        Some(Op::Dfa { dfa: dfa?, follow: follow.first_only() })
    }

    fn sequence(&self, items: &[Term], follow: Option<&Lookahead>) -> Vec<Op> {
        let follows = follow.map(|follow| follow.after_each(items));
        let follow = |index: usize| follows.as_ref().map(|follows| &follows[index]);
        let item = |index: usize| match self
            .run_lookahead
            .then(|| RunLookahead::before(&items[index..]))
            .flatten()
        {
            Some((look, repeat, body)) => {
                self.decided_repetition(&items[index], repeat, body, look.test(body))
            }
            None => self.term(&items[index], follow(index)),
        };
        let fits: Vec<bool> =
            items.iter().map(|item| self.dfas.is_some() && Dfas::can_hold(item)).collect();
        let (mut ops, mut start) = (Vec::new(), 0);
        for alike in fits.chunk_by(|a, b| a == b) {
            let end = start + alike.len();
            // Single symbols at the ends are quicker as code.
            let has_choice = |index: &usize| items[*index].as_class().is_none();
            let first = (start..end).find(has_choice).unwrap_or(end);
            let last = (first..end).rfind(has_choice).map_or(end, |index| index + 1);
            match self.dfa(&items[first..last], follow(last - 1)) {
                Some(dfa) => ops.extend(
                    (start..first).flat_map(item).chain([dfa]).chain((last..end).flat_map(item)),
                ),
                None => ops.extend((start..end).flat_map(item)),
            }
            start = end;
        }
        ops
    }

    fn built(&self, tag: Tag, body: &std::sync::Arc<Term>) -> Vec<Op> {
        let ops = || self.term(body, None);
        match tag {
            Tag::Variant { ty, index, located } => {
                let inner = Self { fields: &self.types[ty.0].variants[index].fields, ..*self };
                vec![Op::Variant { ty, index, located, fields: inner.term(body, None) }]
            }
            Tag::Nested { field, ty, rule, located } => {
                vec![Op::Nested { field, ty, located, value: (!rule).then(ops) }]
            }
            Tag::Text { field, group } => {
                let end = Mark::End { field, group, body: body.clone() };
                let ops = [
                    vec![Op::Mark(Mark::Start { has_fields: body.captures })],
                    ops(),
                    vec![Op::Mark(end)],
                ]
                .concat();
                if !self.fields[field].is_plain_ipv4(group) {
                    return ops;
                }
                let mut parts = Vec::new();
                body.spine(&mut parts);
                let guards =
                    parts.into_iter().take_while(|part| matches!(part.kind, TermKind::Guard(_)));
                [
                    guards.flat_map(|guard| self.term(guard, None)).collect::<Vec<_>>(),
                    vec![Op::Address { field, otherwise: ops }],
                ]
                .concat()
            }
            Tag::Opaque { .. } => ops(),
        }
    }

    fn decided_alternation(&self, term: &Term, branches: &[Term]) -> Op {
        let branch =
            |index: usize| [self.choice(term, index), self.term(&branches[index], None)].concat();
        let (tests, fallback) = decide(branches);
        let arms = tests.into_iter().map(|(index, test)| (test.look, branch(index)));
        Op::Select { arms: arms.collect::<Vec<_>>(), otherwise: branch(fallback) }
    }

    fn decided_repetition(
        &self,
        term: &Term,
        repeat @ Repeat { min, max, .. }: Repeat,
        body: &Term,
        test: Lookahead,
    ) -> Vec<Op> {
        if let Some(set) = body.as_class() {
            return vec![Op::Run(Run { set: set.clone(), min, max })];
        }
        if let Some(ops) = GuardedText::of(repeat, body).and_then(|text| text.decided()) {
            return ops;
        }
        let item = self.term(body, None);
        match (min, max) {
            (1, Some(1)) if repeat.solid => test.guarding(item),
            (1, Some(1)) => item,
            (0, Some(1)) => {
                let present = [self.choice(term, ANOTHER), item].concat();
                vec![Op::Select { arms: vec![(test, present)], otherwise: self.choice(term, DONE) }]
            }
            _ => vec![Op::Loop { min, max, test, writes: self.writes_choices(term), item }],
        }
    }

    fn open_alternation(&self, term: &Term, branches: &[Term], follow: &Lookahead) -> Op {
        let looks = branches.iter().map(|branch| follow.behind(branch)).collect::<Vec<_>>();
        let branch = |(index, branch): (usize, &Term)| {
            let ops = [self.choice(term, index), self.term(branch, Some(follow))].concat();
            Branch::before(&looks[index], &looks[index + 1..], ops)
        };
        Op::Choice(branches.iter().enumerate().map(branch).collect::<Vec<_>>())
    }

    fn open_repetition(
        &self,
        term: &Term,
        repeat: Repeat,
        body: &Term,
        follow: &Lookahead,
    ) -> Vec<Op> {
        if let Some(set) = body.as_class().filter(|_| repeat.max != Some(1)) {
            return seek(repeat, set, follow);
        }
        if let Some(text) = GuardedText::of(repeat, body) {
            return self.term(&text.as_runs(), Some(follow));
        }
        let inner = if repeat.max == Some(1) { follow.clone() } else { follow.or_another(body) };
        let item = self.term(body, Some(&inner));
        let must_read = body.nullable && (repeat.solid || repeat.max.is_none());
        if repeat.solid && repeat.min > 0 {
            return if must_read { vec![Op::NonEmpty(item)] } else { item };
        }
        // A lazy option has been absent here already, so it never succeeds by being empty.
        let optional = match must_read && (repeat.greedy || !repeat.solid) {
            true => vec![Op::NonEmpty(item.clone())],
            false => item.clone(),
        };
        let more = if must_read { Lookahead::starting_with(body) } else { inner.behind(body) };
        let choose = |another: Vec<Op>, done: Vec<Op>| {
            let mut branches = [
                (&more, [self.choice(term, ANOTHER), another].concat()),
                (follow, [self.choice(term, DONE), done].concat()),
            ];
            if !repeat.greedy {
                branches.reverse();
            }
            let [(first, first_ops), (second, second_ops)] = branches;
            // An item that must read is tested even where it comes last.
            let second_ops =
                if must_read && !repeat.greedy { second.guarding(second_ops) } else { second_ops };
            Op::Choice(vec![
                Branch::before(first, std::slice::from_ref(second), first_ops),
                Branch::before(second, &[], second_ops),
            ])
        };

        let required = |count: usize| std::iter::repeat_n(&item, count).flatten().cloned();
        let (count, rest) = match repeat.max {
            Some(max) => {
                let one_more = |later: Vec<Op>, _| {
                    vec![choose([optional.clone(), later].concat(), Vec::new())]
                };
                (repeat.min, (repeat.min..max).fold(Vec::new(), one_more))
            }
            // The last required item is the first round of the cycle.
            None if repeat.min > 0 && !must_read => (
                repeat.min - 1,
                vec![Op::Cycle([item.clone(), vec![choose(Vec::new(), vec![Op::Leave])]].concat())],
            ),
            None => (repeat.min, vec![Op::Cycle(vec![choose(optional, vec![Op::Leave])])]),
        };
        required(count).chain(rest).collect()
    }
}

/// A program cannot tell how far the match will go. So where a guard asks that, the tables decide.
fn guard_operation(guard: &Guard) -> Op {
    let sets = match guard {
        Guard::NotBetween(before, after) => return Op::NotBetween(before.clone(), after.clone()),
        Guard::NotBefore(sets) => sets,
        Guard::NotLast => return Op::GiveUp,
    };
    let prefix = sets
        .iter()
        .take_while(|set| set.non_ascii.is_empty())
        .map(|set| set.ascii)
        .collect::<Vec<_>>();
    let refused = Lookahead { first: sets[0].clone(), prefix, ..Lookahead::default() };
    Op::Choice(vec![
        Branch::decided(Some(refused), vec![Op::GiveUp]),
        Branch::decided(None, Vec::new()),
    ])
}

fn seek(repeat: Repeat, set: &SymbolSet, follow: &Lookahead) -> Vec<Op> {
    let required = Run { set: set.clone(), min: repeat.min, max: Some(repeat.min) };
    let max = repeat.max.map(|max| max - repeat.min);
    let seek = Seek {
        set: set.clone(),
        max,
        greedy: repeat.greedy,
        follow: follow.shortened(),
        keeps: true,

        required_byte: None,
        skips_failed_stops: false,
    };
    (repeat.min > 0).then_some(Op::Run(required)).into_iter().chain([Op::Seek(seek)]).collect()
}

impl Branch {
    /// A branch that keeps no choice open.
    pub(super) fn decided(test: Option<Lookahead>, ops: Vec<Op>) -> Self {
        Self { test, keeps: false, tried_first: 0, ops }
    }
    /// A branch that looks like `look`, in front of those that look like `later`.
    fn before(look: &Lookahead, later: &[Lookahead], ops: Vec<Op>) -> Self {
        let test = (!later.is_empty()).then(|| look.test(later));
        Self {
            keeps: test.as_ref().is_some_and(|test| !test.decisive),
            test: test.map(|test| test.look),
            tried_first: 0,
            ops,
        }
    }
}
