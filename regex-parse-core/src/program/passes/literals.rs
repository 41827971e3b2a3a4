//! Neighbours are joined: literal symbols are compared at once, and runs of one set are one run.
//!
//! ```text
//! before: run a; run b{2}; run \d; run \d*        after: literal "abb"; run \d+
//! ```
//!
//! None of these operations leaves a choice open, and the joined one reads the same text as its parts.

use super::everywhere;
use crate::program::{Op, Run};

/// A longer repetition of one symbol stays a run.
const LONGEST_REPEATED: usize = 16;

pub(super) fn improve(ops: &mut Vec<Op>) {
    everywhere(ops, &|ops| {
        let mut joined: Vec<Op> = Vec::new();
        for op in ops {
            match (joined.last_mut(), op) {
                (Some(Op::Run(fixed)), Op::Run(Run { set, min, max }))
                    if fixed.max == Some(fixed.min) && fixed.set == set =>
                {
                    *fixed = Run { set, min: fixed.min + min, max: max.map(|max| fixed.min + max) };
                }
                (_, op) => joined.push(op),
            }
        }
        let mut ops: Vec<Op> = Vec::new();
        for op in joined.into_iter().map(as_literal) {
            match (ops.last_mut(), op) {
                (Some(Op::Literal(before)), Op::Literal(symbols)) => before.extend(symbols),
                (_, op) => ops.push(op),
            }
        }
        ops
    });
}

fn as_literal(op: Op) -> Op {
    match &op {
        Op::Run(Run { set, min: min @ ..=LONGEST_REPEATED, max }) if *max == Some(*min) => {
            set.only().map_or(op.clone(), |symbol| Op::Literal(vec![symbol; *min]))
        }
        _ => op,
    }
}
