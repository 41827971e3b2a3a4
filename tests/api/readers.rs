//! `read_lines`, and input that pauses: `following` and `flush`.

use std::collections::VecDeque;
use std::fmt::Debug;
use std::io::{self, Read};
use std::marker::PhantomData;
use std::ops::Range;

use fastrand::Rng;
use regex_parse::{Error, ErrorKind, Feed, Parse, Reborrow, Stream, regex_type};

/// Gives each chunk in a read of its own. An empty one is the end of the input, for now.
struct Chunks(VecDeque<Vec<u8>>);

impl Chunks {
    fn of(chunks: &[&[u8]]) -> Self {
        Self(chunks.iter().map(|chunk| chunk.to_vec()).collect())
    }

    fn random(mut input: &[u8], rng: &mut Rng) -> Self {
        let (most, mut chunks) = ([1, 3, 20, 1000][rng.usize(..4)], VecDeque::new());
        while !input.is_empty() {
            chunks
                .push_back(input.split_off(..rng.usize(1..=most).min(input.len())).unwrap().into());
        }
        Self(chunks)
    }
}

impl Read for Chunks {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let chunk = self.0.pop_front().unwrap_or_default();
        buffer[..chunk.len()].copy_from_slice(&chunk);
        Ok(chunk.len())
    }
}

/// Random text with one of the ways to end lines, or a mixture.
fn random_text(rng: &mut Rng) -> String {
    const PIECES: [&str; 9] = ["a=1", "é=22", "b=300", "x", " ", "\u{a0}", "\u{feff}", "=", "\0"];
    let ends: &[&str] = [&["\n"][..], &["\r\n"], &["\r"], &["\n", "\r", "\r\n"]][rng.usize(..4)];
    let mut text = String::from(["", "\u{feff}"][rng.usize(..2)]);
    for _ in 0..rng.usize(..24) {
        let choices = if rng.bool() { ends } else { &PIECES };
        text += choices[rng.usize(..choices.len())];
    }
    text
}

#[test]
fn read_lines_gives_what_parse_lines_gives_however_reads_are_cut() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?<span>(?<key>[^=]+))=(?<n>[0-9]+)")]
    struct Text<'a> {
        span: Range<usize>,
        key: &'a str,
        n: u8,
    }
    regex_type!(
        #[regex(bytes)]
        Bytes = r"(?<key>[^=]+)={n:u8}| "
    );

    macro_rules! compare {
        ($ty:ident, $input:expr, $reader:expr) => {{
            let (mut expected, mut lines) = ($ty::parse_lines($input), $ty::read_lines($reader));
            let report = |error: Error| (error.report($input).to_string(), error);
            while let Some(line) = expected.next() {
                let read = lines.next_record().map_err(report);
                assert_eq!(read, line.map(Some).map_err(report), "{:?}", $input);
                assert_eq!(lines.line(), expected.line(), "{:?}", $input);
            }
            assert_eq!(lines.next_record(), Ok(None), "{:?}", $input);
        }};
    }
    let rng = &mut Rng::with_seed(8);
    for _ in 0..1000 {
        let text = random_text(rng);
        compare!(Text, &text, Chunks::random(text.as_bytes(), rng));
        let bytes = &text.as_bytes()[..rng.usize(..=text.len())];
        compare!(Bytes, bytes, Chunks::random(bytes, rng));
    }
    // Lines cross the end of the buffer, and one makes it grow.
    let long = ["é=1\r\nb=x\n".repeat(9000), "k".repeat(200_000), "=2\nc=3".into()].concat();
    compare!(Text, &long, long.as_bytes());
}

regex_type!(
    #[regex(owned)]
    Line = "(?s)(.+)"
);

/// The text of each line, or the kind, offset and line of its error.
fn outcomes(lines: impl Iterator<Item = Result<Line, Error>>) -> Vec<String> {
    let describe =
        |error: Error| format!("{:?} {} {}", error.kind(), error.offset(), error.line().unwrap());
    lines.map(|line| line.map_or_else(describe, |line| line.0)).collect()
}

