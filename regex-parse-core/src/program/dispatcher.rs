//! The tables that pick the candidates of a large choice. The runtime's `Dispatcher` has their format.
//!
//! A branch is left out of a leaf only where some byte ahead is not one that all its matches have there. It
//! is skipped for want of a literal only if all its matches have that. So the first branch to match is the same.

use std::ops::Range;
use std::sync::Arc;

use regex_parse_runtime::__private::{Dispatcher, Encoding, Writer};
use rustc_hash::FxHashMap;

use super::{Branch, Op, Run};
use crate::set::SymbolSet;
use crate::tables::literals::{Alternatives, LiteralIndex};

/// How many bytes ahead the tree may look.
const REACH: usize = 64;

/// On average, a branch may be in so many leaves. One that starts with `.*` is in all of them.
const LEAVES_PER_BRANCH: usize = 64;

/// The scan for literals takes as long as to try about so many branches that the tree knows little about.
const FEWEST_INDEXED: usize = 5;

/// The tree knows little about a branch that starts with fewer known bytes than this.
const SHORT_PREFIX: usize = 2;

/// With no shorter literal than this, the scan takes long strides.
const SHORTEST_LITERAL: usize = 6;

/// The operation that ends a function with a choice between others.
#[derive(Clone)]
pub struct Dispatch {
    pub tables: Arc<[u8]>,
    /// That of each branch, in order.
    pub functions: Range<usize>,
}

/// For each of the first bytes of every match of a branch, the values that it can have.
type Prefix = Vec<Vec<u8>>;

pub(super) fn tables(branches: &[Branch], encoding: Encoding) -> Vec<u8> {
    let prefixes: Vec<Prefix> = branches.iter().map(|branch| prefix(branch, encoding)).collect();
    let required = branches.iter().zip(&prefixes).map(|(branch, prefix)| match prefix.len() {
        ..SHORT_PREFIX => literals(&branch.ops, encoding),
        _ => Vec::new(),
    });
    let index = Some(LiteralIndex::new(required.collect(), SHORTEST_LITERAL))
        .filter(|index| index.is_indexed.iter().filter(|&&is| is).count() >= FEWEST_INDEXED);
    let mut tree = Tree {
        prefixes: &prefixes,
        index: index.as_ref(),
        words: Vec::new(),
        written: FxHashMap::default(),
        allowance: LEAVES_PER_BRANCH * branches.len(),
    };
    tree.node((0..branches.len()).collect(), 0);
    let mut out = Writer(Vec::new());
    Dispatcher::write(&tree.words, index.as_ref().map(LiteralIndex::parts).as_ref(), &mut out);
    out.0
}

/// The bytes that a member of `set` can start with.
fn first_bytes(set: &SymbolSet) -> Vec<u8> {
    let ascii = set.ascii_ranges().flat_map(|(low, high)| low as u8..=high as u8);
    ascii.chain((0x80..=0xFF).filter(|_| !set.non_ascii.is_empty())).collect()
}

fn prefix(Branch { test, ops, .. }: &Branch, encoding: Encoding) -> Prefix {
    let mut prefix = Prefix::new();
    for op in ops {
        match (op, op.literal(encoding)) {
            (_, Some(bytes)) => prefix.extend(bytes.into_iter().map(|byte| vec![byte])),
            (
                Op::Mark(_)
                | Op::Look(_)
                | Op::NotBetween(..)
                | Op::Beside { .. }
                | Op::Peek { .. },
                _,
            ) => {}
            (Op::Run(Run { set, min, max }), _) => {
                let is_ascii = set.non_ascii.is_empty();
                let known = (*min).min(if is_ascii { REACH } else { 1 });
                prefix.extend(std::iter::repeat_n(first_bytes(set), known));
                if !is_ascii || *max != Some(*min) {
                    break;
                }
            }
            _ => break,
        }
    }
    // The test also knows how a choice inside the branch can start.
    match test {
        Some(test) if test.prefix.len() > prefix.len() => {
            let of_ascii = |&ascii| first_bytes(&SymbolSet { ascii, ..SymbolSet::default() });
            prefix = test.prefix.iter().map(of_ascii).collect();
        }
        Some(test) if prefix.is_empty() && !test.end && !test.first.is_broad() => {
            prefix.push(first_bytes(&test.first));
        }
        _ => {}
    }
    prefix.truncate(REACH);
    prefix
}

