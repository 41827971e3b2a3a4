//! A placeholder for every type.

use std::ffi::OsString;
use std::fmt;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::str::FromStr;
use std::sync::Arc;

use regex_parse::ErrorKind::Conversion;
use regex_parse::{Parse, Search};

use crate::failure;

/// Texts that are addresses, or nearly, with every number in range.
fn address_like() -> impl Iterator<Item = String> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..3000).map(move |_| {
        let mut parts: Vec<&str> =
            (0..rng.usize(1..10)).map(|_| ["0", "1", "ab", "0FfF", "12"][rng.usize(..5)]).collect();
        for odd in ["", "", "1.2.3.4", "1.02.3.4", "fffff"] {
            let at = if rng.bool() { parts.len() } else { rng.usize(..=parts.len()) };
            if rng.u8(..if odd.is_empty() { 2 } else { 8 }) == 0 {
                parts.insert(at, odd);
            }
        }
        let text = if rng.u8(..8) == 0 {
            ["1.2.3.4", "0.10.200.0", "1.2.3", "::"][rng.usize(..4)].into()
        } else {
            parts.join(":")
        };
        match rng.u8(..6) {
            0 => format!("[{text}]:80"),
            1 => format!("[{text}%3]:080"),
            2 => format!("{text}:8"),
            _ => text,
        }
    })
}

on_every_engine! {
    #[test]
    fn addresses_match_what_from_str_takes() {
        macro_rules! agree {
            ($($ty:ident)*) => {$({
                derived!(struct T($ty););
                let mut taken = 0;
                for text in address_like() {
                    let expected = text.parse::<$ty>().ok();
                    assert_eq!((T::is_match(&text), T::parse(&text).ok()), (expected.is_some(), expected.map(T)), "{text}");
                    taken += usize::from(expected.is_some());
                }
                assert!(taken > 10, "{}", stringify!($ty));
            })*};
        }
        agree!(IpAddr Ipv4Addr Ipv6Addr SocketAddr SocketAddrV4 SocketAddrV6);
    }

    #[test]
    fn an_address_ends_where_the_rest_can_match() {
        rule!(#[regex(display, search)] T = "{ip:IpAddr}:{port:u16}");
        let value = T::parse("::1:80").unwrap();
        assert_eq!((value.to_string(), value), ("::1:80".into(), T { ip: Ipv6Addr::LOCALHOST.into(), port: 80 }));
        assert_eq!(failure(T::parse("1.2.3.256:80")), (Conversion, 0, Some("ip")));
        assert_eq!(T::find("to 10.0.0.1:22 now").unwrap().unwrap().span, 3..14);
        rule!(#[regex(search)] Bare = "at {ip:IpAddr}");
        assert_eq!(Bare::parse_prefix("at ::ffff:1.2.3.4!").unwrap().1, "!");
    }

    #[test]
    fn an_address_is_read_in_one_pass_or_refused_in_the_usual_words() {
        rule!(T = "{ip:Ipv4Addr};");
        for octet in 0..1200 {
            for text in [format!("{octet}.0.10.200"), format!("9.99.255.{octet}"), format!("1.2.3.0{octet}")] {
                assert_eq!(T::parse(&format!("{text};")).ok().map(|value| value.ip), text.parse().ok());
            }
        }
        assert_eq!(failure(T::parse("1.2.3.300;")), (Conversion, 0, Some("ip")));

        mod own {
            #[derive(Debug, PartialEq)]
            pub(super) struct Ipv4Addr(pub usize);
            impl std::str::FromStr for Ipv4Addr {
                type Err = std::fmt::Error;
                fn from_str(text: &str) -> Result<Self, Self::Err> { Ok(Self(text.len())) }
            }
        }
        derived! {
            #[regex("{}")]
            struct Namesake(own::Ipv4Addr);
        }
        assert_eq!(Namesake::parse("1.2.3.4"), Ok(Namesake(own::Ipv4Addr(7))));
    }

    #[test]
    fn paths() {
        derived! {
            #[regex("{}:{}:{}:{}:{}", display)]
            struct T<'a>(PathBuf, &'a Path, OsString, Option<PathBuf>, Box<Path>);
        }
        let value = T::parse("/a:b/c:é::d").unwrap();
        assert_eq!(value, T("/a".into(), Path::new("b/c"), "é".into(), None, Path::new("d").into()));
        assert_eq!(value.to_string(), "/a:b/c:é::d");
        rule!(#[regex(bytes)] Raw = "{a:&Path} {b:PathBuf}");
        assert_eq!(Raw::parse(b"x y"), Ok(Raw { a: Path::new("x"), b: "y".into() }));
        assert_eq!(failure(Raw::parse(b"x \xFF")), (Conversion, 2, Some("b")));
    }

    #[test]
    fn pointers() {
        derived! {
            #[regex("{}{} {} {} {}", display)]
            struct T(Box<u8>, Rc<String>, Option<Arc<f32>>, #[regex(separator = ",")] Vec<Rc<Ipv4Addr>>, Box<Point>);
        }
        let value = T::parse("12ab  1.2.3.4 5,6").unwrap();
        assert_eq!(value, T(12.into(), Rc::new("ab".into()), None, vec![Rc::new([1, 2, 3, 4].into())], Point { x: 5, y: 6 }.into()));
        assert_eq!(value.to_string(), "12ab  1.2.3.4 5,6");
        rule!(Inferred = "{a:Box<u8>}{b:Arc<char>}");
        assert_eq!(Inferred::parse("123"), Ok(Inferred { a: 12.into(), b: '3'.into() }));
    }

    #[test]
    fn any_other_type_takes_the_shortest_text() {
        type Id = u16;
        type Name<'a> = &'a str;
        derived! {
            #[regex("{from} -> {to} #{id} {name} {any}", display)]
            struct Edge<'a, T> { from: Point, to: Point, id: Id, name: Name<'a>, any: T }
        }
        let edge = Edge::parse("1,-2 -> 3,4 #5 n true").unwrap();
        assert_eq!(edge, Edge { from: Point { x: 1, y: -2 }, to: Point { x: 3, y: 4 }, id: 5, name: "n", any: true });
        assert_eq!(edge.to_string(), "1,-2 -> 3,4 #5 n true");
        assert_eq!(failure(Edge::<bool>::parse("1,2 -> 3 #5 n true")), (Conversion, 7, Some("to")));
        rule!(Inferred = "{a:Point}/{b:Point}");
        assert_eq!(Inferred::parse("1,2/3,4").unwrap().b, Point { x: 3, y: 4 });
    }
}

#[derive(Parse, Debug, PartialEq, Clone)]
#[regex("{x},{y}", display)]
struct Point {
    x: i32,
    y: i32,
}

#[test]
fn a_parser_holds_only_what_its_own_parts_do() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{} -> {}")]
    struct Edge(Point, Point);
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{};{}")]
    struct Weighted(Edge, u8);
    assert_eq!(Weighted::parse("1,2 -> 3,4;5").unwrap().1, 5);
}

#[test]
fn spans_in_an_inner_parser_count_from_the_whole_input() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("<([a-z]+)>")]
    struct Tag(Range<usize>);
    #[derive(Parse, Debug, PartialEq)]
    #[regex("at {}")]
    struct At(Tag);
    assert_eq!(At::parse("at <ab>"), Ok(At(Tag(4..6))));
}

