//! How the text of a group becomes a value. Generated builders and the run-time API both follow this.
//!
//! Take `" -1.234,50"` with `trim`, `thousands = '.'`, `decimal = ','`, `scale = 2` and a `range`.
//!
//! | Step | Options | Leaves | `display` |
//! |---|---|---|---|
//! | 1. Trim | `trim` | `-1.234,50` | pads, if the group asks for it |
//! | 2. Tell whether there is an item | [`Emptiness`] | | writes a blank |
//! | 3. Respell | `ignore`, `thousands`, `decimal` | `-1234.50` | writes the marks |
//! | 4. Convert | [`Conversion`] | -123450 | writes the digits or the escapes |
//! | 5. Check | `range` | | |
//! | 6. Keep | `spanned`, `once`, the field's container | | takes the items out |
//!
//! Each step is a method of the runtime's `Capture`.

use super::address::Version;
use super::{
    Address, Escapes, Field, Group, Holder, Integer, Item, Leaf, LeafKind, Radix, Raw, Split, Term,
    TermKind, Wrapper,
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
    /// To a `Cow` or another string that need not borrow.
    Unescape {
        holder: Holder,
        escapes: Escapes,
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
        digits: Digits,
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

/// What the digits of an integer stand for.
#[derive(Clone, Copy)]
pub enum Digits {
    Plain {
        radix: u8,
        may_have_prefix: bool,
    },
    TwosComplement {
        radix: u8,
    },
    /// A decimal fraction, of which the integer has so many places.
    Scaled(u8),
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
        let digits = match leaf.scale {
            Some(scale) => Digits::Scaled(scale),
            None if leaf.is_twos_complement => Digits::TwosComplement { radix },
            None => Digits::Plain { radix, may_have_prefix: group.may_have_prefix(body) },
        };
        let integer = |kind, non_zero| Self::Integer { kind, digits, non_zero };
        match (leaf.with, leaf.kind) {
            (Some(with), _) => Self::With(with),
            _ if leaf.own.is_some() && group.is_placeholder => Self::Reparse,
            (_, LeafKind::Text { holder, utf8 }) => match leaf.spelling.escapes {
                Some(escapes) => Self::Unescape { holder, escapes },
                None => Self::Text { holder, utf8 },
            },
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
            _ if leaf.is_integer_alias(group.radix()) => integer(None, false),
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

impl Leaf {
    /// Whether its type is not known, but its options or its `radix` say that it has to be an integer.
    pub fn is_integer_alias(&self, radix: Radix) -> bool {
        self.kind == LeafKind::Other
            && (radix.base != 10 || self.scale.is_some() || self.is_twos_complement)
    }
}

impl Field {
    /// Whether an item goes into it with no check and no span.
    pub fn keeps_items_plainly(&self) -> bool {
        !self.is_once && !self.is_spanned
    }
    /// Whether a group of it is a placeholder for an `Ipv4Addr` that no option changes.
    pub(crate) fn is_plain_ipv4(&self, group: usize) -> bool {
        let (Item::Leaf(leaf), group) = (&self.item, &self.groups[group]) else { return false };
        let has_options =
            leaf.own.is_some() || !leaf.has_no_options() || !self.keeps_items_plainly();
        leaf.kind == LeafKind::Address(Address::Ip(Some(Version::Four)))
            && group.is_placeholder
            && matches!(group.split, Split::Certain)
            && !(has_options || leaf.optional || leaf.pointer.is_some())
    }
}
