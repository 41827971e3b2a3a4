//! Collecting and sorting with little generic code.
//!
//! Every user builds these crates, unoptimised. Each `collect` into a `Vec` and each `sort_by` makes
//! its own copy of much of the standard library, which came to a quarter of all their code.

use std::cmp::Ordering;

pub trait ToList: Iterator + Sized {
    /// As `collect::<Vec<_>>()`.
    fn to_list(self) -> Vec<Self::Item> {
        let mut list = Vec::new();
        for item in self {
            list.push(item);
        }
        list
    }

    /// As `collect::<Result<Vec<_>, _>>()`.
    fn try_list<T, E>(self) -> Result<Vec<T>, E>
    where
        Self: Iterator<Item = Result<T, E>>,
    {
        let mut list = Vec::new();
        for item in self {
            list.push(item?);
        }
        Ok(list)
    }

    /// As `flat_map(each).collect::<Vec<_>>()`.
    fn flat_list<I: IntoIterator>(self, mut each: impl FnMut(Self::Item) -> I) -> Vec<I::Item> {
        let mut list = Vec::new();
        for item in self {
            for inner in each(item) {
                list.push(inner);
            }
        }
        list
    }
}

impl<I: Iterator> ToList for I {}

/// As `items.sort_by(compare)`.
pub fn sort_by<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    for (a, b) in sorting_swaps(items.len(), &mut |a, b| compare(&items[a], &items[b])) {
        items.swap(a, b);
    }
}

/// As `items.sort_by_key(key)`.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], mut key: impl FnMut(&T) -> K) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

/// The swaps that sort so many items, given the order of any two by their indices.
fn sorting_swaps(
    count: usize,
    compare: &mut dyn FnMut(usize, usize) -> Ordering,
) -> Vec<(usize, usize)> {
    let mut sources = (0..count).to_list();
    sources.sort_by(|&a, &b| compare(a, b));
    let mut swaps = Vec::new();
    for start in 0..count {
        // The item that was at `start` moves along its cycle, and each place behind it is settled.
        let mut at = start;
        while sources[at] != start {
            let source = std::mem::replace(&mut sources[at], at);
            swaps.push((at, source));
            at = source;
        }
        sources[at] = at;
    }
    swaps
}

#[cfg(test)]
mod tests {
    #[test]
    fn sorting_is_that_of_the_standard_library() {
        // Every list of six keys below four. The indices show that it is stable.
        for keys in 0..4_u32.pow(6) {
            let mut ours: Vec<_> = (0..6).map(|index| (keys >> (2 * index) & 3, index)).collect();
            let mut theirs = ours.clone();
            super::sort_by_key(&mut ours, |item| item.0);
            theirs.sort_by_key(|item| item.0);
            assert_eq!(ours, theirs);
        }
    }
}
