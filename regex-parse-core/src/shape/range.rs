//! The option `range`.

use std::cmp::Reverse;
use std::ops::{Bound, RangeBounds};

use super::{Integer, Leaf, LeafKind};
use crate::diagnostic::TokenId;

/// The values that a field may have.
#[derive(Clone, Debug)]
pub struct ValueRange {
    pub tokens: TokenId,
    /// As it was written, such as `1..=12`.
    pub text: String,
    /// Its limits, if both are literals or left out. Otherwise only Rust knows them.
    pub limits: Option<(Bound<Limit>, Bound<Limit>)>,
}

/// A literal. Those of one type compare as their values do.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Limit {
    /// An integer below zero, by its magnitude.
    Negative(Reverse<u128>),
    Natural(u128),
    Float(f64),
    Char(char),
}

impl Limit {
    pub fn integer(is_negative: bool, magnitude: u128) -> Self {
        if is_negative && magnitude > 0 {
            Self::Negative(Reverse(magnitude))
        } else {
            Self::Natural(magnitude)
        }
    }

    fn fits(self, integer: Integer) -> bool {
        match self {
            Self::Negative(Reverse(magnitude)) => {
                integer.signed && magnitude - 1 <= integer.greatest()
            }
            Self::Natural(magnitude) => magnitude <= integer.greatest(),
            Self::Float(_) | Self::Char(_) => false,
        }
    }
}

impl ValueRange {
    /// Whether it has `value`, if its limits are known. `round` makes a limit a value of the field's type.
    pub fn contains(&self, value: Limit, round: fn(Limit) -> Limit) -> Option<bool> {
        self.limits.map(|(start, end)| (start.map(round), end.map(round)).contains(&value))
    }

    /// What is wrong with its limits for this leaf, and how to mend that.
    pub(super) fn flaw(&self, leaf: &Leaf) -> Option<(String, &'static str)> {
        let (start, end) = self.limits?;
        let mut limits = [start, end].into_iter().filter_map(|bound| match bound {
            Bound::Included(limit) | Bound::Excluded(limit) => Some(limit),
            Bound::Unbounded => None,
        });
        let help = match leaf.kind {
            LeafKind::Integer(integer) | LeafKind::NonZero(integer)
                if !limits.all(|limit| limit.fits(integer)) =>
            {
                match leaf.scale {
                    Some(_) => {
                        "write whole numbers in the units that the field holds: with `scale = 2`, 99.99 is 9999"
                    }
                    None => "write integers that fit in that type, as in `range = 1..=12`",
                }
            }
            LeafKind::Float if !limits.all(|limit| matches!(limit, Limit::Float(_))) => {
                "give each a point, as in `range = 0.0..=1.0`"
            }
            LeafKind::Char if !limits.all(|limit| matches!(limit, Limit::Char(_))) => {
                "write characters, as in `range = 'a'..='h'`"
            }
            _ => {
                let is_empty = match (start, end) {
                    (Bound::Included(start), Bound::Included(end)) => start > end,
                    (Bound::Included(start), Bound::Excluded(end)) => start >= end,
                    _ => false,
                };
                return is_empty.then(|| {
                    (
                        format!("no value is in the range `{}`", self.text),
                        "write the least value first, then `..=` and the greatest",
                    )
                });
            }
        };
        Some((format!("the limits of `{}` are not values of `{}`", self.text, leaf.name), help))
    }
}
