//! A branch is tried before its choice is kept open.
//!
//! Most wrong branches fail within their first few operations, as one form of a date does on another.
//! Going on from there to the next branch is a jump, where going back to a kept choice is much more.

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
            | Op::Run(Run { min: 1.., .. })
    )
}

pub(super) fn improve(ops: &mut Vec<Op>) {
    everywhere(ops, &|mut ops| {
        for op in &mut ops {
            let Op::Choice(branches) = op else { continue };
            for branch in branches.iter_mut().filter(|branch| branch.keeps) {
                let straight = branch.ops.iter().take_while(|op| !op.backtracks()).count();
                branch.tentative =
                    branch.ops[..straight].iter().rposition(can_fail).map_or(0, |last| last + 1);
            }
        }
        ops
    });
}
