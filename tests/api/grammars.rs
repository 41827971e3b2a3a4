//! Rules that use each other, fragments and separators.

use regex_parse::{Parse, regex_type};

regex_type! {
    const WS = r"[ \t]*";
    const KEY: &str = r"([a-z])+";
    Pair = r"(?<key>(?&KEY))(?&WS)=(?&WS){value:u8}";
    Query = r"{Pair}(?:&{more:Pair})*";
    Mode = r"(?i)(?<down>power down)|(?<sleep>sleep)";
    #[regex(unambiguous)]
    Setting = r"{mode:Mode} {level:u8}x?";
    #[regex(engine = "nfa")]
    Loose = r"(?ix) \[ {Pair} (?&KEY)? \] {Mode}? ";
    Later = r"(?<pair:Pair>[^;]*);";
}

#[test]
fn rules_and_fragments() {
    let (a, b) = (Pair { key: "a", value: 1 }, Pair { key: "b", value: 2 });
    assert_eq!(Query::parse("a = 1&b=2"), Ok(Query { pair: a.clone(), more: vec![b] }));
    assert_eq!(Later::parse("a=1;"), Ok(Later { pair: a }));
    assert_eq!(Query::parse("a=1&b=300").unwrap_err().field(), Some("value"));
}

#[test]
fn a_nested_type_may_hold_its_parents_separator() {
    assert_eq!(Setting::parse("power down 7"), Ok(Setting { mode: Mode::Down, level: 7 }));
}

#[test]
fn flags_stay_in_their_rule() {
    assert!(Setting::is_match("SLEEP 1x") && !Setting::is_match("sleep 1X"));
    assert!(
        Loose::is_match("[a=1b]Power Down")
            && !Loose::is_match("[A=1]")
            && !Loose::is_match("[a=1B]")
    );
}

#[regex_parse::grammar]
mod shapes {
    use regex_parse::Parse;

    const GAP: &str = r"\s+";
    pub(super) const NOT_A_PATTERN: &str = "((";

    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"{name}(?&GAP)\[{points}\](?:(?&GAP){fill})?", display)]
    pub(super) struct Shape<'a> {
        pub name: &'a str,
        #[regex(separator = ", ")]
        pub points: Vec<Point>,
        pub fill: Option<Fill>,
    }

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{}, {}")]
    pub(super) struct Point(pub i32, pub i32);

    #[derive(Parse, Debug, PartialEq)]
    pub(super) enum Fill {
        #[regex("no fill")]
        Clear,
        #[regex("#([0-9A-F]{6})")]
        Color(#[regex(radix = 16)] u32),
    }
}

#[test]
fn a_module_is_one_grammar() {
    use shapes::{Fill, Point, Shape};
    let shape = Shape::parse("a line \t[1, 2, 3, -4] #00FF0A").unwrap();
    assert_eq!(
        (&shape.points[..], &shape.fill),
        (&[Point(1, 2), Point(3, -4)][..], &Some(Fill::Color(0xFF0A)))
    );
    assert_eq!(shape.to_string(), "a line [1, 2, 3, -4] #00FF0A");
    assert_eq!(
        Shape::parse("dot [] no fill"),
        Ok(Shape { name: "dot", points: vec![], fill: Some(Fill::Clear) })
    );
    assert_eq!((Point::parse("0, 1"), shapes::NOT_A_PATTERN), (Ok(Point(0, 1)), "(("));
}

#[test]
fn separators() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"{parts}/(?<words>\w+)")]
    struct T<'a> {
        #[regex(separator = ".")]
        parts: Vec<u8>,
        #[regex(separator_pattern = r"\s*,\s*")]
        words: Vec<&'a str>,
    }
    assert_eq!(T::parse("1.2/a , b,c"), Ok(T { parts: vec![1, 2], words: vec!["a", "b", "c"] }));
    assert_eq!(T::parse("/"), Ok(T { parts: vec![], words: vec![] }));
    assert!(!T::is_match("1x2/") && !T::is_match("1./"));
}

#[test]
fn ambiguity_that_leaves_the_value_alone_is_allowed() {
    regex_type! {
        #[regex(unambiguous)] Dropped = r"\s*\s*(?<word>\w+)(?:-|-)";
        #[regex(unambiguous)] SameText = r"a?(?<x>a)a?";
        #[regex(unambiguous)] SameNumber = r"0*{n:u32}";
        #[regex(unambiguous)] SameField = r"(?<x>a)|(?<x>[ab])";
    }
    assert!(
        Dropped::is_match(" a-")
            && SameText::is_match("aa")
            && SameNumber::is_match("007")
            && SameField::is_match("a")
    );
}

#[test]
fn serde_derives_carry_over() {
    regex_type!(
        #[derive(serde::Serialize, serde::Deserialize)]
        T = r"(?<all>(?<type>\w+);)*"
    );
    let value = T::parse("a;b;").unwrap();
    let json = serde_json::to_string(&value).unwrap();
    assert_eq!(json, r#"{"all":[{"type":"a"},{"type":"b"}]}"#);
    assert_eq!(serde_json::from_str::<T<'_>>(&json).unwrap(), value);
}

#[test]
fn a_boxed_rule_whose_assertion_fails_alone_is_not_said_to_overflow() {
    #[regex_parse::grammar]
    mod terms {
        use regex_parse::Parse;

        #[derive(Parse, Debug)]
        #[regex(r"\b[+-]")]
        pub(super) struct Sign;

        #[derive(Parse, Debug)]
        #[regex("a{}")]
        pub(super) struct Term(#[allow(dead_code)] Box<Sign>);
    }
    assert_eq!(terms::Term::parse("a+").unwrap_err().kind(), regex_parse::ErrorKind::Conversion);
}
