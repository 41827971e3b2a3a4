//! Enums, and types without a pattern.

use regex_parse::ErrorKind::{Conversion, Unexpected};
use regex_parse::{Parse, Search, regex_type};

use crate::failure;

on_every_engine! {
    #[test]
    fn variants_without_a_pattern() {
        derived! {
            #[regex(display)]
            enum Color {
                Red,
                #[regex("blue|navy|azure", print = "azure")]
                Blue,
                Gray(u8),
                #[regex(skip)]
                #[allow(dead_code)]
                Custom(std::time::Duration),
                #[regex(skip)]
                None,
            }
        }
        let parsed = ["Red", "navy", "7"].map(|text| Color::parse(text).unwrap());
        assert_eq!(parsed, [Color::Red, Color::Blue, Color::Gray(7)]);
        assert_eq!(parsed.map(|color| color.to_string()), ["Red", "azure", "7"]);
        assert_eq!((Color::is_match("None"), Color::None.to_string()), (false, "None".into()));
        assert_eq!(Color::PATTERN, "Red|blue|navy|azure|{}");
    }

    #[test]
    fn fallthrough() {
        derived! {
            #[regex(fallthrough, display, search, stream)]
            enum Token<'a> {
                #[regex("{};")]
                Small(u8),
                #[regex("x;")]
                X,
                #[regex("{};")]
                Large(u16),
                #[regex(r"(\d+|\?);")]
                Text(&'a str),
            }
        }
        let expected = [Token::Small(3), Token::Large(300), Token::Text("70000"), Token::X];
        assert_eq!(["3;", "300;", "70000;", "x;"].map(|text| Token::parse(text).unwrap()), expected);
        let text = "3;300;70000;x;";
        assert_eq!(Token::find_iter(text).map(|found| found.unwrap().value).collect::<Vec<_>>(), expected);
        let mut records = Token::records(text.as_bytes());
        expected.into_iter().for_each(|token| assert_eq!(records.next_record(), Ok(Some(token))));
        assert_eq!(Token::parse_with("300;", &mut [0; Token::SCRATCH.bytes_for(4)]), Ok(Token::Large(300)));
        assert_eq!(failure(Token::parse("+70000;")), (Conversion, 0, Some("0")));
        assert_eq!(failure(Token::parse("y")), (Unexpected, 0, None));
    }

    #[test]
    fn case_insensitive() {
        derived! {
            #[regex(case_insensitive, display, rename_all = "lowercase")]
            enum Level { Warn, #[regex("err(?-i:!) {}")] Error(#[regex(separator = "x")] Vec<u8>) }
        }
        assert_eq!(["WARN", "Err! 1X2"].map(|text| Level::parse(text).unwrap().to_string()), ["warn", "err! 1x2"]);
        rule!(#[regex(case_insensitive)] Answer = "(?<yes>yes)|(?<no>nö)");
        assert_eq!(Answer::parse("NÖ"), Ok(Answer::No));
    }
}

#[test]
fn names_are_spelled_as_serde_spells_them() {
    macro_rules! agree {
        ($($style:literal)*) => {$({
            #[derive(Parse, serde::Serialize, Debug, PartialEq)]
            #[regex(rename_all = $style, display)]
            #[serde(rename_all = $style)]
            enum T { A, DarkRed, HTTPError, Utf8, V2Beta }
            for value in [T::A, T::DarkRed, T::HTTPError, T::Utf8, T::V2Beta] {
                assert_eq!(serde_json::to_value(&value).unwrap(), value.to_string());
                assert_eq!(T::parse(&value.to_string()), Ok(value));
            }
        })*};
    }
    agree!("lowercase" "UPPERCASE" "PascalCase" "camelCase" "snake_case" "SCREAMING_SNAKE_CASE" "kebab-case" "SCREAMING-KEBAB-CASE");
}

#[regex_parse::grammar]
mod nested {
    use regex_parse::Parse;

    #[derive(Parse, Debug, PartialEq)]
    #[regex(fallthrough, unambiguous)]
    pub(super) enum Cell {
        Small(u8),
        Text(String),
    }

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{},{}", display)]
    pub(super) struct Row(pub Cell, pub Cell);
}

#[test]
fn fallthrough_inside_another_rule() {
    use nested::{Cell, Row};
    let row = Row::parse("300,4").unwrap();
    assert_eq!(
        (row.to_string(), row),
        ("300,4".into(), Row(Cell::Text("300".into()), Cell::Small(4)))
    );

    regex_type! {
        #[regex(fallthrough)]
        Word = r"{n:u8}|(?<text>\w+)";
        Words = "{Word}(?: {more:Word})*";
    }
    assert_eq!(
        Words::parse("256 1"),
        Ok(Words { word: Word::Text("256"), more: vec![Word::N(1)] })
    );
}

#[test]
fn no_text_falls_through_in_an_enum_that_has_a_dispatcher() {
    macro_rules! large {
        ($($variant:ident)*) => {
            #[derive(regex_parse::Parse, Debug, PartialEq)]
            #[regex(fallthrough)]
            enum Cell<'a> {
                #[regex("([0-9]*)")]
                Number(u8),
                #[regex("([a-z]*)")]
                Word(&'a str),
                $($variant,)*
            }
        };
    }
    large!(A B C D E F G H I J K L M N O P Q R S T U V W X Y Z);
    assert_eq!(Cell::parse(""), Ok(Cell::Word("")));
    assert_eq!(Cell::parse("Z"), Ok(Cell::Z));
    assert_eq!(Cell::parse("300").unwrap_err().field(), Some("0"));
}
