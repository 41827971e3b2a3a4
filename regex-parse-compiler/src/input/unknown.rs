//! The error for a word in `#[regex(…)]` that is no option there.

use syn::{Error, Ident};

use crate::spelling::nearest;

/// What an attribute is on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Type,
    Variant,
    Field,
}

impl Place {
    fn name(self) -> &'static str {
        match self {
            Self::Type => "type",
            Self::Variant => "variant",
            Self::Field => "field",
        }
    }

    fn options(self) -> impl Iterator<Item = &'static str> {
        let names = match self {
            Self::Type => {
                "bytes owned search stream display unambiguous all exact list capacity engine optimize \
                crate case_insensitive possessive rename_all fallthrough set lexer between literal export import field from_str serde delimited validate"
            }
            Self::Variant => "literal skip print",
            Self::Field => {
                "radix trim ignore decimal with default separator separator_pattern ambiguous format \
                print_with item range thousands scale twos_complement unescape once min_items key value spanned"
            }
        };
        names.split_whitespace()
    }
}

pub(super) fn unknown(name: &Ident, place: Place) -> Error {
    let word = name.to_string();
    if word.starts_with(char::is_uppercase)
        && place != Place::Field
        && nearest(&word, place.options()).is_none()
    {
        let message = format!(
            "a pattern must be a string literal: a macro cannot see the value of `{word}`\nhelp: write the pattern out, or put this type and the `const` in one `#[regex_parse::grammar]` module and write `\"(?&{word})\"`"
        );
        return Error::new(name.span(), message);
    }
    let all = [place, Place::Type, Place::Variant, Place::Field];
    let meant = nearest(&word, all.into_iter().flat_map(Place::options));
    let home = all.into_iter().find(|home| home.options().any(|option| Some(option) == meant));
    let help = match meant.zip(home) {
        Some((option, home)) if home == place => format!("write `{option}`"),
        Some((option, home)) => format!("`{option}` goes in `#[regex(…)]` on the {}", home.name()),
        None if place == Place::Variant => {
            "write the variant's text as its pattern, as in `#[regex(\"text\")]`; its options are `literal`, `skip` and `print`".to_owned()
        }
        None => {
            let options =
                place.options().map(|option| format!("`{option}`")).collect::<Vec<_>>();
            format!("the options are {}", options.join(", "))
        }
    };
    Error::new(
        name.span(),
        format!("`{word}` is not an option of a {}\nhelp: {help}", place.name()),
    )
}
