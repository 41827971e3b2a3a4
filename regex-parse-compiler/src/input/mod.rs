//! From the macros' tokens to a [`Block`] of rules.

mod annotations;
mod attributes;
mod conditions;
mod derive;
mod field;
mod field_options;
mod grammar;
mod imports;
mod precedence;
mod range;
mod regex_type;
mod rename;
mod rule_options;
#[cfg(feature = "api")]
mod run_time;
mod types;
mod unknown;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::parse::ParseStream;
use syn::{Attribute, Generics, Ident, LitStr, Path, Visibility};

use crate::diagnostic::{Diagnostic, TokenId};
use crate::options::Options;
use crate::shape::declared::{Block, Body, DeclaredLexer, DeclaredRule};
pub(crate) use attributes::{derives, is_packed};
use conditions::Conditions;
pub(crate) use derive::derive;

pub(crate) use grammar::{grammar, grammar_items};
pub(crate) use imports::Export;
use imports::Imports;
pub(crate) use regex_type::regex_type;
use rule_options::RuleAttributes;
#[cfg(feature = "api")]
pub(crate) use run_time::run_time;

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
    conditions: Conditions,
    imports: Imports,
    exported_fragments: Vec<(Ident, Visibility)>,
}

pub(crate) struct RuleTokens {
    pub visibility: Visibility,
    pub ident: Ident,
    pub options: Options,
    /// The value of `Parse::PATTERN`.
    pub pattern: String,
    pub attributes: Vec<Attribute>,
    pub origin: Origin,
}

pub(crate) enum Origin {
    Inferred,
    /// The type behind a `scan!`, which the user never sees.
    Scanned,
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
    /// An empty unit, which has the answers at the start of the input.
    fn after_answers(input: ParseStream<'_>) -> syn::Result<Self> {
        Ok(Self {
            imports: Imports::parse(input)?,
            conditions: Conditions::parse(input)?,
            ..Self::default()
        })
    }

    /// If the compiler or another macro must be asked something first, what a call of the macro
    /// `name` of this crate on `input` expands to.
    pub(crate) fn ask(&self, name: &str, input: &TokenStream) -> Option<TokenStream> {
        let (krate, name) = (self.crate_path(), Ident::new(name, Span::mixed_site()));
        let name = quote::quote!(#krate::#name);
        self.conditions.ask(&name, input).or_else(|| self.imports.ask(&name, input))
    }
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

    /// Takes the options of a fragment.
    fn configure_fragment(
        &mut self,
        name: &Ident,
        visibility: &Visibility,
        attributes: &[Attribute],
    ) {
        let attributes = RuleAttributes::new(attributes, true);
        if attributes.options.export {
            self.exported_fragments.push((name.clone(), visibility.clone()));
        }
        self.imports.add(attributes.imports);
    }

    fn add_rule(
        &mut self,
        (visibility, ident): (Visibility, Ident),
        attributes: RuleAttributes,
        origin: Origin,
        pattern: String,
        body: syn::Result<Body>,
    ) {
        let RuleAttributes {
            options,
            ignores_case,
            is_possessive,
            is_delimited,
            validate,
            between,
            krate,
            imports,
            others,
            error,
            ..
        } = attributes;
        self.imports.add(imports);
        let body = error.map_or(body, Err).unwrap_or_else(|error| {
            self.errors.push(error);
            Body::Broken
        });
        self.krate = self.krate.take().or(krate);
        let between = between.map(|between| self.add_literal(&between));
        self.block.rules.push(DeclaredRule {
            name: plain(&ident),
            bytes: options.bytes,
            ignores_case,
            is_possessive,
            is_delimited,
            validate: validate.map(|function| self.tokens.add(function)),
            falls_through: options.falls_through,
            lexer: options.lexer.then_some(DeclaredLexer { between }),
            body,
        });
        self.rules.push(RuleTokens {
            visibility,
            ident,
            options,
            pattern,
            attributes: others,
            origin,
        });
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
