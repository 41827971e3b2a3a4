//! A run that only text of a fixed width can follow goes straight to its one possible stop.
//!
//! ```text
//! (.*?) ssh2
//!
//! before: seek . to the first " ssh2", kept open        after: run . up to the last 5 bytes
//! ```
//!
//! From any other stop, the rest of the pattern would end before the input does, or run out of input.

use super::everywhere;
use crate::program::{Lookahead, Op, Seek};

pub(super) fn improve(ops: &mut Vec<Op>) {
    let improved = |op: Op| match op {
        Op::Seek(Seek { set, max: None, follow: Lookahead { width: Some(width), .. }, .. }) => {
            Op::RunBefore { set, width }
        }
        op => op,
    };
    everywhere(ops, &|ops| ops.into_iter().map(improved).collect());
}
