//! The macro `scan!`.

use regex_parse::{Error, ErrorKind, scan};

use super::failure;

#[test]
fn the_shape_of_the_result() {
    let pair: Result<(i32, i32), Error> = scan!("x=3, y=-4", "x={i32}, y={i32}");
    assert_eq!(pair, Ok((3, -4)));
    assert_eq!(scan!("7", "{u8}"), Ok(7u8));
    assert_eq!(scan!("sum 1 2", "{}(?: {u8})+"), Ok(("sum", vec![1u8, 2])));
    assert_eq!(scan!("ab", "([a-z]+)(?::{u16})?"), Ok(("ab", None::<u16>)));
}

#[test]
fn the_ways_to_write_a_type() {
    assert_eq!(scan!("#ff8800 0b11", "#{u32:x} {u8:#b}"), Ok((0xFF8800, 3)));
    assert_eq!(scan!("0930", "(?<:u8>[0-9]{2}){u8}"), Ok((9, 30)));
    assert_eq!(
        scan!("a b 0.5 true c", "{&str} {String} {f32} {bool} {char}"),
        Ok(("a", String::from("b"), 0.5, true, 'c'))
    );
    assert_eq!(scan!("::1", "{std::net::Ipv6Addr}"), Ok(std::net::Ipv6Addr::LOCALHOST));
}

#[test]
fn the_input_is_borrowed() {
    let line = String::from("a=1");
    assert_eq!(scan!(line, "{}={u8}"), Ok(("a", 1)));
    assert_eq!(scan!(&line, "{}={u8}",), Ok(("a", 1)));
}

#[test]
fn options() {
    assert_eq!(scan!(b"\xFF=1", "(.)={u8}", bytes), Ok((&b"\xFF"[..], 1)));
    assert_eq!(scan!("N=1", "n={u8}", case_insensitive), Ok(1));
    assert_eq!(scan!("a=b=c", "(.+)=(.+)", engine = "nfa", optimize = "size"), Ok(("a=b", "c")));
}

#[test]
fn errors() {
    assert_eq!(failure(scan!("1!", "{u8}")), (ErrorKind::Unexpected, 1, None));
    assert_eq!(failure(scan!("1,300", "{u8},{u8}")), (ErrorKind::Conversion, 2, Some("1")));
}
