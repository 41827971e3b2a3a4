//! Each thread's lazy DFAs, one for each pattern that has needed one.

use core::cell::RefCell;
use core::ptr::from_ref;
use std::vec::Vec;

use super::LazyDfa;
use super::table::LIMIT;
use crate::tables::nfa::Nfa;

/// The bytes that all the tables of a thread may take before those not in use are forgotten.
const LIMIT_OF_ALL: usize = 4 * LIMIT;

std::thread_local! {
    /// By the address of the automaton.
    static LAZY_DFAS: RefCell<Vec<LazyDfa>> = const { RefCell::new(Vec::new()) };
}

/// Lends the lazy DFA of `nfa` to `work`. A thread that is ending gets a new one each time.
#[inline]
pub(super) fn with<R>(nfa: &'static Nfa<'static>, work: impl Fn(&mut LazyDfa) -> R) -> R {
    let lend = |lazy_dfas: &mut Vec<LazyDfa>| {
        let found = lazy_dfas.binary_search_by_key(&from_ref(nfa), |lazy_dfa| lazy_dfa.nfa);
        let index = found.unwrap_or_else(|index| {
            lazy_dfas.insert(index, LazyDfa::new(nfa));
            index
        });
        let before = lazy_dfas[index].table.bytes;
        let result = work(&mut lazy_dfas[index]);
        if lazy_dfas[index].table.bytes > before
            && lazy_dfas.iter().map(|lazy_dfa| lazy_dfa.table.bytes).sum::<usize>() > LIMIT_OF_ALL
        {
            lazy_dfas.retain(|lazy_dfa| core::ptr::eq(lazy_dfa.nfa, nfa));
        }
        result
    };
    let kept = LAZY_DFAS
        .try_with(|lazy_dfas| lazy_dfas.try_borrow_mut().map(|mut lazy_dfas| lend(&mut lazy_dfas)));
    if let Ok(Ok(result)) = kept { result } else { lend(&mut Vec::new()) }
}
