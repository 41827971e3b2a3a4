//! What a mismatch expected, which the smallest engine leaves to be worked out if it is ever shown.

use super::Expected;

/// An [`Expected`], or where to find it.
#[derive(Clone, Copy)]
// With no padding after the tag, an error is written with no detour over the stack.
#[cfg_attr(not(target_os = "none"), repr(u32))]
pub(crate) enum Wanted {
    Set(Expected),
    State(&'static EdgeLists<'static>, u8),
}

impl Wanted {
    pub(super) fn get(self) -> Expected {
        match self {
            Self::Set(set) => set,
            Self::State(tables, state) => tables.expected(state),
        }
    }
}

impl PartialEq for Wanted {
    fn eq(&self, other: &Self) -> bool {
        // The literal is only wording. A bit stream may have pruned the position that had it.
        let set = |expected: Expected| expected.with_symbols(expected.only_non_ascii(), 0);
        set(self.get()) == set(other.get())
    }
}

impl Eq for Wanted {}

/// The tables of that engine.
///
/// A state is the index of its first edge, and 0 is the start. An edge is three bytes: what it
/// reads, where its path starts in `paths`, and the next state. Set 0 is the end of the input.
pub(crate) struct EdgeLists<'t> {
    pub utf8: bool,
    pub edges: &'t [[u8; 3]],
    pub sets: &'t [[u8; 20]],
    /// Each path's marks, and then whether its state has more edges.
    pub paths: &'t [u8],
}

/// In `paths`, what ends the path of a state's last edge, and of any other. Marks come after these.
pub(crate) const LAST_EDGE: u8 = 0;
pub(crate) const MORE_EDGES: u8 = 1;
pub(crate) const FIRST_MARK: u8 = 2;

/// In an edge, this plus the index of a set.
pub(crate) const SET: u8 = 0x80;

impl EdgeLists<'_> {
    #[inline(always)]
    pub(crate) fn set(&self, reads: u8) -> Option<&[u8; 20]> {
        self.sets.get(usize::from(reads).wrapping_sub(SET.into()))
    }

    /// What a state expects.
    fn expected(&self, state: u8) -> Expected {
        let mut expected = Expected::NOTHING;
        for &[reads, path, _] in self.edges.iter().skip(state.into()) {
            let mut literal = Expected::NOTHING;
            literal.add_ascii(reads % SET, true, !self.utf8);
            expected = expected.union(&self.set(reads).map_or(literal, |set| Expected(*set)));
            if self.paths.iter().skip(path.into()).find(|&&mark| mark < FIRST_MARK)
                != Some(&MORE_EDGES)
            {
                break;
            }
        }
        expected
    }
}
