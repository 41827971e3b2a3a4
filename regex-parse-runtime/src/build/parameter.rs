//! Fields whose type is a type parameter, which may own its value or borrow its text.
//!
//! No one implementation can cover both `T: FromStr` and `&str`, since `core` might one day make
//! them overlap. So a marker tells the two apart, and the compiler infers it at each call.

use core::marker::PhantomData;
use core::str::FromStr;

use super::convert::Capture;
use super::foreign::FromText;
use crate::error::{Cause, Fault, Field};
use crate::input::Input;

/// The last parameter of [`Parse`](crate::Parse), which is inferred and never has to be written.
///
/// It differs from its default only for a generic type with a borrowed argument, such as
/// `Token<&str>`. To accept those too, a function takes `T: Parse<'a, str, M>` for any `M`.
pub struct Markers<A = Owned, B = Owned, C = Owned, D = Owned>(PhantomData<(A, B, C, D)>);

/// The marker of a type with `FromStr`.
pub struct Owned;

/// The marker of text.
pub struct Borrowed;

/// The type of a field that is a type parameter.
#[diagnostic::on_unimplemented(
    message = "text cannot be converted to `{Self}`",
    label = "it does not implement `FromStr`"
)]
pub trait Parameter<'a, I: ?Sized, M>: Sized {
    /// Converts the field's text.
    fn from_capture(text: &Capture<'a, I>, field: &'static Field) -> Result<Self, Fault>;
}

impl<'a, T: FromStr, I: Input + ?Sized> Parameter<'a, I, Owned> for T {
    #[inline]
    fn from_capture(text: &Capture<'a, I>, field: &'static Field) -> Result<Self, Fault> {
        // Nothing is known of the error, so it cannot be kept.
        text.utf8(field)?.parse().map_err(|_| text.fault(field, Cause::Invalid))
    }
}

impl<'a, T: FromText<'a, I>, I: Input + ?Sized> Parameter<'a, I, Borrowed> for T {
    #[inline]
    fn from_capture(text: &Capture<'a, I>, field: &'static Field) -> Result<Self, Fault> {
        T::from_text(text, field)
    }
}
