//! Chooses how a rule is searched for.

use regex_parse_runtime::__private::{Ending, LazyDfaUse, Searcher};

use super::prefilter::Prefilter;
use super::{Graphs, anchors, factor};
use crate::automaton::Setting;
use crate::diagnostic::Fallible;
use crate::options::{Engine, Options};
use crate::program::SearchMethod;
use crate::tables::{EngineKind, Request, Tables};

/// How a search gets the match and the value at an offset that the prefilter gives. The first that suits a
/// pattern is used, and all else about its search follows from it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strategy {
    /// The one-pass builder reads the value, wherever the match ends.
    OnePass,
    /// The backtracker finds the match and writes the tape.
    Backtrack,
    /// The backtracker finds the match, which is then parsed. That is for a builder that reads the input
    /// itself, and for `fallthrough`, where the first variant to match may not be that of the value.
    BacktrackThenParse,
    /// A DFA finds the match, and the value needs only its span.
    Dfa,
    /// A DFA finds the match, which is then parsed.
    DfaThenParse,
    /// For a pattern whose conditions see beyond its match, and for no other: the backtracker if there is one, with
    /// the conditional engine behind it. Either writes the tape.
    Conditional,
}

impl Strategy {
    /// Whether generated code decides nearly every offset, so that the automata are only a fallback.
    pub fn has_program(self) -> bool {
        !matches!(self, Self::Dfa | Self::DfaThenParse)
    }
}

pub struct SearchPlan {
    pub strategy: Strategy,
    pub prefilter: Prefilter,
    /// Candidates are too frequent, and too slow to try, to be better than the lazy DFA.
    pub is_prefilter_futile: bool,
    pub lazy_dfa: LazyDfaUse,
    pub searcher: Tables,
    /// The simulation of the pattern with its lists of words factored.
    pub factored: Option<Tables>,
    /// With this, the parser's own DFA stands in for that of the searcher.
    pub ending: Option<Ending>,
    /// The most scratch that following every path can need.
    pub worst_words: usize,
    pub embedded: Embedded,
}

/// The engine for a match inside a text.
pub enum Embedded {
    /// That for a whole text, since no assertion can tell the difference or the search parses no such match.
    Whole,
    /// The searcher's simulation, since generated code nearly always does without.
    Searcher,
    Own(Box<Tables>),
}

impl SearchPlan {
    /// `request` and `engine` are those of the rule's parser.
    pub(super) fn new(
        graphs: Graphs<'_>,
        options: Options,
        strategy: Strategy,
        (request, engine): (Request, EngineKind),
    ) -> Fallible<Self> {
        let Graphs { rule, encoding, .. } = graphs;
        let term = &rule.term;
        let prefilter = Prefilter::new(term, encoding, options.passes);

        if strategy == Strategy::Conditional {
            let searcher = graphs.conditional(term, options.falls_through)?;
            return Ok(Self {
                strategy,
                prefilter,
                is_prefilter_futile: false,
                lazy_dfa: LazyDfaUse::Sparing,
                worst_words: searcher.needs.fixed,
                searcher,
                factored: None,
                ending: None,
                embedded: Embedded::Whole,
            });
        }
        // Generated code decides nearly every text, so a second automaton would be idle.
        let shares_whole =
            prefilter.is_anchored && strategy.has_program() && engine == EngineKind::Forward;
        let ending = anchors::ending(term).filter(|_| shares_whole);

        let plain = graphs.of(term, false, Setting::Embedded)?;
        let sees_around = term.has_looks && !matches!(ending, Some(Ending::AtEnd));
        let marked = (sees_around && request.trace)
            .then(|| graphs.of(term, true, Setting::Embedded))
            .transpose()?;
        let marked = marked.as_ref().unwrap_or(&plain);
        let (embedded, simulated) = match (sees_around, request.is_fallback) {
            (false, _) => (Embedded::Whole, &plain),
            (true, false) => (Embedded::Own(Tables::new(marked, request).into()), &plain),
            (true, true) => (Embedded::Searcher, marked),
        };
        let searcher = Tables::searcher(simulated, ending.is_none().then_some(&plain), request);
        let factored = factor::factored(term, encoding)
            .filter(|_| options.passes.allows(SearchMethod::WordTrees))
            .map(|term| graphs.of(&term, false, Setting::Embedded))
            .transpose()?;

        let is_free = options.always_lazy_dfa || (options.engine == Engine::Auto && !options.small);
        let lazy_dfa = match (is_free, strategy.has_program()) {
            (false, _) => LazyDfaUse::Sparing,
            (true, true) => LazyDfaUse::Behind,
            (true, false) => LazyDfaUse::Instead,
        };
        Ok(Self {
            strategy,
            is_prefilter_futile: options.always_lazy_dfa
                || (prefilter.is_weak && matches!(lazy_dfa, LazyDfaUse::Instead)),
            prefilter,
            lazy_dfa,
            worst_words: Searcher::new(&searcher.bytes, &[]).worst_words(),
            searcher,
            factored: factored
                .map(|graph| Tables { has_lazy_dfa: true, ..Tables::backward(&graph, false) }),
            ending,
            embedded,
        })
    }
}
