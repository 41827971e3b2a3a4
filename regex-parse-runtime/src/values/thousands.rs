//! Where the mark of the option `thousands` may stand.

use super::convert::Capture;
use crate::error::{Cause, Fault, Field};
use crate::input::Input;

/// How a number with such marks is spelled.
#[derive(Clone, Copy)]
pub struct Thousands<'t> {
    /// The mark.
    pub mark: char,
    /// The decimal mark.
    pub point: char,
    /// The characters that do not count, wherever they are.
    pub ignored: &'t str,
}

impl Thousands<'_> {
    /// Whether `text` has no marks, as in `1234567`, or has them all in their places, as in `-1,234,567.5`.
    #[inline]
    pub(crate) fn allows(&self, text: &str) -> bool {
        // The digits since the last mark, and whether the whole part of the number has ended.
        let (mut digits, mut has_mark, mut is_over) = (0_usize, false, false);
        for c in text.chars().filter(|&c| self.ignored.chars().all(|ignored| ignored != c)) {
            if c == self.mark {
                let least = if has_mark { 3 } else { 1 };
                if is_over || !(least..=3).contains(&digits) {
                    return false;
                }
                (digits, has_mark) = (0, true);
            } else if c.is_ascii_digit() {
                digits += usize::from(!is_over);
            } else {
                is_over |= digits > 0 || has_mark || c == self.point;
            }
        }
        !has_mark || digits == 3
    }
}

impl<I: Input + ?Sized> Capture<'_, I> {
    /// Refuses a number with a mark out of place. Text that is not UTF-8 is left for the next step to refuse.
    #[inline]
    pub fn check_thousands(
        &self,
        thousands: Thousands<'_>,
        rule: &'static Field,
    ) -> Result<(), Fault> {
        match self.text().text() {
            Some(text) if !thousands.allows(text) => Err(self.fault(rule, Cause::Rule)),
            _ => Ok(()),
        }
    }
}
