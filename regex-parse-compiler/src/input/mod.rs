//! From the macros' tokens to a [`Block`] of rules.

mod attributes;
mod conditions;
mod derive;
mod grammar;
mod regex_type;
mod types;
mod unknown;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::{Attribute, Generics, Ident, LitStr, Path, Visibility};

use crate::diagnostic::{Diagnostic, TokenId};
use crate::options::Options;
use crate::shape::declared::{Block, Body, DeclaredRule};
use attributes::RuleAttributes;
pub(crate) use attributes::{derives, is_packed};
use conditions::Conditions;
pub(crate) use derive::derive;
pub(crate) use grammar::{grammar, grammar_items};
pub(crate) use regex_type::regex_type;

/// The input of one macro call.
#[derive(Default)]
pub(crate) struct Unit {
    pub block: Block,
    pub tokens: Tokens,
    /// In the order of the block's rules.
    pub rules: Vec<RuleTokens>,
    /// The `crate` option, which holds for the whole block.
    krate: Option<Path>,
    pub errors: Vec<syn::Error>,
    pub conditions: Conditions,
}

pub(crate) struct RuleTokens {
    pub ident: Ident,
    pub options: Options,
    /// The value of `Parse::PATTERN`.
    pub pattern: String,
    pub attributes: Vec<Attribute>,
    pub origin: Origin,
}

pub(crate) enum Origin {
    Inferred(Visibility),
    Declared(Generics),
}

/// The tokens that the other stages know only by number.
#[derive(Default)]
pub(crate) struct Tokens {
    streams: Vec<TokenStream>,
    /// The span of each source's literal.
    literals: Vec<Span>,
}

impl Tokens {
    fn add(&mut self, tokens: impl ToTokens) -> TokenId {
        self.streams.push(tokens.into_token_stream());
        TokenId(self.streams.len() - 1)
    }

    pub(crate) fn get(&self, id: TokenId) -> &TokenStream {
        &self.streams[id.0]
    }
}

impl Unit {
    /// Settles the conditions on an item, and says whether it exists. Its `crate` option holds in
    /// any case, since it is needed to ask.
    fn exists(&mut self, attributes: &mut Vec<Attribute>) -> bool {
        let mut all = attributes.clone();
        Conditions::default().settle(&mut all);
        self.krate = self.krate.take().or_else(|| RuleAttributes::new(&all, true).krate);
        self.conditions.settle(attributes)
    }

    /// The path of the `regex_parse` crate.
    pub(crate) fn crate_path(&self) -> TokenStream {
        let default = || quote_spanned!(Span::mixed_site()=> ::regex_parse);
        self.krate.as_ref().map_or_else(default, ToTokens::to_token_stream)
    }

    fn add_source(&mut self, text: String, span: Span) -> usize {
        self.block.sources.push(text);
        self.tokens.literals.push(span);
        self.block.sources.len() - 1
    }

    fn add_literal(&mut self, literal: &LitStr) -> usize {
        self.add_source(literal.value(), literal.span())
    }

    fn add_fragment(&mut self, name: &Ident, literal: &LitStr) {
        if self.block.fragments.iter().any(|(known, _)| name == known) {
            self.errors.push(syn::Error::new(
                name.span(),
                format!("fragment `{name}` is defined twice\nhelp: rename one"),
            ));
        }
        let source = self.add_literal(literal);
        self.block.fragments.push((plain(name), source));
    }

    fn add_rule(
        &mut self,
        ident: Ident,
        attributes: RuleAttributes,
        origin: Origin,
        pattern: String,
        body: syn::Result<Body>,
    ) {
        let RuleAttributes { options, krate, others, error, .. } = attributes;
        let body = error.map_or(body, Err).unwrap_or_else(|error| {
            self.errors.push(error);
            Body::Broken
        });
        self.krate = self.krate.take().or(krate);
        self.block.rules.push(DeclaredRule { name: plain(&ident), bytes: options.bytes, body });
        self.rules.push(RuleTokens { ident, options, pattern, attributes: others, origin });
    }

    /// The compile error for a diagnostic.
    pub(crate) fn error(&self, diagnostic: &Diagnostic) -> syn::Error {
        let message = diagnostic.render(&self.block.sources);
        match (diagnostic.tokens, diagnostic.span) {
            (Some(tokens), _) => syn::Error::new_spanned(self.tokens.get(tokens), message),
            (None, span) => syn::Error::new(
                span.map_or_else(Span::call_site, |span| self.tokens.literals[span.source]),
                message,
            ),
        }
    }
}

/// An identifier without its `r#`.
fn plain(ident: &Ident) -> String {
    syn::ext::IdentExt::unraw(ident).to_string()
}
