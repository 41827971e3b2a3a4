//! Encodes a deterministic position automaton as lists of edges, where it fits in bytes.

use regex_parse_runtime::__private::{Encoding, Expected, Reads, Walk, Writer};

use super::{EngineKind, Tables};
use crate::automaton::{Closure, Graph};
use crate::interner::Interner;
use crate::set::SymbolSet;

/// For a graph that cannot tell what surrounds its match.
pub(super) fn encode(graph: &Graph) -> Option<Tables> {
    let alphabet = &graph.alphabet;
    let non_ascii_classes =
        alphabet.classes.iter().filter(|class| !class.non_ascii.is_empty()).count();
    if non_ascii_classes > 1 || alphabet.encoding == Encoding::Mixed {
        return None;
    }
    let (expectations, mut closure) = (graph.expectations(), Closure::new(graph));
    let (mut states, mut sets, mut paths) = (Interner::default(), Interner::default(), Vec::new());
    sets.id(Expected::END);
    states.id(closure
        .of(graph, &[(0, graph.starts[0]?)])
        .iter()
        .map(|edge| (edge.to, edge.path))
        .collect::<Vec<_>>());

    // Targets are numbers of states until every state has its place.
    let (mut edges, mut places, mut live) = (Vec::new(), Vec::new(), Vec::new());
    while let Some(state) = states.values.get(places.len()).cloned() {
        places.push(usize::from(u8::try_from(edges.len()).ok()?));
        live.resize(edges.len(), Vec::new());
        live.push(graph.leaves(state.iter().map(|&(position, _)| position)));
        let mut taken = vec![false; alphabet.classes.len()];
        for (index, &(position, path)) in state.iter().enumerate() {
            let (classes, next) = graph
                .read(position)
                .map_or((&[][..], None), |(classes, next)| (classes, Some(next)));
            if classes.iter().any(|&class| std::mem::replace(&mut taken[class as usize], true)) {
                return None;
            }
            let literal = SymbolSet::union_all(
                classes.iter().map(|&class| &alphabet.classes[class as usize]),
            )
            .only();
            let reads = match literal {
                Some(symbol @ ..0x80) => Reads::Literal(symbol as u8),
                _ => Reads::Set(sets.id(expectations[position.index()]) as usize),
            };
            let marks: Option<Vec<u8>> =
                Walk::path(&closure.marks(path), index + 1 == state.len()).collect();
            let path = place(&mut paths, &marks?);
            let target = next.map_or(0, |next| {
                states.id(closure
                    .of(graph, &[(0, next)])
                    .iter()
                    .map(|edge| (edge.to, edge.path))
                    .collect::<Vec<_>>())
            });
            edges.push((reads, path, target));
        }
    }
    let (mut packed, mut out) = (Vec::new(), Writer(Vec::new()));
    for &(reads, path, target) in &edges {
        packed.push(Walk::edge(reads, path, places[target as usize])?);
    }
    Walk::write(alphabet.encoding, &packed, &sets.values, &paths, &mut out);
    Some(Tables { live, ..Tables::of(EngineKind::Walk, out.0, Vec::new(), edges.len()) })
}

/// Where `path` is in `paths`, after adding it if need be.
pub(super) fn place<T: Copy + PartialEq>(paths: &mut Vec<T>, path: &[T]) -> usize {
    paths.windows(path.len()).position(|known| known == path).unwrap_or_else(|| {
        paths.extend(path);
        paths.len() - path.len()
    })
}
