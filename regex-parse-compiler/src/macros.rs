use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Output;
use crate::input::{self, Unit};
use crate::plan::Plan;
use crate::{emit, shape};

/// `regex_type! { … }`
pub fn regex_type(tokens: TokenStream) -> TokenStream {
    let expand = |unit: Unit| unit.ask("regex_type", &tokens).unwrap_or_else(|| compile(unit));
    input::regex_type(tokens.clone()).map_or_else(syn::Error::into_compile_error, expand)
}

/// `#[derive(Parse)]`, and the macro through which that goes on after an import.
pub fn derive(tokens: TokenStream) -> TokenStream {
    let expand = |unit: Unit| unit.ask("__derive", &tokens).unwrap_or_else(|| compile(unit));
    input::derive(tokens.clone()).map_or_else(syn::Error::into_compile_error, expand)
}

/// `#[regex_parse::grammar]`
pub fn grammar(arguments: TokenStream, tokens: TokenStream) -> TokenStream {
    input::grammar(arguments, tokens.clone(), grammar_items).unwrap_or_else(|error| {
        let error = error.into_compile_error();
        quote!(#error #tokens)
    })
}

/// The types and constants of a `grammar` module. This is a macro of its own so that it can call
/// itself from inside the module, where the path of the `crate` option holds.
pub fn grammar_items(tokens: TokenStream) -> TokenStream {
    let expand = |(unit, items): (Unit, TokenStream)| {
        let calls = unit.ask("__grammar_items", &tokens);
        calls.unwrap_or_else(|| [items, compile(unit)].into_iter().collect())
    };
    input::grammar_items(tokens.clone()).map_or_else(syn::Error::into_compile_error, expand)
}

fn compile(unit: Unit) -> TokenStream {
    let Output { errors, warnings, types, impls, without_alloc } = passes(unit);
    let errors = errors.into_iter().map(syn::Error::into_compile_error);
    let mut items = quote!(#types #impls);
    if let Some((if_alloc, error)) = without_alloc {
        let error = error.into_compile_error();
        items = quote!(#if_alloc! { { #items } else { #error } });
    }
    quote!(#(#errors)* #warnings #items)
}

pub(crate) fn passes(mut unit: Unit) -> Output {
    let mut grammar = shape::shape(&unit.block, &mut unit.tokens);
    let plans = Plan::for_grammar(&mut grammar, unit.rules.iter().map(|rule| rule.options));
    emit::emit(&unit, &grammar, &plans)
}
