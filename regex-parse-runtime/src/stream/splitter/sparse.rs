//! The same automaton as a sparse DFA, for `optimize = "size"`.

use super::registers::shuffle;
use super::{Splitter, Stop};
use crate::scratch::Full;
use crate::tables::blob::Blob;
use crate::tables::sparse::SparseDfa;
use crate::tables::{Encoding, SparseEdge, Writer};

/// The row of an edge is 0 or the start of a list in `moves`. That of the edge for the end of the input is the register
/// that holds then. The edges of a state with registers are flagged, and a settled state has no edges.
pub struct SparseSplitter<'t> {
    dfa: SparseDfa<'t>,
    moves: &'t [u8],
}

impl<'t> SparseSplitter<'t> {
    /// Writes what [`Self::new`] reads.
    pub fn write(
        encoding: Encoding,
        edges: &[SparseEdge],
        moves: &[u8],
        out: &mut Writer<impl Extend<u8>>,
    ) {
        SparseDfa::write(encoding, edges, out);
        out.bytes(moves);
    }

    /// Splits the tables that the compiler wrote.
    #[inline]
    pub const fn new(tables: &'t [u8], bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        let this = Self { dfa: SparseDfa::read(blob, bounds), moves: blob.bytes() };
        blob.finish();
        this
    }
}

impl Splitter for SparseSplitter<'_> {
    #[inline]
    fn encoding(&self) -> Encoding {
        if self.dfa.utf8 { Encoding::Utf8 } else { Encoding::Bytes }
    }

    #[inline]
    fn scan(
        &self,
        memory: &mut [usize],
        text: &[u8],
        base: usize,
        mut at: usize,
    ) -> Result<Stop, Full> {
        let (dfa, (state, registers)) = (&self.dfa, memory.split_first_mut().ok_or(Full)?);
        if base + at == 0 {
            *state = 0;
        }
        loop {
            let first = registers.first().copied();
            let ended = match dfa.edge(*state) {
                Some(edge) => first.filter(|_| edge.is_flagged()),
                None => return Ok(Stop::Record(first.ok_or(Full)?, base + at)),
            };
            let (code, after) = dfa.code(text, at);
            let edge = dfa.follow(*state, code);
            if code.is_none() {
                return Ok(Stop::Waiting(
                    edge.and_then(|edge| registers.get(edge.row()).copied()),
                    ended,
                ));
            }
            let Some(edge) = edge else { return Ok(Stop::Dead(ended, base + after)) };
            (*state, at) = (edge.next(), after);
            if edge.row() != 0 {
                let moves = |index: usize| {
                    self.moves.get(edge.row() + index).map_or(0, |&byte| byte.into())
                };
                shuffle(registers, moves, base + at);
            }
        }
    }
}
