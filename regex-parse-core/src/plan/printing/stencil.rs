//! The automaton over bytes with which printing tries texts against a part of a pattern.
//!
//! The engines answer only whether a whole text matches. Printing has to know what can come next,
//! so it has this small automaton of its own. Assertions are taken to hold, and a class with many
//! members beyond ASCII is taken to have them all, so no Unicode table is needed.

use regex_parse_runtime::__private as runtime;

use crate::interner::Interner;
use crate::shape::{Term, TermKind};
use crate::syntax::{Class, Repeat};

/// The largest term that gets a stencil, and the most nodes that are visited in making one.
const MOST_PARTS: usize = 20_000;
const MOST_VISITS: usize = 1_000_000;

/// A class with no more members beyond ASCII than this is written out exactly.
const FEW_CHARACTERS: usize = 32;

const CONTINUATION: (u8, u8) = (0x80, 0xBF);
const LEAD: (u8, u8) = (0xC0, 0xFF);

enum Node {
    Accept,
    /// Reads a byte in one of the ranges, and goes on to another node.
    Read(Vec<(u8, u8)>, usize),
    /// Goes on to any of these nodes, which are in order of preference.
    Split(Vec<usize>),
}

const ACCEPT: usize = 0;

/// A nondeterministic automaton, which is built from its end.
struct Nodes<'n> {
    nodes: Vec<Node>,
    bytes: bool,
    exact: &'n [char],
    /// The number of the closure that last met each node, and the count of all such meetings.
    met: Vec<usize>,
    visits: usize,
}

impl Nodes<'_> {
    fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// The node that matches `term` and then goes on to `next`.
    fn term(&mut self, term: &Term, next: usize) -> usize {
        match &term.kind {
            TermKind::Class(class) => self.class(class, next),
            TermKind::Alternation(branches) => {
                let branches =
                    branches.iter().map(|branch| self.term(branch, next)).collect::<Vec<_>>();
                self.add(Node::Split(branches))
            }
            TermKind::Repeat(repeat, body) => self.repeat(*repeat, body, next),
            _ => term.children().iter().rev().fold(next, |next, item| self.term(item, next)),
        }
    }

    fn repeat(
        &mut self,
        Repeat { min, max, greedy, .. }: Repeat,
        body: &Term,
        next: usize,
    ) -> usize {
        let choice = |more| Node::Split(if greedy { vec![more, next] } else { vec![next, more] });
        let optional = match max {
            Some(max) => (min..max).fold(next, |rest, _| {
                let more = self.term(body, rest);
                self.add(choice(more))
            }),
            None => {
                let head = self.add(Node::Split(Vec::new()));
                self.nodes[head] = choice(self.term(body, head));
                head
            }
        };
        (0..min).fold(optional, |rest, _| self.term(body, rest))
    }

    fn class(&mut self, Class { set, unicode, .. }: &Class, next: usize) -> usize {
        let as_bytes = |(low, high): (u32, u32)| (low as u8, high.min(0xFF) as u8);
        if set.non_ascii.is_empty() || (self.bytes && !unicode) {
            return self.add(Node::Read(set.ranges().map(as_bytes).collect::<Vec<_>>(), next));
        }
        let mut ascii = set.ascii_ranges().map(as_bytes).collect::<Vec<_>>();
        let non_ascii =
            set.non_ascii.iter().flat_map(|&(low, high)| low..=high).filter_map(char::from_u32);
        let mut members = non_ascii.take(FEW_CHARACTERS + 1).collect::<Vec<_>>();
        if members.len() > FEW_CHARACTERS {
            if self.exact.is_empty() {
                let rest = self.add(Node::Split(Vec::new()));
                self.nodes[rest] =
                    Node::Split(vec![self.add(Node::Read(vec![CONTINUATION], rest)), next]);
                ascii.push(LEAD);
                return self.add(Node::Read(ascii, rest));
            }
            members =
                self.exact.iter().copied().filter(|&c| set.contains(c.into())).collect::<Vec<_>>();
        }
        let mut branches = vec![self.add(Node::Read(ascii, next))];
        for member in members {
            let read = |next, byte| self.add(Node::Read(vec![(byte, byte)], next));
            branches.push(member.to_string().bytes().rev().fold(next, read));
        }
        self.add(Node::Split(branches))
    }

    /// The nodes that read or accept and are reached from `starts`, in order of preference.
    fn closure(&mut self, mut starts: Vec<usize>) -> Vec<usize> {
        starts.reverse();
        self.visits += 1;
        let (mut reached, number) = (Vec::new(), self.visits);
        while let Some(node) = starts.pop() {
            self.visits += 1;
            match &self.nodes[node] {
                _ if std::mem::replace(&mut self.met[node], number) == number => {}
                Node::Split(targets) => starts.extend(targets.iter().rev()),
                _ => reached.push(node),
            }
        }
        reached
    }

    fn reads(&self, node: usize) -> (&[(u8, u8)], usize) {
        match &self.nodes[node] {
            Node::Read(ranges, next) => (ranges, *next),
            _ => (&[], ACCEPT),
        }
    }

    /// The edges of the state with these `threads`, whose targets are added to `states`.
    fn edges(&mut self, threads: &[usize], states: &mut Interner<Vec<usize>>) -> Vec<Edge> {
        let ranges = threads.iter().flat_map(|&node| self.reads(node).0).collect::<Vec<_>>();
        let mut cuts = ranges
            .into_iter()
            .flat_map(|&(low, high)| [u16::from(low), u16::from(high) + 1])
            .collect::<Vec<_>>();
        cuts.sort();
        cuts.dedup();
        let mut edges: Vec<Edge> = Vec::new();
        for pair in cuts.windows(2) {
            let (low, high) = (pair[0] as u8, (pair[1] - 1) as u8);
            let reading = threads.iter().map(|&node| self.reads(node));
            let taking = reading
                .filter(|(ranges, _)| ranges.iter().any(|range| range.0 <= low && high <= range.1));
            let targets = taking.map(|(_, next)| next).collect::<Vec<_>>();
            self.visits += threads.len();
            if targets.is_empty() {
                continue;
            }
            let to = states.id(self.closure(targets)) as usize;
            match edges.last_mut() {
                Some(last) if last.to == to && last.high + 1 == low => last.high = high,
                _ => edges.push(Edge { low, high, to }),
            }
        }
        edges
    }
}

