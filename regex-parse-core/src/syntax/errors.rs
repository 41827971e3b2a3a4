//! The errors of `regex-syntax`, with advice.

use regex_syntax::{ast, hir};

use crate::diagnostic::{Diagnostic, Span};
use crate::limits;

pub(super) fn nothing_to_repeat(span: Span) -> Box<Diagnostic> {
    let help = "put it after what it repeats, or escape it with `\\` to match the character";
    Diagnostic::at(span, "this repetition has nothing to repeat", help)
}

/// `unicode` is the default of that flag.
pub(super) fn of_parser(
    kind: &ast::ErrorKind,
    span: Span,
    pattern: &str,
    unicode: bool,
) -> Box<Diagnostic> {
    use ast::ErrorKind::*;
    if let Some(error) = super::dialects::of_parser(kind, span, pattern, unicode) {
        return error;
    }
    let from = &pattern[span.start..];
    let help = match kind {
        NestLimitExceeded(_) => return limits::too_deep(span),
        RepetitionMissing if from.starts_with("{0}") => {
            "`{0}` is a count of repetitions; write `{}` for each field, in their order"
        }
        RepetitionMissing if from.starts_with('{') => {
            "write `\\{` to match a brace, or `{name}` for a field"
        }
        RepetitionMissing => return nothing_to_repeat(span),
        GroupUnclosed => "add `)`, or write `\\(` to match a parenthesis",
        GroupUnopened => "add `(`, or write `\\)` to match a parenthesis",
        ClassUnclosed => "add `]`, or write `\\[` to match a bracket",
        ClassRangeInvalid => "put the lesser character first, or write `\\-` to match a hyphen",
        ClassRangeLiteral => "write `\\-` to match a hyphen",
        ClassEscapeInvalid => {
            "a class holds only characters and other classes; move this out of it"
        }
        EscapeUnrecognized | EscapeUnexpectedEof => {
            "remove the backslash, or write `\\\\` to match one"
        }
        EscapeHexEmpty | EscapeHexInvalid | EscapeHexInvalidDigit => {
            "write a character as `\\x7F` or `\\u{1F980}`"
        }
        RepetitionCountInvalid => "put the lesser count first",
        DecimalInvalid => return limits::too_large(span),
        DecimalEmpty | RepetitionCountDecimalEmpty | RepetitionCountUnclosed => {
            "write `{3}`, `{3,}` or `{0,3}` to repeat, `{name}` for a field, or `\\{` to match a brace"
        }

        FlagUnrecognized
        | FlagDanglingNegation
        | FlagUnexpectedEof
        | FlagDuplicate { .. }
        | FlagRepeatedNegation { .. } => {
            "the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`, each once, as in `(?i)` or `(?s-u:…)`"
        }
        UnicodeClassInvalid => "write a class as `\\pL` or `\\p{Greek}`",
        SpecialWordBoundaryUnclosed
        | SpecialWordBoundaryUnrecognized
        | SpecialWordOrRepetitionUnexpectedEof => {
            "write `\\b{start}`, `\\b{end}`, `\\b{start-half}` or `\\b{end-half}`"
        }
        _ => "the syntax is that of the `regex` crate",
    };
    Diagnostic::at(span, kind.to_string(), help)
}

/// For a field inside a look-around that can hold none.
pub(super) fn field_in_look_around(span: Span, place: &str) -> Box<Diagnostic> {
    let help = "write `(?:…)` here, with the pattern of the text; only a `(?=…)` outside every repetition can fill a field";
    Diagnostic::at(span, format!("{place} cannot hold a field"), help)
}

pub(super) fn of_translator(kind: &hir::ErrorKind, span: Span) -> Box<Diagnostic> {
    let help = match kind {
        hir::ErrorKind::InvalidUtf8 => "remove `(?-u)`, or add the `bytes` option to parse `&[u8]`",
        hir::ErrorKind::UnicodeNotAllowed => "turn Unicode on here with `(?u:…)`",
        _ => "use a name from Unicode, as in `\\p{Lu}`, `\\p{Greek}` or `\\p{Script=Han}`",
    };
    Diagnostic::at(span, kind.to_string(), help)
}
