//! Finding the ends of several runs of one class at once.
//!
//! A scan for each field has to wait for the one before. With a bit for each of the next 64 bytes, the
//! end of a field takes only a shift and a count of zeros.
//!
//! Unsafe code relies on this: from an offset between two characters of a mask's text, the first bit
//! is at another such offset, which may be the end of the text.

use super::class::{Class, SOME};
use super::runs;
use crate::scan::{self, ByteClass, Native, Scan, Vector};

const WIDTH: usize = u64::BITS as usize;

/// Whether the target has vectors that make a mask quickly.
pub(super) const ARE_QUICK: bool = Native::LANES == 16;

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
        let passed = at.wrapping_sub(self.from);
        if core::ptr::eq(self.text, text) && passed < WIDTH && self.bits >> passed != 0 {
            return at + (self.bits >> passed).trailing_zeros() as usize;
        }
        let (end, bits) = end_and_bits(class, text, at, utf8);
        *self = Self { text, from: at, bits };
        end
    }
}

#[inline(never)]
fn end_and_bits<const ASCII: u128, const OTHERS: u8>(
    class: Class<ASCII, OTHERS>,
    text: &[u8],
    at: usize,
    utf8: bool,
) -> (usize, u64) {
    match scan::widest(Stops::<ASCII, OTHERS>, text, at) {
        0 => (runs::end_of_any(class, text, at, utf8), 0),
        bits => (at + bits.trailing_zeros() as usize, bits),
    }
}

/// Makes the bits of a mask. Text that is shorter than a vector has none.
#[derive(Clone, Copy)]
struct Stops<const ASCII: u128, const OTHERS: u8>;

impl<const ASCII: u128, const OTHERS: u8> Scan for Stops<ASCII, OTHERS> {
    type Output = u64;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with<V: Vector>(self, text: &[u8], at: usize) -> u64 {
        let class = Class::<ASCII, OTHERS>(&[]);
        if text.len() < V::LANES || at >= text.len() || !class.has_ranges() {
            return 0;
        }
        // Near the end the window starts before `at`, and in a short text the loads overlap.
        let start = at.min(text.len().saturating_sub(WIDTH));
        let window = text.get(start..).unwrap_or(text);
        let (mut stops, mut wide) = (0, 0);
        for index in 0..WIDTH / V::LANES {
            let from = (index * V::LANES).min(text.len() - V::LANES);
            let Some(lanes) = V::load_at(window, from) else { return 0 };
            stops |= V::one_bit_each(class.members(lanes) ^ V::ALL) << from;
            wide |= V::one_bit_each(lanes.mask()) << from;
        }
        (stops, wide) = (stops >> (at - start), wide >> (at - start));
        if text.len() - at < WIDTH {
            stops |= 1 << (text.len() - at);
        }
        // A table must say whether the first wide character is a member.
        if OTHERS == SOME { stops & wide.wrapping_sub(1) & !wide } else { stops }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::super::class::{ALL, NONE, SOME};
    use super::{ARE_QUICK, Native, Scan, Stops, WIDTH, scan};

    fn check<const OTHERS: u8>(text: &[u8], at: usize) {
        let rest = &text[at..];
        let known = rest.iter().position(|byte| OTHERS == SOME && !byte.is_ascii());
        let is_member =
            |byte: &u8| byte.is_ascii_lowercase() || (OTHERS == ALL && !byte.is_ascii());
        let stops = (0..known.unwrap_or(rest.len() + 1).min(WIDTH))
            .filter(|&index| !rest.get(index).is_some_and(is_member));
        let expected = stops.map(|index| 1 << index).sum::<u64>();
        let letters = Stops::<{ 0x3FF_FFFF << b'a' }, OTHERS>;
        assert_eq!(letters.with::<Native>(text, at), expected, "{text:?} {at}");
        assert_eq!(scan::widest(letters, text, at), expected, "{text:?} {at}");
    }

    #[test]
    fn a_mask_agrees_with_a_byte_loop_at_every_length_and_offset() {
        for length in (16..140_usize).filter(|_| ARE_QUICK) {
            let byte = |at: usize| match at == length * length % 150 {
                true => 0xE9,
                false => b"ab z{`"[(at * at + length) % 11 % 6],
            };
            // The box ends where the input does.
            let text = (0..length).map(byte).collect::<Vec<u8>>().into_boxed_slice();
            for at in 0..length {
                check::<NONE>(&text, at);
                check::<ALL>(&text, at);
                check::<SOME>(&text, at);
            }
        }
    }
}
