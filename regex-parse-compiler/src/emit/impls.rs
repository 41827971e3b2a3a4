//! The trait implementations of a rule.

use proc_macro2::TokenStream;
use syn::{GenericParam, Generics, Lifetime, parse_quote};

use super::matcher::{Matcher, Mode};
use super::{Emitter, number};
use crate::input::Origin;
use crate::plan::{Path, Plan};
use crate::shape::{Item, LeafKind, Tag, TermKind, TypeId};

/// The parts of an `impl` header for one rule's type.
pub(super) struct Header {
    /// Its `cfg` attributes and `#[automatically_derived]`.
    pub attributes: TokenStream,
    /// The type's own parameters, and those with the input's lifetime among them.
    pub own: TokenStream,
    pub parameters: TokenStream,
    pub ty: TokenStream,
    pub bounds: TokenStream,
    /// The lifetime and type of the input.
    pub lifetime: Lifetime,
    pub input: TokenStream,
    pub bytes: bool,
    pub borrows: bool,
}

impl Header {
    /// `impl Trait<'input, Input> for Type { items }`
    pub(super) fn implement(&self, name: &TokenStream, items: &TokenStream) -> TokenStream {
        let Self { attributes, parameters, ty, bounds, lifetime, input, .. } = self;
        code!(#attributes #[automatically_derived] impl #parameters __rp::#name<#lifetime, #input> for #ty #bounds { #items })
    }

    /// `impl Trait for Type { items }`
    pub(super) fn implement_plain(&self, name: &TokenStream, items: &TokenStream) -> TokenStream {
        let Self { attributes, own, ty, bounds, .. } = self;
        code!(#attributes #[automatically_derived] impl #own __rp::#name for #ty #bounds { #items })
    }
}

impl Emitter<'_> {
    pub(super) fn header(&self, index: usize) -> Header {
        let (rule, ty) = (&self.unit.rules[index], self.grammar.rules[index].as_ref().map(|rule| &self.grammar.types[rule.ty.0]));
        let mut own = match &rule.origin {
            Origin::Declared(generics) => generics.clone(),
            Origin::Inferred(_) if ty.is_some_and(|ty| ty.borrows) => parse_quote!(<'a>),
            Origin::Inferred(_) => Generics::default(),
        };
        let lifetimes: Vec<Lifetime> = own.lifetimes().map(|parameter| parameter.lifetime.clone()).collect();
        let lifetime = lifetimes.first().cloned().unwrap_or_else(|| parse_quote!('input));
        for other in lifetimes.iter().skip(1) {
            own.make_where_clause().predicates.push(parse_quote!(#lifetime: #other));
        }
        let parameters: Vec<String> = own.type_params().map(|parameter| parameter.ident.to_string()).collect();
        for field in ty.iter().flat_map(|ty| &ty.variants).flat_map(|variant| &variant.fields) {
            if let Item::Leaf(leaf) = &field.item
                && (leaf.kind, leaf.with, leaf.borrows, field.origin.is_empty()) == (LeafKind::Other, None, false, false)
                && parameters.contains(&leaf.name)
            {
                let parameter = self.leaf_type(leaf);
                own.make_where_clause().predicates.push(parse_quote!(#parameter: __rp::FromStr));
            }
        }
        let mut all = own.clone();
        if lifetimes.is_empty() {
            all.params.insert(0, GenericParam::Lifetime(parse_quote!(#lifetime)));
        }
        let ((own_parameters, arguments, bounds), parameters, ident) = (own.split_for_impl(), all.split_for_impl().0, &rule.ident);
        let conditions = rule.attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        Header {
            attributes: code!(#(#conditions)*),
            own: code!(#own_parameters),
            parameters: code!(#parameters),
            ty: code!(#ident #arguments),
            bounds: code!(#bounds),
            lifetime,
            input: if rule.options.bytes { code!([__rp::u8]) } else { code!(__rp::str) },
            bytes: rule.options.bytes,
            borrows: !lifetimes.is_empty(),
        }
    }

    pub(super) fn need_builder(&mut self, ty: TypeId, mode: Mode) {
        if !self.builders.contains(&(ty, mode)) {
            self.builders.push((ty, mode));
        }
    }

    /// The builder of a rule. Others call it, however often they use the rule.
    pub(super) fn builder(&mut self, ty: TypeId, mode: Mode) -> TokenStream {
        let (grammar, index) = (self.grammar, self.grammar.types[ty.0].rule);
        let Some(rule) = &grammar.rules[index] else { return TokenStream::new() };
        let (header, body) = (self.header(index), Matcher::new(self, mode, ty).term(&rule.term));
        let uses_it = |term: &&crate::shape::Term| matches!(term.kind, TermKind::Tagged(Tag::Nested { ty: used, .. }, _) if used == ty);
        let is_shared = grammar.rules.iter().flatten().any(|other| other.term.descendants().filter(uses_it).nth(2).is_some());
        let inline = if is_shared { code!(#[inline]) } else { code!(#[cfg_attr(not(debug_assertions), inline(always))]) };
        let Header { lifetime, input, .. } = &header;
        let (name, signature) = match mode {
            Mode::Replay => (code!(Build), code!(build(tape: &mut __rp::Replay<'_, #lifetime, #input>))),
            _ => (code!(Read), code!(read(cursor: &mut __rp::Cursor<#lifetime, #input>))),
        };
        header.implement(&name, &code!(#inline fn #signature -> __rp::Result<Self, __rp::Fault> { let value = { #body }; __rp::Ok(value) }))
    }

    pub(super) fn impls(&mut self, index: usize, plan: &Plan) -> TokenStream {
        let (header, engine) = (self.header(index), self.constants.engine(&plan.tables));
        let (Header { lifetime, input, .. }, words) = (&header, number(plan.tables.recognize_words));
        let embedded = plan.search.as_ref().and_then(|search| search.embedded.as_ref());
        let (any_engine, any_words) = match embedded {
            Some(tables) => {
                let embedded = self.constants.engine(tables);
                (code!(__rp::BySetting(&#engine, &#embedded)), number(tables.recognize_words.max(plan.tables.recognize_words)))
            }
            None => (code!(#engine), words.clone()),
        };
        let parse = if plan.path == Path::OnePass {
            self.need_builder(plan.rule.ty, Mode::Read);
            code!(__rp::one_pass::<Self, #input, #any_words>(&#any_engine, window))
        } else {
            self.need_builder(plan.rule.ty, Mode::Replay);
            let trial = if plan.path == Path::Trial { self.trial(&plan.rule) } else { code!(|_, _| __rp::None) };
            let bound = number(plan.rule.term.tape_bound().min(u16::MAX.into()));
            code!(__rp::two_pass::<Self, #input, { __rp::tape_words(#bound) }>(&#any_engine, window, #trial))
        };
        let window = code! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn parse_window(window: __rp::Window<#lifetime, #input>) -> __rp::Result<Self, __rp::Error> { #parse }
        };
        let parse = code!(<Self as __rp::Parse<#lifetime, #input>>::parse_window(__rp::Window::whole(input)));
        let mut out = self.parse_impl(index, &header, [parse, code!(__rp::is_match::<#input, #words>(&#engine, input)), window]);
        out.extend(plan.search.as_ref().map(|search| self.search(&header, search)));
        out
    }

    /// Implementations for a type whose pattern is wrong, so that its uses give no further errors.
    /// An inferred type that could not be shaped needs none: the compiler keeps quiet about
    /// unknown names after a macro has failed.
    pub(super) fn stand_in(&self, index: usize) -> TokenStream {
        if matches!(self.unit.rules[index].origin, Origin::Inferred(_)) && self.grammar.rules[index].is_none() {
            return TokenStream::new();
        }
        let never = || code!(::core::unreachable!());
        let (header, options) = (self.header(index), self.unit.rules[index].options);
        let mut out = self.parse_impl(index, &header, [never(), never(), TokenStream::new()]);
        out.extend(options.search.then(|| Self::search_impl(&header, &never(), &never())));
        out
    }

    fn parse_impl(&self, index: usize, header: &Header, [parse, is_match, more]: [TokenStream; 3]) -> TokenStream {
        let (Header { lifetime, input, .. }, rule) = (header, &self.unit.rules[index]);
        let (pattern, text) = (&rule.pattern, if rule.options.bytes { code!(text.as_bytes()) } else { code!(text) });
        let items = code! {
            const PATTERN: &'static __rp::str = #pattern;
            #[inline]
            fn parse(input: &#lifetime #input) -> __rp::Result<Self, __rp::Error> { #parse }
            #[inline]
            fn is_match(input: &#input) -> __rp::bool { #is_match }
            #more
        };
        let from_str = code! {
            type Err = __rp::Error;
            #[inline]
            fn from_str(text: &__rp::str) -> __rp::Result<Self, __rp::Error> { <Self as __rp::Parse<'_, #input>>::parse(#text) }
        };
        let mut out = header.implement(&code!(Parse), &items);
        out.extend((!header.borrows).then(|| header.implement_plain(&code!(FromStr), &from_str)));
        out
    }
}
