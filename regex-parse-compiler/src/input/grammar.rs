//! A module under `#[regex_parse::grammar]`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, Expr, ExprLit, Item, ItemMod, Lit, Path, Result, Token, parse_quote};

use super::Unit;

/// The module, with what `compile` makes of its types and fragments added at the end.
pub(crate) fn grammar(
    arguments: TokenStream,
    tokens: TokenStream,
    compile: fn(Unit) -> TokenStream,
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
    let (_, items) = module.content.as_mut().ok_or_else(|| misplaced(module.ident.span()))?;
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
