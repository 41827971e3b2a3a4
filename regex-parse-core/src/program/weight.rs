//! How large the program of a term would be, which is asked before it is made.

use crate::shape::{Term, TermKind};

/// A test for one branch of a choice is compared with those of up to so many later ones.
pub(super) const MOST_COMPARED: usize = 256;

/// How much code matching `term` takes, where a literal character is 1. A backtracker `unrolls` counted
/// repetitions of anything but a class.
pub(crate) fn weight(term: &Term, unrolls: bool) -> usize {
    const OPERATION: usize = 4;
    let parts = || {
        let parts = term.live_operands().iter();
        parts.map(|part| weight(part, unrolls)).fold(OPERATION, usize::saturating_add)
    };
    match (&term.kind, term.as_class()) {
        (_, Some(set)) if set.only().is_some() => 1,
        (_, Some(_)) => OPERATION,
        (TermKind::Repeat(repeat, body), _) if unrolls && body.as_class().is_none() => {
            parts().saturating_mul(repeat.copies(body.nullable).max(1))
        }
        // Telling branches apart compares each with the others.
        (TermKind::Alternation(branches), _) => {
            parts().saturating_add(branches.len().min(MOST_COMPARED).pow(2) / 8)
        }
        _ => parts(),
    }
}

/// How deeply the operations of `term` may be nested: each optional item of a counted repetition is inside
/// the one before.
pub(super) fn nesting(term: &Term) -> usize {
    let own = match &term.kind {
        _ if term.as_class().is_some() || term.as_run().is_some() => return 0,
        TermKind::Repeat(repeat, _) => 2 + repeat.max.map_or(0, |max| max - repeat.min),
        TermKind::Alternation(_) => 1,
        TermKind::Around(..) | TermKind::Atomic(_) => 4,
        _ => 0,
    };
    own.saturating_add(term.operands().iter().map(nesting).max().unwrap_or(0))
}
