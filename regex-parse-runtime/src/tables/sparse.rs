//! A sparse DFA: each state is a list of ranges, of which the first that has the symbol is taken.
//!
//! A range is of *codes*. That of an ASCII character is the character, and that of any other symbol is 128 plus its
//! tag in the [`Bounds`]. A state is the index of its first edge, and 0 is the start.

use super::blob::{Blob, Writer};
use super::{Bounds, Encoding};
use crate::input::{decode, is_boundary};

/// The least code, and then a little-endian number. From its lowest bit up, that has the greatest code, the next
/// state, a row of some other table, whether this is the state's last edge, and a flag.
#[derive(Clone, Copy)]
pub struct SparseEdge(u8, u32);

const NEXT: u32 = u8::BITS;
const ROW: u32 = NEXT + 12;
const IS_LAST: u32 = ROW + 10;
const IS_FLAGGED: u32 = IS_LAST + 1;

impl SparseEdge {
    /// The range of the edge for the end of the input, which is empty.
    pub const END: [u8; 2] = [1, 0];

    /// Rows are below this.
    pub const ROWS: usize = 1 << (IS_LAST - ROW);

    /// `None` if its numbers do not fit.
    pub fn new(
        [low, high]: [u8; 2],
        next: usize,
        row: usize,
        [is_last, is_flagged]: [bool; 2],
    ) -> Option<Self> {
        let flags = u32::from(is_last) << IS_LAST | u32::from(is_flagged) << IS_FLAGGED;
        (next >> (ROW - NEXT) == 0 && row < Self::ROWS).then(|| {
            Self(low, u32::from(high) | (next as u32) << NEXT | (row as u32) << ROW | flags)
        })
    }

    #[inline(always)]
    pub(crate) fn range(self) -> [u8; 2] {
        [self.0, self.1 as u8]
    }

    #[inline(always)]
    pub(crate) fn next(self) -> usize {
        ((self.1 % (1 << ROW)) >> NEXT) as usize
    }

    #[inline(always)]
    pub(crate) fn row(self) -> usize {
        ((self.1 % (1 << IS_LAST)) >> ROW) as usize
    }

    #[inline(always)]
    pub(crate) fn is_last(self) -> bool {
        self.1 >> IS_LAST & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn is_flagged(self) -> bool {
        self.1 >> IS_FLAGGED == 1
    }
}

pub(crate) struct SparseDfa<'t> {
    pub utf8: bool,
    edges: &'t [[u8; 5]],
    /// `None` if all the symbols beyond ASCII have one code.
    bounds: Option<Bounds<'t>>,
}

impl<'t> SparseDfa<'t> {
    pub(crate) fn write(
        encoding: Encoding,
        edges: &[SparseEdge],
        out: &mut Writer<impl Extend<u8>>,
    ) {
        debug_assert!(
            encoding != Encoding::Mixed && edges.last().is_some_and(|edge| edge.is_last())
        );
        encoding.write(out);
        out.records(edges.iter().map(|&SparseEdge(low, rest)| {
            let [a, b, c, d] = rest.to_le_bytes();
            [low, a, b, c, d]
        }));
    }

    #[inline]
    pub(crate) const fn read(blob: &mut Blob<'t>, bounds: &'t [u8]) -> Self {
        Self {
            utf8: matches!(Encoding::read(blob), Encoding::Utf8),
            edges: blob.records(),
            bounds: if bounds.is_empty() { None } else { Some(Bounds::new(bounds)) },
        }
    }

    #[inline(always)]
    pub(crate) fn edge(&self, index: usize) -> Option<SparseEdge> {
        self.edges.get(index).map(|&[low, rest @ ..]| SparseEdge(low, u32::from_le_bytes(rest)))
    }

    /// The code of the symbol at `at` unless the text ends there, and the offset after it.
    #[inline(always)]
    pub(crate) fn code(&self, text: &[u8], at: usize) -> (Option<u8>, usize) {
        let Some(&byte) = text.get(at) else { return (None, at) };
        let code = Some(match self.bounds {
            Some(bounds) if !byte.is_ascii() => {
                let symbol = if self.utf8 { decode(text, at).0 } else { byte.into() };
                0x80 | bounds.tag(bounds.rank(symbol)) as u8
            }
            _ => byte.min(0x80),
        });
        let mut after = at + 1;
        while self.utf8 && !is_boundary(text, after) {
            after += 1;
        }
        (code, after)
    }

    /// The edge that `state` takes for a code, or for the end of the input.
    #[inline(always)]
    pub(crate) fn follow(&self, mut state: usize, code: Option<u8>) -> Option<SparseEdge> {
        loop {
            let edge = self.edge(state)?;
            let [low, high] = edge.range();
            if code.map_or(low > high, |code| low <= code && code <= high) {
                return Some(edge);
            }
            state = (!edge.is_last()).then_some(state + 1)?;
        }
    }
}
