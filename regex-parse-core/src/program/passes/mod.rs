//! The passes over a program, in order.
//!
//! A pass may change how a match is found, but not which match. Trees, bit-codes and the tables
//! never see its result.

mod adjacent_runs;
mod alternating_runs;
mod deferred_choices;
mod escapes;
mod failed_stops;
mod first_occurrence;
mod fixed_tail;
mod literals;
mod masks;
mod nested_runs;
mod prune_choices;
mod required_bytes;
mod small_classes;
mod stretches;
mod sync_bytes;

use regex_parse_runtime::__private::Encoding;

use super::functions::{self, Cutter};
use super::{Op, Purpose};

use super::verify::verify;

use crate::limits;
use crate::set::{MAX_CHAR, SymbolSet};
use crate::shape::{Term, TermKind};
use crate::syntax::Class;

type Rewrite = fn(&Term) -> Option<Term>;
type Improvement = fn(&mut Vec<Op>);

/// Each replaces one part of a term, whose own parts have been through all of them.
const REWRITES: [(&str, Rewrite); 3] = [
    ("nested_runs", nested_runs::rewrite),
    ("escapes", escapes::rewrite),
    ("sync_bytes", sync_bytes::rewrite),
];

/// Each improves all the operations of a program.
const IMPROVEMENTS: [(&str, Improvement); 12] = [
    ("adjacent_runs", adjacent_runs::improve),
    (PRUNE_CHOICES, prune_choices::improve),
    ("first_occurrence", first_occurrence::improve),
    ("fixed_tail", fixed_tail::improve),
    ("stretches", stretches::improve),
    ("literals", literals::improve),
    ("required_bytes", required_bytes::improve),
    ("failed_stops", failed_stops::improve),
    ("alternating_runs", alternating_runs::improve),
    ("masks", masks::improve),
    ("deferred_choices", deferred_choices::improve),
    ("small_classes", small_classes::improve),
];

/// Lowering does these two, since they change which programs there can be.
pub(super) const RUN_LOOKAHEAD: &str = "run_lookahead";
pub(super) const DFAS: &str = "dfas";

/// This one comes between lowering and the improvements, which then see one function at a time.
const FUNCTIONS: &str = "functions";

/// A function that pruned a choice would leave all later branches of its callers to the tables, so only the
/// function of the whole program has this pass.
const PRUNE_CHOICES: &str = "prune_choices";

/// This is no pass. Without it, even the smallest patterns get DFAs and functions, so that tests reach those.
pub(super) const THRESHOLDS: &str = "thresholds";

/// Nor is this. Without it, the engine of a pattern with conditions is always the conditional one.
const FOLDING: &str = "folding";

/// The parts of a search or a lexer that can be switched off as a pass can.
#[derive(Clone, Copy)]
pub enum SearchMethod {
    InnerLiterals,
    SparePair,
    HopelessRuns,
    WordTrees,
    Keywords,
    SkippedRun,
}

const SEARCH_METHODS: [&str; 6] =
    ["inner_literals", "spare_pair", "hopeless_runs", "word_trees", "keywords", "skipped_run"];

/// Which passes run. Tests and benchmarks switch them off to compare.
#[derive(Clone, Copy, Default)]
pub struct Passes {
    /// A bit for each of [`Self::names`], and then for each search method.
    skipped: u32,
}

impl Passes {
    pub fn names() -> impl Iterator<Item = &'static str> {
        REWRITES
            .iter()
            .map(|pass| pass.0)
            .chain([RUN_LOOKAHEAD, DFAS, FUNCTIONS, THRESHOLDS, FOLDING])
            .chain(IMPROVEMENTS.iter().map(|pass| pass.0))
    }

    /// Without the pass of this name, if there is one, or without `all`.
    pub fn without(self, name: &str) -> Option<Self> {
        if name == "all" {
            return Some(Self { skipped: u32::MAX });
        }
        Some(Self {
            skipped: self.skipped
                | 1 << Self::names().chain(SEARCH_METHODS).position(|known| known == name)?,
        })
    }

    /// Without the passes that either lacks.
    pub(crate) fn common(self, other: Self) -> Self {
        Self { skipped: self.skipped | other.skipped }
    }

    pub(crate) fn allows(self, method: SearchMethod) -> bool {
        self.has(SEARCH_METHODS[method as usize])
    }

    pub fn folds(self) -> bool {
        self.has(FOLDING)
    }

    pub(super) fn has(self, name: &str) -> bool {
        self.without(name).is_some_and(|fewer| fewer.skipped != self.skipped)
    }

    pub(super) fn rewrite(self, term: &Term) -> Term {
        if let TermKind::Class(class) = &term.kind {
            return Term::new(TermKind::Class(widened(class)));
        }
        let term = term.map_children(|child| self.rewrite(child));
        let is_plain_repeat = matches!(term.kind, TermKind::Repeat(..)) && !term.captures;
        if !is_plain_repeat && !matches!(term.kind, TermKind::Alternation(_)) {
            return term;
        }
        let rewrites = REWRITES.iter().filter(|(name, _)| self.has(name));
        rewrites.fold(term, |term, (_, rewrite)| rewrite(&term).unwrap_or(term))
    }

    /// Those of them that would gain anything for `term`.
    pub(super) fn suiting(self, term: &Term) -> Self {
        self.without("stretches").filter(|_| stretches::is_binary(term)).unwrap_or(self)
    }

    /// Improves the function with this index.
    pub(super) fn improve(self, ops: &mut Vec<Op>, purpose: Purpose, index: usize, is_whole: bool) {
        debug_assert_eq!(verify(ops, purpose, index), Ok(()), "after lowering");
        for (name, improve) in IMPROVEMENTS {
            if self.has(name) && (is_whole || name != PRUNE_CHOICES) {
                improve(ops);
                debug_assert_eq!(verify(ops, purpose, index), Ok(()), "after `{name}`");
            }
        }
    }

    /// Cuts `ops` into functions, unless their calls would go too deep.
    pub(super) fn cut(
        self,
        ops: Vec<Op>,
        encoding: Encoding,
        has_conditions: bool,
    ) -> Vec<Vec<Op>> {
        if !self.has(FUNCTIONS) {
            return vec![ops];
        }
        let mut cutter = Cutter::new(encoding, !self.has(THRESHOLDS), has_conditions);
        let whole = cutter.cut(ops.clone(), Vec::new());
        cutter.functions.push(whole);
        if functions::depth(&cutter.functions) > limits::CALL_DEPTH {
            vec![ops]
        } else {
            cutter.functions
        }
    }
}

/// A class with every byte beyond ASCII is given every character too. No byte is among those, so it
/// matches the same. But a pass can then tell that a set lacks nothing without knowing the kind of input.
fn widened(class: &Class) -> Class {
    if class.unicode || *class.set.non_ascii != [(0x80, 0xFF)] {
        return class.clone();
    }
    Class { set: class.set.union(&SymbolSet::new([(0x80, MAX_CHAR)])), ..class.clone() }
}

/// Applies `improve` to `ops` and to every list inside them, innermost first.
fn everywhere(ops: &mut Vec<Op>, improve: &dyn Fn(Vec<Op>) -> Vec<Op>) {
    for body in ops.iter_mut().flat_map(Op::bodies_mut) {
        everywhere(body, improve);
    }
    *ops = improve(std::mem::take(ops));
}
