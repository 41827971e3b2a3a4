//! An alphabet in the form that the runtime writes.

use regex_parse_runtime::__private::{AlphabetParts, Bounds};

use crate::automaton::Alphabet;
use crate::interner::Interner;
use crate::lists::ToList;

pub(super) struct Symbols<'a> {
    alphabet: &'a Alphabet,
    wide: Vec<u32>,
    pub bounds: Vec<u8>,
}

impl<'a> Symbols<'a> {
    pub(super) fn new(alphabet: &'a Alphabet) -> Self {
        let mut gaps = alphabet.intervals.iter().filter(|interval| interval.0 >= 0x80).to_list();
        gaps.dedup_by_key(|interval| interval.1);
        // Tags go by first appearance, which is the same in all patterns with these Unicode classes.
        let mut classes = Interner::default();
        let tagged: Vec<(u32, u8)> =
            gaps.iter().map(|gap| (gap.0, classes.id(gap.1) as u8)).to_list();
        let wide = match classes.values.len() <= AlphabetParts::TAGS {
            true => classes.values,
            false => gaps.iter().map(|gap| gap.1).to_list(),
        };
        let mut bounds = Vec::new();
        Bounds::write(tagged.get(1..).unwrap_or(&[]), &mut bounds);
        Self { alphabet, wide, bounds }
    }

    pub(super) fn parts(&self) -> AlphabetParts<'_> {
        let alphabet = self.alphabet;
        AlphabetParts {
            encoding: alphabet.encoding,
            classes: alphabet.classes.len(),
            kinds: alphabet.kinds.count,
            ascii: std::array::from_fn(|byte| alphabet.class_of(byte as u32) as u8),
            wide: &self.wide,
            kinds_of: &alphabet.kinds_of,
            word_kind: alphabet.kinds.word,
        }
    }
}
