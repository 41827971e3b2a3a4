//! Where a run may stop, for the rest of the pattern to stand a chance.

use crate::input::is_boundary;
use crate::scan::{self, Ahead, Both, Byte, ByteClass, Either, Inside, Outside};

/// What must hold there: the next byte is in the first set, and unless `DISTANCE` is zero, the byte so
/// far after it is in the second.
#[derive(Clone, Copy)]
pub struct Follow<F, const DISTANCE: usize, S>(pub F, pub S);

impl<F: ByteClass, const DISTANCE: usize, S: ByteClass> Follow<F, DISTANCE, S> {
    /// The last offset in `floor..end` where it holds, or else `usize::MAX`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn last(self, bytes: &[u8], floor: usize, end: usize, utf8: bool) -> usize {
        // Most stops are literals, whose scans are compiled once for all crates.
        let [first, second] = const { [only::<F>(), only::<S>()] };
        if const { F::ONLY.is_some() && DISTANCE == 0 } {
            last_byte(bytes, floor, end, first)
        } else if const { F::ONLY.is_some() && S::ONLY.is_some() } {
            last_pair(bytes, floor, end, [first, second], DISTANCE)
        } else {
            self.last_of_classes(bytes, floor, end, utf8)
        }
    }

    #[inline(never)]
    fn last_of_classes(self, bytes: &[u8], floor: usize, mut end: usize, utf8: bool) -> usize {
        if let Some(byte) = F::ONLY {
            end = nearer_end(byte, bytes, floor, end);
        }
        loop {
            let found = if const { DISTANCE == 0 } {
                scan::rfind(bytes, floor, end, Inside(self.0))
            } else {
                scan::rfind(bytes, floor, end, Both(Inside(self.0), Ahead(DISTANCE, self.1)))
            };
            match found {
                Some(at) if utf8 && self.0.contains(0x80) && !is_boundary(bytes, at) => end = at,
                _ => return found.unwrap_or(usize::MAX),
            }
        }
    }

    /// The first offset from `from` on where it holds, or the byte is not in `run`.
    #[inline(never)]
    pub(super) fn first(self, bytes: &[u8], from: usize, run: impl ByteClass) -> usize {
        if const { DISTANCE == 0 } {
            scan::find(bytes, from, Either(Outside(run), Inside(self.0)))
        } else {
            scan::find(
                bytes,
                from,
                Either(Outside(run), Both(Inside(self.0), Ahead(DISTANCE, self.1))),
            )
        }
    }
}

/// Where `Cursor::skip_to` stops, and whether the literal is there. Being data, all literals share this code.
#[inline(never)]
pub(super) fn first_literal(
    bytes: &[u8],
    mut at: usize,
    literal: &[u8],
    rare: u8,
    within_line: bool,
) -> (usize, bool) {
    let rare = usize::from(rare);
    let (Some(&first), Some(&second)) = (literal.first(), literal.get(rare)) else {
        return (at, true);
    };
    let barrier = if within_line { b'\n' } else { first };
    let stop = Either(Inside(Byte(barrier)), Both(Inside(Byte(first)), Ahead(rare, Byte(second))));
    loop {
        at = scan::find(bytes, at, stop);
        let Some(there) = bytes.get(at..at + literal.len()) else { return (at, false) };
        if is_same(there, literal) {
            return (at, true);
        }
        if within_line && there.first() == Some(&b'\n') {
            return (at, false);
        }
        at += 1;
    }
}

/// Whether two slices of one length are equal. Most literals are too short to repay a call of `memcmp`.
#[inline(always)]
pub(super) fn is_same(a: &[u8], b: &[u8]) -> bool {
    /// Compares chunks of `N` bytes, of which the last may overlap the one before.
    #[inline(always)]
    fn by_chunks<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        a.last_chunk::<N>() == b.last_chunk::<N>()
            && a.as_chunks::<N>().0.iter().zip(b.as_chunks::<N>().0).all(|(a, b)| a == b)
    }
    match a.len() {
        8.. => by_chunks::<8>(a, b),
        4.. => by_chunks::<4>(a, b),
        2.. => by_chunks::<2>(a, b),
        _ => a.first() == b.first(),
    }
}

const fn only<C: ByteClass>() -> u8 {
    if let Some(byte) = C::ONLY { byte } else { 0 }
}

#[inline(never)]
fn last_byte(bytes: &[u8], floor: usize, end: usize, byte: u8) -> usize {
    let end = nearer_end(byte, bytes, floor, end);
    scan::rfind(bytes, floor, end, Inside(Byte(byte))).unwrap_or(usize::MAX)
}

#[inline(never)]
fn last_pair(
    bytes: &[u8],
    floor: usize,
    end: usize,
    [first, second]: [u8; 2],
    distance: usize,
) -> usize {
    let end = nearer_end(first, bytes, floor, end);
    scan::rfind(bytes, floor, end, Both(Inside(Byte(first)), Ahead(distance % 256, Byte(second))))
        .unwrap_or(usize::MAX)
}

/// An end for a scan back to `floor`, after which there is no `byte`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn nearer_end(byte: u8, bytes: &[u8], floor: usize, end: usize) -> usize {
    if scan::HAS_VECTORS && end > floor + FAR { after_last(byte, bytes, floor, end) } else { end }
}

/// In a run of more bytes than this, the widest vectors repay their call.
const FAR: usize = 512;

/// The offset after the last `byte` in `floor..end`, or else `floor`.
#[cold]
#[inline]
fn after_last(byte: u8, bytes: &[u8], floor: usize, end: usize) -> usize {
    floor + memchr::memrchr(byte, bytes.get(floor..end).unwrap_or(&[])).map_or(0, |at| at + 1)
}
