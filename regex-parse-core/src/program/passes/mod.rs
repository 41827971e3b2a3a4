//! How a program is made: the passes, in order.
//!
//! A pass may change how a match is found, but not which match. Trees, bit-codes and the tables
//! never see its result.

mod adjacent_runs;
mod alternating_runs;
mod deferred_choices;
mod escapes;
mod failed_stops;
mod literals;
mod masks;
mod minimum_length;
mod nested_runs;
mod prune_choices;
mod required_bytes;
mod small_classes;
mod stretches;

use super::Op;
use super::lookahead::{Lookahead, is_deterministic};
use super::lower::Lowering;
use super::verify::verify;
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
const IMPROVEMENTS: [(&str, Improvement); 11] = [
    ("adjacent_runs", adjacent_runs::improve),
    ("prune_choices", prune_choices::improve),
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

/// Lowering does this one, since it changes which programs there can be.
const RUN_LOOKAHEAD: &str = "run_lookahead";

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
            .chain([RUN_LOOKAHEAD])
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

    fn improve(self, mut ops: Vec<Op>, purpose: Purpose) -> Vec<Op> {
        debug_assert_eq!(verify(&ops, purpose), Ok(()), "after lowering");
        for (name, improve) in IMPROVEMENTS.iter().filter(|(name, _)| self.has(name)) {
            improve(&mut ops);
            debug_assert_eq!(verify(&ops, purpose), Ok(()), "after `{name}`");
        }
        ops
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
    pub ops: Vec<Op>,
    /// What must hold at its end.
    pub end: Lookahead,
    /// It gives up at its large branches.
    pub is_pruned: bool,
}

/// Whether the next symbols decide every choice of a match before `end`, in not too much code.
/// The builder of a rule that `searches` cannot afford run look-aheads.
pub(crate) fn is_decided(term: &Term, end: &Lookahead, searches: bool, passes: Passes) -> bool {
    let run_lookahead = passes.has(RUN_LOOKAHEAD) && !searches;
    weight(term, false) <= limits::ONE_PASS_WEIGHT
        && is_deterministic(&passes.rewrite(term), end, run_lookahead)
}

impl Program {
    /// The program that builds a value of a term whose choices are decided wherever it is used.
    pub fn building(term: &Term, types: &[TypeDef], passes: Passes) -> Self {
        let term = passes.rewrite(term);
        let ops = Lowering {
            purpose: Purpose::Build,
            prunes: false,
            run_lookahead: passes.has(RUN_LOOKAHEAD),
            types,
            fields: &[],
        }
        .term(&term, None);
        Self { ops: passes.improve(ops, Purpose::Build), end: Lookahead::end(), is_pruned: false }
    }

    /// The program of a backtracker, which `searches` if it must also find a match that ends anywhere.
    /// `None` if it would be too large.
    pub fn backtracker(
        term: &Term,
        purpose: Purpose,
        searches: bool,
        passes: Passes,
    ) -> Option<Self> {
        let end = if searches { Lookahead::anywhere() } else { Lookahead::end() };
        let limit = if searches && is_lexer(term) {
            limits::LEXER_WEIGHT
        } else {
            limits::BACKTRACKER_WEIGHT
        };
        if pruned_weight(term) > 2 * limit {
            return None;
        }
        let term = passes.rewrite(term);
        let unrolls =
            weight(&term, false) > limits::ONE_PASS_WEIGHT || !is_deterministic(&term, &end, false);
        let prunes = unrolls && weight(&term, true) > limit;
        let weight = if prunes { pruned_weight(&term) } else { weight(&term, unrolls) };
        let ops = || {
            passes.improve(
                Lowering { purpose, prunes, run_lookahead: false, types: &[], fields: &[] }
                    .term(&term, Some(&end)),
                purpose,
            )
        };
        (weight <= limit).then(|| Self { ops: ops(), end: end.clone(), is_pruned: prunes })
    }

    /// The same for the interpreter, which takes far larger programs. If the text ahead decides every
    /// choice, it is the program of a one-pass builder, but writes a tape.
    pub fn interpreted(term: &Term, searches: bool, passes: Passes) -> Option<Self> {
        if weight(term, true) > limits::BYTECODE_WEIGHT || nesting(term) > limits::BYTECODE_NESTING
        {
            return None;
        }
        let end = if searches { Lookahead::anywhere() } else { Lookahead::end() };
        let run_lookahead =
            passes.has(RUN_LOOKAHEAD) && !searches && is_decided(term, &end, false, passes);
        let lowering = Lowering {
            purpose: Purpose::Trace,
            prunes: false,
            run_lookahead,
            types: &[],
            fields: &[],
        };
        let ops = lowering.term(&passes.rewrite(term), Some(&end).filter(|_| !run_lookahead));
        Some(Self { ops: passes.improve(ops, Purpose::Trace), end, is_pruned: false })
    }
}

/// How deeply the operations of `term` may be nested: each optional item of a counted repetition is inside
/// the one before.
fn nesting(term: &Term) -> usize {
    let own = match &term.kind {
        _ if term.as_class().is_some() || term.as_run().is_some() => return 0,
        TermKind::Repeat(repeat, _) => 2 + repeat.max.map_or(0, |max| max - repeat.min),
        TermKind::Alternation(_) => 1,
        _ => 0,
    };
    own.saturating_add(term.children().iter().map(nesting).max().unwrap_or(0))
}

/// Whether it is a choice between kinds of token, and the value says which.
fn is_lexer(term: &Term) -> bool {
    let mut items = Vec::new();
    term.spine(&mut items);
    matches!(items[..], [Term { kind: TermKind::Alternation(_), captures: true, .. }])
}

/// How much code matching `term` takes, where a literal character is 1. A backtracker `unrolls` counted
/// repetitions of anything but a class.
pub(crate) fn weight(term: &Term, unrolls: bool) -> usize {
    weigh(term, unrolls, &|_, part| weight(part, unrolls))
}

/// The same for a backtracker that leaves large branches to the tables.
fn pruned_weight(term: &Term) -> usize {
    weigh(term, true, &|index, part| match term.kind {
        TermKind::Alternation(_) if index > 0 && weight(part, true) > limits::BRANCH_WEIGHT => 0,
        _ => pruned_weight(part),
    })
}

/// Whether such a backtracker would leave out any of `term`.
pub(super) fn has_large_branch(term: &Term) -> bool {
    pruned_weight(term) < weight(term, true)
}

fn weigh(term: &Term, unrolls: bool, of_part: &dyn Fn(usize, &Term) -> usize) -> usize {
    const OPERATION: usize = 4;
    let parts = || {
        let parts = term.live_children().iter().enumerate();
        parts.map(|(index, part)| of_part(index, part)).fold(OPERATION, usize::saturating_add)
    };
    match (&term.kind, term.as_class()) {
        (_, Some(set)) if set.only().is_some() => 1,
        (_, Some(_)) => OPERATION,
        (TermKind::Repeat(repeat, body), _) if unrolls && body.as_class().is_none() => {
            parts().saturating_mul(repeat.copies(body.nullable).max(1))
        }
        // Telling branches apart compares each with every other.
        (TermKind::Alternation(branches), _) => parts().saturating_add(branches.len().pow(2) / 8),
        _ => parts(),
    }
}
