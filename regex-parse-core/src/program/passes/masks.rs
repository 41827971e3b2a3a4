//! A set that many runs have, such as all but a delimiter, gets a bit mask of the text ahead.
//!
//! ```text
//! before: run [^,;]*; literal ";"; run [^,;]*; …        after: mask [^,;]; and the same operations
//! ```
//!
//! Each of those runs then finds its end in the mask, and needs no scan of its own. The mask has a bit for just the
//! bytes of the set, so each run ends where it did.

use crate::program::{Op, Run};
use crate::set::SymbolSet;

/// The fewest runs that repay a mask. One in a loop counts as so many.
const RUNS: usize = 5;

/// The same for a set that lacks only one byte, which a scan finds with one compare.
const RUNS_OF_ALL_BUT_ONE: usize = 12;

/// The same for `.`, whose mask only remembers that there is no line feed to come.
const RUNS_OF_DOT: usize = 2;

/// Runs of a set with no more members, such as digits, are short and are taken a byte at a time.
const NARROW: u32 = 32;

/// Each mask takes two registers.
const MOST: usize = 2;

fn fewest_runs(set: &SymbolSet) -> usize {
    match set.ascii.count_zeros() {
        _ if set.is_dot() => RUNS_OF_DOT,
        1 => RUNS_OF_ALL_BUT_ONE,
        _ => RUNS,
    }
}

fn count(ops: &mut [Op], weight: usize, counts: &mut Vec<(SymbolSet, usize)>) {
    for op in ops {
        let set = match op {
            Op::Run(Run { set, max: None, .. }) => Some(set.clone()),
            Op::Seek(seek) if seek.max.is_none() => seek.first_run(),
            _ => None,
        };
        if let Some(set) = set.filter(|set| set.ascii.count_ones() > NARROW) {
            match counts.iter_mut().find(|(known, _)| *known == set) {
                Some((_, count)) => *count += weight,
                None => counts.push((set, weight)),
            }
        }
        let weight = if matches!(op, Op::Loop { .. } | Op::Cycle(_)) { RUNS } else { weight };
        op.bodies_mut().into_iter().for_each(|body| count(body, weight, counts));
    }
}

pub(super) fn improve(ops: &mut Vec<Op>) {
    let mut counts = Vec::new();
    count(ops, 1, &mut counts);
    counts.retain(|(set, count)| *count >= fewest_runs(set));
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    for (at, (set, _)) in counts.iter().take(MOST).enumerate() {
        ops.insert(at, Op::Mask(set.clone()));
    }
}
