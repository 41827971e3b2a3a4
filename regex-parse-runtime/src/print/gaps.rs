//! Keeping the parts of a value apart.
//!
//! Dropped text that may be empty, such as `\s*`, is a *gap*. It is filled only where the parts on
//! its two sides would otherwise run together. Mostly the first byte after the gap tells. Where it
//! does not, as when `1.5` is followed by `em` or by `e3`, the text after the gap is held back
//! while the stencil of the part before it reads on.

use core::fmt::{self, Write};
use core::mem::take;

use super::Stencil;
use super::buffer::Buffer;
use super::bytes::write_lossy;
use crate::scan::{AsciiSet, ByteClass};

/// The most parts that have ended and whose stencils still read on.
const RIVALS: usize = 8;

/// If this many bytes do not settle a gap, it is filled.
const MOST_HELD: usize = 48;

/// The kinds of part that a gap can keep apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// The text of a field.
    Field,
    /// A value with fields of its own.
    Value,
    /// A turn of a repetition or an option, which the parser could do without.
    Turn,
}

/// How the text of a part could run into that of the next.
#[derive(Clone, Copy)]
pub struct Edges {
    /// What it is.
    pub part: Part,
    /// The bytes that it can start with.
    pub first: AsciiSet,
    /// The bytes that would lengthen it, if it is a field that ends in a run.
    pub more: AsciiSet,
    /// It is as short as it can be, so the next field would take its end instead.
    pub is_lazy: bool,
    /// Its automaton, if the sets above do not tell everything.
    pub stencil: Option<Stencil>,
}

#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub(super) text: &'static [u8],
    /// It is white space of a trimmed field, which gives way to any gap of the pattern's own.
    pub(super) is_trimmed: bool,
}

/// The parts that have been opened and have no text yet.
#[derive(Clone, Copy, Default)]
pub(super) struct Starting {
    innermost: Option<&'static Edges>,
    has_turn: bool,
}

/// A writer that is told of gaps and parts.
pub(super) trait Gaps: Write {
    fn pass(&mut self, gap: Gap);

    /// Starts a part, and gives what [`close`](Self::close) needs.
    fn open(&mut self, edges: &'static Edges) -> Starting;

    /// Ends a part. `read` is what its stencil has made of its text, if it has one that took the text.
    fn close(&mut self, edges: &'static Edges, outer: Starting, read: Option<&Reader>);
}

/// The stencil of a part, which reads the part's text as that is written.
#[derive(Clone, Copy)]
pub(super) struct Reader {
    stencil: &'static Stencil,
    state: usize,
    /// The characters before which the pattern would rather have ended the part.
    early_ends: Characters,
}

/// The writer inside a part that has a stencil. It lives on the stack only while that part is written.
pub(super) struct Reading<'g> {
    pub(super) outer: &'g mut dyn Gaps,
    pub(super) reader: Option<Reader>,
}

/// The stencil of a part that has ended, which reads on as the parser would.
#[derive(Clone, Copy)]
struct Rival {
    stencil: &'static Stencil,
    /// Its state if the gap stays empty, and if it is filled.
    state: usize,
    filled: Option<usize>,
}

/// A set of characters, in which all those beyond ASCII count as one.
#[derive(Clone, Copy, Default)]
struct Characters([u8; 17]);

impl Characters {
    fn insert(&mut self, c: char) {
        let index = u32::from(c).min(0x80) as usize;
        self.0[index / 8] |= 1 << (index % 8);
    }

    #[cfg_attr(debug_assertions, inline)]
    fn extend(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(own, other)| *own |= other);
    }

    #[cfg_attr(debug_assertions, inline)]
    fn meets(&self, set: AsciiSet) -> bool {
        let has = |byte: u8| self.0[usize::from(byte / 8)] >> (byte % 8) & 1 != 0;
        self.0 != [0; 17] && (0..=0x80).any(|byte| has(byte) && set.contains(byte))
    }
}

