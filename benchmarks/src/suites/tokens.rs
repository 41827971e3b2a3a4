//! The part of `scale` for lexers whose every token makes a scan go to the end of the text.

use logos::Logos;
use regex_parse::Parse;

use super::scale::{SIZES, per_byte};
use crate::heap;
use crate::race::{header, row, seconds};

/// logos takes quadratic time here, so it gets shorter texts.
const SIZES_FOR_LOGOS: [usize; 2] = [10_000, 100_000];

#[derive(Parse)]
#[regex(lexer)]
enum Ours {
    #[regex("a*b")]
    Run,
    #[regex("a")]
    One,
}

#[derive(Logos)]
enum Theirs {
    #[regex("a*b")]
    Run,
    #[token("a")]
    One,
}

pub fn run() {
    header(&[
        "ns a byte, lexers",
        "1 MB",
        "10 MB",
        "100 MB",
        "allocations",
        "logos at 10 KB",
        "at 100 KB",
    ]);
    let measure = |size: usize, count: fn(&str) -> usize| {
        let text = "a".repeat(size);
        per_byte(&text, seconds(|| assert_eq!(count(&text), size)))
    };
    let (ours, text) = (|text: &str| Ours::tokens(text).flatten().count(), "a".repeat(SIZES[0]));
    let mut cells = Vec::from(SIZES.map(|size| measure(size, ours)));
    cells.push(heap::measure(|| assert_eq!(ours(&text), text.len())).allocations.to_string());
    cells.extend(
        SIZES_FOR_LOGOS.map(|size| measure(size, |text| Theirs::lexer(text).flatten().count())),
    );
    row("`a*b` beside `a`, on `a`s", &cells);
}
