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
use crate::engines::{Engine, Simulated};
use crate::error::Error;
use crate::input::{Input, Window};
use crate::scratch::{Arena, Full, STACK_WORDS};
use crate::tables::Tape;
use crate::tables::nfa::{Nfa, Node, NodeNumber};

/// The iterator of `parse_all`, which the `all` option adds.
///
/// Each parse takes time linear in the input, however many there are. Parses that differ only in
/// dropped text give equal values.
#[must_use = "iterators are lazy"]
pub struct Parses<'a, T, I: ?Sized = str> {
    window: Window<'a, I>,
    /// The error is the only item.
    paths: Result<Paths<'a>, Option<Error>>,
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
    fn new(engine: &'a Simulated<'a>, window: Window<'a, [u8]>) -> Result<Self, Error> {
        Arena::on_stack::<STACK_WORDS, _>(|arena| engine.recognize(window, arena))?;
        let (nfa, heap) = (&engine.nfa, &mut Arena::new(&mut []));
        let live = LiveSets::new(nfa, window, Direction::Backward, heap)?.ok_or(Full)?;
        let pending = nfa.start(0).map(|node| (node, 0, 0)).into_iter().collect();
        Ok(Self { nfa, live, picker: Picker::new(nfa, heap)?, tape: Tape::new(heap, 0), pending })
    }

    #[cfg_attr(debug_assertions, inline)]
    fn leads_on(&mut self, node: NodeNumber) -> Result<bool, Full> {
        let written = self.tape.written();
        let found = self.picker.first_live(node, 0, &self.live, &mut self.tape)?;
        self.tape.rewind(written);
        Ok(found.is_some())
    }

    /// Writes the next parse to the tape, if there is one.
    #[cfg_attr(debug_assertions, inline)]
    fn advance(&mut self, text: &[u8]) -> Result<bool, Full> {
        let Some((mut node, mut at, written)) = self.pending.pop() else { return Ok(false) };
        self.tape.rewind(written);
        loop {
            node = match self.nfa.node(node) {
                Node::Position(position) if position >= self.nfa.accept(0) => return Ok(true),
                Node::Position(position) => {
                    at = self.nfa.alphabet.next(text, at).1;
                    self.nfa.after(position)
                }
                Node::Mark(mark, next) => self.tape.mark(mark, at).map(|()| next)?,
                Node::Split(_, first, second) => {
                    self.live.seek(at)?;
                    let preferred = self.leads_on(first)?;
                    if preferred && self.leads_on(second)? {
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
        let window = Window::whole(input);
        Self { window, paths: Paths::new(engine, window.bytes()).map_err(Some), item: PhantomData }
    }
}

impl<'a, T: Parse<'a, I>, I: Input + ?Sized> Iterator for Parses<'a, T, I> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        match &mut self.paths {
            Err(error) => error.take().map(Err),
            Ok(paths) => match paths.advance(self.window.text.as_ref()) {
                Ok(found) => found.then(|| {
                    let tape = Replay::new(paths.tape.words(), self.window);
                    tape.read_with(|tape| T::from_tape(tape, &mut Nesting::outermost()))
                }),
                Err(full) => Some(Err(full.into())),
            },
        }
    }
}

impl<'a, T: Parse<'a, I>, I: Input + ?Sized> FusedIterator for Parses<'a, T, I> {}

impl<T, I: ?Sized> fmt::Debug for Parses<'_, T, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parses").finish_non_exhaustive()
    }
}
