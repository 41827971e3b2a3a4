//! Takes the conditions out of a Thompson automaton by copying the states that they depend on.
//!
//! Between two symbols, a path knows the kind of the symbol behind it, the kinds that its
//! assertions still allow ahead, and whether the innermost loop has read anything in its current
//! iteration. It may also have passed guards that refuse some continuation, which [`Refusals`]
//! follows from symbol to symbol. A state gets a copy for each value of that knowledge that can matter, and a read next
//! to an assertion gets one for each kind of symbol. Then whatever cannot lead to a match is
//! dropped, so that any live position means the input so far can be completed.

use rustc_hash::FxHashMap;

use super::alphabet::{Identity, identity};
use super::refusals::{Refusals, Refused};
use super::thompson::{State, Thompson};
use super::{Alphabet, Graph, KindSet, Node, NodeId, Setting};
use crate::limits::{Budget, Exhausted};
use crate::shape::Guard;

/// What a path knows between two symbols.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Knowledge {
    before: u8,
    allowed: KindSet,
    refused: Refused,
    /// The match may not end here.
    must_read: bool,
    /// A loop's iteration has begun since the last symbol.
    fresh: bool,
}

impl Knowledge {
    const NONE: Self = Self {
        before: 0,
        allowed: KindSet::MAX,
        refused: Refused::NOTHING,
        must_read: false,
        fresh: false,
    };
}

/// What some of a set's classes have in common: their kinds, and what is still refused after them.
type Traits = ([usize; 2], Refused);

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
    /// For each read and what is refused there, its positions, with the kind that each has from before.
    pieces: FxHashMap<(usize, Refused), Vec<(usize, NodeId)>>,
    refusals: Refusals,
    /// Nodes whose edges are still to be filled in.
    pending: Vec<(NodeId, usize, Knowledge)>,
    sets: Vec<Vec<u32>>,
    /// The pieces of a set, when it is cut by kind and when it is not.
    cut: FxHashMap<(Identity, bool, Refused), Vec<Piece>>,
}

