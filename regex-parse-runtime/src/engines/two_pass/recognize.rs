//! The forward pass that explains a mismatch.

use super::stepper::{Direction, Stepper};
use crate::error::{Error, Front, Hint};
use crate::input::Window;
use crate::scratch::{Arena, Full};
use crate::tables::bits::{has, members};
use crate::tables::nfa::Nfa;

impl Nfa<'_> {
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
        let mut stepper = Stepper::new(self, Direction::Forward, window.end - window.start, arena)?;
        let Err(at) = self.forward(window, &mut stepper, &mut |_, _| ()) else { return Ok(()) };
        let clue = self.hints.map(|hints| {
            let live = members(stepper.set()).map(|position| hints.row(position));
            hints.clue(live.reduce(Hint::union).unwrap_or(Hint::NONE))
        });
        let mut error =
            self.alphabet.mismatch(window.text, at, self.expected(members(stepper.set())), clue);
        let Some(hints) = self.hints.get() else { return Err(error) };
        let front =
            |set: &[u64]| Front::of(&mut members(set).filter_map(|position| hints.front(position)));
        if let Some(mut inquest) = self.alphabet.inquest(window.text, front(stepper.set())) {
            let _ = self.forward(Window { end: at, ..window }, &mut stepper, &mut |set, at| {
                let is_further =
                    |position| hints.front(position).is_some_and(|own| own.depth > inquest.depth);
                if members(set).any(is_further) {
                    front(set).into_iter().for_each(|front| inquest.meet(front, at));
                }
            });
            inquest.reword(&mut error, hints);
        }
        Err(error)
    }

    /// Whether the window matches.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn is_match(&self, window: Window<'_, [u8]>, arena: &mut Arena<'_>) -> bool {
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
