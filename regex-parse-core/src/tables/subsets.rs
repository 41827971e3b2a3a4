//! Subset construction, with Dubé and Feeley's `f` and `g`.
//!
//! A state is a list of positions in order of preference. Keeping that order, and reaching each
//! position from the first one that can, makes the path that `f` recovers the preferred parse.

use std::collections::hash_map::Entry;

use regex_parse_runtime::__private::Slot;
use rustc_hash::FxHashMap;

use crate::automaton::{Closure, Edge, Graph, KindSet, NodeId};
use crate::interner::Interner;
use crate::limits::{Budget, Exhausted};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Ordered,
    /// For recognising only: states are sets, so there are fewer, and there is no `f`.
    Unordered,
    /// For finding where the preferred match ends: ordered, without `f`, and whatever is less
    /// preferred than a match is dropped.
    Leftmost,
    /// For a part of a pattern: ordered, without `f`, and with the [`cuts`](Subsets::cuts) of each state.
    Cutting,
    /// For the longest match of a part: states are sets, and each is its own cut.
    Longest,
}

/// A state, and the row of `f` that leads to it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Transition {
    pub state: u32,
    pub row: u32,
}

pub struct Subsets {
    pub mode: Mode,
    /// State 0 is empty, and so dead.
    pub states: Vec<Vec<NodeId>>,
    /// By state and then by class.
    pub transitions: Vec<Transition>,
    /// By the kind of what precedes. Their rows are `g`.
    pub starts: Vec<Transition>,
    /// For each rank of the state reached: the rank it came from, and the path between.
    pub rows: Vec<Vec<u32>>,
    /// By state and then by kind: if the state accepts before that kind, the state of the reads that it
    /// prefers to accepting.
    pub cuts: Vec<Option<u32>>,
    pub closure: Closure,
}

/// Whether so many states have too many cells, even if they are not packed.
pub(super) fn overflows(graph: &Graph, states: usize) -> bool {
    states * (graph.alphabet.classes.len() + Slot::EXTRA) > Slot::MOST
}

struct Determinizer<'g> {
    graph: &'g Graph,
    mode: Mode,
    states: Interner<Vec<NodeId>>,
    rows: Interner<Vec<u32>>,
    closure: Closure,
    budget: Budget,
}

impl Subsets {
    pub fn new(graph: &Graph, mode: Mode) -> Result<Self, Exhausted> {
        let (states, rows) = Default::default();
        let mut determinizer = Determinizer {
            graph,
            mode,
            states,
            rows,
            closure: Closure::new(graph),
            budget: Budget::SUBSETS,
        };
        determinizer.reach(&[])?;
        let start =
            |start: &Option<NodeId>| determinizer.reach(start.map(|node| (0, node)).as_slice());
        let starts = graph.starts.iter().map(start).collect::<Result<Vec<_>, _>>()?;
        let (classes, mut transitions) = (graph.alphabet.classes.len(), Vec::new());
        let mut cuts = Vec::new();
        while let Some(state) = determinizer.states.values.get(transitions.len() / classes) {
            if overflows(graph, determinizer.states.values.len()) {
                return Err(Exhausted);
            }
            let state = state.clone();
            determinizer.expand(&state, &mut transitions)?;
            if matches!(mode, Mode::Cutting | Mode::Longest) {
                cuts.extend(
                    (0..graph.alphabet.kinds.count).map(|kind| determinizer.cut(&state, kind)),
                );
            }
        }
        let Determinizer { states, rows, closure, .. } = determinizer;
        Ok(Self {
            mode,
            states: states.values,
            transitions,
            starts,
            rows: rows.values,
            cuts,
            closure,
        })
    }
}

impl Determinizer<'_> {
    /// Appends the transitions of `state`.
    fn expand(
        &mut self,
        state: &[NodeId],
        transitions: &mut Vec<Transition>,
    ) -> Result<(), Exhausted> {
        let graph = self.graph;
        let mut readers: Vec<Vec<(u32, NodeId)>> = vec![Vec::new(); graph.alphabet.classes.len()];
        self.budget.spend(readers.len())?;
        // A bit for each kind before which a more preferred position accepts.
        let mut matched: KindSet = 0;
        for (rank, &position) in state.iter().enumerate() {
            let Some((classes, next)) = graph.read(position) else {
                matched |= KindSet::from(self.mode == Mode::Leftmost)
                    << (position.index() - graph.accept(0).index());
                continue;
            };
            self.budget.spend(classes.len())?;
            for &class in classes {
                if matched == 0 || matched >> graph.alphabet.kinds_of[class as usize][0] & 1 == 0 {
                    readers[class as usize].push((rank as u32, next));
                }
            }
        }
        let (mut known, mut latest) = (FxHashMap::default(), (&[][..], Transition::default()));
        for sources in &readers {
            // Most classes have no reader, or the same as the class before.
            if sources.is_empty() {
                transitions.push(Transition::default());
                continue;
            }
            if latest.0 != sources.as_slice() {
                let transition = match known.entry(sources) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(new) => *new.insert(self.reach(sources)?),
                };
                latest = (sources, transition);
            }
            transitions.push(latest.1);
        }
        Ok(())
    }

    fn cut(&mut self, state: &[NodeId], kind: usize) -> Option<u32> {
        let rank = state.iter().position(|&position| position == self.graph.accept(kind))?;
        let kept = if self.mode == Mode::Longest { state } else { &state[..rank] };
        let reads = kept.iter().filter(|&&position| self.graph.read(position).is_some());
        Some(self.states.id(reads.copied().collect()))
    }

    fn reach(&mut self, sources: &[(u32, NodeId)]) -> Result<Transition, Exhausted> {
        let edges = self.closure.of(self.graph, sources);
        self.budget.spend(self.closure.work + 8)?;
        let (mut state, mut row) = (Vec::with_capacity(edges.len()), Vec::new());
        for Edge { from, to, path } in edges {
            state.push(to);
            if self.mode == Mode::Ordered {
                row.extend_from_slice(&[from, path]);
            }
        }
        if matches!(self.mode, Mode::Unordered | Mode::Longest) {
            state.sort();
        }
        Ok(Transition { state: self.states.id(state), row: self.rows.id(row) })
    }
}
