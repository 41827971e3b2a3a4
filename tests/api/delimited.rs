//! `delimited`.

use regex_parse::{Parse, regex_type};

use crate::found;

on_every_engine! {
    #[test]
    fn a_bad_column_does_not_join_its_neighbour() {
        rule!(#[regex(delimited)] Words = "{a} +{b} +{c}");
        assert_eq!(Words::parse("x  y z w"), Ok(Words { a: "x", b: "y", c: "z w" }));
        assert!(Words::parse("foo   bar").is_err());

        rule!(#[regex(delimited)] Row = "{name},{count:u8},{note}");
        assert_eq!(Row::parse("tea,x,1,green").unwrap_err().offset(), 4);
    }

    #[test]
    fn a_long_literal_counts_as_a_whole() {
        rule!(#[regex(delimited, search)] T = "<{a}, {b} -> {n:u8}>");
        assert_eq!(T::parse("<a,b, -c - > -> 1>"), Ok(T { a: "a,b", b: "-c - >", n: 1 }));
        assert!(T::parse("<a, b -> c -> 1>").is_err());
        assert!(T::parse("<, , b -> 1>").is_err());
        assert_eq!(found::<T>("<a, b -> x> <c, d -> 2>"), ["<c, d -> 2>"]);
    }

    #[test]
    fn every_literal_that_may_follow_counts() {
        rule!(#[regex(delimited)] T = r"{a}(?:;x={x:u8}|;y={y:u8})*(?:\s*#{comment})?");
        assert_eq!(T::parse("p q;y=1 #;#"), Ok(T { a: "p q", x: vec![], y: vec![1], comment: Some(";#") }));
        assert!(T::parse("p;x=300").is_err() && T::parse("p;x=a").is_err() && T::parse("p;z=1").is_err());
    }
}

#[test]
fn optional_spaces_are_no_delimiter_but_an_optional_tab_is() {
    regex_type! {
        #[regex(delimited)]
        T = r"{key}\s*=\s*{value}\t?";
    }
    assert_eq!(T::parse("a b = c d\t"), Ok(T { key: "a b", value: "c d" }));
    assert!(T::parse("a=c\td").is_err());
}

#[test]
fn it_reaches_into_the_types_inside() {
    regex_type! {
        Pair = "{key}={value}";
        #[regex(delimited)]
        Strict = "{Pair};{n:u8}";
        Lax = "{Pair};{n:u8}";
        #[regex(delimited, field(pairs, separator = ";"))]
        List = "{pairs:Pair}";
    }
    assert_eq!(Lax::parse("a=b;c;1").unwrap().pair.value, "b;c");
    assert!(Strict::parse("a=b;c;1").is_err());
    assert_eq!(List::parse("a=b=c;d=e").unwrap().pairs.len(), 2);
    assert!(List::parse("flag;k=v").is_err() && List::parse("k=v;flag").is_err());
}

#[test]
fn an_item_does_not_reach_past_the_end_of_its_list() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("(?<tags>{}={}) {rest}", delimited, display)]
    struct T {
        #[regex(separator = ";", unescape)]
        tags: Vec<(String, u8)>,
        rest: String,
    }
    assert_eq!(T::parse("a=1;flag go x=2 z").unwrap_err().offset(), 8);
    assert_eq!(T::parse("flag go x=2 z").unwrap_err().offset(), 4);
    let value = T { tags: vec![("a b;=".into(), 1)], rest: "c d".into() };
    assert_eq!(T::parse(&value.to_string()), Ok(value));

    regex_type! {
        Named = r#""{name}"={n:u8}"#;
        #[regex(delimited, field(all, separator = ";"))]
        Quoted = "{all:Named} end";
    }
    assert_eq!(Quoted::parse(r#""a; b"=1 end"#).unwrap().all[0].name, "a; b");
}

#[test]
fn it_reaches_into_an_imported_type() {
    #[derive(Parse, Debug)]
    #[regex("{}={}", export)]
    struct Pair(String, String);
    #[derive(Parse, Debug)]
    #[regex("{};{}", import(Pair), delimited)]
    struct T(Pair, u8);
    let T(Pair(key, value), n) = T::parse("a=b;1").unwrap();
    assert_eq!((&*key, &*value, n), ("a", "b", 1));
    assert!(T::parse("a=b;c;1").is_err());
}

/// Every short text of a few characters, against the same rule written with look-ahead.
#[test]
fn it_is_a_negative_look_ahead_before_each_character() {
    macro_rules! check {
        ($($pattern:literal is $meaning:literal,)*) => {$({
            regex_type! {
                #[regex(delimited)]
                Quick = $pattern;
                #[regex(engine = "nfa")]
                Spelled = $meaning;
            }
            let mut texts = vec![String::new()];
            for index in 0..5_461 {
                texts.extend(["a", ",", " ", "é"].map(|c| texts[index].clone() + c));
            }
            for text in &texts {
                let expected = Spelled::parse(text).ok().map(|value| (value.a, value.b));
                assert_eq!(Quick::parse(text).ok().map(|value| (value.a, value.b)), expected, "{text:?}");
            }
        })*};
    }
    check! {
        "{a}, {b}a" is "(?<a>(?:(?!, ).)+?), (?<b>[^a]+?)a",
        "{a},,{b}" is "(?<a>(?:(?!,,).)+?),,(?<b>.+?)",
        "{a}(?:aa{b})?" is "(?<a>(?:(?!aa).)+?)(?:aa(?<b>.+?))?",
        "{a}(?:é,| a){b}" is "(?<a>(?:(?!é,| a).)+?)(?:é,| a)(?<b>.+?)",
    }
}
