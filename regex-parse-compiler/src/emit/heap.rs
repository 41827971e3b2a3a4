//! Generated code that needs the `alloc` feature.

use super::Emitter;
use crate::plan::Plan;
use crate::shape::TypeDef;
use crate::shape::{Field, Holder, Item, LeafKind, Wrapper};

const FEATURE: &str = "turn on the `alloc` feature of `regex-parse-rs`";

impl Emitter<'_> {
    /// The error for the first rule that needs the heap, in case there is none.
    pub(super) fn heap_use(&self, plans: &[Option<Plan>]) -> Option<syn::Error> {
        self.unit.rules.iter().enumerate().find_map(|(index, rule)| {
            let types = self.grammar.types.iter().filter(|ty| ty.rule == index);
            let mut fields = types.flat_map(TypeDef::fields);
            let message = match self.grammar.rules[index].as_ref()?.exact {
                Some(_) => format!("`exact` needs a heap\nhelp: {FEATURE}"),
                None if rule.options.all => format!("`all` needs a heap\nhelp: {FEATURE}"),
                None if plans[index].as_ref().is_some_and(|plan| plan.demands.needs_heap) => format!(
                    "a look-around or an atomic group that may read any amount of text needs a heap\nhelp: {FEATURE}, or bound its repetitions, as in `{{0,64}}`"
                ),
None => fields.find_map(field_use)?,
            };
            Some(syn::Error::new(rule.ident.span(), message))
        })
    }
}

/// The message, if the macro gave the field a type on the heap.
fn field_use(field: &Field) -> Option<String> {
    let (what, otherwise) = match (&field.item, field.wrapper) {
        _ if field.declared.is_some() => return None,
        (_, Wrapper::List { .. }) if field.bounded.is_none() => (
            "is a `Vec`",
            "choose a bounded list, as in `#[regex(list = heapless::Vec, capacity = 8)]`",
        ),
        (Item::Leaf(leaf), _) if leaf.tokens.is_none() && leaf.spelling.escapes.is_some() => (
            "copies its text to unescape it",
            "give it a bounded type, as in `{name:heapless::String<32>}`",
        ),
        (Item::Leaf(leaf), _)
            if leaf.tokens.is_none()
                && matches!(leaf.kind, LeafKind::Text { holder: Holder::Owner, .. }) =>
        {
            ("owns its text", "borrow the text")
        }
        _ => return None,
    };
    Some(format!(
        "field `{}` {what}, which needs a heap\nhelp: {FEATURE}, or {otherwise}",
        field.label
    ))
}
