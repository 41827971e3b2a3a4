//! Telling UTF-16 from other input that is not UTF-8, so that an error can say what to do about it.

use crate::Error;

/// Whether a text starts with a byte-order mark of UTF-16.
pub(crate) fn has_mark(text: &[u8]) -> bool {
    matches!(text, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..])
}

/// The error for `text`, which stops being UTF-8 at offset `at`, in an input that may have had a mark.
#[cold]
pub(crate) fn not_utf8(text: &[u8], at: usize, has_mark: bool) -> Error {
    // Only a wide encoding explains so many NULs.
    let is_utf16 = has_mark || 4 * memchr::memchr_iter(0, text).count() > text.len();
    if is_utf16 { Error::utf16(at) } else { Error::not_utf8(at) }
}
