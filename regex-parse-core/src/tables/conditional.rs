//! The tables of the conditional engine.

use regex_parse_runtime::__private::{self as runtime, Sizes, SubpatternParts};

use super::alphabet::Symbols;
use super::nfa::Nfa;
use super::{EngineKind, Request, Tables, each_position, most_marks};
use crate::automaton::{Conditional, Graph, Whole};

impl Tables {
    /// Those of [`Self::new`], or else of the conditional engine.
    pub fn of_whole(automaton: &Whole, request: Request) -> Self {
        match automaton {
            Whole::Folded(graph) => Self::new(graph, request),
            Whole::Conditional(automata) => Self::conditional(automata),
        }
    }
    pub fn conditional(
        Conditional { main, subpatterns, fields_ahead, first_ahead }: &Conditional,
    ) -> Self {
        let symbols = Symbols::new(&main.alphabet);
        let write = |graph: &Graph| Nfa::new(graph).write(&symbols, runtime::Simulated::write);
        let asked = Vec::from_iter(subpatterns.iter().map(|(_, graph)| write(graph)));
        let traced = Vec::from_iter(fields_ahead.iter().map(write));
        let sizes =
            asked.iter().fold(Sizes::default(), |sizes, automaton| sizes.with(automaton, false));
        let sizes = traced
            .iter()
            .chain([&write(main)])
            .fold(sizes, |sizes, automaton| sizes.with(automaton, true));

        let asked =
            subpatterns.iter().zip(&asked).map(|((own, graph), automaton)| SubpatternParts {
                automaton,
                is_behind: own.is_behind,
                roots: graph.starts.len() / graph.alphabet.kinds.count,
                reach: own.reach,
            });
        let traced = traced.iter().map(|automaton| SubpatternParts {
            automaton,
            is_behind: false,
            roots: 0,
            reach: None,
        });
        let (asked, traced) = (Vec::from_iter(asked), Vec::from_iter(traced));
        let bytes = Nfa::new(main).write(&symbols, |nfa, out| {
            runtime::Conditional::write(nfa, [&asked, &traced], (*first_ahead, sizes), out)
        });
        Self {
            needs: runtime::Conditional::new(&bytes, &[]).needs(),
            marks: fields_ahead.iter().chain([main]).map(most_marks).sum(),
            live: each_position(main),
            ..Self::of(EngineKind::Conditional, bytes, symbols.bounds, main.positions)
        }
    }
}
