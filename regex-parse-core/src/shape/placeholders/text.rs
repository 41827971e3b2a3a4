//! The rules that say where a text placeholder ends.
//!
//! - It does not take the CR of a CRLF that the pattern provides for.
//! - At the end of a search it takes the rest of the line.
//! - In a stream it does not hold the literal that ends the record.
//! - Where it may be absent, it would rather be than take the delimiter after it.

use regex_parse_runtime::__private::Look;

use super::{Beside, Kind, atoms};
use crate::set::SymbolSet;
use crate::shape::{Guard, Side, Tag, Term, TermKind};
use crate::syntax::{Class, Repeat};

/// The guard that leaves a CRLF whole, if what comes `after` can read one.
///
/// Text is as short as it can be, so it stops before the CR in any case. What this rules out is that
/// the CR of a blank line becomes a text of its own.
pub(super) fn outside_crlf(after: Beside<'_, '_>) -> Option<Term> {
    let crlf = [b'\r', b'\n'].map(|byte| SymbolSet::one(byte.into()));
    let is_provided_for = after.can_start_or_end_with(&crlf);
    let [cr, lf] = crlf;
    is_provided_for.then(|| Term::guard(Guard::NotBetween(cr, lf)))
}

fn line_ends() -> SymbolSet {
    SymbolSet::of_ascii(|c| c == '\r' || c == '\n')
}

/// `text`, where a search can end with it.
///
/// If the optional parts `after` it cannot start inside a line, it simply takes the whole line. If they
/// can, as in `{value};?`, it is still the shortest text that leads to one of them or to the line's end.
/// White space is no such delimiter: the text of `{value}\s*` leaves only that at the end of the line.
pub(super) fn to_end_of_line(text: &Term, after: Beside<'_, '_>) -> Term {
    let text = map_classes(text, &|class| without(class, &line_ends()));
    match line_or_more(&text, after) {
        Some(_) if after.symbols().is_blank() => Term::either(Vec::from_iter(
            up_to_last_visible(&text).into_iter().chain([greedy(&text)]),
        )),
        Some(guard) => Term::sequence([Some(text), Some(guard)]),
        None => greedy(&text),
    }
}

/// `text` up to the last character of its line that is not white space, if it is a plain run.
fn up_to_last_visible(text: &Term) -> Option<Term> {
    let (TermKind::Repeat(..), [class]) = (&text.kind, text.children()) else { return None };
    let last =
        map_classes(class, &|class| without(class, &SymbolSet::of_ascii(char::is_whitespace)));
    Some(Term::sequence([Some(class.clone().repeated(Repeat::STAR)), Some(last)]))
}

/// The option or list `text` at the end of a search, where it has no delimiter to give way to.
pub(super) fn present_to_end_of_line(repeat: Repeat, text: Term, after: Beside<'_, '_>) -> Term {
    let guard = line_or_more(&text, after);
    Term::sequence([Some(text.repeated(Repeat { greedy: guard.is_none(), ..repeat })), guard])
}

/// The guard that lets a match end here only with its line, unless a greedy `text` needs none.
fn line_or_more(text: &Term, after: Beside<'_, '_>) -> Option<Term> {
    let either = vec![Term::new(TermKind::Look(Look::CrlfEnd)), Term::guard(Guard::NotLast)];
    text.symbols().intersects(&after.symbols()).then(|| Term::either(either))
}

fn greedy(term: &Term) -> Term {
    match &term.kind {
        TermKind::Repeat(repeat, body) => greedy(body).repeated(Repeat { greedy: true, ..*repeat }),
        _ => term.map_children(greedy),
    }
}

/// `text` where no `ending`, which has a set for each symbol, starts inside it.
pub(super) fn without_ending(text: &Term, ending: &[SymbolSet]) -> Term {
    let symbols = text.symbols();
    match ending {
        _ if !ending.iter().all(|set| set.intersects(&symbols)) => text.clone(),
        [only] => map_classes(text, &|class| without(class, only)),
        _ => map_classes(text, &|class| {
            let guard = class
                .set
                .intersects(&ending[0])
                .then(|| Term::guard(Guard::NotBefore(ending.to_vec())));
            Term::sequence([guard, Some(Term::new(TermKind::Class(class.clone())))])
        }),
    }
}

fn without(class: &Class, symbols: &SymbolSet) -> Term {
    Term::new(TermKind::Class(Class { set: class.set.without(symbols), ..class.clone() }))
}

fn map_classes(term: &Term, map: &dyn Fn(&Class) -> Term) -> Term {
    match &term.kind {
        TermKind::Class(class) => map(class),
        _ if term.placeholder_kind() == Some(&Kind::Escape) => term.clone(),
        _ => term.map_children(|child| map_classes(child, map)),
    }
}

/// Whether `body` is one text placeholder, or if `is_list`, starts with one.
pub(super) fn is_just_text(body: &Term, is_list: bool) -> bool {
    let is_one = matches!(
        body.kind,
        TermKind::Tagged(Tag::Text { .. } | Tag::Nested { rule: true, .. }, _)
            | TermKind::Placeholder(..)
    );
    (is_one || is_list) && atoms(body, Side::Start).iter().any(|atom| atom.is_text())
}

/// Whether the optional `body` can be just text that takes the delimiter `after` it, as `{b}` does in
/// `(?:-|{b})?,`. Text with a literal of its own, as in `(?:{dir}/)?\.`, ends at that instead. The other
/// branches must have no use for the delimiter, or they would lose it too.
pub(super) fn takes_delimiter(body: &Term, after: Beside<'_, '_>) -> bool {
    let is_delimiter = |atom: &Term| match &atom.kind {
        TermKind::Placeholder(..) => false,
        TermKind::Class(Class { literal: Some(_), .. }) => true,
        _ => !atom.first().has_alphanumerics(),
    };
    let starts = atoms(body, Side::Start);
    if !starts.iter().any(|atom| atom.is_text()) || !after.atoms().into_iter().all(is_delimiter) {
        return false;
    }
    let delimiters = after.symbols();
    let takers =
        starts.into_iter().filter(|atom| atom.first().intersects(&delimiters)).collect::<Vec<_>>();
    let ends = atoms(body, Side::End);
    let is_whole_branch =
        |atom: &&Term| atom.is_text() && ends.iter().any(|end| std::ptr::eq(*end, *atom));
    !takers.is_empty() && takers.iter().all(is_whole_branch)
}

/// Whether what comes `after` a list can take one more `separator`, as in `\[{},?\]`.
pub(super) fn allows_trailing(separator: &Term, after: Beside<'_, '_>) -> bool {
    let spaces = SymbolSet::of_ascii(char::is_whitespace);
    let filler = separator.symbols().union(&spaces).only_ascii();
    let optional =
        after.pieces.iter().rev().take_while(|piece| piece.term.nullable && !piece.term.captures);
    let is_trailing = |symbols: SymbolSet| {
        symbols.only_ascii().without(&filler).is_empty() && separator.has_match_within(&symbols)
    };
    optional.map(|piece| piece.term.symbols()).any(is_trailing)
        && !after.atoms().iter().any(|atom| atom.placeholder_kind().is_some())
}
