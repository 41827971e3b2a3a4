//! Scratch memory: stacks carved from one uninitialised buffer, which move to the heap when they
//! outgrow it, if there is a heap.

#![allow(unsafe_code)]

use core::marker::PhantomData;
use core::mem::{MaybeUninit, size_of};
use core::ops::{Deref, DerefMut};
use core::ptr::NonNull;

#[cfg(feature = "allowance")]
pub mod allowance;

/// The 64-bit words of scratch that a parse keeps on the call stack.
pub const STACK_WORDS: usize = if cfg!(feature = "std") { 1024 } else { 128 };

/// The scratch ran out and could not grow.
#[derive(Clone, Copy, Debug)]
pub struct Full;

/// Integers: no padding, every bit pattern valid, aligned to at most 8 bytes.
pub(crate) trait Plain: Copy + Default {}
impl Plain for u16 {}
impl Plain for u64 {}
impl Plain for usize {}

/// The part of a buffer that no stack has taken yet.
pub struct Arena<'s> {
    free: &'s mut [MaybeUninit<u64>],
    may_spill: bool,
}

impl<'s> Arena<'s> {
    /// Runs `body` with `WORDS` words of the call stack, and the heap beyond them.
    #[inline]
    pub fn on_stack<const WORDS: usize, R>(body: impl FnOnce(&mut Arena<'_>) -> R) -> R {
        let mut buffer = [const { MaybeUninit::uninit() }; WORDS];
        body(&mut Arena::new(&mut buffer))
    }

    #[inline]
    pub(crate) fn new(free: &'s mut [MaybeUninit<u64>]) -> Self {
        Self { free, may_spill: true }
    }

    /// A caller's buffer, with no heap beyond it.
    #[inline]
    pub(crate) fn confined(buffer: &'s mut [u8]) -> Self {
        // SAFETY: any bytes are a `MaybeUninit<u64>`, and stacks write only whole integers, so the
        // caller's bytes stay initialised.
        Self::new(unsafe { buffer.align_to_mut().1 }).without_heap()
    }

    #[inline(always)]
    pub(crate) fn without_heap(self) -> Self {
        Self { may_spill: false, ..self }
    }

    /// The same memory, which is free again when the result is dropped.
    #[inline]
    pub(crate) fn borrow(&mut self) -> Arena<'_> {
        Arena { free: self.free, may_spill: self.may_spill }
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn may_spill(&self) -> bool {
        self.may_spill
    }

    pub(crate) fn free_words(&self) -> usize {
        self.free.len()
    }

    /// A stack with room for `wanted` items, or for as many as are left.
    #[inline(always)]
    pub(crate) fn stack<T: Plain>(&mut self, wanted: usize) -> Stack<'s, T> {
        let per_word = size_of::<u64>() / size_of::<T>();
        let words = wanted.div_ceil(per_word).min(self.free.len());
        let (taken, free) =
            core::mem::take(&mut self.free).split_at_mut_checked(words).unwrap_or_default();
        self.free = free;
        Stack {
            capacity: taken.len() * per_word,
            items: NonNull::from(taken).cast(),
            len: 0,

            home: if self.may_spill { Home::Borrowed } else { Home::Confined },
            buffer: PhantomData,
        }
    }

    /// A stack of `len` zeros.
    pub(crate) fn zeros<T: Plain>(&mut self, len: usize) -> Result<Stack<'s, T>, Full> {
        let mut stack = self.stack(len);
        stack.grow_to(len)?;
        Ok(stack)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Home {
    Borrowed,
    /// Borrowed from a caller, who wants no allocation.
    Confined,
    #[cfg(feature = "alloc")]
    Heap,
}

/// A vector of integers.
///
/// `items` is valid for `capacity` items, of which the first `len` are initialised. It is the
/// allocation of a `Vec` if `home` is `Heap`, and otherwise borrowed exclusively for `'s`.
pub(crate) struct Stack<'s, T: Plain> {
    items: NonNull<T>,
    len: usize,
    capacity: usize,
    home: Home,
    buffer: PhantomData<&'s mut [T]>,
}

// SAFETY: a stack is a `Vec` or a `&mut` slice of integers, and both are `Send`.
unsafe impl<T: Plain + Send> Send for Stack<'_, T> {}
// SAFETY: as above, and both are `Sync`.
unsafe impl<T: Plain + Sync> Sync for Stack<'_, T> {}

