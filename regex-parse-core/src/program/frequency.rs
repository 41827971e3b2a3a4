//! A rough model of text, for choosing what to test first. Scanners have a finer one, which also knows
//! other scripts, in `plan/prefilter/odds.rs`.

/// Roughly how many of a thousand bytes of logs or prose are in a set of ASCII.
pub(crate) fn frequency(ascii: u128) -> u32 {
    let weight = |byte: u8| match byte {
        b' ' => 100,
        b'e' | b't' | b'a' | b'o' | b'i' | b'n' | b's' | b'r' | b'0'..=b'2' => 40,
        b'a'..=b'z' | b'3'..=b'9' | b'.' | b':' | b'/' | b'-' | b',' => 20,
        b'A'..=b'Z' | b'"' | b'_' | b'=' | b';' | b'\t' | b'\n' => 6,
        _ => 2,
    };
    (0..0x80).filter(|&byte| ascii >> byte & 1 == 1).map(weight).sum()
}

/// The index of the rarest byte of a literal among the few after its first, or else 0.
pub fn rarest_index(literal: &[u8]) -> u8 {
    let commonness = |index: &u8| {
        frequency(1_u128.checked_shl(literal[usize::from(*index)].into()).unwrap_or(1))
    };
    (1..literal.len().min(8) as u8).min_by_key(commonness).unwrap_or(0)
}
