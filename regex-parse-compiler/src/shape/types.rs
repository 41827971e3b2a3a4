//! The types that a grammar fills.

use super::{Count, Leaf};
use crate::diagnostic::{Span, TokenId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TypeId(pub usize);

pub(crate) struct TypeDef {
    pub name: String,
    /// The rule that it is, or is part of.
    pub rule: usize,
    pub is_enum: bool,
    pub borrows: bool,
    /// One for a struct.
    pub variants: Vec<Variant>,
    /// The parts of the pattern that it comes from.
    pub origin: Vec<Span>,
}

pub(crate) struct Variant {
    pub name: String,
    pub style: Style,
    pub fields: Vec<Field>,
    pub origin: Vec<Span>,
    /// Its name, if the user declared it.
    pub tokens: Option<TokenId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    Named,
    Tuple,
    Unit,
}

pub(crate) struct Field {
    /// Its identifier without `r#`, or its index.
    pub name: String,
    /// What errors call it.
    pub label: String,
    pub wrapper: Wrapper,
    pub item: Item,
    pub count: Count,
    pub default: Option<TokenId>,
    pub origin: Vec<Span>,
    /// The name and tokens of its type, if the user declared it.
    pub declared: Option<(String, TokenId)>,
    /// The container and capacity of an inferred list that is bounded.
    pub bounded: Option<(TokenId, usize)>,
}

impl Field {
    /// Its type as errors show it.
    pub(crate) fn type_name(&self) -> String {
        let inferred =
            || format!("[_; {}]", self.bounded.map_or(self.count.max, |(_, capacity)| capacity));
        self.declared.as_ref().map_or_else(inferred, |(name, _)| name.clone())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Item {
    Leaf(Leaf),
    Type(TypeId),
}

/// How a field holds its items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wrapper {
    One,
    Optional,
    /// The length is `None` if the user wrote something other than a number.
    Array(Option<usize>),
    /// Inside an `Option` if `optional`, which is `None` for no items.
    List {
        growing: bool,
        optional: bool,
    },
}

impl Wrapper {
    pub(crate) const VEC: Self = Self::List { growing: true, optional: false };

    /// Whether adding an item can fail, so that the item's offset is needed.
    pub(crate) fn can_fill_up(self) -> bool {
        matches!(self, Self::List { growing: false, .. })
    }
}
