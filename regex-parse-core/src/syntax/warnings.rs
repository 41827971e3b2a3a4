//! Warnings about spellings that mean something else in PCRE, Oniguruma or Python.

use regex_syntax::ast::{self, AssertionKind, Ast, ClassSet, ClassSetItem, LiteralKind};

use super::additions::Rewritten;
use super::{Syntax, SyntaxKind, dialects};
use crate::diagnostic::{Diagnostic, Span};

/// Those for a literal, an assertion or a class.
pub(super) fn of_leaf(text: &Rewritten, ast: &Ast, unicode: bool) -> Vec<Diagnostic> {
    let mut leaf = Leaf { text, unicode, warnings: Vec::new() };
    match ast {
        Ast::Literal(literal) => leaf.literal(literal, false),
        Ast::ClassBracketed(class) => leaf.set(&class.kind, false),
        Ast::Assertion(assertion) => match assertion.kind {
            AssertionKind::WordBoundaryStartAngle => leaf.angle(&assertion.span, '<', "start"),
            AssertionKind::WordBoundaryEndAngle => leaf.angle(&assertion.span, '>', "end"),
            _ => {}
        },
        _ => {}
    }
    leaf.warnings
}

struct Leaf<'t> {
    text: &'t Rewritten,
    unicode: bool,
    warnings: Vec<Diagnostic>,
}

impl Leaf<'_> {
    fn angle(&mut self, span: &ast::Span, bracket: char, side: &str) {
        let message = format!(r"`\{bracket}` is the {side} of a word here, and a bracket in PCRE");
        let help = format!(
            r"write `{bracket}` for the bracket, or `\b{{{side}}}` for the {side} of a word"
        );
        self.warnings.push(*Diagnostic::at(self.text.span(span), message, help));
    }

    fn literal(&mut self, literal: &ast::Literal, in_class: bool) {
        if literal.kind == LiteralKind::Special(ast::SpecialLiteralKind::VerticalTab) {
            let members = dialects::vertical_space(self.unicode);
            let class = if in_class { members.to_owned() } else { format!("[{members}]") };
            let message = r"`\v` is the vertical tab here, and any vertical space in PCRE";
            let help = format!(r"write `\x0B` for the tab, or `{class}` for any");
            self.warnings.push(*Diagnostic::at(self.text.span(&literal.span), message, help));
        }
    }

    /// It `is_operand` of `&&`, `--` or `~~`.
    fn set(&mut self, set: &ClassSet, is_operand: bool) {
        match set {
            ClassSet::Item(item) => self.item(item, is_operand),
            ClassSet::BinaryOp(operation) => {
                self.set(&operation.lhs, true);
                self.set(&operation.rhs, true);
            }
        }
    }

    fn item(&mut self, item: &ClassSetItem, is_operand: bool) {
        match item {
            ClassSetItem::Literal(literal) => self.literal(literal, true),
            ClassSetItem::Union(union) => {
                union.items.iter().for_each(|item| self.item(item, is_operand))
            }
            ClassSetItem::Bracketed(inner) => {
                if !is_operand {
                    let start = inner.span.start.offset;
                    let message =
                        "this `[` opens a class inside the class here, and is a bracket in PCRE";
                    let help = r"write `\[` for the bracket; for the inner class, list its members or write `(?:[…]|[…])`";
                    self.warnings.push(*Diagnostic::at(
                        self.text.span_of(start..start + 1),
                        message,
                        help,
                    ));
                }
                self.set(&inner.kind, false);
            }
            _ => {}
        }
    }
}

/// For a `+` after the repetition `operator`, without the option `possessive`.
pub(super) fn not_possessive(span: Span, operator: &str) -> Diagnostic {
    let message = format!("`{operator}+` repeats a repetition here, and is possessive in PCRE");
    let help = format!(
        "for PCRE's meaning add the option `possessive` or write `(?>x{operator})`; to repeat, write `(?:x{operator})+`"
    );
    *Diagnostic::at(span, message, help)
}

/// For a `(?R)` that no `.`, `^` or `$` depends on.
pub(super) fn idle_crlf(span: Span) -> Diagnostic {
    let message = "`(?R)` changes nothing here: it is the flag for CRLF, and not PCRE's recursion";
    *Diagnostic::at(
        span,
        message,
        "remove it; for nesting, capture the inner text and parse it afterwards",
    )
}

/// Those for the loops in the `body` of an atomic group whose item can be empty.
pub(super) fn of_atomic(body: &Syntax) -> Vec<Diagnostic> {
    let (mut warnings, mut pending) = (Vec::new(), vec![body]);
    while let Some(node) = pending.pop() {
        match &node.kind {
            // The first has had its own warnings, and nothing is preferred in the second.
            SyntaxKind::Atomic(_) | SyntaxKind::Around(..) => continue,
            SyntaxKind::Repeat(repeat, item) if repeat.max.is_none() && can_be_empty(item) => {
                let message = "this loop's item can be empty: PCRE would stop at an empty item, where this loop looks for one that is not, so the atomic group may match other text";
                let help = "make the item read something, as in `(?:a|b+)*` for `(?:a|b*)*`";
                warnings.push(*Diagnostic::at(node.span, message, help));
            }
            _ => {}
        }
        pending.extend(node.children().iter().rev());
    }
    warnings
}

fn can_be_empty(node: &Syntax) -> bool {
    match &node.kind {
        SyntaxKind::Class(_) | SyntaxKind::Placeholder(_) => false,
        SyntaxKind::Around(..) => true,
        SyntaxKind::Repeat(repeat, _) if repeat.min == 0 => true,
        SyntaxKind::Alternation(branches) => branches.iter().any(can_be_empty),
        _ => node.children().iter().all(can_be_empty),
    }
}
