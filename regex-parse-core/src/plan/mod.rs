//! Chooses how a rule is parsed, and builds the tables for that.

mod anchors;
mod engines;
mod factor;
mod interpreted;
pub mod lexer;
pub mod prefilter;
pub mod printing;
mod required_bytes;
mod required_literals;
mod search;

use regex_parse_runtime::__private::Encoding;

use crate::automaton::{self, Demands, Graph, Marking, Setting};
use crate::diagnostic::Fallible;
use crate::options::{Engine, Options};
use crate::plan::required_bytes::required_bytes;
use crate::program::{Lookahead, Op, OwnedBytecode, Passes, Program, Purpose, is_decided, weight};
use crate::set::SymbolSet;
use crate::shape::{Grammar, Guard, Rule, Tag, Term, TermKind, Use};
use crate::tables::{EngineKind, Request, Tables};
use crate::{checks, limits};
use engines::Graphs;
pub use interpreted::{InterpretedSearch, SetPlan};
use lexer::LexerPlan;

pub use search::{Embedded, SearchPlan, Strategy};

/// What runs in front of the tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Path {
    OnePass,
    Backtracker,
    None,
}

/// The program of a backtracker, and its back end.
pub struct Backtracker {
    pub program: Program,
    /// If it is too large for Rust, its form for the interpreter.
    pub bytecode: Option<OwnedBytecode>,
}

impl Backtracker {
    /// A value that needs only the span of its match, as from a list of words, is better left to the automata
    /// than interpreted.
    fn new(term: &Term, encoding: Encoding, job: (Purpose, bool), passes: Passes) -> Option<Self> {
        let is_long_list = |part: &Term| matches!(&part.kind, TermKind::Alternation(words) if words.len() > limits::LONGEST_WORD_LIST);
        let is_span = term.is_filled_by_span();
        if is_span && term.descendants().any(is_long_list) {
            return None;
        }
        let program = Program::backtracker(term, encoding, job, passes)?;
        let bytecode = match program.suits_rust {
            true => None,
            false if is_span => return None,
            false => Some(program.flatten(encoding)?),
        };
        Some(Self { program, bytecode })
    }
}

