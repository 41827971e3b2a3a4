//! Thompson's construction, with marks on the edges. The preferred parse is the path that takes
//! the first branch at the earliest split where paths differ.

use regex_parse_runtime::__private::{Look, Mark};

use super::LeafId;
use crate::interner::Interner;
use crate::set::SymbolSet;
use crate::shape::tape::{ANOTHER, DONE};
use crate::shape::{Guard, Tag, Term, TermKind, TypeId};
use crate::syntax::Repeat;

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
    /// The start and end of an iteration that must read something in between.
    Enter(usize),
    Leave(usize),
}

/// The states, built from the end of the pattern to its start.
pub(super) struct Thompson<'t> {
    pub states: Vec<State<'t>>,
    /// For each state that reads, its leaf.
    pub leaves: Vec<LeafId>,
    pub start: usize,
}

pub(super) fn build<'t>(term: &'t Term, marking: &mut Marking) -> Thompson<'t> {
    let mut construction = Construction {
        states: vec![State::Accept],
        leaves: vec![0],
        leaf: 0,
        marking,
        place: None,
    };
    let start = construction.term(term, 0);
    Thompson { states: construction.states, leaves: construction.leaves, start }
}

struct Construction<'t, 'm> {
    states: Vec<State<'t>>,
    leaves: Vec<LeafId>,
    /// The next leaf.
    leaf: LeafId,
    marking: &'m mut Marking,
    /// The place being built.
    place: Option<u32>,
}

fn are_disjoint(classes: &[Term], union: &Term) -> bool {
    classes.iter().map(|class| class.first().len()).sum::<usize>() == union.first().len()
}

impl<'t> Construction<'t, '_> {
    fn add(&mut self, state: State<'t>) -> usize {
        self.states.push(state);
        self.leaves.push(self.leaf);
        self.leaf += LeafId::from(matches!(state, State::Read(..)));
        self.states.len() - 1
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
                for (index, branch) in branches.iter().enumerate().rev() {
                    self.leaf = shared_leaf.unwrap_or(self.leaf);
                    let entry = self.term(branch, next);
                    let entry = self.word(fields, index, entry);
                    later = Some(later.map_or(entry, |later| {
                        let split =
                            State::Split(self.word(bits, 0, entry), self.word(bits, 1, later));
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
            (Marking::Winner(wanted), Tag::Variant { ty, index }) if ty == *wanted => {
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
            self.states[choice] = self.choice(repeat, body, item, next);
            entry = choice;
            if required > 0 && !body.nullable {
                (entry, required) = (item, required - 1);
            }
        }
        (0..required).fold(entry, |next, _| {
            self.leaf = leaf;
            self.term(body, next)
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
        if repeat.greedy { State::Split(item, leave) } else { State::Split(leave, item) }
    }
}
