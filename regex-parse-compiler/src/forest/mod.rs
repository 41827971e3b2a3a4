//! The grammar of all parse trees of one input.
//!
//! A non-terminal is a state of the [`automaton`] at a position in the input, and its productions
//! are that state's edges. Only useful ones are kept: those on a path from the start to the end.

mod automaton;
mod conditions;
mod enumerate;
pub(crate) mod tree;

use std::collections::VecDeque;
use std::fmt;

use num_bigint::BigUint;
use regex_parse_runtime::__private::Context;
use regex_parse_runtime::allowance::{self, Full};

use crate::shape::Term;
use crate::syntax::word_characters;
use automaton::{ACCEPT, Automaton, State};
pub use enumerate::Trees;
pub use tree::Tree;

/// Every parse tree of one input: the result of [`Pattern::forest`](super::Pattern::forest).
///
/// It displays as a grammar with one production a line, whose sentences are the trees' notation.
/// `P2.5` is state 5 after 2 characters, and the first production is the start symbol's.
pub struct Forest<'a> {
    term: &'a Term,
    input: &'a str,
    chars: Vec<char>,
    automaton: Automaton<'a>,
    /// For each of its conditions, once they are known.
    verdicts: Vec<Option<conditions::Verdicts>>,
    /// For each position, the useful states in ascending order, each with the fewest bits from it
    /// to the end.
    layers: Vec<Box<[(u32, u32)]>>,
}

/// How many trees a forest has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TreeCount {
    /// Exactly so many.
    Finite(BigUint),
    /// Some repetition can take any number of empty iterations.
    Infinite,
}

impl fmt::Display for TreeCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(count) => count.fmt(f),
            Self::Infinite => f.pad("infinite"),
        }
    }
}

/// A non-terminal: a position and a state.
type Symbol = (usize, usize);

const UNREACHED: u32 = u32::MAX;

impl<'a> Forest<'a> {
    pub(crate) fn new(term: &'a Term, input: &'a str) -> Result<Self, Full> {
        let (mut chars, mut layers, length) = (Vec::new(), Vec::new(), input.chars().count());
        allowance::reserve(&mut layers, length + 1)?;
        allowance::reserve(&mut chars, length)?;
        chars.extend(input.chars());
        let mut forest = Self {
            term,
            input,
            chars,
            automaton: Automaton::new(term),
            verdicts: Vec::new(),
            layers,
        };
        forest.decide_conditions()?;
        forest.reach()?;
        forest.clean();
        Ok(forest)
    }

    fn context(&self, at: usize) -> Context {
        match self.chars.get(at) {
            None => Context::Edge,
            Some(&c) if c.is_ascii() => Context::of_ascii(c as u8),
            Some(&c) if word_characters().contains(c.into()) => Context::NonAsciiWord,
            Some(_) => Context::Other,
        }
    }

    /// The right-hand sides of a non-terminal's productions, useful or not.
    fn successors(&self, (at, state): Symbol) -> impl Iterator<Item = Symbol> + use<> {
        let both = match self.automaton.states[state] {
            State::Accept => [None; 2],
            State::Read(set, next) => [
                self.chars.get(at).filter(|&&c| set.contains(c.into())).map(|_| (at + 1, next)),
                None,
            ],
            State::Look(look, next) => [
                look.holds(self.context(at.wrapping_sub(1)), self.context(at))
                    .then_some((at, next)),
                None,
            ],
            State::Write(_, next) => [Some((at, next)), None],
            State::Test(condition, wanted, next) => {
                [(self.matches(condition, at) == wanted).then_some((at, next)), None]
            }
            State::Choose([first, second], group) => {
                let is_settled = |(condition, first): (usize, usize)| {
                    self.verdicts[condition]
                        .as_ref()
                        .is_some_and(|verdicts| verdicts.has((at, first)))
                };
                [Some((at, first)), (!group.is_some_and(is_settled)).then_some((at, second))]
            }
        };
        both.into_iter().flatten()
    }

    /// The index of a non-terminal in its layer.
    fn index(&self, (at, state): Symbol) -> Option<usize> {
        self.layers[at].binary_search_by_key(&(state as u32), |entry| entry.0).ok()
    }

    /// The fewest bits from a non-terminal to the end, if it is useful.
    fn distance(&self, symbol: Symbol) -> Option<usize> {
        self.index(symbol).map(|index| self.layers[symbol.0][index].1 as usize)
    }

    /// Finds the non-terminals that the start leads to.
    fn reach(&mut self) -> Result<(), Full> {
        let (mut seen, mut seeds) =
            (vec![usize::MAX; self.automaton.states.len()], vec![self.automaton.start]);
        for at in 0..=self.chars.len() {
            let (mut layer, mut pending) = (Vec::new(), std::mem::take(&mut seeds));
            while let Some(state) = pending.pop() {
                if std::mem::replace(&mut seen[state], at) != at {
                    layer.push((state as u32, UNREACHED));
                    self.successors((at, state)).for_each(|next| {
                        if next.0 == at { &mut pending } else { &mut seeds }.push(next.1)
                    });
                }
            }
            layer.sort_unstable();
            allowance::take(size_of_val(&layer[..]))?;
            self.layers.push(layer[..].into());
        }
        Ok(())
    }

