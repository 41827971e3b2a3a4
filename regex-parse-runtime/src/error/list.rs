//! A list of what was expected, as a message says it.
//!
//! There may be no heap to keep one in, so a list is a function that hands out its items.

use core::fmt;

use super::words::{Escaped, Symbol};

const fn ascii_range(low: u8, high: u8) -> u128 {
    (u128::MAX >> (127 - high)) & (u128::MAX << low)
}

const DIGITS: u128 = ascii_range(b'0', b'9');
const LOWER: u128 = ascii_range(b'a', b'z');
const UPPER: u128 = ascii_range(b'A', b'Z');

/// A set of ASCII with a name.
pub(super) struct Named {
    pub set: u128,
    name: &'static str,
    /// What to call it after finding a character beyond ASCII that the name `fits`.
    narrow_name: &'static str,
    pub fits: fn(char) -> bool,
}

const fn named(
    set: u128,
    name: &'static str,
    narrow_name: &'static str,
    fits: fn(char) -> bool,
) -> Named {
    Named { set, name, narrow_name, fits }
}

/// Unicode's tables would take more flash than a parser, so firmware takes every name to fit.
macro_rules! fits {
    ($test:expr) => {
        |c| cfg!(target_os = "none") || $test(c)
    };
}

/// Larger sets come first. Each is named only if none of it has been yet.
pub(super) const NAMED: [Named; 7] = [
    // Marks and connectors are word characters too, and the standard library has no test for them.
    named(
        DIGITS | LOWER | UPPER | 1 << b'_',
        "a word character",
        "an ASCII word character",
        |_| true,
    ),
    named(LOWER | UPPER, "a letter", "an ASCII letter", fits!(char::is_alphabetic)),
    named(LOWER, "a lowercase letter", "a lowercase ASCII letter", fits!(char::is_lowercase)),
    named(UPPER, "an uppercase letter", "an uppercase ASCII letter", fits!(char::is_uppercase)),
    named(
        DIGITS | ascii_range(b'a', b'f') | ascii_range(b'A', b'F'),
        "a hexadecimal digit",
        "an ASCII hexadecimal digit",
        |c| matches!(c, '０'..='ｆ'),
    ),
    named(DIGITS, "a digit", "an ASCII digit", fits!(char::is_numeric)),
    named(
        ascii_range(b'\t', b'\r') | 1 << b' ',
        "white space",
        "ASCII white space",
        fits!(char::is_whitespace),
    ),
];

/// One thing in a list of what was expected.
#[derive(Clone, Copy)]
pub(super) enum Item<'w> {
    Words(&'static str),
    One(Symbol),
    Range(u8, u8),
    AnyBut {
        ascii: u128,
        /// One beyond ASCII, if it is known to be left out.
        non_ascii: Option<Symbol>,
        bytes: bool,
    },
    /// A literal of the pattern.
    Quoted(&'w str),
    /// So many more literals.
    More(usize),
}

impl Item<'_> {
    pub(super) const END: Self = Self::Words("the end of the input");

    /// The first character of a literal.
    pub(super) fn initial(self) -> Option<char> {
        match self {
            Self::One(Symbol::Byte(byte)) => Some(byte.into()),
            Self::Quoted(word) => word.chars().next(),
            _ => None,
        }
    }
}

impl fmt::Display for Item<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Words(words) => f.write_str(words),
            Self::One(symbol) => symbol.fmt(f),
            Self::Range(low, high) => {
                Symbol::Byte(low).fmt(f)?;
                f.write_str(" to ")?;
                Symbol::Byte(high).fmt(f)
            }
            Self::AnyBut { ascii, non_ascii, bytes } => {
                f.write_str(if bytes { "any byte" } else { "any character" })?;
                if ascii != 0 || non_ascii.is_some() {
                    f.write_str(" other than ")?;
                }
                let items = |each: Each<'_>| {
                    ascii_items(ascii, &mut |_| false, each);
                    non_ascii.into_iter().for_each(|non_ascii| each(Self::One(non_ascii)));
                };
                List(&items).fmt(f)
            }
            // Only a glossary has these.
            _ if cfg!(target_os = "none") => Ok(()),
            Self::Quoted(word) => write!(f, "\"{}\"", Escaped(word)),
            Self::More(count) => write!(f, "one of {count} more"),
        }
    }
}

/// Whether a bitmap has an ASCII character. In firmware, a shift of 128 bits takes much code.
#[inline]
pub(super) fn has_code(bitmap: &[u8], code: u8) -> bool {
    bitmap.get(usize::from(code / 8)).is_some_and(|byte| byte >> (code % 8) & 1 == 1)
}

/// What is given the items of a list.
pub(super) type Each<'e> = &'e mut dyn FnMut(Item<'_>);

/// Splits an ASCII set into named sets, ranges and single characters. A name says "ASCII" if it
/// `is_misleading` without.
pub(super) fn ascii_items(
    mut set: u128,
    is_misleading: &mut dyn FnMut(&Named) -> bool,
    each: Each<'_>,
) {
    for named in &NAMED {
        if set & named.set == named.set {
            set &= !named.set;
            each(Item::Words(if is_misleading(named) { named.narrow_name } else { named.name }));
        }
    }
    let (bytes, mut low) = (set.to_le_bytes(), 0);
    while low < 0x80 {
        let length = (low..0x80).take_while(|&code| has_code(&bytes, code)).count() as u8;
        match length {
            0 => {}
            1..=3 => each(Item::One(Symbol::Byte(low))),
            _ => each(Item::Range(low, low + length - 1)),
        }
        low += if length > 3 { length } else { 1 };
    }
}

/// Displays as `a, b or c`.
pub(super) struct List<'l>(pub &'l dyn Fn(Each<'_>));

impl List<'_> {
    pub(super) fn len(&self) -> usize {
        let mut count = 0;
        self.0(&mut |_| count += 1);
        count
    }
}

impl fmt::Display for List<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut result, mut left) = (Ok(()), self.len());
        self.0(&mut |item| {
            left -= 1;
            let gap = match left {
                0 => "",
                1 => " or ",
                _ => ", ",
            };
            if result.is_ok() {
                result = item.fmt(f).and_then(|()| f.write_str(gap));
            }
        });
        result
    }
}
