//! A perfect hash of the words that another branch matches too, as an identifier does `let`.
//!
//! Wherever such a word is, that branch offers at least as much. So the word can win only where it is all of the
//! longest offer, and it needs no turn of its own.

use core::hint::select_unpredictable;
use core::ops::Range;

use crate::hint::cold_path;
use crate::input::decode;

/// The table. The compiler finds a multiplier with which no two keywords have one slot.
pub struct Keywords<'t> {
    /// See [`Keyword::slot`].
    pub multiplier: u64,
    /// For each slot, an index into `keywords`. Their number is a power of two, and at least 2.
    pub slots: &'t [u16],
    /// No two have the same key.
    pub keywords: &'t [Keyword<'t>],
    /// Some keyword does.
    pub ignores_case: bool,
}

/// One of them.
#[derive(Clone, Copy)]
pub struct Keyword<'t> {
    /// Its first bytes as a little-endian number.
    head: u64,
    /// Bit 5 of each letter in `head`, if it ignores case. Setting those bits turns `LET` and `Let` into `let`.
    case_bits: u64,
    text: &'t [u8],
    rank: u16,
    ignores_case: bool,
}

/// The rank of a word that is no keyword. It loses to any other, so a caller takes the lower of two without a branch.
const NO_RANK: u16 = u16::MAX;

const HEAD: usize = size_of::<u64>();

/// The lowest bit of each byte of a head.
const EACH: u64 = u64::MAX / 0xFF;
const CASE_BIT: u64 = (b'a' ^ b'A') as u64;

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

/// What is hashed.
#[inline(always)]
const fn key(head: u64, length: usize, ignores_case: bool) -> u64 {
    (head | if ignores_case { EACH * CASE_BIT } else { 0 }).wrapping_add(length as u64)
}

impl<'t> Keyword<'t> {
    /// The characters beyond ASCII that `(?i)` takes for `s` and `k`.
    pub const TWINS: [char; 2] = ['\u{17F}', '\u{212A}'];

    /// The most bytes of a keyword that ignores case.
    pub const LONGEST_IN_ANY_CASE: usize = 16;

    /// The keyword of the variant with this rank. If it `ignores_case`, its text is in lower case.
    #[inline]
    pub const fn new(text: &'t [u8], rank: u16, ignores_case: bool) -> Self {
        let (mut case_bits, mut index) = (0, 0);
        while ignores_case && index < HEAD && index < text.len() {
            case_bits |= (text[index].is_ascii_lowercase() as u64 * CASE_BIT) << (8 * index);
            index += 1;
        }
        Self { head: head_of(text), case_bits, text, rank, ignores_case }
    }

    /// The key of `text` in a table that `ignores_case` or not.
    #[inline]
    pub const fn key_of(text: &[u8], ignores_case: bool) -> u64 {
        key(head_of(text), text.len(), ignores_case)
    }

    /// The slot of a key among so many.
    #[inline(always)]
    pub const fn slot(key: u64, multiplier: u64, slots: usize) -> usize {
        (key.wrapping_mul(multiplier) >> (u64::BITS - slots.trailing_zeros())) as usize
    }

    #[inline]
    fn is(&self, text: &[u8]) -> bool {
        if self.ignores_case { text.eq_ignore_ascii_case(self.text) } else { text == self.text }
    }
}

impl Keywords<'_> {
    /// Whether a keyword at the start of `text` may be spelled with one of the [twins](Keyword::TWINS), and so be
    /// missed by the hash.
    #[inline(always)]
    pub(super) fn may_miss(&self, text: &[u8]) -> bool {
        let near = text.first_chunk::<{ Keyword::LONGEST_IN_ANY_CASE }>();
        self.ignores_case && !near.is_some_and(|near| near.is_ascii()) && has_early_twin(text)
    }

    /// The rank of the keyword that is this span of `text`, or else [`NO_RANK`].
    #[inline(always)]
    pub(super) fn rank(&self, text: &[u8], span: Range<usize>) -> u16 {
        let length = span.end.wrapping_sub(span.start);
        let head = match text.get(span.start..).and_then(<[u8]>::first_chunk) {
            Some(bytes) => u64::from_le_bytes(*bytes) & MASKS[length.min(HEAD)],
            None => {
                cold_path();
                head_of(text.get(span.clone()).unwrap_or(&[]))
            }
        };
        let slot =
            Keyword::slot(key(head, length, self.ignores_case), self.multiplier, self.slots.len());
        let Some(keyword) =
            self.slots.get(slot).and_then(|&index| self.keywords.get(usize::from(index)))
        else {
            return NO_RANK;
        };
        let case_bits = if self.ignores_case { keyword.case_bits } else { 0 };
        let is_alike =
            ((head | case_bits) ^ keyword.head) | (keyword.text.len() ^ length) as u64 == 0;
        // Most words are short, but no branch could predict whether one is a keyword.
        let rank = select_unpredictable(is_alike, keyword.rank, NO_RANK);
        if select_unpredictable(is_alike, length, 0) > HEAD
            && !text.get(span).is_some_and(|text| keyword.is(text))
        {
            return NO_RANK;
        }
        rank
    }
}

/// Whether the first character beyond ASCII is a twin, and near enough to be part of a keyword.
#[cold]
fn has_early_twin(text: &[u8]) -> bool {
    let first = text.iter().take(Keyword::LONGEST_IN_ANY_CASE).position(|byte| !byte.is_ascii());
    first.is_some_and(|at| Keyword::TWINS.iter().any(|&twin| decode(text, at).0 == u32::from(twin)))
}
