//! The third level.

#![cfg(test)]
#![deny(warnings)]

use parsing::Parse;

#[parsing::grammar]
mod plan {
    use route::*;

    #[derive(parsing::Parse, Debug, PartialEq)]
    #[regex("{legs}(?&GAP)to {stop}", crate = parsing, import(Leg, GAP, Stop), display, export)]
    pub struct Trip<'a> {
        #[regex(separator = ",")]
        pub legs: Vec<Leg>,
        pub stop: Stop<'a>,
    }
}

#[test]
fn three_levels_deep() {
    let trip = plan::Trip::parse("0,0,1,1,1,1,2,-2\tto 2,-2  home").unwrap();
    assert_eq!((trip.legs.len(), trip.legs[1].to.pair(), trip.stop.1), (2, (2, -2), "home"));
    assert_eq!(trip.to_string(), "0,0,1,1,1,1,2,-2 to 2,-2 home");

    let error = plan::Trip::parse("0,0,1,9999999999 to 0,0 a").unwrap_err();
    assert_eq!((error.offset(), error.field()), (6, Some("y")));
}

#[test]
fn inside_a_function() {
    #[derive(Parse)]
    #[regex("{},{}", crate = parsing, import(plan::Trip))]
    struct Numbered<'a>(u8, plan::Trip<'a>);
    let Numbered(number, trip) = Numbered::parse("7,0,0,1,1 to 1,1 a,b").unwrap();
    assert_eq!((number, trip.stop.1), (7, "a,b"));
}
