//! Streams that read far beyond a record: the results of rescanning, for linear work.

use std::io::{self, Read};

use regex_parse::{Error, ErrorKind, Feed, Records, Stream};

/// Where a record ends; or the kind, offset and line of an error, and its message.
type Outcome = Result<usize, (ErrorKind, usize, u64, String)>;

/// An outcome in input that starts after `before`.
fn outcome(before: &[u8], result: Result<u64, Error>) -> Outcome {
    result.map(|end| before.len() + end as usize).map_err(|error| {
        let lines = before.iter().filter(|&&byte| byte == b'\n').count() as u64;
        let message = error.to_string().split(" (line").next().unwrap().to_owned();
        (error.kind(), before.len() + error.offset(), lines + error.line().unwrap(), message)
    })
}

/// How a stream is read.
#[derive(Clone, Copy, Debug)]
struct Setting {
    /// Through a feed, or else from a reader.
    feeds: bool,
    limit: usize,
    chunk: usize,
    /// The byte for `skip_to`.
    skip_to: Option<u8>,
}

struct Chunks<'a>(&'a [u8], usize);

impl Read for Chunks<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}

/// The first `most` results, with the ends of records for records, and the work that they took.
fn read<T: Stream>(
    mut input: &[u8],
    setting: Setting,
    most: usize,
) -> (Vec<Result<u64, Error>>, u64) {
    let mut results = Vec::new();
    if !setting.feeds {
        let reader = Chunks(input, setting.chunk);
        let mut records = Records::<T, _>::new(reader).with_limit(setting.limit).keep_bom();
        while results.len() < most
            && let Some(result) = records.next_record().transpose().map(|next| next.map(drop))
        {
            results.push(result.map(|()| records.offset()));
            setting.skip_to.inspect(|&byte| records.skip_to(byte));
        }
        return (results, records.__work());
    }
    let mut buffer = vec![0; setting.limit];
    let (mut feed, mut finished) = (Feed::<T>::new(&mut buffer).keep_bom(), false);
    while results.len() < most {
        match feed.next_record().transpose().map(|next| next.map(drop)) {
            Some(result) => {
                results.push(result.map(|()| feed.offset()));
                setting.skip_to.inspect(|&byte| feed.skip_to(byte));
            }
            None if finished => break,
            None if input.is_empty() => {
                feed.finish();
                finished = true;
            }
            None => input = &input[feed.push(&input[..setting.chunk.min(input.len())])..],
        }
    }
    (results, feed.__work())
}

/// The rules of the manual, with a new stream for each record, which can remember nothing.
fn rescan<T: Stream>(input: &[u8], setting: Setting) -> Vec<Outcome> {
    let (mut outcomes, mut start, mut reported) = (Vec::new(), 0, 0);
    let setting = Setting { chunk: usize::MAX, ..setting };
    while let Some(first) = read::<T>(&input[start..], setting, 1).0.pop() {
        let first = outcome(&input[..start], first);
        let Err((_, offset, ..)) = first else {
            start = first.clone().unwrap();
            outcomes.push(first);
            continue;
        };
        if start >= reported {
            reported = offset + 1;
            outcomes.push(first);
        }
        let next = (start + 1..input.len()).find(|&at| match setting.skip_to {
            Some(byte) => input[at] == byte,
            None => input[at - 1] == b'\n',
        });
        start = next.unwrap_or(input.len());
    }
    outcomes
}

/// Compares on long runs of the `common` pieces, with a few `rare` ones between them.
#[track_caller]
fn agrees<T: Stream>(common: &[&str], rare: &[&[u8]]) {
    let mut rng = fastrand::Rng::with_seed(11);
    for _ in 0..8 {
        let mut input = Vec::new();
        let rarity = rng.usize(10..150);
        for _ in 0..rng.usize(20..120) {
            input.extend(match rng.usize(..rarity) {
                0 => rare[rng.usize(..rare.len())],
                _ => common[rng.usize(..common.len())].as_bytes(),
            });
        }
        let setting = Setting {
            feeds: rng.bool(),
            limit: [rng.usize(40..150), 4096][rng.usize(..2)],
            chunk: [1, 7, 64, 4096][rng.usize(..4)],
            skip_to: (rng.u8(..3) == 0).then(|| input[rng.usize(..input.len())]),
        };
        let results = read::<T>(&input, setting, usize::MAX).0;
        let outcomes = Vec::from_iter(results.into_iter().map(|result| outcome(&[], result)));
        assert_eq!(outcomes, rescan::<T>(&input, setting), "{setting:?} {}", input.escape_ascii());
    }
}

