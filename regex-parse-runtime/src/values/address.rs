//! IPv4 addresses, read more quickly than `FromStr` does.

use core::net::{Ipv4Addr, SocketAddrV4};

use super::numbers::Integer;

/// An IPv4 address at the start of `text`, and the rest. `None` leaves the text to `FromStr`.
#[inline]
pub(crate) fn ipv4(mut text: &[u8]) -> Option<(Ipv4Addr, &[u8])> {
    let mut bits = 0;
    for index in 0..4 {
        if index > 0 {
            text = text.strip_prefix(b".")?;
        }
        let digit = |byte: &u8| u32::from(byte - b'0');
        let octet;
        (octet, text) = match text {
            [a @ b'1'..=b'2', b @ b'0'..=b'9', c @ b'0'..=b'9', rest @ ..] => {
                (digit(a) * 100 + digit(b) * 10 + digit(c), rest)
            }
            [a @ b'1'..=b'9', b @ b'0'..=b'9', rest @ ..] => (digit(a) * 10 + digit(b), rest),
            [a @ b'0'..=b'9', rest @ ..] => (digit(a), rest),
            _ => return None,
        };
        bits = bits << 8 | u32::from(u8::try_from(octet).ok()?);
    }
    Some((Ipv4Addr::from_bits(bits), text))
}

#[inline]
pub(super) fn ip(text: &[u8]) -> Option<Ipv4Addr> {
    ipv4(text).filter(|(_, rest)| rest.is_empty()).map(|(address, _)| address)
}

#[inline]
pub(super) fn socket(text: &[u8]) -> Option<SocketAddrV4> {
    let (address, port @ [b':', b'0'..=b'9', ..]) = ipv4(text)? else { return None };
    Some(SocketAddrV4::new(address, u16::from_digits(port.get(1..)?, 10).ok()?))
}

#[cfg(test)]
mod tests {
    use std::format;

    #[test]
    fn quick_addresses_agree_with_the_standard_library() {
        let parts = [
            "0", "00", "01", "9", "10", "99", "100", "255", "256", "299", "300", "1000", "", "+1",
            "a",
        ];
        for (a, b) in parts.iter().flat_map(|a| parts.map(|b| (a, b))) {
            for text in [format!("{a}.1.1.{b}"), format!("1.{a}.{b}.1"), format!("1.{a}.{b}")] {
                assert_eq!(super::ip(text.as_bytes()), text.parse().ok(), "{text}");
            }
            let text = format!("1.1.1.{a}:{b}66");
            assert_eq!(super::socket(text.as_bytes()), text.parse().ok(), "{text}");
        }
    }
}
