//! Working out a transition that a lazy DFA does not have yet.

use std::vec::Vec;

use super::table::{Cell, LIMIT, Table};
use crate::engines::pike_vm::PikeVm;
use crate::engines::two_pass::stepper::{Direction, Stepper};
use crate::scratch::{Arena, Full, STACK_WORDS};
use crate::tables::bits::{has, insert, members};
use crate::tables::nfa::{Nfa, NodeNumber};

/// What a state is for. With only a header, it also stands for the first positions of its direction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// A thread starts at each offset.
    Restarting,
    /// No more do.
    Anchored,
    /// It has the positions from which the end of a match is reached.
    Backward,
}

impl Mode {
    pub(super) const ALL: [Self; 3] = [Self::Restarting, Self::Anchored, Self::Backward];

    /// `kind` is that of the symbol behind, if any more paths start.
    #[inline]
    pub(super) fn header(self, kind: usize) -> u32 {
        (kind * Self::ALL.len()) as u32 + self as u32
    }

    #[inline]
    fn and_kind(header: u32) -> (Self, usize) {
        (Self::ALL[header as usize % Self::ALL.len()], header as usize / Self::ALL.len())
    }
}

/// The number of a thread that began at the last idle offset, and of any other. A state has twice a
/// thread's position plus this.
const FROM_IDLE: usize = 0;
const LATER: usize = 1;

/// The next state, and if a match ends here, the number of its thread.
type Step = (Vec<u32>, Option<usize>);

/// Finds the transition and records it. If the table was full, only the row that it leads to is still
/// valid.
#[cold]
#[inline(never)]
#[allow(clippy::extra_unused_type_parameters, reason = "only crates that search compile it")]
pub(super) fn transition<Lazily>(
    nfa: &Nfa<'_>,
    table: &mut Table,
    mut row: usize,
    class: usize,
) -> Result<Cell, Full> {
    let state = table.state(row).to_vec();
    if table.bytes > LIMIT {
        *table = Table::new(&nfa.alphabet);
        row = table.row_of(&state);
    }
    let (mode, kind) = Mode::and_kind(state[0]);
    // Where new threads go is the same in every state, and the idle one knows.
    let restart = if mode == Mode::Restarting && state.len() > 1 {
        let idle = table.start(mode, kind);
        Some(match table.cell(idle, class) {
            Cell::UNKNOWN => record(nfa, table, idle, class, None)?,
            known => known,
        })
    } else {
        None
    };
    record(nfa, table, row, class, restart)
}

#[inline]
fn record(
    nfa: &Nfa<'_>,
    table: &mut Table,
    row: usize,
    class: usize,
    restart: Option<Cell>,
) -> Result<Cell, Full> {
    let (next, matched) = Arena::on_stack::<STACK_WORDS, _>(|arena| match table.state(row) {
        state if Mode::and_kind(state[0]).0 == Mode::Backward => backward(nfa, state, class, arena),
        state => forward(
            nfa,
            state,
            class,
            restart.map(|cell| (threads_after(table, cell), cell.is_match())),
            arena,
        ),
    })?;
    let is_dead = class == nfa.alphabet.classes
        || (next.len() == 1 && Mode::and_kind(next[0]).0 != Mode::Restarting);
    let cell = if is_dead { Cell::DEAD } else { Cell::to(table.row_of(&next)) };
    let cell = matched.map_or(cell, |number| cell.with_match(number == FROM_IDLE));
    table.set(row, class, cell);
    Ok(cell)
}

#[inline]
fn threads_after(table: &Table, cell: Cell) -> &[u32] {
    if cell.row() == Cell::DEAD.row() { &[] } else { &table.state(cell.row())[1..] }
}

/// `restart` has the threads that a new start leads to, and whether it matches at once.
#[inline]
fn forward(
    nfa: &Nfa<'_>,
    state: &[u32],
    class: usize,
    restart: Option<(&[u32], bool)>,
    arena: &mut Arena<'_>,
) -> Result<Step, Full> {
    let ((mode, kind), mut threads) = (Mode::and_kind(state[0]), PikeVm::new(nfa, arena)?);
    if let ([_], Some(first)) = (state, nfa.start(kind)) {
        threads.add(first, FROM_IDLE)?;
    }
    for &thread in &state[1..] {
        threads.add(NodeNumber::new(thread as usize / 2), thread as usize % 2)?;
    }
    let mut matched = threads.keep_before(nfa.accept(nfa.alphabet.kind_ahead(class)));
    if class < nfa.alphabet.classes {
        threads.step(class, |_, number| Ok(number))?;
    }
    if let Some((later, is_match)) = restart.filter(|_| matched.is_none()) {
        later
            .iter()
            .try_for_each(|&thread| threads.add(NodeNumber::new(thread as usize / 2), LATER))?;
        matched = is_match.then_some(LATER);
    }
    let header = match (mode, matched) {
        (Mode::Restarting, None) => mode.header(nfa.alphabet.kind_behind(class)),
        _ => Mode::Anchored.header(0),
    };
    let threads = threads.list().iter().map(|&[position, number]| (2 * position + number) as u32);
    Ok(([header].into_iter().chain(threads).collect(), matched))
}

#[inline]
fn backward(
    nfa: &Nfa<'_>,
    state: &[u32],
    class: usize,
    arena: &mut Arena<'_>,
) -> Result<Step, Full> {
    let mut live = std::vec![0; nfa.width];
    let last = [nfa.accept(Mode::and_kind(state[0]).1) as u32];
    for &position in if state.len() == 1 { &last } else { &state[1..] } {
        insert(&mut live, position as usize);
    }
    let first: Vec<u64> = nfa.start_sets.set(nfa.alphabet.kind_behind(class), nfa.width).collect();
    let starts_here = members(&live).any(|position| has(&first, position));
    let (mut next, mut stepper) =
        (std::vec![Mode::Backward.header(0)], Stepper::new(nfa, Direction::Backward, 0, arena)?);
    stepper.load(live.into_iter());
    if class < nfa.alphabet.classes && stepper.step(class) {
        next.extend(members(stepper.set()).map(|position| position as u32));
    }
    Ok((next, starts_here.then_some(LATER)))
}
