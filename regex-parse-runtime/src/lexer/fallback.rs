//! What a lexer keeps for its engine from one token to the next.

use crate::engines::LexerEngine;
use crate::engines::conditional::lexer::{Doomed, Offer, Scan};
use crate::error::{Error, Fault};
use crate::input::Window;
use crate::scratch::{Arena, Full, STACK_WORDS};
use crate::search::FarVerdicts;
use crate::tables::Tape;

/// A byte that the engine reads costs as much as so many that a program does.
const SIMULATED_BYTE: usize = 16;

/// The most words of the stack that the engine takes, if it can move to the heap.
const MOST_WORDS: usize = 8192;

/// The stack for an engine that needs so many words whatever the input.
#[inline]
pub const fn lexer_words(fixed: u32) -> usize {
    let is_capped = cfg!(feature = "alloc") && fixed as usize > MOST_WORDS;
    STACK_WORDS + if is_capped { MOST_WORDS } else { fixed as usize }
}

/// An array of words.
pub trait DoomedWords: AsMut<[u64]> + Clone {
    /// All are zero.
    const EMPTY: Self;
}

impl<const N: usize> DoomedWords for [u64; N] {
    const EMPTY: Self = [0; N];
}

/// The engine of a lexer, with the stack that it works in.
#[allow(private_interfaces, reason = "only this crate calls these methods")]
pub trait LexerAutomata: Sync {
    /// The best offer from the start of the window.
    fn scan(
        &self,
        window: Window<'_, [u8]>,
        doomed: Doomed<'_>,
        far: &mut FarVerdicts,
    ) -> Result<Scan, Full>;

    /// Writes the preferred parse of a window that the variant of this rank has won.
    fn trace(
        &self,
        rank: usize,
        window: Window<'_, [u8]>,
        far: &mut FarVerdicts,
        tape: &mut Tape<'_>,
    ) -> Result<(), Full>;
}

/// An engine that works in so many words of the stack.
pub struct OnStack<const WORDS: usize>(pub &'static LexerEngine<'static>);

#[allow(private_interfaces, reason = "only this crate calls these methods")]
impl<const WORDS: usize> LexerAutomata for OnStack<WORDS> {
    fn scan(
        &self,
        window: Window<'_, [u8]>,
        doomed: Doomed<'_>,
        far: &mut FarVerdicts,
    ) -> Result<Scan, Full> {
        let automata = self.0.automata;
        Arena::on_stack::<WORDS, _>(|arena| {
            automata.with_oracle(window.text, far.room(automata), arena, |oracle, arena| {
                self.0.scan(window, Some(doomed), oracle, arena)
            })?
        })
    }

    fn trace(
        &self,
        rank: usize,
        window: Window<'_, [u8]>,
        far: &mut FarVerdicts,
        tape: &mut Tape<'_>,
    ) -> Result<(), Full> {
        let automata = self.0.automata;
        Arena::on_stack::<WORDS, _>(|arena| {
            automata.with_oracle(window.text, far.room(automata), arena, |oracle, arena| {
                self.0.trace_token(rank, window, (oracle, arena), tape)
            })?
        })
    }
}

/// What earlier scans have found out.
#[derive(Clone)]
struct Memory<D> {
    doomed: D,
    at: usize,
    /// Why the scan that got furthest could not go on.
    failure: Option<Error>,
}

pub(super) struct Fallback<D> {
    /// Most texts never need it.
    memory: Option<Memory<D>>,
    pub far: FarVerdicts,
}

impl<D: DoomedWords> Fallback<D> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { memory: None, far: FarVerdicts::default() }
    }

    /// The best offer at `start`, or why there is none.
    ///
    /// While there is some `budget`, a scan without an offer goes as far as it can. After that it stops where it joins
    /// scans that have failed, and has the error of the one that got furthest.
    #[cold]
    #[inline(never)]
    pub(super) fn scan(
        &mut self,
        engine: &dyn LexerAutomata,
        text: &[u8],
        start: usize,
        budget: &mut usize,
    ) -> Result<Offer, Error> {
        let Memory { doomed, at, failure: furthest } =
            self.memory.get_or_insert(Memory { doomed: D::EMPTY, at: 0, failure: None });
        let doomed = Doomed { nodes: doomed.as_mut(), at, is_patient: *budget > 0 };
        let Scan { best, failure } =
            engine.scan(Window { start, ..Window::whole(text) }, doomed, &mut self.far)?;
        if let Some(failure) = &failure {
            let wasted = failure.offset().saturating_sub(best.map_or(start, |best| best.end));
            *budget = budget.saturating_sub(wasted.saturating_mul(SIMULATED_BYTE));
            if furthest.as_ref().is_none_or(|known| known.offset() <= failure.offset()) {
                *furthest = Some(failure.clone());
            }
        }
        best.ok_or_else(|| {
            failure.or_else(|| furthest.clone()).unwrap_or_else(|| Fault::MISMATCH.into_error())
        })
    }
}

/// The copy works out its far verdicts again.
impl<D: Clone> Clone for Fallback<D> {
    fn clone(&self) -> Self {
        Self { memory: self.memory.clone(), far: FarVerdicts::default() }
    }
}
