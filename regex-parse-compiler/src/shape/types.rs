//! The types that a grammar fills.

use super::{Count, Leaf, Radix, Split, Term};
use crate::diagnostic::{Span, TokenId};
use crate::syntax::{Node, NodeKind};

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
    pub default: Option<Fallback>,
    /// The groups and placeholders that fill it, in the order that they open.
    pub groups: Vec<Group>,
    pub declared: Option<WrittenType>,
    /// The container and capacity of an inferred list that is bounded.
    pub bounded: Option<(TokenId, usize)>,
}

/// The type of a field that the user declared.
pub(crate) struct WrittenType {
    pub name: String,
    pub tokens: TokenId,
    /// The type of one item.
    pub item: Option<TokenId>,
}

/// The value of a field whose group is absent.
#[derive(Clone, Copy)]
pub(crate) struct Fallback {
    /// A function without arguments.
    pub function: TokenId,
    /// It is `Default::default`, which for an `Option` or a list changes nothing.
    pub is_standard: bool,
}

/// A group or placeholder, and what it says about its text beyond what its field does.
#[derive(Clone)]
pub(crate) struct Group {
    pub span: Span,
    pub is_placeholder: bool,
    /// The radix, if one was written here or on the field.
    pub radix: Option<Radix>,
    /// It fills a `bool` by taking part, whatever its text.
    pub is_flag: bool,
    pub split: Split,
}

impl Group {
    pub(super) fn new(node: &Node, radix: Option<Radix>) -> Self {
        let is_placeholder = matches!(node.kind, NodeKind::Placeholder(_));
        Self { span: node.span, is_placeholder, radix, is_flag: false, split: Split::Certain }
    }

    /// Whether a match of its `body` can have the letter of `0x`, `0o` or `0b`.
    pub(crate) fn may_have_prefix(&self, body: &Term) -> bool {
        self.radix().letter().is_some_and(|letter| {
            let symbols = body.symbols();
            symbols.contains(letter.into()) || symbols.contains(letter.to_ascii_uppercase().into())
        })
    }

    pub(crate) fn radix(&self) -> Radix {
        self.radix.unwrap_or(Radix::DECIMAL)
    }
}

impl Field {
    /// The parts of the pattern that it comes from.
    pub(crate) fn origin(&self) -> Vec<Span> {
        self.groups.iter().map(|group| group.span).collect()
    }
    /// Its type as errors show it.
    pub(crate) fn type_name(&self) -> String {
        let inferred =
            || format!("[_; {}]", self.bounded.map_or(self.count.max, |(_, capacity)| capacity));
        self.declared.as_ref().map_or_else(inferred, |written| written.name.clone())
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
