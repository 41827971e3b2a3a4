//! What comes before and after a part of a pattern.

use crate::set::SymbolSet;
use crate::shape::{Side, Term, TermKind};

/// One piece of the pattern on the way from some part to an end of the rule.
#[derive(Clone, Copy)]
pub(crate) struct Piece<'t> {
    pub term: &'t Term,
    /// It stands for the other items of a repetition that the part is in, so it may be absent.
    pub is_other_item: bool,
}

/// The pieces on each side of the part that a walk has come to, the nearest last.
#[derive(Default)]
pub(crate) struct Neighbours<'t> {
    before: Vec<Piece<'t>>,
    after: Vec<Piece<'t>>,
}

impl<'t> Neighbours<'t> {
    /// Calls `visit` on each child of `term`, with that child's neighbours.
    pub(crate) fn each_child(
        &mut self,
        term: &'t Term,
        visit: &mut dyn FnMut(&mut Self, &'t Term),
    ) {
        let [before, after] = self.depths();
        let piece = |term| Piece { term, is_other_item: false };
        match &term.kind {
            TermKind::Concat(items) => {
                self.after.extend(items.iter().rev().map(piece));
                for item in items {
                    self.after.pop();
                    visit(self, item);
                    self.before.push(piece(item));
                }
            }
            TermKind::Repeat(repeat, body) if repeat.max != Some(1) => {
                let others = Piece { term, is_other_item: true };
                self.before.push(others);
                self.after.push(others);
                visit(self, body);
            }
            _ => term.children().iter().for_each(|child| visit(self, child)),
        }
        self.before.truncate(before);
        self.after.truncate(after);
    }

    /// `term` around what `map` makes of each child, given that child's neighbours.
    pub(super) fn map_children(
        &mut self,
        term: &'t Term,
        map: &mut dyn FnMut(&mut Self, &'t Term) -> Term,
    ) -> Term {
        let mut mapped = Vec::new();
        self.each_child(term, &mut |around, child| mapped.push(map(around, child)));
        mapped.reverse();
        term.map_children(|child| mapped.pop().unwrap_or_else(|| child.clone()))
    }

    /// How many pieces there are on each side.
    pub(crate) fn depths(&self) -> [usize; 2] {
        [self.before.len(), self.after.len()]
    }

    /// What is before and after, without so many of the outermost pieces on each side.
    pub(crate) fn inside(&self, [before, after]: [usize; 2]) -> [Beside<'_, 't>; 2] {
        [
            Beside { pieces: &self.before[before..], facing: Side::End },
            Beside { pieces: &self.after[after..], facing: Side::Start },
        ]
    }

    /// What is before, and what is after.
    pub(crate) fn sides(&self) -> [Beside<'_, 't>; 2] {
        self.inside([0, 0])
    }
}

/// All of the pattern on one side of a part.
#[derive(Clone, Copy)]
pub(crate) struct Beside<'n, 't> {
    /// The nearest is last.
    pub pieces: &'n [Piece<'t>],
    /// The side of those pieces that faces the part.
    facing: Side,
}

impl Piece<'_> {
    fn is_optional(self) -> bool {
        self.is_other_item || self.term.nullable
    }
}

