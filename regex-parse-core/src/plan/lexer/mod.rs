//! Chooses how a lexer finds each token and makes its value.
//!
//! Each branch becomes one or more [candidates](Candidate), and each first byte gets the list of those that can start
//! with it. Their offers are what the engine would find, so the best of them is the token.

mod candidates;
mod keywords;
mod values;

use regex_parse_runtime::__private::{self as runtime, Encoding, FIRST_ARM, SKIP};

use super::Graphs;
use crate::automaton::{Graph, Node};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::interner::Interner;
use crate::options::Options;
use crate::program::SearchMethod;
use crate::set::{MAX_CHAR, SymbolSet};
use crate::shape::lexer::Branch;
use crate::shape::{Grammar, Term};
use crate::tables::Tables;
pub use candidates::{Candidate, Way};
pub use keywords::{KeywordTable, Word};
pub use values::{Offset, Value};

pub struct LexerPlan {
    /// In order of rank.
    pub branches: Vec<Branch>,
    /// Their alternation.
    pub term: Term,
    /// The rank of each position of its automaton that reads.
    pub ranks: Vec<u16>,
    pub doomed_words: usize,
    /// For each variant, how its value is made.
    pub values: Vec<Value>,
    /// `None` if only the engine runs.
    pub dispatch: Option<Dispatch>,
}

/// What generated code does at the start of a token.
pub struct Dispatch {
    /// It first steps over a run of this class of ASCII.
    pub skipped: Option<SymbolSet>,
    /// In order of rank.
    pub candidates: Vec<Candidate>,
    pub keywords: Option<KeywordTable>,
    /// For each byte, as the runtime's `Branches::ENTRIES` has them.
    pub entries: Vec<u16>,
    /// For each arm, the candidates that compete.
    pub arms: Vec<Vec<Turn>>,
}

/// The turn of a candidate in a contest.
#[derive(PartialEq, Eq, Hash)]
pub struct Turn {
    pub candidate: usize,
    /// It cannot win if any earlier one has matched: it offers only one symbol, or starts with other symbols.
    pub is_last_resort: bool,
}

/// The alternation of the branches of a lexer.
pub(super) fn term(branches: &[Branch]) -> Term {
    Term::either(branches.iter().map(|branch| branch.term.clone()).collect())
}

impl LexerPlan {
    /// The plan and the tables of its engine. If it `has_programs`, generated code runs in front of those.
    pub(super) fn new(
        grammar: &Grammar,
        graphs: Graphs<'_>,
        branches: Vec<Branch>,
        (options, has_programs): (Options, bool),
    ) -> Fallible<(Self, Tables)> {
        let Graphs { rule, encoding, passes } = graphs;
        if branches.len() > usize::from(FIRST_ARM) {
            let message = "a lexer has at most 65,279 kinds of token";
            return Err(Diagnostic::at(rule.span, message, "give some of them one variant"));
        }
        let term = term(&branches);
        let automata = graphs.conditional_automata(&term, true)?;
        let mut tables = Tables::conditional(&automata);
        let engine = runtime::Conditional::new(&tables.bytes, &[]);
        let doomed_words = engine.doomed_words();
        tables.needs = engine.needs_of_lexer();

        let variants = &branches[..rule.branches().len()];
        let value = |branch: &Branch| Value::new(grammar, &branch.term, options, has_programs);

        let dispatch = has_programs.then(|| {
            let candidates = candidates::of(&branches, encoding, passes);
            Dispatch::new(candidates, variants.len(), encoding, options)
        });
        let (values, ranks) = (variants.iter().map(value).collect(), ranks(&automata.main));
        Ok((Self { branches, term, ranks, doomed_words, values, dispatch }, tables))
    }
}

/// A position belongs to the last branch from whose root it can be reached.
fn ranks(graph: &Graph) -> Vec<u16> {
    let mut ranks = vec![None; graph.nodes.len()];
    for (rank, starts) in graph.starts.chunks(graph.alphabet.kinds.count).enumerate().rev() {
        let mut pending = Vec::from_iter(starts.iter().flatten().copied());
        while let Some(node) = pending.pop() {
            if ranks[node.index()].is_some() {
                continue;
            }
            ranks[node.index()] = Some(rank as u16);
            match graph.nodes[node.index()] {
                Node::Read { next, .. } | Node::Mark { next, .. } => pending.push(next),
                Node::Split(first, second) => pending.extend([first, second]),
                Node::Accept { .. } => {}
            }
        }
    }
    ranks[..graph.accept(0).index()].iter().map(|rank| rank.unwrap_or(0)).collect()
}

