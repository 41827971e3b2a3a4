//! How the text of a group becomes a value. Generated builders and the run-time API both follow this.

use super::address::Version;
use super::{
    Address, Field, Group, Holder, Integer, Item, Leaf, LeafKind, Raw, Split, Term, TermKind,
    Wrapper,
};
use crate::diagnostic::TokenId;

pub enum Conversion {
    /// By the user's function.
    With(TokenId),
    /// By the type's own parser.
    Reparse,
    Text {
        holder: Holder,
        utf8: bool,
    },
    Span,
    Float,
    Char,
    Bool {
        ignores_case: bool,
    },
    /// `true`, whatever the text.
    Flag,
    /// `kind` is known unless the type is an alias or a parameter.
    Integer {
        kind: Option<Integer>,
        radix: u8,
        may_have_prefix: bool,
        non_zero: bool,
    },
    Raw {
        raw: Raw,
        non_zero: bool,
    },
    Address(Address),
    /// By whichever trait the type has.
    Foreign,
}

/// What empty text means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Emptiness {
    /// It is converted like any other.
    Converted,
    /// The item is an `Option`, and `None`.
    NoneItem,
    /// The field gets no item.
    NoItem,
}

impl Conversion {
    /// For the text of `group`, whose pattern is `body`.
    pub fn of(leaf: &Leaf, group: &Group, body: &Term) -> Self {
        if let Some(raw) = group.raw {
            return Self::Raw { raw, non_zero: matches!(leaf.kind, LeafKind::NonZero(_)) };
        }
        let radix = group.radix().base;
        let integer = |kind, non_zero| Self::Integer {
            kind,
            radix,
            may_have_prefix: group.may_have_prefix(body),
            non_zero,
        };
        match (leaf.with, leaf.kind) {
            (Some(with), _) => Self::With(with),
            _ if leaf.own.is_some() && group.is_placeholder => Self::Reparse,
            (_, LeafKind::Text { holder, utf8 }) => Self::Text { holder, utf8 },
            (_, LeafKind::Span) => Self::Span,
            (_, LeafKind::Float) => Self::Float,
            (_, LeafKind::Char) => Self::Char,
            (_, LeafKind::Bool) if group.is_flag => Self::Flag,
            (_, LeafKind::Bool) => {
                let is_caseless = |part: &Term| matches!(&part.kind, TermKind::Class(class) if class.literal.is_some() && class.set.only().is_none());
                Self::Bool { ignores_case: body.descendants().any(is_caseless) }
            }
            (_, LeafKind::Integer(kind)) => integer(Some(kind), false),
            (_, LeafKind::NonZero(kind)) => integer(Some(kind), true),
            (_, LeafKind::Other) if radix != 10 => integer(None, false),
            (_, LeafKind::Address(address)) => Self::Address(address),
            (_, LeafKind::Other) => Self::Foreign,
        }
    }
}

impl Emptiness {
    pub fn of(field: &Field, leaf: &Leaf, group: &Group) -> Self {
        if group.is_flag {
            Self::Converted
        } else if leaf.optional {
            Self::NoneItem
        } else if field.wrapper == Wrapper::Optional && !leaf.is_text() {
            Self::NoItem
        } else {
            Self::Converted
        }
    }
}

impl Field {
    /// Whether a group of it is a placeholder for an `Ipv4Addr` that no option changes.
    pub(crate) fn is_plain_ipv4(&self, group: usize) -> bool {
        let (Item::Leaf(leaf), group) = (&self.item, &self.groups[group]) else { return false };
        let has_options = leaf.with.is_some()
            || leaf.own.is_some()
            || leaf.spelling.trim
            || leaf.spelling.changes_digits();
        leaf.kind == LeafKind::Address(Address::Ip(Some(Version::Four)))
            && group.is_placeholder
            && matches!(group.split, Split::Certain)
            && !(has_options || leaf.optional || leaf.pointer.is_some())
    }
}