impl Reader {
    pub(super) fn new(stencil: &'static Stencil) -> Self {
        Self { stencil, state: 0, early_ends: Characters::default() }
    }
    /// `None` if the stencil does not take the text.
    #[inline(never)]
    fn read(&mut self, text: &str) -> Option<()> {
        for c in text.chars() {
            let room = &mut [0; 4];
            let bytes = c.encode_utf8(room).as_bytes();
            let eager = self.stencil.eager(self.state);
            if eager.is_some_and(|eager| self.stencil.after(eager, bytes).is_none()) {
                self.early_ends.insert(c);
            }
            self.state = self.stencil.after(self.state, bytes)?;
        }
        Some(())
    }
}

impl Write for Reading<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.reader.take_if(|reader| reader.read(text).is_none());
        self.outer.write_str(text)
    }
}

impl Gaps for Reading<'_> {
    fn pass(&mut self, gap: Gap) {
        self.outer.pass(gap);
    }

    fn open(&mut self, edges: &'static Edges) -> Starting {
        self.outer.open(edges)
    }

    fn close(&mut self, edges: &'static Edges, outer: Starting, read: Option<&Reader>) {
        self.outer.close(edges, outer, read);
    }
}

impl Rival {
    #[cfg_attr(debug_assertions, inline)]
    fn after(self, c: char) -> Option<Self> {
        let room = &mut [0; 4];
        let bytes = c.encode_utf8(room).as_bytes();
        let filled = self.filled.and_then(|state| self.stencil.after(state, bytes));
        // Once the gap makes no difference, there is nothing to wait for.
        let state = self.stencil.after(self.state, bytes).filter(|&state| Some(state) != filled)?;
        Some(Self { state, filled, ..self })
    }

    /// Whether it has a longer match, which filling the gap would prevent.
    fn wins(&self) -> bool {
        let accepts = |state| self.stencil.accepts(state);
        accepts(self.state) && !self.filled.is_some_and(accepts)
    }
}

/// What lies between the last text that was written and the next.
#[derive(Default)]
struct Seam {
    /// The field that ends the text so far, if one does.
    before: Option<&'static Edges>,
    /// The early ends of the parts that end the text so far.
    early_ends: Characters,
    gap: Option<Gap>,
    after: Starting,
}

impl Seam {
    /// The gap, if it is in front of a part, and the field before it would not simply take it.
    #[cfg_attr(debug_assertions, inline)]
    fn useful_gap(&self) -> Option<&'static [u8]> {
        let text = self.gap.filter(|_| self.after.innermost.is_some())?.text;
        let takes = |field: &Edges| text.first().is_some_and(|&byte| field.more.contains(byte));
        self.before.is_none_or(|field| field.is_lazy || !takes(field)).then_some(text)
    }

    /// Whether the bytes on its two sides show that the gap is needed.
    #[cfg_attr(debug_assertions, inline)]
    fn runs_together(&self, last: u8, first: u8) -> bool {
        let Some(after) = self.after.innermost else { return false };
        let is_field = after.part == Part::Field;
        self.early_ends.meets(after.first)
            || self.before.is_some_and(|before| match before.is_lazy {
                true => is_field && after.first.contains(last),
                // The parser gives text back to a value that must come, but not to a turn.
                false => (is_field || self.after.has_turn) && before.more.contains(first),
            })
    }
}

/// The writer that fills gaps.
pub(super) struct Joiner<'w> {
    writer: &'w mut dyn Write,
    last_byte: u8,
    seam: Seam,

    rivals: [Option<Rival>; RIVALS],
    /// The gap that the rivals have yet to settle, and the text after it.
    unsettled: Option<&'static [u8]>,
    held: Buffer<MOST_HELD>,
}

impl<'w> Joiner<'w> {
    /// It is not inlined, so that its temporaries take no stack while the value is written.
    #[inline(never)]
    pub(super) fn new(writer: &'w mut dyn Write) -> Self {
        Self {
            writer,
            last_byte: 0,
            seam: Seam::default(),

            rivals: [const { None }; RIVALS],
            unsettled: None,
            held: Buffer::EMPTY,
        }
    }

