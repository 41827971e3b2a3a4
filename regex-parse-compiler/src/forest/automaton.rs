//! Dubé and Feeley's external-representation automaton: each path writes one tree's notation.
//!
//! Unlike the parser's automaton it allows empty iterations, so it can have cycles that read nothing.
//! Inside a look-around or an atomic group it does not, since they ask for the parser's own match.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use regex_parse_runtime::__private::Look;

use crate::set::SymbolSet;
use crate::shape::{Term, TermKind};
use crate::syntax::Repeat;

pub(crate) const ACCEPT: usize = 0;

#[derive(Clone)]
pub(crate) enum State<'t> {
    /// It has no edge. Only the first of these is the end of a tree.
    Accept,
    /// Reads a symbol and writes it.
    Read(&'t SymbolSet, usize),
    Look(Look, usize),
    /// A look-around: its condition, the answer that it wants, and the next state.
    Test(usize, bool, usize),
    Write(String, usize),
    /// The states for bit 0 and for bit 1. Inside an atomic group, with its condition and the first branch as that has it:
    /// the second is open only where the first cannot reach the end of the group.
    Choose([usize; 2], Option<(usize, usize)>),
}

/// The body of a look-around or of an atomic group. Those inside it have greater numbers.
pub(crate) struct Condition {
    /// The first of them is its end.
    pub states: Range<usize>,
    pub entry: usize,
    pub is_behind: bool,
}

pub(crate) struct Automaton<'t> {
    pub states: Vec<State<'t>>,
    pub start: usize,
    pub conditions: Vec<Condition>,
    /// The innermost condition around the states being built, and whether that is an atomic group.
    inside: Option<(usize, bool)>,
    /// The copies of a loop's states that are for before its item has read anything.
    unread: HashSet<usize>,
}

impl<'t> Automaton<'t> {
    pub(crate) fn new(term: &'t Term) -> Self {
        let mut automaton = Self {
            states: vec![State::Accept],
            start: 0,
            conditions: Vec::new(),
            inside: None,
            unread: HashSet::new(),
        };
        automaton.start = automaton.term(term, ACCEPT);
        automaton
    }

    fn add(&mut self, state: State<'t>) -> usize {
        self.states.push(state);
        self.states.len() - 1
    }

    fn write(&mut self, text: &str, next: usize) -> usize {
        if text.is_empty() { next } else { self.add(State::Write(text.to_owned(), next)) }
    }

    /// Writes `text`, and then matches `term`.
    fn item(&mut self, text: &str, term: &'t Term, next: usize) -> usize {
        let entry = self.term(term, next);
        self.write(text, entry)
    }

    fn term(&mut self, term: &'t Term, next: usize) -> usize {
        match &term.kind {
            TermKind::Empty | TermKind::Guard(_) => self.write("[]", next),
            TermKind::Look(look) => {
                let next = self.write("[]", next);
                self.add(State::Look(*look, next))
            }
            TermKind::Around(around, body) => {
                let next = self.write("[]", next);
                let condition = self.condition(body, State::Accept, around.is_behind);
                self.add(State::Test(condition, !around.is_negative, next))
            }
            TermKind::Atomic(body) => {
                let condition = self.condition(body, State::Write(String::new(), next), false);
                self.conditions[condition].entry
            }
            TermKind::Class(class) => self.add(State::Read(&class.set, next)),
            TermKind::Tagged(_, body) | TermKind::Placeholder(_, body) => self.term(body, next),
            TermKind::Concat(items) => {
                let close = self.write("]", next);
                items.iter().enumerate().rfold(close, |next, (index, item)| {
                    self.item(if index == 0 { "[" } else { "," }, item, next)
                })
            }
            TermKind::Alternation(branches) => {
                let entries: Vec<_> = branches
                    .iter()
                    .enumerate()
                    .map(|(index, branch)| self.item(&format!("#{index}:"), branch, next))
                    .collect();
                entries
                    .into_iter()
                    .rev()
                    .reduce(|later, entry| self.add(self.choice([entry, later])))
                    .unwrap_or(next)
            }
            TermKind::Repeat(repeat, body) if repeat.question => {
                let (present, absent) =
                    if repeat.greedy { ("#0:", "#1:[]") } else { ("#1:", "#0:[]") };
                let (item, leave) = (self.item(present, body, next), self.write(absent, next));
                self.add(self.repetition(*repeat, item, leave))
            }
            TermKind::Repeat(repeat, body) => self.repeat(*repeat, body, next),
        }
    }

