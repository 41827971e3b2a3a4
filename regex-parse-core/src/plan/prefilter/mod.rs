//! What every match of a pattern must have, so that text without it is passed over quickly.
//!
//! The pattern is cut at its start, before its rarest parts, or at a final `$`. For each cut,
//! [`strings`] lists how the rest can begin, and [`scanner`] makes the cheapest test for those.

mod odds;
mod scanner;
mod strings;
#[cfg(test)]
mod tests;

use regex_parse_runtime::__private::{Encoding, Look};

use super::anchors::is_anchored;
use crate::frequency::frequency;
use crate::program::{Passes, SearchMethod};
use crate::set::{MAX_CHAR, SymbolSet};
use crate::shape::{Term, TermKind};
use crate::syntax::{Around, word_characters};
use odds::Odds;
pub use scanner::{Probes, Scanner};

/// How many cuts inside a pattern are tried.
const INNER_CUTS: usize = 3;

/// How many parts of a lead are told apart. Each costs a scan.
const PARTS: usize = 4;

/// A class with no more members is narrow.
const NARROW: usize = 16;

/// How many items after a cut say how rare it is, and how many symbols of each.
const ITEMS_WEIGHED: usize = 4;
const SYMBOLS_WEIGHED: usize = 3;

/// A run that has to be shorter is not worth skipping after a failure.
const SHORTEST_HOPELESS: usize = 4;

/// What a candidate costs, in nanoseconds. Behind a lead it stands for several attempts.
const CANDIDATE: f64 = 12.0;
const CANDIDATE_BEHIND_LEAD: f64 = 40.0;

/// What a vague lead adds for each byte of text, in nanoseconds. Even a true hit then costs a scan back through its
/// line, and an attempt at each place there that could start a match.
const VAGUE_LEAD: f64 = 0.05;

/// A scanner that passes more of the offsets than this is weak.
const WEAK: f64 = 0.05;

pub struct Prefilter {
    pub scanner: Scanner,
    pub lead: Option<Lead>,
    pub is_weak: bool,
    /// Where no match starts, none starts inside the run of this class from there, unless the run is
    /// longer than the number.
    pub hopeless: Option<(SymbolSet, Option<usize>)>,
    /// Every match starts where the text does.
    pub is_anchored: bool,
}

/// What a match has before the place that the scanner finds. The runtime's `Lead` has the details.
pub struct Lead {
    pub least: usize,
    pub parts: Vec<(SymbolSet, usize)>,
    pub first: SymbolSet,
}

impl Prefilter {
    /// It skips nothing.
    pub const NONE: Self = Self {
        scanner: Scanner::Anywhere,
        lead: None,
        is_weak: true,
        hopeless: None,
        is_anchored: false,
    };

    pub fn new(term: &Term, encoding: Encoding, passes: Passes) -> Self {
        if is_anchored(term, Look::Start) {
            return Self { is_anchored: true, ..Self::NONE };
        }
        let hopeless =
            hopeless(term, encoding).filter(|_| passes.allows(SearchMethod::HopelessRuns));
        let mut items = Vec::new();
        term.spine(&mut items);
        let lead = |cut: usize| (cut > 0).then(|| Lead::new(term, &items[..cut]));
        let odds = Odds::new(term, encoding);
        let at_cut = |cut: usize| {
            let candidate = if cut == 0 { CANDIDATE } else { CANDIDATE_BEHIND_LEAD };
            let (strings, least) = strings::beginnings(&items[cut..], encoding);
            let mut choice = scanner::cheapest(&strings, least, &odds, candidate);
            if lead(cut).is_some_and(|lead| lead.is_vague()) {
                choice.cost += VAGUE_LEAD;
            }
            (cut, choice)
        };
        let (cut, mut best) = inner_cuts(&items)
            .filter(|_| passes.allows(SearchMethod::InnerLiterals))
            .map(at_cut)
            .fold(at_cut(0), |best, other| if other.1.cost < best.1.cost { other } else { best });
        if let [.., Term { kind: TermKind::Look(Look::End), .. }] = items[..]
            && let lead = lead(items.len())
            && (best.odds > WEAK || !lead.as_ref().is_some_and(Lead::is_vague))
        {
            return Self { scanner: Scanner::End, lead, is_weak: false, hopeless, ..Self::NONE };
        }
        if let Scanner::Pair(_, spare) = &mut best.scanner {
            spare.take_if(|_| !passes.allows(SearchMethod::SparePair));
        }
        Self {
            scanner: best.scanner,
            lead: lead(cut),
            is_weak: best.odds > WEAK,
            hopeless,
            is_anchored: false,
        }
    }
}

