//! From input to character classes: the symbols that a pattern cannot tell apart share a class.

use super::Bounds;
use super::blob::{Blob, Ints, Writer};
use crate::error::{Clue, Error, Expected, Front, Hosted, Inquest, Wanted};
use crate::input::{char_start, decode, decode_checked, is_boundary};

/// What a symbol of the automaton is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// A character.
    Utf8,
    /// A byte.
    Bytes,
    /// A byte of input that Unicode classes or assertions also look at. The first byte of a valid
    /// character is that character's code point; any other beyond ASCII is a [`Trailing`] symbol.
    Mixed,
}

impl Encoding {
    #[inline]
    pub(crate) const fn read(blob: &mut Blob<'_>) -> Self {
        match blob.number() {
            0 => Self::Utf8,
            1 => Self::Bytes,
            _ => Self::Mixed,
        }
    }

    pub(crate) fn write(self, out: &mut Writer<impl Extend<u8>>) {
        out.number(self as usize);
    }
}

/// Under [`Encoding::Mixed`], the part played by a byte that starts no character.
#[derive(Clone, Copy, Debug)]
pub enum Trailing {
    /// It is part of no valid character.
    Stray,
    /// It is neither the first nor the last byte of one.
    Middle,
    /// It is the last.
    Last,
    /// The last byte of a word character, where an assertion cares.
    LastOfWord,
}

impl Trailing {
    /// The symbol of `byte` in this part.
    #[inline]
    pub const fn symbol(self, byte: u8) -> u32 {
        0x11_0000 + self as u32 * 0x80 + (byte & 0x7F) as u32
    }
}

/// An alphabet to be written.
pub struct AlphabetParts<'p> {
    /// What a symbol is.
    pub encoding: Encoding,
    /// How many classes there are.
    pub classes: usize,
    /// How many kinds there are.
    pub kinds: usize,
    /// The class of each ASCII character.
    pub ascii: [u8; 128],
    /// The class for each tag of its [`Bounds`], or if it has too many for tags, for each gap.
    pub non_ascii: &'p [u32],
    /// For each class, its kind as seen from before it and from after it.
    pub kinds_of: &'p [[usize; 2]],
    /// The kind of a word character beyond ASCII.
    pub word_kind: usize,
}

impl AlphabetParts<'_> {
    /// How many classes tags can tell apart.
    pub const TAGS: usize = 255;

    pub(crate) fn write(&self, out: &mut Writer<impl Extend<u8>>) {
        debug_assert!(self.ascii.iter().all(|&class| usize::from(class) < self.classes));
        debug_assert!(self.non_ascii.iter().all(|&class| (class as usize) < self.classes));
        debug_assert!(self.kinds_of.as_flattened().iter().all(|&kind| kind < self.kinds));
        self.encoding.write(out);
        out.number(self.classes);
        out.number(self.kinds);
        out.bytes(&self.ascii);
        out.ints(self.non_ascii.iter().copied());
        out.number((self.non_ascii.len() <= Self::TAGS).into());
        out.records(
            self.kinds_of
                .iter()
                .filter(|_| self.kinds > 1)
                .map(|kinds| kinds.map(|kind| kind as u8)),
        );
        out.number(self.word_kind);
    }
}

/// The class of each symbol, and its *kind*: what the pattern's assertions can tell about it.
/// Kind 0 is the edge of the input, and the only kind of a pattern without assertions.
#[derive(Clone, Copy)]
pub(crate) struct Alphabet<'t> {
    pub encoding: Encoding,
    pub classes: usize,
    pub kinds: usize,
    pub ascii: &'t [u8; 128],
    bounds: Bounds<'t>,
    non_ascii: Ints<'t>,
    is_tagged: bool,
    /// For each class, its kind as seen from before it and from after it.
    kinds_of: &'t [[u8; 2]],
    word_kind: usize,
}

impl<'t> Alphabet<'t> {
    #[inline]
    pub(crate) const fn read(blob: &mut Blob<'t>, bounds: &'t [u8]) -> Self {
        Self {
            encoding: Encoding::read(blob),
            classes: blob.number(),
            kinds: blob.number(),
            ascii: match blob.bytes().first_chunk() {
                Some(ascii) => ascii,
                None => &[0; 128],
            },
            bounds: Bounds::new(bounds),
            non_ascii: blob.ints(),
            is_tagged: blob.number() == 1,
            kinds_of: blob.records(),
            word_kind: blob.number(),
        }
    }

