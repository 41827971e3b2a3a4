//! The places in a pattern that fill a value.

use crate::shape::{Field, Grammar, Tag};

/// A variant's place and one of its fields, or none for the whole value.
pub(super) type Stream = (Option<u32>, usize);

/// The tagged terms, each as the one around it and its tag.
pub(super) struct Places<'g> {
    pub grammar: &'g Grammar,
    pub places: Vec<(Option<u32>, Tag)>,
    /// Then there are none: the marks are bits, and the value is the code.
    pub is_exact: bool,
}

impl<'g> Places<'g> {
    /// The field that a place fills.
    pub(super) fn field(&self, place: u32) -> Option<&'g Field> {
        let (mut outer, Tag::Text { field, .. } | Tag::Nested { field, .. }) =
            self.places[place as usize]
        else {
            return None;
        };
        loop {
            let tag;
            (outer, tag) = self.places[outer? as usize];
            if let Tag::Variant { ty, index, .. } = tag {
                return Some(&self.grammar.types[ty.0].variants[index].fields[field]);
            }
        }
    }

    /// The stream of the field that a place fills.
    pub(super) fn stream(&self, place: Option<u32>) -> Stream {
        let Some((mut outer, Tag::Text { field, .. } | Tag::Nested { field, .. })) =
            place.map(|place| self.places[place as usize])
        else {
            return (None, 0);
        };
        while let Some((further, Tag::Text { .. })) = outer.map(|outer| self.places[outer as usize])
        {
            outer = further;
        }
        (outer, field)
    }
}
