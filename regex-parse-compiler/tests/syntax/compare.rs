//! Compares how a pattern is read with `regex`. The `front_end` fuzzer uses this file too.

use fastrand::Rng;
use regex::{Regex, RegexBuilder};
use regex_parse_compiler::{Pattern, Value};
use regex_syntax::ast::{self, Ast, GroupKind};
use regex_syntax::hir::{Class, Hir, HirKind};

/// Why a pattern of `regex` may be refused: the limits, and names that Rust cannot tell apart.
const EXCUSES: [&str; 4] = ["too large", "name is taken", "both be the variant", "different types"];

/// Panics unless `source`, if `regex` takes it, has the same groups, matches and captures here.
/// Returns how many of the inputs that it tried matched, or `None` if it could not compare.
pub(crate) fn with_regex(source: &str, rng: &mut Rng) -> Option<usize> {
    let compiled = Pattern::new(source); // It must not panic, even on what `regex` refuses.
    let hir = regex_syntax::parse(source).ok()?;
    let pattern = match compiled {
        Ok(pattern) => pattern,
        Err(error) if EXCUSES.iter().any(|excuse| error.to_string().contains(excuse)) => {
            return None;
        }
        Err(error) => panic!("{source:?} is refused: {error}"),
    };
    assert_eq!(pattern.__group_names(), group_names(source), "the groups of {source:?}");

    let regex = anchored(source)?;
    let mut matches = 0;
    for input in inputs(source, &hir, rng) {
        let expected = regex.captures(&input);
        assert_eq!(pattern.is_match(&input), expected.is_some(), "{source:?} on {input:?}");
        let Some(expected) = expected else { continue };
        matches += 1;
        if has_empty_loop(&hir) {
            continue;
        }
        let value = pattern.value(&input).unwrap();
        for name in regex.capture_names().flatten().filter(|name| is_generated(name)) {
            if let Some(text) = last_text(&value, name) {
                let expected = expected.name(name).map(|found| found.as_str());
                assert_eq!(Some(text), expected, "`{name}` of {source:?} on {input:?}");
            }
        }
    }
    Some(matches)
}

/// The name of each capturing group. They come from the AST, as `regex` drops those under `{0}`.
pub(crate) fn group_names(source: &str) -> Vec<Option<String>> {
    struct Names(Vec<Option<String>>);
    impl ast::Visitor for Names {
        type Output = Vec<Option<String>>;
        type Err = ();

        fn finish(self) -> Result<Self::Output, ()> {
            Ok(self.0)
        }

        fn visit_pre(&mut self, ast: &Ast) -> Result<(), ()> {
            if let Ast::Group(group) = ast {
                match &group.kind {
                    GroupKind::CaptureName { name, .. } => self.0.push(Some(name.name.clone())),
                    GroupKind::CaptureIndex(_) => self.0.push(None),
                    GroupKind::NonCapturing(_) => {}
                }
            }
            Ok(())
        }
    }
    ast::visit(&ast::parse::Parser::new().parse(source).unwrap(), Names(Vec::new())).unwrap()
}

/// A regex for the whole input. If `source` ends in a comment, a line feed must end that.
fn anchored(source: &str) -> Option<Regex> {
    let build = |end| RegexBuilder::new(&format!(r"\A(?:{source}{end})\z")).nest_limit(300).build();
    match build("") {
        Err(regex::Error::Syntax(_)) => build("\n").ok(),
        built => built.ok(),
    }
}

/// Texts that are likely to match, and each with one character changed, added or taken out.
fn inputs(source: &str, hir: &Hir, rng: &mut Rng) -> Vec<String> {
    let others: Vec<char> = source.chars().chain("aA0 ()".chars()).collect();
    let mut inputs = Vec::new();
    for _ in 0..4 {
        let mut text = Vec::new();
        sample(hir, rng, &mut text);
        inputs.push(text.iter().collect());
        let start = rng.usize(..=text.len());
        let end = text.len().min(start + rng.usize(..2));
        text.splice(start..end, (rng.u8(..4) > 0).then(|| others[rng.usize(..others.len())]));
        inputs.push(text.iter().collect());
    }
    inputs
}

/// Appends a text that `hir` matches, unless an assertion fails or the text gets long.
fn sample(hir: &Hir, rng: &mut Rng, text: &mut Vec<char>) {
    if text.len() > 100 {
        return;
    }
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => text.extend(String::from_utf8_lossy(&literal.0).chars()),
        HirKind::Class(Class::Unicode(class)) => {
            text.extend(
                rng.choice(class.ranges()).map(|range| rng.char(range.start()..=range.end())),
            );
        }
        HirKind::Class(Class::Bytes(class)) => {
            let byte = rng.choice(class.ranges()).map(|range| rng.u8(range.start()..=range.end()));
            text.extend(byte.map(char::from));
        }
        HirKind::Repetition(repetition) => {
            let most = repetition.max.unwrap_or(u32::MAX).min(repetition.min.saturating_add(2));
            for _ in 0..rng.u32(repetition.min..=most) {
                let before = text.len();
                sample(&repetition.sub, rng, text);
                if text.len() == before {
                    break;
                }
            }
        }
        HirKind::Capture(capture) => sample(&capture.sub, rng, text),
        HirKind::Concat(items) => items.iter().for_each(|item| sample(item, rng, text)),
        HirKind::Alternation(branches) => sample(&branches[rng.usize(..branches.len())], rng, text),
    }
}

/// Whether the body of a repetition can be empty, where `regex` captures otherwise.
fn has_empty_loop(hir: &Hir) -> bool {
    let empty = |body: &Hir| body.properties().minimum_len().is_none_or(|length| length == 0);
    matches!(hir.kind(), HirKind::Repetition(repetition) if empty(&repetition.sub))
        || hir.kind().subs().iter().any(has_empty_loop)
}

/// Whether it is one of the names that scraps have. No other name makes the same field.
fn is_generated(name: &str) -> bool {
    name.strip_prefix('g').is_some_and(|number| number.parse::<u32>().is_ok())
}

/// The last text of the field or variant `name`, at any depth.
fn last_text<'a>(value: &Value<'a>, name: &str) -> Option<&'a str> {
    let of_field = |field: &str, value: &Value<'a>| match value {
        _ if !field.eq_ignore_ascii_case(name) => last_text(value, name),
        Value::Text(text) => Some(*text),
        Value::List(items) | Value::Tuple(items) => match items.last() {
            Some(Value::Text(text)) => Some(*text),
            _ => None,
        },
        _ => None,
    };
    match value {
        Value::Struct(fields) => fields.iter().find_map(|(field, value)| of_field(field, value)),
        Value::Variant(variant, Some(value)) => of_field(variant, value),
        Value::List(items) | Value::Tuple(items) => {
            items.iter().rev().find_map(|item| last_text(item, name))
        }
        _ => None,
    }
}
