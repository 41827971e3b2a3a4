//! Numbers that are their raw bytes, as in `{n:be}`.

use super::{FieldOptions, Leaf, LeafKind, Term, built_in};
use crate::diagnostic::{Diagnostic, Fallible, Span};
use crate::syntax::Word;

/// How the bytes of a group make a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Raw {
    /// The most significant comes first.
    pub is_big: bool,
    pub length: usize,
}

/// A `be` or an `le` as it was written.
#[derive(Clone, Copy)]
pub(super) struct ByteOrder {
    is_big: bool,
    span: Span,
}

impl ByteOrder {
    /// That which is all of `written`.
    pub(super) fn of(written: &Word) -> Option<Self> {
        matches!(&*written.text, "be" | "le")
            .then_some(Self { is_big: written.text == "be", span: written.span })
    }

    /// Splits `u16:be` into its type and its order.
    pub(super) fn split(written: &Word) -> Option<(Word, Self)> {
        let (ty, order) = written.text.rsplit_once(':').filter(|(ty, _)| !ty.ends_with(':'))?;
        let Span { start, end, .. } = written.span;
        let word = |text: &str, start: usize| Word {
            text: text.to_owned(),
            span: Span { start, end: start + text.len(), ..written.span },
        };
        let order = order.trim_start();
        Some((word(ty.trim_end(), start), Self::of(&word(order, end - order.len()))?))
    }

    fn name(self) -> &'static str {
        if self.is_big { "be" } else { "le" }
    }

    fn error(self, what: &str, help: impl Into<String>) -> Box<Diagnostic> {
        Diagnostic::at(self.span, format!("`{}` {what}", self.name()), help.into())
    }

    /// How a `leaf` is read from a group with this `body`, or else from a placeholder, and the term of either.
    pub(super) fn apply(
        self,
        leaf: &Leaf,
        body: Option<Term>,
        options: &FieldOptions,
        bytes: bool,
    ) -> Fallible<(Raw, Term)> {
        if !bytes {
            return Err(self.error(
                "reads raw bytes, and this pattern is over text",
                "add the option `bytes`",
            ));
        }
        let of_text = [
            "radix",
            "trim",
            "ignore",
            "decimal",
            "thousands",
            "scale",
            "twos_complement",
            "unescape",
            "with",
            "format",
            "print_with",
        ];
        if let Some(option) = options.first_of(&of_text) {
            let message = format!("`{option}` is for text, and `{}` reads raw bytes", self.name());
            return Err(options.error(option, message, "remove it"));
        }
        let size = match leaf.kind {
            _ if leaf.name.ends_with("size") || leaf.name.ends_with("size>") => None,
            LeafKind::Integer(integer) | LeafKind::NonZero(integer) => {
                Some(integer.bits as usize / 8)
            }
            LeafKind::Float => Some(if leaf.name.ends_with("f32") { 4 } else { 8 }),
            LeafKind::Other => None,
            _ => {
                let what =
                    format!("is for integers and floats, and this field holds `{}`", leaf.name);
                return Err(self.error(&what, "give the field a type such as `u16`"));
            }
        };
        let so_many = |size: usize| format!("(?s-u:.){{{size}}}");
        let body = match (body, size) {
            (Some(body), _) => body,
            (None, Some(size)) => built_in(&so_many(size), true)?,
            (None, None) => {
                let help = format!(
                    "use a type such as `u32`, or make this a group with a pattern such as `{}`",
                    so_many(4)
                );
                return Err(
                    self.error(&format!("cannot tell how many bytes `{}` has", leaf.name), help)
                );
            }
        };
        let (length, most) = Term::length([&body], if body.has_unicode_class() { 4 } else { 1 });
        let least = if leaf.kind == LeafKind::Float { size.unwrap_or(1) } else { 1 };
        if length != most || !(least..=size.unwrap_or(size_of::<u128>())).contains(&length) {
            let what = match size {
                Some(size) if size == least => {
                    format!("needs a group of just {size} bytes for `{}`", leaf.name)
                }
                _ => format!(
                    "needs a group with a fixed number of bytes that fit in `{}`",
                    leaf.name
                ),
            };
            return Err(self.error(
                &what,
                format!("give the group a pattern such as `{}`", so_many(size.unwrap_or(4))),
            ));
        }
        Ok((Raw { is_big: self.is_big, length }, body))
    }
}
