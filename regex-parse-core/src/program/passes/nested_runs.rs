//! A repetition of a run is one run. People write these for PCRE's possessive `\w++`.
//!
//! ```text
//! before: (?:\w+)+        after: \w+
//! before: (?:\d+)?        after: \d*
//! ```
//!
//! Both forms can end at the same places, and prefer the later ones. The nested one only reaches each in more ways.

use crate::shape::{Term, TermKind};
use crate::syntax::Repeat;

pub(super) fn rewrite(term: &Term) -> Option<Term> {
    let TermKind::Repeat(outer, body) = &term.kind else { return None };
    let (inner, _) = body.as_run()?;
    // Every length from the least on must be possible.
    let has_no_gap = inner.min <= 1 && (inner.max.is_none() || outer.max.is_none());
    let merges = outer.greedy && inner.greedy && outer.max != Some(0) && has_no_gap;
    merges.then(|| {
        body.children()[0].clone().repeated(Repeat { min: outer.min * inner.min, ..Repeat::STAR })
    })
}
