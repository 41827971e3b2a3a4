//! How a builder collects a variant's fields and makes the value.

use proc_macro2::{Ident, TokenStream};

use super::{Emitter, number, own_ident, user_ident};
use crate::diagnostic::TokenId;
use crate::printing::recognizer;
use crate::shape::{
    Count, Field, Group, Holder, Item, Leaf, LeafKind, Split, Style, Term, TypeId, Variant, Wrapper,
};

/// The local variable that collects a field.
pub(super) fn variable(field: &Field) -> Ident {
    own_ident(&format!("__field_{}", field.name))
}

/// The local variable that says whether a list with a default has had an item.
fn is_filled(field: &Field) -> Ident {
    own_ident(&format!("__filled_{}", field.name))
}

/// A `&'static Field` that names the field and the type `ty` in an error.
fn label(field: &Field, ty: &str) -> TokenStream {
    let name = &field.label;
    code!(&__rp::Field(#name, #ty))
}

/// Whether the field has no group, and so only its default.
fn is_unbound(field: &Field) -> bool {
    field.groups.is_empty()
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
        let filled = self.tracks_filling(field).then(|| is_filled(field)).into_iter();
        code!(let mut #name: #ty = #start; #(let mut #filled = false;)*)
    }

    /// The value of the field if it can have no item, and is then not simply empty.
    pub(super) fn default_if_absent(&self, field: &Field) -> Option<TokenStream> {
        match field.default {
            _ if field.count.min > 0 => None,
            Some(default)
                if !default.is_standard || field.wrapper == Wrapper::One || is_unbound(field) =>
            {
                let function = self.unit.tokens.get(default.function);
                Some(code!(#function()))
            }
            // A flag.
            None if field.wrapper == Wrapper::One => Some(code!(false)),
            _ => None,
        }
    }

    fn tracks_filling(&self, field: &Field) -> bool {
        matches!(field.wrapper, Wrapper::List { optional: false, .. })
            && self.default_if_absent(field).is_some()
    }

    /// The field's value once the variant is matched.
    pub(super) fn finish(&self, field: &Field) -> TokenStream {
        let (name, filled) = (variable(field), is_filled(field));
        match (field.wrapper, self.default_if_absent(field)) {
            (_, Some(default)) if is_unbound(field) => default,
            (Wrapper::Array(_), _) => code!(#name.finish()?),
            (_, None) => code!(#name),
            (Wrapper::One, Some(default)) => code!(#name.unwrap_or_else(|| #default)),
            (_, Some(default)) if self.tracks_filling(field) => {
                code!(if #filled { #name } else { #default })
            }
            (_, Some(default)) => code!(if #name.is_some() { #name } else { #default }),
        }
    }

    /// What must be said when the field gets an item.
    fn note_filling(&self, field: &Field) -> Option<TokenStream> {
        let filled = is_filled(field);
        self.tracks_filling(field).then(|| code!(#filled = true;))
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
        let filled = self.note_filling(field);
        code!(__rp::push(#list, #item, #offset, #label)?; #filled)
    }

    /// Takes a small integer from the tape and adds it, in the least code, if the field is one.
    pub(super) fn store_number(
        &self,
        field: &Field,
        group: &Group,
        body: &Term,
    ) -> Option<TokenStream> {
        let Item::Leaf(
            leaf @ Leaf { kind: LeafKind::Integer(integer), with: None, optional: false, .. },
        ) = &field.item
        else {
            return None;
        };
        let is_plain = !group.may_have_prefix(body) && !matches!(group.split, Split::Unless(_));
        if integer.bits > 32 || field.wrapper.can_fill_up() || !is_plain {
            return None;
        }
        let (ty, label) = (self.leaf_type(leaf), label(field, &leaf.name));
        let radix = proc_macro2::Literal::i8_unsuffixed(
            if integer.signed { -1 } else { 1 } * group.radix().base as i8,
        );
        let store = self.store(
            field,
            &code!(__tape.number(<#ty>::MAX as _, #radix, #label) as #ty),
            &code!(0),
        );
        Some(if field.wrapper == Wrapper::Optional {
            code!(if __tape.has_text() { #store })
        } else {
            store
        })
    }

    /// A function that tells whether `term`, a part of the rule of `ty`, matches some bytes.
    pub(super) fn recognizer(&mut self, term: &Term, ty: TypeId) -> Option<TokenStream> {
        let tables =
            recognizer(term, self.unit.rules[self.grammar.types[ty.0].rule].options.bytes)?;
        let (engine, words) = (self.constants.engine(&tables), number(tables.recognize_words));
        Some(code!(|__text: &[__rp::u8]| __rp::is_match::<_, #words>(&#engine, __text)))
    }

    /// Converts the local `__text`, which a group of a field of `ty` has matched, and adds it.
    pub(super) fn store_text(
        &mut self,
        ty: TypeId,
        field: &Field,
        group: &Group,
        body: &Term,
    ) -> TokenStream {
        let Item::Leaf(leaf) = &field.item else { return TokenStream::new() };
        let label = label(field, &leaf.name);
        let is_joined = match &group.split {
            Split::Unless(joined) => self.recognizer(joined, ty),
            _ => None,
        };
        let check = is_joined.map(|test| code!(__text.unless_joined(#test, #label)?;));

        let whole = field.count.max <= 1
            && !leaf.optional
            && matches!(field.wrapper, Wrapper::Optional | Wrapper::VEC);
        let store = if let (Some(with), true) = (leaf.with, whole) {
            let value = self.call_with(with, &self.field_type(field), &code!(field), &label);
            let (name, filled) = (variable(field), self.note_filling(field));
            code!(#name = #value; #filled)
        } else {
            let bytes = self.unit.rules[self.grammar.types[ty.0].rule].options.bytes;
            let mut item = self.convert(leaf, group, body, &label, bytes);
            if leaf.optional {
                item = code!(if __text.is_empty() { __rp::None } else { __rp::Some(#item) });
            }
            self.store(field, &item, &code!(__text.offset()))
        };
        let empty_is_absent =
            field.wrapper == Wrapper::Optional && !leaf.is_text() && !leaf.optional;
        if empty_is_absent { code!(if !__text.is_empty() { #store }) } else { code!(#check #store) }
    }

    /// Calls a `with` function for a `ty`, which is the `part` of the field: `item` or `field`.
    fn call_with(
        &self,
        with: TokenId,
        ty: &TokenStream,
        part: &TokenStream,
        label: &TokenStream,
    ) -> TokenStream {
        let with = self.unit.tokens.get(with);
        code!({
            let __returned = (#with)(__text.text());
            __text.outcome(__rp::Returned::<#ty, _>::like(&__returned).#part(__returned), #label)?
        })
    }

    fn convert(
        &self,
        leaf: &Leaf,
        group: &Group,
        body: &Term,
        label: &TokenStream,
        bytes: bool,
    ) -> TokenStream {
        let (ty, radix) = (self.leaf_type(leaf), number(group.radix().base.into()));
        if let Some(with) = leaf.with {
            return self.call_with(with, &ty, &code!(item), label);
        }
        let integer =
            if group.may_have_prefix(body) { code!(prefixed_integer) } else { code!(integer) };
        match leaf.kind {
            LeafKind::Text { holder, utf8 } => {
                let text = match (bytes, utf8) {
                    (true, true) => code!(__text.utf8(#label)?),
                    (false, false) => code!(__text.text().as_bytes()),
                    _ => code!(__text.text()),
                };
                match holder {
                    Holder::Reference => text,
                    Holder::Owner => code!(<#ty as __rp::From<_>>::from(#text)),
                    Holder::Copier => code!(<#ty>::Owned(__rp::ToOwned::to_owned(#text))),
                    Holder::Bounded => code!(__text.bounded::<#ty, _>(#text, #label)?),
                }
            }
            LeafKind::Float => code!(__text.float::<#ty>(#label)?),
            LeafKind::Char => code!(__text.char(#label)?),
            LeafKind::Span => code!(__text.span()),
            LeafKind::Bool if group.is_flag => code!(true),
            LeafKind::Integer(_) => code!(__text.#integer::<#ty>(#radix, #label)?),
            LeafKind::NonZero(_) => {
                code!(__text.outcome(<#ty>::new(__text.#integer(#radix, #label)?).ok_or(__rp::NoValue), #label)?)
            }
            LeafKind::Other if group.radix().base != 10 => {
                code!(__text.#integer::<#ty>(#radix, #label)?)
            }
            LeafKind::Other if leaf.borrows => code!(__text.borrowed::<#ty>(#label)?),
            _ => code!(__text.parse::<#ty>(#label)?),
        }
    }
}
