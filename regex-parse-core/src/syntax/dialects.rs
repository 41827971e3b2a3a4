//! Errors for what PCRE, Oniguruma and Python have and this syntax lacks. Each has the reason, or what to write
//! in its place.

use regex_syntax::ast::ErrorKind;

use super::Word;
use crate::diagnostic::{Diagnostic, Span};

type Refusal = Option<Box<Diagnostic>>;

const BACK_REFERENCE: [&str; 2] = [
    "back-references are not supported: no finite automaton can match them, so parsing would not be linear",
    "capture both parts and compare them after parsing",
];
const RECURSION: [&str; 2] = [
    "recursion is not supported: no finite automaton can match it, so parsing would not be linear",
    "to use a part twice, declare it as a `const` fragment and write `(?&NAME)`; for nesting, capture the inner text and parse it afterwards",
];
const CONDITIONAL: [&str; 2] = [
    "conditionals are not supported: one that asks about a group needs more than a finite automaton remembers",
    "write out both cases, as `<a>|a` for `(<)?a(?(1)>)`, or `(?=c)a|(?!c)b` for `(?(?=c)a|b)`",
];
const VERB: [&str; 2] = [
    "verbs are not supported: they steer a backtracker, and the linear engines have none",
    "write `(?!)` for `(*FAIL)`, and `(?>…)` around text that must not be given back",
];
const BRANCH_RESET: [&str; 2] = [
    "branch resets are not supported",
    "write `(?:…)`, and give the groups that share a field one name",
];

/// The characters of `\h` and of `\v`, as members of a class. Each is right with or without Unicode.
const HORIZONTAL: [&str; 2] = [r"\t \xA0", r"\t\p{Zs}\u{180E}"];
const VERTICAL: [&str; 2] = [r"\n-\r\x85", r"\n-\r\x85\u{2028}\u{2029}"];

/// PCRE's class `\v`.
pub(super) fn vertical_space(unicode: bool) -> &'static str {
    VERTICAL[usize::from(unicode)]
}

/// For the text after a `(`, which with the space after it is at `open`.
pub(super) fn of_group(rest: &str, open: Span) -> Refusal {
    let (length, [message, help]) = match rest.as_bytes() {
        [b'?', b'P', b'=', ..] => (3, BACK_REFERENCE),
        [b'?', b'P', b'>', ..] | [b'?', b'+' | b'-', b'0'..=b'9', ..] => (3, RECURSION),
        [b'?', b'0'..=b'9', ..] => (2, RECURSION),
        [b'?', b'(', ..] => (2, CONDITIONAL),
        [b'?', b'|', ..] => (2, BRANCH_RESET),
        [b'*', b'A'..=b'Z' | b':', ..] => (1, VERB),
        _ => return None,
    };
    Some(Diagnostic::at(Span { end: open.end + length, ..open }, message, help))
}

/// For grok's nested names, such as `[http][method]`.
pub(super) fn of_name(Word { text, span }: &Word) -> Refusal {
    let parts = text.strip_prefix('[')?.split(|c: char| !c.is_alphanumeric());
    let name = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("_");
    name.starts_with(char::is_alphabetic)
        .then(|| Diagnostic::at(*span, "a name cannot start with `[`", format!("write `{name}`")))
}

/// For an error of `regex-syntax` at `span`.
pub(super) fn of_parser(kind: &ErrorKind, span: Span, pattern: &str, unicode: bool) -> Refusal {
    let (before, from) = pattern.split_at(span.start);
    match kind {
        ErrorKind::UnsupportedBackreference => octal(span, pattern)
            .or_else(|| Some(Diagnostic::at(span, BACK_REFERENCE[0], BACK_REFERENCE[1]))),
        ErrorKind::EscapeUnrecognized => escape(span, from, ends_in_class(before), unicode),
        ErrorKind::ClassEscapeInvalid => {
            let help = match from.get(..2)? {
                r"\b" => r"write `\x08` for a backspace".to_owned(),
                escape @ (r"\<" | r"\>") => format!("write `{}`", &escape[1..]),
                _ => return None,
            };
            Some(Diagnostic::at(span, "this is an assertion, which a class cannot hold", help))
        }
        ErrorKind::ClassUnclosed if ends_in_class(before) || from.contains(']') => {
            let inner = if ends_in_class(before) { 0 } else { bare_bracket(from)? };
            let span = Span { start: span.start + inner, end: span.start + inner + 1, ..span };
            let message =
                "a `[` inside a class opens another class, and one of the two is not closed";
            Some(Diagnostic::at(span, message, r"write `\[` to match a bracket"))
        }
        ErrorKind::RepetitionCountDecimalEmpty | ErrorKind::DecimalEmpty
            if before.ends_with('{') =>
        {
            let most = from.strip_prefix(',')?.split_once('}')?.0.parse::<u32>().ok()?;
            let help =
                format!(r"write `{{0,{most}}}` to repeat, or `\{{,{most}}}` to match this text");
            let span =
                Span { start: span.start - 1, end: span.start + from.find('}')? + 1, ..span };
            Some(Diagnostic::at(span, "this count has no least number", help))
        }
        _ => None,
    }
}

