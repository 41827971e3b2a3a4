//! Questions about a grammar that are answered at compile time.
//!
//! Each has a budget. Past it the checks that are always on pass, and `unambiguous` says that it
//! could not decide.

mod ambiguity;
mod numbers;
mod shadowing;
mod witness;

use crate::diagnostic::{Diagnostic, Fallible};
use crate::options::Options;
use crate::shape::{Grammar, Rule};
pub(crate) use ambiguity::{Verdict, verdict};

pub(crate) fn check(grammar: &Grammar, rule: &Rule, options: Options) -> Fallible<()> {
    numbers::check(grammar, rule, options.bytes)?;
    shadowing::check(grammar, rule, options)?;
    if !options.unambiguous {
        return Ok(());
    }
    let name = &grammar.types[rule.ty.0].name;
    let (message, help) = match verdict(grammar, rule, options.bytes) {
        Verdict::Unambiguous => return Ok(()),
        Verdict::Ambiguous(example) => (
            format!("`{name}` is ambiguous: {example}"),
            "keep separators out of the fields, as in `[^,]*`, or remove `unambiguous` to take the preferred parse",
        ),
        Verdict::Undecided => (
            format!(
                "could not decide whether `{name}` is ambiguous: the check ran out of its work budget"
            ),
            "check smaller rules one by one, lower the counts of repetitions, or remove `unambiguous`",
        ),
    };
    Err(Diagnostic::at(rule.span, message, help))
}
