//! The transitions of a deterministic automaton.
//!
//! A state is the index of its row in one table of `u16`s, and state 0 is dead. A row has the next
//! state for each class, and then the [`Column`]s.

use super::alphabet::Alphabet;
use super::blob::{Blob, Ints, missing};
use crate::error::Expected;
use crate::scan::{self, AsciiSet};
use crate::scratch::{Full, Stack};

/// Where a walk writes the cells that it passes.
pub(crate) trait Log {
    fn step(&mut self, entry: u16) -> Result<(), Full>;

    /// Takes entries until there are none or it has no room at hand.
    fn steps(&mut self, next: impl FnMut() -> Option<u16>);
}

impl Log for () {
    #[inline(always)]
    fn step(&mut self, _: u16) -> Result<(), Full> {
        Ok(())
    }

    #[inline(always)]
    fn steps(&mut self, mut next: impl FnMut() -> Option<u16>) {
        while next().is_some() {}
    }
}

impl Log for Stack<'_, u16> {
    #[inline(always)]
    fn step(&mut self, entry: u16) -> Result<(), Full> {
        self.push(entry)
    }

    #[inline(always)]
    fn steps(&mut self, next: impl FnMut() -> Option<u16>) {
        self.fill_spare(next);
    }
}

/// What a row holds after its transitions.
#[derive(Clone, Copy, Debug)]
pub enum Column {
    /// 0, or 1 more than the index of the set of bytes that the state skips as one run.
    Run,
    /// A class in that set. All of them have the same row of `f`.
    RunClass,
    /// The index of what the state expects.
    Expected,
    /// From here, one for each kind of what follows: 0, or 1 more than the rank of the position
    /// that accepts.
    Accept,
}

#[derive(Clone, Copy)]
pub(crate) struct Dfa<'t> {
    pub alphabet: Alphabet<'t>,
    cells: &'t [[u8; 2]],
    starts: Ints<'t>,
    runs: &'t [[u8; 32]],
    expected: &'t [[u8; 20]],
}

impl<'t> Dfa<'t> {
    pub(crate) const fn read(blob: &mut Blob<'t>, alphabet: Alphabet<'t>) -> Self {
        Self {
            alphabet,
            cells: blob.records(),
            starts: blob.ints(),
            runs: blob.records(),
            expected: blob.records(),
        }
    }

    /// The state after something of this kind.
    #[inline]
    pub(crate) fn start(&self, kind: usize) -> usize {
        self.starts.get(kind)
    }

    #[inline(always)]
    pub(crate) fn cell(&self, index: usize) -> usize {
        match self.cells.get(index) {
            Some(cell) => u16::from_le_bytes(*cell) as usize,
            None => missing(),
        }
    }

    #[inline(always)]
    pub(crate) fn column(&self, state: usize, column: Column) -> usize {
        self.cell(state + self.alphabet.classes + column as usize)
    }

    /// The number of the state's row.
    #[inline]
    pub(crate) fn row(&self, state: usize) -> usize {
        let stride = self.alphabet.classes + Column::Accept as usize + self.alphabet.kinds;
        (state as u32).checked_div(stride as u32).unwrap_or(0) as usize
    }

    /// The rank of the position of `state` that accepts before something of this kind.
    #[inline(always)]
    pub(crate) fn accepts(&self, state: usize, kind: usize) -> Option<usize> {
        self.column(state + kind, Column::Accept).checked_sub(1)
    }

    /// The hot loop, kept apart so that it has the registers to itself. It stops before anything
    /// but a plain step: a wide character, the dead state, or a second loop, which starts a run.
    #[inline(never)]
    pub(crate) fn steps(
        &self,
        bytes: &[u8],
        mut at: usize,
        mut state: usize,
        log: &mut impl Log,
    ) -> (usize, usize) {
        let (ascii, cells, mut before) = (self.alphabet.ascii, self.cells, 0);
        log.steps(
            #[inline(always)]
            || {
                let cell = state + usize::from(*ascii.get(usize::from(*bytes.get(at)?))?);
                let next = usize::from(u16::from_le_bytes(*cells.get(cell)?));
                if next == 0 || (next == state && state == before) {
                    return None;
                }
                (at, before, state) = (at + 1, state, next);
                Some(cell as u16)
            },
        );
        (at, state)
    }

    /// The end of the run from `at` that `state` stays in.
    #[inline(always)]
    pub(crate) fn skip(&self, state: usize, bytes: &[u8], at: usize) -> usize {
        match self.runs.get(self.column(state, Column::Run).wrapping_sub(1)) {
            Some(set) => scan::skip_any(bytes, at, &AsciiSet(*set)),
            None => at,
        }
    }

    #[inline]
    pub(crate) fn expected(&self, state: usize) -> Expected {
        self.expected
            .get(self.column(state, Column::Expected))
            .map_or(Expected::NOTHING, |set| Expected(*set))
    }
}