/// The offset of the first `[` inside the class that `text` starts with, other than of a POSIX name.
fn bare_bracket(text: &str) -> Option<usize> {
    let is_bare =
        |&at: &usize| at > 0 && !text[..at].ends_with('\\') && !text[at..].starts_with("[:");
    text.match_indices('[')
        .map(|(at, _)| at)
        .find(is_bare)
        .filter(|&at| !text.as_bytes()[2.min(at)..at].contains(&b']'))
}

/// For the escape that `from` starts with.
fn escape(span: Span, from: &str, in_class: bool, unicode: bool) -> Refusal {
    let class = |members: &str| if in_class { members.to_owned() } else { format!("[{members}]") };
    let (horizontal, vertical) = (HORIZONTAL[usize::from(unicode)], vertical_space(unicode));
    let help = match from.as_bytes().get(1..)? {
        [b'g', b'<' | b'\'', ..] => return Some(Diagnostic::at(span, RECURSION[0], RECURSION[1])),
        [b'g' | b'k', ..] => {
            return Some(Diagnostic::at(span, BACK_REFERENCE[0], BACK_REFERENCE[1]));
        }
        [b'h', ..] => format!(
            "write `{}` for PCRE's horizontal space, or `{}` for Oniguruma's hexadecimal digit",
            class(horizontal),
            class("0-9A-Fa-f")
        ),
        [b'H', ..] => {
            format!("write `[^{horizontal}]` for PCRE's meaning, or `[^0-9A-Fa-f]` for Oniguruma's")
        }
        [b'V', ..] => format!("write `[^{vertical}]`"),
        [b'Z', ..] => {
            r"write `(?=\n?\z)` for the meaning of PCRE and Oniguruma, or `\z` for Python's"
                .to_owned()
        }
        [b'R', ..] => format!(r"write `(?>\r\n|[{vertical}])`"),
        [b'N', ..] => r"write `[^\n]`".to_owned(),
        [b'X', ..] => {
            r"write `(?>\PM\pM*)` for a character with its marks, which is most graphemes"
                .to_owned()
        }
        [b'K', ..] => "put what comes before it in a look-behind, `(?<=…)`".to_owned(),
        [b'G', ..] => "remove it, and call `parse_prefix` on the rest of the text".to_owned(),
        [b'c', letter @ b' '..=b'~', ..] => {
            format!(r"write `\x{:02X}`", letter.to_ascii_uppercase() ^ 0x40)
        }
        [b'o', b'{', ..] => format!("write `{}`", in_hexadecimal(from[3..].split_once('}')?.0)?),
        _ => return None,
    };
    Some(Diagnostic::at(span, format!("`{}` is not supported", &from[..2]), help))
}

fn in_hexadecimal(octal: &str) -> Option<String> {
    let code = u32::from_str_radix(octal, 8).ok()?;
    Some(if code <= 0xFF { format!("\\x{code:02X}") } else { format!("\\u{{{code:X}}}") })
}

/// The error for the escape at `span`, if it cannot be a back-reference: it starts with a zero, has three
/// digits, or stands in a class.
fn octal(span: Span, pattern: &str) -> Refusal {
    let digits = pattern[span.start + 1..].chars().take(3).take_while(|c| c.is_digit(8)).count();
    let span = Span { end: span.start + 1 + digits, ..span };
    let written = in_hexadecimal(&pattern[span.start + 1..span.end])?;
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
