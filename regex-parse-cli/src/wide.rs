//! Recognising UTF-16 that has no byte-order mark, and UTF-32.
//!
//! Such text is mostly valid UTF-8 with NULs in it, so a lenient pattern would match it and give
//! nonsense.

/// How much of the start of the input is looked at.
const SAMPLE: usize = 1024;

/// Fewer code units show nothing.
const FEWEST_UNITS: usize = 4;

/// The ways in which a pattern can spell NUL.
const NUL_SPELLINGS: [&str; 6] = [r"\x00", r"\x{0}", r"\x{00}", r"\x{0000}", r"\u0000", r"\u{0}"];

/// Whether `pattern` is written for input with NULs, such as that of `find -print0`.
pub(crate) fn expects_nul(pattern: &str) -> bool {
    NUL_SPELLINGS.iter().any(|spelling| pattern.contains(spelling))
}

/// Whether the input starts with a mark of UTF-32. One of them starts like that of UTF-16.
pub(crate) fn has_utf32_mark(start: &[u8]) -> bool {
    matches!(start, [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..])
}

pub(crate) fn looks_like_utf32(start: &[u8]) -> bool {
    [u32::from_le_bytes, u32::from_be_bytes].into_iter().any(|unit| is_text(start, unit))
}

/// The label of the UTF-16 that the input looks like.
pub(crate) fn utf16_label(start: &[u8]) -> Option<&'static str> {
    if is_text(start, |bytes| u16::from_le_bytes(bytes).into()) {
        Some("utf-16le")
    } else {
        is_text(start, |bytes| u16::from_be_bytes(bytes).into()).then_some("utf-16be")
    }
}

/// Whether these code units have no NUL, and are mostly ASCII or have a line end.
fn is_text<const N: usize>(start: &[u8], unit: fn([u8; N]) -> u32) -> bool {
    let sample = start[..start.len().min(SAMPLE)].as_chunks().0;
    let units = || sample.iter().copied().map(unit);
    sample.len() >= FEWEST_UNITS
        && units().all(|unit| (1..=char::MAX.into()).contains(&unit))
        && (2 * units().filter(|&unit| unit < 0x80).count() > sample.len()
            || units().any(|unit| matches!(u8::try_from(unit), Ok(b'\n' | b'\r'))))
}
