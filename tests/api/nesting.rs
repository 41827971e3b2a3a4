//! A parser inside a parser: the limit on depth, and the caller's scratch.

use regex_parse::ErrorKind::{Capacity, Conversion};
use regex_parse::{Parse, Search};

use crate::failure;

fn nested(levels: usize, open: &str, close: &str) -> String {
    format!("{}x{}", open.repeat(levels), close.repeat(levels))
}

on_every_engine! {
    #[test]
    fn a_type_that_holds_itself_is_refused_before_the_stack_runs_out() {
        derived! {
            #[regex(r"x|\((?<inner>.*)\)", search)]
            struct Parens { inner: Option<Box<Self>> }
        }
        let mut value = &Parens::parse(&nested(20, "(", ")")).unwrap();
        for _ in 0..20 {
            value = value.inner.as_ref().unwrap();
        }
        assert_eq!(value.inner, None);

        let deep = nested(50_000, "(", ")");
        let error = Parens::parse(&deep).unwrap_err();
        assert_eq!((error.kind(), error.field()), (Capacity, Some("inner")));
        assert_eq!(error.to_string(), "field `inner` is nested too deeply (byte 1)");
        assert_eq!(Parens::find(&deep).unwrap().unwrap_err().kind(), Capacity);
        let mut scratch = vec![0; Parens::SCRATCH.bytes_for(deep.len())];
        assert_eq!(Parens::parse_with(&deep, &mut scratch).unwrap_err().kind(), Capacity);
        // Levels that `SCRATCH` does not count find their own memory.
        assert!(Parens::parse_with(&nested(20, "(", ")"), &mut scratch).is_ok());
        assert_eq!(failure(Parens::parse("(((y)))")), (Conversion, 1, Some("inner")));
    }

    #[test]
    fn so_are_types_that_hold_each_other() {
        derived!(#[regex(r"x|\((?<inner>.*)\)")] struct Round { inner: Option<Box<Square>> });
        derived!(#[regex(r"(?:\[(?<inner>.*)\])*")] struct Square { inner: Vec<Round> });
        assert!(Round::parse(&nested(5, "([", "])")).is_ok());
        assert_eq!(Round::parse(&nested(20_000, "([", "])")).unwrap_err().kind(), Capacity);
        assert!(Round::SCRATCH.bytes_for(100) > 0);
    }

    #[test]
    fn and_one_that_hands_on_all_of_its_text() {
        derived!(#[regex("(.+)")] struct Endless(Box<Self>););
        assert_eq!(Endless::parse("x").unwrap_err().kind(), Capacity);
    }

    #[test]
    fn no_later_variant_hides_the_limit() {
        derived! {
            #[regex(fallthrough)]
            enum Tree {
                #[regex(r"\((.*)\)")] Node(Box<Self>),
                #[regex("(.*)")] Leaf(String),
            }
        }
        assert_eq!(Tree::parse("(x)"), Ok(Tree::Node(Tree::Leaf("x".into()).into())));
        assert_eq!(Tree::parse(&nested(20_000, "(", ")")).unwrap_err().kind(), Capacity);
    }

    #[test]
    fn scratch_counts_an_inner_parser_and_is_lent_to_it() {
        derived!(#[regex("(.+)=(.+)")] struct Pair(std::ops::Range<usize>, std::ops::Range<usize>););
        derived!(#[regex("<([^>]*)>")] struct Direct(Pair););
        derived!(#[regex("(?:([^;]+);)*")] struct Listed(Vec<Direct>););
        let text = format!("<{}>;", "a=".repeat(3000) + "b");
        assert!(Listed::SCRATCH.bytes_for(text.len()) >= Pair::SCRATCH.bytes_for(text.len()));
        for misalignment in 0..8 {
            let mut scratch = vec![0; Listed::SCRATCH.bytes_for(text.len()) + misalignment];
            let value = Listed::parse_with(&text, &mut scratch[misalignment..]);
            assert_eq!(value, Ok(Listed(vec![Direct(Pair(1..6000, 6001..6002))])));
        }
        let mut scratch = [0; 256];
        assert_eq!(Direct::parse_with(&text[..text.len() - 1], &mut scratch).unwrap_err().kind(), Capacity);
    }
}

#[regex_parse::grammar]
mod rules {
    use regex_parse::Parse;

    #[derive(Parse)]
    #[regex("<(?<pair>[^>]*)>")]
    pub(super) struct Tag<'a> {
        pub pair: super::Pair<'a>,
    }

    #[derive(Parse)]
    #[regex("{}!")]
    pub(super) struct Shout<'a>(pub Tag<'a>);
}

#[derive(Parse, Debug, PartialEq)]
#[regex("(.+)=(.+)")]
struct Pair<'a>(&'a str, &'a str);

#[test]
fn scratch_counts_a_parser_inside_another_rule_of_the_grammar() {
    let text = "<a=b=c>!";
    let mut scratch = vec![0; rules::Shout::SCRATCH.bytes_for(text.len())];
    assert_eq!(rules::Shout::parse_with(text, &mut scratch).unwrap().0.pair, Pair("a=b", "c"));
    assert!(rules::Shout::parse_with(text, &mut []).is_err_and(|error| error.kind() == Capacity));
}
