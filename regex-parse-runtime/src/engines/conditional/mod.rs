//! The engine for look-around and atomic groups: the simulation, with an [`oracle`] that answers its tests.
//!
//! The fields of a look-ahead take a second pass. The first writes a choice that names the look-ahead, and its
//! offset. The second finds the preferred match of its body there, and puts the tape of that in their place.

pub(crate) mod lexer;
mod oracle;
mod sweep;

use super::pike_vm::PikeVm;
use super::two_pass::pick::Picker;
use super::two_pass::simulated::{LiveSets, two_pass_needs};
use super::two_pass::stepper::Direction;
use super::{Engine, Needs, Simulated};
use crate::error::{Error, Fault};
use crate::input::Window;
use crate::scratch::{Arena, Full, Stack};
use crate::tables::bits::{has, members};
use crate::tables::conditional::{Conditional, Sizes, block_words};
use crate::tables::nfa::Nfa;
use crate::tables::{Tape, choice_word};
pub(crate) use oracle::Oracle;
use sweep::{Sweep, node_words};

impl Sizes {
    /// With one more automaton, as [`Simulated`] has it. Only one that `traces` is run by the engine itself.
    #[must_use]
    pub fn with(self, automaton: &[u8], traces: bool) -> Self {
        let nfa = &Simulated::new(automaton, &[]).nfa;
        let sweeps = self.sweeps + oracle::work_words(nfa);
        let passes = two_pass_needs(nfa).fixed.max(PikeVm::worst_words(nfa));
        match traces {
            true => {
                Self { sweeps, passes: self.passes.max(passes), width: self.width.max(nfa.width) }
            }
            false => Self { sweeps, ..self },
        }
    }
}

impl Conditional<'_> {
    /// Its scratch memory.
    #[inline]
    pub const fn needs(&self) -> Needs {
        let recognizing = self.near_words + self.sizes.sweeps + self.far_words(0);
        Needs {
            recognizing,
            fixed: recognizing + self.sizes.passes,
            log: self.far_roots.div_ceil(8),
            width: self.sizes.width,
        }
    }

    /// The words for the far verdicts on a text of this length.
    #[inline]
    pub(crate) const fn far_words(&self, length: usize) -> usize {
        match self.far_roots {
            0 => 0,
            roots => roots.saturating_mul(block_words(length)).saturating_add(self.subpatterns),
        }
    }

    /// Runs `body` with an oracle for `text`, and the rest of the arena. It keeps its far verdicts in `far`, which
    /// may have some from an earlier oracle for that text.
    #[inline]
    pub(crate) fn with_oracle<T>(
        &self,
        text: &[u8],
        far: Option<&mut Stack<'static, u64>>,
        arena: &mut Arena<'_>,
        body: impl FnOnce(&mut Oracle<'_>, &mut Arena<'_>) -> T,
    ) -> Result<T, Full> {
        let (arena, words) = (&mut arena.borrow(), self.far_words(text.len()));
        let mut fixed = arena.zeros(self.near_words + self.sizes.sweeps)?;
        let mut own = arena.zeros(if far.is_some() { 0 } else { words })?;
        let far = match far {
            Some(far) => far.grow_to(words).map(|()| &mut **far)?,
            None => &mut own,
        };
        let (near, work) = fixed.split_at_mut_checked(self.near_words).unwrap_or_default();
        Ok(body(&mut Oracle { tables: self, text, near, far, work }, arena))
    }
}

