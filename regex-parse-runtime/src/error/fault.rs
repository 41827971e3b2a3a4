//! Why a builder stopped.

use core::ops::Range;

use super::field::{Cause, Field};
use super::kept::Kept;
use super::{Detail, Error, Expected, Hosted};

/// The faulty text within a field.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    /// The bytes between the start of the field and the fault.
    pub skipped: usize,
    pub length: usize,
}

impl Extent {
    #[inline(always)]
    const fn new(skipped: usize, length: usize) -> Hosted<Self> {
        Hosted::new(Self { skipped, length })
    }
}

/// Why a builder stopped. It becomes an [`Error`] off the hot path.
#[derive(Debug)]
pub struct Fault {
    field: Option<&'static Field>,
    offset: usize,
    extent: Hosted<Extent>,
    cause: Cause,
    kept: Kept,
}

impl Fault {
    /// The input does not match. The tables will say where.
    pub const MISMATCH: Self = Self {
        field: None,
        offset: 0,
        extent: Extent::new(0, 0),
        cause: Cause::Invalid,
        kept: Kept::Nothing,
    };

    /// For the `length` bytes at `offset`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(field: &'static Field, offset: usize, length: usize, cause: Cause) -> Self {
        let extent = Extent::new(0, length);
        Self { field: Some(field), offset, extent, cause, kept: Kept::Nothing }
    }

    #[inline(always)]
    pub(crate) fn is_mismatch(&self) -> bool {
        self.field.is_none()
    }

    /// The words of the option's rule that a field has broken, if that is what went wrong.
    pub fn rule(&self) -> Option<&'static str> {
        self.field.filter(|_| self.cause == Cause::Rule).map(|field| field.ty)
    }

    /// With the error of the conversion.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn keeping(self, kept: Kept) -> Self {
        Self { kept, ..self }
    }

    /// Where only this part of the field's text is at fault.
    #[inline]
    pub(crate) fn within(self, Range { start, end }: Range<usize>) -> Self {
        Self { extent: Extent::new(start, end.saturating_sub(start)), ..self }
    }

    /// The fault of a field in a parse that started at `start`, if that is what went wrong.
    pub(crate) fn of_field(error: Error, start: usize) -> Option<Self> {
        let offset = start + error.offset();
        match error.detail {
            Detail::Field { field, extent, cause, kept, .. } => {
                Some(Self { field: Some(field), offset, extent, cause, kept })
            }
            _ => None,
        }
    }

    /// The error to return.
    #[cfg_attr(target_os = "none", inline)]
    #[cfg_attr(not(target_os = "none"), cold, inline(never))]
    pub fn into_error(self) -> Error {
        let Self { field, offset, extent, cause, kept } = self;
        match field {
            Some(field) => Error::new(
                offset,
                Detail::Field { field, position: Hosted::new(None), extent, cause, kept },
            ),
            None => Error::unexpected(None, Expected::NOTHING),
        }
    }
}