impl<'t> Beside<'_, 't> {
    /// The [`atoms`] that can touch the part.
    pub(crate) fn atoms(self) -> Vec<&'t Term> {
        let required = self.pieces.iter().rposition(|piece| !piece.is_optional()).unwrap_or(0);
        self.pieces[required..]
            .iter()
            .rev()
            .flat_map(|piece| atoms(piece.term, self.facing))
            .collect()
    }

    /// The nearest pieces, as far as they may all be absent.
    pub(crate) fn optional_part(self) -> Self {
        let required = self.pieces.iter().rposition(|piece| !piece.is_optional());
        Self { pieces: &self.pieces[required.map_or(0, |at| at + 1)..], ..self }
    }

    /// Whether it can all be empty, so that the part is at an end of the match.
    pub(crate) fn can_be_empty(self) -> bool {
        self.pieces.iter().all(|piece| piece.is_optional())
    }

    /// Whether the part can be at an end of the match, and no assertion says where that may be.
    pub(crate) fn is_open(self) -> bool {
        self.pieces.iter().all(|piece| piece.is_other_item || is_always_skippable(piece.term))
    }

    /// The symbols that can touch the part, and perhaps more.
    pub(crate) fn symbols(self) -> SymbolSet {
        let of = |atom: &Term| match self.facing {
            Side::Start => atom.first().clone(),
            Side::End => atom.symbols(),
        };
        SymbolSet::union_all(&self.atoms().into_iter().map(of).collect::<Vec<_>>())
    }

    /// Whether what comes after can start with a symbol of each of these sets, other than by a text
    /// placeholder taking the first.
    pub(crate) fn can_start_with(self, sets: &[SymbolSet]) -> bool {
        self.progress_through(sets) >> sets.len() != 0
    }

    /// The same, where the pattern may also end after the first.
    pub(crate) fn can_start_or_end_with(self, sets: &[SymbolSet]) -> bool {
        self.progress_through(sets) > 1
    }

    /// A bit for each number of `sets` that a match of what comes after can have passed at its end.
    fn progress_through(self, sets: &[SymbolSet]) -> Progress {
        self.pieces.iter().rev().fold(1, |progress, piece| {
            advance(progress, piece.term, sets) | if piece.is_other_item { progress } else { 0 }
        })
    }
}

/// Whether `term` can match the empty text without any assertion.
fn is_always_skippable(term: &Term) -> bool {
    match &term.kind {
        _ if !term.has_looks => term.nullable,
        TermKind::Look(_) | TermKind::Around(..) => false,
        TermKind::Alternation(branches) => branches.iter().any(is_always_skippable),
        TermKind::Repeat(repeat, _) if repeat.min == 0 => true,
        _ => term.nullable && term.children().iter().all(is_always_skippable),
    }
}

/// Bit `n` stands for text that has had a symbol of each of the first `n` sets. Once it has had one of
/// all, anything may follow.
type Progress = u32;

fn advance(progress: Progress, term: &Term, sets: &[SymbolSet]) -> Progress {
    match &term.kind {
        _ if progress == 0 || progress >> sets.len() != 0 => progress,
        _ if term.is_text() && progress & 1 == 1 => {
            advance(progress & !1, term, sets) | Progress::from(term.nullable)
        }
        TermKind::Class(class) => (0..sets.len())
            .filter(|&at| progress >> at & 1 == 1 && sets[at].intersects(&class.set))
            .fold(0, |next, at| next | 2 << at),
        TermKind::Alternation(branches) => {
            branches.iter().fold(0, |all, branch| all | advance(progress, branch, sets))
        }
        TermKind::Repeat(repeat, body) => {
            let required = repeat.min.min(sets.len());
            let mut all = (0..required).fold(progress, |progress, _| advance(progress, body, sets));
            let (mut new, mut taken) = (all, repeat.min);
            while new != 0 && Some(taken) != repeat.max {
                new = advance(new, body, sets) & !all;
                (all, taken) = (all | new, taken + 1);
            }
            all
        }
        _ => term.children().iter().fold(progress, |progress, part| advance(progress, part, sets)),
    }
}

/// The *atoms* that a match of `term` can have at one side: placeholders, assertions, classes and
/// repetitions of a class.
pub(crate) fn atoms(term: &Term, side: Side) -> Vec<&Term> {
    match &term.kind {
        TermKind::Placeholder(placeholder, _) if !placeholder.kind.is_transparent() => vec![term],
        TermKind::Class(_) | TermKind::Look(_) | TermKind::Around(..) => vec![term],
        _ if term.as_run().is_some() => vec![term],
        TermKind::Concat(items) => {
            side.outermost(items).into_iter().flat_map(|item| atoms(item, side)).collect::<Vec<_>>()
        }
        _ => term.live_children().iter().flat_map(|child| atoms(child, side)).collect::<Vec<_>>(),
    }
}
