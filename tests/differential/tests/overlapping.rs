//! `set` and `fallthrough` on enums whose variants overlap, against one `regex` for each variant.

use oracle::Format;
use regex::Regex;
use regex_parse::Parse;

/// The conversion of each variant's field. It refuses a third of all texts, which depend on the variant.
fn unless_refused(variant: &str, text: &str) -> Result<usize, &'static str> {
    let number: usize = variant[1..].parse().unwrap();
    if (number + text.len()).is_multiple_of(3) { Err("refused") } else { Ok(text.len()) }
}

/// A value as `Debug` writes it, or the span of the field that was refused.
type Outcome = Result<String, std::ops::Range<usize>>;

fn expected(variant: &str, found: regex::Match<'_>) -> Outcome {
    unless_refused(variant, found.as_str())
        .map(|length| format!("{variant}({length})"))
        .map_err(|_| found.range())
}

macro_rules! overlapping {
    ($name:ident, $seed:literal, [$($options:tt)*], $($variant:ident $pattern:literal,)*) => {
        mod $name {
            use super::*;

            #[derive(Parse, Debug)]
            #[regex(set, fallthrough, $($options)*)]
            #[allow(dead_code, reason = "only `Debug` reads the fields")]
            enum T {
                $(#[regex($pattern)] $variant(#[regex(with = |text: &str| unless_refused(stringify!($variant), text))] usize),)*
            }

            const VARIANTS: &[(&str, &str)] = &[$((stringify!($variant), $pattern)),*];

            fn inputs() -> Vec<String> {
                let rng = &mut fastrand::Rng::with_seed($seed);
                let branches = Format::branches(rng, VARIANTS.len());
                (0..300).map(|_| branches[rng.usize(..branches.len())].input(rng)).collect()
            }

            #[test]
            fn a_set_has_the_first_match_of_each_variant() {
                let regexes = Vec::from_iter(VARIANTS.iter().map(|&(name, pattern)| (name, Regex::new(pattern).unwrap())));
                let inputs = inputs();
                for text in inputs.iter().cloned().chain([inputs.join("\n")]) {
                    let found = T::matches(&text).map(|found| match found {
                        Ok(found) => (found.span, Ok(format!("{:?}", found.value))),
                        Err(error) => (error.span(), Err(error.span())),
                    });
                    let each = regexes.iter().filter_map(|(name, regex)| regex.find(&text).map(|found| (found.range(), expected(name, found))));
                    assert_eq!(Vec::from_iter(found), Vec::from_iter(each), "{text:?}");
                }
            }

            #[test]
            fn the_first_variant_that_matches_and_converts_wins() {
                let whole = |&(name, pattern): &(&'static str, &str)| (name, Regex::new(&format!(r"\A{pattern}\z")).unwrap());
                let regexes = Vec::from_iter(VARIANTS.iter().map(whole));
                for text in inputs() {
                    let each = regexes.iter().filter_map(|(name, regex)| Some(expected(name, regex.find(&text)?)));
                    let parsed = T::parse_if_match(&text).map(|parsed| parsed.map(|value| format!("{value:?}")).map_err(|error| error.span()));
                    assert_eq!(parsed, each.reduce(|first, later| first.clone().or(later).or(first)), "{text:?}");
                }
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/overlapping.rs"));
