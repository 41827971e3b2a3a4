//! A warning about a list that can be cut into items in two ways.

use super::{Verdict, verdict};
use crate::diagnostic::Diagnostic;
use crate::shape::{
    Count, Field, Grammar, Group, Item, Leaf, Rule, Split, Style, Tag, Term, TypeDef, TypeId,
    Variant, head_first,
};
use crate::syntax::Repeat;

pub(super) fn warnings(grammar: &Grammar, rule: &Rule, bytes: bool) -> Vec<Diagnostic> {
    let own = grammar.types.iter().filter(|ty| ty.rule == grammar.types[rule.ty.0].rule);
    let mut warnings = Vec::new();
    for field in own.flat_map(TypeDef::fields) {
        for group in &field.groups {
            if let Split::AsWritten { item, separator } = &group.split
                && let Verdict::Ambiguous(example) = cuts(rule, group, [item, separator], bytes)
            {
                warnings.push(Diagnostic {
                    message: format!("an item of `{}` can take the separator: {example}", field.label),
                    help: "keep the separator out of the item's pattern, or mark the field `#[regex(ambiguous)]` to take the preferred parse".to_owned(),
                    span: Some(group.span),
                    tokens: field.declared.as_ref().map(|written| written.tokens),
                });
            }
        }
    }
    warnings
}

/// The verdict on the list by itself, with each item taken as text.
fn cuts(rule: &Rule, group: &Group, [item, separator]: [&Term; 2], bytes: bool) -> Verdict {
    let items = Item::Leaf(Leaf::text(false, bytes));
    let field =
        Field::new("item".to_owned(), items, Count::ONCE.times(1, None), vec![group.clone()]);
    let ty = TypeDef {
        variants: vec![Variant::new(Style::Named, vec![field])],
        ..TypeDef::new(String::new(), 0, Vec::new())
    };
    let item = item.untagged().tagged(Tag::Text { field: 0, group: 0 });
    let term =
        head_first(item, separator.clone(), Repeat::STAR).tagged(ty.variants[0].tag(TypeId(0), 0));
    let list = Rule { ty: TypeId(0), term: term.into(), ..rule.clone() };
    verdict(&Grammar { types: vec![ty], ..Grammar::default() }, &list, bytes)
}
