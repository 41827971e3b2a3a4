//! A DFA for a part of a pattern that has many choices and no fields, such as an IP address.
//!
//! Only the end of such a part matters to the rest of the pattern, so one pass replaces all its backtracking.
//! A state is a list of positions in order of preference. Where a state accepts and the rest of the pattern
//! could go on, the DFA notes the offset and takes that state's *cut*: the same list without the positions that
//! are less preferred than accepting. So the last offset noted is the preferred end. If the rest fails there,
//! another pass that ignores this end finds the next.

use super::AlphabetParts;
use super::alphabet::Alphabet;
use super::blob::{Blob, Ints, Writer};
use crate::scan::{AsciiSet, ByteClass};

/// The automaton. A state is the index of its first cell, and 0 is the dead one.
#[derive(Clone, Copy)]
pub struct PartDfa<'t> {
    alphabet: Alphabet<'t>,
    /// By the kind of what precedes.
    starts: Ints<'t>,
    /// For each state: its target for each class, and then its cut before each kind.
    cells: &'t [[u8; 2]],
}

/// What a pass found.
pub(crate) struct Ends {
    pub preferred: Option<usize>,
    /// There may be a less preferred one.
    pub has_others: bool,
    /// How far it read.
    pub stopped: usize,
}

impl<'t> PartDfa<'t> {
    /// In place of a cut, where the state does not accept.
    pub const REJECTS: u16 = u16::MAX;

    /// Splits the tables that the compiler wrote.
    #[inline]
    pub const fn new(tables: &'t [u8], bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        let (alphabet, starts, cells) = (Alphabet::read(blob, bounds), blob.ints(), blob.records());
        blob.finish();
        Self { alphabet, starts, cells }
    }

    /// Writes what [`Self::new`] reads.
    pub fn write(
        alphabet: &AlphabetParts<'_>,
        starts: &[u16],
        cells: &[u16],
        out: &mut Writer<impl Extend<u8>>,
    ) {
        debug_assert_eq!(starts.len(), alphabet.kinds);
        debug_assert_eq!(cells.len() % (alphabet.classes + alphabet.kinds), 0);
        alphabet.write(out);
        out.ints(starts.iter().map(|&state| state.into()));
        out.records(cells.iter().map(|cell| cell.to_le_bytes()));
    }

    #[inline(always)]
    fn cell(&self, state: usize, column: usize) -> usize {
        super::blob::int::<2>(self.cells.as_flattened(), state + column)
    }

    #[inline(always)]
    fn cut(&self, state: usize, kind: usize) -> Option<usize> {
        Some(self.cell(state, self.alphabet.classes + kind))
            .filter(|&cut| cut != usize::from(Self::REJECTS))
    }

    /// The ends of the part within `start..limit` of `text`. An end counts only before a byte of `follow` or
    /// at the limit, and only if `tried` has no bit for its distance from `start`.
    #[inline(never)]
    pub(crate) fn ends(
        &self,
        text: &[u8],
        (start, limit): (usize, usize),
        follow: &AsciiSet,
        tried: usize,
    ) -> Ends {
        let (alphabet, bytes) = (&self.alphabet, text.get(..limit).unwrap_or(&[]));
        let is_new =
            |at: usize| at - start >= usize::BITS as usize || tried >> (at - start) & 1 == 0;
        let (mut state, mut at) = (self.starts.get(alphabet.kind_before(text, start)), start);
        let (mut preferred, mut has_others) = (None, false);
        while let Some(&byte) = bytes.get(at) {
            let (class, after) = alphabet.next(bytes, at);
            let mut next = self.cell(state, class);
            if follow.contains(byte)
                && let Some(cut) = self.cut(state, alphabet.kind_ahead(class))
                && is_new(at)
            {
                let uncut = core::mem::replace(&mut next, self.cell(cut, class));
                has_others |= preferred.is_some() | (uncut != next);
                preferred = Some(at);
            }
            if next == 0 {
                return Ends { preferred, has_others, stopped: at };
            }
            (state, at) = (next, after);
        }
        if self.cut(state, alphabet.kind_after(text, at)).is_some() && is_new(at) {
            has_others |= preferred.replace(at).is_some();
        }
        Ends { preferred, has_others, stopped: at }
    }
}
