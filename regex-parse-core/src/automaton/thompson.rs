//! Thompson's construction, with marks on the edges. The preferred parse is the path that takes
//! the first branch at the earliest split where paths differ.
//!
//! The body of a look-around is a *subpattern*: more states, which end at the same accepting one, and which only a
//! test leads into. An atomic group is built twice. One copy is such a subpattern. In the other, the second branch
//! of each split has a test that the first branch cannot reach the end of the group, so only one path gets through.

use regex_parse_runtime::__private::{Encoding, Look, Mark};

use super::kinds::Kinds;
use super::{KindSet, LeafId};
use crate::interner::Interner;
use crate::set::SymbolSet;
use crate::shape::tape::{ANOTHER, DONE};
use crate::shape::{Guard, Tag, Term, TermKind, TypeId};
use crate::syntax::{Around, Repeat};

/// Under [`Marking::Places`], the choice that a mark stands for: a place opens or closes.
#[derive(Clone, Copy)]
pub struct PlaceEdge {
    pub place: u32,
    pub opens: bool,
}

impl PlaceEdge {
    fn mark(self) -> Mark {
        Mark::choice(2 * self.place as usize + usize::from(self.opens))
    }

    pub fn of(mark: Mark) -> Self {
        let choice = mark.as_choice().unwrap_or(0);
        Self { place: (choice / 2) as u32, opens: choice % 2 == 1 }
    }
}

/// What the tape is to hold.
pub enum Marking {
    Nothing,
    /// What a builder needs, as [`crate::shape::tape`] lays it down.
    Fields,
    /// The bit-code.
    Bits,
    /// Not for a tape: the number of each variant of this type, where it ends.
    Winner(TypeId),
    /// Not for a tape: every tagged term is a *place*, known by the one around it and its tag.
    /// Its marks are [`PlaceEdge`]s.
    Places(Interner<(Option<u32>, Tag)>),
}

#[derive(Clone, Copy)]
pub(super) enum State<'t> {
    Accept,
    Read(&'t SymbolSet, usize),
    Split(usize, usize),
    Mark(Mark, usize),
    Look(Look, usize),
    Guard(&'t Guard, usize),
    /// A look-around of one symbol.
    Beside(Around, &'t SymbolSet, usize),
    Test(Test, usize),
    /// The start and end of an iteration that must read something in between.
    Enter(usize),
    Leave(usize),
}

/// Whether a subpattern matches on from one of its states.
#[derive(Clone, Copy)]
pub(super) struct Test {
    pub subpattern: usize,
    pub entry: usize,
    /// The answer with which the path goes on.
    pub wanted: bool,
    /// The entry is in the middle of an atomic group, and so perhaps of a loop.
    pub is_in_group: bool,
}

#[derive(Clone, Copy)]
pub struct Subpattern {
    pub(super) entry: usize,
    pub is_behind: bool,
    /// The most bytes that a match has.
    pub reach: Option<usize>,
}

impl State<'_> {
    pub(super) fn successors(self) -> impl Iterator<Item = usize> {
        let (first, second) = match self {
            Self::Accept => (None, None),
            Self::Split(first, second) => (Some(first), Some(second)),
            Self::Read(_, next)
            | Self::Mark(_, next)
            | Self::Look(_, next)
            | Self::Guard(_, next)
            | Self::Beside(_, _, next)
            | Self::Test(_, next)
            | Self::Enter(next)
            | Self::Leave(next) => (Some(next), None),
        };
        first.into_iter().chain(second)
    }

    pub(super) fn test(self) -> Option<Test> {
        if let Self::Test(test, _) = self { Some(test) } else { None }
    }

    /// Whether it asks about the kinds of the symbols beside it.
    pub(super) fn asserts(self) -> bool {
        matches!(self, Self::Look(..) | Self::Beside(..) | Self::Guard(Guard::NotBetween(..), _))
    }

    /// If it does, the kinds that may follow one of the kind `before`, and the next state.
    pub(super) fn allowed_after(self, kinds: &Kinds, before: usize) -> Option<(KindSet, usize)> {
        match self {
            Self::Look(look, next) => Some((kinds.allowed_after(look, before), next)),
            Self::Beside(around, set, next) => {
                Some((kinds.allowed_beside(around, set, before), next))
            }
            Self::Guard(Guard::NotBetween(first, second), next) => {
                Some((kinds.allowed_unless_between([first, second], before), next))
            }
            _ => None,
        }
    }
}

/// The states, built from the end of the pattern to its start.
pub(super) struct Thompson<'t> {
    pub states: Vec<State<'t>>,
    /// For each state that reads, its leaf.
    pub leaves: Vec<LeafId>,
    pub start: usize,
    /// If the pattern is an alternation, the state for its branches from each on: the last first, and not the first.
    pub later_branches: Vec<usize>,
    /// Each has tests only of earlier ones.
    pub subpatterns: Vec<Subpattern>,
    /// The entry of a copy with marks of each look-ahead with fields, and the choice that stands for the first.
    pub fields_ahead: Vec<usize>,
    pub first_ahead: usize,
    pub has_atomic_runs: bool,
}

