//! Generated code beside unkind neighbours, under strict lints.

#![forbid(unsafe_code)]
#![deny(
    warnings,
    unused,
    missing_debug_implementations,
    rust_2018_idioms,
    trivial_casts,
    unused_qualifications
)]
#![deny(
    clippy::pedantic,
    clippy::nursery,
    clippy::unwrap_used,
    clippy::indexing_slicing,
    clippy::panic
)]
#![deny(clippy::arithmetic_side_effects, clippy::shadow_unrelated, clippy::question_mark_used)]

use regex_parse::Parse;

#[allow(
    dead_code,
    non_camel_case_types,
    non_snake_case,
    unused_macros,
    missing_debug_implementations
)]
#[no_implicit_prelude]
mod shadowed {
    struct Result;
    struct Option;
    struct Vec;
    struct String;
    struct Error;
    struct Default;
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    struct str;
    struct usize;
    struct bool;
    mod core {}
    mod std {}
    mod alloc {}
    mod regex_parse {}
    macro_rules! write {
        () => {};
    }
    const fn input() {}
    const fn cursor() {}

    ::regex_parse::regex_type! {
        #[regex(search, owned)]
        pub(super) Inferred = r"(?<tape>\w+)(?:,(?<step:u8>\d+))*(?<text>.*?)(?<Mixed_Case>;)?";
    }

    #[derive(::regex_parse::Parse)]
    #[regex(r"{cursor}:{start}{start}")]
    pub(super) struct Derived {
        pub(super) cursor: u8,
        pub(super) start: [char; 2],
        #[regex(default)]
        pub(super) value: u8,
    }
}

#[test]
fn the_users_names_are_not_mistaken_for_the_standard_ones() {
    assert_eq!(shadowed::Inferred::parse("a,1,2;").map(|value| value.step), Ok(vec![1, 2]));
    assert_eq!(
        shadowed::Derived::parse("1:xy").map(|value| (value.cursor, value.start, value.value)),
        Ok((1, ['x', 'y'], 0))
    );
}

/// A constant, a static or a unit struct turns a `let` of its name into a pattern.
#[allow(dead_code, non_camel_case_types, non_upper_case_globals, missing_debug_implementations)]
#[no_implicit_prelude]
mod captured {
    macro_rules! constants {
        ($($name:ident)*) => { $(const $name: () = ();)* };
    }
    constants!(input start cursor tape backtracker item count step stretch window scratch value sink source items c code);
    constants!(branch matches left optional reader buffer field_n item_0 fits_0 default returned);
    static out: () = ();
    struct text;
    struct Reader;

    ::regex_parse::regex_type! {
        #[regex(search, stream, display, all)]
        pub(super) Inferred = r"(?<n:u8>[0-9]{2})(?:(?<w>[a-z]+)|'(?<w>.*)'){1,3}\s*(?<rest>.*?);";
        #[regex(exact)]
        pub(super) Exact = "(a|[bc])*d";
        #[regex(lexer, between = r"\s+")]
        pub(super) Lexed = r"(?<word>\w+)|(?<if>if)|(?<is>==)|\[(?<list>{n:u8}(?:,{n:u8})*)]|<(?<pair>(?<a>.+),(?<b>.+))>";
    }

    #[derive(::regex_parse::Parse)]
    #[regex(r"(?<n>\w+)(?:/{list})?", display, stream)]
    pub(super) struct Derived<'record, Reader> {
        #[regex(with = ::core::primitive::str::len)]
        pub(super) n: usize,
        #[regex(separator = ",")]
        pub(super) list: ::core::option::Option<::std::vec::Vec<&'record str>>,
        #[regex(default)]
        pub(super) unused: ::core::marker::PhantomData<Reader>,
    }

    const MOST: i64 = 1 << 40;

    ::regex_parse::regex_type! {
        #[regex(display, delimited, validate = |_| ::core::result::Result::<(), u8>::Ok(()))]
        #[regex(field(n, once, scale = 2, thousands = ',', range = ..MOST), field(quoted, unescape, spanned))]
        #[regex(field(bits, twos_complement, separator = "/", min_items = 1, range = -9..9))]
        pub(super) Checked = r#"(?:n{n:i64} )*"{quoted}" {bits:i8:2x}"#;
    }
}

#[test]
fn field_options_are_hygienic_too() {
    let text = r#"n1,234.50 "a\n" ff"#;
    let printed = captured::Checked::parse(text).map(|value| value.to_string());
    assert_eq!(printed.as_deref(), Ok(text));
}

#[test]
fn the_users_constants_are_not_mistaken_for_variables() {
    let printed = captured::Inferred::parse("07a'b c' !;").map(|value| value.to_string());
    assert_eq!(printed.as_deref(), Ok("07a'b c'!;"));
    assert_eq!(captured::Exact::parse("abd").map(|value| value.to_string()).as_deref(), Ok("abd"));
    let derived = captured::Derived::<()>::parse("xy/a,b").map(|value| value.to_string());
    assert_eq!(derived.as_deref(), Ok("2/a,b"));
}

#[test]
fn a_lexer_is_hygienic_too() {
    let tokens = captured::Lexed::tokens("if iffy==[1,2] <a,b>").filter_map(Result::ok);
    assert_eq!(tokens.count(), 5);
}

#[test]
fn inside_macro_rules() {
    macro_rules! declare {
        ($name:ident, $pattern:expr, $field:ident, $ty:ty) => {
            #[derive(Parse, Debug, PartialEq, Eq)]
            #[regex($pattern)]
            struct $name {
                $field: $ty,
            }
            regex_parse::regex_type!(Inner = $pattern;);
        };
    }
    declare!(Outer, r"(?:(?<n>\d);)*", n, Vec<u8>);
    assert_eq!(Outer::parse("1;2;"), Ok(Outer { n: vec![1, 2] }));
    assert_eq!(Inner::parse("1;"), Ok(Inner { n: vec!["1"] }));
}

#[test]
fn under_another_name() {
    mod facade {
        pub(super) use regex_parse as renamed;
    }
    #[derive(Parse, Debug, PartialEq, Eq)]
    #[regex("{}", crate = facade::renamed)]
    struct Number(u8);
    regex_parse::regex_type!(#[regex(crate = facade::renamed)] List = "(a)*";);
    assert_eq!((Number::parse("7"), List::parse("a")), (Ok(Number(7)), Ok(List(vec!["a"]))));
}

#[test]
fn a_pattern_stays_text() {
    regex_parse::regex_type!(T = "(?<a>\"#\\*/```\r\u{202e}\\\\)(?<b>\n```\n)";);
    assert_eq!(T::parse("\"#*/```\r\u{202e}\\\n```\n").map(|value| value.b), Ok("\n```\n"));
}
