//! The option `delimited`: no text placeholder holds a literal that may follow it.
//!
//! | Pattern | `a` does not hold | Because |
//! |---|---|---|
//! | `{a}, {b}` | `, ` | A literal runs up to the next field |
//! | `{a} +{b}`, `{a}\s+#` | a space; white space and then `#` | A run in front counts once |
//! | `{a}\s*=\s*{b}` | `=` | Optional spaces in front are no part of it, and it ends at any later repetition |
//! | `{a}(?:;x={b}\|;y={c})*` | `;` | Literals that start with the same mark count as the marks that they share |
//! | `{a}\tNM:{b}`, `{a}\t?` | a tab | A control character ends a column by itself |
//!
//! The last two are what keeps an unknown part, such as `;z=1`, out of the text before it.

use super::neighbours::Piece;
use super::{Beside, Kind, Neighbours, Placeholder, Use, lower, records, text};
use crate::limits;
use crate::set::SymbolSet;
use crate::shape::{Field, Tag, Term, TermKind, TypeDef};
use crate::syntax::{Class, Repeat};

/// A longer literal counts as its start.
const LONGEST: usize = 16;

/// The `term` of a rule that has the option.
pub(in crate::shape) fn of_rule(term: &Term, types: &[TypeDef], bytes: bool) -> Term {
    Items { types, fields: &[], bytes }.bounded(&marked(term), &mut Neighbours::default())
}

/// The search for the items of lists with a separator.
#[derive(Clone, Copy)]
struct Items<'g> {
    types: &'g [TypeDef],
    /// Those of the innermost variant.
    fields: &'g [Field],
    bytes: bool,
}

impl Items<'_> {
    /// `term`, where no part of an item holds a single symbol that may follow the item. So in `k=v;flag go x=y`, where
    /// a space ends the list, the bad item `flag` does not become the start of a key.
    fn bounded<'t>(mut self, term: &'t Term, around: &mut Neighbours<'t>) -> Term {
        let is_item = match term.kind {
            _ if !term.has_placeholders => return term.clone(),
            TermKind::Tagged(Tag::Variant { ty, index, .. }, _) => {
                self.fields = &self.types[ty.0].variants[index].fields;
                false
            }
            TermKind::Tagged(Tag::Nested { field, .. } | Tag::Text { field, .. }, _) => {
                self.fields.get(field).is_some_and(|field| field.has_separator)
            }
            _ => false,
        };
        let inner = around.map_children(term, &mut |around, child| self.bounded(child, around));
        if !is_item {
            return inner;
        }
        let ends = literals(around.sides()[1], self.bytes);
        let lone = ends.iter().filter(|literal| literal.len() == 1).flatten();
        without_separators(&inner, &SymbolSet::union_all(lone), &mut Neighbours::default())
    }
}

/// `term` with all its text placeholders delimited, those of the types inside it too.
pub(in crate::shape) fn marked(term: &Term) -> Term {
    match &term.kind {
        _ if !term.has_placeholders => term.clone(),
        TermKind::Placeholder(Placeholder { kind: Kind::Text { .. }, span }, body) => {
            (**body).clone().placeholder(Kind::Text { is_delimited: true }, *span)
        }
        _ => term.map_children(marked),
    }
}

/// What an `item` of a list matches where the `separator` comes next.
pub(in crate::shape) fn in_front_of(item: &Term, separator: &Term, bytes: bool) -> Term {
    let is_delimited =
        |term: &Term| term.placeholder_kind() == Some(&Kind::Text { is_delimited: true });
    if !item.descendants().any(is_delimited) {
        return item.clone();
    }
    let both = Term::new(TermKind::Concat(vec![item.clone(), separator.clone()]));
    lower(&both, Use::Parse, bytes).children()[0].clone()
}

/// An `item` of a list, in which no text placeholder holds one of the `separators` unless a quote or a bracket closes
/// it.
pub(in crate::shape) fn without_separators<'t>(
    item: &'t Term,
    separators: &SymbolSet,
    around: &mut Neighbours<'t>,
) -> Term {
    match &item.kind {
        _ if !item.has_placeholders => item.clone(),
        _ if item.is_text() && records::is_closer(&around.sides()[1].symbols()) => item.clone(),
        _ if item.is_text() => text::without_ending(item, std::slice::from_ref(separators)),
        _ => around
            .map_children(item, &mut |around, child| without_separators(child, separators, around)),
    }
}

/// `text` where none of the literals that can come `after` it starts inside it.
pub(super) fn up_to_literals(text: &Term, after: Beside<'_, '_>, bytes: bool) -> Term {
    let mut literals = literals(after, bytes);
    // One symbol is simply taken out of the classes, and may leave a longer literal nothing to do.
    literals.sort_by_key(Vec::len);
    literals.iter().fold(text.clone(), |text, literal| text::without_ending(&text, literal))
}

