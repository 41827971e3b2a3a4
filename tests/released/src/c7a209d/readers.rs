//! `read_lines`, the line endings that it shares with `parse_lines`, `following` and `flush`.

use std::collections::VecDeque;
use std::io::{self, Read};

use regex_parse::{ErrorKind, Parse, ReadLines, regex_type};

use super::failure;

regex_type! {
    pub(super) Sample = "n={n:u8}";
    Word = "(?<word>[a-z]+)";
    #[regex(bytes)] Raw = "(?<raw>.+)";
    #[regex(stream)] Entry = r"(?<head>[a-z]+)\n(?:\t(?<more>[a-z]+)\n)*";
}

#[test]
fn a_bad_line_does_not_stop_the_rest() {
    let text = b"\xEF\xBB\xBFn=1\r\n\r\n \t\nn=x\nn=\xFF\nn=300\nn=0000001\nn=2";
    let lines: ReadLines<Sample, &[u8]> = Sample::read_lines(&text[..]).with_limit(8usize);
    let outcomes = lines.map(|line| line.map_err(|error| (error.kind(), error.line())));
    let expected = [
        Ok(Sample { n: 1 }),
        Err((ErrorKind::Unexpected, Some(4))),
        Err((ErrorKind::InvalidUtf8, Some(5))),
        Err((ErrorKind::Conversion, Some(6))),
        Err((ErrorKind::Capacity, Some(7))),
        Ok(Sample { n: 2 }),
    ];
    assert_eq!(outcomes.collect::<Vec<_>>(), expected);
}

#[test]
fn records_that_borrow() {
    let mut words = Word::read_lines("ab\n\ncd\ne?\n".as_bytes());
    assert_eq!(words.next_record(), Ok(Some(Word { word: "ab" })));
    assert_eq!((words.line(), words.offset()), (1u64, 3u64));
    assert_eq!(words.next_record(), Ok(Some(Word { word: "cd" })));
    assert_eq!((words.line(), words.offset()), (3, 7));
    assert_eq!(failure(words.next_record()), (ErrorKind::Unexpected, 8, None));
    assert_eq!(words.next_record(), Ok(None));

    let mut raw: ReadLines<Raw<'_>, &[u8], [u8]> = Raw::read_lines(&b"\xFF\n"[..]);
    assert_eq!(raw.next_record(), Ok(Some(Raw { raw: b"\xFF" })));
}

#[test]
fn line_endings_and_blank_lines() {
    let expected = [Ok(Sample { n: 1 }), Ok(Sample { n: 2 })];
    for text in ["n=1\rn=2\r", "n=1\n \u{a0}\nn=2"] {
        assert_eq!(Sample::parse_lines(text).collect::<Vec<_>>(), expected);
        assert_eq!(Sample::read_lines(text.as_bytes()).collect::<Vec<_>>(), expected);
    }
    // Where there is an LF, a CR alone is text. So is white space that the pattern matches.
    let lines: Vec<_> = Raw::parse_lines(b"a\rb\n \n").map(|line| line.unwrap().raw).collect();
    assert_eq!(lines, [&b"a\rb"[..], b" "]);
}

#[test]
fn a_read_that_fails_can_be_tried_again() {
    struct Source(Option<&'static [u8]>);

    impl Read for Source {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.as_mut().ok_or(io::ErrorKind::WouldBlock)?.read(buffer)
        }
    }
    let mut lines = Sample::read_lines(Source(None));
    let error = lines.next_record().unwrap_err();
    assert_eq!((error.kind(), error.io_kind()), (ErrorKind::Io, Some(io::ErrorKind::WouldBlock)));
    assert_eq!(lines.take_io_error().unwrap().kind(), io::ErrorKind::WouldBlock);
    lines.get_mut().0 = Some(b"n=1\n");
    assert_eq!(lines.next_record(), Ok(Some(Sample { n: 1 })));
}

#[test]
fn following_lines() {
    let mut lines = Sample::read_lines(VecDeque::from(*b"n=1\nn=2")).following();
    assert_eq!(lines.next_record(), Ok(Some(Sample { n: 1 })));
    assert_eq!(lines.next_record(), Ok(None));
    lines.get_mut().extend(b"5\n");
    assert_eq!(lines.next_record(), Ok(Some(Sample { n: 25 })));
}

#[test]
fn following_and_flushing_records() {
    let mut entries = Entry::records(VecDeque::from(*b"a\n\tb\n")).following();
    assert_eq!(entries.next_record(), Ok(None));
    let () = entries.flush();
    assert_eq!(entries.next_record(), Ok(Some(Entry { head: "a", more: vec!["b"] })));

    // Half a record keeps waiting.
    entries.get_mut().extend(b"c");
    assert_eq!(entries.next_record(), Ok(None));
    entries.flush();
    assert_eq!(entries.next_record(), Ok(None));
    entries.get_mut().extend(b"d\ne");
    assert_eq!(entries.next_record(), Ok(Some(Entry { head: "cd", more: vec![] })));
}

#[test]
fn flushing_a_feed() {
    let mut buffer = [0; 16];
    let mut feed = Entry::feed(&mut buffer);
    assert_eq!((feed.push(b"a\n"), feed.next_record()), (2, Ok(None)));
    let () = feed.flush();
    assert_eq!(feed.next_record(), Ok(Some(Entry { head: "a", more: vec![] })));
    assert_eq!(feed.push(b"b\nc"), 3);
    assert_eq!(feed.next_record(), Ok(Some(Entry { head: "b", more: vec![] })));
}
