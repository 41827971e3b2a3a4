//! The entries of a tape, with all that can be known about their fields before there is any input.

use super::engine::OwnedEngine;
use crate::shape::tape::Entry;
use crate::shape::{Conversion, Emptiness, Field, Grammar, Item, Located, Split, TypeId};
use crate::syntax::Repeat;

/// One step of reading a value. Each is the [`Entry`] of its name.
pub(super) enum Step {
    Branch(Vec<Vec<Step>>),
    Items(Repeat, Vec<Step>),
    Variant { ty: TypeId, index: usize, fields: Vec<Step> },
    Text { field: usize, text: TextStep, inner: Vec<Step> },
    Nested { field: usize, located: Located, value: Vec<Step> },
}

/// What becomes of the text of one group.
pub(super) struct TextStep {
    pub conversion: Conversion,
    pub emptiness: Emptiness,
    /// The conversion is all that there is to it.
    pub is_plain: bool,
    /// What matches an item that has its list's separator in it, if there can be one.
    pub joined: Option<Box<OwnedEngine>>,
}

/// The steps for entries that fill `fields`.
pub(super) fn steps(grammar: &Grammar, entries: &[Entry], fields: &[Field]) -> Vec<Step> {
    let of = |entries: &[Entry]| steps(grammar, entries, fields);
    let step = |entry: &Entry| {
        Some(match *entry {
            // A pattern at run time holds no other parser.
            Entry::Opaque => return None,
            Entry::Branch(ref branches) => {
                Step::Branch(branches.iter().map(|own| of(own)).collect())
            }
            Entry::Items(repeat, ref item) => Step::Items(repeat, of(item)),
            Entry::Variant { ty, index, fields: ref entries, .. } => {
                let fields = steps(grammar, entries, &grammar.types[ty.0].variants[index].fields);
                Step::Variant { ty, index, fields }
            }
            Entry::Text { field, group, ref body, ref inner } => {
                let (own, group) = (&fields[field], &fields[field].groups[group]);
                let Item::Leaf(leaf) = &own.item else { return None };
                let joined = match &group.split {
                    Split::Unless(joined) => OwnedEngine::recognizing(joined).map(Box::new),
                    _ => None,
                };
                let text = TextStep {
                    conversion: Conversion::of(leaf, group, body),
                    emptiness: Emptiness::of(own, leaf, group),
                    is_plain: leaf.has_no_options()
                        && own.keeps_items_plainly()
                        && joined.is_none(),
                    joined,
                };
                Step::Text { field, text, inner: of(inner) }
            }
            Entry::Nested { field, located, ref value, .. } => {
                Step::Nested { field, located, value: of(value) }
            }
        })
    };
    entries.iter().filter_map(step).collect()
}
