//! The additions to the run-time API of `regex-parse-compiler`.

use std::error::Error as StdError;
use std::num::ParseIntError;
use std::ops::Range;

use regex_parse_compiler::{ErrorKind, ParseError, Pattern, PatternError, Value, expand};

/// The value of `input`, as JSON.
#[track_caller]
fn json(pattern: &str, input: &str) -> String {
    serde_json::to_string(&Pattern::new(pattern).unwrap().value(input).unwrap()).unwrap()
}

#[test]
fn warnings() {
    let plain = Pattern::new("a").unwrap();
    let none: &[PatternError] = plain.warnings();
    assert!(none.is_empty());

    // Hexadecimal digits that are read as decimal, and a type that is not known.
    for (source, input, value) in
        [("(?<n:u32>[0-9a-f]+)", "12", Value::Unsigned(12)), ("{n:u33}", "ab", Value::Text("ab"))]
    {
        let pattern = Pattern::new(source).unwrap();
        assert!(pattern.warnings()[0].span().is_some());
        assert_eq!(pattern.value(input), Ok(Value::Struct(vec![("n", value)])));
    }
}

#[test]
fn the_span_and_the_cause_of_an_error() {
    let pattern = Pattern::new("x{n:u8}").unwrap();
    let error: ParseError = pattern.value("x300").unwrap_err();
    let span: Range<usize> = error.span();
    let cause: &(dyn StdError + Send + Sync + 'static) = error.get_ref().unwrap();
    assert_eq!((span, cause.is::<ParseIntError>()), (1..4, true));

    let error = pattern.value("xé").unwrap_err();
    assert_eq!((error.span(), error.get_ref().is_none()), (1..3, true));
}

#[test]
fn radixes_and_typed_groups() {
    assert_eq!(
        json("{a:u8:x} {b:u8:#b} (?<c:u8:o>[0-7]+)", "fF 0b11 17"),
        r#"{"a":255,"b":3,"c":15}"#
    );
    assert_eq!(json("(?<:u8>[0-9]{2}):{:u8}", "09:30"), "[9,30]");
}

#[test]
fn addresses_are_checked_and_stay_text() {
    assert_eq!(
        json("{ip:IpAddr} {at:SocketAddrV4}", "::1 192.0.2.1:80"),
        r#"{"ip":"::1","at":"192.0.2.1:80"}"#
    );
    assert!(!Pattern::new("{ip:IpAddr}").unwrap().is_match("1.2.3"));

    let error = Pattern::new("(?<ip:Ipv4Addr>.+)").unwrap().value("1.2.3").unwrap_err();
    assert_eq!((error.kind(), error.field()), (ErrorKind::Conversion, Some("ip")));
}

#[test]
fn flags_and_optional_placeholders() {
    assert_eq!(json("rm(?<force:bool> -f)?", "rm -f"), r#"{"force":true}"#);
    assert_eq!(json("{id:u8}#{user}?#{rest}", "7##x#y"), r##"{"id":7,"user":null,"rest":"x#y"}"##);
}

#[test]
fn expand_takes_the_newer_options() {
    let options = r#"case_insensitive, from_str = false, serde, export, field(n, separator = ",")"#;
    assert!(expand("Numbers", "n={n:u8}", options).unwrap().contains("pub struct Numbers"));
}
