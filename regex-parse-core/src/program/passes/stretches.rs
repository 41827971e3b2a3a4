//! Text with a fixed number of symbols, such as a date, is tested at once.
//!
//! ```text
//! before: run \d{4}; run -; run \d{2}        after: stretch \d{4}-\d{2}
//! ```
//!
//! If the text is ASCII, each symbol is a byte at a known offset, and is tested against the same class as before. If
//! it is not, the symbols are read one by one.

use super::everywhere;
use crate::program::{Mark, Op, Piece, Run};
use crate::set::SymbolSet;
use crate::shape::Term;

/// The most symbols that one operation adds to a stretch.
const WIDEST: usize = 64;

/// The same for a class of several ranges, each of whose bytes takes a test of its own.
const WIDEST_IRREGULAR: usize = 4;

/// Whether `term` has a fixed number of any bytes, as for a raw number. Those are seldom ASCII, and need no test.
pub(super) fn is_binary(term: &Term) -> bool {
    let is_any_byte = |set: &SymbolSet| set.ascii == u128::MAX && *set.non_ascii == [(0x80, 0xFF)];
    term.descendants().any(|part| {
        part.as_run().is_some_and(|(repeat, set)| repeat.is_fixed() && is_any_byte(set))
    })
}

/// What `op` is as part of a stretch, if it can be one.
fn pieces(op: &Op) -> Option<Vec<Piece>> {
    match op {
        Op::Run(Run { set, min, max }) if *max == Some(*min) => {
            let widest = [0, WIDEST].get(set.ascii_ranges().count()).unwrap_or(&WIDEST_IRREGULAR);
            (min <= widest).then(|| vec![Piece::Symbol(set.clone()); *min])
        }
        Op::Mark(Mark::Choice(_)) => None,
        Op::Mark(mark) => Some(vec![Piece::Mark(mark.clone())]),
        Op::Stretch(pieces) => Some(pieces.clone()),
        Op::Loop { min, max, item, .. } if *max == Some(*min) => {
            let item = item.iter().map(pieces).collect::<Option<Vec<_>>>()?.concat();
            let is_regular = |piece: &Piece| matches!(piece, Piece::Symbol(set) if set.ascii_ranges().count() == 1);
            (item.len() * min <= WIDEST && item.iter().all(is_regular))
                .then(|| vec![item; *min].concat())
        }
        _ => None,
    }
}

pub(super) fn improve(ops: &mut Vec<Op>) {
    everywhere(ops, &|ops| {
        let fits = fitting(&ops);
        let mut improved = Vec::new();
        let mut at = 0;
        for part in fits.chunk_by(|a, b| a == b) {
            let own = &ops[at..at + part.len()];
            improved.extend(if part[0] { stretch(own) } else { own.to_vec() });
            at += part.len();
        }
        improved
    });
}

/// Which operations can be in a stretch. A field's start and end are in the same one, or in none.
fn fitting(ops: &[Op]) -> Vec<bool> {
    let mut fits = ops.iter().map(|op| pieces(op).is_some()).collect::<Vec<_>>();
    let mut starts = Vec::new();
    for (at, op) in ops.iter().enumerate() {
        match op {
            Op::Mark(Mark::Start { .. }) => starts.push(at),
            Op::Mark(Mark::End { .. }) => {
                let start = starts.pop().unwrap_or(at);
                let is_whole = fits[start..at].iter().all(|&fits| fits);
                (fits[start], fits[at]) = (is_whole, is_whole);
            }
            _ => {}
        }
    }
    fits
}

/// The operations as a stretch, if that is worth it. Marks inside one are rendered twice if a class
/// has members beyond ASCII, so those at its ends stay outside where they can.
fn stretch(ops: &[Op]) -> Vec<Op> {
    let all = ops.iter().filter_map(pieces).flatten().collect::<Vec<_>>();
    let classes =
        all.iter().filter(|piece| matches!(piece, Piece::Symbol(set) if set.only().is_none()));
    if classes.count() < 2 {
        return ops.to_vec();
    }
    let is_offset = |piece: &&Piece| matches!(piece, Piece::Mark(Mark::Offset));
    let (before, after) =
        (all.iter().take_while(is_offset).count(), all.iter().rev().take_while(is_offset).count());
    let offsets = |count| vec![Op::Mark(Mark::Offset); count];
    [offsets(before), vec![Op::Stretch(all[before..all.len() - after].to_vec())], offsets(after)]
        .concat()
}
