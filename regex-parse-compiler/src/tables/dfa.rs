//! Encodes a subset construction, and picks the run that each state skips.

use regex_parse_runtime::__private::{AsciiSet, Expected};

use super::blob::Blob;
use super::subsets::{Mode, Subsets, Transition, stride};
use crate::automaton::Graph;
use crate::interner::Interner;

pub(super) fn encode_forward(blob: &mut Blob, graph: &Graph, subsets: &Subsets) {
    encode_dfa(blob, graph, subsets);
    if subsets.mode != Mode::Ordered {
        return (0..4).for_each(|_| blob.ints(&[]));
    }
    let mut f = Vec::new();
    let mut offsets = Vec::new();
    for row in &subsets.rows {
        offsets.push(f.len() as u32);
        f.extend_from_slice(row);
    }
    let offset = |transition: &Transition| offsets[transition.row as usize];
    let mut rows = Vec::new();
    for transitions in subsets.transitions.chunks(graph.alphabet.classes.len()) {
        let end = rows.len() + stride(graph);
        rows.extend(transitions.iter().map(offset));
        rows.resize(end, 0);
    }
    blob.ints(&rows);
    blob.ints(&f);
    blob.ints(&subsets.starts.iter().map(offset).collect::<Vec<_>>());
    blob.ints(&subsets.closure.paths.iter().flat_map(|&(mark, before)| [mark, before]).collect::<Vec<_>>());
}

pub(super) fn encode_dfa(blob: &mut Blob, graph: &Graph, subsets: &Subsets) {
    let stride = stride(graph) as u32;
    let expectations = graph.expectations();
    let (mut cells, mut runs, mut expected) = (Vec::new(), Interner::default(), Interner::default());
    let transitions = subsets.transitions.chunks(graph.alphabet.classes.len());
    for (number, (state, transitions)) in subsets.states.iter().zip(transitions).enumerate() {
        cells.extend(transitions.iter().map(|transition| transition.state * stride));
        let rank = |kind| state.iter().position(|&position| position == graph.accept(kind));
        let ranks: Vec<_> = (0..graph.alphabet.kinds.count).map(rank).collect();
        // A search must not skip a match, unless there is sure to be a longer one after the run.
        let may_skip = |class: usize| {
            subsets.mode != Mode::Leftmost || ranks[graph.alphabet.kinds_of[class][0]].is_none() || !ranks.contains(&None)
        };
        let loops = |class: usize| number != 0 && transitions[class].state as usize == number && may_skip(class);
        let run = run(graph, &(0..transitions.len()).map(|class| loops(class).then_some(transitions[class].row)).collect::<Vec<_>>());
        cells.extend(run.map_or([0, 0], |(set, class)| [runs.id(set.0) + 1, class as u32]));
        let mut sets: Vec<&Expected> = state.iter().map(|&position| &expectations[position as usize]).collect();
        sets.dedup();
        cells.push(expected.id(sets.into_iter().fold(Expected::NOTHING, Expected::union).0));
        cells.extend(ranks.iter().map(|rank| rank.map_or(0, |rank| rank as u32 + 1)));
    }
    blob.fixed(&cells, 2);
    blob.ints(&subsets.starts.iter().map(|start| start.state * stride).collect::<Vec<_>>());
    blob.section(runs.values.as_flattened());
    blob.section(expected.values.as_flattened());
}

/// The most bytes that loop with one row of `f`, and one of their classes. `loops` has the row of
/// each class that loops.
fn run(graph: &Graph, loops: &[Option<u32>]) -> Option<(AsciiSet, usize)> {
    let classes = || graph.alphabet.classes.iter().zip(loops);
    let members = |row| classes().filter(|(_, other)| *other == row).fold(0, |all, (class, _)| all | class.ascii);
    let candidates = loops.iter().enumerate().take(128).filter(|(_, row)| row.is_some());
    let (class, row) = candidates.max_by_key(|(_, row)| members(*row).count_ones())?;
    let high = classes().all(|(class, other)| class.wide.is_empty() || other == row);
    Some((AsciiSet::new(members(row), high), class))
}
