//! The edges of the ε-free automaton: from some nodes, the preferred path to each position.

use regex_parse_runtime::__private::Mark;
use rustc_hash::FxHashMap;

use super::{Graph, Node, NodeId};

/// A sequence of marks. Equal sequences have equal ids, and the empty one is 0.
pub(crate) type PathId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The label of the source that it comes from.
    pub from: u32,
    pub to: NodeId,
    pub path: PathId,
}

pub struct Closure {
    /// For each path, its last mark and the path before that.
    pub paths: Vec<(Mark, PathId)>,
    ids: FxHashMap<(Mark, PathId), PathId>,
    /// The round in which each node was last visited.
    visited: Vec<usize>,
    round: usize,
    /// The nodes visited in the last round.
    pub work: usize,
}

impl Closure {
    pub fn new(graph: &Graph) -> Self {
        Self {
            paths: vec![(Mark::OFFSET, 0)],
            ids: FxHashMap::default(),
            visited: vec![0; graph.nodes.len()],
            round: 0,
            work: 0,
        }
    }

    /// The positions that `sources` lead to, in order of preference. Sources are labelled nodes, in
    /// order of preference too, and a position is reached from the first that can.
    pub fn of(&mut self, graph: &Graph, sources: &[(u32, NodeId)]) -> Vec<Edge> {
        (self.round, self.work) = (self.round + 1, 0);
        let (mut edges, mut pending) = (Vec::new(), Vec::new());
        for &(from, source) in sources {
            let (mut node, mut path) = (source, 0);
            loop {
                self.work += 1;
                if self.visited[node.index()] != self.round {
                    self.visited[node.index()] = self.round;
                    match graph.nodes[node.index()] {
                        Node::Read { .. } | Node::Accept { .. } => {
                            edges.push(Edge { from, to: node, path })
                        }
                        Node::Mark { mark, next } => {
                            (node, path) = (next, self.extend(path, mark));
                            continue;
                        }
                        Node::Split(first, second) => {
                            pending.push((second, path));
                            node = first;
                            continue;
                        }
                    }
                }
                let Some(next) = pending.pop() else { break };
                (node, path) = next;
            }
        }
        edges
    }

    fn extend(&mut self, path: PathId, mark: Mark) -> PathId {
        self.work += 1;
        *self.ids.entry((mark, path)).or_insert_with(|| {
            self.paths.push((mark, path));
            (self.paths.len() - 1) as PathId
        })
    }

    /// The marks of a path, in order.
    pub fn marks(&self, mut path: PathId) -> Vec<Mark> {
        let mut marks = Vec::new();
        while path != 0 {
            let (mark, before) = self.paths[path as usize];
            marks.push(mark);
            path = before;
        }
        marks.reverse();
        marks
    }
}
