//! From an automaton to the bytes that the runtime walks.
//!
//! The format is the runtime's alone: the modules here work out the *parts* of each table, and hand
//! them to the writer beside its reader.

mod alphabet;
mod conditional;
mod dfa;
mod layout;
pub(crate) mod literals;
mod nfa;
mod part_dfa;
mod relation;
mod reversed;
mod sparse;
mod splitter;
mod subsets;
mod walk;

use regex_parse_runtime::__private::{self as runtime, Needs};

use crate::automaton::{Graph, LeafId, Node};
use crate::limits;
use alphabet::Symbols;
use dfa::Dfa;
use nfa::Nfa;
pub use part_dfa::PartDfa;
pub use reversed::Coverage;
use reversed::Reversed;
pub use subsets::{Mode, Subsets};

/// The name of the runtime's type that reads some tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EngineKind {
    Forward,
    Reversed,
    Simulated,
    Conditional,
    Walk,
    Sparse,
    Searcher,
    DenseSplitter,
    SparseSplitter,
    ThreadSplitter,
}

/// What is wanted of an engine.
#[derive(Clone, Copy, Default)]
pub struct Request {
    /// It must write the tape, not only recognise.
    pub trace: bool,
    /// It must be the simulation.
    pub simulate: bool,
    /// It should take the least flash.
    pub small: bool,
    /// Generated code does most of the work, so a large table should rather be small than quick.
    pub is_fallback: bool,
}

impl Request {
    fn packs(self, subsets: &Subsets) -> bool {
        self.small || (self.is_fallback && subsets.transitions.len() > limits::MOST_UNPACKED_CELLS)
    }
}

pub struct Tables {
    pub kind: EngineKind,
    pub bytes: Vec<u8>,
    /// Where the classes change beyond ASCII. Kept apart, so that parsers can share it.
    pub bounds: Vec<u8>,
    /// The states of its deterministic automaton, or else its positions or edges.
    pub states: usize,
    pub needs: Needs,
    /// The most words that it writes to the tape between two symbols.
    pub marks: usize,
    /// For a splitter, the length of its memory.
    pub memory: usize,
    /// For each row of its table of hints, the leaves that are live. Empty if it gives no errors.
    pub live: Vec<Vec<Option<LeafId>>>,
    /// An automaton that recognises in front of this engine.
    pub screen: Option<Box<Self>>,
    /// With `std`, it keeps a lazy DFA in each thread.
    pub has_lazy_dfa: bool,
    /// It is a forward engine whose rows are packed.
    pub is_packed: bool,
}

impl Tables {
    fn of(kind: EngineKind, bytes: Vec<u8>, bounds: Vec<u8>, states: usize) -> Self {
        Self {
            kind,
            bytes,
            bounds,
            states,
            needs: Needs::NONE,
            marks: 0,
            memory: 0,
            live: Vec::new(),
            screen: None,
            has_lazy_dfa: kind == EngineKind::Searcher,
            is_packed: false,
        }
    }

