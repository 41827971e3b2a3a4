//! A greedy run skips the stops that leave too little text for the rest of the pattern.
//!
//! ```text
//! [ab]*a[ab]{20}
//!
//! before: seek [ab] to the last a        after: seek [ab] to the last a with room for 21
//! ```
//!
//! Every match of the rest has at least so many bytes, so the stops that are skipped would fail.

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
                seek.min_rest = after;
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
