//! From an automaton to the bytes that the runtime walks.
//!
//! Each encoder here writes its sections in the order that the runtime's type of the same name
//! reads them.

mod blob;
mod dfa;
mod nfa;
mod relation;
mod reversed;
mod subsets;

use crate::automaton::Graph;
use blob::Blob;
pub(crate) use blob::bounds;
pub(crate) use subsets::{Mode, Subsets};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EngineKind {
    Forward,
    Reversed,
    Simulated,
    /// Not an engine: the automata that find spans.
    Searcher,
}

/// What is wanted of an engine.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    /// It must write the tape, not only recognise.
    pub trace: bool,
    /// It must be the simulation.
    pub simulate: bool,
}

/// The tables of one engine.
pub(crate) struct Tables {
    pub kind: EngineKind,
    pub bytes: Vec<u8>,
    /// Where the classes change beyond ASCII. Kept apart, so that parsers can share it.
    pub bounds: Vec<u8>,
    /// The states of its deterministic automaton, or else its positions.
    pub states: usize,
    /// The 64-bit words of scratch that recognising needs.
    pub recognize_words: usize,
}

impl Tables {
    /// The position automaton, and the leftmost-first automaton if that is within the budget.
    pub(crate) fn searcher(graph: &Graph, simulate: bool) -> Self {
        let mut blob = Blob::default();
        let bounds = blob.alphabet(&graph.alphabet);
        nfa::Nfa::new(graph).encode(&mut blob);
        if !simulate && let Ok(subsets) = Subsets::new(graph, Mode::Leftmost) {
            dfa::encode_dfa(&mut blob, graph, &subsets);
        }
        Self { kind: EngineKind::Searcher, bytes: blob.bytes, bounds, states: graph.positions, recognize_words: 0 }
    }

    /// The first of these that is within the budget: forward, reversed, simulated.
    pub(crate) fn new(graph: &Graph, request: Request) -> Self {
        let mut blob = Blob::default();
        let bounds = blob.alphabet(&graph.alphabet);
        let mode = if request.trace { Mode::Ordered } else { Mode::Unordered };
        if !request.simulate
            && let Ok(subsets) = Subsets::new(graph, mode)
        {
            dfa::encode_forward(&mut blob, graph, &subsets);
            let states = subsets.states.len();
            return Self { kind: EngineKind::Forward, bytes: blob.bytes, bounds, states, recognize_words: 0 };
        }
        let nfa = nfa::Nfa::new(graph);
        nfa.encode(&mut blob);
        let reversed = if request.simulate { None } else { reversed::encode(&mut blob, &nfa).ok() };
        let (kind, states) = reversed.map_or((EngineKind::Simulated, graph.positions), |states| (EngineKind::Reversed, states));
        Self { kind, bytes: blob.bytes, bounds, states, recognize_words: nfa.stepper_words() }
    }
}
