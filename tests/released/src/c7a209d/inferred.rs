//! `regex_type!`: the option `field`, radixes after a type, and the types that they give.

use std::fmt;
use std::net::{IpAddr, Ipv4Addr};
use std::path::PathBuf;

use regex_parse::{Parse, regex_type};

#[test]
fn field_options_that_change_the_type() {
    regex_type! {
        #[regex(field(ports, separator = ","), field(quiet, default), field(tries, default = 3))]
        Listen = "{ports:u16}(?<quiet:bool> -q)?(?<debug:bool> -d)?(?: x{tries:u8})?";
    }
    let listen = Listen { ports: vec![80u16, 443], quiet: false, debug: Some(true), tries: 3u8 };
    assert_eq!(Listen::parse("80,443 -d"), Ok(listen));
    assert_eq!(
        Listen::parse("1 -q x2"),
        Ok(Listen { ports: vec![1], quiet: true, debug: None, tries: 2 })
    );
}

#[test]
fn field_options_that_change_the_reading() {
    regex_type! {
        #[regex(field(0, trim), field(1, ignore = ".", decimal = ','), field(2, radix = 3))]
        #[regex(field(3, separator_pattern = " */ *", ambiguous))]
        Row = "{};{:f64};{:u8};([a-z]+)";
    }
    assert_eq!(Row::parse(" a ;1.000,5;12;b / c"), Ok(Row("a", 1000.5, 5, vec!["b", "c"])));
}

#[test]
fn field_options_that_take_functions_and_formats() {
    fn write_answer(answer: &bool, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(if *answer { "yes" } else { "no" })
    }
    regex_type! {
        #[regex(display, field(price, format = "{:.2}"))]
        #[regex(field(taxed, with = |text: &str| text == "yes", print_with = write_answer))]
        Offer = "{price:f64} (?<taxed:bool>yes|no)";
    }
    assert_eq!(Offer::parse("3.5 yes"), Ok(Offer { price: 3.5, taxed: true }));
    assert_eq!(Offer { price: 3.5, taxed: false }.to_string(), "3.50 no");
}

#[test]
fn a_radix_follows_the_type() {
    regex_type! {
        Named = "{a:u32:x} {b:u8:#o} (?<c:u8:b>[01]+) (?<d:u8:x>[0-9a-f]+) (?<e:u8:d>[0-9a-f]+)";
        Unnamed = "{:u8:X} (?<:u8>[0-9]{2}) (?<:u8:x>[0-9a-f]{2})";
    }
    assert_eq!(Named::parse("0xff 0o10 10 10 10"), Ok(Named { a: 255, b: 8, c: 2, d: 16, e: 10 }));
    assert_eq!(Unnamed::parse("1F 10 10"), Ok(Unnamed(31, 10, 16)));
}

#[test]
fn placeholders_of_further_types() {
    regex_type!(Download = "{client:IpAddr} got {file:PathBuf} x{times:Box<u8>}");

    let client = IpAddr::V4(Ipv4Addr::new(192, 0, 2, 1));
    let download = Download { client, file: PathBuf::from("/a b"), times: Box::new(2) };
    assert_eq!("192.0.2.1 got /a b x2".parse(), Ok(download));
}

#[test]
fn a_list_with_a_separator_may_be_bounded() {
    regex_type! {
        #[regex(list = heapless::Vec, capacity = 2, field(n, separator = ","))] Few = "{n:u8}";
    }
    let few: heapless::Vec<u8, 2> = Few::parse("1,2").unwrap().n;
    assert_eq!(few, [1, 2]);
}
