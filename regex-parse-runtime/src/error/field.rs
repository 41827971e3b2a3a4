//! What can be wrong with a field, and how to say it.

use core::fmt;

use super::hosted::Hosted;
use super::plain::texts;

/// How errors name a field and its type.
#[derive(Debug, PartialEq, Eq)]
pub struct Field {
    pub(super) name: &'static str,
    ty: &'static str,
    subject: Hosted<Option<&'static str>>,
    type_name: Hosted<Option<fn() -> &'static str>>,
}

impl Field {
    /// With the name that [`Error::field`](super::Error::field) gives, and the type as written.
    pub const fn new(name: &'static str, ty: &'static str) -> Self {
        Self { name, ty, subject: Hosted::new(None), type_name: Hosted::new(None) }
    }

    /// For a field whose name alone says too little: what a message calls it.
    #[must_use]
    pub const fn called(self, subject: &'static str) -> Self {
        Self { subject: Hosted::new(Some(subject)), ..self }
    }

    /// For a type that is written with a parameter: what it turned out to be.
    #[must_use]
    pub const fn typed<T: ?Sized>(self) -> Self {
        Self { type_name: Hosted::new(Some(core::any::type_name::<T>)), ..self }
    }

    /// Says what is wrong. `names` are the subject and type of a field known only at run time.
    pub(super) fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        cause: Cause,
        names: Option<[&str; 2]>,
    ) -> fmt::Result {
        match names.map(|[subject, _]| subject).or(self.subject.get().copied().flatten()) {
            Some(subject) => f.write_str(subject)?,
            None => texts(f, &["field `", self.name, "`"])?,
        }
        let [before, after] = match cause {
            Cause::Depth => return f.write_str(" is nested too deeply"),
            Cause::Scratch => return f.write_str(" needs more scratch memory than there is"),
            Cause::Separator => {
                return f.write_str(" has an item that is empty, too short or too long");
            }
            Cause::Full => [" does not fit in `", "`"],
            Cause::Invalid => [" is not a valid `", "`"],
            Cause::Empty => [" is empty, so it is not a valid `", "`"],
            Cause::Digit => [" has a character that is no digit of `", "`"],
            Cause::Range => [" is out of range for `", "`"],
            Cause::Utf8 => [" is not UTF-8, which `", "` needs"],
        };
        match (names, self.type_name.get()) {
            (Some([_, ty]), _) => texts(f, &[before, ty, after]),
            (_, Some(Some(type_name))) => write!(f, "{before}{}{after}", WithoutPaths(type_name())),
            _ => texts(f, &[before, self.ty, after]),
        }
    }
}

/// Displays `a::B<c::D>` as `B<D>`.
struct WithoutPaths(&'static str);

impl fmt::Display for WithoutPaths {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '{' | '}' | '#');
        // Brackets, commas and the like end a path, of which only the last name is shown.
        let mut path = 0;
        for (at, c) in self.0.char_indices() {
            if c == ':' {
                path = at + 1;
            } else if !is_in_name(c) {
                write!(f, "{}{c}", &self.0[path..at])?;
                path = at + c.len_utf8();
            }
        }
        f.write_str(&self.0[path..])
    }
}

/// What is wrong with a field's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Invalid,
    Empty,
    Digit,
    Range,
    Utf8,
    Separator,
    Full,
    /// Its parser, or one inside that, is too deep to be called.
    Depth,
    /// Its parser, or one inside that, has run out of scratch.
    Scratch,
}