const ACCEPT: usize = 0;

pub(super) fn build<'t>(
    term: &'t Term,
    marking: &mut Marking,
    kinds: &Kinds,
    encoding: Encoding,
) -> Thompson<'t> {
    let parts = term.with_looks_around().take_while(|_| term.has_conditions);
    let out = Thompson {
        states: vec![State::Accept],
        leaves: vec![0],
        start: ACCEPT,
        later_branches: Vec::new(),
        subpatterns: Vec::new(),
        fields_ahead: Vec::new(),
        first_ahead: parts.map(|part| part.children().len()).fold(2, usize::max),
        has_atomic_runs: false,
    };
    let (leaf, place, group, bodies) = Default::default();
    let mut construction =
        Construction { out, root: term, kinds, encoding, leaf, marking, place, group, bodies };
    Thompson { start: construction.term(term, ACCEPT), ..construction.out }
}

struct Construction<'t, 'm> {
    out: Thompson<'t>,
    root: &'t Term,
    kinds: &'m Kinds,
    encoding: Encoding,
    /// The next leaf.
    leaf: LeafId,
    marking: &'m mut Marking,
    /// The place being built.
    place: Option<u32>,
    group: Group<'t>,
    /// For each subpattern, its term, and for an atomic group the first branch of each split that needs a test.
    bodies: Vec<(&'t Term, Option<Vec<usize>>)>,
}

/// The atomic group that the splits being built belong to.
#[derive(Default)]
enum Group<'t> {
    #[default]
    None,
    /// It is the copy that is a subpattern. These are the first branches of its splits so far.
    Asked(Vec<usize>),
    /// It is the other copy, and these are those of the splits still to come.
    Taken { subpattern: usize, firsts: std::vec::IntoIter<usize> },
    /// It takes such items for as long as there is one, so it needs no copy.
    Run(&'t Term),
}

fn are_disjoint(classes: &[Term], union: &Term) -> bool {
    classes.iter().map(|class| class.first().len()).sum::<usize>() == union.first().len()
}

impl<'t> Construction<'t, '_> {
    fn add(&mut self, state: State<'t>) -> usize {
        self.out.states.push(state);
        self.out.leaves.push(self.leaf);
        self.leaf += LeafId::from(matches!(state, State::Read(..)));
        self.out.states.len() - 1
    }

    /// Writes `word` before `next`, if `wanted`.
    fn word(&mut self, wanted: bool, word: usize, next: usize) -> usize {
        if wanted { self.add(State::Mark(Mark::choice(word), next)) } else { next }
    }

