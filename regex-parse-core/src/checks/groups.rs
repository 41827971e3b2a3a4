//! The groups of a rule whose text is converted.

use crate::shape::{Field, Grammar, Group, Item, Leaf, Rule, Tag, Term, TermKind, Wrapper};

/// One group, with what it fills.
#[derive(Clone, Copy)]
pub(crate) struct TextGroup<'g> {
    pub field: &'g Field,
    pub leaf: &'g Leaf,
    pub group: &'g Group,
    pub body: &'g Term,
}

/// The rule's own, in the order written, but for raw bytes. The rules that it uses are checked by themselves.
pub(crate) fn text_groups<'g>(grammar: &'g Grammar, rule: &'g Rule) -> Vec<TextGroup<'g>> {
    let mut found = Vec::new();
    let mut pending: Vec<(&Term, &[Field])> = vec![(&rule.term, &[])];
    while let Some((term, mut fields)) = pending.pop() {
        match &term.kind {
            _ if !term.captures => continue,
            TermKind::Tagged(Tag::Nested { rule: true, .. }, _) => continue,
            TermKind::Tagged(Tag::Variant { ty, index, .. }, _) => {
                fields = &grammar.types[ty.0].variants[*index].fields
            }
            TermKind::Tagged(Tag::Text { field, group }, body) => {
                let field = &fields[*field];
                if let (Item::Leaf(leaf), None) = (&field.item, field.groups[*group].raw) {
                    found.push(TextGroup { field, leaf, group: &field.groups[*group], body });
                }
            }
            _ => {}
        }
        pending.extend(term.live_operands().iter().rev().map(|child| (child, fields)));
    }
    found
}

impl TextGroup<'_> {
    /// A group that is always empty is a way to write `None`.
    pub(super) fn spells_none(&self) -> bool {
        (self.leaf.optional || self.field.wrapper == Wrapper::Optional)
            && Term::length([self.body], 1).1 == 0
    }

    /// Whether it takes `a` to `f` in some case, and not the alphabet beyond them.
    pub(super) fn has_hex_letters(&self) -> bool {
        let symbols = self.body.symbols();
        let has = |letter: char| symbols.contains(letter.into());
        (('a'..='f').all(has) || ('A'..='F').all(has)) && !has('g') && !has('G')
    }

    /// How to give it the radix with this letter, in the words of a `help:`.
    pub(super) fn how_to_give_radix(&self, letter: char) -> String {
        let Self { field, leaf, .. } = self;
        if field.declared.is_some() {
            let base = if letter == 'x' { 16 } else { 10 };
            return format!("mark the field `#[regex(radix = {base})]`");
        }
        let is_named = !field.label.starts_with(|c: char| c.is_ascii_digit());
        let name = if is_named { &*field.label } else { "" };
        let ty = if leaf.optional { format!("Option<{}>", leaf.name) } else { leaf.name.clone() };
        format!("write `(?<{name}:{ty}:{letter}>…)`")
    }
}
