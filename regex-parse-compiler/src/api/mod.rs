//! The run-time API: the same stages and the same walkers, for a pattern that is not a literal.

mod bit_stream;
mod convert;
mod describe;
mod engine;
mod explain;
mod graphviz;
#[cfg(feature = "test-hooks")]
mod hooks;
mod matcher;
mod search;
mod source;
mod steps;
mod unknown;
mod value;

use std::fmt;
use std::sync::OnceLock;

pub use num_bigint::BigUint;
use regex_parse_runtime::__private::{
    Decoder, Encoder, Encoding, Interpreted, Replay, Traced, Window,
};
pub use regex_parse_runtime::{Code, CodeError, ErrorKind, Match, Report};
use regex_parse_runtime::{Error, allowance};

pub use crate::api_errors::{ParseError, PatternError};
use crate::automaton::{Marking, Whole};
use crate::forest::tree;
pub use crate::forest::{Forest, Tree, TreeCount, Trees};

use crate::optimal_stream::OptimalStream;
use crate::options::Options;
use crate::program::{Passes, Program};

use crate::shape::{self, Grammar, Rule, Term, exact};
use crate::tables::Coverage;
use crate::wording::{Glossary, Naming};
use crate::{checks, input, limits};
pub use bit_stream::BitStream;
use engine::OwnedEngine;
pub use graphviz::Automaton;
use matcher::Matcher;
pub use search::FindIter;
use search::Search;
pub use source::expand;
use steps::{Step, steps};
pub use value::Value;

/// The name of the type that a pattern would have.
const TYPE_NAME: &str = "Parsed";

/// Compiling and formatting recurse for each level of a pattern. At the limit on nesting, that
/// takes more stack than a thread has by default in an unoptimised build.
fn with_deep_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(128 << 20).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}

/// Does `work` on a stack that is deep enough for `pattern`.
fn with_stack_for<T: Send>(pattern: &str, work: impl Fn() -> T + Sync) -> T {
    if pattern.matches('(').count() > 32 { with_deep_stack(work) } else { work() }
}

/// A pattern compiled at run time, in the syntax of `regex_type!`.
///
/// [`find`](Self::find) and [`find_iter`](Self::find_iter) search a text, and every other method that takes an
/// input matches the whole of it. All take linear time. A program is interpreted in front of tables, which are
/// built on first use. Where they would be too large, each thread builds the states that its input needs, and
/// keeps them in a bounded cache. A pattern can be shared between threads.
pub struct Pattern {
    source: String,
    options: String,
    warnings: Vec<PatternError>,
    grammar: Grammar,
    rule: Rule,
    /// What `rule` writes to a tape.
    steps: Vec<Step>,
    fingerprint: u32,
    /// Marked with the bit-code, and with what fills the value.
    bits: Whole,
    fields: Whole,
    /// What runs in front of `fields_engine`.
    matcher: Matcher,
    bits_engine: OnceLock<OwnedEngine>,
    fields_engine: OnceLock<OwnedEngine>,
    coverage: OnceLock<Option<Coverage>>,
    search: OnceLock<Option<Search>>,
}

impl Pattern {
    /// Compiles a pattern.
    ///
    /// # Errors
    ///
    /// If `regex_type!` would refuse it: it is wrong, or over the limits on size and depth.
    pub fn new(pattern: &str) -> Result<Self, PatternError> {
        Self::with_options(pattern, "")
    }

