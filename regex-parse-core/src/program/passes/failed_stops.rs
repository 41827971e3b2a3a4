//! The second of two `.*` skips the stops at which it has failed before.
//!
//! ```text
//! (.*) (.*) \d+/
//!
//! before: each time the first run gives text back, the second reads to the end and tries all its stops
//! after:  it reads only up to where it started last time
//! ```
//!
//! What follows a stop does not depend on where the run started. So a stop that failed once would fail again.

use crate::program::{Op, Seek};

#[allow(clippy::ptr_arg, reason = "all passes have one signature")]
pub(super) fn improve(ops: &mut Vec<Op>) {
    mark(ops, false);
}

/// Whether a run may give text back after `ops`, given whether one `is_open` before them.
fn mark(ops: &mut [Op], mut is_open: bool) -> bool {
    for op in ops {
        match op {
            Op::Seek(Seek {
                set,
                max: None,
                greedy: true,
                keeps: true,
                skips_failed_stops,
                ..
            }) if set.is_dot() => {
                *skips_failed_stops = is_open;
                is_open = true;
            }
            Op::Prune | Op::Commit => is_open = false,
            Op::Choice(branches) => {
                let before = is_open;
                for branch in branches {
                    is_open |= mark(&mut branch.ops, before);
                }
            }
            // Inside a loop, what can follow a stop also depends on where the item began.
            _ => {}
        }
    }
    is_open
}
