//! How a builder converts the text of a group.

use proc_macro2::{Ident, TokenStream};
use regex_parse_runtime::__private::PREFIXED;
use syn::spanned::Spanned;

use super::fields::variable;
use super::{Emitter, number, shown_at};
use crate::diagnostic::TokenId;

use crate::plan::recognizer;
use crate::shape::{
    Conversion, Digits, Emptiness, Escapes, Field, Group, Holder, Item, Leaf, LeafKind, Raw, Split,
    Term, TypeId, Wrapper,
};
use crate::wording::Breach;

impl Emitter<'_> {
    /// Whether the rule of `ty` parses bytes.
    pub(super) fn is_over_bytes(&self, ty: TypeId) -> bool {
        self.unit.rules[self.grammar.types[ty.0].rule].options.bytes
    }

    /// The name of a method, on which an error points at the type of `leaf`.
    pub(super) fn method_for(&self, name: &str, leaf: &Leaf) -> Ident {
        let tokens = leaf.tokens.map(|tokens| self.unit.tokens.get(tokens).clone());
        let last = tokens
            .into_iter()
            .flatten()
            .filter(|token| matches!(token, proc_macro2::TokenTree::Ident(_)))
            .last();
        Ident::new(name, last.map_or_else(proc_macro2::Span::mixed_site, |last| last.span()))
    }

    /// A function that tells whether `term`, a part of the rule of `ty`, matches some bytes.
    pub(super) fn recognizer(&mut self, term: &Term, ty: TypeId) -> Option<TokenStream> {
        let tables = recognizer(term, self.is_over_bytes(ty))?;
        let (engine, words) = (self.constants.engine(&tables), number(tables.needs.recognizing));
        Some(code!(|__text: &[__rp::u8]| __rp::is_match::<_, #words>(&#engine, __text)))
    }

    /// Takes borrowed text from the tape and adds it, in the least code, if that is all there is to the field of `ty`.
    pub(super) fn store_reference(
        &self,
        ty: TypeId,
        field: &Field,
        group: &Group,
    ) -> Option<TokenStream> {
        let is_plain = matches!(&field.item, Item::Leaf(leaf) if leaf.is_plain_reference(self.is_over_bytes(ty)));
        (is_plain
            && field.keeps_items_plainly()
            && !field.wrapper.can_fill_up()
            && !matches!(group.split, Split::Unless(_)))
        .then(|| self.store(field, &code!(__tape.text()), &code!(0)))
    }

    /// The same for a small integer.
    pub(super) fn store_number(
        &self,
        field: &Field,
        group: &Group,
        body: &Term,
    ) -> Option<TokenStream> {
        let Item::Leaf(
            leaf @ Leaf { kind: LeafKind::Integer(integer), pointer: None, optional: false, .. },
        ) = &field.item
        else {
            return None;
        };
        // A bad number is zero until the builder is done, and no `validate` function may see that.
        let is_validated = self.unit.block.rules.iter().any(|rule| rule.validate.is_some());
        if integer.bits > 32
            || field.wrapper.can_fill_up()
            || !(leaf.has_no_options() && field.keeps_items_plainly())
            || is_validated
            || group.raw.is_some()
            || matches!(group.split, Split::Unless(_))
        {
            return None;
        }
        let ty = self.leaf_type(leaf);
        let label = self.label(field, &leaf.name, &ty);
        let radix =
            (group.radix().base + if group.may_have_prefix(body) { PREFIXED } else { 0 }) as i8;
        let radix =
            proc_macro2::Literal::i8_unsuffixed(if integer.signed { -radix } else { radix });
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

    /// Takes the local `__text`, which a group of a field of `ty` has matched, through the steps that
    /// [`Conversion`]'s module lists.
    pub(super) fn store_text(
        &mut self,
        ty: TypeId,
        field: &Field,
        group: &Group,
        body: &Term,
    ) -> TokenStream {
        let Item::Leaf(leaf) = &field.item else { return TokenStream::new() };
        let label = self.label(field, &leaf.name, &self.leaf_type(leaf));
        let is_joined = match &group.split {
            Split::Unless(joined) => self.recognizer(joined, ty),
            _ => None,
        };
        let check = is_joined.map(|test| code!(__text.unless_joined(#test, #label)?;));
        let trim = leaf.spelling.trim.then(|| code!(let __text = __text.trimmed();));

        let store = if let Some(with) = leaf.with.filter(|_| field.is_made_whole()) {
            let value = self.respelled(
                field,
                leaf,
                &label,
                self.call_with(ty, with, &self.field_type(field), "field", &label),
            );
            let (name, filled) = (variable(field), self.note_filling(field));
            let range = self.check_range(field, leaf).into_iter();
            code!(#name = #value; #(for __item in #name.iter() { #range })* #filled)
        } else {
            let mut item =
                self.respelled(field, leaf, &label, self.convert(ty, field, leaf, group, body));
            if let Some(range) = self.check_range(field, leaf) {
                item = code!({ let __value = #item; let __item = &__value; #range __value });
            }
            if Emptiness::of(field, leaf, group) == Emptiness::NoneItem {
                item = code!(if __text.is_empty() { __rp::None } else { __rp::Some(#item) });
            }
            self.store_text_item(field, &item)
        };
        let empty_is_absent = Emptiness::of(field, leaf, group) == Emptiness::NoItem;
        let store = if empty_is_absent { code!(if !__text.is_empty() { #store }) } else { store };
        let first = self.check_first(field);
        code!(#check #trim #store #first)
    }

    /// Calls a `with` function for a `ty`, which is the `part` of the field: `item` or `field`.
    fn call_with(
        &self,
        owner: TypeId,
        with: TokenId,
        ty: &TokenStream,
        part: &str,
        label: &TokenStream,
    ) -> TokenStream {
        let (with, input) = (self.unit.tokens.get(with), input_type(self.is_over_bytes(owner)));
        // A `static` cannot be moved, and a closure may have to be.
        let borrow = syn::parse2::<syn::ExprPath>(with.clone()).is_ok().then(|| code!(&));
        let place = shown_at(with.span());
        let part = Ident::new(part, place);
        let result = quote::quote_spanned!(place=> __rp::Returned::<#ty, _>::like(&__returned).#part(__returned));
        let outcome = self.outcome(&result, &self.lifetime_of_with(with, ty), label);
        code!({
            let __with = __rp::With::<_, #input>::new();
            let __returned = __with.of(#borrow #with)(__text.text());
            #outcome
        })
    }

    fn convert(
        &self,
        owner: TypeId,
        field: &Field,
        leaf: &Leaf,
        group: &Group,
        body: &Term,
    ) -> TokenStream {
        let label = &self.label(field, &leaf.name, &self.leaf_type(leaf));
        let bytes = self.is_over_bytes(owner);
        let ty = self.leaf_type(leaf);
        let pointer = leaf.pointer.map(|pointer| self.unit.tokens.get(pointer));
        let is_parameter = || {
            self.marked_parameters(self.grammar.types[owner.0].rule)
                .iter()
                .any(|marked| marked == &leaf.path)
        };
        let value = match Conversion::of(leaf, group, body) {
            Conversion::With(with) => return self.call_with(owner, with, &ty, "item", label),
            // It has tags only where the tape has the parts of that type, and then the value is made already.
            Conversion::Reparse if body.captures => code!(match __parsed {
                __rp::Some(__value) => __value,
                __rp::None => __text.reparse::<#ty, _, __CONFINED>(__nesting, #label)?,
            }),
            Conversion::Reparse => code!(__text.reparse::<#ty, _, __CONFINED>(__nesting, #label)?),
            Conversion::Text { holder, utf8 } => {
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
            Conversion::Unescape { holder, escapes } => {
                let escapes = escapes_tokens(escapes);
                let arguments = code!(#escapes, const { &__rp::EscapeRules::of(#label) }, #label);
                match holder {
                    Holder::Bounded => {
                        code!(__text.unescaped_into::<#ty>(__rp::Default::default(), #arguments)?)
                    }
                    Holder::Copier => {
                        code!(<#ty>::Owned(__text.unescaped(#arguments)?.into_owned()))
                    }
                    _ => code!(<#ty as __rp::From<_>>::from(__text.unescaped(#arguments)?)),
                }
            }
            Conversion::Float => code!(__text.float::<#ty>(#label)?),
            Conversion::Char => code!(__text.char(#label)?),
            Conversion::Span => code!(__text.span()),
            Conversion::Flag => code!(true),
            Conversion::Bool { ignores_case: true } => code!(__text.bool_in_any_case(#label)?),
            Conversion::Bool { ignores_case: false } => code!(__text.parse::<#ty>(#label)?),
            Conversion::Integer { digits, non_zero, .. } => {
                let (method, setting, rule) = match digits {
                    Digits::Plain { radix, may_have_prefix: false } => {
                        (code!(integer), radix, None)
                    }
                    Digits::Plain { radix, .. } => (code!(prefixed_integer), radix, None),
                    Digits::TwosComplement { radix } => (code!(twos_complement), radix, None),
                    Digits::Scaled(scale) => {
                        (code!(scaled), scale, Some(self.rule_label(field, Breach::Scale(scale))))
                    }
                };
                let (setting, rule) = (number(setting.into()), rule.into_iter());
                let arguments = code!(#setting, #(#rule,)* #label);
                match non_zero {
                    true => {
                        code!(__text.non_zero(<#ty>::new(__text.#method(#arguments)?), #label)?)
                    }
                    false => code!(__text.#method::<#ty>(#arguments)?),
                }
            }
            Conversion::Raw { raw: Raw { is_big, length }, non_zero } => {
                let length = number(length);
                let value = code!(__rp::Raw::from_raw::<#length, #is_big>(__text.text()));
                match non_zero {
                    true => code!(__text.non_zero(<#ty>::new(#value), #label)?),
                    false => code!({ let __number: #ty = #value; __number }),
                }
            }
            Conversion::Foreign if is_parameter() => {
                code!(<#ty as __rp::Parameter<'_, _, _>>::from_capture(&__text, #label)?)
            }
            // A `Box<dyn Trait>` may have a `FromStr` of its own, so the pointer is converted to.
            Conversion::Foreign | Conversion::Address(_) => {
                let (ty, input) = (pointer.unwrap_or(&ty), input_type(bytes));
                let place = shown_at(self.method_for("convert", leaf).span());
                let result = quote::quote_spanned!(place=> __rp::Convert::<#ty, #input, _>::new().convert(&__text, __nesting, #label)?);
                return self.outcome(&result, &self.lifetime_of_error(leaf, ty), label);
            }
        };
        pointer.map_or_else(|| value.clone(), |pointer| code!(<#pointer>::new(#value)))
    }
}

pub(super) fn input_type(bytes: bool) -> TokenStream {
    if bytes { code!([__rp::u8]) } else { code!(__rp::str) }
}

pub(super) fn escapes_tokens(escapes: Escapes) -> TokenStream {
    match escapes {
        Escapes::Backslash => code!(__rp::Escapes::Backslash),
        Escapes::Doubled(quote) => code!(__rp::Escapes::Doubled(#quote)),
    }
}
