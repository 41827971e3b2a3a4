//! The cheapest test that the beginnings of all matches pass.

use super::odds::Odds;
use super::strings::{Beginning, Bytes};
use crate::set::SymbolSet;

/// What each scan takes for a byte, in nanoseconds.
const PAIR: f64 = 0.02;
const SPAN: f64 = 0.04;
const BUCKETS: f64 = 0.06;

/// Neighbouring bytes go together this much more often than their own odds suggest.
const NEIGHBOURS: f64 = 1.5;

/// A test that more bytes than this pass says little.
const USELESS: f64 = 0.4;

/// A spare pair that more offsets than this pass is not worth a try.
const USELESS_PAIR: f64 = 0.005;

const BUCKET_COUNT: usize = u8::BITS as usize;

/// The distance, the fold and the value of two bytes.
pub type Probes = [[u8; 3]; 2];

/// The runtime has a type of each name, with the details.
#[derive(Debug, PartialEq)]
pub enum Scanner {
    Anywhere,
    End,
    Span(SymbolSet, usize),
    /// The best pair, and perhaps a spare one at other places.
    Pair(Probes, Option<Probes>),
    Buckets([u8; 3], Vec<u8>),
}

pub(super) struct Choice {
    pub scanner: Scanner,
    /// The share of offsets that pass.
    pub odds: f64,
    /// The nanoseconds for each byte of text.
    pub cost: f64,
}

/// Every match has the first `least` places of one of `strings`. Each offset that passes costs `candidate`.
pub(super) fn cheapest(strings: &[Beginning], least: usize, odds: &Odds, candidate: f64) -> Choice {
    let choice = |scan: f64, (scanner, odds): (Scanner, f64)| Choice {
        scanner,
        odds,
        cost: scan + odds * candidate,
    };
    let mut best = choice(0.0, (Scanner::Anywhere, 1.0));
    if least == 0 {
        return best;
    }
    let union = |index: usize| {
        strings.iter().fold(Bytes::default(), |all, string| all.or(string.at(index)))
    };
    let unions = (0..least).map(union).collect::<Vec<_>>();
    for other in [choice(PAIR, pair(&unions, odds)), choice(SPAN, span(&unions, odds))] {
        if other.cost < best.cost {
            best = other;
        }
    }
    let other = (best.cost > BUCKETS).then(|| choice(BUCKETS, buckets(strings, least, odds)));
    other.filter(|other| other.cost < best.cost).unwrap_or(best)
}

/// `N` places, in order, at which few offsets pass for any of the strings, given the odds of each string's places.
fn rarest_places<const N: usize>(strings: &[Vec<f64>], least: usize) -> [usize; N] {
    let mut chosen: Vec<usize> = Vec::new();
    while chosen.len() < N {
        let with = |place: usize| {
            let passing = |odds: &Vec<f64>| {
                chosen.iter().map(|&known| odds[known]).product::<f64>() * odds[place]
            };
            let is_neighbour = chosen.iter().any(|known| known.abs_diff(place) == 1);
            strings.iter().map(passing).sum::<f64>() * if is_neighbour { NEIGHBOURS } else { 1.0 }
        };
        let places =
            (0..least).filter(|place| !chosen.contains(place)).map(|place| (with(place), place));
        let best = places.min_by(|a, b| a.0.total_cmp(&b.0));
        chosen.push(best.map_or(0, |(_, place)| place));
    }
    chosen.sort();
    std::array::from_fn(|index| chosen[index])
}

/// The product of the odds at each place, where one that is repeated counts once.
fn all_pass(places: &[usize], odds: impl Fn(usize) -> f64) -> f64 {
    (0..places.len())
        .filter(|&index| index == 0 || places[index - 1] != places[index])
        .map(odds)
        .product()
}

