//! Mismatches speak of words and fields.

use regex_parse::{Parse, Search, scan};

#[track_caller]
fn message<T: std::fmt::Debug>(result: Result<T, regex_parse::Error>) -> String {
    let text = result.unwrap_err().to_string();
    text.rsplit_once(" (").unwrap().0.to_owned()
}

const LEVELS: &str = r#"expected "INFO", "WARN" or "ERROR""#;

#[derive(Parse, Debug, PartialEq)]
#[regex(rename_all = "UPPERCASE", export)]
enum Level {
    Info,
    Warn,
    Error,
}

on_every_engine! {
    #[test]
    fn a_choice_is_listed_whole_wherever_the_input_leaves_it() {
        rule!(#[regex(search)] Line = r"\[(?<level>INFO|WARN|ERROR)\] (?<text>.*)");
        for (input, found) in [
            ("[DEBUG] x", r#""DEBUG""#),
            ("[WARX] x", r#""WARX""#),
            ("[EXIT] x", r#""EXIT""#),
            ("[Wärme] x", r#""Wärme""#),
            ("[WAR] x", r#""WAR" and then ']'"#),
            ("[WAR\r", r#""WAR" and then a carriage return"#),
            ("[WAR", r#""WAR" and then the end of the input"#),
            ("[", "the end of the input"),
            ("[x] x", "'x'"),
            ("[\u{feff}INFO] x", "a byte-order mark (U+FEFF)"),
            ("[WARRRRRRRRRRRRRRRRRRRRRRRRR", r#""WARRRRRRRRRRRRRRRRRRRRRR…""#),
        ] {
            let expected = format!("{LEVELS} for `level`, found {found}");
            assert_eq!(message(Line::parse(input)), expected);
            assert_eq!(message(Line::parse_prefix(input)), expected);
            assert_eq!(message(Line::parse_with(input, &mut [0; 4096])), expected);
        }
        let error = Line::parse("[WARX] x").unwrap_err();
        assert_eq!((error.offset(), error.span(), error.field()), (4, 4..5, None));
    }

    #[test]
    fn enums_give_their_words() {
        derived!(#[regex("{level}: {n}", import(Level))] struct Imported { level: Level, n: u8 });
        derived!(#[regex(case_insensitive)] enum Bare { Stop, Keep, #[regex("wait {}")] Wait(u8) });
        assert_eq!(message(Imported::parse("EXIT: 1")), format!(r#"{LEVELS} for `level`, found "EXIT""#));
        assert_eq!(message(Bare::parse("sTAY")), r#"expected "Stop", "Keep" or "wait ", found "sTAY""#);
        assert_eq!(message(Bare::parse("\u{212a}Ex")), r#"expected "Stop", "Keep" or "wait ", found "…Ex""#);
        assert_eq!(message(Bare::parse("WAIT x")), "expected a digit or '+' for `Bare::Wait`, found 'x'");
    }

    #[test]
    fn a_literal_is_a_word() {
        rule!(Header = r#"Content-Security-Policy: "größe" (?<n>[0-9]+)"#);
        let literal = r#"expected "Content-Security-Policy: \"größe\" ", found"#;
        assert_eq!(message(Header::parse("Content-Length: 1")), format!(r#"{literal} "Content-Length""#));
        assert_eq!(
            message(Header::parse("Content-Security-Policy: \"gröxe")),
            format!(r#"{literal} "…ty-Policy: \"gröxe""#)
        );
    }

    #[test]
    fn each_field_has_only_what_it_expects() {
        rule!(Size = r"(?<host>[a-z]+):{port:u16}(?<unit>ms|s)?(?: (?<n>none|[0-9]+)(?:;|, end))?");
        let size = |input| message(Size::parse(input));
        assert_eq!(size("a:x"), "expected a digit or '+' for `port`, found 'x'");
        assert_eq!(size("a!"), "expected a lowercase letter for `host` or ':', found '!'");
        assert_eq!(size("a:1 nil"), r#"expected "none" for `n`, found "nil""#);
        assert_eq!(size("a:1 zero"), r#"expected a digit or "none" for `n`, found "zero""#);
        assert_eq!(
            size("a:1!"),
            r#"expected a digit for `port`, or "ms" or "s" for `unit`, or a space or the end of the input, found '!'"#
        );
        rule!(Quoted = r#""(?<text>[^"\n]*)""#);
        assert_eq!(
            message(Quoted::parse("\"a")),
            "expected '\"' or any character other than a line feed for `text`, found the end of the input"
        );
    }

    #[test]
    fn words_that_began_apart_are_told_as_characters() {
        rule!(T = "(?<level>WARN|WARNING) .*");
        assert_eq!(message(T::parse("WARNX")), "expected a space or 'I', found 'X'");
    }

    #[test]
    fn bytes_have_words_too() {
        rule!(#[regex(bytes)] Plain = r"\xFF(?<verb>GET|PUT) ");
        rule!(#[regex(bytes)] Mixed = r"(?u:é\w) (?<verb>GET|PUT) ");
        let verbs = r#"expected "GET" or "PUT" for `verb`, found"#;
        assert_eq!(message(Plain::parse(b"\xFFPOST\xC3\xA9")), format!(r#"{verbs} "POST""#));
        assert_eq!(message(Plain::parse(b"\xFFP\xC3\xA9")), format!(r#"{verbs} "P" and then the byte 0xC3"#));
        assert_eq!(message(Mixed::parse("éé POST ".as_bytes())), format!(r#"{verbs} "POST""#));
    }

    #[test]
    fn a_stream_quotes_nothing_beyond_the_fault() {
        rule!(#[regex(stream)] Line = r"(?<level>INFO|WARN|ERROR) {n:u8}\n");
        let mut buffer = [0; 64];
        let mut feed = Line::feed(&mut buffer);
        assert_eq!(feed.push(b"EXIT 1\n"), 7);
        assert_eq!(message(feed.next_record()), format!(r#"{LEVELS} for `level`, found "EX""#));
    }

    #[test]
    fn no_field_is_called_by_its_index() {
        derived!(#[regex("{},{}")] struct Pair(u8, u8););
        derived!(#[regex("{}")] struct Port(u16););
        derived!(enum Step { #[regex("on {}")] On(u8), #[regex("go {x}")] Go { x: u8 } });
        derived!(#[regex("(?<pairs>{}={};)+")] struct Map { pairs: Vec<(u8, u8)> });
        assert_eq!(message(Pair::parse("1,x")), "expected a digit or '+' for the 2nd field of `Pair`, found 'x'");
        assert_eq!(message(Pair::parse("300,1")), "the 1st field of `Pair` is out of range for `u8`");
        assert_eq!(message(Port::parse("70000")), "the field of `Port` is out of range for `u16`");
        assert_eq!(message(Step::parse("on 300")), "the field of `Step::On` is out of range for `u8`");
        assert_eq!(message(Step::parse("go 300")), "field `x` of `Step::Go` is out of range for `u8`");
        assert_eq!(message(Step::parse("go x")), "expected a digit or '+' for `x` of `Step::Go`, found 'x'");
        assert_eq!(message(Map::parse("1=300;")), "field `pairs` is out of range for `u8`");
        assert_eq!(message(Map::parse("1=x;")), "expected a digit or '+' for `pairs`, found 'x'");
        assert_eq!(Step::parse("on 300").unwrap_err().field(), Some("0"));
    }

    #[test]
    fn a_type_parameter_is_called_by_its_argument() {
        derived!(#[regex("<{value}>")] struct Angled<T> { value: T });
        assert_eq!(message(Angled::<std::net::Ipv4Addr>::parse("<x>")), "field `value` is not a valid `Ipv4Addr`");
    }
}

#[test]
fn siblings_are_named_by_the_field_that_holds_them() {
    #[regex_parse::grammar]
    mod log {
        #[derive(regex_parse::Parse, Debug)]
        #[regex(rename_all = "UPPERCASE")]
        pub(super) enum Level {
            Info,
            Warn,
            Error,
        }

        #[derive(regex_parse::Parse, Debug)]
        pub(super) struct Port(#[allow(dead_code)] u16);

        #[derive(regex_parse::Parse, Debug)]
        #[regex("{level} {port}")]
        #[allow(dead_code)]
        pub(super) struct Line {
            level: Level,
            port: Port,
        }
    }
    let line = |input| message(log::Line::parse(input));
    assert_eq!(line("DEBUG 1"), format!(r#"{LEVELS} for `level`, found "DEBUG""#));
    assert_eq!(line("INFO x"), "expected a digit or '+' for `port`, found 'x'");
}

#[test]
fn scan_counts_its_fields() {
    assert_eq!(message(scan!("1,300", "{u8},{u8}")), "the 2nd field is out of range for `u8`");
    assert_eq!(message(scan!("300", "{u8}")), "the field is out of range for `u8`");
    assert_eq!(
        message(scan!("1,x", "{u8},{u8}")),
        "expected a digit or '+' for the 2nd field, found 'x'"
    );
}

#[test]
fn a_long_list_is_cut_short() {
    regex_parse::regex_type!(T = "aa|ab|ac|ad|ae|af|ag|ah|ai|aj|ak|al|am|an|ao|ap|aq|ar|as");
    assert!(message(T::parse("az")).ends_with(r#""ao", "ap" or one of 3 more, found "az""#));
}

/// Compares the messages of every engine and of the run-time API, for each damaged `$good`.
macro_rules! agree {
    ($pattern:literal, $good:literal) => {{
        regex_parse::regex_type! {
            Auto = $pattern;
            #[regex(engine = "tables")] Tables = $pattern;
            #[regex(engine = "nfa")] Nfa = $pattern;
            #[regex(optimize = "size")] Small = $pattern;
        }
        let pattern = regex_parse_compiler::Pattern::new($pattern).unwrap();
        let every_engine = pattern.__every_engine();
        for (at, c) in $good.char_indices() {
            let (head, tail) = (&$good[..at], &$good[at + c.len_utf8()..]);
            for input in [head.to_owned(), format!("{head}{tail}"), format!("{head}é~{tail}")] {
                let Err(error) = Auto::parse(&input) else { continue };
                let mut messages = vec![
                    Tables::parse(&input).unwrap_err().to_string(),
                    Nfa::parse(&input).unwrap_err().to_string(),
                    Small::parse(&input).unwrap_err().to_string(),
                    pattern.value(&input).unwrap_err().to_string(),
                ];
                let of_bits = every_engine(&input).into_iter().filter_map(Result::err);
                messages.extend(of_bits.map(|error| error.to_string()));
                assert_eq!(messages, vec![error.to_string(); messages.len()], "{input:?}");
            }
        }
    }};
}

#[test]
fn every_engine_gives_the_same_message() {
    agree!(r"(?<a>GET|POST) (?:/(?<b>[a-z]*)){1,3}(?<c>x|y|z)? ok", "POST /a/bc/d ok");
    agree!(r"(?<a>.*)\bfoo(?<b>bar|baz){2}\b (?<c>\d+|none)(?:end)?", "a foobarbaz noneend");
    agree!(r"(?i)(?<a>(?:a|b|cd)*)a[ab]{12}(?:ask){0}(?<b>key|kiss)", "cdaabababababab\u{212a}iss");
}

#[test]
fn a_word_that_an_assertion_rules_out_is_not_listed() {
    regex_parse::regex_type!(T = r"\b(?<unit>\.x|in|Mm)");
    let message = T::parse(".x").unwrap_err().to_string();
    assert!(message.starts_with(r#"expected "in" or "Mm" for `unit`, found"#), "{message}");
}
