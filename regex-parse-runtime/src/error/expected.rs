//! The set of things that could have come next, and how to say it.

use core::fmt;

use super::list::{Each, Item, List, NAMED, Named, ascii_items, has_code};
use super::words::Symbol;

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
const SEVERAL_NON_ASCII: u8 = 0x20;
const MOST_NON_ASCII: u8 = 0x40;
const BYTES: u8 = 0x80;
const NON_ASCII_BITS: u32 = 21;

impl Expected {
    /// The empty set.
    pub const NOTHING: Self = Self([0; 20]);

    /// No path is left, since a test has refused each. No other set has this flag alone.
    const REFUSED: Self = {
        let mut refused = Self::NOTHING;
        refused.0[FLAGS] = BYTES;
        refused
    };

    /// For an engine with tests, whose sets are empty only where those have refused every path.
    pub(crate) fn or_refused(self) -> Self {
        if self == Self::NOTHING { Self::REFUSED } else { self }
    }

    /// Only the end of the input.
    pub const END: Self = {
        let mut end = Self::NOTHING;
        end.0[FLAGS] = END;
        end
    };

    /// A set with `non_ascii_count` symbols beyond ASCII, the least of which is `first_non_ascii`.
    pub fn new(ascii: u128, first_non_ascii: u32, non_ascii_count: u32, bytes: bool) -> Self {
        let mut set = Self::NOTHING;
        set.0[..16].copy_from_slice(&ascii.to_le_bytes());
        let most = if bytes { 0x40 } else { 0x8_0000 };
        match non_ascii_count {
            0 => {}
            1 => set.0[16..].copy_from_slice(&first_non_ascii.to_le_bytes()),
            count if count < most => set.0[FLAGS] = SEVERAL_NON_ASCII,
            _ => set.0[FLAGS] = SEVERAL_NON_ASCII | MOST_NON_ASCII,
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
            ascii.is_power_of_two() && self.only_non_ascii() == 0 && !self.has(SEVERAL_NON_ASCII);
        if is_literal { self.with_symbols(0, ascii.trailing_zeros() as u8) } else { self }
    }

    /// What either set allows.
    #[must_use]
    pub fn union(mut self, other: &Self) -> Self {
        let (mine, theirs) = (self.only_non_ascii(), other.only_non_ascii());
        let literal = match (self.literal(), other.literal()) {
            (Some(a), Some(b)) => a.min(b),
            (a, b) => a.or(b).unwrap_or(0),
        };
        self.0.iter_mut().zip(&other.0).for_each(|(byte, other)| *byte |= other);
        if self.has(SEVERAL_NON_ASCII) || (mine != 0 && theirs != 0 && mine != theirs) {
            self.0[FLAGS] |= SEVERAL_NON_ASCII;
            return self.with_symbols(0, literal);
        }
        self.with_symbols(mine | theirs, literal)
    }

    /// Adds an ASCII character. If it `is_literal`, the pattern asks for it by itself, and for no lesser one.
    #[inline]
    pub(crate) fn add_ascii(&mut self, byte: u8, is_literal: bool, bytes: bool) {
        self.0[usize::from(byte >> 3) % 16] |= 1 << (byte & 7);
        self.0[FLAGS] |= if bytes { BYTES } else { 0 };
        if is_literal {
            *self = self.with_symbols(self.only_non_ascii(), byte);
        }
    }

    /// Adds the end of the input.
    #[inline]
    pub(crate) fn add_end(&mut self) {
        self.0[FLAGS] |= END;
    }

    pub(super) fn with_symbols(mut self, only_non_ascii: u32, literal: u8) -> Self {
        let number =
            (self.number() & 0xF000_0000) | u32::from(literal) << NON_ASCII_BITS | only_non_ascii;
        self.0[16..].copy_from_slice(&number.to_le_bytes());
        self
    }

    /// Whether a set with all symbols beyond ASCII or none has a byte, or the end of the input.
    #[inline(always)]
    pub(crate) fn allows(set: &[u8; 20], next: Option<u8>) -> bool {
        let (index, bit) = match next {
            None => (FLAGS, END),
            Some(0x80..) => (FLAGS, SEVERAL_NON_ASCII),
            Some(byte) => (usize::from(byte >> 3), 1 << (byte & 7)),
        };
        set[index] & bit != 0
    }

    /// Whether it has `symbol`, or has several beyond ASCII of which that may be one.
    #[inline]
    pub(super) fn may_have(&self, symbol: Symbol) -> bool {
        match symbol.code() {
            code @ ..0x80 => self.ascii() >> code & 1 == 1,
            code => self.has(SEVERAL_NON_ASCII) || self.only_non_ascii() == code,
        }
    }

    fn has(&self, flag: u8) -> bool {
        self.0[FLAGS] & flag != 0
    }

    fn number(&self) -> u32 {
        self.0.last_chunk().map_or(0, |bytes| u32::from_le_bytes(*bytes))
    }

    pub(super) fn only_non_ascii(&self) -> u32 {
        self.number() & ((1 << NON_ASCII_BITS) - 1)
    }

    /// The least ASCII character that the pattern asks for by itself.
    pub fn literal(&self) -> Option<u8> {
        Some((self.number() >> NON_ASCII_BITS) as u8 & 0x7F).filter(|&literal| literal != 0)
    }

    fn ascii(&self) -> u128 {
        self.0.first_chunk().map_or(0, |bytes| u128::from_le_bytes(*bytes))
    }

    pub(super) fn has_end(&self) -> bool {
        self.has(END)
    }

    /// Whether it is easier to say what it lacks.
    pub(super) fn is_open(&self) -> bool {
        self.has(MOST_NON_ASCII) && (0..0x80).filter(|&code| has_code(&self.0, code)).count() > 64
    }

    /// The characters that a list of it covers with a name, such as "a digit".
    pub(super) fn named(&self) -> u128 {
        let ascii = if self.is_open() { 0 } else { self.ascii() };
        let add =
            |all: u128, &Named { set, .. }| if ascii & !all & set == set { all | set } else { all };
        NAMED.iter().fold(0, add)
    }

    /// Without a character that begins a word, which is listed apart.
    pub(super) fn without(mut self, initial: char) -> Self {
        if initial.is_ascii() {
            self.0[initial as usize / 8] &= !(1 << (initial as usize % 8));
        } else if self.only_non_ascii() == u32::from(initial) {
            self = self.with_symbols(0, 0);
        }
        self
    }

    /// What is listed for classes, where `rest` is the set without the starts of its words.
    pub(super) fn of_classes(self, rest: Self) -> Self {
        let mut classes = if self.is_open() { self } else { rest };
        let ascii = classes.ascii() | self.named();
        classes.0[..16].copy_from_slice(&ascii.to_le_bytes());
        classes
    }

    /// The list that names its symbols, but not the end of the input. Beyond ASCII the set is only
    /// summarised, so the words are chosen not to fit the symbol that was `found`.
    pub(super) fn items(self, found: Option<Symbol>, each: Each<'_>) {
        let (non_ascii, bytes) = (found.filter(|found| found.code() >= 0x80), self.has(BYTES));
        if self.is_open() {
            return each(Item::AnyBut { ascii: !self.ascii(), non_ascii, bytes });
        }
        let is_misleading = |name: &Named| matches!(non_ascii, Some(Symbol::Char(code)) if char::from_u32(code).is_some_and(name.fits));
        let mut has_narrowed = false;
        ascii_items(
            self.ascii(),
            &mut |name| {
                has_narrowed |= is_misleading(name);
                is_misleading(name)
            },
            each,
        );
        let last = match (self.only_non_ascii(), bytes) {
            (0, _) if !self.has(SEVERAL_NON_ASCII) => return,
            // "A digit" already stands for the digits of every script.
            (0, _) if self.named() != 0 && !self.has(MOST_NON_ASCII) && !has_narrowed => return,
            (0, true) if non_ascii.is_some() => Item::Words("certain other bytes beyond ASCII"),
            (0, false) if non_ascii.is_some() => {
                Item::Words("certain other characters beyond ASCII")
            }
            (0, _) if self.has(MOST_NON_ASCII) => Item::Words("anything beyond ASCII"),
            (0, true) => Item::Words("certain bytes beyond ASCII"),
            (0, false) => Item::Words("certain characters beyond ASCII"),
            (symbol, true) => Item::One(Symbol::Byte(symbol as u8)),
            (symbol, false) => Item::One(Symbol::Char(symbol)),
        };
        each(last);
    }

    /// Says what it has, where `found` is what came instead.
    pub(super) fn write(&self, f: &mut fmt::Formatter<'_>, found: Option<Symbol>) -> fmt::Result {
        let end = self.has(END).then_some(Item::END);
        // Most likely a literal closes the text that "any character" would go on with.
        let literal = self.literal().map(|literal| Item::One(Symbol::Byte(literal)));
        let (first, last) = if self.is_open() { (end.or(literal), None) } else { (None, end) };
        let items = |each: Each<'_>| {
            if let Some(first) = first {
                each(first);
            }
            self.items(found, each);
            if let Some(last) = last {
                each(last);
            }
        };
        let list = List(&items);
        if list.len() == 0 {
            return f.write_str(match *self {
                Self::REFUSED => "text that the pattern's look-around allows",
                _ => "nothing (the pattern matches no input)",
            });
        }
        fmt::Display::fmt(&list, f)
    }
}
