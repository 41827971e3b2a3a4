//! Where the rows of a deterministic automaton go in its table of cells.

use regex_parse_runtime::__private::{Slot, State};

use super::subsets::Transition;

/// How many rows back a packed row looks for room.
const ROWS_SEARCHED: usize = 4;

pub(super) struct Layout {
    pub cells: Vec<Slot>,
    pub is_packed: bool,
    /// The row of `f` that goes with each cell.
    pub rows: Vec<u32>,
    /// By number.
    pub states: Vec<State>,
}

/// The most frequent of a state's transitions.
fn commonest(transitions: &[Transition]) -> Transition {
    let mut counts: Vec<(Transition, usize)> = Vec::new();
    for transition in transitions {
        match counts.iter_mut().find(|(known, _)| known == transition) {
            Some((_, count)) => *count += 1,
            None => counts.push((*transition, 1)),
        }
    }
    counts.into_iter().max_by_key(|&(_, count)| count).unwrap_or_default().0
}

/// Whether none of the `used` cells is taken. It is the inner loop of packing, and runs unoptimised.
fn fits(mut used: &[usize], is_taken: &[bool]) -> bool {
    while let [cell, rest @ ..] = used {
        if *cell < is_taken.len() && is_taken[*cell] {
            return false;
        }
        used = rest;
    }
    true
}

impl Layout {
    /// `transitions` are by state and then by class. A packed table is much smaller and a little slower.
    pub(super) fn new(transitions: &[Transition], classes: usize, packs: bool) -> Self {
        let is_packed = packs && classes <= Slot::MOST_PACKED_CLASSES;
        let stride = classes + 1 + usize::from(is_packed);
        let (mut is_taken, mut states, mut placed) = (Vec::new(), Vec::new(), Vec::new());
        for transitions in transitions.chunks(classes) {
            let default = if is_packed { commonest(transitions) } else { Transition::default() };
            let own = (0..classes)
                .filter(|&class| !is_packed || transitions[class] != default)
                .collect::<Vec<_>>();
            let used = (classes..stride).chain(own.iter().copied()).collect::<Vec<_>>();
            let mut row =
                is_taken.len().saturating_sub(if is_packed { ROWS_SEARCHED * stride } else { 0 });
            while !fits(&used, &is_taken[row..]) {
                row += 1;
            }
            is_taken.resize(is_taken.len().max(row + stride), false);
            used.iter().for_each(|cell| is_taken[row + cell] = true);
            states.push(State(row));
            placed.push((transitions, own, default));
        }

        let (mut cells, mut rows) = (vec![Slot::Free; is_taken.len()], vec![0; is_taken.len()]);
        for (number, (&State(row), (transitions, own, default))) in
            states.iter().zip(placed).enumerate()
        {
            for class in own {
                cells[row + class] =
                    Slot::Transition(class, states[transitions[class].state as usize]);
                rows[row + class] = transitions[class].row;
            }
            cells[row + classes] = Slot::Number(number);
            if is_packed {
                cells[row + classes + 1] = Slot::Default(states[default.state as usize]);
                rows[row + classes + 1] = default.row;
            }
        }
        Self { cells, is_packed, rows, states }
    }
}
