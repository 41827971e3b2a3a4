//! Finds the required literals of many patterns in one scan, as RE2's `FilteredRE2` does.
//!
//! Every match of `(Firefox|Iceweasel)/(\d+)` has `firefox/` or `iceweasel/`, if case is ignored. So that
//! pattern, a *member* of the index, need not be tried on a text that has neither.
//!
//! Each literal is filed in a hash table under one of its trigrams, and the scan looks up the trigram at each
//! offset of the text. If all literals are long, each is filed under a few trigrams in a row, and the scan
//! takes strides of that many bytes.

use super::blob::{Blob, Ints, Writer};

/// A set of members. Those that are a multiple of 1,024 apart share a bit, so it may have too many.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Members([u64; LiteralIndex::WORDS]);

impl Members {
    #[inline(always)]
    fn word(&self, member: usize) -> u64 {
        self.0[member / 64 % LiteralIndex::WORDS]
    }

    #[inline(always)]
    pub(crate) fn contains(&self, member: usize) -> bool {
        self.word(member) >> (member % 64) & 1 == 1
    }

    /// The first one in `from..end`.
    #[inline]
    pub(crate) fn next(&self, mut from: usize, end: usize) -> Option<usize> {
        while from < end {
            match self.word(from) >> (from % 64) {
                0 => from = (from / 64 + 1) * 64,
                bits => return Some(from + bits.trailing_zeros() as usize).filter(|&at| at < end),
            }
        }
        None
    }
}

/// The hash table, whose entries are in the order of their slots.
#[derive(Clone, Copy)]
pub struct LiteralIndex<'t> {
    stride: usize,
    /// The members that need no literal.
    always: &'t [[u8; 8]; LiteralIndex::WORDS],
    /// A power of two of them. Each is zero, or one more than the number of its bucket.
    slots: &'t [[u8; 2]],
    /// For each bucket and one more, its first entry.
    buckets: Ints<'t>,
    /// For each entry: its member, the offset of its trigram in its literal, and that literal's start and end
    /// in `bytes`.
    entries: Ints<'t>,
    bytes: &'t [u8],
}

/// An index to be written. The fields are those of the reader.
#[allow(missing_docs)]
pub struct LiteralIndexParts<'p> {
    pub stride: usize,
    pub always: [u64; LiteralIndex::WORDS],
    pub slots: &'p [u16],
    pub buckets: &'p [u32],
    pub entries: &'p [[u32; 4]],
    pub bytes: &'p [u8],
}

impl LiteralIndexParts<'_> {
    /// Writes what [`LiteralIndex::new`] reads.
    pub fn write(&self, out: &mut Writer<impl Extend<u8>>) {
        debug_assert!(self.stride > 0 && self.slots.len().is_power_of_two());
        debug_assert!(self.bytes.iter().all(|&byte| LiteralIndex::fold(byte) == byte));
        out.number(self.stride);
        out.words(&self.always);
        out.records(self.slots.iter().map(|slot| slot.to_le_bytes()));
        out.ints(self.buckets.iter().copied());
        out.ints(self.entries.as_flattened().iter().copied());
        out.bytes(self.bytes);
    }
}

impl LiteralIndex<'_> {
    /// The words of a set of members.
    pub const WORDS: usize = 16;

    /// The form in which bytes are compared. It is the same for a letter of ASCII in either case.
    #[inline(always)]
    pub const fn fold(byte: u8) -> u8 {
        byte | 0x20
    }

    /// Where the trigram at the start of some bytes is filed among so many slots, which are at most 2¹⁶.
    #[inline(always)]
    pub const fn slot(bytes: [u8; 4], slots: usize) -> usize {
        // The shift drops the fourth byte.
        let folded = (u32::from_le_bytes(bytes) | u32::from_le_bytes([Self::fold(0); 4])) << 8;
        (folded.wrapping_mul(0x9E37_79B1) >> 16) as usize & slots.wrapping_sub(1)
    }
}

impl<'t> LiteralIndex<'t> {
    /// Splits the tables that the compiler wrote.
    #[inline]
    pub const fn new(tables: &'t [u8]) -> Self {
        Self::read(&mut Blob(tables))
    }

    #[inline]
    pub(super) const fn read(blob: &mut Blob<'t>) -> Self {
        Self {
            stride: blob.number(),
            always: match blob.records().first_chunk() {
                Some(always) => always,
                None => &[[u8::MAX; 8]; LiteralIndex::WORDS],
            },
            slots: blob.records(),
            buckets: blob.ints(),
            entries: blob.ints(),
            bytes: blob.bytes(),
        }
    }

    /// The members that `text` has a literal of, and those that need none.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn members_in(&self, text: &[u8]) -> Members {
        let mut members = Members(self.always.map(u64::from_le_bytes));
        let mut look_up = |bytes: [u8; 4], at: usize| {
            if let Some(&slot) = self.slots.get(Self::slot(bytes, self.slots.len()))
                && let Some(bucket) = u16::from_le_bytes(slot).checked_sub(1)
            {
                self.verify(bucket.into(), text, at, &mut members);
            }
        };
        let (mut at, stride) = (0, self.stride.clamp(1, u8::MAX.into()));
        while let Some(&[a, b, c, d]) = text.get(at..at + 4) {
            look_up([a, b, c, d], at);
            at += stride;
        }
        if let Some(&[a, b, c]) = text.get(at..) {
            look_up([a, b, c, 0], at);
        }
        members
    }

    /// Adds the members of a bucket whose literals are around the trigram at `at`.
    #[inline(never)]
    fn verify(&self, bucket: usize, text: &[u8], at: usize, members: &mut Members) {
        for entry in self.buckets.get(bucket)..self.buckets.get(bucket + 1) {
            let field = |index: usize| self.entries.get(4 * entry + index);
            let literal = self.bytes.get(field(2)..field(3)).unwrap_or(&[]);
            let there = text.get(at.wrapping_sub(field(1))..).unwrap_or(&[]);
            if there.len() >= literal.len()
                && literal.iter().zip(there).all(|(&own, &byte)| own == Self::fold(byte))
            {
                let member = field(0);
                members.0[member / 64 % Self::WORDS] |= 1 << (member % 64);
            }
        }
    }
}
