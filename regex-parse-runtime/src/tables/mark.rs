//! What an edge of an automaton writes down.

/// The current offset, or the number of a choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mark(u32);

impl Mark {
    /// The offset at which the edge is taken.
    pub const OFFSET: Self = Self(0);

    /// Choice number `choice`. In a bit-code that is 0 or 1.
    #[inline]
    pub const fn choice(choice: usize) -> Self {
        Self(choice as u32 + 1)
    }

    /// Its number, unless it is the offset.
    #[inline(always)]
    pub const fn as_choice(self) -> Option<usize> {
        (self.0 as usize).checked_sub(1)
    }

    /// Whether it is a 1 of a bit-code.
    #[inline]
    pub const fn bit(self) -> bool {
        self.0 == Self::choice(1).0
    }

    /// How a table has it.
    #[inline]
    pub const fn code(self) -> u32 {
        self.0
    }

    #[inline(always)]
    pub(crate) const fn from_code(code: usize) -> Self {
        Self(code as u32)
    }
}