#[test]
fn a_line_over_the_limit_is_one_error() {
    let rng = &mut Rng::with_seed(9);
    for _ in 0..1000 {
        let (text, limit) = (random_text(rng), rng.usize(..12));
        let read = |reader| outcomes(Line::read_lines(reader).with_limit(limit));
        let whole = read(Chunks::of(&[text.as_bytes()]));
        assert_eq!(read(Chunks::random(text.as_bytes(), rng)), whole, "{text:?} {limit}");
    }
    let read = |text: &str| outcomes(Line::read_lines(text.as_bytes()).with_limit(3));
    assert_eq!(read("abc\r\nabcd\nx\nabcd"), ["abc", "Capacity 5 2", "x", "Capacity 12 4"]);
    assert_eq!(read("abcdefg\r\na\rb\nabcd"), ["Capacity 0 1", "a\rb", "Capacity 13 3"]);
    assert_eq!(read("a\rb\rabcdef\rc\nd\re"), ["a", "b", "Capacity 4 3", "c", "d\re"]);
}

#[test]
fn the_buffer_is_bounded_however_long_a_line_is() {
    struct Largest<R>(R, usize);
    impl<R: Read> Read for Largest<R> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.1 = self.1.max(buffer.len());
            self.0.read(buffer)
        }
    }
    let input = io::repeat(b'x').take(2 << 20).chain(&b"\nlast"[..]);
    let mut lines = Line::read_lines(Largest(input, 0)).with_limit(100_000);
    assert_eq!(outcomes(&mut lines), ["Capacity 0 1", "last"]);
    assert!(lines.get_mut().1 <= 100_000 + (64 << 10));
}

#[test]
fn a_line_that_is_not_utf8_is_an_error_for_that_line_alone() {
    let input = b"\xFF\xFE\na\ncaf\xE9\n\xC3\xA9\n\xC3";
    assert_eq!(
        outcomes(Line::read_lines(&input[..])),
        ["InvalidUtf8 0 1", "a", "InvalidUtf8 8 3", "é", "InvalidUtf8 13 5"]
    );
    let error = Line::read_lines(&b"caf\xE9"[..]).next().unwrap().unwrap_err();
    assert!(!error.to_string().contains("UTF-16"));
}

#[test]
fn utf16_is_named() {
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        for text in ["\u{feff}one\r\ntwo\r\n", "café"] {
            let input = Vec::from_iter(text.encode_utf16().flat_map(order));
            let reader = Chunks(input.chunks(1).map(Vec::from).collect());
            let errors = Vec::from_iter(Line::read_lines(reader).map(Result::unwrap_err));
            assert_eq!(errors[0].kind(), ErrorKind::InvalidUtf8);
            assert!(errors.iter().all(|error| error.to_string().contains("UTF-16")), "{errors:?}");
        }
    }
}

#[test]
fn a_failed_read_loses_nothing() {
    struct Failing(Vec<io::ErrorKind>);
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            self.0.pop().map_or(Ok(0), |kind| Err(kind.into()))
        }
    }
    use io::ErrorKind::{Interrupted, Other, WouldBlock};
    let failing = Failing(vec![Other, Other, WouldBlock, Interrupted]);
    let mut lines = Line::read_lines(b"a\nb".chain(failing).chain(&b"c\n"[..]));
    assert_eq!(outcomes(&mut lines), ["a", "Io 2 2", "Io 2 2"]);
    assert_eq!(lines.take_io_error().unwrap().kind(), Other);
    assert_eq!((outcomes(&mut lines), lines.offset()), (vec!["bc".to_owned()], 5));
}

#[test]
fn half_a_line_waits_for_its_other_half() {
    let follow = |chunks: &[&[u8]]| {
        let mut lines = Line::read_lines(Chunks::of(&[])).following();
        let read_on = |chunk: &&[u8]| {
            lines.get_mut().0.push_back(chunk.to_vec());
            outcomes(&mut lines).join(" ")
        };
        Vec::from_iter(chunks.iter().map(read_on))
    };
    assert_eq!(
        follow(&[b"", b"\xEF", b"\xBB\xBFa", b"b\nc\xC3", b"\xA9\r", b"\nd"]),
        ["", "", "", "ab", "", "cé"]
    );
    assert_eq!(follow(&[b"a\rb", b"c\r"]), ["a", "bc"]);
    assert_eq!(follow(&[b"a\r", b"\n\xFF\r\n"]), ["a", "InvalidUtf8 3 2"]);
}

