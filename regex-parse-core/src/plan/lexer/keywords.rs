//! The perfect hash of a lexer's keywords. The runtime's `Keywords` says why they need no turn of their own.

use regex_parse_runtime::__private::{Encoding, Keyword};

use super::{Candidate, Way};
use crate::interner::Interner;
use crate::set::SymbolSet;

/// With more, no multiplier would be found. Any others stay candidates.
const MOST_KEYWORDS: usize = 700;

/// So many multipliers are tried before the table is doubled.
const TRIES: u64 = 200;
const MOST_SLOTS: usize = 1 << 16;

pub struct KeywordTable {
    pub multiplier: u64,
    pub slots: Vec<u16>,
    pub keywords: Vec<Word>,
    /// Some keyword does.
    pub ignores_case: bool,
}

/// A candidate that matches one text.
pub struct Word {
    pub text: String,
    pub rank: usize,
    /// The text is ASCII in lower case, and stands for all its spellings.
    pub ignores_case: bool,
}

impl Word {
    fn of(candidate: &Candidate, encoding: Encoding) -> Option<Self> {
        let word = |text, ignores_case| Self { text, rank: candidate.rank, ignores_case };
        if let Way::Text(bytes) = &candidate.way {
            return Some(word(String::from_utf8(bytes.clone()).ok()?, false));
        }
        let mut items = Vec::new();
        candidate.term.spine(&mut items);
        let letters = items.iter().map(|item| in_any_case(item.as_class()?, encoding));
        Some(word(letters.collect::<Option<_>>()?, true))
    }

    fn may_be_matched_by(&self, other: &Candidate, encoding: Encoding) -> bool {
        match self.ignores_case {
            true => other.term.matches_in_some_case(&self.text),
            false => other.term.matches_text(&self.text, encoding == Encoding::Bytes),
        }
    }

    /// Whether `host` offers at least as much wherever this word is.
    fn is_hosted_by(&self, host: &Candidate, encoding: Encoding) -> bool {
        let is_sure = matches!(host.way, Way::Program(_)) && !host.is_lazy && !host.term.has_looks;
        is_sure
            && self.may_be_matched_by(host, encoding)
            && (!self.ignores_case || host.term.matches_in_every_case(&self.text))
    }
}

/// The ASCII character, in lower case, of which `set` has just the spellings.
fn in_any_case(set: &SymbolSet, encoding: Encoding) -> Option<char> {
    let small = char::from(set.ascii.checked_ilog2()? as u8);
    let has_both = set.ascii == 1 << small as u8 | 1 << small.to_ascii_uppercase() as u8;
    let is_twin = |twin: &char| {
        encoding == Encoding::Utf8 && *set.non_ascii == *SymbolSet::one((*twin).into()).non_ascii
    };
    let has_no_others = set.non_ascii.is_empty() || Keyword::TWINS.iter().any(is_twin);
    (has_both && has_no_others && !small.is_ascii_uppercase()).then_some(small)
}

impl KeywordTable {
    /// Takes the keywords out of the `candidates`, and marks those that may match one. The first so many ranks are
    /// those of `variants`.
    pub(super) fn take(
        candidates: &mut Vec<Candidate>,
        variants: usize,
        encoding: Encoding,
    ) -> Option<Self> {
        let words = Vec::from_iter(candidates.iter().map(|own| Word::of(own, encoding)));
        let hosts = candidates
            .iter()
            .zip(&words)
            .filter(|(host, word)| word.is_none() && host.rank < variants);
        let hosts = Vec::from_iter(hosts.map(|(host, _)| host));
        let is_keyword = |(index, word): &(usize, Word)| {
            // A plain text does not look for keywords in its offer.
            let is_text_too = |(place, other): (usize, &Candidate)| {
                place != *index
                    && matches!(other.way, Way::Text(_))
                    && word.may_be_matched_by(other, encoding)
            };
            !candidates[*index].is_one_symbol
                && (!word.ignores_case || word.text.len() <= Keyword::LONGEST_IN_ANY_CASE)
                && hosts.iter().any(|host| word.is_hosted_by(host, encoding))
                && !candidates.iter().enumerate().any(is_text_too)
        };
        let words = words.into_iter().enumerate().filter_map(|(index, word)| Some((index, word?)));
        let mut keywords = Vec::from_iter(words.filter(is_keyword).take(MOST_KEYWORDS));
        let (ignores_case, mut keys) =
            (keywords.iter().any(|(_, word)| word.ignores_case), Interner::default());
        keywords
            .retain(|(_, word)| keys.insert(Keyword::key_of(word.text.as_bytes(), ignores_case)));
        let (multiplier, slots) = perfect_hash(&keys.values).filter(|_| !keywords.is_empty())?;

        let (indices, keywords): (Vec<_>, Vec<_>) = keywords.into_iter().unzip();
        indices.into_iter().for_each(|index| candidates[index].is_hashed = true);
        candidates.retain(|own| !(own.is_hashed && matches!(own.way, Way::Text(_))));
        for host in candidates.iter_mut().filter(|own| !own.is_hashed) {
            host.has_keywords = keywords.iter().any(|word| word.may_be_matched_by(host, encoding));
        }
        Some(Self { multiplier, slots, keywords, ignores_case })
    }
}

/// A multiplier with which these keys have different slots, and the index of the key in each slot.
fn perfect_hash(keys: &[u64]) -> Option<(u64, Vec<u16>)> {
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
                slots[Keyword::slot(key, multiplier, size)].replace(index as u16).is_none()
            };
            keys.iter().enumerate().all(&mut place).then_some(())?;
            Some((multiplier, slots.into_iter().map(Option::unwrap_or_default).collect()))
        })
    })
}
