//! The forms of a float that differ in more than padding: in where the point is, if there is one.

use core::fmt;

use super::buffer::Buffer;
use super::spelling::split_sign;
use super::{Out, repeat};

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

impl Form<'_> {
    #[cfg_attr(debug_assertions, inline)]
    fn write(&self, out: &mut Out<'_>) -> fmt::Result {
        let count = self.whole.max(0).unsigned_abs();
        let (whole, fraction) = self.digits.split_at_checked(count).unwrap_or((self.digits, ""));
        out.write_str(self.sign)?;
        out.write_str(whole)?;
        repeat(out, '0', count - whole.len())?;
        out.write_str(if self.has_point || !fraction.is_empty() { "." } else { "" })?;
        repeat(out, '0', self.whole.min(0).unsigned_abs())?;
        out.write_str(fraction)?;
        self.exponent.map_or(Ok(()), |exponent| write!(out, "e{exponent}"))
    }
}

/// Writes the form with this `index` of the float that `Display` wrote as `text`, and gives `None` if there are not so
/// many. Plainer forms come first, and none has a zero in front of its point, since that is padding.
///
/// An index may stand for no form, which is an error. Each call starts afresh, so that no stack is taken up while the
/// caller tries a form.
#[inline(never)]
pub(super) fn write_form<const SIZE: usize>(
    out: &mut Out<'_>,
    text: &str,
    with_exponents: bool,
    index: isize,
) -> Option<fmt::Result> {
    let (sign, unsigned) = split_sign(text);
    if !unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        return (unsigned == "inf" && index == 0).then(|| write!(out, "{sign}infinity"));
    }
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let mut all = Buffer::<SIZE>::EMPTY;
    let (all, zero) = (all.fill(|out| out.write_str(whole).and(out.write_str(fraction)))?, "0");
    let (zeros, digits) = match all.trim_matches('0') {
        "" => (0, zero),
        digits => (all.len() - all.trim_start_matches('0').len(), digits),
    };
    let (own, length) =
        (whole.len().cast_signed() - zeros.cast_signed(), digits.len().cast_signed());

    // Each place of the point has two forms, since it may be written where no digit follows it.
    let (place, has_point, inner) = (index / 2, index % 2 == 1, (length - 2).max(0));
    if place >= if with_exponents { 6 + inner + 2 * FARTHEST } else { 2 } {
        return None;
    }
    // The point stays, then moves to the likeliest places, then through the digits, and then ever further beyond them.
    let whole = match (place, place - 6 - inner) {
        (0 | 5, _) => own,
        (1 | 4, _) => 0,
        (2, _) => 1,
        (3, _) => length,
        (_, ..0) => place - 4,
        (_, beyond) if beyond % 2 == 0 => length + 1 + beyond / 2,
        (_, beyond) => -1 - beyond / 2,
    };
    if (place == 1 && digits != zero) || (has_point && whole < length) {
        return Some(Err(fmt::Error));
    }
    // Zero stays zero whatever its exponent, so that is left at the plainest.
    let exponent =
        (place >= 2).then_some(if digits == zero && whole < 2 { 0 } else { own - whole });
    Some(Form { sign, digits, whole, has_point, exponent }.write(out))
}