#[test]
fn generic_types_and_generic_functions_read_lines() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(\w+) (\w+) (\w+)")]
    struct Three<'a, 'b: 'a, T: Copy, const N: usize>(
        &'a str,
        &'b str,
        T,
        #[regex(default)] PhantomData<&'a T>,
    );
    let mut lines = Three::<u8, 1>::read_lines(&b"a b 1\nc d 2"[..]);
    assert_eq!(lines.next_record(), Ok(Some(Three("a", "b", 1, PhantomData))));
    assert_eq!(lines.next_record(), Ok(Some(Three("c", "d", 2, PhantomData))));

    fn first<'a, T: Parse<'a> + for<'b> Reborrow<'b, Record: Parse<'b> + Debug>>() -> String {
        format!("{:?}", T::read_lines(&b"a"[..]).next_record())
    }
    regex_type!(Word = r"(\w+)");
    assert_eq!(first::<Word<'_>>(), r#"Ok(Some(Word("a")))"#);
}

#[test]
fn a_bound_may_name_the_lifetime_of_its_type() {
    #[derive(Parse)]
    #[regex(r"(\w+)")]
    struct Inline<'a, T: From<&'a str>>(&'a str, #[regex(default)] PhantomData<T>);
    #[derive(Parse)]
    #[regex(r"(\w+)")]
    struct Clause<'a, T>(&'a str, #[regex(default)] PhantomData<T>)
    where
        &'a str: Into<T>;
    assert_eq!(Inline::<String>::parse("a").unwrap().0, Clause::<String>::parse("a").unwrap().0);
}

/// Pushes each chunk, or flushes for an empty one, and gives the ends of the records that come out.
fn ends<T: Stream>(feed: &mut Feed<'_, T>, chunks: &[&[u8]]) -> Vec<u64> {
    for chunk in chunks {
        match chunk {
            [] => feed.flush(),
            _ => assert_eq!(feed.push(chunk), chunk.len()),
        }
    }
    let next = || feed.next_record().unwrap().map(drop).map(|()| feed.offset());
    std::iter::from_fn(next).collect()
}

const FLUSH: &[u8] = b"";

on_every_engine! {
    #[test]
    fn flush_lets_only_a_whole_record_out() {
        rule!(#[regex(stream)] T = r"(?<head>\w+)\n(?: (?<more>\w+)\n)*");
        let mut buffer = [0; 32];
        let feed = &mut T::feed(&mut buffer);
        assert_eq!(ends(feed, &[FLUSH, b"a\n"]), [0; 0]);
        assert_eq!(ends(feed, &[FLUSH]), [2]);
        assert_eq!(ends(feed, &[b"b\n c", FLUSH]), [0; 0]);
        assert_eq!(ends(feed, &[b"\n"]), [0; 0]);
        assert_eq!(ends(feed, &[b"d\ne\n", FLUSH]), [7, 9, 11]);
        assert_eq!(ends(feed, &[b"f", FLUSH, b"\ng\n\xC3"]), [13]);
        assert_eq!(ends(feed, &[FLUSH]), [0; 0]);
        assert_eq!(ends(feed, &[b"\xA9\n"]), [15]);

        rule!(#[regex(stream)] Runs = "a*b|a");
        let mut buffer = [0; 128];
        let feed = &mut Runs::feed(&mut buffer);
        assert_eq!(ends(feed, &[&[b'a'; 99], FLUSH, b"ab"]), Vec::from_iter((1..=99).chain([101])));
    }

    #[test]
    fn records_go_on_after_a_pause() {
        rule!(#[regex(stream, owned)] T = r"(?<head>\w+)\n(?: (?<more>\w+)\n)*");
        let mut records = T::records(Chunks::of(&[b"a\n", b"", b" b\nc\n", b"", b"d", b"", b"\ne"])).following();
        let until_pause = |records: &mut dyn Iterator<Item = Result<T, Error>>| {
            Vec::from_iter(records.map(Result::unwrap).map(|t| t.head + &t.more.concat())).join(" ")
        };
        assert_eq!(until_pause(&mut records), "");
        assert_eq!(until_pause(&mut records), "ab");
        records.flush();
        assert_eq!(until_pause(&mut records), "c");
        records.flush();
        assert_eq!(until_pause(&mut records), "d");
    }
}
