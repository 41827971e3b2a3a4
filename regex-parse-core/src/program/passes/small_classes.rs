//! A class of a few characters beyond ASCII, such as a letter in either case, is tested as their literals.
//!
//! ```text
//! before: run [Жж]        after: if Ж: literal "Ж"; else if ж: literal "ж"; else fail
//! ```
//!
//! That needs no decoding and no table. There is an arm for each member, so the same characters match.

use super::everywhere;
use crate::program::{Lookahead, Op, Run};
use crate::set::SymbolSet;
use crate::shape::Term;

const MOST: usize = 3;

fn spelled(op: Op) -> Op {
    let Op::Run(Run { set, min: 1, max: Some(1) }) = &op else { return op };
    if set.ascii != 0 || !(2..=MOST).contains(&set.len()) {
        return op;
    }
    let arm = |symbol| {
        (
            Lookahead::starting_with(&Term::class(SymbolSet::one(symbol))),
            vec![Op::Literal(vec![symbol])],
        )
    };
    Op::Select {
        arms: set.ranges().flat_map(|(low, high)| low..=high).map(arm).collect::<Vec<_>>(),
        otherwise: vec![Op::Fail],
    }
}

pub(super) fn improve(ops: &mut Vec<Op>) {
    everywhere(ops, &|ops| ops.into_iter().map(spelled).collect::<Vec<_>>());
}
