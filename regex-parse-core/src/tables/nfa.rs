//! The position automaton in the form that the runtime writes.

use regex_parse_runtime::__private::{NfaParts, NodeNumber, Writer};

use super::alphabet::Symbols;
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
            insert(&mut masks[class * width..], graph.accept(kinds[0]).index());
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

    /// The bytes that `write` makes of its parts.
    pub(super) fn write(
        &self,
        symbols: &Symbols<'_>,
        write: impl FnOnce(&NfaParts<'_>, &mut Writer<Vec<u8>>),
    ) -> Vec<u8> {
        let graph = self.graph;
        let is_split = |node: &usize| matches!(graph.nodes[*node], Node::Split(..));
        let (splits, marks): (Vec<_>, Vec<_>) =
            (graph.positions..graph.nodes.len()).partition(is_split);
        let mut numbers = (0..graph.nodes.len()).map(NodeNumber::new).collect::<Vec<_>>();
        for (index, &node) in splits.iter().chain(&marks).enumerate() {
            numbers[node] = NodeNumber::new(graph.positions + index);
        }
        let number = |node: NodeId| numbers[node.index()];
        let (mut after, mut splits, mut marks) = (Vec::new(), Vec::new(), Vec::new());
        for node in &graph.nodes {
            match *node {
                Node::Read { next, .. } => after.push(number(next)),
                Node::Accept { .. } => after.push(NodeNumber::new(0)),
                Node::Split(first, second) => splits.push([number(first), number(second)]),
                Node::Mark { mark, next } => marks.push((mark, number(next))),
            }
        }
        let relations = [Relation::new(&self.successors, 1), Relation::new(&self.predecessors, -1)];
        let mut expected = Interner::default();
        let expected_of =
            graph.expectations().into_iter().map(|set| expected.id(set)).collect::<Vec<_>>();
        let parts = NfaParts {
            alphabet: symbols.parts(),
            starts: &graph.starts.iter().map(|start| start.map(number)).collect::<Vec<_>>(),
            after: &after,
            splits: &splits,
            marks: &marks,
            depth: super::longest_path(graph, |node| {
                [usize::from(matches!(node, Node::Split(..))), 0]
            }),
            masks: &self.masks,
            start_sets: &self.start_sets(),
            relations: relations.each_ref().map(Relation::parts),
            expected_of: &expected_of,
            expected: &expected.values,
        };
        let mut out = Writer(Vec::new());
        write(&parts, &mut out);
        out.0
    }

    pub(super) fn start_sets(&self) -> Vec<u64> {
        let mut closure = Closure::new(self.graph);
        let mut sets = vec![0; self.graph.starts.len() * self.width];
        for (set, start) in sets.chunks_mut(self.width).zip(&self.graph.starts) {
            for edge in closure.of(self.graph, start.map(|node| (0, node)).as_slice()) {
                insert(set, edge.to.index());
            }
        }
        sets
    }
}
