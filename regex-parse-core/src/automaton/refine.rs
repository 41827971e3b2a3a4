//! Takes the conditions out of a Thompson automaton by copying the states that they depend on.
//!
//! Between two symbols, a path knows the kind of the symbol behind it, the kinds that its
//! assertions still allow ahead, and whether the innermost loop has read anything in its current
//! iteration. It may also have passed guards that refuse some continuation, which [`Refusals`]
//! follows from symbol to symbol, and tests, which [`Obligations`] follows likewise. A state gets a
//! copy for each value of that knowledge that can matter, and a read next
//! to an assertion gets one for each kind of symbol. Then whatever cannot lead to a match is
//! dropped, so that any live position means the input so far can be completed.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::alphabet::{Identity, identity};
use super::conditional::Questions;
use super::obligations::{Obligations, Owed};
use super::refusals::{Refusals, Refused};
use super::thompson::{State, Thompson};
use super::{Alphabet, Graph, KindSet, Node, NodeId, Setting};
use crate::limits::{Budget, Exhausted};
use crate::shape::Guard;

/// What becomes of the tests.
pub(super) enum Tests<'a, 't> {
    Absent,
    Folded(Box<Obligations<'a, 't>>),
    /// They stay, as marks.
    Marked(&'a mut Questions),
}

/// What the text ahead must not start with, and what else is owed.
type Promises = (Refused, Owed);

const NO_PROMISES: Promises = (Refused::NOTHING, Owed::NOTHING);

/// What a path knows between two symbols.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Knowledge {
    before: u8,
    allowed: KindSet,
    promises: Promises,
    /// The match may not end here.
    must_read: bool,
    /// A loop's iteration has begun since the last symbol.
    fresh: bool,
}

impl Knowledge {
    const NONE: Self = Self {
        before: 0,
        allowed: KindSet::MAX,
        promises: NO_PROMISES,
        must_read: false,
        fresh: false,
    };
}

/// What some of a set's classes have in common: their kinds, and what is still promised after them.
type Traits = ([usize; 2], Promises);

/// Those traits, and the set of just those classes.
type Piece = (Traits, usize);

/// Stands for a node from which nothing matches.
const DEAD: NodeId = NodeId(u32::MAX);

struct Refiner<'a, 't> {
    states: &'a [State<'t>],
    alphabet: &'a Alphabet,
    /// For each state, whether an assertion can come after it, and before it, with no symbol between.
    look_ahead: Vec<bool>,
    look_behind: Vec<bool>,
    nodes: Vec<Node>,
    /// The Thompson state of each node.
    origins: Vec<usize>,
    plain_copies: Vec<Option<NodeId>>,
    copies: FxHashMap<(usize, Knowledge), NodeId>,
    /// For each read and what is promised there, its positions, with the kind that each has from before.
    pieces: FxHashMap<(usize, Promises), Vec<(usize, NodeId)>>,
    tests: Tests<'a, 't>,
    refusals: Refusals,
    /// Nodes whose edges are still to be filled in.
    pending: Vec<(NodeId, usize, Knowledge)>,
    sets: Vec<Vec<u32>>,
    /// The pieces of a set, by whether it is cut by kind and whether a look-behind may follow.
    cut: FxHashMap<(Identity, [bool; 2], Promises), Vec<Piece>>,
}

