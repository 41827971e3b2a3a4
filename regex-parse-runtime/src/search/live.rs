//! The last resort of a search: the live positions in all the rest of the text, with which no byte is read in vain.

use core::ops::Range;

use crate::engines::Conditions;
use crate::engines::two_pass::pick::{Live, Picker};
use crate::engines::two_pass::simulated::LiveSets;
use crate::engines::two_pass::stepper::Direction;
use crate::input::Window;
use crate::scratch::{Arena, Full};
use crate::tables::Tape;
use crate::tables::nfa::Nfa;

/// Those of one text, once they have been needed.
#[derive(Default)]
pub struct LivePositions<'a>(Option<alloc::boxed::Box<LiveSets<'a, 'static>>>);

impl<'a> LivePositions<'a> {
    /// The first match from `at` on, which is never before that of an earlier call.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(never))]
    pub(super) fn first(
        &mut self,
        nfa: &'a Nfa<'a>,
        text: &'a [u8],
        mut at: usize,
        conditions: &mut impl Conditions,
    ) -> Result<Option<Range<usize>>, Full> {
        let window = Window { start: at, ..Window::whole(text) };
        if self.0.is_none() {
            let heap = &mut Arena::new(&mut []);
            self.0 = LiveSets::new(nfa, window, Direction::BackwardToAnywhere, heap, conditions)?
                .map(Into::into);
        }
        let Some(live) = self.0.as_deref_mut() else { return Ok(None) };
        while at <= window.end {
            live.seek(at, conditions)?;
            let first = nfa.start_sets.set(nfa.alphabet.kind_before(text, at), nfa.width);
            // Only a test on the way to those positions can still refuse the match.
            if first.zip(live.selected()).any(|(first, live)| first & live != 0)
                && let Some(end) = Arena::on_stack::<128, _>(|arena| {
                    let (mut picker, mut tape) = (Picker::new(nfa, arena)?, Tape::new(arena, 0));
                    picker.pick(Window { start: at, ..window }, live, &mut tape, conditions)
                })?
            {
                return Ok(Some(at..end));
            }
            at += 1;
            while !nfa.alphabet.is_boundary(text, at) {
                at += 1;
            }
        }
        Ok(None)
    }
}
