//! Parts of an automaton as text, for pictures and for `explain`.

use crate::automaton::Graph;
use crate::set::SymbolSet;

pub(super) fn union(graph: &Graph, classes: &[u32]) -> SymbolSet {
    SymbolSet::union_all(classes.iter().map(|&class| &graph.alphabet.classes[class as usize]))
}

pub(super) fn bits_text(bits: impl ExactSizeIterator<Item = bool>) -> String {
    let rest = ["ε", "", "…"][usize::from(bits.len() > 0) + usize::from(bits.len() > 24)];
    bits.take(24).map(|bit| if bit { '1' } else { '0' }).chain(rest.chars()).collect()
}
