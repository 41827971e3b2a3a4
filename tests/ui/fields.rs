use regex_parse::Parse;

#[derive(Parse)]
#[regex(r"(?<n>\d+)?")]
struct NotOptional {
    n: u32,
}

#[derive(Parse)]
#[regex(r"(?:(?<word>\w+) )*")]
struct NotAList<'a> {
    word: Option<&'a str>,
}

#[derive(Parse)]
#[regex(r"{octet}(?:\.{octet}){3}")]
struct WrongLength {
    octet: [u8; 3],
}

#[derive(Parse)]
#[regex(r"{x}")]
struct NoGroup {
    x: u8,
    y: u8,
}

#[derive(Parse)]
#[regex(r"{x},(?<why>\d+)")]
struct NoField {
    x: u8,
    y: u8,
}

#[derive(Parse)]
#[regex(r"{} (a|b)")]
struct TooManyGroups(u8);



#[derive(Parse)]
#[regex(r"{n:u8}")]
struct Annotated {
    n: u8,
}

#[derive(Parse)]
struct NoPattern;

#[derive(Parse)]
#[regex("a", engine = "fast")]
struct BadEngine;

#[derive(Parse)]
#[regex("{}")]
struct BadOption(#[regex(base = 16)] u8);

#[derive(Parse)]
#[regex("{}")]
struct BadRadix(#[regex(radix = 16)] f32);

#[derive(Parse)]
#[regex("{}")]
struct Forever(Option<&'static str>);

const WORD: &str = r"\w+";

#[derive(Parse)]
enum NamedPattern {
    #[regex(WORD)]
    Word,
}

#[derive(Parse)]
enum Misplaced {
    #[regex("a", display)]
    A,
}

#[derive(Parse)]
enum Misspelt {
    #[regex("{}", radx = 16)]
    A(u8),
}

#[derive(Parse)]
enum Numbered {
    #[regex("acc {0}")]
    Acc(i32),
}

#[derive(Parse)]
#[regex("{:x}")]
struct HexText(String);

fn main() {}
