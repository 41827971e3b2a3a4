//! The automata that find where a match ends.

#[cfg(feature = "std")]
use crate::engines::lazy_dfa::{self, Reach};
use crate::engines::pike_vm::PikeVm;
use crate::engines::{Forward, Simulated, Walked};
use crate::error::{Error, Fault};
use crate::input::Window;
use crate::scratch::{Arena, Full, STACK_WORDS};
use crate::tables::blob::Blob;
use crate::tables::dfa::Dfa;
use crate::tables::nfa::Nfa;
use crate::tables::{CacheKey, Conditional, DfaParts, NfaParts, State, Writer};

/// A run is stepped through for so many bytes before it is worth a scan.
const SHORT_RUN: usize = 8;

/// The automata for search. A match may end anywhere, and assertions see around it.
pub struct Searcher<'t> {
    /// It also parses a match inside a text, if it has the marks for that.
    pub engine: Simulated<'t>,
    /// Drops whatever is less preferred than a match found. `None` if it is over the budget, or if
    /// `whole` stands in for it.
    dfa: Option<Dfa<'t>>,
    /// For an anchored pattern, the automaton of a whole text.
    whole: Option<(&'t Forward<'t>, Ending)>,
    /// The same pattern with fewer paths at a time, if it has long lists of words.
    factored: Option<&'t Simulated<'t>>,
    #[cfg_attr(not(feature = "std"), allow(dead_code))]
    lazy_dfa: LazyDfaUse,
}

/// Where the matches of an anchored pattern end.
#[derive(Clone, Copy)]
pub enum Ending {
    /// At the end of the text, so a search is a parse.
    AtEnd,
    /// Anywhere. Each would also match as a whole text, so there is none unless some prefix does.
    Anywhere,
}

/// What a searcher uses the lazy DFA for, beyond text in which too many candidates fail.
#[derive(Clone, Copy)]
pub enum LazyDfaUse {
    /// Nothing: an option has asked for a certain engine.
    Sparing,
    /// For a place that generated code cannot decide, if there is no deterministic automaton.
    Behind,
    /// For every place, since there is no generated code. It is quicker than the deterministic automaton.
    Instead,
}

