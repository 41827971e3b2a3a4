//! What the `display` option's code is made of.

mod fit;
mod numbers;

use core::fmt::{self, Alignment, Display, Formatter, Write};
use core::iter::Peekable;

pub use fit::fits;
pub use numbers::NumberStyle;

/// Writes a value as its pattern would match it.
pub trait Print {
    /// As `Display::fmt`.
    fn print(&self, out: &mut Formatter<'_>) -> fmt::Result;
}

/// The items of a field that are still to be written.
pub struct Items<I: Iterator> {
    items: Peekable<I>,
    left: usize,
    /// How many of those are needed for groups that are sure to come.
    owed: usize,
}

impl<I: Iterator> Items<I> {
    /// `again` is the same items, to be counted.
    pub fn new<L: IntoIterator<IntoIter = I>>(items: L, again: L, owed: usize) -> Self {
        Self { items: items.into_iter().peekable(), left: again.into_iter().count(), owed }
    }

    /// How many there are.
    pub fn left(&self) -> usize {
        self.left
    }

    /// How many are free for optional groups.
    pub fn spare(&self) -> usize {
        self.left.saturating_sub(self.owed)
    }

    /// So many more groups are now sure to come.
    pub fn owe(&mut self, count: usize) {
        self.owed += count;
    }

    /// The item that the next group will take.
    pub fn peek(&mut self) -> Option<&I::Item> {
        self.items.peek()
    }

    /// The item for a group.
    pub fn take(&mut self) -> Option<I::Item> {
        (self.left, self.owed) = (self.left.saturating_sub(1), self.owed.saturating_sub(1));
        self.items.next()
    }

    /// Drops the `min..=max` items of groups whose text has been written as part of another.
    pub fn pass(&mut self, min: usize, max: usize) {
        let optional = self.spare().min(max - min);
        self.owe(optional);
        (0..min + optional).for_each(|_| drop(self.take()));
    }
}

/// Writes bytes, with U+FFFD for what is not UTF-8.
pub fn write_bytes(out: &mut Formatter<'_>, bytes: impl AsRef<[u8]>) -> fmt::Result {
    bytes.as_ref().utf8_chunks().try_for_each(|chunk| {
        out.write_str(chunk.valid())?;
        out.write_str(if chunk.invalid().is_empty() { "" } else { "\u{fffd}" })
    })
}

fn repeat(out: &mut Formatter<'_>, character: char, count: usize) -> fmt::Result {
    (0..count).try_for_each(|_| out.write_char(character))
}

/// What a function writes, as a value.
struct Written<F>(F);

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Written<F> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.0(out)
    }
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
pub fn padded(
    out: &mut Formatter<'_>,
    write: &dyn Fn(&mut Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    let Some(width) = out.width() else { return write(out) };
    let mut own = Width(0);
    write!(own, "{}", Written(write))?;
    let (spare, fill) = (width.saturating_sub(own.0), out.fill());
    let before = match out.align() {
        Some(Alignment::Right) => spare,
        Some(Alignment::Center) => spare / 2,
        _ => 0,
    };
    repeat(out, fill, before)?;
    write(out)?;
    repeat(out, fill, spare - before)
}
