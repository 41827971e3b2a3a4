//! `regex_type!`: its forms, its options, and the names and types that it generates.

use std::borrow::Cow;
use std::collections::HashSet;
use std::net::Ipv4Addr;
use std::num::NonZeroU8;
use std::ops::Range;

use regex_parse::{ErrorKind, Parse, regex_type};

use crate::failure;

mod visible {
    regex_parse::regex_type! {
        /// A table.
        #[derive(Eq, Hash)]
        pub Table = r"(?<rows>(?<cells>[^;\n]*)(?:;(?<cells>[^;\n]*))*\n)*";
        #[derive(serde::Serialize)]
        #[serde(rename_all = "UPPERCASE")]
        pub(crate) Address = r"{octets:u8}(?:\.{octets:u8}){3}(?::{port:u16})?";
        pub(super) Command = r"(?<stop>stop)|wait {wait:u32}|(?<go_to>go {x:i32},{y:i32})";
    }
}

#[test]
fn structs_and_their_wrappers() {
    use visible::{Address, Table, TableRows};
    let table: Table<'static> = Table { rows: vec![TableRows { cells: vec!["a", "b"] }] };
    assert!(HashSet::from([table.clone()]).contains(&Table::parse("a;b\n").unwrap()));
    assert_eq!(format!("{table:?}"), r#"Table { rows: [TableRows { cells: ["a", "b"] }] }"#);

    let address: Address = "10.0.0.1:80".parse().unwrap();
    assert_eq!(address, Address { octets: [10u8, 0, 0, 1], port: Some(80u16) });
    assert_eq!(serde_json::to_string(&address).unwrap(), r#"{"OCTETS":[10,0,0,1],"PORT":80}"#);

    regex_type!(Counts = "(?<most>a){32}(?<more>b){33}(?:(?P<one>c)|d(?<one>e))");
    let counts = Counts { most: ["a"; 32], more: vec!["b"; 33], one: "e" };
    assert_eq!(Counts::parse(&("a".repeat(32) + &"b".repeat(33) + "de")), Ok(counts));
}

#[test]
fn enums_and_their_variants() {
    use visible::Command;
    let number = |text: &str| match text.parse().unwrap() {
        Command::Stop => 0,
        Command::Wait(time) => i64::from(time),
        Command::GoTo { x, y } => i64::from(x * y),
    };
    assert_eq!(["stop", "wait 5", "go 2,-3"].map(number), [0, 5, -6]);

    regex_type!(
        E = r"-|(?<k>a)=(?<v>b)|(?<many>c)+|(?<sign>(?<up>u)|(?<down>d))|(?<yes>y)|(?<yes>j)|(?<at>@(?<p>(?<x>.)))"
    );
    assert_eq!(E::parse("-"), Ok(E::Alt0));
    assert_eq!(E::parse("a=b"), Ok(E::Alt1 { k: "a", v: "b" }));
    assert_eq!(E::parse("cc"), Ok(E::Many(vec!["c", "c"])));
    assert_eq!(E::parse("d"), Ok(E::Sign(ESign::Down)));
    assert_eq!(E::parse("j"), Ok(E::Yes));
    assert_eq!(E::parse("@1"), Ok(E::At { p: EAtP { x: "1" } }));
}

#[test]
fn tuples() {
    regex_type! {
        Pairs = "([a-z]+):((.)=(.),)*";
        Either = "(a+)|(b)(c)";
        Whole = "a|b+";
        Holes = "{:u8}-{}";
        Grouped = "^(?:(a|b)(?<x>c)|(?<y>d))$";
    }
    assert_eq!(Pairs::parse("k:1=2,"), Ok(Pairs("k", vec![Pairs1("1", "2")])));
    assert_eq!(Either::parse("aa"), Ok(Either::Alt0("aa")));
    assert_eq!(Either::parse("bc"), Ok(Either::Alt1("b", "c")));
    assert_eq!(Whole::parse("bb"), Ok(Whole("bb")));
    assert_eq!(Holes::parse("1-x"), Ok(Holes(1, "x")));
    assert_eq!(Grouped::parse("ac"), Ok(Grouped { x: Some("c"), y: None }));
}

#[test]
fn names_that_rust_does_not_have() {
    regex_type!(T = "(?<type>a)(?<self>b)(?<super>c)(?<crate>d)(?<a.b>e)(?<c[0]>f)(?<größe>g)");
    let value =
        T { r#type: "a", self_: "b", super_: "c", crate_: "d", a_b: "e", c_0: "f", größe: "g" };
    assert_eq!(T::parse("abcdefg"), Ok(value));
}

#[test]
fn types_in_a_pattern() {
    regex_type! {
        Numbers = "{:u8} {:u16} {:u32} {:u64} {:u128} {:usize} {:i8} {:i16} {:i32} {:i64} {:i128} {:isize}";
        Others = r"(?<ip:Ipv4Addr>[0-9.]+) {on:bool} {c:char} {x:f32} {y:f64} (?<n:Option<u8>>[0-9]*) (?<at:Range<usize>>a+) {z:NonZeroU8}";
        Texts = "{cow:Cow<str>} {boxed:Box<str>} {string:String} {s:&str} {rest}";
    }
    let numbers =
        Numbers(1u8, 2u16, 3u32, 4u64, 5u128, 6usize, -1i8, -2i16, -3i32, -4i64, -5i128, 6isize);
    assert_eq!(Numbers::parse("1 +2 03 4 5 6 -1 -2 -3 -4 -5 +6"), Ok(numbers));
    let (ip, z) = (Ipv4Addr::LOCALHOST, NonZeroU8::MIN);
    let others = Others { ip, on: true, c: 'é', x: 0.5f32, y: -1e3f64, n: None, at: 27..29, z };
    assert_eq!(Others::parse("127.0.0.1 true é .5 -1e3  aa 1"), Ok(others));
    let (cow, boxed, string) = (Cow::Borrowed("a"), Box::from("b"), String::from("c"));
    assert_eq!(Texts::parse("a b c d e f"), Ok(Texts { cow, boxed, string, s: "d", rest: "e f" }));
}

#[test]
fn rules_fragments_and_conditions() {
    regex_type! {
        #[cfg(not(test))] const WS = "_";
        #[cfg(test)] const WS = r"([ \t])*";
        const KEY = "(?<key>[a-z]+)";
        Query = "{KeyValue}(?:&{more:KeyValue})*";
        #[cfg_attr(test, derive(Copy))] KeyValue = "(?&KEY)(?&WS)=(?&WS){value:i64}";
    }
    let pair = KeyValue { key: "a", value: 1 };
    assert_eq!(Query::parse("a = 1&a=1"), Ok(Query { key_value: pair, more: vec![pair] }));
}

#[test]
fn flags_assertions_and_which_parse_wins() {
    regex_type! {
        Flags = r"(?x) \A (?i:ab) (?U) (?<few>c+) (?<many>c+?) \b (?s) (?<rest>.?) \z # a comment";
        Runs = "(?<run>a*)*";
    }
    assert_eq!(Flags::parse("ABccc\n"), Ok(Flags { few: "c", many: "cc", rest: "\n" }));
    assert_eq!(Runs::parse(""), Ok(Runs { run: vec![] }));
}

#[test]
fn bytes_and_owned() {
    regex_type! {
        #[regex(bytes)] Bytes = r"\xFF(?<name>.)(?u:é){n:u8}";
        #[regex(owned)] Owned = "(?<word>[a-z]+)";
        #[regex(bytes)] #[regex(owned)] Both = "(?<all>.*)";
    }
    assert_eq!(Bytes::parse(b"\xFF\xFE\xC3\xA97"), Ok(Bytes { name: &b"\xFE"[..], n: 7 }));
    assert_eq!("ab".parse(), Ok(Owned { word: String::from("ab") }));
    assert_eq!(Both::parse(b"\xFF"), Ok(Both { all: vec![0xFFu8] }));
}

#[test]
fn bounded_lists() {
    regex_type! {
        #[regex(list = heapless::Vec, capacity = 2)] Frame = "(?:{few:u8},){1,4}(?:;{many:char})*";
        #[regex(list = arrayvec::ArrayVec)] Short = "(?<x>a){1,3}";
    }
    let frame = Frame::parse("1,2,;x").unwrap();
    let (few, many): (heapless::Vec<u8, 4>, heapless::Vec<char, 2>) = (frame.few, frame.many);
    assert_eq!((&few[..], &many[..]), (&[1, 2][..], &['x'][..]));
    assert_eq!(failure(Frame::parse("1,;x;y;z")), (ErrorKind::Capacity, 7, Some("many")));
    let short: arrayvec::ArrayVec<&str, 3> = Short::parse("aa").unwrap().x;
    assert_eq!(short[..], ["a", "a"]);
}

#[test]
fn engines_and_the_other_options() {
    use regex_parse as renamed;
    regex_type! {
        #[regex(engine = "auto", optimize = "speed", crate = renamed)] Auto = "(.+)=(.+)";
        #[regex(engine = "tables")] Tables = "(.+)=(.+)";
        #[regex(engine = "nfa")] Nfa = "(.+)=(.+)";
        #[regex(optimize = "size")] Small = "(.+)=(.+)";
        #[regex(display, unambiguous)] Time = r"(?<h:u8>[0-9]{2}):(?<m:u8>[0-9]{2}) +h";
    }
    assert_eq!(Auto::parse("a=b=c"), Ok(Auto("a=b", "c")));
    assert_eq!(Tables::parse("a=b=c"), Ok(Tables("a=b", "c")));
    assert_eq!(Nfa::parse("a=b=c"), Ok(Nfa("a=b", "c")));
    assert_eq!(Small::parse("a=b=c"), Ok(Small("a=b", "c")));
    assert_eq!(format!("{:>8}", Time { h: 7, m: 5 }), " 07:05 h");
}

#[test]
fn exact_types() {
    regex_type! {
        #[regex(exact)] Word = "a(b|c)*a";
        #[regex(exact)] Choice = "[0-9]{1,2}x?|(y|z)!|";
        #[regex(exact)] Long = "(?:abcdefghijklmn)?";
    }
    let word = Word('a', vec![WordChoice0::Alt0('b'), WordChoice0::Alt1('c')], 'a');
    assert_eq!((Word::parse("abca"), word.to_string()), (Ok(word.clone()), "abca".into()));
    assert_eq!(Word::from_code(&word.to_code()), Ok(word));
    assert_eq!(Choice::parse("42"), Ok(Choice::Alt0((vec!['4', '2'], None))));
    assert_eq!(Choice::parse("z!"), Ok(Choice::Alt1((ChoiceChoice1::Alt1('z'), '!'))));
    assert_eq!(Choice::parse(""), Ok(Choice::Alt2(())));
    let long = Long::parse("abcdefghijklmn").unwrap().0.unwrap();
    assert_eq!((long.0.11, long.1), ('l', ('m', 'n')));
}
