//! The `stream` option.

use std::collections::VecDeque;
use std::fmt::Debug;
use std::io::{self, Read};

use regex_parse::ErrorKind::{self, Capacity, Conversion, InvalidUtf8, Unexpected, UnexpectedEnd};
use regex_parse::{Error, Feed, Records, Stream, regex_type};

type Outcome = Result<String, (ErrorKind, usize, u64)>;

fn outcome(result: Result<impl Debug, Error>) -> Outcome {
    let text =
        |record| format!("{record:?}").split('"').skip(1).step_by(2).collect::<Vec<_>>().join(" ");
    result.map(text).map_err(|error| (error.kind(), error.offset(), error.line().unwrap()))
}

/// Gives each of its results in turn.
struct Script(VecDeque<io::Result<Vec<u8>>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut chunk = self.0.pop_front().unwrap_or(Ok(Vec::new()))?;
        let rest = chunk.split_off(chunk.len().min(buffer.len()));
        if !rest.is_empty() {
            self.0.push_front(Ok(rest));
        }
        buffer[..chunk.len()].copy_from_slice(&chunk);
        Ok(chunk.len())
    }
}

/// The outcomes with a limit of 32 bytes, which must be the same for every size of chunk, from a
/// reader and from a feed, with a call of `skip_line` and without.
#[track_caller]
fn read<T: Stream>(input: &[u8]) -> Vec<Outcome>
where
    for<'b> T::Record<'b>: Debug,
{
    let mut all = Vec::new();
    for size in 1..=input.len().max(1) {
        let mut records = Records::<T, _>::new(Script(
            input.chunks(size).map(|chunk| Ok(chunk.to_vec())).collect(),
        ))
        .with_limit(32);
        all.push(Vec::from_iter(std::iter::from_fn(|| {
            records.next_record().transpose().map(outcome)
        })));

        let (mut buffer, mut outcomes, mut rest) = ([0; 32], Vec::new(), input);
        let (mut feed, mut finished) = (Feed::<T>::new(&mut buffer), false);
        while !finished {
            finished = rest.is_empty();
            if finished {
                feed.finish()
            } else {
                rest = &rest[feed.push(&rest[..size.min(rest.len())])..]
            }
            while let Some(next) = feed.next_record().transpose().map(outcome) {
                outcomes.push(next);
                feed.skip_line();
            }
        }
        all.push(outcomes);
    }
    all.dedup();
    assert_eq!(all.len(), 1, "{all:#?}");
    all.remove(0)
}

fn ok(text: &str) -> Outcome {
    Ok(text.to_owned())
}

