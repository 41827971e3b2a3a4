//! The automata of a pattern whose tests are answered at run time. The runtime's `Conditional` says how.

use regex_parse_runtime::__private::{Encoding, Mark, Question};

use super::kinds::Kinds;
use super::refine::{Tests, refine};
use super::thompson::{self, Subpattern, Test};
use super::{Alphabet, Graph, Marking, Setting, over_symbols};
use crate::interner::Interner;
use crate::limits::{Budget, Exhausted};
use crate::shape::Term;

/// What a pattern's conditions ask of its engines.
#[derive(Clone, Copy, Default)]
pub struct Demands {
    /// Where a match ends may depend on more than the symbol after it, so a search needs the conditional engine.
    pub sees_beyond: bool,
    /// One of them cannot be decided within a bounded distance.
    pub needs_heap: bool,
}

impl Demands {
    pub fn of(term: &Term, encoding: Encoding) -> Self {
        let term = term.has_conditions.then(|| over_symbols(term, encoding));
        let Some((term, Ok(kinds))) = term.as_ref().map(|term| (term, Kinds::new(term, encoding)))
        else {
            return Self::default();
        };
        let thompson = thompson::build(term, &mut Marking::Nothing, &kinds, encoding);
        Self {
            sees_beyond: thompson.has_atomic_runs || !thompson.subpatterns.is_empty(),
            needs_heap: thompson.subpatterns.iter().any(|subpattern| subpattern.reach.is_none()),
        }
    }
}

pub struct Conditional {
    /// Its roots after the first are for the later branches of an enum, if those were asked for.
    pub main: Graph,
    pub subpatterns: Vec<(Subpattern, Graph)>,
    /// The body of each look-ahead with fields, with its marks.
    pub fields_ahead: Vec<Graph>,
    /// The choice that stands for the first of those.
    pub first_ahead: usize,
}

/// The marks of tests, and the roots of each subpattern that they ask about.
pub(super) struct Questions {
    first_choice: usize,
    roots: Vec<Interner<(usize, bool)>>,
}

impl Questions {
    /// `fresh` is whether a loop's iteration has just begun.
    pub(super) fn mark(
        &mut self,
        Test { subpattern, entry, wanted, is_in_group }: Test,
        fresh: bool,
    ) -> Mark {
        let root = self.roots[subpattern].id((entry, fresh && is_in_group)) as usize;
        Mark::choice(
            self.first_choice + Question { subpattern, root, wanted }.number(self.roots.len()),
        )
    }
}

impl Conditional {
    /// If it is `by_variant`, the main automaton has a root for the branches from each on.
    pub fn new(
        term: &Term,
        encoding: Encoding,
        marking: &mut Marking,
        setting: Setting,
        by_variant: bool,
    ) -> Result<Self, Exhausted> {
        let term = &over_symbols(term, encoding);
        let alphabet = std::sync::Arc::new(Alphabet::new(term, encoding)?);
        let thompson = thompson::build(term, marking, &alphabet.kinds, encoding);
        let mut questions = Questions {
            first_choice: thompson.first_ahead + thompson.fields_ahead.len(),
            roots: thompson.subpatterns.iter().map(|_| Interner::default()).collect(),
        };
        let graph = |roots: &[(usize, bool)], setting, questions: &mut Questions| {
            refine(
                &thompson,
                &alphabet,
                roots,
                setting,
                (Tests::Marked(questions), Budget::AUTOMATON),
            )
        };
        let later = thompson.later_branches.iter().rev().filter(|_| by_variant);
        let roots =
            Vec::from_iter([&thompson.start].into_iter().chain(later).map(|&state| (state, false)));
        let main = graph(&roots, setting, &mut questions)?;
        let of_entry = |&entry: &usize| graph(&[(entry, false)], Setting::Embedded, &mut questions);
        let fields_ahead = thompson.fields_ahead.iter().map(of_entry).collect::<Result<_, _>>()?;
        // Each asks only about earlier ones, so by its turn all its roots are known.
        let mut subpatterns = Vec::new();
        for (index, &subpattern) in thompson.subpatterns.iter().enumerate().rev() {
            let roots = questions.roots[index].values.clone();
            subpatterns.push((subpattern, graph(&roots, Setting::Embedded, &mut questions)?));
        }
        subpatterns.reverse();
        Ok(Self { main, subpatterns, fields_ahead, first_ahead: thompson.first_ahead })
    }
}

/// The automaton of a whole text, with its tests folded in if they can be.
pub enum Whole {
    Folded(Graph),
    Conditional(Box<Conditional>),
}

impl Whole {
    /// Unless it `may_fold`, a pattern with conditions keeps its tests.
    pub fn new(
        term: &Term,
        encoding: Encoding,
        marking: &mut Marking,
        may_fold: bool,
    ) -> Result<Self, Exhausted> {
        if !term.has_conditions {
            return Graph::new(term, encoding, marking, Setting::Whole).map(Self::Folded);
        }
        let needs_second_pass = matches!(marking, Marking::Fields) && term.has_fields_ahead();
        match (may_fold && !needs_second_pass)
            .then(|| Graph::new(term, encoding, marking, Setting::Whole))
        {
            Some(Ok(graph)) => Ok(Self::Folded(graph)),
            _ => Ok(Self::Conditional(
                Conditional::new(term, encoding, marking, Setting::Whole, false)?.into(),
            )),
        }
    }

    pub fn folded(&self) -> Option<&Graph> {
        if let Self::Folded(graph) = self { Some(graph) } else { None }
    }

    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Folded(graph) => &graph.alphabet,
            Self::Conditional(automata) => &automata.main.alphabet,
        }
    }
}
