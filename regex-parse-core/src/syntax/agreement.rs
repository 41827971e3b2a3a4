//! Checks that `regex-syntax` found the same groups as the scan for additions.
//!
//! If the two ever read a pattern differently, a field would vanish or turn into text. This makes
//! that an error. A placeholder or splice that the scan misses needs no check: `regex-syntax`
//! refuses it.

use regex_syntax::ast::{Ast, GroupKind};

use super::additions::Rewritten;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::interner::Interner;

pub(super) fn check(text: &Rewritten, ast: &Ast) -> Fallible<()> {
    let mut seen = Interner::default();
    let mut pending = vec![ast];
    while let Some(ast) = pending.pop() {
        match ast {
            Ast::Alternation(alternation) => pending.extend(&alternation.asts),
            Ast::Concat(concat) => pending.extend(&concat.asts),
            Ast::Repetition(repetition) => pending.push(&repetition.ast),
            Ast::Group(group) => {
                let start = group.span.start.offset;
                match group.kind {
                    GroupKind::CaptureName { .. } => return Err(misread(text, start)),
                    GroupKind::CaptureIndex(_) => drop(seen.id(start)),
                    GroupKind::NonCapturing(_) => {}
                }
                pending.push(&group.ast);
            }
            _ => {}
        }
    }
    let unseen = text.additions.keys().copied().filter(|&start| seen.insert(start));
    unseen.min().map_or(Ok(()), |start| Err(misread(text, start)))
}

fn misread(text: &Rewritten, start: usize) -> Box<Diagnostic> {
    Diagnostic::at(
        text.span_of(start..start + 1),
        "it is unclear whether this is a group, or part of what comes before it",
        "complete the escape, class or comment before it, or put that in `(?:…)`",
    )
}

#[cfg(test)]
mod tests {
    use regex_syntax::ast::parse::Parser;

    use super::super::additions::rewrite;

    /// Where the error is, if the scan takes `pattern` one way and the parser sees `parsed`.
    fn fault(pattern: &str, parsed: &str) -> Option<usize> {
        let ast = Parser::new().parse(parsed).unwrap();
        let error = super::check(&rewrite(pattern, 0, false).unwrap(), &ast).err()?;
        Some(error.span.unwrap().start)
    }

    #[test]
    fn a_named_group_that_the_scan_missed_is_an_error() {
        assert_eq!(fault("a(?<n>b)", "a(b)"), None);
        assert_eq!(fault("a[?<n>b]", "a(?<n>b)"), Some(1));
    }

    #[test]
    fn an_addition_that_is_no_group_is_an_error() {
        assert_eq!(fault("a{n}b", "a()b"), None);
        assert_eq!(fault("a{n}b", "[()]"), Some(1));
        assert_eq!(fault("a(?<n>bb)", "a(?:)"), Some(1));
    }
}
