//! Safe code that implements our traits by hand, or calls what is hidden, breaks none of Rust's rules.

use std::cell::RefCell;

use regex_parse::{Error, Parse, Reborrow, regex_type};

thread_local! {
    static KEPT: RefCell<Vec<(&'static str, String)>> = const { RefCell::new(Vec::new()) };
}

/// It keeps every line that it is shown, with a copy, and refuses them all.
struct Hoarder;

impl Parse<'static> for Hoarder {
    const PATTERN: &'static str = "x";

    fn parse(input: &'static str) -> Result<Self, Error> {
        regex_type!(X = "x");
        KEPT.with_borrow_mut(|kept| kept.push((input, input.to_owned())));
        X::parse(input).map(|_| Self)
    }

    fn is_match(input: &str) -> bool {
        input == "x"
    }
}

impl Reborrow<'static> for Hoarder {
    type Record = Self;
}

#[test]
fn a_line_that_a_parser_has_kept_never_changes() {
    // The blank lines fill the buffer several times over.
    let text = " \n\t\t\n".repeat(100_000) + "y\n";
    let lines = Box::leak(Box::new(Hoarder::read_lines(std::io::Cursor::new(text))));
    assert_eq!(lines.next_record().err().and_then(|error| error.line()), Some(200_001));
    assert_eq!(KEPT.take(), [("y", "y".to_owned())]);
}
