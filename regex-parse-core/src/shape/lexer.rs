//! The rule of a lexer, whose branches are in order of *rank*: of two equally long matches, the earlier wins.

use std::cmp::Reverse;

use super::declared::{Body, DeclaredLexer};
use super::placeholders::lower;
use super::{Rule, Shaper, Tag, Term, TermKind, Use};
use crate::diagnostic::{Diagnostic, Fallible};

/// What a lexer has beside its variants.
#[derive(Clone)]
pub struct Lexer {
    pub between: Option<Term>,
}

/// A variant, or the text between tokens.
pub struct Branch {
    pub term: Term,
    /// It offers only its preferred match, and not its longest.
    pub is_lazy: bool,
}

impl Term {
    /// The index of the variant whose branch it is.
    pub fn variant(&self) -> Option<usize> {
        match self.kind {
            TermKind::Tagged(Tag::Variant { index, .. }, _) => Some(index),
            _ => None,
        }
    }

    fn is_lazy(&self) -> bool {
        self.descendants().any(|part| match &part.kind {
            TermKind::Repeat(repeat, _) => !repeat.greedy && !repeat.is_fixed(),
            _ => part.is_text(),
        })
    }

    /// Whether it is written as plain text.
    fn is_plain(&self) -> bool {
        let mut items = Vec::new();
        self.spine(&mut items);
        items
            .iter()
            .all(|item| matches!(&item.kind, TermKind::Class(class) if class.literal.is_some()))
    }
}

fn branches_of(term: &Term) -> &[Term] {
    if let TermKind::Alternation(branches) = &term.kind {
        branches
    } else {
        std::slice::from_ref(term)
    }
}

impl Rule {
    /// Those of a lexer. A text placeholder at the end of a variant ends where it would in a search.
    pub fn lexer_branches(&self, bytes: bool) -> Vec<Branch> {
        let between = self.lexer.iter().flat_map(|lexer| &lexer.between);
        let branch = |term: &Term| {
            let call = if term.descendants().any(Term::is_text) { Use::Search } else { Use::Parse };
            Branch { term: lower(term, call, bytes), is_lazy: term.is_lazy() }
        };
        branches_of(&self.unlowered).iter().chain(between).map(branch).collect()
    }
}

impl Shaper<'_> {
    /// Puts the literals first, and the longer of those before the shorter.
    pub(super) fn lexer_rule(&mut self, rule: Rule, declared: DeclaredLexer) -> Fallible<Rule> {
        let ty = &self.grammar.types[rule.ty.0];
        if !ty.is_enum {
            let message = format!("`lexer` is for enums, and `{}` is a struct", ty.name);
            let help = "remove it, or make the whole pattern an alternation of groups";
            return Err(Diagnostic::at(rule.span, message, help));
        }
        let is_literal =
            |branch: &Term| match (&self.block.rules[self.current()].body, branch.variant()) {
                (Body::Declared(declared), Some(index)) => declared.variants[index].is_literal,
                _ => branch.is_plain(),
            };
        let (mut branches, others): (Vec<_>, Vec<_>) =
            branches_of(&rule.term).iter().cloned().partition(is_literal);
        branches.sort_by_key(|literal| Reverse(Term::length([literal], 1).0));

        branches.extend(others);
        let between = declared.between.map(|source| Term::without_fields(&self.parse(source)?));
        let lexer = Lexer { between: between.transpose()? };
        Ok(Rule {
            lexer: Some(lexer.into()),
            ..Rule::new(rule.ty, Term::either(branches), rule.span)
        })
    }
}