    /// Compiles a pattern as the option `possessive` would: `a*+`, `a++`, `a?+` and `a{n,m}+` never give text back.
    ///
    /// ```
    /// use regex_parse_compiler::Pattern;
    ///
    /// assert!(!Pattern::possessive("a++a")?.is_match("aaa"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn possessive(pattern: &str) -> Result<Self, PatternError> {
        Self::with_options(pattern, "possessive")
    }

    /// Compiles a pattern with `options`, written as in the `#[regex(…)]` of a rule: `case_insensitive`, `possessive`,
    /// `delimited` and `field(…)`. A field takes every option that needs no Rust code, so not `with`, `default`,
    /// `format` or `print_with`, and its `range` has literals for limits.
    ///
    /// ```
    /// use regex_parse_compiler::{Pattern, Value};
    ///
    /// let price = Pattern::with_options("{cents:i64} EUR", "field(cents, scale = 2, range = 0..)")?;
    /// assert_eq!(price.value("12.5 EUR")?, Value::Struct(vec![("cents", Value::Signed(1250))]));
    /// assert!(price.value("-1 EUR").is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new), or if an option is wrong.
    pub fn with_options(pattern: &str, options: &str) -> Result<Self, PatternError> {
        let compile = || Self::compile(pattern, options);
        if options.contains('(') {
            with_deep_stack(compile)
        } else {
            with_stack_for(pattern, compile)
        }
    }

    fn compile(pattern: &str, options: &str) -> Result<Self, PatternError> {
        let unit = input::run_time(TYPE_NAME, pattern, &source::tokens_of(options)?);
        let mut unit =
            unit.map_err(|error| PatternError { message: error.to_string(), span: None })?;
        let mut grammar = shape::shape(&unit.block, &mut unit.tokens);
        let sources = &unit.block.sources;
        let Some(rule) = grammar.rules[0].clone() else {
            return Err(PatternError::new(&grammar.errors.swap_remove(0), sources));
        };
        checks::check(&mut grammar, &rule, Options::default())
            .map_err(|error| PatternError::new(&error, sources))?;
        let graph = |term, mut marking| {
            let graph = Whole::new(term, Encoding::Utf8, &mut marking, true);
            graph.map_err(|_| PatternError::new(&limits::too_complex(rule.span), sources))
        };
        let (bits, fields, fingerprint) = (
            graph(&rule.written, Marking::Bits)?,
            graph(&rule.term, Marking::Fields)?,
            exact::fingerprint(&rule.written),
        );
        let likely_mistakes = grammar.warnings.iter().cloned().chain(unknown::warnings(&grammar));
        let warnings =
            likely_mistakes.map(|warning| PatternError::new(&warning, sources)).collect();
        let (bits_engine, fields_engine, coverage, search) = Default::default();
        Ok(Self {
            source: pattern.to_owned(),
            options: options.to_owned(),
            warnings,
            steps: steps(&grammar, &rule.term.entries(), &[]),
            matcher: Matcher::of(
                Program::interpreted(&rule.term, false, Passes::default()).as_ref(),
            ),
            grammar,
            rule,
            fingerprint,
            bits,
            fields,
            bits_engine,
            fields_engine,
            coverage,
            search,
        })
    }

    /// The pattern as it was written.
    pub fn as_str(&self) -> &str {
        &self.source
    }

    /// What is likely to be a mistake in the pattern, though it compiles: what `regex_type!` would
    /// warn of, and each type that is not known here, whose field stays text.
    pub fn warnings(&self) -> &[PatternError] {
        &self.warnings
    }

    fn naming(&self) -> Naming<'_> {
        Naming { grammar: &self.grammar, anonymous: Some(self.rule.ty) }
    }

    fn glossary(&self, term: &Term) -> Glossary {
        Glossary::new(self.naming(), term, Encoding::Utf8)
    }

    fn fields_engine(&self) -> &OwnedEngine {
        self.fields_engine
            .get_or_init(|| OwnedEngine::new(&self.fields, &self.glossary(&self.rule.term)))
    }

    fn bits_engine(&self) -> &OwnedEngine {
        self.bits_engine
            .get_or_init(|| OwnedEngine::new(&self.bits, &self.glossary(&self.rule.written)))
    }

    fn coverage(&self) -> Option<&Coverage> {
        self.coverage.get_or_init(|| Coverage::new(self.bits.folded()?, false)).as_ref()
    }

    pub(crate) fn optimal_stream(&self) -> Option<OptimalStream<'_>> {
        Some(OptimalStream::new(self.bits.folded()?, self.coverage()))
    }

    /// Runs `read` on the bits and characters of the preferred parse.
    fn with_bits<T>(
        &self,
        input: &str,
        read: impl FnOnce(&mut Traced<'_>) -> Result<T, CodeError>,
    ) -> Result<T, ParseError> {
        let result = self
            .bits_engine()
            .trace(input, |words| read(&mut Traced(words.iter(), input.chars())))?;
        // A tape fits its pattern, so only memory can be lacking.
        result.map_err(|_| Error::from(allowance::Full).into())
    }

    /// Whether `input` matches.
    pub fn is_match(&self, input: &str) -> bool {
        match self.matcher.run(input, false, |_| ()) {
            Interpreted::Match(..) => true,
            Interpreted::Mismatch => false,
            Interpreted::Undecided => self.fields_engine().is_match(input),
        }
    }

    /// The value, shaped as `regex_type!` would shape it.
    ///
    /// # Errors
    ///
    /// If the input does not match, or a field with a standard type does not convert.
    pub fn value<'a>(&'a self, input: &'a str) -> Result<Value<'a>, ParseError> {
        let read = |words: &[usize]| {
            value::read(self.naming(), &self.steps, &mut Replay::new(words, Window::whole(input)))
        };
        match self.matcher.run(input, false, read) {
            Interpreted::Match(_, Some(value)) => value,
            _ => self.fields_engine().trace(input, read)?,
        }
    }

    /// The first match in `text`, or the error of one of its fields. Matches are leftmost-first, as in the
    /// `regex` crate, and assertions see the text around them.
    ///
    /// ```
    /// use regex_parse_compiler::{Pattern, Value};
    ///
    /// let pattern = Pattern::new("{:u32} ms")?;
    /// let found = pattern.find("took 250 ms").unwrap()?;
    /// assert_eq!((found.value, found.span), (Value::Tuple(vec![Value::Unsigned(250)]), 5..11));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn find<'a>(&'a self, text: &'a str) -> Option<Result<Match<Value<'a>>, ParseError>> {
        self.find_iter(text).next()
    }

    /// Every match in `text`, without overlaps, as a type with the option `search` finds them. A match with a
    /// bad field is an error, and the search goes on after it. The whole iteration takes linear time.
    pub fn find_iter<'a>(&'a self, text: &'a str) -> FindIter<'a> {
        let plan = || with_stack_for(&self.source, || Search::new(&self.grammar, &self.rule).ok());
        FindIter::new(self, self.search.get_or_init(plan).as_ref(), text)
    }

    /// The preferred parse tree.
    ///
    /// # Errors
    ///
    /// If the input does not match.
    pub fn tree(&self, input: &str) -> Result<Tree, ParseError> {
        self.with_bits(input, |source| Tree::read(&self.rule.written, source))
    }

    /// The bit-code of the preferred parse. No tree is built.
    ///
    /// # Errors
    ///
    /// If the input does not match.
    pub fn code(&self, input: &str) -> Result<Code, ParseError> {
        self.with_bits(input, |source| {
            // The characters and the bits, each in a vector that doubles.
            let bytes = 2 * (input.len() + source.0.len() / 8);
            allowance::take(bytes).map_err(tree::over_allowance)?;
            let mut copied = Ok(());
            let code = Encoder::run(self.fingerprint, |sink| {
                copied = tree::copy(&self.rule.written, source, sink)
            });
            copied.and(code.map_err(|_| CodeError::Mismatch))
        })
    }

    /// The bit-code of any tree of this pattern.
    ///
    /// # Errors
    ///
    /// If the tree does not have the pattern's shape.
    pub fn encode(&self, tree: &Tree) -> Result<Code, CodeError> {
        Encoder::run(self.fingerprint, |sink| tree.write(&self.rule.written, sink))
            .map_err(|_| CodeError::Mismatch)
    }

    /// The tree that a code stands for. Its size is at most the pattern's for each bit.
    ///
    /// # Errors
    ///
    /// If the code is not one of this pattern's.
    pub fn decode(&self, code: &Code) -> Result<Tree, CodeError> {
        Decoder::run(code, self.fingerprint, |source| Tree::read(&self.rule.written, source))
    }

    /// Every parse tree of `input`, empty iterations included. Time and memory are proportional to
    /// the size of the pattern times the length of the input.
    ///
    /// # Errors
    ///
    /// If the input does not match.
    pub fn forest<'a>(&'a self, input: &'a str) -> Result<Forest<'a>, ParseError> {
        // That engine is the quicker to build, and matches the same unless a placeholder has a guard.
        let is_alike = self.rule.term == self.rule.written;
        if is_alike { self.fields_engine() } else { self.bits_engine() }.recognize(input)?;
        Ok(Forest::new(&self.rule.written, input).map_err(Error::from)?)
    }

    /// A parser that takes a character at a time, and writes each bit as soon as it is certain.
    pub fn bit_stream(&self) -> BitStream<'_> {
        BitStream::new(self)
    }

    /// A shortest input that gives two different values. `None` if there is none, or if the search
    /// for one ran out of its budget.
    pub fn ambiguous_input(&self) -> Option<String> {
        match crate::checks::verdict(&self.grammar, &self.rule, false) {
            crate::checks::Verdict::Ambiguous(example) => String::from_utf8(example.input).ok(),
            _ => None,
        }
    }

    /// For people: the types, the engine and why, its tables, and an ambiguous input if there is
    /// one. The wording may change in any release.
    pub fn explain(&self) -> String {
        explain::explain(self)
    }

    /// The automaton in Graphviz's language, with the bits on its edges. A large one is cut short,
    /// and says so.
    pub fn graphviz(&self, automaton: Automaton) -> String {
        graphviz::graphviz(self.bits.folded(), automaton)
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pattern").field(&self.source).finish()
    }
}

impl std::str::FromStr for Pattern {
    type Err = PatternError;

    fn from_str(pattern: &str) -> Result<Self, PatternError> {
        Self::new(pattern)
    }
}
