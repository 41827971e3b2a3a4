//! A module under `#[regex_parse::grammar]`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{
    Data, DeriveInput, Error, Fields, FieldsNamed, FieldsUnnamed, GenericParam, Ident, Result,
    parse_quote,
};

use super::imports::references;
use super::module::{Constant, Kind, Module};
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
    let module: Module = syn::parse2(tokens).map_err(|error| misplaced(error.span()))?;
    Ok(module.expand(expand))
}

/// The rules among the types and constants of a module, and the items to put back.
pub(crate) fn grammar_items(tokens: TokenStream) -> Result<(Unit, TokenStream)> {
    let items = |input: ParseStream<'_>| {
        let mut unit = Unit::after_answers(input)?;
        let (mut items, mut constants) = (TokenStream::new(), Vec::new());
        while !input.is_empty() {
            if Kind::at(&input.fork())? == Kind::Constant {
                let mut item: Constant = input.parse()?;
                if unit.exists(&mut item.attributes) {
                    add_constant(&mut item, &mut unit);
                    item.to_tokens(&mut items);
                    constants.push(item.name);
                }
            } else {
                let mut item: DeriveInput = input.parse()?;
                if unit.exists(&mut item.attrs) {
                    add_type(&mut item, &mut unit);
                    item.to_tokens(&mut items);
                }
            }
        }
        unit.take_imports();
        items.extend(keep_used_fragments(&constants, &mut unit));
        Ok((unit, items))
    };
    items.parse2(tokens)
}

fn add_constant(item: &mut Constant, unit: &mut Unit) {
    if let Some(literal) = item.value.string_literal() {
        unit.add_fragment(&item.name, &literal);
        unit.configure_fragment(&item.name, &item.visibility, &item.attributes);
        item.attributes.retain(|attribute| !attribute.path().is_ident("regex"));
    }
}

fn add_type(item: &mut DeriveInput, unit: &mut Unit) {
    settle_members(item, &mut unit.conditions);
    if derives(&item.attrs, "Parse") {
        unit.add_derived(item);
        // The derive stays, so that its import is used and `#[regex]` is known.
        item.attrs.push(parse_quote!(#[regex(__in_grammar)]));
    }
}

/// Only constants that a pattern names are fragments. Returns items that make them count as used.
fn keep_used_fragments(constants: &[Ident], unit: &mut Unit) -> TokenStream {
    let names = unit.block.sources.iter().flat_map(|source| references(source)).collect::<Vec<_>>();
    let is_exported =
        |name: &String| unit.exported_fragments.iter().any(|(exported, _)| exported == name);
    unit.block.fragments.retain(|(name, _)| names.contains(&&**name) || is_exported(name));
    let is_fragment =
        |constant: &&Ident| unit.block.fragments.iter().any(|(name, _)| *constant == name);
    let fragments = constants.iter().filter(is_fragment);
    quote!(#(const _: &::core::primitive::str = #fragments;)*)
}

/// Drops the parameters, variants and fields that do not exist.
fn settle_members(item: &mut DeriveInput, conditions: &mut Conditions) {
    let members: Vec<&mut Fields> = match &mut item.data {
        Data::Struct(data) => vec![&mut data.fields],
        Data::Enum(data) => {
            conditions.retain(&mut data.variants, |variant| &mut variant.attrs);
            data.variants.iter_mut().map(|own| &mut own.fields).collect::<Vec<_>>()
        }
        Data::Union(_) => Vec::new(),
    };
    conditions.retain(&mut item.generics.params, |parameter| match parameter {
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
