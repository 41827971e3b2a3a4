//! A check of the rest of the library on the target: each engine, errors, `display` and search.

use core::fmt::Write;

use regex_parse::{Search, regex_type};

regex_type! {
    const SETTING = r"\b(?<key>\w.*?)=(?<value:i32>-?[0-9]{3,})(?:,(?<flags>[a-c]{2})){0,2}";
    #[regex(search, display, list = heapless::Vec)] Backtracker = "(?&SETTING)";
    #[regex(search, display, list = heapless::Vec, engine = "tables")] Tables = "(?&SETTING)";
    #[regex(search, display, list = heapless::Vec, engine = "nfa")] Simulated = "(?&SETTING)";
    #[regex(search, display, list = heapless::Vec, engine = "tables")] Reversed = "(?&SETTING)|(?<never>[ab]*a[ab]{16})";
}

fn engine<'a, T: Search<'a> + core::fmt::Display>() -> bool {
    const TEXT: &str = "größe = a long key, over several words=-070,ab,cc";
    let (mut printed, mut scratch) = (heapless::String::<200>::new(), [0; 1500]);
    let found = T::find("… x=123,ab,").and_then(Result::ok);
    let results = [
        T::parse(TEXT),
        T::parse_with(TEXT, &mut scratch),
        T::parse("é=12x"),
        T::parse_with(TEXT, &mut []),
    ];
    let written = results.iter().try_for_each(|result| match result {
        Ok(value) => write!(printed, "{value};"),
        Err(error) => write!(printed, "{:?} {};", error.kind(), error.offset()),
    });
    let expected = [TEXT, TEXT, "UnexpectedEnd 6", "Capacity 0", ""];
    written.is_ok()
        && printed.split(';').eq(expected)
        && found.is_some_and(|found| found.span == (4..12))
        && T::is_match(TEXT)
}

/// Whether parsing, errors, `display` and search work on each engine.
pub fn all_right() -> bool {
    engine::<Backtracker<'_>>()
        && engine::<Tables<'_>>()
        && engine::<Simulated<'_>>()
        && engine::<Reversed<'_>>()
}

#[test]
fn every_engine_works_on_the_host() {
    assert!(all_right());
}
