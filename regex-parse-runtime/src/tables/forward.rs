//! Dubé and Feeley's parser: a forward pass that logs states, and a backward pass through `f`.
//!
//! A state is a list of positions in order of preference, and the tables name a position by its
//! *rank* in that list. `f(state, class, rank)` is the rank in `state` that the given rank of the
//! next state came from, and the path between the two. `g(rank)` is the path from the start.

use super::Engine;
use super::alphabet::Alphabet;
use super::blob::{Blob, Ints};
use super::dfa::{Column, Dfa};
use crate::build::tape::Tape;
use crate::error::Error;
use crate::input::Window;
use crate::scratch::{Arena, Full, Stack};

/// In the log, follows the length of a run. It is the index of no cell.
const RUN: u16 = u16::MAX;

/// The forward automaton with its `f` and `g`. Those are empty if it only has to recognise.
pub struct Forward<'t> {
    dfa: Dfa<'t>,
    /// For each cell, where its row starts in `f`.
    rows: Ints<'t>,
    /// Pairs of a rank and a path.
    f: Ints<'t>,
    /// For each kind of start, where its row starts in `f`.
    g: Ints<'t>,
    /// Pairs of a path's last mark and the path before that. Path 0 is empty.
    paths: Ints<'t>,
}

/// Where the forward pass writes its steps.
trait Log {
    fn step(&mut self, entry: usize) -> Result<(), Full>;
}

impl Log for () {
    #[inline(always)]
    fn step(&mut self, _: usize) -> Result<(), Full> {
        Ok(())
    }
}

impl Log for Stack<'_, u16> {
    #[inline(always)]
    fn step(&mut self, entry: usize) -> Result<(), Full> {
        self.push(entry as u16)
    }
}

impl<'t> Forward<'t> {
    pub const fn new(tables: &'t [u8], bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        let alphabet = Alphabet::read(blob, bounds);
        let dfa = Dfa::read(blob, alphabet);
        Self { dfa, rows: blob.ints(), f: blob.ints(), g: blob.ints(), paths: blob.ints() }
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
        while at < bytes.len() {
            let (class, after) = alphabet.next(text, at);
            let next = dfa.cell(state + class);
            if next == 0 {
                return Err(alphabet.mismatch(window, at, dfa.expected(state)));
            }
            log.step(state + class)?;
            at = after;
            if next == state {
                let longest = bytes.get(..at.saturating_add(usize::from(RUN))).unwrap_or(bytes);
                at = dfa.skip(state, longest, at);
                if at > after {
                    at = if alphabet.is_boundary(text, at) { at } else { alphabet.before(text, at) };
                    log.step(at - after)?;
                    log.step(RUN.into())?;
                }
            }
            state = next;
        }
        let accepted = dfa.accepts(state, alphabet.kind_after(text, at));
        accepted.ok_or_else(|| alphabet.mismatch(window, at, dfa.expected(state)))
    }

    /// Recovers the path from its end, and so writes the tape backwards.
    fn backward(&self, window: Window<'_, [u8]>, mut rank: usize, log: &mut Stack<'_, u16>, tape: &mut Tape<'_>) -> Result<(), Full> {
        let (alphabet, text) = (&self.dfa.alphabet, window.text);
        let mut at = window.end;
        while let Some(entry) = log.pop() {
            if entry != RUN {
                rank = self.follow(self.rows.get(entry.into()), rank, at, tape)?;
                at = alphabet.before(text, at);
                continue;
            }
            let start = at.saturating_sub(log.pop().unwrap_or(0).into());
            let state = self.dfa.cell(log.last().map_or(0, |&cell| cell.into()));
            let row = self.rows.get(state + self.dfa.column(state, Column::RunClass));
            // Once `f` is at a fixed point with nothing to write, the rest of the run is too.
            while at > start && (self.f.get(row + 2 * rank) != rank || self.f.get(row + 2 * rank + 1) != 0) {
                rank = self.follow(row, rank, at, tape)?;
                at = alphabet.before(text, at);
            }
            at = start;
        }
        self.follow(self.g.get(alphabet.kind_before(text, at)), rank, at, tape)?;
        tape.reverse();
        Ok(())
    }

    /// Writes the path that led to `rank` at offset `at`, and returns the rank it came from.
    #[inline(always)]
    fn follow(&self, row: usize, rank: usize, at: usize, tape: &mut Tape<'_>) -> Result<usize, Full> {
        let mut path = self.f.get(row + 2 * rank + 1);
        while path != 0 {
            tape.mark(self.paths.get(2 * path), at)?;
            path = self.paths.get(2 * path + 1);
        }
        Ok(self.f.get(row + 2 * rank))
    }
}

impl Engine for Forward<'_> {
    fn recognize(&self, window: Window<'_, [u8]>, _: &mut Arena<'_>) -> Result<(), Error> {
        self.forward(window, &mut ()).map(drop)
    }

    fn trace(&self, window: Window<'_, [u8]>, arena: &mut Arena<'_>, tape: &mut Tape<'_>) -> Result<(), Error> {
        let mut log = arena.stack(usize::MAX);
        let rank = self.forward(window, &mut log)?;
        Ok(self.backward(window, rank, &mut log, tape)?)
    }
}
