//! Which positions follow which, in a form that is linear in size and moves a word at a time.
//! The runtime's `stepper` describes hubs and groups.

use regex_parse_runtime::__private::RelationParts;

use crate::automaton::{Graph, Node};
use crate::interner::Interner;

/// A node that reaches more positions and hubs than this becomes a hub.
const DIRECT_TARGETS: usize = 12;

/// For each position and hub, the ascending bits that it leads to.
pub(super) struct Links {
    pub targets: Vec<Vec<u32>>,
    /// The bit of the first hub, which starts a word.
    pub first_hub: usize,
}

impl Links {
    pub(super) fn new(graph: &Graph) -> Self {
        let first_hub = graph.positions.next_multiple_of(64);
        let mut targets = vec![Vec::new(); first_hub];
        let mut reach: Vec<Vec<u32>> = Vec::with_capacity(graph.nodes.len());
        for (index, node) in graph.nodes.iter().enumerate() {
            let mut own = match *node {
                Node::Read { .. } | Node::Accept { .. } => vec![index as u32],
                Node::Mark { next, .. } => reach[next.index()].clone(),
                Node::Split(first, second) => merge(&reach[first.index()], &reach[second.index()]),
            };
            if own.len() > DIRECT_TARGETS {
                targets.push(std::mem::replace(&mut own, vec![targets.len() as u32]));
            }
            reach.push(own);
        }
        for (position, node) in graph.nodes[..graph.positions].iter().enumerate() {
            if let Node::Read { next, .. } = *node {
                targets[position].clone_from(&reach[next.index()]);
            }
        }
        // So far a hub leads to earlier ones.
        let mut links = Self { targets, first_hub };
        let flip = links.flip();
        links.targets[first_hub..].reverse();
        for targets in &mut links.targets {
            let hubs = targets.partition_point(|&bit| (bit as usize) < first_hub);
            targets[hubs..].iter_mut().for_each(|bit| *bit = flip(*bit));
            targets[hubs..].reverse();
        }
        links
    }

    /// Numbers the hubs in the opposite order.
    fn flip(&self) -> impl Fn(u32) -> u32 + use<> {
        let (first, last) = (self.first_hub as u32, self.targets.len() as u32 - 1);
        move |bit| if bit < first { bit } else { first + last - bit }
    }

    pub(super) fn reversed(&self) -> Self {
        let flip = self.flip();
        let mut targets = vec![Vec::new(); self.targets.len()];
        for source in 0..self.targets.len() as u32 {
            for &target in &self.targets[flip(source) as usize] {
                targets[flip(target) as usize].push(source);
            }
        }
        Self { targets, first_hub: self.first_hub }
    }

    /// The words of positions and hubs together.
    pub(super) fn width(&self) -> usize {
        self.targets.len().div_ceil(64)
    }
}

/// The union of two ascending lists.
fn merge(a: &[u32], b: &[u32]) -> Vec<u32> {
    let (mut all, mut i, mut j) = (Vec::with_capacity(a.len() + b.len()), 0, 0);
    while i < a.len() && j < b.len() {
        let least = if a[i] < b[j] { a[i] } else { b[j] };
        (i, j) = (i + (a[i] == least) as usize, j + (b[j] == least) as usize);
        all.push(least);
    }
    all.extend_from_slice(&a[i..]);
    all.extend_from_slice(&b[j..]);
    all
}

#[derive(Default)]
pub(super) struct Relation {
    moves: Vec<[u64; 3]>,
    group_of: Vec<u32>,
    sources: Vec<u64>,
    first_target: Vec<u32>,
    target_words: Vec<u32>,
    target_bits: Vec<u64>,
}

impl Relation {
    /// `shift` is how far the neighbour is that a plain shift reaches.
    pub(super) fn new(links: &Links, shift: i32) -> Self {
        let mut relation = Self { first_target: vec![0], ..Self::default() };
        for (word, sources) in links.targets.chunks(64).enumerate() {
            let (mut moving, mut staying, mut grouped) = (0, 0, 0);
            let (mut groups, first_group) = (Interner::default(), relation.sources.len());
            for (bit, targets) in sources.iter().enumerate() {
                let (own, mask) = ((word * 64 + bit) as u32, 1 << bit);
                let mut others = Vec::new();
                for &target in targets {
                    let is_position = (own.max(target) as usize) < links.first_hub;
                    match target.wrapping_sub(own) as i32 {
                        0 => staying |= mask,
                        distance if distance == shift && is_position => moving |= mask,
                        _ => others.push(target),
                    }
                }
                if others.is_empty() {
                    continue;
                }
                let group = first_group + groups.id(others) as usize;
                if group == relation.sources.len() {
                    relation.add_group(&groups.values[group - first_group]);
                }
                relation.sources[group] |= mask;
                relation.group_of.resize(own as usize, 0);
                relation.group_of.push(group as u32);
                grouped |= mask;
            }
            relation.moves.push([moving, staying, grouped]);
        }
        relation
    }

    fn add_group(&mut self, targets: &[u32]) {
        for word in targets.chunk_by(|a, b| a / 64 == b / 64) {
            self.target_words.push(word[0] / 64);
            self.target_bits.push(word.iter().fold(0, |bits, bit| bits | 1 << (bit % 64)));
        }
        self.sources.push(0);
        self.first_target.push(self.target_words.len() as u32);
    }

    pub(super) fn parts(&self) -> RelationParts<'_> {
        let Self { moves, group_of, sources, first_target, target_words, target_bits } = self;
        RelationParts { moves, group_of, sources, first_target, target_words, target_bits }
    }
}
