//! Any pattern gives valid Rust or an error, never a panic. What `regex` takes is not refused.

#![no_main]

use quote::quote;
use regex_parse_compiler::{__macros, Pattern};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, Ok(pattern))) =
        data.split_first().map(|(choice, rest)| (choice, std::str::from_utf8(rest)))
    else {
        return;
    };
    let options = [
        quote!(),
        quote!(bytes, search, stream),
        quote!(display, unambiguous),
        quote!(exact, all),
        quote!(optimize = "size", owned),
        quote!(list = heapless::Vec, search, display),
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

    if choice == 0xFF
        && let Err(error) = Pattern::new(pattern)
    {
        let span = error.span().expect("a fault has a place");
        assert!(pattern.get(span).is_some());
        // Names that Rust cannot tell apart are refused too.
        let excused = [
            "too large",
            "nested more than",
            "name is taken",
            "both be the variant",
            "different types",
        ];
        assert!(
            regex_syntax::parse(pattern).is_err()
                || excused.iter().any(|excuse| error.to_string().contains(excuse)),
            "{error}"
        );
    }
});
