//! Where a run of one class ends.
//!
//! A parser has in line what is common and short: the start of a run of ASCII, or a whole loop if that
//! is hardly longer than a call. The rest is in functions that all parsers with that class share.
//!
//! Unsafe code relies on this: each function is given an offset within the bytes, and returns that or a
//! later one within them. In UTF-8, if the first is between two characters, so is the second.

use super::class::{Class, NONE, SOME, TRIE};
use super::non_ascii;
use crate::hint::cold_path;
use crate::scan::{self, Byte, ByteClass, Inside, Native, Vector};
use crate::tables::Trie;

/// The most bytes of a counted run that are tested one by one.
const LONGEST_COUNTED: usize = 8;

/// The same for a run of a narrow class that may be long.
const LONGEST_BYTEWISE: usize = 24;

/// The end of the run from `at`. Its inlining is not forced, so that it is optimised once for each class
/// before it is copied.
///
/// # Safety
///
/// `at` is at most the length.
#[inline]
#[allow(unsafe_code)]
pub(super) unsafe fn end<const ASCII: u128, const OTHERS: u8>(
    class: Class<ASCII, OTHERS>,
    bytes: &[u8],
    mut at: usize,
    utf8: bool,
) -> usize {
    // SAFETY: the caller's promise.
    let rest = unsafe { bytes.get_unchecked(at..) };
    if const { cfg!(target_os = "none") || Class::<ASCII, OTHERS>::IS_DOT } {
        // Firmware would rather be small, and the rest of a line is seldom short.
    } else if const { Class::<ASCII, OTHERS>::IS_TAKEN_BYTEWISE } {
        let may_be_long = const { !Class::<ASCII, OTHERS>::IS_DIGITS_OR_SPACE };
        let limit = if may_be_long && rest.len() > LONGEST_BYTEWISE {
            at + LONGEST_BYTEWISE
        } else {
            bytes.len()
        };
        while at < limit {
            // SAFETY: `limit` is at most the length.
            let byte = unsafe { *bytes.as_ptr().add(at) };
            if class.contains(byte) {
                at += 1;
            } else if OTHERS < SOME || byte < 0x80 {
                return at;
            } else {
                return end_of_non_ascii(class, bytes, at, utf8);
            }
        }
        if !may_be_long || at == bytes.len() {
            return at;
        }
    } else if const { Class::<ASCII, OTHERS>::LACKS_ONE_BYTE } {
        // Between spaces, a column of `-` or of one letter is predicted, and the next need not wait.
        if const { ASCII.trailing_ones() == b' ' as u32 }
            && let [first, b' ', ..] = rest
            && *first != b' '
        {
            return at + 1;
        }
        // With one compare, the whole loop is hardly longer than a call.
        return end_at_byte(const { ASCII.trailing_ones() as u8 }, bytes, at);
    } else if let Some(lanes) = Native::load(rest) {
        let stops = class.members(lanes) ^ Native::ALL;
        if stops != 0 && (OTHERS < SOME || lanes.mask() == 0) {
            return at + (stops.trailing_zeros() / Native::STRIDE) as usize;
        }
        cold_path();
        if stops == 0 {
            at += Native::LANES;
        }
    } else {
        cold_path();
    }
    end_of_any(class, bytes, at, utf8)
}

/// The same for a class with a trie. A word of one script takes no call.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn end_by_trie<const ASCII: u128, const OTHERS: u8>(
    class: Class<ASCII, OTHERS>,
    bytes: &[u8],
    mut at: usize,
    utf8: bool,
) -> usize {
    if const { ASCII != 0 } && !matches!(bytes.get(at), Some(0x80..)) {
        at = end_of_ascii(Class::<ASCII, NONE>(&[]), bytes, at);
    }
    if !matches!(bytes.get(at), Some(0x80..)) {
        return at;
    }
    let trie = Trie::new(class.0);
    at = trie.end_of_run(bytes, at);
    let is_over = match bytes.get(at) {
        Some(&byte @ ..0x80) => !class.contains(byte),
        Some(_) => trie.width(bytes, at) == Some(0),
        None => true,
    };
    if is_over { at } else { end_of_scripts(class, bytes, at, utf8) }
}

