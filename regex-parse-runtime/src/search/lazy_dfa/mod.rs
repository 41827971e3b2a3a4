//! An automaton for search whose states are made as they are met, and kept from call to call.
//!
//! A forward state is a list of threads in order of preference. Until a match is found, a new thread
//! starts at each offset, as the least preferred. A state with no thread is *idle*, and no match starts
//! before the last idle offset. If the thread that matches began just there, the start of the match is
//! known too. If not, a backward pass from its end finds it.

mod learn;
mod shelf;
mod table;

use super::searcher::{Attempt, Searcher};
use crate::input::decode;
use crate::scratch::Full;
use crate::tables::Encoding;
use crate::tables::nfa::Nfa;
use learn::Mode;
use table::{Cell, Place, Table};

/// Past its reach, a search looks whether it is idle after every so many bytes.
const BETWEEN_LOOKS: usize = 16;

/// After so many bytes of the loop for any characters, the quicker one for ASCII gets another turn.
const NON_ASCII_STRETCH: usize = 256;

/// How many transitions a lazy DFA may learn before it has to earn more by the bytes that it passes.
const CREDIT: usize = 16_000;

/// How far a search goes.
#[derive(Clone, Copy)]
pub(super) enum Reach {
    /// A match has to start at the first offset.
    Anchored,
    /// It stops at an idle offset from this one on.
    Until(usize),
}

/// The preferred match from `start` on, with this thread's lazy DFA of the pattern. `None` if the lazy DFA keeps
/// meeting new states, so that another way is quicker.
#[inline(never)]
#[allow(clippy::extra_unused_type_parameters, reason = "only crates that search compile it")]
pub(super) fn search<Lazily>(
    searcher: &'static Searcher<'static>,
    text: &[u8],
    start: usize,
    reach: Reach,
) -> Result<Option<Attempt>, Full> {
    shelf::with(searcher.nfa(), |lazy_dfa| {
        lazy_dfa.forward(text, start, reach, searcher.bytes_for_a_transition())
    })
}

struct LazyDfa {
    nfa: &'static Nfa<'static>,
    table: Table,
    /// The bytes that it has yet to pass to repay the transitions that it has learnt.
    debt: usize,
    /// For each character below U+10000, 1 more than its class if that has been looked up.
    non_ascii_classes: std::vec::Vec<u16>,
}

impl LazyDfa {
    #[inline]
    fn new(nfa: &'static Nfa<'static>) -> Self {
        Self {
            nfa,
            table: Table::new(&nfa.alphabet),
            debt: 0,
            non_ascii_classes: std::vec::Vec::new(),
        }
    }

    /// Learning a transition takes as long as another way does for `price` bytes.
    #[inline]
    fn forward(
        &mut self,
        text: &[u8],
        start: usize,
        reach: Reach,
        price: usize,
    ) -> Result<Option<Attempt>, Full> {
        let (mode, until) = match reach {
            Reach::Anchored => (Mode::Anchored, usize::MAX),
            Reach::Until(until) => (Mode::Restarting, until),
        };
        let row = self.table.start(mode, self.nfa.alphabet.kind_before(text, start));
        let (mut place, mut found) = (Place { row, at: start, idle: start }, None);
        let mut paid = start;
        let attempt = loop {
            let end = until.max(place.at + BETWEEN_LOOKS).min(text.len());
            self.table.plain_steps(self.nfa.alphabet.ascii, &text[place.at..end], &mut place);
            if let (Some(0x80..), Encoding::Utf8) = (text.get(place.at), self.nfa.alphabet.encoding)
            {
                self.table.non_ascii_steps(
                    &self.non_ascii_classes,
                    text,
                    end.min(place.at + NON_ASCII_STRETCH),
                    &mut place,
                );
            }
            let at = place.at;
            if self.table.is_idle(place.row) {
                place.idle = at;
                if at >= until && at < text.len() {
                    break Some(Attempt { found: None, stopped: at });
                }
            }
            let (class, after) = self.class_at(text, at);
            let mut cell = self.table.cell(place.row, class);
            if cell == Cell::UNKNOWN {
                (self.debt, paid) = (self.debt.saturating_sub(at - paid), at);
                if self.debt > CREDIT * price {
                    break None;
                }
                self.debt += price;
                cell = self.step(place.row, class)?;
            }
            if cell.is_match() {
                found = Some((at, cell.is_from_idle()));
            }
            if cell.row() == Cell::DEAD.row() {
                let found = match found {
                    Some((end, false)) => Some(self.backward(text, place.idle, end)?..end),
                    found => found.map(|(end, _)| place.idle..end),
                };
                break Some(Attempt { found, stopped: after });
            }
            (place.row, place.at) = (cell.row(), after);
        };
        self.debt = self.debt.saturating_sub(place.at - paid + 1);
        Ok(attempt)
    }

    /// The earliest start from `floor` on of a match that ends at `end`.
    #[inline]
    fn backward(&mut self, text: &[u8], floor: usize, end: usize) -> Result<usize, Full> {
        let alphabet = &self.nfa.alphabet;
        let mut row = self.table.start(Mode::Backward, alphabet.kind_after(text, end));
        let (mut at, mut start) = (end, end);
        loop {
            let before = alphabet.before(text, at);
            let class = if at == 0 { alphabet.classes } else { self.class_at(text, before).0 };
            let cell = self.step(row, class)?;
            if cell.is_match() {
                start = at;
            }
            (row, at) = (cell.row(), before);
            if row == Cell::DEAD.row() || at < floor {
                return Ok(start);
            }
        }
    }

    #[inline(always)]
    fn step(&mut self, row: usize, class: usize) -> Result<Cell, Full> {
        match self.table.cell(row, class) {
            Cell::UNKNOWN => learn::transition::<()>(self.nfa, &mut self.table, row, class),
            cell => Ok(cell),
        }
    }

    /// The class of the symbol at `at`, and the offset after it. The edge of the text has a class of
    /// its own, after the others.
    #[inline(always)]
    fn class_at(&mut self, text: &[u8], at: usize) -> (usize, usize) {
        let alphabet = &self.nfa.alphabet;
        let (symbol, width) = match (text.get(at), alphabet.encoding) {
            (None, _) => return (alphabet.classes, at),
            (Some(..0x80), _) | (_, Encoding::Mixed) => return alphabet.next(text, at),
            (Some(&byte), Encoding::Bytes) => (byte.into(), 1),
            (_, Encoding::Utf8) => decode(text, at),
        };
        if let Some(&known @ 1..) = self.non_ascii_classes.get(symbol as usize) {
            return (usize::from(known) - 1, at + width);
        }
        let (class, after) = alphabet.next(text, at);
        if let (Ok(symbol), Ok(entry)) = (u16::try_from(symbol), u16::try_from(class + 1)) {
            if self.non_ascii_classes.is_empty() {
                self.non_ascii_classes.extend(alphabet.ascii.map(|class| u16::from(class) + 1));
            }
            let symbol = usize::from(symbol);
            self.non_ascii_classes.resize(self.non_ascii_classes.len().max(symbol + 1), 0);
            self.non_ascii_classes[symbol] = entry;
        }
        (class, after)
    }
}
