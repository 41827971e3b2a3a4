//! The options of a field.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{
    Attribute, Error, Expr, ExprLit, Ident, Lit, LitStr, Result, Token, Type, parenthesized,
};

use super::attributes::{docs, number, path, read, read_next, value};
use super::precedence::ungrouped;
use super::unknown::{Place, unknown};
use super::{Unit, range};
use crate::shape::{Escapes, Fallback, FallbackKind, FieldOptions, Radix, Spelling};

/// The decimal places that the widest integer has room for.
const GREATEST_SCALE: usize = u128::MAX.ilog10() as usize;

#[derive(Default)]
pub(super) struct FieldAttributes {
    radix: Option<Radix>,
    spelling: Spelling,
    scale: Option<u8>,
    is_twos_complement: bool,
    range: Option<Expr>,
    pub is_spanned: bool,
    is_once: bool,
    min_items: usize,
    /// The options in `key(…)` and in `value(…)`, each with that word.
    pub parts: [Option<(Ident, Box<Self>)>; 2],
    pub docs: Vec<Attribute>,
    pub with: Option<Expr>,
    print_with: Option<Expr>,
    format: Option<LitStr>,
    default: Option<(TokenStream, FallbackKind)>,
    /// The pattern between items, and the literal that it came from.
    pub separator: Option<(String, LitStr)>,
    ambiguous: bool,
    pub item: Option<Type>,
    pub written: Vec<Ident>,
}

fn fallback_kind(value: &Expr) -> FallbackKind {
    match value {
        Expr::Path(_) => FallbackKind::Path,
        Expr::Lit(ExprLit { lit: Lit::Str(_), .. }) => FallbackKind::Quoted,
        _ => FallbackKind::Value,
    }
}

/// The text of a character or string literal.
fn text(name: &Ident, input: ParseStream<'_>, example: &str) -> Result<(String, Lit)> {
    match value(name, input, example)? {
        Lit::Char(literal) => Ok((literal.value().into(), Lit::Char(literal))),
        Lit::Str(literal) => Ok((literal.value(), Lit::Str(literal))),
        other => Err(Error::new(
            other.span(),
            format!("`{name}` takes text\nhelp: write `{name} = {example}`"),
        )),
    }
}

/// The one character of an option that is a mark, which an error calls `what`.
fn mark(name: &Ident, input: ParseStream<'_>, what: &str, example: &str) -> Result<char> {
    let (mark, literal) = text(name, input, example)?;
    let mark =
        mark.parse().ok().filter(|mark: &char| !mark.is_alphanumeric() && !"+-".contains(*mark));
    let message = format!(
        "{what} is one character, and no digit, letter or sign\nhelp: write `{name} = {example}`"
    );
    mark.ok_or_else(|| Error::new(literal.span(), message))
}

impl FieldAttributes {
    pub(super) fn new(field: &syn::Field) -> Result<Self> {
        let mut this = Self::default();
        let pattern = read(&field.attrs, |name, input| this.option(name, input))?;
        this.finish(pattern, false).map(|()| this)
    }

    fn option(&mut self, name: &Ident, input: ParseStream<'_>) -> Result<()> {
        self.written.push(name.clone());
        match &*name.to_string() {
            "radix" => self.radix = Some(Radix::new(number(name, input, 2..=36, "16")? as u8)),
            "trim" => self.spelling.trim = true,
            "ignore" => self.spelling.ignore = text(name, input, "\",_\"")?.0.into(),
            "decimal" => self.spelling.decimal = Some(mark(name, input, "a decimal mark", "','")?),
            "thousands" => {
                self.spelling.thousands =
                    Some(mark(name, input, "a mark between thousands", "','")?)
            }
            "unescape" if input.peek(Token![=]) => {
                self.spelling.escapes =
                    Some(Escapes::Doubled(mark(name, input, "a quote", "'\"'")?))
            }
            "unescape" => self.spelling.escapes = Some(Escapes::Backslash),
            "scale" => self.scale = Some(number(name, input, 0..=GREATEST_SCALE, "2")? as u8),
            "twos_complement" => self.is_twos_complement = true,
            "range" => self.range = Some(range::check(ungrouped(value(name, input, "1..=12")?))?),
            "spanned" => self.is_spanned = true,
            "once" => self.is_once = true,
            "min_items" => self.min_items = number(name, input, 0..=u16::MAX.into(), "1")?,
            "key" | "value" => {
                self.parts[usize::from(name == "value")] =
                    Some((name.clone(), Self::of_part(name, input)?.into()))
            }
            "with" => self.with = Some(ungrouped(path(name, input)?)),
            "print_with" => self.print_with = Some(ungrouped(path(name, input)?)),
            "format" => self.format = Some(value(name, input, "\"{:.2}\"")?),
            "default" if input.peek(Token![=]) => {
                let value = ungrouped(value(name, input, "0")?);
                self.default = Some((value.to_token_stream(), fallback_kind(&value)));
            }
            "default" => self.default = Some((name.to_token_stream(), FallbackKind::Standard)),
            "separator" | "separator_pattern" => {
                let (text, literal) = text(name, input, "\",\"")?;
                let literal = LitStr::new(&text, literal.span());
                let pattern = if name == "separator" { regex_syntax::escape(&text) } else { text };
                if self.separator.replace((pattern, literal)).is_some() {
                    return Err(Error::new(
                        name.span(),
                        "there is already a separator\nhelp: remove one",
                    ));
                }
            }
            "ambiguous" => self.ambiguous = true,
            "item" => self.item = Some(value(name, input, "Type")?),
            _ => return Err(unknown(name, Place::Field)),
        }
        Ok(())
    }

