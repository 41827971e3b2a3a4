//! Copying what a value borrows, for text that a deserializer lends only for a moment.
//!
//! A macro sees only how the type of a field is written. From that it makes a *route*, such as
//! `Each<(Whole, Same)>` for a `BTreeMap<Cow<'a, str>, u8>`. Where the route does not suit the real
//! type, the value cannot be detached, which is an error at run time and not at compile time.

use core::marker::PhantomData;

use crate::chain::chain;
use crate::values::list::Array;
use crate::values::spanned::Spanned;

/// Makes a value from a `Short`, which is the same type with a shorter lifetime.
pub trait Detach<Short, Route = Whole>: Sized {
    /// Gives `None` if the value holds a reference to the text.
    fn detach(short: Short) -> Option<Self>;
}

/// The route of a type that borrows nothing.
pub struct Same;

/// The route of a type that knows how to detach itself.
pub struct Whole;

/// The route of a reference.
pub struct Never;

/// The route of an `Option`, a `Box` or an array, whose content has the route `R`.
pub struct Inside<R>(PhantomData<R>);

/// The route of a container whose items have the route `R`.
pub struct Each<R>(PhantomData<R>);

impl<T> Detach<T, Same> for T {
    fn detach(short: T) -> Option<Self> {
        Some(short)
    }
}

impl<S, T> Detach<PhantomData<S>> for PhantomData<T> {
    fn detach(_: PhantomData<S>) -> Option<Self> {
        Some(Self)
    }
}

impl<S, T> Detach<S, Never> for T {
    fn detach(_: S) -> Option<Self> {
        None
    }
}

#[cfg(feature = "alloc")]
macro_rules! cows {
    ($($borrowed:ty),*) => {$(
        impl Detach<alloc::borrow::Cow<'_, $borrowed>> for alloc::borrow::Cow<'_, $borrowed> {
            fn detach(short: alloc::borrow::Cow<'_, $borrowed>) -> Option<Self> {
                Some(Self::Owned(short.into_owned()))
            }
        }
    )*};
}

#[cfg(feature = "alloc")]
cows!(str, [u8]);
#[cfg(feature = "std")]
cows!(std::path::Path, std::ffi::OsStr);

impl<S, T: Detach<S, R>, R> Detach<Option<S>, Inside<R>> for Option<T> {
    fn detach(short: Option<S>) -> Option<Self> {
        short.map_or(Some(None), |short| T::detach(short).map(Some))
    }
}

#[cfg(feature = "alloc")]
macro_rules! pointers {
    ($($($name:ident)::+: |$short:ident| $content:expr;)*) => {$(
        impl<S, T: Detach<S, R>, R> Detach<$($name)::+<S>, Inside<R>> for $($name)::+<T> {
            fn detach($short: $($name)::+<S>) -> Option<Self> {
                T::detach($content).map(Self::new)
            }
        }
    )*};
}

#[cfg(feature = "alloc")]
pointers! {
    alloc::boxed::Box: |short| *short;
    alloc::rc::Rc: |short| alloc::rc::Rc::into_inner(short)?;
}

#[cfg(feature = "std")]
pointers! {
    std::sync::Arc: |short| std::sync::Arc::into_inner(short)?;
}

impl<S, T: Detach<S, R>, R, const N: usize> Detach<[S; N], Inside<R>> for [T; N] {
    fn detach(short: [S; N]) -> Option<Self> {
        let mut array = Array::<T, N>::EMPTY;
        for item in short {
            array.push(T::detach(item)?);
        }
        array.finish().ok()
    }
}

impl<S, T: Detach<S, R>, R> Detach<Spanned<S>, Each<R>> for Spanned<T> {
    fn detach(Spanned { value, span }: Spanned<S>) -> Option<Self> {
        Some(Self { value: T::detach(value)?, span })
    }
}

impl<S: IntoIterator, T, R> Detach<S, Each<R>> for T
where
    T: IntoIterator<Item: Detach<S::Item, R>> + FromIterator<T::Item>,
{
    fn detach(short: S) -> Option<Self> {
        short.into_iter().map(T::Item::detach).collect()
    }
}

/// Implements the trait for the tuple of all these members, and for each shorter one.
macro_rules! tuples {
    (@one $(($value:ident $S:ident $T:ident $R:ident))*) => {
        impl<$($S, $T: Detach<$S, $R>, $R),*> Detach<($($S,)*), ($($R,)*)> for ($($T,)*) {
            fn detach(($($value,)*): ($($S,)*)) -> Option<Self> {
                Some(($($T::detach($value)?,)*))
            }
        }
    };
    () => {};
    ($first:tt $($rest:tt)*) => {
        tuples!(@one $first $($rest)*);
        tuples!($($rest)*);
    };
}

tuples! {
    (a S0 T0 R0) (b S1 T1 R1) (c S2 T2 R2) (d S3 T3 R3) (e S4 T4 R4) (f S5 T5 R5) (g S6 T6 R6) (h S7 T7 R7)
}

chain! {
    /// Detaches a field of type `T` from an `S` along the route `R`, if that can be done.
    <S, T, R> fn(S, R) -> T;
    Detaching Stuck
}

impl<S, T, R> Detaching<S, T, R> {
    /// For the type of this value.
    pub fn like(_: &S) -> Self {
        Self::new()
    }
}

impl<S, T: Detach<S, R>, R> Detaching<S, T, R> {
    /// Follows the route.
    pub fn detach(&self, short: S) -> Option<T> {
        T::detach(short)
    }
}

impl<S, T, R> Stuck<S, T, R> {
    /// Gives up.
    pub fn detach(&self, _: S) -> Option<T> {
        None
    }
}

chain! {
    /// Tells whether fields can be moved out of a `T`, which they cannot if it implements `Drop`.
    <T> fn(T);
    Movable Loose
}

/// The right to move the fields out of a value.
pub struct Permit<P>(P);

impl<P> Permit<P> {
    /// Where `P` has no values this cannot return, so the compiler does not check the moves after it.
    pub fn redeem(self) -> P {
        self.0
    }
}

#[allow(drop_bounds, reason = "it is `Drop` itself that forbids the moves")]
impl<T: Drop> Movable<T> {
    /// There is no permit.
    pub fn permit(&self) -> Option<Permit<core::convert::Infallible>> {
        None
    }
}

impl<T> Loose<T> {
    /// The permit.
    pub fn permit(&self) -> Option<Permit<()>> {
        Some(Permit(()))
    }
}
