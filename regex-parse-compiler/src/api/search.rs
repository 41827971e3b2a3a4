//! Finding the matches of a pattern in a longer text.

use std::fmt;
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};

use regex_parse_runtime::__private::{
    self as runtime, Anywhere, AsciiSet, Buckets, Bytecode, Conditional, ConditionalSearcher, End,
    InterpretedSpans, LazyDfaUse, Lead, Pair, STACK_WORDS, Searcher, Span,
};
use regex_parse_runtime::Match;

use super::engine::new_key;
use super::matcher::Matcher;
use super::steps::{Step, steps};
use super::{ParseError, Pattern, Value, value};
use crate::diagnostic::Fallible;
use crate::options::Options;
use crate::plan::InterpretedSearch;
use crate::plan::prefilter::Scanner;
use crate::set::SymbolSet;
use crate::shape::{Grammar, Rule, Use};
use crate::tables::EngineKind;

/// It has the traits that a `Pattern` has.
type AnyScanner = Box<dyn runtime::Scanner + Send + UnwindSafe + RefUnwindSafe>;

/// The plan of a search, and what the macros would make constants of.
struct Planned {
    plan: InterpretedSearch,
    matcher: Matcher,
    scanners: (AnyScanner, Option<Pair>),
    lead: Vec<(AsciiSet, u32)>,
}

/// What a search refers to.
struct Readers<'p> {
    planned: &'p Planned,
    bytecode: Option<Bytecode<'p>>,
    searcher: Searcher<'p>,
    conditional: Option<ConditionalSearcher<'p, STACK_WORDS>>,
}

self_cell::self_cell! {
    struct WithReaders {
        owner: Planned,
        #[covariant]
        dependent: Readers,
    }
}

/// A pattern's search, whose placeholders may match other text than those of `parse`.
pub(super) struct Search {
    tables: WithReaders,
    steps: Vec<Step>,
}

fn ascii_set(set: &SymbolSet) -> AsciiSet {
    AsciiSet::new(set.ascii, !set.non_ascii.is_empty())
}

fn saturated(count: usize) -> u32 {
    count.try_into().unwrap_or(u32::MAX)
}

fn scanners(scanner: &Scanner) -> (AnyScanner, Option<Pair>) {
    match scanner {
        Scanner::Anywhere => (Box::new(Anywhere), None),
        Scanner::End => (Box::new(End), None),
        Scanner::Span(set, length) => (Box::new(Span(ascii_set(set), *length as u8)), None),
        Scanner::Pair(best, spare) => (Box::new(Pair::new(*best)), spare.map(Pair::new)),
        Scanner::Buckets(distances, tables) => {
            (Box::new(Buckets::new(*distances, &std::array::from_fn(|index| tables[index]))), None)
        }
    }
}

impl Search {
    pub(super) fn new(grammar: &Grammar, rule: &Rule) -> Fallible<Self> {
        let rule = rule.lowered(Use::Search, false).unwrap_or_else(|| rule.clone());
        let mut plan = InterpretedSearch::new(&rule, &rule.term, Options::default())?;
        let parts = plan.prefilter.lead.iter().flat_map(|lead| &lead.parts);
        let planned = Planned {
            lead: parts.map(|(set, most)| (ascii_set(set), saturated(*most))).collect(),
            scanners: scanners(&plan.prefilter.scanner),
            matcher: Matcher::new(plan.bytecode.take(), plan.patience()),
            plan,
        };
        let tables = WithReaders::new(planned, |planned| {
            let (tables, bytecode) = (&planned.plan.searcher, planned.matcher.bytecode());
            if tables.kind == EngineKind::Conditional {
                let automata = Conditional::new(&tables.bytes, &tables.bounds);
                let (searcher, conditional) =
                    (Searcher::idle(&automata), Some(ConditionalSearcher(automata)));
                return Readers { planned, bytecode, searcher, conditional };
            }
            let role = if bytecode.is_some() { LazyDfaUse::Behind } else { LazyDfaUse::Instead };
            let searcher =
                Searcher::new(&tables.bytes, &tables.bounds).with_lazy_dfa(role).cached(new_key());
            Readers { planned, bytecode, searcher, conditional: None }
        });
        Ok(Self { tables, steps: steps(grammar, &rule.term.entries(), &[]) })
    }

    fn start<'a>(&'a self, text: &'a str) -> InterpretedSpans<'a, str> {
        let Readers { planned, bytecode, searcher, conditional } = self.tables.borrow_dependent();
        let Planned { plan, scanners: (scanner, spare), lead: parts, .. } = planned;
        let lead = plan.prefilter.lead.as_ref();
        let prefilter = runtime::Prefilter {
            scanner: &**scanner as &dyn runtime::Scanner,
            spare: spare.as_ref().map(|spare| spare as _),
            lead: lead.map(|lead| Lead {
                least: saturated(lead.least),
                parts,
                first: ascii_set(&lead.first),
            }),
        };
        let search = runtime::InterpretedSearch {
            bytecode: bytecode.as_ref(),
            conditional: conditional.as_ref().map(|automata| automata as _),
            searcher,
            prefilter: (!plan.prefilter.is_anchored).then_some(prefilter),
            is_prefilter_futile: plan.is_prefilter_futile(),
            hopeless: plan.hopeless().as_ref().map(ascii_set),
        };
        InterpretedSpans::new(search, text)
    }
}

/// The iterator of [`Pattern::find_iter`].
#[must_use = "iterators are lazy"]
pub struct FindIter<'a> {
    pattern: &'a Pattern,
    /// The search, or else the one error that says that the pattern is too large for one.
    state: Result<(&'a Search, InterpretedSpans<'a, str>), Option<ParseError>>,
}

impl<'a> FindIter<'a> {
    pub(super) fn new(pattern: &'a Pattern, search: Option<&'a Search>, text: &'a str) -> Self {
        let too_large =
            || Some(regex_parse_runtime::Error::from(regex_parse_runtime::allowance::Full).into());
        Self {
            pattern,
            state: search.map(|search| (search, search.start(text))).ok_or_else(too_large),
        }
    }
}

impl<'a> Iterator for FindIter<'a> {
    type Item = Result<Match<Value<'a>>, ParseError>;

    fn next(&mut self) -> Option<Self::Item> {
        let (search, spans) = match &mut self.state {
            Ok(state) => state,
            Err(error) => return error.take().map(Err),
        };
        let naming = self.pattern.naming();
        Some(
            match spans
                .next_match(None, |mut tape| value::read(naming, &search.steps, &mut tape))?
            {
                Ok((span, Ok(value))) => Ok(Match { value, span }),
                Ok((_, Err(bad))) => {
                    Err(ParseError { error: spans.with_position(bad.error), ..bad })
                }
                Err(error) => Err(error.into()),
            },
        )
    }
}

impl FusedIterator for FindIter<'_> {}

impl fmt::Debug for FindIter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FindIter").finish_non_exhaustive()
    }
}