    /// The state from which `term` is matched and then `next`.
    fn term(&mut self, term: &'t Term, next: usize) -> usize {
        let bits = matches!(self.marking, Marking::Bits);
        let fields = matches!(self.marking, Marking::Fields) && term.writes_choices();
        match &term.kind {
            TermKind::Empty => next,
            TermKind::Class(class) => self.add(State::Read(&class.set, next)),
            TermKind::Look(look) => self.add(State::Look(*look, next)),
            TermKind::Guard(guard) => self.add(State::Guard(guard, next)),
            TermKind::Around(around, body) => {
                let next = self.fields_ahead(body, next);
                self.around(*around, body, next)
            }
            TermKind::Atomic(body) => self.atomic(body, next),
            TermKind::Placeholder(_, body) => self.term(body, next),
            TermKind::Concat(items) => {
                items.iter().rev().fold(next, |next, item| self.term(item, next))
            }
            // One position will do, if that merges no two parses.
            TermKind::Alternation(branches)
                if !bits && term.as_class().is_some() && are_disjoint(branches, term) =>
            {
                self.add(State::Read(term.first(), next))
            }
            TermKind::Alternation(branches) => {
                let (mut later, shared_leaf) = (None, term.as_class().map(|_| self.leaf));
                let is_decided = matches!(self.group, Group::None)
                    || (!term.nullable && are_disjoint(branches, term));
                for (index, branch) in branches.iter().enumerate().rev() {
                    self.out.later_branches.extend(later.filter(|_| std::ptr::eq(term, self.root)));
                    self.leaf = shared_leaf.unwrap_or(self.leaf);
                    let entry = self.term(branch, next);
                    let entry = self.word(fields, index, entry);
                    later = Some(later.map_or(entry, |later| {
                        let (first, second) =
                            (self.word(bits, 0, entry), self.word(bits, 1, later));
                        let split = if is_decided {
                            State::Split(first, second)
                        } else {
                            self.split(first, second)
                        };
                        self.add(split)
                    }));
                }
                later.unwrap_or(next)
            }
            TermKind::Repeat(repeat, body) => self.repeat(*repeat, body, next),
            TermKind::Tagged(tag, body) => {
                let outer = self.place;
                let (before, after) = self.marks(*tag);
                let next = after.map_or(next, |mark| self.add(State::Mark(mark, next)));
                let entry = self.term(body, next);
                self.place = outer;
                before.map_or(entry, |mark| self.add(State::Mark(mark, entry)))
            }
        }
    }

    /// The marks before and after a tagged term.
    fn marks(&mut self, tag: Tag) -> (Option<Mark>, Option<Mark>) {
        match (&mut *self.marking, tag) {
            (Marking::Fields, _) => {
                let [start, end] = tag.offsets();
                (start.then_some(Mark::OFFSET), end.then_some(Mark::OFFSET))
            }
            (Marking::Winner(wanted), Tag::Variant { ty, index, .. }) if ty == *wanted => {
                (None, Some(Mark::choice(index)))
            }
            (Marking::Places(places), _) => {
                let place = places.id((self.place, tag));
                self.place = Some(place);
                let mark = |opens| Some(PlaceEdge { place, opens }.mark());
                (mark(true), mark(false))
            }
            _ => (None, None),
        }
    }

