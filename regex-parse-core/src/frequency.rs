//! A rough model of text, for choosing what to test or scan for first.

use regex_syntax::hir::literal::rank;

/// The chance that a byte of text is this one of ASCII. By Zipf's law, that is inverse to its rank.
pub(crate) fn odds(byte: u8) -> f64 {
    0.3 / (258.0 - f64::from(rank(byte)))
}

/// Roughly how many of a thousand bytes are in a set of ASCII.
pub(crate) fn frequency(ascii: u128) -> u32 {
    (0..0x80)
        .filter(|&byte| ascii >> byte & 1 == 1)
        .map(|byte| (1000.0 * odds(byte)).ceil() as u32)
        .sum()
}

/// The same for one byte. One beyond ASCII counts as rare.
pub(crate) fn frequency_of_byte(byte: u8) -> u32 {
    frequency(1_u128.checked_shl(byte.into()).unwrap_or(0))
}

/// The index of the rarest byte of a literal among the few after its first, or else 0.
pub fn rarest_index(literal: &[u8]) -> u8 {
    (1..literal.len().min(8) as u8)
        .min_by_key(|&index| frequency_of_byte(literal[usize::from(index)]))
        .unwrap_or(0)
}
