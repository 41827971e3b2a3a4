//! The types of `regex_type!`. Each expected value spells out the type that it must have.

use std::borrow::Cow;
use std::net::Ipv4Addr;
use std::num::NonZeroU8;
use std::ops::Range;

use regex_parse::{Parse, regex_type};

regex_type! {
    /// A table.
    #[derive(Eq, Hash, Debug)]
    pub Table = r"(?<rows>(?<cells>[^;\n]*)(?:;(?<cells>[^;\n]*))*\n)*";
    pub Address = r"{octets:u8}(?:\.{octets:u8}){3}(?::{port:u16})?";
    pub Command = r"(?<stop>stop)|wait (?<wait:u32>[0-9]+)|(?<go>go {x:i32},{y:i32})";
}

#[test]
fn structs_lists_arrays_and_options() {
    let rows = vec![TableRows { cells: vec!["a", "ba"] }, TableRows { cells: vec!["b"] }];
    assert!(
        std::collections::HashSet::from([Table { rows }])
            .contains(&Table::parse("a;ba\nb\n").unwrap())
    );
    assert_eq!("10.0.0.1:80".parse(), Ok(Address { octets: [10, 0, 0, 1], port: Some(80) }));
    regex_type!(Counts = "(?<most>a){32}(?<more>b){33}(?<some>c){1,2}(?:(?<one>d)|e(?<one>f))");
    let input = "a".repeat(32) + &"b".repeat(33) + "cef";
    assert_eq!(
        Counts::parse(&input),
        Ok(Counts { most: ["a"; 32], more: vec!["b"; 33], some: vec!["c"], one: "f" })
    );
}

#[test]
fn variants_take_their_form_from_their_branch() {
    assert_eq!(Command::parse("stop"), Ok(Command::Stop));
    assert_eq!(Command::parse("wait 5"), Ok(Command::Wait(5)));
    assert_eq!(Command::parse("go -1,+2"), Ok(Command::Go { x: -1, y: 2 }));

    regex_type!(
        E = r"(?i)-|(?<k>\d)=(?<v>\d)|(?<many>a)+|(?<sign>(?<up>\+)|(?<down>_))|(?<yes>y)|!(?<yes>ja)|(?<at>@(?<p>(?<x>\d)))"
    );
    assert_eq!(E::parse("-"), Ok(E::Alt0));
    assert_eq!(E::parse("1=2"), Ok(E::Alt1 { k: "1", v: "2" }));
    assert_eq!(E::parse("aA"), Ok(E::Many(vec!["a", "A"])));
    assert_eq!(E::parse("_"), Ok(E::Sign(ESign::Down)));
    assert_eq!([E::parse("Y"), E::parse("!ja")], [Ok(E::Yes), Ok(E::Yes)]);
    assert_eq!(E::parse("@1"), Ok(E::At { p: EAtP { x: "1" } }));
}

#[test]
fn plain_parentheses_make_tuple_fields_unless_something_is_named() {
    regex_type! {
        Pairs = r"(\w+):((\d)=(\d),)*";
        Either = r"(a+)|(b)(c)";
        Named = r"(a|b)(?<x>c)";
        Whole = r"a|b+";
    }
    assert_eq!(Pairs::parse("k:1=2,"), Ok(Pairs("k", vec![Pairs1("1", "2")])));
    assert_eq!(
        [Either::parse("aa"), Either::parse("bc")],
        [Ok(Either::Alt0("aa")), Ok(Either::Alt1("b", "c"))]
    );
    assert_eq!(Named::parse("ac"), Ok(Named { x: "c" }));
    assert_eq!(Whole::parse("bb"), Ok(Whole("bb")));
}

#[test]
fn a_name_used_twice_may_hold_groups() {
    regex_type!(T = r"(?<p>(?<k>\w)=(?<v>\w))(?:,(?<p>(?<k>\w)))*");
    assert_eq!(
        T::parse("a=b,c"),
        Ok(T { p: vec![TP { k: "a", v: Some("b") }, TP { k: "c", v: None }] })
    );
}

#[test]
fn annotations() {
    regex_type! {
        T = r"(?<ip:Ipv4Addr>\S+) {on:bool} {c:char} {x:f64} (?<n:Option<u8>>\d*) (?<at:Range<usize>>a+) {z:NonZeroU8} {cow:Cow<str>} {s:&str} {rest}";
    }
    let (ip, z) = (Ipv4Addr::LOCALHOST, NonZeroU8::MIN);
    let expected = T {
        ip,
        on: true,
        c: 'é',
        x: -1e3,
        n: None,
        at: 24..26,
        z,
        cow: Cow::Borrowed("p"),
        s: "q",
        rest: "r s",
    };
    assert_eq!(T::parse("127.0.0.1 true é -1e3  aa 1 p q r s"), Ok(expected));
}

#[test]
fn placeholders_match_what_from_str_takes() {
    regex_type!(F = "{v:f64}"; I = "{v:i64}"; U = "{v:u64}"; B = "{v:bool}"; C = "{v:char}");
    let pieces = [
        "", "+", "-", "1", "07", ".", "e", "E", "inf", "INITY", "NaN", "true", "_", " ", "\n", "٣",
    ];
    for number in 0..pieces.len().pow(4) {
        let text: String =
            (0..4).map(|place| pieces[number / pieces.len().pow(place) % pieces.len()]).collect();
        assert_eq!(
            F::parse(&text).ok().map(|f| f.v.to_bits()),
            text.parse().ok().map(f64::to_bits),
            "{text:?}"
        );
        assert_eq!(F::is_match(&text), text.parse::<f64>().is_ok(), "{text:?}");
        assert_eq!(I::is_match(&text), text.parse::<i64>().is_ok(), "{text:?}");
        assert_eq!(U::is_match(&text), text.parse::<u64>().is_ok(), "{text:?}");
        assert_eq!(B::is_match(&text), text.parse::<bool>().is_ok(), "{text:?}");
        assert_eq!(C::is_match(&text), text.parse::<char>().is_ok(), "{text:?}");
    }
}

#[test]
fn owned_types_outlive_their_input() {
    regex_type!(
        #[regex(owned)]
        T = r"(?<words>\w+)(?: (?<words>\w+))*"
    );
    let value: T = String::from("a b").parse().unwrap();
    assert_eq!(value.words, [String::from("a"), String::from("b")]);
}

#[test]
fn additions_are_not_seen_in_classes_escapes_or_comments() {
    regex_type! {
        T = r"(?x) [{a}(?<b>] \{c\} \x{64} \p{Greek} \b{end} - \b {n:u8} # {gone} (?<gone>
              (?P<kept> [\]{e}] ) (?-x: #{m:u8})";
    }
    assert_eq!(T::parse("<{c}dα-7e #8"), Ok(T { n: 7, kept: "e", m: 8 }));
}

#[test]
fn flags_and_anchors() {
    regex_type!(T = r"^(?i:ab)(?U)(?<few>c+)(?<many>c+?)(?s)(?<rest>.?)$");
    assert_eq!(T::parse("ABccc\n"), Ok(T { few: "c", many: "cc", rest: "\n" }));
    assert!(T::PATTERN.starts_with("^(?i:ab)"));
}
