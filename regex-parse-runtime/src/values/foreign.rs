//! Converting text to a type that the macro knows only by name.

use core::convert::Infallible;
use core::marker::PhantomData;
use core::net::{AddrParseError, IpAddr, Ipv4Addr, SocketAddr, SocketAddrV4};
use core::ops::Deref;
use core::str::FromStr;

use super::convert::Capture;
use super::keep::Nested;
use super::numbers::Integer;
use crate::chain::chain;
use crate::error::{Fault, Field};
use crate::{Input, Markers, Parse};

chain! {
    /// Converts text of `I` that lives for `'a` to a `T`.
    <'a, T, I: ?Sized, M> fn(&'a I, M) -> T;
    Convert ByParse ByFromStr ByText ByParseInside ByFromStrInside Unconvertible
}

/// The fault if the text is not even UTF-8, and otherwise what the conversion says.
type Converted<T, E> = Result<Result<T, E>, Fault>;

/// An IPv4 address at the start of `text`, and the rest. `None` leaves the text to `FromStr`.
#[inline]
pub(crate) fn ipv4(mut text: &[u8]) -> Option<(Ipv4Addr, &[u8])> {
    let mut bits = 0;
    for index in 0..4 {
        if index > 0 {
            text = text.strip_prefix(b".")?;
        }
        let digit = |byte: &u8| u32::from(byte - b'0');
        let octet;
        (octet, text) = match text {
            [a @ b'1'..=b'2', b @ b'0'..=b'9', c @ b'0'..=b'9', rest @ ..] => {
                (digit(a) * 100 + digit(b) * 10 + digit(c), rest)
            }
            [a @ b'1'..=b'9', b @ b'0'..=b'9', rest @ ..] => (digit(a) * 10 + digit(b), rest),
            [a @ b'0'..=b'9', rest @ ..] => (digit(a), rest),
            _ => return None,
        };
        bits = bits << 8 | u32::from(u8::try_from(octet).ok()?);
    }
    Some((Ipv4Addr::from_bits(bits), text))
}

#[inline]
fn ip(text: &[u8]) -> Option<Ipv4Addr> {
    ipv4(text).filter(|(_, rest)| rest.is_empty()).map(|(address, _)| address)
}

#[inline]
fn socket(text: &[u8]) -> Option<SocketAddrV4> {
    let (address, port @ [b':', b'0'..=b'9', ..]) = ipv4(text)? else { return None };
    Some(SocketAddrV4::new(address, u16::from_digits(port.get(1..)?, 10).ok()?))
}

macro_rules! addresses {
    ($($ty:ident $quick:ident),*) => {$(
        impl<'a, I: Input + ?Sized> Convert<'a, $ty, I, Markers> {
            /// Agrees with `FromStr`, and is quicker for IPv4.
            #[inline]
            pub fn convert(&self, text: &Capture<'a, I>, field: &'static Field) -> Converted<$ty, AddrParseError> {
                match $quick(text.text().as_ref()) {
                    Some(address) => Ok(Ok(address.into())),
                    None => Ok(text.utf8(field)?.parse()),
                }
            }
        }
    )*};
}

addresses!(Ipv4Addr ip, IpAddr ip, SocketAddrV4 socket, SocketAddr socket);

impl<'a, T: Parse<'a, I, M>, I: Input + ?Sized, M> ByParse<'a, T, I, M> {
    /// Spans in the value count from the start of the whole input.
    #[inline]
    pub fn convert(&self, text: &Capture<'a, I>, _: &'static Field) -> Converted<T, Nested> {
        Ok(T::parse_window(text.window()).map_err(Nested))
    }
}

impl<'a, T: FromStr, I: Input + ?Sized> ByFromStr<'a, T, I, Markers> {
    /// With `FromStr`.
    #[inline]
    pub fn convert(&self, text: &Capture<'a, I>, field: &'static Field) -> Converted<T, T::Err> {
        Ok(text.utf8(field)?.parse())
    }
}

impl<'a, T: FromText<'a, I>, I: Input + ?Sized> ByText<'a, T, I, Markers> {
    /// As it is.
    #[inline]
    pub fn convert(
        &self,
        text: &Capture<'a, I>,
        field: &'static Field,
    ) -> Converted<T, Infallible> {
        T::from_text(text, field).map(Ok)
    }
}

