//! What a placeholder does about the delimiter after it.
//!
//! `{user}?#` stands for `(?:.+?)?#`. Taken as written, the option would rather be present than
//! absent, so where the field is empty it would take its own `#`, and every later field would
//! shift. Here such options are made to prefer absence.
//!
//! A type from elsewhere ends at the first delimiter, which is wrong if it can hold one. Only the
//! compiler can tell, so those placeholders are listed with their delimiters.

use std::sync::Arc;

use super::atoms;
use crate::diagnostic::Span;
use crate::limits;
use crate::set::SymbolSet;
use crate::shape::{Field, Item, Leaf, Side, Tag, Term, TermKind, TypeDef};
use crate::syntax::Repeat;

/// A placeholder that is any text, since its type has no pattern here.
#[derive(Clone)]
pub struct Foreign {
    pub span: Span,
    pub leaf: Leaf,
    /// The texts that can end it, as a set for each symbol.
    pub delimiters: Vec<Vec<SymbolSet>>,
}

/// What can come after some point.
#[derive(Clone, Default)]
struct Follow {
    delimiters: Vec<Vec<SymbolSet>>,
    /// A field, or text that could pass for one.
    field: bool,
    /// The end of the rule.
    end: bool,
}

impl Follow {
    fn or(mut self, other: Self) -> Self {
        for delimiter in other.delimiters {
            if !self.delimiters.contains(&delimiter) {
                self.delimiters.push(delimiter);
            }
        }
        if self.delimiters.len() > limits::MOST_DELIMITERS {
            self.delimiters = vec![vec![self.first()]];
        }
        Self { field: self.field || other.field, end: self.end || other.end, ..self }
    }

    fn first(&self) -> SymbolSet {
        SymbolSet::union_all(self.delimiters.iter().map(|delimiter| &delimiter[0]))
    }

    /// What comes first in `term`, where this is after it.
    fn behind(mut self, term: &Term) -> Self {
        match &term.kind {
            TermKind::Class(class) if class.literal.is_some() || !class.set.has_alphanumerics() => {
                self.delimiters.extend((self.field || self.end).then(Vec::new));
                for delimiter in &mut self.delimiters {
                    delimiter.truncate(limits::LONGEST_DELIMITER - 1);
                    delimiter.insert(0, class.set.clone());
                }
                Self::default().or(Self { field: false, end: false, ..self })
            }
            TermKind::Class(_) | TermKind::Tagged(Tag::Text { .. }, _) => {
                Self { field: true, ..Self::default() }
            }
            TermKind::Alternation(branches) => branches
                .iter()
                .fold(Self::default(), |all, branch| all.or(self.clone().behind(branch))),
            TermKind::Repeat(Repeat { min: 0, .. }, body) => self.clone().or(self.behind(body)),
            _ => term.children().iter().rev().fold(self, Self::behind),
        }
    }

    /// The index of the empty branch of `(?:{b}|),`, if the text before it could take the delimiter
    /// that is sure to follow, and no other branch could.
    fn empty_branch_to_prefer(&self, branches: &[Term]) -> Option<usize> {
        let is_empty = |branch: &Term| !branch.has_looks && Term::length([branch], 1).1 == 0;
        let empty = branches.iter().position(is_empty).filter(|_| !self.field && !self.end)?;
        let starts = branches[..empty]
            .iter()
            .flat_map(|branch| atoms(branch, Side::Start))
            .collect::<Vec<_>>();
        let takers = starts
            .into_iter()
            .filter(|atom| atom.first().intersects(&self.first()))
            .collect::<Vec<_>>();
        (!takers.is_empty() && takers.iter().all(|atom| atom.is_text())).then_some(empty)
    }

    /// Whether `item` could start by taking the delimiter that is sure to follow it.
    fn is_taken_by(&self, item: &Term) -> bool {
        let mut starts =
            item.edge(Side::Start).into_iter().filter(|start| start.first().is_broad());
        // Only the shortest text can give way at the end of a rule, where any delimiter may come.
        let is_lazy = |start: &Term| start.as_run().is_some_and(|(repeat, _)| !repeat.greedy);
        !self.field
            && starts.any(|start| {
                if self.end { is_lazy(start) } else { start.first().intersects(&self.first()) }
            })
    }
}

