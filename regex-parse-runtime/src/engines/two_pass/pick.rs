//! The second of Frisch and Cardelli's two passes. With the live positions known at every offset,
//! it walks forward and takes the most preferred way to one, never having to go back.

use crate::engines::Conditions;
use crate::input::Window;
use crate::scratch::{Arena, Full, Stack};
use crate::tables::Tape;
use crate::tables::bits::insert;
use crate::tables::nfa::{Nfa, Node, NodeNumber};

/// The result of the backward pass.
pub(crate) trait Live {
    /// Selects the set at offset `at`, and says whether it equals the one selected before.
    fn seek(&mut self, at: usize, conditions: &mut impl Conditions) -> Result<bool, Full>;

    /// Whether the rest of the input can be matched from `position`.
    fn has(&self, position: usize) -> bool;
}

pub(crate) struct Picker<'n, 's> {
    nfa: &'n Nfa<'n>,
    visited: Stack<'s, u64>,
    /// Pairs of a branch not yet tried and the length of the tape at its split.
    pending: Stack<'s, usize>,
}

impl<'n, 's> Picker<'n, 's> {
    /// The most scratch that it needs.
    #[inline]
    pub(crate) const fn words(nfa: &Nfa<'_>) -> usize {
        nfa.splits.div_ceil(64) + 2 * nfa.depth
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn new(nfa: &'n Nfa<'n>, arena: &mut Arena<'s>) -> Result<Self, Full> {
        let visited = arena.zeros(nfa.splits.div_ceil(64))?;
        Ok(Self { nfa, visited, pending: arena.stack(2 * nfa.depth) })
    }

    /// Writes the preferred parse from the start of the window to the tape, and returns where it
    /// ends, or `None` if there is none.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn pick<C: Conditions>(
        &mut self,
        window: Window<'_, [u8]>,
        live: &mut impl Live,
        tape: &mut Tape<'_>,
        conditions: &mut C,
    ) -> Result<Option<usize>, Full> {
        let (nfa, text, mut at) = (self.nfa, window.text, window.start);
        let Some(mut node) = nfa.start(nfa.alphabet.kind_before(text, at)) else { return Ok(None) };
        // Whether the last step came back to its node and wrote nothing.
        let mut idling = false;
        loop {
            if !(live.seek(at, conditions)? && idling) {
                let written = tape.written();
                let Some(position) = self.first_live(node, at, live, tape, conditions)? else {
                    return Ok(None);
                };
                if position >= nfa.accept(0) {
                    return Ok(Some(at));
                }
                idling = !C::EXIST && nfa.after(position) == node && tape.written() == written;
                node = nfa.after(position);
            }
            at += 1;
            while !nfa.alphabet.is_boundary(text, at) {
                at += 1;
            }
        }
    }

    /// Searches depth first from `node`, leaving the marks of the path found on the tape.
    #[inline(always)]
    pub(crate) fn first_live(
        &mut self,
        mut node: NodeNumber,
        at: usize,
        live: &impl Live,
        tape: &mut Tape<'_>,
        conditions: &mut impl Conditions,
    ) -> Result<Option<usize>, Full> {
        self.pending.truncate(0);
        let mut cleared = false;
        loop {
            match self.nfa.node(node) {
                Node::Position(position) if live.has(position) => return Ok(Some(position)),
                Node::Mark(mark, next) => {
                    let verdict = conditions.test(mark, at);
                    if verdict.is_none() {
                        tape.mark(mark, at)?;
                    }
                    if verdict != Some(false) {
                        node = next;
                        continue;
                    }
                }
                Node::Split(_, first, _)
                    if first.index() < self.nfa.positions && live.has(first.index()) =>
                {
                    return Ok(Some(first.index()));
                }
                Node::Split(split, first, second) => {
                    if !core::mem::replace(&mut cleared, true) {
                        self.visited.fill(0);
                    }
                    if insert(&mut self.visited, split) {
                        self.pending.extend(&[second.index(), tape.written()])?;
                        node = first;
                        continue;
                    }
                }
                Node::Position(_) => {}
            }
            let (Some(written), Some(next)) = (self.pending.pop(), self.pending.pop()) else {
                return Ok(None);
            };
            tape.rewind(written);
            node = NodeNumber::new(next);
        }
    }
}
