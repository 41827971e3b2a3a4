//! A class's characters below U+10000 as a table of two levels, which is quicker than its [`Bounds`](super::Bounds)
//! and larger. A lexer has these, since it asks afresh at each token.

use crate::scan::{HAS_VECTORS, Native, Vector};

/// For each block of 64 characters, the number of its leaf. A leaf has a bit for each of them.
const BLOCKS: usize = 1024;
const LEAVES: usize = 256;

/// The blocks whose characters have two bytes. Each has the leaf of its own number, which saves a load.
const NEAR: usize = 32;

/// The most ranges of *full* leads. In `\w`, the byte D0 is one: all 64 characters that start with it, `Ѐ` to `п`, are
/// members, so the byte after it need not be looked up.
const FULL_RANGES: usize = 3;

/// The index of blocks, then the leaves, and then those ranges.
#[derive(Clone, Copy)]
pub struct Trie<'t>(&'t [u8; Trie::LENGTH]);

impl<'t> Trie<'t> {
    /// Its bytes.
    pub const LENGTH: usize = BLOCKS + LEAVES * 8 + FULL_RANGES * 2;

    /// That at the start of `bytes`.
    #[inline(always)]
    pub(crate) fn new(bytes: &'t [u8]) -> Self {
        Self(bytes.first_chunk().unwrap_or(&[0; Trie::LENGTH]))
    }

    /// The table for these bits, one word for each block. `None` if they have too many different words.
    pub fn write(blocks: &[u64; BLOCKS]) -> Option<[u8; Trie::LENGTH]> {
        let (mut table, mut count) = ([0; Trie::LENGTH], 0);
        let (index, rest) = table.split_at_mut(BLOCKS);
        let (leaves, ranges) = rest.split_at_mut(LEAVES * 8);
        let mut lead = 0xC2;
        let is_full = |lead: &u8| blocks[usize::from(lead & 0x1F)] == u64::MAX;
        for range in ranges.as_chunks_mut().0 {
            let Some(first) = (lead..0xE0).find(is_full) else { break };
            lead = (first..0xE0).find(|lead| !is_full(lead)).unwrap_or(0xE0);
            *range = [first, lead - 1];
        }
        let leaves = leaves.as_chunks_mut().0;
        for (number, word) in index.iter_mut().zip(blocks.map(u64::to_le_bytes)) {
            let known = leaves[..count].iter().position(|known| *known == word);
            let leaf = known.filter(|_| count >= NEAR).unwrap_or(count);
            (*leaves.get_mut(leaf)?, *number, count) = (word, leaf as u8, count.max(leaf + 1));
        }
        Some(table)
    }

    #[inline(always)]
    fn leaf_has(self, leaf: u8, last: u8) -> bool {
        u64::from_le_bytes(self.0[BLOCKS..].as_chunks().0[usize::from(leaf)]) >> (last % 64) & 1
            != 0
    }

    /// Whether it has the character with these two bytes.
    #[inline(always)]
    fn has_two(self, lead: u8, last: u8) -> bool {
        self.leaf_has(lead & 0x1F, last)
    }

    /// The same for three.
    #[inline(always)]
    fn has_three(self, lead: u8, middle: u8, last: u8) -> bool {
        self.leaf_has(self.0[usize::from(lead & 0x0F) << 6 | usize::from(middle & 0x3F)], last)
    }

    /// The width of the character at `at` of UTF-8 if it is a member, and otherwise 0. `None` unless it has two or
    /// three bytes.
    #[inline(always)]
    pub(crate) fn width(self, bytes: &[u8], at: usize) -> Option<usize> {
        let rest = bytes.get(at..)?;
        let &[lead, second] = rest.first_chunk()?;
        // A branch keeps the next offset from waiting for the tables.
        if lead >> 5 == 0b110 {
            if self.has_two(lead, second) {
                return Some(2);
            }
        } else if lead >> 4 != 0b1110 {
            return None;
        } else if self.has_three(lead, second, *rest.get(2)?) {
            return Some(3);
        }
        Some(0)
    }

