//! The start of a branch is tried before its choice is saved.
//!
//! ```text
//! (?:\d+:\d+|\d+)
//!
//! before: save the choice; run \d+; literal ":"; run \d+
//! after:  run \d+; literal ":"; run \d+; save the choice
//! ```
//!
//! Most wrong branches fail within their first few operations. To go on from there to the next branch is a jump,
//! which is much quicker than going back to a saved choice. Those operations open no choice of their own, so the
//! branches are still tried in the same order.

use super::everywhere;
use crate::program::{Op, Run};

fn can_fail(op: &Op) -> bool {
    matches!(
        op,
        Op::Literal(_)
            | Op::Stretch(_)
            | Op::SkipTo { .. }
            | Op::RunBefore { .. }
            | Op::Look(_)
            | Op::NotBetween(..)
            | Op::Beside { .. }
            | Op::Peek { .. }
            | Op::Run(Run { min: 1.., .. })
    )
}

pub(super) fn improve(ops: &mut Vec<Op>) {
    everywhere(ops, &|mut ops| {
        for op in &mut ops {
            let Op::Choice(branches) = op else { continue };
            for branch in branches.iter_mut().filter(|branch| branch.keeps) {
                let straight = branch.ops.iter().take_while(|op| !op.backtracks()).count();
                branch.tried_first =
                    branch.ops[..straight].iter().rposition(can_fail).map_or(0, |last| last + 1);
            }
        }
        ops
    });
}
