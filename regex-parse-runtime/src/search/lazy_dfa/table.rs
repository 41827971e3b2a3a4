//! The states of a lazy DFA and their transitions, in a bounded amount of memory.

use core::hint::select_unpredictable;
use std::boxed::Box;
use std::collections::HashMap;
use std::vec::Vec;

use super::learn::Mode;
use crate::input::decode;
use crate::tables::alphabet::Alphabet;

/// The bytes that a table may take before all its states are forgotten.
pub(super) const LIMIT: usize = 8 << 20;

/// Classes from this one on have no column, and their transitions are in the index. All classes of
/// ASCII are below it.
const MOST_COLUMNS: usize = 200;

/// About what an entry of the index takes beyond its key.
const ENTRY: usize = 64;

/// A transition: the row that it leads to, and whether a match ends before its symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Cell(u32);

impl Cell {
    const MATCH: u32 = 1 << 29;
    const FROM_IDLE: u32 = 1 << 30;
    /// It has no row. Any cell with one of these three bits ends the plain steps.
    const LAST: u32 = 1 << 31;

    pub(super) const UNKNOWN: Self = Self(u32::MAX);
    pub(super) const DEAD: Self = Self(Self::LAST);

    #[inline]
    pub(super) fn to(row: usize) -> Self {
        Self(row as u32)
    }

    /// With a match, whose thread may have begun at the last idle offset.
    #[inline]
    pub(super) fn with_match(self, is_from_idle: bool) -> Self {
        Self(self.0 | Self::MATCH | if is_from_idle { Self::FROM_IDLE } else { 0 })
    }

    #[inline(always)]
    pub(super) fn is_match(self) -> bool {
        self.0 & Self::MATCH != 0
    }

    #[inline(always)]
    pub(super) fn is_from_idle(self) -> bool {
        self.0 & Self::FROM_IDLE != 0
    }

    #[inline(always)]
    pub(super) fn row(self) -> usize {
        (self.0 & !(Self::MATCH | Self::FROM_IDLE)) as usize
    }
}

/// A state is a header, which has its [`Mode`] and a kind, and then its threads or positions. The first
/// rows are the start states, which have only a header, by mode and then by kind.
pub(super) struct Table {
    kinds: usize,
    columns: usize,
    cells: Vec<Cell>,
    states: Vec<Box<[u32]>>,
    /// The row of each state, and the cell of each `[u32::MAX, row, class]` that has no column.
    index: HashMap<Box<[u32]>, Cell>,
    pub bytes: usize,
}

impl Table {
    #[inline]
    pub(super) fn new(alphabet: &Alphabet<'_>) -> Self {
        let (cells, states, index) = Default::default();
        let columns = MOST_COLUMNS.min(alphabet.classes + 1);
        let mut table = Self { kinds: alphabet.kinds, columns, cells, states, index, bytes: 0 };
        for mode in Mode::ALL {
            for kind in 0..table.kinds {
                table.row_of(&[mode.header(kind)]);
            }
        }
        table
    }

    #[inline(always)]
    pub(super) fn start(&self, mode: Mode, kind: usize) -> usize {
        (mode as usize * self.kinds + kind) * self.columns
    }

    #[inline(always)]
    pub(super) fn is_idle(&self, row: usize) -> bool {
        row < self.start(Mode::Restarting, self.kinds)
    }

    #[inline]
    pub(super) fn state(&self, row: usize) -> &[u32] {
        &self.states[row / self.columns]
    }

    /// The row of a state, which is added if it is new.
    #[inline]
    pub(super) fn row_of(&mut self, state: &[u32]) -> usize {
        if let Some(known) = self.index.get(state) {
            return known.row();
        }
        let row = self.cells.len();
        self.cells.resize(row + self.columns, Cell::UNKNOWN);
        self.states.push(state.into());
        self.index.insert(state.into(), Cell::to(row));
        self.bytes += ENTRY + 2 * size_of_val(state) + self.columns * size_of::<Cell>();
        row
    }

    #[inline(always)]
    pub(super) fn cell(&self, row: usize, class: usize) -> Cell {
        let cell = match class < self.columns {
            true => self.cells.get(row + class),
            false => self.index.get(&[u32::MAX, row as u32, class as u32][..]),
        };
        cell.copied().unwrap_or(Cell::UNKNOWN)
    }

    #[inline]
    pub(super) fn set(&mut self, row: usize, class: usize, cell: Cell) {
        if class < self.columns {
            self.cells[row + class] = cell;
        } else {
            self.index.insert([u32::MAX, row as u32, class as u32].into(), cell);
            self.bytes += ENTRY;
        }
    }

    /// The hot loop, over the bytes from the place on. It stops before a byte beyond ASCII or a transition that is
    /// not plain, and notes the idle offsets that it leaves.
    #[inline(always)]
    pub(super) fn plain_steps(&self, ascii: &[u8; 128], text: &[u8], place: &mut Place) {
        let mut step =
            |byte: &u8| self.plain_step((*ascii.get(usize::from(*byte))?).into(), 1, place);
        let (fours, rest) = text.as_chunks::<4>();
        let unrolled = fours.iter().try_for_each(|four| four.iter().try_for_each(&mut step));
        unrolled.and_then(|()| rest.iter().try_for_each(step));
    }

    /// The same for UTF-8 up to `end`, as far as `classes` has 1 more than the class of each character.
    #[inline(always)]
    pub(super) fn non_ascii_steps(
        &self,
        classes: &[u16],
        text: &[u8],
        end: usize,
        place: &mut Place,
    ) -> Option<()> {
        while place.at < end {
            let &[lead, next] = text.get(place.at..)?.first_chunk()?;
            // Spaces and letters take turns in no order that a branch could learn.
            let pair = u32::from(lead & 0x1F) << 6 | u32::from(next & 0x3F);
            let (symbol, width) = match lead {
                ..0xE0 => (
                    select_unpredictable(lead < 0x80, lead.into(), pair),
                    1 + usize::from(lead >> 7),
                ),
                _ => decode(text, place.at),
            };
            let class = usize::from(*classes.get(symbol as usize)?).wrapping_sub(1);
            self.plain_step(Some(class).filter(|&class| class < self.columns)?, width, place)?;
        }
        Some(())
    }

    #[inline(always)]
    fn plain_step(&self, class: usize, width: usize, place: &mut Place) -> Option<()> {
        let &Cell(next @ ..Cell::MATCH) = self.cells.get(place.row + class)? else { return None };
        place.idle = select_unpredictable(self.is_idle(place.row), place.at, place.idle);
        (place.row, place.at) = (next as usize, place.at + width);
        Some(())
    }
}

/// Where a forward pass is.
pub(super) struct Place {
    pub row: usize,
    pub at: usize,
    /// The last idle offset.
    pub idle: usize,
}
