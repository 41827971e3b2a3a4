//! Tests that most offsets of a text fail, and that some part of every match passes.

use crate::scan::{self, AsciiSet, Blocks, Buckets, Pair, Scan, WIDTH};

/// A test of offsets.
pub trait Scanner: Sync {
    /// An offset from `at` on, before which none passes, and a bit for each that passes from there on.
    /// After the last bit, nothing is known. If none passes, there is no bit.
    fn hits(&self, text: &[u8], at: usize) -> (usize, u64);
}

impl Scanner for &dyn Scanner {
    #[inline(always)]
    fn hits(&self, text: &[u8], at: usize) -> (usize, u64) {
        (**self).hits(text, at)
    }
}

/// Every offset passes.
pub struct Anywhere;

impl Scanner for Anywhere {
    #[inline(always)]
    fn hits(&self, text: &[u8], at: usize) -> (usize, u64) {
        (at, (at <= text.len()).into())
    }
}

/// Only the end of the text passes.
pub struct End;

impl Scanner for End {
    #[inline(always)]
    fn hits(&self, text: &[u8], at: usize) -> (usize, u64) {
        (text.len(), (at <= text.len()).into())
    }
}

/// An offset passes if so many bytes from it, 1 to 32, are in the set.
pub struct Span(pub AsciiSet, pub u8);

/// All parsers share one copy of each scan.
#[inline(never)]
fn shared<S: Scan>(scan: S, text: &[u8], at: usize) -> S::Output {
    scan::widest(scan, text, at)
}

macro_rules! by_scanning {
    ($($scanner:ty),*) => {$(
        impl Scanner for $scanner {
            #[inline(always)]
            fn hits(&self, text: &[u8], at: usize) -> (usize, u64) {
                shared(self, text, at)
            }
        }
    )*};
}

by_scanning!(Pair, Buckets, Span);

impl Scan for &Pair {
    type Output = (usize, u64);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with<B: Blocks>(self, text: &[u8], at: usize) -> (usize, u64) {
        scan::first_block(
            text,
            at,
            #[inline(always)]
            |at| B::pairs(self, text, at),
            #[inline(always)]
            |at| {
                self.by_memchr(text, at).unwrap_or_else(
                    #[inline(always)]
                    || B::skip_pairs(self, text, at),
                )
            },
        )
    }
}

impl Scan for &Buckets {
    type Output = (usize, u64);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with<B: Blocks>(self, text: &[u8], at: usize) -> (usize, u64) {
        scan::first_block(
            text,
            at,
            #[inline(always)]
            |at| B::buckets(self, text, at),
            #[inline(always)]
            |at| B::skip_buckets(self, text, at),
        )
    }
}

impl Scan for &Span {
    type Output = (usize, u64);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with<B: Blocks>(self, text: &[u8], mut at: usize) -> (usize, u64) {
        let Span(set, length) = self;
        let more = usize::from(length.wrapping_sub(1)) % (WIDTH / 2);
        if more == 0 {
            return scan::first_block(
                text,
                at,
                #[inline(always)]
                |at| B::members(set, text, at),
                |at| at,
            );
        }
        // A bit that stands for a run of `n` and the bit `n` or fewer above it stand for a longer run.
        let shifts =
            [1, 2, 4, 8, 16].map(|known: usize| known.min((more + 1).saturating_sub(known)));
        while at < text.len() {
            match shifts.iter().fold(B::members(set, text, at), |bits, shift| bits & bits >> shift)
            {
                0 => at += WIDTH - more,
                bits => return (at, bits),
            }
        }
        (text.len(), 0)
    }
}
