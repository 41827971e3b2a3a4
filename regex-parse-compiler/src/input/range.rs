//! The value of the option `range`.

use std::ops::Bound;

use quote::ToTokens;
use syn::{Error, Expr, ExprLit, ExprRange, ExprUnary, Lit, RangeLimits, Result, UnOp};

use super::Tokens;
use crate::shape::{Limit, ValueRange};

/// Any expression but a literal may be a range, since it may name a constant.
pub(super) fn check(range: Expr) -> Result<Expr> {
    match range {
        Expr::Lit(_) | Expr::Unary(_) | Expr::Tuple(_) | Expr::Array(_) => {
            Err(Error::new_spanned(range, "`range` takes a range\nhelp: write `range = 1..=12`"))
        }
        _ => Ok(range),
    }
}

pub(super) fn value_range(range: &Expr, tokens: &mut Tokens) -> ValueRange {
    let text = |part: &dyn ToTokens| {
        let text = part.to_token_stream().to_string();
        if text.starts_with('\'') { text } else { text.replace("- ", "-").replace(" :: ", "::") }
    };
    let tokens = tokens.add(range);
    let Expr::Range(ExprRange { start, limits, end, .. }) = bare(range) else {
        return ValueRange { tokens, text: text(range), limits: None };
    };
    let is_closed = matches!(limits, RangeLimits::Closed(_));
    let bound = |limit: &Option<Box<Expr>>, is_included| match limit {
        None => Some(Bound::Unbounded),
        Some(limit) => {
            literal(limit).map(if is_included { Bound::Included } else { Bound::Excluded })
        }
    };
    ValueRange {
        tokens,
        text: [text(start), text(limits), text(end)].concat(),
        limits: bound(start, true).zip(bound(end, is_closed)),
    }
}

fn bare(expression: &Expr) -> &Expr {
    match expression {
        Expr::Group(group) => bare(&group.expr),
        Expr::Paren(paren) => bare(&paren.expr),
        _ => expression,
    }
}

fn literal(limit: &Expr) -> Option<Limit> {
    let (is_negative, unsigned) = match bare(limit) {
        Expr::Unary(ExprUnary { op: UnOp::Neg(_), expr, .. }) => (true, bare(expr)),
        limit => (false, limit),
    };
    let Expr::Lit(ExprLit { lit, .. }) = unsigned else { return None };
    let float = |digits: &str| {
        digits.parse().ok().map(|value: f64| Limit::Float(if is_negative { -value } else { value }))
    };
    match lit {
        Lit::Int(number) if number.suffix().starts_with('f') => float(number.base10_digits()),
        Lit::Int(number) => Some(Limit::integer(is_negative, number.base10_parse().ok()?)),
        Lit::Float(number) => float(number.base10_digits()),
        Lit::Byte(byte) => Some(Limit::Natural(byte.value().into())),
        Lit::Char(c) => Some(Limit::Char(c.value())),
        _ => None,
    }
}
