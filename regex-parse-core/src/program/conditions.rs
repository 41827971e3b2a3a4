//! From a look-around or an atomic group to operations.
//!
//! The body of either is matched as far as it likes, whatever follows. If the text ahead decides its choices, an
//! atomic group is just the operations of its body, and a look-around of bounded length is a `Peek`. Any other is
//! a `Condition`, which has a backtracker of its own and is charged to the budget.
//!
//! A look-behind steps back over the length of its body, and then looks ahead.

use regex_parse_runtime::__private::Role;

use super::Op;
use super::lookahead::{Lookahead, is_deterministic};
use super::lower::Lowering;
use crate::shape::{Term, TermKind};
use crate::syntax::{Around, Repeat};

/// A look-around that may read more symbols is charged to the budget.
const LONGEST_PEEK: usize = 64;
/// A look-behind is cut into at most so many bodies of one length each.
const MOST_LENGTHS: usize = 16;

/// Whether the text ahead decides every choice of a match that may end anywhere.
pub(super) fn is_decided_alone(body: &Term) -> bool {
    is_deterministic(body, &Lookahead::anywhere(), false)
}

fn can_peek(body: &Term) -> bool {
    !body.captures && Term::length([body], 1).1 <= LONGEST_PEEK && is_decided_alone(body)
}

/// Whether a look-around needs no backtracker.
pub(super) fn is_straight(around: Around, body: &Term) -> bool {
    match around.is_behind {
        true => by_length(body).is_some_and(|bodies| bodies.iter().all(can_peek)),
        false => can_peek(body),
    }
}

/// Terms of one length each, which together match what `term` does. `None` if there would be too many.
fn by_length(term: &Term) -> Option<Vec<Term>> {
    let (least, most) = Term::length([term], 1);
    let all = match &term.kind {
        _ if least == most => vec![term.clone()],
        TermKind::Alternation(branches) => {
            branches.iter().map(by_length).collect::<Option<Vec<_>>>()?.concat()
        }
        TermKind::Concat(items) => {
            items.iter().try_fold(vec![Term::new(TermKind::Empty)], |starts, item| {
                let ends =
                    by_length(item).filter(|ends| starts.len() * ends.len() <= MOST_LENGTHS)?;
                let joined =
                    |start: &Term| Vec::from_iter(ends.iter().map(|end| followed_by(start, end)));
                Some(starts.iter().flat_map(joined).collect())
            })?
        }
        TermKind::Repeat(repeat @ Repeat { min, max: Some(max), .. }, item)
            if max - min < MOST_LENGTHS =>
        {
            let copies = |count| match count {
                0..=MOST_LENGTHS => {
                    by_length(&Term::new(TermKind::Concat(vec![(**item).clone(); count])))
                }
                _ => Some((**item).clone().repeated(Repeat {
                    min: count,
                    max: Some(count),
                    ..*repeat
                }))
                .filter(|fixed| matches!(Term::length([fixed], 1), (least, most) if least == most))
                .map(|fixed| vec![fixed]),
            };
            (*min..=*max).map(copies).collect::<Option<Vec<_>>>()?.concat()
        }
        _ => return None,
    };
    (all.len() <= MOST_LENGTHS || term.parts >= all.iter().map(|own| own.parts).sum())
        .then_some(all)
}

fn followed_by(start: &Term, end: &Term) -> Term {
    Term::new(TermKind::Concat(start.children().iter().chain([end]).cloned().collect()))
}

impl Lowering<'_> {
    /// Operations for the preferred match of `body`.
    fn alone(&self, body: &Term) -> Vec<Op> {
        let follow = (!is_decided_alone(body)).then(Lookahead::anywhere);
        Self { run_lookahead: false, ..*self }.term(body, follow.as_ref())
    }

    pub(super) fn atomic(&self, body: &Term) -> Vec<Op> {
        match self.alone(body) {
            ops if is_decided_alone(body) => ops,
            ops => vec![Op::Condition { role: Role::Atomic, ops }],
        }
    }

    pub(super) fn around(&self, around: Around, body: &Term) -> Vec<Op> {
        if let Some(set) = body.as_class() {
            return vec![Op::Beside { around, set: set.clone() }];
        }
        if !around.is_behind {
            return vec![look(around.is_negative, self.alone(body), can_peek(body))];
        }
        let Some(bodies) = by_length(body) else { return vec![Op::GiveUp] };
        let behind = |is_negative, body: &Term| {
            let back = Op::Back(Term::length([body], 1).0);
            look(is_negative, [vec![back], self.alone(body)].concat(), can_peek(body))
        };
        let none = || Vec::from_iter(bodies.iter().map(|body| behind(true, body)));
        match &bodies[..] {
            _ if around.is_negative => none(),
            [only] => vec![behind(false, only)],
            // One of them matches just where it is not so that none does.
            _ => vec![look(true, none(), bodies.iter().all(can_peek))],
        }
    }
}

fn look(is_negative: bool, ops: Vec<Op>, is_peek: bool) -> Op {
    match (is_peek, is_negative) {
        (true, _) => Op::Peek { is_negative, ops },
        (false, true) => Op::Condition { role: Role::Forbidden, ops },
        (false, false) => Op::Condition { role: Role::Required, ops },
    }
}
