//! The syntax of `#[regex(…)]`, and of the values of its options.

use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, Ident, LitInt, LitStr, Meta, Result, Token};

/// The options that may be given more than once.
const REPEATABLE: [&str; 2] = ["field", "import"];

/// Reads every `#[regex(…)]`: an optional pattern, then options, each passed to `option`.
pub(super) fn read(
    attributes: &[Attribute],
    mut option: impl FnMut(&Ident, ParseStream<'_>) -> Result<()>,
) -> Result<Option<LitStr>> {
    let (mut pattern, mut seen) = (None, Vec::new());
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("regex")) {
        attribute.parse_args_with(|input: ParseStream<'_>| {
            while !input.is_empty() {
                read_next(input, &mut pattern, &mut seen, &mut option)?;
            }
            Ok(())
        })?;
    }
    Ok(pattern)
}

/// The doc comments that come next.
pub(super) fn docs(input: ParseStream<'_>) -> Result<Vec<Attribute>> {
    let docs = input.call(Attribute::parse_outer)?;
    match docs.iter().find(|attribute| !attribute.path().is_ident("doc")) {
        Some(other) => Err(Error::new_spanned(
            other,
            "an inferred field takes doc comments, and no other attribute\nhelp: declare the type with `#[derive(Parse)]`",
        )),
        None => Ok(docs),
    }
}

/// Reads the next pattern or option of a list, if there is one, and its comma. `seen` has the names of those before it.
pub(super) fn read_next(
    input: ParseStream<'_>,
    pattern: &mut Option<LitStr>,
    seen: &mut Vec<Ident>,
    option: &mut dyn FnMut(&Ident, ParseStream<'_>) -> Result<()>,
) -> Result<()> {
    if input.peek(LitStr) {
        if pattern.is_some() {
            return Err(input.error("there is already a pattern\nhelp: join the two with `|`"));
        }
        *pattern = Some(input.parse()?);
    } else if !input.is_empty() {
        let expected = |error: Error| {
            Error::new(error.span(), "expected a pattern in a string literal, or an option")
        };
        let name = Ident::parse_any(input).map_err(expected)?;
        if input.peek(Token![!]) {
            let message = "a pattern must be a string literal: a macro cannot expand another\nhelp: write it out, or join `const` fragments with `(?&NAME)` in a `#[regex_parse::grammar]` module";
            return Err(Error::new(name.span(), message));
        }
        if seen.contains(&name) && !REPEATABLE.iter().any(|repeatable| name == repeatable) {
            return Err(Error::new(
                name.span(),
                format!("`{name}` is given twice\nhelp: remove one"),
            ));
        }
        option(&name, input)?;
        seen.push(name);
    }
    // A doc comment needs no comma in front of it.
    if !input.is_empty() && !input.peek(Token![#]) {
        input.parse::<Token![,]>()?;
    }
    Ok(())
}

/// Whether the attributes derive a trait of this name.
pub(crate) fn derives(attributes: &[Attribute], name: &str) -> bool {
    lists(attributes, "derive", name)
}

/// Whether the attributes have `#[repr(packed)]`.
pub(crate) fn is_packed(attributes: &[Attribute]) -> bool {
    lists(attributes, "repr", "packed")
}

/// Whether the attributes have `#[attribute(…, name, …)]`.
fn lists(attributes: &[Attribute], attribute: &str, name: &str) -> bool {
    let is_named = |item: &Meta| item.path().segments.last().is_some_and(|last| last.ident == name);
    attributes.iter().filter(|list| list.path().is_ident(attribute)).any(|list| {
        let items = list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
        items.is_ok_and(|items| items.iter().any(is_named))
    })
}

/// The value after the `=` of the option `name`. An error shows `example` in its place.
pub(super) fn value<T: syn::parse::Parse>(
    name: &Ident,
    input: ParseStream<'_>,
    example: &str,
) -> Result<T> {
    let explain = |span| {
        Error::new(span, format!("`{name}` needs another value\nhelp: write `{name} = {example}`"))
    };
    input.parse::<Token![=]>().map_err(|_| explain(name.span()))?;
    input.parse().map_err(|error: Error| explain(error.span()))
}

pub(super) fn number(
    name: &Ident,
    input: ParseStream<'_>,
    range: std::ops::RangeInclusive<usize>,
    example: &str,
) -> Result<usize> {
    let literal: LitInt = value(name, input, example)?;
    let number = literal.base10_parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| {
        Error::new(
            literal.span(),
            format!("expected a number from {} to {}", range.start(), range.end()),
        )
    })
}

pub(super) fn one_of<T: Copy>(
    name: &Ident,
    input: ParseStream<'_>,
    choices: &[(&str, T)],
) -> Result<T> {
    let literal: LitStr = value(name, input, &format!("{:?}", choices[0].0))?;
    let found = choices.iter().find(|(name, _)| *name == literal.value());
    found.map(|(_, choice)| *choice).ok_or_else(|| {
        let names = choices.iter().map(|(name, _)| format!("{name:?}")).collect::<Vec<_>>();
        Error::new(literal.span(), format!("expected one of {}", names.join(", ")))
    })
}

/// A path, bare or in quotes as serde writes it.
pub(super) fn path<T: syn::parse::Parse>(name: &Ident, input: ParseStream<'_>) -> Result<T> {
    if input.peek2(LitStr) {
        value::<LitStr>(name, input, "path")?.parse()
    } else {
        value(name, input, "path")
    }
}
