//! From an automaton to the bytes that the runtime walks.
//!
//! Each encoder here writes its sections in the order that the runtime's type of the same name
//! reads them.

mod blob;
mod dfa;
mod nfa;
mod relation;
mod reversed;
mod splitter;
mod subsets;
mod walk;

use crate::automaton::{Graph, LeafId, Node, NodeId};
use blob::Blob;
pub(crate) use blob::bounds;
use nfa::Nfa;
pub(crate) use reversed::Coverage;
use reversed::Reversed;
pub(crate) use subsets::{Mode, Subsets};

/// The name of the runtime's type that reads some tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EngineKind {
    Forward,
    Reversed,
    Simulated,
    Walk,
    Searcher,
    Splitter,
}

/// What is wanted of an engine.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    /// It must write the tape, not only recognise.
    pub trace: bool,
    /// It must be the simulation.
    pub simulate: bool,
    /// It should take the least flash.
    pub small: bool,
}

/// An engine's scratch memory, as the runtime's `Scratch` has it. For a splitter, `fixed` is the
/// length of its memory.
#[derive(Clone, Copy, Default)]
pub(crate) struct Needs {
    pub marks: usize,
    pub fixed: usize,
    pub log: usize,
    pub width: usize,
}

pub(crate) struct Tables {
    pub kind: EngineKind,
    pub bytes: Vec<u8>,
    /// Where the classes change beyond ASCII. Kept apart, so that parsers can share it.
    pub bounds: Vec<u8>,
    /// The states of its deterministic automaton, or else its positions or edges.
    pub states: usize,
    /// The 64-bit words of scratch that recognising needs.
    pub recognize_words: usize,
    pub needs: Needs,
    /// For each row of its table of hints, the leaves that are live. Empty if it gives no errors.
    pub live: Vec<Vec<Option<LeafId>>>,
    /// An automaton that recognises in front of this engine.
    pub screen: Option<Box<Self>>,
}

/// About how much more code the simulation takes than the forward walker.
const SIMULATION_CODE: usize = 2000;

impl Tables {
    fn of(kind: EngineKind, blob: Blob, states: usize) -> Self {
        Self {
            kind,
            bytes: blob.bytes,
            bounds: blob.bounds,
            states,
            recognize_words: 0,
            needs: Needs::default(),
            live: Vec::new(),
            screen: None,
        }
    }

    /// Their size, in words.
    pub(crate) fn summary(&self) -> String {
        let unit = match self.kind {
            EngineKind::Forward | EngineKind::Reversed | EngineKind::Splitter => "states",
            EngineKind::Simulated | EngineKind::Searcher => "positions",
            EngineKind::Walk => "edges",
        };
        let screen = self
            .screen
            .as_ref()
            .map(|screen| format!(", after a recogniser of {}", screen.summary()));
        format!(
            "{} {unit} in {} bytes{}",
            self.states,
            self.bytes.len() + self.bounds.len(),
            screen.unwrap_or_default()
        )
    }

    /// The first of these that is within the budget: forward, reversed, simulated. For small
    /// tables, whichever engine is smallest.
    pub(crate) fn new(graph: &Graph, request: Request) -> Self {
        let forward = || Self::forward(graph, request.trace);
        let mut tables = match request {
            Request { simulate: true, .. } => Self::backward(graph, false),
            Request { small: true, .. } => walk::encode(graph).unwrap_or_else(|| {
                let simulated = Self::backward(graph, false);
                forward()
                    .filter(|forward| forward.bytes.len() < simulated.bytes.len() + SIMULATION_CODE)
                    .unwrap_or(simulated)
            }),
            _ => forward().unwrap_or_else(|| {
                let screen = request.trace.then(|| Self::forward(graph, false)).flatten();
                let tables = Self::backward(graph, true);
                Self {
                    recognize_words: screen.as_ref().map_or(tables.recognize_words, |_| 0),
                    live: if screen.is_some() { Vec::new() } else { tables.live },
                    screen: screen.map(Box::new),
                    ..tables
                }
            }),
        };
        tables.needs.marks =
            longest_path(graph, |node| [usize::from(matches!(node, Node::Mark { .. })), 0]);
        tables
    }

    pub(crate) fn forward(graph: &Graph, trace: bool) -> Option<Self> {
        let subsets =
            Subsets::new(graph, if trace { Mode::Ordered } else { Mode::Unordered }).ok()?;
        let mut blob = Blob::default();
        blob.alphabet(&graph.alphabet);
        dfa::encode_forward(&mut blob, graph, &subsets);
        // At worst a step and a run of one byte take three `u16`s.
        Some(Self {
            needs: Needs { log: 3, ..Needs::default() },
            live: subsets.states.iter().map(|state| graph.leaves(state.iter().copied())).collect(),
            ..Self::of(EngineKind::Forward, blob, subsets.states.len())
        })
    }

    /// The two engines that read from right to left first.
    pub(crate) fn backward(graph: &Graph, may_reverse: bool) -> Self {
        let (mut blob, nfa) = (Blob::default(), Nfa::new(graph));
        nfa.encode(&mut blob);
        let needs = Needs { fixed: nfa.stepper_words() + nfa.picker_words(), ..Needs::default() };
        let (kind, states, needs) = match may_reverse.then(|| Reversed::new(&nfa, false)) {
            Some(Ok(reversed)) => {
                (EngineKind::Reversed, reversed.encode(&mut blob), Needs { log: 2, ..needs })
            }
            _ => (EngineKind::Simulated, graph.positions, Needs { width: nfa.width, ..needs }),
        };
        let live = each_position(graph);
        Self { recognize_words: nfa.stepper_words(), needs, live, ..Self::of(kind, blob, states) }
    }

    /// The position automaton, and the leftmost-first automaton if that is within the budget.
    pub(crate) fn searcher(graph: &Graph, simulate: bool) -> Self {
        let mut blob = Blob::default();
        Nfa::new(graph).encode(&mut blob);
        if !simulate && let Ok(subsets) = Subsets::new(graph, Mode::Leftmost) {
            dfa::encode_dfa(&mut blob, graph, &subsets);
        }
        Self { live: each_position(graph), ..Self::of(EngineKind::Searcher, blob, graph.positions) }
    }
}

/// A row for each position by itself.
fn each_position(graph: &Graph) -> Vec<Vec<Option<LeafId>>> {
    (0..graph.positions as NodeId).map(|position| graph.leaves([position])).collect()
}

/// The greatest cost of a path that reads nothing, given the costs of each node's two edges.
fn longest_path(graph: &Graph, costs: impl Fn(Node) -> [usize; 2]) -> usize {
    let mut longest = vec![0; graph.nodes.len()];
    for (index, &node) in graph.nodes.iter().enumerate().skip(graph.positions) {
        let [first_cost, second_cost] = costs(node);
        longest[index] = match node {
            Node::Split(first, second) => {
                (longest[first as usize] + first_cost).max(longest[second as usize] + second_cost)
            }
            Node::Mark { next, .. } => longest[next as usize] + first_cost,
            _ => 0,
        };
    }
    longest.into_iter().max().unwrap_or(0)
}
