//! Integers whose digits are not just their value: those of the options `scale` and `twos_complement`.

use super::convert::Capture;
use super::numbers::{Integer, from_prefixed};
use crate::error::{Cause, Fault, Field};
use crate::input::Input;

/// The primitive integers.
#[diagnostic::on_unimplemented(
    message = "`scale` and `twos_complement` need a primitive integer, and `{Self}` is not one"
)]
pub trait Notation: Integer {
    /// Reads a decimal fraction in units of its last place: with a `scale` of 2, `12.5` is 1250. A digit beyond that
    /// place is `Cause::Rule`, unless it is a zero.
    fn from_scaled(text: &[u8], scale: u8) -> Result<Self, Cause>;

    /// Reads digits without a sign as its bits: `FFFE` is -2 in an `i16`.
    fn from_bits(text: &[u8], radix: u8) -> Result<Self, Cause>;

    /// Its bits, as a number without a sign.
    fn bits(self) -> u128;
}

macro_rules! notations {
    ($($ty:ident $unsigned:ident),*) => {$(
        impl Notation for $ty {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_scaled(text: &[u8], scale: u8) -> Result<Self, Cause> {
                let (negative, mut rest) = match text {
                    [] => return Err(Cause::Empty),
                    [b'-', rest @ ..] if $ty::MIN != 0 => (true, rest),
                    [b'+', rest @ ..] => (false, rest),
                    _ => (false, text),
                };
                if matches!(rest, [] | [b'.']) {
                    return Err(Cause::Digit);
                }
                let is_short = rest.len() + usize::from(scale) <= $unsigned::MAX.ilog10() as usize;
                let append = |sum: $unsigned, digit: u8| match is_short {
                    true => Some(sum * 10 + $unsigned::from(digit - b'0')),
                    false => sum.checked_mul(10)?.checked_add((digit - b'0').into()),
                };
                let mut sum = 0;
                while let &[digit @ b'0'..=b'9', ref after @ ..] = rest {
                    (sum, rest) = (append(sum, digit).ok_or(Cause::Range)?, after);
                }
                let fraction = if rest.is_empty() { rest } else { rest.strip_prefix(b".").ok_or(Cause::Digit)? };
                for place in 0..usize::from(scale) {
                    let digit @ b'0'..=b'9' = *fraction.get(place).unwrap_or(&b'0') else { return Err(Cause::Digit) };
                    sum = append(sum, digit).ok_or(Cause::Range)?;
                }
                match fraction.iter().skip(scale.into()).find(|&&byte| byte != b'0') {
                    Some(b'1'..=b'9') => Err(Cause::Rule),
                    Some(_) => Err(Cause::Digit),
                    None if sum.saturating_sub(negative.into()) > $ty::MAX as $unsigned => Err(Cause::Range),
                    None => Ok(if negative { sum.wrapping_neg() } else { sum } as $ty),
                }
            }

            #[inline]
            fn from_bits(text: &[u8], radix: u8) -> Result<Self, Cause> {
                match text {
                    [b'+', ..] => Err(Cause::Digit),
                    _ => Ok(from_prefixed::<$unsigned>(text, radix)? as $ty),
                }
            }

            #[inline]
            fn bits(self) -> u128 {
                self as $unsigned as u128
            }
        }
    )*};
}

notations!(u8 u8, u16 u16, u32 u32, u64 u64, u128 u128, usize usize);
notations!(i8 u8, i16 u16, i32 u32, i64 u64, i128 u128, isize usize);

impl<I: Input + ?Sized> Capture<'_, I> {
    /// For the option `scale`. `too_fine` says that there are too many decimals.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scaled<T: Notation>(
        &self,
        scale: u8,
        too_fine: &'static Field,
        field: &'static Field,
    ) -> Result<T, Fault> {
        match T::from_scaled(self.text().as_ref(), scale) {
            Ok(value) => Ok(value),
            Err(Cause::Rule) => Err(self.fault(too_fine, Cause::Rule)),
            Err(cause) => Err(self.bad_integer(field, cause)),
        }
    }

    /// For the option `twos_complement`.
    #[inline]
    pub fn twos_complement<T: Notation>(
        &self,
        radix: u8,
        field: &'static Field,
    ) -> Result<T, Fault> {
        T::from_bits(self.text().as_ref(), radix).map_err(|cause| self.bad_integer(field, cause))
    }
}
