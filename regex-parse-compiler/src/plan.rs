//! Chooses how a rule is parsed, and builds the tables for that.

use regex_parse_runtime::__private::Encoding;

use crate::automaton::{self, Graph, Marking, Setting};
use crate::diagnostic::Fallible;
use crate::lookahead::{Lookahead, is_deterministic};
use crate::options::{Engine, Options};
use crate::prefilter::{Prefilter, landmarks};
use crate::set::SymbolSet;
use crate::shape::{Grammar, Rule, Term, TermKind};
use crate::tables::{Request, Tables};
use crate::{checks, limits, printing};

/// The most matching code that one pattern may produce, in the units of [`weight`].
const ONE_PASS_WEIGHT: usize = 6000;
const TRIAL_WEIGHT: usize = 1600;

/// What runs in front of the tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Path {
    OnePass,
    Trial,
    None,
}

pub(crate) struct Plan {
    pub rule: Rule,
    pub options: Options,
    pub path: Path,
    /// It has a trial, if only for `is_match`. That matches other rules in line, so it is capped.
    pub tries_to_match: bool,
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

pub(crate) struct SearchPlan {
    pub searcher: Tables,
    pub prefilter: Prefilter,
    /// A trial finds where a match ends, in front of the searcher.
    pub has_trial: bool,
    /// The engine for a match inside a text, if assertions make that differ.
    pub embedded: Option<Tables>,
}

impl Plan {
    /// A plan for each rule that is right. The errors of the others go to the grammar.
    pub(crate) fn for_grammar(
        grammar: &mut Grammar,
        options: impl Iterator<Item = Options>,
    ) -> Vec<Option<Self>> {
        let rules = grammar.rules.clone();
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
        rules.into_iter().zip(options).map(plan).collect()
    }

    pub(crate) fn new(rule: Rule, options: Options) -> Fallible<Self> {
        let (term, exact) = (&rule.term, rule.exact.is_some());
        let encoding = automaton::encoding(term, options.bytes);
        let tables_only =
            options.engine != Engine::Auto || options.small || exact || encoding == Encoding::Mixed;
        // `parse_all` and `fallthrough` need a builder that reads a tape, and one builder is enough.
        let path = if tables_only {
            Path::None
        } else {
            path(term, !options.all && !options.falls_through)
        };
        let request = Request {
            trace: path != Path::OnePass,
            simulate: options.engine == Engine::Nfa,
            small: options.small,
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
        let search = || -> Fallible<_> {
            let embedded = || {
                graph(request.trace, Setting::Embedded).map(|graph| Tables::new(&graph, request))
            };
            Ok(SearchPlan {
                searcher: Tables::searcher(
                    &graph(false, Setting::Embedded)?,
                    request.simulate || request.small,
                ),
                prefilter: Prefilter::new(term, encoding),
                has_trial: !tables_only && self::path(term, false) == Path::Trial,
                embedded: term.has_looks.then(embedded).transpose()?,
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
            tries_to_match: path == Path::Trial
                || (path == Path::OnePass && weight(term, false) <= TRIAL_WEIGHT),
            landmarks: landmarks(term, encoding),
            tables: Tables::new(&whole, request),
            tape_bound: if exact { usize::MAX } else { term.tape_bound() },
            search: options.search.then(search).transpose()?,
            all: options.all.then(|| Tables::new(&whole, Request { simulate: true, ..request })),
            stream: options.stream.then(stream).transpose()?,
            rule,
            options,
            path,
        })
    }
}

/// The term of an enum in which no other branch can match.
fn only_branch(rule: &Rule, index: usize) -> Term {
    let never = std::iter::repeat_n(Term::class(SymbolSet::default()), index);
    Term::either(never.chain([rule.branches()[index].clone()]).collect())
}

fn path(term: &Term, may_be_one_pass: bool) -> Path {
    let empty_loop = |term: &Term| matches!(&term.kind, TermKind::Repeat(repeat, body) if repeat.max.is_none() && body.nullable);
    if may_be_one_pass
        && weight(term, false) <= ONE_PASS_WEIGHT
        && is_deterministic(term, &Lookahead::end())
    {
        Path::OnePass
    } else if weight(term, true) <= TRIAL_WEIGHT && !term.descendants().any(empty_loop) {
        Path::Trial
    } else {
        Path::None
    }
}

/// How much code matching `term` takes, where a literal character is 1. A trial `unrolls` counted
/// repetitions of anything but a class.
fn weight(term: &Term, unrolls: bool) -> usize {
    let inner = || {
        term.live_children()
            .iter()
            .map(|child| weight(child, unrolls))
            .fold(4, usize::saturating_add)
    };
    match &term.kind {
        _ if term.as_class().is_some() => {
            if term.first().only().is_some() {
                1
            } else {
                4
            }
        }
        TermKind::Repeat(repeat, body) if unrolls && body.as_class().is_none() => {
            inner().saturating_mul(repeat.max.unwrap_or(repeat.min).max(1))
        }
        // Telling branches apart compares each with every other.
        TermKind::Alternation(branches) => inner().saturating_add(branches.len().pow(2) / 8),
        _ => inner(),
    }
}
