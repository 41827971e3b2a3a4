//! A perfect hash of the literals that another branch matches too, as an identifier does `let`.
//!
//! Wherever such a literal is, that branch offers at least as much. So the literal can win only where it is all of the
//! longest offer, and it needs no turn of its own.

use core::ops::Range;

/// The table. The compiler finds a multiplier with which no two keywords have one slot.
pub struct Keywords<'t> {
    /// See [`Keyword::slot`].
    pub multiplier: u64,
    /// For each slot, an index into `keywords`. Their number is a power of two, and at least 2.
    pub slots: &'t [u8],
    /// No two have the same head and length.
    pub keywords: &'t [Keyword<'t>],
}

/// One of them.
#[derive(Clone, Copy)]
pub struct Keyword<'t> {
    /// Its first bytes as a little-endian number.
    head: u64,
    text: &'t [u8],
    rank: u16,
}

const HEAD: usize = size_of::<u64>();

/// For each number of bytes, their bits in a head.
const MASKS: [u64; HEAD + 1] = {
    let (mut masks, mut bytes) = ([0; HEAD + 1], 1);
    while bytes <= HEAD {
        masks[bytes] = u64::MAX >> (8 * (HEAD - bytes));
        bytes += 1;
    }
    masks
};

#[inline]
const fn head_of(text: &[u8]) -> u64 {
    let (mut head, mut index) = (0, 0);
    while index < HEAD && index < text.len() {
        head |= (text[index] as u64) << (8 * index);
        index += 1;
    }
    head
}

impl<'t> Keyword<'t> {
    /// The keyword of the variant with this rank.
    #[inline]
    pub const fn new(text: &'t [u8], rank: u16) -> Self {
        Self { head: head_of(text), text, rank }
    }

    /// What is hashed.
    #[inline]
    pub const fn key(&self) -> u64 {
        self.head.wrapping_add(self.text.len() as u64)
    }

    /// The slot of a key among so many.
    #[inline(always)]
    pub const fn slot(key: u64, multiplier: u64, slots: usize) -> usize {
        (key.wrapping_mul(multiplier) >> (u64::BITS - slots.trailing_zeros())) as usize
    }
}

impl Keywords<'_> {
    /// The rank of the keyword that is this span of `text`, if one is.
    #[inline(always)]
    pub(super) fn rank(&self, text: &[u8], span: Range<usize>) -> Option<u16> {
        let length = span.end.wrapping_sub(span.start);
        let head = match text.get(span.start..)?.first_chunk() {
            Some(bytes) => u64::from_le_bytes(*bytes) & MASKS[length.min(HEAD)],
            None => {
                crate::hint::cold_path();
                head_of(text.get(span.clone())?)
            }
        };
        let slot =
            Keyword::slot(head.wrapping_add(length as u64), self.multiplier, self.slots.len());
        let keyword = self.keywords.get(usize::from(*self.slots.get(slot)?))?;
        let is_alike = (keyword.head == head) & (keyword.text.len() == length);
        (is_alike && (length <= HEAD || text.get(span) == Some(keyword.text)))
            .then_some(keyword.rank)
    }
}
