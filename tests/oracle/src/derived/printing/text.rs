//! Small patterns that can give samples of what they match.

use std::fmt;

use fastrand::Rng;

use crate::derived::generate::pick;

#[derive(Clone, Debug)]
pub(super) enum Text {
    Literal(&'static str),
    /// A class, and the members of it that samples have.
    Class(&'static str, &'static str),
    Sequence(Vec<Text>),
    Either(Vec<Text>),
    /// A body, and its least and greatest count.
    Repeat(Box<Text>, usize, Option<usize>),
    /// A column of this width, in which one of the samples stands anywhere.
    Column(usize, &'static [&'static str]),
}

impl Text {
    pub(super) const NOTHING: Self = Self::Literal("");

    pub(super) fn one_of(literals: &[&'static str]) -> Self {
        Self::Either(literals.iter().copied().map(Self::Literal).collect())
    }

    pub(super) fn times(self, min: usize, max: Option<usize>) -> Self {
        Self::Repeat(self.into(), min, max)
    }

    pub(super) fn optional(self) -> Self {
        self.times(0, Some(1))
    }

    pub(super) fn sample(&self, rng: &mut Rng) -> String {
        match self {
            Self::Literal(text) => (*text).to_owned(),
            Self::Class(_, members) => pick(rng, &Vec::from_iter(members.chars())).into(),
            Self::Sequence(items) => items.iter().map(|item| item.sample(rng)).collect(),
            Self::Either(branches) => branches[rng.usize(..branches.len())].sample(rng),
            Self::Repeat(body, min, max) => {
                (0..rng.usize(*min..=max.unwrap_or(min + 2))).map(|_| body.sample(rng)).collect()
            }
            Self::Column(width, samples) => {
                let text = pick(rng, samples);
                let before = rng.usize(..=width.saturating_sub(text.chars().count()));
                format!("{:width$}", " ".repeat(before) + text)
            }
        }
    }
}

impl fmt::Display for Text {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(text) => text.chars().try_for_each(|c| {
                write!(out, "{}{c}", if r"$()*+.?[]|".contains(c) { r"\" } else { "" })
            }),
            Self::Class(class, _) => out.write_str(class),
            Self::Sequence(items) => items.iter().try_for_each(|item| item.fmt(out)),
            Self::Either(branches) => {
                write!(
                    out,
                    "(?:{})",
                    Vec::from_iter(branches.iter().map(Self::to_string)).join("|")
                )
            }
            Self::Repeat(body, min, max) => {
                let max = max.map(|max| max.to_string()).unwrap_or_default();
                match **body {
                    Self::Class(..) => write!(out, "{body}{{{min},{max}}}"),
                    _ => write!(out, "(?:{body}){{{min},{max}}}"),
                }
            }
            // It takes none of the characters that divide fields and items.
            Self::Column(width, _) => write!(out, "[^|;/~]{{{width}}}"),
        }
    }
}
