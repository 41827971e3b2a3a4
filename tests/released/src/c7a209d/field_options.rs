//! The options that change how a field is read, and the radixes of placeholders.

use std::time::Duration;

use regex_parse::{ErrorKind, Parse};

use super::failure;

#[test]
fn trim_ignore_and_decimal() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{item};{count};{price};(?<phone>[0-9-]+);{ratio}")]
    struct Row<'a> {
        #[regex(trim)]
        item: &'a str,
        #[regex(trim, ignore = ",_")]
        count: u32,
        #[regex(ignore = ".", decimal = ',')]
        price: f64,
        #[regex(ignore = '-')]
        phone: u32,
        #[regex(decimal = ",")]
        ratio: f32,
    }
    let row =
        Row { item: "green tea", count: 12_000_000, price: 1234.5, phone: 5550123, ratio: 0.5 };
    assert_eq!(Row::parse(" green tea  ;  12,000_000 ;1.234,50;555-0123;0,5"), Ok(row));
}

#[test]
fn every_spelling_of_a_default() {
    const LIMIT: u8 = 9;
    fn seven() -> u8 {
        7
    }

    #[derive(Parse, Debug, PartialEq)]
    #[regex("(?<host>[a-z]+)?(?::{port})?")]
    struct Target<'a> {
        #[regex(default = "localhost")]
        host: String,
        #[regex(default = 80)]
        port: u16,
        #[regex(default = Some(1.5))]
        expression: Option<f64>,
        #[regex(default = -1)]
        negative: i8,
        #[regex(default = LIMIT)]
        constant: u8,
        #[regex(default = "seven")]
        quoted_function: u8,
        #[regex(default = "two words")]
        borrowed: &'a str,
    }
    let absent = Target {
        host: "localhost".into(),
        port: 80,
        expression: Some(1.5),
        negative: -1,
        constant: 9,
        quoted_function: 7,
        borrowed: "two words",
    };
    assert_eq!(Target::parse("").as_ref(), Ok(&absent));
    assert_eq!(Target::parse("db:1"), Ok(Target { host: "db".into(), port: 1, ..absent }));
}

#[test]
fn radixes_in_placeholders() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{:x} {:X} {:o} {:b}")]
    struct Optional(u32, u32, u16, u8);

    assert_eq!(Optional::parse("fF fF 644 101"), Ok(Optional(255, 255, 0o644, 5)));
    assert_eq!(Optional::parse("0xff 0xFF 0o644 0b101"), Ok(Optional(255, 255, 0o644, 5)));

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{hex:#x} {octal:#o} {binary:#b}")]
    struct Required {
        hex: u8,
        octal: u8,
        binary: u8,
    }
    assert_eq!(Required::parse("0x10 0o10 0b10"), Ok(Required { hex: 16, octal: 8, binary: 2 }));
    assert_eq!(failure(Required::parse("10 0o10 0b10")), (ErrorKind::Unexpected, 0, None));
}

#[test]
fn the_radix_option() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("(0x[0-9a-f]+) {} ([0-9a-f]+)")]
    struct Bases(#[regex(radix = 16)] u8, #[regex(radix = 36)] u16, #[regex(radix = 10)] u8);

    assert_eq!(Bases::parse("0x1f zZ 12"), Ok(Bases(31, 1295, 12)));
}

#[test]
fn with_takes_closures_and_runs_for_each_item() {
    fn seconds(text: &str) -> Result<Duration, std::num::ParseIntError> {
        text.parse().map(Duration::from_secs)
    }

    #[derive(Parse, Debug, PartialEq)]
    #[regex("(?<retry>yes|no)(?: (?<waits>[0-9]+)s)* (?<letters>[a-z]+)")]
    struct Policy {
        #[regex(with = |text: &str| text == "yes")]
        retry: bool,
        #[regex(with = seconds)]
        waits: Vec<Duration>,
        // This group does not repeat, so the function makes the whole list.
        #[regex(with = |text: &str| text.chars().collect::<Vec<char>>())]
        letters: Vec<char>,
    }
    let waits = [1, 30].map(Duration::from_secs).to_vec();
    let policy = Policy { retry: true, waits, letters: vec!['a', 'b'] };
    assert_eq!(Policy::parse("yes 1s 30s ab"), Ok(policy));
}

#[test]
fn an_item_ends_at_its_separator() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"\[([^\]]*)\]<{}>")]
    struct Words<'a>(#[regex(separator = ",")] Vec<&'a str>, #[regex(separator = '/')] Vec<String>);

    let words = Words(vec!["a", "", "b", ""], vec!["c".into(), "".into(), "d".into()]);
    assert_eq!(Words::parse("[a,,b,]<c//d>"), Ok(words));
    assert_eq!(Words::parse("[]<>"), Ok(Words(vec![], vec![])));
}

#[test]
fn an_ambiguous_item_may_take_its_separator() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"([a-z]+=[!-~]+)")]
    struct Pairs<'a>(#[regex(separator = ",", ambiguous)] Vec<&'a str>);

    assert_eq!(Pairs::parse("a=1,b=2"), Ok(Pairs(vec!["a=1,b=2"])));
}
