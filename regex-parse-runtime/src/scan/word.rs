//! A machine word at a time, on any target and in either byte order.

use super::Vector;

const ONES: usize = usize::MAX / 0xFF;
const TOPS: usize = ONES << 7;

#[derive(Clone, Copy)]
pub(crate) struct Word(usize);

impl Vector for Word {
    const LANES: usize = size_of::<usize>();
    const STRIDE: u32 = 8;
    const ALL: u64 = TOPS as u64;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Option<Self> {
        Some(Self(usize::from_le_bytes(*bytes.first_chunk()?)))
    }

    #[inline(always)]
    fn zero() -> Self {
        Self(0)
    }

    /// With the top bits cleared, neither sum carries into the next lane.
    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        let bits = self.0 & !TOPS;
        let from_low = bits + ONES * usize::from(0x80 - low);
        let past_high = bits + ONES * usize::from(0x7F - high);
        Self(from_low & !past_high & !self.0)
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        let differences = self.0 ^ (ONES * usize::from(byte));
        Self(!(((differences & !TOPS) + !TOPS) | differences))
    }

    #[inline(always)]
    fn outside_each(self, low: Self, high: Self) -> Self {
        // With the top bits set first, neither difference borrows from the next lane.
        let inside = ((self.0 | TOPS) - (low.0 & !TOPS)) & ((high.0 | TOPS) - (self.0 & !TOPS));
        Self(!inside | self.0)
    }

    #[inline(always)]
    fn lowercase(self) -> Self {
        Self(self.0 | ONES << 5)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn mask(self) -> u64 {
        (self.0 & TOPS) as u64
    }
}