/// The literals that what comes `after` can start with, with a set for each symbol.
pub(crate) fn literals(after: Beside<'_, '_>, bytes: bool) -> Vec<Vec<SymbolSet>> {
    let add = |starts, &Piece { term, is_other_item }: &Piece<'_>| match &term.kind {
        TermKind::Repeat(repeat, body) if is_other_item => {
            with_repetition(starts, Repeat { min: 0, ..*repeat }, body, bytes)
        }
        _ => with_term(starts, term, bytes),
    };
    let starts = after.pieces.iter().rev().fold(vec![Start::default()], add);
    completed(starts).into_iter().map(|start| start.sets).collect()
}

/// The start of a literal, as far as it has been read.
#[derive(Clone, Default, PartialEq)]
struct Start {
    sets: Vec<SymbolSet>,
    is_complete: bool,
}

fn with_term(mut starts: Vec<Start>, term: &Term, bytes: bool) -> Vec<Start> {
    match &term.kind {
        _ if starts.iter().all(|start| start.is_complete) => starts,
        TermKind::Class(class) => {
            let Some(set) = literal_set(class, bytes) else { return completed(starts) };
            let ends_column = set.without(&SymbolSet::of_ascii(char::is_control)).is_empty();
            for start in starts.iter_mut().filter(|start| !start.is_complete) {
                start.sets.push(set.clone());
                start.is_complete = ends_column || start.sets.len() == LONGEST;
            }
            merged(starts)
        }
        TermKind::Placeholder(placeholder, _) if !placeholder.kind.is_transparent() => {
            completed(starts)
        }
        TermKind::Alternation(branches) => {
            merged(branches.iter().flat_map(|branch| with_term(starts.clone(), branch, bytes)))
        }
        TermKind::Repeat(repeat, body) => with_repetition(starts, *repeat, body, bytes),
        _ => term.children().iter().fold(starts, |starts, part| with_term(starts, part, bytes)),
    }
}

fn with_repetition(starts: Vec<Start>, repeat: Repeat, body: &Term, bytes: bool) -> Vec<Start> {
    let with_items = |starts, count: usize| {
        (0..count.min(LONGEST)).fold(starts, |starts, _| with_term(starts, body, bytes))
    };
    if repeat.is_fixed() {
        return with_items(starts, repeat.min);
    }
    let (empty, begun): (Vec<_>, Vec<_>) =
        starts.into_iter().partition(|start| start.sets.is_empty());
    let skipped = if repeat.min == 0 { empty.clone() } else { Vec::new() };
    let symbols = body.symbols();
    let is_blank = !body.captures && symbols.is_blank() && symbols.contains(' '.into());
    let taken = with_items(empty, repeat.min.max(usize::from(!is_blank)));
    merged([completed(with_items(begun, repeat.min)), skipped, taken].concat())
}

/// The symbols of a class that is a literal character, or a choice of marks such as `[,;]` or `\s`.
fn literal_set(class: &Class, bytes: bool) -> Option<SymbolSet> {
    // In bytes, text has no class that a character beyond ASCII could be taken out of.
    let set = if bytes && class.unicode { class.set.only_ascii() } else { class.set.clone() };
    ((class.literal.is_some() || !set.has_alphanumerics()) && !set.is_empty()).then_some(set)
}

/// Where something other than a literal comes next. Those that have not begun are none.
fn completed(starts: Vec<Start>) -> Vec<Start> {
    let begun = starts.into_iter().filter(|start| !start.sets.is_empty());
    begun.map(|start| Start { is_complete: true, ..start }).collect()
}

/// Each once, and one for all that start with the same mark. Words are joined so only if they are too many.
fn merged(starts: impl IntoIterator<Item = Start>) -> Vec<Start> {
    let mut all: Vec<Start> = Vec::new();
    for start in starts {
        let first = start.sets.first();
        let may_join = all.len() >= limits::MOST_DELIMITERS
            || first.is_some_and(|set| !set.has_alphanumerics());
        match all
            .iter_mut()
            .find(|known| **known == start || (may_join && known.sets.first() == first))
        {
            Some(known) if *known == start => {}
            Some(known) => {
                let shared = known.sets.iter().zip(&start.sets).take_while(|(a, b)| a == b);
                let marks = shared.take_while(|(set, _)| !set.has_alphanumerics()).count();
                known.sets.truncate(marks.max(1));
                known.is_complete = true;
            }
            None => all.push(start),
        }
    }
    all
}
