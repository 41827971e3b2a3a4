//! Dubé and Feeley's parser: a forward pass that logs states, and a backward pass through `f`.
//!
//! A state is a list of positions in order of preference, and the tables name a position by its
//! *rank* in that list. `f(state, class, rank)` is the rank in `state` that the given rank of the
//! next state came from, and the path between the two. `g(rank)` is the path from the start.

use core::num::NonZeroUsize;

use super::{Engine, Needs};
use crate::error::{Error, Hints, Hosted, Inquest};
use crate::input::Window;
use crate::scratch::{Arena, Full};
use crate::tables::Mark;
use crate::tables::Tape;
use crate::tables::alphabet::{Alphabet, AlphabetParts};
use crate::tables::blob::{Blob, Writer, int, width_for};
use crate::tables::dfa::{Cell, Dfa, DfaParts, Log, State};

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

/// Where a [`Forward`] found a mismatch. An error is much larger, and copying one that has just been
/// made takes as long as the search, so it is made last, where it is returned.
#[derive(Clone, Copy)]
pub(crate) struct Refusal {
    /// One more than the offset, so that an `Option` of this fits in two registers.
    after: NonZeroUsize,
    state: State,
}

impl Refusal {
    #[inline(always)]
    fn new(at: usize, state: State) -> Self {
        Self { after: NonZeroUsize::MIN.saturating_add(at), state }
    }
}

/// The `f` and `g` of a [`Forward`] to be written.
#[derive(Default)]
pub struct PathParts<'p> {
    /// For each cell, the index in `f` of the first entry of its row.
    pub rows: &'p [u32],
    /// For each rank of the state reached: the rank that it came from, and the path between.
    pub f: &'p [[u32; 2]],
    /// As `rows`, for each kind of start.
    pub g: &'p [u32],
    /// For each path, its last mark and the path before that.
    pub paths: &'p [(Mark, u32)],
}

impl<'t> Forward<'t> {
    /// At worst a step and a run of one byte take three `u16`s of log.
    pub const NEEDS: Needs = Needs { log: 3, ..Needs::NONE };

    /// Writes what [`Self::new`] reads.
    pub fn write(
        alphabet: &AlphabetParts<'_>,
        dfa: &DfaParts<'_, impl AsRef<[Option<usize>]>>,
        parts: &PathParts<'_>,
        out: &mut Writer<impl Extend<u8>>,
    ) {
        let PathParts { rows, f, g, paths } = *parts;
        debug_assert!(rows.is_empty() || rows.len() == dfa.cells.len());
        debug_assert!(f.iter().all(|&[_, path]| (path as usize) < paths.len()));
        alphabet.write(out);
        dfa.write(alphabet.classes, out);
        let [rows, f, g] = [rows, f.as_flattened(), g].map(|ints| ints.iter().copied());
        let paths = paths.iter().flat_map(|&(mark, before)| [mark.code(), before]);
        let width = width_for(rows.clone().chain(f.clone()).chain(g.clone()).chain(paths.clone()));
        out.number(width);
        [rows, f, g].into_iter().for_each(|ints| out.ints_of_width(ints, width));
        out.ints_of_width(paths, width);
    }

