//! Lists that are filled through `Extend`.

use super::list::List;
use crate::chain::chain;

chain! {
    /// Collects items `T` into a `C`.
    <C, T> fn(T) -> C;
    Collector ByExtend NoList
}

impl<C: List, T> Collector<C, T> {
    /// A `List` may refuse an item, so that trait comes first.
    #[inline]
    pub fn start(&self) -> C {
        C::empty()
    }

    /// The container.
    #[inline]
    pub fn finish(&self, list: C) -> C {
        list
    }
}

impl<C: Default + Extend<T>, T> ByExtend<C, T> {
    /// An empty list.
    #[inline]
    pub fn start(&self) -> Extending<C, T> {
        List::empty()
    }

    /// The container.
    #[inline]
    pub fn finish(&self, list: Extending<C, T>) -> C {
        list.0
    }
}

impl<C, T> NoList<C, T> {
    /// A list that takes the items, so that only `finish` is an error.
    pub fn start(&self) -> Extending<Nowhere, T> {
        List::empty()
    }

    /// Does not compile.
    pub fn finish(&self, _: Extending<Nowhere, T>) -> C
    where
        C: List,
    {
        C::empty()
    }
}

/// Stands in for a container that is no list.
#[derive(Default)]
pub struct Nowhere;

impl<T> Extend<T> for Nowhere {
    fn extend<I: IntoIterator<Item = T>>(&mut self, _: I) {}
}

/// A container as a [`List`] of `T`.
pub struct Extending<C, T>(C, core::marker::PhantomData<fn(T)>);

impl<C: Default + Extend<T>, T> List for Extending<C, T> {
    type Item = T;

    #[inline]
    fn empty() -> Self {
        Self(C::default(), core::marker::PhantomData)
    }

    #[inline]
    fn try_append(&mut self, item: T) -> Result<(), T> {
        self.0.extend([item]);
        Ok(())
    }
}
