#![deny(deprecated)]

use regex_parse::{Parse, regex_type};

regex_type! {
    Hex = "(?<n:u32>[0-9a-f]+)";
    Types = "x={i32}, y={i32}";
    Names = "(?<a.b>x)(?<a_b>y)";
    Variants = "(?<self>x)|(?<self_>y)";
}

#[derive(Parse)]
#[regex("#([[:xdigit:]]{6})")]
struct Color(u32);

#[derive(Parse)]
#[regex("{u32}")]
struct NotThatType(u8);

#[derive(Parse)]
#[regex("(?<answer>yes|no) (?<initials>[A-Z]{2})(?: (?<power>on|off))?")]
struct Unconvertible {
    answer: bool,
    initials: char,
    power: bool,
}

#[derive(Parse)]
#[regex(r"(\w+=\S+)")]
struct Pairs<'a>(#[regex(separator = ",")] Vec<&'a str>);

#[regex_parse::grammar]
mod idle {
    use regex_parse::Parse;

    #[derive(Parse)]
    #[regex("{}", display)]
    struct Inner(u8);

    #[derive(Parse)]
    #[regex("{inner} (?<pair>{},{})", display)]
    struct Outer {
        #[regex(format = "{:>4}")]
        inner: Inner,
        #[regex(format = "{:.2}")]
        pair: (f64, f64),
    }
}

regex_parse::regex_type! {
    Byte = "{n:u8}";
    IdleRadix = "{b:Byte:x}";
    #[regex(export)]
    Signed = "{n:i32}";
}

#[derive(regex_parse::Parse)]
#[regex("{x:x}")]
struct TwoRadixes {
    #[regex(radix = 8)]
    x: u8,
}

#[derive(regex_parse::Parse)]
#[regex("#{:x}{:x}{:x}")]
struct Colour(u8, u8, u8);

#[derive(regex_parse::Parse)]
#[regex(r"\b{}", search, import(Signed))]
struct SignOfAnImport(Signed);

fn main() {}
