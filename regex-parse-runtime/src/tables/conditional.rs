//! A position automaton with *tests* on its edges, for look-around and atomic groups.
//!
//! A test asks whether a *subpattern* matches at the current offset. For `\w+(?=,\d)` the subpattern is `,\d`. For
//! an atomic group it is the group's body, with a root for each choice in it: the second branch of a choice is
//! taken only if the first cannot reach the end of the group. Each subpattern is an automaton of its own, and
//! may have tests of earlier ones.
//!
//! Tests are written as marks. The choices of a tape come first, then a mark for each look-ahead with fields, and
//! then two for each root of each subpattern.

use super::Mark;
use super::blob::{Blob, Ints, Writer};
use super::nfa::{Nfa, NfaParts};
use crate::error::Hints;

/// The numbers that describe one automaton after the first.
const RECORD: usize = 5;

/// The automaton of a pattern, and those of its conditions.
pub struct Conditional<'t> {
    pub(crate) nfa: Nfa<'t>,
    bounds: &'t [u8],
    /// The number of the first choice that stands for a look-ahead with fields, and how many do.
    first_ahead: usize,
    fields_ahead: usize,
    pub(crate) subpatterns: usize,
    /// The words for the verdicts of bounded subpatterns, and the roots that the others have.
    pub(crate) near_words: usize,
    pub(crate) far_roots: usize,
    /// For each subpattern and then each look-ahead with fields: where its automaton starts, and the fields of a
    /// [`Subpattern`].
    records: Ints<'t>,
    automata: &'t [u8],

    pub(crate) sizes: Sizes,
}

/// The scratch that some automata need, in words.
#[derive(Clone, Copy, Default)]
pub struct Sizes {
    /// For a sweep over each of them at once.
    pub sweeps: usize,
    /// For the two passes or the PikeVM of any one.
    pub passes: usize,
    /// For a set of the positions of any one.
    pub width: usize,
}

/// A test: whether a root of a subpattern matches.
#[derive(Clone, Copy)]
pub struct Question {
    /// Which subpattern is asked.
    pub subpattern: usize,
    /// Where in it the match starts.
    pub root: usize,
    /// The answer with which a path goes on.
    pub wanted: bool,
}

impl Question {
    /// Its number among the tests of so many subpatterns.
    pub fn number(self, subpatterns: usize) -> usize {
        2 * (self.root * subpatterns + self.subpattern) + usize::from(self.wanted)
    }
}

/// What the oracle knows about a subpattern.
#[derive(Clone, Copy)]
pub(crate) struct Subpattern {
    pub index: usize,
    pub is_behind: bool,
    pub roots: usize,
    /// The most bytes that a match has.
    pub reach: Option<usize>,
    /// If it has a reach, its first word among the near verdicts. If not, its first root among the far ones.
    pub first: usize,
}

/// The words that hold one block of the verdicts of a root. A block is longer than the reach, so that a pass over
/// it reads no more than twice its length.
#[inline]
pub(crate) const fn block_words(reach: usize) -> usize {
    reach / 64 + 1
}

/// A subpattern, or a look-ahead with fields, to be written.
pub struct SubpatternParts<'p> {
    /// Its automaton, as `Simulated` has it.
    pub automaton: &'p [u8],
    /// Its matches end at the offset, where those of any other start there.
    pub is_behind: bool,
    /// How many roots it has. A look-ahead with fields has none that are asked about.
    pub roots: usize,
    /// The most bytes that a match has, if there is a bound.
    pub reach: Option<usize>,
}

impl SubpatternParts<'_> {
    /// What it adds to the near words and to the far roots.
    fn demands(&self) -> [usize; 2] {
        self.reach.map_or([0, self.roots], |reach| [1 + self.roots * block_words(reach), 0])
    }
}

impl<'t> Conditional<'t> {
    /// Splits the tables that the compiler wrote.
    #[inline]
    pub const fn new(tables: &'t [u8], bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        let this = Self {
            nfa: Nfa::read(blob, bounds),
            bounds,
            first_ahead: blob.number(),
            fields_ahead: blob.number(),
            subpatterns: blob.number(),
            near_words: blob.number(),
            far_roots: blob.number(),
            sizes: Sizes { sweeps: blob.number(), passes: blob.number(), width: blob.number() },
            records: blob.ints(),
            automata: blob.bytes(),
        };
        blob.finish();
        this
    }

    /// Writes what [`Self::new`] reads. `sizes` is for all the automata.
    pub fn write(
        nfa: &NfaParts<'_>,
        [subpatterns, fields_ahead]: [&[SubpatternParts<'_>]; 2],
        (first_ahead, sizes): (usize, Sizes),
        out: &mut Writer<impl Extend<u8>>,
    ) {
        let all = || subpatterns.iter().chain(fields_ahead);
        let total = |which: usize| subpatterns.iter().map(|own| own.demands()[which]).sum();
        nfa.write(out);
        let Sizes { sweeps, passes, width } = sizes;
        for number in [
            first_ahead,
            fields_ahead.len(),
            subpatterns.len(),
            total(0),
            total(1),
            sweeps,
            passes,
            width,
        ] {
            out.number(number);
        }
        let records = all().scan([0; 3], |[start, near, far], own| {
            let (reach, first) = own.reach.map_or((0, *far), |reach| (reach + 1, *near));
            let record: [usize; RECORD] = [*start, own.is_behind.into(), own.roots, reach, first];
            let [words, roots] = own.demands();
            (*start, *near, *far) = (*start + own.automaton.len(), *near + words, *far + roots);
            Some(record.map(|number| number as u32))
        });
        out.ints(records.flatten());
        out.number(all().map(|own| own.automaton.len()).sum());
        all().for_each(|own| out.0.extend(own.automaton.iter().copied()));
    }

    /// With a table of hints into a glossary, so that errors speak of words and fields.
    #[must_use]
    #[inline]
    pub const fn worded(mut self, hints: &'t [u8], glossary: &'static &'static str) -> Self {
        self.nfa.hints = Hints::read(hints, glossary);
        self
    }

    /// The test that a mark stands for, if it is one.
    #[inline]
    pub(crate) fn question(&self, mark: Mark) -> Option<Question> {
        let number = mark.as_choice()?.checked_sub(self.first_ahead + self.fields_ahead)?;
        let (root, subpattern) = (
            (number / 2).checked_div(self.subpatterns)?,
            (number / 2).checked_rem(self.subpatterns)?,
        );
        Some(Question { subpattern, root, wanted: number % 2 == 1 })
    }

    #[inline]
    pub(crate) fn subpattern(&self, index: usize) -> Subpattern {
        let [is_behind, roots, reach, first] =
            [1, 2, 3, 4].map(|field| self.records.get(RECORD * index + field));
        Subpattern { index, is_behind: is_behind == 1, roots, reach: reach.checked_sub(1), first }
    }

    /// That of the subpattern with this index.
    #[inline]
    pub(crate) fn automaton(&self, index: usize) -> Nfa<'t> {
        let tables = self.automata.get(self.records.get(RECORD * index)..).unwrap_or(&[]);
        Nfa::read(&mut Blob(tables), self.bounds)
    }

    /// If a choice on the tape stands for a look-ahead with fields, the automaton that writes those.
    #[inline]
    pub(crate) fn fields_ahead(&self, choice: usize) -> Option<Nfa<'t>> {
        let index =
            choice.checked_sub(self.first_ahead).filter(|&index| index < self.fields_ahead)?;
        Some(self.automaton(self.subpatterns + index))
    }
}
