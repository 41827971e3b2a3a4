use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Output;
use crate::input::{self, Unit};
use crate::plan::Plan;
use crate::{emit, shape};

/// `regex_type! { … }`
pub fn regex_type(tokens: TokenStream) -> TokenStream {
    input::regex_type(tokens).map_or_else(syn::Error::into_compile_error, compile)
}

/// `#[derive(Parse)]`
pub fn derive(tokens: TokenStream) -> TokenStream {
    input::derive(tokens).map_or_else(syn::Error::into_compile_error, compile)
}

/// `#[regex_parse::grammar]`
pub fn grammar(arguments: TokenStream, tokens: TokenStream) -> TokenStream {
    input::grammar(arguments, tokens.clone(), compile).unwrap_or_else(|error| {
        let error = error.into_compile_error();
        quote!(#error #tokens)
    })
}

fn compile(unit: Unit) -> TokenStream {
    let Output { errors, types, impls } = passes(unit);
    let errors = errors.into_iter().map(syn::Error::into_compile_error);
    quote!(#(#errors)* #types #impls)
}

pub(crate) fn passes(mut unit: Unit) -> Output {
    let mut grammar = shape::shape(&unit.block, &mut unit.tokens);
    let plans = Plan::for_grammar(&mut grammar, unit.rules.iter().map(|rule| rule.options));
    emit::emit(&unit, &grammar, &plans)
}
