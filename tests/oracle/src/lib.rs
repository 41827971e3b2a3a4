//! Random patterns, and their parses worked out from the definitions.
//!
//! Nothing here is shared with the engine: patterns are built as trees and printed, never parsed,
//! and classes are plain functions.

mod atoms;
pub mod derived;
mod formats;
mod generate;
mod language;
pub mod lexer;
mod parses;
mod scraps;

use std::fmt;

pub use atoms::{ALPHABET, Assertion, Atom};
pub use formats::Format;
pub use generate::Flavour;
pub use parses::{Keep, Parse};
pub use scraps::scrap;

/// A regular expression.
#[derive(Clone, Debug)]
pub enum Pattern {
    /// Matches the empty text.
    Empty,
    /// One character.
    Atom(&'static Atom),
    /// A test between two characters.
    Assertion(&'static Assertion),
    /// Two or more in a row.
    Concat(Vec<Pattern>),
    /// Two or more choices.
    Alternation(Vec<Pattern>),
    /// A body, its least and greatest count, and whether it is greedy. `(0, Some(1))` is `?`.
    Repeat(Box<Pattern>, usize, Option<usize>, bool),
    /// A capturing group, named `g` and its number.
    Group(usize, Box<Pattern>),
    /// A body, whether its match must end here and not start here, and whether there must be none.
    Around(Box<Pattern>, bool, bool),
    /// The preferred match of a body.
    Atomic(Box<Pattern>),
}

impl Pattern {
    /// The pattern and everything in it, outer parts first.
    pub fn parts(&self) -> Vec<&Self> {
        let children = match self {
            Self::Concat(items) | Self::Alternation(items) => &items[..],
            Self::Repeat(body, ..)
            | Self::Group(_, body)
            | Self::Around(body, ..)
            | Self::Atomic(body) => std::slice::from_ref(&**body),
            _ => &[],
        };
        [self].into_iter().chain(children.iter().flat_map(Self::parts)).collect()
    }

    /// How many groups it has.
    pub fn groups(&self) -> usize {
        self.parts().iter().filter(|part| matches!(part, Self::Group(..))).count()
    }

    /// Whether it has a look-around or an atomic group.
    pub fn has_conditions(&self) -> bool {
        self.parts().iter().any(|part| matches!(part, Self::Around(..) | Self::Atomic(_)))
    }

    fn nullable(&self) -> bool {
        match self {
            Self::Atom(_) => false,
            Self::Empty | Self::Assertion(_) | Self::Around(..) => true,
            Self::Concat(items) => items.iter().all(Self::nullable),
            Self::Alternation(items) => items.iter().any(Self::nullable),
            Self::Repeat(body, min, ..) => *min == 0 || body.nullable(),
            Self::Group(_, body) | Self::Atomic(body) => body.nullable(),
        }
    }

    /// Whether the body of an unbounded repetition can be empty, where `regex` parses otherwise.
    pub fn has_empty_loop(&self) -> bool {
        self.parts()
            .iter()
            .any(|part| matches!(part, Self::Repeat(body, _, None, _) if body.nullable()))
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let enclosed = |part: &Self| match part {
            Self::Atom(_) | Self::Group(..) | Self::Around(..) | Self::Atomic(_) => {
                part.to_string()
            }
            _ => format!("(?:{part})"),
        };
        let item = |part: &Self| {
            if matches!(part, Self::Repeat(..) | Self::Assertion(_)) {
                part.to_string()
            } else {
                enclosed(part)
            }
        };
        let branch = |part: &Self| {
            if matches!(part, Self::Alternation(_)) { enclosed(part) } else { part.to_string() }
        };
        match self {
            Self::Empty => Ok(()),
            Self::Atom(atom) => f.write_str(atom.text),
            Self::Assertion(assertion) => f.write_str(assertion.text),
            Self::Concat(items) => f.write_str(&items.iter().map(item).collect::<String>()),
            Self::Alternation(items) => {
                f.write_str(&items.iter().map(branch).collect::<Vec<_>>().join("|"))
            }
            Self::Around(body, is_behind, is_negative) => {
                write!(
                    f,
                    "(?{}{}{body})",
                    if *is_behind { "<" } else { "" },
                    if *is_negative { '!' } else { '=' }
                )
            }
            Self::Atomic(body) => write!(f, "(?>{body})"),
            Self::Group(number, body) => write!(f, "(?<g{number}>{body})"),
            Self::Repeat(body, min, max, greedy) => {
                let operator = match (min, max) {
                    (0, Some(1)) => "?".to_owned(),
                    (0, None) => "*".to_owned(),
                    (1, None) => "+".to_owned(),
                    (min, None) => format!("{{{min},}}"),
                    (min, Some(max)) => format!("{{{min},{max}}}"),
                };
                write!(f, "{}{operator}{}", enclosed(body), if *greedy { "" } else { "?" })
            }
        }
    }
}