/// How one term of a rule is matched.
pub struct Plan {
    pub rule: Rule,
    /// The call that the term was lowered for.
    pub call: Use,
    /// The plans of searches and streams, where their placeholders match other text than in `parse`.
    pub others: Vec<Plan>,
    pub options: Options,
    pub path: Path,
    /// The backtracker. On the one-pass path it only recognises, for `is_match` and perhaps for searches.
    pub backtracker: Option<Backtracker>,
    /// Its code is too large to be copied into each use.
    pub is_large: bool,
    /// What `is_match` looks for if the backtracker gives up.
    pub required_bytes: Vec<u8>,
    pub tables: Tables,
    pub demands: Demands,
    /// The most words on the tape, or `usize::MAX`.
    pub tape_bound: usize,
    pub search: Option<SearchPlan>,
    /// The rule as `parse_all` matches it, and its engine.
    pub all: Option<(Rule, Tables)>,
    pub stream: Option<Tables>,
    pub set: Option<SetPlan>,
    /// If there is this, the tables are those of its engine.
    pub lexer: Option<LexerPlan>,
    /// With `fallthrough`, an engine for each variant after the first.
    pub later_variants: Vec<Tables>,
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
                .and_then(|()| Self::new(grammar, rule, options))
                .map_err(|error| grammar.errors.push(*error))
                .ok()
        };
        rules.into_iter().zip(options).map(plan).collect()
    }

    /// Whether the backtracker starts with a dispatcher that has a branch for each variant.
    pub fn dispatches_variants(&self) -> bool {
        let main = self.backtracker.as_ref().map_or(&[][..], |own| own.program.main());
        matches!((main, &self.rule.term.kind), ([Op::Dispatch(_)], TermKind::Alternation(_)))
    }

    /// How many bytes the backtracker may give back for each byte of input: about what the engine would cost.
    pub fn patience(&self) -> usize {
        match self.tables.kind {
            kind if kind == EngineKind::Conditional
                || (self.demands.sees_beyond && self.search.is_some()) =>
            {
                limits::PATIENCE_BEFORE_CONDITIONS
            }
            EngineKind::Simulated => limits::PATIENCE_BEFORE_SIMULATION,
            EngineKind::Reversed => limits::PATIENCE_BEFORE_REVERSED,
            _ if self.tables.is_packed => limits::PATIENCE_BEFORE_PACKED,
            // Each variant of a large enum that is tried in vain has a cost, whatever the engine.
            _ if self.backtracker.as_ref().is_some_and(|own| own.program.functions.len() > 1) => {
                limits::PATIENCE_BEFORE_REVERSED
            }
            _ => 0,
        }
    }

    /// The plan of `parse`, with those of the other calls that `options` ask for.
    pub fn new(grammar: &Grammar, rule: Rule, options: Options) -> Fallible<Self> {
        // The engine of a lexer is not one that a search or a stream could share.
        let lowered = |call, is_wanted: bool| {
            let own = || rule.lowered(call, options.bytes).or(options.lexer.then(|| rule.clone()));
            is_wanted.then(own).flatten()
        };
        let (searched, streamed) =
            (lowered(Use::Search, options.search), lowered(Use::Stream, options.stream));
        let own = Options {
            search: options.search && searched.is_none(),
            stream: options.stream && streamed.is_none(),
            ..options
        };
        let neither = Options {
            search: false,
            stream: false,
            all: false,
            set: false,
            lexer: false,
            ..options
        };
        let others = [
            searched.map(|rule| {
                Self::of_term(grammar, rule, Use::Search, Options { search: true, ..neither })
            }),
            streamed.map(|rule| {
                Self::of_term(grammar, rule, Use::Stream, Options { stream: true, ..neither })
            }),
        ];
        Ok(Self {
            others: others.into_iter().flatten().collect::<Result<Vec<_>, _>>()?,
            ..Self::of_term(grammar, rule, Use::Parse, own)?
        })
    }

    fn of_term(grammar: &Grammar, rule: Rule, call: Use, options: Options) -> Fallible<Self> {
        let (term, exact) = (&rule.term, rule.exact.is_some());
        let branches = options.lexer.then(|| rule.lexer_branches(options.bytes));
        let of_lexer = branches.as_deref().map(lexer::term);
        let matched = of_lexer.as_ref().unwrap_or(term);
        let encoding = automaton::encoding(matched, options.bytes);
        let demands = Demands::of(matched, encoding);
        let has_programs = !exact && !is_for_tables_only(matched, encoding, options);
        let (path, strategy, backtracker) = if !has_programs || options.lexer {
            (Path::None, None, None)
        } else {
            generated_paths(grammar, term, encoding, options, demands)
        };
        let request = Request {
            trace: path != Path::OnePass,
            simulate: options.engine == Engine::Nfa,
            small: options.small,
            is_fallback: path != Path::None,
        };
        let graphs = Graphs { rule: &rule, encoding, passes: options.passes };
        let (lexer, tables) = match branches {
            Some(branches) => {
                let (lexer, tables) =
                    LexerPlan::new(grammar, graphs, branches, (options, has_programs))?;
                (Some(lexer), tables)
            }
            None => (None, graphs.engine(term, request)?),
        };
        let is_span =
            path == Path::None && !exact && !options.falls_through && term.is_filled_by_span();
        let strategy = match strategy {
            _ if demands.sees_beyond => Strategy::Conditional,
            Some(strategy) => strategy,
            None if is_span => Strategy::Dfa,
            None => Strategy::DfaThenParse,
        };
        let search = || SearchPlan::new(graphs, options, strategy, (request, tables.kind));
        let later_variant = |index| {
            let (only, request) = (only_branch(&rule, index), Request { trace: true, ..request });
            // A search with conditions has its own way to the later variants.
            match term.has_looks && !demands.sees_beyond {
                true => Ok(Tables::new(&graphs.of(&only, true, Setting::Embedded)?, request)),
                false => graphs.engine(&only, request),
            }
        };
        let later_variants =
            (1..rule.branches().len()).filter(|_| options.falls_through).map(later_variant);
        let all = || {
            let rule = rule.lowered(Use::ParseAll, options.bytes).unwrap_or_else(|| rule.clone());
            let request = Request { trace: true, simulate: true, ..request };
            let tables = graphs.engine(&rule.term, request)?;
            Fallible::Ok((rule, tables))
        };
        Ok(Self {
            call,
            demands,
            lexer,
            others: Vec::new(),
            later_variants: later_variants.collect::<Result<Vec<_>, _>>()?,
            backtracker,
            is_large: weight(term, false) > limits::INLINE_WEIGHT,
            required_bytes: required_bytes(term, encoding),
            tape_bound: if exact { usize::MAX } else { term.tape_bound() },
            search: options.search.then(search).transpose()?,
            all: options.all.then(all).transpose()?,
            stream: options.stream.then(|| graphs.splitter(term, request)).transpose()?,
            set: options.set.then(|| SetPlan::new(&rule, options)).transpose()?,
            tables,
            rule,
            options,
            path,
        })
    }
}

