//! Writing without a format string, which would link several kilobytes of `core::fmt` into firmware.

use core::fmt::{self, Formatter, Write};

/// Writes one text after another.
#[inline(never)]
pub(super) fn texts(f: &mut Formatter<'_>, texts: &[&str]) -> fmt::Result {
    texts.iter().try_for_each(|text| f.write_str(text))
}

/// Writes a number between two texts, in base 10 or 16 with at least so many digits.
#[inline(never)]
pub(super) fn number(
    f: &mut Formatter<'_>,
    [before, after]: [&str; 2],
    number: u64,
    [base, least]: [u8; 2],
) -> fmt::Result {
    // Multiplying the digits by 256 for each byte needs no division of 64 bits.
    let (mut digits, mut count) = ([0; 20], usize::from(least));
    for byte in number.to_be_bytes() {
        let mut carry = u32::from(byte);
        for (index, digit) in digits.iter_mut().enumerate() {
            carry += u32::from(*digit) << u8::BITS;
            count = if carry > 0 { count.max(index + 1) } else { count };
            let rest = carry.checked_div(base.into()).unwrap_or(0);
            (*digit, carry) = ((carry - rest * u32::from(base)) as u8, rest);
        }
    }
    f.write_str(before)?;
    for &digit in digits.get(..count).unwrap_or(&[]).iter().rev() {
        f.write_char(char::from(if digit < 10 { b'0' + digit } else { b'A' - 10 + digit }))?;
    }
    f.write_str(after)
}

/// The base and the least digits of a plain number.
pub(super) const DECIMAL: [u8; 2] = [10, 1];

#[cfg(test)]
mod tests {
    use core::fmt;
    use std::format;

    struct Number(u64, [u8; 2]);

    impl fmt::Display for Number {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            super::number(f, ["<", ">"], self.0, self.1)
        }
    }

    #[test]
    fn numbers_agree_with_the_standard_library() {
        let random = (0..2000_u64).map(|n| n.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (n % 64));
        for n in random.chain(0..1100).chain([u64::MAX]) {
            assert_eq!(
                format!("{}{}", Number(n, super::DECIMAL), Number(n, [16, 4])),
                format!("<{n}><{n:04X}>")
            );
        }
    }
}
