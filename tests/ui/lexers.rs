use regex_parse::{Parse, regex_type};

#[derive(Parse)]
#[regex(lexer)]
enum Empty {
    #[regex("[0-9]*")]
    Digits,
}

#[derive(Parse)]
#[regex(lexer)]
enum Keyword {
    #[regex("[a-z]+")]
    Name,
    #[regex("if")]
    If,
}

#[derive(Parse)]
#[regex(lexer)]
enum Lazy {
    #[regex("'.*?'")]
    Quoted,
    #[regex("'[a-z]+'")]
    Letters,
}

#[derive(Parse)]
#[regex(lexer)]
enum Twice {
    Plus,
    #[regex(literal = "Plus")]
    Again,
}

#[derive(Parse)]
#[regex(lexer)]
enum Nothing {
    #[regex("a[a&&b]")]
    Never,
}

#[derive(Parse)]
#[regex(lexer, between = "#(?<remark>.*)")]
enum Field {
    A,
}

#[derive(Parse)]
#[regex(between = " ")]
enum NoLexer {
    A,
}

#[derive(Parse)]
#[regex(lexer, fallthrough)]
enum Both {
    A,
}

#[derive(Parse)]
#[regex("a", lexer)]
struct Struct;

#[derive(Parse)]
#[regex("a", literal = "a")]
struct TwoPatterns;

#[derive(Parse)]
#[regex(literal = "a")]
enum Whole {
    A,
}

regex_type! {
    #[regex(lexer)]
    Sequence = "(?<a>a)(?<b>b)";
    #[regex(literal = "+")]
    Sign = "a";
}

fn main() {
    let _ = (Empty::tokens("").next(), Keyword::tokens("").count(), Both::tokens("").remainder());
}
