//! Classes that differ from `.` only beyond ASCII, on which a pass could take one for the other. Every
//! call agrees with `regex`, with all passes on and with all off.

use std::fmt::Debug;

use regex::Regex;
use regex_parse::{Search, regex_type};

/// Every text of up to five of these.
fn inputs() -> Vec<String> {
    let longer = |texts: &Vec<String>| {
        Some(
            texts
                .iter()
                .flat_map(|text| ['a', '=', ' ', 'é', '€', '\n'].map(|c| format!("{text}{c}")))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(6).flatten().collect()
}

/// The values that `T` finds, once its calls have been checked against the regexes for the whole input,
/// for its start, and for anywhere in it.
fn values<'a, T: Search<'a> + Debug>(
    input: &'a str,
    [whole, start, anywhere]: &[Regex; 3],
) -> String {
    let (parsed, prefix, found) =
        (T::parse(input).ok(), T::parse_prefix(input).ok(), T::find(input).map(Result::unwrap));
    assert_eq!([T::is_match(input), parsed.is_some()], [whole.is_match(input); 2], "{input:?}");
    assert_eq!(
        prefix.as_ref().map(|(_, rest)| input.len() - rest.len()),
        start.find(input).map(|found| found.end()),
        "{input:?}"
    );
    assert_eq!(
        found.as_ref().map(|found| found.span.clone()),
        anywhere.find(input).map(|found| found.range()),
        "{input:?}"
    );
    assert_eq!(T::contains(input), found.is_some(), "{input:?}");
    format!("{parsed:?} {prefix:?} {found:?}")
}

macro_rules! near_dots {
    ($name:ident, $pattern:literal) => {
        mod $name {
            use super::*;

            mod on { super::regex_type!(#[regex(search)] pub(super) T = $pattern); }
            mod off { super::regex_type!(#[regex(search, __without = "all")] pub(super) T = $pattern); }

            #[test]
            fn agrees() {
                let regexes = [concat!(r"\A", $pattern, r"\z"), concat!(r"\A", $pattern), $pattern].map(|pattern| Regex::new(pattern).unwrap());
                for input in inputs() {
                    assert_eq!(values::<on::T<'_>>(&input, &regexes), values::<off::T<'_>>(&input, &regexes), "{input:?}");
                }
            }
        }
    };
}

near_dots!(a_commit_before_ascii, r"(?<k>.*?)=(?<v>\p{ASCII}*)$");
include!(concat!(env!("OUT_DIR"), "/near_dots.rs"));
