//! Text that is looked at before it is written.

use core::fmt::{self, Display, Write};

use super::Out;
use super::bytes::is_replacement;

/// Text on the stack. The default size holds any number, however it is written.
pub(super) struct Buffer<const SIZE: usize = 512> {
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

impl<const SIZE: usize> Buffer<SIZE> {
    pub(super) const EMPTY: Self = Self { bytes: [0; SIZE], length: 0 };

    pub(super) fn text(&self) -> &str {
        self.bytes.get(..self.length).and_then(|text| str::from_utf8(text).ok()).unwrap_or_default()
    }
}

impl Buffer {
    pub(super) fn written(write: impl FnOnce(&mut Out<'_>) -> fmt::Result) -> Option<Self> {
        let mut buffer = Self::EMPTY;
        write(&mut Out::new(&mut buffer)).ok().map(|()| buffer)
    }

    pub(super) fn of(value: impl Display) -> Option<Self> {
        Self::written(|out| write!(out, "{value}"))
    }
}

/// Whether `group` matches what `write` writes. Text too long to try counts as not matching.
pub fn fits(group: fn(&[u8]) -> bool, write: impl FnOnce(&mut Out<'_>) -> fmt::Result) -> bool {
    Buffer::written(write).is_some_and(|buffer| group(buffer.text().as_bytes()))
}
