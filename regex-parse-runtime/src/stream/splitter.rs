//! Where the first record of a stream ends.
//!
//! The automaton is that of the pattern repeated, and each live path remembers where it ended its
//! first record. When all agree, no continuation can change that record. Paths that more preferred
//! ones cover are pruned at compile time, so they agree as early as is possible.

use crate::engines::pike_vm::PikeVm;
use crate::scratch::{Arena, Full, STACK_WORDS};
use crate::tables::alphabet::Alphabet;
use crate::tables::blob::{Blob, Ints};
use crate::tables::dfa::Dfa;
use crate::tables::nfa::{Nfa, NodeNumber};
use crate::tables::{AlphabetParts, DfaParts, Encoding, NfaParts, State, Writer};

/// A path that has not ended a record.
const OPEN: usize = usize::MAX;

/// The tables that find the ends of records.
pub struct Splitter<'t> {
    /// If no record is the start of a longer one, and all end in this byte.
    pub(super) terminator: Option<u8>,
    machine: Machine<'t>,
}

#[allow(clippy::large_enum_variant, reason = "it is only ever a static")]
enum Machine<'t> {
    /// The memory is the state, then one register for each end that some path has. A state's note
    /// is its [`Agreement`], and the rank that accepts is the register that holds if the input ends.
    Tables { dfa: Dfa<'t>, rows: Ints<'t>, moves: Ints<'t> },
    /// The memory is the length of the list of threads, then that list. Nothing is pruned.
    PikeVm { nfa: Nfa<'t>, restart: Ints<'t> },
}

/// How far the paths of a state agree about the first record.
#[derive(Clone, Copy)]
pub enum Agreement {
    /// None has ended it.
    Open,
    /// Some have, and so there are registers.
    Ended,
    /// All share the first register.
    Settled,
}

/// Why a scan stopped.
#[derive(Clone, Copy)]
pub(super) enum Stop {
    /// The first record ends at the first offset, as the text up to the second has settled.
    Record(usize, usize),
    /// No path goes on with the symbol that ends at the second offset. The first is where the most
    /// preferred path that has ended a record did so.
    Dead(Option<usize>, usize),
    /// All the text is read. The first record would end at the first offset if the input ended
    /// now, and at the second if it went wrong.
    Waiting(Option<usize>, Option<usize>),
}

impl Stop {
    /// The same with each offset changed.
    pub(super) fn map(self, change: impl Fn(usize) -> usize + Copy) -> Self {
        match self {
            Self::Record(end, at) => Self::Record(change(end), change(at)),
            Self::Dead(ended, at) => Self::Dead(ended.map(change), change(at)),
            Self::Waiting(at_end, ended) => Self::Waiting(at_end.map(change), ended.map(change)),
        }
    }
}

impl<'t> Splitter<'t> {
    /// Writes tables for [`Self::new`], and returns the length of their memory. For each cell, `rows`
    /// has 0 or the start of a list in `moves`: a count of at most `registers`, then for each
    /// register 0 for the current offset or 1 more than its old number.
    pub fn write_tables(
        terminator: Option<u8>,
        (alphabet, dfa): (&AlphabetParts<'_>, &DfaParts<'_, impl AsRef<[Option<usize>]>>),
        [rows, moves]: [&[u32]; 2],
        registers: usize,
        out: &mut Writer<impl Extend<u8>>,
    ) -> usize {
        debug_assert!(
            rows.len() == dfa.cells.len()
                && rows.iter().all(|&row| moves[row as usize] as usize <= registers)
        );
        out.number(terminator.map_or(0, |byte| usize::from(byte) + 1));
        out.number(1);
        alphabet.write(out);
        dfa.write(alphabet.classes, out);
        out.ints(rows.iter().copied());
        out.ints(moves.iter().copied());
        1 + 2 * registers
    }

    /// The same for a simulation, in which a record starts at the positions of `restart`.
    pub fn write_threads(
        nfa: &NfaParts<'_>,
        restart: &[u32],
        out: &mut Writer<impl Extend<u8>>,
    ) -> usize {
        out.number(0);
        out.number(0);
        nfa.write(out);
        out.ints([restart.len() as u32].into_iter().chain(restart.iter().copied()));
        1 + 2 * nfa.after.len()
    }

