use regex_parse::{Parse, regex_type};

regex_type! {
    List = r"\[{Item}*\]";
    Item = r"{n:u8}|{List}";
    UsesList = r"{List};";
    Unknown = r"{Missing}";
    NoFragment = r"(?&SPACE)";
    const LEFT = r"a(?&RIGHT)";
    const RIGHT = r"b(?&LEFT)";
    Spliced = r"(?&RIGHT)";

    #[regex(unambiguous)]
    Path = r"(?<dir>.+)/(?<file>.+)";
    #[regex(unambiguous)]
    Token = r"(?<keyword>if)|(?<name>[a-z]+)";
    #[regex(unambiguous, exact)]
    Runs = "a*a*";
    #[regex(unambiguous)]
    Huge = r"(?:[ab]{0,900}){2}(?<x>c)";
    Letters = r"(?<n:u32>[a-z]+)";
    TooBig = r"(?<n:u8>[3-9][0-9]{2})";
    #[regex(display)]
    Span = r"(?<at:std::ops::Range<usize>>.)";
    #[regex(list = heapless::Vec)]
    Unbounded = r"(?<x>a)*";
}

#[derive(Parse)]
enum Shadowed {
    #[regex("[a-m]+")]
    Low,
    #[regex("[n-z]+")]
    High,
    #[regex("add|not")]
    Keyword,
}

#[derive(Parse)]
#[regex("{}")]
struct NotAList(#[regex(separator = ",")] u8);

#[regex_parse::grammar]
mod tree {
    #[derive(regex_parse::Parse)]
    #[regex(r"\({children}*\)")]
    pub struct Node {
        children: Vec<Node>,
    }
}

#[regex_parse::grammar]
mod literals {
    use regex_parse::Parse;

    #[derive(Parse)]
    #[regex(concat!("a", "b"))]
    struct Joined;

    #[derive(Parse)]
    #[regex(r#"{"a":(\d+)}"#)]
    struct Json(u8);
}

fn main() {
    let _ = Path::parse("a/b").unwrap().file;
}
