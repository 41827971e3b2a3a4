//! What a failed parse says.

use regex_parse::ErrorKind::{Conversion, Unexpected, UnexpectedEnd};
use regex_parse::{Error, Parse};

use crate::failure;

#[test]
fn an_error_goes_anywhere() {
    fn boxed(
        error: impl core::error::Error + Send + Sync + 'static,
    ) -> Box<dyn core::error::Error + Send + Sync> {
        Box::new(error)
    }
    regex_parse::regex_type!(T = "a");
    assert_eq!(
        boxed(T::parse("b").unwrap_err()).downcast_ref::<Error>().map(Error::kind),
        Some(Unexpected)
    );
}

on_every_engine! {
    #[test]
    fn messages_say_what_was_expected_and_found() {
        rule!(Number = r"\d+\.\d+");
        rule!(Mixed = r#"[a-f_]é?(?:"[^"\n]*")?"#);
        let number = |input| Number::parse(input).unwrap_err().to_string();
        let mixed = |input| Mixed::parse(input).unwrap_err().to_string();
        assert_eq!(number("12x"), "expected a digit or '.', found 'x' (byte 2)");
        assert_eq!(number("1."), "expected a digit, found the end of the input (byte 2)");
        assert_eq!(number("1.5\r"), "expected a digit or the end of the input, found a carriage return (byte 3)");
        assert!(number("\u{feff}1").contains("byte-order mark") && number("\0").contains("NUL"));
        assert!(number("1\u{a0}").contains("no-break space") && number("\u{2060}").contains("U+2060"));
        assert_eq!(mixed("z"), "expected '_' or 'a' to 'f', found 'z' (byte 0)");
        assert_eq!(mixed("a "), "expected '\"', 'é' or the end of the input, found a space (byte 1)");
        assert_eq!(mixed("a\"\n"), "expected '\"' or any character other than a line feed, found a line feed (byte 2)");
        rule!(Line = r"(?s).*\n");
        let line = Line::parse("é").unwrap_err().to_string();
        assert_eq!(line, "expected a line feed or any character, found the end of the input (byte 2)");
    }

    #[test]
    fn a_mismatch_anywhere_wins_over_a_conversion() {
        rule!(T = "{a:u8},{b:u8};");
        assert_eq!(failure(T::parse("300,1")), (UnexpectedEnd, 5, None));
        assert_eq!(failure(T::parse("300,1;;")), (Unexpected, 6, None));
        assert_eq!(failure(T::parse("300,300;")), (Conversion, 0, Some("a")));
        assert_eq!(T::parse("1,300;").unwrap_err().to_string(), "field `b` is out of range for `u8` (byte 2)");
        assert!(T::is_match("300,300;"));
    }

    #[test]
    fn lines_count_from_the_start_of_the_text() {
        rule!(T = r"(?<at:std::ops::Range<usize>>\w+)={n:u8}");
        let text = "\u{feff}a=1\r\n\r\n\né=x\nb=999\nc=3";
        let results: Vec<_> = T::parse_lines(text).collect();
        assert_eq!(results.len(), 4);
        assert_eq!([&results[0], &results[3]], [&Ok(T { at: 3..4, n: 1 }), &Ok(T { at: 22..23, n: 3 })]);
        assert_eq!(failure(results[1].clone()), (Unexpected, 14, None));
        assert_eq!(failure(results[2].clone()), (Conversion, 18, Some("n")));
        let report = results[1].as_ref().unwrap_err().report(text).to_string();
        assert_eq!(report, "line 4, column 3: expected a digit or '+' for `n`, found 'x'\n4 | é=x\n  |   ^");
    }
}

#[test]
fn the_caret_stays_under_the_fault() {
    regex_parse::regex_type!(T = r"[^!]*");
    let report = |input: &str| {
        T::parse(input)
            .unwrap_err()
            .report(input)
            .to_string()
            .split_once('\n')
            .unwrap()
            .1
            .to_owned()
    };
    assert_eq!(report("a\n\t漢e\u{301}!b\r\nc"), "2 | \t漢e\u{301}!b\n  | \t   ^");
    assert_eq!(report("\x1b[2J!"), "1 | ␛[2J!\n  |     ^");
    let long = report(&format!("{0}!{0}", "x".repeat(10_000)));
    let (line, caret) = long.split_once('\n').unwrap();
    assert!(line.len() < 300 && line.starts_with("1 | …x") && line.ends_with("x…"));
    assert_eq!(line.chars().position(|c| c == '!'), caret.find('^'));
}

#[test]
fn a_report_on_the_wrong_text_does_not_panic() {
    regex_parse::regex_type!(T = "a+");
    let error = T::parse("aaa!").unwrap_err();
    assert_eq!(["", "🦀", "\n"].map(|text| error.report(text).line()), [1, 1, 2]);
}
