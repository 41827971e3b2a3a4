use regex_parse::{Parse, regex_type};

#[derive(Parse)]
#[regex("{:be}")]
struct OverText(u16);

#[derive(Parse)]
#[regex("{:be}", bytes)]
struct NoNumber(bool);

#[derive(Parse)]
#[regex("{:le}", bytes)]
struct NoSize(usize);

#[derive(Parse)]
#[regex("(?<n:le>.{3})", bytes)]
struct TooWide {
    n: u16,
}

#[derive(Parse)]
#[regex("(?<n:le>..?)", bytes)]
struct Varying {
    n: u16,
}

#[derive(Parse)]
#[regex("(?<n:be>..)", bytes)]
struct HalfAFloat {
    n: f32,
}

#[derive(Parse)]
#[regex("{:be}", bytes)]
struct Trimmed(#[regex(trim)] u16);

#[derive(Parse)]
#[regex("{n:u16:be}", bytes)]
struct Typed {
    n: u16,
}

regex_type!(#[regex(bytes)] Untyped = "{n:be}");

fn main() {}