    /// Splits the tables that the compiler wrote.
    #[inline]
    pub const fn new(tables: &'t [u8], bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        let terminator = match blob.number() {
            0 => None,
            byte => Some(byte as u8 - 1),
        };
        let machine = if blob.number() == 1 {
            let alphabet = Alphabet::read(blob, bounds);
            Machine::Tables {
                dfa: Dfa::read(blob, alphabet),
                rows: blob.ints(),
                moves: blob.ints(),
            }
        } else {
            Machine::PikeVm { nfa: Nfa::read(blob, bounds), restart: blob.ints() }
        };
        blob.finish();
        Self { terminator, machine }
    }

    #[inline]
    pub(super) fn encoding(&self) -> Encoding {
        match &self.machine {
            Machine::Tables { dfa, .. } => dfa.alphabet.encoding,
            Machine::PikeVm { nfa, .. } => nfa.alphabet.encoding,
        }
    }

    /// Reads `text`, which starts `base` bytes into a record, from its offset `at`. Unless that is
    /// the start of the record, `memory` is as the scan that stopped there left it. Offsets in the
    /// result count from the start of the record.
    #[inline]
    pub(super) fn scan(
        &self,
        memory: &mut [usize],
        text: &[u8],
        base: usize,
        at: usize,
    ) -> Result<Stop, Full> {
        let (head, rest) = memory.split_first_mut().ok_or(Full)?;
        match &self.machine {
            Machine::Tables { dfa, rows, moves } => {
                Ok(walk(dfa, [rows, moves], head, rest, text, base, at))
            }
            Machine::PikeVm { nfa, restart } => Arena::on_stack::<STACK_WORDS, _>(|arena| {
                simulate(PikeVm::new(nfa, arena)?, restart, head, rest, text, base, at)
            }),
        }
    }

    /// The indices in `memory` of the places where paths ended the first record. For tables, those
    /// in use come first.
    fn ends(&self, memory: &[usize]) -> impl Iterator<Item = usize> + use<> {
        let (count, stride) = match self.machine {
            Machine::Tables { .. } => (memory.len() / 2, 1),
            Machine::PikeVm { .. } => (memory.first().map_or(0, |len| len / 2), 2),
        };
        (0..count).map(move |index| (index + 1) * stride)
    }

    /// Whether two scans differ only in where their paths ended the first record. If so, the same
    /// text takes both the same way.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn has_same_paths(&self, one: &[usize], other: &[usize]) -> bool {
        // Threads that share an end are neighbours, since they come from one thread.
        let thread = |memory: &[usize], end: usize| {
            let word = |index: usize| memory.get(index).copied();
            (word(end - 1), word(end) == Some(OPEN), end > 2 && word(end) == word(end - 2))
        };
        one.first() == other.first()
            && (matches!(self.machine, Machine::Tables { .. })
                || self.ends(one).all(|end| thread(one, end) == thread(other, end)))
    }

    /// Of two scans with the same paths, the end in `to` of the path that has `end` in `from`.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn counterpart(&self, end: usize, from: &[usize], to: &[usize]) -> usize {
        let index = self.ends(from).find(|&index| from.get(index) == Some(&end));
        index.and_then(|index| to.get(index)).copied().unwrap_or(end)
    }

    /// Changes where each path ended the first record.
    pub(super) fn map_ends(&self, memory: &mut [usize], change: impl Fn(usize) -> usize) {
        for index in self.ends(memory) {
            if let Some(end) = memory.get_mut(index).filter(|end| **end != OPEN) {
                *end = change(*end);
            }
        }
    }
}

#[cfg_attr(debug_assertions, inline)]
fn walk(
    dfa: &Dfa<'_>,
    [rows, moves]: [&Ints<'_>; 2],
    saved: &mut usize,
    registers: &mut [usize],
    text: &[u8],
    base: usize,
    mut at: usize,
) -> Stop {
    // The second half is room for moving the first.
    let (registers, old) = registers.split_at_mut_checked(registers.len() / 2).unwrap_or_default();
    let mut state = if base + at == 0 { dfa.start(0) } else { State(*saved) };
    let first = |state, registers: &[usize]| {
        registers.first().copied().filter(|_| dfa.note(state) != Agreement::Open as usize)
    };
    while at < text.len() {
        let (class, after) = dfa.alphabet.next(text, at);
        let cell = dfa.cell(state, class);
        let (next, row) = (dfa.target(cell), rows.get(cell.0));
        if next == State::DEAD {
            return Stop::Dead(first(state, registers), base + after);
        }
        at = if next == state && row == 0 { dfa.skip(state, text, after) } else { after };
        state = next;
        if row != 0 {
            old.iter_mut().zip(&*registers).for_each(|(old, register)| *old = *register);
            for (index, register) in registers.iter_mut().enumerate().take(moves.get(row)) {
                *register = old
                    .get(moves.get(row + 1 + index).wrapping_sub(1))
                    .copied()
                    .unwrap_or(base + at);
            }
            if dfa.note(state) == Agreement::Settled as usize
                && let Some(end) = first(state, registers)
            {
                return Stop::Record(end, base + at);
            }
        }
    }
    *saved = state.0;
    Stop::Waiting(
        dfa.accepts(state, 0).and_then(|register| registers.get(register).copied()),
        first(state, registers),
    )
}

#[cfg_attr(debug_assertions, inline)]
fn simulate(
    mut threads: PikeVm<'_, '_>,
    restart: &Ints<'_>,
    len: &mut usize,
    saved: &mut [usize],
    text: &[u8],
    base: usize,
    mut at: usize,
) -> Result<Stop, Full> {
    let nfa = threads.nfa;
    let starts = || (1..=restart.get(0)).map(|index| restart.get(index));
    if base + at == 0 {
        starts().try_for_each(|position| threads.add(NodeNumber::new(position), OPEN))?;
    } else {
        saved
            .get(..*len)
            .unwrap_or(&[])
            .as_chunks()
            .0
            .iter()
            .try_for_each(|&[position, end]| threads.add(NodeNumber::new(position), end))?;
    }
    let first = |threads: &PikeVm<'_, '_>| {
        threads.list().iter().map(|thread| thread[1]).find(|&end| end != OPEN)
    };
    while at < text.len() {
        let ((class, after), ended) = (nfa.alphabet.next(text, at), first(&threads));
        at = after;
        threads.step(class, |threads, end| {
            let end = if end == OPEN { base + at } else { end };
            starts()
                .try_for_each(|position| threads.add(NodeNumber::new(position), end))
                .map(|()| end)
        })?;
        match threads.list() {
            [] => return Ok(Stop::Dead(ended, base + at)),
            [[_, end], rest @ ..] if *end != OPEN && rest.iter().all(|other| other[1] == *end) => {
                return Ok(Stop::Record(*end, base + at));
            }
            _ => {}
        }
    }
    *len = threads.list().as_flattened().len();
    saved
        .get_mut(..*len)
        .ok_or(Full)?
        .iter_mut()
        .zip(threads.list().as_flattened())
        .for_each(|(slot, word)| *slot = *word);
    Ok(Stop::Waiting(
        threads.list().iter().find(|thread| thread[0] == nfa.accept(0)).map(|thread| thread[1]),
        first(&threads),
    ))
}
