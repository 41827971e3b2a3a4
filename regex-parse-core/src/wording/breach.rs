//! What an error says of a field that breaks the rule of an option.

use std::fmt;

use crate::shape::ValueRange;

/// It displays as the rest of a sentence that starts with the field.
#[derive(Clone, Copy)]
pub enum Breach<'g> {
    Thousands(char),
    Scale(u8),
    Range(&'g ValueRange),
    Repeated,
    Missing,
}

impl fmt::Display for Breach<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Thousands(mark) => {
                write!(f, "has a {mark:?} that is not between thousands, in groups of three digits")
            }
            Self::Scale(0) => f.write_str("has a fraction, and its scale has no decimal places"),
            Self::Scale(1) => f.write_str("has more than the 1 decimal place of its scale"),
            Self::Scale(places) => {
                write!(f, "has more than the {places} decimal places of its scale")
            }
            Self::Range(range) => write!(f, "is not in the range `{}`", range.text),
            Self::Repeated => f.write_str("occurs more than once"),
            Self::Missing => f.write_str("is missing"),
        }
    }
}