    fn repeat(&mut self, repeat: Repeat, body: &'t Term, next: usize) -> usize {
        let close = self.write("]", next);
        let copies = repeat.max.unwrap_or(repeat.min.max(1));
        let mut entry = close;
        for index in (0..copies).rev() {
            let again =
                (repeat.max.is_none() && index + 1 == copies).then(|| self.add(State::Accept));
            entry = self.term(body, again.unwrap_or(entry));
            if let Some(again) = again {
                let item = if self.inside.is_some() && body.nullable {
                    self.before_reading(entry, again)
                } else {
                    entry
                };
                let another = self.write(",", item);
                self.states[again] = self.repetition(repeat, another, close);
                entry = if index >= repeat.min { item } else { entry };
            }
            entry = self.write(if index == 0 { "" } else { "," }, entry);
            if index >= repeat.min {
                entry = self.add(self.repetition(repeat, entry, close));
            }
        }
        self.write("[", entry)
    }

    /// A copy of the states from `entry` that has to read something on its way to `again`, which has no edge yet.
    fn before_reading(&mut self, entry: usize, again: usize) -> usize {
        let dead_end = self.add(State::Accept);
        self.unread.insert(dead_end);
        let (mut copies, mut pending) = (HashMap::from([(again, dead_end)]), Vec::new());
        let mut copy_of = |this: &mut Self, state: usize, pending: &mut Vec<usize>| {
            if this.unread.contains(&state) {
                return state;
            }
            *copies.entry(state).or_insert_with(|| {
                let copy = this.add(this.states[state].clone());
                this.unread.insert(copy);
                pending.push(copy);
                copy
            })
        };
        let entry = copy_of(self, entry, &mut pending);
        while let Some(copy) = pending.pop() {
            let mut state = self.states[copy].clone();
            match &mut state {
                State::Look(_, next) | State::Test(_, _, next) | State::Write(_, next) => {
                    *next = copy_of(self, *next, &mut pending);
                }
                State::Choose(branches, group) => {
                    *branches = branches.map(|next| copy_of(self, next, &mut pending));
                    // A group inside the item ends before the copy makes any difference.
                    if let Some((condition, first)) = group
                        && self.inside == Some((*condition, true))
                    {
                        *first = branches[0];
                    }
                }
                State::Accept | State::Read(..) => {}
            }
            self.states[copy] = state;
        }
        entry
    }

    /// Builds `body` in front of `end`, and gives the number of the condition.
    fn condition(&mut self, body: &'t Term, end: State<'t>, is_behind: bool) -> usize {
        let (number, is_atomic) = (self.conditions.len(), !matches!(end, State::Accept));
        let end = self.add(end);
        self.conditions.push(Condition { states: end..end, entry: end, is_behind });
        let outer = self.inside.replace((number, is_atomic));
        let entry = self.term(body, end);
        self.inside = outer;
        self.conditions[number] = Condition { states: end..self.states.len(), entry, is_behind };
        number
    }

    fn choice(&self, branches: [usize; 2]) -> State<'t> {
        State::Choose(
            branches,
            self.inside.filter(|inside| inside.1).map(|inside| (inside.0, branches[0])),
        )
    }

    fn repetition(&self, repeat: Repeat, item: usize, leave: usize) -> State<'t> {
        self.choice(if repeat.greedy { [item, leave] } else { [leave, item] })
    }
}
