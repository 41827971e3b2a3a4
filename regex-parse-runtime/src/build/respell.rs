//! A number without the characters that `ignore` drops, and with a point for its `decimal` mark.

use super::convert::Capture;
use crate::error::{Cause, Fault, Field};
use crate::input::Input;

/// Longer text is copied to the heap, or without one is a `Capacity` error.
const ON_STACK: usize = 96;

impl<I: Input + ?Sized> Capture<'_, I> {
    /// Converts the respelled text. A fault is of all the text as it was written.
    #[inline]
    pub fn respelled<T>(
        &self,
        ignore: &str,
        decimal: char,
        field: &'static Field,
        convert: impl FnOnce(Capture<'_, I>) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        convert(Respelling::new().of(self, ignore, decimal, field)?)
            .map_err(|fault| fault.within(0..self.text().as_ref().len()))
    }
}

/// Room for the copy.
struct Respelling {
    bytes: [u8; ON_STACK],
    #[cfg(feature = "alloc")]
    long: alloc::vec::Vec<u8>,
}

impl Respelling {
    /// Empty room.
    #[inline]
    fn new() -> Self {
        Self {
            bytes: [0; ON_STACK],
            #[cfg(feature = "alloc")]
            long: alloc::vec::Vec::new(),
        }
    }

    /// The copy of `text`. Where `decimal` is not a point, a point is an error unless it is ignored.
    fn of<I: Input + ?Sized>(
        &mut self,
        text: &Capture<'_, I>,
        ignore: &str,
        decimal: char,
        field: &'static Field,
    ) -> Result<Capture<'_, I>, Fault> {
        let written = text.utf8(field)?;
        let room = &mut self.bytes[..];
        #[cfg(feature = "alloc")]
        let room = if written.len() <= ON_STACK {
            room
        } else {
            self.long.resize(written.len(), 0);
            &mut self.long[..]
        };
        let mut length = 0;
        for c in written.chars().filter(|&c| ignore.chars().all(|ignored| ignored != c)) {
            if c == '.' && decimal != '.' {
                return Err(text.fault(field, Cause::Digit));
            }
            for byte in if c == decimal { '.' } else { c }.encode_utf8(&mut [0; 4]).bytes() {
                *room.get_mut(length).ok_or_else(|| text.fault(field, Cause::Full))? = byte;
                length += 1;
            }
        }
        let copy = I::from_bytes(room.get(..length).unwrap_or_default());
        copy.map(|copy| text.standing_for(copy)).map_err(|_| text.fault(field, Cause::Utf8))
    }
}
