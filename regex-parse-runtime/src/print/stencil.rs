//! The automaton that tells which texts a part of a pattern can take.

/// A deterministic automaton over bytes, which starts in state 0. The core's
/// `plan/printing/stencil.rs` makes it.
///
/// Both tables have rows of four bytes, and their numbers of two bytes are little-endian.
#[derive(Clone, Copy)]
pub struct Stencil {
    /// For each state, the index of its first edge and then its *eager* state. One more row ends
    /// the edges of the last state.
    pub states: &'static [u8],
    /// For each edge, its least and greatest byte and then the state that it leads to.
    pub edges: &'static [u8],
}

impl Stencil {
    /// The eager state of a state that does not accept.
    pub const NO_STATE: u16 = u16::MAX;

    /// How many states it has.
    pub(super) fn len(&self) -> usize {
        (self.states.len() / 4).saturating_sub(1)
    }

    /// Whether some state can read `byte`.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn can_read(&self, byte: u8) -> bool {
        self.edges.as_chunks::<4>().0.iter().any(|&[low, high, ..]| (low..=high).contains(&byte))
    }

    fn row(&self, state: usize) -> Option<(usize, u16)> {
        let &[a, b, c, d] = self.states.as_chunks().0.get(state)?;
        Some((u16::from_le_bytes([a, b]).into(), u16::from_le_bytes([c, d])))
    }

    /// The state that `text` leads to, unless no match goes on with that text.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn after(&self, state: usize, text: &[u8]) -> Option<usize> {
        text.iter().try_fold(state, |state, byte| {
            let edges =
                self.edges.as_chunks::<4>().0.get(self.row(state)?.0..self.row(state + 1)?.0)?;
            let &[_, _, a, b] =
                edges.iter().find(|[low, high, ..]| (low..=high).contains(&byte))?;
            Some(u16::from_le_bytes([a, b]).into())
        })
    }

    /// If a match can end in `state`, the state of the ways to go on that the pattern prefers to
    /// ending there.
    pub(super) fn eager(&self, state: usize) -> Option<usize> {
        self.row(state).map(|row| row.1).filter(|&eager| eager != Self::NO_STATE).map(usize::from)
    }

    pub(super) fn accepts(&self, state: usize) -> bool {
        self.eager(state).is_some()
    }
}
