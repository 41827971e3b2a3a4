//! Chooses how a rule is parsed, and builds the tables for that.

mod anchors;
mod factor;
mod landmarks;
pub mod prefilter;
pub mod printing;

use regex_parse_runtime::__private::{Encoding, Ending, MemoUse, Searcher};

use crate::automaton::{self, Graph, Marking, Setting};
use crate::diagnostic::Fallible;
use crate::lists::ToList;

use crate::options::{Engine, Options};
use crate::plan::landmarks::landmarks;
use crate::plan::prefilter::Prefilter;
use crate::program::{Lookahead, Passes, Program, Purpose, is_decided, weight};
use crate::set::SymbolSet;
use crate::shape::{Grammar, Rule, Term};
use crate::tables::{EngineKind, Request, Tables};
use crate::{checks, limits};

/// What runs in front of the tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Path {
    OnePass,
    Trial,
    None,
}

pub struct Plan {
    pub rule: Rule,
    pub options: Options,
    pub path: Path,
    /// The trial. On the one-pass path it only recognises, for `is_match` and perhaps for searches.
    pub trial: Option<Program>,
    /// Its code is too large to be copied into each use.
    pub is_large: bool,
    /// What `is_match` looks for if the trial gives up.
    pub landmarks: Vec<u8>,
    pub tables: Tables,
    /// The most words on the tape, or `usize::MAX`.
    pub tape_bound: usize,
    pub search: Option<SearchPlan>,
    pub all: Option<Tables>,
    pub stream: Option<Tables>,
    /// With `fallthrough`, an engine for each variant after the first.
    pub later_variants: Vec<Tables>,
}

/// How a search tries one place, before it asks the tables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Finding {
    /// With the one-pass builder.
    Reading,
    /// With the trial, whose tape gives the value.
    Tracing,
    /// With the trial, after which the match is parsed.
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
    pub memo: MemoUse,
    /// Candidates are too frequent, and too slow to try, to be better than the memo.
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

impl Plan {
    /// A plan for each rule that is right. The errors of the others go to the grammar.
    pub fn for_grammar(
        grammar: &mut Grammar,
        options: impl Iterator<Item = Options>,
    ) -> Vec<Option<Self>> {
        let (rules, options) = (grammar.rules.clone(), Vec::from_iter(options));
        // Rules call each other's builders, so they must agree on what is decided.
        let passes =
            options.iter().map(|options| options.passes).fold(Passes::default(), Passes::common);
        let options = options.into_iter().map(|options| Options { passes, ..options });
        let plan = |(rule, options): (Option<Rule>, Options)| {
            let rule = rule?;
            let checked = checks::check(grammar, &rule, options);
            let printable = checked.and_then(|()| {
                if options.display { printing::check(grammar, &rule) } else { Ok(()) }
            });
            printable
                .and_then(|()| Self::new(rule, options))
                .map_err(|error| grammar.errors.push(*error))
                .ok()
        };
        rules.into_iter().zip(options).map(plan).to_list()
    }

    /// How many bytes the trial may give back for each byte of input: about what the engine would cost.
    pub fn patience(&self) -> usize {
        match self.tables.kind {
            EngineKind::Simulated => limits::PATIENCE_BEFORE_SIMULATION,
            EngineKind::Reversed => limits::PATIENCE_BEFORE_REVERSED,
            _ => 0,
        }
    }

