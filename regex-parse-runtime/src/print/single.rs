//! The digits of an `f32` for firmware. `core` has one method for all floats, which takes nearly 2 KB of stack.
//!
//! This is the free-format method that `core` falls back on, with integers just wide enough for an `f32`. The crates
//! that are quicker break ties in another way, and cannot round to a number of decimals.

use core::fmt::{self, Write};

/// An integer, with its most significant word first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Wide([u32; 5]);

impl Wide {
    fn new(number: u32, doublings: i32) -> Self {
        (0..doublings).fold(Self([0, 0, 0, 0, number]), |wide, _| wide.times(2))
    }

    fn times(self, factor: i64) -> Self {
        Self([0; 5]).plus(&self, factor)
    }

    /// It and so many times `other`, which is not negative in sum.
    fn plus(mut self, other: &Self, factor: i64) -> Self {
        let mut carry = 0;
        for (word, &other) in self.0.iter_mut().zip(&other.0).rev() {
            carry += i64::from(*word) + factor * i64::from(other);
            (*word, carry) = (carry as u32, carry >> u32::BITS);
        }
        self
    }
}

/// A finite `value` above zero as digits and a power of ten: the fewest that read back, or else rounded to so many
/// `decimals`, which are fewer than those have.
fn digits(value: f32, decimals: Option<usize>) -> (u32, i32) {
    let (biased, fraction) = ((value.to_bits() >> 23).cast_signed(), value.to_bits() % (1 << 23));
    let (mantissa, exponent) = (fraction | u32::from(biased > 0) << 23, biased.max(1) - 152);
    // The value is `rest / scale`, and all from `below` under it to `above` over it reads back as the same.
    let (mut rest, mut scale) = (Wide::new(4 * mantissa, exponent), Wide::new(1, -exponent));
    let (mut below, mut above) =
        (Wide::new(if fraction == 0 { 1 } else { 2 }, exponent), Wide::new(2, exponent));
    let is_within =
        |distance: &Wide, most: &Wide| distance < most || (distance == most && mantissa % 2 == 0);

    let (mut digits, mut power) = (0, 0);
    while is_within(&scale, &rest.plus(&above, 1)) {
        (scale, power) = (scale.times(10), power + 1);
    }
    loop {
        let (twice, may_go_down, may_go_up) =
            (rest.times(2), is_within(&rest, &below), is_within(&scale, &rest.plus(&above, 1)));
        match decimals {
            None if may_go_down || may_go_up => {
                return (digits + u32::from(may_go_up && (!may_go_down || twice >= scale)), power);
            }
            Some(decimals) if power <= 0 && power.unsigned_abs() as usize == decimals => {
                return (
                    digits + u32::from(twice > scale || (twice == scale && digits % 2 == 1)),
                    power,
                );
            }
            _ => {}
        }
        (rest, below, above, digits, power) =
            (rest.times(10), below.times(10), above.times(10), digits * 10, power - 1);
        while rest >= scale {
            (rest, digits) = (rest.plus(&scale, -1), digits + 1);
        }
    }
}

/// Writes a `value` without a sign as `Display` does, with any number of `decimals` as its precision.
pub(super) fn write(out: &mut dyn Write, value: f32, decimals: Option<usize>) -> fmt::Result {
    if !value.is_finite() {
        return out.write_str(if value.is_nan() { "NaN" } else { "inf" });
    }
    let (digits, power) = if value == 0.0 { (0, 0) } else { digits(value, decimals) };
    let highest = (digits.checked_ilog10().map_or(0, |log| log.cast_signed() + power)).max(0);
    (power.min(0)..highest + 1).rev().try_for_each(|place| {
        let unit =
            u32::try_from(place - power).ok().and_then(|exponent| 10_u32.checked_pow(exponent));
        let digit = unit.and_then(|unit| digits.checked_div(unit)).unwrap_or(0) % 10;
        out.write_str(if place == -1 { "." } else { "" })?;
        out.write_char(char::from(b'0' + digit as u8))
    })
}

#[cfg(test)]
mod tests {
    use std::format;
    use std::string::String;

    #[test]
    fn the_text_is_that_of_the_standard_library() {
        let edges = (0..=255_u32).flat_map(|exponent| {
            [0, 1, 2, 0x20_0000, 0x40_0000, 0x7F_FFFF].map(|low| exponent << 23 | low)
        });
        let random = (0..6000_u32).map(|n| n.wrapping_mul(0x9E37_79B9) >> 1);
        let ties = (1..3000_u16).map(|n| (f32::from(n) / f32::from(1_u16 << (n % 16))).to_bits());
        for value in edges.chain(random).chain(ties).map(f32::from_bits) {
            let ours = |decimals| {
                let mut text = String::new();
                super::write(&mut text, value, decimals).map(|()| text).unwrap()
            };
            let shortest = format!("{value}");
            assert_eq!(ours(None), shortest);
            let needed = shortest.split_once('.').map_or(0, |(_, decimals)| decimals.len());
            for decimals in (0..needed).filter(|&decimals| decimals < 2 || needed - decimals < 4) {
                assert_eq!(ours(Some(decimals)), format!("{value:.decimals$}"));
            }
        }
    }
}
