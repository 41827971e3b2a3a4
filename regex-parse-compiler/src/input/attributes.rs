//! The contents of `#[regex(…)]` on types, variants and fields.

use proc_macro2::TokenStream;
use quote::quote_spanned;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, Expr, Ident, LitInt, LitStr, Path, Result, Token, Type};

use super::unknown::{Place, unknown};
use crate::options::{Engine, Options};
use crate::shape::declared::Inference;

/// Reads every `#[regex(…)]`: an optional pattern, then options, each passed to `option`.
pub(super) fn read(
    attributes: &[Attribute],
    mut option: impl FnMut(&Ident, ParseStream<'_>) -> Result<()>,
) -> Result<Option<LitStr>> {
    let (mut pattern, mut seen) = (None, Vec::new());
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("regex")) {
        attribute.parse_args_with(|input: ParseStream<'_>| {
            while !input.is_empty() {
                if input.peek(LitStr) {
                    if pattern.is_some() {
                        return Err(
                            input.error("there is already a pattern\nhelp: join the two with `|`")
                        );
                    }
                    pattern = Some(input.parse()?);
                } else {
                    let expected = |error: Error| {
                        Error::new(
                            error.span(),
                            "expected a pattern in a string literal, or an option",
                        )
                    };
                    let name = Ident::parse_any(input).map_err(expected)?;
                    if input.peek(Token![!]) {
                        let message = "a pattern must be a string literal: a macro cannot expand another\nhelp: write it out, or join `const` fragments with `(?&NAME)` in a `#[regex_parse::grammar]` module";
                        return Err(Error::new(name.span(), message));
                    }
                    if seen.contains(&name) {
                        return Err(Error::new(
                            name.span(),
                            format!("`{name}` is given twice\nhelp: remove one"),
                        ));
                    }
                    option(&name, input)?;
                    seen.push(name);
                }
                if !input.is_empty() {
                    input.parse::<Token![,]>()?;
                }
            }
            Ok(())
        })?;
    }
    Ok(pattern)
}

/// Whether the attributes derive a trait of this name.
pub(crate) fn derives(attributes: &[Attribute], name: &str) -> bool {
    let lists = attributes.iter().filter(|attribute| attribute.path().is_ident("derive"));
    lists
        .flat_map(|list| list.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated))
        .flatten()
        .any(|path| path.segments.last().is_some_and(|last| last.ident == name))
}

/// Whether the attributes have `#[repr(packed)]`.
pub(crate) fn is_packed(attributes: &[Attribute]) -> bool {
    let lists = attributes.iter().filter(|attribute| attribute.path().is_ident("repr"));
    lists
        .flat_map(|list| list.parse_args_with(Punctuated::<syn::Meta, Token![,]>::parse_terminated))
        .flatten()
        .any(|hint| hint.path().is_ident("packed"))
}

fn value<T: syn::parse::Parse>(input: ParseStream<'_>) -> Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

fn number(input: ParseStream<'_>, range: std::ops::RangeInclusive<usize>) -> Result<usize> {
    let literal: LitInt = value(input)?;
    let number = literal.base10_parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| {
        Error::new(
            literal.span(),
            format!("expected a number from {} to {}", range.start(), range.end()),
        )
    })
}

fn one_of<T: Copy>(input: ParseStream<'_>, choices: &[(&str, T)]) -> Result<T> {
    let literal: LitStr = value(input)?;
    let found = choices.iter().find(|(name, _)| *name == literal.value());
    found.map(|(_, choice)| *choice).ok_or_else(|| {
        let names: Vec<String> = choices.iter().map(|(name, _)| format!("{name:?}")).collect();
        Error::new(literal.span(), format!("expected one of {}", names.join(", ")))
    })
}

/// A path, bare or in quotes as serde writes it.
fn path<T: syn::parse::Parse>(input: ParseStream<'_>) -> Result<T> {
    input.parse::<Token![=]>()?;
    if input.peek(LitStr) { input.parse::<LitStr>()?.parse() } else { input.parse() }
}

/// The attributes of a rule or a derived type.
#[derive(Default)]
pub(super) struct RuleAttributes {
    pub pattern: Option<LitStr>,
    pub options: Options,
    pub inference: Inference,
    pub list: Option<Path>,
    pub krate: Option<Path>,
    /// The type is compiled by the `grammar` module around it.
    pub in_grammar: bool,
    /// All that are not `#[regex(…)]`.
    pub others: Vec<Attribute>,
    pub error: Option<Error>,
}