#[test]
fn a_wrapper_may_have_the_name_of_what_it_wraps() {
    #[derive(Parse, Debug, PartialEq)]
    struct Point(self::Point);
    assert_eq!(Point::parse("1,2").unwrap().0.y, 2);
}

#[test]
fn a_box_may_have_its_own_from_str() {
    trait Shape: fmt::Debug {}
    impl Shape for u8 {}
    impl FromStr for Box<dyn Shape> {
        type Err = ();
        fn from_str(text: &str) -> Result<Self, ()> {
            Ok(Box::new(text.len() as u8))
        }
    }
    #[derive(Parse, Debug)]
    #[regex(r"(\w+)")]
    struct T(Box<dyn Shape>);
    assert_eq!(format!("{:?}", T::parse("abc").unwrap().0), "3");
}

#[regex_parse::grammar]
mod siblings {
    use regex_parse::Parse;

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{},{}")]
    pub(super) struct Pair(pub u8, pub u8);

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{},(?:{};)*", display)]
    pub(super) struct Outer(pub Box<Pair>, pub Vec<Option<Pair>>);
}

#[test]
fn a_sibling_keeps_its_pattern_in_a_pointer_or_an_option() {
    use siblings::{Outer, Pair};
    let outer = Outer::parse("1,2,;3,4;").unwrap();
    assert_eq!(
        (outer.to_string(), outer),
        ("1,2,;3,4;".into(), Outer(Pair(1, 2).into(), vec![None, Some(Pair(3, 4))]))
    );
    assert_eq!(failure(Outer::parse("1,256,")), (Conversion, 2, Some("1")));
}
