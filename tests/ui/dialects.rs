#![deny(deprecated)]

use regex_parse::regex_type;

regex_type! {
    Negative = r"(?!(?<word>\w+))x";
    Behind = r"(?<={n:u8})x";
    Repeated = r"(?:(?=(?<next>.)).)*";
    Unclosed = r"a(?<=b";
    #[regex(stream)]
    Streamed = r"(?:(?=.{0,40}a.{30}b).)*\n";
}

regex_type! {
    Horizontal = r"a\hb";
    End = r"a\Z";
    Break = r"a\Rb";
    NoBreak = r"a\N";
    Bracket = r"[^[]+";
    Angle = r"<[^\>]+>";
    Octal = r"\033\[m";
    Control = r"\cA";
    Keep = r"a\Kb";
    Grok = r"(?<[http][method]>\w+)";
    Named = r"(?<q>.)\k<q>";
    Recursive = r"(\((?1)?\))";
    Conditional = r"(<)?a(?(1)>)";
    Verb = r"a(*SKIP)b";
    Reset = r"(?|(a)|(b))";
}

regex_type! {
    Angles = r"\<a\>";
    Vertical = r"a\vb";
    Crlf = r"\(a(?R)b\)";
    Nested = r"[a[bc]]";
    Plus = r"a++b";
    EmptyItem = r"(?>(?:a|b*)*)c";
}

fn main() {}