struct Pass<'t> {
    types: &'t [TypeDef],
    /// The fields of the variant being walked.
    fields: &'t [Field],
    /// The walk is directly inside a placeholder.
    in_placeholder: bool,
    foreign: Vec<Foreign>,
}

/// The term of a rule with its optional placeholders giving way, and its foreign placeholders.
pub(in crate::shape) fn settle(types: &[TypeDef], term: &Arc<Term>) -> (Arc<Term>, Vec<Foreign>) {
    if !term.has_placeholders {
        return (term.clone(), Vec::new());
    }
    let mut pass = Pass { types, fields: &[], in_placeholder: false, foreign: Vec::new() };
    let term = pass.term(term, Follow { end: true, ..Follow::default() });
    pass.foreign.reverse();
    (term.into(), pass.foreign)
}

impl Pass<'_> {
    fn term(&mut self, term: &Term, mut follow: Follow) -> Term {
        let in_placeholder = std::mem::take(&mut self.in_placeholder);
        match &term.kind {
            TermKind::Repeat(repeat, body) if term.captures || in_placeholder => {
                let gives_way = repeat.question
                    && (in_placeholder || self.is_placeholder(body, repeat.solid))
                    && follow.is_taken_by(body);
                if repeat.max != Some(1) {
                    follow = follow.clone().or(follow.behind(body));
                }
                self.term(body, follow)
                    .repeated(Repeat { greedy: repeat.greedy && !gives_way, ..*repeat })
            }
            TermKind::Placeholder(..) if term.is_text() => {
                self.in_placeholder = in_placeholder;
                term.map_children(|body| self.term(body, follow.clone()))
            }
            TermKind::Tagged(Tag::Nested { rule: true, .. }, _) => term.clone(),
            _ if !term.captures => term.clone(),
            TermKind::Around(..) => {
                term.map_children(|body| self.term(body, Follow { end: true, ..Follow::default() }))
            }
            TermKind::Atomic(_) => term.map_children(|body| self.term(body, follow.clone())),
            TermKind::Concat(items) => {
                let mut settled = Vec::new();
                for item in items.iter().rev() {
                    settled.push(self.term(item, follow.clone()));
                    follow = follow.behind(item);
                }
                settled.reverse();
                Term::new(TermKind::Concat(settled))
            }
            TermKind::Tagged(tag, body) => {
                let outer = self.fields;
                match *tag {
                    Tag::Variant { ty, index, .. } => {
                        self.fields = &self.types[ty.0].variants[index].fields
                    }
                    Tag::Text { field, group } => self.note_if_foreign(field, group, &follow),
                    Tag::Nested { .. } | Tag::Opaque { .. } => {}
                }
                self.in_placeholder = !body.captures && self.is_placeholder(term, false);
                let body = self.term(body, follow);
                self.fields = outer;
                body.tagged(*tag)
            }
            _ => {
                let mut branches = term
                    .children()
                    .iter()
                    .map(|branch| self.term(branch, follow.clone()))
                    .collect::<Vec<_>>();
                if let Some(empty) = follow.empty_branch_to_prefer(&branches) {
                    branches[..=empty].rotate_right(1);
                }
                Term::either(branches)
            }
        }
    }

    fn note_if_foreign(&mut self, field: usize, group: usize, follow: &Follow) {
        let (field, group) = (&self.fields[field], &self.fields[field].groups[group]);
        if let Item::Leaf(leaf) = &field.item
            && leaf.is_foreign()
            && group.is_placeholder
            && group.radix.is_none()
        {
            let delimiters = follow.delimiters.clone();
            // A list has its item twice.
            match self.foreign.iter_mut().find(|known| known.span == group.span) {
                Some(known) => known.delimiters.extend(delimiters),
                None => {
                    self.foreign.push(Foreign { span: group.span, leaf: leaf.clone(), delimiters })
                }
            }
        }
    }

    /// Whether `term` is one placeholder, or if `is_list`, whether it starts with one.
    fn is_placeholder(&self, term: &Term, is_list: bool) -> bool {
        match &term.kind {
            TermKind::Tagged(Tag::Text { field, group }, _) => {
                self.fields[*field].groups[*group].is_placeholder
            }
            TermKind::Tagged(Tag::Nested { rule, .. }, _) => *rule,
            TermKind::Concat(items) if is_list => self.is_placeholder(&items[0], false),
            _ => false,
        }
    }
}
