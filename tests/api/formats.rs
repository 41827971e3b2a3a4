//! Real formats, with no conversion written by hand.

use std::borrow::Cow;
use std::collections::BTreeMap;

use regex_parse::ErrorKind::Conversion;
use regex_parse::Parse;

use crate::failure;

#[test]
fn a_tab_separated_record_with_tags_in_any_order() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(
        r"{name}\t{flags}\t{reference}\t{position}(?:\tNM:i:{edits}|\tRG:Z:{group})*",
        delimited,
        display
    )]
    struct Alignment<'a> {
        name: &'a str,
        #[regex(range = ..4096)]
        flags: u16,
        reference: &'a str,
        position: u32,
        #[regex(once)]
        edits: Option<u32>,
        #[regex(once)]
        group: Option<&'a str>,
    }
    let read = Alignment::parse("r 1\t99\tchr1\t7\tRG:Z:lane 1\tNM:i:2").unwrap();
    assert_eq!((read.name, read.edits, read.group), ("r 1", Some(2), Some("lane 1")));
    assert_eq!(read.to_string(), "r 1\t99\tchr1\t7\tNM:i:2\tRG:Z:lane 1");
    for bad in
        ["r\tx\t99\tchr1\t7", "r\t99\tchr1\t7\tRG:Z:a\tNM:i:x", "r\t99\tchr1\t7\tRG:Z:a\tXX:i:1"]
    {
        assert!(Alignment::parse(bad).is_err(), "{bad:?}");
    }
}

#[test]
fn a_message_with_escaped_tags() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?:@(?<tags>{}={}) )?(?<command>[A-Z]+) :{text}", delimited, display)]
    struct Message<'a> {
        #[regex(separator = ";", value(unescape))]
        tags: BTreeMap<&'a str, Cow<'a, str>>,
        command: &'a str,
        text: &'a str,
    }
    let text = r"@id=7;note=a\u003bb\u0020c\n SAY :hello; a=b";
    let message = Message::parse(text).unwrap();
    assert_eq!((&*message.tags["note"], message.text), ("a;b c\n", "hello; a=b"));
    assert_eq!(message.to_string(), text);
    assert_eq!(failure(Message::parse(r"@a=\q SAY :x")), (Conversion, 3, Some("tags")));
}

#[test]
fn a_line_of_a_bank_statement() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r#"{day:2}\.{month:2}\.{year:4};"{payee}";{cents}"#, delimited, display)]
    struct Entry {
        #[regex(range = 1..=31)]
        day: u8,
        #[regex(range = 1..=12)]
        month: u8,
        year: u16,
        #[regex(unescape = '"')]
        payee: String,
        #[regex(thousands = '.', decimal = ',', scale = 2)]
        cents: i64,
    }
    let text = r#"01.02.2026;"The ""Mill""; Ltd";-1.234,50"#;
    let entry = Entry::parse(text).unwrap();
    assert_eq!((&*entry.payee, entry.cents), (r#"The "Mill"; Ltd"#, -123_450));
    assert_eq!(entry.to_string(), text);
    assert_eq!(failure(Entry::parse(r#"01.02.2026;"a";12.50"#)), (Conversion, 15, Some("cents")));
}

#[test]
fn a_crontab_with_comments() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?:\*|{minutes})\s+(?:\*|{hours})\s+{command}")]
    struct Job {
        #[regex(separator = ",", min_items = 1, range = 0..=59)]
        minutes: Vec<u8>,
        #[regex(separator = ",", min_items = 1, range = 0..=23)]
        hours: Vec<u8>,
        command: String,
    }
    let text = "\u{feff}# m h\r\n0,30 *\tsync # now\r\n\t #é\r\n\r\n5 24 late\r\n#";
    let job = Job { minutes: vec![0, 30], hours: vec![], command: "sync # now".into() };
    let expected = [Ok(&job), Err((Some(5), Some("hours")))];
    let parsed = Vec::from_iter(Job::parse_lines(text).skip_comments("#"));
    assert!(
        parsed
            .iter()
            .map(|job| job.as_ref().map_err(|error| (error.line(), error.field())))
            .eq(expected)
    );

    let bytes = [text.as_bytes(), b"\xFF is no UTF-8\n"].concat();
    let read = Job::read_lines(&bytes[..]).skip_comments("#");
    assert!(read.map(Result::ok).eq(parsed.into_iter().map(Result::ok)));
}
