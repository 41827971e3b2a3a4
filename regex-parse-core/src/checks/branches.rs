//! A warning about a branch that a text placeholder in an earlier one leaves nothing to match.
//!
//! In `{v}|"(?<v>[^"]+)"`, the quoted form is text too. Only a line feed, which text does not take,
//! could lead to the second branch.

use super::shadowing::first_shadowed;
use crate::automaton::Setting;
use crate::diagnostic::{Diagnostic, Span};
use crate::options::Options;
use crate::set::SymbolSet;
use crate::shape::{Located, Rule, Tag, Term, TermKind, TypeId};
use crate::syntax::Class;

pub(super) fn warnings(rule: &Rule, options: Options) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    // With `fallthrough`, `set` or `lexer`, variants overlap on purpose.
    let mut pending = match rule.unlowered.kind {
        TermKind::Alternation(_) if options.falls_through || options.set || options.lexer => {
            Vec::from_iter(rule.unlowered.children())
        }
        _ => vec![&*rule.unlowered],
    };
    while let Some(term) = pending.pop() {
        match &term.kind {
            _ if !term.has_placeholders => continue,
            TermKind::Placeholder(..) => continue,
            TermKind::Alternation(branches) => {
                warnings.extend(warning(branches, rule, options.bytes))
            }
            _ => {}
        }
        pending.extend(term.live_children().iter().rev());
    }
    warnings
}

fn has_text(branch: &&Term) -> bool {
    branch.has_placeholders && branch.descendants().any(Term::is_text)
}

fn warning(branches: &[Term], rule: &Rule, bytes: bool) -> Option<Diagnostic> {
    let first = branches[..branches.len() - 1].iter().position(|branch| has_text(&branch))?;
    let hidden = first + first_hidden(&branches[first..].iter().collect::<Vec<_>>(), bytes)?;
    let hides_it = |rival: &&Term| first_hidden(&[rival, &branches[hidden]], bytes).is_some();
    let rival = branches[..hidden].iter().filter(has_text).find(hides_it)?;
    Some(*Diagnostic::at(
        span_of_text(rival).unwrap_or(rule.span),
        format!(
            "on one line, branch {} is never taken: this placeholder takes its text too",
            hidden + 1
        ),
        "put that branch first, before the one with this placeholder",
    ))
}

/// That of the first placeholder that is text, or holds some.
fn span_of_text(branch: &Term) -> Option<Span> {
    branch.descendants().filter(has_text).find_map(|part| match &part.kind {
        TermKind::Placeholder(placeholder, _) => placeholder.span,
        _ => None,
    })
}

/// The first branch that matches some line, but only lines that earlier ones match.
fn first_hidden(branches: &[&Term], bytes: bool) -> Option<usize> {
    let ty = TypeId(0);
    let variant = |(index, branch): (usize, &&Term)| {
        on_one_line(&branch.untagged()).tagged(Tag::Variant {
            ty,
            index,
            located: Located::Nowhere,
        })
    };
    let term = Term::either(branches.iter().enumerate().map(variant).collect::<Vec<_>>());
    first_shadowed(&term, ty, bytes, Setting::Embedded, branches.len())
}

fn on_one_line(term: &Term) -> Term {
    let TermKind::Class(class) = &term.kind else { return term.map_children(on_one_line) };
    let set = class.set.without(&SymbolSet::one('\n'.into()));
    Term::new(TermKind::Class(Class { set, ..class.clone() }))
}
