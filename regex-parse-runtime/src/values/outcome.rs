//! What a `with` function may return.

use core::convert::Infallible;

#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};

use crate::chain::chain;

/// A `with` function returned `None`.
pub struct NoValue;

/// What a `with` function may return for a `T`.
#[diagnostic::on_unimplemented(
    message = "a `with` function for `{T}` cannot return `{Self}`",
    note = "return `Result<{T}, _>`, `Option<{T}>` or `{T}`"
)]
pub trait Outcome<T> {
    /// Why there may be no value.
    type Error;

    /// The value, unless the function failed.
    fn into_result(self) -> Result<T, Self::Error>;
}

/// Lets a `with` function on an `Option` or `Vec` field return either the field or one item.
#[diagnostic::on_unimplemented(
    message = "a `with` function for `{F}` cannot return `{Self}`",
    note = "return the field or one item of it, plain or in a `Result`"
)]
pub trait Widen<F> {
    /// Why there may be no value.
    type Error;

    /// The field, unless the function failed.
    fn into_result(self) -> Result<F, Self::Error>;
}

macro_rules! outcomes {
    ($trait:ident: $([$($generics:tt)*] $from:ty => $to:ty, $error:ty, |$this:ident| $body:expr;)*) => {$(
        impl<$($generics)*> $trait<$to> for $from {
            type Error = $error;

            #[inline]
            fn into_result(self) -> Result<$to, $error> {
                let $this = self;
                $body
            }
        }
    )*};
}

outcomes! { Outcome:
    [T] T => T, Infallible, |item| Ok(item);
    [T] Option<T> => T, NoValue, |item| item.ok_or(NoValue);
    [T, E] Result<T, E> => T, E, |item| item;
}

outcomes! { Widen:
    [T] T => Option<T>, Infallible, |item| Ok(Some(item));
    [T] Option<T> => Option<T>, Infallible, |field| Ok(field);
    [T, E] Result<T, E> => Option<T>, E, |item| item.map(Some);
    [T, E] Result<Option<T>, E> => Option<T>, E, |field| field;
}

#[cfg(feature = "alloc")]
outcomes! { Widen:
    [T] T => Vec<T>, Infallible, |item| Ok(vec![item]);
    [T] Vec<T> => Vec<T>, Infallible, |field| Ok(field);
    [T, E] Result<T, E> => Vec<T>, E, |item| Ok(vec![item?]);
    [T, E] Result<Vec<T>, E> => Vec<T>, E, |field| field;
}

chain! {
    /// Reads what a function returned, `R`, as the `item` or the `field` of type `T`.
    ///
    /// If the function is generic, several of the implementations above may fit. The chain settles
    /// its type: as the item itself, else as a `Result` of the item, and else as the traits allow.
    <T, R> fn(R) -> T;
    Returned InResult ByTraits
}

impl<T, R> Returned<T, R> {
    /// For the type of this value.
    #[inline]
    pub fn like(_: &R) -> Self {
        Self::new()
    }
}

impl<T> Returned<T, T> {
    /// The item.
    #[inline]
    pub fn item(&self, item: T) -> Result<T, Infallible> {
        Ok(item)
    }
}

macro_rules! fields_of_one_item {
    ($field:ty) => {
        impl<T> Returned<$field, T> {
            /// The field.
            #[inline]
            pub fn field(&self, item: T) -> Result<$field, Infallible> {
                Widen::into_result(item)
            }
        }

        impl<T, E> InResult<$field, Result<T, E>> {
            /// The field.
            #[inline]
            pub fn field(&self, item: Result<T, E>) -> Result<$field, E> {
                Widen::into_result(item)
            }
        }
    };
}

fields_of_one_item!(Option<T>);
#[cfg(feature = "alloc")]
fields_of_one_item!(Vec<T>);

impl<T, R> ByTraits<T, R> {
    /// The item.
    #[inline]
    pub fn item<E>(&self, returned: R) -> Result<T, E>
    where
        R: Outcome<T, Error = E>,
    {
        returned.into_result()
    }

    /// The field.
    #[inline]
    pub fn field<E>(&self, returned: R) -> Result<T, E>
    where
        R: Widen<T, Error = E>,
    {
        returned.into_result()
    }
}