on_every_engine! {
    #[test]
    fn no_good_record_is_lost_around_a_bad_one() {
        rule!(#[regex(stream)] T = r"(?<key>\w+)={n:u8}\r?\n");
        let input = [&b"\xEF\xBB\xBF\xC3\xA9=1\r\n?\nb=300\nc=3\nd\xFF=4\ne=5\n"[..], &[b'x'; 40], b"=6\ng=7\nh=8"].concat();
        let expected = [
            ok("é"), Err((Unexpected, 9, 2)), Err((Conversion, 13, 3)), ok("c"), Err((InvalidUtf8, 22, 5)), ok("e"),
            Err((Capacity, 30, 7)), ok("g"), Err((UnexpectedEnd, 80, 9)),
        ];
        assert_eq!(read::<T<'_>>(&input), expected);
        assert_eq!((read::<T<'_>>(b""), read::<T<'_>>(b"\xEF\xBB\xBF")), (vec![], vec![]));
        assert_eq!(read::<T<'_>>(b"a\xC3"), [Err((InvalidUtf8, 1, 1))]);
    }

    #[test]
    fn a_bad_record_may_run_into_the_next_line() {
        rule!(#[regex(stream)] T = r#""(?<text>[^"]*)"\n"#);
        assert_eq!(read::<T<'_>>(b"\"cut\n\"a\"\n\"b\nc\"\n"), [Err((Unexpected, 6, 2)), ok("a"), ok(r"b\nc")]);
    }

    #[test]
    fn records_may_span_lines() {
        rule!(#[regex(stream)] T = r"(?<head>[A-Z]+)\n(?: (?<more>[a-z]+)\n)*");
        let expected = [ok("A b c"), ok("D"), Err((Unexpected, 10, 5)), Err((Unexpected, 18, 8)), ok("H")];
        assert_eq!(read::<T<'_>>(b"A\n b\n c\nD\n?\nE\n f\n ?\nH\n"), expected);
    }

    #[test]
    fn a_later_record_can_change_an_earlier_one() {
        rule!(#[regex(stream)] T = "(aaa|aa)");
        assert_eq!(read::<T<'_>>(b"aaaa"), [ok("aa"), ok("aa")]);
        assert_eq!(read::<T<'_>>(b"aaaaa"), [ok("aaa"), ok("aa")]);
    }
}

/// After how many bytes each record comes out.
fn delays<T: Stream>(input: &str) -> Vec<usize> {
    let (mut buffer, mut delays) = ([0; 64], Vec::new());
    let mut feed = Feed::<T>::new(&mut buffer);
    for (at, byte) in input.bytes().enumerate() {
        assert_eq!(feed.push(&[byte]), 1);
        while feed.next_record().unwrap().is_some() {
            delays.push(at + 1);
        }
    }
    delays
}

#[test]
fn a_record_comes_out_as_soon_as_it_is_certain() {
    regex_type! {
        #[regex(stream)] Line = r"(.*)\n";
        #[regex(stream)] Entry = r"(.*)\n(?:\t(.*)\n)*";
        #[regex(stream)] Threes = "aaa|aa";
        // Only coverage shows that the second branch can never win.
        #[regex(stream)] Covered = "[ab]|a[ab]*b";
    }
    assert_eq!(delays::<Line<'_>>("a\n\nb"), [2, 3]);
    assert_eq!(delays::<Entry<'_>>("a\n\tb\nc\nd"), [6, 8]);
    assert_eq!(delays::<Threes<'_>>("aaaaaaaa"), [5, 8]);
    assert_eq!(delays::<Covered<'_>>("aaab"), [1, 2, 3, 4]);
}

regex_type!(
    #[regex(stream)]
    Number = r"\${n:u32};"
);

#[test]
fn reading_goes_on_after_an_interruption_or_would_block() {
    let fail = |kind| Err(io::Error::new(kind, "from the script"));
    let script = [
        Ok(b"$1".to_vec()),
        fail(io::ErrorKind::Interrupted),
        Ok(b"2;$3".to_vec()),
        fail(io::ErrorKind::WouldBlock),
        Ok(b";".to_vec()),
    ];
    let mut records = Number::records(Script(script.into()));
    assert_eq!(records.next(), Some(Ok(Number { n: 12 })));
    let error = records.next_record().unwrap_err();
    assert_eq!(
        (error.kind(), io::Error::from(error).kind()),
        (ErrorKind::Io, io::ErrorKind::WouldBlock)
    );
    assert_eq!(records.take_io_error().unwrap().to_string(), "from the script");
    assert_eq!(records.collect::<Vec<_>>(), [Ok(Number { n: 3 })]);
}

#[test]
fn the_iterator_ends_when_the_reader_keeps_failing() {
    use io::ErrorKind::{BrokenPipe, Other, TimedOut, WouldBlock};
    let script = [Ok("$1;$"), Err(Other), Ok("2;$"), Err(WouldBlock), Err(TimedOut), Err(TimedOut)]
        .into_iter()
        .chain([Err(BrokenPipe), Err(BrokenPipe), Err(Other), Ok("3;")])
        .map(|step| step.map(Vec::from).map_err(io::Error::from));
    let mut records = Number::records(Script(script.collect()));
    let items = records.by_ref().map(|item| item.map_err(|error| error.io_kind().unwrap()));
    let number = |n| Ok(Number { n });
    assert_eq!(
        Vec::from_iter(items),
        [
            number(1),
            Err(Other),
            number(2),
            Err(WouldBlock),
            Err(TimedOut),
            Err(TimedOut),
            Err(BrokenPipe)
        ]
    );
    assert_eq!(records.next_record().unwrap_err().io_kind(), Some(Other));
    assert_eq!(records.next_record(), Ok(Some(Number { n: 3 })));
}

#[test]
fn the_caller_chooses_where_to_go_on() {
    let mut records = Number::records(&b"noise$1;$2$$3;"[..]);
    let mut numbers = Vec::new();
    while let Some(record) = records.next() {
        numbers.push(record.ok().map(|record| record.n));
        records.skip_to(b'$');
    }
    assert_eq!(numbers, [None, Some(1), None, Some(3)]);
}

/// Scanning a record again for each byte would not finish.
#[test]
fn one_byte_at_a_time_is_linear() {
    struct Bytes<R>(R);
    impl<R: Read> Read for Bytes<R> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }
    regex_type!(
        #[regex(stream)]
        T = r"(?<text>[^;]*);"
    );
    let mut records = T::records(Bytes(io::repeat(b'x').take(500_000).chain(&b";"[..])));
    assert_eq!(records.next_record().unwrap().map(|record| record.text.len()), Some(500_000));
    assert_eq!(records.next_record(), Ok(None));
}

#[test]
fn the_default_limit_is_16_mib() {
    let input = |length: u64| b"$".chain(io::repeat(b'0').take(length - 2)).chain(&b";\n$1;"[..]);
    let first_two = |length| {
        Number::records(input(length))
            .take(2)
            .map(|record| record.map_err(|error| error.kind()))
            .collect::<Vec<_>>()
    };
    assert_eq!(first_two(16 << 20), [Ok(Number { n: 0 }), Err(Unexpected)]);
    assert_eq!(first_two((16 << 20) + 1), [Err(Capacity), Ok(Number { n: 1 })]);
}

#[test]
fn binary_records_can_keep_what_looks_like_a_byte_order_mark() {
    regex_parse::regex_type!(
        #[regex(bytes, stream, owned)]
        Word = "(?s)(?<bytes>.{4})"
    );
    let input = b"\xEF\xBB\xBF\x01\x02\x03\x04\x05";
    let words: Vec<_> =
        Word::records(&input[..]).keep_bom().map(|word| word.unwrap().bytes).collect();
    assert_eq!(words, [&input[..4], &input[4..]]);
    assert_eq!(Word::records(&input[..]).next().unwrap().unwrap().bytes, [1, 2, 3, 4]);

    let mut buffer = [0; 16];
    let mut feed = Word::feed(&mut buffer).keep_bom();
    assert_eq!(feed.push(input), input.len());
    assert_eq!(feed.next_record().unwrap().unwrap().bytes, input[..4]);
}
