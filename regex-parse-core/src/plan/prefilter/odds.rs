//! How common each byte is in the text that a pattern is used on, given the scripts that the pattern names.

use regex_parse_runtime::__private::Encoding;

use super::strings::Bytes;
use crate::frequency::odds;
use crate::shape::{Term, TermKind};

/// The first byte of a character beyond ASCII, in a script that the pattern names and in any other.
const LEADING: f64 = 0.2;
const UNLIKELY: f64 = 0.002;

/// Any later byte. Text may be in any script, whatever the pattern, so a scanner must not count on these
/// being rare.
const CONTINUING: f64 = 0.01;

pub(super) struct Odds([f64; 256]);

impl Odds {
    pub(super) fn new(term: &Term, encoding: Encoding) -> Self {
        let usual = |byte: usize| match byte {
            ..0x80 => odds(byte as u8),
            0x80..0xC0 => CONTINUING,
            _ => UNLIKELY,
        };
        let mut odds = std::array::from_fn(usual);
        for term in term.descendants().filter(|_| encoding != Encoding::Bytes) {
            if let TermKind::Class(class) = &term.kind
                && class.set.ascii == 0
                && let Some(first) =
                    class.set.non_ascii.first().and_then(|range| char::from_u32(range.0))
            {
                odds[usize::from(first.encode_utf8(&mut [0; 4]).as_bytes()[0])] = LEADING;
            }
        }
        Self(odds)
    }

    pub(super) fn expects_another_script(&self) -> bool {
        self.0[0xC0..].contains(&LEADING)
    }

    /// The chance that a byte is in `set`.
    pub(super) fn of(&self, set: Bytes) -> f64 {
        if set == Bytes::ALL { 1.0 } else { self.of_each(set.members()) }
    }

    pub(super) fn of_each(&self, bytes: impl Iterator<Item = u8>) -> f64 {
        bytes.map(|byte| self.0[usize::from(byte)]).sum::<f64>().min(1.0)
    }
}
