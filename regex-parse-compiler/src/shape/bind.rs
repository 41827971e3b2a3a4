//! Fits a pattern's groups to the fields of a declared type.

use super::declared::{DeclaredField, DeclaredType, DeclaredVariant, Reading};
use super::{
    Count, Failure, Field, Group, Item, Leaf, Radix, Rule, Shaper, Split, Style, Tag, Term,
    TermKind, TypeDef, Variant, Wrapper, WrittenType,
};
use super::{leaf, misplaced_radix, names, separated, suspicious, unseen_type};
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
    /// Each field's groups so far.
    groups: Vec<Vec<Group>>,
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
            Ok(body.tagged(Tag::Text { field, group: 0 }))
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
        Ok(Rule::new(ty, Term::either(terms).within_limits(span)?, span))
    }

    fn bind_variant(&mut self, declared: &DeclaredVariant) -> Result<(Variant, Term), Failure> {
        let (mut node, whole) = (self.parse(declared.source)?, self.whole(declared.source));
        if declared.style != Style::Tuple {
            node.drop_plain_groups();
        }
        let groups = node.groups(true);
        let field_of = match declared.style {
            Style::Tuple => by_position(declared, &groups)?,
            _ => groups.iter().map(|group| by_name(declared, group)).collect::<Fallible<_>>()?,
        };
        if declared.style != Style::Tuple {
            self.warn_of_merged_names(&groups);
        }
        let total = declared.fields.len();
        let mut binding = Binding {
            declared,
            field_of,
            next: 0,
            counts: Vec::new(),
            items: vec![None; total],
            groups: vec![Vec::new(); total],
        };
        binding.counts = Count::of_fields([&binding.outline(&node)?], total);
        binding.next = 0;
        let term = self.bind(&node, &mut binding)?;

        let mut fields = Vec::new();
        for (index, (field, count)) in
            declared.fields.iter().zip(Count::of_fields([&term], total)).enumerate()
        {
            let groups = std::mem::take(&mut binding.groups[index]);
            let Reading { wrapper, leaf } = binding.reading(index).clone();
            match groups.last() {
                // Without its group a flag is false.
                Some(_) if groups.iter().all(|group| group.is_flag) => {}
                Some(last) => check_width(field, wrapper, &leaf.name, count, last.span)?,
                None if field.default.is_some() => {}
                None => return Err(no_group(declared, field, &self.block.sources, &node).into()),
            }
            let written = WrittenType {
                name: field.type_name.clone(),
                tokens: field.type_tokens,
                item: leaf.tokens,
            };
            fields.push(Field {
                name: field.name.clone(),
                label: field.name.clone(),
                wrapper,
                item: binding.items[index].take().unwrap_or(Item::Leaf(leaf)),
                count,
                default: field.default,
                groups,
                declared: Some(written),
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

    fn bind_group(&mut self, node: &Node, binding: &mut Binding<'_>) -> Result<Term, Failure> {
        let field = binding.take();
        let (declared, reading) = (&binding.declared.fields[field], binding.reading(field));
        let Reading { wrapper, leaf } = reading;
        let index = binding.groups[field].len();
        let text = Tag::Text { field, group: index };
        binding.groups[field].push(Group::new(node, radix(node, declared, leaf)?));
        if leaf.is_static_reference() {
            return Err(borrows_for_ever(declared, leaf, node).into());
        }

        let mut item = Item::Leaf(leaf.clone());
        let mut term = if let NodeKind::Group(_, body) = &node.kind {
            let body = self.bind(body, binding)?;
            binding.groups[field][index].is_flag = binding.counts[field].is_optional()
                && matches!(wrapper, Wrapper::One | Wrapper::Optional)
                && leaf.is_flag(&body);
            body.tagged(text)
        } else if let Some(rule) = self.sibling(node, declared, leaf)? {
            item = Item::Type(rule.ty);
            let located = wrapper.can_fill_up();
            Term::new(TermKind::Tagged(
                Tag::Nested { field, ty: rule.ty, rule: true, located },
                rule.term,
            ))
        } else {
            self.placeholder(node, declared, leaf, binding.groups[field][index].radix())?
                .tagged(text)
        };
        if *binding.items[field].get_or_insert(item.clone()) != item {
            let message =
                format!("`{}` is filled both by its type's pattern and by a group", declared.name);
            return Err(Diagnostic::at(node.span, message, "use the same form each time").into());
        }

        let group = &mut binding.groups[field][index];
        if let Some(source) = declared.separator {
            let separator = Term::without_fields(&self.parse(source)?)?;
            (term, group.split) = separated::list(term, separator, self.bytes());
            if declared.may_be_ambiguous && matches!(group.split, Split::AsWritten { .. }) {
                group.split = Split::Certain;
            }
        } else if group.is_placeholder
            && binding.counts[field] == Count::ONCE
            && *wrapper == Wrapper::Optional
        {
            // No text at all is shorter than any.
            let is_shortest = term.children()[0].as_run().is_some_and(|(repeat, _)| !repeat.greedy);
            term = term.repeated(Repeat { greedy: !is_shortest, ..Repeat::SOLID });
        }
        Ok(term)
    }

    /// The rule that a placeholder stands for, if its field holds one of this block.
    fn sibling(
        &mut self,
        node: &Node,
        field: &DeclaredField,
        leaf: &Leaf,
    ) -> Result<Option<Rule>, Failure> {
        let rule = self.rule_named(&leaf.head, node.span)?.filter(|_| !leaf.optional);
        let Some(rule) = rule else { return Ok(None) };
        if leaf.with.is_some() {
            let help = "remove `with`, or write the pattern out in a named group";
            let message = format!(
                "`{}` is parsed by its own pattern here, so `with` has no text to convert",
                leaf.head
            );
            return Err(Diagnostic::on(field.type_tokens, Some(node.span), message, help).into());
        }
        if leaf.name.starts_with(&format!("{}<'static", leaf.head))
            && self.grammar.types[rule.ty.0].borrows
        {
            return Err(borrows_for_ever(field, leaf, node).into());
        }
        Ok(Some(rule))
    }

    /// The pattern that a placeholder has from its field's type.
    fn placeholder(
        &mut self,
        node: &Node,
        field: &DeclaredField,
        leaf: &Leaf,
        radix: Radix,
    ) -> Fallible<Term> {
        if let Some(name) = suspicious::type_as_name(node)
            && name.text != field.name
            && !leaf.name.ends_with(&name.text)
        {
            let message =
                format!("`{}` is only a name here: the field is a `{}`", name.text, leaf.name);
            let help = "write `{}`, and give the field the type that it should have";
            self.grammar.warn(*Diagnostic::at(name.span, message, help));
        }
        let name = node.name().map_or("name", |name| &name.text);
        let pattern = leaf.pattern(radix).ok_or_else(|| {
            let mut error = unseen_type(Some(field.type_tokens), node.span, name, &leaf.name);
            let mut words = leaf.name.split(|c: char| !c.is_alphanumeric() && c != '_');
            let is_rule = |word: &&str| self.block.rules.iter().any(|rule| rule.name == *word);
            if let Some(rule) = words.find(is_rule) {
                error.help = format!("hold `{rule}` itself, an `Option` of it or a list of it");
            }
            error
        })?;
        if pattern == leaf::ANY_TEXT && (leaf.optional || field.separator.is_some()) {
            return leaf::built_in(".*?", self.bytes());
        }
        let term = leaf::built_in(&pattern, self.bytes())?;
        Ok(if leaf.optional { term.repeated(Repeat::OPTIONAL) } else { term })
    }
}

/// The radix of a group: its own, as in `{n:x}`, or else its field's.
fn radix(node: &Node, field: &DeclaredField, leaf: &Leaf) -> Fallible<Option<Radix>> {
    let Some(written) = node.label().and_then(|label| label.ty.as_ref()) else {
        return Ok(field.radix);
    };
    match Radix::from_letter(&written.text) {
        Some(radix) if leaf.takes_radix() => Ok(Some(radix)),
        Some(_) => Err(misplaced_radix(written.span, leaf)),
        None => {
            let ty = Radix::split(written).0;
            let help = format!("remove `:{}`; the field's own type decides", ty.text);
            Err(Diagnostic::at(ty.span, "a derived type's pattern takes no types", help))
        }
    }
}

fn borrows_for_ever(field: &DeclaredField, leaf: &Leaf, node: &Node) -> Box<Diagnostic> {
    let message = format!("`{}` cannot borrow the input, which may not live for ever", leaf.name);
    let help = format!(
        "give the type a lifetime `<'a>` and write `{}`, or hold the text in a `String`",
        leaf.name.replace("'static", "'a")
    );
    Diagnostic::on(field.type_tokens, Some(node.span), message, help)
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

/// A repetition such as `x{0}` or `x{1}`, which may have been meant as a field's number.
fn index_as_count(node: &Node, sources: &[String], fields: usize) -> Option<(usize, Span)> {
    if let NodeKind::Repeat(repeat, _) = &node.kind
        && repeat.min < fields
    {
        let written = format!("{{{}}}", repeat.min);
        if sources[node.span.source][..node.span.end].ends_with(&written) {
            return Some((repeat.min, Span { start: node.span.end - written.len(), ..node.span }));
        }
    }
    node.children().iter().find_map(|child| index_as_count(child, sources, fields))
}

fn no_group(
    variant: &DeclaredVariant,
    field: &DeclaredField,
    sources: &[String],
    pattern: &Node,
) -> Box<Diagnostic> {
    let name = &field.name;
    if variant.style == Style::Tuple
        && let Some((index, span)) = index_as_count(pattern, sources, variant.fields.len())
    {
        let message =
            format!("`{{{index}}}` is a count of repetitions, so field `{name}` has no group");
        return Diagnostic::at(span, message, "write `{}` for each field, in their order");
    }
    let whole = Span { source: variant.source, start: 0, end: sources[variant.source].len() };
    let forms = if variant.style == Style::Tuple {
        "`{}` or `(…)`".to_owned()
    } else {
        format!("`{{{name}}}` or `(?<{name}>…)`")
    };
    let help = format!("add {forms} to the pattern, or mark the field `#[regex(default)]`");
    Diagnostic::on(
        field.name_tokens,
        Some(whole),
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
        Wrapper::Optional if wrapper != Wrapper::One => format!("make it `Option<{item}>`"),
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
