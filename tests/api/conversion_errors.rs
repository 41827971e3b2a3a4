//! What is kept of a failed conversion, and where its fault is.

use std::error::Error as _;
use std::fmt;
use std::net::{AddrParseError, Ipv4Addr};
use std::num::{IntErrorKind, NonZeroU8, ParseFloatError, ParseIntError};
use std::str::FromStr;

use regex_parse::ErrorKind::{Capacity, Conversion};
use regex_parse::{Error, Parse, Search};

#[derive(Clone, Debug, PartialEq)]
struct Month(u8);

#[derive(Debug, PartialEq)]
enum BadMonth {
    Number(ParseIntError),
    Range(u8),
}

impl fmt::Display for BadMonth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(_) => f.write_str("a month is a number"),
            Self::Range(month) => write!(f, "there is no month {month}"),
        }
    }
}

impl std::error::Error for BadMonth {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        if let Self::Number(error) = self { Some(error) } else { None }
    }
}

impl FromStr for Month {
    type Err = BadMonth;

    fn from_str(text: &str) -> Result<Self, BadMonth> {
        match text.parse().map_err(BadMonth::Number)? {
            month @ 1..=12 => Ok(Self(month)),
            month => Err(BadMonth::Range(month)),
        }
    }
}

#[derive(Debug)]
struct Borrowing<'a>(&'a str);

impl fmt::Display for Borrowing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no {}", self.0)
    }
}

impl std::error::Error for Borrowing<'_> {}

#[derive(Parse, Debug, PartialEq)]
#[regex(r"{x},\s*{y}", export)]
struct Point {
    x: u8,
    y: u8,
}

fn inner<E: std::error::Error + 'static>(error: &Error) -> Option<&E> {
    error.get_ref()?.downcast_ref()
}

/// The error of a field that `$with` converts.
macro_rules! refused {
    ($with:expr) => {{
        #[derive(Parse, Debug)]
        #[regex("(?<n>.+)")]
        #[allow(dead_code)]
        struct T {
            #[regex(with = $with)]
            n: u8,
        }
        T::parse(&String::from("13")).unwrap_err()
    }};
}

#[test]
fn as_much_of_an_error_is_kept_as_its_type_allows() {
    fn plain(text: &str) -> Result<u8, BadMonth> {
        Month::from_str(text).map(|month| month.0)
    }
    fn boxed(text: &str) -> Result<u8, Box<dyn std::error::Error + Send + Sync>> {
        Ok(plain(text)?)
    }
    fn local(text: &str) -> Result<u8, Box<dyn std::error::Error>> {
        Ok(plain(text)?)
    }
    fn any(text: &str) -> anyhow::Result<u8> {
        Ok(plain(text)?)
    }
    fn borrowing(text: &str) -> Result<u8, Borrowing<'_>> {
        Err(Borrowing(text))
    }
    fn echo(text: &str) -> Result<u8, &str> {
        Err(text)
    }
    static POINTER: fn(&str) -> Result<u8, BadMonth> = plain;

    let closure = refused!(|text: &str| plain(text));
    for error in [refused!(plain), refused!(boxed), refused!(any), refused!(POINTER), closure] {
        assert_eq!(inner(&error), Some(&BadMonth::Range(13)));
        assert_eq!(
            error.to_string(),
            "field `n` is not a valid `u8`: there is no month 13 (byte 0)"
        );
    }
    for (error, text) in [
        (refused!(local), "there is no month 13"),
        (refused!(borrowing), "no 13"),
        (refused!(echo), "13"),
        (refused!(|text: &str| Err::<u8, _>(format!("{text}!"))), "13!"),
    ] {
        assert_eq!(error.get_ref().unwrap().to_string(), text);
        assert_eq!(error.to_string(), format!("field `n` is not a valid `u8`: {text} (byte 0)"));
    }
    for error in [refused!(|_: &str| Err::<u8, _>(())), refused!(|_: &str| None::<u8>)] {
        assert!(error.get_ref().is_none());
        assert_eq!(error.to_string(), "field `n` is not a valid `u8` (byte 0)");
    }
}

#[test]
fn the_error_of_a_type_parameter_is_kept_as_its_bounds_allow() {
    #[derive(Parse, Debug)]
    struct Whole<T: FromStr>(T)
    where
        T::Err: std::error::Error + Send + Sync + 'static;

    #[derive(Parse, Debug)]
    struct Text<T: FromStr>(T)
    where
        T::Err: std::error::Error + Send + Sync;

    assert_eq!(inner(&Whole::<Month>::parse("13").unwrap_err()), Some(&BadMonth::Range(13)));
    assert_eq!(
        Text::<Month>::parse("13").unwrap_err().to_string(),
        "the field of `Text` is not a valid `Month`: there is no month 13 (byte 0)"
    );
}

#[test]
fn a_chain_of_errors_says_each_thing_once() {
    regex_parse::regex_type!(T = "{month:Month}");
    let error = T::parse("x").unwrap_err();
    assert!(error.source().unwrap().is::<ParseIntError>());
    assert_eq!(
        format!("{:#}", anyhow::Error::from(error)),
        "field `month` is not a valid `Month`: a month is a number (byte 0): invalid digit found in string"
    );
}

