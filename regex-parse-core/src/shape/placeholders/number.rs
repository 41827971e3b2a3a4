//! The patterns of integers and floats.

use crate::set::SymbolSet;
use crate::shape::{Leaf, LeafKind, Radix, digits};

/// How the number of a placeholder is spelled.
#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    pub radix: Radix,
    pub is_signed: bool,
    /// The decimal mark, if it is a float.
    pub point: Option<char>,
    /// The same for an integer with a scale.
    pub scaled_point: Option<char>,
    /// The characters that may stand between its digits.
    pub ignored: String,
    /// One more that may, in front of any decimal mark. Whether it is in its places is checked later, for a better error.
    pub thousands: Option<char>,
}

pub(super) const EXPONENT: &str = "[eE][+-]?[0-9]+";

impl Number {
    /// That of a leaf, if it is a number. Any type with a radix is taken for an alias of an integer.
    pub(crate) fn of(leaf: &Leaf, radix: Radix) -> Option<Self> {
        let point = leaf.spelling.decimal.unwrap_or('.');
        let is_signed = match leaf.kind {
            LeafKind::Integer(integer) | LeafKind::NonZero(integer) => integer.signed,
            LeafKind::Float => true,
            // It may be any type at all, which is given just the digits.
            LeafKind::Other if radix.width.is_some() => false,
            _ if leaf.is_integer_alias(radix) && leaf.with.is_none() => true,
            _ => return None,
        };
        let is_float = leaf.kind == LeafKind::Float;
        Some(Self {
            radix: if is_float { Radix::DECIMAL } else { radix },
            is_signed: is_signed && !leaf.is_twos_complement,
            point: is_float.then_some(point),
            scaled_point: leaf.scale.map(|_| point),
            ignored: leaf.spelling.ignore.to_string(),
            thousands: leaf.spelling.thousands,
        })
    }

    /// What its `FromStr` takes, range aside, written so that one character decides each choice.
    /// Stored bit-codes depend on the form of this pattern, so it must never change.
    pub(crate) fn pattern(&self) -> String {
        let sign = self.sign();
        let Some([point, whole, some, any]) = self.decimal_parts() else {
            return format!("{sign}{}", self.grouped(self.radix.pattern(|low| self.digit(low))));
        };
        match self.scaled_point {
            Some(_) => format!("{sign}(?:{whole}(?:{point}{some})?|{point}{some})"),
            None => format!(
                "{sign}(?:(?:{whole}(?:{point}{any})?|{point}{some})(?:{EXPONENT})?|(?i-u:inf(?:inity)?|nan))"
            ),
        }
    }

    pub(super) fn sign(&self) -> &'static str {
        match (self.is_signed, self.radix.width) {
            (true, _) => "[+-]?",
            (false, None) => r"\+?",
            (false, Some(_)) => "",
        }
    }

    /// The class of its digits from the value `low` up.
    pub(super) fn digit(&self, low: u8) -> String {
        digits(low, self.radix.base - 1)
    }

    /// The characters that may stand between the digits of its whole part.
    pub(super) fn marks(&self) -> String {
        self.ignored.chars().chain(self.thousands).collect()
    }

    /// The digits `first`, and any more that those lead to.
    pub(super) fn grouped(&self, first: String) -> String {
        self.joined_by(&self.marks(), first)
    }

    fn joined_by(&self, marks: &str, first: String) -> String {
        match marks {
            "" => first,
            ignored => {
                format!("{first}(?:(?u:[{}])+{}+)*", regex_syntax::escape(ignored), self.digit(0))
            }
        }
    }

    /// For a number with a fraction, the patterns of its decimal mark, of its whole part, and of some decimals or of any.
    pub(super) fn decimal_parts(&self) -> Option<[String; 4]> {
        let point = regex_syntax::escape(&self.point.or(self.scaled_point)?.to_string());
        let some = self.joined_by(&self.ignored, "[0-9]+".to_owned());
        let any =
            if self.ignored.is_empty() { "[0-9]*".to_owned() } else { format!("(?:{some})?") };
        Some([point, self.grouped("[0-9]+".to_owned()), some, any])
    }

    pub(crate) fn digits(&self) -> SymbolSet {
        digits_of(self.radix.base)
    }
}

/// The digits of a base, in either case.
pub(super) fn digits_of(base: u8) -> SymbolSet {
    SymbolSet::of_ascii(|c| c.is_digit(base.into()))
}
