//! How a builder collects a variant's fields and makes the value.

use proc_macro2::{Ident, TokenStream};

use super::{Emitter, number, own_ident, user_ident};
use crate::shape::{Count, Field, Holder, Item, Leaf, LeafKind, Style, TypeId, Variant, Wrapper};

/// The local variable that collects a field.
pub(super) fn variable(field: &Field) -> Ident {
    own_ident(&format!("field_{}", field.name))
}

/// A `&'static Field` that names the field and the type `ty` in an error.
fn label(field: &Field, ty: &str) -> TokenStream {
    let name = &field.label;
    code!(&__rp::Field(#name, #ty))
}

/// Whether the field has no group, and so only its default.
fn is_unbound(field: &Field) -> bool {
    field.origin.is_empty()
}

impl Emitter<'_> {
    /// `Type` or `Type::Variant`. `this` is the type that `Self` means here.
    pub(super) fn variant_path(&self, ty: TypeId, variant: &Variant, this: TypeId) -> TokenStream {
        let name = (ty != this).then(|| self.type_ident(ty));
        let name = name.map_or_else(|| code!(Self), |name| code!(#name));
        let inner = self.grammar.types[ty.0].is_enum.then(|| user_ident(&variant.name)).into_iter();
        code!(#name #(::#inner)*)
    }

    /// A variant's fields as a constructor or a pattern has them.
    pub(super) fn members(variant: &Variant, value: impl Fn(&Field) -> TokenStream) -> TokenStream {
        let values = variant.fields.iter().map(value);
        let names = variant.fields.iter().map(|field| user_ident(&field.name));
        match variant.style {
            Style::Named => code!({ #(#names: #values),* }),
            Style::Tuple => code!((#(#values),*)),
            Style::Unit => TokenStream::new(),
        }
    }

    pub(super) fn declare(&self, field: &Field) -> TokenStream {
        let (name, length) = (variable(field), number(field.count.max));
        let ty = || self.field_type(field);
        let (ty, start) = match field.wrapper {
            _ if is_unbound(field) => return TokenStream::new(),
            Wrapper::One if field.count == Count::ONCE => return code!(let #name;),
            Wrapper::One => (code!(__rp::Option<_>), code!(__rp::None)),
            Wrapper::Optional | Wrapper::List { optional: true, .. } => (ty(), code!(__rp::None)),
            Wrapper::Array(_) => (code!(__rp::Array<_, #length>), code!(__rp::List::empty())),
            Wrapper::List { .. } => (ty(), code!(__rp::List::empty())),
        };
        code!(let mut #name: #ty = #start;)
    }

    /// The field's value once the variant is matched.
    pub(super) fn finish(&self, field: &Field) -> TokenStream {
        let (name, default) =
            (variable(field), field.default.map(|default| self.unit.tokens.get(default)));
        match field.wrapper {
            _ if is_unbound(field) => code!(#default()),
            Wrapper::One if field.count != Count::ONCE => code!(#name.unwrap_or_else(#default)),
            Wrapper::Array(_) => code!(#name.finish()?),
            _ => code!(#name),
        }
    }

    /// Adds `item`, whose text starts at `offset`.
    pub(super) fn store(
        &self,
        field: &Field,
        item: &TokenStream,
        offset: &TokenStream,
    ) -> TokenStream {
        let name = variable(field);
        let list = match field.wrapper {
            Wrapper::One if field.count == Count::ONCE => return code!(#name = #item;),
            Wrapper::One | Wrapper::Optional => return code!(#name = __rp::Some(#item);),
            Wrapper::List { optional: true, .. } => {
                code!(#name.get_or_insert_with(__rp::List::empty))
            }
            Wrapper::Array(_) | Wrapper::List { .. } => code!(&mut #name),
        };
        let label = label(field, &field.type_name());
        code!(__rp::push(#list, #item, #offset, #label)?;)
    }

    /// Takes a small integer from the tape and adds it, in the least code, if the field is one.
    pub(super) fn store_number(&self, field: &Field) -> Option<TokenStream> {
        let Item::Leaf(
            leaf @ Leaf { kind: LeafKind::Integer(integer), with: None, optional: false, .. },
        ) = &field.item
        else {
            return None;
        };
        if integer.bits > 32 || field.wrapper.can_fill_up() {
            return None;
        }
        let (ty, label) = (self.leaf_type(leaf), label(field, &leaf.name));
        let radix = proc_macro2::Literal::i8_unsuffixed(
            if integer.signed { -1 } else { 1 } * leaf.radix as i8,
        );
        let store = self.store(
            field,
            &code!(tape.number(<#ty>::MAX as _, #radix, #label) as #ty),
            &code!(0),
        );
        Some(if field.wrapper == Wrapper::Optional {
            code!(if tape.has_text() { #store })
        } else {
            store
        })
    }

    /// Converts the local `text` and adds it.
    pub(super) fn store_text(&self, field: &Field, leaf: &Leaf, bytes: bool) -> TokenStream {
        let with = leaf.with.map(|with| self.unit.tokens.get(with));
        let whole = field.count.max <= 1
            && !leaf.optional
            && matches!(field.wrapper, Wrapper::Optional | Wrapper::VEC);
        let store = if let (Some(with), true) = (with, whole) {
            let (name, ty, label) =
                (variable(field), self.field_type(field), label(field, &leaf.name));
            code!(#name = text.outcome::<#ty>(__rp::Widen::<#ty>::widen((#with)(text.text())), #label)?;)
        } else {
            let mut item = self.convert(field, leaf, bytes);
            if leaf.optional {
                item = code!(if text.is_empty() { __rp::None } else { __rp::Some(#item) });
            }
            self.store(field, &item, &code!(text.offset()))
        };
        let empty_is_absent =
            field.wrapper == Wrapper::Optional && !leaf.is_text() && !leaf.optional;
        if empty_is_absent { code!(if !text.is_empty() { #store }) } else { store }
    }

    fn convert(&self, field: &Field, leaf: &Leaf, bytes: bool) -> TokenStream {
        let (ty, label, radix) =
            (self.leaf_type(leaf), label(field, &leaf.name), number(leaf.radix.into()));
        if let Some(with) = leaf.with {
            let with = self.unit.tokens.get(with);
            return code!(text.outcome::<#ty>((#with)(text.text()), #label)?);
        }
        match leaf.kind {
            LeafKind::Text { holder, utf8 } => {
                let text = match (bytes, utf8) {
                    (true, true) => code!(text.utf8(#label)?),
                    (false, false) => code!(text.text().as_bytes()),
                    _ => code!(text.text()),
                };
                match holder {
                    Holder::Reference => text,
                    Holder::Owner => code!(<#ty as __rp::From<_>>::from(#text)),
                    Holder::Bounded => code!(text.bounded::<#ty, _>(#text, #label)?),
                }
            }
            LeafKind::Float => code!(text.float::<#ty>(#label)?),
            LeafKind::Char => code!(text.char(#label)?),
            LeafKind::Span => code!(text.span()),
            LeafKind::Integer(_) => code!(text.integer::<#ty>(#radix, #label)?),
            LeafKind::NonZero(_) => {
                code!(text.outcome::<#ty>(<#ty>::new(text.integer(#radix, #label)?), #label)?)
            }
            LeafKind::Other if leaf.radix != 10 => code!(text.integer::<#ty>(#radix, #label)?),
            LeafKind::Other if leaf.borrows => code!(text.borrowed::<#ty>(#label)?),
            _ => code!(text.parse::<#ty>(#label)?),
        }
    }
}
