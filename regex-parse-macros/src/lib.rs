//! The macros of `regex-parse-rs`, which re-exports and documents them.

use proc_macro::TokenStream;
use regex_parse_compiler::__macros;

/// Use this macro through `regex_parse`, since the code that it generates needs that crate.
#[proc_macro]
pub fn regex_type(input: TokenStream) -> TokenStream {
    __macros::regex_type(input.into()).into()
}

/// Use this macro through `regex_parse`, since the code that it generates needs that crate.
#[proc_macro_derive(Parse, attributes(regex))]
pub fn derive_parse(input: TokenStream) -> TokenStream {
    __macros::derive(input.into()).into()
}

/// Use this macro through `regex_parse`, since the code that it generates needs that crate.
#[proc_macro_attribute]
pub fn grammar(arguments: TokenStream, input: TokenStream) -> TokenStream {
    __macros::grammar(arguments.into(), input.into()).into()
}

/// How `grammar` goes on once the compiler has evaluated a `cfg`.
#[doc(hidden)]
#[proc_macro]
pub fn __grammar_items(input: TokenStream) -> TokenStream {
    __macros::grammar_items(input.into()).into()
}

/// How `derive(Parse)` goes on once it has an imported pattern.
#[doc(hidden)]
#[proc_macro]
pub fn __derive(input: TokenStream) -> TokenStream {
    __macros::derive(input.into()).into()
}
