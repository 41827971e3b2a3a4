//! The `serde` option: a value as a string.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{Deserializer, Error, Visitor};

use crate::{Input, Parse};

fn parse<'a, T: Parse<'a, I>, I: Input + ?Sized, E: Error>(bytes: &'a [u8]) -> Result<T, E> {
    let text = I::from_bytes(bytes).map_err(|at| E::custom(crate::Error::not_utf8(at)))?;
    T::parse(text).map_err(E::custom)
}

struct Owned<T, I: ?Sized>(PhantomData<fn(&I) -> T>);

impl<T: for<'a> Parse<'a, I>, I: Input + ?Sized> Visitor<'_> for Owned<T, I> {
    type Value = T;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a string")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<T, E> {
        parse(text.as_bytes())
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<T, E> {
        parse(bytes)
    }
}

struct Borrowed<'a, T, I: ?Sized>(PhantomData<fn(&'a I) -> T>);

impl<'de: 'a, 'a, T: Parse<'a, I>, I: Input + ?Sized> Visitor<'de> for Borrowed<'a, T, I> {
    type Value = T;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a string that can be borrowed: in memory, and without escapes")
    }

    fn visit_borrowed_str<E: Error>(self, text: &'de str) -> Result<T, E> {
        parse(text.as_bytes())
    }

    fn visit_borrowed_bytes<E: Error>(self, bytes: &'de [u8]) -> Result<T, E> {
        parse(bytes)
    }
}

/// `Deserialize` for a type that borrows nothing.
pub fn deserialize<'de, T, I, D>(deserializer: D) -> Result<T, D::Error>
where
    T: for<'a> Parse<'a, I>,
    I: Input + ?Sized,
    D: Deserializer<'de>,
{
    deserializer.deserialize_str(Owned(PhantomData))
}

/// `Deserialize` for a type that borrows.
pub fn deserialize_borrowed<'de: 'a, 'a, T, I, D>(deserializer: D) -> Result<T, D::Error>
where
    T: Parse<'a, I>,
    I: Input + ?Sized,
    D: Deserializer<'de>,
{
    deserializer.deserialize_str(Borrowed(PhantomData))
}
