//! How the value of a token is made from its text.

use crate::options::Options;
use crate::plan::has_rules_as_they_are;
use crate::program::{Lookahead, Program, is_decided};
use crate::shape::{Grammar, Item, Tag, Term, TermKind, Variant, Wrapper};

/// The first that suits a variant is used.
pub enum Value {
    /// Its tape has just these offsets, as for `"(.*?)"`, so the text is not read again.
    Offsets(Vec<Offset>),
    /// This one-pass builder reads the text.
    Read(Program),
    Engine,
}

/// A place in a token, in bytes.
#[derive(Clone, Copy)]
pub enum Offset {
    AfterStart(usize),
    BeforeEnd(usize),
}

/// A part of a variant whose tape has no choices.
enum Piece {
    Offset,
    /// Text, with its length if that is fixed.
    Text(Option<usize>),
}

impl Value {
    pub(super) fn new(
        grammar: &Grammar,
        term: &Term,
        options: Options,
        has_programs: bool,
    ) -> Self {
        if let Some(offsets) = offsets(term, options.bytes) {
            return Self::Offsets(offsets);
        }
        let may_read = has_programs && !term.has_conditions && has_rules_as_they_are(grammar, term);
        match may_read && is_decided(term, &Lookahead::end(), false, options.passes) {
            true => Self::Read(Program::building(term, &grammar.types, options.passes)),
            false => Self::Engine,
        }
    }

    /// Whether the `variant` whose value this makes has one field, which borrows all the token as it is.
    pub fn is_just_text(&self, variant: &Variant, bytes: bool) -> bool {
        let (Self::Offsets(offsets), [field]) = (self, &variant.fields[..]) else {
            return false;
        };
        let Item::Leaf(leaf) = &field.item else { return false };
        matches!(offsets[..], [Offset::AfterStart(0), Offset::BeforeEnd(0)])
            && field.wrapper == Wrapper::One
            && field.default.is_none()
            && field.keeps_items_plainly()
            && leaf.is_plain_reference(bytes)
    }
}

fn offsets(term: &Term, bytes: bool) -> Option<Vec<Offset>> {
    let mut pieces = Vec::new();
    cut(term, if bytes && !term.has_unicode_class() { 1 } else { 4 }, &mut pieces)?;
    let length = |pieces: &[Piece]| -> Option<usize> {
        pieces
            .iter()
            .map(|piece| if let Piece::Text(length) = piece { *length } else { Some(0) })
            .sum()
    };
    let places = (0..pieces.len()).filter(|&index| matches!(pieces[index], Piece::Offset));
    let offset = |index| {
        let (before, after) = pieces.split_at(index);
        let from_start = length(before).filter(|_| length(after) != Some(0));
        from_start.map(Offset::AfterStart).or(length(after).map(Offset::BeforeEnd))
    };
    places.map(offset).collect()
}

/// Appends the pieces of `term`, in which a symbol has up to `widest` bytes. `None` if its tape has a choice.
fn cut(term: &Term, widest: usize, pieces: &mut Vec<Piece>) -> Option<()> {
    match &term.kind {
        _ if !term.captures => {
            let (least, most) = Term::length([term], widest);
            pieces.push(Piece::Text((least == most).then_some(least)));
        }
        TermKind::Concat(items) => items.iter().try_for_each(|item| cut(item, widest, pieces))?,
        TermKind::Tagged(Tag::Opaque { .. }, _) => return None,
        TermKind::Tagged(tag, body) => {
            let [before, after] =
                tag.offsets().map(|is_written| is_written.then_some(Piece::Offset));
            pieces.extend(before);
            cut(body, widest, pieces)?;
            pieces.extend(after);
        }
        _ => return None,
    }
    Some(())
}
