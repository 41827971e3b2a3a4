//! Fits a pattern's groups to the fields of a declared type.

use std::sync::Arc;

use super::declared::{DeclaredField, DeclaredType, DeclaredVariant, Reading};
use super::{
    Count, Failure, Field, Item, Rule, Shaper, Style, Tag, Term, TermKind, TypeDef, Variant,
    Wrapper,
};
use super::{leaf, names, unseen_type};
use crate::diagnostic::{Diagnostic, Fallible, Span};
use crate::syntax::{Node, NodeKind, Repeat};

/// A variant whose groups have been matched with its fields.
struct Binding<'d> {
    declared: &'d DeclaredVariant,
    /// The field of each group, in the order that they open.
    field_of: Vec<usize>,
    /// How many groups have been converted.
    next: usize,
    /// How often the pattern as written has each field.
    counts: Vec<Count>,
    items: Vec<Option<Item>>,
}

impl<'d> Binding<'d> {
    fn take(&mut self) -> usize {
        self.next += 1;
        self.field_of[self.next - 1]
    }

    fn reading(&self, field: usize) -> &'d Reading {
        let declared = &self.declared.fields[field];
        if self.counts[field].max > 1 || declared.separator.is_some() {
            &declared.repeated
        } else {
            &declared.single
        }
    }

    /// The term with only its fields right, which is enough for counting them.
    fn outline(&mut self, node: &Node) -> Fallible<Term> {
        Term::of(node, &mut |group| {
            let field = self.take();
            let body = group
                .children()
                .first()
                .map_or(Ok(Term::new(TermKind::Empty)), |body| self.outline(body))?;
            Ok(body.tagged(Tag::Text { field }))
        })
    }
}

