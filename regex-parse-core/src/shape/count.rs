//! How often a field's group can occur in one match.

use super::{Tag, Term, TermKind, Wrapper};

/// The longest array that `regex_type!` makes, as far as `Default` and serde go.
const LONGEST_ARRAY: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    pub min: usize,
    /// `usize::MAX` if there is no bound.
    pub max: usize,
}

impl Count {
    pub const NEVER: Self = Self { min: 0, max: 0 };
    pub const ONCE: Self = Self { min: 1, max: 1 };

    /// Whether it is at most once, and may be never.
    pub(crate) fn is_optional(self) -> bool {
        self.min == 0 && self.max <= 1
    }

    /// How many items a field holds, if it has `once` or else not.
    pub(super) fn held(self, is_once: bool) -> Self {
        if is_once { Self { min: self.min.min(1), max: self.max.min(1) } } else { self }
    }

    pub fn then(self, other: Self) -> Self {
        Self { min: self.min.saturating_add(other.min), max: self.max.saturating_add(other.max) }
    }

    pub fn either(counts: impl Iterator<Item = Self>) -> Self {
        counts
            .reduce(|a, b| Self { min: a.min.min(b.min), max: a.max.max(b.max) })
            .unwrap_or(Self::NEVER)
    }

    pub(crate) fn times(self, min: usize, max: Option<usize>) -> Self {
        Self {
            min: self.min.saturating_mul(min),
            max: self.max.saturating_mul(max.unwrap_or(usize::MAX)),
        }
    }

    /// The counts of a variant's `fields` in a match of any one of `terms`.
    pub(crate) fn of_fields<'t>(
        terms: impl IntoIterator<Item = &'t Term>,
        fields: usize,
    ) -> Vec<Self> {
        let mut counts = vec![Self::NEVER; fields];
        for (field, count) in Self::of_branches(terms) {
            counts[field] = count;
        }
        counts
    }

    /// The counts of the fields that occur in `term`, by ascending field.
    pub fn of(term: &Term) -> Vec<(usize, Self)> {
        let sum = |mut counts: Vec<(usize, Self)>| {
            counts.sort_by_key(|entry| entry.0);
            let fields = counts.chunk_by(|a, b| a.0 == b.0);
            fields
                .map(|all| (all[0].0, all.iter().fold(Self::NEVER, |sum, entry| sum.then(entry.1))))
                .collect::<Vec<_>>()
        };
        match &term.kind {
            _ if !term.captures => Vec::new(),
            TermKind::Tagged(Tag::Nested { field, .. }, _) => vec![(*field, Self::ONCE)],
            TermKind::Tagged(Tag::Text { field, .. }, body) => {
                sum([vec![(*field, Self::ONCE)], Self::of(body)].concat())
            }
            TermKind::Alternation(branches) => Self::of_branches(branches),
            TermKind::Repeat(repeat, body) => Self::of(body)
                .into_iter()
                .map(|(field, count)| (field, count.times(repeat.min, repeat.max)))
                .collect::<Vec<_>>(),
            _ => sum(term.operands().iter().flat_map(Self::of).collect::<Vec<_>>()),
        }
    }

    fn of_branches<'t>(branches: impl IntoIterator<Item = &'t Term>) -> Vec<(usize, Self)> {
        let mut total = 0;
        let mut counts =
            branches.into_iter().inspect(|_| total += 1).flat_map(Self::of).collect::<Vec<_>>();
        counts.sort_by_key(|entry| entry.0);
        let either = |all: &[(usize, Self)]| {
            let elsewhere = (all.len() < total).then_some(Self::NEVER);
            (all[0].0, Self::either(all.iter().map(|entry| entry.1).chain(elsewhere)))
        };
        counts.chunk_by(|a, b| a.0 == b.0).map(either).collect()
    }

    /// The narrowest wrapper that holds so many.
    pub fn wrapper(self) -> Wrapper {
        match self {
            Self::ONCE => Wrapper::One,
            Self { max: 0 | 1, .. } => Wrapper::Optional,
            Self { min, max } if min == max && max <= LONGEST_ARRAY => Wrapper::Array(Some(max)),
            _ => Wrapper::VEC,
        }
    }

    pub fn describe(self) -> String {
        match self {
            Self::NEVER => "never occurs".to_owned(),
            Self::ONCE => "occurs once".to_owned(),
            Self { max: 1, .. } => "can be absent".to_owned(),
            Self { min, max } if min == max => format!("occurs {min} times"),
            Self { max: usize::MAX, .. } => "can repeat any number of times".to_owned(),
            Self { min, max } => format!("occurs {min} to {max} times"),
        }
    }
}
