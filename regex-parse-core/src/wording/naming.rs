//! What a message calls a field.

use crate::shape::{Field, Form, Grammar, Item, TypeId};

/// Names the fields of a grammar.
#[derive(Clone, Copy)]
pub struct Naming<'g> {
    pub grammar: &'g Grammar,
    /// A type whose name the user never wrote.
    pub anonymous: Option<TypeId>,
}

/// A field as the user knows it. A part of a tuple or a list goes by the field that holds it.
struct Place<'g> {
    is_variant: bool,
    /// `Type` or `Type::Variant`, without an anonymous type.
    owner: String,
    field: &'g Field,
    /// Its index, if it has no name.
    index: Option<usize>,
    is_alone: bool,
}

impl<'g> Naming<'g> {
    fn place(self, is_wanted: &dyn Fn(&Field) -> bool) -> Option<Place<'g>> {
        let types = self.grammar.types.iter().enumerate();
        let mut variants = types.flat_map(|(id, ty)| ty.variants.iter().map(move |v| (id, ty, v)));
        let (id, ty, variant, field) = variants.find_map(|(id, ty, variant)| {
            Some((TypeId(id), ty, variant, variant.fields.iter().find(|field| is_wanted(field))?))
        })?;
        if ty.form != Form::Named {
            return self.place(&|holder| holder.item == Item::Type(id));
        }
        let path = [(Some(id) != self.anonymous, &ty.name), (ty.is_enum, &variant.name)];
        let path = path.iter().filter(|part| part.0).map(|part| &**part.1).collect::<Vec<_>>();
        Some(Place {
            is_variant: ty.is_enum,
            owner: path.join("::"),
            field,
            index: field.label.parse().ok(),
            is_alone: variant.fields.len() == 1,
        })
    }

    /// How a sentence about one of the grammar's fields begins, unless with "field `label`".
    pub fn subject(self, field: &Field) -> Option<String> {
        let place = self.place(&|other| std::ptr::eq(other, field))?;
        match place.index {
            None => place.is_variant.then(|| format!("field {}", place.in_full())),
            Some(_) if place.is_alone => Some(format!("the field{}", place.of_owner())),
            Some(_) => Some(place.in_full()),
        }
    }

    /// What something is expected *for*. `None` for the one field of a tuple struct, which is
    /// better known by the field that holds the struct.
    pub(super) fn purpose(self, field: &Field) -> Option<String> {
        let place = self.place(&|other| std::ptr::eq(other, field))?;
        match place.index {
            None if !place.is_variant => Some(format!("`{}`", place.field.label)),
            Some(_) if place.is_alone => place.is_variant.then(|| format!("`{}`", place.owner)),
            _ => Some(place.in_full()),
        }
    }
}

impl Place<'_> {
    fn of_owner(&self) -> String {
        if self.owner.is_empty() { String::new() } else { format!(" of `{}`", self.owner) }
    }

    fn in_full(&self) -> String {
        match self.index {
            Some(index) => format!("the {} field{}", ordinal(index + 1), self.of_owner()),
            None => format!("`{}`{}", self.field.label, self.of_owner()),
        }
    }
}

fn ordinal(number: usize) -> String {
    let ending = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{number}{ending}")
}
