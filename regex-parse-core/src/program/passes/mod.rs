//! How a program is made: the passes, in order.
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
mod minimum_length;
mod nested_runs;
mod prune_choices;
mod required_bytes;
mod small_classes;
mod stretches;

use regex_parse_runtime::__private::Encoding;

use super::Op;
use super::dfas::Dfas;
use super::functions::{self, Cutter};
use super::lookahead::{Lookahead, is_deterministic};
use super::lower::Lowering;
use super::verify::verify;
use super::weight::{nesting, weight};
use crate::limits;
use crate::set::{MAX_CHAR, SymbolSet};
use crate::shape::{Term, TermKind, TypeDef};
use crate::syntax::Class;

type Rewrite = fn(&Term) -> Option<Term>;
type Improvement = fn(&mut Vec<Op>);

/// Each replaces one part of a term, whose own parts have been through all of them.
const REWRITES: [(&str, Rewrite); 2] =
    [("nested_runs", nested_runs::rewrite), ("escapes", escapes::rewrite)];

/// Each improves all the operations of a program.
const IMPROVEMENTS: [(&str, Improvement); 13] = [
    ("adjacent_runs", adjacent_runs::improve),
    (PRUNE_CHOICES, prune_choices::improve),
    ("first_occurrence", first_occurrence::improve),
    ("fixed_tail", fixed_tail::improve),
    ("stretches", stretches::improve),
    ("literals", literals::improve),
    ("minimum_length", minimum_length::improve),
    ("required_bytes", required_bytes::improve),
    ("failed_stops", failed_stops::improve),
    ("alternating_runs", alternating_runs::improve),
    ("masks", masks::improve),
    ("deferred_choices", deferred_choices::improve),
    ("small_classes", small_classes::improve),
];

/// Lowering does these two, since they change which programs there can be.
const RUN_LOOKAHEAD: &str = "run_lookahead";
const DFAS: &str = "dfas";

/// This one comes between lowering and the improvements, which then see one function at a time.
const FUNCTIONS: &str = "functions";

/// A function that forgot a choice would leave all later branches of its callers to the tables, so only the
/// function of the whole program has this pass.
const PRUNE_CHOICES: &str = "prune_choices";

/// This is no pass. Without it, even the smallest patterns get DFAs and functions, so that tests reach those.
const THRESHOLDS: &str = "thresholds";

/// Which passes run. Tests switch them off to compare.
#[derive(Clone, Copy, Default)]
pub struct Passes {
    /// A bit for each of [`Self::names`].
    skipped: u32,
}

impl Passes {
    pub fn names() -> impl Iterator<Item = &'static str> {
        REWRITES
            .iter()
            .map(|pass| pass.0)
            .chain([RUN_LOOKAHEAD, DFAS, FUNCTIONS, THRESHOLDS])
            .chain(IMPROVEMENTS.iter().map(|pass| pass.0))
    }

    /// Without the pass of this name, if there is one, or without `all`.
    pub fn without(self, name: &str) -> Option<Self> {
        if name == "all" {
            return Some(Self { skipped: u32::MAX });
        }
        Some(Self { skipped: self.skipped | 1 << Self::names().position(|known| known == name)? })
    }

    /// Without the passes that either lacks.
    pub(crate) fn common(self, other: Self) -> Self {
        Self { skipped: self.skipped | other.skipped }
    }

    fn has(self, name: &str) -> bool {
        self.without(name).is_some_and(|fewer| fewer.skipped != self.skipped)
    }

    fn rewrite(self, term: &Term) -> Term {
        if let TermKind::Class(class) = &term.kind {
            return Term::new(TermKind::Class(widened(class)));
        }
        let term = term.map_children(|child| self.rewrite(child));
        if !matches!(term.kind, TermKind::Repeat(..)) || term.captures {
            return term;
        }
        let rewrites = REWRITES.iter().filter(|(name, _)| self.has(name));
        rewrites.fold(term, |term, (_, rewrite)| rewrite(&term).unwrap_or(term))
    }

    /// Improves the function with this index.
    fn improve(self, ops: &mut Vec<Op>, purpose: Purpose, index: usize, is_whole: bool) {
        debug_assert_eq!(verify(ops, purpose, index), Ok(()), "after lowering");
        for (name, improve) in IMPROVEMENTS {
            if self.has(name) && (is_whole || name != PRUNE_CHOICES) {
                improve(ops);
                debug_assert_eq!(verify(ops, purpose, index), Ok(()), "after `{name}`");
            }
        }
    }

    /// Cuts `ops` into functions, unless their calls would go too deep.
    fn cut(self, ops: Vec<Op>, encoding: Encoding) -> Vec<Vec<Op>> {
        if !self.has(FUNCTIONS) {
            return vec![ops];
        }
        let mut cutter = Cutter::new(encoding, !self.has(THRESHOLDS));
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
    for body in ops.iter_mut().flat_map(Op::bodies_mut).collect::<Vec<_>>() {
        everywhere(body, improve);
    }
    *ops = improve(std::mem::take(ops));
}

