//! Whether one input can give two different values.
//!
//! A parse writes a value as one stream of tokens for each field. Two parses give the same value
//! if every stream ends up the same, though one parse may write a token before the other does. So
//! this runs two copies of the automaton side by side, breadth first, and tracks the *lag*: what
//! one has written and the other has not yet.
//!
//! From one pair of states, a given rest of the input cancels at most one lag. So of the first two
//! lags to reach a pair, one leads to a shortest example if any does, and the others are dropped.

use std::collections::VecDeque;
use std::rc::Rc;

use regex_parse_runtime::__private::Mark;
use rustc_hash::FxHashMap;

use super::places::{Places, Stream};
use super::witness::{Example, Step};
use crate::automaton::{self, Graph, Marking, Node, NodeId, PlaceEdge, Setting};
use crate::interner::Interner;
use crate::limits::{Budget, Exhausted};
use crate::set::SymbolSet;
use crate::shape::{Emptiness, Field, Grammar, Item, LeafKind, Rule, Tag};

pub enum Verdict {
    Unambiguous,
    Ambiguous(Example),
    Undecided,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Token {
    Symbol(u32),
    EndOfText,
    /// An end of a span, which equals another only if written at the same offset.
    Offset,
    Variant(usize),
    EndOfVariant,
}

/// For each stream, in order, the side that is ahead and by what. `None` once the values differ for good.
type Lag = Option<Vec<(Stream, (usize, VecDeque<Token>))>>;

fn write(lag: &mut Lag, side: usize, stream: Stream, token: Token) {
    let Some(streams) = lag else { return };
    let at = streams.binary_search_by_key(&stream, |entry| entry.0).unwrap_or_else(|at| {
        streams.insert(at, (stream, (side, VecDeque::new())));
        at
    });
    let (ahead, tokens) = &mut streams[at].1;
    if *ahead == side {
        tokens.push_back(token);
    } else if tokens.pop_front() != Some(token) {
        *lag = None;
    } else if tokens.is_empty() {
        streams.remove(at);
    }
}

/// How much of an open field's text has been read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Progress {
    Nothing,
    /// Only a `+` and zeros, which do not change an integer.
    Padding,
    Text,
}

/// One copy of the automaton: its node, and its open text fields.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Side {
    node: NodeId,
    open: Vec<(u32, Progress)>,
}

/// Positions, each with a sequence of marks that leads to it.
type Edges = Rc<[(NodeId, Rc<[Mark]>)]>;

struct Search<'g> {
    graph: Graph,
    places: Places<'g>,
    budget: Budget,
    edges: FxHashMap<NodeId, Edges>,
    /// Up to two symbols that both sets have.
    shared: FxHashMap<[usize; 2], Vec<u32>>,
}

pub fn verdict(grammar: &Grammar, rule: &Rule, bytes: bool) -> Verdict {
    let is_exact = rule.exact.is_some();
    let mut marking = if is_exact { Marking::Bits } else { Marking::Places(Interner::default()) };
    let Ok(graph) = Graph::new(
        &rule.term,
        automaton::encoding(&rule.term, bytes),
        &mut marking,
        Setting::Whole,
    ) else {
        return Verdict::Undecided;
    };
    let places = if let Marking::Places(places) = marking { places.values } else { Vec::new() };
    let (places, (edges, shared)) = (Places { grammar, places, is_exact }, Default::default());
    let mut search = Search { graph, places, budget: Budget::CHECK, edges, shared };
    match search.run() {
        Ok(None) => Verdict::Unambiguous,
        Ok(Some(steps)) => {
            Verdict::Ambiguous(Example::new(&steps, &search.places, search.graph.alphabet.encoding))
        }
        Err(Exhausted) => Verdict::Undecided,
    }
}

