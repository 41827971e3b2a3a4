//! How `serde` makes a type that borrows from text that does not last: it parses the text, and then
//! copies each `Cow` of the value.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{GenericArgument, GenericParam, PathArguments, Type, parse_quote};

use super::Emitter;
use super::bounds::mentions;
use super::fields::variable;
use super::header::Header;
use super::reborrow::is_tied_to_lifetime;
use crate::plan::printing::fields;
use crate::shape::{Field, Form, Holder, Item, LeafKind, TypeId, Variant};

/// Whether the type may hold a lifetime other than `'static`. A macro could expand to anything.
fn may_borrow(ty: &Type) -> bool {
    let tokens = ty.to_token_stream();
    tokens.to_string().replace("'static", "").contains(['\'', '!'])
        || mentions(tokens, &|ident| ident == "Self")
}

/// The runtime's route for a type, as far as the way that it is written tells.
fn route(ty: &Type) -> TokenStream {
    let wrapped = |name: TokenStream, inner: TokenStream| code!(__rp::detach::#name<#inner>);
    let last = match ty {
        _ if !may_borrow(ty) => return code!(__rp::detach::Same),
        Type::Group(group) => return route(&group.elem),
        Type::Paren(paren) => return route(&paren.elem),
        Type::Reference(_) => return code!(__rp::detach::Never),
        Type::Array(array) => return wrapped(code!(Inside), route(&array.elem)),
        Type::Tuple(tuple) => {
            let routes = tuple.elems.iter().map(route);
            return code!((#(#routes,)*));
        }
        Type::Path(path) => path.path.segments.last(),
        _ => None,
    };
    let Some((name, PathArguments::AngleBracketed(list))) =
        last.map(|last| (last.ident.to_string(), &last.arguments))
    else {
        return code!(__rp::detach::Whole);
    };
    let arguments = list.args.iter().map_while(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    match (&*name, &arguments.collect::<Vec<_>>()[..]) {
        ("PhantomData", _) => code!(__rp::detach::Whole),
        ("Box", [Type::Slice(slice)]) => wrapped(code!(Each), route(&slice.elem)),
        ("Option" | "Box" | "Rc" | "Arc", [inner]) => wrapped(code!(Inside), route(inner)),
        (_, [key, value, ..]) if name.ends_with("Map") => {
            let (key, value) = (route(key), route(value));
            wrapped(code!(Each), code!((#key, #value)))
        }
        (_, arguments) => match arguments.iter().find(|argument| may_borrow(argument)) {
            Some(item) => wrapped(code!(Each), route(item)),
            None => code!(__rp::detach::Whole),
        },
    }
}

impl Emitter<'_> {
    /// Whether the type of a rule borrows, and can be copied to a longer lifetime. That is worth
    /// its code only if it may hold more than references.
    fn can_detach(&self, index: usize, header: &Header) -> bool {
        let may_own = |field: &Field| {
            matches!(&field.item, Item::Leaf(leaf)
            if leaf.borrows && !matches!(leaf.kind, LeafKind::Text { holder: Holder::Reference, .. }))
        };
        let may_own =
            self.grammar.rules[index].iter().any(|rule| fields(self.grammar, rule).any(may_own));
        // In a block with `serde`, a value may also hold none of its references.
        let is_wanted = may_own || self.unit.rules.iter().any(|rule| rule.options.serde);
        header.borrows && is_wanted && !is_tied_to_lifetime(&header.generics)
    }

    /// The function that parses text that does not last, for `Deserialize`.
    pub(super) fn copier(&self, index: usize, header: &Header) -> TokenStream {
        if !self.can_detach(index, header) {
            return code!(|_| __rp::Ok(__rp::None));
        }
        let (ident, input) = (&self.unit.rules[index].ident, &header.input);
        let arguments = header.generics.params.iter().map(|parameter| match parameter {
            GenericParam::Lifetime(_) => code!('_),
            GenericParam::Type(syn::TypeParam { ident, .. })
            | GenericParam::Const(syn::ConstParam { ident, .. }) => code!(#ident),
        });
        code!(|__text| {
            let __value = <#ident<#(#arguments),*> as __rp::Parse<'_, #input>>::parse(__text)?;
            __rp::Ok(__rp::detach::Detaching::<_, Self, __rp::detach::Whole>::like(&__value).detach(__value))
        })
    }

    /// `Detach` for the type of a rule, and for the types that are inferred from parts of it.
    pub(super) fn detachers(&self, index: usize, header: &Header) -> TokenStream {
        if !self.can_detach(index, header) {
            return TokenStream::new();
        }
        let types = self.grammar.types.iter().enumerate();
        let own = types.filter(|(_, ty)| ty.rule == index && ty.form == Form::Named && ty.borrows);
        let impls = own.map(|(ty, _)| self.detacher(TypeId(ty), header)).collect::<TokenStream>();
        code!(__rp::if_serde! { { #impls } else {} })
    }

    fn detacher(&self, id: TypeId, header: &Header) -> TokenStream {
        let (ty, ident) = (&self.grammar.types[id.0], self.type_ident(id));
        let is_rule = ident == self.unit.rules[ty.rule].ident;
        let (long, short) = match is_rule {
            true => (header.ty.clone(), header.record.clone()),
            false => (self.type_tokens(id), code!(#ident<'__record>)),
        };
        let mut generics = header.generics.clone();
        generics.params.insert(0, GenericParam::Lifetime(parse_quote!('__record)));
        let parameters = generics.split_for_impl().0;
        let bounds = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let arms = ty.variants.iter().map(|variant| self.detached_variant(id, variant));
        let attributes = &header.attributes;
        code! {
            #attributes
            #[automatically_derived]
            impl #parameters __rp::detach::Detach<#short> for #long where #(#bounds,)* {
                fn detach(__short: #short) -> __rp::Option<Self> {
                    __rp::detach::Movable::<Self>::new().permit()?.redeem();
                    match __short { #(#arms)* }
                }
            }
        }
    }

    /// The arm that copies a variant.
    fn detached_variant(&self, id: TypeId, variant: &Variant) -> TokenStream {
        // `Self` has the long lifetime, so the pattern has to name the type.
        let unnamed = TypeId(usize::MAX);
        if variant.tokens.is_some() && variant.origin.is_empty() {
            // A variant with `skip` is never parsed.
            let path = self.variant_path(id, variant, unnamed);
            return code!(#path { .. } => __rp::None,);
        }
        let pattern =
            self.compose(id, variant, unnamed, |field| variable(field).into_token_stream());
        let value = self.compose(id, variant, id, |field| {
            let (name, ty) = (variable(field), self.field_type(field));
            match syn::parse2(ty.clone()) {
                Ok(written) if !may_borrow(&written) => code!(#name),
                written => {
                    let route =
                        written.map_or_else(|_| code!(__rp::detach::Whole), |ty| route(&ty));
                    code!(__rp::detach::Detaching::<_, #ty, #route>::like(&#name).detach(#name)?)
                }
            }
        });
        code!(#pattern => __rp::Some(#value),)
    }
}
