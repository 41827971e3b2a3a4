//! A run with escapes is taken a run at a time: `(?:[^"]|"")*` is `[^"]*(?:""[^"]*)*`.
//!
//! No escape starts with a member of the class, so at each place at most one of the two can go on,
//! and both forms prefer that to stopping.

use crate::lists::ToList;
use crate::set::SymbolSet;
use crate::shape::{Term, TermKind};
use crate::syntax::Repeat;

/// With `+`, the escapes are written twice. Those with more parts are left alone, or nested ones would
/// double at each level.
const LARGEST_COPIED: usize = 64;

/// The class that a branch takes one or more of, preferring more.
fn plain(branch: &Term) -> Option<&SymbolSet> {
    let run = branch.as_run().filter(|(repeat, _)| repeat.greedy && repeat.min <= 1);
    branch.as_class().or(run.map(|(_, set)| set))
}

pub(super) fn rewrite(term: &Term) -> Option<Term> {
    let TermKind::Repeat(Repeat { min, max: None, greedy: true, .. }, body) = &term.kind else {
        return None;
    };
    let TermKind::Alternation(branches) = &body.kind else { return None };
    let (runs, escapes): (Vec<&Term>, Vec<&Term>) =
        branches.iter().partition(|branch| plain(branch).is_some());
    let (&[run], escape) = (&runs[..], Term::either(escapes.into_iter().cloned().to_list())) else {
        return None;
    };
    // A required item may be empty, and would then be preferred to an escape.
    if escape.nullable
        || escape.first().intersects(plain(run)?)
        || *min > usize::from(!body.nullable)
        || (*min == 1 && escape.parts > LARGEST_COPIED)
    {
        return None;
    }
    let class = if run.as_class().is_some() { run } else { &run.children()[0] };
    let run = class.clone().repeated(Repeat::STAR);
    let rest =
        Term::new(TermKind::Concat(vec![escape.clone(), run.clone()])).repeated(Repeat::STAR);
    let first = (*min == 1).then(|| Term::either(vec![class.clone(), escape]));
    Some(Term::new(TermKind::Concat(first.into_iter().chain([run, rest]).to_list())))
}
