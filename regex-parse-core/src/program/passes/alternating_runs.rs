//! The ends of several words, and of the gaps between them, are found in one scan.
//!
//! ```text
//! before: run \S+; run \s+; run \S+; run \s+
//! after:  alternating runs; next run \S+; next run \s+; next run \S+; next run \s+
//! ```
//!
//! Each run would otherwise wait for the scan of the one before. The two sets share no ASCII and have all of it
//! between them, so each run ends where membership of one set changes, and one mask has all those places.

use super::everywhere;
use crate::program::{Op, Run};
use crate::set::SymbolSet;

/// The fewest runs that repay one scan.
const FEWEST_RUNS: usize = 4;

/// The set of an operation that takes a whole run, and whether that may be empty.
fn whole_run(op: &Op) -> Option<(SymbolSet, bool)> {
    match op {
        Op::Run(Run { set, min: min @ ..=1, max: None }) => Some((set.clone(), *min == 0)),
        Op::Seek(seek) => Some((seek.only_run()?, true)),
        _ => None,
    }
}

/// How many of the first operations are such runs, if enough are.
fn alternating_length(ops: &[Op]) -> Option<usize> {
    let (mut previous, _) = whole_run(&ops[0])?;
    let (mut runs, mut length) = (1, 1);
    for (at, op) in ops.iter().enumerate().skip(1) {
        match whole_run(op) {
            Some((set, _)) if set.ascii == !previous.ascii => {
                (previous, runs, length) = (set, runs + 1, at + 1)
            }
            None if matches!(op, Op::Mark(_) | Op::Prune) => {}
            _ => break,
        }
    }
    (runs >= FEWEST_RUNS).then_some(length)
}

pub(super) fn improve(ops: &mut Vec<Op>) {
    everywhere(ops, &|ops| {
        let (mut improved, mut end) = (Vec::new(), 0);
        for (at, op) in ops.iter().enumerate() {
            if at >= end
                && let Some(length) = alternating_length(&ops[at..])
            {
                improved.push(Op::AlternatingRuns);
                end = at + length;
            }
            improved.push(match whole_run(op) {
                Some((set, may_be_empty)) if at < end => Op::NextRun { set, may_be_empty },
                _ => op.clone(),
            });
        }
        improved
    });
}
