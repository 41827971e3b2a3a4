//! A class's characters below U+10000 as a table of two levels, which is quicker than its [`Bounds`](super::Bounds)
//! and larger. A lexer has these, since it asks afresh at each token.

/// For each block of 64 characters, the number of its leaf. A leaf has a bit for each of them.
const BLOCKS: usize = 1024;
const LEAVES: usize = 256;

/// The blocks whose characters have two bytes. Each has the leaf of its own number, which saves a load.
const NEAR: usize = 32;

/// The index of blocks, and then the leaves.
#[derive(Clone, Copy)]
pub struct Trie<'t>(&'t [u8; Trie::LENGTH]);

impl<'t> Trie<'t> {
    /// Its bytes.
    pub const LENGTH: usize = BLOCKS + LEAVES * 8;

    /// That at the start of `bytes`.
    #[inline(always)]
    pub(crate) fn new(bytes: &'t [u8]) -> Self {
        Self(bytes.first_chunk().unwrap_or(&[0; Trie::LENGTH]))
    }

    /// The table for these bits, one word for each block. `None` if they have too many different words.
    pub fn write(blocks: &[u64; BLOCKS]) -> Option<[u8; Trie::LENGTH]> {
        let (mut table, mut count) = ([0; Trie::LENGTH], 0);
        let (index, leaves) = table.split_at_mut(BLOCKS);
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

    /// The end of the run of members from `at` that have two bytes each, and then of those that have three.
    #[inline(always)]
    pub(crate) fn end_of_run(self, bytes: &[u8], at: usize) -> usize {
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
