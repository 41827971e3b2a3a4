//! Any pattern gives valid Rust or an error, never a panic. What `regex` takes is not refused, and
//! has the same groups, matches and captures.

#![no_main]

#[path = "../../regex-parse-compiler/tests/syntax/compare.rs"]
mod compare;

use quote::quote;
use regex_parse_compiler::{__macros, Pattern};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, rest)) = data.split_first() else { return };
    match (choice / 32, std::str::from_utf8(rest)) {
        (7, _) => {
            let mut bytes = rest.iter().copied().map(usize::from);
            read(&oracle::scrap(&mut |choices| bytes.next().unwrap_or(0) % choices), choice);
        }
        (6, Ok(pattern)) => read(pattern, choice),
        (_, Ok(pattern)) => expand(pattern, choice),
        (_, Err(_)) => {}
    }
});

fn read(pattern: &str, seed: u8) {
    if compare::with_regex(pattern, &mut fastrand::Rng::with_seed(seed.into())).is_none()
        && let Err(error) = Pattern::new(pattern)
    {
        assert!(pattern.get(error.span().expect("a fault has a place")).is_some());
    }
}

fn expand(pattern: &str, choice: u8) {
    let options = [
        quote!(),
        quote!(bytes, search, stream),
        quote!(display, unambiguous),
        quote!(exact, all),
        quote!(lexer, between = r"\s+|#.*?;"),
        quote!(optimize = "size", owned),
        quote!(list = heapless::Vec, search, display),
        quote!(delimited, search, stream, display),
        quote!(
            delimited,
            display,
            field(a, unescape, separator = ", ", min_items = 1),
            field(b, once, spanned)
        ),
    ];
    let options = &options[usize::from(choice) % options.len()];
    let code = match choice / 64 {
        0 => __macros::derive(quote!(
            #[regex(#pattern, #options)]
            struct T<'a> {
                a: Vec<&'a str>,
                #[regex(default)]
                b: Option<u8>,
            }
        )),
        1 => __macros::derive(quote!(
            #[regex(#options)]
            enum T {
                #[regex(#pattern)]
                A(Vec<f32>, #[regex(default)] char),
                #[regex("a+")]
                B,
            }
        )),
        _ => __macros::regex_type(
            quote!(const F = "(?<f>x)|"; R = "{n:u8}|r"; #[regex(#options)] T = #pattern;),
        ),
    };
    syn::parse2::<syn::File>(code).expect("the output is Rust");
}
