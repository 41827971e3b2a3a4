//! Finds the preferred match with the lazy DFA.
//!
//! A forward state is a list of threads in order of preference. Until a match is found, a new thread
//! starts at each offset, as the least preferred. A state with no thread is *idle*, and no match starts
//! before the last idle offset. If the thread that matches began just there, the start of the match is
//! known too. If not, a backward pass from its end finds it.

use core::hint::select_unpredictable;

use super::{Cell, LazyDfa, Mode, shelf};
use crate::engines::Walked;
use crate::input::decode;
use crate::tables::Encoding;
use crate::tables::nfa::Nfa;

/// Past its reach, a search looks whether it is idle after every so many bytes.
const BETWEEN_LOOKS: usize = 16;

/// After so many bytes of the loop for any characters, the quicker one for ASCII gets another turn.
const NON_ASCII_STRETCH: usize = 256;

/// How far a search goes.
#[derive(Clone, Copy)]
pub(crate) enum Reach {
    /// A match has to start at the first offset.
    Anchored,
    /// It stops at an idle offset from this one on.
    Until(usize),
}

/// The preferred match from `start` on, unless the lazy DFA declines. Learning a transition takes as long as
/// the caller's other way does for `price` bytes.
#[inline(never)]
pub(crate) fn search(
    nfa: &Nfa<'_>,
    text: &[u8],
    start: usize,
    reach: Reach,
    price: usize,
) -> Option<Walked> {
    shelf::with(nfa, |dfa| dfa.forward(nfa, text, start, reach, price))
}

/// Where a forward pass is.
struct Place {
    row: usize,
    at: usize,
    /// The last idle offset.
    idle: usize,
}

impl LazyDfa {
    #[inline(always)]
    fn is_idle(&self, row: usize) -> bool {
        row < self.start(Mode::Restarting, self.kinds)
    }

    #[inline]
    fn forward(
        &mut self,
        nfa: &Nfa<'_>,
        text: &[u8],
        start: usize,
        reach: Reach,
        price: usize,
    ) -> Option<Walked> {
        let (mode, until) = match reach {
            Reach::Anchored => (Mode::Anchored, usize::MAX),
            Reach::Until(until) => (Mode::Restarting, until),
        };
        let row = self.start(mode, nfa.alphabet.kind_before(text, start));
        let (mut place, mut found) = (Place { row, at: start, idle: start }, None);
        let mut paid = start;
        let walked = loop {
            let end = until.max(place.at + BETWEEN_LOOKS).min(text.len());
            self.ascii_steps(nfa.alphabet.ascii, &text[place.at..end], &mut place);
            if let (Some(0x80..), Encoding::Utf8) = (text.get(place.at), nfa.alphabet.encoding) {
                self.non_ascii_steps(text, end.min(place.at + NON_ASCII_STRETCH), &mut place);
            }
            let at = place.at;
            if self.is_idle(place.row) {
                place.idle = at;
                if at >= until && at < text.len() {
                    break Some(Walked { found: None, stopped: at });
                }
            }
            let (class, after) = self.class_at(nfa, text, at);
            if self.table.cell(place.row, class) == Cell::UNKNOWN {
                self.repay(at - core::mem::replace(&mut paid, at));
                if !self.borrow(price) {
                    break None;
                }
            }
            let cell = self.step(nfa, &mut place.row, class)?;
            if cell.is_match() {
                found = Some((at, cell.is_from_idle()));
            }
            if cell.row() == Cell::DEAD.row() {
                let found = match found {
                    Some((end, false)) => Some(self.backward(nfa, text, place.idle, end)?..end),
                    found => found.map(|(end, _)| place.idle..end),
                };
                break Some(Walked { found, stopped: after });
            }
            (place.row, place.at) = (cell.row(), after);
        };
        self.repay(place.at - paid + 1);
        walked
    }

    /// The earliest start from `floor` on of a match that ends at `end`.
    #[inline]
    fn backward(&mut self, nfa: &Nfa<'_>, text: &[u8], floor: usize, end: usize) -> Option<usize> {
        let alphabet = &nfa.alphabet;
        let mut row = self.start(Mode::Backward, alphabet.kind_after(text, end));
        let (mut at, mut start) = (end, end);
        loop {
            let before = alphabet.before(text, at);
            let class = if at == 0 { alphabet.classes } else { self.class_at(nfa, text, before).0 };
            let cell = self.step(nfa, &mut row, class)?;
            if cell.is_match() {
                start = at;
            }
            (row, at) = (cell.row(), before);
            if row == Cell::DEAD.row() || at < floor {
                return Some(start);
            }
        }
    }

    /// The hot loop, over the bytes from the place on. It stops before a byte beyond ASCII or a transition that is
    /// not plain, and notes the idle offsets that it leaves.
    #[inline(always)]
    fn ascii_steps(&self, ascii: &[u8; 128], text: &[u8], place: &mut Place) {
        let mut step = |byte: &u8| {
            let next = self.table.ascii_target(place.row, *ascii.get(usize::from(*byte))?)?;
            self.advance(place, next, 1);
            Some(())
        };
        let (fours, rest) = text.as_chunks::<4>();
        let unrolled = fours.iter().try_for_each(|four| four.iter().try_for_each(&mut step));
        unrolled.and_then(|()| rest.iter().try_for_each(step));
    }

    /// The same for UTF-8 up to `end`, as far as the class of each character has been looked up.
    #[inline(always)]
    fn non_ascii_steps(&self, text: &[u8], end: usize, place: &mut Place) -> Option<()> {
        while place.at < end {
            let &[lead, next] = text.get(place.at..)?.first_chunk()?;
            // Spaces and letters take turns in no order that a branch could learn.
            let pair = u32::from(lead & 0x1F) << 6 | u32::from(next & 0x3F);
            let (symbol, width) = match lead {
                ..0xE0 => (
                    select_unpredictable(lead < 0x80, lead.into(), pair),
                    1 + usize::from(lead >> 7),
                ),
                _ => decode(text, place.at),
            };
            let class = self.classes.get(symbol as usize)?.checked_sub(1)?;
            self.advance(place, self.table.cell(place.row, class.into()).plain()?, width);
        }
        Some(())
    }

    #[inline(always)]
    fn advance(&self, place: &mut Place, row: usize, width: usize) {
        place.idle = select_unpredictable(self.is_idle(place.row), place.at, place.idle);
        (place.row, place.at) = (row, place.at + width);
    }
}
