//! Boolean functions as reduced, ordered binary decision diagrams, so that equal functions have equal numbers.
//!
//! All work is charged to a budget, since a diagram can be exponential in its variables.

use rustc_hash::FxHashMap;

use crate::interner::Interner;
use crate::limits::{Budget, Exhausted};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Bdd(u32);

impl Bdd {
    pub(super) const FALSE: Self = Self(0);
    pub(super) const TRUE: Self = Self(1);
}

/// A variable, and the function where that is false and where it is true. Those have only lesser variables.
pub(super) type Decision = (u32, [Bdd; 2]);

pub(super) struct Diagrams {
    decisions: Interner<Decision>,
    known: FxHashMap<[Bdd; 3], Bdd>,
    pub budget: Budget,
}

impl Diagrams {
    pub(super) fn new(budget: Budget) -> Self {
        Self { decisions: Interner::default(), known: FxHashMap::default(), budget }
    }

    /// `None` for a constant.
    pub(super) fn decision(&self, function: Bdd) -> Option<Decision> {
        Some(self.decisions.values[function.0.checked_sub(2)? as usize])
    }

    fn decide(&mut self, variable: u32, [low, high]: [Bdd; 2]) -> Bdd {
        if low == high { low } else { Bdd(2 + self.decisions.id((variable, [low, high]))) }
    }

    pub(super) fn variable(&mut self, variable: u32) -> Bdd {
        self.decide(variable, [Bdd::FALSE, Bdd::TRUE])
    }

    /// The function that is `then` where `condition` holds, and elsewhere `otherwise`.
    pub(super) fn choose(
        &mut self,
        condition: Bdd,
        then: Bdd,
        otherwise: Bdd,
    ) -> Result<Bdd, Exhausted> {
        let operands = [condition, then, otherwise];
        match operands {
            [Bdd::TRUE, ..] => return Ok(then),
            [Bdd::FALSE, ..] => return Ok(otherwise),
            [_, Bdd::TRUE, Bdd::FALSE] => return Ok(condition),
            _ if then == otherwise => return Ok(then),
            _ => self.budget.spend(1)?,
        }
        if let Some(&known) = self.known.get(&operands) {
            return Ok(known);
        }
        let top = operands
            .iter()
            .filter_map(|&operand| Some(self.decision(operand)?.0))
            .max()
            .unwrap_or(0);
        let mut side = |value: usize| {
            let [condition, then, otherwise] =
                operands.map(|operand| match self.decision(operand) {
                    Some((variable, sides)) if variable == top => sides[value],
                    _ => operand,
                });
            self.choose(condition, then, otherwise)
        };
        let sides = [side(0)?, side(1)?];
        let function = self.decide(top, sides);
        self.known.insert(operands, function);
        Ok(function)
    }

    pub(super) fn or(&mut self, a: Bdd, b: Bdd) -> Result<Bdd, Exhausted> {
        self.choose(a, Bdd::TRUE, b)
    }

    pub(super) fn and(&mut self, a: Bdd, b: Bdd) -> Result<Bdd, Exhausted> {
        self.choose(a, b, Bdd::FALSE)
    }

    /// The function that holds where `function` has the value `wanted`.
    pub(super) fn is(&mut self, function: Bdd, wanted: bool) -> Result<Bdd, Exhausted> {
        if wanted { Ok(function) } else { self.choose(function, Bdd::FALSE, Bdd::TRUE) }
    }
}