/// The graph from these `roots`, each a state and whether a loop's iteration has just begun there.
pub(super) fn refine<'a, 't>(
    thompson: &'a Thompson<'t>,
    alphabet: &'a Arc<Alphabet>,
    roots: &[(usize, bool)],
    setting: Setting,
    (mut tests, mut budget): (Tests<'a, 't>, Budget),
) -> Result<Graph, Exhausted> {
    let (states, kinds) = (&thompson.states[..], alphabet.kinds.count);
    let owed = if let Tests::Folded(obligations) = &mut tests {
        obligations.at_start()
    } else {
        Owed::NOTHING
    };
    let (look_ahead, look_behind) =
        near_looks(states, kinds > 1, matches!(tests, Tests::Folded(_)));
    let mut refiner = Refiner {
        tests,
        states,
        alphabet,
        look_ahead,
        look_behind,
        nodes: Vec::new(),
        origins: Vec::new(),
        plain_copies: vec![None; states.len()],
        copies: FxHashMap::default(),
        pieces: FxHashMap::default(),
        refusals: Refusals::new(),
        pending: Vec::new(),
        sets: Vec::new(),
        cut: FxHashMap::default(),
    };
    let accepts =
        (0..kinds).map(|kind| (kind, refiner.add(Node::Accept { kind }, 0))).collect::<Vec<_>>();
    let outer_kinds = if setting == Setting::Whole { 1 } else { kinds };
    refiner.pieces.insert((0, NO_PROMISES), accepts[..outer_kinds].to_vec());
    let mut starts = Vec::new();
    for &(root, fresh) in roots {
        for kind in 0..kinds {
            let knowledge = Knowledge {
                before: kind as u8,
                fresh,
                promises: (Refused::NOTHING, owed),
                ..Knowledge::NONE
            };
            starts.push(if kind < outer_kinds { refiner.copy(root, knowledge)? } else { DEAD });
        }
    }

    while let Some((node, state, knowledge)) = refiner.pending.pop() {
        budget.spend(1)?;
        refiner.nodes[node.index()] =
            refiner.complete(refiner.nodes[node.index()], states[state], knowledge)?;
    }

    let Refiner { nodes, origins, sets, .. } = refiner;
    let (nodes, reads, starts) = compact(&nodes, &origins, &starts, kinds);
    let leaves = reads.iter().map(|&read| thompson.leaves[origins[read]]).collect::<Vec<_>>();
    Ok(Graph {
        alphabet: alphabet.clone(),
        nodes,
        positions: reads.len() + kinds,
        leaves,
        sets,
        starts,
    })
}

impl Refiner<'_, '_> {
    fn add(&mut self, node: Node, origin: usize) -> NodeId {
        self.nodes.push(node);
        self.origins.push(origin);
        NodeId::new(self.nodes.len() - 1)
    }

    /// `node` with its edges, which are those of `state` on a path with this knowledge.
    fn complete(
        &mut self,
        node: Node,
        state: State<'_>,
        mut knowledge: Knowledge,
    ) -> Result<Node, Exhausted> {
        let (refused, owed) = &mut knowledge.promises;
        let next = match (node, state, &mut self.tests) {
            (Node::Read { set, .. }, State::Read(_, next), _) => {
                return Ok(Node::Read { set, next: self.copy(next, knowledge)? });
            }
            (_, State::Mark(mark, next), _) => {
                return Ok(Node::Mark { mark, next: self.copy(next, knowledge)? });
            }
            (_, State::Split(first, second), _) => {
                return Ok(Node::Split(
                    self.copy(first, knowledge)?,
                    self.copy(second, knowledge)?,
                ));
            }
            (_, State::Test(test, next), Tests::Marked(questions)) => {
                return Ok(Node::Mark {
                    mark: questions.mark(test, knowledge.fresh),
                    next: self.copy(next, knowledge)?,
                });
            }
            (_, State::Test(test, next), Tests::Folded(obligations)) => {
                *owed = obligations.after_test(
                    *owed,
                    test,
                    knowledge.fresh && test.is_in_group,
                    knowledge.before,
                )?;
                next
            }
            (_, State::Guard(Guard::NotBefore(sets), next), _) => {
                let classes =
                    sets.iter().map(|set| self.alphabet.classes_in(set)).collect::<Vec<_>>();
                *refused = self.refusals.and(*refused, classes);
                next
            }
            (_, State::Guard(Guard::NotLast, next), _) => {
                knowledge.must_read = true;
                next
            }
            (_, State::Enter(next), _) => {
                knowledge.fresh = true;
                next
            }
            (_, State::Leave(next), _) if !knowledge.fresh => next,
            _ => {
                let Some((allowed, next)) =
                    state.allowed_after(&self.alphabet.kinds, knowledge.before.into())
                else {
                    return Ok(Node::Split(DEAD, DEAD));
                };
                knowledge.allowed &= allowed;
                next
            }
        };
        Ok(Node::Split(self.copy(next, knowledge)?, DEAD))
    }

