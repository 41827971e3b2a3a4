//! A module under `#[regex_parse::grammar]`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{
    Attribute, Error, Expr, ExprLit, Fields, FieldsNamed, FieldsUnnamed, Item, ItemMod, Lit, Path,
    Result, Token, parse_quote,
};

use super::{Conditions, Unit};

/// The module, with what `compile` makes of its types and fragments added at the end.
pub(crate) fn grammar(
    arguments: TokenStream,
    tokens: TokenStream,
    compile: fn(Unit) -> TokenStream,
) -> Result<TokenStream> {
    let no_options = |error: Error| {
        let message = "`grammar` takes no options\nhelp: put them in `#[regex(…)]` on a type";
        Error::new(error.span(), message)
    };
    let mut conditions = Conditions::parse.parse2(arguments.clone()).map_err(no_options)?;
    let misplaced = |span| {
        Error::new(
            span,
            "`grammar` goes on a module with a body\nhelp: write `mod name { … }` around the types",
        )
    };
    let mut module: ItemMod =
        syn::parse2(tokens.clone()).map_err(|error| misplaced(error.span()))?;
    let (_, items) = module.content.as_mut().ok_or_else(|| misplaced(module.ident.span()))?;
    items.retain_mut(|item| exists(item, &mut conditions));
    let (mut unit, mut uses) = (Unit::default(), TokenStream::new());
    for item in &mut *items {
        let whole = item.to_token_stream();
        match item {
            Item::Struct(syn::ItemStruct { attrs, .. })
            | Item::Enum(syn::ItemEnum { attrs, .. })
                if attrs.iter().any(derives_parse) =>
            {
                unit.add_derived(&syn::parse2(whole)?);
                // The derive stays, so that its import is used and `#[regex]` is known.
                attrs.push(parse_quote!(#[regex(__in_grammar)]));
            }
            Item::Const(item) => {
                if let Some(literal) = string_literal(&item.expr) {
                    unit.add_fragment(&item.ident, literal);
                }
            }
            _ => {}
        }
    }
    let again = |krate: &_, answer| quote!(#[#krate::grammar(#answer #arguments)] #tokens);
    if let Some(calls) = conditions.ask(unit.krate.as_ref(), again) {
        return Ok(calls);
    }
    // Only constants that a pattern names are fragments, and those count as used.
    let sources = &unit.block.sources;
    unit.block.fragments.retain(|(name, _)| {
        sources.iter().any(|source| {
            source
                .split("(?&")
                .skip(1)
                .any(|rest| rest.split(')').next().map(str::trim) == Some(name))
        })
    });
    for item in &*items {
        if let Item::Const(item) = item
            && unit.block.fragments.iter().any(|(name, _)| item.ident == name)
        {
            let ident = &item.ident;
            uses.extend(quote!(const _: &::core::primitive::str = #ident;));
        }
    }
    items.extend([Item::Verbatim(compile(unit)), Item::Verbatim(uses)]);
    Ok(module.into_token_stream())
}

/// Settles the conditions in a type or a constant. Whether the item exists.
fn exists(item: &mut Item, conditions: &mut Conditions) -> bool {
    let fields = |fields: &mut Fields, conditions: &mut Conditions| match fields {
        Fields::Named(FieldsNamed { named: list, .. })
        | Fields::Unnamed(FieldsUnnamed { unnamed: list, .. }) => {
            conditions.retain(list, |field| &mut field.attrs);
        }
        Fields::Unit => {}
    };
    let (Item::Struct(syn::ItemStruct { attrs, .. })
    | Item::Enum(syn::ItemEnum { attrs, .. })
    | Item::Const(syn::ItemConst { attrs, .. })) = item
    else {
        return true;
    };
    if !conditions.settle(attrs) {
        return false;
    }
    match item {
        Item::Struct(item) => fields(&mut item.fields, conditions),
        Item::Enum(item) => {
            conditions.retain(&mut item.variants, |variant| &mut variant.attrs);
            item.variants.iter_mut().for_each(|variant| fields(&mut variant.fields, conditions));
        }
        _ => {}
    }
    true
}

fn string_literal(expr: &Expr) -> Option<&syn::LitStr> {
    match expr {
        Expr::Lit(ExprLit { lit: Lit::Str(literal), .. }) => Some(literal),
        Expr::Group(group) => string_literal(&group.expr),
        _ => None,
    }
}

fn derives_parse(attribute: &Attribute) -> bool {
    derived(attribute)
        .iter()
        .any(|path| path.segments.last().is_some_and(|last| last.ident == "Parse"))
}

/// The traits that an attribute derives.
pub(crate) fn derived(attribute: &Attribute) -> Vec<Path> {
    let paths = attribute
        .path()
        .is_ident("derive")
        .then(|| attribute.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated));
    paths.into_iter().flatten().flatten().collect()
}
