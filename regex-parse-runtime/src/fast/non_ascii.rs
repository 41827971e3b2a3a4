//! The cold side of class tests: characters beyond ASCII.
//!
//! Unsafe code relies on this: in UTF-8, a run that starts between two characters ends between two,
//! within the bytes, and not before its start.

use crate::input::{char_start, decode};
use crate::scan::{AsciiSet, ByteClass};
use crate::tables::Bounds;

#[inline]
fn symbol(bytes: &[u8], at: usize, utf8: bool) -> (u32, usize) {
    if utf8 { decode(bytes, at) } else { (bytes.get(at).map_or(0, |&byte| byte.into()), 1) }
}

/// Whether `bounds` lists the symbol that has byte `at`, which is beyond ASCII.
#[cold]
pub(super) fn contains(bounds: &[u8], bytes: &[u8], at: usize, utf8: bool) -> bool {
    width(bounds, bytes, if utf8 { char_start(bytes, at + 1) } else { at }, utf8) > 0
}

/// The width of the symbol at `at`, which is beyond ASCII, if `bounds` lists it, and otherwise 0.
#[inline]
pub(super) fn width(bounds: &[u8], bytes: &[u8], at: usize, utf8: bool) -> usize {
    let (symbol, width) = symbol(bytes, at, utf8);
    width * (Bounds::new(bounds).rank(symbol) % 2)
}

/// The end of the run from `at` of up to `max` members of a class, and how many it has. The class
/// has the bytes of `set`, and the other symbols that `bounds` lists.
#[inline(never)]
pub(super) fn run(
    set: &AsciiSet,
    bounds: &[u8],
    bytes: &[u8],
    mut at: usize,
    max: usize,
    utf8: bool,
) -> (usize, usize) {
    let bounds = Bounds::new(bounds);
    // Neighbouring characters are mostly of one script, so the last range found is tried first.
    let mut known = if set.has_high() { 0..u32::MAX } else { 0..0 };
    let mut count = 0;
    while count < max
        && let Some(&byte) = bytes.get(at)
    {
        if byte.is_ascii() {
            if !set.contains(byte) {
                break;
            }
            at += 1;
        } else {
            let (symbol, width) = symbol(bytes, at, utf8);
            if !known.contains(&symbol) {
                let rank = bounds.rank(symbol);
                if rank.is_multiple_of(2) {
                    break;
                }
                known = bounds.gap(rank);
            }
            at += width;
            // Most alphabets have two bytes to a letter.
            while let Some(&[lead @ 0xC2..0xE0, last]) =
                bytes.get(at..).and_then(<[u8]>::first_chunk)
                && (utf8 && !cfg!(target_os = "none") && count + 1 < max)
                && known.contains(&(u32::from(lead & 0x1F) << 6 | u32::from(last & 0x3F)))
            {
                (at, count) = (at + 2, count + 1);
            }
        }
        count += 1;
    }
    (at, count)
}