impl Dispatch {
    /// The first so many ranks are those of `variants`.
    fn new(
        mut candidates: Vec<Candidate>,
        variants: usize,
        encoding: Encoding,
        options: Options,
    ) -> Self {
        let skipped = options
            .passes
            .allows(SearchMethod::SkippedRun)
            .then(|| take_skipped(&mut candidates, variants));
        let keywords = options
            .passes
            .allows(SearchMethod::Keywords)
            .then(|| KeywordTable::take(&mut candidates, variants, encoding));
        let (skipped, keywords) = (skipped.flatten(), keywords.flatten());
        let (lone, mut arms) =
            (Vec::from_iter(candidates.iter().map(Candidate::lone_symbols)), Interner::default());
        let entry = |byte: u8| {
            let symbols = symbols_starting_with(byte, encoding);
            let is_sure = |&index: &usize| byte.is_ascii() && lone[index].contains(byte.into());
            let mut rivals = Vec::new();
            for (index, candidate) in candidates.iter().enumerate() {
                // Where an earlier one is sure to offer a symbol, one that offers no more has lost.
                let has_lost = candidate.is_one_symbol && rivals.iter().any(is_sure);
                rivals.extend(
                    (candidate.can_start_with(byte, &symbols) && !has_lost).then_some(index),
                );
            }
            match rivals[..] {
                _ if skipped.as_ref().is_some_and(|set| set.contains(byte.into())) => SKIP,
                [only] if candidates[only].is_one_symbol && is_sure(&only) => {
                    candidates[only].rank as u16
                }
                _ => FIRST_ARM + arms.id(turns(&candidates, &rivals)) as u16,
            }
        };
        let entries = (0..=u8::MAX).map(entry).collect();
        Self { skipped, candidates, keywords, entries, arms: arms.values }
    }
}

fn turns(candidates: &[Candidate], rivals: &[usize]) -> Vec<Turn> {
    let turn = |(place, &candidate): (usize, &usize)| {
        let (own, mut earlier) =
            (&candidates[candidate], rivals[..place].iter().map(|&index| &candidates[index]));
        let is_apart = |other: &Candidate| !other.term.first().intersects(own.term.first());
        Turn {
            candidate,
            is_last_resort: place > 0 && (own.is_one_symbol || earlier.all(is_apart)),
        }
    };
    rivals.iter().enumerate().map(turn).collect()
}

fn symbols_starting_with(byte: u8, encoding: Encoding) -> SymbolSet {
    let (payload, later_bits) = match (byte, encoding) {
        (0x80..0xC2 | 0xF5.., Encoding::Utf8) => return SymbolSet::default(),
        (0xC2..0xE0, Encoding::Utf8) => (byte & 0x1F, 6),
        (0xE0..0xF0, Encoding::Utf8) => (byte & 0x0F, 12),
        (0xF0.., Encoding::Utf8) => (byte & 0x07, 18),
        _ => return SymbolSet::one(byte.into()),
    };
    let least = u32::from(payload) << later_bits;
    SymbolSet::new([(least.max(0x80), MAX_CHAR.min(least + (1 << later_bits) - 1))])
}

/// The ASCII of a candidate of `between` that is a run of a class with which no other can start. That would win each
/// contest in such a run, so the run can be stepped over at once. The candidate stays for the rest of its class.
fn take_skipped(candidates: &mut Vec<Candidate>, variants: usize) -> Option<SymbolSet> {
    let (index, set) = candidates.iter().enumerate().find_map(|(index, candidate)| {
        let run = candidate
            .term
            .as_run()
            .filter(|(repeat, _)| repeat.min == 1 || (repeat.min == 0 && repeat.greedy));
        let set = run
            .map(|run| run.1)
            .or(candidate.term.as_class())
            .filter(|_| candidate.rank >= variants)?;
        let rivals = candidates.iter().filter(|other| other.term.first().intersects(set));
        (rivals.count() == 1).then(|| (index, set.clone()))
    })?;
    if set.non_ascii.is_empty() {
        candidates.remove(index);
    }
    Some(set.only_ascii())
}
