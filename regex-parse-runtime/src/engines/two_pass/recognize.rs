//! The forward pass that explains a mismatch.

use super::stepper::{Direction, Stepper};
use crate::error::{Error, Expected, Front, Hint, Inquest};
use crate::input::Window;
use crate::scratch::{Arena, Full};
use crate::tables::bits::{has, members};
use crate::tables::nfa::Nfa;

/// With fewer words in a set of positions, the simulation explains a mismatch quickly enough, and takes no heap.
#[cfg(feature = "std")]
const NARROWEST_CACHED: usize = 4;

/// What an error says of a set of positions.
#[derive(Clone, Copy)]
pub(crate) struct Summary {
    expected: Expected,
    hint: Hint,
    pub front: Option<Front>,
}

impl Summary {
    /// Where no position is left, a test has refused every path.
    #[inline]
    pub(crate) fn or_refused(self) -> Self {
        Self { expected: self.expected.or_refused(), ..self }
    }
}

impl Nfa<'_> {
    #[inline]
    pub(crate) fn summary(&self, positions: impl Iterator<Item = usize> + Clone) -> Summary {
        let hints = self.hints.get();
        let hint = hints.and_then(|hints| {
            positions.clone().map(|position| hints.row(position)).reduce(Hint::union)
        });
        Summary {
            front: self.front(positions.clone()),
            hint: hint.unwrap_or(Hint::NONE),
            expected: self.expected(positions),
        }
    }

    #[inline]
    fn front(&self, positions: impl Iterator<Item = usize> + Clone) -> Option<Front> {
        let hints = self.hints.get()?;
        Front::of(&mut positions.filter_map(|position| hints.front(position)))
    }

    /// The error for a set of positions that cannot go on at `at`. If another parse may be to blame, `reread`
    /// has to show the inquest the sets before that offset.
    #[inline]
    pub(crate) fn mismatch(
        &self,
        text: &[u8],
        at: usize,
        &Summary { expected, hint, front }: &Summary,
        reread: impl FnOnce(&mut Inquest<'_>),
    ) -> Error {
        let mut error =
            self.alphabet.mismatch(text, at, expected, self.hints.map(|hints| hints.clue(hint)));
        if let Some((hints, mut inquest)) = self.hints.get().zip(self.alphabet.inquest(text, front))
        {
            reread(&mut inquest);
            inquest.reword(&mut error, hints);
        }
        error
    }

    /// The verdict of the lazy DFA, if that is worth asking and gives one.
    #[inline]
    fn cached_verdict(
        &self,
        _window: Window<'_, [u8]>,
        _arena: &Arena<'_>,
    ) -> Option<Result<(), Error>> {
        #[cfg(feature = "std")]
        if self.width >= NARROWEST_CACHED && _arena.may_spill() {
            return crate::engines::lazy_dfa::recognize(self, _window);
        }
        None
    }
    /// Runs the two passes, and if they find no parse, the forward one that says why.
    #[inline]
    pub(crate) fn or_mismatch(
        &self,
        window: Window<'_, [u8]>,
        arena: &mut Arena<'_>,
        passes: impl FnOnce(&mut Arena<'_>) -> Result<Option<usize>, Full>,
    ) -> Result<(), Error> {
        let found = passes(&mut arena.borrow())?;
        found.map_or_else(|| self.recognize(window, arena), |_| Ok(()))
    }

    /// Whether the window matches, and if not, why.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn recognize(
        &self,
        window: Window<'_, [u8]>,
        arena: &mut Arena<'_>,
    ) -> Result<(), Error> {
        if let Some(verdict) = self.cached_verdict(window, arena) {
            return verdict;
        }
        let mut stepper = Stepper::new(self, Direction::Forward, window.end - window.start, arena)?;
        let Err(at) = self.forward(window, &mut stepper, &mut |_, _| ()) else { return Ok(()) };
        Err(self.mismatch(window.text, at, &self.summary(members(stepper.set())), |inquest| {
            let _ = self.forward(Window { end: at, ..window }, &mut stepper, &mut |set, at| {
                let is_further = |position| {
                    self.front([position].into_iter()).is_some_and(|own| own.depth > inquest.depth)
                };
                if members(set).any(is_further) {
                    self.front(members(set)).into_iter().for_each(|front| inquest.meet(front, at));
                }
            });
        }))
    }

    /// Whether the window matches.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn is_match(&self, window: Window<'_, [u8]>, arena: &mut Arena<'_>) -> bool {
        if let Some(verdict) = self.cached_verdict(window, arena) {
            return verdict.is_ok();
        }
        let stepper = Stepper::new(self, Direction::Forward, window.end - window.start, arena);
        stepper.is_ok_and(|mut stepper| self.forward(window, &mut stepper, &mut |_, _| ()).is_ok())
    }

    /// Moves the set of reachable positions forward through the window, and lets `watch` see it before
    /// each symbol. The error is the offset of a mismatch.
    #[inline]
    fn forward(
        &self,
        window: Window<'_, [u8]>,
        stepper: &mut Stepper<'_, '_>,
        watch: &mut impl FnMut(&[u64], usize),
    ) -> Result<(), usize> {
        let (alphabet, text) = (&self.alphabet, window.text);
        stepper.load(self.start_sets.set(alphabet.kind_before(text, window.start), self.width));
        let mut at = window.start;
        while at < window.end {
            watch(stepper.set(), at);
            let (class, after) = alphabet.next(text, at);
            if !stepper.step(class) {
                return Err(at);
            }
            at = after;
        }
        if has(stepper.set(), self.accept(alphabet.kind_after(text, at))) {
            Ok(())
        } else {
            Err(at)
        }
    }
}
