//! Working out a transition that a lazy DFA does not have yet.

use std::vec::Vec;

use super::{Cell, LIMIT, LazyDfa, Transitions};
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
    /// It has the positions that the text so far leads to. From its header, the edge leads to the first ones.
    Forward,
}

impl Mode {
    pub(super) const ALL: [Self; 4] =
        [Self::Restarting, Self::Anchored, Self::Backward, Self::Forward];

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

impl LazyDfa {
    /// Finds the transition and records it. If the table is full, it is emptied first, which changes `row`.
    #[cold]
    #[inline(never)]
    pub(super) fn learn(
        &mut self,
        nfa: &Nfa<'_>,
        row: &mut usize,
        class: usize,
    ) -> Result<Cell, Full> {
        let state = self.table.state(*row).to_vec();
        if self.table.bytes() > LIMIT {
            *self = Self { debt: self.debt, ..Self::new(nfa) };
            *row = self.table.row_of(&state);
        }
        let (mode, kind) = Mode::and_kind(state[0]);
        // Where new threads go is the same in every state, and the idle one knows.
        let restart = if mode == Mode::Restarting && state.len() > 1 {
            let idle = self.start(mode, kind);
            Some(match self.table.cell(idle, class) {
                Cell::UNKNOWN => record(nfa, &mut self.table, idle, class, None)?,
                known => known,
            })
        } else {
            None
        };
        record(nfa, &mut self.table, *row, class, restart)
    }
}

fn record(
    nfa: &Nfa<'_>,
    table: &mut Transitions<u32>,
    row: usize,
    class: usize,
    restart: Option<Cell>,
) -> Result<Cell, Full> {
    let state = table.state(row);
    let mode = Mode::and_kind(state[0]).0;
    let restart = restart.map(|cell| (threads_after(table, cell), cell.is_match()));
    let (next, matched) = Arena::on_stack::<STACK_WORDS, _>(|arena| match mode {
        Mode::Restarting | Mode::Anchored => threads(nfa, state, class, restart, arena),
        Mode::Backward => backward(nfa, state, class, arena),
        Mode::Forward => forward(nfa, state, class, arena),
    })?;
    let is_dead = (class == nfa.alphabet.classes && mode != Mode::Forward)
        || (next.len() == 1 && Mode::and_kind(next[0]).0 != Mode::Restarting);
    let cell = if is_dead { Cell::DEAD } else { Cell::to(table.row_of(&next)) };
    let cell = matched.map_or(cell, |number| cell.with_match(number == FROM_IDLE));
    table.set(row, class, cell);
    Ok(cell)
}

fn threads_after(table: &Transitions<u32>, cell: Cell) -> &[u32] {
    if cell.row() == Cell::DEAD.row() { &[] } else { &table.state(cell.row())[1..] }
}

/// `restart` has the threads that a new start leads to, and whether it matches at once.
fn threads(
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

fn set_of(nfa: &Nfa<'_>, positions: &[u32]) -> Vec<u64> {
    let mut set = std::vec![0; nfa.width];
    positions.iter().for_each(|&position| _ = insert(&mut set, position as usize));
    set
}

fn state_of(mode: Mode, set: &[u64]) -> Vec<u32> {
    [mode.header(0)].into_iter().chain(members(set).map(|position| position as u32)).collect()
}

/// The set that `set` leads to over a symbol of `class`.
fn stepped(
    nfa: &Nfa<'_>,
    set: Vec<u64>,
    direction: Direction,
    class: usize,
    arena: &mut Arena<'_>,
) -> Result<Vec<u64>, Full> {
    let mut stepper = Stepper::new(nfa, direction, 0, arena)?;
    stepper.load(set.into_iter());
    Ok(if class < nfa.alphabet.classes && stepper.step(class) {
        stepper.set().to_vec()
    } else {
        Vec::new()
    })
}

fn forward(
    nfa: &Nfa<'_>,
    state: &[u32],
    class: usize,
    arena: &mut Arena<'_>,
) -> Result<Step, Full> {
    let next = match state {
        [header] => nfa.start_sets.set(Mode::and_kind(*header).1, nfa.width).collect(),
        _ => stepped(nfa, set_of(nfa, &state[1..]), Direction::Forward, class, arena)?,
    };
    Ok((state_of(Mode::Forward, &next), None))
}

fn backward(
    nfa: &Nfa<'_>,
    state: &[u32],
    class: usize,
    arena: &mut Arena<'_>,
) -> Result<Step, Full> {
    let last = [nfa.accept(Mode::and_kind(state[0]).1) as u32];
    let live = set_of(nfa, if state.len() == 1 { &last } else { &state[1..] });
    let first: Vec<u64> = nfa.start_sets.set(nfa.alphabet.kind_behind(class), nfa.width).collect();
    let starts_here = members(&live).any(|position| has(&first, position));
    let next = stepped(nfa, live, Direction::Backward, class, arena)?;
    Ok((state_of(Mode::Backward, &next), starts_here.then_some(LATER)))
}
