//! Each thread's lazy DFAs, one for each automaton that has needed one.

use core::cell::RefCell;
use std::vec::Vec;

use super::{LIMIT, LazyDfa};
use crate::tables::nfa::{CacheKey, Nfa};

/// The bytes that all the tables of a thread may take before those not in use are forgotten. That also drops
/// those of patterns that are gone.
const LIMIT_OF_ALL: usize = 4 * LIMIT;

#[derive(Default)]
struct Shelf {
    /// In the order of their keys.
    dfas: Vec<(CacheKey, LazyDfa)>,
    bytes: usize,
}

std::thread_local! {
    static SHELF: RefCell<Shelf> = const { RefCell::new(Shelf { dfas: Vec::new(), bytes: 0 }) };
}

/// Lends the lazy DFA of `nfa` to `work`, if that has a key. A thread that is ending gets a new one each time.
#[inline]
pub(super) fn with<R>(nfa: &Nfa<'_>, work: impl Fn(&mut LazyDfa) -> Option<R>) -> Option<R> {
    let key = nfa.key?;
    let lend = |Shelf { dfas, bytes }: &mut Shelf| {
        let index = dfas
            .binary_search_by_key(&key.number(), |(key, _)| key.number())
            .unwrap_or_else(|index| {
                dfas.insert(index, (key, LazyDfa::new(nfa)));
                *bytes += dfas[index].1.bytes();
                index
            });
        let dfa = &mut dfas[index].1;
        let before = dfa.bytes();
        let result = work(dfa);
        let own = dfa.bytes();
        *bytes = (*bytes + own).saturating_sub(before);
        if *bytes > LIMIT_OF_ALL {
            dfas.retain(|(other, _)| other.number() == key.number());
            *bytes = own;
        }
        result
    };
    let kept = SHELF.try_with(|shelf| shelf.try_borrow_mut().map(|mut shelf| lend(&mut shelf)));
    if let Ok(Ok(result)) = kept { result } else { lend(&mut Shelf::default()) }
}
