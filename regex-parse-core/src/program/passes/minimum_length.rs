//! A greedy run that gives text back goes at once to where the rest of the pattern has room.
//!
//! In `[ab]*a[ab]{20}`, no `a` among the last 20 bytes is worth trying.

use crate::program::{Op, Piece, Run};

/// Leaving room for only so many more bytes is not worth the code.
const SLACK: usize = 4;

#[allow(clippy::ptr_arg, reason = "all passes have one signature")]
pub(super) fn improve(ops: &mut Vec<Op>) {
    least(ops, 0);
}

/// The fewest bytes that `ops` and what follows them take, where the latter take `after`.
fn least(ops: &mut [Op], after: usize) -> usize {
    ops.iter_mut().rev().fold(after, |after, op| match op {
        Op::Literal(symbols) => after.saturating_add(symbols.len()),
        Op::Run(Run { min, .. }) => after.saturating_add(*min),
        Op::Stretch(pieces) => {
            let symbols = pieces.iter().filter(|piece| matches!(piece, Piece::Symbol(_)));
            after.saturating_add(symbols.count())
        }
        Op::Seek(seek) => {
            // The test of its follow already looks so far.
            if seek.greedy && after > seek.follow.prefix.len().max(1) + SLACK {
                seek.room = after;
            }
            after
        }
        Op::Select { .. } | Op::Choice(_) | Op::NonEmpty(_) => {
            let branches = op.bodies_mut().into_iter().map(|branch| least(branch, after));
            branches.min().unwrap_or(after)
        }
        // A cycle may be left from anywhere, so the runs inside it are left as they are.
        _ => after,
    })
}
