//! The `display` option.

use std::fmt::{Debug, Display};

use regex_parse::{Parse, regex_type};

/// Each input prints as its pair, and that parses to the same value.
#[track_caller]
pub(crate) fn prints<'a, T: Parse<'a> + Display + PartialEq + Debug>(pairs: &[(&'a str, &'a str)]) {
    for (input, printed) in pairs {
        let value = T::parse(input).unwrap();
        assert_eq!((value.to_string(), T::parse(printed)), (printed.to_string(), Ok(value)));
    }
}

#[track_caller]
pub(crate) fn unchanged<'a, T: Parse<'a> + Display + PartialEq + Debug>(inputs: &[&'a str]) {
    prints::<T>(&inputs.iter().map(|input| (*input, *input)).collect::<Vec<_>>());
}

#[test]
fn dropped_text_takes_its_shortest_natural_form() {
    regex_type!(
        #[regex(display)]
        T = r"(?i:Set)\s+(?<key>\w+)\s*[=:]\s*\{{n:u8}\}(?:;;|;)x{2}\d.(?:#.*)?\r?(?:\n|$)"
    );
    prints::<T<'_>>(&[("sET \t k = {+07};;xx5!#c", "Set k:{7};xx0a\n")]);
}

#[test]
fn numbers_follow_their_groups() {
    regex_type! {
        #[regex(display)] Time = r"(?<h:u8>\d{2}):(?<m:u8>\d\d)(?<zone:i16>[+-]\d{4})";
        #[regex(display)] Floats = r"(?<a:f32>\d+\.\d+) (?<b:f64>-?\d{4}\.\d{2}) {c:f64}";
    }
    unchanged::<Time>(&["07:00+0000", "23:59-0130"]);
    prints::<Floats>(&[
        ("1.00 -0003.50 1e3", "1.0 -0003.50 1000"),
        ("0.125 0000.00 -inf", "0.125 0000.00 -inf"),
    ]);
    assert_eq!(Floats { a: 0.0, b: 0.1 + 0.2, c: 0.5 }.to_string(), "0.0 0000.30 0.5");

    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"([0-9a-f]{4}) {} {}", display)]
    struct T(#[regex(radix = 16)] u16, #[regex(radix = 2)] i8, #[regex(format = "{:.2}")] f32);
    prints::<T>(&[("00af -010000000 1.5", "00af -10000000 1.50")]);
}

#[test]
fn lists_are_shared_among_their_groups() {
    regex_type! {
        #[regex(display)] Last = r"(?:(?<w>\w+),)*(?<w>\w+)\.";
        #[regex(display)] Twice = r"(?:(?<a>\w)+;){2}";
        #[regex(display)] Rows = r"(?<rows>(?<cells>[^;\n]*)(?:;(?<cells>[^;\n]*))*\n)*";
        #[regex(display)] Bounded = r"(?:{n:u8},){0,2}";
    }
    unchanged::<Last<'_>>(&["a.", "a,b,c."]);
    prints::<Twice<'_>>(&[("a;bc;", "ab;c;")]);
    unchanged::<Rows<'_>>(&["", "\n", "a;;b\n;\n"]);
    assert_eq!(Bounded { n: vec![1, 2, 3] }.to_string(), "1,2,3,");
}

#[test]
fn the_fields_choose_the_branch() {
    regex_type! {
        #[regex(display)] Size = r"<(?:{size:u8}|-)>(?:(?<a>x)!|(?<a>x)(?<b>y)|\?)";
        #[regex(display)] Command = r"(?<stop>stop)|(?<stop>halt)|wait {wait:u32}|(?<go>go {x:i32}(?:,{y:i32})?)|\.";
    }
    unchanged::<Size<'_>>(&["<1>x!", "<->xy", "<->?"]);
    prints::<Command>(&[
        ("halt", "stop"),
        ("wait 1", "wait 1"),
        ("go 1,2", "go 1,2"),
        ("go 1", "go 1"),
        (".", "."),
    ]);
}

