//! A `.*?` between a literal and another `.*` goes to the first occurrence of that literal, and keeps no choice.
//!
//! ```text
//! (.*?) port (.*?)!
//!
//! before: seek . to the first " port ", kept open       after: skip to " port "
//! ```
//!
//! The first occurrence is the preferred one. If the rest fails after it, the rest fails after any later one
//! too, since the second `.*` could have taken all the text between the two.

use super::everywhere;
use crate::program::{Op, Run, Seek};
use crate::set::SymbolSet;

/// A longer repetition of one symbol is not written out.
const LONGEST_REPEATED: usize = 64;

pub(super) fn improve(ops: &mut Vec<Op>) {
    everywhere(ops, &|ops| {
        let improved = |at: usize| match &ops[at] {
            Op::Seek(seek @ Seek { set, max: None, greedy: false, .. })
                if set.is_dot() && seek.only_run().is_none() =>
            {
                match literal_before_dot(set, &ops[at + 1..]).as_deref() {
                    None => Some(ops[at].clone()),
                    Some([]) => None,
                    Some(literal) => Some(skip_to(set, literal)),
                }
            }
            op => Some(op.clone()),
        };
        (0..ops.len()).filter_map(improved).collect()
    });
}

fn skip_to(set: &SymbolSet, literal: &[u32]) -> Op {
    match *literal {
        [symbol @ ..0x80] => {
            Op::Run(Run { set: set.without(&SymbolSet::one(symbol)), min: 0, max: None })
        }
        _ => Op::SkipTo {
            literal: literal.to_vec(),
            within_line: !set.contains(b'\n'.into()),
            head_start: None,
        },
    }
}

/// The literal that `later` starts with, if the run after it can take that literal and any text of `skipped`.
fn literal_before_dot(skipped: &SymbolSet, later: &[Op]) -> Option<Vec<u32>> {
    let mut literal = Vec::new();
    for op in later {
        match op {
            Op::Mark(_) | Op::Prune | Op::Commit => {}
            Op::Run(Run { set, max: None, .. }) | Op::Seek(Seek { set, max: None, .. }) => {
                let takes_all = skipped.without(set).is_empty()
                    && literal.iter().all(|&symbol| set.contains(symbol));
                return takes_all.then_some(literal);
            }
            Op::Run(Run { set, min: min @ ..=LONGEST_REPEATED, max }) if *max == Some(*min) => {
                literal.extend(std::iter::repeat_n(set.only()?, *min));
            }
            _ => return None,
        }
    }
    None
}
