//! `export` and `import`, between modules and between crates.
//!
//! Most patterns here put a comma after a type that holds one, which only an import can tell apart.

use regex_parse::{ErrorKind, Parse, regex_type};
use released_c7a209d_exports as library;
use released_c7a209d_exports::Point;

use super::failure;

mod units {
    use regex_parse::{Parse, regex_type};

    #[derive(Parse, Debug, PartialEq)]
    #[regex(export)]
    pub(crate) enum Unit {
        #[regex("m,s")]
        Speed,
        #[regex("m")]
        Length,
    }

    regex_type! {
        #[regex(export)] pub Interval = "{low:u8},{high:u8}";
        #[regex(export)] pub const KEY = "(?<key>[a-z]+)";
    }
}

mod facade {
    pub use super::units::Interval;
}

#[regex_parse::grammar]
mod shapes {
    use regex_parse::Parse;

    #[regex(export)]
    pub const ARROW: &str = " *-> *";

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{},{}", export)]
    pub struct Segment(pub Corner, pub Corner);

    #[derive(Parse, Debug, PartialEq)]
    #[regex("@{}", import(super::Point))]
    pub struct Corner(pub super::Point);
}

#[test]
fn from_another_crate() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{from},{to}(?&GAP){name}", import(Point, library::text::GAP), display)]
    struct Road {
        from: Point,
        to: Point,
        name: String,
    }
    let road = Road { from: Point(0, 9), to: Point(5, -9), name: "High Street".into() };
    assert_eq!(road.to_string(), "0,9,5,-9 High Street");
    assert_eq!(Road::parse("0,9,5,-9 \t High Street"), Ok(road));
    assert_eq!(failure(Road::parse("0,9,5;9 a")).0, ErrorKind::Unexpected);
}

#[test]
fn what_an_imported_type_imports_comes_along() {
    #[derive(Parse)]
    #[regex("{}", import(library::Place))]
    struct Tour<'a>(#[regex(separator = ",")] Vec<library::Place<'a>>);

    let places = Tour::parse("a@1,2,b@3,4").unwrap().0.into_iter().map(library::Place::parts);
    assert_eq!(places.collect::<Vec<_>>(), [("a", Point(1, 2)), ("b", Point(3, 4))]);
}

#[test]
fn into_an_enum_and_through_a_re_export() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(import(facade::Interval, units::Unit))]
    enum Measure {
        #[regex("{},{},!")]
        Exact(facade::Interval, units::Unit),
        Unknown,
    }
    let measure = Measure::Exact(units::Interval { low: 1, high: 2 }, units::Unit::Speed);
    assert_eq!(Measure::parse("1,2,m,s,!"), Ok(measure));
}

#[test]
fn into_rules() {
    use library::Header;
    regex_type! {
        #[regex(import(Point, units::KEY))] Labelled = "(?&KEY)={Point},{more:Point}";
        #[regex(import(Header), bytes)] Packet = "{Header}:(?<body>.*)";
    }
    let labelled = Labelled { key: "a", point: Point(1, 2), more: Point(3, 4) };
    assert_eq!(Labelled::parse("a=1,2,3,4"), Ok(labelled));
    assert_eq!(Packet::parse(b"\xFF1:a"), Ok(Packet { header: Header { length: 1 }, body: b"a" }));
}

#[test]
fn into_and_out_of_a_grammar() {
    use shapes::{Corner, Segment};

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{},(?&ARROW){}", import(Segment, shapes::ARROW))]
    struct Measured(Segment, u8);

    let segment = Segment(Corner(Point(1, 2)), Corner(Point(3, 4)));
    assert_eq!(Measured::parse("@1,2,@3,4, -> 5"), Ok(Measured(segment, 5)));
}

#[test]
fn into_scan() {
    let points = regex_parse::scan!("1,2,3,4", "{Point},{Point}", import(Point));
    assert_eq!(points, Ok((Point(1, 2), Point(3, 4))));
}
