//! The options of one field, declared or inferred.

use super::{Leaf, LeafKind, Radix};
use crate::diagnostic::{Diagnostic, Fallible, TokenId};

#[derive(Clone, Default)]
pub struct FieldOptions {
    pub radix: Option<Radix>,
    pub spelling: Spelling,
    pub with: Option<TokenId>,
    pub format: Option<TokenId>,
    pub print_with: Option<TokenId>,
    pub default: Option<Fallback>,
    /// The source of the pattern between items.
    pub separator: Option<usize>,
    /// The user knows that an item can hold the separator.
    pub may_be_ambiguous: bool,
    /// The name and tokens of each option that was written.
    pub written: Vec<(String, TokenId)>,
}

/// How a field's text differs from what its type reads.
#[derive(Clone, Debug, Default)]
pub struct Spelling {
    /// It may have white space around it.
    pub trim: bool,
    /// Characters that mean nothing in it.
    pub ignore: String,
    /// The decimal mark, if that is not a point.
    pub decimal: Option<char>,
}

impl Spelling {
    /// Whether the text has to be copied to be read.
    pub fn changes_digits(&self) -> bool {
        !self.ignore.is_empty() || self.decimal.is_some()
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

    /// The leaf with these options.
    pub(super) fn apply(&self, leaf: Leaf) -> Fallible<Leaf> {
        let Spelling { ignore, decimal, .. } = &self.spelling;
        let is_converted = self.with.is_some() || (leaf.kind == LeafKind::Other && !leaf.borrows);
        let is_float = leaf.kind == LeafKind::Float;
        let unsuited = |option: &str, what: &str, help: &str| {
            let message = format!("`{option}` is for {what}, and this field holds `{}`", leaf.name);
            Err(self.error(option, message, help))
        };
        if self.radix.is_some() && !leaf.takes_radix() {
            let help =
                "remove it, or write a group for the text and convert that with `with = function`";
            return unsuited("radix", "integers", help);
        }
        if !(ignore.is_empty() || is_converted || is_float || leaf.is_integer()) {
            return unsuited(
                "ignore",
                "numbers",
                "remove it, or convert the text with `with = function`",
            );
        }
        if decimal.is_some() && !(is_converted || is_float) {
            return unsuited(
                "decimal",
                "numbers with a fraction",
                "remove it, or make the field `f64`",
            );
        }
        let mark = decimal.or(is_float.then_some('.'));
        let is_digit = |c: char| c.is_digit(self.radix.map_or(10, |radix| radix.base.into()));
        if let Some(c) = ignore.chars().find(|&c| is_digit(c) || Some(c) == mark) {
            let message = format!("dropping {c:?} would change the number");
            let help = match is_digit(c) {
                true => "take it out of `ignore`",
                false => {
                    "take it out of `ignore`, or name another decimal mark, as in `decimal = ','`"
                }
            };
            return Err(self.error("ignore", message, help));
        }
        let (with, format, print_with) = (self.with, self.format, self.print_with);
        Ok(Leaf { with, format, print_with, spelling: self.spelling.clone(), ..leaf })
    }

    /// Those that go on to one part of a tuple or an inner list.
    pub fn for_part(&self, leaf: &Leaf, has_parts: bool) -> Self {
        let is_float = leaf.kind == LeafKind::Float || has_parts;
        let is_integer = leaf.is_integer() || has_parts;
        let spelling = Spelling {
            trim: self.spelling.trim,
            ignore: if is_float || is_integer {
                self.spelling.ignore.clone()
            } else {
                String::new()
            },
            decimal: self.spelling.decimal.filter(|_| is_float),
        };
        let (radix, written) = (self.radix.filter(|_| is_integer), self.written.clone());
        Self { radix, spelling, written, ..Self::default() }
    }
}
