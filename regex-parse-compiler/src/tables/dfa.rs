//! Encodes a subset construction, and picks the run that each state skips.

use regex_parse_runtime::__private::{AsciiSet, Expected};

use super::blob::Blob;
use super::subsets::{Mode, Subsets, Transition, stride};
use crate::automaton::Graph;
use crate::interner::Interner;

pub(super) fn encode_forward(blob: &mut Blob, graph: &Graph, subsets: &Subsets) {
    encode_dfa(blob, graph, subsets);
    if subsets.mode != Mode::Ordered {
        return blob.same_width(&[&[], &[], &[], &[]]);
    }
    let mut f = Vec::new();
    let mut offsets = Vec::new();
    for row in &subsets.rows {
        offsets.push(f.len() as u32);
        f.extend_from_slice(row);
    }
    let offset = |transition: &Transition| offsets[transition.row as usize];
    let g: Vec<_> = subsets.starts.iter().map(offset).collect();
    let paths: Vec<_> =
        subsets.closure.paths.iter().flat_map(|&(mark, before)| [mark, before]).collect();
    blob.same_width(&[&by_cell(graph, &subsets.transitions, offset), &f, &g, &paths]);
}

/// A value for each transition, laid out as the cells are.
pub(super) fn by_cell(
    graph: &Graph,
    transitions: &[Transition],
    value: impl Fn(&Transition) -> u32,
) -> Vec<u32> {
    let mut values = Vec::new();
    for transitions in transitions.chunks(graph.alphabet.classes.len()) {
        let end = values.len() + stride(graph);
        values.extend(transitions.iter().map(&value));
        values.resize(end, 0);
    }
    values
}

pub(super) fn encode_dfa(blob: &mut Blob, graph: &Graph, subsets: &Subsets) {
    let (expectations, mut expected, mut rows) =
        (graph.expectations(), Interner::default(), Rows::new(graph));
    for (state, transitions) in
        subsets.states.iter().zip(subsets.transitions.chunks(graph.alphabet.classes.len()))
    {
        let rank = |kind| state.iter().position(|&position| position == graph.accept(kind));
        let ranks: Vec<_> = (0..graph.alphabet.kinds.count).map(rank).collect();
        // A search must not skip a match, unless there is sure to be a longer one after the run.
        let may_skip = |class: usize| {
            subsets.mode != Mode::Leftmost
                || ranks[graph.alphabet.kinds_of[class][0]].is_none()
                || !ranks.contains(&None)
        };
        let mut sets: Vec<&Expected> =
            state.iter().map(|&position| &expectations[position as usize]).collect();
        sets.dedup();
        rows.push(
            transitions,
            may_skip,
            expected.id(sets.into_iter().fold(Expected::NOTHING, Expected::union).0),
            &ranks,
        );
    }
    rows.encode(blob, &subsets.starts, expected.values.as_flattened());
}

/// The runtime's `Dfa`, a state at a time.
pub(super) struct Rows<'g> {
    graph: &'g Graph,
    cells: Vec<u32>,
    runs: Interner<[u8; 32]>,
}

impl<'g> Rows<'g> {
    pub(super) fn new(graph: &'g Graph) -> Self {
        Self { graph, cells: Vec::new(), runs: Interner::default() }
    }

    /// Adds a state. `may_skip` says whether a class on which it loops may be part of a run.
    pub(super) fn push(
        &mut self,
        transitions: &[Transition],
        may_skip: impl Fn(usize) -> bool,
        expected: u32,
        accepts: &[Option<usize>],
    ) {
        let (stride, end) = (stride(self.graph) as u32, self.cells.len() + stride(self.graph));
        let own = self.cells.len() as u32 / stride;
        let loops = |class: usize| {
            (own != 0 && transitions[class].state == own && may_skip(class))
                .then_some(transitions[class].row)
        };
        let run = run(self.graph, &(0..transitions.len()).map(loops).collect::<Vec<_>>());
        self.cells.extend(transitions.iter().map(|transition| transition.state * stride));
        self.cells
            .extend(run.map_or([0, 0], |(set, class)| [self.runs.id(set.0) + 1, class as u32]));
        self.cells.push(expected);
        self.cells.extend(accepts.iter().map(|rank| rank.map_or(0, |rank| rank as u32 + 1)));
        self.cells.resize(end, 0);
    }

    pub(super) fn encode(&self, blob: &mut Blob, starts: &[Transition], expected: &[u8]) {
        blob.fixed(&self.cells, 2);
        blob.ints(
            &starts.iter().map(|start| start.state * stride(self.graph) as u32).collect::<Vec<_>>(),
        );
        blob.section(self.runs.values.as_flattened());
        blob.section(expected);
    }
}

/// The most bytes that loop with one row of `f`, and one of their classes. `loops` has the row of
/// each class that loops.
fn run(graph: &Graph, loops: &[Option<u32>]) -> Option<(AsciiSet, usize)> {
    let classes = || graph.alphabet.classes.iter().zip(loops);
    let members = |row| {
        classes().filter(|(_, other)| *other == row).fold(0, |all, (class, _)| all | class.ascii)
    };
    let candidates = loops.iter().enumerate().take(128).filter(|(_, row)| row.is_some());
    let (class, row) = candidates.max_by_key(|(_, row)| members(*row).count_ones())?;
    let high = classes().all(|(class, other)| class.wide.is_empty() || other == row);
    Some((AsciiSet::new(members(row), high), class))
}
