//! `once`, `min_items`, arrays with a separator, `key(…)`, `value(…)`, `spanned` and `validate`.

use std::collections::BTreeMap;
use std::num::TryFromIntError;

use regex_parse::ErrorKind::Conversion;
use regex_parse::{Parse, Search, Spanned, regex_type};

use crate::{failure, message};

fn spanned<T>(value: T, span: std::ops::Range<usize>) -> Spanned<T> {
    Spanned { value, span }
}

on_every_engine! {
    #[test]
    fn parts_in_any_order() {
        derived! {
            #[regex(r"pass(?: proto (?<proto>\w+)| port {port}| ttl {ttl}|(?<log> log))*", display)]
            struct T<'a> {
                #[regex(once)] proto: &'a str,
                #[regex(once)] port: Option<u16>,
                #[regex(once, default = 64)] ttl: u8,
                #[regex(once)] log: bool,
            }
        }
        let value = T::parse("pass log port 22 proto tcp").unwrap();
        assert_eq!(value, T { proto: "tcp", port: Some(22), ttl: 64, log: true });
        assert_eq!(value.to_string(), "pass proto tcp port 22 ttl 64 log");
        assert_eq!(T::parse("pass proto udp"), Ok(T { proto: "udp", port: None, ttl: 64, log: false }));
        assert_eq!(message(T::parse("pass port 1 proto a port 1")), "field `port` occurs more than once (byte 25)");
        assert_eq!(failure(T::parse("pass log log proto a")), (Conversion, 8, Some("log")));
        assert_eq!(message(T::parse("pass port 1")), "field `proto` is missing (byte 0)");
    }

    #[test]
    fn a_nested_value_has_a_span_and_occurs_once() {
        rule! {
            #[regex(display, field(at, once, spanned), field(n, spanned, trim))]
            T = r"(?:@(?<at>{x:u8},{y:u8});|#{n:u8};)*"
        }
        let value = T::parse("# 7 ;@1,20;").unwrap();
        assert_eq!(value, T { at: Some(spanned(TAt { x: 1, y: 20 }, 6..10)), n: vec![spanned(7, 2..3)] });
        assert_eq!(T::parse(&value.to_string()).unwrap().at.unwrap().value, TAt { x: 1, y: 20 });
        assert_eq!(T::parse("@1,2;@3,4;").unwrap_err().span(), 6..9);
    }

    #[test]
    fn a_list_has_its_least_number_of_items() {
        derived! {
            #[regex(r"\[{}\] <{}> \({}\)", display)]
            struct T<'a>(
                #[regex(separator = ",", min_items = 2)] Vec<u8>,
                #[regex(separator = ",", min_items = 1)] Vec<&'a str>,
                #[regex(separator = ", ")] [f32; 3],
            );
        }
        let text = "[1,2,3] <a,> (1, 2.5, 3)";
        assert_eq!(T::parse(text), Ok(T(vec![1, 2, 3], vec!["a", ""], [1.0, 2.5, 3.0])));
        assert_eq!(T::parse(text).unwrap().to_string(), text);
        for (bad, offset) in [("[1] <a> (1, 2, 3)", 2), ("[1,2] <a> (1, 2)", 16), ("[1,2] <a> (1, 2, 3, 4)", 22)] {
            assert!(T::parse(bad).unwrap_err().offset() <= offset, "{bad}");
        }
        assert!(T::parse("[1,2] <> (1, 2, 3)").is_err());
    }

    #[test]
    fn a_function_checks_each_value() {
        fn is_ordered(range: &Pages) -> Result<(), &'static str> {
            if range.0 <= range.1 { Ok(()) } else { Err("it ends before it starts") }
        }
        derived!(#[regex("{}-{}", search, export, validate = is_ordered)] struct Pages(u8, u8););
        assert_eq!(Pages::parse("1-2"), Ok(Pages(1, 2)));
        assert_eq!(message(Pages::parse("3-2")), "the value is not a valid `Pages`: it ends before it starts (byte 0)");
        assert_eq!(failure(Pages::parse("1-256")), (Conversion, 2, Some("1")));
        let error = Pages::find("see 12-10.").unwrap().unwrap_err();
        assert_eq!((error.span(), error.field()), (4..9, Some("Pages")));

        derived!(#[regex("p. {}", import(Pages))] struct Index(#[regex(separator = ",")] Vec<Pages>););
        assert_eq!(Index::parse("p. 1-2,4-3").unwrap_err().span(), 7..10);
    }
}

