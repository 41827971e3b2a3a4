//! Warnings about the names of groups.

use super::{Shaper, names};
use crate::diagnostic::Diagnostic;
use crate::interner::Interner;
use crate::lists::ToList;
use crate::syntax::{Label, Syntax, SyntaxKind, Word};

const PRIMITIVES: [&str; 17] = [
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize", "f32",
    "f64", "bool", "char", "str",
];

/// The name of a placeholder such as `{i32}`, which has no type.
pub(super) fn type_as_name(group: &Syntax) -> Option<&Word> {
    match &group.kind {
        SyntaxKind::Placeholder(Label { name: Some(name), ty: None }) => {
            PRIMITIVES.contains(&&*name.text).then_some(name)
        }
        _ => None,
    }
}

impl Shaper<'_> {
    /// `{i32}` is a text field named `i32`, which is seldom what was meant.
    pub(super) fn warn_of_types_as_names(&mut self, pattern: &Syntax) {
        let mut names = pattern.groups(true).into_iter().filter_map(type_as_name).to_list();
        names.retain(|name| self.block.rules.iter().all(|rule| rule.name != name.text));
        let Some(Word { text, span }) = names.first() else { return };
        let ty = if text == "str" { "&str" } else { text };
        self.grammar.warn(*Diagnostic::at(
            *span,
            format!("`{{{text}}}` is a text field named `{text}`, not a field of that type"),
            format!(
                "write `{{name:{ty}}}`, or `{{:{ty}}}` for a tuple field; to keep the name, write `{{{text}:&str}}`"
            ),
        ));
    }

    /// `a.b` and `a_b` are both the field `a_b`. `groups` are those that fill one type.
    pub(super) fn warn_of_merged_names(&mut self, groups: &[&Syntax]) {
        let (mut fields, mut spellings) = (Interner::default(), Vec::new());
        for name in groups.iter().filter_map(|group| group.name()) {
            let field = names::field(&name.text);
            let id = fields.id(field.clone()) as usize;
            if id == spellings.len() {
                spellings.push(&name.text);
            }
            let first = spellings[id];
            if *first != name.text {
                self.grammar.warn(*Diagnostic::at(
                    name.span,
                    format!(
                        "`{first}` and `{}` both become `{field}`, so they fill one field",
                        name.text
                    ),
                    format!("rename one, or name both `{field}` to share the field"),
                ));
            }
        }
    }
}
