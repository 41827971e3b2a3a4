//! `unescape`.

use std::borrow::Cow;

use regex_parse::ErrorKind::{Capacity, Conversion};
use regex_parse::{Parse, regex_type};

use crate::failure;

#[derive(Parse, Debug, PartialEq)]
#[regex(r#""{}""#, display, delimited)]
struct Quoted<'a>(#[regex(unescape)] Option<Cow<'a, str>>);

fn unescaped(text: &str) -> Option<String> {
    Some(Quoted::parse(text).ok()?.0.unwrap_or_default().into_owned())
}

#[test]
fn it_reads_what_serde_json_reads() {
    // None of them, alone or together, is an escape that only Rust has.
    let scraps = [
        "a",
        "é",
        "😀",
        " ",
        "\"",
        "n",
        "u",
        "d8",
        "\\",
        r"\\",
        r#"\""#,
        r"\/",
        r"\b",
        r"\f",
        r"\n",
        r"\r",
        r"\t",
        r"\u00e9",
        r"\u0000",
        r"\uFFFF",
        r"\ud83d",
        r"\uDE00",
        r"\udbff\udfff",
        r"\ud800\udc00",
        r"\u12",
        r"\u+123",
    ];
    let (mut rng, mut values) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..20_000 {
        let inside =
            String::from_iter((0..rng.usize(..5)).map(|_| scraps[rng.usize(..scraps.len())]));
        let text = format!("\"{inside}\"");
        let expected = serde_json::from_str::<String>(&text).ok();
        values += usize::from(expected.is_some());
        assert_eq!(unescaped(&text), expected, "{text}");
    }
    assert!((5_000..15_000).contains(&values), "{values}");
}

#[test]
fn it_writes_what_serde_json_writes_and_reads_what_rust_does() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..5_000 {
        let mut character = || if rng.bool() { rng.char('\0'..='\u{A0}') } else { rng.char(..) };
        let value = String::from_iter((0..4).map(|_| character()));
        assert_eq!(
            Quoted(Some(value.as_str().into())).to_string(),
            serde_json::to_string(&value).unwrap()
        );
        assert_eq!(unescaped(&format!("{value:?}")).as_ref(), Some(&value));
        assert_eq!(unescaped(&format!("\"{}\"", value.escape_default())), Some(value));
    }
    assert_eq!(unescaped(r#""\x41\0\'\u{1_F6_00}""#).unwrap(), "\x41\0\'\u{1_F6_00}");
}

#[test]
fn a_bad_escape_is_pointed_at() {
    let refusals = [
        (r#""a\qb""#, 2..4, "has an escape that is unknown or malformed"),
        (r#""\u{110000}""#, 1..11, "has an escape that is unknown or malformed"),
        (r#""é\ud83dx""#, 3..9, "has an escape for half of a surrogate pair"),
        (r#""\u{D800}""#, 1..9, "has an escape for half of a surrogate pair"),
        (r#""\x80""#, 1..5, r"has a `\x` escape above `\x7F`"),
    ];
    for (text, span, rule) in refusals {
        let error = Quoted::parse(text).unwrap_err();
        assert_eq!((error.kind(), error.field(), error.span()), (Conversion, Some("0"), span));
        assert!(error.to_string().contains(rule), "{error}");
    }
}

#[test]
fn a_cow_borrows_if_it_can() {
    assert!(matches!(Quoted::parse(r#""plain""#), Ok(Quoted(Some(Cow::Borrowed("plain"))))));
    regex_type! {
        #[regex(field(text, unescape))]
        Borrowing = "{text}";
        #[regex(owned, field(text, unescape))]
        Owning = "{text}";
    }
    assert!(matches!(Borrowing::parse("a").unwrap().text, Cow::Borrowed("a")));
    assert_eq!(Owning::parse(r"a\tb"), Ok(Owning { text: "a\tb".to_owned() }));
}

#[test]
fn a_bounded_string_needs_room_only_for_the_result() {
    #[derive(Parse, Debug)]
    #[regex("{}", bytes)]
    struct T(#[regex(unescape)] heapless::String<2>);
    assert_eq!(T::parse(br"\u0061\n").unwrap().0, "a\n");
    assert_eq!(failure(T::parse(br"a\nb")), (Capacity, 0, Some("0")));
    assert_eq!(failure(T::parse(b"\xFF")), (Conversion, 0, Some("0")));
}

on_every_engine! {
    #[test]
    fn text_does_not_end_inside_an_escape() {
        derived! {
            #[regex(r#""{}" {}; {}"#, display)]
            struct T(
                #[regex(unescape)] String,
                #[regex(unescape, trim)] Box<str>,
                #[regex(unescape, separator = ",")] Vec<String>,
            );
        }
        let value = T("a\" b\\".into(), " c; d ".into(), vec!["e,f".into(), "\n".into()]);
        assert_eq!(value.to_string(), r#""a\" b\\" \u0020c\u003b d\u0020; e\u002cf,\n"#);
        assert_eq!(T::parse(&value.to_string()), Ok(value));
    }

    #[test]
    fn a_doubled_quote() {
        derived! {
            #[regex(r#""{}","{}",(.*)"#, display)]
            struct T(#[regex(unescape = '"')] String, #[regex(unescape = '"')] String, #[regex(unescape = '\'')] String);
        }
        let text = r#""a"",""b\n","""",it''s"#;
        assert_eq!(T::parse(text), Ok(T(r#"a","b\n"#.into(), "\"".into(), "it's".into())));
        assert_eq!(T::parse(text).unwrap().to_string(), text);
        assert_eq!(T::parse(r#""a","b",it's"#).unwrap_err().span(), 10..11);
    }
}
