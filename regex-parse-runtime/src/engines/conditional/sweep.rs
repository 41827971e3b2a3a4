//! Following the edges that read nothing at one offset, through the tests that hold there.
//!
//! Splits are numbered so that each leads only to lower nodes. So one sweep downwards finds all that some nodes
//! lead to, and one sweep upwards finds which of those lead to a live position. Both skip what is not reached.

use crate::engines::Conditions;
use crate::tables::bits::{first_from, has, insert, last_below, members, remove};
use crate::tables::nfa::{Nfa, Node, NodeNumber};

pub(super) struct Sweep<'s, C> {
    pub nfa: &'s Nfa<'s>,
    /// A bit for each position and each split.
    pub nodes: &'s mut [u64],
    pub conditions: &'s mut C,
    pub at: usize,
}

impl<C: Conditions> Sweep<'_, C> {
    /// The position or split after the marks from `node` on, unless a test among them fails.
    #[inline]
    fn target(&mut self, mut node: NodeNumber) -> Option<usize> {
        while let Node::Mark(mark, next) = self.nfa.node(node) {
            if self.conditions.test(mark, self.at) == Some(false) {
                return None;
            }
            node = next;
        }
        Some(node.index())
    }

    #[inline]
    fn reach(&mut self, node: NodeNumber) {
        if let Some(target) = self.target(node) {
            insert(self.nodes, target);
        }
    }

    /// Makes the nodes those that `start` leads to, and the positions of `read` once they have read a symbol.
    #[inline]
    pub(super) fn spread(&mut self, read: &[u64], start: Option<NodeNumber>) {
        let nfa = self.nfa;
        self.nodes.fill(0);
        let readers = members(read).take_while(|&position| position < nfa.accept(0));
        readers.map(|position| nfa.after(position)).chain(start).for_each(|node| self.reach(node));
        let mut limit = nfa.positions + nfa.splits;
        while let Some(node) = last_below(self.nodes, limit)
            && let Node::Split(_, first, second) = nfa.node(NodeNumber::new(node))
        {
            self.reach(first);
            self.reach(second);
            limit = node;
        }
    }

    /// Keeps the nodes that lead to a position of `live`.
    #[inline]
    pub(super) fn narrow(&mut self, live: &[u64]) {
        let mut from = 0;
        while let Some(node) = first_from(self.nodes, from) {
            let leads_on = match self.nfa.node(NodeNumber::new(node)) {
                Node::Split(_, first, second) => self.has(first) || self.has(second),
                _ => has(live, node),
            };
            if !leads_on {
                remove(self.nodes, node);
            }
            from = node + 1;
        }
    }

    /// Whether `node` leads straight to one of the nodes.
    #[inline]
    pub(super) fn has(&mut self, node: NodeNumber) -> bool {
        self.target(node).is_some_and(|target| has(self.nodes, target))
    }

    /// Sets `readers` to those of the nodes that read a symbol of `class`, and says whether there are any.
    #[inline]
    pub(super) fn readers(&self, class: usize, readers: &mut [u64]) -> bool {
        let masks = self.nfa.masks.set(class, self.nfa.width);
        readers
            .iter_mut()
            .zip(&*self.nodes)
            .zip(masks)
            .for_each(|((word, nodes), mask)| *word = nodes & mask);
        first_from(readers, 0).is_some_and(|position| position < self.nfa.accept(0))
    }
}

/// The words of [`Sweep::nodes`].
#[inline]
pub(super) const fn node_words(nfa: &Nfa<'_>) -> usize {
    (nfa.positions + nfa.splits).div_ceil(64)
}
