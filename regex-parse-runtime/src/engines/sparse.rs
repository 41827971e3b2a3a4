//! The [two passes with `f` and `g`](super::path_tables) over a sparse DFA, for `optimize = "size"`.

use super::{Engine, Needs};
use crate::error::{Error, Expected, Hints, Hosted, Inquest, Wanted};
use crate::input::{Window, is_boundary};
use crate::scratch::{Arena, Full, Stack};
use crate::tables::blob::{Blob, Writer};
use crate::tables::sparse::SparseDfa;
use crate::tables::{Encoding, Mark, SparseEdge, Tape};

/// The log has the row of each step. This plus `n` stands for `n + 1` more steps with the row before it.
const AGAIN: u16 = 1 << 15;

/// The row of an edge is where it starts in `f`, or for the end of the input, the rank that accepts. An edge is
/// flagged if it reads the literal of what its state [expects](Expected).
pub struct Sparse<'t> {
    dfa: SparseDfa<'t>,
    /// Pairs of a rank and a path. The first row is `g`.
    f: &'t [[u8; 2]],
    /// Pairs of a path's last mark and the path before that. Path 0 is empty.
    paths: &'t [[u8; 2]],
    /// What each code beyond ASCII stands for.
    non_ascii: &'t [[u8; 20]],
    /// One for each edge, of which that of a state's first is used.
    hints: Hosted<Hints<'t>>,
}

impl<'t> Sparse<'t> {
    /// At worst each step takes a `u16` of log.
    pub const NEEDS: Needs = Needs { log: 2, ..Needs::NONE };

    /// Writes what [`Self::new`] reads.
    pub fn write(
        encoding: Encoding,
        edges: &[SparseEdge],
        [f, paths]: [&[[u8; 2]]; 2],
        non_ascii: &[Expected],
        out: &mut Writer<impl Extend<u8>>,
    ) {
        debug_assert!(f.iter().all(|&[_, path]| usize::from(path) < paths.len()));
        SparseDfa::write(encoding, edges, out);
        out.bytes(f.as_flattened());
        out.bytes(paths.as_flattened());
        out.records(non_ascii.iter().map(|set| set.0));
    }

    /// Splits the tables that the compiler wrote.
    #[inline]
    pub const fn new(tables: &'t [u8], bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        let this = Self {
            dfa: SparseDfa::read(blob, bounds),
            f: blob.records(),
            paths: blob.records(),
            non_ascii: blob.records(),
            hints: Hints::NONE,
        };
        blob.finish();
        this
    }

    /// With a table of hints into a glossary, so that errors speak of words and fields.
    #[must_use]
    #[inline]
    pub const fn worded(mut self, hints: &'t [u8], glossary: &'static &'static str) -> Self {
        self.hints = Hints::read(hints, glossary);
        self
    }

    /// Shows `visit` each edge that is taken, with its state and offset. Returns the rank that accepts, or else the
    /// state and the offset of the mismatch.
    #[inline(always)]
    fn forward(
        &self,
        window: Window<'_, [u8]>,
        mut visit: impl FnMut(SparseEdge, usize, usize) -> Result<(), Full>,
    ) -> Result<Result<usize, [usize; 2]>, Full> {
        let (text, mut at, mut state) =
            (window.text.get(..window.end).unwrap_or(&[]), window.start, 0);
        loop {
            let (code, after) = self.dfa.code(text, at);
            let Some(edge) = self.dfa.follow(state, code) else { return Ok(Err([state, at])) };
            if code.is_none() {
                return Ok(Ok(edge.row()));
            }
            visit(edge, state, at)?;
            (state, at) = (edge.next(), after);
        }
    }

    /// Recovers the path from its end, and so writes the tape backwards.
    #[inline(always)]
    fn backward(
        &self,
        window: Window<'_, [u8]>,
        mut rank: usize,
        mut log: &[u16],
        tape: &mut Tape<'_>,
    ) -> Result<(), Full> {
        let mut at = window.end;
        while let [earlier @ .., entry] = log {
            let row = log.iter().rfind(|&&entry| entry < AGAIN).map_or(0, |&row| usize::from(row));
            for _ in 0..entry.saturating_sub(AGAIN) + 1 {
                let [from, mut path] = *self.f.get(row + rank).ok_or(Full)?;
                while let (1.., Some(&[mark, before])) = (path, self.paths.get(usize::from(path))) {
                    tape.mark(Mark::from_code(mark.into()), at)?;
                    path = before;
                }
                (rank, at) = (from.into(), at.wrapping_sub(1));
                while self.dfa.utf8 && !is_boundary(window.text, at) {
                    at = at.wrapping_sub(1);
                }
            }
            log = earlier;
        }
        tape.reverse();
        Ok(())
    }

    #[inline]
    fn expected(&self, mut state: usize) -> Expected {
        let mut expected = Expected::NOTHING;
        while let Some(edge) = self.dfa.edge(state) {
            let [low, high] = edge.range();
            for code in usize::from(low)..usize::from(high) + 1 {
                match self.non_ascii.get(code.wrapping_sub(0x80)) {
                    Some(&set) => expected = expected.union(&Expected(set)),
                    None => expected.add_ascii(code as u8, edge.is_flagged(), !self.dfa.utf8),
                }
            }
            if low > high {
                expected.add_end();
            }
            state = if edge.is_last() { usize::MAX } else { state + 1 };
        }
        expected
    }

    #[inline]
    fn mismatch(&self, window: Window<'_, [u8]>, [state, at]: [usize; 2]) -> Error {
        let (utf8, clue) = (self.dfa.utf8, self.hints.map(|hints| hints.clue(hints.row(state))));
        let mut error =
            Error::mismatch(window.text, utf8, at, Wanted::Set(self.expected(state)), clue);
        if let Some(hints) = self.hints.get()
            && let Some(mut inquest) = Inquest::new(window.text, utf8, hints.front(state))
        {
            _ = self.forward(window, |_, state, at| {
                hints.front(state).into_iter().for_each(|front| inquest.meet(front, at));
                Ok(())
            });
            inquest.reword(&mut error, hints);
        }
        error
    }
}

impl Engine for Sparse<'_> {
    #[inline]
    fn recognize(&self, window: Window<'_, [u8]>, _: &mut Arena<'_>) -> Result<(), Error> {
        let verdict = self.forward(window, |_, _, _| Ok(()))?;
        verdict.map(drop).map_err(|refusal| self.mismatch(window, refusal))
    }

    #[inline]
    fn is_match(&self, window: Window<'_, [u8]>, _: &mut Arena<'_>) -> bool {
        matches!(self.forward(window, |_, _, _| Ok(())), Ok(Ok(_)))
    }

    #[inline]
    fn trace(
        &self,
        window: Window<'_, [u8]>,
        arena: &mut Arena<'_>,
        tape: &mut Tape<'_>,
    ) -> Result<(), Error> {
        let (mut log, mut latest): (Stack<'_, u16>, _) = (arena.stack(usize::MAX), 0);
        log.push(latest)?;
        let verdict = self.forward(window, |edge, _, _| {
            let (row, is_again) = (edge.row() as u16, edge.row() == latest.into());
            latest = row;
            match log.last_mut() {
                Some(count @ AGAIN..) if is_again && *count < u16::MAX => *count += 1,
                _ => log.push(if is_again { AGAIN } else { row })?,
            }
            Ok(())
        })?;
        let rank = verdict.map_err(|refusal| self.mismatch(window, refusal))?;
        Ok(self.backward(window, rank, &log, tape)?)
    }
}
