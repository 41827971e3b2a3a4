//! `parse_lines`, and the reports of its errors.

use regex_parse::{ErrorKind, Parse, regex_type};

on_every_engine! {
    #[test]
    fn a_carriage_return_ends_a_line_where_there_is_no_line_feed() {
        rule!(T = r"(?<a>\S+) (?<b>.*)");
        let pairs = |text| Vec::from_iter(T::parse_lines(text).map(|line| line.map(|t| (t.a, t.b)).unwrap()));
        for text in ["x 1\ry 2\r", "x 1\ry 2", "\u{feff}\rx 1\r\r \ry 2\r\r", "x 1\r\ny 2\r\n"] {
            assert_eq!(pairs(text), [("x", "1"), ("y", "2")], "{text:?}");
        }
        assert_eq!(pairs("x 1\ry 2\nz 3"), [("x", "1\ry 2"), ("z", "3")]);
    }

    #[test]
    fn a_report_is_the_same_for_every_line_end() {
        rule!(T = r"(?<key>\w+)=(?<n:u8>[0-9]+)");
        for end in ["\n", "\r\n", "\r"] {
            let text = ["a=1", "", "é=2x", "b=", "c=3"].join(end);
            let errors = T::parse_lines(&text).filter_map(Result::err);
            let reports = Vec::from_iter(errors.map(|error| error.report(&text).to_string()));
            assert_eq!(reports, [
                "line 3, column 4: expected a digit for `n` or the end of the input, found 'x'\n3 | é=2x\n  |    ^",
                "line 4, column 3: expected a digit for `n`, found the end of the input\n4 | b=\n  |   ^",
            ], "{end:?}");
        }
        assert!(T::parse_lines("a=1\rb=x\r").eq(T::parse_lines("a=1\nb=x\n")));
    }

    #[test]
    fn white_space_is_skipped_only_where_it_does_not_match() {
        rule!(Word = r"(?<word>\w+)");
        let mut lines = Word::parse_lines(" \t\n\u{a0}\u{3000}\r\r\na\n\x0b\x0c\n b\n ");
        assert_eq!((lines.next(), lines.line()), (Some(Ok(Word { word: "a" })), 3));
        assert_eq!(lines.next().unwrap().unwrap_err().line(), Some(5));
        assert_eq!(lines.next(), None);

        rule!(Indent = "(?<spaces> +)");
        assert_eq!(Vec::from_iter(Indent::parse_lines("  \n\t\n")), [Ok(Indent { spaces: "  " })]);
        rule!(Number = "(?<n:u8>.+)");
        assert_eq!(Number::parse_lines(" \n").next().unwrap().unwrap_err().kind(), ErrorKind::Conversion);
    }

    #[test]
    fn bytes_have_the_same_lines() {
        rule!(#[regex(bytes)] T = "(?<word>[a-z]+)");
        let lines = T::parse_lines(b"a\r \t\r\xA0\rb").map(|line| line.map(|t| t.word).map_err(|error| error.line()));
        assert_eq!(Vec::from_iter(lines), [Ok(&b"a"[..]), Err(Some(3)), Ok(b"b")]);
    }
}

#[test]
fn a_report_on_a_whole_text_counts_the_same_lines() {
    regex_type!(T = r"[a-z\r\n]*");
    let report = |text| T::parse(text).unwrap_err().report(text).to_string();
    assert!(report("a\rb\rc1\rd").starts_with("line 3, column 2:"));
    assert!(report("a\rb\rc1\rd").ends_with("\n3 | c1\n  |  ^"));
    assert!(report("a\rb1\nc").ends_with("\n1 | a␍b1\n  |    ^"));
}
