//! The ends of several words, and of the gaps between them, are found in one scan.
//!
//! In `(\S+)\s+(\S+)\s+…`, each run would otherwise wait for the one before. Where one set ends the other
//! starts, so one mask has all their ends.

use super::everywhere;
use crate::program::{Op, Run};
use crate::set::SymbolSet;

/// The fewest runs that repay a row.
const FEWEST_RUNS: usize = 4;

/// The set of an operation that takes a whole run, and whether that may be empty.
fn whole_run(op: &Op) -> Option<(SymbolSet, bool)> {
    match op {
        Op::Run(Run { set, min: min @ ..=1, max: None }) => Some((set.clone(), *min == 0)),
        Op::Seek(seek) => Some((seek.only_run()?, true)),
        _ => None,
    }
}

/// How many of the first operations are a row, if any.
fn length_of_row(ops: &[Op]) -> Option<usize> {
    let (mut previous, _) = whole_run(&ops[0])?;
    let (mut runs, mut length) = (1, 1);
    for (at, op) in ops.iter().enumerate().skip(1) {
        match whole_run(op) {
            Some((set, _)) if set.ascii == !previous.ascii => {
                (previous, runs, length) = (set, runs + 1, at + 1)
            }
            None if matches!(op, Op::Mark(_) | Op::Forget) => {}
            _ => break,
        }
    }
    (runs >= FEWEST_RUNS).then_some(length)
}

pub(super) fn improve(ops: &mut Vec<Op>) {
    everywhere(ops, &|ops| {
        let (mut improved, mut row_end) = (Vec::new(), 0);
        for (at, op) in ops.iter().enumerate() {
            if at >= row_end
                && let Some(length) = length_of_row(&ops[at..])
            {
                improved.push(Op::Row);
                row_end = at + length;
            }
            improved.push(match whole_run(op) {
                Some((set, may_be_empty)) if at < row_end => Op::InRow { set, may_be_empty },
                _ => op.clone(),
            });
        }
        improved
    });
}
