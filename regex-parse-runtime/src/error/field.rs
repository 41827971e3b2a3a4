//! What can be wrong with a field, and how to say it.

use core::fmt;

use super::hosted::Hosted;
use super::plain::texts;

/// How errors name a field and its type.
#[derive(Debug, PartialEq, Eq)]
pub struct Field {
    pub(super) name: &'static str,
    /// Its type, or for [`Cause::Rule`] the rest of the sentence, such as "is missing".
    pub(super) ty: &'static str,
    subject: Hosted<Option<&'static str>>,
    /// Writes a better `ty` than the macro could.
    writer: Hosted<Option<Writer>>,
}

type Writer = fn(&mut fmt::Formatter<'_>) -> fmt::Result;

impl Field {
    /// With the name that [`Error::field`](super::Error::field) gives, and the type as written.
    pub const fn new(name: &'static str, ty: &'static str) -> Self {
        Self { name, ty, subject: Hosted::new(None), writer: Hosted::new(None) }
    }

    /// For a field whose name alone says too little: what a message calls it.
    #[must_use]
    pub const fn called(self, subject: &'static str) -> Self {
        Self { subject: Hosted::new(Some(subject)), ..self }
    }

    /// For a type that is written with a parameter: what it turned out to be.
    #[must_use]
    pub const fn typed<T: ?Sized>(self) -> Self {
        self.written_by(|f| fmt::Display::fmt(&WithoutPaths(core::any::type_name::<T>()), f))
    }

    /// For a type or a rule that is known only once the program runs.
    #[must_use]
    pub const fn written_by(&self, writer: Writer) -> Self {
        Self { writer: Hosted::new(Some(writer)), ..*self }
    }

    /// The same field, for an error about this `rule`.
    pub(crate) const fn breaking(&self, rule: &'static str) -> Self {
        Self { ty: rule, writer: Hosted::new(None), ..*self }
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
            Cause::Rule => [" ", ""],
            Cause::Full => [" does not fit in `", "`"],
            Cause::Invalid => [" is not a valid `", "`"],
            Cause::Empty => [" is empty, so it is not a valid `", "`"],
            Cause::Digit => [" has a character that is no digit of `", "`"],
            Cause::Range => [" is out of range for `", "`"],
            Cause::Utf8 => [" is not UTF-8, which `", "` needs"],
        };
        match (names, self.writer.get()) {
            (Some([_, ty]), _) => texts(f, &[before, ty, after]),
            (_, Some(Some(writer))) => f.write_str(before).and(writer(f)).and(f.write_str(after)),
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
    /// It breaks the rule of an option, which its [`Field`] words. So a program has only the words that it needs.
    Rule,
    Full,
    /// Its parser, or one inside that, is too deep to be called.
    Depth,
    /// Its parser, or one inside that, has run out of scratch.
    Scratch,
}