    fn repeat(&mut self, repeat: Repeat, body: &'t Term, next: usize) -> usize {
        let (mut entry, mut required, leaf) = (next, repeat.min, self.leaf);
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                self.leaf = leaf;
                let item = self.item(body, repeat.solid, entry);
                let choice = self.choice(repeat, body, item, next);
                entry = self.add(choice);
            }
        } else {
            let choice = self.add(State::Accept);
            let item = self.item(body, true, choice);
            self.out.states[choice] = self.choice(repeat, body, item, next);
            entry = choice;
            if required > 0 && !body.nullable {
                (entry, required) = (item, required - 1);
            }
        }
        (0..required).fold(entry, |next, _| {
            self.leaf = leaf;
            self.item(body, repeat.solid, next)
        })
    }

    /// An item of a repetition, which must read something if `solid`.
    fn item(&mut self, body: &'t Term, solid: bool, next: usize) -> usize {
        if !(solid && body.nullable) {
            return self.term(body, next);
        }
        let leave = self.add(State::Leave(next));
        let item = self.term(body, leave);
        self.add(State::Enter(item))
    }

    /// The choice between another item and leaving.
    fn choice(&mut self, repeat: Repeat, body: &Term, item: usize, leave: usize) -> State<'t> {
        let bits = matches!(self.marking, Marking::Bits);
        let marked = bits || (matches!(self.marking, Marking::Fields) && body.writes_choices());
        // In a bit-code, 0 is the preferred way.
        let (another, done) =
            if bits && !repeat.greedy { (DONE, ANOTHER) } else { (ANOTHER, DONE) };
        let (item, leave) = (self.word(marked, another, item), self.word(marked, done, leave));
        if repeat.greedy { self.split(item, leave) } else { self.split(leave, item) }
    }

    /// A choice of which both branches may match. Both copies of an atomic group make theirs in the same order.
    fn split(&mut self, first: usize, second: usize) -> State<'t> {
        let second = match &mut self.group {
            Group::None => second,
            Group::Asked(firsts) => {
                firsts.push(first);
                second
            }
            Group::Taken { subpattern, firsts } => {
                let (subpattern, entry) = (*subpattern, firsts.next().unwrap_or(ACCEPT));
                self.add(State::Test(
                    Test { subpattern, entry, wanted: false, is_in_group: true },
                    second,
                ))
            }
            &mut Group::Run(item) => self.around(Around::NOT_AHEAD, item, second),
        };
        State::Split(first, second)
    }

    /// The entry of `term` as a part of `group`, and what has become of that.
    fn within(&mut self, group: Group<'t>, term: &'t Term, next: usize) -> (usize, Group<'t>) {
        let outer = std::mem::replace(&mut self.group, group);
        (self.term(term, next), std::mem::replace(&mut self.group, outer))
    }

    /// The index of the subpattern for `body`. Equal ones are built once.
    fn subpattern(&mut self, body: &'t Term, is_behind: bool, is_atomic: bool) -> usize {
        let mut known = self.bodies.iter().zip(&self.out.subpatterns);
        let index = known.position(|((term, firsts), own)| {
            (own.is_behind, firsts.is_some()) == (is_behind, is_atomic)
                && (std::ptr::eq(*term, body) || *term == body)
        });
        index.unwrap_or_else(|| {
            let (leaf, marking) = (self.leaf, std::mem::replace(self.marking, Marking::Nothing));
            let (entry, group) = self.within(
                if is_atomic { Group::Asked(Vec::new()) } else { Group::None },
                body,
                ACCEPT,
            );
            (self.leaf, *self.marking) = (leaf, marking);
            let longest =
                Term::length([body], if self.encoding == Encoding::Utf8 { 4 } else { 1 }).1;
            self.out.subpatterns.push(Subpattern {
                entry,
                is_behind,
                reach: (longest < usize::MAX).then_some(longest),
            });
            self.bodies
                .push((body, if let Group::Asked(firsts) = group { Some(firsts) } else { None }));
            self.bodies.len() - 1
        })
    }

    fn around(&mut self, around: Around, body: &'t Term, next: usize) -> usize {
        if let Some(set) = body.as_class().filter(|set| self.kinds.tells_apart(set)) {
            return self.add(State::Beside(around, set, next));
        }
        let subpattern = self.subpattern(body, around.is_behind, false);
        let entry = self.out.subpatterns[subpattern].entry;
        self.add(State::Test(
            Test { subpattern, entry, wanted: !around.is_negative, is_in_group: false },
            next,
        ))
    }

    /// If the `body` of a look-ahead has fields, the marks that ask the second pass for them.
    fn fields_ahead(&mut self, body: &'t Term, next: usize) -> usize {
        if !(body.captures && matches!(self.marking, Marking::Fields)) {
            return next;
        }
        let leaf = self.leaf;
        let entry = self.within(Group::None, body, ACCEPT).0;
        self.leaf = leaf;
        self.out.fields_ahead.push(entry);
        let offset = self.add(State::Mark(Mark::OFFSET, next));
        self.word(true, self.out.first_ahead + self.out.fields_ahead.len() - 1, offset)
    }

    fn atomic(&mut self, body: &'t Term, next: usize) -> usize {
        let group = if body.is_rigid() {
            Group::None
        } else if let Some(item) = body.item_of_atomic_run() {
            self.out.has_atomic_runs = true;
            Group::Run(item)
        } else {
            let subpattern = self.subpattern(body, false, true);
            Group::Taken {
                subpattern,
                firsts: self.bodies[subpattern].1.clone().unwrap_or_default().into_iter(),
            }
        };
        self.within(group, body, next).0
    }
}
