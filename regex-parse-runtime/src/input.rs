//! The two kinds of input, and the part of one that a parse covers.

use core::ops::Range;

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}

/// What a parser reads: `str`, or `[u8]` under the `bytes` option. This trait is sealed.
pub trait Input: sealed::Sealed + AsRef<[u8]> + 'static {
    #[doc(hidden)]
    const UTF8: bool;

    /// `None` if the range is out of bounds or splits a character.
    #[doc(hidden)]
    fn part(&self, range: Range<usize>) -> Option<&Self>;

    #[doc(hidden)]
    fn text(&self) -> Option<&str>;

    /// On failure, the length of the valid prefix.
    #[doc(hidden)]
    fn from_bytes(bytes: &[u8]) -> Result<&Self, usize>;

    /// # Safety
    ///
    /// If `Self::UTF8`, the bytes must be valid UTF-8.
    #[doc(hidden)]
    #[allow(unsafe_code)]
    unsafe fn from_bytes_unchecked(bytes: &[u8]) -> &Self;
}

#[allow(unsafe_code)]
impl Input for str {
    const UTF8: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn part(&self, range: Range<usize>) -> Option<&Self> {
        let (all, Range { start, end }) = (self.as_bytes(), range);
        let bytes = all.get(start..end)?;
        // `str::get` makes the same test, but is not reliably inlined.
        if (start == 0 || is_boundary(all, start)) && is_boundary(all, end) {
            // SAFETY: text cut at two character boundaries is UTF-8.
            Some(unsafe { Self::from_bytes_unchecked(bytes) })
        } else {
            None
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(&self) -> Option<&str> {
        Some(self)
    }

    #[inline]
    fn from_bytes(bytes: &[u8]) -> Result<&Self, usize> {
        if is_ascii(bytes) {
            // SAFETY: ASCII is UTF-8. The test is several times quicker than validation.
            return Ok(unsafe { Self::from_bytes_unchecked(bytes) });
        }
        core::str::from_utf8(bytes).map_err(|error| error.valid_up_to())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn from_bytes_unchecked(bytes: &[u8]) -> &Self {
        // SAFETY: the caller promises UTF-8.
        unsafe { core::str::from_utf8_unchecked(bytes) }
    }
}

#[allow(unsafe_code)]
impl Input for [u8] {
    const UTF8: bool = false;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn part(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }

    #[inline]
    fn from_bytes(bytes: &[u8]) -> Result<&Self, usize> {
        Ok(bytes)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn from_bytes_unchecked(bytes: &[u8]) -> &Self {
        bytes
    }
}

/// As the slice's own method, but the last block overlaps the one before, where that one goes on
/// byte by byte. On lines of a log that tail is most of the time.
#[inline]
fn is_ascii(bytes: &[u8]) -> bool {
    let Some(&last) = bytes.last_chunk::<16>() else { return bytes.is_ascii() };
    let merge = |all: u128, block: &[u8; 16]| all | u128::from_ne_bytes(*block);
    bytes.as_chunks().0.iter().fold(u128::from_ne_bytes(last), merge) & (u128::MAX / 0xFF) << 7 == 0
}

/// A parse covers `text[start..end]`. Assertions also see the text around it.
pub struct Window<'a, I: ?Sized> {
    /// The input.
    pub text: &'a I,
    /// Where the parse starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// Where `text` starts in what the user handed over; added to spans.
    pub base: usize,
}

impl<I: ?Sized> Copy for Window<'_, I> {}

impl<I: ?Sized> Clone for Window<'_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'a, I: Input + ?Sized> Window<'a, I> {
    /// All of `text`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn whole(text: &'a I) -> Self {
        Self { text, start: 0, end: text.as_ref().len(), base: 0 }
    }

    /// The same window over bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bytes(self) -> Window<'a, [u8]> {
        let Self { text, start, end, base } = self;
        Window { text: text.as_ref(), start, end, base }
    }
}

pub(crate) const BOM: &[u8] = "\u{feff}".as_bytes();

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// Whether `at` is not inside a UTF-8 sequence.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_boundary(bytes: &[u8], at: usize) -> bool {
    !matches!(bytes.get(at), Some(&byte) if is_continuation(byte))
}

/// The start of the UTF-8 sequence that ends at `end`.
#[inline]
pub(crate) fn char_start(bytes: &[u8], end: usize) -> usize {
    let mut at = end.saturating_sub(1);
    while at > 0 && end - at < 4 && !is_boundary(bytes, at) {
        at -= 1;
    }
    at
}

/// How many bytes the UTF-8 sequence with this first byte has.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn width_of(lead: u8) -> usize {
    match lead {
        0xC2..=0xDF => 2,
        0xE0..=0xEF => 3,
        0xF0..=0xF4 => 4,
        _ => 1,
    }
}

/// The code point at `at` and its width, in text known to be UTF-8.
#[inline]
pub(crate) fn decode(bytes: &[u8], at: usize) -> (u32, usize) {
    let bits = |byte: u8, mask: u8, shift: u32| u32::from(byte & mask) << shift;
    match *bytes.get(at..).unwrap_or(&[]) {
        [a @ 0xC0..=0xDF, b, ..] => (bits(a, 0x1F, 6) | bits(b, 0x3F, 0), 2),
        [a @ 0xE0..=0xEF, b, c, ..] => (bits(a, 0x0F, 12) | bits(b, 0x3F, 6) | bits(c, 0x3F, 0), 3),
        [a @ 0xF0..=0xFF, b, c, d, ..] => {
            (bits(a, 0x07, 18) | bits(b, 0x3F, 12) | bits(c, 0x3F, 6) | bits(d, 0x3F, 0), 4)
        }
        [a, ..] => (u32::from(a), 1),
        [] => (0, 1),
    }
}

/// The character at `at`, if a valid one starts there.
pub(crate) fn decode_checked(bytes: &[u8], at: usize) -> Option<char> {
    let sequence = bytes.get(at..at + width_of(*bytes.get(at)?))?;
    core::str::from_utf8(sequence).ok()?.chars().next()
}

/// Whether `byte` is white space of ASCII. Unlike `u8::is_ascii_whitespace`, this has the vertical tab.
#[inline]
pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// The byte that ends the lines of `text`: LF, or CR if there is no LF.
pub(crate) fn line_end(text: &[u8]) -> u8 {
    if memchr::memchr(b'\n', text).is_some() { b'\n' } else { b'\r' }
}

/// The lengths of the first line of `text` and of its ending, where lines end in the byte `end`.
#[inline]
pub(crate) fn first_line(text: &[u8], end: u8) -> (usize, usize) {
    match memchr::memchr(end, text) {
        Some(at) if at > 0 && text.get(at - 1) == Some(&b'\r') => (at - 1, 2),
        Some(at) => (at, 1),
        None => (text.len(), 0),
    }
}

#[cfg(test)]
mod tests {
    use super::Input;

    #[test]
    fn an_invalid_byte_is_found_at_every_offset() {
        for length in 1..70 {
            let mut bytes = std::vec![0x7F; length];
            assert_eq!(str::from_bytes(&bytes).map(str::len), Ok(length));
            for at in 0..length {
                bytes[at] = 0x80;
                assert_eq!(str::from_bytes(&bytes), Err(at));
                bytes[at] = 0x7F;
            }
        }
    }
}
