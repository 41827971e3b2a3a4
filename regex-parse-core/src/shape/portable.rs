//! A term as bytes, in which `export` hands a pattern to another macro call. Tags and spans are left out, and its
//! placeholders have not been lowered, so it has no guards.

use regex_parse_runtime::__private::Look;

use super::placeholders::{Kind, Number};
use super::{Address, Prefix, Radix, Term, TermKind, Version};
use crate::interner::Interner;
use crate::set::SymbolSet;
use crate::syntax::{Around, Class, Repeat};

const EMPTY: u32 = 0;
const CLASS: u32 = 1;
const LOOK: u32 = 2;
const CONCAT: u32 = 3;
const ALTERNATION: u32 = 4;
const REPEAT: u32 = 5;
const PLACEHOLDER: u32 = 6;
const NUMBER: u32 = 7;
const AROUND: u32 = 8;
const ATOMIC: u32 = 9;

const PREFIXES: [Prefix; 3] = [Prefix::Absent, Prefix::Optional, Prefix::Required];

/// Every kind of placeholder but numbers.
fn kinds() -> Vec<Kind> {
    let mut kinds = vec![Kind::Escape, Kind::Char, Kind::Rule];
    for flag in [false, true] {
        kinds.push(Kind::Text { is_delimited: flag });
        kinds.extend([Kind::Bool { ignores_case: flag }, Kind::Parsed { keeps_tape: flag }]);
        kinds.extend([false, true].map(|end| Kind::Part { offsets: [flag, end] }));
    }
    for version in [None, Some(Version::Four), Some(Version::Six)] {
        kinds.extend([Address::Ip(version), Address::Socket(version)].map(Kind::Address));
    }
    kinds
}

fn index_in<T: PartialEq>(list: &[T], item: &T) -> u32 {
    list.iter().take_while(|&other| other != item).count() as u32
}

fn looks() -> Vec<Look> {
    use Look::*;
    let mut looks = vec![Start, End, LineStart, LineEnd, CrlfStart, CrlfEnd];
    for word in [Boundary, NotBoundary, WordStart, WordEnd, HalfStart, HalfEnd] {
        looks.push(word(false));
        looks.push(word(true));
    }
    looks
}

/// One more than the number, or 0 for none.
fn optional(number: Option<u32>) -> u32 {
    number.map_or(0, |number| number + 1)
}

/// A set is written out where it first occurs, and after that known by its number.
fn write(term: &Term, sets: &mut Interner<SymbolSet>, words: &mut Vec<u32>) {
    let mut put = |more: &[u32]| words.extend_from_slice(more);
    match &term.kind {
        TermKind::Empty | TermKind::Guard(_) => put(&[EMPTY]),
        TermKind::Class(Class { set, unicode, literal }) => {
            let known = sets.values.len();
            put(&[CLASS, u32::from(*unicode), optional(*literal), sets.id(set.clone())]);
            if sets.values.len() > known {
                put(&[set.ranges().count() as u32]);
                for (low, high) in set.ranges() {
                    put(&[low, high]);
                }
            }
        }
        TermKind::Look(look) => put(&[LOOK, index_in(&looks(), look)]),
        TermKind::Placeholder(placeholder, _) => match &placeholder.kind {
            Kind::Number(Number { radix, is_signed, point, scaled_point, ignored, thousands }) => {
                put(&[
                    NUMBER,
                    radix.base.into(),
                    index_in(&PREFIXES, &radix.prefix),
                    u32::from(*is_signed),
                ]);
                put(&[point, scaled_point, thousands].map(|mark| optional(mark.map(u32::from))));
                put(&[
                    optional(radix.width.map(|width| width as u32)),
                    ignored.chars().count() as u32,
                ]);
                put(&ignored.chars().map(u32::from).collect::<Vec<_>>());
            }
            kind => put(&[PLACEHOLDER, index_in(&kinds(), kind)]),
        },
        TermKind::Concat(items) => put(&[CONCAT, items.len() as u32]),
        TermKind::Alternation(branches) => put(&[ALTERNATION, branches.len() as u32]),
        TermKind::Repeat(Repeat { min, max, greedy, question, solid }, _) => {
            put(&[REPEAT, *min as u32, optional(max.map(|max| max as u32))]);
            put(&[u32::from(*greedy), u32::from(*question), u32::from(*solid)]);
        }
        TermKind::Around(around, _) => {
            put(&[AROUND, around.is_behind.into(), around.is_negative.into()])
        }
        TermKind::Atomic(_) => put(&[ATOMIC]),
        TermKind::Tagged(..) => {}
    }
    term.operands().iter().for_each(|child| write(child, sets, words));
}

