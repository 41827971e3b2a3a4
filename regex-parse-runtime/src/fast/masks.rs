//! Finding the ends of several runs of one class at once.
//!
//! A scan for each field has to wait for the one before. With a bit for each of the next 64 bytes, the
//! end of a field takes only a shift and a count of zeros.
//!
//! Unsafe code relies on this: from an offset between two characters of a mask's text, the first bit
//! is at another such offset, which may be the end of the text.

use super::class::{Class, SOME};
use super::runs;
use crate::hint::cold_path;
use crate::scan::{self, WIDTH};

/// Where runs of a class stop in some text: a bit for each offset from `from` on, the first lowest.
/// After its last bit it knows nothing.
#[derive(Clone, Copy)]
pub struct Mask<'a> {
    text: &'a [u8],
    from: usize,
    bits: u64,
}

impl<'a> Mask<'a> {
    #[inline(always)]
    pub(super) fn empty(text: &'a [u8]) -> Self {
        Self { text, from: 0, bits: 0 }
    }

    /// The end of the run from `at`. The mask moves there if it does not know.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn end<const ASCII: u128, const OTHERS: u8>(
        &mut self,
        class: Class<ASCII, OTHERS>,
        text: &'a [u8],
        at: usize,
        utf8: bool,
    ) -> usize {
        if const { Class::<ASCII, OTHERS>::IS_DOT } {
            return self.end_of_line(class, text, at, utf8);
        }
        let passed = at.wrapping_sub(self.from);
        if core::ptr::eq(self.text, text) && passed < WIDTH && self.bits >> passed != 0 {
            return at + (self.bits >> passed).trailing_zeros() as usize;
        }
        cold_path();
        let (members, non_ascii) = scan::members_and_non_ascii(class.erased().set, text, at);
        // If a table must say which non-ASCII characters are members, it knows only up to the first of those.
        let bits = if const { OTHERS >= SOME } {
            !(members | non_ascii) & non_ascii.wrapping_sub(1)
        } else {
            !members
        };
        *self = Self { text, from: at, bits };
        if bits == 0 {
            runs::end_of_any(class, text, at, utf8)
        } else {
            at + bits.trailing_zeros() as usize
        }
    }

    /// The same for a class that has a whole line. The mask has no bits then, and `from` is the length of
    /// a run that has reached the end of the text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end_of_line<const ASCII: u128, const OTHERS: u8>(
        &mut self,
        class: Class<ASCII, OTHERS>,
        text: &'a [u8],
        at: usize,
        utf8: bool,
    ) -> usize {
        let rest = text.len().wrapping_sub(at);
        if rest <= self.from {
            return text.len();
        }
        let end = runs::end_of_any(class, text, at, utf8);
        if end == text.len() {
            (self.from, self.bits) = (rest, 0);
        }
        end
    }
}

#[cfg(test)]
mod tests {
    use super::super::class::{ALL, Class, NONE};
    use super::{Mask, SOME};

    const LETTERS: u128 = 0x3FF_FFFF << b'a';

    fn check<const OTHERS: u8>(text: &str, non_ascii: &'static [u8], is_member: fn(&char) -> bool) {
        let mut mask = Mask::empty(text.as_bytes());
        for at in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
            let length: usize = text[at..].chars().take_while(is_member).map(char::len_utf8).sum();
            assert_eq!(
                mask.end(Class::<LETTERS, OTHERS>(non_ascii), text.as_bytes(), at, true),
                at + length,
                "{text} {at}"
            );
        }
    }

    #[test]
    fn a_mask_agrees_with_a_loop_at_every_length_and_offset() {
        let mut accented = std::vec::Vec::new();
        crate::tables::Bounds::write(&[(0xE9, 0), (0xEA, 0)], &mut accented);
        let accented: &'static [u8] = accented.leak();
        for length in 0..140_usize {
            let symbol = |at: usize| match (at + length * length) % 67 {
                0 => 'é',
                40 => '€',
                _ => b"ab z{`"[(at * at + length) % 11 % 6].into(),
            };
            let text: std::string::String = (0..length).map(symbol).collect();
            check::<NONE>(&text, &[], char::is_ascii_lowercase);
            check::<ALL>(&text, &[], |c| c.is_ascii_lowercase() || !c.is_ascii());
            check::<SOME>(&text, accented, |c| c.is_lowercase());
        }
    }
}
