//! The index of many patterns' required literals. The runtime's `LiteralIndex` says how it is used.

use std::cmp::Reverse;

use regex_parse_runtime::__private::{LiteralIndex as Index, LiteralIndexParts};
use rustc_hash::{FxHashMap, FxHashSet};

/// Literals of which every match of some pattern has at least one.
pub(crate) type Alternatives = Vec<Vec<u8>>;

const TRIGRAM: usize = 3;

/// A longer stride would need more entries, and save little.
const LONGEST_STRIDE: usize = 4;

/// There are so many slots for each entry, up to the limit, so that most look-ups find nothing.
const SLOTS_PER_ENTRY: usize = 16;
const MOST_SLOTS: usize = 1 << 14;

pub(crate) struct LiteralIndex {
    stride: usize,
    always: [u64; Index::WORDS],
    slots: Vec<u16>,
    buckets: Vec<u32>,
    entries: Vec<[u32; 4]>,
    bytes: Vec<u8>,
    /// Whether each member has literals in the index.
    pub is_indexed: Vec<bool>,
}

/// How many members have each trigram. What many patterns look for is likely to be common in their input.
struct Popularity<'l>(FxHashMap<&'l [u8], usize>);

impl<'l> Popularity<'l> {
    fn new(members: &'l [Vec<Alternatives>]) -> Self {
        let mut counts = FxHashMap::default();
        for member in members {
            let trigrams = member.iter().flatten().flat_map(|literal| literal.windows(TRIGRAM));
            for trigram in trigrams.collect::<FxHashSet<_>>() {
                *counts.entry(trigram).or_default() += 1;
            }
        }
        Self(counts)
    }

    /// The least popular `count` trigrams in a row of `literal`: their total, and the offset of the first.
    fn least(&self, literal: &[u8], count: usize) -> (usize, usize) {
        let each: Vec<usize> = literal.windows(TRIGRAM).map(|trigram| self.0[trigram]).collect();
        each.windows(count).map(|row| row.iter().sum()).zip(0..).min().unwrap_or_default()
    }
}

impl LiteralIndex {
    /// Each member has any number of lists of alternatives, and the best of those whose literals all have
    /// `shortest` bytes is indexed. That is at least 3.
    pub(crate) fn new(mut members: Vec<Vec<Alternatives>>, shortest: usize) -> Self {
        for member in &mut members {
            member.retain(|literals| literals.iter().all(|literal| literal.len() >= shortest));
            for byte in member.iter_mut().flatten().flatten() {
                *byte = Index::fold(*byte);
            }
        }
        let popularity = Popularity::new(&members);
        let cost = |literals: &&Alternatives| {
            let each = literals.iter().map(|literal| popularity.least(literal, 1).0);
            (each.max(), Reverse(literals.iter().map(Vec::len).min()))
        };
        let chosen: Vec<_> = members.iter().map(|member| member.iter().min_by_key(cost)).collect();
        let lengths = chosen.iter().flatten().copied().flatten().map(Vec::len);
        let stride = lengths.min().map_or(1, |length| (length + 1 - TRIGRAM).min(LONGEST_STRIDE));

        let (mut always, mut entries, mut bytes) = ([0; Index::WORDS], Vec::new(), Vec::new());
        for (member, literals) in chosen.iter().enumerate() {
            always[member / 64 % Index::WORDS] |= u64::from(literals.is_none()) << (member % 64);
            for literal in literals.iter().copied().flatten() {
                let (first, start) = (popularity.least(literal, stride).1, bytes.len());
                bytes.extend_from_slice(literal);
                let entry = |offset| [member, offset, start, bytes.len()].map(|field| field as u32);
                entries.extend((first..first + stride).map(entry));
            }
        }

        let mut slots =
            vec![0; (SLOTS_PER_ENTRY * entries.len()).next_power_of_two().min(MOST_SLOTS)];
        let count = slots.len();
        let slot = |&[_, offset, start, _]: &[u32; 4]| {
            let trigram = &bytes[(start + offset) as usize..];
            Index::slot([trigram[0], trigram[1], trigram[2], 0], count)
        };
        entries.sort_by_key(slot);
        let mut buckets = vec![0];
        for bucket in entries.chunk_by(|a, b| slot(a) == slot(b)) {
            slots[slot(&bucket[0])] = buckets.len() as u16;
            buckets.push(buckets[buckets.len() - 1] + bucket.len() as u32);
        }
        let is_indexed = chosen.iter().map(Option::is_some).collect();
        Self { stride, always, slots, buckets, entries, bytes, is_indexed }
    }

    pub(crate) fn parts(&self) -> LiteralIndexParts<'_> {
        let Self { stride, always, slots, buckets, entries, bytes, .. } = self;
        LiteralIndexParts { stride: *stride, always: *always, slots, buckets, entries, bytes }
    }
}
