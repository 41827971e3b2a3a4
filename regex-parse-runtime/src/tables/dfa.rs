//! The transitions of a deterministic automaton.
//!
//! A [`State`] is where its row starts in one table of cells. A row has the next state for each
//! class, and then the state's number. State 0 is dead.
//!
//! In a *packed* table a row ends in a *default* transition, and has cells only for the classes that do
//! not take that. Rows overlap, so each cell says which class it is for.

use core::hint::select_unpredictable;

use super::alphabet::Alphabet;
use super::blob::{Blob, Ints, Writer, int};
use crate::error::Expected;
use crate::scan::{self, AsciiSet};
use crate::scratch::{Full, Stack};

/// Where a state's row starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct State(pub usize);

impl State {
    /// No input leads from it to a match.
    pub const DEAD: Self = Self(0);
}

/// The index of a transition's cell, and of whatever else a table keeps for each cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cell(pub usize);

/// What a cell holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// Nothing.
    Free,
    /// Where a class leads.
    Transition(usize, State),
    /// Where the classes without a cell lead.
    Default(State),
    /// The number of a state.
    Number(usize),
}

impl Slot {
    /// The most cells of a row after those for its classes: `Number`, and if packed, `Default`.
    pub const EXTRA: usize = 2;
    /// A table with more classes is not packed.
    pub const MOST_PACKED_CLASSES: usize = NO_CLASS as usize;
    /// Cells are logged as `u16`s, of which two mean something else.
    pub const MOST: usize = u16::MAX as usize - 1;
}

const NO_CLASS: u8 = u8::MAX;

/// What is kept for each state, by its number.
#[derive(Clone, Copy)]
enum Column {
    /// 0, or 1 more than the index of the run that it skips.
    Run,
    Note,
    /// From here, one for each kind of what follows: 0, or 1 more than [`StateParts::accepts`].
    Accept,
}

/// A state to be written.
pub struct StateParts<A> {
    /// Which of [`DfaParts::runs`] it skips at once.
    pub run: Option<usize>,
    /// Which of [`DfaParts::expected`] it has. A splitter keeps its progress here.
    pub note: usize,
    /// For each kind of what follows, the rank of the position that accepts.
    pub accepts: A,
}

/// A deterministic automaton to be written.
pub struct DfaParts<'p, A> {
    /// The rows.
    pub cells: &'p [Slot],
    /// Whether they overlap.
    pub is_packed: bool,
    /// By number.
    pub states: &'p [StateParts<A>],
    /// By the kind of what precedes.
    pub starts: &'p [State],
    /// Bytes on which a state loops, and one of their classes. All have the same row of `f`.
    pub runs: &'p [(AsciiSet, u8)],
    /// What states expect.
    pub expected: &'p [Expected],
}

impl<A: AsRef<[Option<usize>]>> DfaParts<'_, A> {
    pub(crate) fn write(&self, classes: usize, out: &mut Writer<impl Extend<u8>>) {
        let is_state =
            |state: State| matches!(self.cells.get(state.0 + classes), Some(Slot::Number(_)));
        debug_assert!(
            self.cells.len() <= Slot::MOST && self.starts.iter().all(|&state| is_state(state))
        );
        let content = |slot: &Slot| match *slot {
            Slot::Free => 0,
            Slot::Number(number) => number as u32,
            Slot::Transition(_, state) | Slot::Default(state) => {
                debug_assert!(is_state(state));
                state.0 as u32
            }
        };
        let owner = |slot: &Slot| {
            [if let Slot::Transition(class, _) = slot { *class as u8 } else { NO_CLASS }]
        };
        out.ints_of_width(self.cells.iter().map(content), 2);
        out.records(self.cells.iter().filter(|_| self.is_packed).map(owner));

        let kinds_used =
            |state: &StateParts<A>| state.accepts.as_ref().iter().rposition(Option::is_some);
        let kinds = self.states.iter().filter_map(kinds_used).max().map_or(0, |last| last + 1);
        let some = |index: Option<usize>| index.map_or(0, |index| index as u32 + 1);
        let columns = self.states.iter().flat_map(|state| {
            [some(state.run), state.note as u32]
                .into_iter()
                .chain(state.accepts.as_ref().iter().take(kinds).copied().map(some))
        });
        out.number(kinds);
        out.ints(columns);
        out.ints(self.starts.iter().map(|state| state.0 as u32));
        out.records::<33>(
            self.runs.iter().map(|(set, class)| {
                core::array::from_fn(|index| *set.0.get(index).unwrap_or(class))
            }),
        );
        out.records(self.expected.iter().map(|set| set.0));
    }
}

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

#[derive(Clone, Copy)]
pub(crate) struct Dfa<'t> {
    pub alphabet: Alphabet<'t>,
    cells: &'t [u8],
    /// The class of each cell, if the table is packed.
    owners: &'t [u8],
    /// The kinds before which some state accepts.
    kinds: usize,
    columns: Ints<'t>,
    starts: Ints<'t>,
    runs: &'t [[u8; 33]],
    expected: &'t [[u8; 20]],
}

