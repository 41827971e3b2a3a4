//! Ways to display an `f32`, whose stack the board measures.

use core::fmt::{Display, Write};
use core::hint::black_box;

use regex_parse::regex_type;

regex_type!(
    #[regex(display)]
    Placeholder = r"T={value:f32}\r?\n"
);
regex_type!(
    #[regex(display)]
    Group = r"T=(?<value:f32>-?[0-9]+\.[0-9]{2})C"
);
regex_type!(
    #[regex(display)]
    Gaps = r"(?<value:f32>[+-][0-9]{3}\.[0-9])\s*(?<unit>[a-z]+)"
);

fn prints(value: &dyn Display, expected: &str) -> bool {
    let mut text = heapless::String::<32>::new();
    write!(text, "{}", black_box(value)).is_ok() && text == expected
}

/// A check says whether the text was right.
pub type Check = (&'static str, fn() -> bool);

/// Each with what it is called.
pub const CHECKS: [Check; 4] = [
    ("an f32 by core alone", || prints(&-21.625_f32, "-21.625")),
    ("an f32 in a placeholder", || prints(&Placeholder { value: -21.625 }, "T=-21.625\n")),
    ("an f32 rounded for a group", || prints(&Group { value: -21.625 }, "T=-21.62C")),
    ("an f32 padded, before a gap", || prints(&Gaps { value: 1.5, unit: "em" }, "+001.5em")),
];

#[test]
fn floats_are_displayed_on_the_host() {
    assert!(CHECKS.iter().all(|(_, check)| check()));
}
