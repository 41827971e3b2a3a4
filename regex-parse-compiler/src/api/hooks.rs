//! What only this project's tests use.

use regex_parse_runtime::__private::{Encoding, Interpreted, choice_word};

use super::{Matcher, OwnedEngine, ParseError, Pattern, with_deep_stack};
use crate::automaton::{Marking, Whole};
use crate::program::{Passes, Program};

#[doc(hidden)]
impl Pattern {
    /// A function that gives the bits of an input, or its error, from every engine.
    pub fn __every_engine(&self) -> impl Fn(&str) -> Vec<Result<String, ParseError>> + use<> {
        let (term, glossary) = (&self.rule.written, self.glossary(&self.rule.written));
        let folded =
            self.bits.folded().into_iter().flat_map(|graph| OwnedEngine::all(graph, &glossary));
        let conditional = term
            .has_conditions
            .then(|| Whole::new(term, Encoding::Utf8, &mut Marking::Bits, false).ok());
        let conditional =
            conditional.flatten().map(|automata| OwnedEngine::new(&automata, &glossary));
        let engines: Vec<_> = folded.chain(conditional).collect();
        let bits =
            |words: &[usize]| words.iter().map(|&word| choice_word(word).to_string()).collect();
        move |input| engines.iter().map(|engine| engine.trace(input, bits)).collect()
    }

    /// The names of the passes over a program.
    pub fn __passes() -> Vec<&'static str> {
        Passes::names().collect()
    }

    /// The program without these passes as text, and a function that gives its raw verdict on an input, or on a
    /// `prefix` of one, with its tape.
    pub fn __program(
        &self,
        without: &[&str],
        prefix: bool,
    ) -> (String, impl Fn(&str) -> Interpreted<Vec<usize>> + use<>) {
        let passes = without
            .iter()
            .fold(Passes::default(), |passes, name| passes.without(name).unwrap_or(passes));
        let program = Program::interpreted(&self.rule.term, prefix, passes);
        let matcher = Matcher::of(program.as_ref());
        let text = program.map(|program| program.to_string()).unwrap_or_default();
        (text, move |input: &str| matcher.run(input, prefix, <[usize]>::to_vec))
    }

    /// The tape that the tables write, if the input matches.
    pub fn __tape(&self, input: &str) -> Option<Vec<usize>> {
        self.fields_engine().trace(input, <[usize]>::to_vec).ok()
    }

    /// The name of each group and placeholder, in the order that they open.
    pub fn __group_names(&self) -> Vec<Option<String>> {
        let parsed = with_deep_stack(|| {
            let node = crate::syntax::Parser::standalone(&self.source, false).ok()?;
            Some(node.groups(true).iter().map(|group| Some(group.name()?.text.clone())).collect())
        });
        parsed.unwrap_or_default()
    }
}
