//! Any expression, without the `full` feature of `syn`, which would add a tenth to a clean build.
//!
//! Without it `syn` reads only simple expressions: no `if`, closure, range or array. Another crate may
//! turn the feature on, so what is here works either way.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Expr, ExprLit, Lit, LitStr, Result, Variant};

use crate::lists::ToList;

/// The name of the macro call that a hidden expression is put in.
const HIDDEN: &str = "__regex_parse_expression";

/// The tokens of an expression.
pub(crate) struct Expression(pub TokenStream);

impl Expression {
    fn simple(&self) -> Option<Expr> {
        let mut expression = syn::parse2(self.0.clone()).ok()?;
        while let Expr::Group(group) = expression {
            expression = *group.expr;
        }
        Some(expression)
    }

    pub(crate) fn is_path(&self) -> bool {
        matches!(self.simple(), Some(Expr::Path(_)))
    }

    pub(super) fn string_literal(&self) -> Option<LitStr> {
        match self.simple()? {
            Expr::Lit(ExprLit { lit: Lit::Str(literal), .. }) => Some(literal),
            _ => None,
        }
    }
}

impl Parse for Expression {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        // `syn` finds the end of any discriminant that it cannot read. The `||` keeps it from reading
        // a simple start, such as the `1` of `1..5`, and stopping there.
        let after_variant = |input: ParseStream<'_>| {
            input.parse::<Variant>()?;
            input.parse::<TokenStream>()
        };
        let rest = input.cursor().token_stream();
        let after = after_variant
            .parse2(quote!(Variant = || #rest))
            .map_err(|_| input.error("expected an expression"))?;
        let mut tokens = TokenStream::new();
        for _ in after.into_iter().count()..rest.into_iter().count() {
            input.parse::<TokenTree>()?.to_tokens(&mut tokens);
        }
        Ok(Self(tokens))
    }
}

impl ToTokens for Expression {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

/// Calls `expand` on `items` with the expressions that `syn` would refuse hidden from it, and puts them
/// back in the result.
pub(crate) fn hiding_expressions(
    items: TokenStream,
    expand: fn(TokenStream) -> TokenStream,
) -> TokenStream {
    match hide(&items) {
        Some(items) => reveal(expand(items)),
        None => expand(items),
    }
}

/// Hides the lengths of arrays, constant arguments and the values of attributes that are not simple.
/// `None` if there are none.
fn hide(tokens: &TokenStream) -> Option<TokenStream> {
    let mut tokens = tokens.clone().into_iter().to_list();
    let mut has_changed = false;
    for at in 0..tokens.len() {
        let TokenTree::Group(group) = &tokens[at] else { continue };
        let (group, before) = (innermost(group), tokens[..at].last());
        let is_argument = is_one_of(before, "<,=") && is_one_of(tokens.get(at + 1), ",>");
        let inside = match group.delimiter() {
            Delimiter::Bracket if is_one_of(before, "#") => hide_after(&group, "="),
            Delimiter::Bracket => hide_after(&group, ";"),
            Delimiter::Brace if is_argument => hide_expression(group.stream()),
            _ => hide(&group.stream()),
        };
        if let Some(inside) = inside {
            tokens[at] = refilled(&group, inside);
            has_changed = true;
        }
    }
    has_changed.then(|| quote!(#(#tokens)*))
}

/// As [`hide`], for a group that ends in an expression if it has the sign `sign`.
fn hide_after(group: &Group, sign: &str) -> Option<TokenStream> {
    let tokens = group.stream().into_iter().to_list();
    let Some(at) = tokens.iter().position(|token| is_one_of(Some(token), sign)) else {
        return hide(&group.stream());
    };
    let (start, end) = tokens.split_at(at + 1);
    let (start, end) = (quote!(#(#start)*), quote!(#(#end)*));
    match (hide(&start), hide_expression(end.clone())) {
        (None, None) => None,
        (new_start, new_end) => {
            let (start, end) = (new_start.unwrap_or(start), new_end.unwrap_or(end));
            Some(quote!(#start #end))
        }
    }
}

fn hide_expression(tokens: TokenStream) -> Option<TokenStream> {
    let name = proc_macro2::Ident::new(HIDDEN, proc_macro2::Span::call_site());
    syn::parse2::<Expr>(tokens.clone()).is_err().then(|| quote!(#name!(#tokens)))
}

/// The tokens as the user wrote them.
pub(super) fn reveal(tokens: TokenStream) -> TokenStream {
    let (mut tokens, mut revealed) = (tokens.into_iter(), TokenStream::new());
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Ident(name) if name == HIDDEN => {
                if let Some(TokenTree::Group(arguments)) = tokens.nth(1) {
                    arguments.stream().to_tokens(&mut revealed);
                }
            }
            TokenTree::Group(group) => {
                refilled(&group, reveal(group.stream())).to_tokens(&mut revealed);
            }
            other => other.to_tokens(&mut revealed),
        }
    }
    revealed
}

/// The group itself, or the one inside it if it only wraps an argument of a `macro_rules!`.
fn innermost(group: &Group) -> Group {
    match (group.delimiter(), &*group.stream().into_iter().to_list()) {
        (Delimiter::None, [TokenTree::Group(inner)]) => innermost(inner),
        _ => group.clone(),
    }
}

fn refilled(group: &Group, tokens: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), tokens);
    new.set_span(group.span());
    new.into()
}

/// Whether the token is one of these signs.
pub(super) fn is_one_of(token: Option<&TokenTree>, signs: &str) -> bool {
    matches!(token, Some(TokenTree::Punct(sign)) if signs.contains(sign.as_char()))
}
