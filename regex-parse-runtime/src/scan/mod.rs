//! Testing many bytes at once. Nothing here reads outside the input.
//!
//! There are two levels. Where the answer is likely to be near, a scan uses a [`Vector`] of the target's
//! baseline: SSE2, NEON or a machine word. Its set is part of a type, so the test folds into a compare or
//! two, which is what gives the answer soonest. Masks and prefilters use [`Blocks`] of 64 bytes, with the
//! widest instructions that the processor turns out to have. Their sets are data, so a program has one
//! copy of each scan.

#[cfg(all(
    target_arch = "x86_64",
    target_pointer_width = "64",
    target_feature = "sse2",
    feature = "std"
))]
mod avx2;
#[cfg(all(
    target_arch = "x86_64",
    target_pointer_width = "64",
    target_feature = "sse2",
    feature = "std"
))]
mod avx512;
mod blocks;
mod dispatch;
mod find;
mod halves;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod set;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
mod sse2;
mod test;
#[cfg(test)]
mod tests;
#[allow(dead_code, reason = "unused where there are vector instructions")]
mod word;

pub(crate) use blocks::{Blocks, WIDTH, find_byte, first_block, members_and_non_ascii};
pub use blocks::{Buckets, Pair};
#[cfg(test)]
pub(crate) use dispatch::in_every_way;
pub(crate) use dispatch::{Scan, widest};
pub(crate) use find::{find, rfind, skip, skip_any};
pub use set::AsciiSet;
pub(crate) use set::{Byte, ByteClass};
pub(crate) use test::{Ahead, Both, Either, Inside, Outside, Test};

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(crate) type Native = neon::Neon;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
pub(crate) type Native = sse2::Sse2;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
)))]
pub(crate) type Native = word::Word;

/// Whether the target has vectors, without which a block is no quicker than its bytes one by one.
pub(crate) const HAS_VECTORS: bool = Native::LANES == 16;

/// A few bytes side by side. The result of a test has the top bit set in each lane that passed.
pub trait Vector: Copy {
    /// How many bytes.
    const LANES: usize;
    /// The bits that one lane takes in [`Self::mask`].
    const STRIDE: u32;
    /// The mask in which every lane passed.
    const ALL: u64;

    /// The first `LANES` bytes, if there are so many.
    fn load(bytes: &[u8]) -> Option<Self>;
    /// The `LANES` bytes from `at`, if there are so many.
    #[inline(always)]
    fn load_at(bytes: &[u8], at: usize) -> Option<Self> {
        Self::load(bytes.get(at..)?)
    }
    /// A result in which no lane passed.
    fn zero() -> Self;
    /// Tests for `low..=high`. Both are ASCII, or with [`HAS_VECTORS`], both may be beyond it.
    fn within(self, low: u8, high: u8) -> Self;
    /// Tests for one byte.
    fn equals(self, byte: u8) -> Self;
    /// Tests each lane for being outside its own `low..=high`, or beyond ASCII.
    fn outside_each(self, low: Self, high: Self) -> Self;
    /// Sets the bit that makes a letter lower case. No other byte becomes a letter.
    fn lowercase(self) -> Self;
    /// The lanes that passed either test.
    fn or(self, other: Self) -> Self;
    /// One bit for each lane whose top bit is set, the first lane lowest.
    fn mask(self) -> u64;

    /// A mask with the bits of its lanes side by side.
    #[inline(always)]
    fn one_bit_each(mask: u64) -> u64 {
        if Self::STRIDE == 1 {
            return mask;
        }
        // Each step joins neighbouring groups.
        let mut bits = mask >> (Self::STRIDE - 1);
        let steps: &[(u32, u64)] = match Self::STRIDE {
            4 => &[
                (3, 0x0303_0303_0303_0303),
                (6, 0x000F_000F_000F_000F),
                (12, 0x0000_00FF_0000_00FF),
                (24, 0xFFFF),
            ],
            _ => &[(7, 0x0003_0003_0003_0003), (14, 0x0000_000F_0000_000F), (28, 0xFF)],
        };
        for &(shift, keep) in steps {
            bits = (bits | bits >> shift) & keep;
        }
        bits
    }
}
