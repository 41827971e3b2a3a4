//! A value that knows where its text was.

use core::ops::Range;

use super::convert::Capture;
use crate::input::Input;

/// The item of a field with the option `spanned`: a value, and where its text is.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Spanned<T> {
    /// What the text converted to.
    pub value: T,
    /// Byte offsets into the input, without any white space that `trim` has dropped.
    pub span: Range<usize>,
}

/// The values of some items. Unlike a closure, it gives the same type each time.
#[inline]
pub fn without_spans<'v, T: 'v>(
    items: impl IntoIterator<Item = &'v Spanned<T>>,
) -> impl Iterator<Item = &'v T> {
    items.into_iter().map(|item| &item.value)
}

impl<I: Input + ?Sized> Capture<'_, I> {
    /// The `value` of this text, with its span.
    #[inline]
    pub fn spanned<T>(&self, value: T) -> Spanned<T> {
        Spanned { value, span: self.span() }
    }
}
