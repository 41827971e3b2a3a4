//! Patterns over bytes that also have Unicode classes or assertions.
//!
//! Spelling out a class such as `\w` in UTF-8 takes a thousand positions. Instead the runtime gives
//! each byte a symbol that says which character it is part of (see [`Encoding::Mixed`]), and any
//! class takes seven.

use regex_parse_runtime::__private::{Encoding, Trailing};

use crate::set::{MAX_CHAR, SymbolSet};
use crate::shape::{Term, TermKind};

pub(super) const LAST_SYMBOL: u32 = Trailing::LastOfWord.symbol(0xFF);

/// The encoding that `term` needs.
pub fn encoding(term: &Term, bytes: bool) -> Encoding {
    let is_unicode = |term: &Term| match &term.kind {
        TermKind::Class(class) => class.unicode && !class.set.non_ascii.is_empty(),
        TermKind::Look(look) => look.needs_word_table(),
        _ => false,
    };
    match bytes {
        false => Encoding::Utf8,
        true if term.with_looks_around().any(is_unicode) => Encoding::Mixed,
        true => Encoding::Bytes,
    }
}

/// The byte that has this symbol.
pub(crate) fn byte_of(symbol: u32) -> u8 {
    char::from_u32(symbol).map_or(symbol as u8 | 0x80, |c| c.to_string().as_bytes()[0])
}

/// The same term over the symbols of [`Encoding::Mixed`].
pub(super) fn bytewise(term: &Term) -> Term {
    match &term.kind {
        TermKind::Class(class) if class.set.non_ascii.is_empty() => term.clone(),
        TermKind::Class(class) if class.unicode => characters(&class.set),
        TermKind::Class(class) => Term::class(bytes(&class.set)),
        _ => term.map_children(bytewise),
    }
}

/// `ascii | (lead2 | (lead3 | lead4 middle) middle) last`
fn characters(set: &SymbolSet) -> Term {
    let leads = |low, high| Term::class(set.intersection(&SymbolSet::new([(low, high)])));
    let trailing = |parts: &[Trailing]| {
        Term::class(SymbolSet::new(parts.iter().map(|part| (part.symbol(0x80), part.symbol(0xBF)))))
    };
    let middle = || trailing(&[Trailing::Middle]);
    let or = |short, long, next| {
        Term::either(vec![short, Term::new(TermKind::Concat(vec![long, next]))])
    };
    let three = or(leads(0x800, 0xFFFF), leads(0x1_0000, MAX_CHAR), middle());
    let two = or(leads(0x80, 0x7FF), three, middle());
    or(leads(0, 0x7F), two, trailing(&[Trailing::Last, Trailing::LastOfWord]))
}

/// Every symbol whose byte is in `set`.
fn bytes(set: &SymbolSet) -> SymbolSet {
    let mut ranges = set.ascii_ranges().collect::<Vec<_>>();
    for byte in (0x80..=0xFF_u8).filter(|&byte| set.contains(byte.into())) {
        let mut part = |part: Trailing| ranges.push((part.symbol(byte), part.symbol(byte)));
        part(Trailing::Stray);
        let (bits, shift, least) = match byte {
            ..0xC0 => {
                [Trailing::Middle, Trailing::Last, Trailing::LastOfWord].into_iter().for_each(part);
                continue;
            }
            0xC2..0xE0 => (byte & 0x1F, 6, 0x80),
            0xE0..0xF0 => (byte & 0x0F, 12, 0x800),
            0xF0..0xF5 => (byte & 0x07, 18, 0x1_0000),
            _ => continue,
        };
        let low = u32::from(bits) << shift;
        ranges.push((low.max(least), (low + (1 << shift) - 1).min(MAX_CHAR)));
    }
    SymbolSet::new(ranges)
}
