//! What `default = …` means, where the macro cannot tell a function from a value.

use crate::chain::chain;

chain! {
    /// The value for `default = path`, whose path is an `F`.
    <F> fn(F);
    Preset Constant
}

impl<F> Preset<F> {
    /// For the type of this value.
    #[inline]
    pub fn like(_: &F) -> Self {
        Self::new()
    }
}

impl<T, F: FnOnce() -> T> Preset<F> {
    /// A function is called.
    #[inline]
    pub fn value(&self, function: F) -> T {
        function()
    }
}

impl<F> Constant<F> {
    /// Anything else is the value.
    #[inline]
    pub fn value(&self, constant: F) -> F {
        constant
    }
}

chain! {
    /// The value for `default = "word"`, where `F` is what that word names, or else an `fn()`.
    <F> fn(F);
    Quoted NamesFunction NamesOther
}

impl<F> Quoted<F> {
    /// For the type of this value.
    #[inline]
    pub fn like(_: &F) -> Self {
        Self::new()
    }
}

impl<F: FnOnce()> Quoted<F> {
    /// A function that returns nothing was not meant.
    #[inline]
    pub fn value<T: From<&'static str>>(&self, _: F, word: &'static str) -> T {
        word.into()
    }
}

impl<T, F: FnOnce() -> T> NamesFunction<F> {
    /// Any other is called.
    #[inline]
    pub fn value(&self, function: F, _: &'static str) -> T {
        function()
    }
}

impl<F> NamesOther<F> {
    /// Nor was what cannot be called.
    #[inline]
    pub fn value<T: From<&'static str>>(&self, _: F, word: &'static str) -> T {
        word.into()
    }
}
