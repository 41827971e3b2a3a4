//! What every match of a pattern must have, so that text without it is passed over quickly.

use regex_parse_runtime::__private::{Encoding, Look};

use crate::program::{Lookahead, frequency};
use crate::set::SymbolSet;
use crate::shape::{Term, TermKind};

/// A longer literal is no rarer for practical purposes.
const LONGEST_LITERAL: usize = 32;

/// Each costs a call of `memchr`.
const LANDMARKS: usize = 6;

pub struct Prefilter {
    pub start: Lookahead,
    pub required: Option<Required>,
    /// The class of an unbounded run that every match starts with.
    pub leading: Option<SymbolSet>,
    /// Every match starts where the text does.
    pub is_anchored: bool,
}

pub struct Required {
    pub literal: Vec<u8>,
    /// What a match can have before it, and the least and greatest number of bytes.
    pub before: SymbolSet,
    pub distance: (usize, usize),
}

impl Prefilter {
    pub fn new(term: &Term, encoding: Encoding) -> Self {
        let mut items = Vec::new();
        term.spine(&mut items);
        let start = Lookahead::end().behind(term);
        let start_odds = odds([start.first.ascii]) * odds(start.rarest().map(|(_, ascii)| ascii));
        let leading = items.first().and_then(|item| match &item.kind {
            TermKind::Repeat(repeat, body)
                if repeat.max.is_none() && encoding != Encoding::Mixed =>
            {
                only_class(body).cloned()
            }
            _ => None,
        });
        let is_anchored = is_anchored(term);
        let required = required(&items, encoding, start_odds).filter(|_| !is_anchored);
        Self { required, start, leading, is_anchored }
    }
}

fn is_anchored(term: &Term) -> bool {
    match &term.kind {
        TermKind::Look(look) => *look == Look::Start,
        TermKind::Alternation(branches) => branches.iter().all(is_anchored),
        TermKind::Repeat(repeat, _) if repeat.min == 0 => false,
        // Whatever comes before a `^` has to be empty.
        _ => term.has_looks && term.children().iter().any(is_anchored),
    }
}

/// Rare bytes that every match has, in this order.
pub fn landmarks(term: &Term, encoding: Encoding) -> Vec<u8> {
    let mut items = Vec::new();
    term.spine(&mut items);
    let mut bytes: Vec<u8> =
        items.iter().filter_map(|item| literal(item, encoding)).flatten().collect();
    let commonness = |byte: u8| frequency(ascii_set(byte));
    let mut ranks: Vec<_> = bytes.iter().map(|&byte| commonness(byte)).collect();
    ranks.sort();
    let most = ranks.get(LANDMARKS - 1).or(ranks.last()).copied();
    bytes.retain(|&byte| Some(commonness(byte)) <= most);
    bytes.truncate(LANDMARKS);
    bytes
}

/// The set of just this byte, which is empty beyond ASCII.
fn ascii_set(byte: u8) -> u128 {
    1_u128.checked_shl(byte.into()).unwrap_or(0)
}

fn only_class(term: &Term) -> Option<&SymbolSet> {
    if let TermKind::Tagged(_, body) = &term.kind { only_class(body) } else { term.as_class() }
}

/// The chance that a place in a text has bytes of these sets.
fn odds(sets: impl IntoIterator<Item = u128>) -> f64 {
    sets.into_iter().map(|ascii| (f64::from(frequency(ascii).max(2)) / 1000.0).min(1.0)).product()
}

/// The bytes of a term that matches only one symbol.
fn literal(term: &Term, encoding: Encoding) -> Option<Vec<u8>> {
    let symbol = term.as_class()?.only()?;
    match encoding {
        Encoding::Utf8 => Some(char::from_u32(symbol)?.to_string().into_bytes()),
        Encoding::Bytes => Some(vec![u8::try_from(symbol).ok()?]),
        Encoding::Mixed => (symbol < 0x80).then(|| vec![symbol as u8]),
    }
}

/// The rarest literal among `items`, if it is clearly rarer than the start of a match.
fn required(items: &[&Term], encoding: Encoding, start_odds: f64) -> Option<Required> {
    let literals: Vec<_> = items.iter().map(|item| literal(item, encoding)).collect();
    let starts = (0..items.len())
        .filter(|&at| literals[at].is_some() && (at == 0 || literals[at - 1].is_none()));
    let candidates = starts.map(|at| {
        let bytes: Vec<u8> = literals[at..]
            .iter()
            .map_while(Option::as_ref)
            .flatten()
            .copied()
            .take(LONGEST_LITERAL)
            .collect();
        (odds(bytes.iter().copied().map(ascii_set)), at, bytes)
    });
    let (odds, at, literal) = candidates.min_by(|a, b| a.0.total_cmp(&b.0))?;
    let before = &items[..at];
    let classes = before.iter().flat_map(|item| item.descendants()).filter_map(Term::as_class);
    let distance = Term::length(before.iter().copied(), 4);
    (odds * 2.0 < start_odds).then(|| Required {
        literal,
        before: SymbolSet::union_all(classes),
        distance,
    })
}
