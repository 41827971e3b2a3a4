//! `#[derive(Parse)]`.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::net::IpAddr;
use std::ops::Range;

use regex_parse::ErrorKind::Conversion;
use regex_parse::Parse;

use crate::failure;

#[derive(Parse, Debug, PartialEq)]
#[regex(r"{major}\.{minor}\.{patch}(?:-(?<pre>\w+)(?:\.(?<pre>\w+))*)?")]
struct Version<'a> {
    major: u32,
    minor: u32,
    patch: u32,
    pre: Vec<&'a str>,
}

#[derive(Parse, Debug, PartialEq)]
enum Light {
    #[regex("turn on {}")]
    On(u8),
    #[regex("turn off")]
    Off,
    #[regex("(turn) (?<how>.+)")]
    Other { how: String },
}

#[test]
fn structs_and_enums() {
    assert_eq!(
        Version::parse("1.2.3-rc.1"),
        Ok(Version { major: 1, minor: 2, patch: 3, pre: vec!["rc", "1"] })
    );
    assert_eq!("turn on 7".parse(), Ok(Light::On(7)));
    assert_eq!(Light::parse("turn off"), Ok(Light::Off));
    assert_eq!(Light::parse("turn on x"), Ok(Light::Other { how: "on x".into() }));
    assert_eq!(Light::PATTERN, "turn on {}|turn off|(?:(turn) (?<how>.+))");
}

#[test]
fn a_failed_conversion_selects_no_other_parse() {
    assert_eq!(failure(Light::parse("turn on 300")), (Conversion, 8, Some("0")));
}

#[test]
fn groups_bind_at_any_depth_and_in_the_order_that_they_open() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?<all>(?<a>\d)-(?<b>\d))")]
    struct Named<'a> {
        b: u8,
        all: &'a str,
        a: u8,
    }
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"((\w+)-{})(?:,(\w))*")]
    struct Tuple<'a>(&'a str, &'a str, u8, Vec<char>);

    assert_eq!(Named::parse("1-2"), Ok(Named { b: 2, all: "1-2", a: 1 }));
    assert_eq!(Tuple::parse("x-1,a,b"), Ok(Tuple("x-1", "x", 1, vec!['a', 'b'])));
}

#[test]
fn every_kind_of_leaf() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"{string} {cow} {boxed} {span} (?<ip>\S+) (?<version>\S+) \[(?<light>.*)\] {type}")]
    struct Leaves<'a> {
        string: String,
        cow: Cow<'a, str>,
        boxed: Box<str>,
        span: Range<usize>,
        ip: IpAddr,
        version: Version<'a>,
        light: Light,
        r#type: f32,
    }
    let leaves = Leaves::parse("a b c dd ::1 1.0.0-x [turn off] .5").unwrap();
    assert!(matches!(leaves.cow, Cow::Borrowed("b")));
    assert_eq!(
        (&*leaves.string, &*leaves.boxed, leaves.span, leaves.r#type),
        ("a", "c", 6..8, 0.5)
    );
    assert_eq!(
        (leaves.ip.is_loopback(), leaves.version.pre, leaves.light),
        (true, vec!["x"], Light::Off)
    );
    assert_eq!(
        failure(Leaves::parse("a b c dd ::1 1.0 [turn off] .5")),
        (Conversion, 13, Some("version"))
    );
}

#[test]
fn fields_may_be_wider_than_their_groups() {
    const TWO: usize = 2;
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?<a>\d),(?<b>\d),(?<c>\d)?,(?<d>\d){2},(?<e>\d)*,(?:{f};)*")]
    struct Wide {
        a: Option<u8>,
        b: Vec<u8>,
        c: VecDeque<u8>,
        d: [u8; TWO],
        e: Option<Vec<u8>>,
        f: Vec<Option<u8>>,
    }
    let expected =
        Wide { a: Some(1), b: vec![2], c: [].into(), d: [3, 4], e: None, f: vec![Some(5), None] };
    assert_eq!(Wide::parse("1,2,,34,,5;;"), Ok(expected));
}

#[test]
fn an_option_of_a_number_is_none_for_empty_text() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?<n>\d*),(?<text>\w*),{m},{word}")]
    struct T<'a> {
        n: Option<u8>,
        text: Option<&'a str>,
        m: Option<i8>,
        word: Option<&'a str>,
    }
    assert_eq!(T::parse(",,,"), Ok(T { n: None, text: Some(""), m: None, word: None }));
    assert_eq!(
        T::parse("1,a,-2,b"),
        Ok(T { n: Some(1), text: Some("a"), m: Some(-2), word: Some("b") })
    );
}

#[test]
fn field_options() {
    fn input(text: &str) -> Result<bool, &'static str> {
        ["no", "yes"].iter().position(|word| *word == text).map(|at| at == 1).ok_or("neither")
    }
    fn letters(text: &str) -> Vec<char> {
        text.chars().collect()
    }
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"#{color} (?<flag>\w+)(?: \+(?<flags>\w+))* (?<all>\w+) (?<short>\w+)(?::{port})?(?:/{depth})?")]
    struct T<'a> {
        #[regex(radix = 16)]
        color: u32,
        #[regex(with = input)]
        flag: bool,
        #[regex(with = input)]
        flags: Vec<bool>,
        #[regex(with = letters)]
        all: Vec<char>,
        #[regex(with = Self::shorten)]
        short: &'a str,
        #[regex(default)]
        port: u16,
        #[regex(default = u8::max_value)]
        depth: u8,
        #[regex(default)]
        notes: Vec<String>,
    }
    impl<'a> T<'a> {
        fn shorten(text: &'a str) -> Option<&'a str> {
            text.get(..2)
        }
    }
    let expected = T {
        color: 0xFFA0,
        flag: true,
        flags: vec![false],
        all: vec!['x', 'y'],
        short: "ab",
        port: 0,
        depth: 255,
        notes: vec![],
    };
    assert_eq!(T::parse("#Ffa0 yes +no xy abc"), Ok(expected));
    assert_eq!(T::parse("#0 no x ab:8/1").map(|t| (t.port, t.depth)), Ok((8, 1)));
    assert_eq!(failure(T::parse("#0 maybe x ab")), (Conversion, 3, Some("flag")));
}

#[test]
fn generic_types_and_generic_callers() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?<key>\w+)=(?<value>.+)/{other}")]
    struct Pair<'k, 'o, V> {
        key: &'k str,
        value: V,
        other: &'o str,
    }
    fn all<'a, T: Parse<'a>>(text: &'a str) -> Vec<T> {
        T::parse_lines(text).flatten().collect()
    }
    assert_eq!(all::<Pair<'_, '_, u8>>("a=1/x\nb=no/y"), [Pair { key: "a", value: 1, other: "x" }]);
}
