//! The automata that find where a match ends.

use core::ops::Range;

use crate::engines::Simulated;
use crate::engines::threads::Threads;
use crate::error::{Error, Fault};
use crate::input::Window;
use crate::scratch::{Arena, Full, STACK_WORDS};
use crate::tables::blob::Blob;
use crate::tables::dfa::Dfa;
use crate::tables::nfa::Nfa;
use crate::tables::{DfaParts, NfaParts, State, Writer};

/// The automata for search. A match may end anywhere, and assertions see around it.
pub struct Searcher<'t> {
    /// It also parses a match inside a text, if it has the marks for that.
    pub engine: Simulated<'t>,
    /// Drops whatever is less preferred than a match found. `None` if it is over the budget.
    dfa: Option<Dfa<'t>>,
}

/// What an automaton found from one offset.
pub(super) struct Attempt {
    pub found: Option<Range<usize>>,
    /// How far it read.
    pub stopped: usize,
}

impl<'t> Searcher<'t> {
    /// Splits the tables that the compiler wrote.
    pub const fn new(tables: &'t [u8], bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        let nfa = Nfa::read(blob, bounds);
        let dfa = if blob.0.is_empty() { None } else { Some(Dfa::read(blob, nfa.alphabet)) };
        blob.finish();
        Self { engine: Simulated { nfa }, dfa }
    }

    /// Writes what [`Self::new`] reads.
    pub fn write(
        nfa: &NfaParts<'_>,
        dfa: Option<&DfaParts<'_, impl AsRef<[Option<usize>]>>>,
        out: &mut Writer<impl Extend<u8>>,
    ) {
        nfa.write(out);
        if let Some(dfa) = dfa {
            dfa.write(nfa.alphabet.classes, out);
        }
    }

    /// With a table of hints into a glossary, so that errors speak of words and fields.
    #[must_use]
    pub const fn worded(mut self, hints: &'t [u8], glossary: &'static &'static str) -> Self {
        self.engine = self.engine.worded(hints, glossary);
        self
    }

    /// The preferred match at `start`.
    #[inline(never)]
    pub(super) fn attempt(&self, text: &[u8], start: usize) -> Result<Attempt, Full> {
        let Some(dfa) = &self.dfa else { return self.simulate(text, start, true) };
        let alphabet = &dfa.alphabet;
        let (mut state, mut at, mut end) =
            (dfa.start(alphabet.kind_before(text, start)), start, None);
        while at < text.len() {
            let (class, after) = alphabet.next(text, at);
            if dfa.accepts(state, alphabet.kind_ahead(class)).is_some() {
                end = Some(at);
            }
            let next = dfa.target(dfa.cell(state, class));
            at = if next == state { dfa.skip(state, text, after) } else { after };
            state = next;
            if state == State::DEAD {
                break;
            }
        }
        let end = dfa.accepts(state, 0).map_or(end, |_| Some(at));
        Ok(Attempt { found: end.map(|end| start..end), stopped: at })
    }

    /// Follows every path at once, from `start` alone if `anchored`, or else from every offset.
    #[inline(never)]
    pub(super) fn simulate(
        &self,
        text: &[u8],
        start: usize,
        anchored: bool,
    ) -> Result<Attempt, Full> {
        Arena::on_stack::<STACK_WORDS, _>(|arena| {
            let (nfa, alphabet) = (&self.engine.nfa, &self.engine.nfa.alphabet);
            let (mut threads, mut at, mut found) = (Threads::new(nfa, arena)?, start, None);
            loop {
                let may_start = found.is_none() && (at == start || !anchored);
                if may_start && let Some(node) = nfa.start(alphabet.kind_before(text, at)) {
                    threads.add(node, at)?;
                }
                if let Some(start) = threads.keep_before(nfa.accept(alphabet.kind_after(text, at)))
                {
                    found = Some(start..at);
                }
                if at >= text.len() || (threads.list().is_empty() && (anchored || found.is_some()))
                {
                    return Ok(Attempt { found, stopped: at });
                }
                let (class, after) = alphabet.next(text, at);
                threads.step(class, |_, start| Ok(start))?;
                at = after;
            }
        })
    }

    /// Why no match starts where `text` does.
    #[cold]
    #[inline]
    pub(super) fn explain(&self, text: &[u8]) -> Error {
        let mismatch = Arena::on_stack::<STACK_WORDS, _>(|arena| {
            self.engine.nfa.recognize(Window::whole(text), arena)
        });
        mismatch.err().unwrap_or_else(|| Fault::MISMATCH.into_error())
    }

    /// The next symbol boundary after `at`, which may be past the end.
    #[inline]
    pub(super) fn after(&self, text: &[u8], at: usize) -> usize {
        let mut next = at + 1;
        while !self.engine.nfa.alphabet.is_boundary(text, next) {
            next += 1;
        }
        next
    }
}
