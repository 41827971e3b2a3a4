//! Chooses how a rule is searched for.

use regex_parse_runtime::__private::{Ending, LazyDfaUse, Searcher};

use super::prefilter::Prefilter;
use super::{Graphs, Path, anchors, factor};
use crate::automaton::Setting;
use crate::diagnostic::Fallible;
use crate::options::{Engine, Options};
use crate::tables::{EngineKind, Request, Tables};

/// How a search tries one place, before it asks the tables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Finding {
    /// With the one-pass builder.
    Reading,
    /// With the backtracker, whose tape gives the value.
    Tracing,
    /// With the backtracker, after which the match is parsed.
    Recognizing,
    /// With the automata alone, since the value needs only the span.
    Spanning,
}

pub struct SearchPlan {
    pub searcher: Tables,
    /// The simulation of the pattern with its lists of words factored.
    pub factored: Option<Tables>,
    /// With this, the automaton of a whole text stands in for the searcher's own.
    pub ending: Option<Ending>,
    pub lazy_dfa: LazyDfaUse,
    /// Candidates are too frequent, and too slow to try, to be better than the lazy DFA.
    pub is_prefilter_futile: bool,
    /// The most scratch that following every path can need.
    pub worst_words: usize,
    pub prefilter: Prefilter,
    pub finding: Option<Finding>,
    pub embedded: Embedded,
}

/// The engine for a match inside a text.
pub enum Embedded {
    /// That for a whole text, since no assertion can tell the difference.
    Whole,
    /// The searcher's simulation, since generated code nearly always does without.
    Searcher,
    Own(Box<Tables>),
}

/// What has been chosen for the rule's parser.
#[derive(Clone, Copy)]
pub(super) struct Parser {
    pub path: Path,
    /// How generated code can try a place, if it can.
    pub finding: Option<Finding>,
    pub request: Request,
    pub engine: EngineKind,
}

impl SearchPlan {
    pub(super) fn new(graphs: Graphs<'_>, options: Options, parser: Parser) -> Fallible<Self> {
        let Parser { path, finding, request, engine } = parser;
        let Graphs { rule, encoding } = graphs;
        let term = &rule.term;
        let prefilter = Prefilter::new(term, encoding);

        // Generated code decides nearly every text, so a second automaton would be idle.
        let shares_whole =
            prefilter.is_anchored && finding.is_some() && engine == EngineKind::Forward;
        let ending = anchors::ending(term).filter(|_| shares_whole);

        let plain = graphs.of(term, false, Setting::Embedded)?;
        let sees_around = term.has_looks && !matches!(ending, Some(Ending::AtEnd));
        let marked = (sees_around && request.trace)
            .then(|| graphs.of(term, true, Setting::Embedded))
            .transpose()?;
        let marked = marked.as_ref().unwrap_or(&plain);
        let (embedded, simulated) = match path {
            _ if !sees_around => (Embedded::Whole, &plain),
            Path::None => (Embedded::Own(Tables::new(marked, request).into()), &plain),
            _ => (Embedded::Searcher, marked),
        };
        let searcher = Tables::searcher(simulated, ending.is_none().then_some(&plain), request);
        let factored = factor::factored(term, encoding)
            .map(|term| graphs.of(&term, false, Setting::Embedded))
            .transpose()?;

        let may_use_lazy_dfa =
            options.always_lazy_dfa || (options.engine == Engine::Auto && !options.small);
        let lazy_dfa = match finding {
            _ if !may_use_lazy_dfa => LazyDfaUse::Sparing,
            Some(_) => LazyDfaUse::Behind,
            None => LazyDfaUse::Instead,
        };
        let is_span = path == Path::None
            && rule.exact.is_none()
            && !options.falls_through
            && term.is_filled_by_span();
        Ok(Self {
            ending,
            lazy_dfa,
            is_prefilter_futile: options.always_lazy_dfa
                || (prefilter.is_weak && matches!(lazy_dfa, LazyDfaUse::Instead)),
            worst_words: Searcher::new(&searcher.bytes, &[]).worst_words(),
            searcher,
            factored: factored
                .map(|graph| Tables { has_lazy_dfa: true, ..Tables::backward(&graph, false) }),
            prefilter,
            finding: finding.or(is_span.then_some(Finding::Spanning)),
            embedded,
        })
    }
}
