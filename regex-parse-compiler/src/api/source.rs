//! Generated code as text.

use proc_macro2::TokenStream;
use quote::quote;

use super::{PatternError, with_deep_stack};
use crate::__macros::passes;
use crate::emit::Output;
use crate::input;

/// The formatted Rust source of `regex_type! { #[regex(options)] pub name = pattern; }`, for a
/// build script or for checking in. `options` may be empty.
///
/// The source needs the same release of `regex-parse-rs` as this crate, so generate it again after
/// an upgrade.
///
/// # Errors
///
/// If the pattern, the name or an option is wrong.
pub fn expand(name: &str, pattern: &str, options: &str) -> Result<String, PatternError> {
    format(name, pattern, options, |Output { types, impls, .. }| {
        // A macro's output is exempt from these lints, and a file is not.
        quote!(#types #[allow(unused, non_snake_case, clippy::all, clippy::pedantic, clippy::nursery)] #impls)
    })
}

/// The tokens of a list of options.
pub(super) fn tokens_of(options: &str) -> Result<TokenStream, PatternError> {
    options.parse().map_err(|_| PatternError {
        message: format!("{options:?} is not a list of options"),
        span: None,
    })
}

/// Formats the `part` of the output that is wanted.
pub(super) fn format(
    name: &str,
    pattern: &str,
    options: &str,
    part: fn(Output) -> TokenStream,
) -> Result<String, PatternError> {
    let error = |message: String| PatternError { message, span: None };
    let work = || {
        let name: syn::Ident = syn::parse_str(name)
            .map_err(|_| error(format!("{name:?} is not a valid name for a type")))?;
        let options = tokens_of(options)?;
        let output =
            input::regex_type(quote!(#[regex(#options)] pub #name = #pattern;)).map(passes);
        let file = output.and_then(|output| {
            output.errors.first().cloned().map_or_else(|| syn::parse2(part(output)), Err)
        });
        file.map(|file| prettyplease::unparse(&file)).map_err(|fault| error(fault.to_string()))
    };
    with_deep_stack(work)
}