    pub fn new(rule: Rule, options: Options) -> Fallible<Self> {
        let (term, exact) = (&rule.term, rule.exact.is_some());
        let encoding = automaton::encoding(term, options.bytes);
        let tables_only =
            options.engine != Engine::Auto || options.small || exact || encoding == Encoding::Mixed;
        let (path, finding, trial) =
            if tables_only { (Path::None, None, None) } else { generated_paths(term, options) };
        let request = Request {
            trace: path != Path::OnePass,
            simulate: options.engine == Engine::Nfa,
            small: options.small,
            is_fallback: path != Path::None,
        };
        let graph_of = |term: &Term, trace: bool, setting| {
            let mut marking = if !trace {
                Marking::Nothing
            } else if exact {
                Marking::Bits
            } else {
                Marking::Fields
            };
            Graph::new(term, encoding, &mut marking, setting)
                .map_err(|_| limits::too_complex(rule.span))
        };
        let graph = |trace, setting| graph_of(term, trace, setting);
        let whole = graph(request.trace, Setting::Whole)?;
        let tables = Tables::new(&whole, request);
        let search = || -> Fallible<_> {
            let plain = graph(false, Setting::Embedded)?;
            let prefilter = Prefilter::new(term, encoding);
            // Generated code decides nearly every text, so a second automaton would be idle.
            let shares_whole =
                prefilter.is_anchored && finding.is_some() && tables.kind == EngineKind::Forward;
            let ending = anchors::ending(term).filter(|_| shares_whole);
            let sees_around = term.has_looks && !matches!(ending, Some(Ending::AtEnd));
            let marked = (sees_around && request.trace)
                .then(|| graph(true, Setting::Embedded))
                .transpose()?;
            let marked = marked.as_ref().unwrap_or(&plain);
            let (embedded, simulated) = match path {
                _ if !sees_around => (Embedded::Whole, &plain),
                Path::None => (Embedded::Own(Tables::new(marked, request).into()), &plain),
                _ => (Embedded::Searcher, marked),
            };
            let searcher = Tables::searcher(simulated, ending.is_none().then_some(&plain), request);
            let factored = factor::factored(term, encoding)
                .map(|term| graph_of(&term, false, Setting::Embedded))
                .transpose()?;
            let is_span =
                path == Path::None && !exact && !options.falls_through && term.is_filled_by_span();
            let may_memoise =
                options.always_memo || (options.engine == Engine::Auto && !options.small);
            let memo = match finding {
                _ if !may_memoise => MemoUse::Sparing,
                Some(_) => MemoUse::Behind,
                None => MemoUse::Instead,
            };
            Ok(SearchPlan {
                ending,
                memo,
                is_prefilter_futile: options.always_memo
                    || (prefilter.is_weak && matches!(memo, MemoUse::Instead)),
                worst_words: Searcher::new(&searcher.bytes, &[]).worst_words(),
                searcher,
                factored: factored.map(|graph| Tables::backward(&graph, false)),
                prefilter,
                finding: finding.or(is_span.then_some(Finding::Spanning)),
                embedded,
            })
        };
        let stream =
            || graph(false, Setting::Whole).map(|graph| Tables::splitter(&graph, request.simulate));
        let later_variant = |index| {
            let setting = if term.has_looks { Setting::Embedded } else { Setting::Whole };
            let graph = graph_of(&only_branch(&rule, index), true, setting)?;
            Ok(Tables::new(&graph, Request { trace: true, ..request }))
        };
        let later_variants =
            (1..rule.branches().len()).filter(|_| options.falls_through).map(later_variant);
        Ok(Self {
            later_variants: later_variants.collect::<Fallible<_>>()?,
            trial,
            is_large: weight(term, false) > limits::INLINE_WEIGHT,
            landmarks: landmarks(term, encoding),
            tape_bound: if exact { usize::MAX } else { term.tape_bound() },
            search: options.search.then(search).transpose()?,
            all: options.all.then(|| Tables::new(&whole, Request { simulate: true, ..request })),
            stream: options.stream.then(stream).transpose()?,
            tables,
            rule,
            options,
            path,
        })
    }
}

/// Tables that tell whether a group matches the text of a field.
pub fn recognizer(group: &Term, bytes: bool) -> Option<Tables> {
    let encoding = automaton::encoding(group, bytes);
    let graph = Graph::new(group, encoding, &mut Marking::Nothing, Setting::Whole).ok()?;
    Some(Tables::new(&graph, Request::default()))
}

/// The term of an enum in which no other branch can match.
fn only_branch(rule: &Rule, index: usize) -> Term {
    let never = std::iter::repeat_n(Term::class(SymbolSet::default()), index);
    Term::either(never.chain([rule.branches()[index].clone()]).to_list())
}

/// How generated code parses and searches, and the trial that they need.
fn generated_paths(term: &Term, options: Options) -> (Path, Option<Finding>, Option<Program>) {
    let Options { passes, search, falls_through, .. } = options;
    let trial = |purpose, searches| Program::trial(term, purpose, searches, passes);
    // `parse_all` and `fallthrough` need a builder that reads a tape, and one builder is enough.
    if !options.all && !falls_through && is_decided(term, &Lookahead::end(), search, passes) {
        if search && is_decided(term, &Lookahead::anywhere(), search, passes) {
            return (Path::OnePass, Some(Finding::Reading), trial(Purpose::Recognize, false));
        }
        let trial = trial(Purpose::Recognize, search);
        return (Path::OnePass, trial.is_some().then_some(Finding::Recognizing), trial);
    }
    match trial(Purpose::Trace, search) {
        Some(trial) if falls_through => (Path::Trial, Some(Finding::Recognizing), Some(trial)),
        Some(trial) => (Path::Trial, Some(Finding::Tracing), Some(trial)),
        None => (Path::None, None, None),
    }
}
