//! A large program is cut into functions, by variant and by size, so that `rustc` never meets a large one.
//!
//! ```text
//! before: a; choice { b | c | … }; d        after: a; dispatch { 1 | 2 | … }
//!                                                  function 0: d
//!                                                  function 1: b; call 0
//!                                                  function 2: c; call 0
//! ```
//!
//! Each function matches all the rest of the pattern, and tries all its own choices before it fails. That is
//! the order of one backtracker, so the match stays the same. A loop is never cut, since its calls would make
//! the stack grow with the input.

use std::sync::Arc;

use regex_parse_runtime::__private::Encoding;

use super::dispatcher::{self, Dispatch};
use super::{Branch, Mark, Op, Run};
use crate::limits;

/// A choice of so many branches that shape the value is dispatched, however small they are. To test fewer in turn
/// is quicker than to walk a tree and make a call.
const FEWEST_BRANCHES: usize = 28;

/// Operations up to this size are copied into each function that ends with them.
const LARGEST_COPIED: usize = 32;

/// About how long `rustc` takes over these operations, where a literal character is 1.
pub(super) fn size(ops: &[Op]) -> usize {
    let of_one = |op: &Op| match op {
        Op::Run(Run { set, min: 1, max: Some(1) }) if set.only().is_some() => 1,
        Op::Mark(_) => 2,
        _ => op.bodies().into_iter().map(|body| size(body)).sum::<usize>() + 8,
    };
    ops.iter().map(of_one).sum()
}

pub(super) struct Cutter {
    encoding: Encoding,
    largest: usize,
    fewest_branches: usize,
    /// A `Select` may be that of an atomic group.
    has_conditions: bool,
    /// Each calls only earlier ones.
    pub functions: Vec<Vec<Op>>,
}

impl Cutter {
    /// One that `is_eager` cuts wherever it can, which only a test would want.
    pub(super) fn new(encoding: Encoding, is_eager: bool, has_conditions: bool) -> Self {
        let (largest, fewest_branches) = if is_eager {
            (2 * LARGEST_COPIED, 2)
        } else {
            (limits::FUNCTION_SIZE, FEWEST_BRANCHES)
        };
        Self { encoding, largest, fewest_branches, has_conditions, functions: Vec::new() }
    }

    /// The operations of a function that does `ops` and then `rest`. It adds the functions that this calls.
    pub(super) fn cut(&mut self, ops: Vec<Op>, mut rest: Vec<Op>) -> Vec<Op> {
        // It works from the end, so `rest` is kept in reverse.
        let mut used = size(&rest);
        rest.reverse();
        for op in ops.into_iter().rev() {
            let own = size(std::slice::from_ref(&op));
            if let Some(branches) = self.branches_to_dispatch(&op, own) {
                let shared = self.shared(rest);
                rest = vec![self.dispatch(branches, &shared)];
                used = size(&rest);
                continue;
            }
            if used + own > self.largest {
                rest = self.shared(rest);
                rest.reverse();
                used = size(&rest);
            }
            rest.push(op);
            used += own;
        }
        rest.reverse();
        rest
    }

    /// Operations that were kept in reverse, or unless they are few, a call of a function that has them.
    fn shared(&mut self, mut ops: Vec<Op>) -> Vec<Op> {
        ops.reverse();
        // A dispatcher is one operation, but its tables are large.
        if size(&ops) <= LARGEST_COPIED && !matches!(ops.last(), Some(Op::Dispatch(_))) {
            return ops;
        }
        self.functions.push(ops);
        vec![Op::Call(self.functions.len() - 1)]
    }

    fn branches_to_dispatch(&self, op: &Op, size: usize) -> Option<Vec<Branch>> {
        let bodies = op.bodies();
        let writes = |body: &&Vec<Op>| matches!(body.first(), Some(Op::Mark(Mark::Choice(_))));
        let is_enum = bodies.len() >= self.fewest_branches && bodies.iter().any(writes);
        match op {
            _ if !is_enum && size <= self.largest => None,
            Op::Choice(branches) => Some(branches.clone()),
            // Just one arm can lead to a match. But another may match no text, unless its test is kept.
            Op::Select { arms, otherwise } => {
                // In an atomic group, a last branch that reads nothing could match where an arm has been taken.
                let guard =
                    (self.has_conditions && !reads_at_once(otherwise)).then(|| Op::Select {
                        arms: arms.iter().map(|(test, _)| (test.clone(), vec![Op::Fail])).collect(),
                        otherwise: Vec::new(),
                    });
                let branches = arms.iter().map(|(test, ops)| {
                    let ops =
                        if reads_at_once(ops) { ops.clone() } else { test.guarding(ops.clone()) };
                    Branch::decided(Some(test.clone()), ops)
                });
                Some(
                    branches
                        .chain([Branch::decided(
                            None,
                            guard.into_iter().chain(otherwise.clone()).collect(),
                        )])
                        .collect(),
                )
            }
            _ => None,
        }
    }

    fn dispatch(&mut self, branches: Vec<Branch>, rest: &[Op]) -> Op {
        let tables = dispatcher::tables(&branches, self.encoding);
        let functions: Vec<_> =
            branches.into_iter().map(|branch| self.cut(branch.ops, rest.to_vec())).collect();
        let first = self.functions.len();
        self.functions.extend(functions);
        Op::Dispatch(Dispatch { tables: Arc::from(tables), functions: first..self.functions.len() })
    }
}

/// Whether the first of `ops` that is no mark must read a symbol.
fn reads_at_once(ops: &[Op]) -> bool {
    matches!(ops.iter().find(|op| !matches!(op, Op::Mark(_))), Some(Op::Run(Run { min: 1.., .. })))
}

/// How many calls may be under way at once, from the last of these functions.
pub(super) fn depth(functions: &[Vec<Op>]) -> usize {
    let mut depths: Vec<usize> = Vec::new();
    for function in functions {
        let callees = function.last().map(Op::callees).unwrap_or_default();
        depths.push(depths[callees].iter().max().map_or(0, |deepest| deepest + 1));
    }
    depths.pop().unwrap_or(0)
}