    /// The end of the run from `at` of characters with a full lead, as far as whole vectors reach. No branch could
    /// predict the length of a word.
    #[inline(always)]
    fn end_of_full(self, bytes: &[u8], mut at: usize) -> usize {
        // Each such character has two bytes and a vector an even number, so none is cut.
        let is_used = |&&[first, last]: &&[u8; 2]| HAS_VECTORS && first >= 0xC2 && last < 0xE0;
        let ranges = self.0[BLOCKS + LEAVES * 8..].as_chunks().0.iter().filter(is_used);
        let is_full =
            |lead: &u8| ranges.clone().any(|&[first, last]| (first..=last).contains(lead));
        if !bytes.get(at).is_some_and(is_full) {
            return at;
        }
        while let Some(lanes) = Native::load(bytes.get(at..).unwrap_or(&[])) {
            let members = ranges.clone().fold(lanes.within(0x80, 0xBF), |all, &[first, last]| {
                all.or(lanes.within(first, last))
            });
            let stops = members.mask() ^ Native::ALL;
            if stops != 0 {
                return at + (stops.trailing_zeros() / Native::STRIDE) as usize;
            }
            at += Native::LANES;
        }
        at
    }

    /// The end of the run of members from `at` that have two bytes each, and then of those that have three.
    #[inline(always)]
    pub(crate) fn end_of_run(self, bytes: &[u8], at: usize) -> usize {
        let at = self.end_of_full(bytes, at);
        let mut rest = bytes.get(at..).unwrap_or(&[]);
        while let [lead @ 0xC0..0xE0, last, later @ ..] = rest
            && self.has_two(*lead, *last)
        {
            rest = later;
        }
        while let [lead @ 0xE0..0xF0, middle, last, later @ ..] = rest
            && self.has_three(*lead, *middle, *last)
        {
            rest = later;
        }
        bytes.len() - rest.len()
    }
}

#[cfg(test)]
mod tests {
    use super::{BLOCKS, Trie};

    #[test]
    fn a_run_ends_where_a_loop_ends_it() {
        // Four ranges of blocks are full, and one block lacks a character.
        let word = |block| match block {
            4..=6 | 16 | 17 | 19 | 21 => u64::MAX,
            14 => !1,
            _ => 0,
        };
        let table = Trie::write(&core::array::from_fn(word)).unwrap();
        let is_member = |c: &char| word(*c as usize / 64) >> (*c as usize % 64) & 1 == 1;
        let symbols = ['ж', 'я', 'Ā', 'Ӂ', 'Ձ', 'α', '\u{380}', 'é', 'x', '語'];
        for seed in 0..2000_usize {
            let symbol =
                |at: usize| symbols.get((seed + 1) * (at + 7) * (at + seed) % 61).unwrap_or(&'ж');
            let text: std::string::String = (0..seed % 40).map(symbol).collect();
            let end = 2 * text.chars().take_while(is_member).count();
            assert_eq!(Trie::new(&table).end_of_run(text.as_bytes(), 0), end, "{text}");
        }
    }

    #[test]
    fn every_character_is_read_back() {
        let is_member = |code: usize| (code / 3 + code / 4096).is_multiple_of(5);
        let word =
            |block: usize| (0..64).map(|bit| u64::from(is_member(64 * block + bit)) << bit).sum();
        let table = Trie::write(&core::array::from_fn(word)).unwrap();
        for c in '\0'..='\u{10FFF}' {
            let width = matches!(c.len_utf8(), 2 | 3)
                .then(|| c.len_utf8() * usize::from(is_member(c as usize)));
            assert_eq!(Trie::new(&table).width(c.encode_utf8(&mut [0; 4]).as_bytes(), 0), width);
        }
        assert!(
            Trie::write(&core::array::from_fn::<_, BLOCKS, _>(|block| block as u64 % 257))
                .is_none()
        );
    }
}
