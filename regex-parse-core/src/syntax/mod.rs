//! From a pattern's text to its structure.
//!
//! [`additions`] rewrites what this crate adds to the syntax into plain groups, `regex-syntax`
//! parses the result, [`agreement`] checks that both saw the same groups, and [`lower`] turns the
//! AST into [`Syntax`]s. The HIR of `regex-syntax` is used for single classes only: it rewrites
//! alternations and drops `x{0}`, which would change the type and the bit-code.

mod additions;
mod agreement;
mod dialects;
mod errors;
mod extent;
mod lower;
mod quotes;
mod warnings;

use regex_parse_runtime::__private::Look;

use crate::diagnostic::Span;
use crate::set::SymbolSet;
pub use lower::{Parser, word_characters};

/// The options of a rule that bear on how its patterns are read.
#[derive(Clone, Copy, Default)]
pub struct Dialect {
    pub bytes: bool,
    pub ignores_case: bool,
    /// `a*+` and its kin are atomic, as in PCRE.
    pub is_possessive: bool,
    /// As in `scan!`, `{Type}` is a type and not a name.
    pub is_scan: bool,
}

/// A part of a pattern. Flags are applied, fragments spliced in, and `(?:…)` is gone.
#[derive(Clone, Debug)]
pub struct Syntax {
    pub kind: SyntaxKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum SyntaxKind {
    Empty,
    Class(Class),
    Look(Look),
    Around(Around, Box<Syntax>),
    Atomic(Box<Syntax>),
    Concat(Vec<Syntax>),
    Alternation(Vec<Syntax>),
    Repeat(Repeat, Box<Syntax>),
    Group(Label, Box<Syntax>),
    /// `{name}` and its kin.
    Placeholder(Label),
}

/// Which look-around a group is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Around {
    pub is_behind: bool,
    pub is_negative: bool,
}

impl Around {
    pub(crate) const AHEAD: Self = Self { is_behind: false, is_negative: false };
    pub(crate) const NOT_AHEAD: Self = Self { is_behind: false, is_negative: true };
}

/// One symbol out of a set.
#[derive(Clone, Debug, PartialEq)]
pub struct Class {
    pub set: SymbolSet,
    /// Its members beyond ASCII are characters, not bytes.
    pub unicode: bool,
    /// The symbol as it was written, for a literal. Under `(?i)` the set has others too.
    pub literal: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub min: usize,
    pub max: Option<usize>,
    pub greedy: bool,
    /// Written `?`, which trees show as an alternation.
    pub question: bool,
    /// Its one item is never empty: an option is absent instead, and a required item fails. No pattern can spell this; fields add it.
    pub solid: bool,
}

impl Repeat {
    pub(crate) const STAR: Self =
        Self { min: 0, max: None, greedy: true, question: false, solid: false };
    pub(crate) const OPTIONAL: Self = Self { max: Some(1), question: true, ..Self::STAR };
    pub(crate) const SOLID: Self = Self { solid: true, ..Self::OPTIONAL };

    pub fn is_fixed(self) -> bool {
        self.max == Some(self.min)
    }

    /// How often its body is written out. The last required copy also serves as the loop, unless it
    /// `may_be_empty`.
    pub(crate) fn copies(self, may_be_empty: bool) -> usize {
        self.max.unwrap_or((self.min + usize::from(may_be_empty)).max(1))
    }
}

/// The name and type of a group or placeholder.
#[derive(Clone, Debug, Default)]
pub struct Label {
    pub name: Option<Word>,
    pub ty: Option<Word>,
    /// It is a placeholder, and the flag `i` is on where it stands.
    pub ignores_case: bool,
}

#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    pub span: Span,
}

impl Syntax {
    pub fn children(&self) -> &[Syntax] {
        match &self.kind {
            SyntaxKind::Concat(items) | SyntaxKind::Alternation(items) => items,
            SyntaxKind::Repeat(_, body)
            | SyntaxKind::Group(_, body)
            | SyntaxKind::Around(_, body)
            | SyntaxKind::Atomic(body) => std::slice::from_ref(body),
            _ => &[],
        }
    }

    pub fn label(&self) -> Option<&Label> {
        match &self.kind {
            SyntaxKind::Group(label, _) | SyntaxKind::Placeholder(label) => Some(label),
            _ => None,
        }
    }

    pub fn name(&self) -> Option<&Word> {
        self.label()?.name.as_ref()
    }

    /// The groups and placeholders, in the order that they open. Without `nested`, only the
    /// outermost.
    pub fn groups(&self, nested: bool) -> Vec<&Syntax> {
        let (mut groups, mut pending) = (Vec::new(), vec![self]);
        while let Some(node) = pending.pop() {
            if node.label().is_some() {
                groups.push(node);
            }
            if nested || node.label().is_none() {
                pending.extend(node.children().iter().rev());
            }
        }
        groups
    }

    /// Replaces each group that `unwanted` picks by its body. It is told how many groups are
    /// around the one it is asked about.
    pub(crate) fn ungroup(&mut self, unwanted: &impl Fn(&Label, usize) -> bool) {
        self.ungroup_at(0, unwanted);
    }

    fn ungroup_at(&mut self, depth: usize, unwanted: &impl Fn(&Label, usize) -> bool) {
        match &mut self.kind {
            SyntaxKind::Concat(items) | SyntaxKind::Alternation(items) => {
                items.iter_mut().for_each(|item| item.ungroup_at(depth, unwanted));
            }
            SyntaxKind::Repeat(_, body)
            | SyntaxKind::Around(_, body)
            | SyntaxKind::Atomic(body) => body.ungroup_at(depth, unwanted),
            SyntaxKind::Group(label, body) => {
                body.ungroup_at(depth + 1, unwanted);
                if unwanted(label, depth) {
                    self.kind = std::mem::replace(&mut body.kind, SyntaxKind::Empty);
                }
            }
            _ => {}
        }
    }

    /// Makes parentheses without a name or a type only group.
    pub(crate) fn drop_plain_groups(&mut self) {
        self.ungroup(&|label, _| label.name.is_none() && label.ty.is_none());
    }

    /// Whether it is only literal characters.
    pub(crate) fn is_literal(&self) -> bool {
        match &self.kind {
            SyntaxKind::Empty => true,
            SyntaxKind::Class(class) => class.literal.is_some(),
            SyntaxKind::Concat(items) => items.iter().all(Self::is_literal),
            _ => false,
        }
    }
}
