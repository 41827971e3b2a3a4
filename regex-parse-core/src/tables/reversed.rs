//! Subset construction from right to left. A state is the set of positions from which the rest of
//! the input matches, so no order and no paths are needed.

use regex_parse_runtime::__private::Reversed as Reader;

use super::alphabet::Symbols;
use super::nfa::{Nfa, insert};
use super::relation::Links;
use crate::automaton::{Graph, NodeId};
use crate::interner::Interner;
use crate::limits::{Budget, Exhausted};

pub(super) struct Reversed {
    /// State 0 is empty, and so dead.
    sets: Vec<Vec<u64>>,
    starts: Vec<u32>,
    next: Vec<u32>,
}

impl Reversed {
    /// If `repeated`, the automaton is that of the pattern again and again.
    pub(super) fn new(nfa: &Nfa<'_>, repeated: bool) -> Result<Self, Exhausted> {
        let (graph, width, mut budget) = (nfa.graph, nfa.width, Budget::SUBSETS);
        let mut states = Interner::default();
        states.id(vec![0; width]);
        let start = |kind| {
            let mut set = vec![0; width];
            insert(&mut set, graph.accept(kind).index());
            states.id(set)
        };
        let starts = (0..graph.alphabet.kinds.count).map(start).collect::<Vec<_>>();
        let (first, mut next) = (if repeated { nfa.start_sets() } else { Vec::new() }, Vec::new());
        while let Some(mut state) =
            states.values.get(next.len() / graph.alphabet.classes.len()).cloned()
        {
            if state.iter().zip(&first).any(|(live, first)| live & first != 0) {
                insert(&mut state, graph.accept(0).index());
            }
            let before = image(&nfa.predecessors, &state, &mut budget)?;
            for mask in nfa.masks.chunks(width) {
                budget.spend(width + 8)?;
                next.push(states.id(
                    before.iter().zip(mask).map(|(word, mask)| word & mask).collect::<Vec<_>>(),
                ));
            }
            if states.values.len() > Reader::MOST_STATES {
                return Err(Exhausted);
            }
        }
        Ok(Self { sets: states.values, starts, next })
    }

    pub(super) fn states(&self) -> usize {
        self.sets.len()
    }

    pub(super) fn write(&self, nfa: &Nfa<'_>, symbols: &Symbols<'_>) -> Vec<u8> {
        nfa.write(symbols, |nfa, out| {
            Reader::write(nfa, &self.starts, &self.next, &self.sets.concat(), out)
        })
    }
}

/// Grathwohl, Henglein and Rasmussen's coverage. Some positions *cover* another if they match
/// every rest of the input that it does: that is, if every reversed state with it has one of them.
pub struct Coverage {
    /// For each position, the set of the reversed states that have it.
    states_of: Vec<Vec<u64>>,
}

impl Coverage {
    /// `None` if the reversed automaton is over the budget.
    pub fn new(graph: &Graph, repeated: bool) -> Option<Self> {
        let sets = Reversed::new(&Nfa::new(graph), repeated).ok()?.sets;
        let mut states_of = vec![vec![0; sets.len().div_ceil(64)]; graph.positions];
        for (state, set) in sets.iter().enumerate() {
            for (index, mut word) in set.iter().copied().enumerate() {
                while word != 0 {
                    insert(&mut states_of[index * 64 + word.trailing_zeros() as usize], state);
                    word &= word - 1;
                }
            }
        }
        Some(Self { states_of })
    }

    /// The words in a set of states, which is the work for each position pruned.
    pub fn width(&self) -> usize {
        self.states_of[0].len()
    }

    /// Keeps those of a list in order of preference that the ones before them do not cover.
    pub fn prune<T>(&self, list: &mut Vec<T>, position: impl Fn(&T) -> NodeId) {
        let mut covered = vec![0; self.width()];
        list.retain(|item| {
            let own = covered.iter_mut().zip(&self.states_of[position(item).index()]);
            own.fold(false, |adds, (covered, own)| {
                adds | (std::mem::replace(covered, *covered | own) != *covered)
            })
        });
    }
}

fn image(links: &Links, set: &[u64], budget: &mut Budget) -> Result<Vec<u64>, Exhausted> {
    let mut image = vec![0; links.width()];
    for index in 0..image.len() {
        let mut done = 0;
        while let waiting @ 1.. = set.get(index).unwrap_or(&image[index]) & !done {
            done |= 1 << waiting.trailing_zeros();
            let targets = &links.targets[index * 64 + waiting.trailing_zeros() as usize];
            budget.spend(targets.len() + 1)?;
            targets.iter().for_each(|&target| insert(&mut image, target as usize));
        }
    }
    Ok(image)
}
