//! Look-around and atomic groups as terms. Both are *conditions*: where they match depends on text that the match
//! itself need not read.

use super::{Guard, Rule, Side, Term, TermKind};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::set::SymbolSet;
use crate::syntax::{Around, Repeat};

impl Term {
    /// A look-around. If it has no fields, it keeps only as much of `body` as bears on whether it holds.
    pub(crate) fn around(around: Around, body: Self) -> Self {
        let far = if around.is_behind { Side::Start } else { Side::End };
        let body = if body.captures { body } else { trimmed(&body, far) };
        Self::new(TermKind::Around(around, body.into()))
    }

    /// The look-around and its class, if it asks only about the symbol on one side.
    pub fn as_neighbour(&self) -> Option<(Around, &SymbolSet)> {
        let TermKind::Around(around, body) = &self.kind else { return None };
        Some((*around, body.as_class()?))
    }

    /// Whether it has at most one match from any offset, so that it has nothing to give back.
    pub(crate) fn is_rigid(&self) -> bool {
        let are_rigid = || self.children().iter().all(Self::is_rigid);
        match &self.kind {
            TermKind::Atomic(_) => true,
            TermKind::Repeat(repeat, _) => repeat.is_fixed() && are_rigid(),
            TermKind::Alternation(branches) => {
                let firsts = branches.iter().map(|branch| branch.first().len());
                !self.nullable && firsts.sum::<usize>() == self.first().len() && are_rigid()
            }
            _ => are_rigid(),
        }
    }

    /// For the body of an atomic group: the item, if it just takes items for as long as one matches.
    pub(crate) fn item_of_atomic_run(&self) -> Option<&Self> {
        match &self.kind {
            TermKind::Tagged(_, body) => body.item_of_atomic_run(),
            TermKind::Repeat(repeat, item)
                if repeat.greedy && !item.nullable && item.is_rigid() =>
            {
                Some(item)
            }
            _ => None,
        }
    }

    /// The same pattern with the body of each atomic group in its place, which is how trees and types see it.
    pub fn without_atomic_groups(&self) -> Self {
        match &self.kind {
            _ if !self.has_conditions => self.clone(),
            TermKind::Atomic(body) => body.without_atomic_groups(),
            _ => self.map_children(Self::without_atomic_groups),
        }
    }

    /// The term without the guards that ask how far the match goes on, which a condition cannot know.
    pub(super) fn without_far_guards(&self) -> Self {
        match &self.kind {
            _ if !self.has_looks => self.clone(),
            TermKind::Guard(guard) if !matches!(**guard, Guard::NotBetween(..)) => {
                Self::new(TermKind::Empty)
            }
            _ => self.map_children(Self::without_far_guards),
        }
    }

    /// Whether it has a look-ahead with fields.
    pub fn has_fields_ahead(&self) -> bool {
        let has_fields = |part: &Self| part.captures && matches!(part.kind, TermKind::Around(..));
        self.has_conditions && self.descendants().any(has_fields)
    }
}

/// A term that has a match from the near side of a look-around just where `term` has one: `ab+c*` becomes `ab` in a
/// look-ahead, whose `far` side is its end.
fn trimmed(term: &Term, far: Side) -> Term {
    match &term.kind {
        _ if term.nullable && !term.has_looks => Term::new(TermKind::Empty),
        TermKind::Repeat(Repeat { min: 0, .. }, _) => Term::new(TermKind::Empty),
        TermKind::Repeat(Repeat { min: 1, .. }, body) => trimmed(body, far),
        TermKind::Repeat(repeat, body) => {
            (**body).clone().repeated(Repeat { max: Some(repeat.min), ..*repeat })
        }
        TermKind::Atomic(body) if far == Side::End => trimmed(body, far),
        TermKind::Alternation(_) => term.map_children(|branch| trimmed(branch, far)),
        TermKind::Concat(items) => {
            let mut kept = items.iter().map(Some).collect::<Vec<_>>();
            let mut outermost = None;
            let order: Vec<usize> = match far {
                Side::Start => (0..items.len()).collect(),
                Side::End => (0..items.len()).rev().collect(),
            };
            for index in order {
                kept[index] = None;
                outermost =
                    Some(trimmed(&items[index], far)).filter(|item| item.kind != TermKind::Empty);
                if outermost.is_some() {
                    break;
                }
            }
            let mut kept = kept.into_iter().flatten().cloned().collect::<Vec<_>>();
            match (outermost, far) {
                (None, _) => return Term::new(TermKind::Empty),
                (Some(only), _) if kept.is_empty() => return only,
                (Some(item), Side::Start) => kept.insert(0, item),
                (Some(item), Side::End) => kept.push(item),
            }
            Term::new(TermKind::Concat(kept))
        }
        _ => term.clone(),
    }
}

/// A look-ahead with fields may have come into a repetition as part of another type, or of a list.
pub(super) fn check(rule: &Rule) -> Fallible<()> {
    let repeats_fields_ahead = |part: &Term| matches!(&part.kind, TermKind::Repeat(repeat, item) if repeat.max != Some(1) && item.has_fields_ahead());
    if !(rule.term.has_fields_ahead() && rule.term.with_looks_around().any(repeats_fields_ahead)) {
        return Ok(());
    }
    let message = "this pattern repeats a look-ahead that holds a field, and to fill each would not take linear time";
    Err(Diagnostic::at(
        rule.span,
        message,
        "use that type only once, or take the field out of its look-ahead",
    ))
}
