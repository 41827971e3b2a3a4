//! A DFA whose states are made as they are met, for a pattern whose whole DFA would be too large.
//!
//! Each thread keeps one for each pattern that has needed one, on a [`shelf`], so that many short calls share
//! the work. It [searches](search) and [explains mismatches](recognize). If it keeps meeting new states, it
//! declines, and its caller simulates the automaton instead.

mod learn;
mod recognize;
mod search;
mod shelf;

use std::vec::Vec;

use super::transitions::{Cell, Transitions};
use super::two_pass::recognize::Summary;
use crate::input::decode;
use crate::tables::Encoding;
use crate::tables::nfa::Nfa;
use learn::Mode;
pub(crate) use recognize::recognize;
pub(crate) use search::{Reach, search};

/// The bytes that its table may take before all its states are forgotten.
const LIMIT: usize = 8 << 20;

/// How many transitions it may learn before it has to earn more by the bytes that it passes.
const CREDIT: usize = 16_000;

/// A state is a header, which has its [`Mode`] and a kind, and then its threads or positions. The first states
/// have only a header, by mode and then by kind. The edge of the text has a class of its own, after the others.
struct LazyDfa {
    kinds: usize,
    table: Transitions<u32>,
    /// What an error says of each state, by its number, if that has been needed.
    summaries: Vec<Option<Summary>>,
    /// The bytes that it has yet to pass to repay the transitions that it has learnt.
    debt: usize,
    /// For each character below U+10000, 1 more than its class if that has been looked up.
    classes: Vec<u16>,
}

impl LazyDfa {
    fn new(nfa: &Nfa<'_>) -> Self {
        let (kinds, mut table) = (nfa.alphabet.kinds, Transitions::new(nfa.alphabet.classes + 1));
        for mode in Mode::ALL {
            for kind in 0..kinds {
                table.row_of(&[mode.header(kind)]);
            }
        }
        Self { kinds, table, summaries: Vec::new(), debt: 0, classes: Vec::new() }
    }

    fn bytes(&self) -> usize {
        self.table.bytes() + size_of_val(&*self.classes)
    }

    #[inline(always)]
    fn start(&self, mode: Mode, kind: usize) -> usize {
        self.table.row(mode as usize * self.kinds + kind)
    }

    /// Repays the debt with so many bytes.
    #[inline(always)]
    fn repay(&mut self, bytes: usize) {
        self.debt = self.debt.saturating_sub(bytes);
    }

    /// Whether it can afford another transition, which takes as long as another way does for `price` bytes.
    #[inline]
    fn borrow(&mut self, price: usize) -> bool {
        let can_afford = self.debt <= CREDIT * price;
        self.debt += if can_afford { price } else { 0 };
        can_afford
    }

    /// The transition from `row`, which changes if the table has to be emptied to make room.
    #[inline(always)]
    fn step(&mut self, nfa: &Nfa<'_>, row: &mut usize, class: usize) -> Option<Cell> {
        match self.table.cell(*row, class) {
            Cell::UNKNOWN => self.learn(nfa, row, class).ok(),
            cell => Some(cell),
        }
    }

    /// The class of the symbol at `at`, and the offset after it.
    #[inline(always)]
    fn class_at(&mut self, nfa: &Nfa<'_>, text: &[u8], at: usize) -> (usize, usize) {
        let alphabet = &nfa.alphabet;
        let (symbol, width) = match (text.get(at), alphabet.encoding) {
            (None, _) => return (alphabet.classes, at),
            (Some(..0x80), _) | (_, Encoding::Mixed) => return alphabet.next(text, at),
            (Some(&byte), Encoding::Bytes) => (byte.into(), 1),
            (_, Encoding::Utf8) => decode(text, at),
        };
        if let Some(&known @ 1..) = self.classes.get(symbol as usize) {
            return (usize::from(known) - 1, at + width);
        }
        let (class, after) = alphabet.next(text, at);
        if let (Ok(symbol), Ok(entry)) = (u16::try_from(symbol), u16::try_from(class + 1)) {
            if self.classes.is_empty() {
                self.classes.extend(alphabet.ascii.map(|class| u16::from(class) + 1));
            }
            let symbol = usize::from(symbol);
            self.classes.resize(self.classes.len().max(symbol + 1), 0);
            self.classes[symbol] = entry;
        }
        (class, after)
    }
}