impl Shaper<'_> {
    pub(super) fn bind_rule(&mut self, declared: &DeclaredType) -> Result<Rule, Failure> {
        let (rule, span) = (self.current(), self.whole(declared.variants[0].source));
        let (name, is_enum, borrows) =
            (self.block.rules[rule].name.clone(), declared.is_enum, declared.borrows);
        let ty = self.add_type(TypeDef {
            name,
            rule,
            is_enum,
            borrows,
            variants: Vec::new(),
            origin: vec![span],
        });
        let mut terms = Vec::new();
        for (index, variant) in declared.variants.iter().enumerate() {
            let (variant, term) = self.bind_variant(variant)?;
            self.grammar.types[ty.0].variants.push(variant);
            terms.push(term.tagged(Tag::Variant { ty, index }));
        }
        Ok(Rule { ty, term: Arc::new(Term::either(terms).within_limits(span)?), span, exact: None })
    }

    fn bind_variant(&mut self, declared: &DeclaredVariant) -> Result<(Variant, Term), Failure> {
        let (mut node, whole) = (self.parse(declared.source)?, self.whole(declared.source));
        if let Some(ty) = node.groups(true).iter().find_map(|group| group.label()?.ty.as_ref()) {
            let help = format!("remove `:{}`; the field's own type decides", ty.text);
            return Err(
                Diagnostic::at(ty.span, "a derived type's pattern takes no types", help).into()
            );
        }
        if declared.style != Style::Tuple {
            node.drop_plain_groups();
        }
        let groups = node.groups(true);
        let field_of = match declared.style {
            Style::Tuple => by_position(declared, &groups)?,
            _ => groups.iter().map(|group| by_name(declared, group)).collect::<Fallible<_>>()?,
        };
        let total = declared.fields.len();
        let mut binding =
            Binding { declared, field_of, next: 0, counts: Vec::new(), items: vec![None; total] };
        binding.counts = Count::of_fields([&binding.outline(&node)?], total);
        binding.next = 0;
        let term = self.bind(&node, &mut binding)?;

        let mut fields = Vec::new();
        for (index, (field, count)) in
            declared.fields.iter().zip(Count::of_fields([&term], total)).enumerate()
        {
            let own = groups.iter().zip(&binding.field_of).filter(|(_, field)| **field == index);
            let origin: Vec<Span> = own.map(|(group, _)| group.span).collect();
            let Reading { wrapper, leaf } = binding.reading(index).clone();
            match origin.last() {
                Some(&span) => check_width(field, wrapper, &leaf.name, count, span)?,
                None if field.default.is_some() => {}
                None => return Err(no_group(declared, field, whole).into()),
            }
            fields.push(Field {
                name: field.name.clone(),
                label: field.name.clone(),
                wrapper,
                item: binding.items[index].take().unwrap_or(Item::Leaf(leaf)),
                count,
                default: field.default,
                origin,
                declared: Some((field.type_name.clone(), field.type_tokens)),
                bounded: None,
            });
        }
        let (name, style, tokens) = (declared.name.clone(), declared.style, Some(declared.tokens));
        Ok((Variant { name, style, fields, origin: vec![whole], tokens }, term))
    }

    fn bind(&mut self, node: &Node, binding: &mut Binding<'_>) -> Result<Term, Failure> {
        Term::of(node, &mut |group| {
            self.deeper(group.span, |shaper| shaper.bind_group(group, binding))
        })
    }

    fn bind_group(&mut self, group: &Node, binding: &mut Binding<'_>) -> Result<Term, Failure> {
        let field = binding.take();
        let (declared, Reading { wrapper, leaf }) =
            (&binding.declared.fields[field], binding.reading(field));
        let mut item = Item::Leaf(leaf.clone());
        let mut term = if let NodeKind::Group(_, body) = &group.kind {
            self.bind(body, binding)?.tagged(Tag::Text { field })
        } else if let Some(rule) =
            self.rule_named(&leaf.head, group.span)?.filter(|_| !leaf.optional)
        {
            if leaf.with.is_some() {
                let help = "remove `with`, or write the pattern out in a named group";
                let message = format!(
                    "`{}` is parsed by its own pattern here, so `with` has no text to convert",
                    leaf.head
                );
                return Err(
                    Diagnostic::on(declared.type_tokens, Some(group.span), message, help).into()
                );
            }
            item = Item::Type(rule.ty);
            let tag =
                Tag::Nested { field, ty: rule.ty, rule: true, located: wrapper.can_fill_up() };
            Term::new(TermKind::Tagged(tag, rule.term))
        } else {
            let name = group.name().map_or("name", |name| &name.text);
            let pattern = leaf.pattern().ok_or_else(|| {
                let mut error =
                    unseen_type(Some(declared.type_tokens), group.span, name, &leaf.name);
                let mut words = leaf.name.split(|c: char| !c.is_alphanumeric() && c != '_');
                let is_rule = |word: &&str| self.block.rules.iter().any(|rule| rule.name == *word);
                if let Some(rule) = words.find(is_rule) {
                    error.help = format!("hold `{rule}` itself, an `Option` of it or a list of it");
                }
                error
            })?;
            let term = leaf::built_in(&pattern, self.bytes())?;
            if leaf.optional { term.repeated(Repeat::OPTIONAL) } else { term }
                .tagged(Tag::Text { field })
        };
        if *binding.items[field].get_or_insert(item.clone()) != item {
            let message =
                format!("`{}` is filled both by its type's pattern and by a group", declared.name);
            return Err(Diagnostic::at(group.span, message, "use the same form each time").into());
        }
        if let Some(source) = declared.separator {
            let separator = Term::without_fields(&self.parse(source)?)?;
            let rest =
                Term::new(TermKind::Concat(vec![separator, term.clone()])).repeated(Repeat::STAR);
            term = Term::new(TermKind::Concat(vec![term, rest]));
        }
        let required =
            matches!(group.kind, NodeKind::Placeholder(_)) && binding.counts[field] == Count::ONCE;
        let may_be_absent =
            declared.separator.is_some() || (required && *wrapper == Wrapper::Optional);
        Ok(if may_be_absent { term.repeated(Repeat::OPTIONAL) } else { term })
    }
}

