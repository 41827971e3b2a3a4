//! The same responses in `winnow`, for a whole line or for partial input.

use winnow::ascii::{dec_uint, hex_uint};
use winnow::combinator::{alt, delimited, opt, preceded, terminated};
use winnow::error::{EmptyError, ErrMode};
use winnow::prelude::*;
use winnow::stream::{Compare, FindSlice, Stream, StreamIsPartial};
use winnow::token::{one_of, take_until, take_while};

crate::modem!();

type Parsed<T> = Result<T, ErrMode<EmptyError>>;

/// `&str`, or `Partial` of it.
pub trait Text<'a>:
    Stream<Token = char, Slice = &'a str>
    + StreamIsPartial
    + Compare<&'static str>
    + Compare<char>
    + FindSlice<&'static str>
    + FindSlice<char>
{
}

impl<'a> Text<'a> for &'a str {}
impl<'a> Text<'a> for winnow::Partial<&'a str> {}

fn quoted<'a>(input: &mut impl Text<'a>) -> Parsed<&'a str> {
    delimited('"', take_until(1.., '"'), '"').parse_next(input)
}

fn byte<'a>(input: &mut impl Text<'a>) -> Parsed<u8> {
    take_while(1.., '0'..='9').parse_to().parse_next(input)
}

fn three<'a>(input: &mut impl Text<'a>, gap: char) -> Parsed<[u8; 3]> {
    (byte, preceded(gap, byte), preceded(gap, byte)).map(Into::into).parse_next(input)
}

fn status<'a, I: Text<'a>>(input: &mut I) -> Parsed<Response<'a>> {
    let place = opt((",\"", hex_uint, "\",\"", hex_uint, '"'));
    let zone = (one_of(['+', '-']), take_while(2, '0'..='9')).take().parse_to();
    alt((
        preceded("+CME ERROR: ", dec_uint).map(Response::Failure),
        ("+CSQ: ", byte, ',', byte).map(|(_, rssi, _, ber)| Response::Signal { rssi, ber }),
        ("+CREG: ", byte, ',', byte, place).map(|(_, mode, _, status, place)| {
            let (area, cell) = place.map(|(_, area, _, cell, _)| (area, cell)).unzip();
            Response::Registration { mode, status, area, cell }
        }),
        ("+COPS: ", byte, opt((',', byte, ',', quoted))).map(|(_, mode, rest)| {
            let (format, name) = rest.map(|(_, format, _, name)| (format, name)).unzip();
            Response::Operator { mode, format, name }
        }),
        preceded("+CPIN: ", take_until(1.., '\r')).map(Response::Pin),
        ("+CMTI: ", quoted, ',', dec_uint)
            .map(|(_, storage, _, index)| Response::Message { storage, index }),
        ("+CLIP: ", quoted, ',', byte)
            .map(|(_, number, _, kind)| Response::Caller { number, kind }),
        (
            "+CCLK: \"",
            |input: &mut I| three(input, '/'),
            ',',
            |input: &mut I| three(input, ':'),
            zone,
            '"',
        )
            .map(|(_, date, _, time, zone, _)| Response::Clock { date, time, zone }),
    ))
    .parse_next(input)
}

/// One response.
pub fn response<'a>(input: &mut impl Text<'a>) -> Parsed<Response<'a>> {
    let line = alt((
        "OK".map(|_| Response::Ok),
        "ERROR".map(|_| Response::Error),
        "RING".map(|_| Response::Ring),
        "NO CARRIER".map(|_| Response::NoCarrier),
        "SEND OK".map(|_| Response::Sent),
        status,
    ));
    alt((terminated(line, "\r\n"), delimited("+IPD,", dec_uint, ':').map(Response::Data)))
        .parse_next(input)
}
