#![no_std]
#![no_main]

use winnow::combinator::{seq, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::take_while;

flash::datetime!();

fn field<'a, T: core::str::FromStr>(
    digits: usize,
    end: char,
) -> impl Parser<&'a str, T, EmptyError> {
    terminated(take_while(digits, '0'..='9').parse_to(), end)
}

fn datetime(input: &mut &str) -> Result<DateTime, EmptyError> {
    seq!(DateTime {
        year: field(4, '-'),
        month: field(2, '-'),
        day: field(2, 'T'),
        hour: field(2, ':'),
        minute: field(2, ':'),
        second: field(2, 'Z')
    })
    .parse_next(input)
}

flash::program!(|text| datetime.parse(text).ok());