/// What a program does besides matching.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// It builds the value, and so never goes back.
    Build,
    /// It writes the tape.
    Trace,
    Recognize,
}

pub struct Program {
    /// Each calls only earlier ones, and the last is the whole program.
    pub functions: Vec<Vec<Op>>,
    /// What must hold at its end.
    pub end: Lookahead,
    /// `rustc` would build it quickly. If not, it is better interpreted.
    pub suits_rust: bool,
}

/// Whether the next symbols decide every choice of a match before `end`, in not too much code.
/// The builder of a rule that `searches` cannot afford run look-aheads.
pub(crate) fn is_decided(term: &Term, end: &Lookahead, searches: bool, passes: Passes) -> bool {
    let run_lookahead = passes.has(RUN_LOOKAHEAD) && !searches;
    weight(term, false) <= limits::ONE_PASS_WEIGHT
        && is_deterministic(&passes.rewrite(term), end, run_lookahead)
}

impl Program {
    fn new(mut functions: Vec<Vec<Op>>, end: Lookahead, purpose: Purpose, passes: Passes) -> Self {
        let sizes = || functions.iter().map(|function| functions::size(function));
        let suits_rust = sizes().all(|size| size <= 2 * limits::FUNCTION_SIZE)
            && sizes().sum::<usize>() <= limits::RUST_SIZE;
        let count = functions.len();
        for (index, function) in functions.iter_mut().enumerate() {
            passes.improve(function, purpose, index, index + 1 == count);
        }
        Self { functions, end, suits_rust }
    }

    /// The operations that it starts with.
    pub fn main(&self) -> &[Op] {
        &self.functions[self.functions.len() - 1]
    }

    /// The program that builds a value of a term whose choices are decided wherever it is used.
    pub fn building(term: &Term, types: &[TypeDef], passes: Passes) -> Self {
        let (purpose, run_lookahead) = (Purpose::Build, passes.has(RUN_LOOKAHEAD));
        let lowering = Lowering { purpose, dfas: None, run_lookahead, types, fields: &[] };
        let ops = lowering.term(&passes.rewrite(term), None);
        Self::new(vec![ops], Lookahead::end(), purpose, passes)
    }

    /// The program of a backtracker, which `searches` if it must also find a match that ends anywhere.
    /// `None` if it would be too large even to interpret.
    pub fn backtracker(
        term: &Term,
        encoding: Encoding,
        (purpose, searches): (Purpose, bool),
        passes: Passes,
    ) -> Option<Self> {
        let end = if searches { Lookahead::anywhere() } else { Lookahead::end() };
        let term = passes.rewrite(term);
        // If the text ahead decides every choice, no repetition is written out.
        let unrolls =
            weight(&term, false) > limits::ONE_PASS_WEIGHT || !is_deterministic(&term, &end, false);
        if unrolls
            && (weight(&term, true) > limits::PROGRAM_WEIGHT
                || nesting(&term) > limits::PROGRAM_NESTING)
        {
            return None;
        }
        let dfas = passes.has(DFAS).then(|| Dfas::new(encoding, !passes.has(THRESHOLDS)));
        let lowering = Lowering {
            purpose,
            dfas: dfas.as_ref(),
            run_lookahead: false,
            types: &[],
            fields: &[],
        };
        Some(Self::new(
            passes.cut(lowering.term(&term, Some(&end)), encoding),
            end,
            purpose,
            passes,
        ))
    }

    /// The program that writes a tape for a pattern at run time. If the text ahead decides every choice, it
    /// has the tests of a one-pass builder.
    #[cfg(feature = "api")]
    pub fn interpreted(term: &Term, searches: bool, passes: Passes) -> Option<Self> {
        let (purpose, end) = (Purpose::Trace, Lookahead::end());
        if searches
            || !is_decided(term, &end, false, passes)
            || is_decided(term, &end, true, passes)
        {
            return Self::backtracker(term, Encoding::Utf8, (purpose, searches), passes);
        }
        let lowering =
            Lowering { purpose, dfas: None, run_lookahead: true, types: &[], fields: &[] };
        Some(Self::new(vec![lowering.term(&passes.rewrite(term), None)], end, purpose, passes))
    }
}
