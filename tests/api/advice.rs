//! Each `help:` of `tests/ui`, followed to the letter. The result has no warning, and does what
//! was meant.

#![deny(deprecated)]

use std::collections::HashMap;

use regex_parse::{Parse, regex_type, scan};

/// Declares a type, and compares what it makes of an input with a value as `Debug` shows it.
macro_rules! gives {
    ($($item:item $input:literal => $shown:literal;)*) => {$({
        #[derive(Parse, Debug)]
        #[allow(dead_code)]
        $item
        assert_eq!(format!("{:?}", T::parse($input).unwrap()), $shown);
    })*};
}

/// The same for a rule.
macro_rules! infers {
    ($($(#[$attribute:meta])* $pattern:literal $input:literal => $shown:literal;)*) => {$({
        regex_type!($(#[$attribute])* T = $pattern);
        assert_eq!(format!("{:?}", T::parse($input).unwrap()), $shown);
    })*};
}

#[test]
fn fields() {
    fn hex_float(text: &str) -> Option<f32> {
        u32::from_str_radix(text, 16).ok().map(f32::from_bits)
    }
    gives! {
        #[regex(r"(?<n>\d+)?")] struct T { n: Option<u32> } "" => "T { n: None }";
        #[regex(r"(?<n>\d+)?")] struct T { #[regex(default)] n: u32 } "" => "T { n: 0 }";
        #[regex(r"(?:(?<word>\w+) )*")] struct T<'a> { word: Vec<&'a str> } "a b " => r#"T { word: ["a", "b"] }"#;
        #[regex(r"{octet}(?:\.{octet}){3}")] struct T { octet: [u8; 4] } "1.2.3.4" => "T { octet: [1, 2, 3, 4] }";
        #[regex("{x},{y}")] struct T { x: u8, y: u8 } "1,2" => "T { x: 1, y: 2 }";
        #[regex("{x}")] struct T { x: u8, #[regex(default)] y: u8 } "1" => "T { x: 1, y: 0 }";
        #[regex(r"{x},(?:\d+)")] struct T { x: u8 } "1,2" => "T { x: 1 }";
        #[regex("{} (?:a|b)")] struct T(u8); "1 b" => "T(1)";
        #[regex("{} (a|b)")] struct T(u8, char); "1 b" => "T(1, 'b')";
        #[regex(r"(\w+)")] struct T(#[regex(with = hex_float)] f32); "3fc00000" => "T(1.5)";
        #[regex("{}")] struct T<'a>(Option<&'a str>); "a" => r#"T(Some("a"))"#;
        #[regex(display)] enum T { #[regex("a")] A } "a" => "A";
        enum T { #[regex("{}")] A(#[regex(radix = 16)] u8) } "ff" => "A(255)";
        enum T { #[regex("acc {}")] Acc(i32) } "acc -1" => "Acc(-1)";
        #[regex("{:x}")] struct T(u32); "ff" => "T(255)";
    }
}

#[regex_parse::grammar]
mod constants {
    const WORD: &str = r"\w+";
    const A: &str = "a";

    #[derive(regex_parse::Parse, Debug, PartialEq)]
    pub(super) enum T {
        #[regex("(?&A)b!")]
        Joined,
        #[regex("(?&WORD)")]
        Word,
    }
}

#[test]
fn grammars() {
    assert_eq!(
        ["ab!", "x"].map(constants::T::parse),
        [Ok(constants::T::Joined), Ok(constants::T::Word)]
    );
    type Missing = u8;
    infers! {
        "{missing:Missing}" "7" => "T { missing: 7 }";
        #[regex(list = heapless::Vec)] "(?<x>a){0,8}" "aa" => r#"T { x: ["a", "a"] }"#;
        #[regex(list = heapless::Vec, capacity = 8)] "(?<x>a)*" "a" => r#"T { x: ["a"] }"#;
        #[regex(unambiguous)] "(?<dir>.+)/(?<file>[^/]+)" "a/b/c" => r#"T { dir: "a/b", file: "c" }"#;
        "(?<keyword>if)|(?<name>[a-z]+)" "if" => "Keyword";
        #[regex(unambiguous)] "(?:[ab]{0,9}){2}(?<x>c)" "abc" => r#"T { x: "c" }"#;
        "(?<n:u32>[0-9]+)" "12" => "T { n: 12 }";
        "(?<n:u16>[3-9][0-9]{2})" "300" => "T { n: 300 }";
        #[regex(display)] "(?<at:&str>.)" "a" => r#"T { at: "a" }"#;
    }
    gives! {
        enum T { #[regex("add|not")] Keyword, #[regex("[a-m]+")] Low, #[regex("[n-z]+")] High } "add" => "Keyword";
        #[regex("{}")] struct T(#[regex(separator = ",")] Vec<u8>); "1,2" => "T([1, 2])";
        #[regex(r#"\{"a":(\d+)}"#)] struct T(u8); r#"{"a":1}"# => "T(1)";
    }
}

#[test]
fn patterns() {
    infers! {
        r"(?<name>\w+) (?<age>\d+)" "a 1" => r#"T { name: "a", age: "1" }"#;
        r"(?<open>['`])\w+(?<close>['`])" "'a'" => r#"T { open: "'", close: "'" }"#;
        "{n:u32}px" "3px" => "T { n: 3 }";
        "é(?<größe>[a-z])" "éb" => r#"T { größe: "b" }"#;
        "a{0,3}" "aa" => r#"T("aa")"#;
        r"\p{Greek}" "λ" => r#"T("λ")"#;
        #[regex(bytes)] r"(?-u:\xFF)" b"\xFF" => "T([255])";
        r"(?<first_name>\w+)" "a" => r#"T { first_name: "a" }"#;
        r"\{key" "{key" => r#"T("{key")"#;
        "{n:u32:x}" "ff" => "T { n: 255 }";
        "{n:u16},{n:u16}" "1,300" => "T { n: [1, 300] }";
        r"(?<n:f32>(?:\d+)\.\d+)" "1.5" => "T { n: 1.5 }";
        r"(?<n>(?<whole>\d+)\.\d+)" "1.5" => r#"T { n: TN { whole: "1" } }"#;
        "{a:u8} {name}" "1 x" => r#"T { a: 1, name: "x" }"#;
        r"(?<value>\\y+)" r"\yy" => r#"T { value: "\\yy" }"#;
    }
}

#[test]
fn dialects() {
    /// Each pattern matches the first text, and not the second.
    macro_rules! tells_apart {
        ($($(#[$attribute:meta])* $pattern:literal $good:literal $bad:literal;)*) => {$({
            regex_type!($(#[$attribute])* T = $pattern);
            assert!(T::parse($good).is_ok() && !T::is_match($bad), "{}", $pattern);
        })*};
    }
    infers! {
        r"(?!(?:\w+))(?<word>.)" "-" => r#"T { word: "-" }"#;
        r"(?<http_method>\w+)" "GET" => r#"T { http_method: "GET" }"#;
    }
    tells_apart! {
        r"a[\t\p{Zs}\u{180E}]b" "a\u{A0}b" "a\nb";
        r"a(?=\n?\z)(?s:.*)" "a\n" "a\n\n";
        r"a(?>\r\n|[\n-\r\x85\u{2028}\u{2029}])\n?b" "a\r\n\nb" "a b";
        r"a[^\n]" "a\r" "a\n";
        r"[^\[]+" "a]" "a[";
        r"<[^>]+>" "<a>" "<>>";
        r"\x1B\[m" "\x1B[m" "33[m";
        r"\x01" "\x01" "A";
        r"(?>\PM\pM*)" "e\u{301}" "ee";
        r".(?<=a)b" "ab" "bb";
        r"<a>|a" "<a>" "<a";
        r"(?=c)ca|(?!c)b" "b" "cb";
        r"a(?!)|b" "b" "a";
        r"\b{start}a\b{end}" "a" "<a>";
        r"a\x0Bb" "a\x0Bb" "a\nb";
        r"[a\[bc]" "[" "]";
        #[regex(stream)] r"(?:(?=.{0,2}a.b).)*..\n" "a.b\n" "abc\n";
        #[regex(possessive)] "a++a?b" "aab" "b";
        "(?>a+)a|b" "b" "aa";
        "(?:a+)+a" "aa" "a";
        "(?>(?:a|b+)*)c" "abbc" "abb";
    }
}

#[test]
fn lexers() {
    gives! {
        #[regex(lexer)] enum T { #[regex("[0-9]+")] Digits } "1" => "Digits";
        #[regex(lexer)] enum T { #[regex("[a-z]+")] Name, #[regex(literal = "if")] If } "if" => "If";
        #[regex(lexer)] enum T { #[regex("[a-f]+")] Hex, #[regex("[a-z]+")] Name } "ab" => "Hex";
        #[regex(lexer, between = " ")] enum T { A, #[regex(skip)] B } "A" => "A";
        #[regex(literal = "a")] struct T; "a" => "T";
    }
    infers!(r"(?<sign>\Q+\E)" "+" => r#"T { sign: "+" }"#;);
}

#[test]
fn options() {
    gives! {
        #[regex(r"(?<pair>(\w+)={})")] struct T { pair: (u8, u8) } "1=2" => "T { pair: (1, 2) }";
        #[regex(r"(?<l>(\w+)={}=(?:\d+))*")] struct T { l: HashMap<String, u8> } "a=1=2" => r#"T { l: {"a": 1} }"#;
        #[regex("{}")] struct T(#[regex(with = |text: &str| text.replace(',', ""))] String); "a,b" => r#"T("ab")"#;
        #[regex("{}")] struct T(#[regex(ignore = ".", decimal = ',')] f64); "1.000,5" => "T(1000.5)";
        #[regex("{}")] struct T(#[regex(decimal = ',')] f64); "1,5" => "T(1.5)";
        enum T { #[regex("blue|navy", print = "navy")] Blue } "blue" => "Blue";
        #[regex(fallthrough)] enum T { Small(u8), Large(u64) } "300" => "Large(300)";
        #[regex(fallthrough)] enum T { Small(u8), Text(String) } "3" => "Small(3)";
        #[regex("{n}", from_str = false)] struct T { #[regex(trim)] n: u8 } " 1" => "T { n: 1 }";
    }
    infers!(#[regex(field(n, trim))] "(?<inner>{n:u8})" " 1" => "T { inner: TInner { n: 1 } }";);
    assert_eq!((scan!("1", r"(\d)"), scan!("1", r"(?<:u8>\d)")), (Ok("1"), Ok(1)));
}

#[test]
fn foreign_types() {
    #[derive(Parse, Debug)]
    #[regex("{},{}", export)]
    #[allow(dead_code)]
    struct Point(i32, i32);
    gives! {
        #[regex("{},{}", import(Point))] struct T(Point, Point); "1,2,3,4" => "T(Point(1, 2), Point(3, 4))";
        #[regex("([^,]*,[^,]*),{}")] struct T(Point, Point); "1,2,3,4" => "T(Point(1, 2), Point(3, 4))";
        #[regex("{}", import(Point))] struct T(#[regex(separator = ",")] Vec<Point>); "1,2,3,4" => "T([Point(1, 2), Point(3, 4)])";
    }
}

#[test]
fn warnings() {
    fn is_yes(text: &str) -> bool {
        text == "yes"
    }
    infers! {
        "(?<n:u32:x>[0-9a-f]+)" "00000012" => "T { n: 18 }";
        "(?<n:u32:d>[0-9a-f]+)" "00000012" => "T { n: 12 }";
        "x={:i32}, y={:i32}" "x=1, y=2" => "T(1, 2)";
        "x={i32:&str}" "x=a" => r#"T { i32: "a" }"#;
        "(?<a_b>x)(?<a_b>y)" "xy" => r#"T { a_b: ["x", "y"] }"#;
        #[regex(field(answer, with = is_yes))] "(?<answer:bool>yes|no)" "no" => "T { answer: false }";
        r"(?<a:u32>\w+) (?<b:u32>.+)" "1 2" => "T { a: 1, b: 2 }";
    }
    gives! {
        #[regex("#([[:xdigit:]]{6})")] struct T(#[regex(radix = 16)] u32); "#000012" => "T(18)";
        #[regex("#([[:xdigit:]]{6})")] struct T(#[regex(radix = 10)] u32); "#000012" => "T(12)";
        #[regex("(yes|no)")] struct T(#[regex(with = is_yes)] bool); "yes" => "T(true)";
        #[regex("(on)?")] struct T(bool); "" => "T(false)";
        #[regex(r"(\w+=[^\s,]+)")] struct T<'a>(#[regex(separator = ",")] Vec<&'a str>); "a=1,b=2" => r#"T(["a=1", "b=2"])"#;
        #[regex(r"(\w+=\S+)")] struct T<'a>(#[regex(separator = ",", ambiguous)] Vec<&'a str>); "a=1,b=2" => r#"T(["a=1,b=2"])"#;
    }
}

#[test]
fn raw_bytes() {
    gives! {
        #[regex("{:be}", bytes)] struct T(u16); b"\x01\n" => "T(266)";
        #[regex("(?<n:le>(?s-u:.){4})", bytes)] struct T { n: usize } b"\n\0\0\0" => "T { n: 10 }";
        #[regex("(?<n:le>(?s-u:.){2})", bytes)] struct T { n: u16 } b"\n\0" => "T { n: 10 }";
        #[regex("(?<n:be>(?s-u:.){4})", bytes)] struct T { n: f32 } b"?\x80\0\0" => "T { n: 1.0 }";
    }
    regex_type!(
        #[regex(bytes)]
        T = "{n:u16:be}"
    );
    assert_eq!(T::parse(b"\x01\n"), Ok(T { n: 266 }));
}
