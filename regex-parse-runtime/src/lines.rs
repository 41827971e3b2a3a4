//! Parsing a text line by line.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use crate::input::{BOM, Window};
use crate::{Error, Input, Parse};

/// The iterator of [`Parse::parse_lines`].
#[must_use = "iterators are lazy"]
pub struct ParseLines<'a, T, I: ?Sized = str> {
    text: &'a I,
    at: usize,
    line: u64,
    item: PhantomData<fn() -> T>,
}

impl<'a, T, I: Input + ?Sized> ParseLines<'a, T, I> {
    pub(crate) fn new(text: &'a I) -> Self {
        let at = if text.as_ref().starts_with(BOM) { BOM.len() } else { 0 };
        Self { text, at, line: 0, item: PhantomData }
    }

    /// The number, from 1, of the line that the last item came from.
    pub fn line(&self) -> u64 {
        self.line
    }
}

impl<'a, T: Parse<'a, I>, I: Input + ?Sized> Iterator for ParseLines<'a, T, I> {
    type Item = Result<T, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let start = self.at;
            let rest = self.text.as_ref().get(start..).filter(|rest| !rest.is_empty())?;
            let (length, ending) = match memchr::memchr(b'\n', rest) {
                Some(at) if at > 0 && rest.get(at - 1) == Some(&b'\r') => (at - 1, 2),
                Some(at) => (at, 1),
                None => (rest.len(), 0),
            };
            self.at += length + ending;
            self.line += 1;
            if length > 0 {
                let line = self.text.part(start..start + length)?;
                let parsed = T::parse_window(Window { base: start, ..Window::whole(line) });
                return Some(parsed.map_err(|error| error.moved(start as u64, self.line)));
            }
        }
    }
}

impl<'a, T: Parse<'a, I>, I: Input + ?Sized> FusedIterator for ParseLines<'a, T, I> {}

impl<T, I: ?Sized> Clone for ParseLines<'_, T, I> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T, I: ?Sized> fmt::Debug for ParseLines<'_, T, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParseLines").field("line", &self.line).finish_non_exhaustive()
    }
}
