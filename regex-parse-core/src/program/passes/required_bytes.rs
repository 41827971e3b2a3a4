//! A `.*` skips the stops after the last occurrence of a rare byte that has to follow it.
//!
//! ```text
//! (.*):([^:]*)@
//!
//! before: seek . to the last :        after: seek . to the last : before the last @
//! ```
//!
//! From a stop after the last `@`, the rest could not match its own `@`. For the same reason, a later run that has
//! to stop at that byte need not read beyond the one that was found.

use super::everywhere;
use crate::frequency::frequency;
use crate::program::{Op, Piece, Seek};

/// A byte is worth a scan of its own if the run's stops are so many times as common.
const RARER: u32 = 3;

pub(super) fn improve(ops: &mut Vec<Op>) {
    everywhere(ops, &|mut ops| {
        for at in 0..ops.len() {
            if let [Op::Seek(seek), later @ ..] = &mut ops[at..]
                && seek.greedy
                && seek.set.is_dot()
            {
                seek.required_byte = required_byte(seek, later);
                seek.required_byte.into_iter().for_each(|byte| pass_on(byte, later));
            }
        }
        ops
    });
}

/// Gives the required byte to the runs that could go beyond it, only to come back.
fn pass_on(byte: u8, later: &mut [Op]) {
    for op in later {
        if let Op::Seek(Seek { set, max: None, greedy: true, follow, required_byte, .. }) = op
            && !set.is_dot()
            && !follow.end
            && follow.first.only() == Some(byte.into())
        {
            *required_byte = Some(byte);
        }
    }
}

/// The first of the rarest bytes that `later` has to match before another run could take anything.
fn required_byte(Seek { follow, .. }: &Seek, later: &[Op]) -> Option<u8> {
    let mut symbols = Vec::new();
    for op in later {
        match op {
            Op::Literal(own) => symbols.extend_from_slice(own),
            Op::Stretch(pieces) => {
                for piece in pieces {
                    if let Piece::Symbol(set) = piece {
                        symbols.extend(set.only());
                    }
                }
            }
            Op::Seek(seek) if seek.set.is_dot() => break,
            Op::Run(run) if run.set.is_dot() && run.max.is_none() => break,
            _ => {}
        }
    }
    let ascii = symbols.into_iter().filter(|&symbol| symbol < 0x80);
    let rarest = ascii.min_by_key(|&symbol| frequency(1 << symbol))?;
    let first = frequency(follow.first.ascii);
    let stops = follow.rarest().map_or(first, |(_, second)| first.min(frequency(second)));
    (RARER * frequency(1 << rarest) <= stops).then_some(rarest as u8)
}
