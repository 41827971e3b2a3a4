//! Subset construction for the pattern repeated, to find where a stream's first record ends.
//!
//! A state is an ordered list of positions. Each has the register that holds where its path ended
//! the first record, or none if it has not. The runtime's `splitter` says how the tables are read.

use regex_parse_runtime::__private::{
    Agreement, DenseSplitter, SparseSplitter, ThreadSplitter, Writer,
};

use super::alphabet::Symbols;
use super::dfa::Dfa;
use super::nfa::Nfa;
use super::sparse::{self, Codes, Edge};
use super::subsets::{Transition, overflows};
use super::{Coverage, EngineKind, Request, Tables};
use crate::automaton::{Closure, Graph, NodeId};
use crate::interner::Interner;
use crate::limits::{Budget, Exhausted};

/// Registers count from 1, in the order that they first appear in the state.
type State = Vec<(NodeId, u32)>;

const OPEN: u32 = 0;
/// In a state not yet numbered: the record ends at the current offset.
const NOW: u32 = u32::MAX;

struct Splitting<'g> {
    graph: &'g Graph,
    /// The positions that a record starts with. An empty record is none.
    restart: &'g [NodeId],
    closure: Closure,
    coverage: Option<Coverage>,
    states: Interner<State>,
    moves: Interner<Vec<u32>>,
    budget: Budget,
}

fn is_settled(state: &State) -> bool {
    !state.is_empty() && state.iter().all(|&(_, register)| register == 1)
}

fn registers(state: &State) -> u32 {
    state.iter().map(|&(_, register)| register).max().unwrap_or(0)
}

fn agreement(state: &State) -> Agreement {
    match registers(state) {
        0 => Agreement::Open,
        _ if is_settled(state) => Agreement::Settled,
        _ => Agreement::Ended,
    }
}

impl Tables {
    pub fn splitter(graph: &Graph, request: Request) -> Self {
        let first = Closure::new(graph).of(graph, graph.starts[0].map(|node| (0, node)).as_slice());
        let restart = first
            .iter()
            .map(|edge| edge.to)
            .filter(|&position| graph.read(position).is_some())
            .collect::<Vec<_>>();
        let mut splitting = Splitting {
            graph,
            restart: &restart,
            closure: Closure::new(graph),
            coverage: (!request.simulate).then(|| Coverage::new(graph, true)).flatten(),
            states: Interner::default(),
            moves: Interner::default(),
            budget: Budget::SUBSETS,
        };
        match splitting.build() {
            // With nothing pruned, its states are the lists of threads.
            Ok(_) if request.simulate => {
                splitting.threads(splitting.states.values.iter().map(Vec::len).max())
            }
            Ok((start, transitions)) => {
                let sparse = request.small.then(|| splitting.sparse(start, &transitions)).flatten();
                sparse.unwrap_or_else(|| splitting.dense(start, &transitions))
            }
            Err(Exhausted) => splitting.threads(None),
        }
    }
}

