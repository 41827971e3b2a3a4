//! Binary frames, beside `winnow`.

use regex_parse::Parse;
use winnow::binary::{be_f32, be_u16, le_i16, le_i32, le_u32, u8 as byte};
use winnow::combinator::{dispatch, fail, preceded, repeat, seq};
use winnow::error::EmptyError;
use winnow::prelude::*;

use crate::race::{each, header, race, ratio, row};

#[derive(Parse, Debug, PartialEq)]
#[regex(r"\xB5\x62{time:le}{longitude:le}{latitude:le}{speed:be}{fix:le}{checksum:be}", bytes)]
struct Position {
    time: u32,
    longitude: i32,
    latitude: i32,
    speed: f32,
    fix: u8,
    checksum: u16,
}

#[derive(Parse, Debug, PartialEq)]
#[regex(bytes)]
enum Message {
    #[regex(r"\xAA\x01{:be}")]
    Pressure(f32),
    #[regex(r"\xAA\x02{:le}{3}")]
    Motion([i16; 3]),
    #[regex(r"\xAA\x03{time:le}{status:be}")]
    Status { time: u32, status: u16 },
}

#[derive(Parse, Debug, PartialEq)]
#[regex(r"\xAA\x04{:le}*", bytes)]
struct Samples(Vec<i16>);

fn position(input: &mut &[u8]) -> Result<Position, EmptyError> {
    seq!(Position { _: b"\xB5\x62", time: le_u32, longitude: le_i32, latitude: le_i32, speed: be_f32, fix: byte, checksum: be_u16 })
        .parse_next(input)
}

fn message(input: &mut &[u8]) -> Result<Message, EmptyError> {
    let body = dispatch! { byte;
        1 => be_f32.map(Message::Pressure),
        2 => (le_i16, le_i16, le_i16).map(|axes| Message::Motion(axes.into())),
        3 => (le_u32, be_u16).map(|(time, status)| Message::Status { time, status }),
        _ => fail,
    };
    preceded(0xAA, body).parse_next(input)
}

fn samples(input: &mut &[u8]) -> Result<Samples, EmptyError> {
    preceded(b"\xAA\x04", repeat(0.., le_i16)).map(Samples).parse_next(input)
}

/// Each frame is one of the `kinds`: a head, and so many random bytes. None of those makes a NaN.
fn compare<T: for<'a> Parse<'a, [u8]> + PartialEq + std::fmt::Debug>(
    name: &str,
    kinds: &[(&[u8], usize)],
    theirs: impl Fn(&[u8]) -> Option<T>,
) {
    let mut rng = fastrand::Rng::with_seed(1);
    let frames = Vec::from_iter((0..2000).map(|_| {
        let (head, length) = kinds[rng.usize(..kinds.len())];
        Vec::from_iter(head.iter().copied().chain((0..length).map(|_| rng.u8(..) & !1)))
    }));
    let frames = Vec::from_iter(frames.iter().map(Vec::as_slice));
    frames.iter().for_each(|frame| assert_eq!(Some(T::parse(frame).unwrap()), theirs(frame)));
    let times = race([each(&frames, T::parse), each(&frames, theirs)]);
    let [ours, other] = times.map(|seconds| format!("{:.2}", seconds * 1e9 / frames.len() as f64));
    row(name, &[ours, other, ratio(times[1] / times[0])]);
}

pub fn run() {
    header(&["ns a binary frame", "regex-parse", "winnow", "ratio"]);
    compare("six numbers", &[(b"\xB5\x62", 19)], |frame| position.parse(frame).ok());
    let kinds: [(&[u8], _); 3] = [(b"\xAA\x01", 4), (b"\xAA\x02", 6), (b"\xAA\x03", 6)];
    compare("one of three kinds", &kinds, |frame| message.parse(frame).ok());
    compare("a list of 32 numbers", &[(b"\xAA\x04", 64)], |frame| samples.parse(frame).ok());
}
