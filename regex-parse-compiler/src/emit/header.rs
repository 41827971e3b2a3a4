//! The generics of a rule's implementations.

use proc_macro2::TokenStream;
use syn::{GenericParam, Generics, Lifetime, parse_quote};

use super::Emitter;
use super::bounds::Need;
use super::convert::input_type;
use super::definitions::allowances;
use crate::input::Origin;
use crate::shape::Use;

/// The parts of an `impl` header for one rule's type.
pub(super) struct Header {
    /// The attributes of each implementation.
    pub attributes: TokenStream,
    /// The type's own parameters, and those with the input's lifetime among them.
    pub generics: Generics,
    pub own: TokenStream,
    pub parameters: TokenStream,
    pub ty: TokenStream,
    /// Each with a comma after it.
    bounds: TokenStream,
    /// The lifetime and type of the input.
    pub lifetime: Lifetime,
    pub input: TokenStream,
    /// The type, borrowing for `'__record`.
    pub record: TokenStream,
    /// What printing needs of the leaves, as bounds with a comma after each.
    pub printed: Vec<TokenStream>,
    /// The last argument of `Parse`, and the bounds that go with it.
    pub markers: TokenStream,
    marked: TokenStream,
    /// The bounds instead of those, where the type must not borrow through a parameter.
    pub owning: TokenStream,
    pub bytes: bool,
    pub borrows: bool,
}

