//! Bytes that `is_match` looks for before it starts an engine.

use regex_parse_runtime::__private::Encoding;

use crate::frequency::frequency_of_byte as commonness;
use crate::shape::Term;

/// Each costs a call of `memchr`.
const REQUIRED_BYTES: usize = 6;

/// Rare bytes that every match has, in this order.
pub(super) fn required_bytes(term: &Term, encoding: Encoding) -> Vec<u8> {
    let mut items = Vec::new();
    term.spine(&mut items);
    let mut bytes =
        items.iter().filter_map(|item| literal(item, encoding)).flatten().collect::<Vec<_>>();

    let mut ranks = bytes.iter().map(|&byte| commonness(byte)).collect::<Vec<_>>();
    ranks.sort();
    let most = ranks.get(REQUIRED_BYTES - 1).or(ranks.last()).copied();
    bytes.retain(|&byte| Some(commonness(byte)) <= most);
    bytes.truncate(REQUIRED_BYTES);
    bytes
}

/// The bytes of a term that matches only one symbol.
fn literal(term: &Term, encoding: Encoding) -> Option<Vec<u8>> {
    let symbol = term.as_class()?.only()?;
    match encoding {
        Encoding::Utf8 => Some(char::from_u32(symbol)?.to_string().into_bytes()),
        Encoding::Bytes => Some(vec![u8::try_from(symbol).ok()?]),
        Encoding::Mixed => (symbol < 0x80).then(|| vec![symbol as u8]),
    }
}