    /// What is promised after a symbol of `class`, on the way to the state `next`. `None` if the path ends.
    fn after(
        &mut self,
        (refused, owed): Promises,
        class: Option<u32>,
        next: usize,
    ) -> Result<Option<Promises>, Exhausted> {
        let owed = match &mut self.tests {
            Tests::Folded(obligations) => {
                obligations.after(owed, class, obligations.needs_history(next))?
            }
            _ => Some(owed),
        };
        Ok(class
            .map_or(Some(Refused::NOTHING), |class| self.refusals.after(refused, class))
            .zip(owed))
    }

    /// The node for `state` on a path with this knowledge.
    fn copy(&mut self, state: usize, mut knowledge: Knowledge) -> Result<NodeId, Exhausted> {
        if matches!(self.states[state], State::Accept) {
            if knowledge.must_read || self.after(knowledge.promises, None, state)?.is_none() {
                return Ok(DEAD);
            }
            knowledge.promises = NO_PROMISES;
        }
        let is_position = matches!(self.states[state], State::Read(..) | State::Accept);
        knowledge.must_read &= !is_position;
        knowledge.before *= u8::from(self.look_ahead[state]);
        knowledge.fresh &= !is_position;
        let plain = knowledge == Knowledge::NONE;
        if let Some(node) = if plain {
            self.plain_copies[state]
        } else {
            self.copies.get(&(state, knowledge)).copied()
        } {
            return Ok(node);
        }
        let node = if is_position {
            let pieces = self
                .pieces(state, knowledge.promises)?
                .into_iter()
                .filter(|(kind, _)| knowledge.allowed >> kind & 1 == 1);
            pieces
                .map(|(_, node)| node)
                .reduce(|a, b| self.add(Node::Split(a, b), state))
                .unwrap_or(DEAD)
        } else {
            let node = self.add(Node::Split(DEAD, DEAD), state);
            self.pending.push((node, state, knowledge));
            node
        };
        if plain {
            self.plain_copies[state] = Some(node);
        } else {
            self.copies.insert((state, knowledge), node);
        }
        Ok(node)
    }

    fn pieces(
        &mut self,
        state: usize,
        promises: Promises,
    ) -> Result<Vec<(usize, NodeId)>, Exhausted> {
        let known = self.pieces.get(&(state, promises));
        let (None, State::Read(symbols, next)) = (known, self.states[state]) else {
            return Ok(known.cloned().unwrap_or_default());
        };
        let by_kind = self.look_behind[state] || self.look_ahead[next];
        let needs_history =
            matches!(&self.tests, Tests::Folded(obligations) if obligations.needs_history(next));
        let key = (identity(symbols), [by_kind, needs_history], promises);
        if !self.cut.contains_key(&key) {
            let mut classes = Vec::new();
            for class in self.alphabet.classes_in(symbols) {
                let kinds = if by_kind { self.alphabet.kinds_of[class as usize] } else { [0, 0] };
                classes.extend(
                    self.after(promises, Some(class), next)?.map(|after| ((kinds, after), class)),
                );
            }
            classes.sort_by_key(|class| class.0);
            let piece = |alike: &[(Traits, u32)]| {
                self.sets.push(alike.iter().map(|class| class.1).collect::<Vec<_>>());
                (alike[0].0, self.sets.len() - 1)
            };
            self.cut.insert(key, classes.chunk_by(|a, b| a.0 == b.0).map(piece).collect());
        }
        let mut pieces = Vec::new();
        for (([ahead, behind], promises), set) in self.cut[&key].clone() {
            let node = self.add(Node::Read { set, next: DEAD }, state);
            self.pending.push((
                node,
                state,
                Knowledge { before: behind as u8, promises, ..Knowledge::NONE },
            ));
            pieces.push((ahead, node));
        }
        self.pieces.insert((state, promises), pieces.clone());
        Ok(pieces)
    }
}

/// Everything that can be reached from `seeds` along `edges`, which are pairs of nodes.
pub(super) fn reachable(
    count: usize,
    edges: &[(usize, usize)],
    seeds: impl Iterator<Item = usize>,
) -> Vec<bool> {
    // Each node's edges are a linked list through `earlier`.
    let mut latest = vec![usize::MAX; count];
    let earlier = edges
        .iter()
        .enumerate()
        .map(|(index, edge)| std::mem::replace(&mut latest[edge.0], index))
        .collect::<Vec<_>>();
    let (mut reached, mut pending) = (vec![false; count], seeds.collect::<Vec<_>>());
    while let Some(node) = pending.pop() {
        let mut edge =
            if std::mem::replace(&mut reached[node], true) { usize::MAX } else { latest[node] };
        while edge != usize::MAX {
            pending.push(edges[edge].1);
            edge = earlier[edge];
        }
    }
    reached
}

