//! The `exact` types that wrote some of `codes.jsonl`.

regex_parse::regex_type! {
    const DIGITS = "[0-9]{1,3}";
    #[regex(exact)] pub(crate) Paper = "a(b|c)*a";
    #[regex(exact)] pub(crate) Choices = "(?:a|bc|[d-f]||(?<named>g))x?y??";
    #[regex(exact)] pub(crate) Counts = "a+b*?c{2}d{2,}e{1,3}f{0,2}?g+?";
    #[regex(exact)] pub(crate) Wide = r"^(?i:é)[α-ω]*\b.🦀$";
    #[regex(exact)] pub(crate) Twelves = "[a-z]bcdefghijklm[a-z]";
    #[regex(exact)] pub(crate) Spliced = r"(?&DIGITS)(?:\.(?&DIGITS))*";
}
