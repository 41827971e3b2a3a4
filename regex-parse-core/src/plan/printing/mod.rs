//! What the pattern says about writing a value back, beyond the order of its fields.

mod edges;
mod escapes;
mod fillers;
mod numbers;
mod spelling;
mod stencil;

pub use edges::{Edges, touches_gap, trimmed_gap};
pub use escapes::reserved;
pub use fillers::{Dropped, blank, filler, spacer, with_blanks};
pub use numbers::{Format, NumberStyle};
pub use spelling::{Additions, as_converted, is_picky_about_digits};
pub use stencil::Stencil;

use crate::diagnostic::{Diagnostic, Fallible};
use crate::shape::{Field, Grammar, Item, LeafKind, Own, Rule, Tag, Term, TermKind, Variant};

/// The variants of a rule, and of the rules that it uses in line.
pub fn variants<'g>(grammar: &'g Grammar, rule: &'g Rule) -> impl Iterator<Item = &'g Variant> {
    rule.term.with_looks_around().filter_map(|term| match term.kind {
        TermKind::Tagged(Tag::Variant { ty, index, .. }, _) => {
            Some(&grammar.types[ty.0].variants[index])
        }
        _ => None,
    })
}

/// Their fields.
pub fn fields<'g>(grammar: &'g Grammar, rule: &'g Rule) -> impl Iterator<Item = &'g Field> {
    variants(grammar, rule).flat_map(|variant| &variant.fields)
}

/// The term without its assertions. Those of a placeholder are about its neighbours, which are not
/// there when its text is looked at alone.
pub fn without_looks(term: &Term) -> Term {
    match &term.kind {
        _ if !term.has_looks => term.clone(),
        TermKind::Look(_) | TermKind::Around(..) => Term::new(TermKind::Empty),
        TermKind::Atomic(body) => without_looks(body),
        TermKind::Concat(items) => {
            let mut items = items.iter().map(without_looks).collect::<Vec<_>>();
            items.retain(|item| !matches!(item.kind, TermKind::Empty));
            if items.len() == 1 { items.swap_remove(0) } else { Term::new(TermKind::Concat(items)) }
        }
        _ => term.map_children(without_looks),
    }
}

/// Whether the field is a container of the user's own, which may have no way to give its items.
pub fn may_not_iterate(field: &Field) -> bool {
    field.declared.as_ref().is_some_and(|declared| declared.is_own_list) && !is_string(field)
}

/// Whether the field is a `String` that is filled item by item.
pub fn is_string(field: &Field) -> bool {
    let is_named =
        |name: &str| name.trim_end_matches('>').rsplit([':', '<']).next() == Some("String");
    field.declared.as_ref().is_some_and(|declared| declared.is_own_list && is_named(&declared.name))
        && matches!(&field.item, Item::Leaf(leaf) if matches!(leaf.kind, LeafKind::Char | LeafKind::Text { utf8: true, .. }))
}

/// A span does not have its text, so it cannot be written.
pub fn check(grammar: &Grammar, rule: &Rule) -> Fallible<()> {
    for field in fields(grammar, rule) {
        let Item::Leaf(leaf) = &field.item else { continue };
        if let Some(Own::Sibling(ty)) = leaf.own {
            grammar.rules[grammar.types[ty.0].rule]
                .iter()
                .try_for_each(|rule| check(grammar, rule))?;
        }
        if let Some(group) = field.groups.first()
            && leaf.kind == LeafKind::Span
            && leaf.print_with.is_none()
        {
            let message = format!(
                "`display` cannot write field `{}`: a span does not hold its text",
                field.label
            );
            return Err(Diagnostic::at(
                group.span,
                message,
                "make the field `&str`, or remove `display`",
            ));
        }
    }
    Ok(())
}
