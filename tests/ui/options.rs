use regex_parse::{Parse, regex_type, scan};

#[derive(Parse)]
#[regex("{pair}")]
struct NoParts {
    pair: (u8, u8),
}

#[derive(Parse)]
#[regex(r"(?<labels>(\w+)={}={})*")]
struct ExtraPart {
    labels: std::collections::HashMap<String, u8>,
}

#[derive(Parse)]
#[regex("{}")]
struct IgnoredText(#[regex(ignore = ",")] String);

#[derive(Parse)]
#[regex("{}")]
struct IgnoredPoint(#[regex(ignore = ".")] f64);

#[derive(Parse)]
#[regex("{}")]
struct WholeDecimal(#[regex(decimal = ',')] u8);

#[derive(Parse)]
#[regex(rename_all = "Title Case")]
enum Renamed {
    A,
}

#[derive(Parse)]
#[regex("a", fallthrough)]
struct NoEnum;

#[derive(Parse)]
enum Printed {
    #[regex("blue|navy", print = "azure")]
    Blue,
}

#[derive(Parse)]
enum Skipped {
    A,
    #[regex("b", skip)]
    B,
}

#[derive(Parse)]
enum Overlapping {
    Small(u8),
    Large(u64),
}

#[derive(Parse)]
#[regex(fallthrough)]
enum StillShadowed {
    Text(String),
    Small(u8),
}

#[derive(Parse)]
#[regex("{n}", field(n, trim))]
struct FieldOnDerive {
    n: u8,
}

#[derive(Parse)]
#[regex("a", import = "Point")]
struct BadImport;

#[derive(Parse)]
#[regex("a", from_str)]
struct NoValue;

regex_type! {
    #[regex(field(count, trim))]
    Misspelt = "{cuont:u8}";
    #[regex(field(inner, trim))]
    NoText = "(?<inner>{n:u8})";
}

#[derive(Parse)]
#[regex("a", set)]
struct NoSet;

regex_type!(#[regex(set)] InferredNoSet = "(?<a>a)");
regex_type!(#[regex(set, exact)] ExactSet = "(a)|(b)");

#[derive(Parse)]
#[regex(set)]
enum BrokenSet {
    #[regex("(")]
    Open,
}

fn uses_broken_set() -> bool {
    BrokenSet::matches("a").next().is_some()
}

fn main() {
    let _ = scan!("1", r"(?<n>\d)");
}
