//! The assertions that no pattern spells, and that placeholders add around themselves.

use crate::set::SymbolSet;

/// A condition on the text around one offset.
#[derive(Clone, Debug, PartialEq)]
pub enum Guard {
    /// The symbol before is not in the first set, or the symbol after is not in the second. An end of
    /// the input is in neither. In a pattern over bytes, both sets are ASCII.
    NotBetween(SymbolSet, SymbolSet),
    /// The match does not go on with a symbol of each of these sets. Text after the match is not seen.
    NotBefore(Vec<SymbolSet>),
    /// The match goes on.
    NotLast,
}

impl Guard {
    /// The sets that it tells from other symbols.
    pub(crate) fn sets(&self) -> Vec<&SymbolSet> {
        match self {
            Self::NotBetween(before, after) => vec![before, after],
            Self::NotBefore(sets) => Vec::from_iter(sets),
            Self::NotLast => Vec::new(),
        }
    }
}
