//! Deciding whether to take an item of a repetition by looking further than its first symbol.
//!
//! ```text
//! (?:\d+h)?\d+m
//!
//! before: choice if \d, kept open        after: if \d*h
//! ```
//!
//! Here both ways start with a digit, but only the item has an `h` after its digits. A
//! *run look-ahead* is such a start of every item: some fixed ASCII, and perhaps a run and the symbol after it.
//! If nothing else that can come there starts so, the builder can read the input itself.
//!
//! What a run look-ahead reads is then matched by the item, or else by the rest of its own sequence, so time
//! stays linear. That would not hold for a backtracker or a search, which may start in the same run again.

use super::Lookahead;
use crate::set::SymbolSet;
use crate::shape::{Term, TermKind};
use crate::syntax::Repeat;

/// The most symbols in front of the run.
const LONGEST_PREFIX: usize = 16;

pub(super) struct RunLookahead {
    /// Sets of ASCII.
    prefix: Vec<u128>,
    /// The symbols of the run, and those that end it, which are others.
    run: Option<[SymbolSet; 2]>,
}

/// Bit `n` stands for text that has passed `n` symbols of the prefix. After the last, it is in the run.
type States = u32;

const START: States = 1;

/// Text that has passed the whole run look-ahead.
const PASSED: States = 1 << (LONGEST_PREFIX + 1);

impl RunLookahead {
    /// For the repetition that is the first of `items`, if its first symbol can also start the others.
    /// This does not depend on what follows them, since a rule has one builder wherever it is used.
    /// The repetition's counts and body come with it.
    pub(super) fn before(items: &[Term]) -> Option<(Self, Repeat, &Term)> {
        let [Term { kind: TermKind::Repeat(repeat, body), .. }, rest @ ..] = items else {
            return None;
        };
        let leading = rest.iter().position(|item| !item.nullable).map_or(rest, |at| &rest[..=at]);
        let is_open = leading.iter().any(|item| item.first().intersects(body.first()));
        if !is_open || repeat.is_fixed() || body.nullable || body.as_class().is_some() {
            return None;
        }
        let whole = Self::of(body);
        let short = Self { prefix: whole.prefix.clone(), run: None };
        if !short.prefix.is_empty() && short.after_all(rest) & !START == 0 {
            return Some((short, *repeat, body));
        }
        (whole.run.is_some() || whole.prefix.len() > 1).then_some((whole, *repeat, &**body))
    }

    fn of(body: &Term) -> Self {
        let mut parts = Vec::new();
        body.spine(&mut parts);
        let ascii =
            |part: &&Term| Some(part.as_class().filter(|set| set.non_ascii.is_empty())?.ascii);
        let prefix = parts.iter().take(LONGEST_PREFIX).map_while(ascii).collect::<Vec<_>>();
        let mut passed = SymbolSet::default();
        for part in &parts[prefix.len()..] {
            if !passed.is_empty() && !part.nullable && !part.first().intersects(&passed) {
                return Self { prefix, run: Some([passed, part.first().clone()]) };
            }
            passed = passed.union(&part.symbols());
        }
        Self { prefix, run: None }
    }

    /// Whether no text of `rest` and then `follow` passes it.
    pub(super) fn rules_out(&self, rest: &[Term], follow: &Lookahead) -> bool {
        let states = self.after_all(rest);
        states & PASSED == 0 && !follow.anywhere && self.step(states, &follow.first) == 0
    }

    /// The test for taking an item of `body`.
    pub(super) fn test(self, body: &Term) -> Lookahead {
        Lookahead { prefix: self.prefix, run: self.run, ..Lookahead::starting_with(body) }
    }

    fn after_all(&self, terms: &[Term]) -> States {
        terms.iter().fold(START, |states, term| self.after(states, term))
    }

    /// The states after any text of `term`, and perhaps more.
    fn after(&self, states: States, term: &Term) -> States {
        match &term.kind {
            _ if states == 0 || states & PASSED != 0 => states,
            TermKind::Class(class) => self.step(states, &class.set),
            TermKind::Alternation(branches) => {
                branches.iter().fold(0, |all, branch| all | self.after(states, branch))
            }
            TermKind::Repeat(repeat, body) if repeat.max == Some(1) => {
                self.after(states, body) | if repeat.min == 0 { states } else { 0 }
            }
            // Taking it for any of its symbols in any order keeps nested loops cheap.
            TermKind::Repeat(..) => {
                let symbols = term.symbols();
                let mut all = if term.nullable { states } else { self.step(states, &symbols) };
                while self.step(all, &symbols) & !all != 0 {
                    all |= self.step(all, &symbols);
                }
                all
            }
            _ => term.children().iter().fold(states, |states, part| self.after(states, part)),
        }
    }

    /// The states after one of `symbols`.
    fn step(&self, states: States, symbols: &SymbolSet) -> States {
        let mut next = 0;
        for (index, ascii) in self.prefix.iter().enumerate() {
            if states >> index & 1 == 1 && ascii & symbols.ascii != 0 {
                let is_last = index + 1 == self.prefix.len() && self.run.is_none();
                next |= if is_last { PASSED } else { 1 << (index + 1) };
            }
        }
        let in_run = 1 << self.prefix.len();
        if let Some([run, end]) = self.run.as_ref().filter(|_| states & in_run != 0) {
            next |= if symbols.intersects(run) { in_run } else { 0 };
            next |= if symbols.intersects(end) { PASSED } else { 0 };
        }
        next
    }
}
