//! The bit-code of a text that comes a character at a time.

use std::fmt;

use super::{ParseError, Pattern};
use crate::optimal_stream::OptimalStream;

/// A parser that writes each bit of the code as soon as it is certain: after any prefix, the output
/// is the longest common prefix of the codes of all its completions. Some bits may be certain
/// before any input. [`Pattern::bit_stream`] makes one.
///
/// Its memory is a bounded cache, and the bits that are undecided or not yet taken. But if the pattern's look-around
/// and atomic groups would need too many states, it keeps the text, and all bits and any error come at the end.
/// [`Pattern::explain`] says which it is.
pub struct BitStream<'p>(Way<'p>);

enum Way<'p> {
    Optimal(Box<OptimalStream<'p>>),
    AtTheEnd(&'p Pattern, String),
}

impl<'p> BitStream<'p> {
    pub(super) fn new(pattern: &'p Pattern) -> Self {
        Self(
            pattern.optimal_stream().map_or(Way::AtTheEnd(pattern, String::new()), |stream| {
                Way::Optimal(stream.into())
            }),
        )
    }

    /// Reads a character.
    ///
    /// # Errors
    ///
    /// If no match starts with the input so far. Then this and every later call fails.
    #[inline]
    pub fn push(&mut self, c: char) -> Result<(), ParseError> {
        match &mut self.0 {
            Way::Optimal(stream) => return stream.push(c),
            Way::AtTheEnd(_, text) => text.push(c),
        }
        Ok(())
    }

    /// Takes the bits written since the last call. `false` is 0.
    pub fn take_bits(&mut self) -> impl ExactSizeIterator<Item = bool> + '_ {
        match &mut self.0 {
            Way::Optimal(stream) => Taken(Some(stream.bits().drain(..))),
            Way::AtTheEnd(..) => Taken(None),
        }
    }

    /// For the command line: the memory of the bits that are undecided.
    #[doc(hidden)]
    pub fn __pending_bytes(&self) -> usize {
        match &self.0 {
            Way::Optimal(stream) => stream.pending_bytes(),
            Way::AtTheEnd(_, text) => text.capacity(),
        }
    }

    /// Ends the input, and returns the bits not yet taken, which complete the code.
    ///
    /// # Errors
    ///
    /// If the input is not a match.
    pub fn finish(self) -> Result<Vec<bool>, ParseError> {
        match self.0 {
            Way::Optimal(stream) => stream.finish(),
            Way::AtTheEnd(pattern, text) => Ok(pattern.code(&text)?.bits().collect()),
        }
    }
}

struct Taken<'s>(Option<std::vec::Drain<'s, bool>>);

impl Iterator for Taken<'_> {
    type Item = bool;

    fn next(&mut self) -> Option<bool> {
        self.0.as_mut()?.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.as_ref().map_or((0, Some(0)), Iterator::size_hint)
    }
}

impl ExactSizeIterator for Taken<'_> {}

impl fmt::Debug for BitStream<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = match &self.0 {
            Way::Optimal(stream) => stream.offset(),
            Way::AtTheEnd(_, text) => text.len() as u64,
        };
        f.debug_struct("BitStream").field("offset", &offset).finish_non_exhaustive()
    }
}
