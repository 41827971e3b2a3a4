//! How the matches of a pattern can begin, as strings of sets of bytes.
//!
//! A set for each place keeps a word that ignores case, or a date, to one string, where a list of
//! literals would need thousands or be cut short. The strings may stand for more text than can match,
//! but never for less.

use regex_parse_runtime::__private::Encoding;
use regex_syntax::utf8::Utf8Sequences;

use crate::set::Range;
use crate::shape::{Term, TermKind};
use crate::syntax::{Class, Repeat};

/// The bytes that are looked at.
const LONGEST: usize = 24;

/// With more strings than about this, neighbours are merged.
const MOST: usize = 48;

/// A class with more ranges beyond ASCII is taken to have all between them.
const MOST_RANGES: usize = 16;

/// ASCII, and the other bytes.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bytes(pub u128, pub u128);

impl Bytes {
    pub(super) const ALL: Self = Self(u128::MAX, u128::MAX);

    pub(super) fn of(bytes: impl Iterator<Item = u8>) -> Self {
        bytes.fold(Self::default(), |set, byte| {
            set.or(if byte < 0x80 { Self(1 << byte, 0) } else { Self(0, 1 << (byte - 0x80)) })
        })
    }

    pub(super) fn or(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1)
    }

    pub(super) fn members(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let (half, first) = if self.0 != 0 { (&mut self.0, 0) } else { (&mut self.1, 0x80) };
            let bit = (*half != 0).then(|| half.trailing_zeros())?;
            *half &= *half - 1;
            Some(first + bit as u8)
        })
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Beginning {
    /// It is all of the text so far, so what follows can be added.
    is_whole: bool,
    sets: Vec<Bytes>,
}

impl Beginning {
    const EMPTY: Self = Self { is_whole: true, sets: Vec::new() };

    pub(super) fn at(&self, index: usize) -> Bytes {
        self.sets.get(index).copied().unwrap_or(Bytes::ALL)
    }

    fn append(&mut self, other: &Self) {
        self.sets.extend_from_slice(&other.sets);
        self.sets.truncate(LONGEST);
        self.is_whole = other.is_whole && self.sets.len() < LONGEST;
    }
}

/// The beginnings of `items` in a row, and how many of their places every match has.
pub(super) fn beginnings(items: &[&Term], encoding: Encoding) -> (Vec<Beginning>, usize) {
    let all = in_a_row(items.iter().map(|item| of_term(item, encoding)));
    let shortest = all.iter().map(|string| string.sets.len()).min().unwrap_or(0);
    let least = shortest.max(Term::length(items.iter().copied(), 1).0).min(LONGEST);
    (all, least)
}

fn of_term(term: &Term, encoding: Encoding) -> Vec<Beginning> {
    match &term.kind {
        TermKind::Class(class) => of_class(class, encoding),
        TermKind::Alternation(branches) => {
            fewer(branches.iter().flat_map(|branch| of_term(branch, encoding)).collect::<Vec<_>>())
        }
        TermKind::Repeat(Repeat { min, max, .. }, body) if *max != Some(0) => {
            let item = of_term(body, encoding);
            let is_last = *max == Some(min + 1);
            let another = item
                .iter()
                .map(|string| Beginning { is_whole: string.is_whole && is_last, ..string.clone() });
            let optional = match *min > LONGEST {
                true => vec![Beginning { is_whole: false, ..Beginning::EMPTY }],
                false => another
                    .filter(|_| *max != Some(*min))
                    .chain([Beginning::EMPTY])
                    .collect::<Vec<_>>(),
            };
            in_a_row(std::iter::repeat_n(item, LONGEST.min(*min)).chain([optional]))
        }
        _ => in_a_row(term.live_children().iter().map(|child| of_term(child, encoding))),
    }
}

/// One string for each width that its members have.
fn of_class(Class { set, unicode, .. }: &Class, encoding: Encoding) -> Vec<Beginning> {
    let whole = |sets| Beginning { is_whole: true, sets };
    if set.non_ascii.is_empty()
        || encoding == Encoding::Bytes
        || (encoding == Encoding::Mixed && !unicode)
    {
        let high = set.non_ascii.iter().flat_map(|&(low, high)| low..=high.min(0xFF));
        return vec![whole(vec![Bytes(set.ascii, Bytes::of(high.map(|byte| byte as u8)).1)])];
    }
    let mut widths = [1, 2, 3, 4].map(|width| vec![Bytes::default(); width]);
    widths[0][0].0 = set.ascii;
    let hull = [(set.non_ascii[0].0, set.non_ascii[set.non_ascii.len() - 1].1)];
    let ranges: &[Range] = if set.non_ascii.len() > MOST_RANGES { &hull } else { &set.non_ascii };
    for &(low, high) in ranges {
        let (low, high) =
            (char::from_u32(low).unwrap_or('\u{E000}'), char::from_u32(high).unwrap_or('\u{D7FF}'));
        for sequence in Utf8Sequences::new(low, high) {
            for (set, range) in widths[sequence.len() - 1].iter_mut().zip(&sequence) {
                *set = set.or(Bytes::of(range.start..=range.end));
            }
        }
    }
    widths.into_iter().filter(|sets| sets[0] != Bytes::default()).map(whole).collect::<Vec<_>>()
}

fn in_a_row(mut parts: impl Iterator<Item = Vec<Beginning>>) -> Vec<Beginning> {
    let mut all = vec![Beginning::EMPTY];
    while all.iter().any(|string| string.is_whole)
        && let Some(part) = parts.next()
    {
        if let [only] = &part[..] {
            all.iter_mut().filter(|string| string.is_whole).for_each(|string| string.append(only));
            continue;
        }
        let (whole, mut longer): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|string| string.is_whole);
        for string in &whole {
            for next in &part {
                let mut string = string.clone();
                string.append(next);
                longer.push(string);
            }
        }
        all = fewer(longer);
    }
    all
}

/// Merges neighbours of the same length, if there are too many.
fn fewer(mut all: Vec<Beginning>) -> Vec<Beginning> {
    if all.len() <= MOST {
        return all;
    }
    let shape = |string: &Beginning| (string.sets.len(), string.is_whole);
    all.sort_by(|a, b| shape(a).cmp(&shape(b)).then_with(|| a.cmp(b)));
    all.dedup();
    let merge = |alike: &[Beginning]| {
        let mut merged = alike[0].clone();
        for other in &alike[1..] {
            merged.sets.iter_mut().zip(&other.sets).for_each(|(set, other)| *set = set.or(*other));
        }
        merged
    };
    let size = all.len().div_ceil(MOST);
    all.chunk_by(|a, b| shape(a) == shape(b))
        .flat_map(|alike| alike.chunks(size).map(merge))
        .collect()
}
