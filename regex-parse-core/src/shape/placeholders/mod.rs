//! Placeholders: what `{name}` matches, given its type, its neighbours and the call.
//!
//! Taken by itself, a placeholder is a piece of regex: `[0-9]+` for a number and `.+?` for text. That
//! is not always what its author meant. `{amount}{unit}` would read `4096` as 409 and `6`, and a
//! search for `password={secret}` would stop after one character. So a placeholder stays a node of its
//! own, [`TermKind::Placeholder`], through nested rules and `export`,
//! and becomes plain regex only when all that surrounds it is known. There are three steps:
//!
//! 1. [`filling`] makes the node, around the pattern of the field's type.
//! 2. [`delimiters`] lets an optional field give way to the delimiter after it. This step sees one
//!    rule at a time, since it may move a branch, which that rule's builder has to follow.
//! 3. [`lower`] removes the nodes for one [`Use`] of a rule, and applies every other rule of
//!    `docs/placeholders.md`. It never changes what is written to the tape, so one builder serves
//!    `parse`, searches and streams.

pub(crate) mod delimited;
pub(super) mod delimiters;
pub(super) mod filling;
mod lower;
mod neighbours;
mod number;
mod records;
mod text;
mod values;

use super::{Address, Tag, Term, TermKind};
use crate::diagnostic::Span;
pub use lower::lower;
pub(crate) use neighbours::{Beside, Neighbours, atoms};
pub use number::Number;

/// What is known of a placeholder beyond the pattern of its type.
#[derive(Clone, Debug, PartialEq)]
pub struct Placeholder {
    pub kind: Kind,
    /// Where it is written. `None` inside an imported pattern.
    pub span: Option<Span>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// The shortest text that lets the rest match. Its body includes the white space of `trim`.
    Text {
        /// It holds no literal that may follow it.
        is_delimited: bool,
    },
    /// An escape inside such text. It stays whole, whatever is kept out of the text around it.
    Escape,
    Char,
    Bool {
        ignores_case: bool,
    },
    Number(Number),
    Address(Address),
    /// The term of another rule of the block, whose builder fills the field in the same pass.
    Rule,
    /// The pattern of another type. If it `keeps_tape`, the tags of that pattern have become
    /// [`Self::Part`]s, from which that type's tape can be written.
    Parsed {
        keeps_tape: bool,
    },
    /// A field or a variant inside such a pattern, with whether its start and end are on the tape.
    Part {
        offsets: [bool; 2],
    },
}

/// The call that a rule's placeholders are lowered for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    /// Each placeholder is just the pattern of its type. This is for trees, bit-codes and `display`.
    Bare,
    Parse,
    /// As `Parse`, and the tape also has the choices inside other types, so that `parse_all` can
    /// build each of their values.
    ParseAll,
    Search,
    Stream,
}

impl Kind {
    pub(crate) const TEXT: Self = Self::Text { is_delimited: false };
    /// Whether it only marks out a part of the pattern, whose own placeholders are what counts.
    pub(crate) fn is_transparent(&self) -> bool {
        matches!(self, Self::Rule | Self::Parsed { .. } | Self::Part { .. })
    }
}

impl Term {
    pub(super) fn placeholder(self, kind: Kind, span: Option<Span>) -> Self {
        Self::new(TermKind::Placeholder(Placeholder { kind, span }, self.into()))
    }

    /// The kind, if the term is a placeholder's node.
    pub(crate) fn placeholder_kind(&self) -> Option<&Kind> {
        if let TermKind::Placeholder(placeholder, _) = &self.kind {
            Some(&placeholder.kind)
        } else {
            None
        }
    }

    pub(crate) fn is_text(&self) -> bool {
        matches!(self.placeholder_kind(), Some(Kind::Text { .. }))
    }

    /// The same pattern, with nothing left of its placeholders but what they match.
    pub fn bare(&self) -> Self {
        match &self.kind {
            _ if !self.has_placeholders => self.clone(),
            TermKind::Placeholder(_, body) => body.bare(),
            _ => self.map_children(Self::bare),
        }
    }

    /// The term of a rule, for a field whose text that rule parses a second time. It fills nothing
    /// here, so its tags become [`Kind::Part`]s.
    pub fn parsed_elsewhere(&self, keeps_tape: bool) -> Self {
        fn parts(term: &Term) -> Term {
            match &term.kind {
                _ if !term.captures => term.clone(),
                TermKind::Tagged(tag, body) => {
                    parts(body).placeholder(Kind::Part { offsets: Tag::offsets(*tag) }, None)
                }
                _ => term.map_children(parts),
            }
        }
        parts(self).placeholder(Kind::Parsed { keeps_tape }, None)
    }
}
