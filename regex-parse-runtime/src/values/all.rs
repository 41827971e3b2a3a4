//! Every parse of an input, in order of preference.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::nesting::Nesting;
use super::replay::Replay;
use crate::Parse;
use crate::engines::two_pass::pick::{Live, Picker};
use crate::engines::two_pass::simulated::LiveSets;
use crate::engines::two_pass::stepper::Direction;
use crate::engines::{Conditions, Engine, Simulated};
use crate::error::Error;
use crate::input::{Input, Window};
use crate::scratch::{Arena, Full, STACK_WORDS, Stack};
use crate::tables::nfa::{Nfa, Node, NodeNumber};
use crate::tables::{Conditional, Tape};

/// The iterator of `parse_all`, which the `all` option adds.
///
/// Each parse takes time linear in the input, however many there are. Parses that differ only in
/// dropped text give equal values.
#[must_use = "iterators are lazy"]
pub struct Parses<'a, T, I: ?Sized = str> {
    window: Window<'a, I>,
    /// The error is the only item.
    paths: Result<Paths<'a>, Option<Error>>,
    /// For a pattern with conditions, its tables and their far verdicts.
    conditional: Option<(&'a Conditional<'a>, Stack<'static, u64>)>,
    /// The tape of the latest parse, with the fields of its look-aheads.
    tape: Tape<'static>,
    item: PhantomData<fn() -> T>,
}

/// A depth-first walk that enters only branches from which the input can be matched.
struct Paths<'a> {
    nfa: &'a Nfa<'a>,
    live: LiveSets<'a, 'static>,
    picker: Picker<'a, 'static>,
    tape: Tape<'static>,
    /// Branches still to take: the node, the offset and the length of the tape.
    pending: Vec<(NodeNumber, usize, usize)>,
}

impl<'a> Paths<'a> {
    #[cfg_attr(debug_assertions, inline)]
    fn new(
        nfa: &'a Nfa<'a>,
        window: Window<'a, [u8]>,
        conditions: &mut impl Conditions,
    ) -> Result<Self, Full> {
        let heap = &mut Arena::new(&mut []);
        let live =
            LiveSets::new(nfa, window, Direction::Backward, heap, conditions)?.ok_or(Full)?;
        let pending = nfa.start(0).map(|node| (node, 0, 0)).into_iter().collect();
        Ok(Self { nfa, live, picker: Picker::new(nfa, heap)?, tape: Tape::new(heap, 0), pending })
    }

    #[cfg_attr(debug_assertions, inline)]
    fn leads_on(
        &mut self,
        node: NodeNumber,
        at: usize,
        conditions: &mut impl Conditions,
    ) -> Result<bool, Full> {
        let written = self.tape.written();
        let found = self.picker.first_live(node, at, &self.live, &mut self.tape, conditions)?;
        self.tape.rewind(written);
        Ok(found.is_some())
    }

    /// Writes the next parse to the tape, if there is one.
    #[cfg_attr(debug_assertions, inline)]
    fn advance(&mut self, text: &[u8], conditions: &mut impl Conditions) -> Result<bool, Full> {
        let Some((mut node, mut at, written)) = self.pending.pop() else { return Ok(false) };
        self.tape.rewind(written);
        loop {
            node = match self.nfa.node(node) {
                Node::Position(position) if position >= self.nfa.accept(0) => return Ok(true),
                Node::Position(position) => {
                    at = self.nfa.alphabet.next(text, at).1;
                    self.nfa.after(position)
                }
                Node::Mark(mark, next) if conditions.test(mark, at).is_some() => next,
                Node::Mark(mark, next) => self.tape.mark(mark, at).map(|()| next)?,
                Node::Split(_, first, second) => {
                    self.live.seek(at, conditions)?;
                    let preferred = self.leads_on(first, at, conditions)?;
                    if preferred && self.leads_on(second, at, conditions)? {
                        self.pending.push((second, at, self.tape.written()));
                    }
                    if preferred { first } else { second }
                }
            };
        }
    }
}

impl<'a, T, I: Input + ?Sized> Parses<'a, T, I> {
    #[doc(hidden)]
    #[cfg_attr(debug_assertions, inline)]
    pub fn new(engine: &'static Simulated<'static>, input: &'a I) -> Self {
        let window = Window::whole(input).bytes();
        let paths = Arena::on_stack::<STACK_WORDS, _>(|arena| engine.recognize(window, arena))
            .and_then(|()| Ok(Paths::new(&engine.nfa, window, &mut ())?));
        Self::of(input, paths, None)
    }

    #[doc(hidden)]
    #[cfg_attr(debug_assertions, inline)]
    pub fn conditional(engine: &'static Conditional<'static>, input: &'a I) -> Self {
        let (window, mut far) = (Window::whole(input).bytes(), Arena::new(&mut []).stack(0));
        let paths = Arena::on_stack::<STACK_WORDS, _>(|arena| {
            engine.with_oracle(window.text, Some(&mut far), arena, |oracle, _| {
                oracle.explain(window)?;
                Ok(Paths::new(&engine.nfa, window, oracle)?)
            })?
        });
        Self::of(input, paths, Some((engine, far)))
    }

    #[inline]
    fn of(
        input: &'a I,
        paths: Result<Paths<'a>, Error>,
        conditional: Option<(&'a Conditional<'a>, Stack<'static, u64>)>,
    ) -> Self {
        let tape = Tape::new(&mut Arena::new(&mut []), 0);
        Self {
            window: Window::whole(input),
            paths: paths.map_err(Some),
            conditional,
            tape,
            item: PhantomData,
        }
    }

    /// The tape of the next parse, if there is one.
    #[inline]
    fn next_tape(&mut self) -> Result<Option<&[usize]>, Error> {
        let text = self.window.text.as_ref();
        let paths = match &mut self.paths {
            Ok(paths) => paths,
            Err(error) => return error.take().map_or(Ok(None), Err),
        };
        let Some((engine, far)) = &mut self.conditional else {
            return Ok(paths.advance(text, &mut ())?.then(|| paths.tape.words()));
        };
        let found = Arena::on_stack::<STACK_WORDS, _>(|arena| {
            engine.with_oracle(text, Some(far), arena, |oracle, arena| {
                let found = paths.advance(text, oracle)?;
                self.tape.copy(paths.tape.words())?;
                oracle.fill_fields_ahead(0, arena, &mut self.tape).map(|()| found)
            })?
        })?;
        Ok(found.then(|| self.tape.words()))
    }
}

impl<'a, T: Parse<'a, I>, I: Input + ?Sized> Iterator for Parses<'a, T, I> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let window = self.window;
        let build = |words| {
            Replay::new(words, window)
                .read_with(|tape| T::from_tape(tape, &mut Nesting::outermost()))
        };
        Some(self.next_tape().transpose()?.and_then(build))
    }
}

impl<'a, T: Parse<'a, I>, I: Input + ?Sized> FusedIterator for Parses<'a, T, I> {}

impl<T, I: ?Sized> fmt::Debug for Parses<'_, T, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parses").finish_non_exhaustive()
    }
}
