//! Warnings about the labels of groups: their names and radixes.

use super::{FieldOptions, Group, Radix, Shaper, names};
use crate::diagnostic::Diagnostic;
use crate::interner::Interner;
use crate::syntax::{Label, Syntax, SyntaxKind, Word};

const PRIMITIVES: [&str; 17] = [
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize", "f32",
    "f64", "bool", "char", "str",
];

/// The name of a placeholder such as `{i32}`, which has no type.
pub(super) fn type_as_name(group: &Syntax) -> Option<&Word> {
    match &group.kind {
        SyntaxKind::Placeholder(Label { name: Some(name), ty: None, .. }) => {
            PRIMITIVES.contains(&&*name.text).then_some(name)
        }
        _ => None,
    }
}

impl Shaper<'_> {
    /// `{i32}` is a text field named `i32`, which is seldom what was meant.
    pub(super) fn warn_of_types_as_names(&mut self, pattern: &Syntax) {
        let mut names =
            pattern.groups(true).into_iter().filter_map(type_as_name).collect::<Vec<_>>();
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

    /// `{b:x}`, where the field's type `ty` brings a pattern of its own.
    pub(super) fn warn_of_idle_radix(&mut self, node: &Syntax, ty: &str) {
        let Some(written) = node.label().and_then(|label| label.ty.as_ref()) else { return };
        if let Some(radix) = Radix::read(&written.text, None).or(Radix::split(written, None).1) {
            self.grammar.warn(*Diagnostic::at(
                written.span,
                format!("this {} has no effect: `{ty}` is parsed by its own pattern", radix.noun()),
                format!("remove it, and give it to the number inside `{ty}`"),
            ));
        }
    }

    /// `{n:x}` on a field with `radix = 8`, unless another group of the field is left to that option.
    pub(super) fn warn_of_two_radixes(&mut self, groups: &[Group], options: &FieldOptions) {
        let Some(option) = options.radix else { return };
        if let Some(group) =
            groups.first().filter(|_| groups.iter().all(|group| group.radix().base != option.base))
        {
            self.grammar.warn(*Diagnostic::at(
                group.span,
                format!(
                    "this is read in base {}, so `radix = {}` on its field has no effect",
                    group.radix().base,
                    option.base
                ),
                "remove the one that is wrong",
            ));
        }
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
