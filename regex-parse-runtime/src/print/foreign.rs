//! Writing a value of a type that the macro knows only by name.

use core::fmt::{self, Display, Formatter};

use super::{Out, Print};
use crate::chain::chain;

chain! {
    /// Writes a `T`: by its pattern from the first link on, and as text from the second.
    <T: ?Sized> fn(&T);
    Printed Shown AsPath Unprintable
}

impl<T: ?Sized> Printed<T> {
    /// For the type of this value.
    pub fn like(_: &T) -> Self {
        Self::new()
    }

    /// The chain without its first link.
    pub fn as_text(&self) -> &Shown<T> {
        self
    }
}

impl<T: Print + ?Sized> Printed<T> {
    /// By its pattern.
    pub fn write(&self, out: &mut Out<'_>, value: &T) -> fmt::Result {
        value.print(out)
    }
}

impl<T: Display + ?Sized> Shown<T> {
    /// With `Display`.
    pub fn write(&self, out: &mut Out<'_>, value: &T) -> fmt::Result {
        write!(out, "{value}")
    }
}

impl<T: Printable + ?Sized> AsPath<T> {
    /// As a path.
    pub fn write(&self, out: &mut Out<'_>, value: &T) -> fmt::Result {
        value.write_path(out)
    }
}

#[cfg(feature = "std")]
#[diagnostic::do_not_recommend]
impl<T: AsRef<std::path::Path> + ?Sized> Printable for T {
    fn write_path(&self, out: &mut Out<'_>) -> fmt::Result {
        write!(out, "{}", self.as_ref().display())
    }
}

/// What can be written without `Display`: paths and their kin.
#[diagnostic::on_unimplemented(
    message = "`display` cannot write `{Self}`",
    label = "it does not implement `Display`",
    note = "implement `Display` for it, or write the field with `#[regex(print_with = function)]`"
)]
pub trait Printable {
    /// With U+FFFD for what is not UTF-8.
    fn write_path(&self, out: &mut Out<'_>) -> fmt::Result;
}

impl<T: ?Sized> Unprintable<T> {
    /// Does not compile.
    pub fn write(&self, out: &mut Out<'_>, value: &T) -> fmt::Result
    where
        T: Printable,
    {
        value.write_path(out)
    }
}

/// Runs a `print_with` function.
pub fn print_with(
    out: &mut Out<'_>,
    write: impl Fn(&mut Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    struct Written<F>(F);

    impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Written<F> {
        fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
            self.0(out)
        }
    }
    write!(out, "{}", Written(write))
}
