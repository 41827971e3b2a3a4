//! Which texts can be completed to a match.

use std::collections::BTreeSet;

use crate::{ALPHABET, Pattern};

/// A place in a text that starts with the known characters: how many of those are behind it, and
/// its two neighbours. Past the known ones, every next character is tried, and so is the end.
type Place = (usize, Option<char>, Option<char>);

fn places(known: &[char], read: usize, before: Option<char>) -> Vec<Place> {
    match known.get(read) {
        Some(&next) => vec![(read, before, Some(next))],
        None => ALPHABET
            .map(Some)
            .into_iter()
            .chain([None])
            .map(|next| (known.len(), before, next))
            .collect(),
    }
}

impl Pattern {
    fn advance(&self, known: &[char], from: BTreeSet<Place>) -> BTreeSet<Place> {
        match self {
            Self::Empty => from,
            Self::Atom(atom) => {
                let read: BTreeSet<_> = from
                    .iter()
                    .filter(|place| place.2.is_some_and(atom.has))
                    .map(|place| (place.0, place.2))
                    .collect();
                read.into_iter().flat_map(|(at, c)| places(known, at + 1, c)).collect()
            }
            Self::Assertion(assertion) => {
                from.into_iter().filter(|place| (assertion.holds)(place.1, place.2)).collect()
            }
            Self::Concat(items) => items.iter().fold(from, |from, item| item.advance(known, from)),
            Self::Alternation(items) => {
                items.iter().flat_map(|item| item.advance(known, from.clone())).collect()
            }
            Self::Around(..) | Self::Atomic(_) => {
                unimplemented!("a place knows only its two neighbours")
            }
            Self::Group(_, body) => body.advance(known, from),
            Self::Repeat(body, min, max, _) => {
                let mut all = (0..*min).fold(from, |from, _| body.advance(known, from));
                let mut new = all.clone();
                for _ in *min..max.unwrap_or(usize::MAX) {
                    new = &body.advance(known, new) - &all;
                    if new.is_empty() {
                        break;
                    }
                    all.extend(&new);
                }
                all
            }
        }
    }

    /// Whether some whole match starts with `prefix`. The pattern must have no conditions.
    pub fn can_complete(&self, prefix: &str) -> bool {
        let known: Vec<char> = prefix.chars().collect();
        self.advance(&known, places(&known, 0, None).into_iter().collect())
            .iter()
            .any(|place| place.2.is_none())
    }

    /// The length of the longest prefix of `input` that a match starts with, or 0.
    pub fn longest_viable_prefix(&self, input: &str) -> usize {
        let ends: Vec<usize> = input.char_indices().map(|(at, c)| at + c.len_utf8()).collect();
        ends.partition_point(|&end| self.can_complete(&input[..end]))
            .checked_sub(1)
            .map_or(0, |last| ends[last])
    }
}
