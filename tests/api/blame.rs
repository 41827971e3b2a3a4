//! A mismatch is told as that of the parse that got furthest, in words that do not fit what was found.

use regex_parse::ErrorKind::{InvalidUtf8, Unexpected, UnexpectedEnd};
use regex_parse::{Parse, Search};

on_every_engine! {
    #[test]
    fn the_furthest_parse_is_blamed() {
        rule!(Weather = "{city}: {degrees:i32}");
        let error = Weather::parse("Oslo: 3.5").unwrap_err();
        assert_eq!((error.kind(), error.offset(), error.span()), (UnexpectedEnd, 9, 7..8));
        assert_eq!(error.to_string(), "expected a digit for `degrees` or the end of the input, found '.' (byte 7)");
        assert!(error.report("Oslo: 3.5").to_string().ends_with("1 | Oslo: 3.5\n  |        ^"));
        assert_eq!(Weather::parse("a: x, b: 3°").unwrap_err().span(), 10..12);
        assert_eq!(Weather::parse("Oslo 3").unwrap_err().span(), 6..6);
        assert_eq!(Weather::parse("a: x, b: ").unwrap_err().span(), 9..9);
    }

    #[test]
    fn also_behind_a_group_in_a_list_and_in_bytes() {
        rule!(Groups = r"(?<name>.*) took (?<n>\d+)(?:\.\d+)? ms");
        assert_eq!(Groups::parse("it took 1.5 s, twice").unwrap_err().span(), 12..13);
        rule!(List = "(?:{key}={value:u8};)+");
        assert_eq!(List::parse("a=1;b=2.5;c").unwrap_err().span(), 7..8);
        rule!(#[regex(bytes)] Bytes = "{key}={value:u8}");
        assert_eq!(Bytes::parse(b"\xFF=1\xFE2").unwrap_err().span(), 3..4);
    }

    #[test]
    fn a_report_follows_the_blame_to_its_line() {
        rule!(Weather = "{city}: {degrees:i32}");
        let text = "Rome: 9\nOslo: 3.5\n";
        let error = Weather::parse_lines(text).find_map(Result::err).unwrap();
        assert_eq!((error.span(), error.report(text).line(), error.report(text).column()), (15..16, 2, 8));

        derived!(#[regex(r"(?s)(.+?)=(\d+);\n", stream)] struct Record(String, u8););
        let text = "a=1;\nb=2.5\nc\n";
        let error = Record::records(text.as_bytes()).find_map(Result::err).unwrap();
        assert_eq!((error.kind(), error.line(), error.report(text).line()), (UnexpectedEnd, Some(4), 2));
    }

    #[test]
    fn what_is_expected_does_not_fit_what_was_found() {
        macro_rules! message {
            ($pattern:literal, $input:literal) => {{
                derived!(#[regex($pattern)] struct T;);
                let error = T::parse($input).unwrap_err();
                assert_eq!(error.kind(), Unexpected);
                error.to_string()
            }};
        }
        assert_eq!(message!("a[^,é]", "aé"), "expected any character other than ',' or 'é', found 'é' (byte 1)");
        assert_eq!(message!("[A-Za-z0-9_]+", "é"), "expected an ASCII word character, found 'é' (byte 0)");
        assert_eq!(message!("[0-9]", "٣"), "expected an ASCII digit, found '٣' (byte 0)");
        assert_eq!(message!("[0-9]", "é"), "expected a digit, found 'é' (byte 0)");
        assert_eq!(message!("[à-ä]", "é"), "expected certain other characters beyond ASCII, found 'é' (byte 0)");
    }

    #[test]
    fn records_name_utf16() {
        derived!(#[regex(r"{}\n", stream)] struct Line(String););
        let units = || "\u{feff}one\ntwo\n".encode_utf16();
        for bytes in [units().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), units().flat_map(u16::to_be_bytes).collect()] {
            let errors: Vec<_> = Line::records(&bytes[..]).map(Result::unwrap_err).collect();
            assert!(errors.len() > 1);
            for error in errors {
                assert!(error.kind() == InvalidUtf8 && error.to_string().contains("UTF-16"), "{error}");
            }
        }
    }
}

#[test]
fn each_error_of_a_search_is_reported_where_a_count_from_the_start_puts_it() {
    regex_parse::regex_type!(#[regex(search)] Byte = "#{n:u8}";);
    let long = "é".repeat(400);
    for end in ["\n", "\r\n", "\r"] {
        let text = format!("\u{feff}#300 #301 #1{end}{long}#302{long}#303{end}{end} #304");
        let reports = Byte::find_iter(&text).filter_map(Result::err).map(|error| {
            let counted = error.clone().moved(0, 0);
            assert_eq!(error.report(&text).to_string(), counted.report(&text).to_string());
            assert_eq!((error.line(), &error), (None, &counted));
            (error.report(&text).line(), error.report(&text).column())
        });
        assert_eq!(reports.collect::<Vec<_>>(), [(1, 2), (1, 7), (2, 402), (2, 806), (4, 3)]);
    }
}
