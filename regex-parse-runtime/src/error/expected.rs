//! The set of things that could have come next, and how to say it.

use core::fmt;

use super::words::{Escaped, Symbol};

/// The characters that could have continued a match: exact for ASCII, summarised beyond it.
///
/// Bytes 0 to 15 are a bitmap of ASCII. The other four are a number, low byte first: 21 bits for
/// the only other symbol if there is just one, 7 for the least ASCII character that the pattern
/// asks for by itself, and 4 flags. Engines store one for each position or state, and [`Self::union`] is
/// associative and commutative, so all of them arrive at the same value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(align(4))] // Copies of an unaligned one stall on their own stores.
pub struct Expected(pub [u8; 20]);

const FLAGS: usize = 19;
const END: u8 = 0x10;
const SEVERAL_WIDE: u8 = 0x20;
const MOST_WIDE: u8 = 0x40;
const BYTES: u8 = 0x80;
const WIDE_BITS: u32 = 21;

const fn ascii_range(low: u8, high: u8) -> u128 {
    (u128::MAX >> (127 - high)) & (u128::MAX << low)
}

const DIGITS: u128 = ascii_range(b'0', b'9');
const LOWER: u128 = ascii_range(b'a', b'z');
const UPPER: u128 = ascii_range(b'A', b'Z');

/// Sets with a name, larger ones first. Each is named only if none of it has been yet.
const NAMED: [(u128, &str); 7] = [
    (DIGITS | LOWER | UPPER | 1 << b'_', "a word character"),
    (LOWER | UPPER, "a letter"),
    (LOWER, "a lowercase letter"),
    (UPPER, "an uppercase letter"),
    (DIGITS | ascii_range(b'a', b'f') | ascii_range(b'A', b'F'), "a hexadecimal digit"),
    (DIGITS, "a digit"),
    (ascii_range(b'\t', b'\r') | 1 << b' ', "white space"),
];

impl Expected {
    /// The empty set.
    pub const NOTHING: Self = Self([0; 20]);

    /// Only the end of the input.
    pub const END: Self = {
        let mut end = Self::NOTHING;
        end.0[FLAGS] = END;
        end
    };

    /// A set with `wide_count` symbols beyond ASCII, the least of which is `first_wide`.
    pub fn new(ascii: u128, first_wide: u32, wide_count: u32, bytes: bool) -> Self {
        let mut set = Self::NOTHING;
        set.0[..16].copy_from_slice(&ascii.to_le_bytes());
        let most = if bytes { 0x40 } else { 0x8_0000 };
        match wide_count {
            0 => {}
            1 => set.0[16..].copy_from_slice(&first_wide.to_le_bytes()),
            count if count < most => set.0[FLAGS] = SEVERAL_WIDE,
            _ => set.0[FLAGS] = SEVERAL_WIDE | MOST_WIDE,
        }
        if bytes {
            set.0[FLAGS] |= BYTES;
        }
        set
    }

    /// The set as all that one position reads, so that a single character is a literal.
    #[must_use]
    pub fn of_position(self) -> Self {
        let ascii = self.ascii();
        let is_literal =
            ascii.is_power_of_two() && self.only_wide() == 0 && !self.has(SEVERAL_WIDE);
        if is_literal { self.with_symbols(0, ascii.trailing_zeros() as u8) } else { self }
    }

    /// What either set allows.
    #[must_use]
    pub fn union(mut self, other: &Self) -> Self {
        let (mine, theirs) = (self.only_wide(), other.only_wide());
        let literal = self.literal().into_iter().chain(other.literal()).min().unwrap_or(0);
        self.0.iter_mut().zip(&other.0).for_each(|(byte, other)| *byte |= other);
        if self.has(SEVERAL_WIDE) || (mine != 0 && theirs != 0 && mine != theirs) {
            self.0[FLAGS] |= SEVERAL_WIDE;
            return self.with_symbols(0, literal);
        }
        self.with_symbols(mine | theirs, literal)
    }

    pub(super) fn with_symbols(mut self, only_wide: u32, literal: u8) -> Self {
        let number = (self.number() & 0xF000_0000) | u32::from(literal) << WIDE_BITS | only_wide;
        self.0[16..].copy_from_slice(&number.to_le_bytes());
        self
    }

    /// Whether a set with all symbols beyond ASCII or none has a byte, or the end of the input.
    #[inline(always)]
    pub(crate) fn allows(set: &[u8; 20], next: Option<u8>) -> bool {
        let (index, bit) = match next {
            None => (FLAGS, END),
            Some(0x80..) => (FLAGS, SEVERAL_WIDE),
            Some(byte) => (usize::from(byte >> 3), 1 << (byte & 7)),
        };
        set[index] & bit != 0
    }

    fn has(&self, flag: u8) -> bool {
        self.0[FLAGS] & flag != 0
    }

    fn number(&self) -> u32 {
        self.0.last_chunk().map_or(0, |bytes| u32::from_le_bytes(*bytes))
    }

    pub(super) fn only_wide(&self) -> u32 {
        self.number() & ((1 << WIDE_BITS) - 1)
    }

