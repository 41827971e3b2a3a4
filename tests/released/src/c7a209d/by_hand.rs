//! The traits that a user can implement: `Parse`, `Reborrow` and `List`.

use regex_parse::{Error, ErrorKind, List, Markers, Parse, Reborrow, Scratch, regex_type};

use super::failure;

regex_type! {
    Size = "{w:u8}x{h:u8}";
    Setting = "(?<key>[a-z]+)=(?<value>[a-z]+)";
    #[regex(bytes)] Packet = r"\xFF(?<body>.+)";
}

/// Borrows nothing, and has every item of `Parse` that a parser needs to define or forward.
#[derive(Debug, PartialEq)]
struct Area(u32);

impl From<Size> for Area {
    fn from(size: Size) -> Self {
        Self(u32::from(size.w) * u32::from(size.h))
    }
}

impl<'a> Parse<'a, str, Markers> for Area {
    const PATTERN: &'static str = Size::PATTERN;
    const SCRATCH: Scratch = Size::SCRATCH;

    fn parse(input: &'a str) -> Result<Self, Error> {
        Size::parse(input).map(Self::from)
    }

    fn parse_with(input: &'a str, scratch: &mut [u8]) -> Result<Self, Error> {
        Size::parse_with(input, scratch).map(Self::from)
    }

    fn is_match(input: &str) -> bool {
        Size::is_match(input)
    }
}

impl Reborrow<'_> for Area {
    type Record = Self;
}

/// Borrows its input, and has only the required items.
#[derive(Debug, PartialEq)]
struct Key<'a>(&'a str);

impl<'a> Parse<'a> for Key<'a> {
    const PATTERN: &'static str = "[a-z]+=[a-z]+";

    fn parse(input: &'a str) -> Result<Self, Error> {
        Setting::parse(input).map(|setting| Self(setting.key))
    }

    fn is_match(input: &str) -> bool {
        Setting::is_match(input)
    }
}

impl<'b> Reborrow<'b> for Key<'_> {
    type Record = Key<'b>;
}

/// Reads bytes, and has no `Reborrow`.
#[derive(Debug, PartialEq)]
struct Length(usize);

impl<'a> Parse<'a, [u8]> for Length {
    const PATTERN: &'static str = r"\xFF.+";

    fn parse(input: &'a [u8]) -> Result<Self, Error> {
        Packet::parse(input).map(|packet| Self(packet.body.len()))
    }

    fn is_match(input: &[u8]) -> bool {
        Packet::is_match(input)
    }
}

#[test]
fn a_parser_that_owns_its_value() {
    let mut scratch = [0; Area::SCRATCH.bytes_for(10)];
    assert_eq!(Area::parse_with("2x3", &mut scratch), Ok(Area(6)));
    assert_eq!((Area::is_match("2x3"), Area::PATTERN), (true, "{w:u8}x{h:u8}"));

    let mut lines = Area::read_lines("2x3\n \n4x5\n".as_bytes());
    assert_eq!(lines.next_record(), Ok(Some(Area(6))));
    assert_eq!(lines.collect::<Vec<_>>(), [Ok(Area(20))]);
}

#[test]
fn a_parser_that_borrows_from_a_reader() {
    let mut lines = Key::read_lines("a=b\n \nc?\nd=e".as_bytes());
    assert_eq!(lines.next_record(), Ok(Some(Key("a"))));
    let error = lines.next_record().unwrap_err();
    assert_eq!((error.kind(), error.offset(), error.line()), (ErrorKind::Unexpected, 7, Some(3)));
    assert_eq!(lines.next_record(), Ok(Some(Key("d"))));
    assert_eq!(lines.next_record(), Ok(None));
}

#[test]
fn iterating_over_a_reader_needs_no_reborrow() {
    let lengths: Vec<_> = Length::read_lines(&b"\xFFab\n\xFF\xFE\n"[..]).collect();
    assert_eq!(lengths, [Ok(Length(2)), Ok(Length(1))]);
}

#[test]
fn such_parsers_are_fields_of_derived_types() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{area};{key}")]
    struct Both<'a> {
        area: Area,
        key: Key<'a>,
    }
    assert_eq!(Both::parse("2x3;a=b"), Ok(Both { area: Area(6), key: Key("a") }));
    assert_eq!(failure(Both::parse("2x3;a=1")), (ErrorKind::Conversion, 4, Some("key")));
}

/// Holds at most two items.
#[derive(Debug, PartialEq)]
struct Two<T>(Vec<T>);

impl<T> List for Two<T> {
    type Item = T;

    fn empty() -> Self {
        Self(Vec::new())
    }

    fn try_append(&mut self, item: T) -> Result<(), T> {
        if self.0.len() == 2 {
            return Err(item);
        }
        self.0.push(item);
        Ok(())
    }
}

#[test]
fn a_list() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("(?:{guessed},)*;{named}")]
    struct Lists {
        guessed: Two<u8>,
        #[regex(item = char, separator = "/")]
        named: Two<char>,
    }
    let lists = Lists { guessed: Two(vec![1, 2]), named: Two(vec!['a', 'b']) };
    assert_eq!(Lists::parse("1,2,;a/b"), Ok(lists));

    let error = Lists::parse("1,2,33,;").unwrap_err();
    assert_eq!(
        (error.kind(), error.field(), error.span()),
        (ErrorKind::Capacity, Some("guessed"), 4..6)
    );
}

#[test]
fn default_and_extend_make_a_list_too() {
    #[derive(Default, Debug, PartialEq)]
    struct Sum(u32);

    impl Extend<u8> for Sum {
        fn extend<I: IntoIterator<Item = u8>>(&mut self, items: I) {
            self.0 += items.into_iter().map(u32::from).sum::<u32>();
        }
    }

    #[derive(Parse, Debug, PartialEq)]
    #[regex("(?:{},)*;(?:([0-9])-?)+")]
    struct Extended(#[regex(item = u8)] Sum, #[regex(item = char)] String);

    assert_eq!(Extended::parse("200,100,;55-5"), Ok(Extended(Sum(300), "555".into())));
}
