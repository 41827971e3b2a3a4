//! What a parser hands to the parsers of its fields: how deep they are, and the caller's scratch.
//!
//! A field whose type is a parser is converted by calling that parser. So a type that holds itself,
//! such as `struct Parens(Option<Box<Self>>)`, recurses once for each level of its input, and the
//! depth has to be limited. Both facts travel as an argument, since firmware has no thread-local
//! storage.

use super::convert::Capture;
use crate::error::{Cause, Error, Fault, Field};
use crate::{Input, Parse, Scratch};

/// The most stack that the parsers inside a parser may use between them.
const MOST_STACK: u64 = 1 << 20;

/// The most levels of parsers inside a parser, where stack is too scarce to allow that much.
const MOST_LEVELS: usize = 128;

/// Where a parser stands among those that are running. If it is `CONFINED`, it was called through
/// `parse_with`, and works in `scratch`.
pub struct Nesting<'s, const CONFINED: bool> {
    depth: Depth,
    pub(super) scratch: &'s mut [u8],
}

#[derive(Clone, Copy)]
struct Depth {
    /// The parsers around this one.
    levels: usize,
    /// An address on the stack from when the first inner parser was called.
    origin: usize,
}

impl Depth {
    const OUTERMOST: Self = Self { levels: 0, origin: 0 };

    /// The depth of an inner parser, unless that is too deep.
    #[inline(always)]
    fn inner(self) -> Option<Self> {
        let levels = self.levels + 1;
        if !cfg!(feature = "std") {
            return (levels <= MOST_LEVELS).then_some(Self { levels, ..self });
        }
        let local = 0_u8;
        let here = (&raw const local).addr();
        let origin = if self.levels == 0 { here } else { self.origin };
        (origin.abs_diff(here) as u64 <= MOST_STACK).then_some(Self { levels, origin })
    }
}

impl Nesting<'_, false> {
    /// For a call of `parse` or a search.
    #[inline(always)]
    pub fn outermost() -> Self {
        Self { depth: Depth::OUTERMOST, scratch: &mut [] }
    }
}

impl<'s> Nesting<'s, true> {
    /// For a call of `parse_with`.
    #[inline(always)]
    pub(crate) fn confined_to(scratch: &'s mut [u8]) -> Self {
        Self { depth: Depth::OUTERMOST, scratch }
    }
}

impl<const CONFINED: bool> Nesting<'_, CONFINED> {
    /// The first `length` bytes of the scratch, and the same nesting with the others.
    #[inline(always)]
    pub(super) fn split(&mut self, length: usize) -> (&mut [u8], Nesting<'_, CONFINED>) {
        let length = length.min(self.scratch.len());
        let (taken, scratch) = self.scratch.split_at_mut_checked(length).unwrap_or_default();
        (taken, Nesting { depth: self.depth, scratch })
    }

    /// The same depth, without the scratch.
    #[inline(always)]
    pub(super) fn unconfined(&self) -> Nesting<'static, false> {
        Nesting { depth: self.depth, scratch: &mut [] }
    }

    /// Parses `text` the way a hand-written `Parse` knows how to.
    #[inline(always)]
    pub(crate) fn by_hand<'a, T: Parse<'a, I, M>, I: Input + ?Sized, M>(
        &mut self,
        text: &'a I,
    ) -> Result<T, Error> {
        if CONFINED { T::parse_with(text, self.scratch) } else { T::parse(text) }
    }

    /// What the parser of `T` says about the text of a field. To run out of stack or scratch is a
    /// fault of the whole parse, and so is not handed back as the inner parser's verdict.
    #[inline]
    pub(super) fn parse<'a, T: Parse<'a, I, M>, I: Input + ?Sized, M>(
        &mut self,
        text: &Capture<'a, I>,
        field: &'static Field,
    ) -> Result<Result<T, Error>, Fault> {
        let depth = self.depth.inner().ok_or_else(|| text.fault(field, Cause::Depth))?;
        let parsed = if CONFINED && depth.levels <= Scratch::LEVELS {
            T::parse_window(text.window(), &mut Nesting::<true> { depth, scratch: self.scratch })
        } else {
            T::parse_window(text.window(), &mut Nesting::<false> { depth, scratch: &mut [] })
        };
        match parsed.as_ref().err().and_then(Error::shortage) {
            Some(cause) => Err(text.fault(field, cause)),
            None => Ok(parsed),
        }
    }
}
