//! The `exact` option, and what bit-codes need to know about a term.

use super::{Failure, Rule, Shaper, Term, TermKind, TypeDef};
use crate::diagnostic::Diagnostic;
use crate::syntax::SyntaxKind;

impl Shaper<'_> {
    /// The term is the type, so there is nothing to infer.
    pub(super) fn exact_rule(&mut self, source: usize) -> Result<Rule, Failure> {
        let (mut node, span) = (self.parse(source)?, self.whole(source));
        let is_field = |group: &&&crate::syntax::Syntax| !matches!(&group.kind, SyntaxKind::Group(label, _) if label.ty.is_none());
        if let Some(field) = node.groups(true).iter().find(is_field) {
            let message =
                "an `exact` type keeps every character, so it has no typed fields or placeholders";
            return Err(Diagnostic::at(
                field.span,
                message,
                "write the pattern out, or remove `exact`",
            )
            .into());
        }
        node.ungroup(&|_, _| true);
        let (term, rule) = (Term::without_fields(&node)?, self.current());
        let (name, is_enum) = (
            self.block.rules[rule].name.clone(),
            matches!(term.without_atomic_groups().kind, TermKind::Alternation(_)),
        );
        let ty = self.add_type(TypeDef { is_enum, ..TypeDef::new(name, rule, vec![span]) });
        Ok(Rule { exact: Some(fingerprint(&term)), ..Rule::new(ty, term, span) })
    }
}

/// Tells a stored code's pattern from most others. It is part of the stored format, which
/// `docs/trees.md` defines, so it must never change. It leaves out the members of classes, which
/// grow with Unicode, and everything that the code does not depend on.
pub fn fingerprint(term: &Term) -> u32 {
    fn describe(term: &Term, words: &mut Vec<u32>) {
        match &term.kind {
            TermKind::Empty | TermKind::Look(_) | TermKind::Guard(_) | TermKind::Around(..) => {
                words.push(0)
            }
            TermKind::Class(class) => {
                words.extend(class.set.only().map_or(vec![2], |symbol| vec![1, symbol]))
            }
            TermKind::Concat(items) => words.extend([3, items.len() as u32]),
            TermKind::Alternation(branches) => words.extend([4, branches.len() as u32]),
            TermKind::Repeat(repeat, _) => {
                words.extend([
                    5,
                    repeat.min as u32,
                    repeat.max.map_or(u32::MAX, |max| max as u32),
                    repeat.greedy.into(),
                ]);
            }
            TermKind::Tagged(..) | TermKind::Placeholder(..) | TermKind::Atomic(_) => {}
        }
        term.children().iter().for_each(|child| describe(child, words));
    }
    let mut words = Vec::new();
    describe(term, &mut words);
    let bytes = words.into_iter().flat_map(u32::to_le_bytes);
    bytes.fold(0x811C_9DC5, |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
