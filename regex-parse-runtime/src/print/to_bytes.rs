//! The exact bytes of a value.

use core::fmt;

use super::Out;
use super::bytes::{LineEnd, write_exactly};
use crate::Error;

/// A value that can be written as the bytes that its pattern matches. The options `bytes` and `display` implement it
/// together. `Display` has U+FFFD for whatever is not UTF-8, and this loses nothing.
#[diagnostic::on_unimplemented(
    note = "add the options `bytes` and `display`, as in `#[regex(bytes, display)]`"
)]
pub trait ToBytes {
    /// Writes the bytes to the start of `out`, and returns how many they are.
    ///
    /// # Errors
    ///
    /// [`Capacity`](crate::ErrorKind::Capacity) if `out` is too short, and
    /// [`Conversion`](crate::ErrorKind::Conversion) if a field's own `Display` or `print_with` function fails.
    fn write_bytes(&self, out: &mut [u8]) -> Result<usize, Error>;

    /// The bytes.
    ///
    /// # Panics
    ///
    /// As `to_string` does, if a field's own `Display` or `print_with` function fails.
    #[cfg(feature = "alloc")]
    fn to_bytes(&self) -> alloc::vec::Vec<u8> {
        let mut bytes = alloc::vec![0; 64];
        loop {
            match self.write_bytes(&mut bytes) {
                Ok(length) => {
                    bytes.truncate(length);
                    return bytes;
                }
                Err(error) if error.kind() == crate::ErrorKind::Capacity => {
                    bytes.resize(2 * bytes.len(), 0)
                }
                Err(error) => panic!("{error}"),
            }
        }
    }
}

/// The body of `write_bytes`.
pub fn write_to_slice(
    out: &mut [u8],
    write: &dyn Fn(&mut Out<'_>) -> fmt::Result,
) -> Result<usize, Error> {
    let mut length = 0_usize;
    let written = write_exactly(write, LineEnd::Lf, &mut |bytes| {
        let start = length;
        length = length.saturating_add(bytes.len());
        out.get_mut(start..length)
            .ok_or(fmt::Error)?
            .iter_mut()
            .zip(bytes)
            .for_each(|(to, from)| *to = *from);
        Ok(())
    });
    if length > out.len() {
        return Err(Error::too_long(out.len()));
    }
    written.map(|()| length).map_err(|fmt::Error| Error::unprintable())
}
