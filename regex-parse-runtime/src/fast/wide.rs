//! The cold side of class tests: characters beyond ASCII.

use super::cursor::Class;
use crate::input::decode;
use crate::tables::Bounds;

#[inline]
fn symbol(bytes: &[u8], at: usize, utf8: bool) -> (u32, usize) {
    if utf8 { decode(bytes, at) } else { (bytes.get(at).map_or(0, |&byte| byte.into()), 1) }
}

#[cold]
pub(super) fn contains(bounds: &[u8], bytes: &[u8], at: usize, utf8: bool) -> bool {
    Bounds::new(bounds).rank(symbol(bytes, at, utf8).0) % 2 == 1
}

/// The end of the run of up to `max` characters of `class` from `at`, and how many it has.
#[cold]
pub(super) fn run(
    class: &Class,
    bytes: &[u8],
    mut at: usize,
    max: usize,
    utf8: bool,
) -> (usize, usize) {
    let bounds = Bounds::new(class.wide);
    // Neighbouring characters are mostly of one script, so the last range found is tried first.
    let mut known = if class.set.has_high() { 0..u32::MAX } else { 0..0 };
    let mut count = 0;
    while count < max
        && let Some(&byte) = bytes.get(at)
    {
        if byte.is_ascii() {
            if !class.set.contains(byte) {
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
        }
        count += 1;
    }
    (at, count)
}
