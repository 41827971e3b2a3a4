//! What the pattern says about writing a value back, beyond the order of its fields.

use crate::diagnostic::{Diagnostic, Fallible};
use crate::lists::ToList;
use crate::set::SymbolSet;
use crate::shape::{
    Field, Grammar, Group, Item, LeafKind, Own, Prefix, Rule, Side, Spelling, Tag, Term, TermKind,
};
use crate::syntax::Class;

/// The shortest natural text for a part that is dropped.
pub fn filler(term: &Term) -> String {
    fillers(std::slice::from_ref(term))
}

/// The same for several in a row. Under `bytes`, they may share a character.
pub fn fillers(terms: &[Term]) -> String {
    String::from_utf8_lossy(&terms.iter().flat_list(filler_bytes)).into_owned()
}

fn filler_bytes(term: &Term) -> Vec<u8> {
    match &term.kind {
        TermKind::Class(class) => {
            let is_space =
                class.set.contains(0x20) && !class.set.contains(0x61) && !class.set.contains(0x30);
            let symbol =
                class.literal.or(is_space.then_some(0x20)).or_else(|| class.set.examples().next());
            match symbol.map(u8::try_from) {
                Some(Ok(byte)) if !class.unicode => vec![byte],
                _ => symbol.and_then(char::from_u32).map(String::from).unwrap_or_default().into(),
            }
        }
        // `\n|$` must be a line feed, wherever it is.
        TermKind::Alternation(branches) => {
            branches
                .iter()
                .map(|branch| (branch.has_looks, filler_bytes(branch)))
                .min_by_key(|(looks, bytes)| (*looks, String::from_utf8_lossy(bytes).len()))
                .unwrap_or_default()
                .1
        }
        TermKind::Repeat(repeat, body) => filler_bytes(body).repeat(repeat.min),
        _ => term.children().iter().flat_list(filler_bytes),
    }
}

/// The shortest natural text that is not empty, for a part that is dropped.
pub fn spacer(term: &Term) -> Option<String> {
    let text = filler(term);
    if text.is_empty() && !term.has_looks {
        term.live_children().iter().filter_map(spacer).min_by_key(String::len)
    } else {
        Some(text).filter(|text| !text.is_empty())
    }
}

/// How the text of a group ends.
pub struct Edges {
    /// The symbols that would lengthen it.
    pub more: SymbolSet,
    pub is_lazy: bool,
}

impl Edges {
    pub fn of(group: &Term) -> Self {
        let runs = group.edge(Side::End).into_iter().filter_map(Term::as_run);
        let runs = runs.filter(|(repeat, _)| !repeat.is_fixed()).to_list();
        Self {
            more: SymbolSet::union_all(runs.iter().map(|(_, set)| *set)),
            is_lazy: runs.iter().any(|(repeat, _)| !repeat.greedy),
        }
    }
}

/// How a group wants its number written.
pub struct NumberStyle {
    /// The sign is required.
    pub plus: bool,
    /// Digits beyond 9 are capitals only.
    pub upper: bool,
    /// What must come between the sign and the digits, such as `0x`.
    pub prefix: String,
    /// The least digits before any point, and the least and most after it.
    pub whole: usize,
    pub decimals: (usize, usize),
    /// These say how to write every integer that the group matches.
    pub suits_integers: bool,
}

impl NumberStyle {
    pub fn of(body: &Term, group: &Group, is_float: bool) -> Self {
        let radix = group.radix();
        if group.is_placeholder {
            // It takes every plain spelling.
            let prefix = radix.letter().filter(|_| radix.prefix == Prefix::Required);
            let prefix = prefix.map(|letter| format!("0{letter}")).unwrap_or_default();
            let (plus, upper, decimals) = (false, radix.capitals, (0, usize::MAX));
            return Self { plus, upper, prefix, whole: 1, decimals, suits_integers: true };
        }
        let mut style = Self::of_digits(body, is_float);
        style.upper |= radix.capitals && body.symbols().contains('A'.into());
        let Some(letter) = radix.letter() else { return style };

        // A prefix is written only where the group has no number without one.
        let is_digit_or_sign = |c: char| c.is_digit(radix.base.into()) || "+-".contains(c);
        let plain = SymbolSet::new(
            (0..0x80).filter(|&c| is_digit_or_sign(char::from(c))).map(|c| (c.into(), c.into())),
        );
        if !body.has_match_within(&plain) {
            let is_lower = body.symbols().contains(letter.into());
            style.prefix =
                format!("0{}", if is_lower { letter } else { letter.to_ascii_uppercase() });
            style.whole = style.whole.saturating_sub(style.prefix.len());
            style.suits_integers = false;
        }

        style
    }

    fn of_digits(group: &Term, is_float: bool) -> Self {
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
            prefix: String::new(),
            whole: Term::length(whole.iter().copied(), 1).0,
            decimals: (
                least.saturating_sub(1),
                if point.is_some() { most.saturating_sub(1) } else { usize::MAX },
            ),
        }
    }
}

/// The fields of a rule, and of the rules that it uses in line.
pub fn fields<'g>(grammar: &'g Grammar, rule: &'g Rule) -> impl Iterator<Item = &'g Field> {
    let variants = rule.term.descendants().filter_map(|term| match term.kind {
        TermKind::Tagged(Tag::Variant { ty, index }, _) => {
            Some(&grammar.types[ty.0].variants[index])
        }
        _ => None,
    });
    variants.flat_map(|variant| &variant.fields)
}

/// A group as its field's type sees it: with a point for its decimal mark, and without the white
/// space that is trimmed.
pub fn as_converted(term: &Term, spelling: &Spelling) -> Term {
    let TermKind::Class(class) = &term.kind else {
        return term.map_children(|child| as_converted(child, spelling));
    };
    if spelling.trim && class.set.contains(' '.into()) && !class.set.has_alphanumerics() {
        return Term::new(TermKind::Empty);
    }
    let Some(mark) = spelling.decimal.map(u32::from) else { return term.clone() };
    let point = SymbolSet::one('.'.into());
    let mut set = class.set.without(&point);
    if class.set.contains(mark) {
        set = set.without(&SymbolSet::one(mark)).union(&point);
    }
    Term::new(TermKind::Class(Class { set, ..class.clone() }))
}

/// A span does not have its text, so it cannot be written.
pub fn check(grammar: &Grammar, rule: &Rule) -> Fallible<()> {
    for field in fields(grammar, rule) {
        let Item::Leaf(leaf) = &field.item else { continue };
        if let Some(Own::Sibling(ty)) = leaf.own {
            grammar.rules[grammar.types[ty.0].rule]
                .iter()
                .try_for_each(|rule| check(grammar, rule))?;
        }
        if let Some(group) = field.groups.first()
            && leaf.kind == LeafKind::Span
            && leaf.print_with.is_none()
        {
            let message = format!(
                "`display` cannot write field `{}`: a span does not hold its text",
                field.label
            );
            return Err(Diagnostic::at(
                group.span,
                message,
                "make the field `&str`, or remove `display`",
            ));
        }
    }
    Ok(())
}
