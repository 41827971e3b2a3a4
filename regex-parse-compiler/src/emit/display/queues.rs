//! How `display` takes a variant apart into a queue for each field.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::{Printer, count_of};
use crate::emit::fields::variable;
use crate::emit::{Emitter, number, user_ident};
use crate::input::{derives, is_packed};
use crate::shape::{
    Collection, Count, Field, Form, Holder, Item, LeafKind, Style, Tag, Term, TermKind, TypeId,
    Variant, Wrapper,
};

/// The items of `value`, a reference to the field.
fn items(emitter: &Emitter<'_>, field: &Field, value: &TokenStream) -> TokenStream {
    if let Some(items) = items_of_string(emitter, field, value) {
        return items;
    }
    let items = stored_items(field, value);
    let items = if field.is_spanned { code!(__rp::without_spans(#items)) } else { items };
    if field.is_flag() { code!(__rp::if_set(#items)) } else { items }
}

/// The same with their spans, and with flags that are not set.
fn stored_items(field: &Field, value: &TokenStream) -> TokenStream {
    let prints_whole = field.is_made_whole()
        && matches!(&field.item, Item::Leaf(leaf) if leaf.print_with.is_some());
    let is_slice = field.collection == Collection::Slice;
    match field.wrapper {
        Wrapper::One => code!([#value]),
        Wrapper::VEC if prints_whole && field.count.min == 1 => code!([#value]),
        Wrapper::VEC if prints_whole => code!((!#value.is_empty()).then_some(#value)),
        Wrapper::List { optional: true, .. } if is_slice => code!(#value.as_deref().unwrap_or(&[])),
        Wrapper::List { optional: true, .. } => code!(__rp::Iterator::flatten(#value.iter())),
        _ if is_slice => code!(&#value[..]),
        _ => code!(#value),
    }
}

/// The same for a container of the user's own that holds characters or texts, and so may be a string.
fn items_of_string(
    emitter: &Emitter<'_>,
    field: &Field,
    value: &TokenStream,
) -> Option<TokenStream> {
    let (Collection::Extend { list, .. }, Item::Leaf(leaf)) = (field.collection, &field.item)
    else {
        return None;
    };
    let method = match leaf.kind {
        _ if !field.declared.as_ref()?.is_own_list => return None,
        LeafKind::Char => code!(characters),
        LeafKind::Text { utf8: true, .. } => code!(texts),
        _ => return None,
    };
    let value = match field.wrapper {
        Wrapper::List { optional: true, .. } => code!(#value.as_ref()),
        _ => code!(__rp::Some(#value)),
    };
    let list = emitter.unit.tokens.get(list);
    Some(code!(__rp::Listed::<#list>::new().#method(#value)))
}

/// Collects a term for each group of `field`.
fn groups_of<'t>(term: &'t Term, field: usize, groups: &mut Vec<&'t Term>) {
    match term.kind {
        TermKind::Tagged(Tag::Text { field: own, .. } | Tag::Nested { field: own, .. }, _)
            if own == field =>
        {
            groups.push(term)
        }
        TermKind::Tagged(Tag::Nested { .. }, _) => {}
        _ => term.live_children().iter().for_each(|child| groups_of(child, field, groups)),
    }
}

impl Printer<'_, '_> {
    /// The pattern that matches the variant, and the statements that then make its queues.
    pub(super) fn queues(
        &mut self,
        ty: TypeId,
        variant: &Variant,
        body: &Term,
    ) -> (TokenStream, TokenStream) {
        let (pattern, mut queues) = self.unpack(ty, variant).unwrap_or_else(|| {
            (
                self.emitter
                    .compose(ty, variant, self.this, |field| variable(field).into_token_stream()),
                TokenStream::new(),
            )
        });
        let counts = Count::of(body);
        for (index, field) in
            variant.fields.iter().enumerate().filter(|(_, field)| !field.groups.is_empty())
        {
            let (name, owed) = (variable(field), number(count_of(&counts, index).min));
            let items = items(self.emitter, field, &code!(__value));
            let default = self.mark_default(index, body);
            queues.extend(code! {
                let __value = #name;
                let mut #name = __rp::Items::new(#items, #items, #owed);
                #default
            });
        }
        (pattern, queues)
    }

    /// A field of a packed struct may be out of line, so it is copied unless it is known not to be
    /// `Copy`.
    fn unpack(&self, ty: TypeId, variant: &Variant) -> Option<(TokenStream, TokenStream)> {
        let Emitter { unit, grammar, .. } = &*self.emitter;
        let attributes = |ty: TypeId| &unit.rules[grammar.types[ty.0].rule].attributes;
        if !is_packed(attributes(ty)) || ty != self.this {
            return None;
        }
        let bind = |(index, field): (usize, &Field)| {
            let is_copy = match &field.item {
                _ if field.is_spanned || matches!(field.wrapper, Wrapper::List { .. }) => false,
                Item::Type(ty) if grammar.types[ty.0].form != Form::Named => true,
                Item::Leaf(leaf) if leaf.pointer.is_some() => false,
                Item::Type(ty) => derives(attributes(*ty), "Copy"),
                Item::Leaf(leaf) => match leaf.kind {
                    LeafKind::Text { holder, .. } => holder == Holder::Reference,
                    _ => true,
                },
            };
            let member = match variant.style {
                Style::Named => user_ident(&field.name).into_token_stream(),
                _ => number(index).into_token_stream(),
            };
            let name = variable(field);
            if is_copy {
                code!(let #name = &{ self.#member };)
            } else {
                code!(let #name = &self.#member;)
            }
        };
        let bound = variant.fields.iter().enumerate().filter(|(_, field)| !field.groups.is_empty());
        Some((code!(_), bound.map(bind).collect::<TokenStream>()))
    }

    /// If an absent group gives the field a default, statements that notice that it has that
    /// value. It is then left out wherever it cannot stand.
    fn mark_default(&mut self, index: usize, body: &Term) -> Option<TokenStream> {
        let field = &self.fields[index];
        let default = self.emitter.default_if_absent(field).filter(|_| field.default.is_some())?;
        let mut groups = Vec::new();
        groups_of(body, index, &mut groups);
        let write = self.item(groups.first()?);
        let fits: Vec<_> = groups.iter().map(|group| self.fits(group)).collect::<Option<_>>()?;
        let (name, ty) = (variable(field), self.emitter.field_type(field));
        let lists =
            [code!(__value), code!(__default)].map(|value| items(self.emitter, field, &value));
        Some(code! {
            let __default: &#ty = &#default;
            if __rp::print_alike([#(#lists),*], |__out, __item| #write) {
                let __fit = #(#fits)||*;
                #name.mark_default(__fit);
            }
        })
    }
}