impl<T: Plain> Stack<'_, T> {
    #[inline(always)]
    pub(crate) fn push(&mut self, item: T) -> Result<(), Full> {
        if self.len == self.capacity {
            self.reserve(1)?;
        }
        // SAFETY: `len < capacity`.
        unsafe { self.items.add(self.len).write(item) };
        self.len += 1;
        Ok(())
    }

    /// Pushes what `next` gives, for as long as there is room without growing.
    #[inline(always)]
    pub(crate) fn fill_spare(&mut self, mut next: impl FnMut() -> Option<T>) {
        let (items, capacity, mut len) = (self.items, self.capacity, self.len);
        while len < capacity
            && let Some(item) = next()
        {
            // SAFETY: `len < capacity`.
            unsafe { items.add(len).write(item) };
            len += 1;
        }
        self.len = len;
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        let last = *self.last()?;
        self.len -= 1;
        Some(last)
    }

    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    #[inline]
    pub(crate) fn extend(&mut self, items: &[T]) -> Result<(), Full> {
        items.iter().try_for_each(|&item| self.push(item))
    }

    /// Appends zeros until there are `len` items.
    pub(crate) fn grow_to(&mut self, len: usize) -> Result<(), Full> {
        if len > self.capacity {
            self.reserve(len - self.len)?;
        }
        (self.len..len).try_for_each(|_| self.push(T::default()))
    }

    /// Passes the fields by value, so that a stack in a local variable can stay in registers.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn reserve(&mut self, more: usize) -> Result<(), Full> {
        if self.home == Home::Confined {
            return Err(Full);
        }
        // SAFETY: the fields are those of a stack, and are replaced at once if the call succeeds.
        (self.items, self.capacity) =
            unsafe { reallocate(self.items, self.len, self.capacity, self.home, more)? };
        self.home = Home::Heap;
        Ok(())
    }

    #[cfg(not(feature = "alloc"))]
    #[inline(always)]
    fn reserve(&mut self, _more: usize) -> Result<(), Full> {
        let _ = self.home;
        Err(Full)
    }
}

/// Moves a stack's items to an allocation with room for `more`. On failure nothing has changed.
///
/// # Safety
///
/// The arguments are the fields of a [`Stack`], which must not use `items` after a success.
#[cfg(feature = "alloc")]
#[cold]
unsafe fn reallocate<T: Plain>(
    items: NonNull<T>,
    len: usize,
    capacity: usize,
    home: Home,
    more: usize,
) -> Result<(NonNull<T>, usize), Full> {
    use alloc::vec::Vec;
    #[cfg(feature = "allowance")]
    use allowance::reserve;
    #[cfg(not(feature = "allowance"))]
    let reserve = |vector: &mut Vec<T>, more| vector.try_reserve(more).map_err(|_| Full);
    let mut vector = core::mem::ManuallyDrop::new(Vec::new());
    if home == Home::Heap {
        // SAFETY: these are the parts of a `Vec`, and `ManuallyDrop` keeps it alive on failure.
        *vector = unsafe { Vec::from_raw_parts(items.as_ptr(), len, capacity) };
        reserve(&mut vector, more)?;
    } else {
        reserve(&mut vector, len.saturating_add(more.max(len).max(64)))?;
        // SAFETY: the first `len` items are initialised.
        vector.extend_from_slice(unsafe { core::slice::from_raw_parts(items.as_ptr(), len) });
    }
    Ok((NonNull::new(vector.as_mut_ptr()).ok_or(Full)?, vector.capacity()))
}

#[cfg(feature = "alloc")]
impl<T: Plain> Drop for Stack<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.home == Home::Heap {
            // SAFETY: these are the parts of a `Vec`, and nothing uses them again.
            drop(unsafe { alloc::vec::Vec::from_raw_parts(self.items.as_ptr(), 0, self.capacity) });
        }
    }
}

impl<T: Plain> Deref for Stack<'_, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        // SAFETY: the first `len` items are initialised.
        unsafe { core::slice::from_raw_parts(self.items.as_ptr(), self.len) }
    }
}

impl<T: Plain> DerefMut for Stack<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: the first `len` items are initialised, and the stack has them to itself.
        unsafe { core::slice::from_raw_parts_mut(self.items.as_ptr(), self.len) }
    }
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::*;

    #[test]
    fn stacks_keep_their_items_when_they_spill() {
        Arena::on_stack::<4, _>(|arena| {
            let mut small = arena.stack::<u16>(5);
            let mut large = arena.stack::<u64>(100);
            for item in 0..1000 {
                small.push(item).unwrap();
                large.push(u64::from(item) << 32).unwrap();
            }
            assert!(small.iter().copied().eq(0..1000));
            assert!(large.iter().map(|item| item >> 32).eq(0..1000));
        });
    }
}
