//! The options of a field.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Error, Expr, ExprLit, Ident, Lit, LitStr, Result, Token, Type};

use super::Unit;
use super::attributes::{number, path, read, value};
use super::precedence::ungrouped;
use super::unknown::{Place, unknown};
use crate::shape::{Fallback, FallbackKind, FieldOptions, Radix, Spelling};

#[derive(Default)]
pub(super) struct FieldAttributes {
    radix: Option<Radix>,
    spelling: Spelling,
    pub with: Option<Expr>,
    print_with: Option<Expr>,
    format: Option<LitStr>,
    default: Option<(TokenStream, FallbackKind)>,
    /// The pattern between items, and the literal that it came from.
    pub separator: Option<(String, LitStr)>,
    ambiguous: bool,
    pub item: Option<Type>,
    written: Vec<Ident>,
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

impl FieldAttributes {
    pub(super) fn new(field: &syn::Field) -> Result<Self> {
        let mut this = Self::default();
        let pattern = read(&field.attrs, |name, input| this.option(name, input))?;
        this.finish(pattern, false).map(|()| this)
    }

    pub(super) fn option(&mut self, name: &Ident, input: ParseStream<'_>) -> Result<()> {
        self.written.push(name.clone());
        match &*name.to_string() {
            "radix" => self.radix = Some(Radix::new(number(name, input, 2..=36)? as u8)),
            "trim" => self.spelling.trim = true,
            "ignore" => self.spelling.ignore = text(name, input, "\",_\"")?.0,
            "decimal" => {
                let (mark, literal) = text(name, input, "','")?;
                let mark = mark
                    .parse()
                    .ok()
                    .filter(|mark: &char| !mark.is_alphanumeric() && !"+-".contains(*mark));
                let message = "a decimal mark is one character, and no digit, letter or sign\nhelp: write `decimal = ','`";
                self.spelling.decimal =
                    Some(mark.ok_or_else(|| Error::new(literal.span(), message))?);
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

    /// Checks the options as a whole.
    pub(super) fn finish(&self, pattern: Option<LitStr>, inferred: bool) -> Result<()> {
        if let Some(pattern) = pattern {
            let message = "a field takes no pattern of its own\nhelp: write it in the type's pattern, as in `(?<field>…)`";
            return Err(Error::new(pattern.span(), message));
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
