//! Random lexers against the oracle. Some have a loop in an atomic group that warns.
#![allow(deprecated)]

use std::fmt::Debug;

use oracle::lexer::Lexer;
use regex_parse::{Parse, Tokens};

fn check<T>(seed: u64, tokens: impl Fn(&str) -> Tokens<'_, T>)
where
    T: for<'a> regex_parse::Lexer<'a> + for<'a> Parse<'a> + Debug,
{
    let lexer = Lexer::random(seed);
    for text in lexer.inputs(seed) {
        let (expected, mut found) = (lexer.tokens(&text), tokens(&text));
        let context = || format!("{text:?} by {}", lexer.source(""));
        for (shown, span) in &expected {
            match found.next().unwrap_or_else(|| panic!("too few tokens in {}", context())) {
                Ok(token) => {
                    assert_eq!(
                        (&Some(format!("{:?}", token.value)), &token.span),
                        (shown, span),
                        "{}",
                        context()
                    )
                }
                Err(error) => {
                    assert_eq!((shown, found.offset()), (&None, span.end), "{}", context());
                    let viable = lexer.longest_viable_prefix(&text[span.start..]);
                    assert!(
                        viable.is_none_or(|length| error.offset() == span.start + length),
                        "{error} in {}",
                        context()
                    );
                }
            }
        }
        assert!(found.next().is_none(), "too many tokens in {}", context());

        let whole = expected
            .first()
            .filter(|token| token.1 == (0..text.len()))
            .and_then(|token| token.0.clone());
        assert_eq!(T::is_match(&text), whole.is_some(), "{}", context());
        assert_eq!(T::parse(&text).ok().map(|value| format!("{value:?}")), whole, "{}", context());
    }
}

macro_rules! lexer {
    ($name:ident, $seed:literal, $({ $item:item })*) => {
        #[test]
        fn $name() {$({
            #[allow(dead_code)]
            $item
            check($seed, |text| T::tokens(text));
        })*}
    };
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
