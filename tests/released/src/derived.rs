//! `#[derive(Parse)]` and `#[grammar]`: every kind of item, field and option.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::net::Ipv4Addr;
use std::ops::Range;
use std::rc::Rc;
use std::str::FromStr;
use std::sync::Arc;

use regex_parse::{ErrorKind, List, Parse, Search};

use crate::failure;

#[derive(Parse, Debug, PartialEq)]
#[regex(r"{major}\.{minor}(?:-(?<pre>[a-z]+)(?:\.(?<pre>[a-z]+))*)?")]
struct Version<'a> {
    major: u32,
    minor: u32,
    pre: Vec<&'a str>,
}

#[test]
fn structs_and_enums() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{}([a-z]+)")]
    struct Tuple(u8, String);

    #[derive(Parse, Debug, PartialEq)]
    #[regex("unit")]
    struct Unit;

    #[derive(Parse, Debug, PartialEq)]
    #[regex(display)]
    enum Light {
        #[regex("on 0")]
        Dark,
        #[regex("on {}")]
        On(u8),
        #[regex("mix {red},{green}")]
        Mix { red: u8, green: u8 },
    }

    assert_eq!(Version::parse("1.2-a.b"), Ok(Version { major: 1, minor: 2, pre: vec!["a", "b"] }));
    assert_eq!("7up".parse(), Ok(Tuple(7, "up".into())));
    assert_eq!("unit".parse(), Ok(Unit));
    assert_eq!(["on 0", "on 3"].map(Light::parse), [Ok(Light::Dark), Ok(Light::On(3))]);
    assert_eq!(Light::parse("mix 1,2"), Ok(Light::Mix { red: 1, green: 2 }));
    assert_eq!(Light::On(3).to_string(), "on 3");
    assert_eq!(Light::PATTERN, "on 0|on {}|mix {red},{green}");
}

#[test]
fn type_parameters() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("(?<x>[^,]+),(?<y>[^,]+)")]
    struct Point<T, U>
    where
        U: FromStr,
    {
        x: T,
        y: U,
    }
    assert_eq!(Point::parse("1,x"), Ok(Point { x: 1u8, y: 'x' }));
}

#[test]
fn leaves() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{a} {b} {c} {d} {e} {f} {g} {h} {span} (?<ip>[^ ]+) (?<version>[^ ]+)")]
    struct Text<'t> {
        a: &'t str,
        b: String,
        c: Cow<'t, str>,
        d: Box<str>,
        e: Rc<str>,
        f: Arc<str>,
        g: heapless::String<2>,
        h: arrayvec::ArrayString<2>,
        span: Range<usize>,
        ip: Ipv4Addr,
        version: Version<'t>,
    }
    let text = Text::parse("a b c d e f g h i 127.0.0.1 1.2").unwrap();
    let texts: [&str; 8] = [text.a, &text.b, &text.c, &text.d, &text.e, &text.f, &text.g, &text.h];
    assert_eq!(texts.concat(), "abcdefgh");
    assert_eq!((text.span, text.ip, text.version.minor), (16..17, Ipv4Addr::LOCALHOST, 2));

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{raw},{owned},{text}", bytes)]
    struct Bytes<'a> {
        raw: &'a [u8],
        owned: Vec<u8>,
        text: &'a str,
    }
    assert_eq!(
        Bytes::parse(b"\xFF,\xFE,a"),
        Ok(Bytes { raw: b"\xFF", owned: vec![0xFE], text: "a" })
    );
    assert_eq!(failure(Bytes::parse(b"a,b,\xFF")), (ErrorKind::Conversion, 4, Some("text")));
}

#[derive(Debug, PartialEq)]
struct Total(u8);

impl List for Total {
    type Item = u8;

    fn empty() -> Self {
        Self(0)
    }

    fn try_append(&mut self, item: u8) -> Result<(), u8> {
        self.0 = self.0.checked_add(item).ok_or(item)?;
        Ok(())
    }
}

