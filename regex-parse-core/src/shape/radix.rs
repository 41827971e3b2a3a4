//! The base that an integer is written in.

use crate::diagnostic::Span;
use crate::syntax::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Radix {
    pub base: u8,
    pub prefix: Prefix,
    /// `display` writes capitals, where the group takes both cases.
    pub capitals: bool,
}

/// Whether a placeholder matches `0x`, `0o` or `0b`. A group that is written out says so itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Absent,
    Optional,
    Required,
}

impl Radix {
    pub(crate) const DECIMAL: Self = Self::new(10);

    pub const fn new(base: u8) -> Self {
        Self { base, prefix: Prefix::Absent, capitals: false }
    }

    /// Reads the `x` of `{n:x}`, and its kin.
    pub(super) fn from_letter(text: &str) -> Option<Self> {
        let (prefix, letter) = match text.strip_prefix('#') {
            Some(letter) => (Prefix::Required, letter),
            None => (Prefix::Optional, text),
        };
        let base = match letter {
            "x" | "X" => 16,
            "o" => 8,
            "b" => 2,
            "d" if prefix == Prefix::Optional => return Some(Self::DECIMAL),
            _ => return None,
        };
        Some(Self { base, prefix, capitals: letter == "X" })
    }

    /// Splits `u32:x` into its type and its radix.
    pub(super) fn split(written: &Word) -> (Word, Option<Self>) {
        let split = written.text.rsplit_once(':').filter(|(ty, _)| !ty.ends_with(':'));
        match split
            .and_then(|(ty, letter)| Some((ty.trim_end(), Self::from_letter(letter.trim())?)))
        {
            Some((ty, radix)) => {
                let span = Span { end: written.span.start + ty.len(), ..written.span };
                (Word { text: ty.to_owned(), span }, Some(radix))
            }
            None => (written.clone(), None),
        }
    }

    /// The letter of its prefix, if it has one.
    pub fn letter(self) -> Option<char> {
        match self.base {
            16 => Some('x'),
            8 => Some('o'),
            2 => Some('b'),
            _ => None,
        }
    }

    /// The pattern of a number without its sign, where `digit` gives the class of the digits from
    /// some value up. One character decides each choice.
    pub(super) fn pattern(self, digit: impl Fn(u8) -> String) -> String {
        let (any, nonzero) = (digit(0), digit(1));
        let letter =
            self.letter().map(|letter| format!("[{letter}{}]", letter.to_ascii_uppercase()));
        match (self.prefix, letter) {
            (Prefix::Required, Some(letter)) => format!("0{letter}{any}+"),
            (Prefix::Optional, Some(letter)) => {
                format!("(?:0(?:{letter}{any}+|{any}*)|{nonzero}{any}*)")
            }
            _ => format!("{any}+"),
        }
    }
}
