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

fn encode_dfa(blob: &mut Blob, graph: &Graph, subsets: &Subsets) {
    let stride = stride(graph) as u32;
    let expectations = graph.expectations();
    let (mut cells, mut runs, mut expected) = (Vec::new(), Interner::default(), Interner::default());
    let transitions = subsets.transitions.chunks(graph.alphabet.classes.len());
    for (number, (state, transitions)) in subsets.states.iter().zip(transitions).enumerate() {
        cells.extend(transitions.iter().map(|transition| transition.state * stride));
        let run = run(graph, number as u32, transitions);
        cells.extend(run.map_or([0, 0], |(set, class)| [runs.id(set.0) + 1, class as u32]));
        let mut sets: Vec<&Expected> = state.iter().map(|&position| &expectations[position as usize]).collect();
        sets.dedup();
        cells.push(expected.id(sets.into_iter().fold(Expected::NOTHING, Expected::union).0));
        let rank = |kind| state.iter().position(|&position| position == graph.accept(kind));
        cells.extend((0..graph.alphabet.kinds.count).map(|kind| rank(kind).map_or(0, |rank| rank as u32 + 1)));
    }
    blob.fixed(&cells, 2);
    blob.ints(&subsets.starts.iter().map(|start| start.state * stride).collect::<Vec<_>>());
    blob.section(runs.values.as_flattened());
    blob.section(expected.values.as_flattened());
}

/// The most bytes on which `state` loops with one row of `f`, and one of their classes.
fn run(graph: &Graph, state: u32, transitions: &[Transition]) -> Option<(AsciiSet, usize)> {
    let classes = || graph.alphabet.classes.iter().zip(transitions);
    let loops = transitions.iter().enumerate().take(128).filter(|(_, transition)| state != 0 && transition.state == state);
    let members = |wanted: &Transition| classes().filter(|(_, other)| *other == wanted).fold(0, |all, (class, _)| all | class.ascii);
    let (class, transition) = loops.max_by_key(|(_, transition)| members(transition).count_ones())?;
    let high = classes().all(|(class, other)| class.wide.is_empty() || other == transition);
    Some((AsciiSet::new(members(transition), high), class))
}
