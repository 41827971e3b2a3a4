//! Writing bytes as text, and noticing when that loses some of them.

use core::fmt::{self, Write};

use super::Out;

/// U+FFFD, after a byte that keeps the linker from sharing its address with any string. A
/// `Formatter` passes a string on without copying it, so the address still tells this character
/// from one that a value really holds after any number of `Display` implementations.
static REPLACEMENT: [u8; 4] = [0xFF, 0xEF, 0xBF, 0xBD];

/// Whether `text` was written in place of bytes that are not UTF-8.
pub(super) fn is_replacement(text: &str) -> bool {
    core::ptr::eq(text.as_bytes(), &REPLACEMENT[1..])
}

/// Writes bytes, with U+FFFD for what is not UTF-8.
pub fn write_bytes(out: &mut Out<'_>, bytes: impl AsRef<[u8]>) -> fmt::Result {
    write_lossy(out, bytes.as_ref())
}

pub(super) fn write_lossy(out: &mut dyn Write, bytes: &[u8]) -> fmt::Result {
    let replacement = str::from_utf8(&REPLACEMENT[1..]).unwrap_or_default();
    bytes.utf8_chunks().try_for_each(|chunk| {
        out.write_str(chunk.valid())?;
        out.write_str(if chunk.invalid().is_empty() { "" } else { replacement })
    })
}

/// Whether the text of `value` has U+FFFD in place of some of its bytes.
#[cfg(feature = "serde")]
pub(crate) fn loses_bytes(value: &dyn fmt::Display) -> bool {
    struct Losses(bool);

    impl Write for Losses {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 |= is_replacement(text);
            Ok(())
        }
    }
    let mut losses = Losses(false);
    write!(losses, "{value}").is_ok() && losses.0
}
