//! A part of a pattern that has many choices and no fields becomes one DFA.
//!
//! ```text
//! (?<address>(?:25[0-5]|2[0-4]\d|1?\d?\d)(?:\.(?:25[0-5]|2[0-4]\d|1?\d?\d)){3}):
//!
//! before: its choices, tried one by one       after: dfa before :
//! ```
//!
//! The match stays the same, since such a part writes nothing to the tape. Only its end matters to the rest,
//! and the DFA gives its ends in the order in which a backtracker would first reach them.

use std::cell::RefCell;
use std::sync::Arc;

use regex_parse_runtime::__private::Encoding;

use super::lookahead::{Lookahead, is_deterministic};
use super::weight::weight;
use crate::automaton::{Graph, Marking, Setting};
use crate::shape::{Term, TermKind};
use crate::tables::{Mode, PartDfa};

/// The fewest choices that repay a DFA, if the text ahead does not decide them. Fewer are quicker as code.
const FEWEST_CHOICES: usize = 32;

/// A part of this weight gets a DFA even if the text ahead decides its choices, since that is far less code.
const HEAVY: usize = 400;

/// A run that may be longer, but is counted, would need a state for each of its lengths.
const LONGEST_COUNTED: usize = 16;

/// After so many DFAs have run out of their budget, a program tries no more.
const MOST_FAILURES: usize = 3;

/// The DFAs of one program. Equal parts share one.
pub(super) struct Dfas {
    encoding: Encoding,
    /// Every part with a choice gets one, which only a test would want.
    is_eager: bool,
    built: RefCell<Vec<(Term, Option<Arc<PartDfa>>)>>,
}

impl Dfas {
    pub(super) fn new(encoding: Encoding, is_eager: bool) -> Self {
        Self { encoding, is_eager, built: RefCell::default() }
    }

    /// Whether `term` can be in a DFA. A guard or a condition may look beyond the part. Vectors read a broad run
    /// faster, so only a heavy term keeps one.
    pub(super) fn can_hold(term: &Term) -> bool {
        let is_broad = |part: &Term| {
            part.as_run().is_some_and(|(repeat, set)| repeat.max.is_none() && set.is_broad())
        };
        let is_long = |part: &Term| {
            part.as_run()
                .is_some_and(|(repeat, _)| repeat.max.unwrap_or(repeat.min) > LONGEST_COUNTED)
        };
        let sees_beyond = |part: &Term| match &part.kind {
            TermKind::Around(..) => part.as_neighbour().is_none(),
            TermKind::Atomic(body) => !body.is_rigid(),
            _ => false,
        };
        let is_excluded = term.captures
            || (term.has_conditions && term.descendants().any(sees_beyond))
            || !term.guards().is_empty()
            || (term.descendants().any(is_broad) && weight(term, false) < HEAVY)
            || term.descendants().any(is_long);
        !is_excluded
    }

    /// The DFA of a `part` that it [can hold](Self::can_hold), if that is worth having and within the budget.
    pub(super) fn of(&self, part: &Term, follow: &Lookahead) -> Option<Arc<PartDfa>> {
        let is_worthwhile = match choices(part) {
            0 => false,
            _ if self.is_eager => true,
            1..FEWEST_CHOICES => false,
            _ => weight(part, false) >= HEAVY || !is_deterministic(part, follow, false),
        };
        if !is_worthwhile {
            return None;
        }
        let mut built = self.built.borrow_mut();
        if let Some((_, dfa)) = built.iter().find(|(known, _)| known == part) {
            return dfa.clone();
        }
        if built.iter().filter(|(_, dfa)| dfa.is_none()).count() >= MOST_FAILURES {
            return None;
        }
        let graph = Graph::new(part, self.encoding, &mut Marking::Nothing, Setting::Embedded);
        let dfa = graph.ok().and_then(|graph| PartDfa::new(&graph, Mode::Cutting)).map(Arc::new);
        built.push((part.clone(), dfa.clone()));
        dfa
    }
}

/// How many choices a backtracker would have in `term`.
fn choices(term: &Term) -> usize {
    let inner = || term.live_children().iter().map(choices).fold(0, usize::saturating_add);
    match &term.kind {
        _ if term.as_class().is_some() => 0,
        TermKind::Alternation(branches) => inner().saturating_add(branches.len() - 1),
        TermKind::Repeat(repeat, body) => inner()
            .saturating_mul(repeat.copies(body.nullable))
            .saturating_add(usize::from(!repeat.is_fixed())),
        _ => inner(),
    }
}
