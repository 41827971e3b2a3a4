//! Enums that are too large for generated matching code, and so are interpreted, against the simulation.

use std::fmt::Debug;

use oracle::Format;
use regex_parse::{Input, Search, regex_type};

/// All that `T` says about an input.
fn outcome<'a, T: Search<'a, I> + Debug, I: Input + Debug + ?Sized>(input: &'a I) -> String {
    let found: Vec<_> = T::find_iter(input).collect();
    format!("{:?} {:?} {:?} {found:?}", T::is_match(input), T::parse(input), T::parse_prefix(input))
}

macro_rules! large {
    ($name:ident, $seed:literal, $branches:literal, [$($option:ident)?], $pattern:literal) => {
        mod $name {
            use super::*;

            mod interpreted { super::regex_type!(#[regex(search $(, $option)?)] pub(super) T = $pattern); }
            mod simulated { super::regex_type!(#[regex(search, engine = "nfa" $(, $option)?)] pub(super) T = $pattern); }

            #[test]
            fn agrees() {
                let rng = &mut fastrand::Rng::with_seed($seed);
                let format = Format::choice(rng, $branches);
                for _ in 0..300 {
                    let input = format.input(rng);
                    let expected = outcome::<simulated::T<'_>, _>(input.as_ref());
                    assert_eq!(outcome::<interpreted::T<'_>, _>(input.as_ref()), expected, "{input:?}");
                }
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/large.rs"));
