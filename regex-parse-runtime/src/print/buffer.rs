//! Text that is looked at before it is written.

use core::fmt::{self, Write};

use super::bytes::is_replacement;
use super::{Out, write_to_slice};

/// Enough bytes for any number, however it is written.
pub(super) const LONGEST_NUMBER: usize = 512;

/// The same for an `f32`.
pub(super) const LONGEST_SINGLE: usize = 64;

/// The same for a scaled integer: a sign, 39 digits and a point.
pub(super) const LONGEST_SCALED: usize = 41;

/// Text on the stack.
pub(super) struct Buffer<const SIZE: usize = LONGEST_NUMBER> {
    bytes: [u8; SIZE],
    length: usize,
}

impl<const SIZE: usize> Write for Buffer<SIZE> {
    /// Fails if there is no room. It also refuses the replacement of bytes that are not UTF-8,
    /// since a copy of that could not be told from other text.
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let place = self.bytes.get_mut(self.length..self.length + text.len());
        let place = place.filter(|_| !is_replacement(text)).ok_or(fmt::Error)?;
        place.copy_from_slice(text.as_bytes());
        self.length += text.len();
        Ok(())
    }
}

impl Buffer {
    pub(super) const LONG: Self = Self::EMPTY;
}

impl<const SIZE: usize> Buffer<SIZE> {
    pub(super) const EMPTY: Self = Self { bytes: [0; SIZE], length: 0 };

    pub(super) fn text(&self) -> &str {
        self.bytes.get(..self.length).and_then(|text| str::from_utf8(text).ok()).unwrap_or_default()
    }

    /// Takes the text of `write` in place of its own. `None` if that fails.
    pub(super) fn fill(&mut self, write: impl FnOnce(&mut Out<'_>) -> fmt::Result) -> Option<&str> {
        self.length = 0;
        write(&mut Out::new(self)).ok().map(|()| self.text())
    }
}

/// Whether `group` matches what `write` writes. Text too long to try counts as not matching.
pub fn fits(group: fn(&[u8]) -> bool, write: impl Fn(&mut Out<'_>) -> fmt::Result) -> bool {
    let mut bytes = [0; LONGEST_NUMBER];
    write_to_slice(&mut bytes, &write).is_ok_and(|length| bytes.get(..length).is_some_and(group))
}
