//! Converting text to a type that the macro knows only by name.

use core::convert::Infallible;
use core::net::{AddrParseError, IpAddr, Ipv4Addr, SocketAddr, SocketAddrV4};
use core::ops::Deref;
use core::str::FromStr;

use super::address::{ip, socket};
use super::convert::Capture;
use super::keep::Nested;
use super::nesting::Nesting;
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

macro_rules! addresses {
    ($($ty:ident $quick:ident),*) => {$(
        impl<'a, I: Input + ?Sized> Convert<'a, $ty, I, Markers> {
            /// Agrees with `FromStr`, and is quicker for IPv4.
            #[inline]
            pub fn convert<N>(&self, text: &Capture<'a, I>, _nesting: &mut N, field: &'static Field) -> Converted<$ty, AddrParseError> {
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
    pub fn convert<const CONFINED: bool>(
        &self,
        text: &Capture<'a, I>,
        nesting: &mut Nesting<'_, CONFINED>,
        field: &'static Field,
    ) -> Converted<T, Nested> {
        Ok(nesting.parse(text, field)?.map_err(Nested))
    }
}

impl<'a, T: FromStr, I: Input + ?Sized> ByFromStr<'a, T, I, Markers> {
    /// With `FromStr`.
    #[inline]
    pub fn convert<N>(
        &self,
        text: &Capture<'a, I>,
        _nesting: &mut N,
        field: &'static Field,
    ) -> Converted<T, T::Err> {
        Ok(text.utf8(field)?.parse())
    }
}

impl<'a, T: FromText<'a, I>, I: Input + ?Sized> ByText<'a, T, I, Markers> {
    /// As it is.
    #[inline]
    pub fn convert<N>(
        &self,
        text: &Capture<'a, I>,
        _nesting: &mut N,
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
    pub fn convert<const CONFINED: bool>(
        &self,
        text: &Capture<'a, I>,
        nesting: &mut Nesting<'_, CONFINED>,
        field: &'static Field,
    ) -> Converted<P, Nested> {
        Ok(nesting.parse::<T, I, Markers>(text, field)?.map(P::from).map_err(Nested))
    }
}

impl<'a, P, T, I: Input + ?Sized> ByFromStrInside<'a, P, I, Markers>
where
    P: Deref<Target = T> + From<T>,
    T: FromStr,
{
    /// For a `Box` of a type with `FromStr`.
    #[inline]
    pub fn convert<N>(
        &self,
        text: &Capture<'a, I>,
        _nesting: &mut N,
        field: &'static Field,
    ) -> Converted<P, T::Err> {
        Ok(text.utf8(field)?.parse().map(P::from))
    }
}

impl<'a, T, I: Input + ?Sized> Unconvertible<'a, T, I, Markers> {
    /// Does not compile.
    pub fn convert<N>(
        &self,
        text: &Capture<'a, I>,
        _nesting: &mut N,
        field: &'static Field,
    ) -> Converted<T, Infallible>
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
