//! The order of the tape: what a parse writes down for the builder, and when.
//!
//! Only terms that fill a field write anything. In the order of the pattern:
//!
//! | Term | Writes |
//! |---|---|
//! | an alternation | the number of the branch, then the branch |
//! | a repetition | [`ANOTHER`] before each item beyond its least, and [`DONE`] if it stops short of its most |
//! | a text field | its start, the fields inside it, and its end |
//! | a nested type, or a variant | what is inside it, between its start and its end as far as it is [`Located`] |
//! | a look-ahead | the fields inside it |
//!
//! The automaton and the matching program write by the functions here, and builders read the
//! [`Entry`]s.

use std::sync::Arc;

use super::{Located, Tag, Term, TermKind, TypeId};
use crate::syntax::Repeat;

pub const ANOTHER: usize = 0;
pub const DONE: usize = 1;

impl Tag {
    /// Whether the offset is written before the tagged term, and after it.
    pub(crate) fn offsets(self) -> [bool; 2] {
        match self {
            Self::Text { .. } => [true, true],
            Self::Nested { located, .. } | Self::Variant { located, .. } => {
                [located != Located::Nowhere, located == Located::Span]
            }
            Self::Opaque { offsets } => offsets,
        }
    }
}

/// What a builder finds on the tape.
pub enum Entry {
    /// A choice, then the entries of that branch.
    Branch(Vec<Vec<Entry>>),
    /// The entries of an item, so many times, each beyond the least after a choice.
    Items(Repeat, Vec<Entry>),
    /// The entries that fill one variant.
    Variant { ty: TypeId, index: usize, located: Located, fields: Vec<Entry> },
    /// Two offsets, with `inner` between them.
    Text { field: usize, group: usize, body: Arc<Term>, inner: Vec<Entry> },
    /// The entries that make a `ty`.
    Nested { field: usize, ty: TypeId, rule: bool, located: Located, value: Vec<Entry> },
    /// The tape of the type that the text field around it holds, for that type's own builder.
    Opaque,
}

impl Term {
    /// Whether the choices of this alternation or repetition are written.
    pub(crate) fn writes_choices(&self) -> bool {
        self.captures
    }

    pub fn entries(&self) -> Vec<Entry> {
        vec![match &self.kind {
            _ if !self.captures => return Vec::new(),
            TermKind::Alternation(branches) => {
                Entry::Branch(branches.iter().map(Self::entries).collect::<Vec<_>>())
            }
            TermKind::Repeat(repeat, body) => Entry::Items(*repeat, body.entries()),
            TermKind::Tagged(tag, body) => match *tag {
                Tag::Variant { ty, index, located } => {
                    Entry::Variant { ty, index, located, fields: body.entries() }
                }
                Tag::Text { field, group } => {
                    Entry::Text { field, group, body: body.clone(), inner: body.entries() }
                }
                Tag::Nested { field, ty, rule, located } => {
                    Entry::Nested { field, ty, rule, located, value: body.entries() }
                }
                Tag::Opaque { .. } => Entry::Opaque,
            },
            _ => return self.operands().iter().flat_map(Self::entries).collect::<Vec<_>>(),
        }]
    }

    /// Whether the tape of every match is empty, or has just the start and the end of the match.
    pub(crate) fn is_filled_by_span(&self) -> bool {
        match &self.kind {
            _ if !self.captures => true,
            TermKind::Tagged(Tag::Text { .. }, body) => !body.captures,
            TermKind::Tagged(
                Tag::Variant { located: Located::Nowhere, .. }
                | Tag::Nested { located: Located::Nowhere, .. },
                body,
            ) => body.is_filled_by_span(),
            TermKind::Concat(items) => {
                let mut others =
                    items.iter().filter(|item| item.captures || Self::length([*item], 1).1 > 0);
                others.next().is_some_and(Self::is_filled_by_span) && others.next().is_none()
            }
            _ => false,
        }
    }

    /// The most words that a match writes, or `usize::MAX`.
    pub fn tape_bound(&self) -> usize {
        let inner = || self.operands().iter().map(Self::tape_bound);
        let sum = || inner().fold(0, usize::saturating_add);
        match &self.kind {
            _ if !self.captures => 0,
            TermKind::Alternation(_) => inner().max().unwrap_or(0).saturating_add(1),
            TermKind::Repeat(repeat, _) => sum()
                .saturating_add(usize::from(!repeat.is_fixed()))
                .saturating_mul(repeat.max.unwrap_or(usize::MAX)),
            TermKind::Tagged(tag, _) => {
                sum().saturating_add(tag.offsets().map(usize::from).iter().sum())
            }
            // An engine first notes which look-ahead it has passed, and where.
            TermKind::Around(..) => sum().saturating_add(2),
            _ => sum(),
        }
    }
}
