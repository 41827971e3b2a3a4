//! Containers for fields that repeat.

use core::ops::Range;

use crate::error::{Cause, Fault, Field};

/// A container that a repeated field is collected into.
///
/// Implement it for a container of your own, and name the item type on the field with
/// `#[regex(item = Type)]`. That can be left out where the item is the container's first type
/// argument and the group repeats.
#[diagnostic::on_unimplemented(
    message = "this field's group repeats, and `{Self}` is not a list",
    note = "use a `Vec` of the items; or write `#[regex(item = Type)]` if it is `Default + Extend<Type>`; or implement `regex_parse::List` for it",
    note = "the containers of `heapless` and `arrayvec` need the feature of that name"
)]
pub trait List: Sized {
    /// What it holds.
    type Item;

    /// A list without items.
    fn empty() -> Self;

    /// Appends an item.
    ///
    /// # Errors
    ///
    /// Returns the item if there is no room. The parse then fails with
    /// [`Capacity`](crate::ErrorKind::Capacity), naming the field.
    fn try_append(&mut self, item: Self::Item) -> Result<(), Self::Item>;
}

/// Appends the item whose text is at `place`, which is empty if only its start is known.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push<L: List>(
    list: &mut L,
    item: L::Item,
    place: Range<usize>,
    field: &'static Field,
) -> Result<(), Fault> {
    let length = place.end.wrapping_sub(place.start);
    if list.try_append(item).is_ok() {
        Ok(())
    } else {
        Err(Fault::new(field, place.start, length, Cause::Full))
    }
}

#[cfg(feature = "alloc")]
macro_rules! growing {
    ($($list:ty, $push:ident;)*) => {$(
        impl<T> List for $list {
            type Item = T;

            #[inline]
            fn empty() -> Self {
                Self::new()
            }

            #[inline]
            fn try_append(&mut self, item: T) -> Result<(), T> {
                self.$push(item);
                Ok(())
            }
        }
    )*};
}

#[cfg(feature = "alloc")]
growing! {
    alloc::vec::Vec<T>, push;
    alloc::collections::VecDeque<T>, push_back;
}

/// An array being filled.
pub struct Array<T, const N: usize> {
    items: [Option<T>; N],
    len: usize,
}

impl<T, const N: usize> Array<T, N> {
    /// It has no items yet.
    pub const EMPTY: Self = Self { items: [const { None }; N], len: 0 };

    /// Appends an item. The pattern sees to it that there is room.
    #[inline(always)]
    pub fn push(&mut self, item: T) {
        if let Some(slot) = self.items.get_mut(self.len) {
            (*slot, self.len) = (Some(item), self.len + 1);
        }
    }

    /// The array. The pattern sees to it that it is full.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn finish(self) -> Result<[T; N], Fault> {
        if self.len < N {
            return Err(Fault::MISMATCH);
        }
        // SAFETY: the first `len` items are `Some`. A checked unwrap would link the panic handler.
        Ok(self.items.map(|item| unsafe { item.unwrap_unchecked() }))
    }
}