    /// The class of the symbol at `at`, which is in `text`, and the offset after it.
    #[inline(always)]
    pub(crate) fn next(&self, text: &[u8], at: usize) -> (usize, usize) {
        match text.get(at) {
            Some(&byte) if byte < 0x80 => (self.ascii[byte as usize] as usize, at + 1),
            _ => self.next_non_ascii(text, at),
        }
    }

    /// The offset of the symbol that ends at `end`.
    #[inline(always)]
    pub(crate) fn before(&self, text: &[u8], end: usize) -> usize {
        let at = end.saturating_sub(1);
        if self.is_boundary(text, at) { at } else { char_start(text, end) }
    }

    #[inline(always)]
    pub(crate) fn is_boundary(&self, text: &[u8], at: usize) -> bool {
        is_boundary(text, at) || !matches!(self.encoding, Encoding::Utf8)
    }

    #[cold]
    #[inline(never)]
    fn next_non_ascii(&self, text: &[u8], at: usize) -> (usize, usize) {
        let (symbol, width) = match self.encoding {
            Encoding::Utf8 => decode(text, at),
            Encoding::Bytes => (text.get(at).map_or(0, |&byte| byte.into()), 1),
            Encoding::Mixed => (self.mixed_symbol(text, at), 1),
        };
        (self.class_of(symbol), at + width)
    }

    fn class_of(&self, symbol: u32) -> usize {
        let rank = self.bounds.rank(symbol);
        self.non_ascii.get(if self.is_tagged { self.bounds.tag(rank) } else { rank })
    }

    fn mixed_symbol(&self, text: &[u8], at: usize) -> u32 {
        let start = char_start(text, at + 1);
        let part = match decode_checked(text, start).map(|c| (c, start + c.len_utf8())) {
            Some((c, _)) if start == at => return c.into(),
            Some((_, end)) if end > at + 1 => Trailing::Middle,
            Some((c, end)) if end == at + 1 => {
                let word = self.kind_ahead(self.class_of(c.into())) == self.word_kind;
                if word { Trailing::LastOfWord } else { Trailing::Last }
            }
            _ => Trailing::Stray,
        };
        part.symbol(text.get(at).copied().unwrap_or(0))
    }

    /// The kind of a symbol that is about to be read.
    #[inline]
    pub(crate) fn kind_ahead(&self, class: usize) -> usize {
        self.kinds_of.get(class).map_or(0, |kinds| kinds[0].into())
    }

    /// The kind of a symbol that has just been read.
    #[inline]
    pub(crate) fn kind_behind(&self, class: usize) -> usize {
        self.kinds_of.get(class).map_or(0, |kinds| kinds[1].into())
    }

    /// The kind of what follows offset `at`.
    #[inline]
    pub(crate) fn kind_after(&self, text: &[u8], at: usize) -> usize {
        if self.kinds == 1 || at >= text.len() { 0 } else { self.kind_ahead(self.next(text, at).0) }
    }

    /// The kind of what precedes offset `at`.
    #[inline]
    pub(crate) fn kind_before(&self, text: &[u8], at: usize) -> usize {
        if self.kinds == 1 || at == 0 {
            return 0;
        }
        self.kind_behind(self.next(text, self.before(text, at)).0)
    }

    /// The second reading of a mismatch whose `last` state has this front, if it needs one.
    #[inline]
    pub(crate) fn inquest<'a>(&self, text: &'a [u8], last: Option<Front>) -> Option<Inquest<'a>> {
        Inquest::new(text, self.encoding == Encoding::Utf8, last)
    }

    #[inline]
    pub(crate) fn mismatch(
        &self,
        text: &[u8],
        at: usize,
        expected: Expected,
        clue: Hosted<Clue>,
    ) -> Error {
        Error::mismatch(text, self.encoding == Encoding::Utf8, at, Wanted::Set(expected), clue)
    }
}
