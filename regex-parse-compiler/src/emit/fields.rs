//! How a builder collects a variant's fields and makes the value.

use proc_macro2::{Ident, TokenStream};

use syn::spanned::Spanned;

use super::{Emitter, number, own_ident, shown_at, user_ident};
use crate::shape::{Collection, Count, Field, Form, Located, Style, TypeId, Variant, Wrapper};

/// The local variable that collects a field.
pub(super) fn variable(field: &Field) -> Ident {
    own_ident(&format!("__field_{}", field.name))
}

/// The local variable that says whether a list with a default, or a field with `once`, has had an item.
pub(super) fn is_filled(field: &Field) -> Ident {
    own_ident(&format!("__filled_{}", field.name))
}

/// Whether its variable is given its one item, and so needs no `Option` to wait in.
fn is_assigned(field: &Field) -> bool {
    field.count == Count::ONCE && !field.is_once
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

    /// A variant with a `value` for each field, as a constructor or a pattern.
    pub(super) fn compose(
        &self,
        ty: TypeId,
        variant: &Variant,
        this: TypeId,
        value: impl Fn(&Field) -> TokenStream,
    ) -> TokenStream {
        let values = variant.fields.iter().map(value);
        let names = variant.fields.iter().map(|field| user_ident(&field.name));
        let members = match (self.grammar.types[ty.0].form, variant.style) {
            (Form::Tuple, _) => return code!((#(#values,)*)),
            (Form::List, _) => return code!(#(#values)*),
            (_, Style::Named) => code!({ #(#names: #values),* }),
            (_, Style::Tuple) => code!((#(#values),*)),
            (_, Style::Unit) => TokenStream::new(),
        };
        let path = self.variant_path(ty, variant, this);
        code!(#path #members)
    }

    /// The `Collector` of a list that may be filled through `Extend`.
    fn collector(&self, field: &Field) -> Option<TokenStream> {
        let Collection::Extend { list, item } = field.collection else { return None };
        let [list, item] = [list, item].map(|tokens| self.unit.tokens.get(tokens));
        Some(quote::quote_spanned!(shown_at(list.span())=> __rp::Collector::<#list, #item>::new()))
    }

    fn empty_list(&self, field: &Field) -> TokenStream {
        match self.collector(field) {
            Some(collector) => code!(#collector.start()),
            None if field.collection == Collection::Slice => code!(__rp::Vec::new()),
            None => code!(__rp::List::empty()),
        }
    }

    /// The field's container, from the `list` that collected its items.
    fn full_list(&self, field: &Field, list: TokenStream) -> TokenStream {
        match self.collector(field) {
            Some(collector) => {
                let place = shown_at(self.field_type(field).span());
                quote::quote_spanned!(place=> #collector.finish(#list))
            }
            None if field.collection == Collection::Slice => code!(__rp::From::from(#list)),
            None => list,
        }
    }

    pub(super) fn declare(&self, field: &Field) -> TokenStream {
        let (name, length) = (variable(field), number(field.count.max));
        let ty =
            || if field.collection == Collection::List { self.field_type(field) } else { code!(_) };
        let (ty, start) = match field.wrapper {
            _ if is_unbound(field) => return TokenStream::new(),
            Wrapper::One if is_assigned(field) => return code!(let #name;),
            Wrapper::One => (code!(__rp::Option<_>), code!(__rp::None)),
            Wrapper::Optional | Wrapper::List { optional: true, .. } => (ty(), code!(__rp::None)),
            Wrapper::Array(_) => (code!(__rp::Array<_, #length>), code!(__rp::Array::EMPTY)),
            Wrapper::List { .. } => (ty(), self.empty_list(field)),
        };
        let filled =
            (field.is_once || self.tracks_filling(field)).then(|| is_filled(field)).into_iter();
        code!(let mut #name: #ty = #start; #(let mut #filled = false;)*)
    }

    fn tracks_filling(&self, field: &Field) -> bool {
        matches!(field.wrapper, Wrapper::List { optional: false, .. })
            && self.default_if_absent(field).is_some()
    }

    /// The field's value once the variant is matched.
    pub(super) fn finish(&self, field: &Field) -> TokenStream {
        let (name, filled) = (variable(field), is_filled(field));
        let value = match field.wrapper {
            Wrapper::Array(_) => code!(#name.finish()?),
            Wrapper::List { optional: true, .. } if field.collection != Collection::List => {
                let list = self.full_list(field, code!(__list));
                code!(#name.map(|__list| #list))
            }
            _ => self.full_list(field, code!(#name)),
        };
        match (field.wrapper, self.default_if_absent(field)) {
            (_, Some(default)) if is_unbound(field) => default,
            (Wrapper::One, None) if field.is_once => self.required(field, &value),
            (Wrapper::Array(_), _) | (_, None) => value,
            (Wrapper::One, Some(default)) => {
                code!(match #name { __rp::Some(__value) => __value, __rp::None => #default })
            }
            (_, Some(default)) if self.tracks_filling(field) => {
                code!(if #filled { #value } else { #default })
            }
            (_, Some(default)) => code!(if #name.is_some() { #value } else { #default }),
        }
    }

    /// What must be said when the field gets an item.
    pub(super) fn note_filling(&self, field: &Field) -> Option<TokenStream> {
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
        self.store_from(field, item, &code!(#offset..#offset))
    }

    /// Adds `item`, which is the value of the local `__text`.
    pub(super) fn store_text_item(&self, field: &Field, item: &TokenStream) -> TokenStream {
        let item = if field.is_spanned { code!(__text.spanned(#item)) } else { item.clone() };
        self.store_from(field, &item, &code!(__text.range()))
    }

    /// The statements before and after those of a value that is located by its span. They leave its text in `__text`.
    fn around_span(&self) -> [TokenStream; 2] {
        match self.reads {
            true => [
                code!(let __opening = __cursor.place();),
                code!(let __text = __cursor.since(&__opening);),
            ],
            false => [
                code!(let __opening = __tape.offset();),
                code!(let __text = __tape.since(__opening);),
            ],
        }
    }

    /// Makes and adds a value of a nested type.
    pub(super) fn store_value(
        &self,
        field: &Field,
        value: &TokenStream,
        located: Located,
    ) -> TokenStream {
        let item = code!(__item);
        let (start, store) = match located {
            Located::Nowhere => (code!(), self.store(field, &item, &code!(0))),
            Located::Start => {
                let offset = if self.reads {
                    code!(__cursor.offset())
                } else {
                    code!(__tape.offset().get())
                };
                (code!(let __at = #offset;), self.store(field, &item, &code!(__at)))
            }
            Located::Span => {
                let ([start, end], first, store) = (
                    self.around_span(),
                    self.check_first(field),
                    self.store_text_item(field, &item),
                );
                (start, code!(#end #first #store))
            }
        };
        code!({ #start let __item = { #value }; #store })
    }

    /// Statements that end in the value of a variant, whose fields `fill` stores.
    pub(super) fn build_variant(
        &self,
        ty: TypeId,
        variant: &Variant,
        this: TypeId,
        located: Located,
        fill: &TokenStream,
    ) -> TokenStream {
        let declarations = variant.fields.iter().map(|field| self.declare(field));
        let [start, end] =
            if located == Located::Span { self.around_span() } else { Default::default() };
        let (value, validate) = (
            self.compose(ty, variant, this, |field| self.finish(field)),
            self.validate(ty, variant),
        );
        code!(#(#declarations)* #start #fill #end let __value = #value; #validate __value)
    }

    /// Adds `item`, whose text is the range `place`.
    pub(super) fn store_from(
        &self,
        field: &Field,
        item: &TokenStream,
        place: &TokenStream,
    ) -> TokenStream {
        let name = variable(field);
        let list = match field.wrapper {
            Wrapper::One if is_assigned(field) => return code!(#name = #item;),
            Wrapper::One | Wrapper::Optional => return code!(#name = __rp::Some(#item);),
            Wrapper::List { optional: true, .. } => {
                let empty = self.empty_list(field);
                code!(#name.get_or_insert_with(|| #empty))
            }
            Wrapper::Array(_) => return code!(#name.push(#item);),
            Wrapper::List { .. } => code!(&mut #name),
        };
        let label = self.label(field, &field.type_name(), &self.field_type(field));
        let filled = self.note_filling(field);
        code!(__rp::push(#list, #item, #place, #label)?; #filled)
    }
}
