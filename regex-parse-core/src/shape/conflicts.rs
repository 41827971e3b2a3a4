//! Which options go together, and with which types and groups. Whatever does not gets one error that says why.

use super::declared::DeclaredField;
use super::{FieldOptions, Group, Leaf, LeafKind, Radix};
use crate::diagnostic::{Diagnostic, Fallible, Span};

/// The most digits that an integer can need.
const WIDEST: usize = u128::BITS as usize;

/// The options that say which value a text has, so that one without effect would give a wrong value.
const OF_VALUES: [&str; 5] = ["thousands", "scale", "twos_complement", "unescape", "range"];

/// Each option, those that it excludes, and why.
const EXCLUSIONS: [(&str, &[&str], &str); 5] = [
    ("with", &["scale", "twos_complement", "unescape"], "each is a way to convert the text"),
    ("scale", &["format"], "each says how to write the number"),
    (
        "twos_complement",
        &["scale", "thousands"],
        "the digits of a two's complement are bits, not a decimal number",
    ),
    (
        "unescape",
        &["radix", "ignore", "decimal", "thousands", "scale", "twos_complement", "range"],
        "one is for text, and the other for numbers",
    ),
    (
        "once",
        &["separator", "separator_pattern", "item"],
        "one is for a single item, and the other for a list",
    ),
];

impl FieldOptions {
    /// Checks the options against each other.
    pub(super) fn check(&self) -> Fallible<()> {
        for (option, excluded, reason) in EXCLUSIONS {
            if let (Some(_), Some(other)) = (self.first_of(&[option]), self.first_of(excluded)) {
                let message = format!("`{option}` does not go with `{other}`: {reason}");
                return Err(self.error(other, message, "remove one"));
            }
        }
        if self.first_of(&["min_items"]).is_some() && self.separator.is_none() {
            let help =
                "add one, as in `separator = \",\"`, or count in the pattern, as in `(?:…){2,}`";
            return Err(self.error(
                "min_items",
                "`min_items` is for a list with a separator".into(),
                help,
            ));
        }
        Ok(())
    }

    /// The leaf of a `group`, with these options.
    pub(super) fn apply(&self, leaf: Leaf, group: &Group) -> Fallible<Leaf> {
        let leaf = Leaf {
            spelling: self.spelling.clone(),
            scale: self.scale,
            is_twos_complement: self.is_twos_complement,
            range: self.range.clone().map(Into::into),
            with: self.with,
            format: self.format,
            print_with: self.print_with,
            ..leaf
        };
        self.check_type(&leaf)?;
        self.check_marks(&leaf)?;
        self.check_digits(group)?;
        match self.range.as_ref().and_then(|range| Some((range.tokens, range.flaw(&leaf)?))) {
            Some((tokens, (message, help))) => Err(Diagnostic::on(tokens, None, message, help)),
            None => Ok(leaf),
        }
    }

    fn check_type(&self, leaf: &Leaf) -> Fallible<()> {
        let is_converted = self.with.is_some() || (leaf.kind == LeafKind::Other && !leaf.borrows);
        let is_float = leaf.kind == LeafKind::Float;
        let is_number = is_converted || is_float || leaf.is_integer();
        let is_unsigned = matches!(leaf.kind, LeafKind::Integer(integer) | LeafKind::NonZero(integer) if !integer.signed);
        let with = "remove it, or convert the text with `with = function`";
        let needs = [
            (
                "radix",
                leaf.takes_radix(),
                "integers",
                "remove it, or write a group for the text and convert that with `with = function`",
            ),
            ("ignore", is_number || self.spelling.ignore.is_empty(), "numbers", with),
            ("thousands", is_number, "numbers", with),
            ("scale", leaf.takes_radix(), "integers", "remove it, or make the field `i64`"),
            (
                "decimal",
                is_converted || is_float || self.scale.is_some(),
                "numbers with a fraction",
                "remove it, make the field `f64`, or give an integer a `scale`",
            ),
            (
                "twos_complement",
                leaf.takes_radix() && !is_unsigned,
                "signed integers",
                "remove it, or make the field a type such as `i16`",
            ),
            (
                "unescape",
                leaf.can_hold_new_text(),
                "text that the field can own",
                "make the field `String`, or `Cow<'a, str>`",
            ),
            (
                "range",
                !leaf.is_text() && leaf.kind != LeafKind::Bool,
                "numbers and other values with an order",
                "remove it, or check the value with `validate = function` on the type",
            ),
        ];
        match needs
            .into_iter()
            .find(|(option, suits, ..)| !suits && self.first_of(&[option]).is_some())
        {
            Some((option, _, what, help)) => {
                let message =
                    format!("`{option}` is for {what}, and this field holds `{}`", leaf.name);
                Err(self.error(option, message, help))
            }
            None => Ok(()),
        }
    }

