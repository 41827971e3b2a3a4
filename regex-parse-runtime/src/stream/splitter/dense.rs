//! The splitter with a table of transitions.

use super::registers::shuffle;
use super::{Splitter, Stop};
use crate::scratch::Full;
use crate::tables::alphabet::Alphabet;
use crate::tables::blob::{Blob, Ints};
use crate::tables::dfa::Dfa;
use crate::tables::{AlphabetParts, DfaParts, Encoding, State, Writer};

/// A state's note is its [`Agreement`], and the rank that accepts is the register that holds if the input ends.
pub struct DenseSplitter<'t> {
    terminator: Option<u8>,
    dfa: Dfa<'t>,
    /// For each cell, 0 or the start of a list in `moves`.
    rows: Ints<'t>,
    moves: Ints<'t>,
}

/// How far the paths of a state agree about the first record.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Agreement {
    /// None has ended it.
    Open,
    /// Some have, and so there are registers.
    Ended,
    /// All share the first register.
    Settled,
}

impl<'t> DenseSplitter<'t> {
    /// Writes what [`Self::new`] reads.
    pub fn write(
        terminator: Option<u8>,
        (alphabet, dfa): (&AlphabetParts<'_>, &DfaParts<'_, impl AsRef<[Option<usize>]>>),
        [rows, moves]: [&[u32]; 2],
        out: &mut Writer<impl Extend<u8>>,
    ) {
        debug_assert_eq!(rows.len(), dfa.cells.len());
        out.number(terminator.map_or(0, |byte| usize::from(byte) + 1));
        alphabet.write(out);
        dfa.write(alphabet.classes, out);
        out.ints(rows.iter().copied());
        out.ints(moves.iter().copied());
    }

    /// Splits the tables that the compiler wrote.
    #[inline]
    pub const fn new(tables: &'t [u8], bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        let terminator = match blob.number() {
            0 => None,
            byte => Some(byte as u8 - 1),
        };
        let alphabet = Alphabet::read(blob, bounds);
        let this = Self {
            terminator,
            dfa: Dfa::read(blob, alphabet),
            rows: blob.ints(),
            moves: blob.ints(),
        };
        blob.finish();
        this
    }
}

impl Splitter for DenseSplitter<'_> {
    #[inline(always)]
    fn terminator(&self) -> Option<u8> {
        self.terminator
    }

    #[inline]
    fn encoding(&self) -> Encoding {
        self.dfa.alphabet.encoding
    }

    #[cfg_attr(debug_assertions, inline)]
    fn scan(
        &self,
        memory: &mut [usize],
        text: &[u8],
        base: usize,
        mut at: usize,
    ) -> Result<Stop, Full> {
        let (dfa, (saved, registers)) = (&self.dfa, memory.split_first_mut().ok_or(Full)?);
        let mut state = if base + at == 0 { dfa.start(0) } else { State(*saved) };
        let first = |state, registers: &[usize]| {
            registers.first().copied().filter(|_| dfa.note(state) != Agreement::Open as usize)
        };
        while at < text.len() {
            let (class, after) = dfa.alphabet.next(text, at);
            let cell = dfa.cell(state, class);
            let (next, row) = (dfa.target(cell), self.rows.get(cell.0));
            if next == State::DEAD {
                return Ok(Stop::Dead(first(state, registers), base + after));
            }
            at = if next == state && row == 0 { dfa.skip(state, text, after) } else { after };
            state = next;
            if row != 0 {
                shuffle(registers, |index| self.moves.get(row + index), base + at);
                if dfa.note(state) == Agreement::Settled as usize
                    && let Some(end) = first(state, registers)
                {
                    return Ok(Stop::Record(end, base + at));
                }
            }
        }
        *saved = state.0;
        let at_end = dfa.accepts(state, 0).and_then(|register| registers.get(register).copied());
        Ok(Stop::Waiting(at_end, first(state, registers)))
    }
}
