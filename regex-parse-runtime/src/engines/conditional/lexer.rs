//! The engine of a lexer: the PikeVM, run for the longest match of any branch.
//!
//! A branch is a variant or the text between tokens, and its *rank* is its place in the order that breaks ties.
//!
//! To find where a token ends, a scan may read far beyond it, as with `a*b` beside `a`. The positions that it had at
//! the end of the token are then *doomed*: no match comes of them. They are carried along the text, and a later scan
//! stops once it has no others. So each position is read in vain from each offset at most once, and a whole text takes
//! linear time with a fixed amount of memory.

use super::Oracle;
use super::sweep::{Sweep, node_words};
use crate::engines::pike_vm::PikeVm;
use crate::engines::{Engine, Needs};
use crate::error::{Error, Fault};
use crate::input::Window;
use crate::scratch::{Arena, Full};
use crate::tables::bits::{first_from, has, insert};
use crate::tables::nfa::Nfa;
use crate::tables::{Conditional, Tape};

/// The automaton of a lexer. It has a root for the branches from each rank on.
pub struct LexerEngine<'t> {
    /// The branches as one alternation.
    pub automata: &'t Conditional<'t>,
    /// The rank of each position that reads.
    pub ranks: &'t [u16],
    /// For each rank, whether that branch offers only its preferred match.
    pub is_lazy: &'t [bool],
    /// The ranks below this are those of variants.
    pub variants: usize,
}

/// A match of one branch from the start of a token.
#[derive(Clone, Copy)]
pub(crate) struct Offer {
    pub rank: usize,
    pub end: usize,
}

/// What earlier scans of a text have found out.
pub(crate) struct Doomed<'d> {
    /// A bit for each node. Those of positions are doomed at the offset `at`.
    pub nodes: &'d mut [u64],
    pub at: &'d mut usize,
    /// A scan that has no offer yet goes on regardless, to find out where it fails.
    pub is_patient: bool,
}

/// What a scan found.
pub(crate) struct Scan {
    pub best: Option<Offer>,
    /// Why it could not go on. `None` if it stopped because its positions were doomed.
    pub failure: Option<Error>,
}

impl Conditional<'_> {
    /// The words of [`Doomed::nodes`].
    #[inline]
    pub const fn doomed_words(&self) -> usize {
        node_words(&self.nfa)
    }

    /// Its scratch memory as the automata of a lexer.
    #[inline]
    pub const fn needs_of_lexer(&self) -> Needs {
        let (needs, nfa) = (self.needs(), &self.nfa);
        // The last words are for rounding up each list.
        let own = PikeVm::worst_words(nfa) + 4 * nfa.alphabet.kinds + 2 * node_words(nfa) + 8;
        Needs { recognizing: needs.recognizing + own, fixed: needs.fixed + own, ..needs }
    }
}

/// Moves doomed `nodes` over the symbol at `at`, and gives the offset after it. `read` is room to work in.
#[inline]
fn advance(
    nfa: &Nfa<'_>,
    [nodes, read]: [&mut [u64]; 2],
    oracle: &mut Oracle<'_>,
    at: usize,
) -> usize {
    let (class, after) = nfa.alphabet.next(oracle.text, at);
    let mut sweep = Sweep { nfa, nodes, conditions: oracle, at: after };
    sweep.readers(class, read);
    sweep.spread(read, None);
    after
}