/// A test that is to be folded counts as an assertion, since its subpattern may start with one.
fn near_looks(states: &[State<'_>], any: bool, folds: bool) -> (Vec<bool>, Vec<bool>) {
    if !any {
        return (vec![false; states.len()], vec![false; states.len()]);
    }
    let silent = states.iter().enumerate().filter(|(_, state)| !matches!(state, State::Read(..)));
    let edges = Vec::from_iter(
        silent.flat_map(|(from, state)| state.successors().map(move |to| (from, to))),
    );
    let looks = || {
        (0..states.len())
            .filter(|&state| states[state].asserts() || (folds && states[state].test().is_some()))
    };
    let reversed = edges.iter().map(|&(from, to)| (to, from)).collect::<Vec<_>>();
    (reachable(states.len(), &reversed, looks()), reachable(states.len(), &edges, looks()))
}

fn successors(node: Node) -> [NodeId; 2] {
    match node {
        Node::Read { next, .. } | Node::Mark { next, .. } => [next, DEAD],
        Node::Split(first, second) => [first, second],
        Node::Accept { .. } => [DEAD; 2],
    }
}

/// Drops dead nodes and splits with one live branch, and numbers the rest as a [`Graph`] wants.
/// The first `kinds` of `nodes` accept. Returns the nodes, the old numbers of the reads among them,
/// and the starts.
fn compact(
    nodes: &[Node],
    origins: &[usize],
    starts: &[NodeId],
    kinds: usize,
) -> (Vec<Node>, Vec<usize>, Vec<Option<NodeId>>) {
    let mut reversed = Vec::new();
    for (from, &node) in nodes.iter().enumerate() {
        for to in successors(node) {
            if to != DEAD {
                reversed.push((to.index(), from));
            }
        }
    }
    let live = reachable(nodes.len(), &reversed, 0..kinds);
    let is_live = |node: NodeId| node != DEAD && live[node.index()];

    let mut order = (kinds..nodes.len())
        .filter(|&node| live[node] && matches!(nodes[node], Node::Read { .. }))
        .collect::<Vec<_>>();
    order.sort_by_key(|&node| std::cmp::Reverse(origins[node]));
    order.extend(0..kinds);
    let mut numbers = vec![DEAD; nodes.len()];
    order.iter().enumerate().for_each(|(number, &node)| numbers[node] = NodeId::new(number));
    let mut out = order.iter().map(|&node| nodes[node]).collect::<Vec<_>>();

    // A node is numbered once those it leads to are. There is no cycle without a position.
    let mut pending = (0..nodes.len()).filter(|&node| live[node]).collect::<Vec<_>>();
    while let Some(&node) = pending.last() {
        if numbers[node] == DEAD {
            let [first, second] = successors(nodes[node]);
            let waiting = |next: NodeId| is_live(next) && numbers[next.index()] == DEAD;
            if waiting(first) || waiting(second) {
                pending.push(if waiting(first) { first } else { second }.index());
                continue;
            }
            let number = |next: NodeId| if is_live(next) { numbers[next.index()] } else { DEAD };
            numbers[node] = match (nodes[node], number(first), number(second)) {
                (Node::Split(..), only, DEAD) | (Node::Split(..), DEAD, only) => only,
                (node, first, second) => {
                    out.push(if let Node::Mark { mark, .. } = node {
                        Node::Mark { mark, next: first }
                    } else {
                        Node::Split(first, second)
                    });
                    NodeId::new(out.len() - 1)
                }
            };
        }
        pending.pop();
    }
    for node in &mut out[..order.len()] {
        if let Node::Read { next, .. } = node {
            *next = numbers[next.index()];
        }
    }
    order.truncate(order.len() - kinds);
    (
        out,
        order,
        starts
            .iter()
            .map(|&start| is_live(start).then(|| numbers[start.index()]))
            .collect::<Vec<_>>(),
    )
}
