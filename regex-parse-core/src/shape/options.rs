//! The options of one field, declared or inferred.

use super::{Escapes, Leaf, LeafKind, Radix, ValueRange};
use crate::diagnostic::{Diagnostic, TokenId};

#[derive(Clone, Default)]
pub struct FieldOptions {
    pub radix: Option<Radix>,
    pub spelling: Spelling,
    /// The decimal places that an integer holds.
    pub scale: Option<u8>,
    pub is_twos_complement: bool,
    pub range: Option<ValueRange>,
    pub is_spanned: bool,
    pub is_once: bool,
    pub with: Option<TokenId>,
    pub format: Option<TokenId>,
    pub print_with: Option<TokenId>,
    pub default: Option<Fallback>,
    /// The source of the pattern between items.
    pub separator: Option<usize>,
    pub min_items: usize,
    /// The user knows that an item can hold the separator.
    pub may_be_ambiguous: bool,
    /// The doc comments of an inferred field.
    pub docs: Option<TokenId>,
    /// The name and tokens of each option that was written.
    pub written: Vec<(String, TokenId)>,
}

/// How a field's text differs from what its type reads.
#[derive(Clone, Debug, Default)]
pub struct Spelling {
    /// It may have white space around it.
    pub trim: bool,
    /// Characters that mean nothing in it.
    pub ignore: Box<str>,
    /// The decimal mark, if that is not a point.
    pub decimal: Option<char>,
    /// The mark that may stand between groups of three digits.
    pub thousands: Option<char>,
    pub escapes: Option<Escapes>,
}

impl Spelling {
    /// Whether the text has to be copied to be read.
    pub fn changes_digits(&self) -> bool {
        !self.ignore.is_empty() || self.decimal.is_some() || self.thousands.is_some()
    }

    /// Whether the field's type reads the text just as it is.
    pub fn is_plain(&self) -> bool {
        !self.trim && !self.changes_digits() && self.escapes.is_none()
    }

    /// The characters that the type does not get to see.
    pub fn dropped(&self) -> String {
        self.ignore.chars().chain(self.thousands).collect()
    }
}

/// The value of a field whose group is absent.
#[derive(Clone, Copy)]
pub struct Fallback {
    pub tokens: TokenId,
    pub kind: FallbackKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FallbackKind {
    /// `Default::default()`, which for an `Option` or a list changes nothing.
    Standard,
    /// A function to call, or else a constant.
    Path,
    /// A string literal: the name of a function if there is one, as serde has it, or else the text.
    Quoted,
    Value,
}

impl FieldOptions {
    /// An error on the option `name`.
    pub(super) fn error(&self, name: &str, message: String, help: &str) -> Box<Diagnostic> {
        let tokens = self.written.iter().find(|(written, _)| written.starts_with(name));
        Box::new(Diagnostic {
            message,
            help: help.to_owned(),
            span: None,
            tokens: tokens.map(|option| option.1),
        })
    }

    /// The first of `names` that was written.
    pub(super) fn first_of(&self, names: &[&str]) -> Option<&str> {
        self.written.iter().map(|(name, _)| &**name).find(|name| names.contains(name))
    }

    /// Those that go on to one part of a tuple or an inner list: each to the parts whose types it suits.
    pub fn for_part(&self, leaf: &Leaf, has_parts: bool) -> Self {
        let is_integer = leaf.is_integer() || has_parts;
        let is_number = is_integer || leaf.kind == LeafKind::Float;
        let scale = self.scale.filter(|_| is_integer);
        let has_fraction = leaf.kind == LeafKind::Float || has_parts || scale.is_some();
        let spelling = Spelling {
            trim: self.spelling.trim,
            ignore: if is_number { self.spelling.ignore.clone() } else { "".into() },
            decimal: self.spelling.decimal.filter(|_| has_fraction),
            thousands: self.spelling.thousands.filter(|_| is_number),
            escapes: self.spelling.escapes.filter(|_| has_parts || leaf.can_hold_new_text()),
        };
        let part = Self {
            radix: self.radix.filter(|_| is_integer),
            spelling,
            scale,
            is_twos_complement: self.is_twos_complement && is_integer,
            range: self.range.clone().filter(|_| is_number || leaf.kind == LeafKind::Char),
            ..Self::default()
        };
        let written = self.written.iter().filter(|(name, _)| part.has_effect(name)).cloned();
        Self { written: written.collect(), ..part }
    }

    /// These, from `key(…)` or `value(…)`, and the `outer` ones where they say nothing.
    #[must_use]
    pub fn over(self, outer: Self) -> Self {
        let spelling = Spelling {
            trim: self.spelling.trim || outer.spelling.trim,
            ignore: [self.spelling.ignore, outer.spelling.ignore].concat().into(),
            decimal: self.spelling.decimal.or(outer.spelling.decimal),
            thousands: self.spelling.thousands.or(outer.spelling.thousands),
            escapes: self.spelling.escapes.or(outer.spelling.escapes),
        };
        Self {
            written: [self.written, outer.written].concat(),
            radix: self.radix.or(outer.radix),
            spelling,
            scale: self.scale.or(outer.scale),
            is_twos_complement: self.is_twos_complement || outer.is_twos_complement,
            range: self.range.or(outer.range),
            ..self
        }
    }

    /// Whether the option `name`, if it is one that goes on to parts, has come this far.
    fn has_effect(&self, name: &str) -> bool {
        match name {
            "radix" => self.radix.is_some(),
            "trim" => self.spelling.trim,
            "ignore" => !self.spelling.ignore.is_empty(),
            "decimal" => self.spelling.decimal.is_some(),
            "thousands" => self.spelling.thousands.is_some(),
            "unescape" => self.spelling.escapes.is_some(),
            "scale" => self.scale.is_some(),
            "twos_complement" => self.is_twos_complement,
            "range" => self.range.is_some(),
            _ => false,
        }
    }
}
