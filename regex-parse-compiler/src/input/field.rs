//! A field of a derived type, and the parts of one whose items are tuples or lists.

use syn::{Error, Result, Type};

use super::field_options::FieldAttributes;
use super::types::{self, FieldType};
use super::{Unit, plain};
use crate::shape::declared::DeclaredField;
use crate::shape::{FieldOptions, Form, Wrapper};

/// What a part has from the field that it is in.
#[derive(Clone, Copy)]
struct Holder<'h> {
    label: &'h str,
    options: Option<&'h FieldOptions>,
    bytes: bool,
}

impl Unit {
    pub(super) fn declared_field(
        &mut self,
        index: usize,
        field: &syn::Field,
        bytes: bool,
    ) -> Result<DeclaredField> {
        let name = field.ident.as_ref().map_or_else(|| index.to_string(), plain);
        let holder = Holder { label: &name, options: None, bytes };
        let mut declared =
            self.field_of_type(name.clone(), &field.ty, &FieldAttributes::new(field)?, holder)?;
        if let Some(ident) = &field.ident {
            declared.name_tokens = self.tokens.add(ident);
        }
        Ok(declared)
    }

    /// A field, or a part of one.
    fn field_of_type(
        &mut self,
        name: String,
        written: &Type,
        attributes: &FieldAttributes,
        holder: Holder<'_>,
    ) -> Result<DeclaredField> {
        let ty = FieldType {
            ty: written,
            item: attributes.item.as_ref(),
            bytes: holder.bytes,
            has_with: attributes.with.is_some(),
            is_spanned: attributes.is_spanned,
        };
        let [single, repeated] = [false, true].map(|repeats| ty.read(repeats, &mut self.tokens));
        let parts = ty.parts();
        check_shape(&ty, attributes, repeated.wrapper, &repeated.leaf.name, parts.as_ref())?;

        let own = self.field_options(attributes);
        let options = match holder.options {
            Some(outer) => own.over(outer.for_part(&repeated.leaf, parts.is_some())),
            None => own,
        };
        let mut part = |(index, part): (usize, &Type)| {
            let none = FieldAttributes::default();
            let attributes =
                attributes.parts.get(index).and_then(Option::as_ref).map_or(&none, |own| &own.1);
            self.field_of_type(
                index.to_string(),
                part,
                attributes,
                Holder { options: Some(&options), ..holder },
            )
        };
        let parts = parts
            .map(|(form, parts)| {
                Ok::<_, Error>((
                    form,
                    parts.iter().enumerate().map(&mut part).collect::<Result<_>>()?,
                ))
            })
            .transpose()?;
        let type_tokens = self.tokens.add(written);
        Ok(DeclaredField {
            name,
            label: holder.label.to_owned(),
            name_tokens: type_tokens,
            type_name: types::name(written),
            type_tokens,
            single,
            repeated,
            parts,
            options,
        })
    }
}

/// Checks that the type has the shape that its options need. Where it repeats, it is a `wrapper` around each `item`.
fn check_shape(
    ty: &FieldType<'_>,
    attributes: &FieldAttributes,
    wrapper: Wrapper,
    item: &str,
    parts: Option<&(Form, Vec<Type>)>,
) -> Result<()> {
    if attributes.is_spanned && !ty.has_spanned_items() {
        let help = match parts {
            Some((Form::Tuple, _)) => "for a map, write `key(spanned)` or `value(spanned)`, and make that part a `regex_parse::Spanned<_>`".to_owned(),
            _ if item.contains("Spanned<") => "put it around all of the item, as in `Vec<Spanned<Option<u8>>>`".to_owned(),
            _ => format!("write `regex_parse::Spanned<{item}>` in place of `{item}`"),
        };
        return Err(Error::new_spanned(
            ty.ty,
            format!("with `spanned`, each item is a `Spanned`\nhelp: {help}"),
        ));
    }
    if let Some((_, literal)) = &attributes.separator
        && !matches!(wrapper, Wrapper::List { .. } | Wrapper::Array(_))
    {
        let item = match item.strip_prefix('[').and_then(|array| array.rsplit_once(';')) {
            _ if attributes.is_spanned => "Spanned<_>",
            // An array is a list only where no `Option` is around it.
            Some((element, _)) => element,
            None => item,
        };
        return Err(Error::new(
            literal.span(),
            format!("a separator makes a list of zero or more\nhelp: make the field `Vec<{item}>`"),
        ));
    }
    match (attributes.parts.iter().flatten().next(), parts) {
        (None, _) => Ok(()),
        (_, Some((Form::Tuple, pair))) if pair.len() == 2 => Ok(()),
        (Some((name, _)), _) => Err(Error::new(
            name.span(),
            format!(
                "`{name}` is for a map or a list of pairs, and this field holds `{item}`\nhelp: give the options to the field itself"
            ),
        )),
    }
}