    /// No character may mean two things.
    fn check_marks(&self, leaf: &Leaf) -> Fallible<()> {
        let spelling = &self.spelling;
        let point = spelling
            .decimal
            .or((leaf.kind == LeafKind::Float || self.scale.is_some()).then_some('.'));
        let is_digit = |c: char| c.is_digit(self.radix.map_or(10, |radix| radix.base.into()));
        if let Some(c) = spelling.ignore.chars().find(|&c| is_digit(c) || Some(c) == point) {
            let help = match is_digit(c) {
                true => "take it out of `ignore`",
                false => {
                    "take it out of `ignore`, or name another decimal mark, as in `decimal = ','`"
                }
            };
            return Err(self.error(
                "ignore",
                format!("dropping {c:?} would change the number"),
                help,
            ));
        }
        match spelling.thousands {
            Some(mark) if Some(mark) == point => {
                let help = format!(
                    "name another decimal mark, as in `decimal = {:?}`",
                    if mark == '.' { ',' } else { '.' }
                );
                Err(self.error("thousands", format!("{mark:?} is the decimal mark too"), &help))
            }
            Some(mark) if spelling.ignore.contains(mark) => Err(self.error(
                "ignore",
                format!("`ignore` drops {mark:?} anywhere, and `thousands` only in its places"),
                "take it out of `ignore`",
            )),
            _ => Ok(()),
        }
    }

    /// Checks the options against the radix and the width of a group.
    fn check_digits(&self, group: &Group) -> Fallible<()> {
        let Radix { base, width, .. } = group.radix();
        if let Some(option) = self.first_of(&["scale", "thousands"]).filter(|_| base != 10) {
            let message =
                format!("`{option}` is for decimal numbers, and this one is in base {base}");
            return Err(self.error(option, message, "remove it, or the radix"));
        }
        if self.is_twos_complement && base == 10 && self.radix.is_none() {
            let help = "add one, as in `radix = 16`, or write the placeholder as `{name:x}`";
            return Err(self.error(
                "twos_complement",
                "`twos_complement` needs a radix".into(),
                help,
            ));
        }
        let Some(width) = width else { return Ok(()) };
        let in_group = format!(
            "match the digits in a group, as in `(?<name>[0-9]{{{width}}})`, with no width"
        );
        let (message, help) = match self.first_of(&["scale", "thousands", "ignore", "decimal"]) {
            _ if !(1..=WIDEST).contains(&width) => (
                format!("a width is from 1 to {WIDEST} digits"),
                "write the number of digits, as in `2`".to_owned(),
            ),
            _ if !group.is_placeholder => (
                "a width is for a placeholder, and a group has its own pattern".to_owned(),
                in_group,
            ),
            Some(option) => (format!("a width has no room for the marks of `{option}`"), in_group),
            None => return Ok(()),
        };
        Err(Diagnostic::at(group.span, message, help))
    }

    /// For a field whose type brings its own pattern, and so converts its text by itself.
    pub(super) fn check_own_pattern(&self, leaf: &Leaf) -> Fallible<()> {
        let Some(option) = self.first_of(&OF_VALUES) else { return Ok(()) };
        let message = format!(
            "`{option}` has no text to work on: `{}` is parsed by its own pattern",
            leaf.name
        );
        Err(self.error(option, message, "remove it, and put it on the fields of that type"))
    }
}

impl DeclaredField {
    /// Checks its options against each other, and that those for its parts suit at least one of them.
    pub(super) fn check_options(&self) -> Fallible<()> {
        self.options.check()?;
        let Some((_, parts)) = &self.parts else { return Ok(()) };
        let is_idle = |option: &&str| {
            self.options.first_of(&[option]).is_some()
                && parts.iter().all(|part| part.options.first_of(&[option]).is_none())
        };
        let Some(option) = OF_VALUES.into_iter().find(is_idle) else { return Ok(()) };
        let message = format!("`{option}` suits no part of `{}`", self.repeated.leaf.name);
        Err(self.options.error(
            option,
            message,
            "remove it, or change the type of the part that it is for",
        ))
    }
}

/// The error for a `radix` or a width on a type that has none.
pub(super) fn misplaced_radix(span: Span, radix: Radix, leaf: &Leaf) -> Box<Diagnostic> {
    let message =
        format!("a {} is for integers, and this field holds `{}`", radix.noun(), leaf.name);
    let help = match radix.width {
        Some(width) => format!(
            "write a group, as in `(?<name>.{{{width}}})`, or give the field an integer type"
        ),
        None => "remove the radix, or give the field an integer type".to_owned(),
    };
    Diagnostic::at(span, message, help)
}