impl<'a, P, T, I: Input + ?Sized> ByParseInside<'a, P, I, Markers>
where
    P: Deref<Target = T> + From<T>,
    T: Parse<'a, I>,
{
    /// For a `Box` of a parser.
    #[inline]
    pub fn convert(&self, text: &Capture<'a, I>, _: &'static Field) -> Converted<P, Nested> {
        Ok(T::parse_window(text.window()).map(P::from).map_err(Nested))
    }
}

impl<'a, P, T, I: Input + ?Sized> ByFromStrInside<'a, P, I, Markers>
where
    P: Deref<Target = T> + From<T>,
    T: FromStr,
{
    /// For a `Box` of a type with `FromStr`.
    #[inline]
    pub fn convert(&self, text: &Capture<'a, I>, field: &'static Field) -> Converted<P, T::Err> {
        Ok(text.utf8(field)?.parse().map(P::from))
    }
}

impl<'a, T, I: Input + ?Sized> Unconvertible<'a, T, I, Markers> {
    /// Does not compile.
    pub fn convert(&self, text: &Capture<'a, I>, field: &'static Field) -> Converted<T, Infallible>
    where
        T: FromText<'a, I>,
    {
        T::from_text(text, field).map(Ok)
    }
}

/// Text under another name.
#[diagnostic::on_unimplemented(
    message = "text cannot be converted to `{Self}`",
    label = "it implements neither `Parse` nor `FromStr`",
    note = "derive `Parse` for it, or convert the field with `#[regex(with = function)]`"
)]
pub trait FromText<'a, I: ?Sized>: Sized {
    /// Fails only where bytes have to be UTF-8, and are not.
    fn from_text(text: &Capture<'a, I>, field: &'static Field) -> Result<Self, Fault>;
}

macro_rules! texts {
    ($($ty:ty: |$text:ident, $field:pat_param| $value:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, I: Input + ?Sized> FromText<'a, I> for $ty {
            #[inline]
            fn from_text($text: &Capture<'a, I>, $field: &'static Field) -> Result<Self, Fault> {
                Ok($value)
            }
        }
    )*};
}

texts! {
    &'a str: |text, field| text.utf8(field)?;
    &'a [u8]: |text, _| text.text().as_ref();
}

#[cfg(feature = "alloc")]
texts! {
    alloc::borrow::Cow<'a, str>: |text, field| text.utf8(field)?.into();
    alloc::borrow::Cow<'a, [u8]>: |text, _| text.text().as_ref().into();
}

#[cfg(feature = "std")]
texts! {
    &'a std::path::Path: |text, field| text.utf8(field)?.as_ref();
    &'a std::ffi::OsStr: |text, field| text.utf8(field)?.as_ref();
    std::borrow::Cow<'a, std::path::Path>: |text, field| std::path::Path::new(text.utf8(field)?).into();
    std::boxed::Box<std::path::Path>: |text, field| std::path::Path::new(text.utf8(field)?).into();
    std::rc::Rc<std::path::Path>: |text, field| std::path::Path::new(text.utf8(field)?).into();
    std::sync::Arc<std::path::Path>: |text, field| std::path::Path::new(text.utf8(field)?).into();
}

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

#[cfg(test)]
mod tests {
    use std::format;

    #[test]
    fn quick_addresses_agree_with_the_standard_library() {
        let parts = [
            "0", "00", "01", "9", "10", "99", "100", "255", "256", "299", "300", "1000", "", "+1",
            "a",
        ];
        for (a, b) in parts.iter().flat_map(|a| parts.map(|b| (a, b))) {
            for text in [format!("{a}.1.1.{b}"), format!("1.{a}.{b}.1"), format!("1.{a}.{b}")] {
                assert_eq!(super::ip(text.as_bytes()), text.parse().ok(), "{text}");
            }
            let text = format!("1.1.1.{a}:{b}66");
            assert_eq!(super::socket(text.as_bytes()), text.parse().ok(), "{text}");
        }
    }
}
