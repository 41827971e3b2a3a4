//! The base that an integer is written in, and with how many digits.

use crate::diagnostic::Span;
use crate::syntax::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Radix {
    pub base: u8,
    pub prefix: Prefix,
    /// `display` writes capitals, where the group takes both cases.
    pub capitals: bool,
    /// A placeholder has exactly so many digits.
    pub width: Option<usize>,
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
        Self { base, prefix: Prefix::Absent, capitals: false, width: None }
    }

    /// Reads the `x` of `{n:x}`, the `2x` of `{n:2x}`, and their kin. A width alone keeps the base of the `field`.
    pub(super) fn read(text: &str, field: Option<Self>) -> Option<Self> {
        let (is_required, text) = text.strip_prefix('#').map_or((false, text), |rest| (true, rest));
        let letter = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let width = match &text[..text.len() - letter.len()] {
            "" => None,
            digits => Some(digits.parse().ok()?),
        };
        let base = match letter {
            "x" | "X" => 16,
            "o" => 8,
            "b" => 2,
            "d" if !is_required => 10,
            "" if !is_required && width.is_some() => field.unwrap_or(Self::DECIMAL).base,
            _ => return None,
        };
        let prefix = match (is_required, base, width) {
            (true, ..) => Prefix::Required,
            (_, 10, _) | (.., Some(_)) => Prefix::Absent,
            _ => Prefix::Optional,
        };
        Some(Self { base, prefix, capitals: letter == "X", width })
    }

    /// What an error calls it.
    pub(super) fn noun(self) -> &'static str {
        if self.width.is_some() { "width" } else { "radix" }
    }

    /// Splits `u32:x` into its type and its radix.
    pub(super) fn split(written: &Word, field: Option<Self>) -> (Word, Option<Self>) {
        let split = written.text.rsplit_once(':').filter(|(ty, _)| !ty.ends_with(':'));
        match split
            .and_then(|(ty, letter)| Some((ty.trim_end(), Self::read(letter.trim(), field)?)))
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
        let count = self.width.map_or("+".to_owned(), |width| format!("{{{width}}}"));
        match (self.prefix, letter) {
            (Prefix::Required, Some(letter)) => format!("0{letter}{any}{count}"),
            (Prefix::Optional, Some(letter)) => {
                format!("(?:0(?:{letter}{any}+|{any}*)|{nonzero}{any}*)")
            }
            _ => format!("{any}{count}"),
        }
    }
}
