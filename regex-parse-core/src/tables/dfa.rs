//! A subset construction in the form that the runtime writes, with the run that each state skips.

use regex_parse_runtime::__private::{
    AsciiSet, DfaParts, Expected, Forward, PathParts, State, StateParts, Writer,
};

use super::alphabet::Symbols;
use super::layout::Layout;
use super::subsets::{Mode, Subsets, Transition};
use crate::automaton::Graph;
use crate::interner::Interner;

pub(super) fn write_forward(
    graph: &Graph,
    symbols: &Symbols<'_>,
    subsets: &Subsets,
    packs: bool,
) -> Vec<u8> {
    let (dfa, mut out) = (Dfa::of_subsets(graph, subsets, packs), Writer(Vec::new()));
    if subsets.mode != Mode::Ordered {
        Forward::write(&symbols.parts(), &dfa.parts(), &PathParts::default(), &mut out);
        return out.0;
    }
    let (mut f, mut offsets) = (Vec::new(), Vec::new());
    for row in &subsets.rows {
        offsets.push(f.len() as u32);
        f.extend_from_slice(row.as_chunks().0);
    }
    let rows = dfa.layout.rows.iter().map(|&row| offsets[row as usize]).collect::<Vec<_>>();
    let g = subsets.starts.iter().map(|start| offsets[start.row as usize]).collect::<Vec<_>>();
    Forward::write(
        &symbols.parts(),
        &dfa.parts(),
        &PathParts { rows: &rows, f: &f, g: &g, paths: &subsets.closure.paths },
        &mut out,
    );
    out.0
}

pub(super) struct Dfa<'g> {
    graph: &'g Graph,
    transitions: &'g [Transition],
    pub layout: Layout,
    starts: Vec<State>,
    states: Vec<StateParts<Vec<Option<usize>>>>,
    runs: Interner<(AsciiSet, u8)>,
    expected: Interner<Expected>,
}

impl<'g> Dfa<'g> {
    /// Each state has yet to be [described](Self::describe), in order.
    pub(super) fn new(
        graph: &'g Graph,
        transitions: &'g [Transition],
        starts: &[Transition],
        packs: bool,
    ) -> Self {
        let layout = Layout::new(transitions, graph.alphabet.classes.len(), packs);
        let starts =
            starts.iter().map(|start| layout.states[start.state as usize]).collect::<Vec<_>>();
        Self {
            graph,
            transitions,
            layout,
            starts,
            states: Vec::new(),
            runs: Interner::default(),
            expected: Interner::default(),
        }
    }

    pub(super) fn of_subsets(graph: &'g Graph, subsets: &'g Subsets, packs: bool) -> Self {
        let (mut dfa, expectations) =
            (Self::new(graph, &subsets.transitions, &subsets.starts, packs), graph.expectations());
        let searches = subsets.mode == Mode::Leftmost;
        for state in &subsets.states {
            let rank = |kind| state.iter().position(|&position| position == graph.accept(kind));
            let ranks = (0..graph.alphabet.kinds.count).map(rank).collect::<Vec<_>>();
            // A search must not skip a match, unless there is sure to be a longer one after the run.
            let may_skip = |class: usize, _| {
                !searches
                    || ranks[graph.alphabet.kinds_of[class][0]].is_none()
                    || !ranks.contains(&None)
            };
            // Nor does it explain a mismatch.
            let mut sets = state
                .iter()
                .filter(|_| !searches)
                .map(|&position| &expectations[position.index()])
                .collect::<Vec<_>>();
            sets.dedup();
            let expected =
                dfa.expected.id(sets.into_iter().fold(Expected::NOTHING, Expected::union));
            dfa.describe(may_skip, expected as usize, ranks.clone());
        }
        dfa
    }

    /// Adds the next state. `may_skip` says whether a class on which it loops may be part of a run.
    pub(super) fn describe(
        &mut self,
        may_skip: impl Fn(usize, Transition) -> bool,
        note: usize,
        accepts: Vec<Option<usize>>,
    ) {
        let (own, classes) = (self.states.len(), self.graph.alphabet.classes.len());
        let loops = |(class, &transition): (usize, &Transition)| {
            (own != 0 && transition.state as usize == own && may_skip(class, transition))
                .then_some(transition.row)
        };
        let loops = self.transitions[own * classes..][..classes]
            .iter()
            .enumerate()
            .map(loops)
            .collect::<Vec<_>>();
        let run =
            run(self.graph, &loops).map(|(set, class)| self.runs.id((set, class as u8)) as usize);
        self.states.push(StateParts { run, note, accepts });
    }

    pub(super) fn parts(&self) -> DfaParts<'_, Vec<Option<usize>>> {
        DfaParts {
            cells: &self.layout.cells,
            is_packed: self.layout.is_packed,
            states: &self.states,
            starts: &self.starts,
            runs: &self.runs.values,
            expected: &self.expected.values,
        }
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
    let high = classes().all(|(class, other)| class.non_ascii.is_empty() || other == row);
    Some((AsciiSet::new(members(row), high), class))
}