    /// Their size, in words.
    pub fn summary(&self) -> String {
        let unit = match self.kind {
            EngineKind::Forward | EngineKind::Reversed | EngineKind::DenseSplitter => "states",
            EngineKind::Simulated
            | EngineKind::Conditional
            | EngineKind::Searcher
            | EngineKind::ThreadSplitter => "positions",
            EngineKind::Walk | EngineKind::Sparse | EngineKind::SparseSplitter => "edges",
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
    pub fn new(graph: &Graph, request: Request) -> Self {
        let forward = || Self::forward(graph, request);
        let mut tables = match request {
            Request { simulate: true, .. } => Self::backward(graph, false),
            Request { small: true, .. } => Self::smallest(graph, request),
            _ => forward().unwrap_or_else(|| {
                let screen = request
                    .trace
                    .then(|| Self::forward(graph, Request { trace: false, ..request }))
                    .flatten();
                let tables = Self::backward(graph, true);
                Self {
                    needs: Needs {
                        recognizing: screen.as_ref().unwrap_or(&tables).needs.recognizing,
                        ..tables.needs
                    },
                    live: if screen.is_some() { Vec::new() } else { tables.live },
                    has_lazy_dfa: screen.is_none(),
                    screen: screen.map(Box::new),
                    ..tables
                }
            }),
        };
        tables.marks = most_marks(graph);
        tables
    }

    fn smallest(graph: &Graph, request: Request) -> Self {
        let alone = Some(graph).filter(|graph| !graph.sees_around());
        alone.and_then(walk::encode).unwrap_or_else(|| {
            let simulated = Self::backward(graph, false);
            let is_smaller = |tables: &Self| {
                tables.bytes.len() < simulated.bytes.len() + limits::SIMULATION_CODE
            };
            let forward = || Self::forward(graph, request).filter(is_smaller);
            alone.and_then(sparse::encode).filter(is_smaller).or_else(forward).unwrap_or(simulated)
        })
    }

    pub fn forward(graph: &Graph, request: Request) -> Option<Self> {
        let subsets =
            Subsets::new(graph, if request.trace { Mode::Ordered } else { Mode::Unordered })
                .ok()?;
        let symbols = Symbols::new(&graph.alphabet);
        let bytes = dfa::write_forward(graph, &symbols, &subsets, request.packs(&subsets));
        Some(Self {
            needs: runtime::Forward::NEEDS,
            live: subsets
                .states
                .iter()
                .map(|state| graph.leaves(state.iter().copied()))
                .collect::<Vec<_>>(),
            is_packed: request.packs(&subsets),
            ..Self::of(EngineKind::Forward, bytes, symbols.bounds, subsets.states.len())
        })
    }

    /// The two engines that read from right to left first.
    pub fn backward(graph: &Graph, may_reverse: bool) -> Self {
        let (symbols, nfa) = (Symbols::new(&graph.alphabet), Nfa::new(graph));
        let (kind, states, needs, bytes) =
            if let Some(Ok(reversed)) = may_reverse.then(|| Reversed::new(&nfa, false)) {
                let bytes = reversed.write(&nfa, &symbols);
                (
                    EngineKind::Reversed,
                    reversed.states(),
                    runtime::Reversed::new(&bytes, &[]).needs(),
                    bytes,
                )
            } else {
                let bytes = nfa.write(&symbols, runtime::Simulated::write);
                (
                    EngineKind::Simulated,
                    graph.positions,
                    runtime::Simulated::new(&bytes, &[]).needs(),
                    bytes,
                )
            };
        Self { needs, live: each_position(graph), ..Self::of(kind, bytes, symbols.bounds, states) }
    }

    /// The position automaton of `marked`, and the leftmost-first automaton of the same pattern
    /// without marks, if that is given and within the budget.
    pub fn searcher(marked: &Graph, plain: Option<&Graph>, request: Request) -> Self {
        let symbols = Symbols::new(&marked.alphabet);
        let plain = plain.filter(|_| !request.simulate && !request.small);
        let subsets = plain.and_then(|plain| Subsets::new(plain, Mode::Leftmost).ok());
        let dfa = plain
            .zip(subsets.as_ref())
            .map(|(plain, subsets)| Dfa::of_subsets(plain, subsets, request.packs(subsets)));
        let bytes = Nfa::new(marked).write(&symbols, |nfa, out| {
            runtime::Searcher::write(nfa, dfa.as_ref().map(Dfa::parts).as_ref(), out)
        });
        let needs = runtime::Searcher::new(&bytes, &[]).engine.needs();
        Self {
            needs,
            live: each_position(marked),
            ..Self::of(EngineKind::Searcher, bytes, symbols.bounds, marked.positions)
        }
    }
}

/// A row for each position by itself.
fn each_position(graph: &Graph) -> Vec<Vec<Option<LeafId>>> {
    graph.all_positions().map(|position| graph.leaves([position])).collect()
}

/// The most marks between two symbols.
fn most_marks(graph: &Graph) -> usize {
    longest_path(graph, |node| [usize::from(matches!(node, Node::Mark { .. })), 0])
}

/// The greatest cost of a path that reads nothing, given the costs of each node's two edges.
fn longest_path(graph: &Graph, costs: impl Fn(Node) -> [usize; 2]) -> usize {
    let mut longest = vec![0; graph.nodes.len()];
    for (index, &node) in graph.nodes.iter().enumerate().skip(graph.positions) {
        let [first_cost, second_cost] = costs(node);
        longest[index] = match node {
            Node::Split(first, second) => {
                (longest[first.index()] + first_cost).max(longest[second.index()] + second_cost)
            }
            Node::Mark { next, .. } => longest[next.index()] + first_cost,
            _ => 0,
        };
    }
    longest.into_iter().max().unwrap_or(0)
}
