//! The types of single fields, and what their placeholders match.

use std::borrow::Cow;
use std::ffi::{OsStr, OsString};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use std::num::{NonZero, NonZeroI16};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use regex_parse::{ErrorKind, Parse};

use super::failure;

#[derive(Parse, Debug, PartialEq)]
#[regex("{},{}")]
struct Point(i32, i32);

#[test]
fn a_struct_with_one_unnamed_field_needs_no_pattern() {
    #[derive(Parse, Debug, PartialEq)]
    struct Id(u64);

    assert_eq!(("17".parse(), Id::PATTERN), (Ok(Id(17)), "{}"));
}

#[test]
fn paths() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{}:{}:{}")]
    struct Paths<'a>(&'a Path, PathBuf, OsString);

    assert_eq!(Paths::parse("/a b:c/d:e"), Ok(Paths(Path::new("/a b"), "c/d".into(), "e".into())));
}

#[test]
fn addresses() {
    #[derive(Parse, Debug)]
    #[regex("{} {} {} {} {} {}")]
    struct All(IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6);

    let all = All::parse("::1 192.0.2.1 2001:db8::1 192.0.2.2:1 192.0.2.3:2 [::2]:3").unwrap();
    assert_eq!((all.0, all.1), (Ipv6Addr::LOCALHOST.into(), Ipv4Addr::new(192, 0, 2, 1)));
    assert_eq!(all.2.segments(), [0x2001, 0xdb8, 0, 0, 0, 0, 0, 1]);
    assert_eq!([all.3.port(), all.4.port(), all.5.port()], [1, 2, 3]);

    // The placeholder knows an address, so it goes past the dots inside one.
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"{}\.{}")]
    struct Dotted<'a>(Ipv4Addr, &'a str);

    assert_eq!(Dotted::parse("192.0.2.1.log"), Ok(Dotted(Ipv4Addr::new(192, 0, 2, 1), "log")));
    assert!(!Dotted::is_match("192.0.2.log"));
}

#[test]
fn numbers() {
    type Port = u16;

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{} {} {} {}")]
    struct Numbers(NonZero<u8>, NonZeroI16, Port, f64);

    let numbers = Numbers::parse("1 -2 80 -inf").unwrap();
    assert_eq!((numbers.0.get(), numbers.1.get()), (1, -2));
    assert_eq!((numbers.2, numbers.3), (80, f64::NEG_INFINITY));
    assert_eq!(failure(Numbers::parse("0 1 1 1")), (ErrorKind::Conversion, 0, Some("0")));
}

#[test]
fn pointers() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{} {} {}")]
    struct Pointers(Box<u8>, Rc<f32>, Arc<Point>);

    let pointers = Pointers(Box::new(1), Rc::new(0.5), Arc::new(Point(2, 3)));
    assert_eq!(Pointers::parse("1 0.5 2,3"), Ok(pointers));
}

#[test]
fn a_placeholder_of_any_parser_or_from_str() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{from} -> {to} {json}")]
    struct Line {
        from: Point,
        to: Point,
        json: serde_json::Value,
    }
    let line = Line { from: Point(0, 9), to: Point(5, 9), json: serde_json::json!([1]) };
    assert_eq!(Line::parse("0,9 -> 5,9 [1]"), Ok(line));
}

#[test]
fn flags() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("rm(?<force> -f)?(?: (?<spelled>true|false))?")]
    struct Remove {
        force: bool,
        // Its group can match `false`, so its text is converted.
        #[regex(default)]
        spelled: bool,
    }
    assert_eq!(Remove::parse("rm -f false"), Ok(Remove { force: true, spelled: false }));
    assert_eq!(Remove::parse("rm true"), Ok(Remove { force: false, spelled: true }));
}

#[test]
fn an_optional_placeholder_gives_way_to_its_delimiter() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{}#{}#{}")]
    struct Row<'a>(u32, Option<&'a str>, &'a str);

    assert_eq!(Row::parse("7#ada#x#y"), Ok(Row(7, Some("ada"), "x#y")));
    assert_eq!(Row::parse("7##x#y"), Ok(Row(7, None, "x#y")));
}

#[test]
fn a_group_that_is_present_and_empty() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("([a-z]*),([0-9]*)")]
    struct Empty<'a>(Option<&'a str>, Option<u8>);

    assert_eq!(Empty::parse(","), Ok(Empty(Some(""), None)));
}

#[test]
fn other_holders_of_text() {
    type Name<'a> = &'a str;

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{} {} {}")]
    struct Borrowed<'a>(Name<'a>, &'a OsStr, Cow<'a, Path>);

    #[derive(Parse, Debug, PartialEq)]
    struct Copied(Cow<'static, str>);

    let borrowed = Borrowed("a", OsStr::new("b"), Path::new("c").into());
    assert_eq!(Borrowed::parse("a b c"), Ok(borrowed));
    assert_eq!(String::from("a").parse(), Ok(Copied("a".into())));

    #[derive(Parse)]
    #[regex("{} {} {}")]
    struct Shared(Box<Path>, Rc<Path>, Arc<Path>);

    let shared = Shared::parse("a b c").unwrap();
    assert_eq!([&*shared.0, &*shared.1, &*shared.2], ["a", "b", "c"].map(Path::new));
}

#[test]
fn a_box_of_the_type_itself() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"x|\((?<inner>.*)\)")]
    struct Nest {
        inner: Option<Box<Self>>,
    }
    let inner = Some(Box::new(Nest { inner: None }));
    assert_eq!(Nest::parse("(x)"), Ok(Nest { inner }));
}
