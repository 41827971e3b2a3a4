//! What a path may not go on with, after the [`Guard::NotBefore`](crate::shape::Guard)s that it has passed.
//!
//! After the guard that refuses `e` and a digit, reading an `e` leaves "a digit" refused, reading a
//! digit then is a dead end, and reading anything else leaves nothing refused.

use crate::interner::Interner;

/// One or more symbols in a row, each as the ascending classes that it may be of.
type Continuation = Vec<Vec<u32>>;

/// The number of a list of continuations in [`Refusals`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Refused(u32);

impl Refused {
    pub(super) const NOTHING: Self = Self(0);
}

pub(super) struct Refusals(Interner<Vec<Continuation>>);

impl Refusals {
    pub(super) fn new() -> Self {
        let mut this = Self(Interner::default());
        this.number(Vec::new());
        this
    }

    fn number(&mut self, mut continuations: Vec<Continuation>) -> Refused {
        continuations.sort();
        continuations.dedup();
        Refused(self.0.id(continuations))
    }

    /// What is `refused`, and one more continuation.
    pub(super) fn and(&mut self, refused: Refused, more: Continuation) -> Refused {
        self.number([self.0.values[refused.0 as usize].clone(), vec![more]].concat())
    }

    /// What is still refused after a symbol of this class. `None` if that completes a continuation.
    pub(super) fn after(&mut self, refused: Refused, class: u32) -> Option<Refused> {
        if refused == Refused::NOTHING {
            return Some(refused);
        }
        let begun =
            self.0.values[refused.0 as usize].iter().filter(|symbols| symbols[0].contains(&class));
        let rests = begun.map(|symbols| symbols[1..].to_vec()).collect::<Vec<_>>();
        rests.iter().all(|rest| !rest.is_empty()).then(|| self.number(rests))
    }
}
