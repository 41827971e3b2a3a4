//! The `serde` option: a value as a string.

pub mod detach;

use core::fmt;
use core::marker::PhantomData;

use serde::de::{Deserializer, Error, Unexpected, Visitor};
use serde::ser::{self, Serializer};

use crate::print::loses_bytes;
use crate::{Input, Parse};

fn text<I: Input + ?Sized, E: Error>(bytes: &[u8]) -> Result<&I, E> {
    I::from_bytes(bytes).map_err(|at| E::custom(crate::Error::not_utf8(at)))
}

fn parse<'a, T: Parse<'a, I>, I: Input + ?Sized, E: Error>(bytes: &'a [u8]) -> Result<T, E> {
    T::parse(text(bytes)?).map_err(E::custom)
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

/// Parses text that does not last, and gives `None` if the value cannot do without it.
type Copier<T, I> = fn(&I) -> Result<Option<T>, crate::Error>;

struct Borrowed<'a, T, I: ?Sized>(Copier<T, I>, PhantomData<fn(&'a I)>);

impl<'a, T: Parse<'a, I>, I: Input + ?Sized> Borrowed<'a, T, I> {
    fn copy<E: Error>(self, bytes: &[u8], shown: Unexpected<'_>) -> Result<T, E> {
        self.0(text(bytes)?).map_err(E::custom)?.ok_or_else(|| E::invalid_type(shown, &self))
    }
}

impl<'de: 'a, 'a, T: Parse<'a, I>, I: Input + ?Sized> Visitor<'de> for Borrowed<'a, T, I> {
    type Value = T;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a string that can be borrowed: in memory, and without escapes")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<T, E> {
        self.copy(text.as_bytes(), Unexpected::Str(text))
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<T, E> {
        self.copy(bytes, Unexpected::Bytes(bytes))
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

/// `Deserialize` for a type that borrows, where `copier` takes the text that cannot be borrowed.
pub fn deserialize_borrowed<'de: 'a, 'a, T, I, D>(
    deserializer: D,
    copier: Copier<T, I>,
) -> Result<T, D::Error>
where
    T: Parse<'a, I>,
    I: Input + ?Sized,
    D: Deserializer<'de>,
{
    deserializer.deserialize_str(Borrowed(copier, PhantomData))
}

/// `Serialize` for a pattern over bytes. It fails rather than store text that has lost some.
pub fn serialize_bytes<S: Serializer>(
    value: &dyn fmt::Display,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    if loses_bytes(value) {
        return Err(ser::Error::custom(
            "the value has bytes that are not UTF-8, so a string cannot hold it",
        ));
    }
    serializer.collect_str(value)
}
