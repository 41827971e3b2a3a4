//! The checks of the options `range`, `once` and `validate`. Each `rule` words the error of one field.

use core::fmt;
use core::ops::RangeBounds;

use super::convert::Capture;
use crate::error::{Cause, Fault, Field};
use crate::input::Input;

impl<I: Input + ?Sized> Capture<'_, I> {
    /// The fault of this text, where it breaks the `rule`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn breach(&self, rule: &'static Field) -> Fault {
        self.fault(rule, Cause::Rule)
    }

    /// Refuses a `value` of this text that is outside the `range`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn check_range<T: PartialOrd>(
        &self,
        value: &T,
        range: impl RangeBounds<T>,
        rule: &'static Field,
    ) -> Result<(), Fault> {
        if range.contains(value) { Ok(()) } else { Err(self.breach(rule)) }
    }

    /// Refuses this text if its field `has_occurred`, as it has afterwards.
    #[inline]
    pub fn check_first(&self, has_occurred: &mut bool, rule: &'static Field) -> Result<(), Fault> {
        if core::mem::replace(has_occurred, true) { Err(self.breach(rule)) } else { Ok(()) }
    }

    /// The value of a field that has to occur somewhere in this text.
    #[inline]
    pub fn required<T>(&self, value: Option<T>, rule: &'static Field) -> Result<T, Fault> {
        value.ok_or_else(|| self.breach(rule))
    }
}

/// Writes the rule of a `range` whose limits the macro could not see.
pub fn state_range<T>(
    f: &mut fmt::Formatter<'_>,
    range: impl RangeBounds<T> + fmt::Debug,
) -> fmt::Result {
    write!(f, "is not in the range `{range:?}`")
}

/// Calls a `validate` function. Going through here tells a closure the type of its parameter.
#[inline]
pub fn validate<'v, T, E>(
    value: &'v T,
    function: impl FnOnce(&'v T) -> Result<(), E>,
) -> Result<(), E> {
    function(value)
}