impl Search<'_> {
    /// The steps of a shortest input with two values.
    fn run(&mut self) -> Result<Option<Vec<Step>>, Exhausted> {
        let Some(node) = self.graph.starts[0] else { return Ok(None) };
        let side = Side { node, open: Vec::new() };
        let mut queue = VecDeque::from([([side.clone(), side], Lag::Some(Vec::new()), None)]);
        let (mut lags, mut trail) =
            (FxHashMap::<_, Vec<Lag>>::default(), Vec::<(Option<usize>, Step)>::new());
        while let Some((sides, lag, last_step)) = queue.pop_front() {
            let (first, second) = (self.edges(sides[0].node)?, self.edges(sides[1].node)?);
            self.budget.spend(first.len() * second.len() / 4)?;
            for ((a, marks_a), (b, marks_b)) in
                first.iter().flat_map(|a| second.iter().map(move |b| (a, b)))
            {
                let symbols = match (self.graph.nodes[a.index()], self.graph.nodes[b.index()]) {
                    (Node::Read { set, .. }, Node::Read { set: other, .. }) => {
                        self.shared([set, other]).into_iter().map(Some).collect::<Vec<_>>()
                    }
                    (Node::Accept { .. }, Node::Accept { .. }) => vec![None],
                    _ => Vec::new(),
                };
                for symbol in symbols {
                    let (mut sides, mut lag) = (sides.clone(), lag.clone());
                    self.budget.spend(
                        8 + lag
                            .iter()
                            .flatten()
                            .map(|(_, (_, tokens))| 1 + tokens.len() / 8)
                            .sum::<usize>(),
                    )?;
                    for (index, (position, marks)) in
                        [(a, marks_a), (b, marks_b)].into_iter().enumerate()
                    {
                        marks
                            .iter()
                            .for_each(|&mark| self.mark(mark, index, &mut sides[index], &mut lag));
                        sides[index].node =
                            self.graph.read(*position).map_or(*position, |(_, next)| next);
                    }
                    let step = Step { marks: [marks_a.clone(), marks_b.clone()], symbol };
                    let Some(symbol) = symbol else {
                        if lag.is_some_and(|streams| streams.is_empty()) {
                            continue;
                        }
                        let earlier = std::iter::successors(last_step, |&at: &usize| trail[at].0)
                            .map(|at| trail[at].1.clone());
                        let mut steps = [step].into_iter().chain(earlier).collect::<Vec<_>>();
                        steps.reverse();
                        return Ok(Some(steps));
                    };
                    self.read(symbol, &mut sides, &mut lag);
                    let known = lags.entry(sides.clone()).or_default();
                    if known.len() < 2 && !known.contains(&lag) && !known.contains(&None) {
                        known.push(lag.clone());
                        trail.push((last_step, step));
                        queue.push_back((sides, lag, Some(trail.len() - 1)));
                    }
                }
            }
        }
        Ok(None)
    }

    fn edges(&mut self, from: NodeId) -> Result<Edges, Exhausted> {
        if let Some(known) = self.edges.get(&from) {
            return Ok(known.clone());
        }
        let (mut edges, mut seen, mut pending) =
            (Vec::new(), Interner::default(), vec![(from, Rc::<[Mark]>::from([]))]);
        while let Some((node, marks)) = pending.pop() {
            self.budget.spend(2 + marks.len() / 4)?;
            match self.graph.nodes[node.index()] {
                _ if !seen.insert((node, marks.clone())) => {}
                Node::Split(first, second) => {
                    pending.extend([(second, marks.clone()), (first, marks)])
                }
                Node::Mark { mark, next } => {
                    pending.push((next, [&marks[..], &[mark]].concat().into()))
                }
                _ => edges.push((node, marks)),
            }
        }
        Ok(self.edges.entry(from).or_insert(edges.into()).clone())
    }

    fn shared(&mut self, sets: [usize; 2]) -> Vec<u32> {
        let [first, second] = sets.map(|set| &self.graph.sets[set]);
        let both = first.iter().filter(|class| second.binary_search(class).is_ok());
        let classes = both.map(|&class| &self.graph.alphabet.classes[class as usize]);
        self.shared
            .entry(sets)
            .or_insert_with(|| SymbolSet::union_all(classes).examples().collect::<Vec<_>>())
            .clone()
    }

    fn leaf_kind(&self, place: u32) -> Option<LeafKind> {
        match &self.places.field(place)?.item {
            Item::Leaf(leaf) if leaf.with.is_none() => Some(leaf.kind),
            _ => None,
        }
    }

    fn mark(&self, mark: Mark, index: usize, side: &mut Side, lag: &mut Lag) {
        if self.places.is_exact {
            return write(lag, index, (None, 0), Token::Variant(mark.bit().into()));
        }
        let PlaceEdge { place, opens } = PlaceEdge::of(mark);
        let (stream, is_span) =
            (self.places.stream(Some(place)), self.leaf_kind(place) == Some(LeafKind::Span));
        match self.places.places[place as usize] {
            (outer, Tag::Variant { index: variant, .. }) if opens => {
                write(lag, index, self.places.stream(outer), Token::Variant(variant))
            }
            (_, Tag::Variant { ty, index: variant, .. }) => {
                let fields = self.places.grammar.types[ty.0].variants[variant].fields.len();
                (0..fields)
                    .for_each(|field| write(lag, index, (Some(place), field), Token::EndOfVariant));
            }
            (_, Tag::Text { .. }) if is_span => write(lag, index, stream, Token::Offset),
            (_, Tag::Text { .. }) if opens => side.open.push((place, Progress::Nothing)),
            (_, Tag::Text { group, .. }) => {
                let absent_if_empty = |field: &Field| matches!(&field.item, Item::Leaf(leaf) if Emptiness::of(field, leaf, &field.groups[group]) == Emptiness::NoItem);
                let is_empty =
                    side.open.pop().is_some_and(|(_, progress)| progress == Progress::Nothing);
                if !(is_empty && self.places.field(place).is_some_and(absent_if_empty)) {
                    write(lag, index, stream, Token::EndOfText);
                }
            }
            (_, Tag::Nested { .. } | Tag::Opaque { .. }) => {}
        }
    }

    fn read(&self, symbol: u32, sides: &mut [Side; 2], lag: &mut Lag) {
        if lag.iter().flatten().any(|(_, (_, tokens))| tokens.contains(&Token::Offset)) {
            *lag = None;
        }
        for (index, side) in sides.iter_mut().enumerate() {
            for (place, progress) in &mut side.open {
                let is_integer = matches!(
                    self.leaf_kind(*place),
                    Some(LeafKind::Integer(_) | LeafKind::NonZero(_))
                );
                let pads = is_integer
                    && *progress != Progress::Text
                    && matches!(u8::try_from(symbol), Ok(b'0' | b'+'));
                *progress = if pads { Progress::Padding } else { Progress::Text };
                if !pads {
                    write(lag, index, self.places.stream(Some(*place)), Token::Symbol(symbol));
                }
            }
        }
    }
}
