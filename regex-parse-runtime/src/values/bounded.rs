//! The containers of `heapless` and `arrayvec` as lists.
//!
//! Their own `Extend` panics when they are full, or drops an item. A [`List`] hands the item back.

use super::list::List;

/// Implements [`List`] for types that are `Default`, each with the expression that appends an item.
macro_rules! lists {
    ($($(#[$attribute:meta])* [$($generics:tt)*] $list:ty: $item:ty = |$this:ident, $new:ident| $append:expr;)*) => {$(
        $(#[$attribute])*
        impl<$($generics)*> List for $list where Self: Default {
            type Item = $item;

            #[inline]
            fn empty() -> Self {
                Self::default()
            }

            #[inline]
            fn try_append(&mut self, $new: $item) -> Result<(), $item> {
                let $this = self;
                $append
            }
        }
    )*};
}

#[cfg(feature = "heapless")]
mod of_heapless {
    use core::hash::{BuildHasher, Hash};

    use heapless::sorted_linked_list::{self, SortedLinkedList};
    use heapless::{BinaryHeap, Deque, HistoryBuf, IndexMap, IndexSet, LenType, LinearMap};
    use heapless::{String, Vec, binary_heap};

    use super::List;

    lists! {
        [T, L: LenType, const N: usize] Vec<T, N, L>: T = |list, item| list.push(item);
        [T, const N: usize] Deque<T, N>: T = |list, item| list.push_back(item);
        [T: Ord, K: binary_heap::Kind, const N: usize] BinaryHeap<T, K, N>: T = |list, item| list.push(item);
        [T: Ord, K: sorted_linked_list::Kind, L: LenType, const N: usize] SortedLinkedList<T, K, N, L>: T =
            |list, item| list.push(item);
        [T, const N: usize] HistoryBuf<T, N>: T = |list, item| {
            if list.is_full() {
                return Err(item);
            }
            list.write(item);
            Ok(())
        };
        [L: LenType, const N: usize] String<N, L>: char = |text, c| text.push(c).map_err(|_| c);
        [T: Eq + Hash, S: BuildHasher + Default, const N: usize] IndexSet<T, S, N>: T =
            |set, item| set.insert(item).map(drop);
        [K: Eq + Hash, V, S: BuildHasher + Default, const N: usize] IndexMap<K, V, S, N>: (K, V) =
            |map, pair| map.insert(pair.0, pair.1).map(drop);
        [K: Eq, V, const N: usize] LinearMap<K, V, N>: (K, V) =
            |map, pair| map.insert(pair.0, pair.1).map(drop);
        // Other targets have the queues only with features of `heapless` that cannot be seen from here.
        #[cfg(target_has_atomic = "ptr")]
        [T, const N: usize] heapless::spsc::Queue<T, N>: T = |queue, item| queue.enqueue(item);
        #[cfg(target_has_atomic = "ptr")]
        [T, const N: usize] heapless::mpmc::Queue<T, N>: T = |queue, item| queue.enqueue(item);
    }
}

#[cfg(feature = "arrayvec")]
lists! {
    [T, const N: usize] arrayvec::ArrayVec<T, N>: T =
        |list, item| list.try_push(item).map_err(arrayvec::CapacityError::element);
    [const N: usize] arrayvec::ArrayString<N>: char = |text, c| text.try_push(c).map_err(|_| c);
}
