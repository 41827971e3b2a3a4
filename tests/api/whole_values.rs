//! A placeholder takes a number, an address or a `bool` whole.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};

use regex_parse::{Parse, Search};

use crate::found;

on_every_engine! {
    #[test]
    fn text_does_not_take_the_end_of_an_integer() {
        rule!(Amount = "{amount:u32}{unit}");
        assert!(Amount::parse("4096").is_err() && !Amount::is_match("4096"));
        assert_eq!(Amount::parse("4096k2"), Ok(Amount { amount: 4096, unit: "k2" }));

        rule!(Hex = "{n:u32:x}{rest}");
        assert!(Hex::parse("0x1F").is_err() && Hex::parse("1f").is_err());
        assert_eq!(Hex::parse("0xg"), Ok(Hex { n: 0, rest: "xg" }));

        derived!(#[regex("{}{}")] struct Grouped<'a>(#[regex(ignore = ",")] u32, &'a str););
        assert!(Grouped::parse("1,000").is_err());
        assert_eq!(Grouped::parse("1,000,x"), Ok(Grouped(1000, ",x")));

        rule!(Optional = r"{n:u32}\s*{unit}?");
        assert_eq!(Optional::parse("4096"), Ok(Optional { n: 4096, unit: None }));



        rule!(#[regex(bytes)] Bytes = "{n:u32}{unit}");
        assert!(Bytes::parse(b"4096").is_err() && Bytes::parse(b"4096\xFF").is_ok());
    }

    #[test]
    fn nor_of_a_float_or_an_address() {
        rule!(Size = "{size:f64}{unit}");
        for whole in ["15", "1.5", "1.", "1.5e3", "1e-3", "infinity"] {
            assert!(Size::parse(whole).is_err(), "{whole}");
        }
        for (text, size, unit) in [("1.5em", 1.5, "em"), ("2e", 2.0, "e"), ("2e+", 2.0, "e+"), ("1e3m", 1e3, "m"), ("1.5.2", 1.5, ".2")] {
            assert_eq!(Size::parse(text), Ok(Size { size, unit }));
        }
        rule!(Host = "{ip:Ipv4Addr}{rest}");
        assert!(Host::parse("10.0.0.25").is_err());
        assert_eq!(Host::parse("10.0.0.25/8").unwrap().rest, "/8");
    }

    #[test]
    fn a_group_or_a_literal_may_take_digits() {
        rule!(Group = "(?<n:u8>[0-9]{2}){rest}");
        assert_eq!(Group::parse("12345"), Ok(Group { n: 12, rest: "345" }));
        rule!(Cents = "{whole:u32}(?<cents:u8>[0-9]{2})");
        assert_eq!(Cents::parse("12345"), Ok(Cents { whole: 123, cents: 45 }));
        derived!(#[regex("#(?<:x>[0-9a-fA-F]{2})(?<:x>[0-9a-fA-F]{2}){:x}")] struct Colour(u8, u8, u8););
        assert_eq!(Colour::parse("#001122"), Ok(Colour(0, 0x11, 0x22)));
        rule!(#[regex(search)] Signed = r"\b{start-half}{n:i32}\b");
        assert_eq!(found::<Signed>("is -3 now, 10-3"), ["-3", "10", "3"]);
        rule!(Checked = "{n:u32}{check:char}");
        assert_eq!(Checked::parse("4096"), Ok(Checked { n: 409, check: '6' }));
        rule!(#[regex(search)] Year = "20{yy:u8}");
        assert_eq!(Year::find("in 2026.").unwrap().unwrap().value.yy, 26);
    }

    #[test]
    fn a_float_leaves_the_dot_of_a_range() {
        rule!(#[regex(search)] Range = r"{lo:f64}(?:\.\.{hi:f64})?");
        let values = |text| Range::find_iter(text).map(|found| found.unwrap().value).collect::<Vec<_>>();
        assert_eq!(values("1..5"), [Range { lo: 1.0, hi: Some(5.0) }]);
        assert_eq!(values("1.5..2.5, 1.e2"), [Range { lo: 1.5, hi: Some(2.5) }, Range { lo: 100.0, hi: None }]);
        assert_eq!(Range::parse("1."), Ok(Range { lo: 1.0, hi: None }));
    }

    #[test]
    fn a_search_does_not_cut_an_address() {
        rule!(#[regex(search)] Four = "{ip:Ipv4Addr}");
        assert_eq!(found::<Four>("from 192.0.2.086 1192.0.2.8 10.0.0.1234 to 10.0.0.1."), ["10.0.0.1"]);
        assert!(!Four::contains("from 192.0.2.086 on") && Four::parse_prefix("1.2.3.04").is_err());

        rule!(#[regex(search)] Six = "{ip:Ipv6Addr}");
        assert_eq!(found::<Six>("fe80::12345 12345::2 ::1"), ["::1"]);
        rule!(#[regex(search)] Any = "{ip:IpAddr}");
        assert_eq!(found::<Any>("1.2.3.04 a1.2.3.4b"), ["1.2.3.4"]);
        rule!(#[regex(search)] Socket = "{at:SocketAddr}");
        assert_eq!(found::<Socket>("01.2.3.4:80 1.2.3.4:80"), ["1.2.3.4:80"]);

        rule!(#[regex(search, bytes)] Bytes = "{ip:Ipv4Addr}");
        assert!(!Bytes::contains(b"\xFF192.0.2.086") && Bytes::contains(b"\xFF192.0.2.86\xFF"));
    }

    #[test]
    fn a_search_does_not_start_inside_a_number() {
        rule!(#[regex(search)] Pair = "{a:u32}-(?<b>[0-9])");
        assert_eq!(found::<Pair>("1-23-4 5-6"), ["1-2", "5-6"]);
    }

    #[test]
    fn a_search_takes_no_value_out_of_a_word() {
        rule!(#[regex(search)] Float = "{x:f64}");
        assert_eq!(found::<Float>("info: 2.5, banana, éinf, inf, -NaN, infinity, 3kg"), ["2.5", "inf", "-NaN", "infinity", "3"]);
        rule!(#[regex(search)] Flag = "{on:bool}");
        assert_eq!(found::<Flag>("untrue falsehood true, false"), ["true", "false"]);
        rule!(#[regex(search)] Measure = r"{x:f64}\s*(?<unit>[a-z]+)?");
        assert_eq!(found::<Measure>("info: 2.5 kg"), ["2.5 kg"]);
        rule!(#[regex(search)] Glued = "is{on:bool}x");
        assert_eq!(found::<Glued>("thistruexy"), ["istruex"]);
    }

    #[test]
    fn a_bool_ignores_case_with_its_pattern() {
        derived!(#[regex("on={}", case_insensitive, display)] struct On(bool););
        assert_eq!(On::parse("ON=True"), Ok(On(true)));
        assert_eq!(On(false).to_string(), "on=false");
        rule!(Flags = "{a:bool},(?i){b:bool}");
        assert_eq!(Flags::parse("true,FALSE"), Ok(Flags { a: true, b: false }));
        assert!(Flags::parse("TRUE,false").is_err());
    }

    #[test]
    fn the_rules_reach_into_imported_types() {
        derived!(#[regex("{}", export)] struct Number(u32););
        derived!(#[regex("{}", export)] struct Unit(String););
        derived!(#[regex("{}{}", import(Number, Unit))] struct Amount(Number, Unit););
        assert!(Amount::parse("4096").is_err());
        assert_eq!(Amount::parse("40k"), Ok(Amount(Number(40), Unit("k".into()))));

        derived!(#[regex("{}", export)] struct Host(Ipv4Addr););
        derived!(#[regex("{}", search, import(Host))] struct Found(Host););
        assert_eq!(found::<Found>("192.0.2.086 10.0.0.1"), ["10.0.0.1"]);
    }

    #[test]
    fn parse_all_gives_each_value_of_an_imported_type() {
        derived!(#[regex("(a*)(a*)", export)] struct Two<'a>(&'a str, &'a str););
        derived!(#[regex("<{}>", all, export, import(Two))] struct Outer<'a>(Two<'a>););
        let all: Vec<_> = Outer::parse_all("<aa>").map(Result::unwrap).collect();
        assert_eq!(all, [Outer(Two("aa", "")), Outer(Two("a", "a")), Outer(Two("", "aa"))]);

        derived!(#[regex("(?:{};)*{}", all, import(Outer))] struct List<'a>(Vec<Outer<'a>>, Option<Box<Outer<'a>>>););
        let lists: Vec<_> = List::parse_all("<a>;<a>").map(|list| format!("{:?}", list.unwrap())).collect();
        assert_eq!(lists.iter().collect::<std::collections::BTreeSet<_>>().len(), 4);
        assert_eq!(List::parse_all("").collect::<Vec<_>>(), [Ok(List(Vec::new(), None))]);
    }
}

regex_parse::regex_type! {
    Number = "{n:u32}";
    Word = "{text}";
    Amount = "{Number}{Word}";
    #[regex(search)]
    Last = "is {Word}";

    Split = "(?<a>a*)(?<b>a*)";
    #[regex(export)]
    Shared = "<{Split}>";
}

#[test]
fn the_rules_reach_into_the_rules_of_a_block() {
    assert!(Amount::parse("4096").is_err() && Amount::parse("4096k").is_ok());
    assert_eq!(Last::find("it is here\n").unwrap().unwrap().value.word.text, "here");
}

#[test]
fn parse_all_sees_the_rules_inside_an_import() {
    regex_parse::regex_type!(#[regex(all, import(Shared))] Outer = "-{inner:Shared}";);
    let firsts: Vec<_> =
        Outer::parse_all("-<aa>").map(|outer| outer.unwrap().inner.split.a).collect();
    assert_eq!(firsts, ["aa", "a", ""]);
}
