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
