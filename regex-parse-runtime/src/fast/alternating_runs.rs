//! Finding the ends of runs of two classes that take turns, such as words and the gaps between them.
//!
//! The two share out ASCII between them. So in a block of ASCII, a run ends at each *edge*, where one bit
//! of either's mask differs from the bit before. Going to the next edge does not wait for the cursor.
//!
//! Unsafe code relies on this: each of its bits is at an offset between two characters of its text,
//! which may be the end of the text.

use core::marker::PhantomData;

use super::class::Class;
use super::runs;
use crate::hint::cold_path;
use crate::input::Input;
use crate::scan::{self, AsciiSet};

/// The edges that are yet to be passed: a bit for each offset from `from` on, the first lowest.
pub struct AlternatingRuns<'a, I: ?Sized> {
    /// An edge in bytes could be inside a character of the same text.
    input: PhantomData<&'a I>,
    text: &'a [u8],
    from: usize,
    bits: u64,
}

impl<'a, I: Input + ?Sized> AlternatingRuns<'a, I> {
    #[inline(always)]
    pub(super) fn empty(text: &'a [u8]) -> Self {
        Self { input: PhantomData, text, from: 0, bits: 0 }
    }

    /// The end of the run from `at`, which is the edge that it gave last, and whether the run has any text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn end<const ASCII: u128, const OTHERS: u8>(
        &mut self,
        class: Class<ASCII, OTHERS>,
        text: &'a [u8],
        at: usize,
    ) -> (usize, bool) {
        let mut has_text = true;
        if self.bits == 0 || !core::ptr::eq(self.text, text) {
            cold_path();
            (self.from, self.bits) = (at, edges(class.erased().set, text, at));
            if self.bits == 0 {
                (self.from, self.bits) = (runs::end_of_any(class, text, at, I::UTF8), 1);
            }
            self.text = text;
            has_text = self.from != at || self.bits & 1 == 0;
        }
        let end = self.from + self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        (end, has_text)
    }
}

/// The edges from `at` on, where a run of `set` starts, up to the first byte beyond ASCII.
#[inline]
fn edges(set: &'static AsciiSet, text: &[u8], at: usize) -> u64 {
    let (members, non_ascii) = scan::members_and_non_ascii(set, text, at);
    (members ^ (members << 1 | 1)) & !non_ascii & non_ascii.wrapping_sub(1)
}

#[cfg(test)]
mod tests {
    use super::super::class::{ALL, Class, NONE};
    use super::AlternatingRuns;

    const SPACE: u128 = 1 << b' ';

    #[test]
    fn a_row_agrees_with_a_loop_at_every_length() {
        for length in 0..300_usize {
            let symbol = |at: usize| match (at * at / (1 + length % 90) + length) % 61 {
                0 if length % 3 == 0 => 'é',
                ..20 => ' ',
                _ => 'x',
            };
            let text: std::string::String = (0..length).map(symbol).collect();
            let (mut alternating, mut at) = (AlternatingRuns::<str>::empty(text.as_bytes()), 0);
            // It goes on beyond the end of the text.
            for is_gap in [false, true].into_iter().cycle().take(length + 4) {
                let found = match is_gap {
                    true => alternating.end(Class::<SPACE, NONE>(&[]), text.as_bytes(), at),
                    false => alternating.end(Class::<{ !SPACE }, ALL>(&[]), text.as_bytes(), at),
                };
                let run = text[at..].find(|c| (c == ' ') != is_gap).unwrap_or(text.len() - at);
                assert_eq!(found, (at + run, run > 0), "{text:?} {at}");
                at += run;
            }
        }
    }
}
