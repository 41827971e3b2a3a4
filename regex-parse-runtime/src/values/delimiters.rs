//! For the check, at compile time, that a field of a type from elsewhere cannot hold its own delimiter.

use core::marker::PhantomData;

use crate::{Input, Parse};

/// Some ASCII bytes, and either all other bytes or none.
#[derive(Clone, Copy)]
pub struct ByteSet(pub u128, pub bool);

impl ByteSet {
    /// What either set has, where `None` is every byte.
    #[must_use]
    pub const fn or(self, other: Option<Self>) -> Self {
        match other {
            Some(other) => Self(self.0 | other.0, self.1 | other.1),
            None => Self(u128::MAX, true),
        }
    }

    /// Whether text of the bytes `known`, if they are, can hold a byte of each of these sets.
    pub const fn can_hold(known: Option<Self>, mut delimiter: &[Self]) -> bool {
        let Some(known) = known else { return false };
        while let [first, rest @ ..] = delimiter {
            if known.0 & first.0 == 0 && !(known.1 && first.1) {
                return false;
            }
            delimiter = rest;
        }
        true
    }
}

/// Has the constant `BYTES` of `T` if that is a parser, and otherwise that of [`NoParser`].
pub struct Known<T: ?Sized, I: ?Sized>(PhantomData<T>, PhantomData<I>);

impl<'a, T: Parse<'a, I>, I: Input + ?Sized> Known<T, I> {
    /// The bytes that its text may have.
    pub const BYTES: Option<ByteSet> = T::BYTES;
}

/// The constant for any other type.
pub trait NoParser {
    /// Nothing is known.
    const BYTES: Option<ByteSet> = None;
}

impl<T: ?Sized, I: ?Sized> NoParser for Known<T, I> {}
