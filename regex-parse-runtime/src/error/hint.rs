//! Which entries of a parser's glossary were live at a mismatch.
//!
//! Hints have a table of their own beside an engine's, with a row for each state or position, so
//! that firmware can leave it out. Nothing reads the glossary until an error is shown.

use super::front::{FRONT_BYTES, Front};
use super::hosted::Hosted;

/// What some live positions have in common, as bytes from the lowest up.
///
/// The first is 1 more than the number of bytes that they have read of their words, with the top
/// bit set if any is in a word. The others are their entries, from 1 and ascending, and then zeros.
/// [`Self::union`] is associative and commutative, so every engine arrives at the same value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Hint(u64);

const IN_WORD: u8 = 0x80;

/// As many as a hint has bytes for.
pub(super) const MOST_ENTRIES: usize = 7;

impl Hint {
    /// The message is about characters alone. No union changes that.
    pub const NONE: Self = Self(0);

    /// For the end of the input.
    pub const END: Self = Self(1);

    /// For a position of this entry. In a word, `depth` bytes come before it.
    pub fn new(entry: u8, depth: Option<usize>) -> Self {
        let first = depth.map_or(1, |depth| IN_WORD | (depth.min(0x7E) as u8 + 1));
        Self(u64::from(entry) << 8 | u64::from(first))
    }

    /// For the positions of both. It is [`Self::NONE`] if their words began at different offsets,
    /// or there are more than seven entries.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        if self == other || self == Self::NONE {
            return self;
        }
        if self.depth() != other.depth() {
            return Self::NONE;
        }
        let (mut mine, mut theirs) = (self.0 >> 8, other.0 >> 8);
        let mut union = (self.0 | other.0) & 0xFF;
        for shift in (8..64).step_by(8) {
            // Zero means that the entries have run out, so it must come last.
            let least = (mine as u8).wrapping_sub(1).min((theirs as u8).wrapping_sub(1));
            let least = least.wrapping_add(1);
            union |= u64::from(least) << shift;
            mine >>= if mine as u8 == least { 8 } else { 0 };
            theirs >>= if theirs as u8 == least { 8 } else { 0 };
            if mine | theirs == 0 {
                return Self(union);
            }
        }
        Self::NONE
    }

    /// The table that [`Hints`] reads, for rows with these hints.
    ///
    /// It has the width of a row, and the counts of `numbers` and `fronts`. Then come the number of each
    /// row's front, the fronts, the rows, and enough zeros that eight bytes can be loaded from the last.
    pub fn table(
        rows: &[Self],
        numbers: &[Option<u32>],
        fronts: &[Front],
    ) -> impl Iterator<Item = u8> {
        let width = |row: &Self| 8 - row.0.leading_zeros() as usize / 8;
        let width = rows.iter().map(width).max().unwrap_or(0);
        let rows = rows.iter().flat_map(move |row| row.to_bytes().into_iter().take(width));
        let counts = [numbers.len(), fronts.len()]
            .into_iter()
            .flat_map(|count| (count as u32).to_le_bytes());
        let short = |number: &Option<u32>| number.and_then(|number| u16::try_from(number).ok());
        let numbers =
            numbers.iter().flat_map(move |number| short(number).unwrap_or(u16::MAX).to_le_bytes());
        let head = [width as u8]
            .into_iter()
            .chain(counts)
            .chain(numbers)
            .chain(fronts.iter().flat_map(Front::to_bytes));
        head.chain(rows).chain(core::iter::repeat_n(0, 8 - width))
    }

    pub(super) fn to_bytes(self) -> [u8; 8] {
        self.0.to_le_bytes()
    }

    #[inline]
    pub(super) fn from_bytes(bytes: [u8; 8]) -> Self {
        Self(u64::from_le_bytes(bytes))
    }

    #[inline]
    pub(super) fn depth(self) -> Option<usize> {
        usize::from(self.0 as u8 & !IN_WORD).checked_sub(1)
    }

    #[inline]
    pub(super) fn is_in_word(self) -> bool {
        self.0 as u8 & IN_WORD != 0
    }

    /// The index of each entry.
    pub(super) fn entries(self) -> impl Iterator<Item = usize> + Clone {
        self.0.to_le_bytes().into_iter().skip(1).map_while(|id| usize::from(id).checked_sub(1))
    }
}

