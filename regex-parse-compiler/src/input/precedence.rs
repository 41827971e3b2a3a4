//! Keeps the meaning of an expression that has an argument of a `macro_rules!` in it.
//!
//! If `$sum` is `1 + 2`, then `$sum * 2` is 6, because the argument arrives in an invisible group. The compiler
//! ignores such a group in a macro's output, and would read `1 + 2 * 2`.

use syn::Expr;
use syn::visit_mut::{VisitMut, visit_expr_mut};

/// Removes invisible groups from expressions. `syn` then prints parentheses wherever they are needed.
pub(super) struct Ungroup;

impl VisitMut for Ungroup {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        while let Expr::Group(group) = expression {
            *expression = std::mem::replace(&mut group.expr, Expr::PLACEHOLDER);
        }
        visit_expr_mut(self, expression);
    }
}

pub(super) fn ungrouped(mut expression: Expr) -> Expr {
    Ungroup.visit_expr_mut(&mut expression);
    expression
}