#[test]
fn wrappers() {
    #[derive(Parse, Debug)]
    #[regex(
        "{absent};{wider};(?:{queue},)*;(?:{array},){2};(?:{few},)*;(?:{small},)*;(?:{none},)*;(?:{total},)*"
    )]
    struct T {
        absent: Option<u8>,
        wider: Vec<u8>,
        queue: VecDeque<u8>,
        array: [u8; 2],
        few: heapless::Vec<u8, 2>,
        small: arrayvec::ArrayVec<u8, 2>,
        none: Option<Vec<u8>>,
        #[regex(item = u8)]
        total: Total,
    }
    let value = T::parse(";1;2,3,;4,5,;6,;7,;;8,9,").unwrap();
    assert_eq!((value.absent, value.wider, value.queue), (None, vec![1], [2, 3].into()));
    assert_eq!((value.array, value.few[0], value.small[0]), ([4, 5], 6, 7));
    assert_eq!((value.none, value.total), (None, Total(17)));
    assert_eq!(failure(T::parse(";1;;4,5,;;;;200,56,")), (ErrorKind::Capacity, 16, Some("total")));
}

#[test]
fn field_options() {
    fn length(text: &str) -> usize {
        text.len()
    }
    fn first(text: &str) -> Option<char> {
        text.chars().next()
    }
    fn octal(text: &str) -> Result<u8, std::num::ParseIntError> {
        u8::from_str_radix(text, 8)
    }
    fn seven() -> u8 {
        7
    }

    #[derive(Parse, Debug, PartialEq)]
    #[regex("(?<plain>[a-z]+) (?<optional>[a-z]+) {fallible}(?: x{zero})?(?: y{given})?")]
    struct Converted {
        #[regex(with = length)]
        plain: usize,
        #[regex(with = first)]
        optional: char,
        #[regex(with = octal)]
        fallible: u8,
        #[regex(default)]
        zero: u8,
        #[regex(default = seven)]
        given: u8,
        #[regex(default)]
        no_group: bool,
    }
    let converted =
        Converted { plain: 3, optional: 'x', fallible: 15, zero: 0, given: 7, no_group: false };
    assert_eq!(Converted::parse("abc xy 17"), Ok(converted));
    assert_eq!(failure(Converted::parse("a b 9")), (ErrorKind::Conversion, 4, Some("fallible")));

    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"#{color} \[{sizes}\] \[{loose}\] {price}", display)]
    struct Order {
        #[regex(radix = 16)]
        color: u32,
        #[regex(separator = ", ")]
        sizes: Vec<u8>,
        #[regex(separator_pattern = " *; *")]
        loose: Vec<i8>,
        #[regex(format = "{:.2}")]
        price: f64,
    }
    let order = Order { color: 0x128, sizes: vec![7, 8], loose: vec![1, -2], price: 1.5 };
    assert_eq!(order.to_string(), "#128 [7, 8] [1;-2] 1.50");
    assert_eq!(Order::parse("#128 [7, 8] [1 ; -2] 1.5"), Ok(order));
    assert_eq!(
        Order::parse("#fF [] [] 0"),
        Ok(Order { color: 255, sizes: vec![], loose: vec![], price: 0.0 })
    );
}

#[test]
fn type_options() {
    use regex_parse as renamed;

    #[derive(renamed::Parse, Debug, PartialEq)]
    #[regex("{};", search, stream, display, unambiguous, all)]
    #[regex(engine = "tables", optimize = "size", crate = renamed)]
    struct Number(u8);

    assert_eq!(Number::find("a 1;").unwrap().unwrap().span, 2..4);
    assert_eq!(Number::records(&b"1;2;"[..]).collect::<Vec<_>>(), [Ok(Number(1)), Ok(Number(2))]);
    assert_eq!(Number::parse_all("1;").collect::<Vec<_>>(), [Ok(Number(1))]);
    assert_eq!(Number(1).to_string(), "1;");
}

#[regex_parse::grammar]
mod settings {
    use regex_parse::Parse;

    pub const GAP: &str = " +";

    #[cfg_attr(test, derive(Parse, Debug, PartialEq))]
    pub enum Mode {
        #[regex("power down")]
        Down,
        #[cfg(not(test))]
        #[regex("absent")]
        Absent,
        #[regex("sleep")]
        Sleep,
    }

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{modes}(?&GAP)(?<level>[0-9]{2})", display)]
    pub struct Setting {
        #[regex(separator = ",")]
        pub modes: Vec<Mode>,
        pub level: u8,
    }

    pub fn untouched() -> u8 {
        1
    }
}

#[test]
fn a_grammar() {
    use settings::{GAP, Mode, Setting, untouched};
    let setting = Setting { modes: vec![Mode::Down, Mode::Sleep], level: 7 };
    assert_eq!(setting.to_string(), "power down,sleep 07");
    assert_eq!("power down,sleep  07".parse(), Ok(setting));
    assert_eq!((Mode::parse("sleep"), GAP, untouched()), (Ok(Mode::Sleep), " +", 1));
}
