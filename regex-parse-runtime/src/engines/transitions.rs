//! The states of a lazy DFA and their transitions. A state is any list of words, and is known by its *row*:
//! the index of its first cell.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// Classes from this one on have no column, and their transitions are in a map. All classes of ASCII are below it.
const MOST_COLUMNS: usize = 200;

/// About what an entry of that map takes, and what is kept about a state beyond its words and cells.
const ENTRY: usize = 96;

/// A transition: the row that it leads to, and for a search, whether a match ends before its symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cell(u32);

#[cfg_attr(not(feature = "std"), allow(dead_code))]
impl Cell {
    const MATCH: u32 = 1 << 29;
    const FROM_IDLE: u32 = 1 << 30;
    const NO_ROW: u32 = 1 << 31;

    pub(crate) const UNKNOWN: Self = Self(u32::MAX);
    pub(crate) const DEAD: Self = Self(Self::NO_ROW);

    #[inline]
    pub(crate) fn to(row: usize) -> Self {
        Self(row as u32)
    }

    /// With a match, whose thread may have begun at the last idle offset.
    #[inline]
    pub(crate) fn with_match(self, is_from_idle: bool) -> Self {
        Self(self.0 | Self::MATCH | if is_from_idle { Self::FROM_IDLE } else { 0 })
    }

    #[inline(always)]
    pub(crate) fn is_match(self) -> bool {
        self.0 & Self::MATCH != 0
    }

    #[inline(always)]
    pub(crate) fn is_from_idle(self) -> bool {
        self.0 & Self::FROM_IDLE != 0
    }

    #[inline(always)]
    pub(crate) fn row(self) -> usize {
        (self.0 & !(Self::MATCH | Self::FROM_IDLE)) as usize
    }

    /// Its row, if it has one and says nothing else.
    #[inline(always)]
    pub(crate) fn plain(self) -> Option<usize> {
        (self.0 < Self::MATCH).then_some(self.0 as usize)
    }
}

pub(crate) struct Transitions<W> {
    columns: usize,
    /// For each state: a cell for each column, and then the number of the state.
    cells: Vec<Cell>,
    others: BTreeMap<(usize, usize), Cell>,
    /// The words of all states, and where each starts or ends.
    words: Vec<W>,
    bounds: Vec<usize>,
    /// The rows by the hashes of their states, with open addressing. It is at most half full.
    index: Vec<Cell>,
}

impl<W: Copy + Eq + Into<u64>> Transitions<W> {
    pub(crate) fn new(classes: usize) -> Self {
        let (cells, others, words) = Default::default();
        let (bounds, index) = (alloc::vec![0], alloc::vec![Cell::UNKNOWN; 64]);
        Self { columns: MOST_COLUMNS.min(classes), cells, others, words, bounds, index }
    }

    pub(crate) fn states(&self) -> usize {
        self.bounds.len() - 1
    }

    /// About how much memory it takes.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&*self.cells)
            + size_of_val(&*self.words)
            + ENTRY * (self.others.len() + self.states())
    }

    /// The row of the state with this number. States are numbered in the order that they were added.
    #[inline(always)]
    pub(crate) fn row(&self, number: usize) -> usize {
        number * (self.columns + 1)
    }

    #[inline(always)]
    pub(crate) fn number(&self, row: usize) -> usize {
        self.cells[row + self.columns].row()
    }

    #[inline(always)]
    pub(crate) fn state(&self, row: usize) -> &[W] {
        let number = self.number(row);
        &self.words[self.bounds[number]..self.bounds[number + 1]]
    }

    /// The row of a state, which is added if it is new.
    pub(crate) fn row_of(&mut self, state: &[W]) -> usize {
        if 2 * self.states() >= self.index.len() {
            self.index = alloc::vec![Cell::UNKNOWN; 4 * self.index.len()];
            for number in 0..self.states() {
                let slot = self.slot(self.state(self.row(number)));
                self.index[slot] = Cell::to(self.row(number));
            }
        }
        let slot = self.slot(state);
        if self.index[slot] == Cell::UNKNOWN {
            self.index[slot] = Cell::to(self.cells.len());
            self.cells.resize(self.cells.len() + self.columns, Cell::UNKNOWN);
            self.cells.push(Cell::to(self.states()));
            self.words.extend_from_slice(state);
            self.bounds.push(self.words.len());
        }
        self.index[slot].row()
    }

    /// Where `state` is in the index, or belongs.
    fn slot(&self, state: &[W]) -> usize {
        let mix = |hash: u64, &word: &W| {
            (hash.rotate_left(29) ^ word.into()).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let mut slot = (state.iter().fold(0, mix) >> (64 - self.index.len().ilog2())) as usize;
        while self.index[slot].plain().is_some_and(|row| self.state(row) != state) {
            slot = (slot + 1) % self.index.len();
        }
        slot
    }

    #[inline(always)]
    pub(crate) fn cell(&self, row: usize, class: usize) -> Cell {
        let cell = if class < self.columns {
            self.cells.get(row + class)
        } else {
            self.others.get(&(row, class))
        };
        cell.copied().unwrap_or(Cell::UNKNOWN)
    }

    /// The target of a [plain](Cell::plain) transition on a class of ASCII.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn ascii_target(&self, row: usize, class: u8) -> Option<usize> {
        self.cells.get(row + usize::from(class))?.plain()
    }

    #[inline]
    pub(crate) fn set(&mut self, row: usize, class: usize, cell: Cell) {
        if class < self.columns {
            self.cells[row + class] = cell;
        } else {
            self.others.insert((row, class), cell);
        }
    }
}
