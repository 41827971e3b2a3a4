//! Finding the ends of several runs of one class at once.
//!
//! A scan for each field has to wait for the one before. With a bit for each of the next 64 bytes, the
//! end of a field takes only a shift and a count of zeros.

use super::class::Class;
use super::runs;
use crate::scan::{ByteClass, Native, Vector};

const WIDTH: usize = u64::BITS as usize;

/// Whether the target has vectors that make a mask quickly.
pub(super) const ARE_QUICK: bool = Native::LANES == 16;

/// Some of the bytes that are not in a class: a bit for each offset from `from` on, the first lowest.
#[derive(Clone, Copy)]
pub struct Mask {
    from: usize,
    bits: u64,
}

impl Mask {
    /// It knows nothing.
    pub const EMPTY: Self = Self { from: 0, bits: 0 };

    /// The first such byte from `at` on, if the mask has it and it is ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn stop(self, bytes: &[u8], at: usize) -> Option<usize> {
        let passed = at.wrapping_sub(self.from);
        if passed >= WIDTH || self.bits >> passed == 0 {
            return None;
        }
        let stop = at + (self.bits >> passed).trailing_zeros() as usize;
        if let Some(..0x80) = bytes.get(stop) { Some(stop) } else { None }
    }

    /// Moves the mask to `at`, and returns the end of the run from there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn refill<const ASCII: u128, const OTHERS: u8>(
        &mut self,
        class: Class<ASCII, OTHERS>,
        bytes: &[u8],
        at: usize,
        utf8: bool,
    ) -> usize {
        let (end, bits) = run_and_bits(class, bytes, at, utf8);
        *self = Self { from: at, bits };
        end
    }
}

#[inline(never)]
fn run_and_bits<const ASCII: u128, const OTHERS: u8>(
    class: Class<ASCII, OTHERS>,
    bytes: &[u8],
    at: usize,
    utf8: bool,
) -> (usize, u64) {
    let bits = outside(class, bytes, at);
    match (Mask { from: at, bits }).stop(bytes, at) {
        Some(stop) => (stop, bits),
        None => (runs::end(class, bytes, at, utf8), bits),
    }
}

/// The bits from `at` on. Input shorter than a vector has none. Near the end, loads overlap.
#[cfg_attr(not(debug_assertions), inline(always))]
fn outside(class: impl ByteClass, bytes: &[u8], at: usize) -> u64 {
    let (Some(last), true) = (bytes.len().checked_sub(Native::LANES), class.has_ranges()) else {
        return 0;
    };
    let mut bits = 0;
    for shift in (0..WIDTH).step_by(Native::LANES) {
        let from = (at + shift).min(last);
        let Some(lanes) = Native::load_at(bytes, from) else { return 0 };
        let overlap = (at + shift - from).min(Native::LANES);
        bits |= one_bit_each(class.members(lanes) ^ Native::ALL) >> overlap << shift;
    }
    bits
}

/// A vector's mask with one bit for each lane.
#[inline(always)]
fn one_bit_each(mask: u64) -> u64 {
    if Native::STRIDE == 1 {
        return mask;
    }
    // Each step joins neighbouring groups.
    let mut bits = mask >> 3;
    for (shift, keep) in [
        (3, 0x0303_0303_0303_0303),
        (6, 0x000F_000F_000F_000F),
        (12, 0x0000_00FF_0000_00FF),
        (24, 0xFFFF),
    ] {
        bits = (bits | bits >> shift) & keep;
    }
    bits
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::super::class::{Class, NONE};
    use super::{ARE_QUICK, WIDTH, outside};

    #[test]
    fn a_mask_agrees_with_a_byte_loop_at_every_length_and_offset() {
        const LETTERS: Class<{ 0x3FF_FFFF << b'a' }, NONE> = Class(&[]);
        for length in (16..100_usize).filter(|_| ARE_QUICK) {
            // The box ends where the input does.
            let text = (0..length)
                .map(|at| b"ab z\xE9{`"[(at * at + length) % 11 % 7])
                .collect::<Vec<u8>>()
                .into_boxed_slice();
            for at in 0..=length {
                let bit =
                    |(index, byte): (usize, &u8)| u64::from(!byte.is_ascii_lowercase()) << index;
                let expected = text[at..].iter().take(WIDTH).enumerate().map(bit).sum();
                assert_eq!(outside(LETTERS, &text, at), expected, "{length} {at}");
            }
        }
    }
}
