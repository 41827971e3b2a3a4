//! Questions about a grammar that are answered at compile time.
//!
//! Each has a budget. Past it the checks that are always on pass, and `unambiguous` says that it
//! could not decide.

mod ambiguity;
mod branches;
mod conversions;
mod groups;
mod lists;
mod neighbours;
mod numbers;
mod places;
mod shadowing;
mod tokens;
mod witness;

use crate::diagnostic::{Diagnostic, Fallible};
use crate::limits::Budget;
use crate::options::Options;
use crate::shape::{Grammar, Rule, Use};
pub use ambiguity::{Verdict, verdict};

/// The first error of a rule. Its likely mistakes go to the grammar.
pub fn check(grammar: &mut Grammar, rule: &Rule, options: Options) -> Fallible<()> {
    let bare = rule.lowered(Use::Bare, options.bytes);
    let mut budget = Budget::CHECK;
    let mut warnings = Vec::new();
    for text in groups::text_groups(grammar, bare.as_ref().unwrap_or(rule)) {
        numbers::check(&text, options.bytes, &mut budget)?;
        warnings.extend(conversions::warning(&text, options.bytes).map(|warning| *warning));
    }
    // `unambiguous` says the same, and more.
    if !options.unambiguous {
        warnings.extend(lists::warnings(grammar, rule, options.bytes));
    }
    warnings.into_iter().for_each(|warning| grammar.warn(warning));
    let ty = &grammar.types[rule.ty.0];
    if (options.falls_through || options.set) && !ty.is_enum {
        let option = if options.set { "set" } else { "fallthrough" };
        let message = format!("`{option}` is for enums, and `{}` is a struct", ty.name);
        return Err(Diagnostic::at(
            rule.span,
            message,
            "remove it, or make the whole pattern an alternation of groups",
        ));
    }
    // The rules of placeholders only take matches away, and must not make an error of what was none.
    let is_right_when_bare =
        || bare.as_ref().is_some_and(|bare| check_overlaps(grammar, bare, options).is_ok());
    check_overlaps(grammar, rule, options)
        .or_else(|error| if is_right_when_bare() { Ok(()) } else { Err(error) })?;
    if rule.unlowered.has_placeholders {
        let warnings = [
            neighbours::warnings(grammar, rule, options.search || options.set),
            branches::warnings(rule, options),
        ];
        warnings.into_iter().flatten().for_each(|warning| grammar.warn(warning));
    }
    Ok(())
}

/// Whether a variant is shadowed, or a rule that should not be is ambiguous.
fn check_overlaps(grammar: &Grammar, rule: &Rule, options: Options) -> Fallible<()> {
    if options.lexer {
        tokens::check(grammar, rule, options.bytes)?;
    } else if !options.set {
        shadowing::check(grammar, rule, options)?;
    }
    match options {
        Options { unambiguous: false, .. } => Ok(()),
        // Its variants overlap on purpose.
        Options { falls_through: true, .. }
        | Options { set: true, .. }
        | Options { lexer: true, .. } => rule.branches().iter().try_for_each(|branch| {
            require_unambiguous(
                grammar,
                &Rule { term: branch.clone().into(), ..rule.clone() },
                options,
            )
        }),
        _ => require_unambiguous(grammar, rule, options),
    }
}

fn require_unambiguous(grammar: &Grammar, rule: &Rule, options: Options) -> Fallible<()> {
    let name = &grammar.types[rule.ty.0].name;
    let (message, help) = match verdict(grammar, rule, options.bytes) {
        Verdict::Unambiguous => return Ok(()),
        Verdict::Ambiguous(example) => (
            format!("`{name}` is ambiguous: {example}"),
            "narrow one part so that it cannot take the other's text, or remove `unambiguous` to take the preferred parse",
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
