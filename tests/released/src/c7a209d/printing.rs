//! What the option `display` writes for the newer kinds of field.

use std::collections::BTreeMap;
use std::fmt;
use std::net::Ipv4Addr;
use std::path::PathBuf;
use std::time::Duration;

use regex_parse::{Parse, regex_type};

/// What is printed for the value of `text`, which must parse back to that value.
#[track_caller]
fn reprint<T: for<'a> Parse<'a> + fmt::Display + fmt::Debug + PartialEq>(text: &str) -> String {
    let value = T::parse(text).unwrap();
    let printed = value.to_string();
    assert_eq!(T::parse(&printed), Ok(value));
    printed
}

#[test]
fn print_with() {
    fn read(text: &str) -> Option<Duration> {
        text.parse().ok().map(Duration::from_secs)
    }
    fn write(time: &Duration, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", time.as_secs())
    }

    #[derive(Parse, Debug, PartialEq)]
    #[regex("([0-9]+)s", display)]
    struct Timeout(#[regex(with = read, print_with = write)] Duration);

    assert_eq!(reprint::<Timeout>("030s"), "30s");
    assert_eq!(format!("{:*^7}", Timeout(Duration::from_secs(30))), "**30s**");
}

#[test]
fn numbers() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{:x} {:X} {:#x} {:#o} {:#b} {} {}px", display)]
    struct Numbers(u8, u8, u8, u8, u8, #[regex(decimal = ',')] f64, #[regex(ignore = "_")] u32);

    assert_eq!(
        reprint::<Numbers>("0xFF ff 0xFF 0o17 0b11 1,50 1_080px"),
        "ff FF 0xff 0o17 0b11 1,5 1080px"
    );
}

#[test]
fn flags_and_defaults() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("get(?<force> -f)?(?: :{port})?", display)]
    struct Get {
        force: bool,
        #[regex(default = 80)]
        port: u16,
    }
    assert_eq!(reprint::<Get>("get"), "get :80");
    assert_eq!(reprint::<Get>("get -f :1"), "get -f :1");
}

#[test]
fn containers_paths_and_addresses() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("(?<size>{}x{}) (?<map>([a-z])={}) (?:(?<rows>([.#])+);)* {ip} {path}", display)]
    struct Everything {
        size: (u8, u8),
        #[regex(separator = ",")]
        map: BTreeMap<char, u8>,
        rows: Vec<Vec<char>>,
        ip: Ipv4Addr,
        path: PathBuf,
    }
    assert_eq!(
        reprint::<Everything>("3x4 b=2,a=1 #.;.; 192.0.2.1 /a/b"),
        "3x4 a=1,b=2 #.;.; 192.0.2.1 /a/b"
    );
}

#[test]
fn one_name_in_several_branches_takes_the_first_that_fits() {
    regex_type! {
        #[regex(display, owned)] Cell = r#"=(?:(?<text>[a-z]+)|"(?<text>[^"]*)")"#;
    }
    assert_eq!(reprint::<Cell>(r#"="ab""#), "=ab");
    assert_eq!(reprint::<Cell>(r#"="a b""#), r#"="a b""#);
}
