//! Asks `regex-syntax` where a class or an escape ends, so that their rules are not written twice.
//!
//! It has no way to parse only the start of a text, so it is given pieces that are cut to fit.

use crate::limits;
use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast};

/// Parses a piece of a pattern. Its depth is left for the parse of the whole to check.
fn parse(piece: &str, verbose: bool) -> Result<Ast, ast::Span> {
    let mut parser = ParserBuilder::new().ignore_whitespace(verbose).nest_limit(u32::MAX).build();
    parser.parse(piece).map_err(|error| *error.span())
}

/// Whether `text`, a backslash and one character, is an escape without more.
pub(super) fn is_whole_escape(text: &str) -> bool {
    parse(text, false).is_ok()
}

/// Whether `text` is one assertion, as `\b{start}` is, if white space and comments are ignored.
pub(super) fn is_assertion(text: &str) -> bool {
    matches!(parse(text, true), Ok(Ast::Assertion(_)))
}

/// The length of the bracketed class that `text` starts with, or `None` if it is malformed.
///
/// The text is tried up to its first `]`, then its second, fourth, eighth and so on. So a class with
/// many brackets inside is read only a few times.
pub(super) fn class(text: &str, verbose: bool) -> Option<usize> {
    let mut ends = text.match_indices(']').map(|(at, _)| at + 1);
    let (mut too_short, mut brackets) = (0, 0);
    loop {
        let more = brackets.max(1);
        let end = ends.by_ref().take(more).last()?;
        if let Some(length) = class_within(&text[..end], too_short, verbose) {
            return Some(length);
        }
        too_short = end;
        brackets += more;
    }
}

/// The length of the class, if it ends within `piece`. It is longer than `too_short`.
///
/// A piece that goes beyond the class may hold an addition, or stop inside something else. Either
/// is an error after the class, so the piece is cut back to the last `]` before the error.
fn class_within(mut piece: &str, too_short: usize, verbose: bool) -> Option<usize> {
    for _ in 0..limits::MOST_CUTS {
        let fault = match parse(&closed(piece), verbose) {
            Ok(ast) => {
                let length = first_item(&ast).span().end.offset;
                return (length <= piece.len()).then_some(length);
            }
            Err(span) => span.start.offset.min(piece.len() - 1),
        };
        let bracket = piece[..fault].rfind(']').filter(|&at| at >= too_short)?;
        piece = &piece[..=bracket];
    }
    None
}

/// The piece with no group or class left open, since each of those would take a cut of its own.
///
/// Parentheses are plain members of a class, so `'` can stand for them: it comes just before them,
/// which keeps ranges in order. The line feed ends a comment, and a `]` too many is a literal.
fn closed(piece: &str) -> String {
    let brackets = "]".repeat(piece.matches('[').count());
    format!("{}\n{brackets}", piece.replace(['(', ')'], "'"))
}

fn first_item(mut ast: &Ast) -> &Ast {
    loop {
        ast = match ast {
            Ast::Alternation(alternation) => &alternation.asts[0],
            Ast::Concat(concat) => &concat.asts[0],
            Ast::Repetition(repetition) => &repetition.ast,
            _ => return ast,
        };
    }
}
