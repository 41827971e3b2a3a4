//! Where a text placeholder ends, in `parse`, in a search and in a stream.

use regex_parse::{Parse, Search};

use crate::found;

/// The records of `text`, with `None` for each error.
macro_rules! records {
    ($ty:ty, $text:expr) => {
        <$ty>::records($text.as_bytes()).map(Result::ok).collect::<Vec<_>>()
    };
}

on_every_engine! {
    #[test]
    fn text_at_the_end_of_a_search_takes_the_rest_of_its_line() {
        rule!(#[regex(search)] Password = "password={secret}");
        let hidden = Password::replace_all("a password=hunter2\r\npassword=x y\npassword=z", |_| "*".to_owned());
        assert_eq!(hidden.unwrap(), "a *\r\n*\n*");
        assert_eq!(Password::parse_prefix("password=ab\ncd"), Ok((Password { secret: "ab" }, "\ncd")));
        assert_eq!(Password::parse("password=a\r"), Ok(Password { secret: "a\r" }));

        rule!(#[regex(search)] Optional = "k={v}?");
        assert_eq!(found::<Optional>("k=abc\nk=\n"), ["k=abc", "k="]);
        rule!(#[regex(search)] Branch = "k=(?:-|{v})");
        assert_eq!(found::<Branch>("k=abc\nk=-x"), ["k=abc", "k=-"]);

        derived!(#[regex("tags={}", search)] struct Tags<'a>(#[regex(separator = ",")] Vec<&'a str>););
        assert_eq!(Tags::find("tags=ab,cd\nef").unwrap().unwrap().value, Tags(vec!["ab", "cd"]));
    }

    #[test]
    fn it_still_stops_at_a_delimiter_or_an_assertion() {
        rule!(#[regex(search)] Closed = "k={v};?");
        assert_eq!(found::<Closed>("k=ab;cd k=ef\ngh"), ["k=ab;", "k=ef"]);
        rule!(#[regex(search)] Ended = "k={v}(?:,|$)?");
        assert_eq!(found::<Ended>("k=ab\nk=cd,e"), ["k=ab", "k=cd,"]);
        rule!(#[regex(search)] Spaced = r"k={v}\s*");
        assert_eq!(Spaced::find("k=a b  \nc").unwrap().unwrap().value.v, "a b");
        rule!(#[regex(search)] Word = r"k={v}\b");
        assert_eq!(found::<Word>("k=ab cd"), ["k=ab"]);
        rule!(#[regex(search)] Group = "k=(?<v>.+?)");
        assert_eq!(found::<Group>("k=ab"), ["k=a"]);
    }

    #[test]
    fn text_in_a_stream_does_not_hold_the_end_of_a_record() {
        derived!(#[regex("{}={};", stream)] struct Pair(String, u8););
        let pairs = records!(Pair, "a=1;b=x;c=3;");
        assert_eq!(pairs[..2], [Some(Pair("a".into(), 1)), None]);
        assert!(pairs.iter().flatten().all(|pair| !pair.0.contains(';')));
        assert_eq!(Pair::parse("b=x;c=3;"), Ok(Pair("b=x;c".into(), 3)));

        derived!(#[regex("{}={}--", stream)] struct Long(String, u8););
        assert_eq!(records!(Long, "a-b=1--c=x--d=2--")[..2], [Some(Long("a-b".into(), 1)), None]);

        derived!(#[regex(r#""{}",{};"#, stream)] struct Quoted(String, u8););
        assert_eq!(records!(Quoted, r#""a;b",1;"#), [Some(Quoted("a;b".into(), 1))]);
    }

    #[test]
    fn that_end_is_the_mark_that_parts_the_records() {
        derived!(#[regex("{}={}ms;", stream)] struct Unit(String, u8););
        assert_eq!(records!(Unit, "a=1ms;b=x;c=3ms;")[..2], [Some(Unit("a".into(), 1)), None]);
        derived!(#[regex("{}={};?", stream)] struct Last(String, u8););
        assert_eq!(records!(Last, "a=1;b=x;c=3")[..2], [Some(Last("a".into(), 1)), None]);

        derived!(#[regex(r"{} took {}s\n?", stream)] struct Took(String, u8););
        assert_eq!(records!(Took, "tests took 5s\n"), [Some(Took("tests".into(), 5))]);
        derived!(#[regex(r"{} \({}\)\s*", stream)] struct Failed(String, u8););
        assert_eq!(records!(Failed, "f(x) failed (5)\n"), [Some(Failed("f(x) failed".into(), 5))]);
        derived!(#[regex("<{}>{}</{}>", stream)] struct Element(String, String, String););
        assert_eq!(records!(Element, "<a>x > y</a>"), [Some(Element("a".into(), "x > y".into(), "a".into()))]);
    }

    #[test]
    fn a_record_is_read_with_the_pattern_that_found_it() {
        derived!(#[regex(stream)] enum Line { #[regex(r"A{}\d;")] One(String), #[regex(r"A{};(\w)[\d!];")] Two(String, char) });
        assert_eq!(records!(Line, "Ay;z1;"), [Some(Line::Two("y".into(), 'z'))]);
    }

    #[test]
    fn a_frame_comes_out_at_its_end() {
        rule!(#[regex(stream)] Reply = r"{text}\r");
        let mut buffer = [0; 16];
        let mut feed = Reply::feed(&mut buffer);
        assert_eq!(feed.push(b"OK\r"), 3);
        assert_eq!(feed.next_record(), Ok(Some(Reply { text: "OK" })));
    }

    #[test]
    fn text_leaves_a_crlf_that_the_pattern_provides_for() {
        derived!(#[regex(r"(?:{}\r?\n)+\r?\n", stream, search)] struct Block(Vec<String>););
        let block = |line: &str| Some(Block(vec![line.into()]));
        assert_eq!(records!(Block, "a\r\n\r\nb\r\n\r\n"), [block("a"), block("b")]);
        assert_eq!(found::<Block>("a\r\n\r\nb\r\n\r\n"), ["a\r\n\r\n", "b\r\n\r\n"]);
        assert!(Block::parse("a\r\n\r\nb\r\n\r\n").is_err());
        assert_eq!(Block::parse("a\rb\r\n\r\n").ok(), block("a\rb"));

        rule!(Bare = r"{v}\n");
        assert_eq!(Bare::parse("a\r\n"), Ok(Bare { v: "a\r" }));
    }

    #[test]
    fn optional_text_leaves_its_delimiter() {
        rule!(Row = "{a},(?:-|{b})?,{c}");
        assert_eq!(Row::parse("a,,c,d"), Ok(Row { a: "a", b: None, c: "c,d" }));
        assert_eq!(Row::parse("a,b,c"), Ok(Row { a: "a", b: Some("b"), c: "c" }));

        rule!(Hidden = r"(?:{dir}/)?\.{name}");
        assert_eq!(Hidden::parse("./.bashrc"), Ok(Hidden { dir: Some("."), name: "bashrc" }));

        derived!(#[regex(r"\[{},?\]")] struct List<'a>(#[regex(separator = ",")] Vec<&'a str>););
        assert_eq!(List::parse("[a,b,]"), Ok(List(vec!["a", "b"])));
        assert_eq!(List::parse("[a,,b]"), Ok(List(vec!["a", "", "b"])));
    }

    #[test]
    fn an_imported_type_follows_the_same_rules() {
        derived!(#[regex("={}", export)] struct Value(String););
        derived!(#[regex("k{}", search, import(Value))] struct Found(Value););
        assert_eq!(Found::find("k=abc\n").unwrap().unwrap().value, Found(Value("abc".into())));

        derived!(#[regex("{} {};", stream, import(Value))] struct Record(Value, u8););
        assert_eq!(records!(Record, "=a x;=b 1;")[0], None);
    }
}