impl LexerEngine<'_> {
    #[inline]
    fn rank(&self, position: usize) -> usize {
        self.ranks.get(position).map_or(usize::MAX, |&rank| rank.into())
    }

    /// Finds the best offer within the window. Without `doomed` it is for a whole input, which only variants can be.
    #[inline]
    pub(crate) fn scan(
        &self,
        window: Window<'_, [u8]>,
        mut doomed: Option<Doomed<'_>>,
        oracle: &mut Oracle<'_>,
        arena: &mut Arena<'_>,
    ) -> Result<Scan, Full> {
        let (nfa, text, arena) = (&self.automata.nfa, window.text, &mut arena.borrow());
        let (mut ahead, mut read) = (arena.zeros(node_words(nfa))?, arena.zeros(nfa.width)?);
        if let Some(Doomed { nodes, at, .. }) = &mut doomed {
            while **at < window.start && first_from(nodes, 0).is_some() {
                **at = advance(nfa, [nodes, &mut read], oracle, **at);
            }
            ahead.iter_mut().zip(&**nodes).for_each(|(word, known)| *word = *known);
        }
        let mut threads = PikeVm::new(nfa, arena)?;
        let ranks = if doomed.is_some() { self.is_lazy.len() } else { self.variants };
        threads.start_ranked(
            text,
            window.start,
            oracle,
            self.is_lazy.last() == Some(&true),
            |position| Some(self.rank(position)).filter(|&rank| rank < ranks),
        )?;

        let (mut at, mut best) = (window.start, None::<Offer>);
        loop {
            let positions = || threads.list().iter().map(|thread| thread[0]);
            let is_end = best.map_or(window.start, |best| best.end) == at;
            if let Some(doomed) = &mut doomed {
                let is_lost = positions().all(|position| has(&ahead, position));
                if is_end {
                    doomed.nodes.iter_mut().zip(&*ahead).for_each(|(word, new)| *word = *new);
                    positions().for_each(|position| _ = insert(doomed.nodes, position));
                    *doomed.at = at;
                }
                if is_lost && (best.is_some() || !doomed.is_patient) && positions().next().is_some()
                {
                    return Ok(Scan { best, failure: None });
                }
            }
            let next = (at < window.end).then(|| nfa.alphabet.next(text, at));
            let Some((class, after)) =
                next.filter(|&(class, _)| positions().any(|position| nfa.reads(position, class)))
            else {
                let end = (doomed.is_none() && is_end && best.is_some()).then(|| nfa.accept(0));
                let summary = nfa.summary(positions().chain(end)).or_refused();
                return Ok(Scan { best, failure: Some(nfa.mismatch(text, at, &summary, |_| ())) });
            };
            if first_from(&ahead, 0).is_some() {
                advance(nfa, [&mut ahead, &mut read], oracle, at);
            }
            let winner = threads.step_ranked(class, (text, after), oracle, self.is_lazy)?;
            best = winner.map(|rank| Offer { rank, end: after }).or(best);
            at = after;
        }
    }

    /// The rank of the variant that wins all of the window.
    #[inline]
    fn whole(
        &self,
        window: Window<'_, [u8]>,
        oracle: &mut Oracle<'_>,
        arena: &mut Arena<'_>,
    ) -> Result<usize, Error> {
        match self.scan(window, None, oracle, arena)? {
            Scan { best: Some(Offer { rank, end }), .. } if end == window.end => Ok(rank),
            Scan { failure, .. } => Err(failure.unwrap_or_else(|| Fault::MISMATCH.into_error())),
        }
    }

    /// Writes the preferred parse of a window that the variant of this rank has won.
    #[inline]
    pub(crate) fn trace_token(
        &self,
        rank: usize,
        window: Window<'_, [u8]>,
        (oracle, arena): (&mut Oracle<'_>, &mut Arena<'_>),
        tape: &mut Tape<'_>,
    ) -> Result<(), Full> {
        oracle.trace(&self.automata.nfa.at_root(rank), window, arena, tape)?;
        // The builder of an enum with one variant reads no choice.
        if self.variants == 1 && self.is_lazy.len() > 1 {
            tape.move_to_end(0, 1);
            tape.rewind(tape.written().saturating_sub(1));
        }
        Ok(())
    }
}

impl Engine for LexerEngine<'_> {
    #[inline]
    fn recognize(&self, window: Window<'_, [u8]>, arena: &mut Arena<'_>) -> Result<(), Error> {
        self.automata.with_oracle(window.text, None, arena, |oracle, arena| {
            self.whole(window, oracle, arena).map(|_| ())
        })?
    }

    #[inline]
    fn trace(
        &self,
        window: Window<'_, [u8]>,
        arena: &mut Arena<'_>,
        tape: &mut Tape<'_>,
    ) -> Result<(), Error> {
        self.automata.with_oracle(window.text, None, arena, |oracle, arena| {
            let rank = self.whole(window, oracle, arena)?;
            Ok(self.trace_token(rank, window, (oracle, arena), tape)?)
        })?
    }
}
