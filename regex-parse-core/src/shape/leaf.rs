//! The types that text converts to, and the patterns that the standard ones bring.

use std::sync::Arc;

use super::{Address, Spelling, Term, TypeId, ValueRange};
use crate::diagnostic::{Diagnostic, Fallible, Span, TokenId};
use crate::syntax::Parser;

/// A type made from one piece of text.
#[derive(Clone, Debug)]
pub struct Leaf {
    pub kind: LeafKind,
    /// The type as errors show it.
    pub name: String,
    /// Its path without arguments, which may be that of a rule.
    pub path: String,
    /// `None` for the text types that the macro chooses.
    pub tokens: Option<TokenId>,
    pub borrows: bool,
    /// It stands inside an `Option` of its own, as in `Vec<Option<u8>>`.
    pub optional: bool,
    /// The `Box`, `Rc` or `Arc` that it stands in.
    pub pointer: Option<TokenId>,
    /// Its placeholder has its own pattern, and the text is then parsed again.
    pub own: Option<Own>,
    pub spelling: Spelling,
    pub scale: Option<u8>,
    pub is_twos_complement: bool,
    pub range: Option<Arc<ValueRange>>,
    pub with: Option<TokenId>,
    pub format: Option<TokenId>,
    pub print_with: Option<TokenId>,
}

/// Where a leaf's own pattern is from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Own {
    Sibling(TypeId),
    Imported,
}

impl PartialEq for Leaf {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, self.optional) == (&other.name, other.optional)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LeafKind {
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
    /// Any other, which has `Parse` or `FromStr`.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holder {
    Reference,
    /// Anything made with `From`.
    Owner,
    /// `Cow<'static, _>`, which must not borrow the input.
    Copier,
    /// Of fixed capacity.
    Bounded,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Integer {
    pub signed: bool,
    pub bits: u32,
}

impl Integer {
    pub(crate) fn greatest(self) -> u128 {
        u128::MAX >> (128 - self.bits + u32::from(self.signed))
    }
}

impl Leaf {
    pub fn new(kind: LeafKind, name: &str) -> Self {
        let borrows = matches!(kind, LeafKind::Text { holder: Holder::Reference, .. });
        Self {
            kind,
            name: name.to_owned(),
            path: String::new(),
            tokens: None,
            borrows,
            optional: false,
            pointer: None,
            own: None,
            spelling: Spelling::default(),
            scale: None,
            is_twos_complement: false,
            range: None,
            with: None,
            format: None,
            print_with: None,
        }
    }

    /// The type of a group without an annotation.
    pub fn text(owned: bool, bytes: bool) -> Self {
        let holder = if owned { Holder::Owner } else { Holder::Reference };
        let name =
            [["&str", "&[u8]"], ["String", "Vec<u8>"]][usize::from(owned)][usize::from(bytes)];
        Self::new(LeafKind::Text { holder, utf8: !bytes }, name)
    }

    /// The same for text that has to be unescaped.
    pub(super) fn unescaped(owned: bool) -> Self {
        let name = if owned { "String" } else { "Cow<'a, str>" };
        Self {
            borrows: !owned,
            ..Self::new(LeafKind::Text { holder: Holder::Owner, utf8: true }, name)
        }
    }

    /// Whether it can hold a string that is no part of the input.
    pub(super) fn can_hold_new_text(&self) -> bool {
        matches!(self.kind, LeafKind::Text { holder, utf8: true } if holder != Holder::Reference)
    }

    /// Whether its text goes through no step but the conversion that its type always has.
    pub fn has_no_options(&self) -> bool {
        self.spelling.is_plain()
            && self.with.is_none()
            && self.scale.is_none()
            && !self.is_twos_complement
            && self.range.is_none()
    }

    /// Whether empty text is a value of it. If not, an `Option` of it is `None` for empty text.
    pub fn is_text(&self) -> bool {
        matches!(self.kind, LeafKind::Text { .. } | LeafKind::Span)
    }

    /// Whether it is just the part of the input that its group matches.
    pub fn is_plain_reference(&self, bytes: bool) -> bool {
        self.kind == LeafKind::Text { holder: Holder::Reference, utf8: !bytes }
            && self.with.is_none()
            && self.pointer.is_none()
            && !(self.optional || self.spelling.trim)
    }

    /// Whether it would have to borrow the input for ever.
    pub(super) fn is_static_reference(&self) -> bool {
        self.name.starts_with("&'static") && self.with.is_none()
    }

    /// Whether it can have a radix. Any unknown type might be an alias of an integer.
    pub(crate) fn takes_radix(&self) -> bool {
        self.is_integer() || self.kind == LeafKind::Other
    }

    pub(crate) fn is_integer(&self) -> bool {
        matches!(self.kind, LeafKind::Integer(_) | LeafKind::NonZero(_))
    }

    /// Whether a group with this `body`, which can be absent, fills it by taking part.
    pub(super) fn is_flag(&self, body: &Term) -> bool {
        self.kind == LeafKind::Bool
            && self.with.is_none()
            && self.pointer.is_none()
            && !body.matches("true")
            && !body.matches("false")
    }

    pub(super) fn borrows_for_ever(&self, span: Span) -> Box<Diagnostic> {
        let message =
            format!("`{}` cannot borrow the input, which may not live for ever", self.name);
        let help = format!(
            "write `{}`, where `'a` is a lifetime of the type, or hold the text in a `String`",
            self.name.replace("'static", "'a")
        );
        Box::new(Diagnostic { message, help, span: Some(span), tokens: self.tokens })
    }

    /// Whether its placeholder is any text, for want of a pattern, though it may be a parser.
    pub fn is_foreign(&self) -> bool {
        self.kind == LeafKind::Other && self.own.is_none() && self.with.is_none()
    }

    /// Whether some text that its group matches may fail to convert.
    pub(crate) fn can_fail(&self) -> bool {
        self.with.is_some()
            || !self.is_text()
            || self.spelling.escapes.is_some()
            || matches!(self.kind, LeafKind::Text { holder: Holder::Bounded, .. })
    }
}

/// The class of the digits with values `low..=high`, in either case.
pub(crate) fn digits(low: u8, high: u8) -> String {
    let mut class = String::from("[");
    for digit in (low..=high).filter_map(|value| char::from_digit(value.into(), 36)) {
        class.push(digit);
        class.push(digit.to_ascii_uppercase());
    }
    class + "]"
}

/// The term of a pattern that the compiler wrote.
pub fn built_in(pattern: &str, bytes: bool) -> Fallible<Term> {
    Term::without_fields(&Parser::standalone(pattern, bytes)?)
}