#[test]
fn errors_are_small_and_compare_what_was_kept() {
    regex_parse::regex_type!(T = "{month:Month}");
    let error = T::parse("13").unwrap_err();
    assert_eq!(inner(&error.clone()), Some(&BadMonth::Range(13)));
    assert_eq!(error, T::parse("13").unwrap_err());
    assert_ne!(error, T::parse("14").unwrap_err());
    assert!(size_of::<Error>() <= 88);
}

on_every_engine! {
    #[test]
    fn from_str_keeps_its_error_unless_the_input_does_not_match() {
        rule!(#[regex(search)] T = r"<(?<month:Month>\w+)>");
        rule!(#[regex(bytes)] Bytes = r"<(?<month:Month>\w+)>");
        let found = T::find("a <13> b").unwrap().unwrap_err();
        assert_eq!((inner(&found), found.span()), (Some(&BadMonth::Range(13)), 3..5));
        assert_eq!(inner(&T::parse("<13>").unwrap_err()), Some(&BadMonth::Range(13)));
        assert_eq!(inner(&Bytes::parse(b"<13>").unwrap_err()), Some(&BadMonth::Range(13)));
        let mismatch = T::parse("<13>!").unwrap_err();
        assert_eq!((mismatch.span(), mismatch.get_ref().is_some()), (4..5, false));
    }

    #[test]
    fn standard_types_give_the_standard_errors() {
        rule!(Small = "(?<n:i8>.*)");
        rule!(Others = r"(?<n:NonZeroU8>\S+) (?<x:f32>\S+) (?<b:bool>\S+) (?<c:char>\S+) {ip:Ipv4Addr}");
        for text in ["", "x", "128", "-129", "-"] {
            assert_eq!(inner(&Small::parse(text).unwrap_err()), text.parse::<i8>().err().as_ref());
        }
        let others = |text| Others::parse(text).unwrap_err();
        assert_eq!(inner(&others("0 1 true c 1.1.1.1")).map(ParseIntError::kind), Some(&IntErrorKind::Zero));
        assert!(inner::<ParseFloatError>(&others("1 x true c 1.1.1.1")).is_some());
        assert!(inner::<std::str::ParseBoolError>(&others("1 1 yes c 1.1.1.1")).is_some());
        assert!(inner::<std::char::ParseCharError>(&others("1 1 true cc 1.1.1.1")).is_some());
        assert!(inner::<AddrParseError>(&others("1 1 true c 1.1.1.300")).is_some());
    }

    #[test]
    fn the_span_is_the_innermost_fault() {
        derived!(#[regex(r"(?s)to (?<to>.*)")] struct Foreign { to: Point });
        derived!(#[regex("<(?<inner>.*)>")] struct Outer { inner: Foreign });
        derived!(#[regex("to {to}", import(Point))] struct Imported { to: Point });
        let place = |error: &Error| (error.kind(), error.field(), error.offset(), error.span());

        let error = Outer::parse("<to 1,300>").unwrap_err();
        assert_eq!(place(&error), (Conversion, Some("inner"), 1, 6..9));
        assert_eq!(inner(&error).and_then(Error::field), Some("to"));
        assert_eq!(
            error.report("<to 1,300>").to_string(),
            "line 1, column 7: field `inner` is not a valid `Foreign`: field `to` is not a valid `Point`: \
             field `y` is out of range for `u8`\n1 | <to 1,300>\n  |       ^^^"
        );
        assert_eq!(place(&Foreign::parse("to 1é2").unwrap_err()), (Conversion, Some("to"), 3, 4..6));
        assert_eq!(place(&Imported::parse("to 1,300").unwrap_err()), (Conversion, Some("y"), 5, 5..8));
        let line = Foreign::parse_lines("to 1,2\nto 1,300").find_map(Result::err).unwrap();
        assert_eq!(place(&line), (Conversion, Some("to"), 10, 12..15));
    }

    #[test]
    fn a_report_finds_a_fault_on_a_later_line_of_a_record() {
        derived!(#[regex("to (?<to>[^;]*);\n", stream)] struct Record { to: Point });
        let text = "to 1,2;\nto 1,\n300;\n";
        let error = Record::records(text.as_bytes()).find_map(Result::err).unwrap();
        assert_eq!((error.line(), error.offset(), error.span()), (Some(2), 11, 14..17));
        assert!(error.report(text).to_string().ends_with("\n3 | 300;\n  | ^^^"));
    }

    #[test]
    fn the_span_is_of_the_text_as_it_was_written() {
        derived!(#[regex("(?<a>[^;]*);(?<b>[^;]*)(?:;(?<c>[0-9]+))*")] struct T {
            #[regex(trim)] a: u8,
            #[regex(ignore = "_")] b: u8,
            c: heapless::Vec<u8, 1>,
        });
        assert_eq!(T::parse("  300 ;1").unwrap_err().span(), 2..5);
        assert_eq!(T::parse("1;1_0_0_0").unwrap_err().span(), 2..9);
        let full = T::parse("1;1;1;22").unwrap_err();
        assert_eq!((full.kind(), full.span()), (Capacity, 6..8));
    }
}

#[test]
fn a_pattern_at_run_time_says_the_same() {
    let pattern = regex_parse_compiler::Pattern::new("(?<stop>stop)|(?<go>go {x:u8})").unwrap();
    let error = pattern.value("go 300").unwrap_err();
    assert_eq!(error.to_string(), "field `x` of `Go` is out of range for `u8` (byte 3)");
    assert_eq!((error.field(), error.span()), (Some("x"), 3..6));
    assert!(error.get_ref().unwrap().is::<ParseIntError>());
}
