#![no_std]
#![no_main]

use winnow::ascii::{digit0, digit1};
use winnow::combinator::{opt, seq, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{one_of, take_while};

flash::gga!();

fn pair<T: core::str::FromStr>(input: &mut &str) -> Result<[T; 2], EmptyError> {
    (digit1.parse_to(), '.', digit1.parse_to(), ',')
        .map(|(whole, _, part, _)| [whole, part])
        .parse_next(input)
}

fn two_digits(input: &mut &str) -> Result<u8, EmptyError> {
    take_while(2, '0'..='9').parse_to().parse_next(input)
}

fn gga<'a>(input: &mut &'a str) -> Result<Gga<'a>, EmptyError> {
    seq!(Gga {
        _: ("$G", one_of('A'..='Z'), "GGA,"),
        time: (two_digits, two_digits, two_digits).map(Into::into),
        _: ('.', digit1, ','),
        latitude: pair,
        north: terminated(one_of(['N', 'S']), ','),
        longitude: pair,
        east: terminated(one_of(['E', 'W']), ','),
        quality: terminated(take_while(1, '0'..='9').parse_to(), ','),
        satellites: terminated(digit1.parse_to(), ','),
        hdop: pair,
        altitude: (opt('-'), digit1).take().parse_to(),
        _: ('.', digit1, ",M,", take_while(0.., ('-', '.', '0'..='9')), ",M,", take_while(0.., ('.', '0'..='9')), ',', digit0, '*'),
        checksum: take_while(2, ('0'..='9', 'A'..='F')),
    })
    .parse_next(input)
}

flash::program!(|text| gga.parse(text).ok());
