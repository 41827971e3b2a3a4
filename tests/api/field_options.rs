//! `trim`, `ignore`, `decimal`, `default = …`, `print_with` and `field(…)`.

use std::fmt;
use std::path::PathBuf;

use regex_parse::ErrorKind::Conversion;
use regex_parse::Parse;

use crate::failure;

fn yes_no(text: &str) -> Option<bool> {
    ["no", "yes"].iter().position(|word| *word == text).map(|at| at == 1)
}

fn write_yes_no(value: &bool, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    out.write_str(if *value { "yes" } else { "no" })
}

on_every_engine! {
    #[test]
    fn trim() {
        derived! {
            #[regex(r"{}\|{}\|{}\|(.{6})\|( +\d+)\|{}", display)]
            struct T<'a>(
                #[regex(trim)] i8,
                #[regex(trim)] Option<f32>,
                #[regex(trim)] &'a str,
                #[regex(trim)] String,
                #[regex(trim)] u8,
                #[regex(trim, separator = ",")] Vec<u8>,
            );
        }
        let value = T::parse(" -1\t|  | a b\u{a0}| ab   |  7| 1 ,2 ").unwrap();
        assert_eq!(value, T(-1, None, "a b", "ab".into(), 7, vec![1, 2]));
        assert_eq!(value.to_string(), "-1||a b|ab    | 7|1,2");
        assert_eq!(failure(T::parse("  200||a|abcdef| 1|")), (Conversion, 2, Some("0")));
        derived!(#[regex("{}", bytes)] struct Raw<'a>(#[regex(trim)] &'a [u8]););
        assert_eq!(Raw::parse(b" \xFF\x0B"), Ok(Raw(b"\xFF")));
    }

    #[test]
    fn ignore_and_decimal() {
        derived! {
            #[regex(r"{} {} (\d{1,3}(?:\.\d{3})*,\d\d) {:#x} (.+)", display)]
            struct T(
                #[regex(ignore = ",_")] i64,
                #[regex(decimal = ',')] f32,
                #[regex(decimal = ',', ignore = ".")] f64,
                #[regex(ignore = "_")] u32,
                #[regex(decimal = ',')] f64,
            );
        }
        let value = T::parse("-1,234_567 ,5 1.234.567,50 0xdead_beef 2,25").unwrap();
        assert_eq!(value, T(-1_234_567, 0.5, 1_234_567.5, 0xDEAD_BEEF, 2.25));
        assert_eq!(value.to_string(), "-1234567 0,5 1.234.567,50 0xdeadbeef 2,25");
        // Where the mark is a comma, a point is no mark.
        assert_eq!(failure(T::parse("1 1 1,00 0x1 1.500")), (Conversion, 13, Some("4")));
        let long = format!("{}7 1 1,00 0x1 1", "0,".repeat(200));
        assert_eq!(T::parse(&long).map(|value| value.0), Ok(7));
    }

    #[test]
    fn print_with() {
        fn words(text: &str) -> Vec<String> {
            text.split('+').map(str::to_owned).collect()
        }
        fn write_words(words: &[String], out: &mut fmt::Formatter<'_>) -> fmt::Result {
            out.write_str(&words.join("+"))
        }
        derived! {
            #[regex(r"(\w+)(?:,(\w+))* (.+)", display)]
            struct T(
                #[regex(with = yes_no, print_with = write_yes_no)] bool,
                #[regex(with = yes_no, print_with = write_yes_no)] Vec<bool>,
                #[regex(with = words, print_with = write_words)] Vec<String>,
            );
        }
        assert_eq!(T::parse("yes,no,yes a+b").unwrap().to_string(), "yes,no,yes a+b");
    }

    #[test]
    fn options_for_inferred_fields() {
        rule! {
            #[regex(display, field(n, trim, ignore = "_"), field(on, with = yes_no, print_with = write_yes_no))]
            #[regex(field(port, default = 80), field(tags, separator = ","), field(neg, default), field(mask, radix = 2))]
            T = r"{n:u32};(?<inner>(?<on:bool>\w+)/{mask:u8})(?::{port:u16})?(?<neg:bool>-)? \[{tags}\]"
        }
        let value = T::parse(" 1_000 ;yes/101 [a,,b]").unwrap();
        assert_eq!(value, T { n: 1000, inner: TInner { on: true, mask: 5 }, port: 80, neg: false, tags: vec!["a", "", "b"] });
        assert_eq!(value.to_string(), "1000;yes/101:80 [a,,b]");

        rule!(#[regex(field(1, separator = ","))] Tuple = "{} {:u8}");
        assert_eq!(Tuple::parse("a 1,2"), Ok(Tuple("a", vec![1, 2])));
    }
}

#[test]
fn a_default_may_be_any_expression() {
    const LIMIT: u8 = 9;
    fn host() -> String {
        "from a function".into()
    }
    fn name() -> &'static str {
        "named"
    }
    fn port() -> u16 {
        22
    }
    #[derive(Parse, Debug, PartialEq)]
    #[regex("(?:{a} {b} {c} {d} {e} {f} {g} {h} {i} {j} {k} {l} {m} {n} {o})?")]
    struct T<'a> {
        #[regex(default = 1 + 2)]
        a: u8,
        #[regex(default = LIMIT)]
        b: u8,
        #[regex(default = port)]
        c: u16,
        #[regex(default = "port")]
        d: u16,
        #[regex(default = "host")]
        e: String,
        #[regex(default = "name")]
        f: &'a str,
        #[regex(default = "localhost")]
        g: String,
        #[regex(default = "warn")]
        h: &'a str,
        #[regex(default = "a \"b")]
        i: &'a str,
        #[regex(default = "None")]
        j: String,
        #[regex(default = "tmp")]
        k: PathBuf,
        #[regex(default = Some(-1.5))]
        l: Option<f32>,
        #[regex(default = "")]
        m: String,
        #[regex(default = "std")]
        n: String,
        #[regex(default = "true")]
        o: String,
    }
    let expected = r#"T { a: 3, b: 9, c: 22, d: 22, e: "from a function", f: "named", g: "localhost", h: "warn", i: "a \"b", j: "None", k: "tmp", l: Some(-1.5), m: "", n: "std", o: "true" }"#;
    assert_eq!(format!("{:?}", T::parse("").unwrap()), expected);
}
