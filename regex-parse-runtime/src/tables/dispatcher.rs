//! Picks the few branches of a large choice that could match, without trying each in turn.
//!
//! For `GET …|PUT …|POST …|.*: done`, the root of a decision tree looks at the first byte. For a `P` it leads
//! to a leaf with the *candidates* 1, 2 and 3, or if those are too many, to a node that looks at another byte.
//! A branch that starts with a wildcard is in every leaf. It is tried only if the text has its
//! [required literal](super::literals).

use super::blob::{Blob, Writer};
use super::literals::{LiteralIndex, LiteralIndexParts, Members};

/// The tables that pick candidates. They leave out only branches that cannot match, and keep their order.
#[derive(Clone, Copy)]
pub struct Dispatcher<'t> {
    /// A node is the distance of the byte that it looks at, the lowest byte that it lists, the number of
    /// those bytes, where each leads, and where any other byte or none leads. A leaf is [`Self::LEAF`], the
    /// number of its candidates, and those. The root comes first.
    tree: &'t [[u8; 4]],
    literals: Option<LiteralIndex<'t>>,
}

/// A search asks at many offsets, so it must not look for literals in all the rest of a longer text than this.
const LONGEST_SEARCHED: usize = 256;

impl<'t> Dispatcher<'t> {
    /// In place of a distance.
    pub const LEAF: u32 = u32::MAX;

    /// This bit marks a candidate that the index of literals knows.
    pub const NEEDS_LITERAL: u32 = 1 << 31;

    /// Splits the tables that the compiler wrote.
    #[inline]
    pub const fn new(tables: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        let tree = blob.records();
        let literals = if blob.0.is_empty() { None } else { Some(LiteralIndex::read(blob)) };
        blob.finish();
        Self { tree, literals }
    }

    /// Writes what [`Self::new`] reads.
    pub fn write(
        tree: &[u32],
        literals: Option<&LiteralIndexParts<'_>>,
        out: &mut Writer<impl Extend<u8>>,
    ) {
        out.records(tree.iter().map(|word| word.to_le_bytes()));
        if let Some(literals) = literals {
            literals.write(out);
        }
    }

    /// The candidates of the leaf that `ahead` leads to.
    #[inline(always)]
    fn leaf(&self, ahead: &[u8]) -> &'t [[u8; 4]] {
        let number = |word: &[u8; 4]| u32::from_le_bytes(*word) as usize;
        let mut node = self.tree;
        loop {
            match node {
                [kind, count, rest @ ..] if u32::from_le_bytes(*kind) == Self::LEAF => {
                    return rest.get(..number(count)).unwrap_or(&[]);
                }
                [distance, lowest, count, targets @ ..] => {
                    let byte = ahead.get(number(distance)).map_or(0x100, |&byte| usize::from(byte));
                    let case = byte.wrapping_sub(number(lowest)).min(number(count));
                    let target = targets.get(case).map_or(usize::MAX, number);
                    node = self.tree.get(target..).unwrap_or(&[]);
                }
                _ => return &[],
            }
        }
    }

    /// The first result of `attempt` for the branches that could match `ahead`, or a `prefix` of it, and
    /// whether all of `ahead` was scanned for literals.
    #[inline(always)]
    pub(crate) fn find_map<T>(
        &self,
        ahead: &[u8],
        prefix: bool,
        mut attempt: impl FnMut(usize) -> Option<T>,
    ) -> (Option<T>, bool) {
        let mut present: Option<Members> = None;
        for &candidate in self.leaf(ahead) {
            let candidate = u32::from_le_bytes(candidate);
            let branch = (candidate & !Self::NEEDS_LITERAL) as usize;
            if candidate & Self::NEEDS_LITERAL != 0
                && (!prefix || ahead.len() <= LONGEST_SEARCHED)
                && let Some(literals) = &self.literals
                && !present.get_or_insert_with(|| literals.members_in(ahead)).contains(branch)
            {
                continue;
            }
            if let Some(result) = attempt(branch) {
                return (Some(result), present.is_some());
            }
        }
        (None, present.is_some())
    }
}
