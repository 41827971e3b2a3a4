//! The `search` option.

use std::borrow::Cow;

use regex_parse::ErrorKind::{Conversion, Unexpected};
use regex_parse::{Match, Search};

use crate::failure;

fn spans<'a, T: Search<'a>>(text: &'a str) -> Vec<std::ops::Range<usize>> {
    T::find_iter(text).map(|found| found.unwrap().span).collect()
}

#[track_caller]
fn agrees_with_regex<'a, T: Search<'a>>(text: &'a str) {
    let expected: Vec<_> =
        regex::Regex::new(T::PATTERN).unwrap().find_iter(text).map(|found| found.range()).collect();
    assert!(!expected.is_empty() && spans::<T>(text) == expected, "{}", T::PATTERN);
}

on_every_engine! {
    #[test]
    fn an_anchored_match_sees_the_text_after_it() {
        rule!(#[regex(search)] Word = r"^a(?:(?<end>)(?-u:\b)|(?<inside>)(?-u:\B))");
        let ends = ["a", "a b", "ab"].map(|text| Word::find(text).unwrap().unwrap().value.end.is_some());
        assert_eq!(ends, [true, true, false]);
    }

    #[test]
    fn the_four_methods() {
        rule!(#[regex(search)] Size = r"\b{w:u8}x{h:u8}\b");
        assert_eq!(Size::parse_prefix("3x4 cm"), Ok((Size { w: 3, h: 4 }, " cm")));
        assert_eq!(failure(Size::parse_prefix("3x4cm")), (Unexpected, 3, None));
        assert_eq!(Size::find("a1x2 3x4"), Some(Ok(Match { value: Size { w: 3, h: 4 }, span: 5..8 })));
        assert_eq!(Size::find("none"), None);
        let area = |Size { w, h }| (w * h).to_string();
        assert_eq!(Size::replace_all("2x3, 4x5.", area).unwrap(), "6, 20.");
        assert!(matches!(Size::replace_all("none", area), Ok(Cow::Borrowed("none"))));
        assert_eq!(failure(Size::replace_all("1x1 1x999", area)), (Conversion, 6, Some("h")));
        assert_eq!(Size::find_iter("999x1 1x1").map(|found| found.is_ok()).collect::<Vec<_>>(), [false, true]);
    }

    #[test]
    fn empty_matches() {
        rule!(#[regex(search)] T = "a*");
        assert_eq!(spans::<T>("éaa🦀"), [0..0, 2..4, 8..8]);
    }

    /// With a quadratic search this would not finish.
    #[test]
    fn a_preferred_branch_that_always_fails_late() {
        rule!(#[regex(search)] T = ".*[^A-Z]|[A-Z]");
        assert!(spans::<T>(&"A".repeat(200_000)).into_iter().eq((0..200_000).map(|at| at..at + 1)));
    }

    /// These read so much in vain that the search changes its method on the way.
    #[test]
    fn matches_after_the_budget_is_spent() {
        rule!(#[regex(search)] Words = r"(?s).*!|\b\w+?\b|");
        rule!(#[regex(search)] Lines = r"(?sm)a.*!|^é*$|b{2,20}");
        let mut rng = fastrand::Rng::with_seed(2);
        let text: String = (0..3000).map(|_| ['a', 'b', 'é', ' ', '\n', '€'][rng.usize(..6)]).collect();
        agrees_with_regex::<Words<'_>>(&text);
        agrees_with_regex::<Lines<'_>>(&text);
    }

    #[test]
    fn a_required_literal_inside_the_match() {
        rule!(#[regex(search)] Mail = r"[\w.]+@\w+");
        rule!(#[regex(search)] Near = r"(?s).{2,5}?@@.");
        let mut rng = fastrand::Rng::with_seed(3);
        let text: String = (0..3000).map(|_| ['a', 'b', 'é', ' ', '.', '@', '€'][rng.usize(..7)]).collect();
        agrees_with_regex::<Mail<'_>>(&text);
        agrees_with_regex::<Near<'_>>(&text);
    }

    #[test]
    fn contains_and_split_are_as_in_regex() {
        rule!(#[regex(search)] Comma = r"\s*,\s*");
        rule!(#[regex(search)] Empty = "x*");
        let (comma, empty) = (regex::Regex::new(r"\s*,\s*").unwrap(), regex::Regex::new("x*").unwrap());
        for text in ["", ",", "a , b,,c,", "é,x", "none", "xxaxé"] {
            assert_eq!(Vec::from_iter(Comma::split(text)), Vec::from_iter(comma.split(text)));
            assert_eq!(Vec::from_iter(Empty::split(text)), Vec::from_iter(empty.split(text)));
            assert_eq!(Comma::contains(text), comma.is_match(text));
        }
    }

    #[test]
    fn find_at_replacen_and_splitn_are_as_in_regex() {
        fn check<T: for<'a> Search<'a>>() {
            let regex = regex::Regex::new(T::PATTERN).unwrap();
            for (text, n) in ["", "a", "ab a,aé,", "éa\na b"].iter().flat_map(|text| (0..=text.len()).map(move |n| (*text, n))) {
                let expected = regex.find_at(text, n).map(|found| found.range());
                assert_eq!(T::find_at(text, n).map(|found| found.unwrap().span), expected, "{regex} at {n} of {text:?}");
                assert_eq!(T::replacen(text, n, |_| "-".to_owned()).unwrap(), regex.replacen(text, n, "-"));
                assert_eq!(Vec::from_iter(T::splitn(text, n)), Vec::from_iter(regex.splitn(text, n)));
                assert!(T::find_at(text, text.len() + 1).is_none() && T::find_at(text, usize::MAX).is_none());
            }
        }
        rule!(#[regex(search, owned)] Word = r"\ba\w*");
        rule!(#[regex(search, owned)] Start = "^a?");
        rule!(#[regex(search, owned)] Empty = "(?m),*|^b");
        check::<Word>();
        check::<Start>();
        check::<Empty>();

        rule!(#[regex(search)] Behind = "(?<=a+,)[ab]+,");
        assert_eq!([3, 4].map(|at| Behind::find_at("aa,bb,", at).is_some()), [true, false]);
    }

    #[test]
    fn contains_and_split_convert_no_field() {
        rule!(#[regex(search)] T = "<{n:u8}>");
        assert!(T::contains("a<999>b") && T::find("a<999>b").unwrap().is_err());
        assert_eq!(Vec::from_iter(T::split("a<999>b<1>")), ["a", "b", ""]);
    }
}
