//! Where a value is written.

use core::fmt::{self, Write};

use super::gaps::{Edges, Gap, Gaps, Joiner, Reader, Reading};

enum Sink<'w> {
    Plain(&'w mut dyn Write),
    /// This is a trait object so that a program without gaps does not link the code for them.
    Joined(&'w mut dyn Gaps),
}

/// The writer that generated code prints to.
pub struct Out<'w> {
    sink: Sink<'w>,
    /// How many bytes have been written.
    written: usize,
}

impl<'w> Out<'w> {
    /// Starts a text.
    pub fn new(writer: &'w mut dyn Write) -> Self {
        Self { sink: Sink::Plain(writer), written: 0 }
    }

    /// Runs `write` so that the gaps that it passes are filled where they are needed.
    #[cfg_attr(debug_assertions, inline)]
    pub fn joined(&mut self, write: &dyn Fn(&mut Out<'_>) -> fmt::Result) -> fmt::Result {
        if matches!(self.sink, Sink::Joined(_)) {
            return write(self);
        }
        let mut joiner = Joiner::new(self);
        write(&mut Out { sink: Sink::Joined(&mut joiner), written: 0 })?;
        joiner.release()
    }

    /// Passes dropped text that may be empty, and could be `text`.
    pub fn gap(&mut self, text: &'static [u8]) {
        self.pass(Gap { text, is_trimmed: false });
    }

    /// Passes white space that a field trims off, which may be empty, and could be `text`.
    pub fn trimmed_gap(&mut self, text: &'static [u8]) {
        self.pass(Gap { text, is_trimmed: true });
    }

    fn pass(&mut self, gap: Gap) {
        if let Sink::Joined(gaps) = &mut self.sink {
            gaps.pass(gap);
        }
    }

    /// Writes a part that could run into its neighbours.
    pub fn part(
        &mut self,
        edges: &'static Edges,
        write: &mut dyn FnMut(&mut Out<'_>) -> fmt::Result,
    ) -> fmt::Result {
        let Sink::Joined(gaps) = &mut self.sink else { return write(self) };
        let outer = gaps.open(edges);
        let mut reading = Reading { outer: *gaps, reader: edges.stencil.as_ref().map(Reader::new) };
        let mut inner = Out { sink: Sink::Joined(&mut reading), written: self.written };
        write(&mut inner)?;
        self.written = inner.written;
        reading.outer.close(edges, outer, reading.reader.as_ref());
        Ok(())
    }

    /// Writes what `write` does, or `blank` if that is nothing.
    pub fn or_blank(
        &mut self,
        blank: &str,
        write: &mut dyn FnMut(&mut Self) -> fmt::Result,
    ) -> fmt::Result {
        let start = self.written;
        write(self)?;
        self.write_str(if self.written == start { blank } else { "" })
    }

    /// As `Write::write_str`, without the trait in scope.
    pub fn write_str(&mut self, text: &str) -> fmt::Result {
        self.written = self.written.wrapping_add(text.len());
        match &mut self.sink {
            Sink::Plain(writer) => writer.write_str(text),
            Sink::Joined(gaps) => gaps.write_str(text),
        }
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
