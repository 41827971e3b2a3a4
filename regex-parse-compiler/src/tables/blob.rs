//! Writes the sections that the runtime's `Blob` reads.

use regex_parse_runtime::__private::Encoding;

use crate::automaton::Alphabet;

#[derive(Default)]
pub(super) struct Blob {
    pub bytes: Vec<u8>,
    /// Those of the alphabet, once it is written.
    pub bounds: Vec<u8>,
}

/// Code points in the form of the runtime's `Bounds`.
pub(crate) fn bounds(points: impl Iterator<Item = u32>) -> Vec<u8> {
    let mut bytes = Vec::new();
    points.for_each(|point| bytes.extend_from_slice(&point.to_le_bytes()));
    bytes
}

impl Blob {
    pub(super) fn number(&mut self, mut number: usize) {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
    }

    pub(super) fn section(&mut self, bytes: &[u8]) {
        self.number(bytes.len());
        self.bytes.extend_from_slice(bytes);
    }

    /// Integers of exactly `width` bytes.
    pub(super) fn fixed(&mut self, ints: &[u32], width: usize) {
        self.number(ints.len() * width);
        for &int in ints {
            self.bytes.push(int as u8);
            if width > 1 {
                self.bytes.push((int >> 8) as u8);
            }
            if width > 2 {
                self.bytes.extend_from_slice(&[(int >> 16) as u8, (int >> 24) as u8]);
            }
        }
    }

    /// Integers of the least width that holds them all.
    pub(super) fn ints(&mut self, ints: &[u32]) {
        self.same_width(&[ints]);
    }

    /// The least width that holds all the integers, and then each list.
    pub(super) fn same_width(&mut self, lists: &[&[u32]]) {
        let width = match lists.iter().filter_map(|ints| ints.iter().max()).max() {
            Some(0x1_0000..) => 4,
            Some(0x100..) => 2,
            _ => 1,
        };
        self.number(width);
        lists.iter().for_each(|ints| self.fixed(ints, width));
    }

    pub(super) fn words(&mut self, words: &[u64]) {
        self.number(words.len() * 8);
        for word in words {
            self.bytes.extend_from_slice(&word.to_le_bytes());
        }
    }

    pub(super) fn alphabet(&mut self, alphabet: &Alphabet) {
        self.number(match alphabet.encoding {
            Encoding::Utf8 => 0,
            Encoding::Bytes => 1,
            Encoding::Mixed => 2,
        });
        self.number(alphabet.classes.len());
        self.number(alphabet.kinds.count);
        self.section(&(0..0x80).map(|byte| alphabet.class_of(byte) as u8).collect::<Vec<_>>());
        let mut wide: Vec<_> =
            alphabet.intervals.iter().filter(|interval| interval.0 >= 0x80).collect();
        wide.dedup_by_key(|interval| interval.1);
        self.ints(&wide.iter().map(|interval| interval.1).collect::<Vec<_>>());
        let kinds = alphabet.kinds_of.as_flattened().iter().filter(|_| alphabet.kinds.count > 1);
        self.section(&kinds.map(|&kind| kind as u8).collect::<Vec<_>>());
        self.number(alphabet.kinds.word);
        self.bounds = bounds(wide[1..].iter().map(|interval| interval.0));
    }
}
