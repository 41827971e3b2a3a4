//! Derived enums: variants without a pattern, `rename_all`, `skip`, `print` and `fallthrough`.

use regex_parse::{ErrorKind, Parse, regex_type};

use super::failure;

#[test]
fn variants_without_a_pattern() {
    #[derive(Parse, Debug, PartialEq)]
    enum Color {
        DarkRed,
        Gray(u8),
        #[regex(skip)]
        Unset,
        #[regex(skip)]
        Unparsed(std::time::Duration),
    }
    assert_eq!("DarkRed".parse(), Ok(Color::DarkRed));
    assert_eq!("128".parse(), Ok(Color::Gray(128)));
    assert!(["darkred", "Unset", "Unparsed"].iter().all(|text| !Color::is_match(text)));
}

#[test]
fn rename_all() {
    macro_rules! spells {
        ($($style:literal: $two_words:literal $capitals:literal;)*) => {$({
            #[derive(Parse, Debug, PartialEq)]
            #[regex(rename_all = $style, display)]
            enum Name {
                DarkRed,
                IOError,
                #[regex("own")]
                NotRenamed,
            }
            assert_eq!($two_words.parse(), Ok(Name::DarkRed));
            assert_eq!(Name::IOError.to_string(), $capitals);
            assert_eq!("own".parse(), Ok(Name::NotRenamed));
        })*};
    }
    spells! {
        "lowercase": "darkred" "ioerror";
        "UPPERCASE": "DARKRED" "IOERROR";
        "PascalCase": "DarkRed" "IOError";
        "camelCase": "darkRed" "iOError";
        "snake_case": "dark_red" "i_o_error";
        "SCREAMING_SNAKE_CASE": "DARK_RED" "I_O_ERROR";
        "kebab-case": "dark-red" "i-o-error";
        "SCREAMING-KEBAB-CASE": "DARK-RED" "I-O-ERROR";
    }
}

#[test]
fn what_a_variant_prints() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(display)]
    enum Price {
        #[regex("free|no charge", print = "no charge")]
        Free,
        #[regex(skip)]
        Unknown(u8),
        #[regex(skip, print = "?")]
        Hidden,
    }
    assert_eq!(Price::parse("free").unwrap().to_string(), "no charge");
    assert_eq!([Price::Unknown(1), Price::Hidden].map(|price| price.to_string()), ["Unknown", "?"]);
}

#[test]
fn fallthrough() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(fallthrough)]
    enum Cell {
        Small(u8),
        Large(u16),
        Text(String),
    }
    let cells = [Cell::Small(30), Cell::Large(300), Cell::Text("70000".into())];
    assert_eq!(["30", "300", "70000"].map(Cell::parse), cells.map(Ok));

    regex_type!(
        #[regex(fallthrough)]
        Number = "{small:u8}|{large:u16}"
    );
    assert_eq!(["1", "256"].map(Number::parse), [Ok(Number::Small(1)), Ok(Number::Large(256))]);
    assert_eq!(failure(Number::parse("70000")).0, ErrorKind::Conversion);
}

#[test]
fn without_fallthrough_a_bad_field_is_an_error() {
    #[derive(Parse, Debug)]
    enum Cell {
        Small(u8),
        Text(String),
    }
    assert_eq!(failure(Cell::parse("300")).0, ErrorKind::Conversion);
}