/// The same for a run that mixes characters of several widths.
#[inline(never)]
fn end_of_scripts<const ASCII: u128, const OTHERS: u8>(
    class: Class<ASCII, OTHERS>,
    bytes: &[u8],
    mut at: usize,
    utf8: bool,
) -> usize {
    loop {
        at += match bytes.get(at) {
            Some(&byte) if class.contains(byte) => 1,
            Some(..0x80) | None => return at,
            Some(_) => match Trie::new(class.0).width(bytes, at) {
                Some(0) => return at,
                Some(width) => width,
                None => return end_of_non_ascii(class, bytes, at, utf8),
            },
        };
    }
}

/// The end of a run of ASCII whose length no branch could predict, such as a word or an indentation.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn end_of_ascii<const ASCII: u128>(
    class: Class<ASCII, NONE>,
    bytes: &[u8],
    mut at: usize,
) -> usize {
    while class.has_ranges()
        && let Some(lanes) = Native::load(bytes.get(at..).unwrap_or(&[]))
    {
        let stops = class.members(lanes) ^ Native::ALL;
        if stops != 0 {
            return at + (stops.trailing_zeros() / Native::STRIDE) as usize;
        }
        at += Native::LANES;
    }
    while matches!(bytes.get(at), Some(&byte) if class.contains(byte)) {
        at += 1;
    }
    at
}

/// The same for a class that lacks only `byte`. All such classes share this until it is inlined.
#[inline]
fn end_at_byte(byte: u8, bytes: &[u8], at: usize) -> usize {
    if bytes.len() < Native::LANES {
        cold_path();
        return scan::find_byte(byte, bytes, at);
    }
    scan::find(bytes, at, Inside(Byte(byte)))
}

/// As [`end`], with no code in line. If the class has all that is beyond ASCII, `at` may be inside a character.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn end_of_any<const ASCII: u128, const OTHERS: u8>(
    class: Class<ASCII, OTHERS>,
    bytes: &[u8],
    at: usize,
    utf8: bool,
) -> usize {
    if const { OTHERS == TRIE } {
        end_by_trie(class, bytes, at, utf8)
    } else if const { OTHERS == SOME } {
        end_of_mixed(class, bytes, at, utf8)
    } else if const { Class::<ASCII, OTHERS>::LACKS_ONE_BYTE } {
        scan::find_byte(const { ASCII.trailing_ones() as u8 }, bytes, at)
    } else {
        end_of_long::<ASCII, OTHERS>(bytes, at)
    }
}

/// As [`end_of_any`], for a class of white space. A gap that lines up a column is a few spaces, and
/// predicted branches find its end sooner than a vector does.
#[inline(never)]
pub(super) fn end_of_gap<const ASCII: u128, const OTHERS: u8>(
    class: Class<ASCII, OTHERS>,
    bytes: &[u8],
    at: usize,
    utf8: bool,
) -> usize {
    match bytes.get(at..) {
        Some([b' ', b' ', b'!'..=0x7F, ..]) => at + 2,
        Some([b' ', b' ', b' ', b'!'..=0x7F, ..]) => at + 3,
        _ => end_of_any(class, bytes, at, utf8),
    }
}

#[inline(never)]
fn end_of_long<const ASCII: u128, const OTHERS: u8>(bytes: &[u8], at: usize) -> usize {
    scan::skip(bytes, at, Class::<ASCII, OTHERS>(&[]))
}

#[inline(never)]
fn end_of_mixed<const ASCII: u128, const OTHERS: u8>(
    class: Class<ASCII, OTHERS>,
    bytes: &[u8],
    at: usize,
    utf8: bool,
) -> usize {
    let at = scan::skip(bytes, at, class);
    if let Some(0x80..) = bytes.get(at) { end_of_non_ascii(class, bytes, at, utf8) } else { at }
}

