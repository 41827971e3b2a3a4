//! What both back ends rely on in a program. Debug builds check it after lowering and after each pass.

use super::{Branch, Lookahead, Mark, Op, Piece, Purpose, Run, Seek};

/// The first invariant that the function with this index breaks.
pub(super) fn verify(ops: &[Op], purpose: Purpose, index: usize) -> Result<(), &'static str> {
    let callees = ops.last().map(Op::callees).unwrap_or_default();
    require(callees.end <= index, "a function calls only earlier ones")?;
    let may_go_back = purpose != Purpose::Build;
    list(ops, Place { purpose, may_go_back, in_cycle: false, is_top: true })
}

/// Where in a program an operation is.
#[derive(Clone, Copy)]
struct Place {
    purpose: Purpose,
    /// Nothing around it is an operation that never goes back.
    may_go_back: bool,
    in_cycle: bool,
    is_top: bool,
}

fn require(holds: bool, invariant: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(invariant) }
}

fn list(ops: &[Op], place: Place) -> Result<(), &'static str> {
    let (mut is_alternating, mut open_fields) = (false, 0_usize);
    for (index, op) in ops.iter().enumerate() {
        operation(op, place)?;
        match op {
            Op::Call(_) | Op::Dispatch(_) => {
                require(place.is_top && index + 1 == ops.len(), "a call ends its function")?
            }
            Op::NextRun { .. } => {
                require(is_alternating, "each `NextRun` comes after its `AlternatingRuns`")?
            }
            Op::Mark(Mark::Start { .. }) => open_fields += 1,
            Op::Mark(Mark::End { .. }) => {
                open_fields = open_fields.checked_sub(1).ok_or("a field starts before it ends")?
            }
            Op::Seek(Seek { set, required_byte: Some(byte), .. }) if !set.is_dot() => {
                let finds_it = |op: &Op| matches!(op, Op::Seek(seek) if seek.set.is_dot() && seek.required_byte == Some(*byte));
                require(
                    ops[..index].iter().any(finds_it),
                    "an earlier `.*` finds the byte that a run stops at",
                )?;
            }
            _ => {}
        }
        is_alternating = matches!(op, Op::AlternatingRuns)
            || (is_alternating && matches!(op, Op::NextRun { .. } | Op::Mark(_) | Op::Prune));
    }
    require(open_fields == 0, "a field ends in the list that it starts in")
}

fn operation(op: &Op, place: Place) -> Result<(), &'static str> {
    require(
        place.may_go_back || !op.backtracks(),
        "nothing that goes back is inside an operation that does not",
    )?;
    let inner = Place { is_top: false, ..place };
    let straight = Place { may_go_back: false, ..inner };
    let builds = || require(place.purpose == Purpose::Build, "only a builder makes values");
    match op {
        Op::Run(Run { min, max, .. }) => counts(*min, *max),
        Op::Stretch(pieces) => pieces.iter().try_for_each(|piece| match piece {
            Piece::Symbol(set) => require(set.ascii != 0, "each class of a stretch has some ASCII"),
            Piece::Mark(Mark::Choice(_)) => Err("a stretch writes no choice"),
            Piece::Mark(own) => mark(own, place.purpose),
        }),
        Op::Mark(own) => mark(own, place.purpose),
        Op::Mask(_) => require(place.is_top, "a mask is declared for the whole program"),
        Op::Select { arms, otherwise } => {
            arms.iter().try_for_each(|(own, ops)| test(own).and_then(|()| list(ops, straight)))?;
            list(otherwise, straight)
        }
        Op::Loop { min, max, test: own, writes, item } => {
            require(
                !writes || place.purpose == Purpose::Trace,
                "only a program with a tape writes choices",
            )?;
            counts(*min, *max).and(test(own)).and_then(|()| list(item, straight))
        }
        Op::Variant { fields: ops, .. } | Op::Address { otherwise: ops, .. } => {
            builds().and_then(|()| list(ops, straight))
        }
        Op::Nested { value, .. } => {
            builds().and_then(|()| list(value.as_deref().unwrap_or(&[]), straight))
        }
        Op::Choice(branches) => branches
            .iter()
            .enumerate()
            .try_for_each(|(index, own)| branch(own, index + 1 == branches.len(), inner)),
        Op::Seek(own) => seek(own, place),
        Op::Peek { ops, .. } => list(ops, Place { purpose: Purpose::Recognize, ..straight }),
        Op::Condition { ops, .. } => list(ops, Place { in_cycle: false, ..inner }),
        Op::Cycle(ops) => list(ops, Place { in_cycle: true, ..inner }),
        Op::Leave => require(place.in_cycle, "`Leave` is inside a cycle"),
        Op::NonEmpty(ops) => list(ops, inner),
        Op::Commit => require(place.is_top, "a commit is on every path of the program"),
        Op::SkipTo { literal, .. } => require(!literal.is_empty(), "there is a literal to skip to"),
        Op::Dfa { follow, .. } => test(follow),
        Op::Literal(_)
        | Op::RunBefore { .. }
        | Op::Call(_)
        | Op::Dispatch(_)
        | Op::Look(_)
        | Op::NotBetween(..)
        | Op::Beside { .. }
        | Op::Back(_)
        | Op::Fail
        | Op::AlternatingRuns
        | Op::NextRun { .. }
        | Op::Prune
        | Op::GiveUp => Ok(()),
    }
}

fn counts(min: usize, max: Option<usize>) -> Result<(), &'static str> {
    require(max.is_none_or(|max| min <= max), "the least count is not above the greatest")
}

fn mark(mark: &Mark, purpose: Purpose) -> Result<(), &'static str> {
    match mark {
        Mark::Offset | Mark::Choice(_) => {
            require(purpose == Purpose::Trace, "only a program with a tape writes to it")
        }
        Mark::Start { .. } | Mark::End { .. } => {
            require(purpose == Purpose::Build, "only a builder converts fields")
        }
    }
}

/// A scan for a test's first class and the test itself must not disagree.
fn test(look: &Lookahead) -> Result<(), &'static str> {
    require(look.end || !look.anywhere, "a match that may end anywhere may end")?;
    require(look.prefix.is_empty() || !look.end, "text that must come next rules out the end")
}

fn branch(
    Branch { test: own, keeps, tried_first, ops }: &Branch,
    is_last: bool,
    place: Place,
) -> Result<(), &'static str> {
    require(own.is_none() == is_last, "just the last branch of a choice has no test")?;
    require(!(is_last && *keeps), "no choice stays open after the last branch")?;
    require(
        *tried_first == 0 || *keeps,
        "only a branch that keeps its choice open is tried first",
    )?;
    let tried =
        ops.get(..*tried_first).ok_or("a branch has the operations that are tried first")?;
    require(!tried.iter().any(Op::backtracks), "what is tried first never goes back")?;
    own.iter().try_for_each(test).and_then(|()| list(ops, place))
}

fn seek(seek: &Seek, place: Place) -> Result<(), &'static str> {
    let is_tuned = seek.required_byte.is_some() || seek.skips_failed_stops;
    require(seek.greedy || !is_tuned, "only a greedy run gives text back")?;
    require(seek.follow.run.is_none(), "a run's follow is of a fixed width")?;
    let may_remember = seek.set.is_dot() && seek.max.is_none() && seek.keeps && !place.in_cycle;
    require(
        may_remember || !seek.skips_failed_stops,
        "only a `.*` outside every cycle remembers its stops",
    )?;
    test(&seek.follow)
}
