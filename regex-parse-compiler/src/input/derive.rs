//! A struct or enum under `#[derive(Parse)]`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Data, DeriveInput, Error, Fields, Ident, LitStr, Result};

use super::attributes::{self, FieldAttributes, RuleAttributes};
use super::types::{self, FieldType};
use super::unknown::{Place, unknown};
use super::{Origin, Unit, plain};
use crate::shape::declared::{Body, DeclaredField, DeclaredType, DeclaredVariant};
use crate::shape::{Fallback, Radix, Style, Wrapper};

pub(crate) fn derive(tokens: TokenStream) -> Result<Unit> {
    let mut unit = Unit::default();
    unit.add_derived(&syn::parse2(tokens)?);
    Ok(unit)
}

impl Unit {
    pub(super) fn add_derived(&mut self, input: &DeriveInput) {
        let attributes = RuleAttributes::new(&input.attrs, false);
        if attributes.in_grammar {
            return;
        }
        let declared = self.declared_type(input, &attributes);
        let variants = declared.iter().flat_map(|declared| &declared.variants);
        let sources: Vec<&str> =
            variants.map(|variant| &*self.block.sources[variant.source]).collect();
        // Flags set in one variant's pattern must not seem to reach the next.
        let enclose = |source: &&str| {
            if source.contains("(?") && sources.len() > 1 {
                format!("(?:{source})")
            } else {
                (*source).to_owned()
            }
        };
        let pattern = sources.iter().map(enclose).collect::<Vec<_>>().join("|");
        self.add_rule(
            input.ident.clone(),
            attributes,
            Origin::Declared(input.generics.clone()),
            pattern,
            declared.map(Body::Declared),
        );
    }

    fn declared_type(
        &mut self,
        input: &DeriveInput,
        attributes: &RuleAttributes,
    ) -> Result<DeclaredType> {
        let (ident, bytes) = (&input.ident, attributes.options.bytes);
        let variants = match (&input.data, &attributes.pattern) {
            (Data::Struct(data), pattern) => {
                vec![self.declared_variant(ident, pattern.as_ref(), &data.fields, bytes)?]
            }
            (Data::Enum(_), Some(pattern)) => {
                let message = "an enum has no pattern of its own\nhelp: put a `#[regex(\"…\")]` on each variant";
                return Err(Error::new(pattern.span(), message));
            }
            (Data::Enum(data), None) if !data.variants.is_empty() => {
                let misplaced = |name: &Ident, _: syn::parse::ParseStream<'_>| {
                    Err(unknown(name, Place::Variant))
                };
                let variant = |variant: &syn::Variant| {
                    let pattern = attributes::read(&variant.attrs, misplaced)?;
                    self.declared_variant(&variant.ident, pattern.as_ref(), &variant.fields, bytes)
                };
                data.variants.iter().map(variant).collect::<Result<_>>()?
            }
            _ => {
                return Err(Error::new(
                    ident.span(),
                    "only a struct, or an enum with variants, can be parsed",
                ));
            }
        };
        Ok(DeclaredType {
            is_enum: matches!(input.data, Data::Enum(_)),
            borrows: input.generics.lifetimes().next().is_some(),
            variants,
        })
    }

    fn declared_variant(
        &mut self,
        ident: &Ident,
        pattern: Option<&LitStr>,
        fields: &Fields,
        bytes: bool,
    ) -> Result<DeclaredVariant> {
        let missing = || {
            Error::new(
                ident.span(),
                format!("`{ident}` has no pattern\nhelp: add `#[regex(r\"…\")]` above it"),
            )
        };
        Ok(DeclaredVariant {
            name: plain(ident),
            tokens: self.tokens.add(ident),
            style: match fields {
                Fields::Named(_) => Style::Named,
                Fields::Unnamed(_) => Style::Tuple,
                Fields::Unit => Style::Unit,
            },
            source: self.add_literal(pattern.ok_or_else(missing)?),
            fields: fields
                .iter()
                .enumerate()
                .map(|(index, field)| self.declared_field(index, field, bytes))
                .collect::<Result<_>>()?,
        })
    }

    fn declared_field(
        &mut self,
        index: usize,
        field: &syn::Field,
        bytes: bool,
    ) -> Result<DeclaredField> {
        let attributes = FieldAttributes::new(field)?;
        let ty = FieldType {
            ty: &field.ty,
            item: attributes.item.as_ref(),
            bytes,
            has_with: attributes.with.is_some(),
        };
        let mut readings = [ty.read(false, &mut self.tokens), ty.read(true, &mut self.tokens)];
        for reading in &mut readings {
            reading.leaf.with = attributes.with.as_ref().map(|with| self.tokens.add(with));
            reading.leaf.format = attributes.format.as_ref().map(|format| self.tokens.add(format));
        }
        let [single, repeated] = readings;
        if let Some((_, option)) = &attributes.radix
            && !repeated.leaf.takes_radix()
        {
            let message = format!(
                "`radix` is for integers, and this field holds `{}`\nhelp: remove it, or write a group for the text and convert that with `with = function`",
                repeated.leaf.name
            );
            return Err(Error::new(option.span(), message));
        }
        if let Some((_, literal)) = &attributes.separator
            && !matches!(repeated.wrapper, Wrapper::List { .. })
        {
            let message = format!(
                "a separator makes a list of zero or more\nhelp: make the field `Vec<{}>`",
                repeated.leaf.name
            );
            return Err(Error::new(literal.span(), message));
        }
        Ok(DeclaredField {
            name: field.ident.as_ref().map_or_else(|| index.to_string(), plain),
            name_tokens: self.tokens.add(
                field
                    .ident
                    .as_ref()
                    .map_or_else(|| field.ty.to_token_stream(), Ident::to_token_stream),
            ),
            type_name: types::name(&field.ty),
            type_tokens: self.tokens.add(&field.ty),
            single,
            repeated,
            default: attributes.default.map(|(function, is_standard)| Fallback {
                function: self.tokens.add(function),
                is_standard,
            }),
            radix: attributes.radix.map(|(base, _)| Radix::new(base)),
            may_be_ambiguous: attributes.ambiguous,
            separator: attributes
                .separator
                .map(|(pattern, literal)| self.add_source(pattern, literal.span())),
        })
    }
}
