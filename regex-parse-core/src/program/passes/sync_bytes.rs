//! Bytes that all branches start with are read before the choice, if the first is beyond ASCII. A test of the text
//! ahead cannot see past such a byte, so frames with one mark would need a backtracker.
//!
//! ```text
//! before: \xAA\x01a|\xAA\x02b        after: \xAA(?:\x01a|\x02b)
//! ```
//!
//! A literal matches in one way, so the branches keep their order. No field starts before the literal ends, so each has
//! the same text.

use crate::shape::{Tag, Term, TermKind};

/// Each byte is a round over all branches.
const LONGEST: usize = 16;

pub(super) fn rewrite(term: &Term) -> Option<Term> {
    let TermKind::Alternation(branches) = &term.kind else { return None };
    let (mut branches, mut shared) = (branches.to_vec(), Vec::new());
    while shared.len() < LONGEST
        && let Some((bytes, rests)) =
            branches.iter().map(split_first).collect::<Option<(Vec<_>, Vec<_>)>>()
        && let Some(byte) = bytes.first()?.as_class()
        && bytes.iter().all(|other| other.as_class() == Some(byte))
        && (byte.ascii == 0 || !shared.is_empty())
    {
        shared.push(bytes[0].clone());
        branches = rests;
    }
    shared.first()?;
    shared.push(Term::new(TermKind::Alternation(branches)));
    Some(Term::new(TermKind::Concat(shared)))
}

/// The literal byte that a branch starts with outside its fields, and the branch without it.
fn split_first(term: &Term) -> Option<(&Term, Term)> {
    match &term.kind {
        TermKind::Class(class) if !class.unicode => {
            class.set.only().map(|_| (term, Term::new(TermKind::Empty)))
        }
        TermKind::Concat(items) => {
            let (byte, rest) = split_first(items.first()?)?;
            let rest = Some(rest).filter(|rest| !matches!(rest.kind, TermKind::Empty));
            Some((
                byte,
                Term::new(TermKind::Concat(
                    rest.into_iter().chain(items[1..].iter().cloned()).collect(),
                )),
            ))
        }
        TermKind::Tagged(tag @ Tag::Variant { .. }, body) => {
            split_first(body).map(|(byte, rest)| (byte, rest.tagged(*tag)))
        }
        _ => None,
    }
}
