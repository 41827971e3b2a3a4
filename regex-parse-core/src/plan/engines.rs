//! Makes the automata and the engines of a rule.

use regex_parse_runtime::__private::Encoding;

use crate::automaton::{Conditional, Graph, Marking, Setting, Whole};
use crate::diagnostic::Fallible;
use crate::limits;
use crate::program::Passes;
use crate::shape::{Rule, Term};
use crate::tables::{Request, Tables};

/// Each method takes the rule's term, or a form of it.
#[derive(Clone, Copy)]
pub(super) struct Graphs<'r> {
    pub rule: &'r Rule,
    pub encoding: Encoding,
    pub passes: Passes,
}

impl Graphs<'_> {
    fn marking(self, trace: bool) -> Marking {
        match self.rule.exact {
            _ if !trace => Marking::Nothing,
            Some(_) => Marking::Bits,
            None => Marking::Fields,
        }
    }

    /// The automaton of `term`. If it is to `trace`, it has marks.
    pub(super) fn of(self, term: &Term, trace: bool, setting: Setting) -> Fallible<Graph> {
        Graph::new(term, self.encoding, &mut self.marking(trace), setting)
            .map_err(|_| limits::too_complex(self.rule.span))
    }

    /// The engine for a whole text.
    pub(super) fn engine(self, term: &Term, request: Request) -> Fallible<Tables> {
        let automaton =
            Whole::new(term, self.encoding, &mut self.marking(request.trace), self.passes.folds());
        Ok(Tables::of_whole(&automaton.map_err(|_| limits::too_complex(self.rule.span))?, request))
    }

    /// The conditional engine of a search. If it is `by_variant`, it can also match an enum's branches from any one on.
    pub(super) fn conditional(self, term: &Term, by_variant: bool) -> Fallible<Tables> {
        Ok(Tables::conditional(&self.conditional_automata(term, by_variant)?))
    }

    /// The automata of that engine.
    pub(super) fn conditional_automata(
        self,
        term: &Term,
        by_variant: bool,
    ) -> Fallible<Conditional> {
        Conditional::new(
            term,
            self.encoding,
            &mut self.marking(true),
            Setting::Embedded,
            by_variant,
        )
        .map_err(|_| limits::too_complex(self.rule.span))
    }

    /// The tables that cut a stream into records.
    pub(super) fn splitter(self, term: &Term, request: Request) -> Fallible<Tables> {
        let error = if term.has_conditions {
            limits::too_complex_for_a_stream
        } else {
            limits::too_complex
        };
        let graph = Graph::at_any_cost(term, self.encoding).map_err(|_| error(self.rule.span))?;
        Ok(Tables::splitter(&graph, request))
    }
}
