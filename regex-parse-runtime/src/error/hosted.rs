//! What only improves how an error is told, and so is left out of firmware.

/// A `T` where there is an operating system, and otherwise nothing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hosted<T> {
    #[cfg(not(target_os = "none"))]
    value: T,
    #[cfg(target_os = "none")]
    value: core::marker::PhantomData<T>,
}

#[cfg(not(target_os = "none"))]
impl<T: Copy> Hosted<T> {
    #[inline(always)]
    pub(crate) const fn new(value: T) -> Self {
        Self { value }
    }

    #[inline(always)]
    pub(crate) const fn get(&self) -> Option<&T> {
        Some(&self.value)
    }

    #[inline(always)]
    pub(crate) fn map<U>(&self, map: impl FnOnce(&T) -> U) -> Hosted<U> {
        Hosted { value: map(&self.value) }
    }
}

#[cfg(target_os = "none")]
impl<T: Copy> Hosted<T> {
    #[inline(always)]
    pub(crate) const fn new(_: T) -> Self {
        Self { value: core::marker::PhantomData }
    }

    #[inline(always)]
    pub(crate) const fn get(&self) -> Option<&T> {
        None
    }

    #[inline(always)]
    pub(crate) fn map<U>(&self, _: impl FnOnce(&T) -> U) -> Hosted<U> {
        Hosted { value: core::marker::PhantomData }
    }
}

/// It makes no two errors differ.
impl<T> PartialEq for Hosted<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Hosted<T> {}