impl Oracle<'_> {
    /// Appends the preferred parse of `window` by `nfa` to the tape, and says whether there is one.
    #[inline]
    pub(crate) fn trace(
        &mut self,
        nfa: &Nfa<'_>,
        window: Window<'_, [u8]>,
        arena: &mut Arena<'_>,
        tape: &mut Tape<'_>,
    ) -> Result<bool, Full> {
        let start = tape.written();
        {
            let arena = &mut arena.borrow();
            let mut picker = Picker::new(nfa, arena)?;
            let Some(mut live) = LiveSets::new(nfa, window, Direction::Backward, arena, self)?
            else {
                return Ok(false);
            };
            if picker.pick(window, &mut live, tape, self)?.is_none() {
                return Ok(false);
            }
        }
        self.fill_fields_ahead(start, arena, tape).map(|()| true)
    }

    /// The second pass, for the words of the tape from `index` on.
    #[inline]
    pub(crate) fn fill_fields_ahead(
        &mut self,
        mut index: usize,
        arena: &mut Arena<'_>,
        tape: &mut Tape<'_>,
    ) -> Result<(), Full> {
        while let Some(&[word, start, ..]) = tape.words().get(index..) {
            let Some(nfa) = self.tables.fields_ahead(choice_word(word)) else {
                index += 1;
                continue;
            };
            tape.move_to_end(index, 2);
            tape.rewind(tape.written() - 2);
            let later = tape.written() - index;
            let found =
                PikeVm::find(&nfa, self.text, start, true, &mut arena.borrow(), self)?.found;
            let window = Window {
                start,
                end: found.map_or(start, |span| span.end),
                ..Window::whole(self.text)
            };
            self.trace(&nfa, window, arena, tape)?;
            tape.move_to_end(index, later);
            index = tape.written() - later;
        }
        Ok(())
    }

    /// Follows every path forwards. If none matches the window, `explain` is told where the last ended, and the
    /// positions that it had there.
    #[inline]
    fn recognize<E>(
        &mut self,
        window: Window<'_, [u8]>,
        explain: impl FnOnce(usize, &[u64]) -> E,
    ) -> Result<(), E> {
        let (nfa, text) = (&self.tables.nfa, self.text);
        let (sets, mut oracle) = self.lend(nfa.width + node_words(nfa));
        let (read, nodes) = sets.split_at_mut_checked(nfa.width).unwrap_or_default();
        let mut sweep = Sweep { nfa, nodes, conditions: &mut oracle, at: window.start };
        sweep.spread(&[], nfa.start(nfa.alphabet.kind_before(text, window.start)));
        while sweep.at < window.end {
            let (class, after) = nfa.alphabet.next(text, sweep.at);
            if !sweep.readers(class, read) {
                return Err(explain(sweep.at, sweep.nodes));
            }
            sweep.at = after;
            sweep.spread(read, None);
        }
        match has(sweep.nodes, nfa.accept(nfa.alphabet.kind_after(text, sweep.at))) {
            true => Ok(()),
            false => Err(explain(sweep.at, sweep.nodes)),
        }
    }

    /// Whether the window matches, and if not, why.
    #[inline]
    pub(crate) fn explain(&mut self, window: Window<'_, [u8]>) -> Result<(), Error> {
        let nfa = &self.tables.nfa;
        self.recognize(window, |at, nodes| {
            let positions = members(nodes).take_while(|&node| node < nfa.positions);
            nfa.mismatch(window.text, at, &nfa.summary(positions).or_refused(), |_| ())
        })
    }
}

impl Engine for Conditional<'_> {
    #[inline]
    fn recognize(&self, window: Window<'_, [u8]>, arena: &mut Arena<'_>) -> Result<(), Error> {
        self.with_oracle(window.text, None, arena, |oracle, _| oracle.explain(window))?
    }

    #[inline]
    fn is_match(&self, window: Window<'_, [u8]>, arena: &mut Arena<'_>) -> bool {
        matches!(
            self.with_oracle(window.text, None, arena, |oracle, _| oracle
                .recognize(window, |_, _| ())),
            Ok(Ok(()))
        )
    }

    #[inline]
    fn trace(
        &self,
        window: Window<'_, [u8]>,
        arena: &mut Arena<'_>,
        tape: &mut Tape<'_>,
    ) -> Result<(), Error> {
        self.with_oracle(window.text, None, arena, |oracle, arena| {
            match oracle.trace(&self.nfa, window, arena, tape)? {
                true => Ok(()),
                false => oracle.explain(window).and(Err(Fault::MISMATCH.into_error())),
            }
        })?
    }
}
