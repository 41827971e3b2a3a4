//! What the `display` option's code is made of.

mod buffer;
mod bytes;
mod cheapest;
mod escapes;
mod fit;
mod floats;
mod foreign;
mod gaps;
mod items;
mod numbers;
mod out;
mod radix;
mod single;
mod spelling;
mod stencil;
mod thousands;
mod to_bytes;

use core::fmt::{self, Alignment, Formatter, Write};

pub use buffer::fits;
#[cfg(feature = "serde")]
pub(crate) use bytes::loses_bytes;
pub use bytes::{LINE_FEED, write_bytes, write_raw};
#[cfg(feature = "tokio-util")]
pub(crate) use bytes::{LineEnd, write_exactly};
pub use escapes::Escaping;
pub use fit::{Fitter, pointed};
pub use foreign::{Printable, Printed, print_with};
pub use gaps::{Edges, Part};
pub use items::{Items, Listed, if_set, print_alike};
pub use numbers::NumberStyle;
pub use out::Out;
pub use radix::InRadix;
pub use spelling::Spelling;
pub use stencil::Stencil;
pub use to_bytes::{ToBytes, write_to_slice};

/// Writes a value as its pattern would match it.
pub trait Print {
    /// As `Display::fmt`.
    fn print(&self, out: &mut Out<'_>) -> fmt::Result;
}

/// Writes the text of a value as its type has it.
type Plain<'p> = &'p dyn Fn(&mut Out<'_>) -> fmt::Result;

/// Gives `each` the characters that `plain` writes.
#[inline]
fn each_char(plain: Plain<'_>, each: &mut dyn FnMut(char) -> fmt::Result) -> fmt::Result {
    struct Chars<'e>(&'e mut dyn FnMut(char) -> fmt::Result);

    impl Write for Chars<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            text.chars().try_for_each(&mut self.0)
        }
    }
    plain(&mut Out::new(&mut Chars(each)))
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