pub(super) fn refine(
    thompson: &Thompson<'_>,
    alphabet: Alphabet,
    setting: Setting,
) -> Result<Graph, Exhausted> {
    let (states, kinds) = (&thompson.states[..], alphabet.kinds.count);
    let (look_ahead, look_behind) = near_looks(states, kinds > 1);
    let mut refiner = Refiner {
        states,
        alphabet: &alphabet,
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
    refiner.pieces.insert((0, Refused::NOTHING), accepts[..outer_kinds].to_vec());
    let start =
        |kind| refiner.copy(thompson.start, Knowledge { before: kind as u8, ..Knowledge::NONE });
    let mut starts = (0..outer_kinds).map(start).collect::<Vec<_>>();
    starts.resize(kinds, DEAD);

    let mut budget = Budget::AUTOMATON;
    while let Some((node, state, knowledge)) = refiner.pending.pop() {
        budget.spend(1)?;
        refiner.nodes[node.index()] = match (refiner.nodes[node.index()], states[state]) {
            (Node::Read { set, .. }, State::Read(_, next)) => {
                Node::Read { set, next: refiner.copy(next, knowledge) }
            }
            (_, State::Mark(mark, next)) => {
                Node::Mark { mark, next: refiner.copy(next, knowledge) }
            }
            (_, State::Split(first, second)) => {
                Node::Split(refiner.copy(first, knowledge), refiner.copy(second, knowledge))
            }
            (_, State::Look(look, next)) => {
                let allowed =
                    knowledge.allowed & alphabet.kinds.allowed_after(look, knowledge.before.into());
                Node::Split(refiner.copy(next, Knowledge { allowed, ..knowledge }), DEAD)
            }
            (_, State::Guard(guard, next)) => {
                let knowledge = refiner.after_guard(guard, knowledge);
                Node::Split(refiner.copy(next, knowledge), DEAD)
            }
            (_, State::Enter(next)) => {
                Node::Split(refiner.copy(next, Knowledge { fresh: true, ..knowledge }), DEAD)
            }
            (_, State::Leave(next)) if !knowledge.fresh => {
                Node::Split(refiner.copy(next, knowledge), DEAD)
            }
            _ => Node::Split(DEAD, DEAD),
        };
    }
    let Refiner { nodes, origins, sets, .. } = refiner;
    let (nodes, reads, starts) = compact(&nodes, &origins, &starts, kinds);
    let leaves = reads.iter().map(|&read| thompson.leaves[origins[read]]).collect::<Vec<_>>();
    Ok(Graph { alphabet, nodes, positions: reads.len() + kinds, leaves, sets, starts })
}

impl Refiner<'_, '_> {
    fn add(&mut self, node: Node, origin: usize) -> NodeId {
        self.nodes.push(node);
        self.origins.push(origin);
        NodeId::new(self.nodes.len() - 1)
    }

    fn after_guard(&mut self, guard: &Guard, mut knowledge: Knowledge) -> Knowledge {
        match guard {
            Guard::NotBetween(before, after) => {
                knowledge.allowed &= self
                    .alphabet
                    .kinds
                    .allowed_unless_between([before, after], knowledge.before.into());
            }
            Guard::NotBefore(sets) => {
                let classes =
                    sets.iter().map(|set| self.alphabet.classes_in(set)).collect::<Vec<_>>();
                knowledge.refused = self.refusals.and(knowledge.refused, classes);
            }
            Guard::NotLast => knowledge.must_read = true,
        }
        knowledge
    }

    /// The node for `state` on a path with this knowledge.
    fn copy(&mut self, state: usize, mut knowledge: Knowledge) -> NodeId {
        if matches!(self.states[state], State::Accept) {
            if knowledge.must_read {
                return DEAD;
            }
            knowledge.refused = Refused::NOTHING;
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
            return node;
        }
        let node = if is_position {
            let pieces = self
                .pieces(state, knowledge.refused)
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
        node
    }

    fn pieces(&mut self, state: usize, refused: Refused) -> Vec<(usize, NodeId)> {
        let known = self.pieces.get(&(state, refused));
        let (None, State::Read(symbols, next)) = (known, self.states[state]) else {
            return known.cloned().unwrap_or_default();
        };
        let by_kind = self.look_behind[state] || self.look_ahead[next];
        let (alphabet, sets, refusals) = (self.alphabet, &mut self.sets, &mut self.refusals);
        let cut = self.cut.entry((identity(symbols), by_kind, refused)).or_insert_with(|| {
            let with_traits = |class: u32| {
                let kinds = if by_kind { alphabet.kinds_of[class as usize] } else { [0, 0] };
                Some(((kinds, refusals.after(refused, class)?), class))
            };
            let mut classes = alphabet
                .classes_in(symbols)
                .into_iter()
                .filter_map(with_traits)
                .collect::<Vec<_>>();
            classes.sort_by_key(|class| class.0);
            let piece = |alike: &[(Traits, u32)]| {
                sets.push(alike.iter().map(|class| class.1).collect::<Vec<_>>());
                (alike[0].0, sets.len() - 1)
            };
            classes.chunk_by(|a, b| a.0 == b.0).map(piece).collect::<Vec<_>>()
        });
        let mut pieces = Vec::new();
        for (([ahead, behind], refused), set) in cut.clone() {
            let node = self.add(Node::Read { set, next: DEAD }, state);
            self.pending.push((
                node,
                state,
                Knowledge { before: behind as u8, refused, ..Knowledge::NONE },
            ));
            pieces.push((ahead, node));
        }
        self.pieces.insert((state, refused), pieces.clone());
        pieces
    }
}

/// Everything that can be reached from `seeds` along `edges`, which are pairs of nodes.
fn reachable(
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

fn near_looks(states: &[State<'_>], any: bool) -> (Vec<bool>, Vec<bool>) {
    if !any {
        return (vec![false; states.len()], vec![false; states.len()]);
    }
    let mut edges = Vec::new();
    for (from, state) in states.iter().enumerate() {
        match *state {
            State::Split(first, second) => edges.extend([(from, first), (from, second)]),
            State::Mark(_, to)
            | State::Look(_, to)
            | State::Guard(_, to)
            | State::Enter(to)
            | State::Leave(to) => edges.push((from, to)),
            State::Read(..) | State::Accept => {}
        }
    }
    let looks = || {
        (0..states.len()).filter(|&state| {
            matches!(states[state], State::Look(..) | State::Guard(Guard::NotBetween(..), _))
        })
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
