//! Searches that are all data: that of a pattern at run time, and one for each variant of a `set`.

use regex_parse_runtime::__private::Writer;

use super::prefilter::Prefilter;
use super::required_literals::required_literals;
use super::{Graphs, is_for_tables_only};
use crate::automaton::{self, Demands, Setting};
use crate::diagnostic::Fallible;
use crate::options::Options;
use crate::program::{OwnedBytecode, Program, Purpose};
use crate::set::SymbolSet;
use crate::shape::{Rule, Term, Use};
use crate::tables::literals::LiteralIndex;
use crate::tables::{EngineKind, Request, Tables};

/// The shortest literal that the index can hold.
const SHORTEST_LITERAL: usize = 3;

/// The parts of the runtime's `InterpretedSearch`.
pub struct InterpretedSearch {
    pub bytecode: Option<OwnedBytecode>,
    /// It has no DFA, since the lazy one stands in for that. For a pattern with conditions, it is their engine.
    pub searcher: Tables,
    pub prefilter: Prefilter,
}

impl InterpretedSearch {
    /// The search for `term`, which is all or part of `rule`.
    pub fn new(rule: &Rule, term: &Term, options: Options) -> Fallible<Self> {
        let encoding = automaton::encoding(term, options.bytes);
        let program = (!is_for_tables_only(term, encoding, options))
            .then(|| Program::backtracker(term, encoding, (Purpose::Trace, true), options.passes));
        let graphs = Graphs { rule, encoding, passes: options.passes };
        let searcher = match Demands::of(term, encoding).sees_beyond {
            true => graphs.conditional(term, false)?,
            false => Tables::searcher(
                &graphs.of(term, true, Setting::Embedded)?,
                None,
                Request::default(),
            ),
        };
        Ok(Self {
            bytecode: program.flatten().and_then(|program| program.flatten(encoding)),
            searcher,
            prefilter: Prefilter::new(term, encoding, options.passes),
        })
    }

    /// How many bytes its backtracker may give back for each byte of input. The lazy DFA is quick, so none before that.
    pub fn patience(&self) -> usize {
        if self.searcher.kind == EngineKind::Conditional {
            crate::limits::PATIENCE_BEFORE_CONDITIONS
        } else {
            0
        }
    }

    /// Candidates are too frequent to be better than the lazy DFA.
    pub fn is_prefilter_futile(&self) -> bool {
        self.prefilter.is_weak
    }

    /// Where no match starts, none starts inside the run of this set of ASCII from there.
    pub fn hopeless(&self) -> Option<SymbolSet> {
        let (set, most) = self.prefilter.hopeless.as_ref()?;
        most.is_none().then(|| set.only_ascii())
    }
}

/// The tables of a `set`.
pub struct SetPlan {
    pub literals: Vec<u8>,
    pub variants: Vec<InterpretedSearch>,
}

impl SetPlan {
    pub(super) fn new(rule: &Rule, options: Options) -> Fallible<Self> {
        let rule = &rule.lowered(Use::Search, options.bytes).unwrap_or_else(|| rule.clone());
        let required = |term| required_literals(term, automaton::encoding(term, options.bytes));
        let mut literals = Writer(Vec::new());
        LiteralIndex::new(rule.branches().iter().map(required).collect(), SHORTEST_LITERAL)
            .parts()
            .write(&mut literals);
        let variants =
            rule.branches().iter().map(|term| InterpretedSearch::new(rule, term, options));
        Ok(Self { literals: literals.0, variants: variants.collect::<Fallible<_>>()? })
    }
}
