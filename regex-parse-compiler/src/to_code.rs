//! Joining tokens with little generic code, for the reason given in the core's `lists.rs`.

use proc_macro2::TokenStream;
use quote::ToTokens;

pub(crate) trait ToCode: Iterator<Item: ToTokens> + Sized {
    /// As `collect::<TokenStream>()`.
    fn to_code(self) -> TokenStream {
        let mut code = TokenStream::new();
        for item in self {
            code.extend(Some(item.into_token_stream()));
        }
        code
    }
}

impl<I: Iterator<Item: ToTokens>> ToCode for I {}