    /// Splits the tables that the compiler wrote.
    #[inline]
    pub const fn new(tables: &'t [u8], bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        let alphabet = Alphabet::read(blob, bounds);
        let dfa = Dfa::read(blob, alphabet);
        let this = Self {
            dfa,
            width: blob.number(),
            rows: blob.bytes(),
            f: blob.bytes(),
            g: blob.bytes(),
            paths: blob.bytes(),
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

    #[inline]
    pub(crate) fn dfa(&self) -> &Dfa<'t> {
        &self.dfa
    }

    /// Why the window does not match, unless it does.
    #[inline(always)]
    pub(crate) fn refusal(&self, window: Window<'_, [u8]>) -> Option<Refusal> {
        self.refusal_between(window.text, window.start, window.end)
    }

    /// These go in registers, where a window would be copied.
    #[inline(never)]
    fn refusal_between(&self, text: &[u8], start: usize, end: usize) -> Option<Refusal> {
        self.forward(Window { start, end, ..Window::whole(text) }, &mut ()).ok()?.err()
    }

    #[inline(never)]
    pub(crate) fn mismatch(
        &self,
        text: &[u8],
        start: usize,
        Refusal { after, state }: Refusal,
    ) -> Error {
        let (dfa, at, row) = (&self.dfa, after.get() - 1, self.dfa.number(state));
        let clue = self.hints.map(|hints| hints.clue(hints.row(row)));
        let Some((hints, inquest)) = self
            .hints
            .get()
            .and_then(|hints| Some((hints, dfa.alphabet.inquest(text, hints.front(row))?)))
        else {
            return dfa.alphabet.mismatch(text, at, dfa.expected(state), clue);
        };
        let mut error = dfa.alphabet.mismatch(text, at, dfa.expected(state), clue);
        self.read_again(Window { start, end: at, ..Window::whole(text) }, hints, inquest)
            .reword(&mut error, hints);
        error
    }

    /// Shows `inquest` the front of each state that the window leads through.
    #[inline(never)]
    fn read_again<'a>(
        &self,
        window: Window<'_, [u8]>,
        hints: &Hints<'_>,
        mut inquest: Inquest<'a>,
    ) -> Inquest<'a> {
        let (dfa, alphabet, text) = (&self.dfa, &self.dfa.alphabet, window.text);
        let bytes = text.get(..window.end).unwrap_or(text);
        let (mut at, mut state) =
            (window.start, dfa.start(alphabet.kind_before(text, window.start)));
        while at < bytes.len() {
            let front = hints
                .front(dfa.number(state))
                .filter(|front| front.depth > inquest.depth && front.can_be_outlived());
            front.into_iter().for_each(|front| inquest.meet(front, at));
            let (class, after) = alphabet.next(text, at);
            let before = state;
            (at, state) = (after, dfa.target(dfa.cell(before, class)));
            if state == before && front.is_none() {
                at = dfa.skip(state, bytes, at);
                at = if alphabet.is_boundary(text, at) { at } else { alphabet.before(text, at) };
            }
        }
        inquest
    }

    /// Logs the cell of each transition, but only the length of a run. Returns the rank that
    /// accepts.
    #[inline(always)]
    fn forward(
        &self,
        window: Window<'_, [u8]>,
        log: &mut impl Log,
    ) -> Result<Result<usize, Refusal>, Full> {
        let (dfa, text) = (&self.dfa, window.text);
        let alphabet = &dfa.alphabet;
        let bytes = text.get(..window.end).unwrap_or(text);
        let mut state = dfa.start(alphabet.kind_before(text, window.start));
        let mut at = window.start;
        // Many mismatches come before the first run, and then the loop's start would be most of the work.
        // Firmware would rather be small.
        if !cfg!(target_os = "none") {
            (at, state) = dfa.steps(bytes, at, state, log);
            if let Some(&class) =
                bytes.get(at).and_then(|&byte| alphabet.ascii.get(usize::from(byte)))
                && dfa.target(dfa.cell(state, class.into())) == State::DEAD
            {
                return Ok(Err(Refusal::new(at, state)));
            }
        }
        while at < bytes.len() {
            let (class, after) = alphabet.next(text, at);
            let cell = dfa.cell(state, class);
            let next = dfa.target(cell);
            if next == State::DEAD {
                return Ok(Err(Refusal::new(at, state)));
            }
            (at + 1..after).try_for_each(|_| log.step(MORE))?;
            log.step(cell.0 as u16)?;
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
            (at, state) = dfa.steps(bytes, at, next, log);
        }
        let accepted = dfa.accepts(state, alphabet.kind_after(text, at));
        Ok(accepted.ok_or(Refusal::new(at, state)))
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
                let (start, state) =
                    (at.wrapping_sub(length.into()), self.dfa.target(Cell(cell.into())));
                let row = int::<W>(self.rows, self.dfa.run_cell(state).0);
                // Once `f` is at a fixed point with nothing to write, the rest of the run is too.
                while at > start && self.entry::<W>(row, rank) != (rank, 0) {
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
        let (from, mut path) = self.entry::<W>(row, rank);
        while path != 0 {
            tape.mark(Mark::from_code(int::<W>(self.paths, 2 * path)), at)?;
            path = int::<W>(self.paths, 2 * path + 1);
        }
        Ok(from)
    }

    /// The rank that `rank` came from, and the path between.
    #[inline(always)]
    fn entry<const W: usize>(&self, row: usize, rank: usize) -> (usize, usize) {
        (int::<W>(self.f, 2 * (row + rank)), int::<W>(self.f, 2 * (row + rank) + 1))
    }
}

impl Engine for Forward<'_> {
    fn recognize(&self, window: Window<'_, [u8]>, _: &mut Arena<'_>) -> Result<(), Error> {
        self.refusal(window)
            .map_or(Ok(()), |refusal| Err(self.mismatch(window.text, window.start, refusal)))
    }

    #[inline]
    fn is_match(&self, window: Window<'_, [u8]>, _: &mut Arena<'_>) -> bool {
        self.refusal(window).is_none()
    }

    #[inline]
    fn recognizer(&self, _: Window<'_, [u8]>) -> Option<&Forward<'_>> {
        Some(self)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn trace(
        &self,
        window: Window<'_, [u8]>,
        arena: &mut Arena<'_>,
        tape: &mut Tape<'_>,
    ) -> Result<(), Error> {
        let mut log = arena.stack(usize::MAX);
        let rank = self
            .forward(window, &mut log)?
            .map_err(|refusal| self.mismatch(window.text, window.start, refusal))?;
        Ok(match self.width {
            1 => self.backward::<1>(window, rank, &log, tape),
            2 => self.backward::<2>(window, rank, &log, tape),
            _ => self.backward::<4>(window, rank, &log, tape),
        }?)
    }
}
