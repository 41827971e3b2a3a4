//! The literals that every match of a pattern has, for the index of a `set`.
//!
//! `(?:Fire|Water)fox/\d+ Gecko` has one of `Firefox/` and `Waterfox/`, and it has ` Gecko`.

use regex_parse_runtime::__private::{Encoding, LiteralIndex};

use crate::program::encode;
use crate::set::SymbolSet;
use crate::shape::{Term, TermKind};
use crate::syntax::Repeat;
use crate::tables::literals::Alternatives;

/// A class with more members ends a literal.
const WIDEST_CLASS: usize = 4;

/// Alternatives are not joined with others into more literals than this.
const MOST_JOINED: usize = 16;

/// A longer literal would be no rarer.
const LONGEST: usize = 32;

/// What is known about the matches of a term.
enum Known {
    /// Each is one of these texts, up to case.
    Exactly(Alternatives),
    /// Each has a literal from every one of these lists.
    Containing(Vec<Alternatives>),
}

impl Known {
    fn required(self) -> Vec<Alternatives> {
        match self {
            Self::Exactly(texts) => vec![texts],
            Self::Containing(lists) => lists,
        }
    }
}

/// Lists of literals, of each of which every match has one.
pub(super) fn required_literals(term: &Term, encoding: Encoding) -> Vec<Alternatives> {
    let mut lists = known(term, encoding).required();
    for list in &mut lists {
        list.iter_mut().for_each(|literal| literal.truncate(LONGEST));
        *list = distinct(std::mem::take(list));
    }
    lists
}

fn distinct(mut texts: Alternatives) -> Alternatives {
    texts.sort();
    texts.dedup();
    texts
}

fn known(term: &Term, encoding: Encoding) -> Known {
    let children = || term.live_children().iter().map(|child| known(child, encoding));
    match &term.kind {
        TermKind::Class(class) => of_class(&class.set, encoding),
        TermKind::Alternation(_) => either(children().collect()),
        TermKind::Repeat(Repeat { min: 0, max: Some(1), .. }, _) => {
            either(children().chain([Known::Exactly(vec![Vec::new()])]).collect())
        }
        TermKind::Repeat(Repeat { min: 0, .. }, _) => Known::Containing(Vec::new()),
        TermKind::Repeat(..) => Known::Containing(children().flat_map(Known::required).collect()),
        _ => in_a_row(children()),
    }
}

fn of_class(set: &SymbolSet, encoding: Encoding) -> Known {
    if set.len() > WIDEST_CLASS || (encoding == Encoding::Mixed && !set.non_ascii.is_empty()) {
        return Known::Containing(Vec::new());
    }
    let text = |symbol| encode(&[symbol], encoding).into_iter().map(LiteralIndex::fold).collect();
    Known::Exactly(distinct(set.ranges().flat_map(|(low, high)| low..=high).map(text).collect()))
}

fn either(branches: Vec<Known>) -> Known {
    if branches.iter().all(|branch| matches!(branch, Known::Exactly(_))) {
        return Known::Exactly(distinct(
            branches.into_iter().flat_map(Known::required).flatten().collect(),
        ));
    }
    let shortest = |list: &Alternatives| list.iter().map(Vec::len).min().unwrap_or(usize::MAX);
    let best =
        branches.into_iter().map(|branch| branch.required().into_iter().max_by_key(shortest));
    Known::Containing(
        best.collect::<Option<Vec<_>>>().map(|lists| lists.concat()).into_iter().collect(),
    )
}

fn in_a_row(parts: impl Iterator<Item = Known>) -> Known {
    // The texts of the latest parts together, and what those before them have.
    let (mut texts, mut earlier) = (vec![Vec::new()], Vec::new());
    for part in parts {
        match part {
            Known::Exactly(next) if next.len() == 1 => {
                texts.iter_mut().for_each(|text| text.extend(&next[0]))
            }
            Known::Exactly(next) if texts.len() == 1 || texts.len() * next.len() <= MOST_JOINED => {
                let joined = |text: &Vec<u8>| {
                    Vec::from_iter(next.iter().map(|more| [&text[..], more].concat()))
                };
                texts = texts.iter().flat_map(joined).collect();
            }
            Known::Exactly(next) => earlier.push(std::mem::replace(&mut texts, next)),
            Known::Containing(lists) => {
                earlier.push(std::mem::replace(&mut texts, vec![Vec::new()]));
                earlier.extend(lists);
            }
        }
    }
    if earlier.is_empty() {
        return Known::Exactly(texts);
    }
    earlier.push(texts);
    Known::Containing(earlier)
}
