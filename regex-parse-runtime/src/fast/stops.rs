//! Where a run may stop, for the rest of the pattern to stand a chance.

use crate::input::is_boundary;
use crate::scan::{self, Ahead, Both, ByteClass, Either, Inside, Outside};

/// What must hold there: the next byte is in the first set, and unless `DISTANCE` is zero, the byte so
/// far after it is in the second.
#[derive(Clone, Copy)]
pub struct Follow<F, const DISTANCE: usize, S>(pub F, pub S);

impl<F: ByteClass, const DISTANCE: usize, S: ByteClass> Follow<F, DISTANCE, S> {
    /// The last offset in `floor..end` where it holds, or else `usize::MAX`.
    #[inline(never)]
    pub(super) fn last(self, bytes: &[u8], floor: usize, mut end: usize, utf8: bool) -> usize {
        if scan::HAS_VECTORS
            && let Some(byte) = self.0.only()
            && end > floor + FAR
        {
            end = after_last(byte, bytes, floor, end);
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

/// In a run of more bytes than this, the widest vectors repay their call.
const FAR: usize = 512;

/// The offset after the last `byte` in `floor..end`, or else `floor`.
#[cold]
#[inline]
fn after_last(byte: u8, bytes: &[u8], floor: usize, end: usize) -> usize {
    floor + memchr::memrchr(byte, bytes.get(floor..end).unwrap_or(&[])).map_or(0, |at| at + 1)
}