fn read(words: &mut dyn Iterator<Item = u32>, sets: &mut Vec<SymbolSet>) -> Option<Term> {
    Some(Term::new(match words.next()? {
        EMPTY => TermKind::Empty,
        CLASS => {
            let (unicode, literal, id) =
                (words.next()? == 1, words.next()?.checked_sub(1), words.next()? as usize);
            if id == sets.len() {
                let mut ranges = Vec::new();
                for _ in 0..words.next()? {
                    ranges.push((words.next()?, words.next()?));
                }
                sets.push(SymbolSet::new(ranges));
            }
            TermKind::Class(Class { set: sets.get(id)?.clone(), unicode, literal })
        }
        LOOK => TermKind::Look(*looks().get(words.next()? as usize)?),
        AROUND => {
            let around = Around { is_behind: words.next()? == 1, is_negative: words.next()? == 1 };
            TermKind::Around(around, read(words, sets)?.into())
        }
        ATOMIC => TermKind::Atomic(read(words, sets)?.into()),
        PLACEHOLDER => {
            let kind = kinds().get(words.next()? as usize)?.clone();
            return Some(read(words, sets)?.placeholder(kind, None));
        }
        NUMBER => {
            let number = read_number(words)?;
            return Some(read(words, sets)?.placeholder(Kind::Number(number), None));
        }
        kind @ (CONCAT | ALTERNATION) => {
            let mut children = Vec::new();
            for _ in 0..words.next()? {
                children.push(read(words, sets)?);
            }
            if kind == CONCAT {
                TermKind::Concat(children)
            } else {
                TermKind::Alternation(children)
            }
        }
        REPEAT => {
            let (min, max) = (words.next()? as usize, (words.next()? as usize).checked_sub(1));
            let (greedy, question, solid) =
                (words.next()? == 1, words.next()? == 1, words.next()? == 1);
            TermKind::Repeat(
                Repeat { min, max, greedy, question, solid },
                read(words, sets)?.into(),
            )
        }
        _ => return None,
    }))
}

fn read_number(words: &mut dyn Iterator<Item = u32>) -> Option<Number> {
    let (base, prefix) =
        (u8::try_from(words.next()?).ok()?, *PREFIXES.get(words.next()? as usize)?);
    let is_signed = words.next()? == 1;
    let marks = [words.next()?, words.next()?, words.next()?];
    let [point, scaled_point, thousands] =
        marks.map(|mark| mark.checked_sub(1).and_then(char::from_u32));
    let width = (words.next()? as usize).checked_sub(1);
    let count = words.next()? as usize;
    let ignored = words.take(count).filter_map(char::from_u32).collect();
    Some(Number {
        radix: Radix { prefix, width, ..Radix::new(base) },
        is_signed,
        point,
        scaled_point,
        ignored,
        thousands,
    })
}

impl Term {
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut words = Vec::new();
        write(self, &mut Interner::default(), &mut words);
        words.into_iter().flat_map(u32::to_le_bytes).collect()
    }

    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let mut words = bytes.as_chunks().0.iter().map(|word| u32::from_le_bytes(*word));
        read(&mut words, &mut Vec::new()).filter(|_| words.next().is_none())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::shape::built_in;

    #[test]
    fn a_term_comes_back_as_it_was() {
        for (pattern, bytes) in [
            (r"(?i)ab\w{2,5}?\w*(?:\b|\B$|(?m:^)|)[^é]?(?<!a)(?=b(?>c+)d)", false),
            (r"\xFF+(?u:\d\b{end})", true),
        ] {
            let term = built_in(pattern, bytes).unwrap().repeated(Repeat::SOLID);
            let radix = Radix { prefix: Prefix::Required, width: Some(4), ..Radix::new(16) };
            let number = Number {
                radix,
                is_signed: true,
                point: Some(','),
                scaled_point: Some('·'),
                thousands: Some('.'),
                ignored: "_’".to_owned(),
            };
            let term = kinds()
                .into_iter()
                .chain([Kind::Number(number)])
                .fold(term, |term, kind| term.placeholder(kind, None));
            let again = Term::from_bytes(&term.to_bytes()).unwrap();
            assert_eq!(again, term);
        }
    }
}
