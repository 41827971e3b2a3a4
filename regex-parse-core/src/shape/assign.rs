//! Which field of a declared type each group fills.

use rustc_hash::FxHashMap;

use super::declared::DeclaredField;
use super::{Form, Style, names};
use crate::diagnostic::{Diagnostic, Fallible, Span};
use crate::syntax::{Label, Syntax, SyntaxKind};

/// Some fields to fill: those of a variant, or the parts of one field's item.
#[derive(Clone, Copy)]
pub(super) struct Target<'d> {
    /// What errors call it.
    pub name: &'d str,
    pub form: Form,
    pub style: Style,
    pub fields: &'d [DeclaredField],
}

/// The field of each group that fills one. Other parentheses only group.
pub(super) struct Assignment(FxHashMap<*const Syntax, usize>);

impl Assignment {
    pub(super) fn new<'n>(
        target: Target<'_>,
        patterns: impl Iterator<Item = &'n Syntax>,
    ) -> Fallible<Self> {
        let mut fields = FxHashMap::default();
        for pattern in patterns {
            let pairs = match (target.form, target.style) {
                (Form::List, _) => {
                    pattern.groups(false).into_iter().map(|group| (group, 0)).collect::<Vec<_>>()
                }
                (_, Style::Tuple) => by_position(target, pattern)?,
                _ => walk(target, pattern, |group| by_name(target, group))?,
            };
            fields
                .extend(pairs.into_iter().map(|(group, field)| (std::ptr::from_ref(group), field)));
        }
        Ok(Self(fields))
    }

    pub(super) fn field(&self, group: &Syntax) -> Option<usize> {
        self.0.get(&std::ptr::from_ref(group)).copied()
    }
}

/// Asks `field_of` about the groups in the order that they open. Those inside the group of a field
/// with parts belong to the parts.
fn walk<'n>(
    target: Target<'_>,
    pattern: &'n Syntax,
    mut field_of: impl FnMut(&'n Syntax) -> Fallible<Option<usize>>,
) -> Fallible<Vec<(&'n Syntax, usize)>> {
    let (mut pairs, mut pending) = (Vec::new(), vec![pattern]);
    while let Some(node) = pending.pop() {
        let field = if node.label().is_some() { field_of(node)? } else { None };
        pairs.extend(field.map(|field| (node, field)));
        if field.is_none_or(|field| target.fields[field].parts.is_none()) {
            pending.extend(node.children().iter().rev());
        }
    }
    Ok(pairs)
}

fn by_name(target: Target<'_>, group: &Syntax) -> Fallible<Option<usize>> {
    if matches!(group.kind, SyntaxKind::Group(Label { name: None, ty: None, .. }, _)) {
        return Ok(None);
    }
    let Some(name) = group.name() else {
        let message = format!("`{{}}` fills a tuple field, and `{}` has none", target.name);
        return Err(Diagnostic::at(group.span, message, "name the field, as in `{name}`"));
    };
    let mut spellings = vec![name.text.clone(), names::field(&name.text)];
    if matches!(group.kind, SyntaxKind::Placeholder(_)) {
        spellings.push(names::field_of_rule(&name.text));
    }
    let found = spellings
        .iter()
        .find_map(|name| target.fields.iter().position(|field| field.name == *name));
    found.map(Some).ok_or_else(|| {
        let known =
            target.fields.iter().map(|field| format!("`{}`", field.name)).collect::<Vec<_>>();
        let rename = if known.is_empty() {
            String::new()
        } else {
            format!(", use one of {}", known.join(", "))
        };
        let help = format!("add the field{rename}, or write `(?:…)` to drop the text");
        Diagnostic::at(name.span, format!("`{}` has no field `{}`", target.name, name.text), help)
    })
}

/// Groups take the fields in order. A field with `default` is passed over if groups are short.
fn by_position<'n>(target: Target<'_>, pattern: &'n Syntax) -> Fallible<Vec<(&'n Syntax, usize)>> {
    let mut fields = (0..target.fields.len()).collect::<Vec<_>>();
    loop {
        let mut names: Vec<Option<&str>> = Vec::new();
        let pairs = walk(target, pattern, |group| {
            let name = group.name().map(|name| &*name.text);
            let slot = names.iter().position(|known| name.is_some() && *known == name);
            let slot = slot.unwrap_or_else(|| {
                names.push(name);
                names.len() - 1
            });
            fields.get(slot).map(|&field| Some(field)).ok_or_else(|| {
                let message = format!(
                    "`{}` has no field for this group: it has only {}",
                    target.name,
                    fields.len()
                );
                Diagnostic::at(
                    group.span,
                    message,
                    "add a field, or write `(?:…)` to group without capturing",
                )
            })
        })?;
        match fields.iter().rposition(|&field| target.fields[field].options.default.is_some()) {
            Some(spare) if fields.len() > names.len() => _ = fields.remove(spare),
            _ => return Ok(pairs),
        }
    }
}

/// A repetition such as `x{0}` or `x{1}`, which may have been meant as a field's number.
fn index_as_count(node: &Syntax, sources: &[String], fields: usize) -> Option<(usize, Span)> {
    if let SyntaxKind::Repeat(repeat, _) = &node.kind
        && repeat.min < fields
    {
        let written = format!("{{{}}}", repeat.min);
        if sources[node.span.source][..node.span.end].ends_with(&written) {
            return Some((repeat.min, Span { start: node.span.end - written.len(), ..node.span }));
        }
    }
    node.children().iter().find_map(|child| index_as_count(child, sources, fields))
}

/// The error for a field that no group of `pattern`, which is at `span`, fills.
pub(super) fn no_group(
    target: Target<'_>,
    field: &DeclaredField,
    sources: &[String],
    pattern: &Syntax,
    span: Span,
) -> Box<Diagnostic> {
    let DeclaredField { name, label, .. } = field;
    if target.form != Form::Named {
        let message = format!(
            "an item of `{label}` is a `{}`, and its group has too few groups inside it to fill that",
            target.name
        );
        let example = if target.form == Form::List { r"(?:{},?)+" } else { r"(\w+)={}" };
        let opening = if label.starts_with(|c: char| c.is_ascii_digit()) {
            String::new()
        } else {
            format!("?<{label}>")
        };
        let help = format!(
            "write a `(…)` or `{{}}` inside it for each part, as in `({opening}{example})`"
        );
        return Diagnostic::at(span, message, help);
    }
    if target.style == Style::Tuple
        && let Some((index, span)) = index_as_count(pattern, sources, target.fields.len())
    {
        let message =
            format!("`{{{index}}}` is a count of repetitions, so field `{name}` has no group");
        return Diagnostic::at(span, message, "write `{}` for each field, in their order");
    }
    let forms = if target.style == Style::Tuple {
        "`{}` or `(…)`".to_owned()
    } else {
        format!("`{{{name}}}` or `(?<{name}>…)`")
    };
    let help = format!("add {forms} to the pattern, or mark the field `#[regex(default)]`");
    Diagnostic::on(
        field.name_tokens,
        Some(span),
        format!("the pattern has no group for field `{name}`"),
        help,
    )
}
