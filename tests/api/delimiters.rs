//! A field takes neither the delimiter after it nor the separator of its list.

use std::borrow::Cow;
use std::ops::Range;

use regex_parse::ErrorKind::{Conversion, Unexpected};
use regex_parse::{Parse, Search};

use crate::failure;

on_every_engine! {
    #[test]
    fn an_empty_optional_field_leaves_its_delimiter() {
        derived! {
            #[regex("{id}#{user}#{level}#{rest}", display)]
            struct Line<'a> { id: u8, user: Option<&'a str>, level: &'a str, rest: &'a str }
        }
        let line = Line::parse("7##INFO#x#y").unwrap();
        assert_eq!(line, Line { id: 7, user: None, level: "INFO", rest: "x#y" });
        assert_eq!(line.to_string(), "7##INFO#x#y");
        assert_eq!(Line::parse("7#al#INFO#x#y").unwrap().user, Some("al"));
    }

    #[test]
    fn whatever_its_type() {
        derived! {
            #[regex("{},{},{},{},{}?,{}")]
            struct T<'a>(
                Option<Cow<'a, str>>,
                Option<char>,
                Option<Range<usize>>,
                #[regex(with = str::to_uppercase)] Option<String>,
                #[regex(default)] String,
                &'a str,
            );
        }
        let rest = "a,b,c,d,e,f,g";
        assert_eq!(T::parse(&format!(",,,,,{rest}")), Ok(T(None, None, None, None, String::new(), rest)));
        assert_eq!(T::parse("a,b,c,d,e,f"), Ok(T(Some("a".into()), Some('b'), Some(4..5), Some("D".into()), "e".into(), "f")));

        derived!(#[regex("{}#{}", bytes)] struct Raw<'a>(Option<&'a [u8]>, &'a [u8]););
        assert_eq!(Raw::parse(b"#a#b"), Ok(Raw(None, b"a#b")));
        derived!(#[regex("(?:{};)*")] struct Many<'a>(Vec<Option<&'a str>>););
        assert_eq!(Many::parse(";a;;b;"), Ok(Many(vec![None, Some("a"), None, Some("b")])));
    }

    #[test]
    fn in_inferred_types() {
        rule!(T = "{a}?#{b:Option<&str>}#{c:char}?#{rest}");
        assert_eq!(T::parse("####x#y#z"), Ok(T { a: None, b: None, c: None, rest: "#x#y#z" }));
    }

    #[test]
    fn an_optional_field_with_no_delimiter_is_present_if_it_can_be() {
        derived!(#[regex(r"{}\s*{}")] struct Sigil<'a>(Option<char>, &'a str););
        assert_eq!(Sigil::parse("$ x"), Ok(Sigil(Some('$'), "x")));
        derived!(#[regex("{}{}", search)] struct Size(u8, Option<char>););
        assert_eq!(Size::parse_prefix("5k!"), Ok((Size(5, Some('k')), "!")));
        derived!(#[regex("{}-{}")] struct Signed<'a>(Option<i8>, &'a str););
        assert_eq!(Signed::parse("-5-x"), Ok(Signed(Some(-5), "x")));
    }

    #[test]
    fn items_of_text_may_be_empty() {
        derived!(#[regex("{}", display, all)] struct T<'a>(#[regex(separator = ",")] Vec<&'a str>););
        for text in ["a", "a,,b", "a,b,", ",", ",a"] {
            let list = T::parse(text).unwrap();
            assert_eq!((list.to_string(), list.0), (text.into(), text.split(',').collect()));
            assert_eq!(T::parse_all(text).count(), 1);
        }
        assert_eq!(T::parse_all("").collect::<Vec<_>>(), [Ok(T(vec![]))]);
    }

    #[test]
    fn a_repeated_class_ends_at_the_first_separator() {
        derived!(#[regex(r"\[([^\]]*)\]", unambiguous)] struct One<'a>(#[regex(separator = ",")] Vec<&'a str>););
        assert_eq!(One::parse("[a,b,c]").unwrap().0, ["a", "b", "c"]);
        derived!(#[regex(r"\[([^\]]*)\]")] struct Two<'a>(#[regex(separator = ", ")] Vec<&'a str>););
        assert_eq!(Two::parse("[a,b, , c d]").unwrap().0, ["a,b", "", "c d"]);
        derived!(#[regex("(.+)")] struct Spaced<'a>(#[regex(separator_pattern = r"\s*,\s*")] Vec<&'a str>););
        assert_eq!(Spaced::parse("a b , c,d").unwrap().0, ["a b", "c", "d"]);
        derived!(#[regex("(.*)")] struct Path<'a>(#[regex(separator = "::")] Vec<&'a str>););
        assert_eq!(Path::parse("a:::b::").unwrap().0, ["a", ":b", ""]);
        derived!(#[regex(r"=(\S+)", search)] struct Found<'a>(#[regex(separator = "->")] Vec<&'a str>););
        assert_eq!(Found::find("x=a-b->cd e").unwrap().unwrap().value.0, ["a-b", "cd"]);
    }

    #[test]
    fn an_item_may_be_quoted_or_empty() {
        derived!(#[regex(r#"("[^"]*"|[^,"]*)"#)] struct Row(#[regex(separator = ",")] Vec<String>););
        assert_eq!(Row::parse(r#"a,,"b,c""#).unwrap().0, ["a", "", r#""b,c""#]);
    }

    #[test]
    fn an_item_that_is_too_short_is_an_error() {
        derived!(#[regex("(.+)")] struct One<'a>(#[regex(separator = ",")] Vec<&'a str>););
        assert_eq!(failure(One::parse("a,,b")), (Unexpected, 2, None));
        derived!(#[regex("(.+)")] struct Two<'a>(#[regex(separator = ", ")] Vec<&'a str>););
        assert_eq!(failure(Two::parse("a, , b")), (Conversion, 3, Some("0")));
        assert_eq!(failure(Two::parse("a, ")), (Conversion, 0, Some("0")));
    }

    #[test]
    fn no_text_is_no_items() {
        derived! {
            #[regex(r"\[{}\]\[([^\]]*)\]\[{}\]\[(\d*)\]\[{}\]{}")]
            struct T<'a>(
                #[regex(separator = ",")] Vec<&'a str>,
                #[regex(separator = ",")] Vec<&'a str>,
                #[regex(separator = ",")] Vec<Option<u8>>,
                #[regex(separator = ",")] Vec<u8>,
                #[regex(separator = ",")] Option<Vec<char>>,
                &'a str,
            );
        }
        assert_eq!(T::parse("[][][][][]]"), Ok(T(vec![], vec![], vec![], vec![], None, "]")));
        assert_eq!(T::parse("[][][,1,][][]x").unwrap().2, [None, Some(1), None]);

        derived!(#[regex("([a-z]*)(.*)")] struct Open<'a>(#[regex(separator = ",")] Vec<&'a str>, &'a str););
        assert_eq!(Open::parse("a,b!"), Ok(Open(vec!["a", "b"], "!")));
        assert_eq!(Open::parse("!"), Ok(Open(vec![], "!")));
        derived!(#[regex("((?:ab)*)(.*)")] struct Pairs<'a>(#[regex(separator = ",")] Vec<&'a str>, &'a str););
        assert_eq!(Pairs::parse("ac"), Ok(Pairs(vec![], "ac")));
    }
}

#[regex_parse::grammar]
mod nested {
    use regex_parse::Parse;

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{}")]
    pub(super) struct Name<'a>(pub &'a str);

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{}:{}")]
    pub(super) struct Entry<'a>(pub u8, pub Option<&'a str>);

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{}")]
    pub(super) struct Blank(pub Option<u8>);

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{}#{}#{}#{}")]
    pub(super) struct Line<'a>(pub Option<Name<'a>>, pub Entry<'a>, pub Option<Blank>, pub &'a str);
}

#[test]
fn nor_does_a_field_of_another_rule() {
    use nested::{Entry, Line};
    assert_eq!(Line::parse("#1:###2:a##b"), Ok(Line(None, Entry(1, None), None, "#2:a##b")));
}
