//! The forms of a float that differ in more than padding: in where the point is, if there is one.

use core::fmt::{self, Display, Formatter};

use super::buffer::Buffer;
use super::repeat;
use super::spelling::split_sign;

/// How far beyond the digits the point is moved, in search of an exponent that a group allows.
const FARTHEST: isize = 20;

/// One way to write a finite float.
#[derive(Clone, Copy)]
struct Form<'t> {
    sign: &'t str,
    /// They neither start nor end with a zero, unless that is the only one.
    digits: &'t str,
    /// How many digits are before the point. Zeros make up any that are lacking on either side.
    whole: isize,
    /// The point is written even if no digit follows it.
    has_point: bool,
    exponent: Option<isize>,
}

impl Display for Form<'_> {
    #[cfg_attr(debug_assertions, inline)]
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let count = self.whole.max(0).unsigned_abs();
        let (whole, fraction) = self.digits.split_at_checked(count).unwrap_or((self.digits, ""));
        write!(out, "{}{whole}", self.sign)?;
        repeat(out, '0', count - whole.len())?;
        out.write_str(if self.has_point || !fraction.is_empty() { "." } else { "" })?;
        repeat(out, '0', self.whole.min(0).unsigned_abs())?;
        out.write_str(fraction)?;
        self.exponent.map_or(Ok(()), |exponent| write!(out, "e{exponent}"))
    }
}

/// Offers `attempt` the forms of the float that `Display` wrote as `text`, until it takes one.
/// None of them has a zero in front of its point, since that is padding.
pub(super) fn other_forms<T>(
    text: &str,
    with_exponents: bool,
    attempt: &mut dyn FnMut(&dyn Display) -> Option<T>,
) -> Option<T> {
    let (sign, unsigned) = split_sign(text);
    if !unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        return (unsigned == "inf").then(|| attempt(&format_args!("{sign}infinity")))?;
    }
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let all = Buffer::of(format_args!("{whole}{fraction}"))?;
    let (all, zero) = (all.text(), "0");
    let (zeros, digits) = match all.trim_matches('0') {
        "" => (0, zero),
        digits => (all.len() - all.trim_start_matches('0').len(), digits),
    };
    let (own, length) =
        (whole.len().cast_signed() - zeros.cast_signed(), digits.len().cast_signed());

    let unscaled =
        [own].into_iter().chain((digits == zero).then_some(0)).map(|whole| (whole, None));
    let beyond = (1..=FARTHEST).flat_map(|distance| [length + distance, -distance]);
    let places = [1, length, 0, own].into_iter().chain(2..length).chain(beyond);
    let scaled = places.filter(|_| with_exponents).map(|whole| {
        // Zero stays zero whatever its exponent, so that is left at the plainest.
        (whole, Some(if digits == zero && whole < 2 { 0 } else { own - whole }))
    });
    unscaled.chain(scaled).find_map(|(whole, exponent)| {
        let form = Form { sign, digits, whole, has_point: false, exponent };
        attempt(&form)
            .or_else(|| (whole >= length).then(|| attempt(&Form { has_point: true, ..form }))?)
    })
}
