//! Blaming the parse that got furthest through the pattern.
//!
//! `{city}: {degrees}` refuses `Oslo: 3.5` only at the end of the input, since all of it could be the
//! name of a city. But the mistake is the `.`, where a parse that had come to `degrees` failed. So when
//! a mismatch finds a *wildcard* such as `.+?` still live, the engine reads the input once more, and
//! looks for the first place where the *front* of its state, the positions furthest into the pattern,
//! could not go on. Only the wording of the error changes.

use core::fmt;

use super::expected::Expected;
use super::glossary::Expectation;
use super::hint::{Clue, Hint, Hints};
use super::words::{Found, PACKED_BITS, Symbol};
use super::{Detail, Error, Hosted};

/// The bytes of a [`Front`] in a table.
pub(super) const FRONT_BYTES: usize = 34;

/// The positions of a state that are furthest into the pattern.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Front {
    /// The fewest symbols that lead to the furthest of them.
    pub depth: u16,
    /// The least depth of a position that the same parse could be at instead.
    pub floor: u16,
    /// The least depth of a wildcard of the state, or [`Self::NO_WILDCARD`].
    pub wildcard: u16,
    /// What they read.
    pub expected: Expected,
    /// Their words and fields.
    pub hint: Hint,
}

impl Front {
    /// For a state that has none.
    pub const NO_WILDCARD: u16 = u16::MAX;

    /// Whether a wildcard behind it could go on where it fails.
    #[inline]
    pub fn can_be_outlived(&self) -> bool {
        self.wildcard < self.floor
    }
    /// That of a state, from those of each of its positions alone.
    pub fn of(positions: &mut (impl Iterator<Item = Self> + Clone)) -> Option<Self> {
        let furthest = positions.clone().max_by_key(|own| (own.depth, !own.floor))?;
        Some(positions.fold(furthest, |mut front, own| {
            front.wildcard = front.wildcard.min(own.wildcard);
            if own.depth >= front.floor {
                (front.expected, front.hint) =
                    (front.expected.union(&own.expected), front.hint.union(own.hint));
            }
            front
        }))
    }

    /// Its form in a table.
    pub fn to_bytes(&self) -> impl Iterator<Item = u8> + use<> {
        let numbers =
            [self.depth, self.floor, self.wildcard].into_iter().flat_map(u16::to_le_bytes);
        numbers.chain(self.expected.0).chain(self.hint.to_bytes())
    }

    #[inline]
    pub(super) fn read(bytes: &[u8; FRONT_BYTES]) -> Self {
        let &[a, b, c, d, e, f, ref rest @ ..] = bytes;
        Self {
            depth: u16::from_le_bytes([a, b]),
            floor: u16::from_le_bytes([c, d]),
            wildcard: u16::from_le_bytes([e, f]),
            expected: rest.first_chunk().map_or(Expected::NOTHING, |set| Expected(*set)),
            hint: rest.last_chunk().map_or(Hint::NONE, |hint| Hint::from_bytes(*hint)),
        }
    }
}

/// The second reading of an input that does not match.
pub(crate) struct Inquest<'t> {
    text: &'t [u8],
    utf8: bool,
    /// Only a front that is further than this is of interest.
    pub depth: u16,
    failed: Option<(Front, usize, Symbol)>,
}

impl<'t> Inquest<'t> {
    /// `None` unless the `last` state of the first reading has a wildcard.
    #[inline]
    pub(crate) fn new(text: &'t [u8], utf8: bool, last: Option<Front>) -> Option<Self> {
        last.filter(|last| last.wildcard != Front::NO_WILDCARD).map(|last| Self {
            text,
            utf8,
            depth: last.depth,
            failed: None,
        })
    }

    /// Notes the front of the state before the symbol at offset `at`.
    #[inline]
    pub(crate) fn meet(&mut self, front: Front, at: usize) {
        if let Some(symbol) = Symbol::at(self.text, self.utf8, at)
            && front.can_be_outlived()
            && front.depth > self.depth
            && !front.expected.may_have(symbol)
        {
            (self.depth, self.failed) = (front.depth, Some((front, at, symbol)));
        }
    }

    /// Gives `error` the wording of the furthest parse, if that is not the one that it has.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn reword(self, error: &mut Error, hints: &Hints<'_>) {
        let (Some((front, at, symbol)), Detail::Mismatch { found, expected, .. }) =
            (self.failed, &error.detail)
        else {
            return;
        };
        let back = error.offset() - at;
        if (back as u64) >> BACK_BITS != 0 {
            return;
        }
        // There is no room for an excerpt, so a word that has been begun is told by its next letter.
        let hint = if front.hint.depth() == Some(0) { front.hint } else { Hint::NONE };
        let [found, symbol] =
            [*found, Some(symbol)].map(|symbol| u64::from(Symbol::packed(symbol)));
        let packed = found | symbol << PACKED_BITS | (back as u64) << (2 * PACKED_BITS);
        let blame =
            Blame { packed, expected: [expected.get(), front.expected], clue: hints.clue(hint) };
        error.detail = Detail::Blamed(Hosted::new(blame));
    }
}

/// A fault that is 4 MiB or more before the offset is not blamed.
const BACK_BITS: u32 = 64 - 2 * PACKED_BITS;

/// A mismatch, and where the furthest parse failed before it, in the room of a mismatch alone.
#[derive(Clone, Copy)]
pub(super) struct Blame {
    /// From the lowest bit up: the symbol at the offset, the one that is blamed, and the bytes between.
    packed: u64,
    /// At the offset, and at the symbol that is blamed.
    expected: [Expected; 2],
    clue: Clue,
}

impl Blame {
    fn symbol(&self, index: u32) -> Option<Symbol> {
        Symbol::unpacked((self.packed >> (index * PACKED_BITS)) as u32 % (1 << PACKED_BITS))
    }

    /// What was found and expected at the offset of the error.
    pub(super) fn at_offset(&self) -> (Option<Symbol>, Expected) {
        (self.symbol(0), self.expected[0])
    }

    /// The symbol that is blamed.
    pub(super) fn found(&self) -> Option<Symbol> {
        self.symbol(1)
    }

    /// How many bytes that is before the offset.
    pub(super) fn back(&self) -> u64 {
        self.packed >> (2 * PACKED_BITS)
    }

    pub(super) fn write(&self, f: &mut fmt::Formatter<'_>, glossary: Option<&str>) -> fmt::Result {
        let (found, Clue { hint, glossary: own }) = (self.found(), self.clue);
        let expected = Expectation::new(self.expected[1], found, hint, glossary.unwrap_or(own));
        write!(f, "expected {expected}, found {}", Found(found))
    }
}