    /// Writes the text that is held back, and leaves the gap in front of it empty.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn release(&mut self) -> fmt::Result {
        if self.unsettled.take().is_some() {
            self.writer.write_str(self.held.text())?;
            self.held = Buffer::EMPTY;
        }
        Ok(())
    }

    /// Fills the unsettled gap, which stops every rival.
    #[cfg_attr(debug_assertions, inline)]
    fn fill(&mut self) -> fmt::Result {
        self.rivals.fill(None);
        write_lossy(self.writer, self.unsettled.unwrap_or_default())?;
        self.release()
    }

    /// Starts to settle `gap`. A rival that is still reading past an earlier gap can be stopped at
    /// this one just as well, so only one gap is ever unsettled.
    #[cfg_attr(debug_assertions, inline)]
    fn cross(&mut self, gap: &'static [u8]) -> fmt::Result {
        self.release()?;
        self.unsettled = Some(gap);
        for rival in self.rivals.iter_mut().flatten() {
            rival.filled = rival.stencil.after(rival.state, gap);
        }
        Ok(())
    }

    /// Lets the rivals read `text`, and tells whether one of them wins.
    #[cfg_attr(debug_assertions, inline)]
    fn is_contested(&mut self, text: &str) -> bool {
        self.rivals.iter_mut().any(|rival| {
            let read = |c| {
                *rival = rival.and_then(|rival| rival.after(c));
                *rival
            };
            text.chars().map_while(read).any(|rival| rival.wins())
        })
    }
}

impl Write for Joiner<'_> {
    #[cfg_attr(debug_assertions, inline)]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let (Some(first), Some(last)) = (text.bytes().next(), text.bytes().last()) else {
            // It may stand for a byte. If so, nothing is held back.
            return self.writer.write_str(text);
        };

        let seam = take(&mut self.seam);
        if let Some(gap) = seam.useful_gap() {
            self.cross(gap)?;
            if seam.runs_together(self.last_byte, first) {
                self.fill()?;
            }
        }
        self.last_byte = last;
        if self.unsettled.is_none() {
            self.rivals.fill(None);
        } else if self.is_contested(text) {
            self.fill()?;
        } else if self.rivals.iter().all(Option::is_none) {
            self.release()?;
        } else if self.held.write_str(text).is_ok() {
            return Ok(());
        } else {
            self.fill()?;
        }
        self.writer.write_str(text)
    }
}

impl Gaps for Joiner<'_> {
    fn pass(&mut self, gap: Gap) {
        if self.seam.gap.is_none_or(|earlier| earlier.is_trimmed) {
            self.seam.gap = Some(gap);
        }
    }

    #[cfg_attr(debug_assertions, inline)]
    fn open(&mut self, edges: &'static Edges) -> Starting {
        let outer = self.seam.after;
        let has_turn = outer.has_turn || edges.part == Part::Turn;
        self.seam.after = Starting { innermost: Some(edges), has_turn };
        outer
    }

    #[cfg_attr(debug_assertions, inline)]
    fn close(&mut self, edges: &'static Edges, outer: Starting, read: Option<&Reader>) {
        // An empty part leaves the gap to the next one.
        if self.seam.after.innermost.is_some() {
            self.seam.after = outer;
            return;
        }
        // An imported type that ends in a gap has already told which of its fields is before that.
        if edges.part == Part::Field && self.seam.gap.is_none() {
            self.seam.before = Some(edges);
        }
        let Some(&Reader { stencil, state, early_ends }) = read else { return };
        if !edges.is_lazy {
            self.seam.early_ends.extend(early_ends);
        }
        if let Some(free) = self.rivals.iter_mut().find(|rival| rival.is_none()) {
            // A gap that is unsettled lies inside this part or before it, so filling it is no help.
            *free = stencil.eager(state).map(|state| Rival { stencil, state, filled: Some(state) });
        }
    }
}
