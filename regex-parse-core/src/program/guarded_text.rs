//! Text that holds no literal of several symbols, as that of `delimited` or of a stream's record.
//!
//! Its term has a guard before each symbol. Taken as written, that would be a choice for each symbol too.
//!
//! ```text
//! {a}, {b}       skip to ", "
//! {a}(?:, )?     [^,]*?(?:<guard>,[^,]*?)*?
//! ```
//!
//! In the first, the literal must come next. The text cannot end before its first occurrence, and the guard keeps it
//! from going past that, so there is no choice. In the second, the guard is tested only at a symbol that starts a
//! literal, since it holds at any other.

use super::{Lookahead, Op, Run};
use crate::set::SymbolSet;
use crate::shape::{Guard, Term, TermKind};
use crate::syntax::{Class, Repeat};

pub(super) struct GuardedText<'t> {
    may_be_empty: bool,
    /// The guards and the class.
    item: &'t Term,
    refused: Vec<&'t [SymbolSet]>,
    class: &'t Class,
}

impl<'t> GuardedText<'t> {
    /// That which is this repetition of `item`.
    pub(super) fn of(repeat: Repeat, item: &'t Term) -> Option<Self> {
        if repeat.greedy
            || repeat.min > 1
            || repeat.max.is_some()
            || !item.has_looks
            || item.captures
        {
            return None;
        }
        let mut parts = Vec::new();
        item.spine(&mut parts);
        let TermKind::Class(class) = &parts.pop()?.kind else { return None };
        let refused = parts.into_iter().map(|part| match &part.kind {
            TermKind::Guard(guard) => {
                if let Guard::NotBefore(sets) = &**guard {
                    Some(&sets[..])
                } else {
                    None
                }
            }
            _ => None,
        });
        Some(Self {
            may_be_empty: repeat.min == 0,
            item,
            refused: refused.collect::<Option<_>>()?,
            class,
        })
    }

    /// Its literal, if it has just one, which is ASCII, and it takes any other text of a line.
    fn literal(&self) -> Option<Vec<u32>> {
        let [sets] = self.refused[..] else { return None };
        let symbols = sets.iter().map(|set| set.only().filter(|&symbol| symbol < 0x80));
        symbols.collect::<Option<_>>().filter(|_| self.class.set.is_dot())
    }

    /// Whether it has to end where its literal first occurs.
    pub(super) fn is_decided(&self, follow: &Lookahead) -> bool {
        self.literal().is_some_and(|literal| follow.prefix.starts_with(&prefix_of(&literal)))
    }

    /// The operations for that case.
    pub(super) fn decided(&self) -> Option<Vec<Op>> {
        let (literal, set) = (self.literal()?, &self.class.set);
        let first = SymbolSet::one(literal[0]);
        let is_there = Lookahead { first, prefix: prefix_of(&literal), ..Lookahead::default() };
        let not_empty = [
            Op::Select { arms: vec![(is_there.clone(), vec![Op::Fail])], otherwise: Vec::new() },
            Op::Run(Run { set: set.clone(), min: 1, max: Some(1) }),
        ];
        let skip = Op::SkipTo {
            literal,
            within_line: !set.contains(b'\n'.into()),
            head_start: Some((set.clone(), is_there)),
        };
        Some(not_empty.into_iter().filter(|_| !self.may_be_empty).chain([skip]).collect())
    }

    /// The same text as runs of the symbols that need no guard.
    pub(super) fn as_runs(&self) -> Term {
        let firsts = SymbolSet::union_all(self.refused.iter().map(|sets| &sets[0]));
        let class = |set| Term::new(TermKind::Class(Class { set, ..self.class.clone() }));
        let lazily = |item: Term| item.repeated(Repeat { greedy: false, ..Repeat::STAR });
        let run = lazily(class(self.class.set.without(&firsts)));
        let guards = self.refused.iter().map(|sets| Term::guard(Guard::NotBefore(sets.to_vec())));
        let more = guards.chain([class(self.class.set.intersection(&firsts)), run.clone()]);
        let more = lazily(Term::new(TermKind::Concat(more.collect())));
        Term::sequence([(!self.may_be_empty).then(|| self.item.clone()), Some(run), Some(more)])
    }
}

fn prefix_of(literal: &[u32]) -> Vec<u128> {
    literal.iter().map(|symbol| 1 << symbol).collect()
}
