//! What the user wrote, without its tokens: the input of this stage.

use super::{Fallback, Leaf, Radix, Style, Wrapper};
use crate::diagnostic::TokenId;

/// Rules and fragments that are compiled together.
#[derive(Default)]
pub(crate) struct Block {
    /// The text of every pattern.
    pub sources: Vec<String>,
    /// The name and source of each fragment.
    pub fragments: Vec<(String, usize)>,
    pub rules: Vec<DeclaredRule>,
}

pub(crate) struct DeclaredRule {
    pub name: String,
    pub bytes: bool,
    pub body: Body,
}

pub(crate) enum Body {
    Inferred {
        source: usize,
        style: Inference,
    },
    Declared(DeclaredType),
    /// Its error has been reported.
    Broken,
}

/// The options that shape inferred types.
#[derive(Clone, Copy, Default)]
pub(crate) struct Inference {
    pub owned: bool,
    pub exact: bool,
    /// The container to use instead of `Vec`, and its capacity where the pattern gives none.
    pub list: Option<TokenId>,
    pub capacity: Option<usize>,
}

pub(crate) struct DeclaredType {
    pub is_enum: bool,
    pub borrows: bool,
    /// One for a struct.
    pub variants: Vec<DeclaredVariant>,
}

pub(crate) struct DeclaredVariant {
    pub name: String,
    pub tokens: TokenId,
    pub style: Style,
    pub source: usize,
    pub fields: Vec<DeclaredField>,
}

pub(crate) struct DeclaredField {
    /// Its identifier without `r#`, or its index.
    pub name: String,
    pub name_tokens: TokenId,
    pub type_name: String,
    pub type_tokens: TokenId,
    /// What the type means if the field's group occurs at most once, and if it can repeat.
    pub single: Reading,
    pub repeated: Reading,
    pub default: Option<Fallback>,
    pub radix: Option<Radix>,
    /// The source of the pattern between items.
    pub separator: Option<usize>,
    /// The user knows that an item can hold the separator.
    pub may_be_ambiguous: bool,
}

#[derive(Clone)]
pub(crate) struct Reading {
    pub wrapper: Wrapper,
    pub leaf: Leaf,
}
