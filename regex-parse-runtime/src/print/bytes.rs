//! Bytes that pass through `core::fmt`, which knows only text.
//!
//! A `Formatter` passes a string on without copying it. So after any number of `Display` implementations, the address
//! of a string still tells it from text that a value really holds. Bytes that are not UTF-8 are written as one
//! U+FFFD at a known address, and then an empty string for each, whose address says which byte it is. To any other
//! writer that is the usual lossy text, and [`write_exactly`] gets the bytes back.

use core::fmt::{self, Write};

use super::Out;
use crate::values::raw::Raw;

/// U+FFFD, and a place for each byte beyond ASCII. The byte at either end keeps those addresses from any other string.
static MARKS: [u8; FIRST_PLACE + 0x80 + 1] = {
    let mut marks = [0xFF; FIRST_PLACE + 0x80 + 1];
    (marks[1], marks[2], marks[3]) = (0xEF, 0xBF, 0xBD);
    marks
};
const FIRST_PLACE: usize = 4;

/// The line feed that is written for `\r?\n`, which has an address of its own too.
pub static LINE_FEED: &str = {
    static BYTES: [u8; 2] = [0xFF, b'\n'];
    match str::from_utf8(BYTES.split_at(1).1) {
        Ok(text) => text,
        Err(_) => unreachable!(),
    }
};

/// What is written for `\r?\n`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LineEnd {
    Lf,
    #[cfg_attr(not(feature = "tokio-util"), expect(dead_code))]
    CrLf,
}

/// Whether `text` was written in place of bytes that are not UTF-8.
pub(super) fn is_replacement(text: &str) -> bool {
    core::ptr::eq(text.as_bytes(), &MARKS[1..FIRST_PLACE])
}

/// Writes bytes, with U+FFFD for what is not UTF-8.
pub fn write_bytes(out: &mut Out<'_>, bytes: impl AsRef<[u8]>) -> fmt::Result {
    write_lossy(out, bytes.as_ref())
}

/// Writes a number as `N` raw bytes.
pub fn write_raw<const N: usize, const IS_BIG: bool>(
    out: &mut Out<'_>,
    number: impl Raw,
) -> fmt::Result {
    let (bytes, range) = number.to_raw::<N, IS_BIG>();
    write_lossy(out, bytes.as_ref().get(range).unwrap_or(&[]))
}

pub(super) fn write_lossy(out: &mut dyn Write, bytes: &[u8]) -> fmt::Result {
    let mark =
        |range| MARKS.get(range).and_then(|mark| str::from_utf8(mark).ok()).unwrap_or_default();
    bytes.utf8_chunks().try_for_each(|chunk| {
        out.write_str(chunk.valid())?;
        out.write_str(if chunk.invalid().is_empty() { "" } else { mark(1..FIRST_PLACE) })?;
        let mut places = chunk.invalid().iter().map(|byte| FIRST_PLACE + usize::from(byte & 0x7F));
        places.try_for_each(|place| out.write_str(mark(place..place)))
    })
}

/// Gives `sink` the bytes that the text of `write` stands for.
pub(crate) fn write_exactly(
    write: &dyn Fn(&mut Out<'_>) -> fmt::Result,
    line_end: LineEnd,
    sink: &mut dyn FnMut(&[u8]) -> fmt::Result,
) -> fmt::Result {
    struct Exact<'s>(LineEnd, &'s mut dyn FnMut(&[u8]) -> fmt::Result);

    impl Write for Exact<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            match text.as_ptr().addr().wrapping_sub(MARKS[FIRST_PLACE..].as_ptr().addr()) {
                place @ ..0x80 => self.1(&[0x80 | place as u8]),
                _ if is_replacement(text) => Ok(()),
                _ if self.0 != LineEnd::Lf && core::ptr::eq(text, LINE_FEED) => self.1(b"\r\n"),
                _ => self.1(text.as_bytes()),
            }
        }
    }
    write(&mut Out::new(&mut Exact(line_end, sink)))
}

/// Whether the text of `value` has U+FFFD in place of some of its bytes.
#[cfg(feature = "serde")]
pub(crate) fn loses_bytes(value: &dyn fmt::Display) -> bool {
    struct Losses(bool);

    impl Write for Losses {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 |= is_replacement(text);
            Ok(())
        }
    }
    let mut losses = Losses(false);
    write!(losses, "{value}").is_ok() && losses.0
}
