//! The body of `regex_type!`: rules and fragments.

use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Ident, LitStr, Result, Token, Type, Visibility};

use super::rule_options::RuleAttributes;
use super::{Origin, Unit};
use crate::shape::declared::{Body, Inference, NamedOptions};

pub(crate) fn regex_type(tokens: TokenStream) -> Result<Unit> {
    let block = |input: ParseStream<'_>| {
        let mut unit = Unit::after_answers(input)?;
        while !input.is_empty() {
            item(input, &mut unit)?;
        }
        unit.take_imports();
        Ok(unit)
    };
    block.parse2(tokens)
}

impl Unit {
    /// What each `field(name, …)` says.
    pub(super) fn named_options(&mut self, attributes: &RuleAttributes) -> Vec<NamedOptions> {
        let named = |(name, options): &(proc_macro2::TokenTree, _)| NamedOptions {
            name: name.to_string().trim_start_matches("r#").to_owned(),
            tokens: self.tokens.add(name),
            options: self.field_options(options),
        };
        attributes.fields.iter().map(named).collect()
    }
}

fn item(input: ParseStream<'_>, unit: &mut Unit) -> Result<()> {
    let explain = |error: Error| {
        let help = "write `pub Name = r\"pattern\";` for a rule, or `const NAME = r\"pattern\";` for a fragment";
        Error::new(error.span(), format!("{error}\nhelp: {help}"))
    };
    let mut attributes = input.call(Attribute::parse_outer)?;
    let visibility: Visibility = input.parse()?;
    let is_fragment = input.parse::<Option<Token![const]>>()?.is_some();
    let ident: Ident = input.parse().map_err(explain)?;
    if is_fragment && input.parse::<Option<Token![:]>>()?.is_some() {
        input.parse::<Type>()?;
    }
    input.parse::<Token![=]>().map_err(explain)?;
    let literal: LitStr = input.parse().map_err(explain)?;
    if !input.is_empty() {
        input.parse::<Token![;]>()?;
    }
    if !unit.exists(&mut attributes) {
        return Ok(());
    }
    if is_fragment {
        unit.add_fragment(&ident, &literal);
        unit.configure_fragment(&ident, &visibility, &attributes);
        return Ok(());
    }
    if unit.rules.iter().any(|rule| rule.ident == ident) {
        unit.errors.push(Error::new(
            ident.span(),
            format!("rule `{ident}` is defined twice\nhelp: rename one"),
        ));
        return Ok(());
    }
    let attributes = RuleAttributes::new(&attributes, true);
    let body = match &attributes.pattern {
        Some(extra) => Err(Error::new(
            extra.span(),
            "a rule's pattern goes after its `=`\nhelp: remove this one",
        )),
        None if attributes.list.is_none() && attributes.inference.capacity.is_some() => {
            Err(Error::new(
                ident.span(),
                "`capacity` is for bounded lists\nhelp: choose one, as in `list = heapless::Vec`",
            ))
        }
        None if attributes.is_scan => {
            let suits = |name: &str| {
                [
                    "__scan",
                    "crate",
                    "import",
                    "bytes",
                    "case_insensitive",
                    "possessive",
                    "delimited",
                    "engine",
                    "optimize",
                ]
                .contains(&name)
            };
            let message = "is not an option of `scan!`\nhelp: remove it, or declare a type with `regex_type!`";
            attributes
                .refuse(|name| !suits(name), message)
                .map(|()| Body::Scanned { source: unit.add_literal(&literal) })
        }
        None => {
            let style = Inference {
                list: attributes.list.as_ref().map(|list| unit.tokens.add(list)),
                ..attributes.inference
            };
            let fields = unit.named_options(&attributes);
            Ok(Body::Inferred { source: unit.add_literal(&literal), style, fields })
        }
    };
    let origin = if attributes.is_scan { Origin::Scanned } else { Origin::Inferred };
    unit.add_rule((visibility, ident), attributes, origin, literal.value(), body);
    Ok(())
}
