//! An alphabet in the form that the runtime writes.

use regex_parse_runtime::__private::{AlphabetParts, Bounds};

use crate::automaton::Alphabet;
use crate::interner::Interner;

pub(super) struct Symbols<'a> {
    alphabet: &'a Alphabet,
    non_ascii: Vec<u32>,
    pub bounds: Vec<u8>,
}

impl<'a> Symbols<'a> {
    pub(super) fn new(alphabet: &'a Alphabet) -> Self {
        let mut gaps =
            alphabet.intervals.iter().filter(|interval| interval.0 >= 0x80).collect::<Vec<_>>();
        gaps.dedup_by_key(|interval| interval.1);
        // Tags go by first appearance, which is the same in all patterns with these Unicode classes.
        let mut classes = Interner::default();
        let tagged: Vec<(u32, u8)> =
            gaps.iter().map(|gap| (gap.0, classes.id(gap.1) as u8)).collect::<Vec<_>>();
        let non_ascii = match classes.values.len() <= AlphabetParts::TAGS {
            true => classes.values,
            false => gaps.iter().map(|gap| gap.1).collect::<Vec<_>>(),
        };
        let mut bounds = Vec::new();
        Bounds::write(tagged.get(1..).unwrap_or(&[]), &mut bounds);
        Self { alphabet, non_ascii, bounds }
    }

    pub(super) fn parts(&self) -> AlphabetParts<'_> {
        let alphabet = self.alphabet;
        AlphabetParts {
            encoding: alphabet.encoding,
            classes: alphabet.classes.len(),
            kinds: alphabet.kinds.count,
            ascii: std::array::from_fn(|byte| alphabet.class_of(byte as u32) as u8),
            non_ascii: &self.non_ascii,
            kinds_of: &alphabet.kinds_of,
            word_kind: alphabet.kinds.word,
        }
    }
}
