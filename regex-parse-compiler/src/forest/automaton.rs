//! Dubé and Feeley's external-representation automaton: each path writes one tree's notation.
//!
//! Unlike the parser's automaton it allows empty iterations, so it can have cycles that read nothing.

use regex_parse_runtime::__private::Look;

use crate::set::SymbolSet;
use crate::shape::{Term, TermKind};
use crate::syntax::Repeat;

pub(crate) const ACCEPT: usize = 0;

pub(crate) enum State<'t> {
    Accept,
    /// Reads a symbol and writes it.
    Read(&'t SymbolSet, usize),
    Look(Look, usize),
    Write(String, usize),
    /// The states for bit 0 and for bit 1.
    Choose([usize; 2]),
}

pub(crate) struct Automaton<'t> {
    pub states: Vec<State<'t>>,
    pub start: usize,
}

impl<'t> Automaton<'t> {
    pub(crate) fn new(term: &'t Term) -> Self {
        let mut automaton = Self { states: vec![State::Accept], start: 0 };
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
                    .reduce(|later, entry| self.add(State::Choose([entry, later])))
                    .unwrap_or(next)
            }
            TermKind::Repeat(repeat, body) if repeat.question => {
                let (present, absent) =
                    if repeat.greedy { ("#0:", "#1:[]") } else { ("#1:", "#0:[]") };
                let choice =
                    choose(*repeat, self.item(present, body, next), self.write(absent, next));
                self.add(choice)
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
                self.states[again] = choose(repeat, self.write(",", entry), close);
            }
            entry = self.write(if index == 0 { "" } else { "," }, entry);
            if index >= repeat.min {
                entry = self.add(choose(repeat, entry, close));
            }
        }
        self.write("[", entry)
    }
}

fn choose<'t>(repeat: Repeat, item: usize, leave: usize) -> State<'t> {
    State::Choose(if repeat.greedy { [item, leave] } else { [leave, item] })
}
