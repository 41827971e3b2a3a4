//! The DFA of a part of a pattern that has no fields. The runtime's `PartDfa` says how it is used.

use regex_parse_runtime::__private::{self as runtime, Writer};

use super::alphabet::Symbols;
use super::{Mode, Subsets};
use crate::automaton::Graph;

pub struct PartDfa {
    pub bytes: Vec<u8>,
    pub bounds: Vec<u8>,
    pub states: usize,
}

impl PartDfa {
    /// `None` if it is over the budget. Its `mode` says whether it gives the preferred end or the last.
    pub(crate) fn new(graph: &Graph, mode: Mode) -> Option<Self> {
        let subsets = Subsets::new(graph, mode).ok()?;
        let (classes, kinds) = (graph.alphabet.classes.len(), graph.alphabet.kinds.count);
        let states = subsets.states.len();
        if states * (classes + kinds) >= usize::from(runtime::PartDfa::REJECTS) {
            return None;
        }
        let first_cell = |state: u32| (state as usize * (classes + kinds)) as u16;
        let mut cells = Vec::new();
        for (targets, cuts) in subsets.transitions.chunks(classes).zip(subsets.cuts.chunks(kinds)) {
            cells.extend(targets.iter().map(|target| first_cell(target.state)));
            cells.extend(cuts.iter().map(|cut| cut.map_or(runtime::PartDfa::REJECTS, first_cell)));
        }
        let starts: Vec<_> = subsets.starts.iter().map(|start| first_cell(start.state)).collect();
        let (symbols, mut out) = (Symbols::new(&graph.alphabet), Writer(Vec::new()));
        runtime::PartDfa::write(&symbols.parts(), &starts, &cells, &mut out);
        Some(Self { bytes: out.0, bounds: symbols.bounds, states })
    }
}
