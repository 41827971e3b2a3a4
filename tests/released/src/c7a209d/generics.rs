//! Types with parameters, and functions that are generic over parsers: `Markers` and `Reborrow`.

use regex_parse::{FindIter, Markers, Parse, ParseLines, ReadLines, Reborrow, Search};

#[derive(Parse, Debug, PartialEq)]
#[regex("<{}-{}>", search, display)]
struct Between<T>(T, T);

#[derive(Parse, Debug, PartialEq)]
#[regex("(?<key>[a-z]+)={value}")]
struct Setting<'a, T> {
    key: &'a str,
    value: T,
}

#[test]
fn a_parameter_needs_no_bounds_and_may_be_borrowed_text() {
    assert_eq!(Between::<u8>::parse("<1-5>"), Ok(Between(1, 5)));
    assert_eq!(Between::<&str>::parse("<a-z>"), Ok(Between("a", "z")));
    assert_eq!("<a-z>".parse(), Ok(Between('a', 'z')));
    assert_eq!(Between(1, 5).to_string(), "<1-5>");

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{} {} {} {}")]
    struct Four<A, B, C, D>(A, B, C, D);

    assert_eq!(Four::<u8, &str, String, &str>::parse("1 b c d"), Ok(Four(1, "b", "c".into(), "d")));
}

#[test]
fn a_function_for_any_markers() {
    fn lines<'a, T: Parse<'a, str, M>, M>(text: &'a str) -> Vec<T> {
        let lines: ParseLines<'a, T, str, M> = T::parse_lines(text);
        lines.map(Result::unwrap).collect()
    }
    fn found<'a, T: Search<'a, str, M>, M>(text: &'a str) -> Vec<T> {
        let found: FindIter<'a, T, str, M> = T::find_iter(text);
        found.map(|found| found.unwrap().value).collect()
    }
    assert_eq!(lines::<Between<&str>, _>("<a-b>\n"), [Between("a", "b")]);
    assert_eq!(lines::<Between<u8>, Markers>("<1-2>\n"), [Between(1, 2)]);
    assert_eq!(found::<Between<&str>, _>("in <a-b>."), [Between("a", "b")]);
}

#[test]
fn a_function_with_the_default_markers() {
    fn owned<T: for<'a> Parse<'a>>(text: String) -> T {
        T::parse(&text).unwrap()
    }
    assert_eq!(owned::<Between<u8>>("<1-2>".into()), Between(1, 2));
}

#[test]
fn a_function_for_records_that_borrow_from_a_reader() {
    fn count<T>(text: &str) -> usize
    where
        T: for<'b> Reborrow<'b, Record: Parse<'b>> + Parse<'static>,
    {
        let mut lines: ReadLines<T, &[u8], str, Markers> = T::read_lines(text.as_bytes());
        let mut count = 0;
        while lines.next_record().unwrap().is_some() {
            count += 1;
        }
        count
    }
    assert_eq!(count::<Setting<'_, u8>>("a=1\nb=2\n"), 2);
    assert_eq!(count::<Between<u8>>("<1-2>\n"), 1);

    let key = String::from("a");
    let record: <Setting<'static, u8> as Reborrow<'_>>::Record = Setting { key: &key, value: 1 };
    assert_eq!(Setting::parse("a=1"), Ok(record));
}