/// An engine's table of hints, and the glossary that they point into.
#[derive(Clone, Copy)]
pub(crate) struct Hints<'t> {
    rows: &'t [u8],
    width: usize,
    /// The bytes of a row among the eight that are loaded.
    mask: u64,
    /// For each row, the index of its front. Empty if the pattern has no wildcard.
    numbers: &'t [[u8; 2]],
    fronts: &'t [[u8; FRONT_BYTES]],
    glossary: &'static &'static str,
}

impl<'t> Hints<'t> {
    pub(crate) const NONE: Hosted<Self> = Self::read(&[], &"");

    #[inline]
    pub(crate) const fn read(table: &'t [u8], glossary: &'static &'static str) -> Hosted<Self> {
        let &[width @ 1..=8, a, b, c, d, e, f, g, h, ref rest @ ..] = table else {
            return Hosted::new(Self {
                rows: &[],
                width: 0,
                mask: 0,
                numbers: &[],
                fronts: &[],
                glossary,
            });
        };
        let (numbers, rest) = rest.split_at(2 * u32::from_le_bytes([a, b, c, d]) as usize);
        let (fronts, rows) = rest.split_at(FRONT_BYTES * u32::from_le_bytes([e, f, g, h]) as usize);
        let (numbers, fronts) = (numbers.as_chunks().0, fronts.as_chunks().0);
        Hosted::new(Self {
            rows,
            width: width as usize,
            mask: u64::MAX >> (64 - 8 * width),
            numbers,
            fronts,
            glossary,
        })
    }

    /// The front of a row, if the pattern has a wildcard.
    #[inline(always)]
    pub(crate) fn front(&self, index: usize) -> Option<Front> {
        self.fronts.get(usize::from(u16::from_le_bytes(*self.numbers.get(index)?))).map(Front::read)
    }

    #[inline]
    pub(crate) fn row(&self, index: usize) -> Hint {
        let row = self.rows.get(index.wrapping_mul(self.width)..).and_then(<[u8]>::first_chunk);
        row.map_or(Hint::NONE, |row| Hint(u64::from_le_bytes(*row) & self.mask))
    }

    /// What an error needs of this hint.
    #[inline(always)]
    pub(crate) fn clue(&self, hint: Hint) -> Clue {
        Clue { glossary: self.glossary, hint }
    }
}

/// What a mismatch keeps in order to speak of words and fields.
#[derive(Clone, Copy)]
pub(crate) struct Clue {
    pub(super) glossary: &'static &'static str,
    pub(super) hint: Hint,
}

impl Clue {
    pub(super) const NONE: Hosted<Self> = Hosted::new(Self { glossary: &"", hint: Hint::NONE });
}

#[cfg(test)]
mod tests {
    use super::Hint;

    #[test]
    fn the_order_of_a_union_does_not_matter() {
        let word = |entry| Hint::new(entry, Some(0));
        let five = [3, 255, 1, 9, 3, 7].map(word).into_iter().reduce(Hint::union).unwrap();
        assert!(five.entries().eq([0, 2, 6, 8, 254]));
        let class = |entry| Hint::new(entry, None);
        let hints =
            [Hint::NONE, Hint::END, five, word(2), class(4), class(8), Hint::new(2, Some(1))];
        for (a, b) in hints.iter().flat_map(|&a| hints.map(|b| (a, b))) {
            assert_eq!(a.union(b), b.union(a));
            for (c, d) in hints.iter().flat_map(|&c| hints.map(|d| (c, d))) {
                assert_eq!(a.union(b).union(c).union(d), a.union(b.union(c.union(d))));
            }
        }
        assert_eq!(five.union(word(2)).union(class(4)).union(class(8)), Hint::NONE);
    }
}
