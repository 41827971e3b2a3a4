//! What a path owes to the tests that it has passed, so that they can be folded into an automaton.
//!
//! After `(?!ab)`, a path owes "`ab` does not match from here". Reading an `a` turns that into "`b` does not match
//! from here", reading a `b` then is a dead end, and reading anything else pays the debt. So a debt is a Boolean
//! function of *claims* about the text ahead, and a symbol replaces each claim by its derivative.
//!
//! For look-behind a path also carries a *history*: the states that those subpatterns have reached from any
//! earlier offset, each with the debt that came with it. All of this depends only on the text that has been read,
//! so the folded automaton has just the paths of the pattern whose tests hold.

use rustc_hash::FxHashMap;

use super::Alphabet;
use super::bdd::{Bdd, Diagrams};
use super::refine::reachable;
use super::thompson::{State, Test, Thompson};
use crate::interner::Interner;
use crate::limits::{self, Budget, Exhausted};

/// The number of a [`Debt`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Owed(u32);

impl Owed {
    pub(super) const NOTHING: Self = Self(0);
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Debt {
    formula: Bdd,
    /// A look-behind, a state of it, and the debt. `None` once no look-behind can be asked any more.
    history: Option<Vec<(usize, usize, Bdd)>>,
    /// The kind of the last symbol, if that can matter.
    before: u8,
}

/// A variable of a formula.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Claim {
    /// A subpattern matches on from this state, where a loop's iteration has just begun or not.
    Ahead(usize, bool),
    /// A match of this look-behind ends here.
    Behind(usize),
}

pub(super) struct Obligations<'a, 't> {
    thompson: &'a Thompson<'t>,
    alphabet: &'a Alphabet,
    diagrams: Diagrams,
    claims: Interner<Claim>,
    debts: Interner<Debt>,
    /// For each state, whether a look-behind can be asked after it, and whether one can inside any subpattern.
    sees_behind: Vec<bool>,
    has_nested_behind: bool,
    /// Some subpattern has an assertion.
    sees_kinds: bool,
    known: FxHashMap<(Owed, Option<u32>, bool), Option<Owed>>,
}

impl<'a, 't> Obligations<'a, 't> {
    pub(super) fn new(thompson: &'a Thompson<'t>, alphabet: &'a Alphabet, budget: Budget) -> Self {
        let states = &thompson.states;
        let tests =
            || states.iter().enumerate().filter_map(|(index, state)| Some((index, state.test()?)));
        let mut edges = Vec::from_iter(tests().map(|(index, test)| (index, test.entry)));
        edges.extend(
            states
                .iter()
                .enumerate()
                .flat_map(|(from, state)| state.successors().map(move |to| (from, to))),
        );
        let reversed = Vec::from_iter(edges.iter().map(|&(from, to)| (to, from)));
        let behind = tests().filter(|(_, test)| thompson.subpatterns[test.subpattern].is_behind);
        let sees_behind = reachable(states.len(), &reversed, behind.map(|(index, _)| index));
        let is_inner = reachable(states.len(), &edges, tests().map(|(_, test)| test.entry));
        let mut debts = Interner::default();
        debts.id(Debt { formula: Bdd::TRUE, history: None, before: 0 });
        Self {
            thompson,
            alphabet,
            diagrams: Diagrams::new(budget),
            claims: Interner::default(),
            debts,
            has_nested_behind: tests().any(|(_, test)| sees_behind[test.entry]),
            sees_behind,
            sees_kinds: states
                .iter()
                .zip(is_inner)
                .any(|(state, is_inner)| is_inner && state.asserts()),
            known: FxHashMap::default(),
        }
    }

    /// At the start of the text.
    pub(super) fn at_start(&mut self) -> Owed {
        let history = self.sees_behind[self.thompson.start].then(Vec::new);
        Owed(self.debts.id(Debt { formula: Bdd::TRUE, history, before: 0 }))
    }

    /// Whether the history has to be kept on the way to `state`, whatever is owed.
    pub(super) fn needs_history(&self, state: usize) -> bool {
        self.sees_behind[state]
    }

    fn claim(&mut self, claim: Claim) -> Result<Bdd, Exhausted> {
        if matches!(claim, Claim::Ahead(state, _) if matches!(self.thompson.states[state], State::Accept))
        {
            return Ok(Bdd::TRUE);
        }
        // The operations on a diagram recurse once for each of its variables.
        let variable =
            Some(self.claims.id(claim)).filter(|&variable| variable < limits::MOST_CLAIMS);
        Ok(self.diagrams.variable(variable.ok_or(Exhausted)?))
    }

