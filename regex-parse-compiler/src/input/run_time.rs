//! The pattern and the options of a `Pattern`.

use proc_macro2::{Span, TokenStream};
use syn::{Error, Ident, Result, Visibility, parse_quote};

use super::rule_options::RuleAttributes;
use super::{Origin, Unit};
use crate::shape::declared::{Body, Inference};

/// The options of a rule that change what it matches or what its value is. The others are about generated code.
const OF_RULES: [&str; 4] = ["case_insensitive", "possessive", "delimited", "field"];

/// The options of a field that name Rust code, or are for `display`.
const NEED_RUST: [&str; 4] = ["with", "default", "format", "print_with"];

/// A unit with the one rule `name`, whose `pattern` is its first source. `options` are as in `#[regex(…)]`.
pub(crate) fn run_time(name: &str, pattern: &str, options: &TokenStream) -> Result<Unit> {
    let mut attributes = RuleAttributes::new(&[parse_quote!(#[regex(#options)])], true);
    let only_in_macros = "is only for the macros\nhelp: remove it";
    attributes.error.take().map_or(Ok(()), Err)?;
    attributes.refuse(|name| !OF_RULES.contains(&name), only_in_macros)?;
    if let Some(extra) = &attributes.pattern {
        return Err(Error::new(
            extra.span(),
            "the options have a pattern of their own\nhelp: remove it",
        ));
    }
    let mut written = attributes.fields.iter().flat_map(|(_, field)| &field.written);
    if let Some(option) = written.find(|option| NEED_RUST.iter().any(|name| option == name)) {
        return Err(Error::new(option.span(), format!("`{option}` {only_in_macros}")));
    }

    let mut unit = Unit::default();
    let source = unit.add_source(pattern.to_owned(), Span::call_site());
    let fields = unit.named_options(&attributes);
    if let Some(range) =
        fields.iter().flat_map(|field| &field.options.range).find(|range| range.limits.is_none())
    {
        let message = format!(
            "the limits of `{}` are not known at run time\nhelp: write literals, as in `range = 1..=12`",
            range.text
        );
        return Err(Error::new(Span::call_site(), message));
    }
    let body = Body::Inferred { source, style: Inference::default(), fields };
    let head = (Visibility::Inherited, Ident::new(name, Span::call_site()));
    unit.add_rule(head, attributes, Origin::Inferred, String::new(), Ok(body));
    Ok(unit)
}