    /// From the end backwards, works out distances and drops the non-terminals that have none.
    fn clean(&mut self) {
        let mut earlier = vec![Vec::new(); self.automaton.states.len()];
        for at in (0..=self.chars.len()).rev() {
            let mut seeds = Vec::new();
            for (index, &(state, _)) in self.layers[at].iter().enumerate() {
                let is_choice = matches!(self.automaton.states[state as usize], State::Choose(..));
                seeds.extend(
                    (state as usize == ACCEPT && at == self.chars.len()).then_some((0, index)),
                );
                for next in self.successors((at, state as usize)) {
                    match next.0 == at {
                        true => earlier[next.1].push((index, is_choice)),
                        false => seeds
                            .extend(self.distance(next).map(|distance| (distance as u32, index))),
                    }
                }
            }
            // Shortest paths where an edge costs 0 or 1: the queue stays in order by itself.
            seeds.sort_unstable_by(|a, b| b.cmp(a));
            let (mut layer, mut queue) =
                (std::mem::take(&mut self.layers[at]).into_vec(), VecDeque::new());
            loop {
                let from_queue = queue.front().is_some_and(|first: &(u32, usize)| {
                    seeds.last().is_none_or(|seed| first.0 <= seed.0)
                });
                let Some((distance, index)) =
                    (if from_queue { queue.pop_front() } else { seeds.pop() })
                else {
                    break;
                };
                if layer[index].1 == UNREACHED {
                    layer[index].1 = distance;
                    for &(source, is_choice) in &earlier[layer[index].0 as usize] {
                        if is_choice {
                            queue.push_back((distance + 1, source))
                        } else {
                            queue.push_front((distance, source))
                        }
                    }
                }
            }
            layer.iter().for_each(|entry| earlier[entry.0 as usize].clear());
            self.layers[at] = layer.into_iter().filter(|entry| entry.1 != UNREACHED).collect();
        }
    }

    /// The number of trees.
    pub fn count(&self) -> TreeCount {
        let mut later: Vec<Option<BigUint>> = Vec::new();
        for (at, layer) in self.layers.iter().enumerate().rev() {
            let (mut counts, mut open) = (vec![None; layer.len()], vec![false; layer.len()]);
            let mut pending: Vec<usize> = (0..layer.len()).collect();
            while let Some(&index) = pending.last() {
                let state = layer[index].0 as usize;
                let successors = || {
                    self.successors((at, state))
                        .filter_map(|next| Some((next.0 == at, self.index(next)?)))
                };
                open[index] = true;
                match successors().find(|&(here, next)| here && counts[next].is_none()) {
                    // A useful non-terminal that derives itself.
                    Some((_, next)) if open[next] => return TreeCount::Infinite,
                    Some((_, next)) => pending.push(next),
                    None if counts[index].is_some() => _ = pending.pop(),
                    None => {
                        let known = successors().filter_map(|(here, next)| {
                            if here { &counts[next] } else { &later[next] }.as_ref()
                        });
                        counts[index] = Some(known.sum::<BigUint>() + u8::from(state == ACCEPT));
                    }
                }
            }
            later = counts;
        }
        TreeCount::Finite(
            self.index((0, self.automaton.start))
                .and_then(|start| later[start].take())
                .unwrap_or_default(),
        )
    }

    /// The trees, lazily: shortest bit-code first, and among equally long ones the least first. So
    /// every tree comes in the end, even in an infinite forest.
    pub fn trees(&self) -> Trees<'_> {
        Trees::new(self)
    }
}

impl fmt::Display for Forest<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // States are built from the end of the pattern, and the start is the last.
        let name =
            |(at, state): Symbol| format!("P{at}.{}", self.automaton.states.len() - 1 - state);
        for (at, layer) in self.layers.iter().enumerate() {
            let start = Some(self.automaton.start).filter(|_| at == 0);
            for state in start.into_iter().chain(
                layer
                    .iter()
                    .rev()
                    .map(|entry| entry.0 as usize)
                    .filter(|&state| Some(state) != start),
            ) {
                let text = match &self.automaton.states[state] {
                    State::Accept => return writeln!(f, "{} -> \"\"", name((at, state))),
                    State::Read(..) => format!("{:?} ", Tree::Symbol(self.chars[at]).to_string()),
                    State::Write(text, _) => format!("{text:?} "),
                    State::Look(..) | State::Test(..) | State::Choose(..) => String::new(),
                };
                for next in self.successors((at, state)).filter(|&next| self.index(next).is_some())
                {
                    writeln!(f, "{} -> {text}{}", name((at, state)), name(next))?;
                }
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Forest<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Forest").field("input", &self.input).finish_non_exhaustive()
    }
}
