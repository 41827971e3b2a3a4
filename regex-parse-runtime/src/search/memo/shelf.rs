//! Each thread's memos, one for each pattern that has needed one.

use core::cell::RefCell;
use core::ptr::from_ref;
use std::vec::Vec;

use super::Memo;
use super::table::LIMIT;
use crate::tables::nfa::Nfa;

/// The bytes that all the tables of a thread may take before those not in use are forgotten.
const LIMIT_OF_ALL: usize = 4 * LIMIT;

std::thread_local! {
    /// By the address of the automaton.
    static MEMOS: RefCell<Vec<Memo>> = const { RefCell::new(Vec::new()) };
}

/// Lends the memo of `nfa` to `work`. A thread that is ending gets a new one each time.
#[inline]
pub(super) fn with<R>(nfa: &'static Nfa<'static>, work: impl Fn(&mut Memo) -> R) -> R {
    let lend = |memos: &mut Vec<Memo>| {
        let found = memos.binary_search_by_key(&from_ref(nfa), |memo| memo.nfa);
        let index = found.unwrap_or_else(|index| {
            memos.insert(index, Memo::new(nfa));
            index
        });
        let before = memos[index].table.bytes;
        let result = work(&mut memos[index]);
        if memos[index].table.bytes > before
            && memos.iter().map(|memo| memo.table.bytes).sum::<usize>() > LIMIT_OF_ALL
        {
            memos.retain(|memo| core::ptr::eq(memo.nfa, nfa));
        }
        result
    };
    let kept = MEMOS.try_with(|memos| memos.try_borrow_mut().map(|mut memos| lend(&mut memos)));
    if let Ok(Ok(result)) = kept { result } else { lend(&mut Vec::new()) }
}
