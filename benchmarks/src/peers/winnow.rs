//! Hand-written `winnow` parsers for the typed workloads: no error context, `memchr` for
//! delimiters, and `dispatch` instead of trying alternatives.

use winnow::ascii::{digit0, digit1};
use winnow::combinator::{
    alt, delimited, dispatch, fail, opt, preceded, repeat, separated, separated_pair, seq,
    terminated,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{one_of, take, take_till, take_until, take_while};

use crate::suites::typed::{Access, Cell, Pair, Row, Url, nmea::*};

type Result<T> = std::result::Result<T, EmptyError>;

fn number<T: std::str::FromStr>(input: &mut &str) -> Result<T> {
    digit1.parse_to().parse_next(input)
}

fn until<'a>(least: usize, end: char) -> impl Parser<&'a str, &'a str, EmptyError> {
    terminated(take_until(least.., end), end)
}

pub fn access<'a>(input: &mut &'a str) -> Result<Access<'a>> {
    seq!(Access {
        host: until(1, ' '),
        ident: until(1, ' '),
        user: until(1, ' '),
        time: preceded('[', until(1, ']')),
        request: preceded(" \"", until(0, '"')),
        status: delimited(' ', number, ' '),
        size: alt((number.map(Some), '-'.value(None))),
        referrer: preceded(" \"", until(0, '"')),
        agent: preceded(" \"", until(0, '"')),
    })
    .parse_next(input)
}

pub fn url<'a>(input: &mut &'a str) -> Result<Url<'a>> {
    let pair = separated_pair(take_till(0.., ['=', '&']), '=', take_till(0.., '&'))
        .map(|(key, value)| Pair { key, value });
    let query = opt(preceded('?', separated(1.., pair, '&'))).map(Option::unwrap_or_default);
    let path = repeat(0.., preceded('/', take_till(0.., ['/', '?'])));
    let parts =
        (terminated(take_while(1.., 'a'..='z'), "://"), take_till(1.., ['/', '?']), path, query);
    parts.map(|(scheme, host, path, query)| Url { scheme, host, path, query }).parse_next(input)
}

pub fn row<'a>(input: &mut &'a str) -> Result<Row<'a>> {
    let quoted =
        repeat::<_, _, (), _, _>(1.., preceded('"', until(0, '"'))).take().map(Cell::Quoted);
    separated(1.., alt((quoted, take_till(0.., [',', '"']).map(Cell::Plain))), ',')
        .map(|cells| Row { cells })
        .parse_next(input)
}

fn whole<T: std::str::FromStr>(input: &mut &str) -> Result<Option<T>> {
    preceded(
        ',',
        digit0.verify_map(
            |text: &str| if text.is_empty() { Some(None) } else { text.parse().ok().map(Some) },
        ),
    )
    .parse_next(input)
}

fn real<T: std::str::FromStr>(input: &mut &str) -> Result<Option<T>> {
    let text = take_while(0.., ('0'..='9', '.', '-'));
    preceded(
        ',',
        text.verify_map(
            |text: &str| if text.is_empty() { Some(None) } else { text.parse().ok().map(Some) },
        ),
    )
    .parse_next(input)
}

fn flag(input: &mut &str) -> Result<Option<char>> {
    preceded(',', opt(one_of('A'..='Z'))).parse_next(input)
}

fn rest<'a>(input: &mut &'a str) -> Result<&'a str> {
    take_until(0.., '*').parse_next(input)
}

fn satellites(input: &mut &str) -> Result<heapless::Vec<Satellite, 4>> {
    let mut all = heapless::Vec::new();
    while let Some((id, elevation, azimuth, snr)) =
        opt((whole, whole, whole, whole)).parse_next(input)?
    {
        all.push(Satellite { id, elevation, azimuth, snr }).map_err(|_| EmptyError)?;
    }
    Ok(all)
}

fn ids(input: &mut &str) -> Result<[Option<u16>; 12]> {
    let mut all = [None; 12];
    all.iter_mut().try_for_each(|id| whole(input).map(|parsed| *id = parsed)).map(|()| all)
}

pub fn sentence<'a>(input: &mut &'a str) -> Result<Sentence<'a>> {
    let body = dispatch! {take(3_usize);
        "GGA" => (real, real, flag, real, flag, whole, whole, real, real, rest).map(|(a, b, c, d, e, f, g, h, i, j)| Body::Gga(a, b, c, d, e, f, g, h, i, j)),
        "RMC" => (real, flag, real, flag, real, flag, real, real, whole, rest).map(|(a, b, c, d, e, f, g, h, i, j)| Body::Rmc(a, b, c, d, e, f, g, h, i, j)),
        "GSA" => (flag, whole, ids, rest).map(|(mode, fix, ids, rest)| Body::Gsa(mode, fix, ids, rest)),
        "GSV" => (whole, whole, whole, satellites, opt(whole)).map(|(a, b, c, list, signal)| Body::Gsv(a, b, c, list, signal.flatten())),
        "VTG" => (real, ",T", real, ",M", real, ",N", real, rest).map(|(a, _, b, _, c, _, d, rest)| Body::Vtg(a, b, c, d, rest)),
        _ => fail,
    };
    let checksum = take_while(2, ('0'..='9', 'A'..='F'))
        .verify_map(|digits| u8::from_str_radix(digits, 16).ok());
    let parts = (preceded('$', take_while(2, 'A'..='Z')), body, preceded('*', checksum));
    parts.map(|(talker, body, checksum)| Sentence { talker, body, checksum }).parse_next(input)
}
