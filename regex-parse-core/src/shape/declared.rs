//! What the user wrote, without its tokens: the input of this stage.

use super::{Collection, FieldOptions, Form, Leaf, Style, Term, Wrapper};
use crate::diagnostic::TokenId;

/// Rules and fragments that are compiled together.
#[derive(Default)]
pub struct Block {
    /// The text of every pattern.
    pub sources: Vec<String>,
    /// The name and source of each fragment.
    pub fragments: Vec<(String, usize)>,
    pub rules: Vec<DeclaredRule>,
    pub imports: Vec<ImportedRule>,
}

pub struct DeclaredRule {
    pub name: String,
    pub bytes: bool,
    pub ignores_case: bool,
    pub is_possessive: bool,
    pub is_delimited: bool,
    pub validate: Option<TokenId>,
    /// A variant whose field does not convert passes its text on.
    pub falls_through: bool,
    pub lexer: Option<DeclaredLexer>,
    pub body: Body,
}

/// The option `lexer`.
#[derive(Clone, Copy)]
pub struct DeclaredLexer {
    /// The source of the text between tokens.
    pub between: Option<usize>,
}

/// A type from another macro call, whose pattern has come without its groups.
pub struct ImportedRule {
    pub path: String,
    pub bytes: bool,
    pub borrows: bool,
    pub term: Term,
}

pub enum Body {
    Inferred {
        source: usize,
        style: Inference,
        fields: Vec<NamedOptions>,
    },
    /// The pattern of `scan!`.
    Scanned {
        source: usize,
    },
    Declared(DeclaredType),
    /// Its error has been reported.
    Broken,
}

/// The options that shape inferred types.
#[derive(Clone, Copy, Default)]
pub struct Inference {
    pub owned: bool,
    pub exact: bool,
    /// The container to use instead of `Vec`, and its capacity where the pattern gives none.
    pub list: Option<TokenId>,
    pub capacity: Option<usize>,
}

/// `field(name, …)` on a rule.
pub struct NamedOptions {
    pub name: String,
    pub tokens: TokenId,
    pub options: FieldOptions,
}

pub struct DeclaredType {
    pub is_enum: bool,
    pub borrows: bool,
    /// One for a struct.
    pub variants: Vec<DeclaredVariant>,
}

pub struct DeclaredVariant {
    pub name: String,
    pub tokens: TokenId,
    pub style: Style,
    /// `None` if it is never parsed.
    pub source: Option<usize>,
    /// Its pattern is its name, or the text of `literal`.
    pub is_literal: bool,
    /// What `display` writes for it, and the tokens that say so.
    pub print: Option<(String, TokenId)>,
    pub fields: Vec<DeclaredField>,
}

pub struct DeclaredField {
    /// Its identifier without `r#`, or its index.
    pub name: String,
    /// What errors call it. A part of a field has the name of the field.
    pub label: String,
    pub name_tokens: TokenId,
    pub type_name: String,
    pub type_tokens: TokenId,
    /// What the type means if the field's group occurs at most once, and if it can repeat.
    pub single: Reading,
    pub repeated: Reading,
    /// If its item is a tuple or a list: which, and the fields that the inner groups fill.
    pub parts: Option<(Form, Vec<DeclaredField>)>,
    pub options: FieldOptions,
}

#[derive(Clone)]
pub struct Reading {
    pub wrapper: Wrapper,
    pub collection: Collection,
    /// The container is not known by its name.
    pub is_own_list: bool,
    pub leaf: Leaf,
}
