//! The methods of `Parse`, `Search`, `Error` and what they return.

use std::borrow::Cow;

use regex_parse::{
    Error, ErrorKind, FindIter, Input, Match, Parse, ParseLines, Parses, Report, Scratch, Search,
    regex_type,
};

use crate::failure;

regex_type! {
    #[regex(search)] pub(crate) Size = "{w:u8}x{h:u8}";
    #[regex(search, bytes)] pub(crate) Digits = "(?<digits>[0-9]+)";
    #[regex(all, optimize = "size")] pub(crate) Pair = "(?<key>.+)=(?<value>.+)";
}

#[test]
fn parse() {
    fn generic<'a, T: Parse<'a, I>, I: Input + ?Sized>(input: &'a I) -> (usize, bool) {
        (input.as_ref().len(), T::parse(input).is_ok() && T::is_match(input))
    }
    assert_eq!(generic::<Size, str>("1x2"), (3, true));
    assert_eq!(generic::<Digits, [u8]>(b"x"), (1, false));
    assert_eq!(<Size as Parse<'static>>::PATTERN, "{w:u8}x{h:u8}");
    assert!(Size::is_match("300x1"));

    const SCRATCH: Scratch = Pair::SCRATCH;
    let mut scratch = [0; SCRATCH.bytes_for(100)];
    assert_eq!(Pair::parse_with("a=b=c", &mut scratch), Ok(Pair { key: "a=b", value: "c" }));
    assert_eq!(failure(Pair::parse_with(&"a=".repeat(5000), &mut [])).0, ErrorKind::Capacity);

    let parses: Parses<'_, Pair<'_>> = Pair::parse_all("a=b=c");
    assert_eq!(parses.map(|pair| pair.unwrap().key).collect::<Vec<_>>(), ["a=b", "a"]);
}

#[test]
fn parse_implemented_by_hand() {
    #[derive(Debug, PartialEq)]
    struct Area(u32);

    impl<'a> Parse<'a> for Area {
        const PATTERN: &'static str = Size::PATTERN;

        fn parse(input: &'a str) -> Result<Self, Error> {
            Size::parse(input).map(|size| Self(u32::from(size.w) * u32::from(size.h)))
        }

        fn is_match(input: &str) -> bool {
            Size::is_match(input)
        }
    }
    assert_eq!(Area::parse_lines("2x3\n").collect::<Vec<_>>(), [Ok(Area(6))]);
    assert_eq!(Area::parse_with("2x3", &mut []), Ok(Area(6)));
}

#[test]
fn lines() {
    let text = "\u{feff}1x2\r\n\r\n3x?\n4x5";
    let mut lines: ParseLines<'_, Size> = Size::parse_lines(text);
    assert_eq!(lines.next(), Some(Ok(Size { w: 1, h: 2 })));
    let error = lines.next().unwrap().unwrap_err();
    assert_eq!((lines.line(), error.offset(), error.line()), (3u64, 12usize, Some(3u64)));
    assert_eq!(lines.collect::<Vec<_>>(), [Ok(Size { w: 4, h: 5 })]);

    let report: Report<'_> = error.report(text);
    assert_eq!((report.line(), report.column()), (3u64, 3usize));
    assert!(report.to_string().starts_with("line 3, column 3: "));
    assert!(report.without_position().to_string().ends_with("\n3 | 3x?\n  |   ^"));
    assert!(!report.without_position().to_string().contains("column"));
    assert_eq!(error.report(text.as_bytes()).column(), 3);

    let lines: ParseLines<'_, Digits<'_>, [u8]> = Digits::parse_lines(b"1\n\xFF\n");
    assert_eq!(lines.map(|line| line.is_ok()).collect::<Vec<_>>(), [true, false]);
}

#[test]
fn errors() {
    assert_eq!(failure(Size::parse("1y")), (ErrorKind::Unexpected, 1, None));
    assert_eq!(failure(Size::parse("1x")), (ErrorKind::UnexpectedEnd, 2, None));
    assert_eq!(failure(Size::parse("1x300")), (ErrorKind::Conversion, 2, Some("h")));
    assert_eq!(failure(Size::parse("300x1?")), (ErrorKind::Unexpected, 5, None));

    let error: Error = "1y".parse::<Size>().unwrap_err();
    assert!(error.to_string().contains("'y'"));
    assert_eq!((error.line(), error.io_kind()), (None, None));
    assert_eq!(std::io::Error::from(error).kind(), std::io::ErrorKind::InvalidData);
}

#[test]
fn search() {
    fn spans<'a, T: Search<'a>>(text: &'a str) -> Vec<std::ops::Range<usize>> {
        let found: FindIter<'a, T> = T::find_iter(text);
        found.map(|found| found.unwrap().span).collect()
    }
    let text = "from 6x4 to 19x10";
    assert_eq!(spans::<Size>(text), [5..8, 12..17]);
    assert_eq!(Size::find(text), Some(Ok(Match { value: Size { w: 6, h: 4 }, span: 5..8 })));
    assert_eq!(Size::find("none"), None);
    assert_eq!(Size::parse_prefix("2x3, more"), Ok((Size { w: 2, h: 3 }, ", more")));

    let replaced: Cow<'_, str> = Size::replace_all(text, |size| size.h.to_string()).unwrap();
    assert_eq!(replaced, "from 4 to 10");
    assert!(matches!(Size::replace_all("none", |_| String::new()), Ok(Cow::Borrowed("none"))));

    let found: FindIter<'_, Digits<'_>, [u8]> = Digits::find_iter(b"\xFF12 3");
    assert_eq!(found.count(), 2);
    let replaced = Digits::replace_all(b"\xFF12", |value| value.digits.repeat(2));
    assert_eq!(replaced.unwrap(), &b"\xFF1212"[..]);
}