/// Checks that four times the input takes about four times the work, and not sixteen. The limit is
/// a fixed share of the input, so that a cost of the limit for each record shows too.
#[track_caller]
fn is_linear<T: Stream>(piece: &str, last: &[u8], skip_to: Option<u8>) {
    const SMALL: usize = 800;
    for (feeds, is_limited) in [(false, false), (false, true), (true, false)] {
        let work = |size: usize| {
            let input = [piece.repeat(size / piece.len()).as_bytes(), last].concat();
            let limit = if is_limited { size / 8 } else { 2 * size };
            read::<T>(&input, Setting { feeds, limit, chunk: 1000, skip_to }, usize::MAX).1
        };
        let (small, large) = (work(SMALL), work(4 * SMALL));
        assert!(large < 8 * small, "{small} then {large}; feeds {feeds}, limited {is_limited}");
    }
}

on_every_engine! {
    #[test]
    fn records_that_never_end() {
        rule!(#[regex(stream)] T = r"BEGIN\n(?:(?<l>.*)\n)*?END\n");
        agrees::<T<'_>>(&["BEGIN\n", "x\n", "é€\n"], &[b"END\n", b"\xFF", b"END"]);
        for last in [&b""[..], b"\xFF"] {
            is_linear::<T<'_>>("BEGIN\nx\n", last, None);
        }
    }

    #[test]
    fn records_that_go_wrong_far_ahead() {
        rule!(#[regex(stream)] T = r"<(?<head>[^\n!]*)\n(?<body>[^>!]*)>|(?<word>[a-z]+)\n");
        agrees::<T<'_>>(&["<\n", "ab\n", "<a long line before the body é\n", "<"], &[b">", b"!"]);
        is_linear::<T<'_>>("<a long line before the body\ngood\n", b"!", None);
        is_linear::<T<'_>>("<", b"!", Some(b'<'));
    }

    #[test]
    fn records_that_depend_on_text_far_ahead() {
        rule!(#[regex(stream)] T = "a*b|a");
        agrees::<T<'_>>(&["a"], &[b"b", b"\n", b"\xFF"]);
        is_linear::<T<'_>>("a", b"", None);
        is_linear::<T<'_>>("a", b"?", None);
    }

    #[test]
    fn scans_that_keep_out_of_step() {
        rule!(#[regex(stream)] Lines = r"(?:(?:[a-z]*\n){5})*END\n");
        agrees::<Lines<'_>>(&["\n", "x\n"], &[b"END\n", b"?"]);
        is_linear::<Lines<'_>>("xyz\n", b"", None);
        rule!(#[regex(stream)] Letters = "(?:aaa)*b|aa|a");
        agrees::<Letters<'_>>(&["a"], &[b"b", b"\n"]);
        is_linear::<Letters<'_>>("a", b"", None);
    }

    #[test]
    fn paths_that_end_the_record_in_different_places() {
        rule!(#[regex(stream)] T = "a[abc]*x|ab?|b[abc]*y|b|c[ab]*c?z|c+");
        agrees::<T<'_>>(&["a", "b", "ab", "a", "b", "c"], &[b"x", b"y", b"z", b"\n"]);
        rule!(#[regex(stream)] Pairs = "aa|aaa|ab|b");
        agrees::<Pairs<'_>>(&["a"], &[b"b", b"\n"]);
    }

    #[test]
    fn records_that_start_inside_a_character() {
        rule!(#[regex(stream, bytes)] T = r"(?s)(?:(?u:\pL)|[\x80-\xBF\n])*;|[^\n]");
        agrees::<T<'_>>(&["é", "a", "語", "\n"], &[b";", b"\xE8\xAA", b"\x80\x80\x80\x80", b"?"]);
    }
}