/// The most promising places to cut: where a row of narrow classes starts, after something that may
/// be long.
fn inner_cuts(items: &[&Term]) -> impl Iterator<Item = usize> {
    let is_narrow = |item: &Term| !item.nullable && item.first().len() <= NARROW;
    let is_fixed = |item: &Term| item.as_class().is_some() || Term::length([item], 1) == (0, 0);
    let starts_row = |&cut: &usize| {
        is_narrow(items[cut]) && !(is_narrow(items[cut - 1]) && is_fixed(items[cut - 1]))
    };
    let rarity = |cut: usize| {
        let row = items[cut..].iter().take(ITEMS_WEIGHED).take_while(|item| is_narrow(item));
        let of = |item: &&Term| {
            (1000 / frequency(item.first().ascii).clamp(2, 1000)).ilog2() as usize
                * Term::length([*item], 1).0.min(SYMBOLS_WEIGHED)
        };
        row.map(of).sum::<usize>()
    };
    let first = items.iter().position(|item| Term::length([*item], 1).1 > 0).unwrap_or(items.len());
    let mut cuts = (first + 1..items.len())
        .filter(starts_row)
        .map(|cut| (std::cmp::Reverse(rarity(cut)), cut))
        .collect::<Vec<_>>();
    cuts.sort();
    cuts.into_iter().take(INNER_CUTS).map(|(_, cut)| cut)
}

impl Lead {
    /// Whether it has merged so many items that it takes any number of words, and hardly narrows the start of a match.
    fn is_vague(&self) -> bool {
        matches!(self.parts.get(PARTS - 1), Some((set, usize::MAX)) if set.contains(b' '.into()))
    }
    fn new(term: &Term, items: &[&Term]) -> Self {
        let mut parts: Vec<(SymbolSet, usize)> = Vec::new();
        for item in items.iter().rev() {
            let (set, most) = (item.symbols(), Term::length([*item], 4).1);
            let is_full = parts.len() == PARTS;
            match parts.last_mut() {
                _ if most == 0 => {}
                Some(last) if is_full || last.0 == set => {
                    *last = (last.0.union(&set), last.1.saturating_add(most))
                }
                _ => parts.push((set, most)),
            }
        }
        // The start of the line is found in one scan, and is the only place in it to try.
        let starts_line = matches!(items, [Term { kind: TermKind::Look(Look::LineStart), .. }, ..]);
        if starts_line
            && parts.len() > 1
            && parts.iter().all(|(set, _)| !set.contains(b'\n'.into()))
        {
            parts = vec![(rest_of_line(), usize::MAX)];
        }
        let first =
            if term.nullable { SymbolSet::new([(0, MAX_CHAR)]) } else { term.first().clone() };
        Self { least: Term::length(items.iter().copied(), 4).0, parts, first }
    }
}

fn hopeless(term: &Term, encoding: Encoding) -> Option<(SymbolSet, Option<usize>)> {
    let ascii_of = |set: &SymbolSet| SymbolSet { ascii: set.ascii, ..SymbolSet::default() };
    let mut items = Vec::new();
    term.spine(&mut items);
    let first = items.first()?;
    let (set, most) = match &first.kind {
        TermKind::Around(Around { is_behind: true, is_negative: true }, body) => {
            (body.as_class()?.clone(), None)
        }
        // From a later start, it would end at the same place.
        TermKind::Atomic(body) => (
            body.as_run().filter(|(repeat, _)| repeat.greedy && repeat.max.is_none())?.1.clone(),
            None,
        ),
        // Neither holds inside a word or a line.
        TermKind::Look(Look::Boundary(true) | Look::WordStart(true)) => {
            (word_characters().clone(), None)
        }
        TermKind::Look(Look::Boundary(false) | Look::WordStart(false)) => {
            (ascii_of(word_characters()), None)
        }
        TermKind::Look(Look::LineStart) => (rest_of_line(), None),
        // A later start could end the repetition only where this one could.
        TermKind::Repeat(repeat, body) => match only_class(body) {
            Some(set) => (set.clone(), repeat.max),
            None => return hopeless(body, encoding).filter(|_| repeat.min > 0),
        },
        _ => return None,
    };
    match encoding {
        _ if most.is_some_and(|most| most < SHORTEST_HOPELESS) => None,
        Encoding::Mixed => most.is_none().then(|| (ascii_of(&set), None)),
        Encoding::Bytes => Some((set.intersection(&SymbolSet::new([(0, 0xFF)])), most)),
        Encoding::Utf8 => Some((set, most)),
    }
}

fn rest_of_line() -> SymbolSet {
    SymbolSet::one(b'\n'.into()).complement(MAX_CHAR)
}

fn only_class(term: &Term) -> Option<&SymbolSet> {
    if let TermKind::Tagged(_, body) = &term.kind { only_class(body) } else { term.as_class() }
}
