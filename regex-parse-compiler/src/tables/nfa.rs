//! Encodes the position automaton for simulation.

use super::blob::Blob;
use super::relation::{Links, Relation};
use crate::automaton::{Closure, Graph, Node, NodeId};
use crate::interner::Interner;

pub(super) struct Nfa<'g> {
    pub graph: &'g Graph,
    /// The words in a set of positions.
    pub width: usize,
    /// For each class, the positions that read it or accept before it.
    pub masks: Vec<u64>,
    pub successors: Links,
    pub predecessors: Links,
}

pub(super) fn insert(set: &mut [u64], bit: usize) {
    set[bit / 64] |= 1 << (bit % 64);
}

impl<'g> Nfa<'g> {
    pub(super) fn new(graph: &'g Graph) -> Self {
        let width = graph.positions.div_ceil(64);
        let mut masks = vec![0; graph.alphabet.classes.len() * width];
        for (class, kinds) in graph.alphabet.kinds_of.iter().enumerate() {
            insert(&mut masks[class * width..], graph.accept(kinds[0]) as usize);
        }
        // One pass over its classes serves all the positions of a set in one word.
        for (word, nodes) in graph.nodes[..graph.positions].chunks(64).enumerate() {
            let mut readers: Vec<(usize, u64)> = Vec::new();
            for (bit, node) in nodes.iter().enumerate() {
                let Node::Read { set, .. } = *node else { continue };
                match readers.iter_mut().find(|reader| reader.0 == set) {
                    Some(reader) => reader.1 |= 1 << bit,
                    None => readers.push((set, 1 << bit)),
                }
            }
            for (set, bits) in readers {
                graph.sets[set]
                    .iter()
                    .for_each(|&class| masks[class as usize * width + word] |= bits);
            }
        }
        let successors = Links::new(graph);
        Self { graph, width, masks, predecessors: successors.reversed(), successors }
    }

    /// The scratch of the runtime's `Stepper`.
    pub(super) fn stepper_words(&self) -> usize {
        2 * self.width + self.successors.width()
    }

    /// The scratch of the runtime's `Picker`.
    pub(super) fn picker_words(&self) -> usize {
        self.graph.nodes.len().div_ceil(64) + 2 * self.search_depth()
    }

    /// The most second branches that a depth-first search has waiting.
    fn search_depth(&self) -> usize {
        super::longest_path(self.graph, |node| [usize::from(matches!(node, Node::Split(..))), 0])
    }

    pub(super) fn encode(&self, blob: &mut Blob) {
        let graph = self.graph;
        let inner = || graph.nodes.iter().enumerate().skip(graph.positions);
        let (splits, marks): (Vec<_>, Vec<_>) =
            inner().partition(|(_, node)| matches!(node, Node::Split(..)));
        let mut numbers: Vec<u32> = (0..graph.nodes.len() as u32).collect();
        for (index, (node, _)) in splits.iter().chain(&marks).enumerate() {
            numbers[*node] = (graph.positions + index) as u32;
        }
        let number = |node: NodeId| numbers[node as usize];
        let mut edges = Vec::new();
        for (_, node) in splits.iter().chain(&marks) {
            match **node {
                Node::Split(first, second) => {
                    edges.extend_from_slice(&[number(first), number(second)])
                }
                Node::Mark { mark, next } => edges.extend_from_slice(&[mark, number(next)]),
                _ => {}
            }
        }
        let positions = || 0..graph.positions as NodeId;

        blob.alphabet(&graph.alphabet);
        blob.number(graph.positions);
        blob.number(splits.len());
        blob.number(self.search_depth());
        blob.ints(
            &graph
                .starts
                .iter()
                .map(|start| start.map_or(0, |node| number(node) + 1))
                .collect::<Vec<_>>(),
        );
        blob.ints(
            &positions()
                .map(|position| graph.read(position).map_or(0, |(_, next)| number(next)))
                .collect::<Vec<_>>(),
        );
        blob.ints(&edges);
        blob.words(&self.masks);
        blob.words(&self.start_sets());
        Relation::new(&self.successors, 1).encode(blob);
        Relation::new(&self.predecessors, -1).encode(blob);
        let mut expected = Interner::default();
        blob.ints(
            &graph.expectations().into_iter().map(|set| expected.id(set.0)).collect::<Vec<_>>(),
        );
        blob.section(expected.values.as_flattened());
    }

    pub(super) fn start_sets(&self) -> Vec<u64> {
        let mut closure = Closure::new(self.graph);
        let mut sets = vec![0; self.graph.starts.len() * self.width];
        for (set, start) in sets.chunks_mut(self.width).zip(&self.graph.starts) {
            for edge in closure.of(self.graph, start.map(|node| (0, node)).as_slice()) {
                insert(set, edge.to as usize);
            }
        }
        sets
    }
}
