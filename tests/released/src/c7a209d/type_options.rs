//! The options `case_insensitive`, `from_str` and `serde`, and the Cargo feature `serde`.

use std::str::FromStr;

use regex_parse::{Parse, regex_type};
use serde::{Deserialize, Serialize};

#[test]
fn case_insensitive() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{}px", case_insensitive)]
    struct Pixels(u32);

    #[derive(Parse, Debug, PartialEq)]
    #[regex(case_insensitive)]
    enum Season {
        Été,
        #[regex("fall|autumn")]
        Autumn,
    }
    regex_type!(
        #[regex(case_insensitive)]
        Word = "(?<word>[a-z]+)(?-i:x)"
    );

    assert_eq!(Pixels::parse("12PX"), Ok(Pixels(12)));
    assert_eq!(["éTÉ", "Fall"].map(Season::parse), [Ok(Season::Été), Ok(Season::Autumn)]);
    assert_eq!((Word::parse("aBx"), Word::is_match("aBX")), (Ok(Word { word: "aB" }), false));
}

#[test]
fn from_str() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("#{}", from_str = false)]
    struct Own(u8);

    impl FromStr for Own {
        type Err = ();

        fn from_str(text: &str) -> Result<Self, ()> {
            Self::parse(text.trim()).map_err(drop)
        }
    }
    regex_type!(
        #[regex(from_str = true)]
        Generated = "#{:u8}"
    );

    assert_eq!((" #1 ".parse(), "?".parse::<Own>()), (Ok(Own(1)), Err(())));
    assert_eq!("#1".parse(), Ok(Generated(1)));
}

#[test]
fn serde_reads_and_writes_a_string() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{}/{}s", serde, display)]
    struct Rate(u32, u32);

    #[derive(Deserialize, Serialize)]
    struct Config {
        limit: Rate,
    }
    let json = r#"{"limit":"100/60s"}"#;
    let config: Config = serde_json::from_reader(json.as_bytes()).unwrap();
    assert_eq!(config.limit, Rate(100, 60));
    assert_eq!(serde_json::to_string(&config).unwrap(), json);
    assert!(["\"100\"", "100"].iter().all(|json| serde_json::from_str::<Rate>(json).is_err()));
}

#[test]
fn serde_on_other_kinds_of_type() {
    regex_type! {
        #[regex(serde)] Borrowing = "(?<key>[a-z]+)={value:u8}";
        #[regex(serde, bytes, owned)] Raw = "(?<raw>.+)";
        #[regex(serde, exact)] Exact = "[a-z]+";
    }
    assert_eq!(serde_json::from_str(r#""a=1""#).ok(), Some(Borrowing { key: "a", value: 1 }));
    assert_eq!(serde_json::from_str(r#""ab""#).ok(), Some(Raw { raw: b"ab".to_vec() }));
    let exact: Exact = serde_json::from_str(r#""ab""#).unwrap();
    assert_eq!(serde_json::to_string(&exact).unwrap(), r#""ab""#);

    #[derive(Parse, Debug, PartialEq)]
    #[regex(serde, display)]
    enum Limit<T> {
        Unlimited,
        Most(T),
    }
    assert_eq!(serde_json::from_str(r#""5""#).ok(), Some(Limit::Most(5u8)));
    assert_eq!(serde_json::to_string(&Limit::<u8>::Unlimited).unwrap(), r#""Unlimited""#);
}

#[test]
fn without_display_a_type_may_derive_its_own_serialize() {
    #[derive(Parse, Serialize)]
    #[regex("#{n}", serde)]
    struct Number {
        n: u8,
    }
    let number: Number = serde_json::from_str("\"#1\"").unwrap();
    assert_eq!(serde_json::to_string(&number).unwrap(), r#"{"n":1}"#);
}
