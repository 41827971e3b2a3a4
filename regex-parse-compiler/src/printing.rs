//! What the pattern says about writing a value back, beyond the order of its fields.

use crate::automaton::{self, Graph, Marking, Setting};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::shape::{Grammar, Item, LeafKind, Rule, Tag, Term, TermKind};
use crate::tables::{Request, Tables};

/// The shortest natural text for a part that is dropped.
pub(crate) fn filler(term: &Term) -> String {
    match &term.kind {
        TermKind::Class(class) => {
            let is_space =
                class.set.contains(0x20) && !class.set.contains(0x61) && !class.set.contains(0x30);
            let symbol =
                class.literal.or(is_space.then_some(0x20)).or_else(|| class.set.examples().next());
            // Half a character of a `bytes` pattern is put together again in a concatenation.
            let is_byte = |symbol: &u32| !class.unicode && *symbol >= 0x80;
            symbol
                .map(|symbol| if is_byte(&symbol) { 0xFFFD } else { symbol })
                .and_then(char::from_u32)
                .map(String::from)
                .unwrap_or_default()
        }
        TermKind::Concat(items) => {
            encoded(items).unwrap_or_else(|| items.iter().map(filler).collect())
        }
        // `\n|$` must be a line feed, wherever it is.
        TermKind::Alternation(branches) => {
            branches
                .iter()
                .map(|branch| (branch.has_looks, filler(branch)))
                .min_by_key(|(looks, text)| (*looks, text.len()))
                .unwrap_or_default()
                .1
        }
        TermKind::Repeat(repeat, body) => filler(body).repeat(repeat.min),
        _ => term.children().iter().map(filler).collect(),
    }
}

/// The text, if `items` are literal bytes that spell some.
fn encoded(items: &[Term]) -> Option<String> {
    let byte = |item: &Term| match &item.kind {
        TermKind::Class(class) if !class.unicode => u8::try_from(class.literal?).ok(),
        _ => None,
    };
    String::from_utf8(items.iter().map(byte).collect::<Option<_>>()?).ok()
}

/// How a group wants its number written.
pub(crate) struct NumberStyle {
    /// The sign is required.
    pub plus: bool,
    /// Digits beyond 9 are capitals only.
    pub upper: bool,
    /// The least digits before any point, and the least and most after it.
    pub whole: usize,
    pub decimals: (usize, usize),
    /// These say how to write every integer that the group matches.
    pub suits_integers: bool,
}

impl NumberStyle {
    pub(crate) fn of(group: &Term, is_float: bool) -> Self {
        const EXPONENTS: u128 = 1 << b'e' | 1 << b'E';
        const SIGNS: u128 = 1 << b'+' | 1 << b'-';
        let mut items = Vec::new();
        group.spine(&mut items);
        let signed = items.first().is_some_and(|first| {
            !first.nullable && first.as_class().is_some_and(|set| set.ascii & !SIGNS == 0)
        });
        let items = &items[usize::from(signed)..];
        let is_exponent = |item: &&Term| is_float && item.first().ascii & EXPONENTS != 0;
        let mantissa = &items[..items.iter().position(is_exponent).unwrap_or(items.len())];
        let point = mantissa.iter().position(|item| item.first().only() == Some(b'.'.into()));
        let (whole, fraction) = mantissa.split_at(point.unwrap_or(mantissa.len()));

        let (least, most) = Term::length(fraction.iter().copied(), 1);
        let has = |letter: u8| {
            group.descendants().filter_map(Term::as_class).any(|set| set.contains(letter.into()))
        };
        let is_run = |item: &Term| match &item.kind {
            TermKind::Repeat(_, body) => body.as_class().is_some(),
            _ => false,
        };
        let digits = match items {
            [sign, rest @ ..] if sign.first().ascii & !SIGNS == 0 => rest,
            _ => items,
        };
        let classes = digits.iter().flat_map(|item| item.descendants()).filter_map(Term::as_class);
        let has_sign = classes.fold(0, |all, set| all | set.ascii) & SIGNS != 0;
        let (shortest, longest) = Term::length(digits.iter().copied(), 1);
        Self {
            suits_integers: !has_sign
                && (shortest == longest || matches!(digits, [only] if is_run(only))),
            plus: signed && group.first().contains(b'+'.into()),
            upper: has(b'A') && !has(b'a'),
            whole: Term::length(whole.iter().copied(), 1).0,
            decimals: (
                least.saturating_sub(1),
                if point.is_some() { most.saturating_sub(1) } else { usize::MAX },
            ),
        }
    }
}

/// Tables that tell whether a group matches the text of a field.
pub(crate) fn recognizer(group: &Term, bytes: bool) -> Option<Tables> {
    let encoding = automaton::encoding(group, bytes);
    let graph = Graph::new(group, encoding, &mut Marking::Nothing, Setting::Whole).ok()?;
    Some(Tables::new(&graph, Request { trace: false, simulate: false, small: false }))
}

/// A span does not have its text, so it cannot be written.
pub(crate) fn check(grammar: &Grammar, rule: &Rule) -> Fallible<()> {
    let variants = rule.term.descendants().filter_map(|term| match term.kind {
        TermKind::Tagged(Tag::Variant { ty, index }, _) => {
            Some(&grammar.types[ty.0].variants[index])
        }
        _ => None,
    });
    for field in variants.flat_map(|variant| &variant.fields) {
        if let (Item::Leaf(leaf), Some(&span)) = (&field.item, field.origin.first())
            && leaf.kind == LeafKind::Span
        {
            let message = format!(
                "`display` cannot write field `{}`: a span does not hold its text",
                field.label
            );
            return Err(Diagnostic::at(
                span,
                message,
                "make the field `&str`, or remove `display`",
            ));
        }
    }
    Ok(())
}
