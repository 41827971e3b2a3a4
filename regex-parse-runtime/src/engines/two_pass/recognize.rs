//! The forward pass that explains a mismatch.

use super::stepper::{Direction, Stepper};
use crate::error::{Error, Hint};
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

    /// Moves the set of reachable positions forward through the window.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn recognize(
        &self,
        window: Window<'_, [u8]>,
        arena: &mut Arena<'_>,
    ) -> Result<(), Error> {
        let (alphabet, text) = (&self.alphabet, window.text);
        let mut stepper = Stepper::new(self, Direction::Forward, window.end - window.start, arena)?;
        stepper.load(self.start_sets.set(alphabet.kind_before(text, window.start), self.width));
        let mut at = window.start;
        while at < window.end {
            let (class, after) = alphabet.next(text, at);
            if !stepper.step(class) {
                break;
            }
            at = after;
        }
        if at == window.end && has(stepper.set(), self.accept(alphabet.kind_after(text, at))) {
            return Ok(());
        }
        let clue = self.hints.map(|hints| {
            let live = members(stepper.set()).map(|position| hints.row(position));
            hints.clue(live.reduce(Hint::union).unwrap_or(Hint::NONE))
        });
        Err(alphabet.mismatch(window.text, at, self.expected(members(stepper.set())), clue))
    }
}
