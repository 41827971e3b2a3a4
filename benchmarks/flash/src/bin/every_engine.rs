//! Only linked, to show that no engine can reach a panic.

#![no_std]
#![no_main]

use core::hint::black_box;

use regex_parse::{Feed, Search, Stream, regex_type};

regex_type! {
    const SETTING = r"\b(?<key>\w.*?)=(?<value:i64>-?[0-9]{3,})(?:,(?<flags:char>[a-c])){2}";
    #[regex(search, stream)] Backtracker = r"(?&SETTING)\n";
    #[regex(search, stream, engine = "tables")] Tables = "(?&SETTING)";
    #[regex(search, stream, engine = "nfa")] Simulated = "(?&SETTING)";
    #[regex(search, stream, engine = "tables")] Reversed = "(?<head>[ab]*)a[ab]{16}";
}

fn call_everything<'a, T: Search<'a> + Stream>(text: &'a str) {
    let mut buffer = [0; 64];
    black_box(&(
        T::parse(text),
        T::is_match(text),
        T::parse_with(text, black_box(&mut buffer)),
        T::parse_lines(text).next(),
    ));
    black_box(&(T::find(text), T::parse_prefix(text)));
    let mut feed = Feed::<T>::new(black_box(&mut buffer));
    while feed.push(text.as_bytes()) > 0 {
        black_box(&feed.next_record());
    }
}

flash::program!(|text| {
    call_everything::<Backtracker>(text);
    call_everything::<Tables>(text);
    call_everything::<Simulated>(text);
    call_everything::<Reversed>(text);
});
