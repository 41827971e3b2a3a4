//! The choices in front of a `.*` are not kept open.
//!
//! ```text
//! (.*?)\s+(.*)
//!
//! before: seek . to the first \s, kept open; run \s+; run .*
//! after:  run \S*; run \s+; prune; run .*
//! ```
//!
//! If the rest fails after the first stop, it nearly always fails after a later one too, since the next `.*` could
//! have taken the difference. To keep such choices costs time on every line. The match stays the same because a
//! backtracker that fails after a `Prune` gives no verdict, and the engine decides.
//!
//! A last `.*` fails only at a line feed. If nothing since the first choice could have taken that line feed, no
//! choice could help. Then the pass writes a `Commit` instead, after which a failure is the verdict.

use regex_parse_runtime::__private::Look;

use crate::program::{Op, Run, Seek};

fn takes_anything(op: &Op) -> bool {
    matches!(op, Op::Run(Run { set, max: None, .. }) | Op::Seek(Seek { set, max: None, .. }) if set.is_dot())
}

/// Whether its other choices leave the rest of the pattern no more room than its first.
fn is_futile(op: &Op) -> bool {
    matches!(op, Op::Seek(seek) if !seek.greedy || !seek.set.is_broad())
}

fn may_take_line_feed(op: &mut Op) -> bool {
    match op {
        Op::Run(Run { set, .. }) | Op::Seek(Seek { set, .. }) => set.contains(b'\n'.into()),
        // Only later passes make literals and stretches, and a DFA does not say what it reads.
        Op::GiveUp | Op::Dfa { .. } | Op::Literal(_) | Op::Stretch(_) => true,
        _ => op.bodies_mut().into_iter().any(|body| body.iter_mut().any(may_take_line_feed)),
    }
}

pub(super) fn improve(ops: &mut Vec<Op>) {
    let is_trivial = |op: &Op| matches!(op, Op::Mark(_) | Op::Look(Look::End));
    let last = ops.iter().rposition(|op| !is_trivial(op));
    let mut improved: Vec<Op> = Vec::new();
    // The operations from here on may have left choices open.
    let mut open_from = 0;
    for (index, op) in std::mem::take(ops).into_iter().enumerate() {
        if takes_anything(&op) {
            let mut open = improved[open_from..].iter().filter(|op| op.backtracks()).peekable();
            if open.peek().is_some() && (Some(index) == last || open.all(is_futile)) {
                let is_tail = Some(index) == last && matches!(op, Op::Run(Run { min: 0, .. }));
                let mut undecided = improved.iter_mut().skip_while(|op| !op.backtracks());
                let commits = is_tail && open_from == 0 && !undecided.any(may_take_line_feed);
                close(&mut improved[open_from..]);
                improved.push(if commits { Op::Commit } else { Op::Prune });
                open_from = improved.len();
            }
        }
        improved.push(op);
    }
    *ops = improved;
}

/// Stops the last runs of `ops` from keeping choices, where nothing after them is likely to fail.
fn close(ops: &mut [Op]) {
    let mut tested =
        (0..ops.len()).filter(|&at| !matches!(ops[at], Op::Mark(_))).collect::<Vec<_>>();
    // Its follow's test would pass nearly anywhere, so it only has to take all that it can.
    if let Some(&at) = tested.last()
        && let Op::Seek(Seek { set, max, greedy: true, .. }) = &ops[at]
        && !set.is_broad()
    {
        ops[at] = Op::Run(Run { set: set.clone(), min: 0, max: *max });
        tested.pop();
    }
    // The symbols that the follow's test has seen are sure to match, and a last run needs only its least.
    let fixed = tested.iter().rev().map_while(|at| match &ops[*at] {
        Op::Run(Run { min, max, .. }) if Some(*min) == *max || Some(at) == tested.last() => {
            Some(*min)
        }
        _ => None,
    });
    let (count, symbols) =
        fixed.fold((0, 0), |(count, symbols), width| (count + 1, symbols + width));
    let next = match tested.get(tested.len() - count).map(|&at| &ops[at]) {
        Some(Op::Run(Run { set, min: 1.., .. })) => Some(set.clone()),
        _ => None,
    };
    if let Some(&at) = tested.iter().nth_back(count)
        && let Op::Seek(seek) = &mut ops[at]
    {
        // The items of `(?:;.*?){2}!` share one follow, which passes at a `!` where only a `;` will do.
        let is_too_wide = next.is_some_and(|next| !seek.follow.first.without(&next).is_empty());
        seek.keeps = is_too_wide || symbols > seek.follow.prefix.len().max(1);
    }
}
