//! How a number is to be written, as its group or its format string says.

use crate::set::SymbolSet;
use crate::shape::{Group, Prefix, Term, TermKind};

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
            return Self {
                plus,
                upper,
                prefix,
                whole: radix.width.unwrap_or(1),
                decimals,
                suits_integers: true,
            };
        }
        let mut style = Self::of_digits(body, is_float);
        style.upper |= radix.capitals && body.symbols().contains('A'.into());
        style.suits_integers &= !group.may_have_prefix(body);
        let Some(letter) = radix.letter() else { return style };

        // A prefix is written only where the group has no number without one.
        let is_digit_or_sign = |c: char| c.is_digit(radix.base.into()) || "+-".contains(c);
        let plain = SymbolSet::new(
            (0..0x80).filter(|&c| is_digit_or_sign(char::from(c))).map(|c| (c.into(), c.into())),
        );
        if group.may_have_prefix(body) && !body.has_match_within(&plain) {
            let is_lower = body.symbols().contains(letter.into());
            style.prefix =
                format!("0{}", if is_lower { letter } else { letter.to_ascii_uppercase() });
            style.whole = style.whole.saturating_sub(style.prefix.len());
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
        // Where all the classes agree, one case and one way to sign do for every number.
        let mut classes =
            digits.iter().flat_map(|item| item.descendants()).filter_map(Term::as_class);
        let upper = has(b'A') && !has(b'a');
        let wants_other_case = |set: &SymbolSet| {
            let [capitals, small] = [b'A', b'a'].map(|first| set.ascii >> first & ((1 << 26) - 1));
            if upper { small & !capitals != 0 } else { capitals & !small != 0 }
        };
        let plus = signed && group.first().contains(b'+'.into());
        let is_uniform = !classes.any(wants_other_case) && plus == signed;
        Self {
            suits_integers: !has_sign
                && is_uniform
                && (shortest == longest || matches!(digits, [only] if is_run(only))),
            plus,
            upper,
            prefix: String::new(),
            whole: Term::length(whole.iter().copied(), 1).0,
            decimals: (
                least.saturating_sub(1),
                if point.is_some() { most.saturating_sub(1) } else { usize::MAX },
            ),
        }
    }
}

/// What a `format` string says about the digits of an integer.
#[derive(Default)]
pub struct Format {
    /// The letter of the trait that it names, such as the `x` of `{:04x}`.
    pub letter: Option<char>,
    /// Its text outside the braces, in lower case.
    pub literal: String,
}

impl Format {
    pub fn of(text: &str) -> Self {
        let mut format = Self::default();
        let mut rest = text;
        while let Some((before, after)) = rest.split_once('{') {
            format.literal += before;
            rest = after.strip_prefix('{').unwrap_or_else(|| {
                let (inside, after) = after.split_once('}').unwrap_or((after, ""));
                let options = inside.split_once(':').map_or("", |(_, options)| options);
                let last = options.trim_end().trim_end_matches('?').chars().last();
                format.letter = format.letter.or(last.filter(char::is_ascii_alphabetic));
                after
            });
        }
        format.literal = (format.literal + rest).to_ascii_lowercase();
        format
    }

    /// Whether it names a radix of its own.
    pub fn names_radix(&self) -> bool {
        matches!(self.letter, Some('x' | 'X' | 'o' | 'b'))
    }
}
