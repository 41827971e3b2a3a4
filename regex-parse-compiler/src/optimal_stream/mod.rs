//! Grathwohl, Henglein and Rasmussen's optimal streaming.
//!
//! The live parses form a tree, whose leaves are positions. Leaves that earlier ones cover are
//! pruned, so every leaf wins on some completion, and the trunk is what all completions share. A
//! leaf's latest bits stay in the memoised transition, and enter the tree only if the leaf survives
//! the next character beside another.

pub(crate) mod machine;
mod paths;

use regex_parse_runtime::__private::Expected;
use regex_parse_runtime::Error;

use crate::api_errors::ParseError;
use crate::automaton::Graph;
use crate::tables::Coverage;
use machine::Machine;
use paths::Paths;

/// The parser behind a `BitStream`.
pub(crate) struct OptimalStream<'p> {
    machine: Machine<'p>,
    ascii: [u8; 128],
    /// The latest transition, and for each of its sources a node of the tree.
    row: usize,
    anchors: Vec<usize>,
    spare: Vec<usize>,
    paths: Paths,
    output: Output,
    offset: u64,
    failure: Option<ParseError>,
}

#[derive(Default)]
struct Output {
    bits: Vec<bool>,
    /// How many bits beyond the trunk have been written.
    ahead: usize,
}

impl Output {
    #[inline]
    fn extend_trunk(&mut self, bits: &[bool]) {
        self.write_ahead(bits);
        self.ahead -= bits.len();
    }

    /// Writes bits that are sure to follow the trunk.
    #[inline]
    fn write_ahead(&mut self, bits: &[bool]) {
        for &bit in bits.get(self.ahead..).unwrap_or(&[]) {
            self.bits.push(bit);
        }
        self.ahead = self.ahead.max(bits.len());
    }
}

impl<'p> OptimalStream<'p> {
    pub(crate) fn new(graph: &'p Graph, coverage: Option<&'p Coverage>) -> Self {
        let (mut machine, mut output) = (Machine::new(graph, coverage), Output::default());
        output.write_ahead(machine.certain(0));
        let ascii = std::array::from_fn(|byte| graph.alphabet.class_of(byte as u32) as u8);
        Self {
            machine,
            ascii,
            row: 0,
            anchors: vec![0],
            spare: Vec::new(),
            paths: Paths::new(),
            output,
            offset: 0,
            failure: None,
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, c: char) -> Result<(), ParseError> {
        let class = self
            .ascii
            .get(c as usize)
            .map_or_else(|| self.machine.graph.alphabet.class_of(c.into()), |&class| class.into());
        self.row = self.machine.make_room(self.row);
        let next = self.machine.row(self.machine.rows[self.row].state, class);
        let (old, new) = (&self.machine.rows[self.row], &self.machine.rows[next]);
        match (&old.sources[..], &new.sources[..]) {
            _ if new.state == 0 || self.failure.is_some() => return Err(self.fail(Some(c))),
            ([_], &[rank]) => self.output.extend_trunk(&old.leaves[rank].1),
            _ => self.keep(next, None),
        }
        if self.anchors.len() == 1 {
            self.output.write_ahead(self.machine.certain(next));
        }
        (self.row, self.offset) = (next, self.offset + c.len_utf8() as u64);
        Ok(())
    }

    /// Keeps the leaves that row `next` goes on from, or `only` one, and writes the trunk.
    fn keep(&mut self, next: usize, only: Option<usize>) {
        let (old, new) = (&self.machine.rows[self.row], &self.machine.rows[next]);
        for &rank in only.as_ref().map_or(&new.sources[..], std::slice::from_ref) {
            let (source, bits) = &old.leaves[rank];
            self.spare.push(self.paths.extend(self.anchors[*source], bits));
        }
        self.anchors.drain(..).for_each(|anchor| self.paths.release(anchor));
        std::mem::swap(&mut self.anchors, &mut self.spare);
        while let Some(bit) = self.paths.pop_trunk() {
            self.output.extend_trunk(&[bit]);
        }
    }

    #[cold]
    fn fail(&mut self, found: Option<char>) -> ParseError {
        let error = || {
            let (expectations, leaves) = (
                self.machine.graph.expectations(),
                &self.machine.states.values[self.machine.rows[self.row].state],
            );
            let expected = leaves
                .iter()
                .fold(Expected::NOTHING, |all, &leaf| all.union(&expectations[leaf.index()]));
            Error::unexpected(found, expected).moved(self.offset, 0).into()
        };
        self.failure.get_or_insert_with(error).clone()
    }

    /// The bits that have been written and not taken.
    pub(crate) fn bits(&mut self) -> &mut Vec<bool> {
        &mut self.output.bits
    }

    /// The memory of the bits that are undecided.
    pub(crate) fn pending_bytes(&self) -> usize {
        self.paths.bytes()
    }

    pub(crate) fn offset(&self) -> u64 {
        self.offset
    }

    pub(crate) fn finish(mut self) -> Result<Vec<bool>, ParseError> {
        let leaves = &self.machine.states.values[self.machine.rows[self.row].state];
        let accepts = leaves.iter().position(|&leaf| leaf == self.machine.graph.accept(0));
        let Some(rank) = accepts.filter(|_| self.failure.is_none()) else {
            return Err(self.fail(None));
        };
        self.keep(self.row, Some(rank));
        Ok(self.output.bits)
    }
}

#[cfg(test)]
mod tests {
    use crate::Pattern;

    #[test]
    fn the_tree_holds_only_what_is_undecided() {
        let pattern = Pattern::new("(aaa|aa)*").unwrap();
        let mut stream = pattern.optimal_stream().unwrap();
        (0..100_000).for_each(|_| stream.push('a').unwrap());
        assert!(stream.paths.peak() < 32 && stream.machine.rows.len() < 16);
    }

    #[test]
    fn a_full_cache_is_forgotten_without_harm() {
        let pattern = Pattern::new("[ab]*a[ab]{20}").unwrap();
        let noise =
            (0..40_000_u64).map(|n| if (n * n * n / 7).count_ones() % 2 == 1 { 'a' } else { 'b' });
        let input: String = noise.chain(['a'; 21]).collect();
        let mut stream = pattern.optimal_stream().unwrap();
        input.chars().for_each(|c| stream.push(c).unwrap());
        assert!(stream.machine.rows.len() < 15_000);
        assert!(pattern.code(&input).unwrap().bits().eq(stream.finish().unwrap()));
    }
}
