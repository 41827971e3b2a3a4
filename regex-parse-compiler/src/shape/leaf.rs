//! The types that text converts to, and the patterns that the standard ones bring.

use super::{Address, Radix, Term};
use crate::diagnostic::{Fallible, TokenId};
use crate::syntax::Parser;

/// The shortest text that lets the rest match.
pub(super) const ANY_TEXT: &str = ".+?";

/// A type made from one piece of text.
#[derive(Clone, Debug)]
pub(crate) struct Leaf {
    pub kind: LeafKind,
    /// The type as errors show it.
    pub name: String,
    /// The last segment of its path, which may be the name of a rule.
    pub head: String,
    /// `None` for the text types that the macro chooses.
    pub tokens: Option<TokenId>,
    pub borrows: bool,
    /// It stands inside an `Option` of its own, as in `Vec<Option<u8>>`.
    pub optional: bool,

    pub with: Option<TokenId>,
    pub format: Option<TokenId>,
}

impl PartialEq for Leaf {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, self.optional) == (&other.name, other.optional)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LeafKind {
    /// `str` if `utf8`, and otherwise bytes.
    Text {
        holder: Holder,
        utf8: bool,
    },
    /// `Range<usize>`.
    Span,
    Integer(Integer),
    NonZero(Integer),
    Float,
    Bool,
    Char,
    Address(Address),
    /// Any other: `Parse` if it borrows, and otherwise `FromStr`.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Holder {
    Reference,
    /// Anything made with `From`.
    Owner,
    /// `Cow<'static, _>`, which must not borrow the input.
    Copier,
    /// Of fixed capacity.
    Bounded,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Integer {
    pub signed: bool,
    pub bits: u32,
}

impl Leaf {
    pub(crate) fn new(kind: LeafKind, name: &str) -> Self {
        let borrows = matches!(kind, LeafKind::Text { holder: Holder::Reference, .. });
        let (name, head) = (name.to_owned(), String::new());
        Self { kind, name, head, tokens: None, borrows, optional: false, with: None, format: None }
    }

    /// The type of a group without an annotation.
    pub(crate) fn text(owned: bool, bytes: bool) -> Self {
        let holder = if owned { Holder::Owner } else { Holder::Reference };
        let name =
            [["&str", "&[u8]"], ["String", "Vec<u8>"]][usize::from(owned)][usize::from(bytes)];
        Self::new(LeafKind::Text { holder, utf8: !bytes }, name)
    }

    /// Whether empty text is a value of it. If not, an `Option` of it is `None` for empty text.
    pub(crate) fn is_text(&self) -> bool {
        matches!(self.kind, LeafKind::Text { .. } | LeafKind::Span)
    }

    /// Whether it would have to borrow the input for ever.
    pub(super) fn is_static_reference(&self) -> bool {
        self.name.starts_with("&'static") && self.with.is_none()
    }

    /// Whether it can have a radix. Any unknown type might be an alias of an integer.
    pub(crate) fn takes_radix(&self) -> bool {
        matches!(self.kind, LeafKind::Integer(_) | LeafKind::NonZero(_) | LeafKind::Other)
    }

    /// Whether a group with this `body`, which can be absent, fills it by taking part.
    pub(super) fn is_flag(&self, body: &Term) -> bool {
        self.kind == LeafKind::Bool
            && self.with.is_none()
            && !body.matches("true")
            && !body.matches("false")
    }

    /// What `{name}` matches, if the type has a pattern. Those of numbers, `bool` and `char` match
    /// what their `FromStr` takes, range aside, and are written so that one character decides each
    /// choice.
    pub(crate) fn pattern(&self, radix: Radix) -> Option<String> {
        let exponent = "(?:[eE][+-]?[0-9]+)?";
        Some(match self.kind {
            LeafKind::Text { .. } | LeafKind::Span => ANY_TEXT.to_owned(),
            LeafKind::Integer(integer) | LeafKind::NonZero(integer) => {
                let sign = if integer.signed { "[+-]" } else { r"\+" };
                format!("{sign}?{}", radix.pattern(|low| digits(low, radix.base - 1)))
            }
            LeafKind::Float => {
                format!(
                    r"[+-]?(?:(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+){exponent}|(?i-u:inf(?:inity)?|nan))"
                )
            }
            LeafKind::Bool => "true|false".to_owned(),
            LeafKind::Char => "(?su:.)".to_owned(),
            LeafKind::Other | LeafKind::Address(_) if self.with.is_some() => ANY_TEXT.to_owned(),
            LeafKind::Address(address) => address.pattern(),
            LeafKind::Other => return None,
        })
    }
}

/// The class of the digits with values `low..=high`, in either case.
pub(crate) fn digits(low: u8, high: u8) -> String {
    let lower = (low..=high).filter_map(|value| char::from_digit(value.into(), 36));
    format!("[{}]", lower.flat_map(|digit| [digit, digit.to_ascii_uppercase()]).collect::<String>())
}

/// The term of a pattern that the compiler wrote.
pub(crate) fn built_in(pattern: &str, bytes: bool) -> Fallible<Term> {
    Term::without_fields(&Parser::standalone(pattern, bytes)?)
}