    /// `key(…)` or `value(…)`
    fn of_part(name: &Ident, input: ParseStream<'_>) -> Result<Self> {
        if !input.peek(syn::token::Paren) {
            return Err(Error::new(
                name.span(),
                format!("`{name}` needs options in parentheses\nhelp: write `{name}(trim)`"),
            ));
        }
        let list;
        parenthesized!(list in input);
        Self::of_list(&list, false)
    }

    /// All the options of a `list` in parentheses. Those of an `inferred` field may have doc comments among them.
    pub(super) fn of_list(list: ParseStream<'_>, inferred: bool) -> Result<Self> {
        let (mut this, mut pattern, mut seen) = (Self::default(), None, Vec::new());
        let mut read = || {
            while !list.is_empty() {
                if inferred {
                    this.docs.extend(docs(list)?);
                }
                read_next(list, &mut pattern, &mut seen, &mut |name, input| {
                    this.option(name, input)
                })?;
            }
            Ok(())
        };
        let read: Result<()> = read();
        // What is left would be reported too.
        list.parse::<TokenStream>()?;
        read.and_then(|()| this.finish(pattern, inferred)).map(|()| this)
    }

    /// Checks the options as a whole.
    fn finish(&self, pattern: Option<LitStr>, inferred: bool) -> Result<()> {
        if let Some(pattern) = pattern {
            let message = "a field takes no pattern of its own\nhelp: write it in the type's pattern, as in `(?<field>…)`";
            return Err(Error::new(pattern.span(), message));
        }
        if let Some((name, _)) = self.parts.iter().flatten().next().filter(|_| inferred) {
            let message = format!(
                "`{name}` is for a map, and no inferred field is one\nhelp: name the inner group, and give it a `field(…)` of its own"
            );
            return Err(Error::new(name.span(), message));
        }
        match (&self.print_with, &self.item) {
            (Some(function), _) if self.format.is_some() => Err(Error::new_spanned(
                function,
                "`print_with` and `format` both say how to write the field\nhelp: remove one",
            )),
            (_, Some(item)) if inferred => Err(Error::new_spanned(
                item,
                "`item` is for a container of your own\nhelp: write the item's type on its group, as in `(?<name:u32>…)`",
            )),
            _ => Ok(()),
        }
    }
}

impl Unit {
    /// The options, with their tokens put aside.
    pub(super) fn field_options(&mut self, attributes: &FieldAttributes) -> FieldOptions {
        let tokens = &mut self.tokens;
        FieldOptions {
            radix: attributes.radix,
            spelling: attributes.spelling.clone(),
            scale: attributes.scale,
            is_twos_complement: attributes.is_twos_complement,
            range: attributes.range.as_ref().map(|range| range::value_range(range, tokens)),
            is_spanned: attributes.is_spanned,
            is_once: attributes.is_once,
            min_items: attributes.min_items,
            docs: (!attributes.docs.is_empty()).then(|| {
                tokens.add(
                    attributes.docs.iter().map(ToTokens::to_token_stream).collect::<TokenStream>(),
                )
            }),
            with: attributes.with.as_ref().map(|function| tokens.add(function)),
            print_with: attributes.print_with.as_ref().map(|function| tokens.add(function)),
            format: attributes.format.as_ref().map(|format| tokens.add(format)),
            default: attributes
                .default
                .as_ref()
                .map(|(value, kind)| Fallback { tokens: tokens.add(value), kind: *kind }),
            may_be_ambiguous: attributes.ambiguous,
            written: attributes
                .written
                .iter()
                .map(|name| (name.to_string(), tokens.add(name)))
                .collect::<Vec<_>>(),
            separator: attributes
                .separator
                .as_ref()
                .map(|(pattern, literal)| self.add_source(pattern.clone(), literal.span())),
        }
    }
}
