//! The entries of a tape, with all that can be known about their fields before there is any input.

use crate::shape::tape::Entry;
use crate::shape::{Conversion, Emptiness, Field, Grammar, Item, TypeId};
use crate::syntax::Repeat;

/// One step of reading a value. Each is the [`Entry`] of its name.
pub(super) enum Step {
    Branch(Vec<Vec<Step>>),
    Items(Repeat, Vec<Step>),
    Variant { ty: TypeId, index: usize, fields: Vec<Step> },
    Text { field: usize, conversion: Conversion, emptiness: Emptiness, inner: Vec<Step> },
    Nested { field: usize, located: bool, value: Vec<Step> },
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
            Entry::Variant { ty, index, fields: ref entries } => {
                let fields = steps(grammar, entries, &grammar.types[ty.0].variants[index].fields);
                Step::Variant { ty, index, fields }
            }
            Entry::Text { field, group, ref body, ref inner } => {
                let (own, group) = (&fields[field], &fields[field].groups[group]);
                let (conversion, emptiness) = match &own.item {
                    Item::Leaf(leaf) => {
                        (Conversion::of(leaf, group, body), Emptiness::of(own, leaf, group))
                    }
                    Item::Type(_) => (Conversion::Foreign, Emptiness::Converted),
                };
                Step::Text { field, conversion, emptiness, inner: of(inner) }
            }
            Entry::Nested { field, located, ref value, .. } => {
                Step::Nested { field, located, value: of(value) }
            }
        })
    };
    entries.iter().filter_map(step).collect()
}