#[test]
fn keys_and_values_have_options_of_their_own() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("(?<map>{}={})", display)]
    struct T {
        #[regex(separator = ";", key(radix = 16), value(separator = ",", scale = 1, range = 0..100))]
        map: BTreeMap<u8, Vec<i32>>,
    }
    let value = T::parse("ff=1.5,2;0a=").unwrap();
    assert_eq!(value.map, BTreeMap::from([(255, vec![15, 20]), (10, vec![])]));
    assert_eq!(value.to_string(), "a=;ff=1.5,2.0");
    assert_eq!(failure(T::parse("1=1,10")), (Conversion, 4, Some("map")));
}

#[test]
fn a_span_is_in_the_whole_input() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?<name>\w+)(?:={value})?;", search, display)]
    struct T<'a> {
        #[regex(spanned)]
        name: Spanned<&'a str>,
        #[regex(spanned, radix = 16)]
        value: Option<Spanned<u8>>,
    }
    let value = T::find("  é=ff;").unwrap().unwrap().value;
    assert_eq!(value, T { name: spanned("é", 2..4), value: Some(spanned(255, 5..7)) });
    assert_eq!(value.to_string(), "é=ff;");
}

#[test]
fn a_type_of_the_users_may_be_called_spanned() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("<{}>")]
    struct Spanned<T>(T);
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{}")]
    struct T(Spanned<u8>);
    assert_eq!(T::parse("<1>"), Ok(T(Spanned(1))));
}

#[test]
fn the_error_of_a_check_is_kept() {
    regex_type! {
        #[regex(validate = |size: &Size| u8::try_from(size.w * size.h).map(drop))]
        Size = "{w:u32}x{h:u32}";
    }
    assert!(Size::parse("15x17").is_ok());
    let error = Size::parse("16x16").unwrap_err();
    assert!(error.get_ref().unwrap().is::<TryFromIntError>());
}

#[test]
fn a_refused_variant_falls_through_and_a_refused_token_is_an_error() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(fallthrough, validate = |day: &Day| if *day == Day::Of(13) { Err("unlucky") } else { Ok(()) })]
    enum Day {
        #[regex("{}")]
        Of(#[regex(range = 1..=31)] u8),
        #[regex("{}")]
        Other(String),
    }
    let days = ["12", "13", "32"].map(|text| Day::parse(text).unwrap());
    assert_eq!(days, [Day::Of(12), Day::Other("13".into()), Day::Other("32".into())]);

    #[derive(Parse, Debug, PartialEq)]
    #[regex(lexer, between = " ", validate = |token: &Token| if *token == Token::Goto { Err("reserved") } else { Ok(()) })]
    enum Token {
        #[regex("goto")]
        Goto,
        #[regex(r#""((?:[^"\\]|\\.)*)""#)]
        Text(#[regex(unescape, spanned)] Spanned<String>),
        #[regex(r"([0-9.]+)")]
        Number(#[regex(scale = 1)] u8),
    }
    let tokens = Token::tokens(r#"1.5 "a\n" goto 26"#);
    let tokens = Vec::from_iter(
        tokens.map(|token| token.map(|token| token.value).map_err(|error| error.span())),
    );
    assert_eq!(
        tokens,
        [
            Ok(Token::Number(15)),
            Ok(Token::Text(spanned("a\n".into(), 5..8))),
            Err(10..14),
            Err(15..17)
        ]
    );
}

#[test]
fn a_stream_refuses_one_record_and_goes_on() {
    regex_type! {
        #[regex(stream, delimited, owned, field(a, once), field(b, once, range = ..10))]
        T = r"{name}(?: a{a:u8}| b{b:u8})*\n";
    }
    let records = T::records(&b"x a1\ny a1 a2\nz b10\nw b2 a3\n"[..]);
    let names = Vec::from_iter(records.map(|record| record.map(|record| record.name).ok()));
    assert_eq!(names, [Some("x".to_owned()), None, None, Some("w".to_owned())]);
}