    fn claim_of(&self, test: Test, fresh: bool) -> Claim {
        match self.thompson.subpatterns[test.subpattern].is_behind {
            true => Claim::Behind(test.subpattern),
            false => Claim::Ahead(test.entry, fresh),
        }
    }

    /// What is owed after `test`, where a symbol of the kind `before` is behind.
    pub(super) fn after_test(
        &mut self,
        owed: Owed,
        test: Test,
        fresh: bool,
        before: u8,
    ) -> Result<Owed, Exhausted> {
        let debt = self.debts.values[owed.0 as usize].clone();
        let claim = self.claim(self.claim_of(test, fresh))?;
        let passes = self.diagrams.is(claim, test.wanted)?;
        let formula = self.diagrams.and(debt.formula, passes)?;
        Ok(Owed(self.debts.id(Debt {
            formula,
            before: if self.sees_kinds { before } else { 0 },
            ..debt
        })))
    }

    /// What is owed after a symbol of this class, or without one, at the end of the text. `None` if the path ends.
    pub(super) fn after(
        &mut self,
        owed: Owed,
        class: Option<u32>,
        needs_history: bool,
    ) -> Result<Option<Owed>, Exhausted> {
        if owed == Owed::NOTHING {
            return Ok(Some(owed));
        }
        if let Some(&known) = self.known.get(&(owed, class, needs_history)) {
            return Ok(known);
        }
        self.diagrams.budget.spend(1)?;
        let debt = self.debts.values[owed.0 as usize].clone();
        let (answers, derivatives, reached) = Default::default();
        let mut step =
            Step { owner: self, debt: &debt, class, answers, derivatives, reached, depth: 0 };
        let formula = step.derivative(debt.formula)?;
        let keeps_history = needs_history || (formula != Bdd::TRUE && step.owner.has_nested_behind);
        let history =
            (keeps_history && debt.history.is_some()).then(|| step.history()).transpose()?;
        let sees_kind = self.sees_kinds && (formula != Bdd::TRUE || history.is_some());
        let before = class
            .filter(|_| sees_kind)
            .map_or(0, |class| self.alphabet.kinds_of[class as usize][1] as u8);
        let next =
            (formula != Bdd::FALSE).then(|| Owed(self.debts.id(Debt { formula, history, before })));
        self.known.insert((owed, class, needs_history), next);
        Ok(next)
    }
}

/// One debt's way over one symbol. What it gives is in terms of claims about the text after that symbol.
struct Step<'s, 'a, 't> {
    owner: &'s mut Obligations<'a, 't>,
    debt: &'s Debt,
    class: Option<u32>,
    answers: FxHashMap<Claim, Bdd>,
    derivatives: FxHashMap<Bdd, Bdd>,
    /// The history after the symbol, for the look-behinds that have been answered.
    reached: Vec<(usize, usize, Bdd)>,
    depth: usize,
}

