//! Following every path through the position automaton at once, in order of preference.
//!
//! This does a step of the ordered subset construction at run time. It needs no log, so it serves
//! where only one number about the preferred path is wanted, such as where it started.

use super::{Conditions, Walked};
use crate::scratch::{Arena, Full, Stack};
use crate::tables::bits::insert;
use crate::tables::nfa::{Nfa, Node, NodeNumber};

pub(crate) struct PikeVm<'n, 's> {
    pub nfa: &'n Nfa<'n>,
    /// Pairs of a position and the number that its path carries.
    current: Stack<'s, usize>,
    previous: Stack<'s, usize>,
    /// The positions and splits that `current` has reached.
    visited: Stack<'s, u64>,
    pending: Stack<'s, usize>,
}

impl<'n, 's> PikeVm<'n, 's> {
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn new(nfa: &'n Nfa<'n>, arena: &mut Arena<'s>) -> Result<Self, Full> {
        let (visited, pending) =
            (arena.zeros((nfa.positions + nfa.splits).div_ceil(64))?, arena.stack(nfa.depth));
        let half = arena.free_words() / 2 * (size_of::<u64>() / size_of::<usize>());
        Ok(Self { nfa, current: arena.stack(half), previous: arena.stack(half), visited, pending })
    }

    /// The preferred match from `start` alone if `anchored`, or else from any offset after that too.
    #[inline(always)]
    pub(crate) fn find(
        nfa: &'n Nfa<'n>,
        text: &[u8],
        start: usize,
        anchored: bool,
        arena: &mut Arena<'s>,
        conditions: &mut impl Conditions,
    ) -> Result<Walked, Full> {
        let (alphabet, same) = (&nfa.alphabet, &mut |_: &mut Self, start| Ok(start));
        let (mut threads, mut at, mut found) = (Self::new(nfa, arena)?, start, None);
        loop {
            let may_start = found.is_none() && (at == start || !anchored);
            if may_start && let Some(node) = nfa.start(alphabet.kind_before(text, at)) {
                threads.add_with(node, at, same, (conditions, at))?;
            }
            if let Some(start) = threads.keep_before(nfa.accept(alphabet.kind_after(text, at))) {
                found = Some(start..at);
            }
            if at >= text.len() || (threads.list().is_empty() && (anchored || found.is_some())) {
                return Ok(Walked { found, stopped: at });
            }
            let (class, after) = alphabet.next(text, at);
            threads.step_with(class, &mut *same, (conditions, after))?;
            at = after;
        }
    }

    /// The scratch in which it never runs out of room.
    #[inline]
    pub(crate) const fn worst_words(nfa: &Nfa<'_>) -> usize {
        (nfa.positions + nfa.splits).div_ceil(64) + nfa.depth + 4 * nfa.positions
    }

    /// Each thread's position and number, the most preferred first.
    pub(crate) fn list(&self) -> &[[usize; 2]] {
        self.current.as_chunks().0
    }

    /// Adds the positions that `node` leads to and that no earlier thread has, least preferred.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn add(&mut self, node: NodeNumber, number: usize) -> Result<(), Full> {
        self.add_with(node, number, &mut |_, number| Ok(number), (&mut (), 0))
    }

    #[cfg_attr(debug_assertions, inline)]
    fn add_with(
        &mut self,
        mut node: NodeNumber,
        number: usize,
        on_accept: &mut impl FnMut(&mut Self, usize) -> Result<usize, Full>,
        (conditions, at): (&mut impl Conditions, usize),
    ) -> Result<(), Full> {
        let floor = self.pending.len();
        loop {
            match self.nfa.node(node) {
                Node::Mark(mark, _) if conditions.test(mark, at) == Some(false) => {}
                Node::Mark(_, next) => {
                    node = next;
                    continue;
                }
                _ if !insert(&mut self.visited, node.index()) => {}
                Node::Position(position) => {
                    let number = if position == self.nfa.accept(0) {
                        on_accept(self, number)?
                    } else {
                        number
                    };
                    self.current.extend(&[position, number])?;
                }
                Node::Split(_, first, second) => {
                    self.pending.push(second.index())?;
                    node = first;
                    continue;
                }
            }
            let Some(next) = (self.pending.len() > floor).then(|| self.pending.pop()).flatten()
            else {
                return Ok(());
            };
            node = NodeNumber::new(next);
        }
    }

    /// If a thread is at `position`, drops it and all after it, and returns its number.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn keep_before(&mut self, position: usize) -> Option<usize> {
        let (rank, &[_, number]) =
            self.list().iter().enumerate().find(|(_, thread)| thread[0] == position)?;
        self.current.truncate(2 * rank);
        Some(number)
    }

    /// Moves every thread over a symbol of `class`. When one reaches the end of the pattern,
    /// `on_accept` may add others in its place, and gives its new number.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn step(
        &mut self,
        class: usize,
        on_accept: impl FnMut(&mut Self, usize) -> Result<usize, Full>,
    ) -> Result<(), Full> {
        self.step_with(class, on_accept, (&mut (), 0))
    }

    /// The same for an automaton with tests, which are asked about the offset `after` the symbol.
    #[inline(always)]
    fn step_with(
        &mut self,
        class: usize,
        mut on_accept: impl FnMut(&mut Self, usize) -> Result<usize, Full>,
        (conditions, after): (&mut impl Conditions, usize),
    ) -> Result<(), Full> {
        core::mem::swap(&mut self.current, &mut self.previous);
        self.current.truncate(0);
        self.visited.fill(0);
        let mut index = 0;
        while let Some(&[position, number]) = self.previous.as_chunks().0.get(index) {
            if self.nfa.reads(position, class) {
                self.add_with(
                    self.nfa.after(position),
                    number,
                    &mut on_accept,
                    (conditions, after),
                )?;
            }
            index += 1;
        }
        Ok(())
    }
}

