//! Patterns that are cut into functions behind a dispatcher, or are interpreted, against the simulation.

use std::fmt::Debug;

use oracle::Format;
use regex_parse::{Input, Search, regex_type};

/// All that `T` says about an input.
fn outcome<'a, T: Search<'a, I> + Debug, I: Input + Debug + ?Sized>(input: &'a I) -> String {
    let found: Vec<_> = T::find_iter(input).collect();
    let (parsed, is_match) = (T::parse(input), T::is_match(input));
    assert_eq!(
        format!("{:?}", T::parse_if_match(input)),
        format!("{:?}", is_match.then_some(&parsed))
    );
    let message = parsed.as_ref().err().map(ToString::to_string);
    format!("{is_match} {parsed:?} {message:?} {:?} {found:?}", T::parse_prefix(input))
}

macro_rules! large {
    ($name:ident, $seed:literal, $branches:literal, [$($option:ident)?], $pattern:literal) => {
        mod $name {
            use super::*;

            mod usual { super::regex_type!(#[regex(search $(, $option)?)] pub(super) T = $pattern); }
            mod simulated { super::regex_type!(#[regex(search, engine = "nfa" $(, $option)?)] pub(super) T = $pattern); }

            #[test]
            fn agrees() {
                let rng = &mut fastrand::Rng::with_seed($seed);
                let format = Format::choice(rng, $branches);
                for _ in 0..300 {
                    let input = format.input(rng);
                    let expected = outcome::<simulated::T<'_>, _>(input.as_ref());
                    assert_eq!(outcome::<usual::T<'_>, _>(input.as_ref()), expected, "{input:?}");
                }
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/large.rs"));
