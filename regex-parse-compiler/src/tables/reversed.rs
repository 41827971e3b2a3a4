//! Subset construction from right to left. A state is the set of positions from which the rest of
//! the input matches, so no order and no paths are needed.

use super::blob::Blob;
use super::nfa::{Nfa, insert};
use super::relation::Links;
use crate::interner::Interner;
use crate::limits::{Budget, Exhausted};

/// The runtime logs states as `u16`s.
const MAX_STATES: usize = u16::MAX as usize;

/// Writes nothing unless it succeeds. Returns the number of states.
pub(super) fn encode(blob: &mut Blob, nfa: &Nfa<'_>) -> Result<usize, Exhausted> {
    let (graph, width, mut budget) = (nfa.graph, nfa.width, Budget::SUBSETS);
    let mut states = Interner::default();
    states.id(vec![0; width]);
    let mut start = |kind| {
        let mut set = vec![0; width];
        insert(&mut set, graph.accept(kind) as usize);
        states.id(set)
    };
    let starts: Vec<u32> = (0..graph.alphabet.kinds.count).map(&mut start).collect();
    let mut next = Vec::new();
    while let Some(state) = states.values.get(next.len() / graph.alphabet.classes.len()) {
        let before = image(&nfa.predecessors, state, &mut budget)?;
        for mask in nfa.masks.chunks(width) {
            budget.spend(width + 8)?;
            next.push(states.id(before.iter().zip(mask).map(|(word, mask)| word & mask).collect()));
        }
        if states.values.len() > MAX_STATES {
            return Err(Exhausted);
        }
    }
    blob.ints(&starts);
    blob.ints(&next);
    blob.words(&states.values.concat());
    Ok(states.values.len())
}

fn image(links: &Links, set: &[u64], budget: &mut Budget) -> Result<Vec<u64>, Exhausted> {
    let mut image = vec![0; links.width()];
    for index in 0..image.len() {
        let mut done = 0;
        while let waiting @ 1.. = set.get(index).unwrap_or(&image[index]) & !done {
            done |= 1 << waiting.trailing_zeros();
            let targets = &links.targets[index * 64 + waiting.trailing_zeros() as usize];
            budget.spend(targets.len() + 1)?;
            targets.iter().for_each(|&target| insert(&mut image, target as usize));
        }
    }
    Ok(image)
}
