//! The items of a module, told apart without reading those that cannot be part of a grammar.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::token::Brace;
use syn::{Attribute, Ident, Result, Token, Type, Visibility, braced};

use super::expressions::{Expression, is_one_of};

/// A module with a body.
pub(super) struct Module {
    /// All that is before the braces.
    head: TokenStream,
    braces: Brace,
    /// The structs, enums and constants.
    own: TokenStream,
    /// The inner attributes and the other items.
    others: TokenStream,
}

impl Module {
    /// The module, with its structs, enums and constants replaced by what `expand` makes of them.
    pub(super) fn expand(self, expand: fn(TokenStream) -> TokenStream) -> TokenStream {
        let Self { mut head, braces, own, others } = self;
        let own = expand(own);
        braces.surround(&mut head, |body| body.extend(quote!(#others #own)));
        head
    }
}

impl Parse for Module {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (attributes, visibility) =
            (Attribute::parse_outer(input)?, input.parse::<Visibility>()?);
        let (keyword, name) = (input.parse::<Token![mod]>()?, input.parse::<Ident>()?);
        if !input.peek(Brace) {
            return Err(syn::Error::new(name.span(), "expected a body"));
        }
        let body;
        let braces = braced!(body in input);
        let inner = Attribute::parse_inner(&body)?;
        let (mut own, mut others) = (TokenStream::new(), quote!(#(#inner)*));
        while !body.is_empty() {
            let kind = Kind::at(&body.fork()).unwrap_or(Kind::Other);
            take_item(&body, kind, if kind == Kind::Other { &mut others } else { &mut own })?;
        }
        Ok(Self { head: quote!(#(#attributes)* #visibility #keyword #name), braces, own, others })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// A struct or an enum.
    Type,
    Constant,
    Other,
}

impl Kind {
    /// That of the item at the start of the input, which it reads into.
    pub(super) fn at(input: ParseStream<'_>) -> Result<Self> {
        while input.parse::<Option<Token![#]>>()?.is_some() {
            input.parse::<TokenTree>()?;
        }
        input.parse::<Visibility>()?;
        Ok(if input.peek(Token![struct]) || input.peek(Token![enum]) {
            Self::Type
        } else if input.peek(Token![const])
            && input.peek2(Ident::peek_any)
            && input.peek3(Token![:])
        {
            Self::Constant
        } else {
            Self::Other
        })
    }
}

/// Moves one item to `tokens`. One of [`Kind::Other`] may go in pieces, none of which starts as the
/// other kinds do.
fn take_item(input: ParseStream<'_>, kind: Kind, tokens: &mut TokenStream) -> Result<()> {
    let mut is_call = false;
    while !input.is_empty() {
        let token: TokenTree = input.parse()?;
        token.to_tokens(tokens);
        let last = last_token(token);
        let is_braced =
            matches!(&last, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace);
        // Braces may also be an argument of a type, or those of a macro call that stands for a type.
        let is_argument = input.peek(Token![,]) || input.peek(Token![>]);
        let is_body = match kind {
            Kind::Type => is_braced && !is_argument && !is_call,
            Kind::Constant => false,
            Kind::Other => is_braced && !is_argument,
        };
        if is_body || is_one_of(last.as_ref(), ";") {
            break;
        }
        is_call = is_one_of(last.as_ref(), "!");
    }
    Ok(())
}

/// The token itself, or its last if it is an argument of a `macro_rules!`.
fn last_token(token: TokenTree) -> Option<TokenTree> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            last_token(group.stream().into_iter().last()?)
        }
        other => Some(other),
    }
}

/// A `const` item.
pub(super) struct Constant {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    pub value: Expression,
    /// All that is after the visibility.
    rest: TokenStream,
}

impl Parse for Constant {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (attributes, visibility) = (Attribute::parse_outer(input)?, input.parse()?);
        let (keyword, name) = (input.parse::<Token![const]>()?, Ident::parse_any(input)?);
        let (colon, ty) = (input.parse::<Token![:]>()?, input.parse::<Type>()?);
        let (equals, mut value) =
            (input.parse::<Option<Token![=]>>()?, Expression(TokenStream::new()));
        while !input.peek(Token![;]) {
            input.parse::<TokenTree>()?.to_tokens(&mut value.0);
        }
        let end = input.parse::<Token![;]>()?;
        let rest = quote!(#keyword #name #colon #ty #equals #value #end);
        Ok(Self { attributes, visibility, name, value, rest })
    }
}

impl ToTokens for Constant {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { attributes, visibility, rest, .. } = self;
        tokens.extend(quote!(#(#attributes)* #visibility #rest));
    }
}
