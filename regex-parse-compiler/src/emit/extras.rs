//! The options that fit a type in with other code: `serde`, `export`, and the type of `scan!`.

use proc_macro2::TokenStream;
use syn::{GenericParam, parse_quote};

use super::header::Header;
use super::{Emitter, number};
use crate::input::Export;
use crate::shape::{Rule, built_in};

impl Emitter<'_> {
    pub(super) fn serde(&self, index: usize, header: &Header) -> TokenStream {
        let (rule, Header { lifetime, input, .. }) = (&self.unit.rules[index], header);
        let mut generics = header.generics.clone();
        let (parameter, function, copier) = match header.borrows {
            true => (
                parse_quote!('__de: #lifetime),
                code!(deserialize_borrowed),
                Some(self.copier(index, header)),
            ),
            false => (parse_quote!('__de), code!(deserialize), None),
        };
        generics.params.insert(0, GenericParam::Lifetime(parameter));
        let parameters = generics.split_for_impl().0;
        let mut impls = header.item(&code!(#[automatically_derived] impl #parameters __rp::serde::Deserialize<'__de> for), &header.owning, &code! {
            fn deserialize<__D: __rp::serde::Deserializer<'__de>>(__deserializer: __D) -> __rp::Result<Self, __D::Error> {
                __rp::#function::<Self, #input, __D>(__deserializer, #copier)
            }
        });
        if rule.options.display
            || self.grammar.rules[index].as_ref().is_some_and(|rule| rule.exact.is_some())
        {
            let serialize = match header.bytes {
                true => code!(__rp::serialize_bytes(self, __serializer)),
                false => code!(__rp::serde::Serializer::collect_str(__serializer, self)),
            };
            impls.extend(header.implement_printing(&code!(serde::Serialize), &code! {
                fn serialize<__S: __rp::serde::Serializer>(&self, __serializer: __S) -> __rp::Result<__S::Ok, __S::Error> {
                    #serialize
                }
            }));
        }
        let message = "the option `serde` needs the feature of that name\nhelp: turn on the `serde` feature of `regex-parse-rs`";
        let error = syn::Error::new(rule.ident.span(), message).into_compile_error();
        code!(__rp::if_serde! { { #impls } else { #error } })
    }

    /// The macros of the exported rules and fragments.
    pub(super) fn exports(&self) -> TokenStream {
        let exported = self.unit.rules.iter().enumerate().filter(|(_, rule)| rule.options.export);
        let export = |(index, rule): (usize, &crate::input::RuleTokens)| {
            // A rule that is wrong still has its macro, so that its importers give no further errors.
            let term = match &self.grammar.rules[index] {
                Some(shaped) => shaped
                    .unlowered
                    .parsed_elsewhere(shaped.exact.is_none() && !rule.options.falls_through),
                None => built_in(".+", rule.options.bytes).ok()?.parsed_elsewhere(false),
            };
            let export = Export::Rule {
                bytes: rule.options.bytes,
                borrows: self.header(index).borrows,
                term: term.into(),
            };
            Some(export.define(&rule.ident, &rule.visibility))
        };
        exported.filter_map(export).chain([self.unit.fragment_exports()]).collect()
    }

    /// The function that `scan!` calls.
    pub(super) fn scan_function(&self, header: &Header, rule: &Rule) -> TokenStream {
        let Header { lifetime, input, borrows, .. } = header;
        let fields = &self.grammar.types[rule.ty.0].variants[0].fields;
        let (types, indices) =
            (fields.iter().map(|field| self.field_type(field)), (0..fields.len()).map(number));
        let parameter = (!borrows).then(|| code!(<#lifetime>));
        header.inherent(&code! {
            fn scan #parameter(__input: &#lifetime #input) -> __rp::Result<(#(#types),*), __rp::Error> {
                <Self as __rp::Parse<#lifetime, #input>>::parse(__input).map(|__value| (#(__value.#indices),*))
            }
        })
    }
}
