//! A `.*` after another tries each of its stops only once.
//!
//! In `(.*) (.*) \d+/`, each stop of the first run starts the second again, further to the left. What
//! failed after one of its stops would fail again, so only the new ones are tried.

use crate::program::{Op, Seek};

#[allow(clippy::ptr_arg, reason = "all passes have one signature")]
pub(super) fn improve(ops: &mut Vec<Op>) {
    mark(ops, false);
}

/// Whether a run may give text back after `ops`, given whether one `is_open` before them.
fn mark(ops: &mut [Op], mut is_open: bool) -> bool {
    for op in ops {
        match op {
            Op::Seek(Seek { set, max: None, greedy: true, keeps: true, remembers, .. })
                if set.is_dot() =>
            {
                *remembers = is_open;
                is_open = true;
            }
            Op::Forget | Op::Commit => is_open = false,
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
