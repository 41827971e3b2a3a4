//! `export` and `import` within one crate. `tests/crates` has them across crates.

use regex_parse::ErrorKind::Conversion;
use regex_parse::{Parse, Search, regex_type};

use crate::failure;

mod geo {
    use regex_parse::{Parse, regex_type};

    #[derive(Parse, Debug, PartialEq, Clone)]
    #[regex("{x},{y}", export)]
    pub(crate) struct Point {
        x: i8,
        y: i8,
    }

    impl Point {
        pub(crate) fn new(x: i8, y: i8) -> Self {
            Self { x, y }
        }
    }

    regex_type! {
        const WS = r"[ \t]";
        #[regex(export)]
        pub(crate) const GAP = "(?&WS)+";
        #[regex(export, case_insensitive)]
        pub(crate) Name = "n:(?<first>[a-z]+),(?<last>[a-z]+)";
        #[regex(export, bytes)]
        pub(crate) Raw = r"\xFF{n:u8}";
    }

    /// It cannot be written, which matters only to an importer with `display`.
    #[derive(Debug, PartialEq, Clone)]
    pub(crate) struct Opaque;

    #[derive(Parse, Debug, PartialEq, Clone)]
    #[regex("<(.)>", export)]
    pub(crate) struct Silent(#[regex(with = |_| Opaque)] pub Opaque);
}

use geo::Point as Spot;

on_every_engine! {
    #[test]
    fn an_imported_type_acts_as_a_sibling() {
        derived! {
            #[regex(r"{from},{to}(?&GAP)(?<name>\w+)\n", import(geo::Point, geo::GAP), display, unambiguous, search, stream)]
            struct Edge { from: geo::Point, to: Option<geo::Point>, name: String }
        }
        let edge = Edge::parse("1,2,3,4 \t a\n").unwrap();
        assert_eq!(edge, Edge { from: Spot::new(1, 2), to: Some(Spot::new(3, 4)), name: "a".into() });
        assert_eq!(edge.to_string(), "1,2,3,4 a\n");
        assert_eq!(failure(Edge::parse("1,2,3,400 a\n")), (Conversion, 6, Some("y")));
        assert_eq!(Edge::find("x 1,2, b\n").unwrap().unwrap().span, 2..9);
        assert_eq!(Edge::records(&b"1,2, a\n3,4, b\n"[..]).count(), 2);
    }

    #[test]
    fn in_regex_type() {
        rule! {
            #[regex(import(Spot, geo::Name), display, field(more, separator = ","))]
            T = "{Spot},{who:Name},{more:Spot}"
        }
        let value = T::parse("1,2,N:Al,b,3,4,5,6").unwrap();
        assert_eq!((&value.spot, value.who.first, value.more.len()), (&Spot::new(1, 2), "Al", 2));
        assert_eq!(value.to_string(), "1,2,n:Al,b,3,4,5,6");
        rule!(#[regex(import(geo::Raw), bytes)] Bytes = "{Raw}+");
        assert_eq!(Bytes::parse(b"\xFF1\xFF2").unwrap().raw.len(), 2);
    }
}

#[regex_parse::grammar]
mod paths {
    use regex_parse::Parse;

    use super::geo::{self, Silent};

    /// The imported fragment has a `WS` of its own.
    const WS: &str = "_";

    #[regex(export, import(geo::GAP))]
    pub(super) const ARROW: &str = "(?&GAP)(?&WS)>";

    #[derive(Parse, Debug, PartialEq, Clone)]
    #[regex("{}{}", import(geo::Point, Silent), export)]
    pub(super) struct Path(#[regex(separator = ",")] pub Vec<geo::Point>, pub Box<Silent>);
}

#[test]
fn through_several_levels_and_in_a_function() {
    regex_type! {
        #[regex(import(paths::Path, paths::ARROW), export)]
        Route = "{a:Path}(?&ARROW){b:Path}";
    }
    #[derive(Parse)]
    #[regex("{},{}", import(Route))]
    struct Trip(Route, u8);
    let Trip(route, count) = Trip::parse("1,2,3,4<a> _>5,6<b>,7").unwrap();
    assert_eq!((route.a.0.len(), route.b.0, count), (2, vec![Spot::new(5, 6)], 7));
}

#[test]
fn from_macro_rules() {
    macro_rules! declare {
        ($($module:ident)*) => {$(
            mod $module {
                #[derive(regex_parse::Parse)]
                #[regex("{},{}", export)]
                #[allow(unreachable_pub)]
                pub struct Pair(pub u8, pub u8);
            }
        )*};
    }
    declare!(first second);
    macro_rules! join {
        ($name:ident, $a:path, $b:path) => {
            #[derive(Parse)]
            #[regex("{},{}", import($a, $b))]
            struct $name($a, $b);
        };
    }
    join!(Both, first::Pair, second::Pair);
    let Both(a, b) = Both::parse("1,2,3,4").unwrap();
    assert_eq!([a.0, a.1, b.0, b.1], [1, 2, 3, 4]);
}

#[test]
fn in_scan() {
    assert_eq!(regex_parse::scan!("1,2,3", "{Spot},{u8}", import(Spot)), Ok((Spot::new(1, 2), 3)));
}