impl Step<'_, '_, '_> {
    fn derivative(&mut self, formula: Bdd) -> Result<Bdd, Exhausted> {
        let Some((variable, [low, high])) = self.owner.diagrams.decision(formula) else {
            return Ok(formula);
        };
        if let Some(&known) = self.derivatives.get(&formula) {
            return Ok(known);
        }
        self.owner.diagrams.budget.spend(1)?;
        let answer = self.answer(self.owner.claims.values[variable as usize])?;
        let (low, high) = (self.derivative(low)?, self.derivative(high)?);
        let derivative = self.owner.diagrams.choose(answer, high, low)?;
        self.derivatives.insert(formula, derivative);
        Ok(derivative)
    }

    fn answer(&mut self, claim: Claim) -> Result<Bdd, Exhausted> {
        if let Some(&known) = self.answers.get(&claim) {
            return Ok(known);
        }
        self.depth = Some(self.depth + 1)
            .filter(|&depth| depth <= limits::DEEPEST_CLAIM)
            .ok_or(Exhausted)?;
        let answer = match claim {
            Claim::Ahead(state, fresh) => self.ahead(state, fresh)?,
            Claim::Behind(subpattern) => self.behind(subpattern)?,
        };
        self.depth -= 1;
        self.answers.insert(claim, answer);
        Ok(answer)
    }

    /// Whether `state` reads the symbol, and if so the state after it.
    fn read(&self, state: usize) -> Option<usize> {
        let State::Read(set, next) = self.owner.thompson.states[state] else { return None };
        let example = self.owner.alphabet.classes[self.class? as usize].ranges().next()?.0;
        set.contains(example).then_some(next)
    }

    /// For a state with one edge that reads nothing: the debt of that edge, and where it leads.
    fn edge(&mut self, state: usize, fresh: bool) -> Result<Option<(Bdd, usize, bool)>, Exhausted> {
        self.owner.diagrams.budget.spend(1)?;
        let (alphabet, state) = (self.owner.alphabet, self.owner.thompson.states[state]);
        if let Some((allowed, next)) = state.allowed_after(&alphabet.kinds, self.debt.before.into())
        {
            let ahead = self.class.map_or(0, |class| alphabet.kinds_of[class as usize][0]);
            return Ok((allowed >> ahead & 1 == 1).then_some((Bdd::TRUE, next, fresh)));
        }
        Ok(match state {
            State::Test(test, next) => {
                let answer = self.answer(self.owner.claim_of(test, fresh))?;
                Some((self.owner.diagrams.is(answer, test.wanted)?, next, fresh))
            }
            State::Enter(next) => Some((Bdd::TRUE, next, true)),
            State::Leave(next) if !fresh => Some((Bdd::TRUE, next, fresh)),
            _ => None,
        })
    }

    fn ahead(&mut self, mut state: usize, fresh: bool) -> Result<Bdd, Exhausted> {
        // A long alternation is a chain of second branches, which must not take a level of the stack each.
        let mut any = Bdd::FALSE;
        while let State::Split(first, second) = self.owner.thompson.states[state] {
            self.owner.diagrams.budget.spend(1)?;
            let first = self.answer(Claim::Ahead(first, fresh))?;
            (any, state) = (self.owner.diagrams.or(any, first)?, second);
        }
        let last = match (self.read(state), self.edge(state, fresh)?) {
            _ if matches!(self.owner.thompson.states[state], State::Accept) => Bdd::TRUE,
            (Some(next), _) => self.owner.claim(Claim::Ahead(next, false))?,
            (_, Some((debt, next, fresh))) => {
                let rest = self.answer(Claim::Ahead(next, fresh))?;
                self.owner.diagrams.and(debt, rest)?
            }
            _ => Bdd::FALSE,
        };
        self.owner.diagrams.or(any, last)
    }

    /// Follows a look-behind from its entry and from its history, and notes the states after the symbol.
    fn behind(&mut self, subpattern: usize) -> Result<Bdd, Exhausted> {
        let mut pending =
            vec![(Bdd::TRUE, self.owner.thompson.subpatterns[subpattern].entry, false)];
        for &(_, state, debt) in
            self.debt.history.iter().flatten().filter(|own| own.0 == subpattern)
        {
            pending.push((self.derivative(debt)?, state, false));
        }
        let (mut debts, mut after) = (FxHashMap::default(), std::collections::BTreeMap::new());
        let mut accepted = Bdd::FALSE;
        while let Some((debt, state, fresh)) = pending.pop() {
            let known = debts.entry((state, fresh)).or_insert(Bdd::FALSE);
            let either = self.owner.diagrams.or(*known, debt)?;
            if std::mem::replace(known, either) == either {
                continue;
            }
            match (self.owner.thompson.states[state], self.read(state), self.edge(state, fresh)?) {
                (State::Accept, ..) => accepted = self.owner.diagrams.or(accepted, debt)?,
                (State::Split(first, second), ..) => {
                    pending.extend([(debt, first, fresh), (debt, second, fresh)])
                }
                (_, Some(next), _) => {
                    let known = after.entry(next).or_insert(Bdd::FALSE);
                    *known = self.owner.diagrams.or(*known, debt)?;
                }
                (_, _, Some((more, next, fresh))) => {
                    pending.push((self.owner.diagrams.and(debt, more)?, next, fresh))
                }
                _ => {}
            }
        }
        self.reached.extend(after.into_iter().map(|(state, debt)| (subpattern, state, debt)));
        Ok(accepted)
    }

    fn history(&mut self) -> Result<Vec<(usize, usize, Bdd)>, Exhausted> {
        let subpatterns = &self.owner.thompson.subpatterns;
        for index in (0..subpatterns.len()).filter(|&index| subpatterns[index].is_behind) {
            self.answer(Claim::Behind(index))?;
        }
        self.reached.sort_by_key(|own| (own.0, own.1));
        Ok(std::mem::take(&mut self.reached))
    }
}
