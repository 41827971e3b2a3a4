//! Any expression, without the `full` feature of `syn`, which would add a tenth to a clean build.
//!
//! Without it `syn` reads only simple expressions: no `if`, closure, range or array. Another crate may
//! turn the feature on, so what is here works either way.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Expr, ExprLit, Lit, LitStr, Result, Token, Variant};

/// The name of the macro call that a hidden expression is put in.
const HIDDEN: &str = "__regex_parse_expression";

/// The name that stands for the keyword of a `use<…>` bound, which then reads as a trait.
const HIDDEN_USE: &str = "__regex_parse_use";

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
        let rest = input.cursor().token_stream();
        let after_simple = input.fork();
        let simple = after_simple.parse::<Expr>().map(|_| after_simple.cursor().token_stream());
        let ends_value = after_simple.is_empty() || after_simple.peek(Token![,]);
        // A simple expression may be only the start, as the `1` of `1..5` is.
        let after = match simple {
            Ok(after) if ends_value => after,
            _ => after_any(&rest).map_or(simple, Ok)?,
        };
        let mut tokens = TokenStream::new();
        let mut left = length(rest).saturating_sub(length(after));
        while left > 0 {
            let token = input.parse::<TokenTree>()?.into_token_stream();
            left = left.saturating_sub(length(token.clone()));
            tokens.extend(token);
        }
        Ok(Self(with_open_paths(&tokens).unwrap_or(tokens)))
    }
}

/// What follows the expression at the start of `tokens`. `syn` can find the end of any discriminant,
/// and the `||` keeps it from reading a simple one instead.
fn after_any(tokens: &TokenStream) -> Option<TokenStream> {
    let after_variant = |input: ParseStream<'_>| {
        input.parse::<Variant>()?;
        input.parse::<TokenStream>()
    };
    let tokens = with_open_paths(tokens).unwrap_or_else(|| tokens.clone());
    after_variant.parse2(quote!(Variant = || #tokens)).ok()
}

/// The number of tokens, where an argument of a `macro_rules!` counts as those that it has.
fn length(tokens: TokenStream) -> usize {
    let of_token = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => length(group.stream()),
        _ => 1,
    };
    tokens.into_iter().map(of_token).sum()
}

/// Unwraps each argument of a `macro_rules!` that is only the start of a path, a macro call or a label,
/// as in `$t::MAX`. `None` if there is none.
fn with_open_paths(tokens: &TokenStream) -> Option<TokenStream> {
    replace_tokens(tokens, &|token, _, after| {
        let TokenTree::Group(group) = token else { return None };
        let goes_on = matches!(after, [TokenTree::Punct(sign), ..]
            if sign.as_char() == ':' || (sign.as_char() == '!' && sign.spacing() == Spacing::Alone));
        if group.delimiter() == Delimiter::None && goes_on {
            return Some(group.stream());
        }
        Some(refilled(group, with_open_paths(&group.stream())?))
    })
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

/// Hides `use<…>`, and the lengths of arrays, constant arguments and values of attributes that are not
/// simple. `None` if there are none.
fn hide(tokens: &TokenStream) -> Option<TokenStream> {
    replace_tokens(tokens, &|token, before, after| {
        let TokenTree::Group(group) = token else {
            return is_one_of(after.first(), "<").then(|| renamed(token, "use", HIDDEN_USE))?;
        };
        let (group, before) = (innermost(group), before.last());
        let is_argument = is_one_of(before, "<,=") && is_one_of(after.first(), ",>");
        let inside = match group.delimiter() {
            // `syn` does not read the arguments of a macro.
            _ if is_one_of(before, "!") => None,
            Delimiter::Bracket if is_one_of(before, "#") => hide_after(&group, "="),
            Delimiter::Bracket => hide_after(&group, ";"),
            Delimiter::Brace if is_argument => hide_expression(group.stream()),
            _ => hide(&group.stream()),
        };
        Some(refilled(&group, inside?))
    })
}

/// As [`hide`], for a group that ends in an expression if it has the sign `sign`.
fn hide_after(group: &Group, sign: &str) -> Option<TokenStream> {
    let tokens = group.stream().into_iter().collect::<Vec<_>>();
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
    let name = Ident::new(HIDDEN, proc_macro2::Span::call_site());
    syn::parse2::<Expr>(tokens.clone()).is_err().then(|| quote!(#name!(#tokens)))
}

/// The tokens as the user wrote them.
pub(super) fn reveal(tokens: TokenStream) -> TokenStream {
    revealed(&tokens).unwrap_or(tokens)
}

/// The text of the tokens as the user wrote them.
pub(super) fn revealed_text(tokens: TokenStream) -> String {
    let text = tokens.to_string();
    // Walking the tokens takes much longer than printing them.
    if text.contains(HIDDEN) || text.contains(HIDDEN_USE) {
        reveal(tokens).to_string()
    } else {
        text
    }
}

/// `None` if nothing in them is hidden.
fn revealed(tokens: &TokenStream) -> Option<TokenStream> {
    let mut all = tokens.clone().into_iter().collect::<Vec<_>>();
    // A hidden expression is the last thing in its group.
    if let [.., TokenTree::Ident(name), _, TokenTree::Group(arguments)] = &all[..]
        && name == HIDDEN
    {
        let expression = arguments.stream();
        all.truncate(all.len() - 3);
        let start = reveal(quote!(#(#all)*));
        return Some(quote!(#start #expression));
    }
    replace_tokens(tokens, &|token, _, _| match token {
        TokenTree::Group(group) => Some(refilled(group, revealed(&group.stream())?)),
        _ => renamed(token, HIDDEN_USE, "use"),
    })
}

/// `None` unless the token is the name `old`.
fn renamed(token: &TokenTree, old: &str, new: &str) -> Option<TokenStream> {
    matches!(token, TokenTree::Ident(name) if name == old)
        .then(|| Ident::new(new, token.span()).into_token_stream())
}

/// What takes the place of a token, given the tokens before it and after it.
type Replace<'r> = &'r dyn Fn(&TokenTree, &[TokenTree], &[TokenTree]) -> Option<TokenStream>;

/// `None` if no token is replaced. Other groups are not made anew: the compiler would forget their
/// spacing, and that an argument of a `macro_rules!` inside them is one expression.
fn replace_tokens(tokens: &TokenStream, replace: Replace<'_>) -> Option<TokenStream> {
    let tokens = tokens.clone().into_iter().collect::<Vec<_>>();
    let (mut out, mut has_changed) = (TokenStream::new(), false);
    for (at, token) in tokens.iter().enumerate() {
        let replaced = replace(token, &tokens[..at], &tokens[at + 1..]);
        has_changed |= replaced.is_some();
        out.extend(replaced.unwrap_or_else(|| token.to_token_stream()));
    }
    has_changed.then_some(out)
}

/// The group itself, or the one inside it if it only wraps an argument of a `macro_rules!`.
fn innermost(group: &Group) -> Group {
    match (group.delimiter(), &*group.stream().into_iter().collect::<Vec<_>>()) {
        (Delimiter::None, [TokenTree::Group(inner)]) => innermost(inner),
        _ => group.clone(),
    }
}

fn refilled(group: &Group, tokens: TokenStream) -> TokenStream {
    let mut new = Group::new(group.delimiter(), tokens);
    new.set_span(group.span());
    new.into_token_stream()
}

/// Whether the token is one of these signs.
pub(super) fn is_one_of(token: Option<&TokenTree>, signs: &str) -> bool {
    matches!(token, Some(TokenTree::Punct(sign)) if signs.contains(sign.as_char()))
}
