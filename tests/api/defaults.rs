//! Fields whose group can be absent: defaults and flags.

use regex_parse::Parse;

on_every_engine! {
    #[test]
    fn a_default_is_not_printed_where_it_cannot_stand() {
        derived! {
            #[regex(r"(?<k>\w+)(?: #{c})?", display)]
            struct Key { k: String, #[regex(default)] c: String }
        }
        derived!(#[regex(r"(?:([1-9]\d*)|-)", display)] struct Size(#[regex(default)] u32););
        derived!(#[regex("a(?::{})?", display)] struct Port(#[regex(default)] u16););
        derived!(#[regex("{}x|{}y", display)] struct Either(#[regex(default)] u8, #[regex(default)] u8););
        for text in ["a", "a #b"] {
            assert_eq!(Key::parse(text).unwrap().to_string(), text);
        }
        assert_eq!([Size(0).to_string(), Size(10).to_string(), Port(0).to_string()], ["-", "10", "a:0"]);
        assert_eq!([Either(5, 0).to_string(), Either(0, 5).to_string()], ["5x", "5y"]);
        // Any other value is written rather than lost.
        assert_eq!(Key { k: "a".into(), c: "\n".into() }.to_string(), "a #\n");
    }

    #[test]
    fn options_and_lists_have_defaults_too() {
        fn five() -> Option<u8> {
            Some(5)
        }
        fn star() -> Vec<char> {
            vec!['*']
        }
        derived! {
            #[regex("(?:={})?(?:,([a-z]))*", display)]
            struct T(#[regex(default = five)] Option<u8>, #[regex(default = star)] Vec<char>);
        }
        assert_eq!(T::parse(""), Ok(T(Some(5), vec!['*'])));
        assert_eq!(T::parse("=1,a"), Ok(T(Some(1), vec!['a'])));
        assert_eq!(T::parse("").unwrap().to_string(), "=5");
    }

    #[test]
    fn a_flag_is_whether_its_group_took_part() {
        derived! {
            #[regex(r"(?<neg>-)?{n}(?<loud>!+)?(?: (?<all>--all|-a))?(?: (?<real>true|false))?", display)]
            struct T { #[regex(default)] neg: bool, n: u8, loud: bool, all: Option<bool>, #[regex(default)] real: bool }
        }
        let set = T::parse("-1!! --all false").unwrap();
        assert_eq!(set, T { neg: true, n: 1, loud: true, all: Some(true), real: false });
        assert_eq!(set.to_string(), "-1! -a false");
        let unset = T::parse("1 true").unwrap();
        assert_eq!(unset, T { neg: false, n: 1, loud: false, all: None, real: true });
        assert_eq!(unset.to_string(), "1 true");

        rule!(Inferred = "(?<neg:bool>-)?{n:u8}");
        assert_eq!(Inferred::parse("-1"), Ok(Inferred { neg: Some(true), n: 1 }));
    }
}

#[test]
fn a_flag_that_takes_part_is_true_even_without_text() {
    regex_parse::regex_type!(Empty = r"(?:a(?<f:bool>)|b);");
    assert_eq!(["a;", "b;"].map(|text| Empty::parse(text).unwrap().f), [Some(true), None]);

    #[derive(Parse)]
    #[regex(r"(?:(?<signed>-?)\d|x)")]
    struct Optional {
        signed: Option<bool>,
    }
    let signed = ["-1", "1", "x"].map(|text| Optional::parse(text).unwrap().signed);
    assert_eq!(signed, [Some(true), Some(true), None]);
}

#[test]
fn quoted_defaults_that_are_no_rust_stay_text() {
    #[derive(Parse)]
    #[regex(r"(?<a>a)?(?<b>b)?(?<c>c)?(?<d>d)?(?<e>e)?")]
    struct Texts {
        #[regex(default = "C#")]
        a: String,
        #[regex(default = "issue#1")]
        b: String,
        #[regex(default = "1e")]
        c: String,
        #[regex(default = "0x")]
        d: String,
        #[regex(default = "r#self ½")]
        e: String,
    }
    let Texts { a, b, c, d, e } = Texts::parse("").unwrap();
    assert_eq!([a, b, c, d, e], ["C#", "issue#1", "1e", "0x", "r#self ½"]);
}
