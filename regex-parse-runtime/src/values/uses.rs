//! One type, and up to three patterns.
//!
//! In `password={secret}` the text ends with the input for `parse`, and with the line for a search. Where
//! a call's pattern differs like that, the type has a second matcher, and one of these markers tells
//! the two apart.

use crate::input::Window;
use crate::values::nesting::Nesting;
use crate::{Error, Input};

/// The marker of `parse`, and of every call with the same pattern.
pub struct ForParse;

/// The marker of a search.
pub struct ForSearch;

/// The marker of a stream.
pub struct ForStream;

/// The parser for the pattern of the call `U`.
#[doc(hidden)]
pub trait ParseFor<'a, I: Input + ?Sized, M, U>: Sized {
    /// Parses a match whose span is known.
    fn parse_span<const CONFINED: bool>(
        window: Window<'a, I>,
        nesting: &mut Nesting<'_, CONFINED>,
    ) -> Result<Self, Error>;

    /// Parses all of `text`, which is at the offset `base` of what the user handed over.
    #[inline]
    fn parse_at(text: &'a I, base: usize) -> Result<Self, Error> {
        Self::parse_span(Window { base, ..Window::whole(text) }, &mut Nesting::outermost())
    }

    /// The same in the caller's `scratch`.
    #[inline]
    fn parse_at_with(text: &'a I, base: usize, scratch: &mut [u8]) -> Result<Self, Error> {
        Self::parse_span(Window { base, ..Window::whole(text) }, &mut Nesting::confined_to(scratch))
    }
}