/// Whether no program may run in front of the tables. A program knows neither how far its match will go, which
/// one guard asks, nor the mixed encoding.
fn is_for_tables_only(term: &Term, encoding: Encoding, options: Options) -> bool {
    options.engine != Engine::Auto
        || options.small
        || encoding == Encoding::Mixed
        || term.guards().contains(&&Guard::NotLast)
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
    Term::either(never.chain([rule.branches()[index].clone()]).collect::<Vec<_>>())
}

/// Whether each rule that `term` uses matches there just what it does by itself. Only then can the
/// one-pass builder of that rule read it. Nor can such a builder hand a tape to another type.
fn has_rules_as_they_are(grammar: &Grammar, term: &Term) -> bool {
    term.descendants().all(|part| match &part.kind {
        TermKind::Tagged(Tag::Nested { ty, rule: true, .. }, body) => {
            grammar.rules[grammar.types[ty.0].rule].as_ref().is_some_and(|own| own.term == *body)
        }
        TermKind::Tagged(Tag::Opaque { .. }, _) => false,
        _ => true,
    })
}

/// How generated code parses and searches, and the backtracker that they need.
fn generated_paths(
    grammar: &Grammar,
    term: &Term,
    encoding: Encoding,
    options: Options,
    demands: Demands,
) -> (Path, Option<Strategy>, Option<Backtracker>) {
    let Options { passes, search, falls_through, .. } = options;
    let backtracker =
        |purpose, searches| Backtracker::new(term, encoding, (purpose, searches), passes);
    // These need a builder that reads a tape, and one builder is enough.
    let needs_tape = options.all || falls_through || (search && demands.sees_beyond);
    let may_read = !needs_tape && has_rules_as_they_are(grammar, term);
    if may_read && is_decided(term, &Lookahead::end(), search, passes) {
        if search && is_decided(term, &Lookahead::anywhere(), search, passes) {
            return (
                Path::OnePass,
                Some(Strategy::OnePass),
                backtracker(Purpose::Recognize, false),
            );
        }
        let backtracker = backtracker(Purpose::Recognize, search);
        return (
            Path::OnePass,
            backtracker.is_some().then_some(Strategy::BacktrackThenParse),
            backtracker,
        );
    }
    let strategy = if falls_through { Strategy::BacktrackThenParse } else { Strategy::Backtrack };
    match backtracker(Purpose::Trace, search) {
        Some(backtracker) => (Path::Backtracker, Some(strategy), Some(backtracker)),
        None => (Path::None, None, None),
    }
}