/// An implementation of one of the runtime's own traits, which the user's documentation leaves out.
pub(super) fn hidden(implementation: TokenStream) -> TokenStream {
    code!(#[doc(hidden)] #implementation)
}

/// The type that tells the implementations for one call from those for another.
pub(super) fn marker(call: Use) -> TokenStream {
    match call {
        Use::Search => code!(__rp::ForSearch),
        Use::Stream => code!(__rp::ForStream),
        _ => code!(__rp::ForParse),
    }
}

impl Header {
    /// `head Type where … { items }`
    pub(super) fn item(
        &self,
        head: &TokenStream,
        more_bounds: &TokenStream,
        items: &TokenStream,
    ) -> TokenStream {
        let Self { attributes, ty, bounds, .. } = self;
        let clause = (!bounds.is_empty() || !more_bounds.is_empty())
            .then(|| code!(where #bounds #more_bounds));
        code!(#attributes #head #ty #clause { #items })
    }

    /// `impl Trait<'input, Input> for Type`
    pub(super) fn implement(&self, name: &TokenStream, items: &TokenStream) -> TokenStream {
        let Self { parameters, lifetime, input, markers, .. } = self;
        self.item(
            &code!(#[automatically_derived] impl #parameters __rp::#name<#lifetime, #input, #markers> for),
            &self.marked,
            items,
        )
    }

    /// `impl Trait<'input, Input, Markers, Use> for Type`, which the user's documentation leaves out.
    pub(super) fn implement_for(
        &self,
        name: &TokenStream,
        call: Use,
        items: &TokenStream,
    ) -> TokenStream {
        let (Self { parameters, lifetime, input, markers, .. }, call) = (self, marker(call));
        hidden(self.item(
            &code!(#[automatically_derived] impl #parameters __rp::#name<#lifetime, #input, #markers, #call> for),
            &self.marked,
            items,
        ))
    }

    /// `impl Trait for Type`
    pub(super) fn implement_plain(&self, name: &TokenStream, items: &TokenStream) -> TokenStream {
        let own = &self.own;
        self.item(&code!(#[automatically_derived] impl #own __rp::#name for), &code!(), items)
    }

    /// `impl Trait for Type`, where its parameters own their values.
    pub(super) fn implement_owning(&self, name: &TokenStream, items: &TokenStream) -> TokenStream {
        let own = &self.own;
        self.item(&code!(#[automatically_derived] impl #own __rp::#name for), &self.owning, items)
    }

    /// `impl Trait for Type`, where its leaves can be displayed.
    pub(super) fn implement_printing(
        &self,
        name: &TokenStream,
        items: &TokenStream,
    ) -> TokenStream {
        let Self { own, printed, .. } = self;
        self.item(
            &code!(#[automatically_derived] impl #own __rp::#name for),
            &code!(#(#printed)*),
            items,
        )
    }

    /// `impl Type`
    pub(super) fn inherent(&self, items: &TokenStream) -> TokenStream {
        let own = &self.own;
        self.item(&code!(impl #own), &self.owning, items)
    }
}

impl Emitter<'_> {
    pub(super) fn header(&self, index: usize) -> Header {
        let (rule, ty) = (
            &self.unit.rules[index],
            self.grammar.rules[index].as_ref().map(|rule| &self.grammar.types[rule.ty.0]),
        );
        let mut own = match &rule.origin {
            Origin::Declared(generics) => generics.clone(),
            _ if ty.is_some_and(|ty| ty.borrows) => parse_quote!(<'a>),
            _ => Generics::default(),
        };
        let lifetimes =
            own.lifetimes().map(|parameter| parameter.lifetime.clone()).collect::<Vec<_>>();
        let lifetime = lifetimes.first().cloned().unwrap_or_else(|| parse_quote!('input));
        for other in lifetimes.iter().skip(1) {
            own.make_where_clause().predicates.push(parse_quote!(#lifetime: #other));
        }
        let input = input_type(rule.options.bytes);
        let marked = self.marked_parameters(index);
        let markers = (0..marked.len())
            .map(|index| super::own_ident(&format!("__Marker{index}")))
            .collect::<Vec<_>>();
        let mut printed = Vec::new();
        for (ty, need) in self.grammar.rules[index].iter().flat_map(|rule| self.needs(rule.ty)) {
            let bound = match need {
                Need::FromStr if marked.iter().any(|own| *own == ty.to_string()) => continue,
                Need::FromStr | Need::Respelled => code!(__rp::FromStr),
                Need::Parse if lifetimes.is_empty() => {
                    code!(for<'__any> __rp::Parse<'__any, #input>)
                }
                Need::Parse => code!(__rp::Parse<#lifetime, #input>),
                Need::Extend(item) => code!(__rp::Default + __rp::Extend<#item>),
                Need::Integer => code!(__rp::Integer),
                Need::Notation => code!(__rp::Notation),
                Need::Raw => code!(__rp::Raw),
                Need::Default => code!(__rp::Default),
                Need::Printing(bound) => {
                    printed.push(code!(#ty: #bound,));
                    continue;
                }
            };
            own.make_where_clause().predicates.push(parse_quote!(#ty: #bound));
        }
        let mut all = own.clone();
        all.params.extend(markers.iter().map(|marker| -> GenericParam { parse_quote!(#marker) }));
        if lifetimes.is_empty() {
            all.params.insert(0, GenericParam::Lifetime(parse_quote!(#lifetime)));
        }
        let ((own_parameters, arguments, bounds), parameters, ident) =
            (own.split_for_impl(), all.split_for_impl().0, &rule.ident);
        let for_record = own.params.iter().map(|parameter| match parameter {
            GenericParam::Lifetime(_) => code!('__record),
            GenericParam::Type(syn::TypeParam { ident, .. })
            | GenericParam::Const(syn::ConstParam { ident, .. }) => code!(#ident),
        });

        Header {
            attributes: allowances(&rule.attributes),
            markers: if markers.is_empty() {
                code!(__rp::Markers)
            } else {
                code!(__rp::Markers<#(#markers),*>)
            },
            marked: code!(#(#marked: __rp::Parameter<#lifetime, #input, #markers>,)*),
            owning: code!(#(#marked: __rp::FromStr,)*),
            generics: own.clone(),
            own: code!(#own_parameters),
            parameters: code!(#parameters),
            ty: code!(#ident #arguments),
            bounds: bounds
                .map(|clause| clause.predicates.iter())
                .into_iter()
                .flatten()
                .map(|bound| code!(#bound,))
                .collect::<TokenStream>(),
            lifetime,
            input,
            printed,
            record: code!(#ident<#(#for_record),*>),
            bytes: rule.options.bytes,
            borrows: !lifetimes.is_empty(),
        }
    }
}
