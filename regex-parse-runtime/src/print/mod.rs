//! What the `display` option's code is made of.

mod fit;
mod foreign;
mod items;
mod numbers;
mod out;
mod respell;

use core::fmt::{self, Alignment, Formatter, Write};

pub use fit::fits;
pub use foreign::{Printable, Printed, print_with};
pub use items::{Items, print_alike};
pub use numbers::NumberStyle;
pub use out::{Edges, Out};
pub use respell::Spelling;

/// Writes a value as its pattern would match it.
pub trait Print {
    /// As `Display::fmt`.
    fn print(&self, out: &mut Out<'_>) -> fmt::Result;
}

/// Writes bytes, with U+FFFD for what is not UTF-8.
pub fn write_bytes(out: &mut Out<'_>, bytes: impl AsRef<[u8]>) -> fmt::Result {
    bytes.as_ref().utf8_chunks().try_for_each(|chunk| {
        out.write_str(chunk.valid())?;
        out.write_str(if chunk.invalid().is_empty() { "" } else { "\u{fffd}" })
    })
}

fn repeat(out: &mut dyn Write, character: char, count: usize) -> fmt::Result {
    (0..count).try_for_each(|_| out.write_char(character))
}

/// Counts characters.
struct Width(usize);

impl Write for Width {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.chars().count();
        Ok(())
    }
}

/// Runs `write` with the width, fill and alignment that `out` asks for, as for a string.
pub fn padded(out: &mut Formatter<'_>, write: &dyn Fn(&mut Out<'_>) -> fmt::Result) -> fmt::Result {
    let Some(width) = out.width() else { return write(&mut Out::new(out)) };
    let mut own = Width(0);
    write(&mut Out::new(&mut own))?;
    let (spare, fill) = (width.saturating_sub(own.0), out.fill());
    let before = match out.align() {
        Some(Alignment::Right) => spare,
        Some(Alignment::Center) => spare / 2,
        _ => 0,
    };
    repeat(out, fill, before)?;
    write(&mut Out::new(out))?;
    repeat(out, fill, spare - before)
}
