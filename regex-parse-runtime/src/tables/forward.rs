//! Dubé and Feeley's parser: a forward pass that logs states, and a backward pass through `f`.
//!
//! A state is a list of positions in order of preference, and the tables name a position by its
//! *rank* in that list. `f(state, class, rank)` is the rank in `state` that the given rank of the
//! next state came from, and the path between the two. `g(rank)` is the path from the start.

use super::Engine;
use super::alphabet::Alphabet;
use super::blob::{Blob, int};
use super::dfa::{Column, Dfa, Log};
use crate::build::tape::Tape;
use crate::error::{Error, Hints, Hosted};
use crate::input::Window;
use crate::scratch::{Arena, Full};

/// Entries of the log that are the index of no cell. One follows the length of a run, and the other
/// stands for each byte of a character after its first.
const RUN: u16 = u16::MAX;
const MORE: u16 = RUN - 1;

/// The forward automaton with its `f` and `g`. Those are empty if it only has to recognise.
pub struct Forward<'t> {
    dfa: Dfa<'t>,
    /// The bytes in each number of the four tables below.
    width: usize,
    /// For each cell, where its row starts in `f`.
    rows: &'t [u8],
    /// Pairs of a rank and a path.
    f: &'t [u8],
    /// For each kind of start, where its row starts in `f`.
    g: &'t [u8],
    /// Pairs of a path's last mark and the path before that. Path 0 is empty.
    paths: &'t [u8],
    /// One for each state.
    hints: Hosted<Hints<'t>>,
}

impl<'t> Forward<'t> {
    /// Splits the tables that the compiler wrote.
    pub const fn new(tables: &'t [u8], bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        let alphabet = Alphabet::read(blob, bounds);
        let dfa = Dfa::read(blob, alphabet);
        Self {
            dfa,
            width: blob.number(),
            rows: blob.bytes(),
            f: blob.bytes(),
            g: blob.bytes(),
            paths: blob.bytes(),
            hints: Hints::NONE,
        }
    }

    /// With a table of hints into a glossary, so that errors speak of words and fields.
    #[must_use]
    pub const fn worded(mut self, hints: &'t [u8], glossary: &'static &'static str) -> Self {
        self.hints = Hints::read(hints, glossary);
        self
    }

    #[inline(always)]
    fn mismatch(&self, window: Window<'_, [u8]>, at: usize, state: usize) -> Error {
        let clue = self.hints.map(|hints| hints.clue(hints.row(self.dfa.row(state))));
        self.dfa.alphabet.mismatch(window, at, self.dfa.expected(state), clue)
    }

    /// Logs the cell of each transition, but only the length of a run. Returns the rank that
    /// accepts.
    #[inline(always)]
    fn forward(&self, window: Window<'_, [u8]>, log: &mut impl Log) -> Result<usize, Error> {
        let (dfa, text) = (&self.dfa, window.text);
        let alphabet = &dfa.alphabet;
        let bytes = text.get(..window.end).unwrap_or(text);
        let mut state = dfa.start(alphabet.kind_before(text, window.start));
        let mut at = window.start;
        loop {
            (at, state) = dfa.steps(bytes, at, state, log);
            if at >= bytes.len() {
                break;
            }
            let (class, after) = alphabet.next(text, at);
            let next = dfa.cell(state + class);
            if next == 0 {
                return Err(self.mismatch(window, at, state));
            }
            (at + 1..after).try_for_each(|_| log.step(MORE))?;
            log.step((state + class) as u16)?;
            at = after;
            if next == state {
                at = dfa.skip(
                    state,
                    bytes.get(..at.saturating_add(usize::from(RUN))).unwrap_or(bytes),
                    at,
                );
                if at > after {
                    at =
                        if alphabet.is_boundary(text, at) { at } else { alphabet.before(text, at) };
                    log.step((at - after) as u16)?;
                    log.step(RUN)?;
                }
            }
            state = next;
        }
        let accepted = dfa.accepts(state, alphabet.kind_after(text, at));
        accepted.ok_or_else(|| self.mismatch(window, at, state))
    }

    /// Recovers the path from its end, and so writes the tape backwards. `W` is the width.
    #[inline(never)]
    fn backward<const W: usize>(
        &self,
        window: Window<'_, [u8]>,
        mut rank: usize,
        mut log: &[u16],
        tape: &mut Tape<'_>,
    ) -> Result<(), Full> {
        let (alphabet, text) = (&self.dfa.alphabet, window.text);
        let mut at = window.end;
        while let [ref earlier @ .., entry] = *log {
            log = earlier;
            if entry < MORE {
                rank = self.follow::<W>(int::<W>(self.rows, entry.into()), rank, at, tape)?;
            } else if let (RUN, &[ref earlier @ .., cell, length]) = (entry, earlier) {
                let (start, state) = (at.wrapping_sub(length.into()), self.dfa.cell(cell.into()));
                let row = int::<W>(self.rows, state + self.dfa.column(state, Column::RunClass));
                // Once `f` is at a fixed point with nothing to write, the rest of the run is too.
                while at > start
                    && (int::<W>(self.f, row + 2 * rank), int::<W>(self.f, row + 2 * rank + 1))
                        != (rank, 0)
                {
                    rank = self.follow::<W>(row, rank, at, tape)?;
                    at = alphabet.before(text, at);
                }
                (at, log) = (start, log.get(..=earlier.len()).unwrap_or(&[]));
                continue;
            }
            at = at.wrapping_sub(1);
        }
        self.follow::<W>(int::<W>(self.g, alphabet.kind_before(text, at)), rank, at, tape)?;
        tape.reverse();
        Ok(())
    }

    /// Writes the path that led to `rank` at offset `at`, and returns the rank it came from.
    #[inline(always)]
    fn follow<const W: usize>(
        &self,
        row: usize,
        rank: usize,
        at: usize,
        tape: &mut Tape<'_>,
    ) -> Result<usize, Full> {
        let mut path = int::<W>(self.f, row + 2 * rank + 1);
        while path != 0 {
            tape.mark(int::<W>(self.paths, 2 * path), at)?;
            path = int::<W>(self.paths, 2 * path + 1);
        }
        Ok(int::<W>(self.f, row + 2 * rank))
    }
}

impl Engine for Forward<'_> {
    fn recognize(&self, window: Window<'_, [u8]>, _: &mut Arena<'_>) -> Result<(), Error> {
        self.forward(window, &mut ()).map(drop)
    }

    fn trace(
        &self,
        window: Window<'_, [u8]>,
        arena: &mut Arena<'_>,
        tape: &mut Tape<'_>,
    ) -> Result<(), Error> {
        let mut log = arena.stack(usize::MAX);
        let rank = self.forward(window, &mut log)?;
        Ok(match self.width {
            1 => self.backward::<1>(window, rank, &log, tape),
            2 => self.backward::<2>(window, rank, &log, tape),
            _ => self.backward::<4>(window, rank, &log, tape),
        }?)
    }
}