/// For a lexer, each thread carries the rank of its branch. The threads of one branch stay together, and none accepts.
impl PikeVm<'_, '_> {
    /// Starts at `at`, with a thread for each first position that `rank` gives a rank. Only the last branch can match
    /// the empty text, and if that `is_lazy`, it drops the threads that are less preferred.
    #[inline]
    pub(super) fn start_ranked(
        &mut self,
        text: &[u8],
        at: usize,
        conditions: &mut impl Conditions,
        is_lazy: bool,
        rank: impl Fn(usize) -> Option<usize>,
    ) -> Result<(), Full> {
        if let Some(node) = self.nfa.start(self.nfa.alphabet.kind_before(text, at)) {
            self.add_with(node, 0, &mut |_, number| Ok(number), (conditions, at))?;
        }
        if is_lazy {
            self.keep_before(self.nfa.accept(self.nfa.alphabet.kind_after(text, at)));
        }
        self.renumber_from(0, |position, _| rank(position));
        Ok(())
    }

    /// Moves over a symbol of `class` that ends at `after`, and gives the least rank that matches up to there. A
    /// branch that `is_lazy` drops the threads that are less preferred than its match.
    #[inline]
    pub(super) fn step_ranked(
        &mut self,
        class: usize,
        (text, after): (&[u8], usize),
        conditions: &mut impl Conditions,
        is_lazy: &[bool],
    ) -> Result<Option<usize>, Full> {
        let (nfa, mut winner, mut index) = (self.nfa, None, 0);
        let accept = nfa.accept(nfa.alphabet.kind_after(text, after));
        core::mem::swap(&mut self.current, &mut self.previous);
        self.current.truncate(0);
        while let Some(&[_, rank]) = self.previous.as_chunks().0.get(index) {
            let first = self.list().len();
            while let Some(&[position, own]) = self.previous.as_chunks().0.get(index)
                && own == rank
            {
                if nfa.reads(position, class) {
                    // Branches share the nodes that accept, so each starts with none visited.
                    if self.list().len() == first {
                        self.visited.fill(0);
                    }
                    let same = &mut |_: &mut Self, rank| Ok(rank);
                    self.add_with(nfa.after(position), rank, same, (conditions, after))?;
                }
                index += 1;
            }
            let mut has_matched = false;
            self.renumber_from(first, |position, rank| {
                has_matched |= position == accept;
                let is_cut = has_matched && is_lazy.get(rank) == Some(&true);
                (position < nfa.accept(0) && !is_cut).then_some(rank)
            });
            winner = winner.or(has_matched.then_some(rank));
        }
        Ok(winner)
    }

    /// Gives each thread from the index `first` on the number that `number` makes of its position and its number, or
    /// else drops it.
    #[inline]
    fn renumber_from(
        &mut self,
        first: usize,
        mut number: impl FnMut(usize, usize) -> Option<usize>,
    ) {
        let (threads, mut kept) = (self.current.as_chunks_mut().0, first);
        for index in first..threads.len() {
            if let Some(&[position, old]) = threads.get(index)
                && let Some((new, thread)) = number(position, old).zip(threads.get_mut(kept))
            {
                (*thread, kept) = ([position, new], kept + 1);
            }
        }
        self.current.truncate(2 * kept);
    }
}