impl RuleAttributes {
    pub(super) fn new(attributes: &[Attribute], inferred: bool) -> Self {
        let others = attributes
            .iter()
            .filter(|attribute| !attribute.path().is_ident("regex"))
            .cloned()
            .collect();
        let is_marker = |attribute: &Attribute| {
            attribute.parse_args::<Ident>().is_ok_and(|word| word == "__in_grammar")
        };
        let mut this =
            Self { others, in_grammar: attributes.iter().any(is_marker), ..Self::default() };
        // A wrong option must not hide the ones after it, which decide what stands in for the type.
        let result = read(attributes, |name, input| {
            if let Err(error) = this.option(name, input, inferred) {
                this.error.get_or_insert(error);
                while !input.is_empty() && !input.peek(Token![,]) {
                    input.parse::<proc_macro2::TokenTree>()?;
                }
            }
            Ok(())
        });
        match result {
            Ok(pattern) => this.pattern = pattern,
            Err(error) => _ = this.error.get_or_insert(error),
        }
        this
    }

    fn option(&mut self, name: &Ident, input: ParseStream<'_>, inferred: bool) -> Result<()> {
        let options = &mut self.options;
        match &*name.to_string() {
            "owned" | "exact" | "list" | "capacity" if !inferred => {
                let message = format!(
                    "`{name}` shapes the types of `regex_type!`\nhelp: remove it; here the fields' own types decide"
                );
                return Err(Error::new(name.span(), message));
            }
            "bytes" => options.bytes = true,
            "owned" => self.inference.owned = true,
            "exact" => self.inference.exact = true,
            "list" => self.list = Some(path(input)?),
            "capacity" => self.inference.capacity = Some(number(input, 0..=u32::MAX as usize)?),
            "stream" => options.stream = true,
            "display" => options.display = true,
            "unambiguous" => options.unambiguous = true,
            "all" => options.all = true,
            "optimize" => options.small = one_of(input, &[("speed", false), ("size", true)])?,
            "search" => options.search = true,
            "engine" => {
                options.engine = one_of(
                    input,
                    &[("auto", Engine::Auto), ("tables", Engine::Tables), ("nfa", Engine::Nfa)],
                )?
            }
            "crate" => self.krate = Some(path(input)?),

            _ => return Err(unknown(name, Place::Type)),
        }
        if self.inference.exact && (self.options.bytes || self.list.is_some()) {
            let message = "an `exact` type is made of `char`s and `Vec`s, so it takes neither `bytes` nor `list`\nhelp: remove one of the options";
            return Err(Error::new(name.span(), message));
        }
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct FieldAttributes {
    pub radix: Option<(u8, Ident)>,
    pub with: Option<Expr>,
    /// A function without arguments, and whether it is `Default::default`.
    pub default: Option<(TokenStream, bool)>,
    pub ambiguous: bool,
    /// The pattern between items, and the literal that it came from.
    pub separator: Option<(String, LitStr)>,
    pub format: Option<LitStr>,
    pub item: Option<Type>,
}

impl FieldAttributes {
    pub(super) fn new(field: &syn::Field) -> Result<Self> {
        let mut this = Self::default();
        let pattern = read(&field.attrs, |name, input| {
            match &*name.to_string() {
                "radix" => this.radix = Some((number(input, 2..=36)? as u8, name.clone())),
                "with" => this.with = Some(path(input)?),
                "default" if input.peek(Token![=]) => {
                    this.default =
                        Some((quote::ToTokens::into_token_stream(path::<Path>(input)?), false))
                }
                "default" => {
                    this.default = Some((
                        quote_spanned!(name.span()=> ::core::default::Default::default),
                        true,
                    ))
                }
                "separator" | "separator_pattern" => {
                    let literal: LitStr = value(input)?;
                    let pattern = if name == "separator" {
                        regex_syntax::escape(&literal.value())
                    } else {
                        literal.value()
                    };
                    if this.separator.replace((pattern, literal)).is_some() {
                        return Err(Error::new(
                            name.span(),
                            "there is already a separator\nhelp: remove one",
                        ));
                    }
                }
                "ambiguous" => this.ambiguous = true,
                "format" => this.format = Some(value(input)?),
                "item" => this.item = Some(value(input)?),
                _ => return Err(unknown(name, Place::Field)),
            }
            Ok(())
        })?;
        let message = "a field takes no pattern of its own\nhelp: write it in the type's pattern, as in `(?<field>…)`";
        pattern.map_or(Ok(this), |pattern| Err(Error::new(pattern.span(), message)))
    }
}
