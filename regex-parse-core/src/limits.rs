//! The limits on a pattern, and the budgets for work on one. All are counts, never times, so the
//! same source always gives the same code.

use crate::diagnostic::{Diagnostic, Span};

/// Groups, alternations, sequences and repetitions inside one another. The same as in `regex`.
pub(crate) const NESTING: usize = 250;

/// Characters and classes, once counted repetitions, rules and fragments are written out.
pub(crate) const POSITIONS: usize = 200_000;

/// Those, and every operator, group and assertion around them.
pub(crate) const PARTS: usize = 400_000;

/// The greatest weight of a one-pass builder, where a literal character is 1.
pub(crate) const ONE_PASS_WEIGHT: usize = 6000;

/// The same for the program of a backtracker, with counted repetitions written out.
pub(crate) const PROGRAM_WEIGHT: usize = 400_000;

/// How much of that may come from writing them out.
pub(crate) const UNROLLED_WEIGHT: usize = 40_000;
/// How deeply its choices may be nested, where `(?:a|ab){0,9}` nests nine. The passes recurse so deep.
pub(crate) const PROGRAM_NESTING: usize = 100;

/// A program is cut into functions of about this size, where a literal character is 1 and an operation 8.
pub(crate) const FUNCTION_SIZE: usize = 2000;

/// A program whose functions come to more than this is interpreted.
pub(crate) const RUST_SIZE: usize = 200_000;

/// How deeply those functions may call one another.
pub(crate) const CALL_DEPTH: usize = 16;

/// A pattern with a longer list of words, whose value needs only the span of its match, has no backtracker.
pub(crate) const LONGEST_WORD_LIST: usize = 64;

/// What a backtracker may spend for each byte of input, beyond its usual budget, in front of a slow engine.
pub const PATIENCE_BEFORE_REVERSED: usize = 32;
pub(crate) const PATIENCE_BEFORE_PACKED: usize = 8;
pub(crate) const PATIENCE_BEFORE_SIMULATION: usize = 128;
pub(crate) const PATIENCE_BEFORE_CONDITIONS: usize = 512;

/// A look-around of one symbol is an assertion while that leaves no more kinds of symbol than this.
pub(crate) const MOST_KINDS_FOR_NEIGHBOURS: usize = 32;
/// Folding recurses for each claim of a debt, and for each claim that another depends on.
pub(crate) const MOST_CLAIMS: u32 = 1000;
pub(crate) const DEEPEST_CLAIM: usize = 200;

/// Behind generated code, a table with more transitions is packed. Smaller ones stay as quick as they can be.
pub(crate) const MOST_UNPACKED_CELLS: usize = 800;

/// Up to this, a pattern's code is copied into each use of `parse`, and its backtracker into each search.
pub(crate) const INLINE_WEIGHT: usize = 100;

/// About how many more bytes of code the simulation takes than the forward walker.
pub(crate) const SIMULATION_CODE: usize = 2000;

/// The symbols of a delimiter that are looked at, and the delimiters that are told apart.
pub(crate) const LONGEST_DELIMITER: usize = 8;

pub(crate) const MOST_DELIMITERS: usize = 16;

/// About how many words may be remembered.
#[cfg(feature = "api")]
pub const STREAM_CACHE: usize = 1 << 20;

/// One cut is enough, unless it falls in a comment with several `]` inside an escape or a count.
pub(crate) const MOST_CUTS: usize = 32;

/// `syn` recurses over a type, so one from a pattern is kept short.
pub const LONGEST_ANNOTATION: usize = 120;

/// The most entries of `f` that are printed.
#[cfg(feature = "api")]
pub const MOST_ENTRIES_SHOWN: usize = 200;

/// Graphviz takes minutes over more states than this, and nobody could read the result.
#[cfg(feature = "api")]
pub const MOST_STATES_DRAWN: usize = 120;

#[cfg(feature = "api")]
pub const MOST_PATHS_DRAWN: usize = 6;

/// Work for one step of compiling, or for one attempt at tables or at a check.
pub struct Budget(usize);

/// A budget has run out.
#[derive(Clone, Copy, Debug)]
pub struct Exhausted;

impl Budget {
    /// For the alphabet, and for the automaton. Nothing can be built without these.
    pub(crate) const ALPHABET: Self = Self(3_000_000);
    pub(crate) const AUTOMATON: Self = Self(1_000_000);
    /// For one subset construction.
    pub(crate) const SUBSETS: Self = Self(250_000);

    /// For one of the checks.
    pub(crate) const CHECK: Self = Self(1_000_000);

    /// For the nodes of an automaton whose tests have to be folded, and for their debts.
    pub(crate) const LARGEST_FOLD: [Self; 2] = [Self(200_000), Self(3_000_000)];

    /// The same where the conditional engine would do, for a Thompson automaton of so many states.
    pub(crate) fn for_folding(states: usize) -> [Self; 2] {
        [Self(2000 + 8 * states), Self(100_000)]
    }

    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Exhausted> {
        self.0 = self.0.checked_sub(work).ok_or(Exhausted)?;
        Ok(())
    }
}

pub(crate) fn too_deep(span: Span) -> Box<Diagnostic> {
    let message = format!("the pattern is nested more than {NESTING} levels deep");
    Diagnostic::at(
        span,
        message,
        "remove parentheses, or parse the inner part as a type of its own",
    )
}

pub(crate) fn too_large(span: Span) -> Box<Diagnostic> {
    let message = format!(
        "the pattern is too large: written out, it exceeds the limit of {POSITIONS} characters and classes, or of {PARTS} parts in all"
    );
    Diagnostic::at(span, message, "repeat with `*` or `+`, and check the count after parsing")
}

pub(crate) fn too_complex_for_a_stream(span: Span) -> Box<Diagnostic> {
    let message = "the pattern is too large for `stream`: a stream cannot look ahead of its input, and to remember what its look-around and atomic groups wait for takes more states than the limit allows";
    Diagnostic::at(
        span,
        message,
        "shorten their counted repetitions, or cut the records yourself and call `parse` on each",
    )
}

pub fn too_complex(span: Span) -> Box<Diagnostic> {
    let message = "the pattern is too large: its classes and assertions combine in more ways than the limit allows";
    Diagnostic::at(
        span,
        message,
        "use fewer different classes, or fewer assertions inside counted repetitions",
    )
}