#[test]
fn derived_fields() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?<all>(?<first>\w)\w*),{empty},(?:{each};)*(?<value>.+)", display)]
    struct T<'a, V> {
        all: &'a str,
        first: char,
        empty: Option<u8>,
        each: Vec<Option<u8>>,
        value: V,
        #[regex(default)]
        unused: (),
    }
    unchanged::<T<'_, std::net::IpAddr>>(&["ab,,1;;::1", "a,1,10.0.0.1"]);
}

#[test]
fn a_branch_is_chosen_by_the_value_of_a_shared_name() {
    regex_type! {
        const CELL = r#"(?<c>[^,"]*)|"(?<c>[^"]*)""#;
        #[regex(display)] Row = r"(?&CELL)(?:,(?&CELL))*";
        #[regex(display, bytes)] Raw = r#"(?u)(?:(?<v>\w+)|"(?<v>[^"]*)")?"#;
        #[regex(display, owned)] Word = r"<(?:(?<w>[a-z]+)|(?<w>[0-9]+)!)";
        #[regex(display)] Month = r"(?<y:u16>\d{4})(?:-(?<m:u8>\d\d)|/(?<m:u8>\d))";
        #[regex(display)] Any = r"<(?:(?<w>[a-z]+)|(?<w>\d+)(?:,(?<w>\d+))*|)";
        #[regex(display)] Blank = r"<(?:=(?<n:Option<u8>>\d+)|(?<n:Option<u8>>)\?)";
    }
    unchanged::<Row<'_>>(&[r#"a,"b,c",,d"#, r#"",""#]);
    prints::<Row<'_>>(&[(r#""a","b""#, "a,b")]);
    for text in ["", "é", "\"a b\"", "\"\""] {
        assert_eq!(Raw::parse(text.as_bytes()).unwrap().to_string(), text);
    }
    unchanged::<Word>(&["<ab", "<12!"]);
    prints::<Month>(&[("2020-11", "2020-11"), ("2020/3", "2020-03")]);
    unchanged::<Any<'_>>(&["<", "<ab", "<1", "<1,2"]);
    assert_eq!(Any { w: vec!["?"] }.to_string(), "<?");
    unchanged::<Blank>(&["<=1", "<?"]);
}

#[test]
fn a_number_is_spelled_so_that_its_group_matches() {
    regex_type! {
        #[regex(display)] Year = r"(?<n:u32>\d{2}|\d{4})";
        #[regex(display)] Octal = r"(?<n:u8>0[0-9]+)";
        #[regex(display)] Signed = r"(?<n:i8>0|[+-][1-9]\d*)";
        #[regex(display)] Fraction = r"(?<x:f32>-?\.\d+)";
        #[regex(display)] Whole = r"(?<x:f64>\d+\.)";
        #[regex(display)] Scientific = r"(?<x:f64>-?\d\.\d+e[+-]\d\d\d?)";
        #[regex(display)] Fortran = r"(?<x:f64>0\.\d{4}E[+-]\d\d)";
        #[regex(display)] Scaled = r"(?<x:f64>\d+e-?\d+)";
        #[regex(display)] Small = r"(?<x:f64>\d\.\d{3}(?:e-\d\d)?)";
    }
    unchanged::<Year>(&["07", "0123", "2026"]);
    unchanged::<Octal>(&["00", "07", "012", "0255"]);
    unchanged::<Signed>(&["0", "+5", "-128"]);
    unchanged::<Fraction>(&[".5", "-.025", ".0"]);
    unchanged::<Whole>(&["12.", "0."]);
    unchanged::<Scientific>(&["1.5e+10", "-2.0e-07", "0.0e+00", "4.25e-308"]);
    prints::<Fortran>(&[("0.1234E+05", "0.1234E+05"), ("0.0012E+00", "0.1200E-02")]);
    unchanged::<Scaled>(&["15e9", "1e-3"]);
    unchanged::<Small>(&["1.500", "1.234e-10"]);
}

#[test]
fn width_and_alignment_apply_to_the_whole_value() {
    regex_type! {
        #[regex(display)] Length = "{n:u8}µm";
        #[regex(exact)] Exact = "a+";
    }
    let (length, exact) = (Length { n: 3 }, Exact::parse("aa").unwrap());
    assert_eq!(format!("{length:>5}|{length:-^6}|{length:2}|{exact:3}|"), "  3µm|-3µm--|3µm|aa |");
}

