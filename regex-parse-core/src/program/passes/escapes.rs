//! A run with escapes is taken a run at a time, and not a character at a time.
//!
//! ```text
//! before: (?:[^"]|"")*        after: [^"]*(?:""[^"]*)*
//! ```
//!
//! If no escape starts with a member of the class, at each place at most one of the two can go on, and both forms
//! prefer that to stopping. If an escape does, as in `(?:\\.|[^"])*`, those members are first taken out of the
//! class, and become an escape in its place.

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
    let plains =
        (0..branches.len()).filter(|&at| plain(&branches[at]).is_some()).collect::<Vec<_>>();
    let &[at] = &plains[..] else { return None };
    let (set, mut escapes) = (plain(&branches[at])?, branches.to_vec());
    escapes.remove(at);
    let shared = set.intersection(&SymbolSet::union_all(escapes.iter().map(Term::first)));
    if !shared.is_empty() {
        // A run would pass over them, and try the escapes only on its way back.
        if branches[at].as_class().is_none() || shared == *set {
            return None;
        }
        escapes.insert(at, Term::class(shared.clone()));
    }
    let (class, escape) = (Term::class(set.without(&shared)), Term::either(escapes));
    // A required item may be empty, and would then be preferred to an escape.
    if escape.nullable
        || *min > usize::from(!body.nullable)
        || (*min == 1 && escape.parts > LARGEST_COPIED)
    {
        return None;
    }
    let run = class.clone().repeated(Repeat::STAR);
    let rest =
        Term::new(TermKind::Concat(vec![escape.clone(), run.clone()])).repeated(Repeat::STAR);
    let first = (*min == 1).then(|| Term::either(vec![class, escape]));
    Some(Term::new(TermKind::Concat(first.into_iter().chain([run, rest]).collect::<Vec<_>>())))
}
