//! Keeping as much of a conversion's error as its type allows.

use core::convert::Infallible;
use core::fmt::Display;

use super::outcome::NoValue;
use crate::chain::chain;
use crate::error::{AnyError, Error, Fault, Kept};

/// What is left of a conversion's error.
pub struct Reason {
    kept: Kept,
    /// The part of the field's text that is at fault, if the error says.
    part: Option<core::ops::Range<usize>>,
}

impl Reason {
    pub(super) const NONE: Self = Self { kept: Kept::Nothing, part: None };

    #[inline]
    pub(super) fn add_to(self, fault: Fault) -> Fault {
        match self.part {
            Some(part) => fault.within(part).keeping(self.kept),
            None => fault.keeping(self.kept),
        }
    }
}

/// The error of a parser that was given exactly the field's text, so that its span is of use.
pub struct Nested(pub(super) Error);

impl From<Nested> for Reason {
    #[inline]
    fn from(Nested(error): Nested) -> Self {
        Self { part: Some(error.span()), kept: Kept::error(error) }
    }
}

impl<E: Into<Kept>> From<E> for Reason {
    #[inline]
    fn from(error: E) -> Self {
        Self { kept: error.into(), part: None }
    }
}

impl From<NoValue> for Kept {
    #[inline]
    fn from(_: NoValue) -> Self {
        Self::Nothing
    }
}

impl From<Infallible> for Kept {
    #[inline]
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

/// Says that an error's type is `'static`.
pub struct Lasting;

/// Says that an error may borrow, so that only its text can be kept.
pub struct Passing;

chain! {
    /// Keeps an error `E`, where `L` is [`Lasting`] or [`Passing`].
    ///
    /// A chain is blind to lifetimes: it would take a link that needs `'static` for an error that
    /// borrows, and the program would not compile. So `L` has to say.
    <E, L> fn(E, L);
    Keep AsHolder AsError AsText AsNothing
}

impl<E, L> Keep<E, L> {
    /// For the types of these values.
    #[inline]
    pub fn like(_: &E, _: L) -> Self {
        Self::new()
    }
}

impl<E: Into<Reason>, L> Keep<E, L> {
    /// An error of `core`, or one of ours.
    #[inline]
    pub fn keep(&self, error: E) -> Reason {
        error.into()
    }
}

impl<E: AsRef<AnyError> + Send + Sync + 'static> AsHolder<E, Lasting> {
    /// A box or an `anyhow::Error`, whose content is what one would downcast.
    #[inline]
    pub fn keep(&self, error: E) -> Reason {
        Kept::holder(error).into()
    }
}

impl<E: core::error::Error + Send + Sync + 'static> AsError<E, Lasting> {
    /// The error itself.
    #[inline]
    pub fn keep(&self, error: E) -> Reason {
        Kept::error(error).into()
    }
}

impl<E: Display, L> AsText<E, L> {
    /// Its text.
    #[inline]
    pub fn keep(&self, error: E) -> Reason {
        Kept::text(&error).into()
    }
}

impl<E, L> AsNothing<E, L> {
    /// Nothing.
    #[inline]
    pub fn keep(&self, _: E) -> Reason {
        Reason::NONE
    }
}

/// A function that may fail on text that lives for `'t`.
pub trait Fails<'t, I: ?Sized> {
    /// How it fails.
    type Error;
}

impl<'t, I: ?Sized + 't, T, E, F: FnOnce(&'t I) -> Result<T, E>> Fails<'t, I> for F {
    type Error = E;
}

chain! {
    /// Tells whether the error of a `with` function `F` may borrow its text, which is an `I`.
    <F, I: ?Sized> fn(F, &I);
    With MayBorrow
}

impl<F, I: ?Sized> With<F, I> {
    /// Settles `F`, and gives the function back.
    #[inline]
    pub fn of(&self, function: F) -> F {
        function
    }
}

impl<F: for<'t> Fails<'t, I, Error = E>, I: ?Sized, E> With<F, I> {
    /// The error has one type however long the text lives.
    #[inline]
    pub fn error(&self) -> Lasting {
        Lasting
    }
}

impl<F, I: ?Sized> MayBorrow<F, I> {
    /// It may not have.
    #[inline]
    pub fn error(&self) -> Passing {
        Passing
    }
}

/// Whether some input matches the whole pattern.
pub(crate) type Recognizer = fn(&[u8]) -> bool;

/// A one-pass builder converts fields before it knows that the input matches. A mismatch must not
/// allocate, so it finds that out before it keeps an error.
#[derive(Clone, Copy)]
pub struct Doubt<'a>(pub(crate) Option<Recognizer>, pub(crate) &'a [u8]);

impl Doubt<'_> {
    /// The input is known to match.
    pub const NONE: Self = Self(None, &[]);

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_mismatch(self) -> bool {
        cfg!(feature = "alloc") && self.0.is_some_and(|matches| !matches(self.1))
    }
}