#[test]
fn numbers_parse_back_whatever_their_groups_look_like() {
    macro_rules! round_trips {
        ($($ty:ident $pattern:literal $inputs:literal)*) => {$({
            #[derive(Parse, Debug)]
            #[regex($pattern, display)]
            struct T($ty);
            for input in $inputs.split(' ') {
                let value = T::parse(input).unwrap();
                let again = T::parse(&value.to_string());
                assert_eq!(format!("{again:?}"), format!("Ok({value:?})"), "{input} as {value}");
            }
        })*};
    }
    round_trips! {
        f64 r"([0-9]{1,2}\.[0-9]|100)" "5.5 05.0 100 99.9"
        f64 r"(0\.[0-9]+|1\.0)" "1.0 0.0 0.125"
        f64 r"([0-9]{2}\.[0-9]|-[0-9]\.[0-9])" "21.5 01.0 -1.5"
        f64 r"([-0-9.]{12})" "0000001234.5 -.0000000001 100000000000 -00000000001"
        f64 r"([0-9]+\.[0-9]+e[0-9]+)" "0.001e1 1.0e300"
        f64 r"(-?\d{3}\.\d{8}E[+-]\d{3})" "123.45600000E-100 -001.00000000E+000"
        f32 r"([+-]Infinity|NAN|[0-9]+)" "+Infinity -Infinity NAN 3"
        i32 r"([0-9]{3}|-[0-9]{2})" "-05 005 123"
        i32 r"([-0-9]{4})" "-012 0012 -999"
    }
}

#[test]
fn dropped_text_is_written_where_it_keeps_two_fields_apart() {
    regex_type! {
        #[regex(display)] Pair = r"{a:u8}\s*{b:i8}";
        #[regex(display)] Size = r"{n:u8} *(?<unit>\w+)";
        #[regex(display)] Named = r"{name},?{n:u8}";
        #[regex(display)] Numbers = r"(?:{Number}\s*)*";
        Number = "{n:u8}";
    }
    prints::<Pair>(&[("1  2", "1 2"), ("1 -2", "1-2")]);
    prints::<Size<'_>>(&[("5 kg", "5kg"), ("5 10kg", "5 10kg")]);
    prints::<Named<'_>>(&[("a,2", "a2"), ("a1,2", "a1,2")]);
    prints::<Numbers>(&[("1 2\t3 ", "1 2 3")]);
}

#[test]
fn an_item_goes_to_the_group_that_matches_it() {
    regex_type! {
        #[regex(display)] Parts = r"(?:x(?<a>[a-z]))*(?:y(?<a>\d))*";
        #[regex(display)] Either = r"(?:(?<a>\w)=(?<b>\d)?|(?<a>\w):(?<c>\d)?(?<d>!))";
    }
    unchanged::<Parts<'_>>(&["", "xaxb", "y1y2", "xay1"]);
    unchanged::<Either<'_>>(&["a=", "a=1", "a:1!", "a:!"]);
}

#[test]
fn packed_structs() {
    #[derive(Parse, Debug, PartialEq, Clone, Copy)]
    #[regex(r"{kind}:{length}(?:/{crc})?(?:\.(?<words>\d+)){2} (?<name>\w+)", display)]
    #[repr(C, packed)]
    struct Header<'a> {
        kind: u8,
        length: u32,
        crc: Option<u16>,
        words: [u64; 2],
        name: &'a str,
    }
    unchanged::<Header<'_>>(&["1:70000/9.1.2 a", "1:2.3.4 b"]);

    #[derive(Parse)]
    #[regex("{} {}", display)]
    #[repr(C, packed(8))]
    struct Loose(String, u128);
    assert_eq!(Loose::parse("a 1").unwrap().to_string(), "a 1");
}

#[test]
fn a_character_written_as_bytes_is_printed_whole() {
    #[derive(Parse)]
    #[regex(r"caf\xC3\xA9={n}(?:\xE2)\x82[\xAC-\xAD]", bytes, display)]
    struct Price {
        n: u8,
    }
    assert_eq!(Price::parse("café=1€".as_bytes()).unwrap().to_string(), "café=1€");
}