impl Splitting<'_> {
    /// The start, and the transitions by state and then by class.
    fn build(&mut self) -> Result<(Transition, Vec<Transition>), Exhausted> {
        let (graph, mut transitions) = (self.graph, Vec::new());
        self.states.id(Vec::new());
        self.moves.id(Vec::new());
        let start =
            self.number(self.restart.iter().map(|&position| (position, OPEN)).collect::<Vec<_>>())?;
        while let Some(state) =
            self.states.values.get(transitions.len() / graph.alphabet.classes.len()).cloned()
        {
            if overflows(graph, self.states.values.len()) {
                return Err(Exhausted);
            }
            for class in 0..graph.alphabet.classes.len() as u32 {
                transitions.push(if is_settled(&state) {
                    Transition::default()
                } else {
                    self.step(&state, class)?
                });
            }
        }
        Ok((start, transitions))
    }

    fn step(&mut self, state: &State, class: u32) -> Result<Transition, Exhausted> {
        let reads = |&(position, register): &(NodeId, u32)| {
            self.graph
                .read(position)
                .filter(|(classes, _)| classes.binary_search(&class).is_ok())
                .map(|(_, next)| (register, next))
        };
        let edges =
            self.closure.of(self.graph, &state.iter().filter_map(reads).collect::<Vec<_>>());
        let mut next = Vec::new();
        for edge in edges {
            let ends = self.graph.read(edge.to).is_none();
            let register = if ends && edge.from == OPEN { NOW } else { edge.from };
            next.extend(
                self.restart
                    .iter()
                    .filter(|_| ends)
                    .chain([&edge.to])
                    .map(|&position| (position, register)),
            );
        }
        self.budget.spend(state.len() + self.closure.work)?;
        self.number(next)
    }

    /// Cuts a list down and numbers its registers. Row 0 leaves the registers as they are.
    fn number(&mut self, mut state: State) -> Result<Transition, Exhausted> {
        self.budget
            .spend(1 + state.len() * (2 + self.coverage.as_ref().map_or(0, Coverage::width)))?;
        let mut seen = Interner::default();
        state.retain(|&(position, _)| seen.insert(position));
        if let Some(coverage) = &self.coverage {
            // A covered path never wins, but it is kept until the record is settled: if the input
            // goes wrong, it may show that a good record has ended.
            let mut winners = state.clone();
            coverage.prune(&mut winners, |&(position, _)| position);
            if winners.iter().all(|&(_, register)| register != OPEN && register == winners[0].1) {
                state = winners;
            }
        }
        let mut sources = Interner::default();
        for (_, register) in state.iter_mut().filter(|(_, register)| *register != OPEN) {
            *register = sources.id(if *register == NOW { 0 } else { *register }) + 1;
        }
        let unchanged =
            sources.values.iter().copied().eq(1..=registers(&state)) && !is_settled(&state);
        Ok(Transition {
            row: if unchanged { 0 } else { self.moves.id(sources.values) },
            state: self.states.id(state),
        })
    }

    /// The register that holds if the input ends in `state`.
    fn at_end(&self, state: &State) -> Option<usize> {
        let accepting = state.iter().find(|&&(position, _)| position == self.graph.accept(0));
        accepting.map(|&(_, register)| register as usize - 1)
    }

    /// The lists of moves, each after its length, and where each starts.
    fn moves(&self) -> (Vec<u32>, Vec<u32>) {
        let (mut moves, mut offsets) = (Vec::new(), Vec::new());
        for row in &self.moves.values {
            offsets.push(moves.len() as u32);
            moves.extend([row.len() as u32].iter().chain(row));
        }
        (moves, offsets)
    }

    /// That of a deterministic splitter.
    fn memory(&self) -> usize {
        1 + 2 * self.states.values.iter().map(registers).max().unwrap_or(0) as usize
    }

    /// The simulation, which has room for the `most` threads that are alive at once, if that is known.
    fn threads(&self, most: Option<usize>) -> Tables {
        let (graph, symbols) = (self.graph, Symbols::new(&self.graph.alphabet));
        let restart = Vec::from_iter(self.restart.iter().map(|position| position.index() as u32));
        let bytes =
            Nfa::new(graph).write(&symbols, |nfa, out| ThreadSplitter::write(nfa, &restart, out));
        let memory = 1 + 2 * most.unwrap_or(graph.positions);
        Tables {
            memory,
            ..Tables::of(EngineKind::ThreadSplitter, bytes, symbols.bounds, graph.positions)
        }
    }

    fn sparse(&self, start: Transition, transitions: &[Transition]) -> Option<Tables> {
        let (alphabet, symbols) = (&self.graph.alphabet, Symbols::new(&self.graph.alphabet));
        let (codes, (moves, offsets)) = (Codes::new(self.graph, &symbols)?, self.moves());
        let edges = |(state, transitions): (&State, &[Transition])| {
            let reads = codes.edges(transitions, None).into_iter();
            let reads = reads.map(|edge| Edge { row: offsets[edge.row] as usize, ..edge });
            let end = self.at_end(state).filter(|_| !is_settled(state)).map(Edge::end);
            let is_flagged = agreement(state) == Agreement::Ended;
            Vec::from_iter(reads.chain(end).map(|edge| Edge { is_flagged, ..edge }))
        };
        let states = self.states.values.iter().zip(transitions.chunks(alphabet.classes.len()));
        let (states, numbers) = sparse::minimized(&Vec::from_iter(states.map(edges)));
        let (edges, _) = sparse::pack(&states, numbers[start.state as usize])?;
        let moves: Vec<u8> =
            moves.into_iter().map(|word| word.try_into().ok()).collect::<Option<_>>()?;
        let mut out = Writer(Vec::new());
        SparseSplitter::write(alphabet.encoding, &edges, &moves, &mut out);
        Some(Tables {
            memory: self.memory(),
            ..Tables::of(EngineKind::SparseSplitter, out.0, symbols.bounds, edges.len())
        })
    }

    fn dense(&self, start: Transition, transitions: &[Transition]) -> Tables {
        let (graph, states, classes) =
            (self.graph, &self.states.values, &self.graph.alphabet.classes);
        let mut dfa = Dfa::new(graph, transitions, &[start], false);
        for state in states {
            dfa.describe(
                |_, transition| transition.row == 0,
                agreement(state) as usize,
                vec![self.at_end(state)],
            );
        }
        let (moves, offsets) = self.moves();
        let ends = transitions
            .iter()
            .zip(classes.iter().cycle())
            .filter(|(transition, _)| registers(&states[transition.state as usize]) > 0);
        let mut ends = ends.map(|(transition, class)| {
            class
                .only()
                .filter(|&byte| byte < 0x80 && is_settled(&states[transition.state as usize]))
        });
        let terminator =
            ends.next().flatten().filter(|&first| ends.all(|other| other == Some(first)));

        let rows = dfa.layout.rows.iter().map(|&row| offsets[row as usize]).collect::<Vec<_>>();

        let (symbols, mut out) = (Symbols::new(&graph.alphabet), Writer(Vec::new()));
        let automaton = (&symbols.parts(), &dfa.parts());
        DenseSplitter::write(
            terminator.map(|byte| byte as u8),
            automaton,
            [&rows, &moves],
            &mut out,
        );
        Tables {
            memory: self.memory(),
            ..Tables::of(EngineKind::DenseSplitter, out.0, symbols.bounds, states.len())
        }
    }
}
