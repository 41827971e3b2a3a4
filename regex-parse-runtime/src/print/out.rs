//! Where a value is written.

use core::fmt::{self, Write};

use crate::scan::{AsciiSet, ByteClass};

/// How the text of a field could run into that of the next.
#[derive(Clone, Copy)]
pub struct Edges {
    /// The bytes that it can start with.
    pub first: AsciiSet,
    /// The bytes that would lengthen it.
    pub more: AsciiSet,
    /// It is as short as it can be, so the next field would take its end instead.
    pub is_lazy: bool,
}

/// A writer that keeps fields apart. Dropped text that may be empty, such as `\s*`, is a *gap*,
/// which is filled only where the fields on its two sides would otherwise run together.
pub struct Out<'w> {
    writer: &'w mut dyn Write,
    last_byte: u8,
    /// The field that ends the text so far, if one does, and the field that is about to start.
    before: Option<&'static Edges>,
    after: Option<&'static Edges>,
    gap: Option<&'static str>,
}

impl<'w> Out<'w> {
    /// Starts a text.
    pub fn new(writer: &'w mut dyn Write) -> Self {
        Self { writer, last_byte: 0, before: None, after: None, gap: None }
    }

    /// Passes a gap that `text` could fill.
    pub fn gap(&mut self, text: &'static str) {
        self.gap.get_or_insert(text);
    }

    /// Writes a field with `write`.
    pub fn field(
        &mut self,
        edges: &'static Edges,
        write: impl FnOnce(&mut Self) -> fmt::Result,
    ) -> fmt::Result {
        self.after = Some(edges);
        write(self)?;
        // An empty field leaves the gap to the next one.
        if self.after.take().is_none() {
            self.before = Some(edges);
        }
        Ok(())
    }

    /// As `Write::write_str`, without the trait in scope.
    pub fn write_str(&mut self, text: &str) -> fmt::Result {
        let (Some(first), Some(last)) = (text.bytes().next(), text.bytes().last()) else {
            return Ok(());
        };
        if let (Some(before), Some(gap), Some(after)) =
            (self.before.take(), self.gap.take(), self.after.take())
        {
            let lengthens = |byte| before.more.contains(byte);
            let keeps_apart = if before.is_lazy {
                after.first.contains(self.last_byte)
            } else {
                lengthens(first) && !gap.bytes().next().is_some_and(lengthens)
            };
            if keeps_apart {
                self.writer.write_str(gap)?;
            }
        }
        self.last_byte = last;
        self.writer.write_str(text)
    }

    /// As `Write::write_fmt`, without the trait in scope.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> fmt::Result {
        fmt::write(self, arguments)
    }
}

impl Write for Out<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Out::write_str(self, text)
    }
}
