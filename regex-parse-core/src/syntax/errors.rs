//! The errors of `regex-syntax`, with advice.

use regex_syntax::{ast, hir};

use crate::diagnostic::{Diagnostic, Span};
use crate::limits;

pub(super) fn nothing_to_repeat(span: Span) -> Box<Diagnostic> {
    let help = "put it after what it repeats, or escape it with `\\` to match the character";
    Diagnostic::at(span, "this repetition has nothing to repeat", help)
}

pub(super) fn of_parser(kind: &ast::ErrorKind, span: Span, pattern: &str) -> Box<Diagnostic> {
    use ast::ErrorKind::*;
    let back_reference = || {
        Diagnostic::at(
            span,
            "back-references are not supported: no finite automaton can match them, so parsing would not be linear",
            "capture both parts and compare them after parsing",
        )
    };
    let (before, from) = pattern.split_at(span.start);
    let help = match kind {
        NestLimitExceeded(_) => return limits::too_deep(span),
        RepetitionMissing if from.starts_with("{0}") => {
            "`{0}` is a count of repetitions; write `{}` for each field, in their order"
        }
        RepetitionMissing if from.starts_with('{') => {
            "write `\\{` to match a brace, or `{name}` for a field"
        }
        RepetitionMissing => return nothing_to_repeat(span),
        UnsupportedBackreference => return octal(span, pattern).unwrap_or_else(back_reference),
        EscapeUnrecognized if from.starts_with("\\k") || from.starts_with("\\g") => {
            return back_reference();
        }
        FlagUnrecognized if from.starts_with("P=") => return back_reference(),
        UnsupportedLookAround => {
            return Diagnostic::at(
                span,
                "look-ahead and look-behind are not supported: the parser reads each character once, so that it is linear",
                "use `^`, `$` or `\\b` if one says the same; or else leave it out, and test the text beside the match in your code",
            );
        }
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
        FlagUnrecognized if from.starts_with('>') && before.ends_with("(?") => {
            "atomic groups are not supported; write `(?:…)`"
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

/// The error for the escape at `span`, if it cannot be a back-reference: it starts with a zero, has three
/// digits, or stands in a class.
fn octal(span: Span, pattern: &str) -> Option<Box<Diagnostic>> {
    let digits = pattern[span.start + 1..].chars().take(3).take_while(|c| c.is_digit(8)).count();
    let span = Span { end: span.start + 1 + digits, ..span };
    let code = u32::from_str_radix(&pattern[span.start + 1..span.end], 8).ok()?;
    let written = if code <= 0xFF { format!("\\x{code:02X}") } else { format!("\\u{{{code:X}}}") };
    (digits == 3
        || pattern[span.start..].starts_with("\\0")
        || ends_in_class(&pattern[..span.start]))
    .then(|| Diagnostic::at(span, "octal escapes are not supported", format!("write `{written}`")))
}

fn ends_in_class(text: &str) -> bool {
    let (mut chars, mut depth) = (text.chars(), 0_usize);
    while let Some(c) = chars.next() {
        match c {
            '\\' => _ = chars.next(),
            '[' => depth += 1,
            ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    depth > 0
}

pub(super) fn of_translator(kind: &hir::ErrorKind, span: Span) -> Box<Diagnostic> {
    let help = match kind {
        hir::ErrorKind::InvalidUtf8 => "remove `(?-u)`, or add the `bytes` option to parse `&[u8]`",
        hir::ErrorKind::UnicodeNotAllowed => "turn Unicode on here with `(?u:…)`",
        _ => "use a name from Unicode, as in `\\p{Lu}`, `\\p{Greek}` or `\\p{Script=Han}`",
    };
    Diagnostic::at(span, kind.to_string(), help)
}
