//! The `serde` option on types that borrow, and on bytes.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::marker::PhantomData;

use regex_parse::Parse;
use serde::Deserialize;

/// The value of `text`, from a reader, which has nothing to lend.
fn read<'a, T: Deserialize<'a>>(text: &str) -> serde_json::Result<T> {
    let json = serde_json::to_vec(text).unwrap();
    T::deserialize(&mut serde_json::Deserializer::from_reader(&json[..]))
}

#[track_caller]
fn is_copied<'a, T: Deserialize<'a> + Parse<'a> + PartialEq + std::fmt::Debug>(text: &'a str) {
    assert_eq!(read::<T>(text).unwrap(), T::parse(text).unwrap());
}

#[regex_parse::grammar]
mod tokens {
    use super::*;

    #[derive(Parse, Debug, PartialEq)]
    pub(super) enum Token<'a> {
        #[regex("'([^']*)'")]
        Quoted(Cow<'a, str>),
        #[regex("([a-z]+)")]
        Bare(&'a str),
        #[regex(skip)]
        #[allow(dead_code)]
        Other(&'a u8),
    }

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{}(?: {})?", serde)]
    pub(super) struct Line<'a>(pub Token<'a>, pub Option<Box<Token<'a>>>);
}

on_every_engine! {
    #[test]
    fn a_cow_borrows_where_it_can_and_is_owned_elsewhere() {
        derived!(#[regex("{name}={n}", serde)] struct T<'a> { name: Cow<'a, str>, n: u8 });
        let name = |json| serde_json::from_str::<T<'_>>(json).unwrap().name;
        assert!(matches!(name(r#""ab=1""#), Cow::Borrowed("ab")));
        assert!(matches!(name(r#""a\"b=1""#), Cow::Owned(text) if text == "a\"b"));
        assert!(matches!(read::<T<'static>>("ab=1").unwrap().name, Cow::Owned(text) if text == "ab"));
        assert!(read::<T<'_>>("ab=300").unwrap_err().to_string().contains("`n`"));
    }

    #[test]
    fn a_cow_is_copied_wherever_it_is_held() {
        type Text<'a> = Cow<'a, str>;
        derived! {
            #[regex(r"(\w)?;(?:(\w),)*;(\w){2};(?:((\w)=(\d)))*;(?:(\w)!)*;{}", serde)]
            struct T<'a, 'b, N>(
                Option<Cow<'a, str>>,
                Vec<Cow<'b, [u8]>>,
                [Text<'a>; 2],
                BTreeMap<Cow<'a, str>, u8>,
                Box<[Cow<'a, str>]>,
                N,
                #[regex(default)] PhantomData<&'a u8>,
            );
        }
        is_copied::<T<'_, '_, u8>>("a;b,c,;de;f=1g=2;h!;7");
        rule!(#[regex(serde)] Inferred = r"(?<pairs>(?<k:std::borrow::Cow<'a, str>>\w)={n:u8};)*");
        is_copied::<Inferred<'_>>("a=1;b=2;");

        derived!(#[regex("<{}>", export)] struct Inner<'a>(Cow<'a, str>););
        derived!(#[regex(r"{}(?:\((.*)\))?", import(Inner), serde)] struct Tree<'a>(Inner<'a>, Option<Box<Tree<'a>>>););
        is_copied::<Tree<'_>>("<a>(<b>)");
    }

    #[test]
    fn a_type_that_cannot_be_taken_apart_still_borrows() {
        derived!(#[regex("{}!", serde)] struct T<'a>(Cow<'a, str>););
        impl Drop for T<'_> {
            fn drop(&mut self) {}
        }
        assert_eq!(serde_json::from_str::<T<'_>>(r#""a!""#).unwrap().0, "a");
        assert!(read::<T<'_>>("a!").unwrap_err().to_string().contains("borrowed"));
    }

    #[test]
    fn bytes_that_a_string_cannot_hold_are_not_serialised() {
        derived!(#[regex("<{}>", serde, display, bytes)] struct Raw(Vec<u8>););
        derived!(#[regex("(.{8})", serde, display, bytes)] struct Outer(#[regex(trim)] Raw););
        derived!(#[regex(r"\xFF{}", serde, display, bytes)] struct Marked(u8););
        let errors = [
            serde_json::to_string(&Raw(b"a\xFF".into())),
            serde_json::to_string(&Outer(Raw(b"\xC3".into()))),
            serde_json::to_string(&Marked(1)),
        ];
        for error in errors {
            assert!(error.unwrap_err().to_string().contains("not UTF-8"));
        }
        let real = Outer(Raw("\u{fffd}".into()));
        let json = serde_json::to_string(&real).unwrap();
        assert_eq!((&*json, serde_json::from_str(&json).unwrap()), ("\"<\u{fffd}>   \"", real));
        assert_eq!(Raw(b"a\xFF".into()).to_string(), "<a\u{fffd}>");
    }
}

#[test]
fn only_a_value_with_a_reference_has_to_borrow() {
    is_copied::<tokens::Line<'_>>("'a' 'b'");
    let error = read::<tokens::Line<'_>>("'a' b").unwrap_err();
    assert!(error.to_string().contains("expected a string that can be borrowed"));
}
