//! Counted payloads, rejected records, and finding the next record in noise.

use std::sync::Mutex;

use fastrand::Rng;
use regex_parse::{Error, ErrorKind, Feed, OwnedFeed, Parse, Records, Stream, regex_type};

/// A frame is `AA 55`, a length, so many bytes, and their checksum.
fn frame(payload: &[u8]) -> Vec<u8> {
    [&[0xAA, 0x55, payload.len() as u8], payload, &checksum(payload)].concat()
}

fn checksum(payload: &[u8]) -> [u8; 4] {
    let mix =
        |sum: u32, &byte: &u8| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193).rotate_left(5);
    payload.iter().fold(payload.len() as u32 + 77, mix).to_le_bytes()
}

fn checked(bytes: &[u8]) -> Option<Vec<u8>> {
    bytes
        .split_last_chunk()
        .filter(|(payload, sum)| checksum(payload) == **sum)
        .map(|(payload, _)| payload.to_vec())
}

/// The frames of `input`, by trying each offset.
fn intact(mut input: &[u8]) -> Vec<Vec<u8>> {
    let mut payloads = Vec::new();
    while let [_, later @ ..] = input {
        let payload = match input {
            [0xAA, 0x55, length, rest @ ..] => {
                rest.get(..usize::from(*length) + 4).and_then(checked)
            }
            _ => None,
        };
        input = payload.as_ref().map_or(later, |payload| &input[payload.len() + 7..]);
        payloads.extend(payload);
    }
    payloads
}

/// The payloads, and the kind, offset and line of each error.
type Received = (Vec<Vec<u8>>, Vec<(ErrorKind, usize, Option<u64>)>);

/// Takes a head or a payload from a feed or from records, and is `false` if there is none.
macro_rules! step {
    ($source:ident, $length:ident, $received:ident, $length_of:ident) => {{
        let outcome: Result<_, Error> = match $length {
            None => {
                $source.next_record().map(|head| head.map(|head| $length = Some($length_of(head))))
            }
            Some(count) => {
                $source.take_bytes(count + 4).map(|bytes| bytes.map(checked)).map(|payload| {
                    match payload? {
                        Some(payload) => $received.0.push(payload),
                        None => $source.reject(),
                    }
                    $length = None;
                    Some(())
                })
            }
        };
        if let Err(error) = &outcome {
            $received.1.push((error.kind(), error.offset(), error.line()));
            $source.reject();
            $length = None;
        }
        outcome != Ok(None)
    }};
}

