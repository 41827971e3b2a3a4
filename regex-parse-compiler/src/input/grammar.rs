//! A module under `#[regex_parse::grammar]`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::VisitMut;
use syn::{
    Attribute, Error, Expr, ExprLit, Fields, FieldsNamed, FieldsUnnamed, GenericParam, Generics,
    Item, ItemMod, Lit, Result, parse_quote,
};

use super::imports::references;
use super::precedence::Ungroup;
use super::{Conditions, Unit, derives};

/// The module, with its types and constants replaced by what `expand` makes of them.
pub(crate) fn grammar(
    arguments: TokenStream,
    tokens: TokenStream,
    expand: fn(TokenStream) -> TokenStream,
) -> Result<TokenStream> {
    if !arguments.is_empty() {
        return Err(Error::new_spanned(
            arguments,
            "`grammar` takes no options\nhelp: put them in `#[regex(…)]` on a type",
        ));
    }
    let misplaced = |span| {
        Error::new(
            span,
            "`grammar` goes on a module with a body\nhelp: write `mod name { … }` around the types",
        )
    };
    let mut module: ItemMod = syn::parse2(tokens).map_err(|error| misplaced(error.span()))?;
    Ungroup.visit_item_mod_mut(&mut module);
    let (_, items) = module.content.as_mut().ok_or_else(|| misplaced(module.ident.span()))?;
    let own = items.extract_if(.., |item| attributes(item).is_some());
    let own = own.map(Item::into_token_stream).collect();
    items.push(Item::Verbatim(expand(own)));
    Ok(module.into_token_stream())
}

/// The rules among the types and constants of a module, and the items to put back.
pub(crate) fn grammar_items(tokens: TokenStream) -> Result<(Unit, TokenStream)> {
    let items = |input: ParseStream<'_>| {
        let mut unit = Unit::after_answers(input)?;
        let mut items = Vec::new();
        while !input.is_empty() {
            let mut item = input.parse()?;
            if attributes(&mut item).is_some_and(|attributes| unit.exists(attributes)) {
                settle_members(&mut item, &mut unit.conditions);
                add(&mut item, &mut unit)?;
                items.push(item);
            }
        }
        unit.take_imports();
        let uses = keep_used_fragments(&items, &mut unit);
        Ok((unit, quote!(#(#items)* #uses)))
    };
    items.parse2(tokens)
}

/// The attributes of an item that can be part of a grammar.
fn attributes(item: &mut Item) -> Option<&mut Vec<Attribute>> {
    match item {
        Item::Struct(item) => Some(&mut item.attrs),
        Item::Enum(item) => Some(&mut item.attrs),
        Item::Const(item) => Some(&mut item.attrs),
        _ => None,
    }
}

fn add(item: &mut Item, unit: &mut Unit) -> Result<()> {
    let whole = item.to_token_stream();
    if let Item::Const(item) = item {
        if let Some(literal) = string_literal(&item.expr) {
            unit.add_fragment(&item.ident, literal);
            unit.configure_fragment(&item.ident, &item.vis, &item.attrs);
            item.attrs.retain(|attribute| !attribute.path().is_ident("regex"));
        }
    } else if let Some(attributes) = attributes(item)
        && derives(attributes, "Parse")
    {
        unit.add_derived(&syn::parse2(whole)?);
        // The derive stays, so that its import is used and `#[regex]` is known.
        attributes.push(parse_quote!(#[regex(__in_grammar)]));
    }
    Ok(())
}

/// Only constants that a pattern names are fragments. Returns items that make them count as used.
fn keep_used_fragments(items: &[Item], unit: &mut Unit) -> TokenStream {
    let names = unit.block.sources.iter().flat_map(|source| references(source)).collect::<Vec<_>>();
    let is_exported =
        |name: &String| unit.exported_fragments.iter().any(|(exported, _)| exported == name);
    unit.block.fragments.retain(|(name, _)| names.contains(&&**name) || is_exported(name));
    let fragments = items.iter().filter_map(|item| match item {
        Item::Const(item) if unit.block.fragments.iter().any(|(name, _)| item.ident == name) => {
            Some(&item.ident)
        }
        _ => None,
    });
    quote!(#(const _: &::core::primitive::str = #fragments;)*)
}

/// Drops the parameters, variants and fields that do not exist.
fn settle_members(item: &mut Item, conditions: &mut Conditions) {
    let (generics, members): (&mut Generics, Vec<&mut Fields>) = match item {
        Item::Struct(item) => (&mut item.generics, vec![&mut item.fields]),
        Item::Enum(item) => {
            conditions.retain(&mut item.variants, |variant| &mut variant.attrs);
            (
                &mut item.generics,
                item.variants.iter_mut().map(|own| &mut own.fields).collect::<Vec<_>>(),
            )
        }
        _ => return,
    };
    conditions.retain(&mut generics.params, |parameter| match parameter {
        GenericParam::Lifetime(parameter) => &mut parameter.attrs,
        GenericParam::Type(parameter) => &mut parameter.attrs,
        GenericParam::Const(parameter) => &mut parameter.attrs,
    });
    for fields in members {
        if let Fields::Named(FieldsNamed { named: list, .. })
        | Fields::Unnamed(FieldsUnnamed { unnamed: list, .. }) = fields
        {
            conditions.retain(list, |field| &mut field.attrs);
        }
    }
}

fn string_literal(expr: &Expr) -> Option<&syn::LitStr> {
    match expr {
        Expr::Lit(ExprLit { lit: Lit::Str(literal), .. }) => Some(literal),
        _ => None,
    }
}
