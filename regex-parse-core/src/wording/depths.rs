//! How far into a pattern each leaf is, for the runtime's `error::front`.
//!
//! The *depth* of a leaf is the fewest symbols that come before it. In `.+: [0-9]+;` the digit is at
//! depth 3 and the `;` at depth 4. A parse that waits for the `;` could also take another digit, so
//! the *floor* of the `;` is 3.

use regex_parse_runtime::__private::{Encoding, Expected, Front, Hint};

use crate::automaton::expected_of;
use crate::shape::{Term, TermKind};

/// The depth and the floor of what comes next.
#[derive(Clone, Copy, Default)]
struct Place {
    depth: usize,
    floor: usize,
}

/// The front of each leaf in pattern order, and last that of the end. None has its hint yet.
pub(super) fn fronts(term: &Term, encoding: Encoding) -> Vec<Front> {
    let mut walk = Walk { encoding, fronts: Vec::new() };
    let end = walk.term(term, Place::default(), usize::MAX, false);
    walk.add(end, Expected::END, false);
    walk.fronts
}

/// The fronts of an automaton's states, without what can make no difference to an error. A state matters
/// as a place to blame if it can be outlived, and as the last of a mismatch if one of those is further.
pub(super) fn of_states(mut fronts: Vec<Option<Front>>) -> Vec<Option<Front>> {
    let furthest = fronts
        .iter()
        .flatten()
        .filter(|front| front.can_be_outlived())
        .map(|front| front.depth)
        .max();
    for own in &mut fronts {
        *own = match *own {
            Some(front) if front.can_be_outlived() => Some(front),
            Some(Front { depth, wildcard, .. })
                if wildcard != Front::NO_WILDCARD && Some(depth) < furthest =>
            {
                Some(Front {
                    depth,
                    floor: 0,
                    wildcard: 0,
                    expected: Expected::NOTHING,
                    hint: Hint::NONE,
                })
            }
            _ => None,
        };
    }
    if furthest.is_some() { fronts } else { Vec::new() }
}

struct Walk {
    encoding: Encoding,
    fronts: Vec<Front>,
}

fn least_length(term: &Term) -> usize {
    Term::length([term], 1).0
}

impl Walk {
    fn add(&mut self, place: Place, expected: Expected, is_wildcard: bool) {
        let [depth, floor] =
            [place.depth, place.floor].map(|number| u16::try_from(number).unwrap_or(u16::MAX));
        let wildcard = if is_wildcard { depth } else { Front::NO_WILDCARD };
        self.fronts.push(Front { depth, floor, wildcard, expected, hint: Hint::END });
    }

    /// The place after `term`, which is `at` some place. `after` is the least depth of what can follow
    /// it, and it `loops` if a repetition around it has no bound.
    fn term(&mut self, term: &Term, mut at: Place, after: usize, loops: bool) -> Place {
        let depth = at.depth.saturating_add(least_length(term));
        if term.nullable {
            at.floor = at.floor.min(after);
        }
        if let Some(set) = term.as_class() {
            self.add(at, expected_of(set, self.encoding).of_position(), loops && set.is_broad());
            return Place { depth, floor: depth };
        }
        let after = after.min(depth);
        let floor = match &term.kind {
            TermKind::Alternation(branches) => branches
                .iter()
                .fold(depth, |floor, branch| floor.min(self.term(branch, at, after, loops).floor)),
            TermKind::Repeat(repeat, _) => {
                let head = if repeat.max == Some(1) { depth } else { at.depth };
                let floor = term.live_children().iter().fold(head, |floor, body| {
                    let at = Place { floor: at.floor.min(after), ..at };
                    floor.min(
                        self.term(body, at, after.min(head), loops || repeat.max.is_none()).floor,
                    )
                });
                if repeat.min == 0 { floor.min(at.floor) } else { floor }
            }
            _ => {
                let items = term.children();
                let required = items.iter().rposition(|item| !item.nullable).unwrap_or(0);
                let next = |at: Place, (index, item): (usize, &Term)| {
                    let after = if index >= required { after } else { usize::MAX };
                    self.term(item, at, after, loops)
                };
                items.iter().enumerate().fold(at, next).floor
            }
        };
        Place { depth, floor: floor.min(depth) }
    }
}
