//! Type parameters, generic functions and `'static`.

use std::borrow::Cow;
use std::str::FromStr;

use regex_parse::Parse;

#[derive(Parse, Debug, PartialEq)]
#[regex(r"(?<x>\w+),(?<y>\w+)", display)]
struct Point<T> {
    x: T,
    y: T,
}

#[test]
fn a_field_may_hold_a_generic_parser() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?<a>\S+)(?: (?<more>\S+))*(?:/(?<scale>\d+))?", display)]
    struct Line<T, S> {
        a: Point<T>,
        more: Vec<Point<T>>,
        #[regex(default, radix = 16)]
        scale: S,
    }
    let line = Line::<u8, u8>::parse("1,2 3,4").unwrap();
    assert_eq!((&line.a, line.to_string()), (&Point { x: 1, y: 2 }, "1,2 3,4/0".into()));
}

#[regex_parse::grammar]
mod shapes {
    use regex_parse::Parse;

    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(\w+),(\w+)")]
    pub(super) struct Pair<A, B>(pub A, pub B);

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{} {}", display)]
    pub(super) struct Line<T>(pub Pair<T, u8>, pub Option<Pair<char, T>>);
}

#[test]
fn or_a_generic_sibling() {
    use shapes::{Line, Pair};
    let line = Line::<u16>::parse("300,2 c,4").unwrap();
    assert_eq!(
        (line.to_string(), line),
        ("300,2 c,4".into(), Line(Pair(300, 2), Some(Pair('c', 4))))
    );
}

#[test]
fn a_generic_function_converts_one_item() {
    fn trimmed<T: FromStr>(text: &str) -> Result<T, T::Err> {
        text.trim().parse()
    }
    fn maybe<T: FromStr>(text: &str) -> Option<T> {
        text.parse().ok()
    }
    fn words<T: FromStr>(text: &str) -> Result<Vec<T>, T::Err> {
        text.split(' ').map(str::parse).collect()
    }
    #[derive(Parse, Debug, PartialEq)]
    #[regex("(.*),(.*),{},(.*),{},(.*),{},{}")]
    struct T(
        #[regex(with = trimmed)] Option<u8>,
        #[regex(with = trimmed)] Vec<u8>,
        #[regex(with = str::parse)] u8,
        #[regex(with = maybe)] Option<u8>,
        #[regex(with = maybe)] u8,
        #[regex(with = words)] Vec<u8>,
        #[regex(with = Into::into)] Option<String>,
        #[regex(with = Into::into)] String,
    );
    let expected = T(Some(1), vec![2], 3, None, 4, vec![5, 6], Some("a".into()), "b".into());
    assert_eq!(T::parse(" 1, 2,3,x,4,5 6,a,b"), Ok(expected));
}

#[test]
fn static_text_is_copied() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{} {}", display)]
    struct T(Cow<'static, str>, Option<Cow<'static, [u8]>>, #[regex(default)] &'static str);
    let value: T = String::from("a b").parse().unwrap();
    assert_eq!(value, T("a".into(), Some(b"b".into()), ""));

    regex_parse::regex_type!(Inferred = "{a:std::borrow::Cow<'static, str>}");
    assert_eq!("x".parse(), Ok(Inferred { a: "x".into() }));
}

#[test]
fn a_parameter_may_be_borrowed_text() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(search, display)]
    enum Token<S, N = u8> {
        #[regex("'{}'")]
        Text(S),
        #[regex("([0-9]+)")]
        Number(N),
    }
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(\S+)!")]
    struct Shout<'a>(Token<&'a str>);
    fn owned<T: FromStr>(text: &str) -> Option<Token<T>> {
        text.parse().ok().or_else(|| Token::parse(text).ok())
    }

    assert_eq!(Token::<&str>::parse("'a'"), Ok(Token::Text("a")));
    assert_eq!(Token::<&str, Cow<'_, str>>::parse("12").unwrap().to_string(), "12");
    assert_eq!(Token::<&str>::parse_lines("1\n'b'").flatten().count(), 2);
    assert_eq!(
        <Token<&str> as regex_parse::Search<'_, _, _>>::find("x 'y'").unwrap().unwrap().span,
        2..5
    );
    assert_eq!(Token::parse("7"), Ok(Token::<String, _>::Number(7)));
    assert_eq!(
        (Shout::parse("'c'!"), owned("'d'")),
        (Ok(Shout(Token::Text("c"))), Some(Token::Text('d')))
    );
}

#[regex_parse::grammar]
mod sums {
    use regex_parse::Parse;

    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"\$([0-9,]+)")]
    pub(super) struct Amount<N>(#[regex(ignore = ",")] pub N);

    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(\w+) {}(?: (\d+))?", display)]
    pub(super) struct Entry<S, N>(pub S, pub Amount<N>, pub Option<N>);
}

#[test]
fn a_sibling_may_respell_a_parameter() {
    let entry = sums::Entry::<&str, u32>::parse("rent $1,200 3").unwrap();
    assert_eq!(entry, sums::Entry("rent", sums::Amount(1200), Some(3)));
    assert_eq!(entry.to_string(), "rent $1200 3");
}

on_every_engine! {
    #[test]
    fn a_parameter_may_be_respelled() {
        derived! {
            #[regex(r"(\d{3}-\d{2});{};(?:(\d+,\d\d);)*(\S+)", display)]
            struct T<N, X>(
                #[regex(ignore = "-")] N,
                #[regex(ignore = "_", trim)] Option<Box<N>>,
                #[regex(decimal = ',')] Vec<X>,
                X,
            );
        }
        let value = T::<u32, f64>::parse("001-23; 1_000 ;1,50;2,00;0.5").unwrap();
        assert_eq!(value, T(123, Some(Box::new(1000)), vec![1.5, 2.0], 0.5));
        assert_eq!(value.to_string(), "001-23;1000;1,50;2,00;0.5");
    }
}
