//! What `^` and `$` say about where a search finds its matches.

use regex_parse_runtime::__private::{Ending, Look};

use crate::shape::{Term, TermKind};

/// Whether every match has `anchor`, which is the start or the end of the text. It then starts or ends
/// there, since whatever is beyond the anchor has to be empty.
pub(super) fn is_anchored(term: &Term, anchor: Look) -> bool {
    let is_anchored = |part| is_anchored(part, anchor);
    match &term.kind {
        TermKind::Look(look) => *look == anchor,
        TermKind::Alternation(branches) => branches.iter().all(is_anchored),
        TermKind::Repeat(repeat, _) if repeat.min == 0 => false,
        _ => term.has_looks && term.children().iter().any(is_anchored),
    }
}

/// Where the matches end. `None` if one might not match without the text after it, as before a `\B`.
pub(super) fn ending(term: &Term) -> Option<Ending> {
    let holds_at_end = |part: &Term| match part.kind {
        TermKind::Look(look) => {
            matches!(look, Look::Start | Look::End | Look::LineStart | Look::LineEnd)
        }
        TermKind::Around(..) | TermKind::Atomic(_) => false,
        _ => true,
    };
    if is_anchored(term, Look::End) {
        Some(Ending::AtEnd)
    } else {
        term.descendants().all(holds_at_end).then_some(Ending::Anywhere)
    }
}
