//! Encodes a deterministic automaton as a sparse DFA, where its numbers fit.

use regex_parse_runtime::__private::{Encoding, Expected, Sparse, SparseEdge, Writer};

use super::alphabet::Symbols;
use super::subsets::{Mode, Subsets, Transition};
use super::walk::place;
use super::{EngineKind, Tables};
use crate::automaton::{Graph, expected_of};
use crate::interner::Interner;

/// Each round of minimising tells states apart by one more symbol.
const MOST_ROUNDS: usize = 100;

/// An edge whose target is still the number of a state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Edge {
    pub range: [u8; 2],
    pub target: usize,
    pub row: usize,
    pub is_flagged: bool,
}

impl Edge {
    /// That for the end of the input.
    pub(super) fn end(row: usize) -> Self {
        Self { range: SparseEdge::END, target: 0, row, is_flagged: false }
    }
}

/// The class of each code.
pub(super) struct Codes(Vec<usize>);

impl Codes {
    pub(super) fn new(graph: &Graph, symbols: &Symbols<'_>) -> Option<Self> {
        let parts = symbols.parts();
        let non_ascii = parts.non_ascii.iter().map(|&class| class as usize);
        (graph.alphabet.encoding != Encoding::Mixed && parts.non_ascii.len() <= 0x80)
            .then(|| Self(parts.ascii.map(usize::from).into_iter().chain(non_ascii).collect()))
    }

    /// The edges of a state with these `transitions`, of which that for `literal` is flagged. The narrowest come first,
    /// so that a later range can pass over their codes.
    pub(super) fn edges(&self, transitions: &[Transition], literal: Option<u8>) -> Vec<Edge> {
        let way = |code: usize| {
            let Transition { state, row } = transitions[self.0[code]];
            (state != 0).then_some((state as usize, row as usize, literal == Some(code as u8)))
        };
        let (ways, mut distinct) =
            (Vec::from_iter((0..self.0.len()).map(way)), Interner::default());
        ways.iter().flatten().for_each(|&way| _ = distinct.insert(way));
        let mut distinct = distinct.values;
        distinct.sort_by_key(|&own| ways.iter().filter(|&&way| way == Some(own)).count());
        let (codes, mut edges) = (Vec::from_iter(0..ways.len()), Vec::new());
        for (index, &own @ (target, row, is_flagged)) in distinct.iter().enumerate() {
            let is_later =
                |&code: &usize| ways[code].is_none_or(|way| !distinct[..=index].contains(&way));
            for run in codes.split(is_later) {
                let mut members =
                    run.iter().filter(|&&code| ways[code] == Some(own)).map(|&code| code as u8);
                let Some(low) = members.next() else { continue };
                edges.push(Edge {
                    range: [low, members.next_back().unwrap_or(low)],
                    target,
                    row,
                    is_flagged,
                });
            }
        }
        edges
    }
}

/// The edges of all `states`, with those of `start` first, and the index of each state's first. A state without edges
/// gets the index after the last.
pub(super) fn pack(states: &[Vec<Edge>], start: usize) -> Option<(Vec<SparseEdge>, Vec<usize>)> {
    states[start].first()?;
    let order = [start].into_iter().chain((0..states.len()).filter(|&state| state != start));
    let order = order.filter(|&state| !states[state].is_empty());
    let (mut places, mut count) = (vec![states.iter().map(Vec::len).sum(); states.len()], 0);
    for state in order.clone() {
        (places[state], count) = (count, count + states[state].len());
    }
    let packed = order.flat_map(|state| {
        let (edges, places) = (&states[state], &places);
        edges.iter().enumerate().map(move |(index, edge)| {
            SparseEdge::new(
                edge.range,
                places[edge.target],
                edge.row,
                [index + 1 == edges.len(), edge.is_flagged],
            )
        })
    });
    Some((packed.collect::<Option<_>>()?, places))
}

/// The engine, for a graph that cannot tell what surrounds its match.
pub(super) fn encode(graph: &Graph) -> Option<Tables> {
    let (symbols, classes) = (Symbols::new(&graph.alphabet), &graph.alphabet.classes);
    let (codes, subsets) = (Codes::new(graph, &symbols)?, Subsets::new(graph, Mode::Ordered).ok()?);
    let bytes =
        |[first, second]: [u32; 2]| Some([u8::try_from(first).ok()?, u8::try_from(second).ok()?]);
    let (start, expectations, mut f) = (subsets.starts[0], graph.expectations(), Vec::new());
    let mut place_row = |row: usize| {
        let entries: Option<Vec<_>> =
            subsets.rows[row].as_chunks().0.iter().map(|&entry| bytes(entry)).collect();
        Some(place(&mut f, &entries.filter(|entries| !entries.is_empty())?))
            .filter(|&row| row < SparseEdge::ROWS)
    };
    place_row(start.row as usize)?;

    let mut states = Vec::new();
    for (state, transitions) in subsets.states.iter().zip(subsets.transitions.chunks(classes.len()))
    {
        let expected = state
            .iter()
            .fold(Expected::NOTHING, |all, position| all.union(&expectations[position.index()]));
        let mut edges = codes.edges(transitions, expected.literal());
        for edge in &mut edges {
            edge.row = place_row(edge.row)?;
        }
        edges.extend(state.iter().position(|&position| position == graph.accept(0)).map(Edge::end));
        states.push(edges);
    }
    let (edges, places) = pack(&states, start.state as usize)?;
    let mut live = vec![Vec::new(); edges.len() + 1];
    for (state, place) in subsets.states.iter().zip(places) {
        live[place] = graph.leaves(state.iter().copied());
    }

    let paths = subsets.closure.paths.iter().map(|&(mark, before)| bytes([mark.code(), before]));
    let (paths, encoding) = (paths.collect::<Option<Vec<_>>>()?, graph.alphabet.encoding);
    let non_ascii =
        Vec::from_iter(codes.0[0x80..].iter().map(|&class| expected_of(&classes[class], encoding)));
    let mut out = Writer(Vec::new());
    Sparse::write(encoding, &edges, [&f, &paths], &non_ascii, &mut out);
    Some(Tables {
        live,
        needs: Sparse::NEEDS,
        ..Tables::of(EngineKind::Sparse, out.0, symbols.bounds, edges.len())
    })
}

/// The same automaton with one state for each set of `states` that no input tells apart, and the number of each. If that
/// takes too long to find out, it stays as it is.
pub(super) fn minimized(states: &[Vec<Edge>]) -> (Vec<Vec<Edge>>, Vec<usize>) {
    let (mut numbers, mut count) = (vec![0; states.len()], 1);
    for _ in 0..MOST_ROUNDS {
        let mut merged = Interner::default();
        let renumbered = |edges: &Vec<Edge>| {
            Vec::from_iter(edges.iter().map(|&edge| Edge { target: numbers[edge.target], ..edge }))
        };
        let next = Vec::from_iter(states.iter().map(|edges| merged.id(renumbered(edges)) as usize));
        if merged.values.len() == count {
            return (merged.values, numbers);
        }
        (numbers, count) = (next, merged.values.len());
    }
    (states.to_vec(), (0..states.len()).collect())
}
