//! An optional placeholder gives way to the delimiter after it.
//!
//! `{user}?#` stands for `(?:.+?)?#`. Taken as written, the option would rather be present than
//! absent, so where the field is empty it would take its own `#`, and every later field would
//! shift. Here such options are made to prefer absence.

use std::sync::Arc;

use super::{Field, Side, Tag, Term, TermKind, TypeDef};
use crate::set::SymbolSet;
use crate::syntax::Repeat;

/// What is sure to come before the next field.
#[derive(Clone)]
struct Delimiter {
    first: SymbolSet,
    /// The rule may end instead.
    or_end: bool,
}

/// `None` if a field, or text that could pass for one, can come at once.
type Follow = Option<Delimiter>;

fn either(a: Follow, b: Follow) -> Follow {
    let (a, b) = a.zip(b)?;
    Some(Delimiter { first: a.first.union(&b.first), or_end: a.or_end || b.or_end })
}

/// What comes first in `term`, where `follow` is after it.
fn ahead(term: &Term, follow: Follow) -> Follow {
    match &term.kind {
        TermKind::Tagged(Tag::Text { .. }, _) => None,
        TermKind::Class(class) => (class.literal.is_some() || !class.set.has_alphanumerics())
            .then(|| Delimiter { first: class.set.clone(), or_end: false }),
        TermKind::Alternation(branches) => {
            branches.iter().map(|branch| ahead(branch, follow.clone())).reduce(either)?
        }
        TermKind::Repeat(Repeat { min: 0, .. }, body) => {
            either(ahead(body, follow.clone()), follow)
        }
        _ => term.children().iter().rev().fold(follow, |follow, item| ahead(item, follow)),
    }
}

/// Whether `item` could start by taking the delimiter as part of a text.
fn takes(item: &Term, delimiter: &Delimiter) -> bool {
    item.edge(Side::Start).iter().filter(|start| start.first().is_broad()).any(|start| {
        // Only the shortest text can give way at the end of a rule, where any delimiter may come.
        let is_lazy = start.as_run().is_some_and(|(repeat, _)| !repeat.greedy);
        if delimiter.or_end { is_lazy } else { start.first().intersects(&delimiter.first) }
    })
}

struct Pass<'t> {
    types: &'t [TypeDef],
    /// The fields of the variant being walked.
    fields: &'t [Field],
    /// The walk is directly inside a placeholder.
    in_placeholder: bool,
}

/// The term of a rule, with its optional placeholders giving way.
pub(super) fn give_way(types: &[TypeDef], term: &Arc<Term>) -> Arc<Term> {
    let fields = types.iter().flat_map(|ty| &ty.variants).flat_map(|variant| &variant.fields);
    if !fields.flat_map(|field| &field.groups).any(|group| group.is_placeholder) {
        return term.clone();
    }
    let end = Delimiter { first: SymbolSet::default(), or_end: true };
    Pass { types, fields: &[], in_placeholder: false }.term(term, Some(end)).into()
}

impl Pass<'_> {
    fn term(&mut self, term: &Term, mut follow: Follow) -> Term {
        let in_placeholder = std::mem::take(&mut self.in_placeholder);
        Term::new(match &term.kind {
            TermKind::Repeat(repeat, body) if term.captures || in_placeholder => {
                let gives_way = repeat.question
                    && (in_placeholder || self.is_placeholder(body, repeat.solid))
                    && follow.as_ref().is_some_and(|delimiter| takes(body, delimiter));
                if repeat.max != Some(1) {
                    follow = either(ahead(body, follow.clone()), follow);
                }
                let greedy = repeat.greedy && !gives_way;
                TermKind::Repeat(Repeat { greedy, ..*repeat }, self.term(body, follow).into())
            }
            _ if !term.captures => return term.clone(),
            TermKind::Concat(items) => {
                let mut settled = Vec::new();
                for item in items.iter().rev() {
                    settled.push(self.term(item, follow.clone()));
                    follow = ahead(item, follow);
                }
                settled.reverse();
                TermKind::Concat(settled)
            }
            TermKind::Alternation(branches) => TermKind::Alternation(
                branches.iter().map(|branch| self.term(branch, follow.clone())).collect(),
            ),
            TermKind::Tagged(Tag::Nested { rule: true, .. }, _) => return term.clone(),
            TermKind::Tagged(tag, body) => {
                let outer = self.fields;
                if let Tag::Variant { ty, index } = tag {
                    self.fields = &self.types[ty.0].variants[*index].fields;
                }
                self.in_placeholder = !body.captures && self.is_placeholder(term, false);
                let body = self.term(body, follow);
                self.fields = outer;
                TermKind::Tagged(*tag, body.into())
            }
            _ => return term.clone(),
        })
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
