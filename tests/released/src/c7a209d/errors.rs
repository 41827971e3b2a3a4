//! `Error::span`, `Error::get_ref`, and the source of an error.

use std::error::Error as StdError;
use std::fmt;
use std::net::{AddrParseError, Ipv4Addr};
use std::num::{IntErrorKind, ParseFloatError, ParseIntError};
use std::ops::Range;
use std::str::FromStr;

use regex_parse::{Error, ErrorKind, Parse};

#[derive(Parse, Debug)]
#[regex("{x},{y}")]
struct Point {
    x: u8,
    y: u8,
}

/// A user's error, which has a source.
#[derive(Debug)]
struct Refused(fmt::Error);

impl fmt::Display for Refused {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("refused by the user")
    }
}

impl StdError for Refused {
    fn source(&self) -> Option<&(dyn StdError + 'static)> {
        Some(&self.0)
    }
}

#[derive(Debug)]
struct Never;

impl FromStr for Never {
    type Err = Refused;

    fn from_str(_: &str) -> Result<Self, Refused> {
        Err(Refused(fmt::Error))
    }
}

#[test]
fn spans() {
    let span = |text| -> Range<usize> { Point::parse(text).unwrap_err().span() };
    assert_eq!(["1,é", "1,", "1,300"].map(span), [2..4, 2..2, 2..5]);

    let error = Point::parse_lines("1,2\n3,400\n").find_map(Result::err).unwrap();
    assert_eq!(error.span(), 6..9);
}

#[test]
fn the_span_of_an_inner_parser() {
    #[derive(Parse, Debug)]
    #[regex("{from} -> {to}")]
    struct Edge {
        from: Point,
        to: Point,
    }
    let text = "1,2 -> 3,400";
    let error = Edge::parse(text).unwrap_err();
    assert_eq!((error.field(), error.offset(), error.span()), (Some("to"), 7, 9..12));
    assert_eq!(error.report(text).column(), 10);
}

#[test]
fn the_errors_of_standard_types() {
    let error: Error = Point::parse("1,300").unwrap_err();
    let kept: &(dyn StdError + Send + Sync + 'static) = error.get_ref().unwrap();
    assert_eq!(kept.downcast_ref::<ParseIntError>().unwrap().kind(), &IntErrorKind::PosOverflow);
    assert!(Point::parse("?").unwrap_err().get_ref().is_none());

    #[derive(Parse, Debug)]
    #[regex("([^ ]+) ([^ ]+) ([^ ]+) ([^ ]+)")]
    struct Standard(f64, bool, char, Ipv4Addr);

    let error = |text| Standard::parse(text).unwrap_err();
    assert!(error("? true c 1.2.3.4").get_ref().unwrap().is::<ParseFloatError>());
    assert!(error("1 ? c 1.2.3.4").get_ref().unwrap().is::<std::str::ParseBoolError>());
    assert!(error("1 true ?? 1.2.3.4").get_ref().unwrap().is::<std::char::ParseCharError>());
    assert!(error("1 true c ?").get_ref().unwrap().is::<AddrParseError>());
}

#[test]
fn the_error_of_a_from_str() {
    #[derive(Parse, Debug)]
    struct Wrapper(Never);

    let error = Wrapper::parse("a").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Conversion);
    assert!(error.get_ref().unwrap().is::<Refused>());
    // The message has the user's own, so `source` skips to the error behind that.
    assert!(error.to_string().contains("refused by the user"));
    assert!(error.source().unwrap().is::<fmt::Error>());
    assert_eq!(error.clone(), error);
}

#[test]
fn the_errors_of_with_functions() {
    /// The error of parsing a field whose function always gives `$result`.
    macro_rules! error_of {
        ($ty:ty, $result:expr) => {{
            fn convert(_: &str) -> $ty {
                $result
            }
            #[derive(Parse, Debug)]
            struct Field(#[regex(with = convert)] u8);
            Field::parse("1").unwrap_err()
        }};
    }
    struct Silent;
    type Boxed = Box<dyn StdError + Send + Sync>;

    for error in [
        error_of!(Result<u8, Refused>, Err(Refused(fmt::Error))),
        error_of!(Result<u8, Boxed>, Err(Refused(fmt::Error).into())),
        error_of!(anyhow::Result<u8>, Err(Refused(fmt::Error).into())),
    ] {
        assert!(error.get_ref().unwrap().is::<Refused>());
    }
    for error in [
        error_of!(Result<u8, String>, Err("only text".into())),
        error_of!(Result<u8, Box<dyn StdError>>, Err("only text".into())),
    ] {
        assert_eq!(error.get_ref().unwrap().to_string(), "only text");
    }
    for error in [error_of!(Option<u8>, None), error_of!(Result<u8, Silent>, Err(Silent))] {
        assert_eq!((error.kind(), error.get_ref().is_none()), (ErrorKind::Conversion, true));
    }
}

#[test]
fn the_bounds_of_a_type_parameter_decide_what_is_kept() {
    #[derive(Parse, Debug)]
    struct Text<T>(T)
    where
        T: FromStr,
        T::Err: fmt::Display;

    #[derive(Parse, Debug)]
    struct Whole<T>(T)
    where
        T: FromStr,
        T::Err: StdError + Send + Sync + 'static;

    let error = Text::<Never>::parse("a").unwrap_err();
    assert_eq!(error.get_ref().unwrap().to_string(), "refused by the user");
    assert!(Whole::<Never>::parse("a").unwrap_err().get_ref().unwrap().is::<Refused>());
}