    fn literal(&self) -> Option<u8> {
        Some((self.number() >> WIDE_BITS) as u8 & 0x7F).filter(|&literal| literal != 0)
    }

    fn ascii(&self) -> u128 {
        self.0.first_chunk().map_or(0, |bytes| u128::from_le_bytes(*bytes))
    }

    pub(super) fn has_end(&self) -> bool {
        self.has(END)
    }

    /// Whether it is easier to say what it lacks.
    pub(super) fn is_open(&self) -> bool {
        self.ascii().count_ones() > 64 && self.has(MOST_WIDE)
    }

    /// The characters that a list of it covers with a name, such as "a digit".
    pub(super) fn named(&self) -> u128 {
        let ascii = if self.is_open() { 0 } else { self.ascii() };
        let add = |all: u128, &(set, _)| if ascii & !all & set == set { all | set } else { all };
        NAMED.iter().fold(0, add)
    }

    /// What is left for classes, where the end and words with these `initials` are listed apart.
    pub(super) fn of_classes(mut self, initials: impl Iterator<Item = char>) -> Self {
        let (mut ascii, mut wide) = (self.ascii(), self.only_wide());
        for initial in initials.map(u32::from).filter(|_| !self.is_open()) {
            ascii &= !1_u128.checked_shl(initial).unwrap_or(0);
            wide = if wide == initial { 0 } else { wide };
        }
        let ascii = ascii | self.named();
        self.0[..16].copy_from_slice(&ascii.to_le_bytes());
        self.0[FLAGS] &= !END;
        self.with_symbols(wide, 0)
    }

    /// The list that names its symbols, but not the end of the input.
    pub(super) fn items<'w>(self) -> impl Iterator<Item = Item<'w>> + Clone {
        let ascii = if self.is_open() { 0 } else { self.ascii() };
        let last = match (self.only_wide(), self.has(BYTES)) {
            (_, bytes) if self.is_open() => Some(Item::AnyBut { ascii: !self.ascii(), bytes }),
            // "A digit" already stands for the digits of every script.
            (0, _) if !self.has(SEVERAL_WIDE) || (self.named() != 0 && !self.has(MOST_WIDE)) => {
                None
            }
            (0, _) if self.has(MOST_WIDE) => Some(Item::Words("anything beyond ASCII")),
            (0, true) => Some(Item::Words("certain bytes beyond ASCII")),
            (0, false) => Some(Item::Words("certain characters beyond ASCII")),
            (symbol, true) => Some(Item::One(Symbol::Byte(symbol as u8))),
            (symbol, false) => Some(Item::One(Symbol::Char(symbol))),
        };
        items(ascii).chain(last)
    }
}

/// One thing in a list of what was expected.
#[derive(Clone, Copy)]
pub(super) enum Item<'w> {
    Words(&'static str),
    One(Symbol),
    Range(u8, u8),
    AnyBut {
        ascii: u128,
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
            Self::Range(low, high) => write!(f, "{} to {}", Symbol::Byte(low), Symbol::Byte(high)),
            Self::AnyBut { ascii, bytes } => {
                f.write_str(if bytes { "any byte" } else { "any character" })?;
                if ascii != 0 {
                    f.write_str(" other than ")?;
                }
                write_list(f, &mut items(ascii))
            }
            Self::Quoted(word) => write!(f, "\"{}\"", Escaped(word)),
            Self::More(count) => write!(f, "one of {count} more"),
        }
    }
}

/// Splits an ASCII set into named sets, ranges and single characters.
fn items<'w>(mut set: u128) -> impl Iterator<Item = Item<'w>> + Clone {
    core::iter::from_fn(move || {
        if let Some(&(named, name)) = NAMED.iter().find(|&&(named, _)| set & named == named) {
            set &= !named;
            return Some(Item::Words(name));
        }
        let low = set.checked_ilog2().map(|_| set.trailing_zeros() as u8)?;
        let length = (set >> low).trailing_ones() as u8;
        let high = if length > 3 { low + length - 1 } else { low };
        set &= !ascii_range(low, high);
        Some(if low == high { Item::One(Symbol::Byte(low)) } else { Item::Range(low, high) })
    })
}

/// Writes `a, b or c`.
pub(super) fn write_list(
    f: &mut fmt::Formatter<'_>,
    items: &mut dyn Iterator<Item = Item<'_>>,
) -> fmt::Result {
    let (mut next, mut is_first) = (items.next(), true);
    while let Some(item) = next {
        next = items.next();
        if !core::mem::take(&mut is_first) {
            f.write_str(if next.is_none() { " or " } else { ", " })?;
        }
        write!(f, "{item}")?;
    }
    Ok(())
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let end = self.has(END).then_some(Item::END);
        // Most likely a literal closes the text that "any character" would go on with.
        let literal = self.literal().map(|literal| Item::One(Symbol::Byte(literal)));
        let (first, last) = if self.is_open() { (end.or(literal), None) } else { (None, end) };
        let mut all = first.into_iter().chain(self.items()).chain(last);
        if all.clone().next().is_none() {
            return f.write_str("nothing (the pattern matches no input)");
        }
        write_list(f, &mut all)
    }
}
