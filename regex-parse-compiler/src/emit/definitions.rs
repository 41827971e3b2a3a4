//! The structs and enums that `regex_type!` infers.

use proc_macro2::TokenStream;
use syn::{Attribute, Visibility};

use super::{Emitter, number, user_ident};
use crate::diagnostic::{Span, printable};
use crate::input::{Origin, derives};
use crate::shape::{Field, Holder, Item, Leaf, LeafKind, Style, TypeDef, TypeId, Variant, Wrapper};

/// The lints that a type's own attributes would set off in its generated code. They are allowed
/// only then, since a crate may forbid them.
pub(super) fn allowances(attributes: &[Attribute]) -> TokenStream {
    let deprecated = attributes.iter().any(|attribute| attribute.path().is_ident("deprecated"));
    if deprecated { code!(#[allow(deprecated)]) } else { TokenStream::new() }
}

impl Emitter<'_> {
    pub(super) fn definitions(&self) -> TokenStream {
        let mut out = TokenStream::new();
        for (index, ty) in self.grammar.types.iter().enumerate() {
            let rule = &self.unit.rules[ty.rule];
            out.extend(match (&rule.origin, &self.grammar.rules[ty.rule]) {
                (Origin::Declared(_), _) | (_, None) => continue,
                (Origin::Scanned, _) => {
                    let fields = ty.variants[0].fields.iter().map(|field| self.field_type(field));
                    let name = self.type_tokens(TypeId(index));
                    code!(struct #name(#(#fields),*);)
                }
                (_, Some(shaped)) if shaped.exact.is_some() => {
                    self.exact_definitions(shaped, &rule.visibility)
                }
                _ => self.definition(TypeId(index), &rule.attributes, &rule.visibility),
            });
        }
        out
    }

    /// The documentation and attributes of a type that comes from `origin`.
    pub(super) fn type_attributes(&self, attributes: &[Attribute], origin: &[Span]) -> TokenStream {
        let standard = [
            ("Debug", code!(::core::fmt::Debug)),
            ("Clone", code!(::core::clone::Clone)),
            ("PartialEq", code!(::core::cmp::PartialEq)),
        ];
        let standard = standard
            .into_iter()
            .filter(|(name, _)| !derives(attributes, name))
            .map(|(_, path)| path);
        let (docs, others): (Vec<_>, Vec<_>) =
            attributes.iter().partition(|attribute| attribute.path().is_ident("doc"));
        let (gap, origin) =
            ((!docs.is_empty()).then(|| code!(#[doc = ""])), self.origin_doc(origin));
        let allowances = allowances(attributes);
        code!(#(#docs)* #gap #origin #allowances #[derive(#(#standard),*)] #(#others)*)
    }

    fn definition(
        &self,
        id: TypeId,
        attributes: &[Attribute],
        visibility: &Visibility,
    ) -> TokenStream {
        let ty = &self.grammar.types[id.0];
        let (head, name) = (self.type_attributes(attributes, &ty.origin), self.type_tokens(id));
        let head = code!(#head #visibility);
        let deserializes = derives(attributes, "Deserialize");
        if ty.is_enum {
            let variants = ty.variants.iter().map(|variant| {
                let (doc, name) = (self.origin_doc(&variant.origin), user_ident(&variant.name));
                let fields = self.field_definitions(variant, &Visibility::Inherited, deserializes);
                code!(#doc #name #fields)
            });
            return code!(#head enum #name { #(#variants),* });
        }
        let fields = self.field_definitions(&ty.variants[0], visibility, deserializes);
        let end = (ty.variants[0].style != Style::Named).then(|| code!(;));
        code!(#head struct #name #fields #end)
    }

    fn field_definitions(
        &self,
        variant: &Variant,
        visibility: &Visibility,
        deserializes: bool,
    ) -> TokenStream {
        let fields = variant.fields.iter().map(|field| {
            let (doc, ty) = (self.origin_doc(&field.origin()), self.field_type(field));
            let own = field.docs.map(|docs| self.unit.tokens.get(docs)).into_iter();
            let borrow = (deserializes && self.grammar.borrows(&field.item))
                .then(|| code!(#[serde(borrow)]));
            let name = (variant.style == Style::Named).then(|| user_ident(&field.name)).into_iter();
            code!(#(#own #[doc = ""])* #doc #borrow #visibility #(#name:)* #ty)
        });
        match variant.style {
            Style::Named => code!({ #(#fields),* }),
            Style::Tuple => code!((#(#fields),*)),
            Style::Unit => TokenStream::new(),
        }
    }

    /// Documentation that shows parts of the pattern, as text whatever they hold.
    pub(super) fn origin_doc(&self, origin: &[Span]) -> TokenStream {
        let mut parts = origin
            .iter()
            .map(|span| &self.unit.block.sources[span.source][span.start..span.end])
            .collect::<Vec<_>>();
        parts.dedup();
        let text: String = parts
            .join("\n")
            .chars()
            .map(|c| if c == '\n' { c.to_string() } else { printable(c) })
            .collect();
        let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
        let lines = if text.contains('\n') || text.trim().is_empty() || text.trim() != text {
            let fence = "`".repeat(longest_run.max(2) + 1);
            format!("Parsed from:\n\n{fence}text\n{text}\n{fence}")
        } else {
            let (ticks, pad) =
                ("`".repeat(longest_run + 1), if longest_run > 0 { " " } else { "" });
            format!("Parsed from {ticks}{pad}{text}{pad}{ticks}.")
        };
        lines.split('\n').map(|line| format!(" {line}")).map(|line| code!(#[doc = #line])).collect()
    }

    pub(super) fn type_ident(&self, id: TypeId) -> proc_macro2::Ident {
        let TypeDef { name, rule, .. } = &self.grammar.types[id.0];
        let is_rule = self.grammar.rules[*rule].as_ref().is_some_and(|rule| rule.ty == id);
        if is_rule { self.unit.rules[*rule].ident.clone() } else { user_ident(name) }
    }

    /// An inferred type, with its lifetime.
    pub(super) fn type_tokens(&self, id: TypeId) -> TokenStream {
        let (name, lifetime) =
            (self.type_ident(id), self.grammar.types[id.0].borrows.then(|| code!(<'a>)));
        code!(#name #lifetime)
    }

    /// The type that a leaf converts to, without its own `Option` or pointer.
    pub(super) fn leaf_type(&self, leaf: &Leaf) -> TokenStream {
        let krate = &self.krate;
        match (leaf.tokens, leaf.kind) {
            (Some(tokens), _) => self.unit.tokens.get(tokens).clone(),
            (_, LeafKind::Text { holder: Holder::Reference, utf8: true }) => {
                code!(&'a ::core::primitive::str)
            }
            (_, LeafKind::Text { holder: Holder::Reference, .. }) => {
                code!(&'a [::core::primitive::u8])
            }
            _ if leaf.borrows => code!(#krate::__private::Cow<'a, ::core::primitive::str>),
            (_, LeafKind::Text { utf8: false, .. }) => {
                code!(#krate::__private::Vec<::core::primitive::u8>)
            }
            _ => code!(#krate::__private::String),
        }
    }

    pub(super) fn field_type(&self, field: &Field) -> TokenStream {
        if let Some(written) = &field.declared {
            return self.unit.tokens.get(written.tokens).clone();
        }
        let option = |item| code!(::core::option::Option<#item>);
        let (krate, length) = (&self.krate, number(field.count.max));
        let item = match &field.item {
            Item::Leaf(leaf) => {
                let ty = leaf.pointer.map_or_else(
                    || self.leaf_type(leaf),
                    |pointer| self.unit.tokens.get(pointer).clone(),
                );
                if leaf.optional { option(ty) } else { ty }
            }
            Item::Type(ty) => self.type_tokens(*ty),
        };
        let item = if field.is_spanned { code!(#krate::Spanned<#item>) } else { item };
        match field.wrapper {
            Wrapper::One => item,
            Wrapper::Optional => option(item),
            Wrapper::Array(_) => code!([#item; #length]),
            Wrapper::List { .. } => match field.bounded {
                Some((list, capacity)) => {
                    let (list, capacity) = (self.unit.tokens.get(list), number(capacity));
                    code!(#list<#item, #capacity>)
                }
                None => code!(#krate::__private::Vec<#item>),
            },
        }
    }
}
