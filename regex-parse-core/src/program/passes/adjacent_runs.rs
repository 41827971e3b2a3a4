//! A greedy run swallows a narrower one straight after it.
//!
//! ```text
//! before: .*\w*;        after: .*;
//! ```
//!
//! Both forms can end at the same places, and prefer the later ones. The pair only reaches each in more ways.

use super::everywhere;
use crate::program::{Op, Seek};

pub(super) fn improve(ops: &mut Vec<Op>) {
    everywhere(ops, &|mut ops| {
        ops.dedup_by(|second, first| match (first, second) {
            (
                Op::Seek(first @ Seek { max: None, greedy: true, .. }),
                Op::Seek(second @ Seek { greedy: true, .. }),
            ) if second.set.without(&first.set).is_empty() => {
                first.follow = second.follow.clone();
                true
            }
            _ => false,
        });
        ops
    });
}