/// The literals that every match of `ops` has, each as the only one of its alternatives.
fn literals(ops: &[Op], encoding: Encoding) -> Vec<Alternatives> {
    let mut literals = vec![Vec::new()];
    for op in ops.iter().filter(|op| !matches!(op, Op::Mark(_))) {
        match (op.literal(encoding), literals.last_mut()) {
            (Some(bytes), Some(last)) => last.extend(bytes),
            _ => literals.push(Vec::new()),
        }
    }
    literals.into_iter().map(|literal| vec![literal]).collect()
}

struct Tree<'t> {
    prefixes: &'t [Prefix],
    index: Option<&'t LiteralIndex>,
    words: Vec<u32>,
    /// Where the node for each list of candidates is.
    written: FxHashMap<Vec<usize>, u32>,
    /// How many more candidates the lists of new nodes may have.
    allowance: usize,
}

impl Tree<'_> {
    /// Writes the node that tells these candidates apart, and says where it is. The nodes above it have
    /// looked at the distances that `asked` has a bit for.
    fn node(&mut self, candidates: Vec<usize>, asked: u64) -> u32 {
        if let Some(&known) = self.written.get(&candidates) {
            return known;
        }
        let start = self.words.len();
        self.allowance = self.allowance.saturating_sub(candidates.len());
        match self.best_distance(&candidates, asked).filter(|_| self.allowance > 0) {
            Some(distance) => self.switch(&candidates, distance, asked | 1 << distance),
            None => {
                self.words.extend([Dispatcher::LEAF, candidates.len() as u32]);
                for &branch in &candidates {
                    let is_indexed = self.index.is_some_and(|index| index.is_indexed[branch]);
                    let flag = if is_indexed { Dispatcher::NEEDS_LITERAL } else { 0 };
                    self.words.push(branch as u32 | flag);
                }
            }
        }
        self.written.insert(candidates, start as u32);
        start as u32
    }

    /// The distance whose byte leaves the fewest pairs of candidates together, if any byte parts a pair.
    fn best_distance(&self, candidates: &[usize], asked: u64) -> Option<usize> {
        let prefixes = || candidates.iter().map(|&branch| &self.prefixes[branch]);
        let parted = |distance: usize| {
            let (mut counts, mut known, mut crowded) = ([0_usize; 256], 0, 0);
            let sets = || prefixes().filter_map(|prefix| prefix.get(distance));
            sets().flatten().for_each(|&byte| counts[usize::from(byte)] += 1);
            for set in sets() {
                crowded += set.iter().map(|&byte| counts[usize::from(byte)]).max().unwrap_or(0);
                known += 1;
            }
            known * known - crowded
        };
        let distances = (0..prefixes().map(Vec::len).max()?).filter(|at| asked >> at & 1 == 0);
        let (parted, distance) =
            distances.rev().map(|at| (parted(at), at)).max_by_key(|pair| pair.0)?;
        (parted > 0).then_some(distance)
    }

    fn switch(&mut self, candidates: &[usize], distance: usize, asked: u64) {
        let prefixes = self.prefixes;
        let set = |branch: usize| prefixes[branch].get(distance);
        let bytes = || candidates.iter().filter_map(|&branch| set(branch)).flatten().copied();
        let (lowest, highest) = (bytes().min().unwrap_or(0), bytes().max().unwrap_or(0));
        // The last list is for the bytes that are not listed.
        let mut lists = vec![Vec::new(); usize::from(highest - lowest) + 2];
        for &branch in candidates {
            match set(branch) {
                Some(set) => {
                    set.iter().for_each(|&byte| lists[usize::from(byte - lowest)].push(branch))
                }
                None => lists.iter_mut().for_each(|list| list.push(branch)),
            }
        }
        self.words.extend([distance as u32, lowest.into(), lists.len() as u32 - 1]);
        let targets = self.words.len();
        self.words.resize(targets + lists.len(), 0);
        for (case, list) in lists.into_iter().enumerate() {
            self.words[targets + case] = self.node(list, asked);
        }
    }
}
