//! What generated code can find out, at compile time, about a field's type if that is a parser:
//! whether its text can hold the field's delimiter, and how much scratch it needs.

use core::marker::PhantomData;

use super::confined::scratch_levels;
use crate::{Input, Parse, Scratch};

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

/// Has the constants of `T` if that is a parser, and otherwise those of [`NoParser`].
pub struct Known<T: ?Sized, I: ?Sized>(PhantomData<T>, PhantomData<I>);

impl<'a, T: Parse<'a, I>, I: Input + ?Sized> Known<T, I> {
    /// The bytes that its text may have.
    pub const BYTES: Option<ByteSet> = T::BYTES;

    /// Its scratch, with every level that is counted.
    pub const SCRATCH: Scratch = T::SCRATCH;

    scratch_levels!(pub of T);
}

/// The constants for any other type.
pub trait NoParser {
    /// Nothing is known.
    const BYTES: Option<ByteSet> = None;

    /// It needs none.
    const SCRATCH: Scratch = Scratch::NONE;

    scratch_levels!(= Scratch::NONE);
}

impl<T: ?Sized, I: ?Sized> NoParser for Known<T, I> {}
