//! The ordered lists of leaves, pruned, built as they are needed and remembered.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::automaton::{Closure, Graph, NodeId};
use crate::interner::Interner;
use crate::limits;
use crate::tables::Coverage;

/// One transition: what happens to the path tree.
#[derive(Clone, Default)]
pub(crate) struct Row {
    /// The list of leaves that it leads to. List 0 is empty.
    pub state: usize,
    /// The ranks of the old leaves that go on.
    pub sources: Vec<usize>,
    /// For each new leaf, the index of its source, and the bits from there.
    pub leaves: Vec<(usize, Vec<bool>)>,
    /// See [`Machine::certain`].
    certain: Option<Vec<bool>>,
}

pub(crate) struct Machine<'g> {
    pub graph: &'g Graph,
    coverage: Option<&'g Coverage>,
    closure: Closure,
    pub states: Interner<Vec<NodeId>>,
    pub rows: Vec<Row>,
    /// By state and class: 0, or 1 more than the row.
    transitions: Vec<u32>,
    /// For a state with one leaf, the bits that are certain from there.
    tails: FxHashMap<usize, Vec<bool>>,
    size: usize,
}

/// A leaf that some completion goes through: its state, its rank, and its bits not yet agreed on,
/// the last first.
type Lead = (usize, usize, Vec<bool>);

impl<'g> Machine<'g> {
    /// Row 0 leads to the first state.
    pub(crate) fn new(graph: &'g Graph, coverage: Option<&'g Coverage>) -> Self {
        let (mut states, rows, transitions, tails) = <(Interner<_>, _, _, _)>::default();
        states.id(Vec::new());
        let mut machine = Self {
            graph,
            coverage,
            closure: Closure::new(graph),
            states,
            rows,
            transitions,
            tails,
            size: 0,
        };
        machine.add_row(graph.starts[0].map(|node| (0, node)).as_slice());
        machine
    }

    /// Forgets everything if the cache is full. Returns the new number of `row`.
    pub(crate) fn make_room(&mut self, row: usize) -> usize {
        if self.size < limits::STREAM_CACHE {
            return row;
        }
        let (row, leaves) =
            (self.rows[row].clone(), self.states.values[self.rows[row].state].clone());
        *self = Self::new(self.graph, self.coverage);
        self.rows.push(Row { state: self.states.id(leaves) as usize, ..row });
        self.rows.len() - 1
    }

    fn add_row(&mut self, sources: &[(u32, NodeId)]) -> usize {
        let mut edges = self.closure.of(self.graph, sources);
        if let Some(coverage) = self.coverage {
            coverage.prune(&mut edges, |edge| edge.to);
        }
        let mut row = Row {
            state: self.states.id(edges.iter().map(|edge| edge.to).collect()) as usize,
            ..Row::default()
        };
        for edge in edges {
            if row.sources.last() != Some(&(edge.from as usize)) {
                row.sources.push(edge.from as usize);
            }
            let bits: Vec<bool> =
                self.closure.marks(edge.path).into_iter().map(|mark| mark.bit()).collect();
            self.size += 8 + bits.len() / 8;
            row.leaves.push((row.sources.len() - 1, bits));
        }
        self.size += 16 + self.graph.alphabet.classes.len() / 2;
        self.rows.push(row);
        self.rows.len() - 1
    }

    #[inline]
    pub(crate) fn row(&mut self, state: usize, class: usize) -> usize {
        let cell = state * self.graph.alphabet.classes.len() + class;
        match self.transitions.get(cell) {
            Some(&row @ 1..) => row as usize - 1,
            _ => self.learn(state, class, cell),
        }
    }

    #[cold]
    fn learn(&mut self, state: usize, class: usize, cell: usize) -> usize {
        let reads = |(rank, &leaf): (usize, &NodeId)| {
            let (classes, next) = self.graph.read(leaf)?;
            classes.binary_search(&(class as u32)).ok().map(|_| (rank as u32, next))
        };
        let sources: Vec<_> =
            self.states.values[state].iter().enumerate().filter_map(reads).collect();
        let row = self.add_row(&sources);
        self.transitions.resize(self.transitions.len().max(cell + 1), 0);
        self.transitions[cell] = row as u32 + 1;
        row
    }

    /// For a row with one source: the bits from there that every completion's code starts with.
    /// They can reach past the new leaves, into input that has not come yet.
    #[inline]
    pub(crate) fn certain(&mut self, row: usize) -> &[bool] {
        if self.rows[row].certain.is_none() {
            let bits = self.look_ahead(row);
            self.size += bits.len() / 8;
            self.rows[row].certain = Some(bits);
        }
        self.rows[row].certain.as_deref().unwrap_or(&[])
    }

    fn leads(&self, row: usize, from: Option<usize>) -> impl Iterator<Item = Lead> {
        let Row { state, sources, leaves, .. } = &self.rows[row];
        let own = leaves
            .iter()
            .enumerate()
            .filter(move |(_, leaf)| from.is_none_or(|from| sources[leaf.0] == from));
        own.map(|(rank, (_, bits))| (*state, rank, bits.iter().rev().copied().collect()))
    }

    #[cold]
    fn look_ahead(&mut self, row: usize) -> Vec<bool> {
        let (mut bits, mut leads) = (Vec::new(), self.leads(row, None).collect::<Vec<_>>());
        // The states with one leaf on the way, which share the rest of the answer.
        let (mut passed, mut seen) = (Vec::new(), FxHashSet::default());
        loop {
            leads.sort();
            leads.dedup();
            if let [(state, _, pending)] = &leads[..]
                && pending.is_empty()
                && self.states.values[*state].len() == 1
            {
                if let Some(tail) = self.tails.get(state) {
                    bits.extend(tail);
                    break;
                }
                passed.push((*state, bits.len()));
            }
            if let Some(index) = leads.iter().position(|lead| lead.2.is_empty()) {
                let (state, rank, _) = leads.swap_remove(index);
                let Some((classes, _)) = self.graph.read(self.states.values[state][rank]) else {
                    break;
                };
                let is_new = seen.insert((state, rank, bits.len()));
                for &class in classes.iter().filter(|_| is_new) {
                    let row = self.row(state, class as usize);
                    leads.extend(self.leads(row, Some(rank)));
                }
                continue;
            }
            let mut next = leads.iter_mut().filter_map(|lead| lead.2.pop());
            let Some(bit) = next.next().filter(|&first| next.all(|bit| bit == first)) else {
                break;
            };
            bits.push(bit);
        }
        for (state, from) in passed {
            self.size += 8 + (bits.len() - from) / 8;
            self.tails.insert(state, bits[from..].to_vec());
        }
        bits
    }
}
