//! The perfect hash of a lexer's keywords. The runtime's `Keywords` says why they need no turn of their own.

use regex_parse_runtime::__private::{Encoding, Keyword};

use super::{Candidate, Way};
use crate::interner::Interner;

/// A slot is a byte. Any more keywords stay candidates.
const MOST_KEYWORDS: usize = 256;

/// So many multipliers are tried before the table is doubled.
const TRIES: u64 = 200;
const MOST_SLOTS: usize = 1 << 16;

pub struct KeywordTable {
    pub multiplier: u64,
    pub slots: Vec<u8>,
    /// Each with its rank.
    pub keywords: Vec<(String, usize)>,
}

impl KeywordTable {
    /// Takes the keywords out of the `candidates`, and marks those that may match one. The first `literals` ranks are
    /// those of literals, and the first `variants` those of all variants.
    pub(super) fn take(
        candidates: &mut Vec<Candidate>,
        [literals, variants]: [usize; 2],
        encoding: Encoding,
    ) -> Option<Self> {
        let may_match = |host: &Candidate, text: &str| {
            host.rank >= literals && host.term.matches_text(text, encoding == Encoding::Bytes)
        };
        let always_matches = |host: &Candidate, text: &str| {
            let is_sure =
                matches!(host.way, Way::Program(_)) && !host.is_lazy && !host.term.has_looks;
            is_sure && host.rank < variants && may_match(host, text)
        };
        let (mut keys, mut keywords) = (Interner::default(), Vec::new());
        for candidate in candidates.iter().filter(|own| own.rank < literals && !own.is_one_symbol) {
            if let Way::Text(bytes) = &candidate.way
                && let Ok(text) = str::from_utf8(bytes)
                && keywords.len() < MOST_KEYWORDS
                && candidates.iter().any(|host| always_matches(host, text))
                && !candidates
                    .iter()
                    .any(|host| matches!(host.way, Way::Text(_)) && may_match(host, text))
                && keys.insert(Keyword::new(bytes, 0).key())
            {
                keywords.push((text.to_owned(), candidate.rank));
            }
        }
        let (multiplier, slots) = perfect_hash(&keys.values).filter(|_| !keywords.is_empty())?;
        candidates.retain(|candidate| keywords.iter().all(|keyword| keyword.1 != candidate.rank));
        for host in candidates {
            host.has_keywords = keywords.iter().any(|(text, _)| may_match(host, text));
        }
        Some(Self { multiplier, slots, keywords })
    }
}

/// A multiplier with which these keys have different slots, and the index of the key in each slot.
fn perfect_hash(keys: &[u64]) -> Option<(u64, Vec<u8>)> {
    let sizes = std::iter::successors(Some((2 * keys.len()).next_power_of_two().max(2)), |size| {
        Some(2 * size)
    });
    // Odd multiples of the golden ratio.
    let multipliers =
        || (0..TRIES).map(|index| (2 * index + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15));
    sizes.take_while(|&size| size <= MOST_SLOTS).find_map(|size| {
        multipliers().find_map(|multiplier| {
            let mut slots = vec![None; size];
            let mut place = |(index, &key)| {
                slots[Keyword::slot(key, multiplier, size)].replace(index as u8).is_none()
            };
            keys.iter().enumerate().all(&mut place).then_some(())?;
            Some((multiplier, slots.into_iter().map(Option::unwrap_or_default).collect()))
        })
    })
}