/// The PikeVM of a searcher, with some amount of room on the stack.
pub type Simulation = fn(&Searcher<'_>, &[u8], usize, bool) -> Result<Walked, Full>;

/// The room for a simulation that needs so many words at worst, and must not run out.
#[inline]
pub const fn simulation_words(worst: u32) -> usize {
    if cfg!(feature = "alloc") { STACK_WORDS } else { worst as usize }
}

/// A [`Simulation`] with so many words.
#[inline]
pub fn simulate<const WORDS: usize>(
    searcher: &Searcher<'_>,
    text: &[u8],
    start: usize,
    anchored: bool,
) -> Result<Walked, Full> {
    searcher.simulate::<WORDS>(text, start, anchored)
}

impl<'t> Searcher<'t> {
    /// Splits the tables that the compiler wrote.
    #[inline]
    pub const fn new(tables: &'t [u8], bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        let nfa = Nfa::read(blob, bounds);
        let dfa = if blob.0.is_empty() { None } else { Some(Dfa::read(blob, nfa.alphabet)) };
        blob.finish();
        Self::of(nfa, dfa)
    }

    /// For a pattern with conditions, whose searches never use it.
    #[inline]
    pub const fn idle(tables: &Conditional<'t>) -> Self {
        Self::of(tables.nfa, None)
    }

    #[inline]
    const fn of(nfa: Nfa<'t>, dfa: Option<Dfa<'t>>) -> Self {
        Self {
            engine: Simulated { nfa },
            dfa,
            whole: None,
            factored: None,
            lazy_dfa: LazyDfaUse::Sparing,
        }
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
    #[inline]
    pub const fn worded(mut self, hints: &'t [u8], glossary: &'static &'static str) -> Self {
        self.engine = self.engine.worded(hints, glossary);
        self
    }

    /// With a lazy DFA, if there is `std`.
    #[must_use]
    #[inline]
    pub const fn cached(mut self, key: CacheKey) -> Self {
        self.engine = self.engine.cached(key);
        self
    }

    /// With the automaton of the pattern with its lists of words factored.
    #[must_use]
    #[inline]
    pub const fn factored(self, factored: &'t Simulated<'t>) -> Self {
        Self { factored: Some(factored), ..self }
    }

    /// With the automaton of a whole text, for a pattern that is anchored at its start.
    #[must_use]
    #[inline]
    pub const fn anchored(self, whole: &'t Forward<'t>, ending: Ending) -> Self {
        Self { whole: Some((whole, ending)), ..self }
    }

    /// With more use for the lazy DFA, if there can be one.
    #[must_use]
    #[inline]
    pub const fn with_lazy_dfa(self, lazy_dfa: LazyDfaUse) -> Self {
        let is_replaced = cfg!(feature = "std") && matches!(lazy_dfa, LazyDfaUse::Instead);
        Self { dfa: if is_replaced { None } else { self.dfa }, lazy_dfa, ..self }
    }

    /// The preferred match from `start` on, unless the lazy DFA declines.
    #[cfg(feature = "std")]
    #[inline]
    pub(super) fn by_lazy_dfa(&self, text: &[u8], start: usize, reach: Reach) -> Option<Walked> {
        // About how many bytes the search would pass without it, in the time that it learns one transition.
        let price = if matches!(self.lazy_dfa, LazyDfaUse::Instead) { 3 } else { 64 };
        lazy_dfa::search(self.nfa(), text, start, reach, price)
    }

    /// The most words that a [`Simulation`] can need.
    #[inline]
    pub const fn worst_words(&self) -> usize {
        PikeVm::worst_words(self.nfa())
    }

    #[inline]
    pub(super) const fn nfa(&self) -> &Nfa<'t> {
        if let Some(factored) = self.factored { &factored.nfa } else { &self.engine.nfa }
    }

    /// The last offset at which `dfa` accepts. Unless it `sees_ahead`, it takes each for the end of the text.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(never))]
    fn walk(dfa: &Dfa<'_>, text: &[u8], start: usize, sees_ahead: bool) -> Walked {
        let alphabet = &dfa.alphabet;
        let (mut state, mut at, mut end) =
            (dfa.start(alphabet.kind_before(text, start)), start, None);
        let mut entered = start;
        while at < text.len() {
            let (class, after) = alphabet.next(text, at);
            if dfa.accepts(state, if sees_ahead { alphabet.kind_ahead(class) } else { 0 }).is_some()
            {
                end = Some(at);
            }
            let next = dfa.target(dfa.cell(state, class));
            entered = if next == state { entered } else { at };
            at = if at - entered > SHORT_RUN { dfa.skip(state, text, after) } else { after };
            state = next;
            if state == State::DEAD {
                break;
            }
        }
        let end = dfa.accepts(state, 0).map_or(end, |_| Some(at));
        Walked { found: end.map(|end| start..end), stopped: at }
    }

    /// The match of an anchored pattern, if the automaton of a whole text can tell.
    #[inline]
    fn by_whole(&self, text: &[u8]) -> Option<Walked> {
        match self.whole? {
            (whole, Ending::AtEnd) => {
                let is_match = whole.refusal(Window::whole(text)).is_none();
                Some(Walked { found: is_match.then_some(0..text.len()), stopped: text.len() })
            }
            (whole, Ending::Anywhere) => Some(Self::walk(whole.dfa(), text, 0, false))
                .filter(|walked| walked.found.is_none()),
        }
    }

    /// Follows every path at once, from `start` alone if `anchored`, or else from every offset.
    #[inline(never)]
    fn simulate<const WORDS: usize>(
        &self,
        text: &[u8],
        start: usize,
        anchored: bool,
    ) -> Result<Walked, Full> {
        Arena::on_stack::<WORDS, _>(|arena| {
            PikeVm::find(self.nfa(), text, start, anchored, arena, &mut ())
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

    /// The preferred match at `start`.
    #[inline]
    pub(super) fn attempt(
        &self,
        text: &[u8],
        start: usize,
        simulation: Simulation,
    ) -> Result<Walked, Full> {
        if let Some(dfa) = &self.dfa {
            return Ok(Self::walk(dfa, text, start, true));
        }
        if let Some(attempt) = self.by_whole(text) {
            return Ok(attempt);
        }
        #[cfg(feature = "std")]
        if !matches!(self.lazy_dfa, LazyDfaUse::Sparing)
            && let Some(attempt) = self.by_lazy_dfa(text, start, Reach::Anchored)
        {
            return Ok(attempt);
        }
        simulation(self, text, start, true)
    }
}