fn by_name(variant: &DeclaredVariant, group: &Node) -> Fallible<usize> {
    let Some(name) = group.name() else {
        let message = format!("`{{}}` fills a tuple field, and `{}` has none", variant.name);
        return Err(Diagnostic::at(group.span, message, "name the field, as in `{name}`"));
    };
    let spellings = [name.text.clone(), names::field(&name.text), names::field_of_rule(&name.text)];
    let usable = if matches!(group.kind, NodeKind::Placeholder(_)) {
        &spellings[..]
    } else {
        &spellings[..2]
    };
    usable
        .iter()
        .find_map(|name| variant.fields.iter().position(|field| field.name == *name))
        .ok_or_else(|| {
            let known: Vec<String> =
                variant.fields.iter().map(|field| format!("`{}`", field.name)).collect();
            let rename = if known.is_empty() {
                String::new()
            } else {
                format!(", use one of {}", known.join(", "))
            };
            let help = format!("add the field{rename}, or write `(?:…)` to drop the text");
            Diagnostic::at(
                name.span,
                format!("`{}` has no field `{}`", variant.name, name.text),
                help,
            )
        })
}

/// Groups take the fields in order. A field with `default` is passed over if groups are short.
fn by_position(variant: &DeclaredVariant, groups: &[&Node]) -> Fallible<Vec<usize>> {
    let mut firsts: Vec<&Node> = Vec::new();
    let mut slots = Vec::new();
    for &group in groups {
        let same =
            |first: &&Node| group.name().zip(first.name()).is_some_and(|(a, b)| a.text == b.text);
        slots.push(firsts.iter().position(same).unwrap_or(firsts.len()));
        firsts.extend((slots.last() == Some(&firsts.len())).then_some(group));
    }
    let mut fields: Vec<usize> = (0..variant.fields.len()).collect();
    while fields.len() > firsts.len()
        && let Some(spare) =
            fields.iter().rposition(|&field| variant.fields[field].default.is_some())
    {
        fields.remove(spare);
    }
    if let Some(extra) = firsts.get(fields.len()) {
        let message = format!(
            "`{}` has no field for this group: the pattern has {} and the type {}",
            variant.name,
            firsts.len(),
            fields.len()
        );
        return Err(Diagnostic::at(
            extra.span,
            message,
            "add a field, or write `(?:…)` to group without capturing",
        ));
    }
    Ok(slots.into_iter().map(|slot| fields[slot]).collect())
}

fn no_group(variant: &DeclaredVariant, field: &DeclaredField, pattern: Span) -> Box<Diagnostic> {
    let name = &field.name;
    let forms = if variant.style == Style::Tuple {
        "`{}` or `(…)`".to_owned()
    } else {
        format!("`{{{name}}}` or `(?<{name}>…)`")
    };
    let help = format!("add {forms} to the pattern, or mark the field `#[regex(default)]`");
    Diagnostic::on(
        field.name_tokens,
        Some(pattern),
        format!("the pattern has no group for field `{name}`"),
        help,
    )
}

/// A field may be wider than its group needs, but not narrower.
fn check_width(
    field: &DeclaredField,
    wrapper: Wrapper,
    item: &str,
    count: Count,
    span: Span,
) -> Fallible<()> {
    let fits = match wrapper {
        Wrapper::One => count == Count::ONCE || (count.max <= 1 && field.default.is_some()),
        Wrapper::Optional => count.max <= 1,
        Wrapper::Array(length) => {
            count.min == count.max && length.is_none_or(|length| length == count.max)
        }
        Wrapper::List { .. } => true,
    };
    if fits {
        return Ok(());
    }
    let help = match count.wrapper() {
        Wrapper::One => format!("make it `{item}`"),
        Wrapper::Optional => format!("make it `Option<{item}>`, or mark it `#[regex(default)]`"),
        Wrapper::Array(_) => format!("make it `[{item}; {}]` or `Vec<{item}>`", count.max),
        Wrapper::List { .. } => format!("make it `Vec<{item}>`"),
    };
    let message = format!(
        "field `{}` is `{}`, but its group {}",
        field.name,
        field.type_name,
        count.describe()
    );
    Err(Diagnostic::on(field.type_tokens, Some(span), message, help))
}