impl<'t> Dfa<'t> {
    #[inline]
    pub(crate) const fn read(blob: &mut Blob<'t>, alphabet: Alphabet<'t>) -> Self {
        Self {
            alphabet,
            cells: blob.bytes(),
            owners: blob.bytes(),
            kinds: blob.number(),
            columns: blob.ints(),
            starts: blob.ints(),
            runs: blob.records(),
            expected: blob.records(),
        }
    }

    /// The state after something of this kind.
    #[inline]
    pub(crate) fn start(&self, kind: usize) -> State {
        State(self.starts.get(kind))
    }

    /// Whether the class has a cell of its own in this row.
    #[inline(always)]
    fn has_cell(&self, State(row): State, class: usize) -> bool {
        self.owners.get(row + class).is_none_or(|&owner| usize::from(owner) == class)
    }

    /// The transition of `state` for `class`.
    #[inline(always)]
    pub(crate) fn cell(&self, state: State, class: usize) -> Cell {
        Cell(state.0 + if self.has_cell(state, class) { class } else { self.alphabet.classes + 1 })
    }

    #[inline(always)]
    pub(crate) fn target(&self, Cell(cell): Cell) -> State {
        State(int::<2>(self.cells, cell))
    }

    #[inline(always)]
    pub(crate) fn number(&self, State(row): State) -> usize {
        int::<2>(self.cells, row + self.alphabet.classes)
    }

    #[inline(always)]
    fn column(&self, state: State, column: usize) -> usize {
        self.columns.get(self.number(state) * (Column::Accept as usize + self.kinds) + column)
    }

    #[inline(always)]
    pub(crate) fn note(&self, state: State) -> usize {
        self.column(state, Column::Note as usize)
    }

    /// The rank of the position of `state` that accepts before something of this kind.
    #[inline(always)]
    pub(crate) fn accepts(&self, state: State, kind: usize) -> Option<usize> {
        if kind < self.kinds {
            self.column(state, Column::Accept as usize + kind).checked_sub(1)
        } else {
            None
        }
    }

    /// The hot loop. It stops before anything but a plain step: a non-ASCII character, the dead state, or
    /// a second loop, which starts a run.
    #[inline(always)]
    pub(crate) fn steps(
        &self,
        bytes: &[u8],
        at: usize,
        state: State,
        log: &mut impl Log,
    ) -> (usize, State) {
        match self.owners.is_empty() {
            true => self.steps_of::<false>(bytes, at, state, log),
            false => self.steps_of::<true>(bytes, at, state, log),
        }
    }

    /// Kept apart so that it has the registers to itself.
    #[inline(never)]
    fn steps_of<const PACKED: bool>(
        &self,
        bytes: &[u8],
        mut at: usize,
        mut state: State,
        log: &mut impl Log,
    ) -> (usize, State) {
        let (ascii, classes, mut before) =
            (self.alphabet.ascii, self.alphabet.classes, State::DEAD);
        let (cells, owners) = (self.cells.as_chunks::<2>().0, self.owners);
        let target = |cell: usize| Some(State(u16::from_le_bytes(*cells.get(cell)?).into()));
        log.steps(
            #[inline(always)]
            || {
                let class = *ascii.get(usize::from(*bytes.get(at)?))?;
                let mut cell = state.0 + usize::from(class);
                let mut next = target(cell)?;
                if PACKED {
                    // With all three loads at once and no branch, a step takes little longer.
                    let (default, is_own) = (state.0 + classes + 1, *owners.get(cell)? == class);
                    next = select_unpredictable(is_own, next, target(default)?);
                    cell = select_unpredictable(is_own, cell, default);
                }
                if next == State::DEAD || (next == state && state == before) {
                    return None;
                }
                (at, before, state) = (at + 1, state, next);
                Some(cell as u16)
            },
        );
        (at, state)
    }

    #[inline(always)]
    fn run(&self, state: State) -> Option<&[u8; 33]> {
        self.runs.get(self.column(state, Column::Run as usize).wrapping_sub(1))
    }

    /// The end of the run from `at` that `state` stays in.
    #[inline(always)]
    pub(crate) fn skip(&self, state: State, bytes: &[u8], at: usize) -> usize {
        match self.run(state) {
            Some(&[set @ .., _]) => scan::skip_any(bytes, at, &AsciiSet(set)),
            None => at,
        }
    }

    /// The transition that `state` takes for each byte of its run.
    #[inline(always)]
    pub(crate) fn run_cell(&self, state: State) -> Cell {
        self.cell(state, self.run(state).map_or(0, |&[.., class]| class.into()))
    }

    #[inline]
    pub(crate) fn expected(&self, state: State) -> Expected {
        self.expected.get(self.note(state)).map_or(Expected::NOTHING, |set| Expected(*set))
    }
}