fn pair(unions: &[Bytes], odds: &Odds) -> (Scanner, f64) {
    // The bits in which the members differ are folded.
    let probe = |set: &Bytes| {
        let (any, all) =
            set.members().fold((0, u8::MAX), |(any, all), byte| (any | byte, all & byte));
        let fold = any & !all;
        (fold, any, odds.of_each((0..=u8::MAX).filter(|byte| byte | fold == any)))
    };
    let probes = unions.iter().map(probe).collect::<Vec<_>>();
    let mut odds = probes.iter().map(|probe| probe.2).collect::<Vec<_>>();
    let mut places = rarest_places::<2>(std::slice::from_ref(&odds), unions.len());
    // One byte alone is found sooner than with a second that says little.
    if let Some(useless) = places.iter().position(|&place| probes[place].2 > USELESS)
        && probes[places[1 - useless]].2 < USELESS
    {
        places[useless] = places[1 - useless];
    }
    let at = |places: [usize; 2]| {
        let passing = all_pass(&places, |index| probes[places[index]].2);
        (places.map(|place| [place as u8, probes[place].0, probes[place].1]), passing)
    };
    let (best, passing) = at(places);
    for place in places {
        odds[place] = 1.0;
    }
    let spare = Some(at(rarest_places(&[odds], unions.len())))
        .filter(|(spare, own)| *spare != best && *own < USELESS_PAIR);
    (Scanner::Pair(best, spare.map(|spare| spare.0)), passing)
}

fn span(unions: &[Bytes], odds: &Odds) -> (Scanner, f64) {
    // A span takes all bytes beyond ASCII or none, and text in another script has little else.
    let beyond_ascii = if odds.expects_another_script() { 0.5 } else { 0.08 };
    let (mut set, mut best) = (Bytes::default(), (Scanner::Anywhere, 1.0));
    for (length, union) in (1..).zip(unions) {
        set = set.or(Bytes(union.0, if union.1 == 0 { 0 } else { u128::MAX }));
        // Members of a class come in runs, so each one after the first says less.
        let passing = odds.of(Bytes(set.0, 0)).powf(f64::from(length + 1) / 2.0)
            + if set.1 == 0 { 0.0 } else { beyond_ascii };
        if passing < best.1 {
            let non_ascii = SymbolSet::new((set.1 != 0).then_some((0x80, 0xFF))).non_ascii;
            best = (Scanner::Span(SymbolSet { ascii: set.0, non_ascii }, length as usize), passing);
        }
    }
    best
}

/// For each of three places, the low and the high nibbles of some bytes.
#[derive(Clone, Copy, Default)]
struct Bucket([[u16; 2]; 3]);

impl Bucket {
    fn of(sets: [Bytes; 3]) -> Self {
        let add =
            |[low, high]: [u16; 2], byte: u8| [low | 1 << (byte % 16), high | 1 << (byte / 16)];
        Self(sets.map(|set| set.members().fold([0; 2], add)))
    }

    fn or(mut self, other: Self) -> Self {
        for (mine, [low, high]) in self.0.iter_mut().zip(&other.0) {
            *mine = [mine[0] | low, mine[1] | high];
        }
        self
    }

    fn odds(self, places: &[usize], odds: &Odds) -> f64 {
        let nibbles = |bits: u16| Bytes(bits.into(), 0).members();
        let bytes = |[low, high]: [u16; 2]| {
            nibbles(high).flat_map(move |high| nibbles(low).map(move |low| high * 16 + low))
        };
        all_pass(places, |index| odds.of_each(bytes(self.0[index])))
    }
}

fn buckets(strings: &[Beginning], least: usize, odds: &Odds) -> (Scanner, f64) {
    let of_places =
        |string: &Beginning| (0..least).map(|place| odds.of(string.at(place))).collect::<Vec<_>>();
    let places = rarest_places::<3>(&strings.iter().map(of_places).collect::<Vec<_>>(), least);
    let weighed = |bucket: Bucket| (bucket.odds(&places, odds), bucket);
    let mut singles = strings
        .iter()
        .map(|string| weighed(Bucket::of(places.map(|place| string.at(place)))))
        .collect::<Vec<_>>();
    // The commonest get buckets of their own, and the others join where they add least.
    singles.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut all = [(0.0, Bucket::default()); BUCKET_COUNT];
    for (_, single) in singles {
        let joined = all.map(|(_, bucket)| weighed(bucket.or(single)));
        let added = |index: usize| joined[index].0 - all[index].0;
        let index = (0..BUCKET_COUNT).min_by(|&a, &b| added(a).total_cmp(&added(b))).unwrap_or(0);
        all[index] = joined[index];
    }
    let entry = |index: usize| {
        let has =
            |bucket: &usize| all[*bucket].1.0[index / 32][index / 16 % 2] >> (index % 16) & 1 == 1;
        (0..BUCKET_COUNT).filter(has).map(|bucket| 1 << bucket).sum::<u8>()
    };
    (
        Scanner::Buckets(places.map(|place| place as u8), (0..96).map(entry).collect::<Vec<_>>()),
        all.iter().map(|bucket| bucket.0).sum(),
    )
}
