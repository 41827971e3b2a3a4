//! How the offer of a branch is found.
//!
//! A program gives the preferred match, which is what a lazy branch offers. Any other offers its longest. That is
//! nearly always the preferred one too, once the branch has been cut into its alternatives. If not, a DFA finds it.

use regex_parse_runtime::__private::Encoding;

use crate::automaton::{Graph, Marking, Setting};
use crate::interner::Interner;
use crate::limits::Budget;
use crate::program::{Passes, Program, Purpose, encode};
use crate::set::SymbolSet;
use crate::shape::lexer::Branch;
use crate::shape::{Term, TermKind};
use crate::tables::{Mode, PartDfa, Subsets};

/// A branch with more alternatives, such as a list of words, stays whole.
const MOST_ALTERNATIVES: usize = 16;

/// A branch, or some of its alternatives. The offer of the branch is the longest of theirs.
pub struct Candidate {
    pub rank: usize,
    pub way: Way,
    /// Its match may be a keyword.
    pub has_keywords: bool,
    /// It is a keyword that the hash finds wherever it starts with ASCII.
    pub(super) is_hashed: bool,
    pub(super) term: Term,
    pub(super) is_lazy: bool,
    /// No match is longer than one symbol.
    pub(super) is_one_symbol: bool,
}

pub enum Way {
    /// It matches just these bytes.
    Text(Vec<u8>),
    Program(Program),
    /// Only the engine can tell.
    Engine,
}

impl Candidate {
    /// Whether a match may start with one of these symbols, whose first byte is `byte`.
    pub(super) fn can_start_with(&self, byte: u8, symbols: &SymbolSet) -> bool {
        match &self.way {
            _ if self.is_hashed && byte.is_ascii() => false,
            Way::Text(text) => text.first() == Some(&byte),
            _ => self.term.first().intersects(symbols),
        }
    }

    /// The symbols at which it is sure to make an offer.
    pub(super) fn lone_symbols(&self) -> SymbolSet {
        if self.term.nullable { SymbolSet::default() } else { self.term.lone_symbols() }
    }
}

pub(super) fn of(branches: &[Branch], encoding: Encoding, passes: Passes) -> Vec<Candidate> {
    // A token is too short to repay a mask.
    let passes = passes.without("masks").unwrap_or(passes);
    let mut candidates = Vec::new();
    for (rank, &Branch { ref term, is_lazy }) in branches.iter().enumerate() {
        candidates.extend(parts(&term.untagged(), is_lazy).into_iter().map(|term| Candidate {
            rank,
            way: way(&term, is_lazy, encoding, passes),
            has_keywords: false,
            is_hashed: false,
            is_one_symbol: Term::length([&term], 1).1 <= 1,
            term,
            is_lazy,
        }));
    }
    candidates
}

/// Its alternatives. Those of a lazy branch stay together if they can start alike, since their order then matters.
fn parts(term: &Term, is_lazy: bool) -> Vec<Term> {
    let alternatives = match &term.kind {
        _ if term.as_class().is_some() || (is_lazy && term.nullable) => return vec![term.clone()],
        TermKind::Alternation(alternatives) if alternatives.len() <= MOST_ALTERNATIVES => {
            alternatives
        }
        _ => return vec![term.clone()],
    };
    let overlaps = |own: &&Term| {
        is_lazy
            && alternatives.iter().filter(|other| other.first().intersects(own.first())).count() > 1
    };
    let (together, mut apart): (Vec<_>, Vec<_>) = alternatives.iter().partition(overlaps);
    let together =
        (!together.is_empty()).then(|| Term::either(together.into_iter().cloned().collect()));
    apart.extend(&together);
    apart.into_iter().cloned().collect()
}

fn way(term: &Term, is_lazy: bool, encoding: Encoding, passes: Passes) -> Way {
    let mut items = Vec::new();
    term.spine(&mut items);
    let symbols: Option<Vec<u32>> = items.iter().map(|item| item.as_class()?.only()).collect();
    if let Some(symbols) = symbols {
        return Way::Text(encode(&symbols, encoding));
    }
    let backtracker = || {
        Program::backtracker(term, encoding, (Purpose::Recognize, true), passes)
            .filter(|program| program.suits_rust)
    };
    let program = if is_lazy || has_only_a_greedy_run(&items) {
        backtracker()
    } else {
        Graph::new(term, encoding, &mut Marking::Nothing, Setting::Embedded).ok().and_then(
            |graph| {
                let longest =
                    || Some(Program::of_dfa(PartDfa::new(&graph, Mode::Longest)?, passes));
                prefers_longest(&graph).and_then(|()| backtracker()).or_else(longest)
            },
        )
    };
    program.map_or(Way::Engine, Way::Program)
}

/// Whether all these items have one length, but perhaps for one greedy run. Their ends then come longest first.
fn has_only_a_greedy_run(items: &[&Term]) -> bool {
    let mut varying = items
        .iter()
        .filter(|item| matches!(Term::length([**item], 1), (least, most) if least != most));
    let is_greedy_run = |item: &&Term| item.as_run().is_some_and(|(repeat, _)| repeat.greedy);
    varying.next().is_none_or(is_greedy_run) && varying.next().is_none()
}

/// `Some` if the automaton of the preferred match accepts wherever that of all matches does.
fn prefers_longest(graph: &Graph) -> Option<()> {
    let [preferred, all] = [Mode::Leftmost, Mode::Unordered].map(|mode| Subsets::new(graph, mode));
    let (preferred, all, mut budget) = (preferred.ok()?, all.ok()?, Budget::CHECK);
    let (classes, mut pairs, mut done) = (graph.alphabet.classes.len(), Interner::default(), 0);
    for (own, other) in preferred.starts.iter().zip(&all.starts) {
        pairs.id([own.state, other.state]);
    }
    while let Some(pair) = pairs.values.get(done) {
        let [own, other] = pair.map(|state| state as usize);
        let mut accepts =
            all.states[other].iter().filter(|&&position| graph.read(position).is_none());
        accepts.all(|accept| preferred.states[own].contains(accept)).then_some(())?;
        budget.spend(classes).ok()?;
        for class in 0..classes {
            pairs.id([
                preferred.transitions[own * classes + class].state,
                all.transitions[other * classes + class].state,
            ]);
        }
        done += 1;
    }
    Some(())
}
