//! Explains a mismatch with the lazy DFA.
//!
//! A state is the set of positions that the simulation would have, so the error is the same. A log has lines
//! that no variant of a large enum matches, and to simulate one costs as much as to parse hundreds.

use super::{Cell, LazyDfa, Mode, Summary, shelf};
use crate::error::Error;
use crate::input::Window;
use crate::tables::nfa::Nfa;

/// Learning a transition takes as long as the simulation does for so many bytes.
const PRICE: usize = 4;

/// Whether the window matches, and if not, why, unless the lazy DFA declines.
#[inline(never)]
pub(crate) fn recognize(nfa: &Nfa<'_>, window: Window<'_, [u8]>) -> Option<Result<(), Error>> {
    shelf::with(nfa, |dfa| dfa.recognize(nfa, window))
}

impl LazyDfa {
    fn recognize(&mut self, nfa: &Nfa<'_>, window: Window<'_, [u8]>) -> Option<Result<(), Error>> {
        let (row, at) = self.walk(nfa, window, |_, _, _| ())?;
        let accept = nfa.accept(nfa.alphabet.kind_after(window.text, at)) as u32;
        if at == window.end && self.table.state(row)[1..].binary_search(&accept).is_ok() {
            return Some(Ok(()));
        }
        let summary = *self.summary(nfa, row);
        let mut has_declined = false;
        let error = nfa.mismatch(window.text, at, &summary, |inquest| {
            let walked = self.walk(nfa, Window { end: at, ..window }, |dfa, row, at| {
                if let Some(front) = &dfa.summary(nfa, row).front {
                    inquest.meet(*front, at);
                }
            });
            has_declined = walked.is_none();
        });
        (!has_declined).then_some(Err(error))
    }

    /// The last row that is not dead, and its offset. `watch` sees the row and the offset before each symbol.
    #[inline(always)]
    fn walk(
        &mut self,
        nfa: &Nfa<'_>,
        window: Window<'_, [u8]>,
        mut watch: impl FnMut(&mut Self, usize, usize),
    ) -> Option<(usize, usize)> {
        let (alphabet, text) = (&nfa.alphabet, window.text);
        let mut edge = self.start(Mode::Forward, alphabet.kind_before(text, window.start));
        let (mut row, mut at) =
            (self.step(nfa, &mut edge, alphabet.classes)?.plain()?, window.start);
        self.repay(window.end - at + 1);
        while at < window.end {
            watch(self, row, at);
            let (class, after) = self.class_at(nfa, text, at);
            let mut cell = self.table.cell(row, class);
            if cell == Cell::UNKNOWN {
                cell = self.borrow(PRICE).then(|| self.step(nfa, &mut row, class))??;
            }
            let Some(next) = cell.plain() else { break };
            (row, at) = (next, after);
        }
        Some((row, at))
    }

    #[inline(always)]
    fn summary(&mut self, nfa: &Nfa<'_>, row: usize) -> &Summary {
        let number = self.table.number(row);
        if number >= self.summaries.len() {
            self.summaries.resize(self.table.states(), None);
        }
        let positions = || self.table.state(row)[1..].iter().map(|&position| position as usize);
        self.summaries[number].get_or_insert_with(|| nfa.summary(positions()))
    }
}
