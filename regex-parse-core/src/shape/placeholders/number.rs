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
    /// The characters that may stand between its digits.
    pub ignored: String,
}

pub(super) const EXPONENT: &str = "[eE][+-]?[0-9]+";

impl Number {
    /// That of a leaf, if it is a number. Any type with a radix is taken for an alias of an integer.
    pub(crate) fn of(leaf: &Leaf, radix: Radix) -> Option<Self> {
        let ignored = leaf.spelling.ignore.clone();
        let (is_signed, point, ignored) = match leaf.kind {
            LeafKind::Integer(integer) | LeafKind::NonZero(integer) => {
                (integer.signed, None, ignored)
            }
            LeafKind::Float => (true, Some(leaf.spelling.decimal.unwrap_or('.')), ignored),
            LeafKind::Other if radix.base != 10 && leaf.with.is_none() => (true, None, ignored),
            _ => return None,
        };
        Some(Self {
            radix: if point.is_some() { Radix::DECIMAL } else { radix },
            is_signed,
            point,
            ignored,
        })
    }

    /// What its `FromStr` takes, range aside, written so that one character decides each choice.
    /// Stored bit-codes depend on the form of this pattern, so it must never change.
    pub(crate) fn pattern(&self) -> String {
        let sign = self.sign();
        let Some([point, some, any]) = self.float_parts() else {
            return format!("{sign}{}", self.grouped(self.radix.pattern(|low| self.digit(low))));
        };
        format!(
            "{sign}(?:(?:{some}(?:{point}{any})?|{point}{some})(?:{EXPONENT})?|(?i-u:inf(?:inity)?|nan))"
        )
    }

    pub(super) fn sign(&self) -> &'static str {
        if self.is_signed { "[+-]?" } else { r"\+?" }
    }

    /// The class of its digits from the value `low` up.
    pub(super) fn digit(&self, low: u8) -> String {
        digits(low, self.radix.base - 1)
    }

    /// The digits `first`, and any more that ignored characters lead to.
    pub(super) fn grouped(&self, first: String) -> String {
        match &*self.ignored {
            "" => first,
            ignored => {
                format!("{first}(?:(?u:[{}])+{}+)*", regex_syntax::escape(ignored), self.digit(0))
            }
        }
    }

    /// For a float, the patterns of its decimal mark, of some digits, and of some digits or none.
    pub(super) fn float_parts(&self) -> Option<[String; 3]> {
        let point = regex_syntax::escape(&self.point?.to_string());
        let some = self.grouped("[0-9]+".to_owned());
        let any =
            if self.ignored.is_empty() { "[0-9]*".to_owned() } else { format!("(?:{some})?") };
        Some([point, some, any])
    }

    pub(crate) fn digits(&self) -> SymbolSet {
        digits_of(self.radix.base)
    }
}

/// The digits of a base, in either case.
pub(super) fn digits_of(base: u8) -> SymbolSet {
    SymbolSet::of_ascii(|c| c.is_digit(base.into()))
}
