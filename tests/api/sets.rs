//! The `set` option, and `parse_if_match`.

use std::sync::atomic::{AtomicUsize, Ordering};

use regex_parse::{ErrorKind, Match, Parse};

use crate::failure;

on_every_engine! {
    derived! {
        #[regex(set)]
        enum Agent<'a> {
            #[regex(r"Firefox/{}")]
            Firefox(u8),
            #[regex(skip)]
            #[allow(dead_code)]
            Unknown,
            #[regex(r"(?<name>\w+)[Bb]ot")]
            Bot { name: &'a str },
            // `Bot` shadows it, which a set allows.
            #[regex(r"Robot")]
            Robot,
            #[regex(r"(?i)^curl(?:,(\d+))*")]
            Curl(Vec<u32>),
        }
    }

    #[test]
    fn each_variant_gives_its_first_match_in_the_order_of_the_variants() {
        let found: Vec<_> = Agent::matches("CURL,1,2 Robot webbot Firefox/7 Firefox/8").map(Result::unwrap).collect();
        let expected = [
            (Agent::Firefox(7), 22..31),
            (Agent::Bot { name: "Ro" }, 9..14),
            (Agent::Robot, 9..14),
            (Agent::Curl(vec![1, 2]), 0..8),
        ];
        assert_eq!(found, expected.map(|(value, span)| Match { value, span }));
        assert_eq!(Agent::matches("a curl of firefox/7").count(), 0);
        assert_eq!(Agent::matches("").count(), 0);
    }

    #[test]
    fn a_bad_field_is_an_error_for_its_variant_alone() {
        let mut found = Agent::matches("Firefox/300 webbot");
        assert_eq!(failure(found.next().unwrap()), (ErrorKind::Conversion, 8, Some("0")));
        assert_eq!(found.next().unwrap().unwrap().value, Agent::Bot { name: "web" });
        assert!(found.next().is_none() && found.next().is_none());
    }

    #[test]
    fn a_set_still_parses_a_whole_input() {
        assert_eq!(Agent::parse("Robot"), Ok(Agent::Bot { name: "Ro" }));
        assert!(Agent::parse("a Robot").is_err());
    }

    #[test]
    fn a_set_may_be_generic_inferred_or_over_bytes() {
        derived! {
            #[regex(set, bytes)]
            enum Frame<T> {
                #[regex(r"\xFF\xFE\xFD([0-9]+)")]
                Number(T),
                #[regex(r"(?u:é\w)\x80")]
                Mixed,
            }
        }
        let found = Frame::<u8>::matches(b"\xC3\xA9a\x80 \xFF\xFE\xFD42").map(|found| found.unwrap().value);
        assert_eq!(Vec::from_iter(found), [Frame::Number(42), Frame::Mixed]);

        rule!(#[regex(set)] Key = r"(?<user>u=\w+)|(?<host>h=\w+)");
        assert_eq!(Vec::from_iter(Key::matches("h=a u=b").map(|found| found.unwrap().span)), [4..7, 0..3]);
    }

    #[test]
    fn parse_if_match_is_none_only_for_a_mismatch() {
        rule!(Decided = "{a:u8},{b:u8}");
        rule!(Open = "(?<a>.*),{b:u8}");
        assert_eq!(Decided::parse_if_match("1,2"), Some(Ok(Decided { a: 1, b: 2 })));
        assert_eq!(Open::parse_if_match("1,,2"), Some(Ok(Open { a: "1,", b: 2 })));
        for text in ["", "1,", "1,2 ", "300,2;"] {
            assert!(Decided::parse_if_match(text).is_none() && Open::parse_if_match(text).is_none(), "{text}");
        }
        assert_eq!(Decided::parse_if_match("1,300"), Some(Decided::parse("1,300")));
        assert_eq!(failure(Open::parse_if_match("1,300").unwrap()), (ErrorKind::Conversion, 2, Some("b")));
    }

    #[test]
    fn parse_if_match_converts_nothing_of_a_mismatch() {
        static CALLS: AtomicUsize = AtomicUsize::new(0);
        derived! {
            #[regex(r"(\d+);")]
            struct Counted(#[regex(with = |_: &str| CALLS.fetch_add(1, Ordering::Relaxed))] usize);
        }
        assert_eq!(Counted::parse_if_match("12!"), None);
        assert_eq!(Counted::parse_if_match("12;"), Some(Ok(Counted(0))));
    }
}

/// Each variant has the backtracker read the run of letters again from every offset, which soon spends their budget.
#[test]
fn variants_are_still_found_once_the_budget_of_a_set_is_spent() {
    macro_rules! wasteful {
        ($($variant:ident $pattern:literal)*) => {
            #[derive(regex_parse::Parse, Debug, PartialEq)]
            #[regex(set)]
            enum Wasteful<'a> { $(#[regex($pattern)] $variant(&'a str),)* }
        };
    }
    wasteful! {
        A r"(?:a|aa)+(\d0)" B r"(?:a|aa)+(\d1)" C r"(?:a|aa)+(\d2)" D r"(?:a|aa)+(\d3)" E r"(?:a|aa)+(\d4)"
        F r"(?:a|aa)+(\d5)" G r"(?:a|aa)+(\d6)" H r"(?:a|aa)+(\d7)" I r"(?:a|aa)+(\d8)" J r"(?:a|aa)+(\d9)"
        K r"(?:a|aa)+(\dx)" L r"(?:a|aa)+(\dy)" M r"(?:a|aa)+(\dz)"
    }
    let text = format!("{0} 10 11 12 13 14 15 16 17 18 19 1x a10 aa1y a1z", "a".repeat(50_000));
    let found: Vec<_> = Wasteful::matches(&text).map(|found| found.unwrap().value).collect();
    assert_eq!(found, [Wasteful::A("10"), Wasteful::L("1y"), Wasteful::M("1z")]);
}
