//! The `bytes` option.

use regex_parse::ErrorKind::{Conversion, Unexpected};
use regex_parse::{Parse, Search};

use crate::failure;

on_every_engine! {
    #[test]
    fn input_need_not_be_utf8() {
        rule!(#[regex(bytes)] T = r"\xFF(?<name>[^\x00]+)\x00{n:u16}(?<high>[\x80-\x8F]{2})é");
        assert_eq!(T::parse(b"\xFFa\xE9\x0012\x80\x8F\xC3\xA9"), Ok(T { name: b"a\xE9", n: 12, high: b"\x80\x8F" }));
        assert_eq!(T::parse(b"\xFE").unwrap_err().to_string(), "expected the byte 0xFF, found the byte 0xFE (byte 0)");
    }

    #[test]
    fn unicode_is_off_unless_asked_for() {
        rule!(#[regex(bytes)] T = r"(?<byte>.)(?<rest>.*?) (?u)\b(?<word>\w+)");
        assert_eq!(T::parse("éx ïa".as_bytes()), Ok(T { byte: b"\xC3", rest: b"\xA9x", word: "ïa".as_bytes() }));
        rule!(#[regex(bytes)] Word = r"(?u)\w+");
        assert_eq!(failure(Word::parse(b"a\xC3\xA9\xC3")), (Unexpected, 3, None));
    }

    #[test]
    fn search_and_lines() {
        rule!(#[regex(bytes, search, owned)] T = r"(?<n>\d+)");
        assert_eq!(T::replace_all(b"\xFF12\xFE3", |T { n }| n.repeat(2)).unwrap(), &b"\xFF1212\xFE33"[..]);
        assert_eq!(T::parse_lines(b"1\r\n\xFF\n").map(|line| line.is_ok()).collect::<Vec<_>>(), [true, false]);
    }
}

#[test]
fn derived_leaves() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{raw},{owned},{text},{string}", bytes)]
    struct T<'a> {
        raw: &'a [u8],
        owned: Vec<u8>,
        text: &'a str,
        string: String,
    }
    assert_eq!(
        T::parse(b"\xFF,\xFE,a,b"),
        Ok(T { raw: b"\xFF", owned: vec![0xFE], text: "a", string: "b".into() })
    );
    assert_eq!(failure(T::parse(b"a,b,\xFF,d")), (Conversion, 4, Some("text")));
}
