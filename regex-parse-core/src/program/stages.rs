//! How a program is made: its term is rewritten and lowered, and the operations are cut into functions and improved.

use regex_parse_runtime::__private::Encoding;

use super::dfas::Dfas;
use super::lookahead::{Lookahead, is_deterministic};
use super::lower::Lowering;
use super::passes::{DFAS, Passes, RUN_LOOKAHEAD, THRESHOLDS};
use super::weight::{nesting, weight};
use super::{Op, functions};
use crate::limits;
use crate::shape::{Term, TypeDef};
use crate::tables::PartDfa;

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
        Self::new(vec![ops], Lookahead::end(), purpose, passes.suiting(term))
    }

    /// The program that recognises what `dfa` does, wherever that ends.
    pub(crate) fn of_dfa(dfa: PartDfa, passes: Passes) -> Self {
        let ops = vec![Op::Dfa { dfa: dfa.into(), follow: Lookahead::anywhere().first_only() }];
        Self::new(vec![ops], Lookahead::anywhere(), Purpose::Recognize, passes)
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
        let (term, passes) = (passes.rewrite(term), passes.suiting(term));
        // If the text ahead decides every choice, no repetition is written out.
        let unrolls =
            weight(&term, false) > limits::ONE_PASS_WEIGHT || !is_deterministic(&term, &end, false);
        let heaviest = limits::PROGRAM_WEIGHT.min(weight(&term, false) + limits::UNROLLED_WEIGHT);
        let is_too_deep =
            (unrolls || term.has_conditions) && nesting(&term) > limits::PROGRAM_NESTING;
        if is_too_deep || (unrolls && weight(&term, true) > heaviest) {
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
            passes.cut(lowering.term(&term, Some(&end)), encoding, term.has_conditions),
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