#[cold]
#[inline(never)]
fn end_of_non_ascii<const ASCII: u128, const OTHERS: u8>(
    class: Class<ASCII, OTHERS>,
    bytes: &[u8],
    at: usize,
    utf8: bool,
) -> usize {
    non_ascii::run(class.erased().set, class.bounds(), bytes, at, usize::MAX, utf8).0
}

/// The end of the run from `at` of at most one member, which would be beyond ASCII. Firmware has the
/// code for longer runs anyway.
#[cold]
#[inline(never)]
pub(super) fn end_of_one<const ASCII: u128, const OTHERS: u8>(
    class: Class<ASCII, OTHERS>,
    bytes: &[u8],
    at: usize,
    utf8: bool,
) -> usize {
    if cfg!(target_os = "none") {
        non_ascii::run(class.erased().set, class.bounds(), bytes, at, 1, utf8).0
    } else {
        at + non_ascii::width(class.bounds(), bytes, at, utf8)
    }
}

/// The end of the run from `at` of up to `max` members, and how many it has.
#[inline]
pub(super) fn counted<const ASCII: u128, const OTHERS: u8>(
    class: Class<ASCII, OTHERS>,
    bytes: &[u8],
    at: usize,
    max: usize,
    utf8: bool,
) -> (usize, usize) {
    if max > LONGEST_COUNTED {
        return counted_long(class, bytes, at, max, utf8);
    }
    // Bytes count as characters only up to the first non-ASCII one.
    let mut end = at;
    while end - at < max
        && let Some(&byte) = bytes.get(end)
    {
        if !Class::<ASCII, NONE>(&[]).contains(byte) {
            if OTHERS != NONE && byte >= 0x80 {
                return counted_long(class, bytes, at, max, utf8);
            }
            break;
        }
        end += 1;
    }
    (end, end - at)
}

#[inline(never)]
fn counted_long<const ASCII: u128, const OTHERS: u8>(
    class: Class<ASCII, OTHERS>,
    bytes: &[u8],
    at: usize,
    max: usize,
    utf8: bool,
) -> (usize, usize) {
    // With a vector's room beyond the greatest end, even a short run is not taken a byte at a time.
    let near = bytes.get(..at.saturating_add(max).saturating_add(Native::LANES)).unwrap_or(bytes);
    let end = scan::skip(near, at, Class::<ASCII, NONE>(&[]));
    if end - at >= max {
        return (at + max, max);
    }
    if OTHERS == NONE || !matches!(near.get(end), Some(0x80..)) {
        return (end, end - at);
    }
    let (non_ascii_end, more) =
        non_ascii::run(class.erased().set, class.bounds(), bytes, end, max - (end - at), utf8);
    (non_ascii_end, end - at + more)
}

#[cfg(test)]
mod tests {
    use super::super::class::{ALL, Class, NONE};
    use super::counted;

    const LETTERS: u128 = 0x3FF_FFFF << b'a';

    fn check<const OTHERS: u8>(text: &str, is_member: fn(&char) -> bool) {
        for at in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
            for max in [1, 8, 9, 15, 16, 17, 33, usize::MAX] {
                let run = || text[at..].chars().take_while(is_member).take(max);
                assert_eq!(
                    counted(Class::<LETTERS, OTHERS>(&[]), text.as_bytes(), at, max, true),
                    (at + run().map(char::len_utf8).sum::<usize>(), run().count()),
                    "{text} {at} {max}"
                );
            }
        }
    }

    #[test]
    fn a_counted_run_agrees_with_a_loop_at_every_length_and_offset() {
        for length in 0..70_usize {
            let symbol = |at: usize| match (at + length * length) % 59 {
                0 => 'é',
                38 => ' ',
                _ => 'x',
            };
            let text: std::string::String = (0..length).map(symbol).collect();
            check::<NONE>(&text, char::is_ascii_lowercase);
            check::<ALL>(&text, |c| *c != ' ');
        }
    }
}
