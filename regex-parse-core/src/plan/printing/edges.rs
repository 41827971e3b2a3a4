//! How the text of one part could run into that of the next.
//!
//! Dropped text that may be empty, such as `\s*`, is a *gap*. The runtime fills one where that keeps
//! two parts apart.

use super::spelling::space_in;
use super::{Stencil, as_converted, spacer};
use crate::set::SymbolSet;
use crate::shape::{Side, Spelling, Term, TermKind};

/// How the text of a part ends.
pub struct Edges {
    /// The symbols that would lengthen a run at its end.
    pub more: SymbolSet,
    pub is_lazy: bool,
}

impl Edges {
    /// White space that is `trimmed` does not count, since the value stays the same with it.
    pub fn of(part: &Term, trimmed: bool) -> Self {
        let converted =
            trimmed.then(|| as_converted(part, &Spelling { trim: true, ..Spelling::default() }));
        let runs =
            converted.as_ref().unwrap_or(part).edge(Side::End).into_iter().filter_map(Term::as_run);
        let runs = runs.filter(|(repeat, _)| !repeat.is_fixed()).collect::<Vec<_>>();
        Self {
            more: SymbolSet::union_all(runs.iter().map(|(_, set)| *set)),
            is_lazy: runs.iter().any(|(repeat, _)| !repeat.greedy),
        }
    }

    /// The stencil of the part, unless these edges tell all that it would.
    pub fn stencil(&self, part: &Term, bytes: bool, trimmed: bool) -> Option<Stencil> {
        let (least, most) = Term::length([part], 1);
        if least == most || part.as_run().is_some_and(|_| self.is_lazy || !self.more.is_empty()) {
            return None;
        }
        let is_known = |byte: u8| match byte {
            0x80.. => !self.more.non_ascii.is_empty(),
            _ => self.more.contains(byte.into()) || (trimmed && char::from(byte).is_whitespace()),
        };
        Stencil::of(part, bytes, &[]).filter(|stencil| {
            !stencil.goes_on_only_with(&is_known) || (!self.is_lazy && stencil.can_end_early())
        })
    }
}

/// Whether there may be a gap on this side of `term`, with nothing beyond it. It errs towards yes.
pub fn touches_gap(term: &Term, side: Side) -> bool {
    match &term.kind {
        _ if !term.captures && term.nullable => spacer(term).is_some(),
        TermKind::Concat(items) => {
            let mut required = (0..items.len()).filter(|&at| !items[at].nullable);
            let outer = match side {
                Side::Start => &items[..required.next().map_or(items.len(), |at| at + 1)],
                Side::End => &items[required.next_back().unwrap_or(0)..],
            };
            outer.iter().any(|item| touches_gap(item, side))
        }
        _ => term.live_children().iter().any(|child| touches_gap(child, side)),
    }
}

/// The white space that a trimmed group can have on this side, and can do without.
pub fn trimmed_gap(group: &Term, side: Side) -> Option<char> {
    group.edge(side).into_iter().find_map(|edge| match &edge.kind {
        TermKind::Repeat(repeat, body) if repeat.min == 0 => match &body.kind {
            TermKind::Class(class) if !class.set.has_alphanumerics() => space_in(class),
            _ => None,
        },
        _ => None,
    })
}