/// Pushes before every step, so that a head is followed by input that wants its room.
fn fed<T: Stream>(
    input: &[u8],
    mut sizes: impl FnMut() -> usize,
    length_of: fn(T::Record<'_>) -> usize,
) -> (Received, u64) {
    let mut feed = OwnedFeed::<T, 40>::new().resyncing();
    let (mut rest, mut length, mut received) = (input, None, Received::default());
    while !rest.is_empty() {
        rest = &rest[feed.push(&rest[..sizes().min(rest.len())])..];
        _ = step!(feed, length, received, length_of);
    }
    feed.finish();
    while step!(feed, length, received, length_of) {}
    (received, feed.__work())
}

fn survives_damage<T: Stream>(length_of: fn(T::Record<'_>) -> usize) {
    let rng = &mut Rng::with_seed(1);
    let byte = |rng: &mut Rng| [0xAA, 0x55, b'\n', rng.u8(..20), rng.u8(..)][rng.usize(..5)];
    let payloads = Vec::from_iter(
        [3, 0, 33, 9, 1, 14].map(|length| Vec::from_iter((0..length).map(|_| byte(rng)))),
    );
    let whole = Vec::from_iter(payloads.iter().flat_map(|payload| frame(payload)));
    for at in 0..whole.len() {
        let (before, after) = whole.split_at(at);
        let noise = Vec::from_iter((0..rng.usize(1..50)).map(|_| byte(rng)));
        let damaged = [
            before.to_vec(),
            after.to_vec(),
            [before, &whole].concat(),
            [before, &after[1..]].concat(),
            [before, &[after[0] ^ 1 << rng.u8(..8)], &after[1..]].concat(),
            [before, &noise, after].concat(),
        ];
        for input in damaged {
            let (received, _) = fed::<T>(&input, || 1, length_of);
            assert_eq!(received.0, intact(&input), "{input:?}");
            assert_eq!(fed::<T>(&input, || usize::MAX, length_of).0, received, "{input:?}");
            assert_eq!(fed::<T>(&input, || rng.usize(..12), length_of).0, received, "{input:?}");
            for &(_, offset, line) in &received.1 {
                assert_eq!(
                    line,
                    Some(1 + input[..offset].iter().filter(|&&byte| byte == b'\n').count() as u64)
                );
            }

            let mut records = Records::<T, _>::new(&input[..]).with_limit(40).resyncing();
            let (mut length, mut read) = (None, Received::default());
            while step!(records, length, read, length_of) {}
            assert_eq!(read, received, "{input:?}");
        }
    }
    assert_eq!(fed::<T>(&whole, || 5, length_of).0, (payloads, Vec::new()));

    for piece in [&[0xAA][..], &[0xAA, 0x55], &[0xAA, 0x55, 30], &[7]] {
        let work = |count| fed::<T>(&piece.repeat(count), || 64, length_of).1;
        assert!(work(4000) <= 5 * work(1000));
    }
}

fn items<T: Stream>(
    mut feed: Feed<'_, T>,
    input: &[u8],
    chunk: usize,
) -> Vec<Result<u64, (ErrorKind, usize)>> {
    let (mut items, mut rest) = (Vec::new(), input);
    loop {
        if rest.is_empty() {
            feed.finish();
        }
        let is_last = rest.is_empty();
        rest = &rest[feed.push(&rest[..chunk.min(rest.len())])..];
        while let Some(item) = feed.next_record().map(|record| record.map(drop)).transpose() {
            items
                .push(item.map(|()| feed.offset()).map_err(|error| (error.kind(), error.offset())));
        }
        if is_last {
            return items;
        }
    }
}

on_every_engine! {
    #[test]
    fn every_intact_frame_comes_out_whatever_the_damage_and_the_chunks() {
        rule!(#[regex(bytes, stream)] Head = r"\xAA\x55{length:u8:be}");
        survives_damage::<Head>(|head| head.length.into());
    }

    #[test]
    fn one_stretch_of_noise_is_one_error() {
        use ErrorKind::{Capacity, Conversion, InvalidUtf8, Unexpected, UnexpectedEnd};
        rule!(#[regex(stream)] Frame = r"\${n:u8};");
        let input = [&b"$1;no$ise\n$$2;\xFF"[..], "é€$$3;$300;$400;x$5;$0000000000000000$6;$7".as_bytes()].concat();
        let expected = [
            Ok(3), Err((Unexpected, 3)), Ok(14), Err((InvalidUtf8, 14)), Ok(24), Err((Conversion, 25)), Err((Conversion, 30)),
            Ok(38), Err((Capacity, 38)), Ok(58), Err((UnexpectedEnd, 60)),
        ];
        for chunk in 1..20 {
            assert_eq!(items(Frame::feed(&mut [0; 12]).resyncing(), &input, chunk), expected);
        }
    }

    #[test]
    fn resyncing_is_linear_where_records_never_end() {
        rule!(#[regex(stream)] Quoted = "<(?<text>[^>!]*)>");
        for piece in ["<", "<é", "<aaaaaaa"] {
            let work = |count| {
                let input = piece.repeat(count) + "!<>";
                let mut records = Quoted::records(input.as_bytes()).resyncing();
                assert!(records.next_record().is_err() && records.next_record().unwrap().is_some());
                records.__work()
            };
            assert!(work(4000) <= 5 * work(1000));
        }
    }

    #[test]
    fn a_rejected_record_may_hide_another_without_resyncing() {
        rule!(#[regex(stream)] Line = r"\$(?<text>.*)\n");
        let mut buffer = [0; 32];
        let mut feed = Line::feed(&mut buffer);
        assert_eq!(feed.push("$a\n$é$b\n$c\n?$d\n".as_bytes()), 16);
        for (text, is_bad) in [("a", false), ("é$b", true), ("b", false), ("c", true)] {
            assert_eq!(feed.next_record().unwrap().unwrap().text, text);
            if is_bad {
                feed.reject();
                feed.reject();
            }
        }
        assert_eq!(feed.next_record().unwrap_err().line(), Some(4));
        feed.reject();
        assert_eq!(feed.next_record(), Ok(None));
    }

    #[test]
    fn a_payload_is_not_text() {
        rule!(#[regex(stream)] Head = r"\+IPD,{length:usize}:");
        let mut buffer = [0; 8];
        let mut feed = Head::feed(&mut buffer);
        assert_eq!((feed.push(b"+IPD,8:\xC3"), feed.next_record()), (8, Ok(Some(Head { length: 8 }))));
        assert_eq!(feed.take_bytes(9).unwrap_err().kind(), ErrorKind::Capacity);
        assert_eq!(feed.take_bytes(usize::MAX).unwrap_err().kind(), ErrorKind::Capacity);
        assert_eq!(feed.take_bytes(0), Ok(Some(&[][..])));
        assert_eq!(feed.take_bytes(8), Ok(None));
        assert_eq!((feed.push(b"\n+IPD,\xFF+"), feed.take_bytes(8)), (7, Ok(Some(&b"\xC3\n+IPD,\xFF"[..]))));
        assert_eq!((feed.push(b"+IPD,2:x"), feed.next_record()), (8, Ok(Some(Head { length: 2 }))));
        feed.finish();
        let error = feed.take_bytes(2).unwrap_err();
        assert_eq!((error.kind(), error.offset(), error.line()), (ErrorKind::UnexpectedEnd, 23, Some(2)));
        assert_eq!(feed.take_bytes(1), Ok(Some(&b"x"[..])));
    }

    #[test]
    fn a_feed_parses_in_the_scratch_that_it_is_given() {
        rule!(#[regex(stream)] Pairs = r"(?:{keys}=(?<values>.*?),)+\n");
        let input = "ab=c=d,".repeat(40) + "\n";
        let (mut scratch, mut feed) = ([0; Pairs::SCRATCH.bytes_for(300)], OwnedFeed::<Pairs, 300>::new().with_scratch(&mut []));
        assert_eq!(feed.push(input.as_bytes()), input.len());
        assert_eq!(feed.next_record().unwrap_err().kind(), ErrorKind::Capacity);
        let mut feed = feed.with_scratch(&mut scratch);
        assert_eq!(feed.push(input.as_bytes()), input.len());
        assert_eq!(feed.next_record().unwrap().unwrap().values, ["c=d"; 40]);
    }
}

#[test]
fn records_take_a_payload_larger_than_their_first_buffer_and_wait_at_a_pause() {
    regex_type!(
        #[regex(stream)]
        Head = "{length:usize}:"
    );
    let input = [&b"300000:"[..], &[0xFF; 300_000], b"5:1:"].concat();
    let mut records = Head::records(std::collections::VecDeque::from(input)).following();
    assert_eq!(records.next_record(), Ok(Some(Head { length: 300_000 })));
    assert_eq!(records.take_bytes(300_000), Ok(Some(&[0xFF; 300_000][..])));
    assert_eq!(
        (records.next_record(), records.take_bytes(5)),
        (Ok(Some(Head { length: 5 })), Ok(None))
    );
    records.get_mut().extend(b"abc");
    assert_eq!(records.take_bytes(5), Ok(Some(&b"1:abc"[..])));
    records.reject();
    assert_eq!(records.next_record(), Ok(Some(Head { length: 1 })));
}

#[test]
fn a_feed_can_be_a_static_and_be_reset() {
    regex_type!(
        #[regex(stream)]
        Frame = "<(?<text>[a-z]*)>"
    );
    static FEED: Mutex<OwnedFeed<Frame<'static>, 16>> = Mutex::new(OwnedFeed::new().resyncing());

    let mut feed = FEED.lock().unwrap();
    assert_eq!((feed.push(b"\n\n<a><hal"), feed.next_record().is_err()), (9, true));
    feed.finish();
    feed.reset();
    assert_eq!((feed.offset(), feed.push(b"f><b>")), (0, 5));
    let error = feed.next_record().unwrap_err();
    assert_eq!((error.offset(), error.line()), (0, Some(1)));
    assert_eq!(feed.next_record(), Ok(Some(Frame { text: "b" })));
}

#[test]
fn a_simulated_feed_has_room_only_for_the_paths_that_are_alive_at_once() {
    regex_type!(
        #[regex(stream, engine = "nfa")]
        Short = "ab;|ac;"
    );
    regex_type!(
        #[regex(stream, engine = "nfa")]
        Long = "ab{500};|ac{500};"
    );
    assert_eq!(size_of::<Feed<'_, Long>>(), size_of::<Feed<'_, Short>>());
}
