//! A struct or enum under `#[derive(Parse)]`.

use proc_macro2::TokenStream;

use super::precedence::Ungroup;
use super::rule_options::RuleAttributes;
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::VisitMut;
use syn::{Attribute, Data, DeriveInput, Error, Fields, Ident, LitStr, Result};

use super::unknown::{Place, unknown};
use super::{Origin, Unit, attributes, plain};
use crate::shape::Style;
use crate::shape::declared::{Body, DeclaredType, DeclaredVariant};

pub(crate) fn derive(tokens: TokenStream) -> Result<Unit> {
    let item = |input: ParseStream<'_>| {
        let mut unit = Unit::after_answers(input)?;
        let mut item = input.parse()?;
        Ungroup.visit_derive_input_mut(&mut item);
        unit.add_derived(&item);
        unit.take_imports();
        Ok(unit)
    };
    item.parse2(tokens)
}

/// What `#[regex(…)]` says about a struct's or a variant's text.
#[derive(Default)]
struct VariantAttributes {
    pattern: Option<LitStr>,
    literal: Option<LitStr>,
    skip: Option<Ident>,
    print: Option<LitStr>,
}

impl VariantAttributes {
    fn new(attributes: &[Attribute]) -> Result<Self> {
        let mut this = Self::default();
        this.pattern = attributes::read(attributes, |name, input| {
            match &*name.to_string() {
                "literal" => this.literal = Some(attributes::value(name, input, "\"text\"")?),
                "skip" => this.skip = Some(name.clone()),
                "print" => this.print = Some(attributes::value(name, input, "\"text\"")?),
                _ => return Err(unknown(name, Place::Variant)),
            }
            Ok(())
        })?;
        Ok(this)
    }
}

impl Unit {
    pub(super) fn add_derived(&mut self, input: &DeriveInput) {
        let attributes = RuleAttributes::new(&input.attrs, false);
        if attributes.in_grammar {
            return;
        }
        let declared = self.declared_type(input, &attributes);
        let variants = declared.iter().flat_map(|declared| &declared.variants);
        let sources = variants
            .filter_map(|variant| Some(&*self.block.sources[variant.source?]))
            .collect::<Vec<_>>();
        // Flags set in one variant's pattern must not seem to reach the next.
        let enclose = |source: &&str| {
            if source.contains("(?") && sources.len() > 1 {
                format!("(?:{source})")
            } else {
                (*source).to_owned()
            }
        };
        let pattern = sources.iter().map(enclose).collect::<Vec<_>>().join("|");
        let origin = Origin::Declared(input.generics.clone());
        self.add_rule(
            (input.vis.clone(), input.ident.clone()),
            attributes,
            origin,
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
                attributes.refuse(
                    |name| matches!(name, "rename_all" | "fallthrough" | "set" | "lexer"),
                    "is for enums\nhelp: remove it",
                )?;
                let own = VariantAttributes {
                    pattern: pattern.clone(),
                    literal: attributes.literal.clone(),
                    ..VariantAttributes::default()
                };
                vec![self.declared_variant(ident, None, own, &data.fields, bytes)?]
            }
            (Data::Enum(_), Some(pattern)) => {
                let message = "an enum has no pattern of its own\nhelp: put a `#[regex(\"…\")]` on each variant";
                return Err(Error::new(pattern.span(), message));
            }
            (Data::Enum(data), None) => {
                attributes.refuse(
                    |name| name == "literal",
                    "is for a struct or a variant\nhelp: put it on a variant",
                )?;
                let variant = |variant: &syn::Variant| {
                    let name = attributes.rename.unwrap_or(str::to_owned)(&plain(&variant.ident));
                    let own = VariantAttributes::new(&variant.attrs)?;
                    self.declared_variant(&variant.ident, Some(name), own, &variant.fields, bytes)
                };
                data.variants.iter().map(variant).collect::<Result<Vec<_>>>()?
            }
            (Data::Union(_), _) => Vec::new(),
        };
        if variants.iter().all(|variant: &DeclaredVariant| variant.source.is_none()) {
            return Err(Error::new(
                ident.span(),
                "only a struct, or an enum with a variant that is not skipped, can be parsed",
            ));
        }
        Ok(DeclaredType {
            is_enum: matches!(input.data, Data::Enum(_)),
            borrows: input.generics.lifetimes().next().is_some(),
            variants,
        })
    }

    /// `text` is the name of a variant, as `rename_all` spells it.
    fn declared_variant(
        &mut self,
        ident: &Ident,
        text: Option<String>,
        VariantAttributes { pattern, literal, skip, print }: VariantAttributes,
        fields: &Fields,
        bytes: bool,
    ) -> Result<DeclaredVariant> {
        if let (Some(_), Some(literal)) = (&pattern, &literal) {
            let message = "`literal` takes the place of a pattern\nhelp: remove one of the two";
            return Err(Error::new(literal.span(), message));
        }
        let is_literal = literal.is_some() || (pattern.is_none() && fields.is_empty());
        let escaped = |text: LitStr| LitStr::new(&regex_syntax::escape(&text.value()), text.span());
        let pattern = pattern.or(literal.map(escaped));
        if let Some(print) = print.as_ref().filter(|_| !fields.is_empty() && skip.is_none()) {
            let message = "`print` is for a variant without fields\nhelp: remove it; the pattern says how to write the fields";
            return Err(Error::new(print.span(), message));
        }
        let mut print = print.map(|print| (print.value(), self.tokens.add(print)));
        let source = match (pattern, &skip, fields, text) {
            (Some(_), Some(skip), ..) => {
                return Err(Error::new(
                    skip.span(),
                    "a variant with `skip` has no use for a pattern\nhelp: remove one of the two",
                ));
            }
            (Some(pattern), ..) => Some(self.add_literal(&pattern)),
            (_, Some(_), _, text) => {
                print = print.or(text.map(|text| (text, self.tokens.add(ident))));
                None
            }
            (_, _, _, Some(text)) if fields.is_empty() => {
                Some(self.add_source(regex_syntax::escape(&text), ident.span()))
            }
            (_, _, Fields::Unnamed(_), _) if fields.len() == 1 => {
                Some(self.add_source("{}".to_owned(), ident.span()))
            }
            _ => {
                let message =
                    format!("`{ident}` has no pattern\nhelp: add `#[regex(r\"…\")]` above it");
                return Err(Error::new(ident.span(), message));
            }
        };
        let parsed = fields.iter().filter(|_| skip.is_none()).enumerate();
        Ok(DeclaredVariant {
            name: plain(ident),
            tokens: self.tokens.add(ident),
            style: match fields {
                Fields::Named(_) => Style::Named,
                Fields::Unnamed(_) => Style::Tuple,
                Fields::Unit => Style::Unit,
            },
            source,
            is_literal,
            print,
            fields: parsed
                .map(|(index, field)| self.declared_field(index, field, bytes))
                .collect::<Result<Vec<_>>>()?,
        })
    }
}