struct Edge {
    low: u8,
    high: u8,
    to: usize,
}

struct State {
    edges: Vec<Edge>,
    /// If it accepts, the state of the ways to go on that are preferred to accepting.
    eager: Option<usize>,
}

impl State {
    /// The first bytes of the characters that it can read.
    fn bytes(&self) -> Vec<u8> {
        let mut bytes = self.edges.iter().flat_map(|edge| edge.low..=edge.high).collect::<Vec<_>>();
        bytes.retain(|byte| !(CONTINUATION.0..=CONTINUATION.1).contains(byte));
        bytes
    }
}

/// A deterministic automaton, whose states are lists of nodes in order of preference.
pub struct Stencil(Vec<State>);

impl Stencil {
    /// The stencil of a term over characters or `bytes`, unless it would be too large. If any of
    /// `exact` is beyond ASCII, large classes have no other members there.
    pub fn of(term: &Term, bytes: bool, exact: &[char]) -> Option<Self> {
        if term.parts > MOST_PARTS {
            return None;
        }
        let exact = &exact.iter().copied().filter(|c| !c.is_ascii()).collect::<Vec<_>>();
        let mut nodes =
            Nodes { nodes: vec![Node::Accept], bytes, exact, met: Vec::new(), visits: 0 };
        let start = nodes.term(term, ACCEPT);
        nodes.met = vec![0; nodes.nodes.len()];
        let (mut lists, mut states, mut edge_count) = (Interner::default(), Vec::new(), 0);
        lists.id(nodes.closure(vec![start]));
        while let Some(threads) = lists.values.get(states.len()).cloned() {
            let edges = nodes.edges(&threads, &mut lists);
            let accept = threads.iter().position(|&node| node == ACCEPT);
            let eager = accept.map(|at| lists.id(threads[..at].to_vec()) as usize);
            edge_count += edges.len();
            if nodes.visits > MOST_VISITS
                || edge_count.max(lists.values.len()) >= runtime::Stencil::NO_STATE.into()
            {
                return None;
            }
            states.push(State { edges, eager });
        }
        Some(Self(states))
    }

    pub fn state_count(&self) -> usize {
        self.0.len()
    }

    fn accepting(&self) -> impl Iterator<Item = (&State, &State)> {
        self.0.iter().filter_map(|state| Some((state, &self.0[state.eager?])))
    }

    /// Whether every byte that would rather lengthen a match than follow it passes `test`.
    pub(super) fn goes_on_only_with(&self, test: &dyn Fn(u8) -> bool) -> bool {
        self.accepting().all(|(_, eager)| eager.bytes().into_iter().all(test))
    }

    /// Whether some match has a shorter one at its start, which the pattern prefers.
    pub(super) fn can_end_early(&self) -> bool {
        self.accepting().any(|(state, eager)| state.bytes() != eager.bytes())
    }

    /// The tables of states and of edges, as the runtime's `Stencil` reads them.
    pub fn tables(&self) -> [Vec<u8>; 2] {
        let (mut states, mut edges) = (Vec::new(), Vec::new());
        for state in self.0.iter().chain([&State { edges: Vec::new(), eager: None }]) {
            let eager = state.eager.map_or(runtime::Stencil::NO_STATE, |eager| eager as u16);
            states.extend(((edges.len() / 4) as u16).to_le_bytes());
            states.extend(eager.to_le_bytes());
            for &Edge { low, high, to } in &state.edges {
                edges.extend([low, high]);
                edges.extend((to as u16).to_le_bytes());
            }
        }
        [states, edges]
    }
}
