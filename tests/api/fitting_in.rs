//! With other crates, and without a declared type.

use std::net::IpAddr;
use std::str::FromStr;

use regex_parse::ErrorKind::Conversion;
use regex_parse::{Parse, regex_type, scan};
use serde::{Deserialize, Serialize};

use crate::failure;

#[derive(Parse, Clone, Debug, PartialEq)]
#[regex("{w}x{h}", serde, display)]
struct Size {
    w: u16,
    h: u16,
}

#[test]
fn serde_reads_and_writes_a_string() {
    regex_type!(
        #[regex(serde)]
        Tag = r"(?<key>\w+):(?<value>\w+)"
    );
    #[derive(Deserialize, Serialize)]
    struct Screen {
        size: Size,
    }
    let screen: Screen = serde_json::from_reader(&br#"{"size":"3\u00784"}"#[..]).unwrap();
    assert_eq!(serde_json::to_string(&screen).unwrap(), r#"{"size":"3x4"}"#);
    assert_eq!(
        serde_json::from_str::<Vec<Tag<'_>>>(r#"["a:b"]"#).unwrap(),
        [Tag { key: "a", value: "b" }]
    );

    let message = |json| serde_json::from_str::<Size>(json).unwrap_err().to_string();
    assert!(message(r#""3x70000""#).contains("`h`") && message("3").contains("expected a string"));
    assert!(
        serde_json::from_str::<Tag<'_>>(r#""a\u003Ab""#)
            .unwrap_err()
            .to_string()
            .contains("borrowed")
    );

    #[derive(Parse, Debug, PartialEq)]
    #[regex("<{}>", serde, display, bytes)]
    struct Raw<T>(T);
    assert_eq!(
        serde_json::to_value(serde_json::from_str::<Raw<u8>>(r#""<7>""#).unwrap()).unwrap(),
        "<7>"
    );
}

#[test]
fn clap_and_anyhow() -> anyhow::Result<()> {
    #[derive(clap::Parser)]
    struct Arguments {
        #[arg(long, default_value_t = Size { w: 1, h: 2 })]
        size: Size,
    }
    let parse = |value| <Arguments as clap::Parser>::try_parse_from(["tool", "--size", value]);
    assert_eq!(parse("3x4")?.size, Size::parse("3x4")?);
    assert!(parse("3x").is_err_and(|error| error.to_string().contains("expected a digit")));
    let error = anyhow::Error::from(Size::parse("x").unwrap_err());
    assert_eq!(error.downcast_ref::<regex_parse::Error>().map(regex_parse::Error::offset), Some(0));
    Ok(())
}

#[test]
fn uuid_and_jiff() {
    #[derive(Parse)]
    #[regex("{at} {id} {day} {took}", display)]
    struct Event {
        at: jiff::Timestamp,
        id: uuid::Uuid,
        day: jiff::civil::Date,
        took: jiff::SignedDuration,
    }
    let text = "2026-01-02T03:04:05Z 67e55044-10b1-426f-9247-bb680e5fe0c8 2026-02-28 PT1H30M";
    let event = Event::parse(text).unwrap();
    assert_eq!((event.day.month(), event.took.as_mins(), event.to_string()), (2, 90, text.into()));
    assert_eq!(
        Event::parse(&text.replace("02-28", "13-28")).err().and_then(|error| error.field()),
        Some("day")
    );
}

#[test]
fn from_str_can_be_left_to_the_user() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{}%", from_str = false)]
    struct Percent(u8);
    impl FromStr for Percent {
        type Err = &'static str;
        fn from_str(text: &str) -> Result<Self, Self::Err> {
            Self::parse(text.trim()).ok().filter(|percent| percent.0 <= 100).ok_or("no percentage")
        }
    }
    assert_eq!([" 5%".parse(), "101%".parse()], [Ok(Percent(5)), Err("no percentage")]);
}

#[test]
fn scan() {
    let owned = String::from("x=1, y=-2");
    assert_eq!(scan!(owned, "x={i32}, y={i32}"), Ok((1, -2)));
    assert_eq!(scan!(owned.to_uppercase(), "X={u8}.*"), Ok(1));
    assert_eq!(scan!("a b 1 2", r"{} (\w)(?: {u8}){2}(!)?"), Ok(("a", "b", vec![1, 2], None)));
    assert_eq!(scan!("ab", "(a(b)|(c))"), Ok(("ab", Some("b"), None)));
    assert_eq!(scan!("ok", "ok"), Ok(()));
    assert_eq!(
        scan!("::1 3x4", "{std::net::IpAddr} {Size}"),
        Ok(("::1".parse::<IpAddr>().unwrap(), Size { w: 3, h: 4 }))
    );
    assert_eq!(
        scan!("ff,,a b", "{u8:x},{Option<u8>},{&str} {String}"),
        Ok((255, None, "a", "b".to_owned()))
    );
    assert_eq!(scan!("a 07", r"{str} (?<:u8>\d{2})"), Ok(("a", 7)));
    assert_eq!(scan!(b"\xFF1", r"(.){u8}", bytes), Ok((&b"\xFF"[..], 1)));
    assert_eq!(failure(scan!("1 256", "{u8} {u8}")), (Conversion, 2, Some("1")));

    fn first(line: &str) -> Option<&str> {
        scan!(line, "{} .*").ok()
    }
    assert_eq!(first("a b"), Some("a"));
}
